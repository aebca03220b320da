package main

import (
	"fmt"
	"slices"

	"example.com/combinadic"
	"gonum.org/v1/gonum/stat/combin"
)

// This file races gonum's grids and permutations with what docs/migrating.md
// puts in their place.

func raceGonumGrids(t *table) {
	for _, axes := range [][]int{{10, 20, 30}, repeat(7, 6), repeat(briefly(12, 21), 2)} {
		raceGrid(t, axes)
	}
	for _, z := range []size{{3, 5}, {8, 8}, {4, 20}, {5, 52}, {20, 20}} {
		raceGonumOrder(t, z)
	}
}

// maxListed is the most combinations that a race collects.
const maxListed = 300_000

func raceGrid(t *table, axes []int) {
	name, s := fmt.Sprintf("%d axes", len(axes)), grid(axes).Space()
	in, count := newInputs(s, name), combin.Card(axes)
	in.raceRank(t.row("`Space.Rank`, a grid", "`IdxFor`"), in.rank, func(i int) uint64 { return uint64(combin.IdxFor(in.combinations[i], axes)) })
	in.raceUnrank(t.row("`Space.Unrank`, a grid", "`SubFor`"), in.unrank, func(i int) []int { return combin.SubFor(in.buf, int(in.ranks[i]), axes) })
	t.row("making a grid, only to count it", "`Card`").raceLoops(name, 1,
		func() uint64 { return must(grid(axes).Count()) }, func() uint64 { return uint64(combin.Card(axes)) })
	t.row("a step of `Space.Walk`, a grid", "`NewCartesianGenerator`").raceLoops(name, count,
		func() uint64 { return walk(s, in.buf) }, func() uint64 { return gonumGridWalk(axes, in.buf) })
	if count <= maxListed {
		raceLists(t.row("a step of `Space.All`, a grid, collected", "`Cartesian`"), name,
			func() [][]int { return slices.Collect(s.All()) }, func() [][]int { return combin.Cartesian(axes) })
	}
}

//go:noinline
func gonumGridWalk(axes, c []int) (sum uint64) {
	for g := combin.NewCartesianGenerator(axes); g.Next(); {
		sum += weigh(g.Product(c))
	}
	return sum
}

// raceGonumOrder has gonum's order of permutations, so our side includes
// turning a combination into one, or back.
func raceGonumOrder(t *table, z size) {
	s, name := gonumPermutations(z).Space(), z.String()
	in, p := newInputs(s, name), make([]int, z.k)
	in.combinations = mapped(in.combinations, func(c []int) []int { return toPermutation(make([]int, z.k), c) })
	in.raceRank(t.row("`Space.Rank`, a permutation", "`PermutationIndex`"),
		func(i int) uint64 { return must(s.Rank(fromPermutation(in.buf, in.combinations[i]))) },
		func(i int) uint64 { return uint64(combin.PermutationIndex(in.combinations[i], z.n, z.k)) })
	in.raceUnrank(t.row("`Space.Unrank`, a permutation", "`IndexToPermutation`"),
		func(i int) []int { return toPermutation(p, must(s.Unrank(in.buf, in.ranks[i]))) },
		func(i int) []int { return combin.IndexToPermutation(p, int(in.ranks[i]), z.n, z.k) })
	t.row("making the permutations, only to count them", "`NumPermutations`").raceLoops(name, 1,
		func() uint64 { return must(gonumPermutations(z).Count()) }, func() uint64 { return uint64(combin.NumPermutations(z.n, z.k)) })

	count := combin.NumPermutations(z.n, z.k)
	if count > briefly(1000, maxListed) {
		return
	}
	t.row("a step of `Space.Walk`, permutations", "`NewPermutationGenerator`").raceLoops(name, count,
		func() uint64 { return walkInGonumOrder(s, in.buf, p) }, func() uint64 { return gonumPermutationWalk(z, p) })
	collect := func() (all [][]int) {
		for c := range s.Walk(in.buf) {
			all = append(all, toPermutation(make([]int, z.k), c))
		}
		return all
	}
	raceLists(t.row("a step of `Space.Walk`, permutations, collected", "`Permutations`"), name, collect, func() [][]int { return combin.Permutations(z.n, z.k) })
}

//go:noinline
func walkInGonumOrder(s *combinadic.Space, buf, p []int) (sum uint64) {
	for c := range s.Walk(buf) {
		sum += weigh(toPermutation(p, c))
	}
	return sum
}

//go:noinline
func gonumPermutationWalk(z size, p []int) (sum uint64) {
	for g := combin.NewPermutationGenerator(z.n, z.k); g.Next(); {
		sum += weigh(g.Permutation(p))
	}
	return sum
}
