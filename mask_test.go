package combinadic_test

import (
	"math/bits"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

func (sp spec) mask(c []int) (mask uint64) {
	for _, e := range c {
		mask |= 1 << (e - sp.one(OneBasedElements))
	}
	return mask
}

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
