package main

import (
	"fmt"
	"slices"

	"example.com/combinadic"
)

// A stepCase is a space that can be made in any order, with its textbook walk.
type stepCase struct {
	kind, size string
	space      func(order combinadic.Option) *combinadic.Space
	walk       textbookWalk
}

// raceSteps times each kind of walk in Lex. A check also takes them through the
// three orders that the textbooks lack.
func raceSteps(t *table) {
	tiles := []int{9, 2, 2, 4, 12, 2, 3, 2, 9, 1, 1, 4, 2, 6, 8, 2, 1, 6, 4, 6, 4, 2, 2, 1, 2, 1}
	cases := []stepCase{
		boundedSteps("7 of 98 tiles", tiles, 7), countSteps(bins{13, 4, 12}), countSteps(bins{20, 8, 8}), countSteps(bins{6, 50, 50}),
		sizeSteps(size{5, 46}), sizeSteps(size{20, 20}),
		dealSteps("2+3 of 32", 32, []int{2, 3}), dealSteps("4 × 4 of 16", 16, repeat(4, 4)),
		pickSteps(size{3, 150}), pickSteps(size{4, 26}), pickSteps(size{5, 10}), pickSteps(size{8, 10}),
		permutationSteps(10), permutationSteps(1000),
		productSteps("4 of 28 and 2 of 12", []size{{4, 28}, {2, 12}}),
		digitSteps("3 axes of 20", 3, 20), digitSteps("7 dice", 7, 6), digitSteps("21 coins", 21, 2),
	}
	for _, c := range cases {
		steps, byHand := c.byHand()
		s := c.space(combinadic.Lex)
		t.row("a step of `Space.Walk` in "+c.kind, "the textbook successor").raceLoops(c.size, steps, func() uint64 { return walkSome(s, steps) }, byHand)
		if *checkOnly {
			c.checkOtherOrders(steps)
		}
	}
}

// checkOtherOrders holds the first steps of each walk to unranking.
func (c stepCase) checkOtherOrders(steps int) {
	for _, order := range []combinadic.Option{combinadic.Reverse, combinadic.Colex, combinadic.Colex | combinadic.Reverse} {
		s, want := c.space(order), uint64(0)
		for r := range uint64(steps) {
			want += weigh(must(s.Unrank(nil, r)))
		}
		agree(walkSome(s, steps) == want, fmt.Sprint("a walk in ", order), c.size)
	}
}

// byHand returns the loop of the peer, and its steps. A long space is timed on
// its beginning.
func (c stepCase) byHand() (steps int, loop func() uint64) {
	s := c.space(combinadic.Lex)
	steps = briefly(20_000, 1_000_000) / (1 + s.Width()/40)
	if count, err := s.Count(); err == nil {
		steps = int(min(count, uint64(steps)))
	}
	first := must(s.Unrank(nil, 0))
	return steps, func() uint64 { return c.walk(append(make([]int, 0, s.Width()), first...), steps) }
}

//go:noinline
func walkSome(s *combinadic.Space, steps int) (sum uint64) {
	for c := range s.Walk(make([]int, s.Width())) {
		sum += weigh(c)
		if steps--; steps == 0 {
			break
		}
	}
	return sum
}

func boundedSteps(name string, limits []int, k int) stepCase {
	space := func(order combinadic.Option) *combinadic.Space { return must(combinadic.NewBounded(limits, k, order)) }
	return stepCase{"a bounded list", name, space, walkBounded(limits, k)}
}

func countSteps(b bins) stepCase {
	limits := repeat(b.n, b.limit)
	space := func(order combinadic.Option) *combinadic.Space {
		return must(combinadic.NewBounded(limits, b.total, order, combinadic.AsCounts))
	}
	if b.limit >= b.total {
		return stepCase{"counts", fmt.Sprintf("%d in %d bins", b.total, b.n), space, walkFreeCounts}
	}
	return stepCase{"bounded counts", b.String(), space, walkBoundedCounts(limits)}
}

func sizeSteps(largest size) stepCase {
	space := func(order combinadic.Option) *combinadic.Space {
		return must(combinadic.NewSizeRange(largest.n, 1, largest.k, order))
	}
	return stepCase{"a size range", "1 to " + largest.String(), space, walkBySize(largest.n)}
}

func dealSteps(name string, n int, sizes []int) stepCase {
	space := func(order combinadic.Option) *combinadic.Space { return must(combinadic.NewDeal(n, sizes, order)) }
	if n >= 64 {
		return stepCase{"a deal", name, space, walkSingles(n)}
	}
	return stepCase{"a deal", name, space, walkDeal(n, sizes)}
}

func pickSteps(z size) stepCase {
	c := dealSteps(z.String(), z.n, repeat(z.k, 1))
	c.kind = "ordered picks"
	return c
}

func permutationSteps(n int) stepCase {
	c := dealSteps(fmt.Sprint("all of ", n), n, repeat(n, 1))
	c.kind, c.walk = "permutations", walkPermutation
	return c
}

func productSteps(name string, parts []size) stepCase {
	space := func(order combinadic.Option) *combinadic.Space { return productOf(order, parts...) }
	return stepCase{"a product", name, space, walkProduct(parts)}
}

func digitSteps(name string, digits, base int) stepCase {
	c := productSteps(name, slices.Repeat([]size{{1, base}}, digits))
	c.kind, c.walk = "a grid", walkDigits(base)
	return c
}
