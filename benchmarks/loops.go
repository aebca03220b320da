package main

import (
	"math"
	"math/bits"
	"slices"
	"strings"

	"example.com/combinadic"
	"gonum.org/v1/gonum/stat/combin"
)

// raceLoops times small jobs whole, as a program meets them inside
// its own loop.
func raceLoops(t *table) {
	for _, z := range []size{{2, 4}, {5, 6}, {5, 7}, {4, 12}, {8, 18}, {5, 44}, {2, 300}} {
		cards := newCards(z.n)
		t.row("a step of `Combinations` of integers", "an index loop").raceLoops(z.String(), z.steps(),
			func() uint64 { return combineCards(cards, z.k) }, func() uint64 { return pickCards(cards, z.k) })
	}
	for _, z := range []size{{3, 7}, {5, 7}, {5, 30}} {
		words := newWords(z.n)
		t.row("a step of `Combinations` of strings", "an index loop").raceLoops(z.String(), z.steps(),
			func() uint64 { return combineWords(words, z.k) }, func() uint64 { return pickWords(words, z.k) })
	}
	raceCollecting(t, size{3, 7})
	raceItems(t, size{5, 44})
	for _, z := range []size{{8, 8}, {4, 20}} {
		racePickedItems(t, z)
	}

	for _, z := range []size{{5, 52}, {12, 24}, {60, 63}} {
		raceMasks(t.row("a step of `RangeMask` in `Colex`", "Gosper's step"), z, combinadic.Colex)
		raceMasks(t.row("a step of `RangeMask` in `Lex`", "Gosper's step, which is in colex order"), z, combinadic.Lex)
	}
	for _, z := range []size{{5, 44}, {13, 26}, {2, 300}} {
		s, buf := combinadic.MustNew(z.n, z.k), make([]int, z.k)
		byHand := func() uint64 {
			sum, _ := walkOneSize(firstCombination(buf), z.n, math.MaxInt)
			return sum
		}
		t.row("a step of `Space.Walk`", "the textbook successor").raceLoops(z.String(), z.steps(), func() uint64 { return walk(s, buf) }, byHand)
		t.row("a step of `Space.Range`", "the textbook successor").raceLoops(z.String(), z.steps(), func() uint64 { return rangeAll(s, buf) }, byHand)
	}
}

//go:noinline
func rangeAll(s *combinadic.Space, buf []int) (sum uint64) {
	for _, c := range must(s.Range(buf, 0, must(s.Count()))) {
		sum += weigh(c)
	}
	return sum
}

func newCards(n int) []uint32 {
	rng := newRand()
	return mapped(make([]uint32, n), func(uint32) uint32 { return rng.Uint32() })
}

func newWords(n int) []string {
	return mapped(firstCombination(make([]int, n)), func(i int) string { return strings.Repeat("a", i+1) })
}

// maxPicked is the largest k of an index loop, which keeps its indices and its
// result on the stack.
const maxPicked = 8

//go:noinline
func combineCards(cards []uint32, k int) (sum uint64) {
	for hand := range combinadic.Combinations(cards, k) {
		sum += uint64(hand[0] ^ hand[k/2] ^ hand[k-1])
	}
	return sum
}

// pickCards is an index loop that copies only the items that a step changes.
//
//go:noinline
func pickCards(cards []uint32, k int) (sum uint64) {
	var indices [maxPicked]int
	var hand [maxPicked]uint32
	for c, i, e := indices[:k], 0, 0; ; e = c[i] + 1 {
		for ; i < len(c); i, e = i+1, e+1 {
			c[i], hand[i] = e, cards[e]
		}
		sum += uint64(hand[0] ^ hand[k/2] ^ hand[k-1])
		if i = lastToRise(c, len(cards)); i < 0 {
			return sum
		}
	}
}

//go:noinline
func weighWords(words []string) uint64 { return uint64(len(words[0]) ^ 3*len(words[len(words)-1])) }

//go:noinline
func combineWords(words []string, k int) (sum uint64) {
	for chosen := range combinadic.Combinations(words, k) {
		sum += weighWords(chosen)
	}
	return sum
}

//go:noinline
func pickWords(words []string, k int) (sum uint64) {
	var indices [maxPicked]int
	var chosen [maxPicked]string
	for c, i, e := indices[:k], 0, 0; ; e = c[i] + 1 {
		for ; i < len(c); i, e = i+1, e+1 {
			c[i], chosen[i] = e, words[e]
		}
		sum += weighWords(chosen[:k])
		if i = lastToRise(c, len(words)); i < 0 {
			return sum
		}
	}
}

// raceCollecting keeps every result, beside gonum's list of indices and a copy
// of the items for each.
func raceCollecting(t *table, z size) {
	words := newWords(z.n)
	var mine, theirs [][]string
	ours := repeated(func() { mine = slices.Collect(combinadic.Combinations(words, z.k)) })
	peer := repeated(func() {
		all := combin.Combinations(z.n, z.k)
		theirs = make([][]string, len(all))
		for i, c := range all {
			theirs[i] = make([]string, len(c))
			for j, e := range c {
				theirs[i][j] = words[e]
			}
		}
	})
	t.row("`Combinations`, all collected", "gonum").race(z.String(), ours, peer)
	agree(slices.EqualFunc(mine, theirs, slices.Equal), "collecting", z.String())
}

func raceItems(t *table, z size) {
	words, buf := newWords(z.n), make([]string, z.k)
	pool := must(combinadic.NewPool(words, z.k))
	peer := func() uint64 { return pickWords(words, z.k) }
	t.row("a step of `WalkItems` of strings", "an index loop").raceLoops(z.String(), z.steps(), func() (sum uint64) {
		for chosen := range must(combinadic.WalkItems(pool.Space(), words, buf)) {
			sum += weighWords(chosen)
		}
		return sum
	}, peer)
	t.row("a step of `Space.Walk`, and `Pool.Items`", "an index loop").raceLoops(z.String(), z.steps(), func() (sum uint64) {
		for c := range pool.Space().Walk(make([]int, z.k)) {
			sum += weighWords(must(pool.Items(buf, c)))
		}
		return sum
	}, peer)
}

// racePickedItems reads every string of each ordered pick in two ways, for the
// advice in docs/recipes.md. Both sides are ours.
func racePickedItems(t *table, z size) {
	s, words := ordered(z), newWords(z.n)
	t.row("a step of `Space.Walk` in ordered picks, indexing strings", "our own `WalkItems`").raceLoops(z.String(), int(must(s.Count())),
		func() uint64 { return indexWords(s, words) }, func() uint64 { return walkWords(s, words) })
}

//go:noinline
func indexWords(s *combinadic.Space, words []string) (sum uint64) {
	for c := range s.Walk(make([]int, s.Width())) {
		for _, e := range c {
			sum += uint64(len(words[e]))
		}
	}
	return sum
}

//go:noinline
func walkWords(s *combinadic.Space, words []string) (sum uint64) {
	for chosen := range must(combinadic.WalkItems(s, words, make([]string, s.Width()))) {
		for _, word := range chosen {
			sum += uint64(len(word))
		}
	}
	return sum
}

// raceMasks compares a sum that no order changes, as the peer has only the
// colex order.
func raceMasks(r *row, z size, order combinadic.Option) {
	s := combinadic.MustNew(z.n, z.k, order)
	r.raceLoops(z.String(), z.steps(), func() uint64 { return rangeMasks(s) }, func() uint64 { return gosper(z) })
}

//go:noinline
func rangeMasks(s *combinadic.Space) (sum uint64) {
	for r, mask := range must(s.RangeMask(0, must(s.Count()))) {
		sum += r + mask*mask
	}
	return sum
}

// gosper is the usual loop over masks, with a shift in place of its division,
// for 0 < k <= n < 64.
//
//go:noinline
func gosper(z size) (sum uint64) {
	for r, mask := uint64(0), uint64(1)<<z.k-1; mask>>z.n == 0; r++ {
		sum += r + mask*mask
		carried := mask + mask&-mask
		mask = carried | (mask^carried)>>2>>(bits.TrailingZeros64(mask)%64)
	}
	return sum
}
