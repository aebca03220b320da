package combinadic_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

// This file tests the code of example_search_test.go, which users copy.

func anyCombination([]int) bool { return true }

// searchFor runs j, and cancels it at the given visit. It wants every combination, and returns how many it visited.
func searchFor(j job, path string, batch uint64, stopAt int) (found [][]int, visits int, err error) {
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	found, err = search(ctx, j, path, batch, func([]int) bool {
		if visits++; visits == stopAt {
			stop()
		}
		return true
	})
	return found, visits, err
}

// checkShard interrupts a new run of j at each checkpoint in turn, restarts it, and then restarts it once it has finished.
func checkShard(t *testing.T, j job, batch int, want [][]int) {
	t.Helper()
	for batches := 1; batches == 1 || (batches-1)*batch < len(want); batches++ {
		dir := t.TempDir()
		path, done := filepath.Join(dir, "checkpoint"), min(batches*batch, len(want))
		found, visits, err := searchFor(j, path, uint64(batch), (batches-1)*batch+1)
		if done < len(want) && !errors.Is(err, context.Canceled) || done == len(want) && err != nil || visits != done || !equalAll(found, want[:done]) {
			t.Fatalf("%+v: %d batches visit %d, and give %v, %v", j, batches, visits, found, err)
		}
		for _, left := range []int{len(want) - done, 0} {
			if found, visits, err := searchFor(j, path, uint64(batch), -1); err != nil || visits != left || !equalAll(found, want) {
				t.Fatalf("%+v: a restart after %d batches visits %d of the %d left, and gives %v, %v", j, batches, visits, left, found, err)
			}
		}
		if files := must(os.ReadDir(dir)); len(files) > 1 {
			t.Fatalf("%+v leaves the files %v", j, files)
		}
	}
}

// TestSearchVisitsEachOnce has more shards than combinations too, and an empty space.
func TestSearchVisitsEachOnce(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		spec
		shards, batch int
	}{
		{spec{6, 3, 0}, 3, 2}, {spec{6, 3, OneBasedRanks}, 3, 3}, {spec{3, 3, OneBased | Repetition | Colex}, 1, 1},
		{spec{3, 2, OneBasedRanks}, 5, 4}, {spec{3, 0, Reverse}, 2, 1}, {spec{2, 3, OneBasedRanks}, 2, 1},
	} {
		all := c.enumerate()
		for i := range c.shards {
			checkShard(t, job{c.n, c.k, c.o, i, c.shards}, c.batch, all[i*len(all)/c.shards:(i+1)*len(all)/c.shards])
		}
	}
}

// TestSearchCrosses64Bits resumes in a shard that is far too long to finish: where the rank
// is about to pass 2^64, where just over 2^64 ranks are left, and just before the end.
func TestSearchCrosses64Bits(t *testing.T) {
	for _, o := range []Option{Lex, Colex | OneBased} {
		sp, j := spec{70, 35, o}, job{70, 35, o, 0, 2}
		end := oracle.Plus(new(big.Int).Rsh(sp.count(), 1), sp.one(OneBasedRanks))
		edge, nearEnd := new(big.Int).Lsh(big.NewInt(1), 64), oracle.Plus(end, -7)
		for _, from := range []*big.Int{oracle.Plus(edge, -4), new(big.Int).Sub(nearEnd, edge), nearEnd} {
			path := filepath.Join(t.TempDir(), "checkpoint")
			must(0, save(path, checkpoint{Job: j, Next: from.String()}))
			var found [][]int
			for range 4 {
				found, _, _ = searchFor(j, path, 2, 1)
			}
			for i, c := range found {
				if sp.rank(c).Cmp(oracle.Plus(from, i)) != 0 {
					t.Fatalf("%+v: step %d from %d is %v", j, i, from, c)
				}
			}
			var saved struct{ Next string } // a bare number would not go into a string
			must(0, json.Unmarshal(must(os.ReadFile(path)), &saved))
			want := slices.MinFunc([]*big.Int{oracle.Plus(from, 8), end}, (*big.Int).Cmp)
			if saved.Next != want.String() || oracle.Plus(from, len(found)).Cmp(want) != 0 {
				t.Errorf("%+v: %d steps from %d end at %s, want %d", j, len(found), from, saved.Next, want)
			}
		}
	}
}

func TestSearchRefusesACheckpoint(t *testing.T) {
	j := job{N: 6, K: 3, Options: OneBasedRanks, Shard: 1, Shards: 4} // it has the ranks from 6 up to 11
	file := func(j job, next string) string { return string(must(json.Marshal(checkpoint{Job: j, Next: next}))) }
	for text, want := range map[string]string{
		file(job{7, 3, OneBasedRanks, 1, 4}, "7"):         "N:7",
		file(job{6, 2, OneBasedRanks, 1, 4}, "7"):         "K:2",
		file(job{6, 3, OneBasedRanks | Colex, 1, 4}, "7"): "Colex",
		file(job{6, 3, OneBasedRanks, 2, 4}, "11"):        "Shard:2",
		file(job{6, 3, OneBasedRanks, 1, 3}, "7"):         "Shards:3",
		"null":             "of the job",
		file(j, "5"):       `"5", want 6 to 11`,
		file(j, "12"):      `"12", want 6 to 11`,
		file(j, "7.0"):     `"7.0"`,
		file(j, ""):        `rank is ""`,
		"":                 "does not parse",
		file(j, "7")[:40]:  "does not parse",
		file(j, "7") + "}": "does not parse",
		`{"Next": 7}`:      "does not parse",
	} {
		path := filepath.Join(t.TempDir(), "checkpoint")
		must(0, os.WriteFile(path, []byte(text), 0o600))
		found, visits, err := searchFor(j, path, 2, -1)
		if message := fmt.Sprint(err); found != nil || visits > 0 || !strings.Contains(message, want) || !strings.Contains(message, path) {
			t.Errorf("%s gives %v, want an error with %q", text, err, want)
		}
		if after := string(must(os.ReadFile(path))); after != text {
			t.Errorf("%s was changed to %s", text, after)
		}
	}
}

func TestSearchReportsOtherErrors(t *testing.T) {
	ctx, dir, j := context.Background(), t.TempDir(), job{N: 6, K: 3, Shards: 1}
	wantError(t, errOf(search(ctx, job{N: -1, Shards: 1}, dir, 2, anyCombination)), ErrArgument, "n is -1")
	wantError(t, errOf(search(ctx, job{N: 6, Shard: 4, Shards: 4}, dir, 2, anyCombination)), ErrArgument, "shard 4")
	for _, path := range []string{dir, filepath.Join(dir, "missing", "checkpoint")} { // the one cannot be read, and the other not written
		if _, err := search(ctx, j, path, 2, anyCombination); err == nil {
			t.Errorf("%s is taken as a checkpoint", path)
		}
	}
}
