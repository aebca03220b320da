package main

// These tests bring problems of their own, and import nothing internal, so they
// still pass in a copy of this folder with another problem.go.

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"math/big"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"example.com/combinadic"
)

var variables = []string{"JOB_COMPLETION_INDEX", "SLURM_ARRAY_TASK_ID"}

func TestMain(m *testing.M) {
	for _, variable := range variables {
		os.Unsetenv(variable)
	}
	m.Run()
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// everything returns a search that wants every combination, with an empty
// folder.
func everything(t *testing.T, space *combinadic.Space, shards int, batch uint64) search {
	return search{
		name: "everything", source: "1234", space: space, wanted: func([]int) bool { return true },
		dir: t.TempDir(), shards: shards, batch: batch, log: log.New(io.Discard, "", 0),
	}
}

// triples returns the lines that a search for every 3 of 6 prints, by nested
// loops.
func triples() (lines []string) {
	for a := range 6 {
		for b := a + 1; b < 6; b++ {
			for c := b + 1; c < 6; c++ {
				lines = append(lines, fmt.Sprintln([]int{a, b, c}))
			}
		}
	}
	return lines
}

// invoke runs the command with the folder, shards and batch of s, and any more
// arguments.
func invoke(s search, more ...string) (status int, stdout, stderr string) {
	var out, errOut strings.Builder
	args := []string{"-dir", s.dir, "-shards", fmt.Sprint(s.shards), "-batch", fmt.Sprint(s.batch)}
	status = s.command(append(args, more...), &out, &errOut)
	return status, out.String(), errOut.String()
}

func wantResults(t *testing.T, s search, lines []string, more ...string) {
	t.Helper()
	if status, stdout, stderr := invoke(s, more...); status != 0 || stdout != strings.Join(lines, "") {
		t.Fatalf("%v: the status is %d, and the results\n%s\nwant\n%s\n%s", more, status, stdout, lines, stderr)
	}
}

func wantFailure(t *testing.T, s search, message string, more ...string) {
	t.Helper()
	if status, stdout, stderr := invoke(s, more...); status == 0 || stdout != "" || !strings.Contains(stderr, message) {
		t.Fatalf("%v: the status is %d, with %q and %q, want a failure with %q", more, status, stdout, stderr, message)
	}
}

// contents returns the files of a folder, by name.
func contents(dir string) map[string]string {
	files := map[string]string{}
	for _, entry := range must(os.ReadDir(dir)) {
		files[entry.Name()] = string(must(os.ReadFile(filepath.Join(dir, entry.Name()))))
	}
	return files
}

func TestNoArguments(t *testing.T) {
	s, temp := everything(t, combinadic.MustNew(6, 3), 0, 0), t.TempDir()
	t.Setenv("TMPDIR", temp)
	t.Setenv("TMP", temp)                                                   // as Windows calls it
	s.wanted = func([]int) bool { return len(must(os.ReadDir(temp))) == 1 } // the folder of the checkpoints
	var stdout, stderr strings.Builder
	if status := s.command(nil, &stdout, &stderr); status != 0 || stdout.String() != strings.Join(triples(), "") {
		t.Errorf("the status is %d, and the results\n%s", status, &stdout)
	}
	if !strings.Contains(stderr.String(), "shard 63 of 64: 1 found, 0 to go") || len(contents(temp)) > 0 {
		t.Errorf("the progress is %q, and the files left are %v", &stderr, contents(temp))
	}
}

// TestEveryCoreWorks holds each shard back until all of them have started.
func TestEveryCoreWorks(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	s := everything(t, combinadic.MustNew(3, 1), 3, 1)
	var started atomic.Int32
	all := make(chan struct{})
	s.wanted = func([]int) bool {
		if started.Add(1) == 3 {
			close(all)
		}
		select {
		case <-all:
			return true
		case <-time.After(time.Minute):
			return false
		}
	}
	wantResults(t, s, []string{"[0]\n", "[1]\n", "[2]\n"})
}

// TestRestartsVisitEachOnce stops a search during every batch, and restarts it.
// Some of its shards are empty, and so is one space.
func TestRestartsVisitEachOnce(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	for _, c := range []struct {
		space         *combinadic.Space
		shards, batch int
		want          []string
	}{
		{combinadic.MustNew(6, 3), 3, 2, triples()},
		{combinadic.MustNew(6, 3, combinadic.OneBasedRanks), 1, 5, triples()},
		{combinadic.MustNew(6, 3, combinadic.OneBasedRanks), 25, 4, triples()},
		{combinadic.MustNew(2, 2, combinadic.OneBased, combinadic.Repetition, combinadic.Reverse), 1, 1, []string{"[2 2]\n", "[1 2]\n", "[1 1]\n"}},
		{must(combinadic.NewSizeRange(2, 0, 2)), 2, 1, []string{"[]\n", "[0]\n", "[1]\n", "[0 1]\n"}},
		{combinadic.MustNew(2, 3, combinadic.OneBasedRanks), 2, 1, nil},
	} {
		s, visits := everything(t, c.space, c.shards, uint64(c.batch)), 0
		for runs := 0; ; runs++ {
			ctx, stop := context.WithCancel(context.Background())
			s.wanted = func([]int) bool {
				visits++
				stop()
				return true
			}
			var stdout strings.Builder
			before := visits
			err := s.run(ctx, &stdout)
			stop()
			if visits-before > c.batch || runs > len(c.want) {
				t.Fatalf("%v: run %d visits %d combinations", c.space, runs, visits-before)
			}
			if err == nil {
				break
			}
			if !errors.Is(err, context.Canceled) || stdout.Len() > 0 {
				t.Fatalf("%v: a run that is stopped gives %v, and prints %q", c.space, err, &stdout)
			}
		}
		s.wanted = nil // a finished search tries nothing
		wantResults(t, s, c.want)
		wantResults(t, s, c.want, "-merge")
		if visits != len(c.want) || len(must(filepath.Glob(filepath.Join(s.dir, "*.tmp")))) > 0 {
			t.Errorf("%v: there were %d visits, want %d, and the files are %v", c.space, visits, len(c.want), contents(s.dir))
		}
	}
}

func TestSignalsStopWithAFailure(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a process cannot signal itself")
	}
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		s := everything(t, combinadic.MustNew(1000, 10), 1, 1000) // it would never finish
		var once sync.Once
		s.wanted = func([]int) bool {
			once.Do(func() { must(0, must(os.FindProcess(os.Getpid())).Signal(signal)) })
			return false
		}
		wantFailure(t, s, "stopped with shard 0 unfinished")
		if next := must(s.open(0)).next.Int64(); next == 0 || next%1000 != 0 {
			t.Errorf("after %v the next rank is %d, want the end of a batch", signal, next)
		}
	}
}

func TestOneShardForEachIndex(t *testing.T) {
	for _, variable := range variables {
		t.Run(variable, func(t *testing.T) {
			s := everything(t, combinadic.MustNew(6, 3), 4, 2)
			s.dir = filepath.Join(s.dir, "not", "made", "yet")
			for _, value := range []string{"", "x", "1.0", " 1", "-1", "4", "99999999999999999999"} {
				t.Setenv(variable, value)
				wantFailure(t, s, fmt.Sprintf("%s is %q, want a shard from 0 to 3", variable, value))
			}
			for index := range 4 {
				t.Setenv(variable, fmt.Sprint(index))
				wantFailure(t, s, fmt.Sprintf("shard %d is missing", index), "-merge")
				wantResults(t, s, triples()[5*index:][:5])
			}
			wantResults(t, s, triples(), "-merge")
			wantFailure(t, s, variable+" needs -dir", "-dir=")
		})
	}
}

func TestMergeRefusesAnUnfinishedShard(t *testing.T) {
	s := everything(t, combinadic.MustNew(6, 3), 2, 9)
	for index, batches := range []int{2, 1} {
		sh := must(s.open(index))
		for range batches {
			must(0, sh.searchBatch())
		}
	}
	before := fmt.Sprint(contents(s.dir))
	wantFailure(t, s, "shard 1 is unfinished", "-merge")
	if after := fmt.Sprint(contents(s.dir)); after != before {
		t.Errorf("the merge changed the files from %s to %s", before, after)
	}
}

// TestAnotherJobIsRefused changes each thing that a job records, in a folder
// whose last shard alone has begun, or has finished.
func TestAnotherJobIsRefused(t *testing.T) {
	for _, batch := range []uint64{1, 100} {
		for message, change := range map[string]func(*search){
			"Name:other":   func(s *search) { s.name = "other" },
			"Source:5678":  func(s *search) { s.source = "5678" },
			"Space:3 of 7": func(s *search) { s.space = combinadic.MustNew(7, 3) },
			"Space:2 of 6": func(s *search) { s.space = combinadic.MustNew(6, 2) },
			"(Colex)":      func(s *search) { s.space = combinadic.MustNew(6, 3, combinadic.Colex) },
			"Shards:3":     func(s *search) { s.shards = 3 },
		} {
			s := everything(t, combinadic.MustNew(6, 3), 2, batch)
			must(0, must(s.open(1)).searchBatch())
			before, other := fmt.Sprint(contents(s.dir)), s
			change(&other)
			wantFailure(t, other, message)
			if after := fmt.Sprint(contents(s.dir)); after != before {
				t.Errorf("another job changed the files from %s to %s", before, after)
			}

			wantResults(t, s, triples())
			wantFailure(t, other, "shard 0: checkpoint", "-merge")
			wantFailure(t, other, "from another job", "-merge")
		}
	}
}

// TestSourceIsTheProblem checks that an edit of the space or the predicate
// changes the job.
func TestSourceIsTheProblem(t *testing.T) {
	for _, declaration := range []string{"func newSpace(", "func wanted("} {
		if !strings.Contains(string(source), declaration) {
			t.Errorf("the source that a checkpoint records lacks %q", declaration)
		}
	}
}

// TestTwoWorkersOnOneShard takes two workers through their three batches in
// every order. Once either has finished, the results must stay whole. Before
// that, a third worker must be able to finish from whatever they have saved.
func TestTwoWorkersOnOneShard(t *testing.T) {
	for turns := range combinadic.MustNew(6, 3, combinadic.AsCounts).All() {
		for length := 1; length <= len(turns); length++ {
			s := everything(t, combinadic.MustNew(6, 3), 1, 7)
			twins := []*shard{must(s.open(0)), must(s.open(0))}
			for _, twin := range turns[:length] {
				must(0, twins[twin].searchBatch())
			}
			if twins[0].finished || twins[1].finished {
				wantResults(t, s, triples(), "-merge")
				s.wanted = nil // nothing is searched again
			}
			wantResults(t, s, triples())
		}
	}
}

// TestRanksPast64Bits resumes in a shard that is far too long to finish: where
// the rank is about to pass 2^64, where just over 2^64 ranks remain, and just
// before the end.
func TestRanksPast64Bits(t *testing.T) {
	plus := func(x *big.Int, d int) *big.Int { return new(big.Int).Add(x, big.NewInt(int64(d))) }
	for first, options := range []combinadic.Option{combinadic.Lex, combinadic.Colex | combinadic.OneBased} {
		half := new(big.Int).Rsh(new(big.Int).Binomial(70, 35), 1)
		end, edge := plus(half, first), new(big.Int).Lsh(big.NewInt(1), 64)
		for _, from := range []*big.Int{plus(edge, -4), new(big.Int).Sub(plus(end, -7), edge), plus(end, -7)} {
			s := everything(t, combinadic.MustNew(70, 35, options), 2, 2)
			sh := must(s.open(0))
			must(0, save(sh.path(false), checkpoint{Job: sh.job, Next: from.String()}))
			for range 4 {
				sh = must(s.open(0))
				must(0, sh.searchBatch())
			}
			for i, c := range sh.found {
				if must(s.space.RankBig(c)).Cmp(plus(from, i)) != 0 {
					t.Fatalf("%v: step %d from %d is %v", s.space, i, from, c)
				}
			}
			var saved struct{ Next string } // a bare number would not go into a string
			want := slices.MinFunc([]*big.Int{plus(from, 8), end}, (*big.Int).Cmp)
			must(0, json.Unmarshal(must(os.ReadFile(sh.path(want == end))), &saved))
			if saved.Next != want.String() || plus(from, len(sh.found)).Cmp(want) != 0 {
				t.Errorf("%v: %d steps from %d end at %s, want %d", s.space, len(sh.found), from, saved.Next, want)
			}
		}
	}
}

func TestBadCheckpointsAreRefused(t *testing.T) {
	space := combinadic.MustNew(6, 3, combinadic.OneBasedRanks)
	file := func(shard int, next string) string { // shard 1 has the ranks from 6 up to 11
		return string(must(json.Marshal(checkpoint{Job: job{"everything", "1234", space.String(), shard, 4}, Next: next})))
	}
	check := func(name, text, message string) {
		t.Helper()
		s := everything(t, space, 4, 2)
		s.wanted = nil // nothing may be searched
		path := filepath.Join(s.dir, name)
		must(0, os.WriteFile(path, []byte(text), 0o600))
		wantFailure(t, s, message)
		wantFailure(t, s, "shard 1: checkpoint "+path)
		if files := contents(s.dir); len(files) != 1 || files[name] != text {
			t.Errorf("%s became %v", text, files)
		}
	}
	for text, message := range map[string]string{
		file(2, "11"):      "Shard:2",
		"null":             "from another job",
		file(1, "5"):       `rank is "5"`,
		file(1, "12"):      `rank is "12"`,
		file(1, "7.0"):     `rank is "7.0"`,
		file(1, ""):        `rank is ""`,
		"":                 "does not parse",
		file(1, "7")[:40]:  "does not parse",
		file(1, "7") + "}": "does not parse",
		`{"Next": 7}`:      "does not parse",
	} {
		check("progress-1.json", text, message)
		check("finished-1.json", text, message)
	}
	check("progress-1.json", file(1, "5"), "want 6 to 11")
	check("finished-1.json", file(1, "10"), "want 11 to 11")
}

func TestBadArguments(t *testing.T) {
	s := everything(t, combinadic.MustNew(6, 3), 2, 2)
	wantFailure(t, s, "-shards is 0", "-shards=0")
	wantFailure(t, s, "-shards is 1000001, want 1 to 1000000", "-shards=1000001")
	wantFailure(t, s, "-batch is 0", "-batch=0")
	wantFailure(t, s, "-colour", "-colour")
	wantFailure(t, s, `"merge" is not a flag`, "merge")
	wantFailure(t, s, "-merge needs -dir", "-merge", "-dir=")
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("the disk is full") }

func TestFilesThatFail(t *testing.T) {
	s := everything(t, combinadic.MustNew(6, 3), 1, 100)
	blocked := filepath.Join(s.dir, "finished-0.json")
	s.wanted = func([]int) bool { return os.MkdirAll(blocked, 0o777) == nil }
	wantFailure(t, s, "stopped with shard 0 unfinished: rename") // it cannot be written
	wantFailure(t, s, "checkpoint "+blocked)                     // and it cannot be read

	s = everything(t, combinadic.MustNew(6, 3), 1, 100)
	if status := s.command(nil, fullDisk{}, io.Discard); status == 0 {
		t.Error("results that could not be printed count as a success")
	}
}

func TestOtherUsersCanRead(t *testing.T) {
	s := everything(t, combinadic.MustNew(6, 3), 1, 100)
	wantResults(t, s, triples())
	if mode := must(os.Stat(filepath.Join(s.dir, "finished-0.json"))).Mode(); mode&0o044 != 0o044 {
		t.Errorf("the mode of a checkpoint is %v", mode)
	}
}
