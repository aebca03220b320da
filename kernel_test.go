package combinadic

import (
	"math"
	"math/big"
	"slices"
	"testing"
)

// lower sets a crossover for the rest of a test, which must not be parallel.
func lower(tb testing.TB, crossover *int, v int) {
	old := *crossover
	*crossover = v
	tb.Cleanup(func() { *crossover = old })
}

// A kernel ranks and unranks the offsets of one shape in colex order.
type kernel struct {
	rank   func(d []int) nat
	unrank func(d []int, r nat)
}

func wordKernel(rank func([]int) uint64, unrank func([]int, uint64)) *kernel {
	return &kernel{
		func(d []int) nat { return nat(nil).setUint64(rank(d)) },
		func(d []int, r nat) { unrank(d, r.toInt().Uint64()) },
	}
}

// kernels makes each kernel for a shape, or nil if it cannot serve that shape.
var kernels = map[string]func(p shape) *kernel{
	"table": func(p shape) *kernel {
		if !p.fits() {
			return nil
		}
		t := newTable(p, &layout{})
		if t == nil {
			return nil
		}
		return wordKernel(
			func(d []int) uint64 { r, _ := t.rank(d); return r },
			func(d []int, r uint64) { t.unrank(d, r) })
	},
	"direct": func(p shape) *kernel {
		if !p.fits() || p.k > maxWordTerms {
			return nil
		}
		return wordKernel(
			func(d []int) uint64 { r, _ := rankDirect(&layout{}, d, p); return r },
			func(d []int, r uint64) { unrankDirect(&layout{}, d, p, r) })
	},
	"wide": func(p shape) *kernel {
		t := newWideTable(p)
		if t == nil {
			return nil
		}
		return &kernel{
			func(d []int) nat { return nat(nil).setUint256(t.rank(&layout{}, d)) },
			func(d []int, r nat) { t.unrank(&layout{}, d, r.toUint256()) },
		}
	},
	"sparse": func(p shape) *kernel {
		return &kernel{
			func(d []int) nat { return rankSparse(nil, &layout{}, d, p.k) },
			func(d []int, r nat) { unrankSparse(&layout{}, d, p, r) },
		}
	},
	"short": func(p shape) *kernel {
		if !p.short() {
			return nil
		}
		return &kernel{
			func(d []int) nat { return nat(nil).setUint256(rankShort(&layout{}, d, p.k)) },
			func(d []int, r nat) { unrankSparse(&layout{}, d, p, r) },
		}
	},
	"scan": func(p shape) *kernel {
		if p.m > 1e7 {
			return nil
		}
		count := p.countNat(nil)
		return &kernel{
			func(d []int) nat { return rankScan(nil, &layout{}, d, p, count) },
			func(d []int, r nat) { unrankScan(&layout{}, d, p, count, r) },
		}
	},
}

// asSpec returns the space whose combinations are the offsets of p.
func asSpec(p shape) spec { return spec{p.m + 1, p.k, Colex | Repetition} }

func (kn *kernel) check(t *testing.T, p shape, d []int, r *big.Int) {
	if got := kn.rank(d); !slices.Equal(got, r.Bits()) {
		t.Fatalf("%v: rank of %v = %s, want %s", p, d[:min(len(d), 70)], show(got.toInt()), show(r))
	}
	got := slices.Repeat([]int{-7}, p.k)
	if kn.unrank(got, nat(nil).set(r.Bits())); !slices.Equal(got, d) {
		t.Fatalf("%v: unrank of %s = %v, want %v", p, show(r), got[:min(len(d), 70)], d[:min(len(d), 70)])
	}
}

// predecessor returns the offsets just before d in colex order, if there are any.
func predecessor(d []int) ([]int, bool) {
	i := slices.IndexFunc(d, func(x int) bool { return x > 0 })
	if i < 0 {
		return nil, false
	}
	return slices.Concat(slices.Repeat([]int{d[i] - 1}, i+1), d[i+1:]), true
}

// forEachKernel runs test with the usual crossovers, and with ones so low that
// small shapes go through the product tree and the recursion of the scan.
func forEachKernel(t *testing.T, test func(t *testing.T, newKernel func(shape) *kernel)) {
	for name, newKernel := range kernels {
		t.Run(name, func(t *testing.T) { test(t, newKernel) })
	}
	t.Run("sparse/tree", func(t *testing.T) {
		lower(t, &productTreeWords, 1)
		lower(t, &cancelTerms, 0)
		lower(t, &directTerms, 0)
		test(t, kernels["sparse"])
	})
	t.Run("scan/leaves", func(t *testing.T) {
		lower(t, &leafWords, 0)
		test(t, kernels["scan"])
	})
	for steps, cancel := range map[int]int{1: 13, 5: 100} {
		t.Run("scan/tree", func(t *testing.T) {
			lower(t, &leafSteps, steps)
			lower(t, &leafWords, 0)
			lower(t, &treeWords, 0)
			lower(t, &treePercent, 300)
			lower(t, &cancelSteps, cancel)
			test(t, kernels["scan"])
		})
	}
}

func TestKernelsExhaustively(t *testing.T) {
	forEachKernel(t, func(t *testing.T, newKernel func(shape) *kernel) {
		for m := range short(6, 8) {
			for k := 1; k < 8; k++ {
				p := shape{m, k}
				kn := newKernel(p)
				for r, d := range asSpec(p).enumerate() {
					kn.check(t, p, d, big.NewInt(int64(r)))
				}
			}
		}
	})
}

func TestKernelsOnBoundaries(t *testing.T) {
	type pair struct {
		d []int
		r *big.Int
	}
	rng, cases := seeded(4), map[shape][]pair{}
	for _, p := range []shape{
		{34, 33}, {994, 6}, {18575, 5}, {145052, 4}, {4801277, 3}, {math.MaxInt32 - 1, 2},
		{50, 50}, {128, 128}, {502, 9}, {300, 250}, {40, 300}, {5000, 120},
		{1e9, 8}, {4000, 20}, {math.MaxInt - 1, 4}, {1e9, 60}, {math.MaxInt - 1, 2}, {math.MaxInt - 1, 45},
	} {
		for i := range len(patterns) * short(1, 2) {
			d := asSpec(p).patterned(rng, i%len(patterns))
			r := asSpec(p).rank(d)
			cases[p] = append(cases[p], pair{d, r})
			if before, ok := predecessor(d); ok {
				cases[p] = append(cases[p], pair{before, plus(r, -1)})
			}
		}
	}
	forEachKernel(t, func(t *testing.T, newKernel func(shape) *kernel) {
		for p, pairs := range cases {
			if p.m > 1e5 && p.m <= 1e7 && t.Name() != "TestKernelsOnBoundaries/direct" {
				continue // millions of steps for the scan
			}
			if kn := newKernel(p); kn != nil {
				for _, c := range pairs {
					kn.check(t, p, c.d, c.r)
				}
			}
		}
	})
}

// TestTablesAtEveryEntry checks both sides of each boundary that a guide must find.
func TestTablesAtEveryEntry(t *testing.T) {
	for _, p := range []shape{{43, 6}, {31, 32}, {1024, 6}, {4095, 3}, {64, 40}, {512, 9}} {
		for _, name := range []string{"table", "wide", "direct"} {
			kn := kernels[name](p)
			for i := 0; i < p.k && kn != nil; i++ {
				for top := 1; top <= p.m; top += short(7, 1) {
					d := slices.Concat(make([]int, i), slices.Repeat([]int{top}, p.k-i))
					r := naiveBinomial(uint64(top+p.k), uint64(p.k))
					r.Sub(r, naiveBinomial(uint64(top+i), uint64(i)))
					kn.check(t, p, d, r)
					before, _ := predecessor(d)
					kn.check(t, p, before, plus(r, -1))
				}
			}
		}
	}
}

// TestCorrectTerm starts the correction from guesses far worse than real ones.
func TestCorrectTerm(t *testing.T) {
	const d, j, x = 996, 5, 1000
	first, next := naiveBinomial(x, j).Uint64(), naiveBinomial(x+1, j).Uint64()
	for guess := d - 3; guess <= d+3; guess++ {
		for _, r := range []uint64{first, next - 1} {
			if got, rest := correctTerm(guess, j, r); got != d || rest != r-first {
				t.Errorf("correctTerm(%d, %d, %d) = %d, %d, want %d, %d", guess, j, r, got, rest, d, r-first)
			}
		}
	}
}

// TestLargeScan reaches the recursion at its real crossovers, where the naive
// oracle is too slow and the textbook scan stands in.
func TestLargeScan(t *testing.T) {
	t.Parallel()
	rng := seeded(5)
	for _, sp := range short([]spec{{4000, 2000, 0}}, []spec{{32000, 16000, 0}, {20000, 1000, 0}}) {
		s := sp.space()
		for i := range patterns {
			if sp.k > 10000 && i%3 != 0 {
				continue
			}
			c := sp.patterned(rng, i)
			r := textbookRankBig(sp.n, c, s.CountBig())
			if got := must(s.RankBig(c)); got.Cmp(r) != 0 {
				t.Fatalf("%v: wrong rank for pattern %q", s, patterns[i].name)
			}
			if got := must(s.UnrankBig(nil, r)); !slices.Equal(got, c) {
				t.Fatalf("%v: wrong combination for pattern %q", s, patterns[i].name)
			}
		}
	}
}

// TestHugeScan reaches the transform at its real crossover. A rank is checked
// modulo a prime, where factorials are cheap.
func TestHugeScan(t *testing.T) {
	t.Parallel()
	const prime = 1<<31 - 1
	sp := spec{short(20000, 300000), short(10000, 150000), Colex}
	factorial := []uint64{1}
	for i := range uint64(sp.n) {
		factorial = append(factorial, factorial[i]*(i+1)%prime)
	}
	s, c := sp.space(), sp.patterned(seeded(11), 0)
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

func TestLongMul(t *testing.T) {
	lower(t, &nttWords, 0)
	rng := seeded(12)
	var long longMul
	lengths := []int{1, 2, 3, 7, 20, 63, 64, 200, short(300, 3000)}
	for _, m := range lengths {
		for _, n := range lengths {
			// All ones makes every coefficient as large as it can be.
			x := plus(new(big.Int).Lsh(big.NewInt(1), uint(m*wordBits)), -1)
			y := plus(new(big.Int).Lsh(big.NewInt(1), uint(n*wordBits)), -1)
			for range 2 {
				if got := long.mul(nil, x.Bits(), y.Bits()); !slices.Equal(got, new(big.Int).Mul(x, y).Bits()) {
					t.Fatalf("wrong product of %d and %d words", m, n)
				}
				x, y = randomBelow(rng, x), randomBelow(rng, y)
			}
		}
	}
}

// TestCancelIsExact checks that the common factor divides real runs of any length.
func TestCancelIsExact(t *testing.T) {
	lower(t, &cancelSteps, 0)
	rng := seeded(22)
	for steps := uint(1); steps < 200; steps++ {
		s := newScan(1000)
		s.m, s.k = rng.UintN(500), rng.UintN(500)
		for i, m := s.k+1, s.m; i < 1002; i, m = i+1, m+rng.UintN(3) {
			s.offsets[i] = m
		}
		r, common := s.encode(0, steps), nat(nil).commonFactor(steps).toInt()
		for _, x := range []nat{r.p, r.q, r.t} {
			if new(big.Int).Mod(x.toInt(), common).Sign() != 0 {
				t.Fatalf("the common factor of %d steps does not divide their run", steps)
			}
		}
		for cancelSteps = int(steps); cancelSteps <= 2*int(steps); cancelSteps++ {
			if cancels(steps) && steps > 1 && cancels(steps-steps/2) {
				t.Fatalf("a run of %d steps would be cancelled twice", steps)
			}
		}
		cancelSteps = 0
	}
}
