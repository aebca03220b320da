package main

import (
	"math/big"
	"slices"

	"example.com/combinadic"
)

func raceGenerators(t *table) {
	race := func(work string, sizes ...size) {
		for _, z := range sizes {
			ours := func() uint64 { return drain(must(combinadic.NewGenerator(z.n, z.k))) }
			t.row(work, "gonum").raceLoops(z.String(), z.steps(), ours, func() uint64 { return gonumWalk(z) })
			t.row(work, "a hand-written generator").raceLoops(z.String(), z.steps(), ours, func() uint64 { return drainByHand(newGenerator(z)) })
		}
	}
	race("a step of `NewGenerator`, n up to 8", size{2, 4}, size{5, 7}, size{3, 8})
	race("a step of `NewGenerator`, larger", size{4, 12}, size{6, 24}, size{12, 24}, size{5, 44}, size{2, 300}, size{37, 40})

	for _, z := range []size{{2, 4}, {5, 7}, {3, 8}, {10, 12}} {
		ours, theirs := new(combinadic.Generator), new(generator)
		reset := func() uint64 { return drain(must(ours, ours.Reset(z.n, z.k))) }
		const work = "`Generator.Reset` and a whole run"
		t.row(work, "a new hand-written generator").raceLoops(z.String(), 1, reset, func() uint64 { return drainByHand(newGenerator(z)) })
		t.row(work, "a hand-written generator, also reset").raceLoops(z.String(), 1, reset, func() uint64 { return drainByHand(theirs.reset(z)) })
	}

	for _, s := range []*combinadic.Space{
		combinadic.MustNew(7, 2),
		combinadic.MustNew(30, 5),
		must(combinadic.NewBounded(repeat(13, 4), 7, combinadic.AsCounts)),
		must(combinadic.NewBounded(repeat(13, 4), 7)),
		must(combinadic.NewSizeRange(20, 1, 4)),
		must(combinadic.NewDeal(14, []int{2, 3})),
	} {
		g, buf := s.Generator(), make([]int, s.Width())
		again := func() uint64 {
			must(g, g.Seek(0))
			return drain(g)
		}
		t.row("a step of a kept `Generator`, rewound", "our own `Walk`").raceLoops(s.String(), int(must(s.Count())), again, func() uint64 { return walk(s, buf) })
	}

	raceShard(t, "10 of 1000", combinadic.MustNew(1000, 10))
	raceShard(t, "50 of 100", combinadic.MustNew(100, 50))
	raceShard(t, "400 in 30 bins", combinadic.MustNew(30, 400, combinadic.Repetition, combinadic.AsCounts))
	raceShard(t, "all of 25", ordered(size{25, 25}))
	raceShard(t, "30 dice", grid(repeat(30, 6)).Space())
}

// raceShard takes one batch of a shard past 64 bits in the two ways that a
// worker could. Both sides are ours.
func raceShard(t *table, name string, s *combinadic.Space) {
	steps := briefly(1000, 1_000_000)
	lo, _, err := s.Shard(1, 3)
	hi := new(big.Int).Add(must(lo, err), big.NewInt(int64(steps)))
	t.row("a step of a `Generator` in a shard past 64 bits", "our own `RangeBig`").raceLoops(name, steps,
		func() uint64 { return generateFrom(s, lo, steps) }, func() uint64 { return rangeBig(s, lo, hi) })
}

//go:noinline
func generateFrom(s *combinadic.Space, lo *big.Int, steps int) (sum uint64) {
	g := s.Generator()
	must(g, g.SeekBig(lo))
	for range steps {
		g.Next()
		sum += weigh(g.Combination())
	}
	return sum
}

//go:noinline
func rangeBig(s *combinadic.Space, lo, hi *big.Int) (sum uint64) {
	for c := range must(s.RangeBig(make([]int, s.Width()), lo, hi)) {
		sum += weigh(c)
	}
	return sum
}

//go:noinline
func drain(g *combinadic.Generator) (sum uint64) {
	for g.Next() {
		sum += weigh(g.Combination())
	}
	return sum
}

// A generator is the type that people write, and keep in a struct of their own.
type generator struct {
	n       int
	c       []int
	started bool
}

//go:noinline
func newGenerator(z size) *generator {
	return &generator{n: z.n, c: firstCombination(make([]int, z.k))}
}

func (g *generator) reset(z size) *generator {
	g.n, g.started = z.n, false
	g.c = firstCombination(slices.Grow(g.c[:0], z.k)[:z.k])
	return g
}

func (g *generator) next() bool {
	if !g.started {
		g.started = true
		return true
	}
	return nextCombination(g.c, g.n)
}

//go:noinline
func drainByHand(g *generator) (sum uint64) {
	for g.next() {
		sum += weigh(g.c)
	}
	return sum
}
