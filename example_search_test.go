// This example splits a search across machines, and carries on after a restart.
package combinadic_test

import (
	"context"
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

// A job is the share of one worker: the arguments of the space, and a shard of it.
//
// Shards count from 0. A Kubernetes Indexed Job supplies that number in JOB_COMPLETION_INDEX,
// and a Slurm array, such as --array=0-99, in SLURM_ARRAY_TASK_ID.
type job struct {
	N, K          int
	Options       combinadic.Option
	Shard, Shards int
}

// A checkpoint has the position and the results in one file, so that a crash cannot part them.
type checkpoint struct {
	Job job

	// Next is the first rank not yet searched. It is a string because many readers of JSON round long
	// numbers. A *big.Int would be written as a bare number, even with the tag `json:",string"`.
	Next string

	Found [][]int
}

// search returns the wanted combinations in the shard of j, or those found so far if ctx ends first.
// After each batch of steps it saves a checkpoint at path, from which a later call carries on.
// A crash repeats at most one batch, so choose one that takes some seconds.
func search(ctx context.Context, j job, path string, batch uint64, wanted func(c []int) bool) (found [][]int, err error) {
	space, err := combinadic.New(j.N, j.K, j.Options)
	if err != nil {
		return nil, err
	}
	lo, hi, err := space.Shard(j.Shard, j.Shards)
	if err != nil {
		return nil, err
	}
	next, found, err := resume(path, j, lo, hi)
	if err != nil {
		return nil, fmt.Errorf("checkpoint %s: %w", path, err)
	}
	g := space.Generator()
	if err := g.SeekBig(next); err != nil {
		return nil, err
	}
	for next.Cmp(hi) < 0 {
		if err := ctx.Err(); err != nil {
			return found, err
		}
		steps := max(batch, 1)
		if left := new(big.Int).Sub(hi, next); left.IsUint64() { // g itself would run on into the next shard
			steps = min(steps, left.Uint64())
		}
		for range steps {
			g.Next()
			if c := g.Combination(); wanted(c) {
				found = append(found, slices.Clone(c)) // the next step overwrites c
			}
		}
		next = g.NextRankBig()
		if err := save(path, checkpoint{j, next.String(), found}); err != nil {
			return found, err
		}
	}
	return found, nil
}

// resume reads where j stopped among its ranks, from lo up to hi. With no checkpoint, it starts at lo.
func resume(path string, j job, lo, hi *big.Int) (next *big.Int, found [][]int, err error) {
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return lo, nil, nil
	}
	if err != nil {
		return nil, nil, err
	}
	var saved checkpoint
	if err := json.Unmarshal(data, &saved); err != nil {
		return nil, nil, fmt.Errorf("it does not parse: %w", err)
	}
	if saved.Job != j { // its rank would mean another combination
		return nil, nil, fmt.Errorf("it is of the job %+v, want %+v", saved.Job, j)
	}
	next, ok := new(big.Int).SetString(saved.Next, 10)
	if !ok || next.Cmp(lo) < 0 || next.Cmp(hi) > 0 { // a finished shard is at hi
		return nil, nil, fmt.Errorf("its next rank is %q, want %d to %d", saved.Next, lo, hi)
	}
	return next, saved.Found, nil
}

// save replaces the file at path by a rename, so that a crash leaves the old checkpoint or the new one.
func save(path string, state checkpoint) error {
	temp, err := os.CreateTemp(filepath.Dir(path), "checkpoint-*.tmp")
	if err != nil {
		return err
	}
	defer os.Remove(temp.Name()) // in case it is not renamed
	if err := errors.Join(json.NewEncoder(temp).Encode(state), temp.Sync(), temp.Close()); err != nil {
		return err
	}
	return os.Rename(temp.Name(), path)
}

// One of 100 workers searches 10 of 1,000, which has 2.6×10^23 combinations. It is stopped, and then restarted.
func Example_search() {
	dir, err := os.MkdirTemp("", "search") // a real worker needs storage that outlives it
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	j := job{N: 1000, K: 10, Options: combinadic.OneBased, Shard: 42, Shards: 100}
	path := filepath.Join(dir, fmt.Sprintf("shard-%d.json", j.Shard))

	for range 2 {
		ctx, stop := context.WithCancel(context.Background()) // a real worker would use signal.NotifyContext
		found, err := search(ctx, j, path, 100_000, func(c []int) bool {
			isWanted := c[7]*c[7]+c[8]*c[8] == c[9]*c[9]
			if isWanted {
				stop()
			}
			return isWanted
		})
		stop()
		fmt.Println(len(found), "found:", err)
	}
	saved, err := os.ReadFile(path)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s", saved)
	// Output:
	// 1 found: context canceled
	// 2 found: context canceled
	// {"Job":{"N":1000,"K":10,"Options":48,"Shard":42,"Shards":100},"Next":"110632015394027491189609","Found":[[53,199,200,220,439,488,544,546,728,910],[53,199,200,220,439,488,544,549,732,915]]}
}
