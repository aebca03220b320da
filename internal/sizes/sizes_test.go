package sizes

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/oracle"
	"example.com/combinadic/internal/oracle/cursortest"
)

// TestEveryBoundary checks both sides of the start of each size, with memory
// for a checkpoint at every size, at some, and at none.
func TestEveryBoundary(t *testing.T) {
	for _, g := range []Range{{N: 0}, {N: 1, Max: 1}, {N: 9, Min: 4, Max: 4}, {N: 70, Max: 70}, {N: 200, Min: 90, Max: 180}, {N: 70, Min: 1, Max: 70}, {N: 99, Min: 7, Max: 60}, {N: math.MaxInt, Min: 2, Max: 20}} {
		for flags := range 12 {
			g.Repetition, g.Reverse = flags&1 != 0, flags&2 != 0
			s, before := newSums(g, []int{0, 1000, 1 << 20}[flags/4]), new(big.Int)
			for i := 0; i <= g.Max-g.Min; i++ {
				count := oracle.Spec{N: g.N, K: g.size(i), Repetition: g.Repetition}.Count()
				if got := s.countBefore(nil, i).Int(); got.Cmp(before) != 0 || g.index(g.size(i)) != i {
					t.Fatalf("%+v: %d come before size %d, want %d", g, got, g.size(i), before)
				}
				for _, want := range []*big.Int{new(big.Int), oracle.Plus(count, -1)} {
					if at, rest := s.locate(new(big.Int).Add(before, want).Bits()); at != i || rest.Int().Cmp(want) != 0 {
						t.Fatalf("%+v: rank %d of size %d is put at %d of %d", g, want, g.size(i), rest.Int(), g.size(at))
					}
				}
				before.Add(before, count)
			}
			if lo, hi := g.Bits(); s.count().Int().Cmp(before) != 0 || uint64(before.BitLen()) <= lo || uint64(before.BitLen()) > hi {
				t.Fatalf("%+v: wrong count or bounds", g)
			}
		}
	}
}

func TestShortRanksSkipTheWalk(t *testing.T) {
	s := newSums(Range{N: 1e5, Max: 1e5}, 1<<19)
	s.walkOnce = func() ([]checkpoint, nat.Nat) { panic("walked") }
	r := oracle.Binomial(1e5, 40)
	if i, rest := s.locate(slices.Clone(r.Bits())); i != 40 || s.countBefore(nil, i).Add(rest).Int().Cmp(r) != 0 {
		t.Errorf("C(n, 40) is put at size %d", i)
	}
}

func TestCountingMostSizesSkipsTheWalk(t *testing.T) {
	const n = 200000
	powerSet := new(big.Int).Lsh(big.NewInt(1), n)
	for _, c := range []struct{ minK, maxK, leftOut int }{{0, n, 0}, {1, n, 1}, {1, n - 1, 2}, {2, n, 1 + n}, {1, n - 2, 2 + n}} {
		for _, reverse := range []bool{false, true} {
			s := newSums(Range{N: n, Min: c.minK, Max: c.maxK, Convention: kernel.Convention{Reverse: reverse}}, 1<<19)
			s.walkOnce = func() ([]checkpoint, nat.Nat) { panic("walked") }
			if s.count().Int().Cmp(oracle.Plus(powerSet, -c.leftOut)) != 0 {
				t.Errorf("%+v: wrong count", c)
			}
		}
	}
}

func TestCursor(t *testing.T) {
	for _, g := range []Range{{N: 0}, {N: 1, Max: 1}, {N: 2, Max: 2}, {N: 5, Max: 5}, {N: 6, Min: 2, Max: 4}, {N: 4, Min: 3, Max: 3}} {
		for flags := range 32 {
			g.AsCounts = flags&16 != 0
			g.Convention = kernel.Convention{Colex: flags&1 != 0, Reverse: flags&2 != 0, Repetition: flags&4 != 0, Lowest: flags >> 3 & 1}
			sp := oracle.Spec{N: g.N, Colex: g.Colex, Reverse: g.Reverse, Repetition: g.Repetition, Lowest: g.Lowest}
			all := oracle.SizeRange{Spec: sp, Min: g.Min, Max: g.Max}.Enumerate()
			if g.AsCounts {
				all = oracle.AllCounts(all, g.N, g.Lowest)
			}
			if err := cursortest.Check(New(g, 0).Cursor(), g.AsCounts, cursortest.Stretches(all)); err != nil {
				t.Fatalf("%+v: %v", g, err)
			}
		}
	}
}
