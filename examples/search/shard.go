package main

// Each shard has two files of the same form: one for its progress, and one that
// is written only when it is finished. That makes a second worker on the shard
// harmless, with no lock. The slower of the two can set the progress back,
// which only repeats work. If it finishes as well, it writes the same results.

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"math/big"
	"os"
	"path/filepath"
	"slices"

	"example.com/combinadic"
)

// A search is the problem to solve, and the flags of one run.
type search struct {
	name   string
	source string // the hash of problem.go
	space  *combinadic.Space
	wanted func(c []int) bool

	dir    string
	shards int
	batch  uint64
	merge  bool
	log    *log.Logger
}

// A job identifies the search and the shard that a checkpoint belongs to. In
// any other job, the checkpoint's rank would mean another combination, or its
// results would answer another question.
type job struct {
	Name, Source, Space string
	Shard, Shards       int
}

// A checkpoint has the position and the results in one file, so that a crash
// cannot part them.
type checkpoint struct {
	Job job

	// Next is the first rank not yet searched. It is a string because many
	// readers of JSON round long numbers. A *big.Int would be written as a bare
	// number, even with the tag `json:",string"`.
	Next string

	Found [][]int
}

// A shard is one worker's state in one range of ranks.
type shard struct {
	*search
	job       job
	next, end *big.Int // the ranks from next up to end are not yet searched
	found     [][]int
	started   bool // open found a checkpoint
	finished  bool // the finished file exists
}

func (sh *shard) path(finished bool) string {
	if finished {
		return filepath.Join(sh.dir, fmt.Sprintf("finished-%d.json", sh.job.Shard))
	}
	return filepath.Join(sh.dir, fmt.Sprintf("progress-%d.json", sh.job.Shard))
}

// open returns a shard as its checkpoint left it, or at its start if it has
// none.
func (s *search) open(index int) (*shard, error) {
	lo, hi, err := s.space.Shard(index, s.shards)
	if err != nil {
		return nil, err
	}
	sh := &shard{search: s, job: job{s.name, s.source, s.space.String(), index, s.shards}, next: lo, end: hi}
	for _, finished := range []bool{true, false} {
		err := sh.load(finished)
		if err == nil {
			break
		}
		if !errors.Is(err, fs.ErrNotExist) {
			return nil, fmt.Errorf("checkpoint %s: %w", sh.path(finished), err)
		}
	}
	return sh, nil
}

// load moves sh on to the position in its finished file or its progress file.
func (sh *shard) load(finished bool) error {
	data, err := os.ReadFile(sh.path(finished))
	if err != nil {
		return err
	}
	var saved checkpoint
	if err := json.Unmarshal(data, &saved); err != nil {
		return fmt.Errorf("it does not parse: %w", err)
	}
	if saved.Job != sh.job {
		return fmt.Errorf("it is from another job, %+v, want %+v", saved.Job, sh.job)
	}
	lowest := sh.next
	if finished {
		lowest = sh.end
	}
	next, ok := new(big.Int).SetString(saved.Next, 10)
	if !ok || next.Cmp(lowest) < 0 || next.Cmp(sh.end) > 0 {
		return fmt.Errorf("its next rank is %q, want %d to %d", saved.Next, lowest, sh.end)
	}
	sh.next, sh.found = next, saved.Found
	sh.started, sh.finished = true, finished
	return nil
}

// searchBatch tries the next batch of combinations, and saves a checkpoint.
// A crash therefore repeats at most one batch.
func (sh *shard) searchBatch() error {
	g := sh.space.Generator()
	if err := g.SeekBig(sh.next); err != nil {
		return err
	}
	// Count the steps, because a Generator would run on into the next shard.
	steps := sh.batch
	if remaining := new(big.Int).Sub(sh.end, sh.next); remaining.IsUint64() {
		steps = min(steps, remaining.Uint64())
	}
	for range steps {
		g.Next()
		if c := g.Combination(); sh.wanted(c) {
			sh.found = append(sh.found, slices.Clone(c)) // the next step overwrites c
		}
	}
	sh.next = g.NextRankBig()

	remaining := new(big.Int).Sub(sh.end, sh.next)
	finished := remaining.Sign() == 0
	if err := save(sh.path(finished), checkpoint{sh.job, sh.next.String(), sh.found}); err != nil {
		return err
	}
	sh.finished = finished
	sh.log.Printf("shard %d of %d: %d found, %d to go", sh.job.Shard, sh.shards, len(sh.found), remaining)
	return nil
}

// save replaces the file at path by a rename, so that a crash leaves either the
// old checkpoint or the new one.
func save(path string, state checkpoint) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	temp, err := os.CreateTemp(filepath.Dir(path), "checkpoint-*.tmp")
	if err != nil {
		return err
	}
	defer os.Remove(temp.Name()) // in case it is not renamed

	// CreateTemp makes a file that only its owner can read, but the merge may
	// run as another user. Some shared storage has no modes, so a failure here
	// is not an error.
	_ = temp.Chmod(0o644)

	if err := errors.Join(json.NewEncoder(temp).Encode(state), temp.Sync(), temp.Close()); err != nil {
		return err
	}
	return os.Rename(temp.Name(), path)
}
