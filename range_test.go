package combinadic_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

func TestRangeAgainstEnumeration(t *testing.T) {
	t.Parallel()
	for _, sp := range smallSpecs(oracle.Short(2, 3)) {
		s, all, base := sp.space(), sp.enumerate(), sp.one(OneBasedRanks)
		if len(all) > 10 {
			continue
		}
		for lo := range len(all) + 3 {
			for hi := range len(all) + 3 {
				seq, err := s.Range(nil, uint64(lo), uint64(hi))
				bigLo, bigHi := big.NewInt(int64(lo)), big.NewInt(int64(hi))
				bigSeq, bigErr := s.RangeBig(make([]int, sp.k), bigLo, bigHi)
				if lo < base || lo > hi || hi > len(all)+base {
					wantError(t, err, ErrRange)
					wantError(t, bigErr, ErrRange)
					continue
				}
				bigLo.SetInt64(-1) // the bounds are not kept
				bigHi.SetInt64(-1)
				want := all[lo-base : hi-base]
				for range 2 {
					var got [][]int
					for r, c := range seq {
						if got = append(got, c); r != uint64(lo+len(got)-1) {
							t.Fatalf("%v: Range(%d, %d) yields rank %d", s, lo, hi, r)
						}
					}
					if !equalAll(got, want) || !equalAll(collect(bigSeq, -1), want) {
						t.Fatalf("%v: wrong range %d, %d", s, lo, hi)
					}
					for range seq {
						break
					}
					collect(bigSeq, 1)
				}
			}
		}
	}
}

func TestShard(t *testing.T) {
	for _, sp := range []spec{{3, 5, 0}, {3, 5, OneBased}, {4, 0, 0}, {7, 3, OneBased}, {67, 33, Colex}, {100, 50, OneBased}} {
		s, count := sp.space(), sp.count()
		for _, m := range []int{1, 2, 7, 50, math.MaxInt} {
			for _, i := range []int{0, m / 3, m - 1} {
				lo, hi, err := s.Shard(i, m)
				for j, got := range []*big.Int{lo, hi} {
					want := new(big.Int).Mul(count, big.NewInt(int64(i+j)))
					want = oracle.Plus(want.Div(want, big.NewInt(int64(m))), sp.one(OneBasedRanks))
					if err != nil || got.Cmp(want) != 0 {
						t.Fatalf("%v: Shard(%d, %d) = %d, %d, %v", s, i, m, lo, hi, err)
					}
				}
			}
		}
	}
	for _, sp := range smallSpecs(3) {
		s := sp.space()
		var got [][]int
		for i := range 4 {
			lo, hi, _ := s.Shard(i, 4)
			got = slices.AppendSeq(got, must(s.RangeBig(nil, lo, hi)))
		}
		if !equalAll(got, sp.enumerate()) {
			t.Fatalf("%v: the shards do not cover the space", s)
		}
	}
}

// TestLastShard has ends on both sides of 2^64, the first number that is no uint64.
func TestLastShard(t *testing.T) {
	for _, first := range []Option{0, OneBasedRanks} {
		allOnes := productModel(plainModel(1<<16-1, 1, first), plainModel(1<<16+1, 1, first), plainModel(641, 1, first), plainModel(6700417, 1, first))
		for _, m := range []model{sizeRangeModel(64, 2, 64, first), sizeRangeModel(64, 1, 64, first), sizeRangeModel(64, 0, 64, first), allOnes} {
			lo, hi, _ := m.s.Shard(3, 4)
			must(m.s.RangeBig(nil, lo, hi))
			got := collect(must(m.s.RangeBig(nil, oracle.Plus(hi, -2), hi)), -1)
			if len(got) != 2 || oracle.Plus(m.rank(got[1]), 1).Cmp(m.count) != 0 || len(collect(must(m.s.RangeBig(nil, hi, hi)), -1)) != 0 {
				t.Errorf("%v ends with %v", m.s, got)
			}
			wantError(t, errOf(m.s.RangeBig(nil, lo, oracle.Plus(hi, 1))), ErrRange, "want hi <= "+hi.String())
		}
	}
}
