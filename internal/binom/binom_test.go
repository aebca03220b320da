package binom

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/oracle"
)

func checkCount(t *testing.T, p Shape) {
	t.Helper()
	want := oracle.Binomial(uint64(p.M)+uint64(p.K), uint64(p.K))
	if got := p.CountNat(nil); !slices.Equal(got, want.Bits()) || p.Fits() != want.IsUint64() {
		t.Fatalf("the count of %v is %d, want %d", p, got.Int(), want)
	}
	if lo, hi := p.Bits(); uint64(want.BitLen()) <= lo || uint64(want.BitLen()) > hi {
		t.Fatalf("the count of %v has %d bits, but Bits gives %d and %d", p, want.BitLen(), lo, hi)
	}
	if log, length := p.Log2Count(), float64(want.BitLen()); p.M > 0 && p.K > 0 && (log > length || log < length-2) {
		t.Fatalf("the count of %v has %v bits, but Log2Count gives %v", p, length, log)
	}
}

func TestCount(t *testing.T) {
	for _, crossover := range []int{0, cancelTerms} {
		oracle.Lower(t, &cancelTerms, crossover)
		for n := range oracle.Short(90, 150) {
			for k := range n + 1 {
				checkCount(t, Shape{n - k, k})
			}
		}
		for _, m := range []int{0, 1, 2, 5, 61, 62, 63, 500, 1 << 20, math.MaxInt} {
			for k := range 130 {
				checkCount(t, Shape{m, k})
			}
		}
	}
	checkCount(t, Shape{11000, 9000})
}

func TestWidest(t *testing.T) {
	for k := uint64(1); k <= MaxWordTerms; k++ {
		n := Widest[k] + k
		want := oracle.Binomial(n, k)
		if !want.IsUint64() || n < math.MaxUint64 && oracle.Binomial(n+1, k).IsUint64() {
			t.Errorf("Widest[%d] = %d is not the last that fits", k, Widest[k])
		}
		if got := Choose(n, int(k)); got != want.Uint64() {
			t.Errorf("Choose(%d, %d) = %d, want %d", n, k, got, want)
		}
	}
}

func TestCommonFactor(t *testing.T) {
	lcm := big.NewInt(1)
	for n := int64(1); n < 300; n++ {
		lcm.Mul(lcm, big.NewInt(n/new(big.Int).GCD(nil, nil, lcm, big.NewInt(n)).Int64()))
		want := new(big.Int).MulRange(1, n)
		if got := CommonFactor(nil, uint(n)); !slices.Equal(got, want.Quo(want, lcm).Bits()) {
			t.Fatalf("CommonFactor(%d) = %d, want %d", n, got.Int(), want)
		}
	}
}

func FuzzCount(f *testing.F) {
	f.Add(1000, uint8(200), uint8(0))
	f.Add(math.MaxInt, uint8(3), uint8(32))
	f.Fuzz(func(t *testing.T, m int, k, crossover uint8) {
		oracle.Lower(t, &cancelTerms, int(crossover))
		checkCount(t, Shape{m & math.MaxInt, int(k)})
	})
}

func BenchmarkCrossover(b *testing.B) {
	for _, p := range []Shape{{1e6, 20}, {1e9, 100}} {
		oracle.Crossover(b, fmt.Sprintf("cancelTerms/%dof%d", p.K, p.M), &cancelTerms, func() func(int) {
			var z nat.Nat
			return func(int) { z = p.CountNat(z) }
		})
	}
}
