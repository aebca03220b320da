package main

import (
	"fmt"
	"math"
	"math/bits"

	"example.com/combinadic"
)

// raceSmall has jobs so small that fixed costs are most of them.
func raceSmall(t *table) {
	raceSmallBinomials(t)
	for _, z := range []size{{2, 7}, {3, 20}, {6, 49}} {
		raceOneCall(t, z)
	}
	for _, z := range []size{{5, 7}, {6, 49}, {31, 63}} {
		t.row("`New`", "filling a Pascal table").race(z.String(),
			repeated(func() { keptSpace = combinadic.MustNew(z.n, z.k) }), repeated(func() { keptTable = newPascal(z) }))
		agree(must(keptSpace.Count()) == keptTable[z.k][z.n], "`New`", z.String())
	}
	for _, z := range []size{{2, 4}, {5, 7}} {
		buf := make([]int, z.k)
		t.row("`New` and one whole `Walk`", "gonum").raceLoops(z.String(), 1,
			func() uint64 { return walk(combinadic.MustNew(z.n, z.k), buf) }, func() uint64 { return gonumWalk(z) })
	}
	raceSmallBounded(t, []int{4, 3, 3, 2}, 5)
	for _, n := range []int{4, 8, 12, 20} {
		in := newInputs(must(combinadic.NewDeal(n, repeat(n, 1))), fmt.Sprint("all of ", n))
		const work = "`Space.Rank` of a permutation"
		in.raceRank(t.row(work, "the Lehmer code, by comparing pairs"), in.rank, func(i int) uint64 { return lehmerByPairs(in.combinations[i]) })
		in.raceRank(t.row(work, "the Lehmer code, by popcount"), in.rank, func(i int) uint64 { return lehmerByPopcount(in.combinations[i]) })
	}
}

// What is made in a race is kept here, so that it is on the heap.
var (
	keptSpace *combinadic.Space
	keptTable pascal
)

var triangle = newPascal(size{32, 64})

// choose is the checked look-up that people write, for n up to 64.
func choose(n, k int) uint64 {
	if k < 0 || k > n {
		return 0
	}
	return triangle[min(k, n-k)][n]
}

func raceSmallBinomials(t *table) {
	rng := newRand()
	sizes := mapped(make([]size, manyInputs()), func(size) size {
		n := 1 + rng.IntN(64)
		return size{rng.IntN(n + 1), n}
	})
	ours := func(i int) uint64 { return must(combinadic.Binomial(sizes[i].n, sizes[i].k)) }
	peer := func(i int) uint64 { return choose(sizes[i].n, sizes[i].k) }
	for i, z := range sizes {
		agree(ours(i) == peer(i), "`Binomial`", z.String())
	}
	t.row("`Binomial`", "a checked table").race("n up to 64", overAnswers(len(sizes), ours), overAnswers(len(sizes), peer))
}

// raceOneCall has no fixed n, and keeps no result, so that either side may leave a short one on the stack.
func raceOneCall(t *table, z size) {
	in := newInputs(combinadic.MustNew(z.n, z.k, combinadic.Colex), z.String())
	in.raceRank(t.row("`Rank`, one call", "a Pascal table"),
		func(i int) uint64 {
			return must(combinadic.Rank(math.MaxInt, z.k, in.combinations[i], combinadic.Colex))
		},
		func(i int) uint64 { return triangle.rank(in.combinations[i]) })

	race := func(peerName string, peers ...func(i int) uint64) {
		r := t.row("`Unrank`, one call, result not kept", peerName)
		jobOf := func(weighed func(int) uint64) job {
			for i, c := range in.combinations {
				agree(weighed(i) == weigh(c), r.work, in.size)
			}
			return overAnswers(len(in.ranks), weighed)
		}
		ours := jobOf(func(i int) uint64 {
			c, _ := combinadic.Unrank(math.MaxInt, z.k, in.ranks[i], combinadic.Colex)
			return weigh(c)
		})
		r.race(in.size, ours, fastest(mapped(peers, jobOf)...))
	}
	race("the textbook loop, with no table", func(i int) uint64 { return weigh(unrankByCounting(make([]int, z.k), in.ranks[i])) })
	race("a scan or a bisection of a table",
		func(i int) uint64 { return weigh(triangle.unrankByScan(make([]int, z.k), z.n, in.ranks[i])) },
		func(i int) uint64 { return weigh(triangle.unrankByBisection(make([]int, z.k), z.n, in.ranks[i])) })
}

// unrankByCounting climbs to the largest element, and then descends, with each binomial derived from the one before.
func unrankByCounting(c []int, r uint64) []int {
	j := uint64(len(c))
	x, term := j, uint64(1) // term is C(x, j)
	for term <= r {
		x++
		term = term * x / (x - j)
	}
	for ; j > 1; j-- {
		for term > r {
			term = term * (x - j) / x
			x--
		}
		c[j-1], r = int(x), r-term
		term = term * j / x
		x--
	}
	c[0] = int(r)
	return c
}

// raceSmallBounded has a peer that lists the copies of the elements anew for each walk.
func raceSmallBounded(t *table, limits []int, k int) {
	s, buf := must(combinadic.NewBounded(limits, k)), make([]int, k)
	first, steps := must(s.Unrank(nil, 0)), int(must(s.Count()))
	t.row("`NewBounded` and one whole `Walk`", "the textbook successor").raceLoops(fmt.Sprint(k, " under ", limits), 1,
		func() uint64 { return walk(must(combinadic.NewBounded(limits, k)), buf) },
		func() uint64 { return walkBounded(limits, k)(append(buf[:0], first...), steps) })
}

func lehmerByPairs(p []int) (r uint64) {
	for i, e := range p {
		var smaller uint64
		for _, later := range p[i+1:] {
			if later < e {
				smaller++
			}
		}
		r = r*uint64(len(p)-i) + smaller
	}
	return r
}

func lehmerByPopcount(p []int) (r uint64) {
	var used uint64
	for i, e := range p {
		bit := uint64(1) << (e & 63)
		r = r*uint64(len(p)-i) + uint64(e-bits.OnesCount64(used&(bit-1)))
		used |= bit
	}
	return r
}
