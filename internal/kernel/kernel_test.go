package kernel

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/oracle"
)

// A method ranks and unranks the offsets of one shape in colex order.
type method struct {
	rank   func(d []int) nat.Nat
	unrank func(d []int, r nat.Nat)
}

func wordMethod(rank func([]int) (uint64, bool), unrank func([]int, uint64)) *method {
	return &method{
		func(d []int) nat.Nat { r, _ := rank(d); return nat.Nat(nil).SetUint64(r) },
		func(d []int, r nat.Nat) { unrank(d, r.Int().Uint64()) },
	}
}

// kernels makes each kernel for a shape, or nil if it cannot serve that shape.
var kernels = map[string]func(p binom.Shape) *method{
	"table": func(p binom.Shape) *method {
		if !p.Fits() || tableBytes(p) > MaxTableBytes {
			return nil
		}
		u := Numbering{table: newTermTable(p, &identity, false)}
		rows := newTable(p)
		return wordMethod(u.Lookup, func(d []int, r uint64) { unrankDirect(&identity, rows, d, p, r) })
	},
	"direct": func(p binom.Shape) *method {
		if p.K > binom.MaxWordTerms || !p.Fits() {
			return nil
		}
		return wordMethod(
			func(d []int) (uint64, bool) { return rankDirect(&identity, d, p) },
			func(d []int, r uint64) { unrankDirect(&identity, pascalRows, d, p, r) })
	},
	"wide": func(p binom.Shape) *method {
		if wideTableBytes(p) > MaxTableBytes {
			return nil
		}
		t := newWideTable(p)
		return &method{
			func(d []int) nat.Nat { return nat.Nat(nil).SetUint256(t.rank(&identity, d)) },
			func(d []int, r nat.Nat) { t.unrank(&identity, d, r.Uint256()) },
		}
	},
	"sparse": func(p binom.Shape) *method {
		s := planSparse(p)
		return &method{
			func(d []int) nat.Nat { return s.rank(nil, &identity, d, p) },
			func(d []int, r nat.Nat) { s.unrank(&identity, d, p, r) },
		}
	},
	"scan": func(p binom.Shape) *method {
		if p.M > 1e7 {
			return nil
		}
		count := p.CountNat(nil)
		return &method{
			func(d []int) nat.Nat { return rankScan(nil, &identity, d, p, count) },
			func(d []int, r nat.Nat) { unrankScan(&identity, d, p, count, r) },
		}
	},
}

func shape(m, k int) binom.Shape { return binom.Shape{M: m, K: k} }

func shapes(sides [][2]int) (all []binom.Shape) {
	for _, s := range sides {
		all = append(all, shape(s[0], s[1]))
	}
	return all
}

// asSpec returns the space whose combinations are the offsets of p.
func asSpec(p binom.Shape) oracle.Spec {
	return oracle.Spec{N: p.M + 1, K: p.K, Colex: true, Repetition: true}
}

func (kn *method) check(t *testing.T, p binom.Shape, d []int, r *big.Int) {
	if got := kn.rank(d); !slices.Equal(got, r.Bits()) {
		t.Fatalf("%v: rank of %v = %.80s, want %.80s", p, d[:min(len(d), 70)], got.Int().String(), r.String())
	}
	got := slices.Repeat([]int{-7}, p.K)
	if kn.unrank(got, nat.Nat(nil).Set(r.Bits())); !slices.Equal(got, d) {
		t.Fatalf("%v: unrank of %.80s = %v, want %v", p, r.String(), got[:min(len(d), 70)], d[:min(len(d), 70)])
	}
}

// predecessor returns the offsets just before d in colex order, if
// there are any.
func predecessor(d []int) ([]int, bool) {
	i := slices.IndexFunc(d, func(x int) bool { return x > 0 })
	if i < 0 {
		return nil, false
	}
	return slices.Concat(slices.Repeat([]int{d[i] - 1}, i+1), d[i+1:]), true
}

// forEachKernel runs test with the usual crossovers, and with ones so low that
// small shapes go through the big arithmetic and the recursion of the scan.
func forEachKernel(t *testing.T, test func(t *testing.T, newKernel func(binom.Shape) *method)) {
	for name, newKernel := range kernels {
		t.Run(name, func(t *testing.T) { test(t, newKernel) })
	}
	t.Run("sparse/big", func(t *testing.T) {
		oracle.Lower(t, &directTerms, 0)
		test(t, kernels["sparse"])
	})
	t.Run("sparse/binomials", func(t *testing.T) {
		oracle.Lower(t, &scaledBits, 200)
		test(t, kernels["sparse"])
	})
	t.Run("scan/leaves", func(t *testing.T) {
		oracle.Lower(t, &leafWords, 0)
		test(t, kernels["scan"])
	})
	for steps, cancel := range map[int]int{1: 13, 5: 100} {
		t.Run("scan/tree", func(t *testing.T) {
			oracle.Lower(t, &leafSteps, steps)
			oracle.Lower(t, &leafWords, 0)
			oracle.Lower(t, &treeWords, 0)
			oracle.Lower(t, &treePercent, 300)
			oracle.Lower(t, &cancelSteps, cancel)
			test(t, kernels["scan"])
		})
	}
}

func TestKernelsExhaustively(t *testing.T) {
	forEachKernel(t, func(t *testing.T, newKernel func(binom.Shape) *method) {
		for m := range oracle.Short(6, 8) {
			for k := 1; k < 8; k++ {
				p := shape(m, k)
				kn := newKernel(p)
				for r, d := range asSpec(p).Enumerate() {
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
	rng, cases := oracle.Seeded(4), map[binom.Shape][]pair{}
	for _, p := range shapes([][2]int{
		{34, 33}, {994, 6}, {18575, 5}, {145052, 4}, {4801277, 3}, {math.MaxInt32 - 1, 2},
		{50, 50}, {128, 128}, {502, 9}, {300, 250}, {40, 300}, {5000, 120},
		{1e9, 8}, {4000, 20}, {math.MaxInt - 1, 4}, {1e9, 60}, {math.MaxInt - 1, 2}, {math.MaxInt - 1, 45},
	}) {
		for i := range len(oracle.Patterns) * oracle.Short(1, 2) {
			d := asSpec(p).Patterned(rng, i%len(oracle.Patterns))
			r := asSpec(p).Rank(d)
			cases[p] = append(cases[p], pair{d, r})
			if before, ok := predecessor(d); ok {
				cases[p] = append(cases[p], pair{before, oracle.Plus(r, -1)})
			}
		}
	}
	forEachKernel(t, func(t *testing.T, newKernel func(binom.Shape) *method) {
		for p, pairs := range cases {
			if p.M > 1e5 && p.M <= 1e7 && t.Name() != "TestKernelsOnBoundaries/direct" {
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

// TestTablesAtEveryEntry checks both sides of each boundary that a guide
// must find.
func TestTablesAtEveryEntry(t *testing.T) {
	for _, p := range shapes([][2]int{{43, 6}, {31, 32}, {1024, 6}, {4095, 3}, {64, 40}, {512, 9}}) {
		for _, name := range []string{"table", "wide", "direct"} {
			kn := kernels[name](p)
			for i := 0; i < p.K && kn != nil; i++ {
				for top := 1; top <= p.M; top += oracle.Short(7, 1) {
					d := slices.Concat(make([]int, i), slices.Repeat([]int{top}, p.K-i))
					r := oracle.Binomial(uint64(top+p.K), uint64(p.K))
					r.Sub(r, oracle.Binomial(uint64(top+i), uint64(i)))
					kn.check(t, p, d, r)
					before, _ := predecessor(d)
					kn.check(t, p, before, oracle.Plus(r, -1))
				}
			}
		}
	}
}

// TestCorrectTerm starts the correction from guesses far worse than real ones.
func TestCorrectTerm(t *testing.T) {
	const d, j, x = 996, 5, 1000
	first, next := oracle.Binomial(x, j).Uint64(), oracle.Binomial(x+1, j).Uint64()
	for guess := d - 3; guess <= d+3; guess++ {
		for _, r := range []uint64{first, next - 1} {
			if got, rest := correctTerm(guess, j, r); got != d || rest != r-first {
				t.Errorf("correctTerm(%d, %d, %d) = %d, %d, want %d, %d", guess, j, r, got, rest, d, r-first)
			}
		}
	}
}

// FuzzKernels passes any offsets, and those just before them, through every
// kernel with its crossovers lowered at will.
func FuzzKernels(f *testing.F) {
	f.Add([]byte{0, 0, 3, 200, 0, 1}, uint8(0), uint8(1), uint8(9))
	f.Add([]byte("the gaps between sixty or so offsets, which make a long rank"), uint8(1), uint8(5), uint8(40))
	f.Add([]byte("the gaps between sixty or so offsets, which make a long rank"), uint8(44), uint8(0), uint8(0))
	f.Fuzz(func(t *testing.T, gaps []byte, scale, leaf, cancel uint8) {
		if len(gaps) < 2 || len(gaps) > 200 {
			t.SkipNow()
		}
		oracle.Lower(t, &leafSteps, int(leaf)+1)
		oracle.Lower(t, &cancelSteps, int(cancel))
		for _, crossover := range []*int{&leafWords, &treeWords, &directTerms} {
			oracle.Lower(t, crossover, int(leaf%8))
		}
		oracle.Lower(t, &scaledBits, 20*int(cancel))
		var d []int
		m := 0
		for _, gap := range gaps {
			m += int(gap) << (int(scale) % (nat.WordBits - 16)) >> 4
			d = append(d, m)
		}
		p := shape(m, len(d)-1)
		d = d[:p.K]
		r := asSpec(p).Rank(d)
		for name, newKernel := range kernels {
			if name == "scan" && m > 20000 {
				continue
			}
			if kn := newKernel(p); kn != nil {
				kn.check(t, p, d, r)
				if before, ok := predecessor(d); ok {
					kn.check(t, p, before, oracle.Plus(r, -1))
				}
			}
		}
	})
}
