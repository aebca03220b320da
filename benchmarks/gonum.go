package main

import (
	"math/big"
	"slices"

	"example.com/combinadic"
	"gonum.org/v1/gonum/stat/combin"
)

// A gonumCase is the inputs at a size where gonum is right, with the other
// calls that take them.
type gonumCase struct {
	*inputs
	space                        *combinadic.Space
	rankOnce, gonumRank          func(i int) uint64
	unrankOnce                   func(i int) []int
	gonumUnrank, gonumUnrankAnew func(i int) []int
}

func newGonumCase(z size) gonumCase {
	s := combinadic.MustNew(z.n, z.k)
	in := newInputs(s, z.String())
	return gonumCase{
		inputs:          in,
		space:           s,
		rankOnce:        func(i int) uint64 { return must(combinadic.Rank(z.n, z.k, in.combinations[i])) },
		unrankOnce:      func(i int) []int { return must(combinadic.Unrank(z.n, z.k, in.ranks[i])) },
		gonumRank:       func(i int) uint64 { return uint64(combin.CombinationIndex(in.combinations[i], z.n, z.k)) },
		gonumUnrank:     func(i int) []int { return combin.IndexToCombination(in.buf, int(in.ranks[i]), z.n, z.k) },
		gonumUnrankAnew: func(i int) []int { return combin.IndexToCombination(nil, int(in.ranks[i]), z.n, z.k) },
	}
}

// raceLotto has the figures of the README.
func raceLotto(t *table) {
	z := size{6, 49}
	c := newGonumCase(z)
	tickets := mixed(c.combinations)
	c.raceRank(t.row("`Space.Rank`, sorted", "gonum"), c.rank, c.gonumRank)
	c.raceRank(t.row("`Space.Rank`, unsorted", "`slices.Sort` and gonum"), func(i int) uint64 { return must(c.space.Rank(tickets[i])) }, func(i int) uint64 {
		copy(c.buf, tickets[i])
		slices.Sort(c.buf)
		return uint64(combin.CombinationIndex(c.buf, z.n, z.k))
	})
	c.raceUnrank(t.row("`Space.Unrank` with a `buf`", "gonum"), c.unrank, c.gonumUnrank)
	c.raceUnrank(t.row("`Space.Unrank` with nil", "gonum"), func(i int) []int { return must(c.space.Unrank(nil, c.ranks[i])) }, c.gonumUnrankAnew)
	raceWalk(t, z)
}

func raceBesideGonum(t *table, z size) {
	c := newGonumCase(z)
	c.raceRank(t.row("`Space.Rank`", "gonum"), c.rank, c.gonumRank)
	c.raceUnrank(t.row("`Space.Unrank`", "gonum"), c.unrank, c.gonumUnrank)
	c.raceRank(t.row("`Rank`, one call", "gonum"), c.rankOnce, c.gonumRank)
	c.raceUnrank(t.row("`Unrank`, one call", "gonum"), c.unrankOnce, c.gonumUnrankAnew)
}

func raceGonum(t *table) {
	for _, z := range []size{{2, 4}, {6, 49}, {7, 52}, {30, 60}, {6, 1000}, {3, 1e6}, {2, 1e9}} {
		raceBesideGonum(t, z)
	}
	for _, z := range []size{{5, 44}, {13, 26}, {3, 400}} {
		raceWalk(t, z)
	}
	for _, z := range []size{{3, 7}, {2, 300}, {5, 30}, {10, 20}, briefly(size{3, 52}, size{5, 52})} {
		s := combinadic.MustNew(z.n, z.k)
		raceLists(t.row("a step of `Space.Walk`, collected in one array", "gonum"), z.String(),
			func() [][]int { return collect(combinadic.MustNew(z.n, z.k)) }, func() [][]int { return combin.Combinations(z.n, z.k) })
		raceLists(t.row("a step of `Space.All`, collected", "gonum"), z.String(),
			func() [][]int { return slices.Collect(s.All()) }, func() [][]int { return combin.Combinations(z.n, z.k) })
	}
	for _, z := range []size{{2, 4}, {6, 49}, {30, 60}, {6, 1000}, {3, 1e6}} {
		t.row("`Binomial`", "gonum").raceAnswers(z.String(), 1,
			func(int) uint64 { return must(combinadic.Binomial(z.n, z.k)) }, func(int) uint64 { return uint64(combin.Binomial(z.n, z.k)) })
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

// raceLists races two ways to list a whole space. Its time is that of one
// combination.
func raceLists(r *row, size string, ours, peer func() [][]int) {
	all := ours()
	agree(equalLists(all, peer()), r.work, size)
	r.racePer(size, len(all), repeated(func() { ours() }), repeated(func() { peer() }))
}

func raceWalk(t *table, z size) {
	s, buf := combinadic.MustNew(z.n, z.k), make([]int, z.k)
	t.row("a step of `Space.Walk`", "gonum").raceLoops(z.String(), z.steps(), func() uint64 { return walk(s, buf) }, func() uint64 { return gonumWalk(z) })
}

// The loops here and in other files are not inlined, so that each is compiled
// as a caller's own function would be.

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
