package main

import (
	"fmt"

	"example.com/combinadic"
)

// raceStrides visits every j-th combination in two ways, for the rule in docs/recipes.md. Both sides are ours.
func raceStrides(t *table) {
	for _, stride := range []int{8, 16, 32} {
		r := t.row(fmt.Sprintf("`Space.Unrank` of each, with j = %d", stride), "a `Generator` that steps past the others")
		for _, z := range []size{{2, 300}, {4, 40}, {6, 24}, {10, 20}} {
			s := combinadic.MustNew(z.n, z.k)
			r.raceLoops(z.String(), z.steps()/stride, func() uint64 { return unrankEvery(s, stride) }, func() uint64 { return stepEvery(s, stride) })
		}
	}
}

//go:noinline
func unrankEvery(s *combinadic.Space, stride int) (sum uint64) {
	buf := make([]int, s.Width())
	for r, count := uint64(0), must(s.Count()); r < count; r += uint64(stride) {
		sum += weigh(must(s.Unrank(buf, r)))
	}
	return sum
}

//go:noinline
func stepEvery(s *combinadic.Space, stride int) (sum uint64) {
	for g, skip := s.Generator(), 0; g.Next(); skip-- {
		if skip == 0 {
			sum += weigh(g.Combination())
			skip = stride
		}
	}
	return sum
}
