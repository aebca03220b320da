package combinadic

import (
	"fmt"
	"iter"
	"math/bits"
	"strconv"

	"example.com/combinadic/internal/cursor"
)

// RankMask returns the rank of the combination whose elements are the
// set bits of mask. Bit 0 stands for the smallest element of s, even with
// [OneBasedElements]. In [Colex] order, among masks with the same number of set
// bits, a larger mask has a larger rank.
//
// Masks need a space from [New] or [NewSizeRange], n <= 64 and no [Repetition].
// Any other space gives [ErrArgument].
func (s *Space) RankMask(mask uint64) (uint64, error) {
	// These are the fast paths for a space from New, and the dense one is
	// inlined whole. In a space that is not plain, the plain numbering is zero,
	// so neither applies.
	switch lists := s.plainLists(); {
	case s.hasLimits: // limits of 1 make a plain space, but it offers no masks
	case lists.IsDense() && mask>>uint(s.n) == 0:
		if r, size := lists.RankDense(lists.MirrorIfLex(mask)); size == s.k {
			return s.first + r, nil
		}
	case lists.HasMask(mask):
		return s.first + lists.RankMask(mask), nil
	}
	size := bits.OnesCount64(mask)
	if !s.hasMasks() || size < s.minK || size > s.k || mask>>s.n != 0 {
		return 0, s.maskError(mask)
	}
	r := s.first + s.rankMask(mask, size)
	if r < s.first {
		return 0, overflowError("this rank in "+s.String(), "RankBig on a combination rather than its mask")
	}
	return r, nil
}

// UnrankMask returns the combination at position r as a mask.
// It is the inverse of [Space.RankMask].
func (s *Space) UnrankMask(r uint64) (uint64, error) {
	switch {
	case !s.hasMasks():
		return 0, s.maskError(0)
	case !s.hasRank(r):
		return 0, s.rankError(bigUint(r))
	}
	return s.unrankMask(r - s.first), nil
}

// RangeMask is [Space.Range] over masks: it returns an iterator over the ranks
// lo <= r < hi, each with its [Space.UnrankMask]. It serves the spaces that
// [Space.RankMask] does, and takes the bounds that Range does.
//
// Take both values, as in "for _, mask := range seq": a loop with one variable
// compiles too, but gets the ranks. As with Range, no hi reaches the rank
// math.MaxUint64, the last in the power set of 64; use UnrankMask for that one.
//
// A step takes O(1) time, whatever k is, and allocates nothing.
// Runs of the iterator may nest or be concurrent.
func (s *Space) RangeMask(lo, hi uint64) (iter.Seq2[uint64, uint64], error) {
	if !s.hasMasks() {
		return nil, s.maskError(0)
	}
	if err := s.checkBounds(lo, hi); err != nil {
		return nil, err
	}
	return func(yield func(uint64, uint64) bool) {
		for r := lo; r < hi; { // one size at a time
			mask, end := s.unrankMask(r-s.first), hi
			if s.minK < s.k {
				last := s.lastOfSize(bits.OnesCount64(mask))
				end = s.first + min(last, hi-1-s.first) + 1
			}
			if !cursor.WalkMasks(mask, s.n, s.opts.has(Colex), s.opts.has(Reverse), r, end, yield) {
				return
			}
			r = end
		}
	}, nil
}

// lastOfSize returns the rank, counted from 0, of the last mask in s that has
// size bits set.
func (s *Space) lastOfSize(size int) uint64 {
	last := uint64(1)<<size - 1
	if !s.opts.has(Reverse) {
		last <<= s.n - size
	}
	return s.rankMask(last, size)
}

// maskError says why mask is not a combination of s, or that s has no
// masks at all.
func (s *Space) maskError(mask uint64) error {
	switch {
	case !s.hasMasks():
		return fmt.Errorf("%w: masks need n <= 64 and no Repetition in a space from New or NewSizeRange, and this space is %s", ErrArgument, s.String())
	case s.class == empty:
		return fmt.Errorf("%w: mask %#x is not in %s, as the space is empty", ErrCombination, mask, s.String())
	case mask>>s.n != 0:
		return fmt.Errorf("%w: mask %#x has bit %d set, want only the low %d bits", ErrCombination, mask, bits.Len64(mask)-1, s.n)
	}
	want := strconv.Itoa(s.k)
	if s.minK < s.k {
		want = fmt.Sprintf("%d to %d", s.minK, s.k)
	}
	return fmt.Errorf("%w: mask %#x has %d bits set, want %s", ErrCombination, mask, bits.OnesCount64(mask), want)
}
