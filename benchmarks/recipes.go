package main

import (
	"bytes"
	"fmt"
	"math"
	"math/big"
	"slices"

	"example.com/combinadic"
)

// This file times the advice of docs/recipes.md.

func raceRecipes(t *table) {
	raceStrides(t)
	racePrefixes(t)
	raceNoFixedN(t)
	for _, z := range []size{{2, 20}, {5, 20}, {10, 20}, {3, 52}} {
		plain, both := combinadic.MustNew(z.n, z.k), must(combinadic.NewDeal(z.n, []int{z.k, z.n - z.k}))
		buf := make([]int, z.n)
		t.row("a step of `Space.Walk` with the rest", "our own, without the rest").raceLoops(z.String(), z.steps(),
			func() uint64 { return walkChosen(both, buf, z.k) }, func() uint64 { return walkChosen(plain, buf, z.k) })
	}
}

//go:noinline
func walkChosen(s *combinadic.Space, buf []int, k int) (sum uint64) {
	for c := range s.Walk(buf) {
		sum += weigh(c[:k])
	}
	return sum
}

// collect returns every combination of s, in one flat array.
//
//go:noinline
func collect(s *combinadic.Space) [][]int {
	count := must(s.Count())
	all := make([][]int, 0, count)
	flat := make([]int, 0, int(count)*s.Width())
	for c := range s.Walk(make([]int, s.Width())) {
		start := len(flat)
		flat = append(flat, c...)
		all = append(all, slices.Clip(flat[start:]))
	}
	return all
}

// raceNoFixedN ranks and unranks in Colex with n = MaxInt, beside the real n.
func raceNoFixedN(t *table) {
	const peer = "our own, with the real `n`"
	for _, z := range []size{{2, 1000}, {3, 1000}, {4, 1000}, {6, 49}} {
		in := newInputs(combinadic.MustNew(z.n, z.k, combinadic.Colex), z.String())
		s := combinadic.MustNew(math.MaxInt, z.k, combinadic.Colex)
		in.raceRank(t.row("`Space.Rank` with `n = MaxInt`", peer), func(i int) uint64 { return must(s.Rank(in.combinations[i])) }, in.rank)
		in.raceUnrank(t.row("`Space.Unrank` with `n = MaxInt`", peer), func(i int) []int { return must(s.Unrank(in.buf, in.ranks[i])) }, in.unrank)
		rankOnce := func(n int) func(int) uint64 {
			return func(i int) uint64 { return must(combinadic.Rank(n, z.k, in.combinations[i], combinadic.Colex)) }
		}
		in.raceRank(t.row("`Rank`, one call, with `n = MaxInt`", peer), rankOnce(math.MaxInt), rankOnce(z.n))
	}
}

// racePrefixes counts the letters that each triple of random words shares.
func racePrefixes(t *table) {
	const work = "a step of `RangeBig` that reuses the work on a pair"
	for _, n := range []int{20, briefly(30, 200)} {
		z, rng, words := size{3, n}, newRand(), make([][]byte, n)
		for i := range words {
			for range 8 {
				words[i] = append(words[i], byte('a'+rng.IntN(26)))
			}
		}
		s := combinadic.MustNew(z.n, z.k)
		reusing := func() uint64 { return shareInShard(s, words, true) }
		t.row(work, "our own, which redoes it").raceLoops(z.String(), z.steps(), reusing, func() uint64 { return shareInShard(s, words, false) })
		t.row(work, "nested loops").raceLoops(z.String(), z.steps(), reusing, func() uint64 { return shareInLoops(words) })
	}
}

func appendShared(shared, letters, word []byte) []byte {
	for _, letter := range letters {
		if bytes.IndexByte(word, letter) >= 0 {
			shared = append(shared, letter)
		}
	}
	return shared
}

//go:noinline
func shareInShard(s *combinadic.Space, words [][]byte, reuse bool) (sum uint64) {
	var inPair, inTriple []byte
	first, second := -1, -1
	for c := range must(s.RangeBig(make([]int, 3), new(big.Int), s.CountBig())) {
		if c[0] != first || c[1] != second || !reuse {
			first, second = c[0], c[1]
			inPair = appendShared(inPair[:0], words[first], words[second])
		}
		inTriple = appendShared(inTriple[:0], inPair, words[c[2]])
		sum += uint64(len(inTriple))
	}
	return sum
}

//go:noinline
func shareInLoops(words [][]byte) (sum uint64) {
	var inPair, inTriple []byte
	for a := range words {
		for b := a + 1; b < len(words); b++ {
			inPair = appendShared(inPair[:0], words[a], words[b])
			for _, third := range words[b+1:] {
				inTriple = appendShared(inTriple[:0], inPair, third)
				sum += uint64(len(inTriple))
			}
		}
	}
	return sum
}

// raceStrides visits every j-th combination in two ways. Both sides are ours.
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
