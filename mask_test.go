package combinadic_test

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

func TestMasksAgainstEnumeration(t *testing.T) {
	for _, sp := range smallSpecs(oracle.Short(4, 6)) {
		s := sp.space()
		if sp.o&Repetition != 0 {
			wantError(t, errOf(s.RankMask(0)), ErrArgument, "Repetition")
			wantError(t, errOf(s.UnrankMask(99)), ErrArgument, "Repetition")
			continue
		}
		r, ranks, previous := uint64(sp.one(OneBasedRanks)), map[uint64]uint64{}, uint64(0)
		wantError(t, errOf(s.UnrankMask(r-1)), ErrRange)
		for _, c := range sp.enumerate() {
			mask := must(s.UnrankMask(r))
			if mask != sp.mask(c) || sp.o&(Colex|Reverse) == Colex && mask < previous {
				t.Fatalf("%v: UnrankMask(%d) = %b, want %v", s, r, mask, c)
			}
			ranks[mask], previous = r, mask
			r++
		}
		wantError(t, errOf(s.UnrankMask(r)), ErrRange)
		for mask := range uint64(2) << sp.n {
			got, err := s.RankMask(mask)
			if want, ok := ranks[mask]; !ok {
				wantError(t, err, ErrCombination)
			} else if err != nil || got != want {
				t.Fatalf("%v: RankMask(%b) = %d, %v, want %d", s, mask, got, err, want)
			}
		}
	}
}

func TestWideMasks(t *testing.T) {
	rng := oracle.Seeded(14)
	for _, n := range []int{33, 63, 64} {
		for k := 1; k <= n; k += oracle.Short(9, 1) {
			sp := spec{n, k, conventions[rng.IntN(32)] &^ Repetition}
			s, counted := sp.space(), MustNew(n, k, sp.o, AsCounts)
			for pattern := range 3 {
				c := sp.patterned(rng, pattern)
				r, mask := sp.rank(c).Uint64(), sp.mask(c)
				if must(s.RankMask(mask)) != r || must(s.UnrankMask(r)) != mask || must(s.Rank(oracle.Shuffled(rng, c))) != r {
					t.Fatalf("%v: mask %b is not paired with %d", s, mask, r)
				}
				if must(counted.RankMask(mask)) != r || must(counted.UnrankMask(r)) != mask {
					t.Fatalf("%v: mask %b is not paired with %d", counted, mask, r)
				}
				wantError(t, errOf(s.RankMask(mask&^(1<<bits.TrailingZeros64(mask)))), ErrCombination)
			}
		}
	}
	wantError(t, errOf(MustNew(65, 0).RankMask(0)), ErrArgument, "65", "64")
	wantError(t, errOf(MustNew(65, 2).UnrankMask(0)), ErrArgument, "65", "64")
}

// TestMasksOfEverySize checks each n and k in every order, at both ends and at
// random, and then with a bit added, dropped or moved past the top.
func TestMasksOfEverySize(t *testing.T) {
	t.Parallel()
	rng := oracle.Seeded(46)
	for n := 1; n <= 64; n++ {
		for k := range n + 1 {
			for _, order := range oracle.Short(orders[(n+k)%4:][:1], orders) {
				sp := spec{n, k, order | oneOf(rng, 0, OneBased)}
				m := sp.model()
				var mask uint64
				for _, pattern := range oracle.Short([]int{1, 2, 0}, []int{1, 2, 0, 0, 0}) { // first, last and random
					c := sp.patterned(rng, pattern)
					r := sp.rank(c).Uint64()
					mask = sp.mask(c)
					if must(m.s.RankMask(mask)) != r || must(m.s.UnrankMask(r)) != mask || !slices.Equal(must(m.s.Unrank(nil, r)), c) {
						t.Fatalf("%v: mask %b is not paired with %d", m.s, mask, r)
					}
				}
				fewer := mask & (mask - 1)
				for _, bad := range []uint64{fewer, mask | (mask + 1), fewer | 1<<n, mask | 1<<n, fewer | 1<<63, math.MaxUint64} {
					m.checkMask(t, bad)
				}
			}
		}
	}
}

// TestDenseSpacesWithoutMasks has spaces whose numbering ranks dense masks,
// though they offer none.
func TestDenseSpacesWithoutMasks(t *testing.T) {
	dense := plainModel(32, 16, Lex)
	for _, m := range []model{boundedModel(repeat(32, 1), 16, Lex), dealModel(32, []int{16}, Lex), productModel(dense), shuffledModel(dense, 1)} {
		m.checkMask(t, 0xffff)
		wantError(t, errOf(m.s.UnrankMask(0)), ErrArgument, "masks need")
		m.checkSome(t)
	}
}

// checkRangeMask checks the ranks lo <= r < hi against UnrankMask, and that the
// walk can stop early.
func checkRangeMask(t *testing.T, s *Space, lo, hi uint64) {
	t.Helper()
	seq := must(s.RangeMask(lo, hi))
	for _, end := range []uint64{lo + (hi-lo+1)/2, hi} {
		next := lo
		for r, mask := range seq {
			if r != next || r >= hi || mask != must(s.UnrankMask(r)) {
				t.Fatalf("%v: the range from %d has %d, %b at %d", s, lo, r, mask, next)
			}
			if next++; next == end && end < hi {
				break
			}
		}
		if next != end {
			t.Fatalf("%v: the range from %d up to %d ends at %d", s, lo, end, next)
		}
	}
}

// maskOptions is every convention that has masks, with and without AsCounts.
func maskOptions() (all []Option) {
	for _, o := range conventions {
		if o&Repetition == 0 {
			all = append(all, o, o|AsCounts)
		}
	}
	return all
}

func TestRangeMaskInSmallSpaces(t *testing.T) {
	t.Parallel()
	for _, o := range maskOptions() {
		for n := range oracle.Short(4, 8) {
			for k := range n + 2 {
				for _, s := range []*Space{MustNew(n, k, o), must(NewSizeRange(n, 0, k, o)), must(NewSizeRange(n, k, n+1, o))} {
					first := uint64(firstRank(s))
					end := first + must(s.Count())
					for lo := first; lo <= end; lo++ {
						checkRangeMask(t, s, lo, end)
						checkRangeMask(t, s, lo, min(lo+lo%3, end))
					}
					for _, bounds := range [][2]uint64{{first - 1, end}, {first, end + 1}, {end + 1, end + 1}, {end, first - 1}, {2, 1}} {
						seq, err := s.RangeMask(bounds[0], bounds[1])
						if want := errOf(s.Range(nil, bounds[0], bounds[1])); fmt.Sprint(err) != fmt.Sprint(want) || (seq == nil) != (want != nil) {
							t.Fatalf("%v: the bounds %v give %v, want %v", s, bounds, err, want)
						}
					}
				}
			}
		}
	}
}

// TestRangeMaskAtTheTop walks across both ends of every size, where a sum
// can overflow.
func TestRangeMaskAtTheTop(t *testing.T) {
	t.Parallel()
	rng := oracle.Seeded(35)
	around := func(s *Space, r uint64) {
		first, end := uint64(firstRank(s)), oracle.Plus(s.CountBig(), firstRank(s))
		if !end.IsUint64() {
			end.SetUint64(math.MaxUint64)
		}
		r = min(r, end.Uint64())
		checkRangeMask(t, s, r-min(r-first, 70), r+min(end.Uint64()-r, 70))
	}
	for _, o := range oracle.Short(orders, maskOptions()) {
		for _, n := range []int{32, 63, 64} {
			all := must(NewSizeRange(n, 0, n, o))
			around(all, math.MaxUint64)
			for k := 0; k <= n; k += oracle.Short(8, 1) {
				s := MustNew(n, k, o)
				for _, r := range []uint64{1, 1 + rng.Uint64N(must(s.Count())), math.MaxUint64} {
					around(s, r)
				}
				if r, err := all.RankMask(1<<k - 1); err == nil { // the last of 2^64 may have no uint64 rank
					around(all, r)
				}
			}
		}
	}
}

func TestRangeMaskNeedsMasks(t *testing.T) {
	lotto := MustNew(49, 6)
	for _, s := range []*Space{
		MustNew(65, 2), MustNew(5, 2, Repetition), must(NewSizeRange(65, 0, 1)), must(NewBounded([]int{1, 1}, 1)),
		must(NewDeal(4, []int{2})), must(NewProduct(lotto)).Space(), lotto.Shuffled(1),
	} {
		wantError(t, errOf(s.RangeMask(2, 1)), ErrArgument, errOf(s.UnrankMask(0)).Error())
	}
	checkRangeMask(t, new(Space), 0, 1)
}

func TestRangeMaskRuns(t *testing.T) {
	var pairs []uint64
	seq := must(MustNew(2, 1).RangeMask(0, 2))
	for _, outer := range seq {
		for _, inner := range seq {
			pairs = append(pairs, 10*outer+inner)
		}
	}
	if !slices.Equal(pairs, []uint64{11, 12, 21, 22}) {
		t.Errorf("nested runs give %v", pairs)
	}
}
