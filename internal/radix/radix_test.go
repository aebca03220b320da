package radix

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/oracle"
)

func TestPushAndPop(t *testing.T) {
	for _, c := range []struct {
		r, digit, radix uint64
		fits            bool
		want            uint64
		ok              bool
	}{
		{12, 3, 10, true, 123, true},
		{math.MaxUint64 / 10, 5, 10, true, math.MaxUint64, true},
		{math.MaxUint64 / 10, 6, 10, true, 0, false},
		{1 << 32, 0, 1 << 32, true, 0, false},
		{0, math.MaxUint64, 0, false, math.MaxUint64, true},
		{1, 0, 0, false, 0, false},
	} {
		got, ok := Push(c.r, c.digit, c.radix, c.fits)
		if r, digit := Pop(got, c.radix, c.fits); ok != c.ok || ok && (got != c.want || r != c.r || digit != c.digit) {
			t.Errorf("%+v: Push gives %d, %v", c, got, ok)
		}
	}
}

// system returns the system of the radices, which counts how often it asks for each.
func system(radices []*big.Int) (s *System, asked []int) {
	asked = make([]int, len(radices))
	return New(len(radices),
		func(i int) nat.Nat { asked[i]++; return radices[i].Bits() },
		func(i int) (lo, hi uint64) { return uint64(radices[i].BitLen() - 1), uint64(radices[i].BitLen()) }), asked
}

func TestAgainstHorner(t *testing.T) {
	rng := oracle.Seeded(1)
	for n := 1; n < 70; n++ {
		radices, count := make([]*big.Int, n), big.NewInt(1)
		for i := range radices {
			radices[i] = oracle.Plus(oracle.RandomBelow(rng, new(big.Int).Lsh(big.NewInt(1), uint(rng.IntN(1+n*4)))), 1)
			count.Mul(count, radices[i])
		}
		s, _ := system(radices)
		for _, zeros := range []int{n, n - 1, rng.IntN(n), 0, -1} {
			digits, want := make([]*big.Int, n), new(big.Int)
			for i, radix := range radices {
				if digits[i] = oracle.RandomBelow(rng, radix); i < zeros {
					digits[i].SetInt64(0)
				} else if zeros < 0 {
					digits[i] = oracle.Plus(radix, -1)
				}
				want.Mul(want, radix).Add(want, digits[i])
			}
			got := make([]*big.Int, n)
			s.Split(want.Bits(), func(i int, digit nat.Nat) { got[i] = digit.Int(); clear(digit) })
			if r := s.Join(func(i int) nat.Nat { return digits[i].Bits() }); r.Int().Cmp(want) != 0 || fmt.Sprint(got) != fmt.Sprint(digits) {
				t.Fatalf("radices %d: %d is not paired with %d", radices, digits, want)
			}
		}
		if lo, hi := s.Bits(); s.Count().Int().Cmp(count) != 0 || uint64(count.BitLen()) <= lo || uint64(count.BitLen()) > hi {
			t.Fatalf("radices %d: wrong count or bounds", radices)
		}
	}
}

func TestWorkFollowsTheNumber(t *testing.T) {
	const n = 1000
	s, asked := system(slices.Repeat([]*big.Int{big.NewInt(1e9)}, n))
	roundTrip := func(r nat.Nat) {
		digits := make([]nat.Nat, n)
		s.Split(r, func(i int, digit nat.Nat) { digits[i] = slices.Clone(digit) })
		s.Join(func(i int) nat.Nat { return digits[i] })
	}
	if roundTrip(oracle.Binomial(400, 200).Bits()); slices.Max(asked[:n-50]) != 0 {
		t.Error("a short number reached the high radices")
	}
	last := nat.Nat(nil).Set(s.Count()).SubWord(1)
	clear(asked)
	if roundTrip(last); slices.Max(asked) > 2 {
		t.Error("a partial product was computed again")
	}
}
