package combinadic_test

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"math"
	"math/big"
	"os"
	"slices"
	"sort"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

// checkSpace checks a space at its ends, at powers of two, and on each pattern.
func checkSpace(t *testing.T, sp spec) {
	t.Helper()
	m, count, rng := sp.model(), sp.count(), oracle.Seeded(uint64(sp.k))
	checkCount(t, m.s, count)
	ranks := []*big.Int{big.NewInt(0), count, new(big.Int).Rsh(count, 1), oracle.RandomBelow(rng, count)}
	for _, exp := range []int{53, 63, 64, 128, count.BitLen() / 3} {
		ranks = append(ranks, new(big.Int).Lsh(big.NewInt(1), uint(exp)))
	}
	for i := range oracle.Patterns {
		c := sp.patterned(rng, i)
		r := sp.rank(c)
		m.checkPair(t, c, r)
		m.checkRank(t, oracle.Plus(r, 1-2*rng.IntN(2)))
	}
	for _, r := range ranks {
		for d := -1; d <= 1; d++ {
			m.checkRank(t, oracle.Plus(r, d))
		}
	}
}

func TestAgainstEnumeration(t *testing.T) {
	t.Parallel()
	rng := oracle.Seeded(1)
	for _, sp := range smallSpecs(oracle.Short(6, 10)) {
		m := sp.model()
		s, all, base := m.s, sp.enumerate(), sp.one(OneBasedRanks)
		if s.N() != sp.n || s.K() != sp.k {
			t.Fatalf("%v: N, K = %d, %d", sp, s.N(), s.K())
		}
		checkCount(t, s, big.NewInt(int64(len(all))))
		m.checkRank(t, big.NewInt(int64(base-1)))
		m.checkRank(t, big.NewInt(int64(base+len(all))))
		buf := make([]int, sp.k)
		for i, c := range all {
			r := uint64(base + i)
			if i < 50 || i%101 == 0 { // every call, and the oracle itself
				m.checkRank(t, new(big.Int).SetUint64(r))
				if got, err := s.Rank(oracle.Shuffled(rng, c)); err != nil || got != r {
					t.Fatalf("%v: Rank of %v shuffled = %d, %v, want %d", s, c, got, err, r)
				}
			}
			if must(s.Rank(c)) != r || must(Rank(sp.n, sp.k, c, sp.o)) != r {
				t.Fatalf("%v: the rank of %v is not %d", s, c, r)
			}
			if !slices.Equal(must(s.Unrank(buf, r)), c) || !slices.Equal(must(Unrank(sp.n, sp.k, r, sp.o)), c) {
				t.Fatalf("%v: the combination at %d is not %v", s, r, c)
			}
		}
	}
}

// TestSharedTables has every space on both sides of n = 64, or of n+k-1 = 64
// with Repetition. The table of a small space is part of a larger one, so an
// element just outside the space has a term there, and must still be refused.
func TestSharedTables(t *testing.T) {
	t.Parallel()
	rng := oracle.Seeded(41)
	for plainN := 1; plainN <= 66; plainN++ {
		for k := 1; k <= plainN; k++ {
			for i, o := range conventions {
				if testing.Short() && (plainN+k+i)%29 != 0 && (plainN < 64 || (k+i)%5 != 0) {
					continue
				}
				sp := spec{plainN, k, o}
				if o&Repetition != 0 {
					sp.n -= k - 1
				}
				checkSharedTable(t, sp, sp.patterned(rng, 0))
			}
		}
	}
}

func checkSharedTable(t *testing.T, sp spec, random []int) {
	s, counted := sp.space(), MustNew(sp.n, sp.k, sp.o|AsCounts)
	lowest, first := sp.one(OneBasedElements), uint64(sp.one(OneBasedRanks))
	start, end := first, first+sp.count().Uint64()-1
	if sp.o&Reverse != 0 {
		start, end = end, start
	}
	for r, c := range map[uint64][]int{start: sp.patterned(nil, 1), end: sp.patterned(nil, 2), sp.rank(random).Uint64(): random} {
		counts := oracle.Counts(c, sp.n, lowest)
		ok := must(s.Rank(c)) == r && slices.Equal(must(s.Unrank(nil, r)), c)
		ok = ok && must(counted.Rank(counts)) == r && slices.Equal(must(counted.Unrank(nil, r)), counts)
		if sp.n <= 64 && sp.o&Repetition == 0 {
			ok = ok && must(s.RankMask(sp.mask(c))) == r && must(s.UnrankMask(r)) == sp.mask(c)
		}
		if !ok {
			t.Fatalf("%v: %v is not paired with %d", s, c, r)
		}
		for _, bad := range [][]int{
			slices.Concat([]int{lowest - 1}, c[1:]), slices.Concat(c[:sp.k-1], []int{lowest + sp.n}),
			slices.Concat(c[:sp.k/2], []int{c[sp.k/2] + 65}, c[sp.k/2+1:]), slices.Concat(c[:sp.k/2], []int{c[sp.k/2] - 65}, c[sp.k/2+1:]),
			slices.Concat(c[:1], c[:sp.k-1]), c[1:], append(c[:sp.k:sp.k], lowest+sp.n-1),
		} {
			if _, err := s.Rank(bad); !sp.valid(slices.Sorted(slices.Values(bad))) && !errors.Is(err, ErrCombination) {
				t.Fatalf("%v: ranking %v gives %v", s, bad, err)
			}
		}
		counts[sp.n-1]++
		if _, err := counted.Rank(counts); !errors.Is(err, ErrCombination) {
			t.Fatalf("%v: ranking %v gives %v", counted, counts, err)
		}
	}
}

func TestVectors(t *testing.T) {
	byName := map[string]Option{
		"Colex": Colex, "Reverse": Reverse, "Repetition": Repetition,
		"OneBasedElements": OneBasedElements, "OneBasedRanks": OneBasedRanks,
	}
	for file, want := range map[string]int{"testdata/published.json": 163, "testdata/computed.json": 56} {
		var vectors []struct {
			N           int64
			Options     []string
			Combination []int64
			Rank        string
		}
		if err := json.Unmarshal(must(os.ReadFile(file)), &vectors); err != nil || len(vectors) != want {
			t.Fatalf("%s: read %d vectors, want %d: %v", file, len(vectors), want, err)
		}
		for _, v := range vectors {
			if v.N > math.MaxInt {
				continue // on a 32-bit platform
			}
			sp := spec{n: int(v.N), k: len(v.Combination)}
			for _, name := range v.Options {
				sp.o |= byName[name]
			}
			var c []int
			for _, e := range v.Combination {
				c = append(c, int(e))
			}
			r, _ := new(big.Int).SetString(v.Rank, 10)
			sp.model().checkPair(t, c, r)
		}
	}
}

// TestCountBoundaries checks, for each k, the spaces on both sides of the
// counts where float64, int64 and uint64 give out, and their mirror images.
func TestCountBoundaries(t *testing.T) {
	t.Parallel()
	rng := oracle.Seeded(2)
	for _, exp := range []int{53, 63, 64} {
		for k := 1; k <= 36; k += oracle.Short(5, 1) {
			past := k + sort.Search(math.MaxInt-k, func(m int) bool { return oracle.Binomial(uint64(m+k), uint64(k)).BitLen() > exp })
			for _, n := range []int{past - 1, past} {
				o := conventions[rng.IntN(32)] &^ Repetition
				checkSpace(t, spec{n, k, o})
				checkSpace(t, spec{n - k + 1, k, o ^ Colex | Repetition})
				if n < 1000 {
					checkSpace(t, spec{n, n - k, o ^ Reverse})
				}
			}
		}
	}
}

func TestRegimes(t *testing.T) {
	t.Parallel()
	sizes := [][2]int{
		{49, 6}, {127, 6}, {128, 6}, {122, 6}, {123, 6}, {80, 20}, {67, 33}, {68, 34}, {1000, 6}, {1e6, 3}, {1e9, 2},
		{100, 50}, {511, 9}, {1e6, 5}, {1e4, 30}, {3000, 40}, {200, 190}, {70, 69}, {70, 70},
		{math.MaxInt, 0}, {math.MaxInt, 1}, {math.MaxInt, 2}, {math.MaxInt, 3}, {math.MaxInt, 12},
	}
	for i, size := range sizes {
		for j, o := range conventions {
			if (i+j)%oracle.Short(13, 3) == 0 {
				checkSpace(t, spec{size[0], size[1], o})
			}
		}
	}
	larger := []spec{
		{260, 130, 0}, {261, 130, 0}, {65535, 16, 0}, {65536, 16, 0}, {4000, 21, 0}, // around 256 bits
		{500, 200, 0}, {500, 400, 0}, {1e9, 100, 0}, {math.MaxInt, 70, Repetition},
		{1, 300, Repetition}, {3, 300, Repetition}, {20, 500, Repetition}, {700, 680, OneBased},
	}
	for i, sp := range larger {
		for _, order := range oracle.Short(orders[i%4:][:1], orders) {
			checkSpace(t, spec{sp.n, sp.k, sp.o | order})
		}
	}
}

// TestLongCombinations has k in the millions, with ranks known in closed form.
func TestLongCombinations(t *testing.T) {
	k := oracle.Short(50000, 2000000)

	// Lexicographically, the multiset 0...0 1...1 2...2 with a ones and b twos
	// follows all those with fewer than a+b elements that are not 0.
	a, b := k/2, k/3
	c := slices.Concat(make([]int, k-a-b), slices.Repeat([]int{1}, a), slices.Repeat([]int{2}, b))
	sp := spec{3, k, Repetition}
	sp.model().checkPair(t, c, oracle.Plus(oracle.Binomial(uint64(a+b+1), 2), b))

	// In colex order, leaving out elements reverses the order of what
	// is left out.
	out := []int{5, k / 7, k / 3, k / 2, k - 9}
	c = c[:0]
	for e := range k + len(out) {
		if !slices.Contains(out, e) {
			c = append(c, e)
		}
	}
	sp = spec{k + len(out), k, Colex}
	sp.model().checkPair(t, c, spec{sp.n, len(out), Colex | Reverse}.rank(out))
}

// TestSmallRanksSkipTheCount uses spaces in which counting would take
// megabytes.
func TestSmallRanksSkipTheCount(t *testing.T) {
	const k = 100000
	for _, order := range []Option{Colex, Colex | Repetition} {
		s, buf := MustNew(math.MaxInt, k, order, Unlimited), make([]int, k)
		for _, exp := range []uint{0, 63, 64, 200} {
			r := new(big.Int).Lsh(big.NewInt(1), exp)
			var got *big.Int
			wantCheap(t, "a small rank", 1<<16, func() { got = must(s.RankBig(must(s.UnrankBig(buf, r)))) })
			if want := must(UnrankBig(k+100, k, r, order)); !slices.Equal(buf, want) {
				t.Fatalf("%v: rank %d depends on n", s, r)
			}
			if got.Cmp(r) != 0 {
				t.Fatalf("%v: RankBig = %d, want %d", s, got, r)
			}
		}
		wantCheap(t, "a negative rank", 1<<16, func() { wantError(t, errOf(s.UnrankBig(nil, big.NewInt(-1))), ErrRange, "-1") })
	}
}

// TestNoFixedN tries the one-call functions with n = MaxInt on both sides of
// the last largest element for which all the ranks fit a uint64.
func TestNoFixedN(t *testing.T) {
	for _, o := range oracle.Short(conventions[:8], conventions) {
		if (o&Colex == 0) == (o&Reverse == 0) { // the ranks depend on n
			continue
		}
		for k := 2; k <= 35; k++ {
			sp := spec{math.MaxInt, k, o}
			m := sp.model()
			countWith := func(offset int) *big.Int { return oracle.Binomial(uint64(offset+k), uint64(k)) }
			widest := sort.Search(math.MaxInt/2, func(offset int) bool { return !countWith(offset + 1).IsUint64() })
			for _, r := range []*big.Int{big.NewInt(2), countWith(120 - k), countWith(128 - k), countWith(widest), bigUint(math.MaxUint64)} {
				for d := -1; d <= 1 && oracle.Plus(r, d).Cmp(sp.count()) < 0; d++ {
					m.checkRank(t, oracle.Plus(r, d))
				}
			}
			c := must(m.s.Unrank(nil, 5))
			for _, e := range []int{math.MinInt, -1, c[0], c[k-1], math.MaxInt} {
				m.checkSlice(t, slices.Concat([]int{e}, c[1:]))
				m.checkSlice(t, slices.Concat(c[:k-1], []int{e}))
			}
		}
	}
}

func TestArgumentsAreNotShared(t *testing.T) {
	for _, sp := range []spec{{49, 6, 0}, {100, 50, OneBased}, {1e6, 5, Colex}, {600, 300, Reverse}} {
		s, rng := sp.space(), oracle.Seeded(3)
		c := oracle.Shuffled(rng, sp.patterned(rng, 0))
		before := slices.Clone(c)
		r := must(s.RankBig(c))
		want := sp.rank(slices.Sorted(slices.Values(c)))
		must(s.UnrankBig(nil, r))
		must(s.RankBig(sp.patterned(rng, 0)))
		if !slices.Equal(c, before) || r.Cmp(want) != 0 {
			t.Errorf("%v: a later call changed a combination or a rank", s)
		}
		clear(s.CountBig().Bits())
		checkCount(t, s, sp.count())
	}
}

// rankByScanning is the textbook rank in Lex. It visits every candidate, and
// adds up the combinations that take one which c does not.
func rankByScanning(n int, c []int, count *big.Int) *big.Int {
	r, total, taking := new(big.Int), new(big.Int).Set(count), new(big.Int)
	for e := 0; len(c) > 0; e++ {
		taking.Mul(total, big.NewInt(int64(len(c))))
		taking.Quo(taking, big.NewInt(int64(n-e)))
		if c[0] == e {
			total.Set(taking)
			c = c[1:]
		} else {
			r.Add(r, taking)
			total.Sub(total, taking)
		}
	}
	return r
}

// TestLargeScan reaches the recursion at its real crossovers, where the naive
// oracle is too slow and the textbook scan stands in.
func TestLargeScan(t *testing.T) {
	t.Parallel()
	rng := oracle.Seeded(5)
	for _, sp := range oracle.Short([]spec{{4000, 2000, 0}}, []spec{{32000, 16000, 0}, {20000, 1000, 0}}) {
		s := sp.space()
		for i := range oracle.Patterns {
			if sp.k > 10000 && i%3 != 0 {
				continue
			}
			c := sp.patterned(rng, i)
			r := rankByScanning(sp.n, c, s.CountBig())
			if got := must(s.RankBig(c)); got.Cmp(r) != 0 {
				t.Fatalf("%v: wrong rank for pattern %q", s, oracle.Patterns[i].Name)
			}
			if got := must(s.UnrankBig(nil, r)); !slices.Equal(got, c) {
				t.Fatalf("%v: wrong combination for pattern %q", s, oracle.Patterns[i].Name)
			}
		}
	}
}

// TestHugeScan reaches the transform at its real crossover. A rank is checked
// modulo a prime, where factorials are cheap.
func TestHugeScan(t *testing.T) {
	t.Parallel()
	const prime = 1<<31 - 1
	sp := spec{oracle.Short(20000, 300000), oracle.Short(10000, 150000), Colex}
	factorial := []uint64{1}
	for i := range uint64(sp.n) {
		factorial = append(factorial, factorial[i]*(i+1)%prime)
	}
	s, c := sp.space(), sp.patterned(oracle.Seeded(11), 0)
	num, den := uint64(0), uint64(1)
	for i, x := range c {
		if x > i {
			bottom := factorial[i+1] * factorial[x-i-1] % prime
			num, den = (num*bottom+factorial[x]*den)%prime, den*bottom%prime
		}
	}
	r := must(s.RankBig(c))
	if got := new(big.Int).Mod(r, big.NewInt(prime)).Uint64(); got*den%prime != num {
		t.Errorf("%v: the rank is wrong modulo %d", s, prime)
	}
	if !slices.Equal(must(s.UnrankBig(nil, r)), c) {
		t.Errorf("%v: wrong combination", s)
	}
}

// TestSystems has a value from each system that docs/conventions.md names.
func TestSystems(t *testing.T) {
	for name, v := range map[string]struct {
		n    int
		o    Option
		c    []int
		rank uint64
	}{
		"VCF genotypes":    {50, Colex | Repetition, []int{10, 43}, 956},
		"PySCF":            {70, Colex, []int{33, 52, 63}, 41070},
		"Ripser":           {1000, Colex, []int{202, 481, 563, 888}, 25763405693},
		"SciPy":            {60, 0, []int{35, 41}, 1475},
		"LTE":              {26, Reverse | OneBasedElements, []int{10, 19, 21, 23}, 1868},
		"5G NR":            {16, Reverse, []int{0, 5, 8, 14}, 1507},
		"Kociemba":         {12, Reverse, []int{0, 1, 2, 3}, 494},
		"sdsl":             {255, Reverse, []int{3, 4, 24, 154}, 164055185},
		"Bouncy Castle":    {128, Reverse, []int{4, 34, 35, 37, 56, 78, 82, 104, 110, 121}, 151080763324942},
		"revlex":           {7, Colex, []int{1, 2, 3}, 3},
		"not revlex":       {7, Reverse, []int{1, 2, 3}, 19},
		"past gonum's end": {100, 0, []int{84, 85, 86, 87, 88, 89, 90, 91, 92, 93, 94, 95, 96, 97, 98, 99}, 1345860629046814649},
	} {
		sp := spec{v.n, len(v.c), v.o}
		t.Run(name, func(t *testing.T) { sp.model().checkPair(t, v.c, bigUint(v.rank)) })
	}
}

// fuzzModel returns the model of sp, or skips the input if it is rightly
// refused or too large for the oracle.
func fuzzModel(t *testing.T, sp spec) model {
	if sp.o&AsCounts != 0 {
		t.SkipNow() // FuzzKinds has those
	}
	switch _, err := New(sp.n, sp.k, sp.o); {
	case sp.n < 0 || sp.k < 0 || sp.o&(Lex|Colex) == Lex|Colex:
		wantError(t, err, ErrArgument)
		t.SkipNow()
	case sp.k > 300 && uint64(sp.k) <= sp.plainN():
		t.SkipNow()
	case err != nil:
		t.Fatal(err)
	}
	return sp.model()
}

func FuzzUnrank(f *testing.F) {
	for i, size := range [][2]int{
		{0, 0}, {3, 9}, {-1, 2}, {49, 6}, {67, 33}, {68, 34}, {511, 9}, {1e6, 3}, {1e6, 5},
		{400, 200}, {290, 280}, {5000, 40}, {math.MaxInt, 2}, {math.MaxInt, 30},
	} {
		f.Add(size[0], size[1], uint8(conventions[i*7%32]), []byte{})
		f.Add(size[0], size[1], uint8(conventions[i*5%32]), []byte("some rank of more than 128 bits"))
	}
	f.Fuzz(func(t *testing.T, n, k int, o uint8, rank []byte) {
		sp := spec{n, k, Option(o)}
		m, r, count := fuzzModel(t, sp), new(big.Int).SetBytes(rank), sp.count()
		m.checkRank(t, r)
		m.checkRank(t, new(big.Int).Sub(count, r))
		r.Mul(r, count) // as a fraction of the count, so that short input reaches every part
		m.checkRank(t, r.Rsh(r, uint(8*len(rank))))
	})
}

// FuzzRank takes any slice. Its elements are given as differences,
// so that valid combinations and long runs are easy to find.
func FuzzRank(f *testing.F) {
	for i, n := range []int{0, 5, 49, 64, 300, 1e6, math.MaxInt} {
		for _, steps := range []string{"", "\x02\x02\x04", "\x08\x01\x06\x00", "\xfe\x07\x02\x02\x02\x02\x02\x02\x10\x02\x02\x02\x7e\x02"} {
			f.Add(n, int8(0), uint8(conventions[i*5%32]), []byte(steps))
		}
	}
	f.Add(9, int8(1), uint8(0), []byte{2})
	f.Fuzz(func(t *testing.T, n int, missing int8, o uint8, steps []byte) {
		var c []int
		for e := 0; len(steps) > 0; {
			step, size := binary.Varint(steps)
			e, steps = e+int(step), steps[max(1, size):]
			c = append(c, e)
		}
		sp := spec{n, len(c) + int(missing), Option(o)}
		fuzzModel(t, sp).checkSlice(t, c)
	})
}

func TestBinomial(t *testing.T) {
	for n := range oracle.Short(80, 200) {
		for k := range n + 3 {
			checkBinomial(t, n, k)
		}
	}
	for _, n := range []int{1000, 4096, 1e6, math.MaxInt32, math.MaxInt} {
		for _, k := range []int{0, 1, 2, 3, 33, 81, 243, 256, 1000} {
			checkBinomial(t, n, k)
			checkBinomial(t, n, n-k)
		}
	}
	checkBinomial(t, 20000, 9000)
	checkBinomial(t, 5, math.MaxInt)
	wantError(t, errOf(Binomial(math.MaxInt, math.MaxInt/2)), ErrOverflow)
}

// TestBinomialAtTheEdge checks, for each k, the last n that fits and the next.
func TestBinomialAtTheEdge(t *testing.T) {
	for k := 2; k <= 34; k++ {
		n := k + sort.Search(math.MaxInt-k, func(m int) bool { return !oracle.Binomial(uint64(m+k), uint64(k)).IsUint64() })
		checkBinomial(t, n-1, k)
		checkBinomial(t, n, k)
	}
}
