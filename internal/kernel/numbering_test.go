package kernel

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/oracle"
)

func numbering(sp oracle.Spec, maxBytes int) *Numbering {
	u := new(Numbering)
	u.Init(sp.N, sp.K, convention(sp))
	if maxBytes > 0 {
		u.Prepare(maxBytes)
	}
	return u
}

func convention(sp oracle.Spec) Convention {
	return Convention{Lowest: sp.Lowest, Colex: sp.Colex, Reverse: sp.Reverse, Repetition: sp.Repetition}
}

// conventions returns k out of n in every convention.
func conventions(n, k int) (all []oracle.Spec) {
	for flags := range 16 {
		all = append(all, oracle.Spec{N: n, K: k, Colex: flags&1 != 0, Reverse: flags&2 != 0, Repetition: flags&4 != 0, Lowest: flags >> 3})
	}
	return all
}

// checkPair checks that every method of u pairs the sorted c with r.
func checkPair(t *testing.T, sp oracle.Spec, u *Numbering, c []int, r *big.Int) {
	t.Helper()
	check := func(method string, ok bool) {
		t.Helper()
		if !ok {
			t.Fatalf("%+v: %s does not pair %v with %d", sp, method, c, r)
		}
	}
	_, fits := u.Count()
	for _, c := range [][]int{c, oracle.Shuffled(oracle.Seeded(r.Uint64()), c)} {
		word, ok := u.Rank(c)
		check("Rank", ok == r.IsUint64() && (!ok || word == r.Uint64()))
		check("RankBig", fits || u.RankBig(nil, c).Cmp(r) == 0)
	}
	got := slices.Repeat([]int{-7}, len(c))
	if r.IsUint64() {
		u.Unrank(got, r.Uint64())
	} else {
		u.UnrankNat(got, nat.Nat(nil).Set(r.Bits()), nil)
	}
	check("Unrank", slices.Equal(got, c))
	next := oracle.Plus(r, 1)
	if u.Next(got) {
		check("Next", sp.Valid(got) && sp.Rank(got).Cmp(next) == 0)
	} else {
		check("Next", slices.Equal(got, c) && next.Cmp(u.CountNat(nil).Int()) == 0)
	}
	if word, ok := RankOnce(sp.N, sp.K, convention(sp), c); ok {
		check("RankOnce", word == r.Uint64())
		check("UnrankOnce", UnrankOnce(got, sp.N, convention(sp), word) && slices.Equal(got, c))
	}
	if sp.N <= 64 && !sp.Repetition && u.masks.rows != nil {
		var mask uint64
		for _, e := range c {
			mask |= 1 << (e - sp.Lowest)
		}
		check("the mask", u.RankMask(mask) == r.Uint64() && u.UnrankMask(r.Uint64()) == mask)
	}
}

func TestNumberingExhaustively(t *testing.T) {
	for n := range oracle.Short(5, 7) {
		for k := range 7 {
			for _, sp := range conventions(n, k) {
				for _, maxBytes := range []int{0, MaxTableBytes} {
					u, all := numbering(sp, maxBytes), sp.Enumerate()
					for r, c := range all {
						checkPair(t, sp, u, c, big.NewInt(int64(r)))
					}
					_, ok := u.Rank(slices.Repeat([]int{n + sp.Lowest}, max(k, 1)))
					if count, _ := u.Count(); ok || count != uint64(len(all)) || UnrankOnce(make([]int, k), n, convention(sp), count) {
						t.Fatalf("%+v: the count is %d, or something past the end is accepted", sp, count)
					}
				}
			}
		}
	}
}

// TestEveryPlan checks what is chosen for a shape of each kind, and
// that it works.
func TestEveryPlan(t *testing.T) {
	rng := oracle.Seeded(6)
	for _, c := range []struct {
		n, k               int
		kernel             kernel
		lookup, transposed bool
	}{
		{49, 6, byDirect, true, false},
		{30, 27, byDirect, true, true},
		{60, 50, byDirect, true, true},
		{64, 2, byDirect, true, false},
		{65, 2, byDirect, false, false},
		{127, 6, byDirect, true, false},
		{128, 6, byTable, true, false},
		{300, 297, byTable, true, true},
		{1e4, 4, byDirect, true, false},
		{1e5, 4, byDirect, false, false},
		{1e9, 2, byDirect, false, false},
		{100, 50, byWideTable, false, false},
		{150, 100, byWideTable, false, false},
		{1e6, 5, bySparse, false, false},
		{math.MaxInt, 40, bySparse, false, false},
		{400, 385, bySparse, false, true},
		{1300, 100, bySparse, false, false},
		{300, 140, byScan, false, false},
		{340, 220, byScan, false, true},
	} {
		p := numbering(oracle.Spec{N: c.n, K: c.k}, MaxTableBytes).whole
		if p.kernel != c.kernel || p.hasTermTable != c.lookup || p.transposed != c.transposed {
			t.Errorf("%d of %d gets the plan %+v", c.k, c.n, p)
		}
		for i, sp := range conventions(c.n, c.k) {
			u := numbering(sp, MaxTableBytes*rng.IntN(2))
			for pattern := i % 4; pattern < len(oracle.Patterns); pattern += oracle.Short(14, 4) {
				c := sp.Patterned(rng, pattern)
				checkPair(t, sp, u, c, sp.Rank(c))
				c[0] = -1
				if _, ok := u.Rank(c); ok || !u.whole.shape.Fits() && u.RankBig(nil, c) != nil {
					t.Fatalf("%+v: %v is accepted", sp, c)
				}
			}
		}
	}
}

func TestSmallRanksSkipTheCount(t *testing.T) {
	for _, sp := range conventions(math.MaxInt, 300) {
		u, c := numbering(sp, MaxTableBytes), make([]int, sp.K)
		u.longCount = func() nat.Nat { panic("counted") }
		for _, exp := range []uint{0, 63, 64, 200} {
			r := new(big.Int).Lsh(big.NewInt(1), exp)
			if u.UnrankNat(c, nat.Nat(nil).Set(r.Bits()), nil); u.RankBig(nil, c).Cmp(r) != 0 || exp == 200 && sp.Rank(c).Cmp(r) != 0 {
				t.Fatalf("%+v: rank %d is not paired with %v", sp, r, c)
			}
		}
	}
}

// TestUnsorted gives each way of sorting valid input, and input spoilt
// at one place.
func TestUnsorted(t *testing.T) {
	rng := oracle.Seeded(9)
	for _, size := range [][2]int{{64, 9}, {65, 3}, {65, 4}, {69, 5}, {1000, 6}, {65, 7}, {256, 8}, {256, 250}, {257, 8}, {1e6, 2}, {20, 30}, {8, 70}} {
		for _, sp := range conventions(size[0], size[1]) {
			u := numbering(sp, MaxTableBytes)
			for i := 0; i < oracle.Short(3, 30) && u.whole.shape.M >= 0; i++ {
				c := oracle.Shuffled(rng, sp.Patterned(rng, i%3*2))
				e := c[rng.IntN(sp.K)]
				c[0] = []int{c[0], c[0], e, e + 64, e + 256, sp.Lowest - 1, sp.Lowest + sp.N, math.MinInt, math.MaxInt}[rng.IntN(9)]
				sorted := slices.Sorted(slices.Values(c))
				r, ok := u.Rank(c)
				if want := sp.Valid(sorted) && sp.Rank(sorted).IsUint64(); ok != want || ok && r != sp.Rank(sorted).Uint64() {
					t.Fatalf("%+v: the rank of %v is %d, %v", sp, c, r, ok)
				}
			}
		}
	}
}

// TestNetwork relies on the rule that a network which sorts all zeros and ones
// sorts anything.
func TestNetwork(t *testing.T) {
	for k := 2; k <= maxNetworkSort; k++ {
		for mask := range 1 << k {
			var c, got [maxNetworkSort]int
			for i := range k {
				c[i] = mask >> i & 1
			}
			if sortByNetwork(&got, c[:k]); !slices.Equal(got[:k], slices.Sorted(slices.Values(c[:k]))) {
				t.Fatalf("%v is sorted to %v", c[:k], got[:k])
			}
		}
	}
}

// TestGuessesAreClose matters only for speed: a miss costs another term.
func TestGuessesAreClose(t *testing.T) {
	for _, j := range []int{2, 3, 20, 100} {
		for _, d := range []int{3 * j, 1000, 1e9} {
			power := new(big.Int).MulRange(int64(d), int64(d+j-1))
			if got := guessOffset(root(power.Bits(), 0, j), j); math.Abs(got-float64(d)) > 0.01 {
				t.Errorf("the guess for %d terms from %d is %v", j, d, got)
			}
		}
	}
}

func BenchmarkCrossover(b *testing.B) {
	for _, c := range []struct {
		name      string
		crossover *int
		sizes     [][2]int
	}{
		{"tableSkew", &tableSkew, [][2]int{{30, 17}, {30, 24}}},
		{"wideSkew", &wideSkew, [][2]int{{150, 100}, {300, 280}}},
		{"walkSkew", &walkSkew, [][2]int{{150, 100}, {200, 30}}},
		{"directTerms", &directTerms, [][2]int{{1e4, 12}, {1e6, 5}}},
		{"scaledBits", &scaledBits, [][2]int{{3e4, 500}, {1e9, 300}}},
		{"unrankGap", &unrankGap, [][2]int{{1400, 100}, {2500, 100}}},
		{"sparsePercent", &sparsePercent, [][2]int{{5000, 300}, {30000, 300}}},
		{"leafWords", &leafWords, [][2]int{{1000, 500}, {4000, 2000}}},
		{"leafSteps", &leafSteps, [][2]int{{1e4, 5000}}},
		{"treeWords", &treeWords, [][2]int{{2e4, 1e4}, {1e5, 50000}}},
		{"treePercent", &treePercent, [][2]int{{2e5, 1e5}}},
		{"cancelSteps", &cancelSteps, [][2]int{{2e5, 1e5}}},
	} {
		for _, size := range c.sizes {
			sp := oracle.Spec{N: size[0], K: size[1]}
			oracle.Crossover(b, fmt.Sprintf("%s/%dof%d", c.name, sp.K, sp.N), c.crossover, func() func(int) {
				u, rng, buf := numbering(sp, MaxTableBytes), oracle.Seeded(7), make([]int, sp.K)
				combs := make([][]int, 1+100000/sp.K)
				for i := range combs {
					combs[i] = sp.Patterned(rng, 0)
				}
				return func(i int) {
					if c := combs[i%len(combs)]; u.whole.kernel > byTable {
						u.UnrankNat(buf, u.RankBig(nil, c).Bits(), nil)
					} else {
						r, _ := u.Rank(c)
						u.Unrank(buf, r)
					}
				}
			})
		}
	}
}

func TestCounts(t *testing.T) {
	rng := oracle.Seeded(8)
	for _, size := range [][2]int{{0, 0}, {1, 1}, {5, 2}, {4, 4}, {20, 10}, {6, 300}, {70, 67}, {100, 50}, {200, 150}, {30, 400}} {
		for _, sp := range conventions(size[0], size[1]) {
			var v Plain
			if v.Init(sp.N, sp.K, convention(sp), true); sp.Lowest == 1 {
				v.Prepare(MaxTableBytes)
			}
			for pattern := 0; sp.Count().Sign() > 0 && pattern < oracle.Short(3, 6); pattern++ {
				c := sp.Patterned(rng, pattern)
				r, counts, got := sp.Rank(c), oracle.Counts(c, sp.N, sp.Lowest), make([]int, sp.N)
				word, ok := v.Rank(counts)
				if r.IsUint64() {
					ok = ok && word == r.Uint64()
					v.Unrank(got, word)
				} else {
					ok = !ok && v.RankBig(nil, counts).Cmp(r) == 0 && v.RankBig(nil, got) == nil
					v.UnrankNat(got, nat.Nat(nil).Set(r.Bits()), nil)
				}
				if !ok || !slices.Equal(got, counts) {
					t.Fatalf("%+v: %v is not paired with %d", sp, counts, r)
				}
				want := oracle.Plus(r, 1)
				if more := v.Next(got); more != (want.Cmp(sp.Count()) < 0) || more && sp.Rank(oracle.Elements(got, sp.Lowest)).Cmp(want) != 0 {
					t.Fatalf("%+v: %v follows %v", sp, got, counts)
				}
			}
		}
	}
}

// TestEmptyShapes passes the number of terms that the direct kernel
// has rows for.
func TestEmptyShapes(t *testing.T) {
	for k := 1; k < 140; k++ {
		for _, sp := range slices.Concat(conventions(0, k), conventions(k-1, k)[:4]) {
			for _, maxBytes := range []int{0, MaxTableBytes} {
				if _, ok := numbering(sp, maxBytes).Rank(make([]int, k)); ok {
					t.Fatalf("%+v: a combination is accepted", sp)
				}
			}
		}
	}
}
