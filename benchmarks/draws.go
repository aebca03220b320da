package main

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"

	"example.com/combinadic"
)

// raceDraws has answers that are random, so each side must only give what
// was asked for.
func raceDraws(t *table) {
	source := rand.NewPCG(1, 2)
	rng := rand.New(source)
	for _, z := range []size{{6, 49}, {30, 1000}, {100, 1e6}, {1e4, 1e6}, {5000, 1e4}, {5000, 1e9}, {1e5, 1e15}} {
		ours := func() []int { return must(combinadic.Draw(z.n, z.k, source)) }
		agree(z.has(ours()) && z.has(floyd(z, rng)), "drawing", z.String())
		peers := []job{repeated(func() { floyd(z, rng) })}
		if z.n <= 1e6 {
			agree(z.has(floydBySet(z, rng)), "drawing", z.String())
			peers = append(peers, repeated(func() { floydBySet(z, rng) }))
		}
		t.row("`Draw`", "Floyd's method, with a bit set or a map and a sort").race(z.String(), repeated(func() { ours() }), fastest(peers...))
	}

	for _, z := range []size{{6, 49}, {5, 52}, {30, 60}} {
		s, buf := combinadic.MustNew(z.n, z.k), make([]int, z.k)
		ours := func() []int { return must(s.Random(buf, source)) }
		agree(z.has(ours()) && z.has(floydByMask(buf, z, rng)), "drawing", z.String())
		t.row("`Space.Random` with a `buf`", "Floyd's method, with a mask").race(z.String(), repeated(func() { ours() }), repeated(func() { floydByMask(buf, z, rng) }))
	}

	lotto := combinadic.MustNew(49, 6)
	for _, m := range []int{1000, briefly(3000, 300_000)} {
		name := fmt.Sprint(m, " tickets")
		ours := func() [][]int { return must(lotto.Sample(m, source)) }
		agree(distinct(lotto, ours()) == m && distinct(lotto, sampleByMap(lotto, m, rng)) == m, "sampling", name)
		agree(distinct(lotto, sampleBySet(lotto, m, rng)) == m, "sampling", name)
		peer := fastest(repeated(func() { sampleByMap(lotto, m, rng) }), repeated(func() { sampleBySet(lotto, m, rng) }))
		t.row("a ticket of `Space.Sample`, at 6 of 49", "a map or a bit set of ranks, and our `Unrank`").racePer(name, m, repeated(func() { ours() }), peer)
	}
}

// has reports whether c is a combination of the size, in ascending order.
func (z size) has(c []int) bool {
	return len(c) == z.k && slices.IsSorted(c) && c[0] >= 0 && c[z.k-1] < z.n && len(slices.Compact(c)) == z.k
}

// distinct returns how many different combinations of s a sample has.
func distinct(s *combinadic.Space, sample [][]int) int {
	ranks := mapped(sample, func(c []int) uint64 { return must(s.Rank(c)) })
	slices.Sort(ranks)
	return len(slices.Compact(ranks))
}

func floyd(z size, rng *rand.Rand) []int {
	c, seen := make([]int, z.k), make(map[int]bool, z.k)
	for i := range c {
		top := z.n - z.k + i
		c[i] = rng.IntN(top + 1)
		if seen[c[i]] {
			c[i] = top
		}
		seen[c[i]] = true
	}
	slices.Sort(c)
	return c
}

func floydBySet(z size, rng *rand.Rand) []int {
	c, set := make([]int, 0, z.k), make([]uint64, z.n/64+1)
	for top := uint(z.n - z.k); top < uint(z.n); top++ {
		e := rng.UintN(top + 1)
		if set[e/64]>>(e%64)&1 != 0 {
			e = top
		}
		set[e/64] |= 1 << (e % 64)
	}
	for w, word := range set {
		for ; word != 0; word &= word - 1 {
			c = append(c, 64*w+bits.TrailingZeros64(word))
		}
	}
	return c
}

// floydByMask sets c, for n up to 64.
func floydByMask(c []int, z size, rng *rand.Rand) []int {
	var mask uint64
	for top := uint(z.n - z.k); top < uint(z.n); top++ {
		bit := uint64(1) << (rng.UintN(top+1) % 64)
		if mask&bit != 0 {
			bit = 1 << (top % 64)
		}
		mask |= bit
	}
	for i := range c {
		c[i] = bits.TrailingZeros64(mask)
		mask &= mask - 1
	}
	return c
}

func sampleBySet(s *combinadic.Space, m int, rng *rand.Rand) [][]int {
	count, width := must(s.Count()), s.Width()
	sample, storage, set := make([][]int, 0, m), make([]int, m*width), make([]uint64, count/64+1)
	for len(sample) < m {
		if r := rng.Uint64N(count); set[r/64]>>(r%64)&1 == 0 {
			set[r/64] |= 1 << (r % 64)
			sample = append(sample, must(s.Unrank(storage[len(sample)*width:], r)))
		}
	}
	return sample
}

func sampleByMap(s *combinadic.Space, m int, rng *rand.Rand) [][]int {
	count, width := must(s.Count()), s.Width()
	sample, storage, seen := make([][]int, 0, m), make([]int, m*width), make(map[uint64]bool, m)
	for len(sample) < m {
		if r := rng.Uint64N(count); !seen[r] {
			seen[r] = true
			sample = append(sample, must(s.Unrank(storage[len(sample)*width:], r)))
		}
	}
	return sample
}
