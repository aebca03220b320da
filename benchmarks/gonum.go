package main

import (
	"math/big"
	"slices"

	"example.com/combinadic"
	"gonum.org/v1/gonum/stat/combin"
)

// A gonumCase is a space with random ranks and their combinations, on which gonum agrees.
type gonumCase struct {
	size
	space        *combinadic.Space
	ranks        []uint64
	combinations [][]int
	buf          []int
}

func newGonumCase(z size) *gonumCase {
	c := &gonumCase{size: z, space: combinadic.MustNew(z.n, z.k), buf: make([]int, z.k)}
	c.ranks = randomRanks(uint64(combin.Binomial(z.n, z.k)))
	c.combinations = mapped(c.ranks, func(r uint64) []int { return combin.IndexToCombination(nil, int(r), z.n, z.k) })
	for i, r := range c.ranks {
		want := c.combinations[i]
		agree(must(c.space.Rank(want)) == r && must(combinadic.Rank(z.n, z.k, want)) == r, "ranking", z.String())
		agree(combin.CombinationIndex(want, z.n, z.k) == int(r), "ranking", z.String())
		agree(slices.Equal(must(c.space.Unrank(nil, r)), want) && slices.Equal(must(combinadic.Unrank(z.n, z.k, r)), want), "unranking", z.String())
	}
	return c
}

func (c *gonumCase) race(r *row, ours, peer func(i int)) {
	r.race(c.String(), over(len(c.ranks), ours), over(len(c.ranks), peer))
}

func (c *gonumCase) rank(i int)   { sink += must(c.space.Rank(c.combinations[i])) }
func (c *gonumCase) unrank(i int) { must(c.space.Unrank(c.buf, c.ranks[i])) }

func (c *gonumCase) gonumRank(i int) {
	sink += uint64(combin.CombinationIndex(c.combinations[i], c.n, c.k))
}

func (c *gonumCase) gonumUnrank(i int) { combin.IndexToCombination(c.buf, int(c.ranks[i]), c.n, c.k) }

func (c *gonumCase) gonumUnrankNew(i int) {
	sink += uint64(combin.IndexToCombination(nil, int(c.ranks[i]), c.n, c.k)[0])
}

// raceLotto has the figures of the README.
func raceLotto(t *table) {
	c := newGonumCase(size{6, 49})
	tickets := mixed(c.combinations)
	for i, ticket := range tickets {
		agree(must(c.space.Rank(ticket)) == c.ranks[i], "ranking in any order", c.String())
	}
	c.race(t.row("`Space.Rank`, sorted", "gonum"), c.rank, c.gonumRank)
	c.race(t.row("`Space.Rank`, unsorted", "`slices.Sort` and gonum"), func(i int) { sink += must(c.space.Rank(tickets[i])) }, func(i int) {
		copy(c.buf, tickets[i])
		slices.Sort(c.buf)
		sink += uint64(combin.CombinationIndex(c.buf, c.n, c.k))
	})
	c.race(t.row("`Space.Unrank` with a `buf`", "gonum"), c.unrank, c.gonumUnrank)
	c.race(t.row("`Space.Unrank` with nil", "gonum"), func(i int) { sink += uint64(must(c.space.Unrank(nil, c.ranks[i]))[0]) }, c.gonumUnrankNew)
	raceWalk(t, c.size)
}

func raceGonum(t *table) {
	for _, z := range []size{{2, 4}, {6, 49}, {7, 52}, {30, 60}, {6, 1000}, {3, 1e6}, {2, 1e9}} {
		c := newGonumCase(z)
		c.race(t.row("`Space.Rank`", "gonum"), c.rank, c.gonumRank)
		c.race(t.row("`Space.Unrank`", "gonum"), c.unrank, c.gonumUnrank)
		c.race(t.row("`Rank`, one call", "gonum"), func(i int) { sink += must(combinadic.Rank(z.n, z.k, c.combinations[i])) }, c.gonumRank)
		c.race(t.row("`Unrank`, one call", "gonum"), func(i int) { sink += uint64(must(combinadic.Unrank(z.n, z.k, c.ranks[i]))[0]) }, c.gonumUnrankNew)
	}
	for _, z := range []size{{5, 44}, {13, 26}, {3, 400}} {
		raceWalk(t, z)
	}
	for _, n := range briefly([]int{100, 1000}, []int{100, 1000, 1e4, 1e5}) {
		z := size{n / 2, n}
		ours := func() *big.Int { return must(combinadic.BinomialBig(z.n, z.k)) }
		peer := func() *big.Int { return new(big.Int).Binomial(int64(z.n), int64(z.k)) }
		raceCounts(t.row("`BinomialBig`", "`big.Int.Binomial`"), z.String(), ours, peer)
	}
}

// raceCounts races two ways to compute one long number.
func raceCounts(r *row, size string, ours, peer func() *big.Int) {
	agree(ours().Cmp(peer()) == 0, r.work, size)
	r.race(size, repeated(func() { ours() }), repeated(func() { peer() }))
}

func raceWalk(t *table, z size) {
	s, buf := combinadic.MustNew(z.n, z.k), make([]int, z.k)
	t.row("a step of `Space.Walk`", "gonum").raceLoops(z.String(), z.steps(), func() uint64 { return walk(s, buf) }, func() uint64 { return gonumWalk(z) })
}

// The loops here and in other files are not inlined, so that each is compiled as a caller's own function would be.

//go:noinline
func walk(s *combinadic.Space, buf []int) (sum uint64) {
	for c := range s.Walk(buf) {
		sum += weigh(c)
	}
	return sum
}

//go:noinline
func gonumWalk(z size) (sum uint64) {
	c := make([]int, z.k)
	for g := combin.NewCombinationGenerator(z.n, z.k); g.Next(); {
		sum += weigh(g.Combination(c))
	}
	return sum
}
