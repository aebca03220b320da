package combinadic

import (
	"fmt"
	"math/bits"
)

// RankMask returns the rank of the combination whose elements are the k set
// bits of mask. Bit 0 is the smallest element of s, whatever its base. In
// [Colex] order, masks ascend with their ranks.
//
// Masks need n <= 64 and no [Repetition].
func (s *Space) RankMask(mask uint64) (uint64, error) {
	if !s.hasMasks() || bits.OnesCount64(mask) != s.k || mask>>s.n != 0 {
		return 0, s.maskError(mask)
	}
	return s.first + s.plain.RankMask(mask), nil
}

// UnrankMask returns the combination at position r as a mask.
// It is the inverse of [Space.RankMask].
func (s *Space) UnrankMask(r uint64) (uint64, error) {
	switch {
	case !s.hasMasks():
		return 0, s.maskError(0)
	case !s.holds(r):
		return 0, s.rankError(bigUint(r))
	}
	return s.plain.UnrankMask(r - s.first), nil
}

func (s *Space) hasMasks() bool {
	return s.kind == nil && !s.limited && s.n <= 64 && !s.opts.has(Repetition)
}

// maskError describes a mask that is not a combination of s.
func (s *Space) maskError(mask uint64) error {
	if !s.hasMasks() {
		return fmt.Errorf("%w: masks need n <= 64 and no Repetition in a space from New, and this space is %s", ErrArgument, s.String())
	}
	if ones := bits.OnesCount64(mask); ones != s.k {
		return fmt.Errorf("%w: mask %#x has %d bits set, want %d", ErrCombination, mask, ones, s.k)
	}
	return fmt.Errorf("%w: mask %#x has bit %d set, want only the low %d bits", ErrCombination, mask, bits.Len64(mask)-1, s.n)
}
