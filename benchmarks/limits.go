package main

import (
	"math/big"
	"slices"

	"example.com/combinadic"
)

// raceLimits has a few picks from many elements that each have a limit, as from
// a list with some duplicates.
func raceLimits(t *table) {
	picks := func(kind string, sizes ...size) {
		for _, z := range sizes {
			limits := stock(z.n)
			in, peer := newInputs(must(combinadic.NewBounded(limits, z.k)), z.String()), newWays(limits, z.k)
			in.raceKind(t, kind, "a table", func(i int) uint64 { return peer.rank(in.combinations[i]) }, func(i int) []int { return peer.unrank(in.buf, in.ranks[i]) })
		}
	}
	picks("a few picks", size{5, 52}, size{3, 100}, size{3, 1000}, size{6, 1000}, size{4, 1e4})
	picks("past 1 MiB of table", size{3, 1e5}, size{3, 1e6})
	for _, z := range []size{{20, 1000}, {20, 1e4}, {10, 1e5}, {100, 1e5}} {
		raceWithoutLimits(t, z)
	}
	for _, b := range []bins{{1000, 4, 2000}, {300, 9, 1000}} {
		raceCounts(t.row("`NewBounded`, only to count", "a recurrence in `big.Int`"), b.String(), func() *big.Int { return b.space().CountBig() }, b.count)
	}
}

// stock returns limits that are mostly 1, with some of 0, 2 and 3.
func stock(n int) []int {
	rng, limits := newRand(), make([]int, n)
	for i := range limits {
		limits[i] = []int{1, 1, 1, 1, 0, 2, 2, 3}[rng.IntN(8)]
	}
	return limits
}

// A ways is the unchecked table that a programmer would write, however
// large it gets.
type ways struct {
	exact   [][]uint64 // at [t][j], the ways for the last j elements to add up to t
	n       int
	last    uint64 // rank
	present []int  // the elements whose limit is not 0, from the last
}

func newWays(limits []int, k int) *ways {
	w := &ways{exact: make([][]uint64, k+1), n: len(limits)}
	for t := range w.exact {
		w.exact[t] = make([]uint64, w.n+1)
	}
	w.exact[0][0] = 1
	for j := range w.n {
		e := w.n - 1 - j
		for t, row := range w.exact {
			for count := range min(limits[e], t) + 1 {
				row[j+1] += w.exact[t-count][j]
			}
		}
		if limits[e] > 0 {
			w.present = append(w.present, e)
		}
	}
	w.last = w.exact[k][w.n] - 1
	return w
}

// rank takes away the combinations after c: for each index, those that agree
// before it and are larger there.
func (w *ways) rank(c []int) uint64 {
	r := w.last
	for i, e := range c {
		r -= w.exact[len(c)-i][w.n-1-e]
	}
	return r
}

func (w *ways) unrank(c []int, r uint64) []int {
	after := w.last - r
	for i := range len(c) - 1 {
		row := w.exact[len(c)-i]
		j := lastAtMost(row, after)
		c[i], after = w.n-1-j, after-row[j]
	}
	c[len(c)-1] = w.present[after]
	return c
}

// raceWithoutLimits shows what limits cost past 64 bits. The two spaces have
// different ranks, but they must put the same combinations in the same order.
func raceWithoutLimits(t *table, z size) {
	bounded, free := must(combinadic.NewBounded(stock(z.n), z.k)), combinadic.MustNew(z.n, z.k, combinadic.Repetition)
	ranks, buf := randomBigRanks(bounded.CountBig(), briefly(8, 256)), make([]int, z.k)
	combinations := mapped(ranks, func(r *big.Int) []int { return must(bounded.UnrankBig(nil, r)) })
	freeRanks := mapped(combinations, func(c []int) *big.Int { return must(free.RankBig(c)) })
	for i, c := range combinations {
		agree(must(bounded.RankBig(c)).Cmp(ranks[i]) == 0 && slices.Equal(must(free.UnrankBig(buf, freeRanks[i])), c), "a round trip", z.String())
		agree(ranks[i].Cmp(ranks[0]) == freeRanks[i].Cmp(freeRanks[0]), "the order", z.String())
	}
	const peer = "our own, without limits"
	t.row("`Space.RankBig`", peer).race(z.String(),
		over(len(ranks), func(i int) { must(bounded.RankBig(combinations[i])) }),
		over(len(ranks), func(i int) { must(free.RankBig(combinations[i])) }))
	t.row("`Space.UnrankBig`", peer).race(z.String(),
		over(len(ranks), func(i int) { must(bounded.UnrankBig(buf, ranks[i])) }),
		over(len(ranks), func(i int) { must(free.UnrankBig(buf, freeRanks[i])) }))
}

// count returns the coefficient of x^total in (1 + x + ... + x^limit)^n. The
// derivative of that power is a multiple of it, so each coefficient follows
// from three earlier ones, and a ring buffer holds all that are needed.
func (b bins) count() *big.Int {
	ring := make([]big.Int, b.limit+3)
	ring[0].SetInt64(1)
	var sum, term, factor, remainder big.Int
	for t := 1; t <= b.total; t++ {
		sum.SetInt64(0)
		add := func(back, times int) {
			if back <= t {
				sum.Add(&sum, term.Mul(&ring[(t-back)%len(ring)], factor.SetInt64(int64(times))))
			}
		}
		add(1, t-1+b.n)
		add(b.limit+1, t-(b.limit+1)*(b.n+1))
		add(b.limit+2, (b.n+1)*b.limit+2-t)
		ring[t%len(ring)].QuoRem(&sum, factor.SetInt64(int64(t)), &remainder)
	}
	return &ring[b.total%len(ring)]
}
