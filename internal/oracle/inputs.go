package oracle

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// Plus returns x+d as a new big.Int.
func Plus(x *big.Int, d int) *big.Int { return new(big.Int).Add(x, big.NewInt(int64(d))) }

// Seeded returns a random generator whose output depends only on seed.
func Seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 2026)) }

// RandomBelow returns a nearly uniform number in 0..limit-1.
func RandomBelow(rng *rand.Rand, limit *big.Int) *big.Int {
	b := make([]byte, limit.BitLen()/8+8)
	for i := range b {
		b[i] = byte(rng.Uint32())
	}
	x := new(big.Int).SetBytes(b)
	return x.Mod(x, limit)
}

// Shuffled returns a copy of c in random order.
func Shuffled[T any](rng *rand.Rand, c []T) []T {
	c = slices.Clone(c)
	rng.Shuffle(len(c), func(i, j int) { c[i], c[j] = c[j], c[i] })
	return c
}

// Patterns lists ways to make test combinations. Each function returns the i-th
// of k offsets in 0..m. Patterned sorts the offsets, and adds them to the
// elements of the lowest combination. The patterns aim at edge cases: ranks on
// or near a boundary, such as the first and the last, and combinations whose
// elements are dense in one place and sparse in another.
var Patterns = []struct {
	Name   string
	offset func(rng *rand.Rand, i, k, m int) int
}{
	{"random", func(rng *rand.Rand, i, k, m int) int { return rng.IntN(m + 1) }},
	{"first", func(rng *rand.Rand, i, k, m int) int { return 0 }},
	{"last", func(rng *rand.Rand, i, k, m int) int { return m }},
	{"middle run", func(rng *rand.Rand, i, k, m int) int { return m / 2 }},
	{"both ends", func(rng *rand.Rand, i, k, m int) int { return m * (2 * i / k) }},
	{"low run", func(rng *rand.Rand, i, k, m int) int { return rng.IntN(m+1) * (2 * i / k) }},
	{"high run", func(rng *rand.Rand, i, k, m int) int { return m - rng.IntN(m+1)*(2*i/k) }},
	{"few terms", func(rng *rand.Rand, i, k, m int) int { return rng.IntN(m+1) * min(1, max(0, i+4-k)) }},
	{"one far", func(rng *rand.Rand, i, k, m int) int { return m * ((i + 1) / k) }},
	{"stairs", func(rng *rand.Rand, i, k, m int) int { return m / k * (i / 3 * 3) }},
	{"long stairs", func(rng *rand.Rand, i, k, m int) int { return m / k * (i / 50 * 50) }},
	{"dense then sparse", func(rng *rand.Rand, i, k, m int) int { return rng.IntN([]int{min(m, k/4), m}[10*i/k/9] + 1) }},
	{"sparse then dense", func(rng *rand.Rand, i, k, m int) int { return m - rng.IntN([]int{min(m, k/4), m}[10*i/k/9]+1) }},
	{"skewed", func(rng *rand.Rand, i, k, m int) int { return rng.IntN(m+1) >> rng.IntN(20) }},
}

// Patterned returns a combination of sp made by Patterns[pattern]. The space
// must not be empty.
func (sp Spec) Patterned(rng *rand.Rand, pattern int) []int {
	c, m := make([]int, sp.K), int(sp.PlainN()-uint64(sp.K))
	for i := range c {
		c[i] = Patterns[pattern].offset(rng, i, sp.K, m)
	}
	slices.Sort(c)
	for i := range c {
		c[i] += sp.Lowest + i*sp.minGap()
	}
	return c
}

// Short returns quick under go test -short, and otherwise full.
func Short[T any](quick, full T) T {
	if testing.Short() {
		return quick
	}
	return full
}

// Lower sets *crossover to v until the end of the test, which must not be
// parallel. A crossover is a threshold at which the library switches from one
// algorithm to another.
func Lower(tb testing.TB, crossover *int, v int) {
	old := *crossover
	*crossover = v
	tb.Cleanup(func() { *crossover = old })
}

// Crossover runs three benchmarks, with *crossover at a quarter, one and four
// times its value. The middle one should be no slower than the others. Each
// benchmark sets the crossover, calls prepare, and times the function that
// prepare returns.
func Crossover(b *testing.B, name string, crossover *int, prepare func() (call func(i int))) {
	for _, v := range []int{*crossover / 4, *crossover, *crossover * 4} {
		b.Run(fmt.Sprintf("%s/%d", name, v), func(b *testing.B) {
			Lower(b, crossover, v)
			call := prepare()
			b.ResetTimer()
			for i := range b.N {
				call(i)
			}
		})
	}
}
