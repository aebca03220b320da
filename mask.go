package combinadic

import (
	"fmt"
	"math/bits"
	"strconv"
)

// RankMask returns the rank of the combination whose elements are the set
// bits of mask. Bit 0 is the smallest element of s, whatever its base. In
// [Colex] order, masks of one size ascend with their ranks.
//
// Masks need a space from [New] or [NewSizeRange], n <= 64 and no [Repetition].
func (s *Space) RankMask(mask uint64) (uint64, error) {
	ones := bits.OnesCount64(mask)
	part, start := s, uint64(0)
	if kind, ok := s.kind.(*sizeRange); ok {
		part, start = kind.preparedOr(s, ones)
	}
	if !part.hasMasks() || part.kind != nil || ones != part.k || mask>>s.n != 0 {
		return 0, s.maskError(mask)
	}
	r, over := bits.Add64(part.plain.RankMask(mask), start, s.first)
	if over != 0 {
		return 0, overflowError("this rank in "+s.String(), "RankBig")
	}
	return r, nil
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
	r -= s.first
	if kind, ok := s.kind.(*sizeRange); ok {
		s, r = kind.locate(nil, r) // every part is prepared
	}
	return s.plain.UnrankMask(r), nil
}

func (s *Space) hasMasks() bool {
	_, sized := s.kind.(*sizeRange)
	return (sized || s.kind == nil && !s.limited) && s.n <= 64 && !s.opts.has(Repetition)
}

// maskError describes a mask that is not a combination of s.
func (s *Space) maskError(mask uint64) error {
	if !s.hasMasks() {
		return fmt.Errorf("%w: masks need n <= 64 and no Repetition in a space from New or NewSizeRange, and this space is %s", ErrArgument, s.String())
	}
	if mask>>s.n != 0 {
		return fmt.Errorf("%w: mask %#x has bit %d set, want only the low %d bits", ErrCombination, mask, bits.Len64(mask)-1, s.n)
	}
	want := strconv.Itoa(s.k)
	if s.kind != nil {
		want = "one of the " + s.String()
	}
	return fmt.Errorf("%w: mask %#x has %d bits set, want %s", ErrCombination, mask, bits.OnesCount64(mask), want)
}
