package main

import (
	"math/big"
	"slices"

	"example.com/combinadic"
)

// raceLimits has a few picks from many elements that each have a limit, as from a list with some duplicates.
func raceLimits(t *table) {
	picks := func(kind string, sizes ...size) {
		for _, z := range sizes {
			limits := stock(z.n)
			ways := newWays(limits, z.k)
			raceByHand(t, kind, z.String(), must(combinadic.NewBounded(limits, z.k)), handWritten{ways.rank, ways.unrank})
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

// A ways is the unchecked table that a programmer would write, however large it gets.
type ways struct {
	limits []int
	exact  [][]uint64 // at [t][e], the ways for the elements from e on to add up to t
}

func newWays(limits []int, k int) *ways {
	n, exact := len(limits), make([][]uint64, k+1)
	for t := range exact {
		exact[t] = make([]uint64, n+1)
	}
	exact[0][n] = 1
	for e := n - 1; e >= 0; e-- {
		for t := range exact {
			for count := range min(limits[e], t) + 1 {
				exact[t][e] += exact[t-count][e+1]
			}
		}
	}
	return &ways{limits, exact}
}

// rank adds, for each chosen element, the combinations that choose an earlier one, or more of it.
func (w *ways) rank(c []int) (r uint64) {
	for from := 0; len(c) > 0; {
		e, left, count := c[0], len(c), 1
		for count < left && c[count] == e {
			count++
		}
		r += w.exact[left][from] - w.exact[left][e]
		for more := count + 1; more <= min(w.limits[e], left); more++ {
			r += w.exact[left-more][e+1]
		}
		c, from = c[count:], e+1
	}
	return r
}

func (w *ways) unrank(c []int, r uint64) []int {
	c = c[:0]
	for from, left := 0, len(w.exact)-1; left > 0; {
		row := w.exact[left]
		want, e := row[from]-r, from
		for hi := len(w.limits); hi-e > 1; {
			if mid := (e + hi) / 2; row[mid] >= want {
				e = mid
			} else {
				hi = mid
			}
		}
		r = row[e] - want
		count := min(w.limits[e], left)
		for ; r >= w.exact[left-count][e+1]; count-- {
			r -= w.exact[left-count][e+1]
		}
		for range count {
			c = append(c, e)
		}
		from, left = e+1, left-count
	}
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
	t.row("`RankBig`", peer).race(z.String(),
		over(len(ranks), func(i int) { must(bounded.RankBig(combinations[i])) }),
		over(len(ranks), func(i int) { must(free.RankBig(combinations[i])) }))
	t.row("`UnrankBig`", peer).race(z.String(),
		over(len(ranks), func(i int) { must(bounded.UnrankBig(buf, ranks[i])) }),
		over(len(ranks), func(i int) { must(free.UnrankBig(buf, freeRanks[i])) }))
}

// count returns the coefficient of x^total in (1 + x + ... + x^limit)^n. The derivative of that
// power is a multiple of it, so each coefficient follows from three earlier ones.
func (b bins) count() *big.Int {
	coefficients := make([]big.Int, b.total+1)
	coefficients[0].SetInt64(1)
	var term, factor big.Int
	for t := 1; t <= b.total; t++ {
		sum := &coefficients[t]
		add := func(back, times int) {
			if back <= t {
				sum.Add(sum, term.Mul(&coefficients[t-back], factor.SetInt64(int64(times))))
			}
		}
		add(1, t-1+b.n)
		add(b.limit+1, t-(b.limit+1)*(b.n+1))
		add(b.limit+2, (b.n+1)*b.limit+2-t)
		sum.Quo(sum, factor.SetInt64(int64(t)))
	}
	return &coefficients[b.total]
}
