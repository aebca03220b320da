package main

import (
	"fmt"
	"math"

	"example.com/combinadic"
)

// raceSmall has jobs so small that fixed costs are most of them.
func raceSmall(t *table) {
	raceSmallBinomials(t)
	for _, z := range []size{{2, 7}, {3, 20}, {6, 49}} {
		raceOneCall(t, z)
	}
	for _, z := range []size{{2, 4}, {5, 7}} {
		buf := make([]int, z.k)
		t.row("`New` and one whole `Walk`", "gonum").raceLoops(z.String(), 1,
			func() uint64 { return walk(combinadic.MustNew(z.n, z.k), buf) }, func() uint64 { return gonumWalk(z) })
	}
	raceSmallBounded(t, []int{4, 3, 3, 2}, 5)
	for _, z := range []size{{3, 3}, {2, 4}, {3, 5}} { // gonum's order is another, but a whole walk has the same sum
		ones, buf := repeat(z.k, 1), make([]int, z.k)
		t.row("`NewDeal` of ordered picks, and one whole `Walk`", "gonum").raceLoops(z.String(), 1,
			func() uint64 { return walk(must(combinadic.NewDeal(z.n, ones)), buf) }, func() uint64 { return gonumPermutationWalk(z, buf) })
	}
	for _, axes := range [][]int{{2, 3}, repeat(4, 2), repeat(3, 5)} {
		buf := make([]int, len(axes))
		t.row("a new grid with its parts, and one whole `Walk`", "gonum").raceLoops(fmt.Sprint("axes ", axes), 1,
			func() uint64 { return walk(grid(axes).Space(), buf) }, func() uint64 { return gonumGridWalk(axes, buf) })
	}
}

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
	t.row("`Binomial`", "a checked table").raceAnswers("n up to 64", len(sizes), ours, peer)
}

// raceOneCall has no fixed n, and keeps no result, so that either side may
// leave a short one on the stack.
func raceOneCall(t *table, z size) {
	in := newInputs(combinadic.MustNew(z.n, z.k, combinadic.Colex), z.String())
	in.raceRank(t.row("`Rank`, one call", "a Pascal table"),
		func(i int) uint64 {
			return must(combinadic.Rank(math.MaxInt, z.k, in.combinations[i], combinadic.Colex))
		},
		func(i int) uint64 { return triangle.rank(in.combinations[i]) })

	ours := func(i int) uint64 {
		c, _ := combinadic.Unrank(math.MaxInt, z.k, in.ranks[i], combinadic.Colex)
		return weigh(c)
	}
	race := func(peerName string, peers ...func(i int) uint64) {
		t.row("`Unrank`, one call, result not kept", peerName).raceAnswers(in.name, len(in.ranks), ours, peers...)
	}
	race("the textbook loop, with no table", func(i int) uint64 { return weigh(unrankByCounting(make([]int, z.k), in.ranks[i])) })
	race("a scan or a bisection of a table",
		func(i int) uint64 { return weigh(triangle.unrankByScan(make([]int, z.k), z.n, in.ranks[i])) },
		func(i int) uint64 { return weigh(triangle.unrankByBisection(make([]int, z.k), z.n, in.ranks[i])) })
}

// unrankByCounting climbs to the largest element, and then descends, with each
// binomial derived from the one before.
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

// raceSmallBounded has a peer that lists the copies of the elements anew
// for each walk.
func raceSmallBounded(t *table, limits []int, k int) {
	s, buf := must(combinadic.NewBounded(limits, k)), make([]int, k)
	first, steps := must(s.Unrank(nil, 0)), int(must(s.Count()))
	t.row("`NewBounded` and one whole `Walk`", "the textbook successor").raceLoops(fmt.Sprint(k, " under ", limits), 1,
		func() uint64 { return walk(must(combinadic.NewBounded(limits, k)), buf) },
		func() uint64 { return walkBounded(limits, k)(append(buf[:0], first...), steps) })
}
