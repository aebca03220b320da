package main

import (
	"fmt"
	"log"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"time"
)

// This file times two jobs side by side, and has what every comparison needs
// for its inputs.

// A job does the measured work the given number of times.
type job func(times int)

// sink takes results, so that the compiler cannot drop the work.
var sink uint64

// over makes a job of f, which is given the indices of n inputs in turn. Both
// sides pay for that call.
func over(n int, f func(i int)) job {
	return func(times int) {
		for i := 0; times > 0; times-- {
			f(i)
			if i++; i == n {
				i = 0
			}
		}
	}
}

// overAnswers is over for a function that returns its answer.
func overAnswers[T uint64 | []int | *big.Int](n int, f func(i int) T) job {
	return func(times int) {
		for i := 0; times > 0; times-- {
			f(i)
			if i++; i == n {
				i = 0
			}
		}
	}
}

// fastest returns the fastest of some jobs that do the same work. A check
// runs them all.
func fastest(jobs ...job) job {
	if len(jobs) == 1 {
		return jobs[0]
	}
	if *checkOnly {
		return func(times int) {
			for _, j := range jobs {
				j(times)
			}
		}
	}
	times := mapped(jobs, func(j job) float64 {
		repeats, once := calibrate(j)
		if once > float64(maxRace)/maxRounds {
			return once
		}
		return min(once, timeOf(j, repeats), timeOf(j, repeats))
	})
	return jobs[slices.Index(times, slices.Min(times))]
}

// repeated makes a job of work that has one input.
func repeated(f func()) job { return over(1, func(int) { f() }) }

// A result is the outcome of a race at one size.
type result struct {
	size           string
	time, peerTime float64 // the best of each side, in nanoseconds
	ratio          float64 // the median of the peer's time over ours
}

func (r result) ourBest() float64  { return r.time }
func (r result) peerBest() float64 { return r.peerTime }

// race times the two jobs, and adds the result to the row.
func (r *row) race(size string, ours, peer job) { r.racePer(size, 1, ours, peer) }

// raceLoops races two loops that must return the same sum. Its time is that of
// one of their steps.
func (r *row) raceLoops(size string, steps int, ours, peer func() uint64) {
	agree(ours() == peer(), r.work, size)
	r.racePer(size, steps, repeated(func() { sink += ours() }), repeated(func() { sink += peer() }))
}

// The sides alternate, so that a change in the load of the machine meets
// both. A race has up to maxRounds rounds, in which each side has a turn of at
// least minTurn.
const (
	maxRounds = 21
	minTurn   = 10 * time.Millisecond
	maxRace   = 3 * time.Second
)

func (r *row) racePer(size string, steps int, ours, peer job) {
	if *checkOnly {
		ours(1)
		peer(1)
		return
	}
	fmt.Fprint(os.Stderr, ".")
	start := time.Now()
	ourTimes, ourTime := calibrate(ours)
	peerTimes, peerTime := calibrate(peer)
	best, peerBest, ratios := ourTime, peerTime, []float64{peerTime / ourTime}
	for len(ratios) < maxRounds && time.Since(start) < maxRace {
		ourTime, peerTime = timeOf(ours, ourTimes), timeOf(peer, peerTimes)
		best, peerBest = min(best, ourTime), min(peerBest, peerTime)
		ratios = append(ratios, peerTime/ourTime)
	}
	slices.Sort(ratios)
	r.results = append(r.results, result{size, best / float64(steps), peerBest / float64(steps), ratios[len(ratios)/2]})
}

// calibrate returns how often j must do its work to fill a turn, and the time
// of doing it once.
func calibrate(j job) (times int, nanoseconds float64) {
	for times = 1; ; times *= 2 {
		if nanoseconds = timeOf(j, times); nanoseconds*float64(times) >= float64(minTurn) {
			return times, nanoseconds
		}
	}
}

func timeOf(j job, times int) (nanoseconds float64) {
	start := time.Now()
	j(times)
	return float64(time.Since(start)) / float64(times)
}

// agree stops the program unless the answers of the two sides are the same.
func agree(same bool, work, size string) {
	if !same {
		log.Fatalf("%s at %s: the answers differ", work, size)
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

// briefly returns the first value for a check of the answers, and the second
// for a timing.
func briefly[T any](check, timing T) T {
	if *checkOnly {
		return check
	}
	return timing
}

// manyInputs returns more inputs than a branch predictor can learn.
func manyInputs() int { return briefly(1<<6, 1<<14) }

// newRand returns a seeded source, so that every run has the same sizes
// and inputs.
func newRand() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

func randomRanks(count uint64) []uint64 {
	rng, ranks := newRand(), make([]uint64, manyInputs())
	for i := range ranks {
		ranks[i] = rng.Uint64N(count)
	}
	return ranks
}

func randomBigRanks(count *big.Int, n int) []*big.Int {
	source, ranks := rand.NewChaCha8([32]byte{}), make([]*big.Int, n)
	for i := range ranks {
		digits := make([]byte, count.BitLen()/8+8)
		source.Read(digits)
		ranks[i] = new(big.Int).SetBytes(digits)
		ranks[i].Mod(ranks[i], count)
	}
	return ranks
}

// mapped returns f of each value.
func mapped[From, To any](values []From, f func(From) To) []To {
	results := make([]To, len(values))
	for i, v := range values {
		results[i] = f(v)
	}
	return results
}

// mixed returns a copy of each combination in a random order.
func mixed(combinations [][]int) [][]int {
	rng := newRand()
	return mapped(combinations, func(c []int) []int {
		c = slices.Clone(c)
		rng.Shuffle(len(c), func(i, j int) { c[i], c[j] = c[j], c[i] })
		return c
	})
}

func repeat(n, v int) []int { return slices.Repeat([]int{v}, n) }

// A size is k out of n.
type size struct{ k, n int }

func (z size) String() string { return showInt(z.k) + " of " + showInt(z.n) }

// steps returns the number of combinations, which must be small.
func (z size) steps() int {
	return int(new(big.Int).Binomial(int64(z.n), int64(z.k)).Int64())
}

// weigh reads a combination, as the body of a loop would.
func weigh(c []int) uint64 { return uint64(c[0] ^ 3*c[len(c)/2] ^ 5*c[len(c)-1]) }
