package combinadic

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// This file is the tests' independent truth. It follows the definitions,
// slowly, and calls nothing from the package.

// conventions lists all 32.
var conventions = func() []Option {
	all := []Option{0}
	for _, flag := range []Option{Colex, Reverse, Repetition, OneBasedElements, OneBasedRanks} {
		for _, o := range all {
			all = append(all, o|flag)
		}
	}
	return all
}()

// orders lists the four orders.
var orders = conventions[:4]

// A spec is the arguments of New.
type spec struct {
	n, k int
	o    Option
}

func (sp spec) one(flag Option) int {
	if sp.o&flag != 0 {
		return 1
	}
	return 0
}

func (sp spec) space() *Space { return MustNew(sp.n, sp.k, sp.o) }

// smallSpecs lists every convention for every n up to maxN, and k to beyond n.
func smallSpecs(maxN int) (specs []spec) {
	for _, o := range conventions {
		for n := range maxN + 1 {
			for k := range n + 3 {
				if o&Repetition == 0 || k <= max(n, 6) {
					specs = append(specs, spec{n, k, o})
				}
			}
		}
	}
	return specs
}

// enumerate lists the combinations by brute force, and sorts them into order.
func (sp spec) enumerate() [][]int {
	all := [][]int{}
	base := sp.one(OneBasedElements)
	var grow func(c []int, from int)
	grow = func(c []int, from int) {
		if len(c) == sp.k {
			all = append(all, slices.Clone(c))
			return
		}
		for e := from; e < base+sp.n; e++ {
			grow(append(c, e), e+1-sp.one(Repetition))
		}
	}
	grow(make([]int, 0, sp.k), base)
	slices.SortFunc(all, func(a, b []int) int {
		for i := len(a) - 1; i >= 0 && sp.o&Colex != 0; i-- {
			if a[i] != b[i] {
				return a[i] - b[i]
			}
		}
		return slices.Compare(a, b)
	})
	if sp.o&Reverse != 0 {
		slices.Reverse(all)
	}
	return all
}

func naiveBinomial(n, k uint64) *big.Int {
	if k > n {
		return new(big.Int)
	}
	num, den, x := big.NewInt(1), big.NewInt(1), new(big.Int)
	for i := range min(k, n-k) {
		num.Mul(num, x.SetUint64(n-i))
		den.Mul(den, x.SetUint64(i+1))
	}
	return num.Quo(num, den)
}

// plainN returns the n of the plain space with the same count.
func (sp spec) plainN() uint64 {
	if sp.o&Repetition != 0 && sp.k > 0 {
		return uint64(sp.n) + uint64(sp.k) - 1
	}
	return uint64(sp.n)
}

func (sp spec) count() *big.Int { return naiveBinomial(sp.plainN(), uint64(sp.k)) }

// valid reports whether c is a combination in ascending order.
func (sp spec) valid(c []int) bool {
	base := sp.one(OneBasedElements)
	for i, e := range c {
		if e < base || e-base >= sp.n || i > 0 && (e < c[i-1] || e == c[i-1] && sp.o&Repetition == 0) {
			return false
		}
	}
	return len(c) == sp.k
}

// rank counts the combinations before the valid c.
func (sp spec) rank(c []int) *big.Int {
	r, n, k := new(big.Int), sp.plainN(), uint64(sp.k)
	var next uint64 // the smallest that x could be
	for i, e := range c {
		x := uint64(e-sp.one(OneBasedElements)) + uint64(i*sp.one(Repetition))
		if sp.o&Colex != 0 {
			r.Add(r, naiveBinomial(x, uint64(i)+1))
		} else if x > next { // those that agree so far and then are smaller
			r.Add(r, naiveBinomial(n-next, k-uint64(i)))
			r.Sub(r, naiveBinomial(n-x, k-uint64(i)))
		}
		next = x + 1
	}
	if sp.o&Reverse != 0 {
		r = plus(r.Sub(sp.count(), r), -1)
	}
	return plus(r, sp.one(OneBasedRanks))
}

func plus(x *big.Int, d int) *big.Int { return new(big.Int).Add(x, big.NewInt(int64(d))) }

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 2026)) }

// randomBelow returns a nearly uniform number in 0..limit-1.
func randomBelow(rng *rand.Rand, limit *big.Int) *big.Int {
	b := make([]byte, limit.BitLen()/8+8)
	for i := range b {
		b[i] = byte(rng.Uint32())
	}
	x := new(big.Int).SetBytes(b)
	return x.Mod(x, limit)
}

func shuffled[T any](rng *rand.Rand, c []T) []T {
	c = slices.Clone(c)
	rng.Shuffle(len(c), func(i, j int) { c[i], c[j] = c[j], c[i] })
	return c
}

// patterns names ways to choose offset i of k in 0..m. Once sorted, they give
// combinations whose ranks lie on or near a boundary, or whose density changes.
var patterns = []struct {
	name   string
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

// patterned returns a combination of a space that is not empty.
func (sp spec) patterned(rng *rand.Rand, pattern int) []int {
	c, m := make([]int, sp.k), int(sp.plainN()-uint64(sp.k))
	for i := range c {
		c[i] = patterns[pattern].offset(rng, i, sp.k, m)
	}
	slices.Sort(c)
	for i := range c {
		c[i] += sp.one(OneBasedElements) + i*(1-sp.one(Repetition))
	}
	return c
}

// wantError checks the identity of err and that its message has each of the words.
func wantError(t *testing.T, err, want error, words ...string) {
	t.Helper()
	for _, kind := range []error{ErrArgument, ErrCombination, ErrRange, ErrOverflow, ErrLimit} {
		if errors.Is(err, kind) != (kind == want) {
			t.Fatalf("error is %v, want %v", err, want)
		}
	}
	if msg := err.Error(); !strings.HasPrefix(msg, "combinadic: ") || len(msg) > 400 {
		t.Fatalf("message %.500q has the wrong prefix or is too long", msg)
	}
	for _, word := range words {
		if absent, ok := strings.CutPrefix(word, "!"); strings.Contains(err.Error(), absent) == ok {
			t.Errorf("message %q does not match %q", err, word)
		}
	}
}

func errOf[T any](_ T, err error) error { return err }

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
