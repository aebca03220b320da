package combinadic

import (
	"math/big"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// Unrank returns the combination of k out of n elements at position r.
// It is [Space.Unrank] for a single call, and builds no table.
func Unrank(n, k int, r uint64, opts ...Option) ([]int, error) {
	o := joinOptions(opts)
	if o.listsElements() {
		if c := kernel.UnrankOnce(n, k, o.convention(), r-o.firstRank()); c != nil {
			return c, nil
		}
	}
	var s Space
	if err := s.initPlain(n, k, o); err != nil {
		return nil, err
	}
	return s.Unrank(nil, r)
}

// UnrankBig is like [Unrank] for a rank of any size.
func UnrankBig(n, k int, r *big.Int, opts ...Option) ([]int, error) {
	var s Space
	if err := s.initPlain(n, k, joinOptions(opts)); err != nil {
		return nil, err
	}
	return s.UnrankBig(nil, r)
}

// Unrank returns the combination at position r in s, in buf if buf has the
// capacity [Space.Width].
//
// The elements of the result ascend. In a deal or a product they ascend within
// each group or part, and with [AsCounts] the result is counts instead.
//
// Unrank works in a space of any size. It returns [ErrRange] if s has no rank r.
func (s *Space) Unrank(buf []int, r uint64) ([]int, error) {
	if !s.hasRank(r) {
		return nil, s.rankError(bigUint(r))
	}
	return s.at(buf, r-s.first), nil
}

// UnrankBig is like [Space.Unrank] for a rank of any size.
func (s *Space) UnrankBig(buf []int, r *big.Int) ([]int, error) {
	if r != nil && r.IsUint64() {
		return s.Unrank(buf, r.Uint64())
	}
	var bufs [2]nat.Buf
	fromZero, count, err := s.checkRank(&bufs, r)
	if err != nil {
		return nil, err
	}
	return s.atNat(buf, fromZero, count), nil
}
