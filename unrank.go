package combinadic

import (
	"fmt"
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

// hasRank reports whether r is one of the ranks of s.
func (s *Space) hasRank(r uint64) bool {
	if s.class == wordSized {
		return r-s.first <= s.last // r < first wraps to MaxUint64, which is above any last
	}
	return s.class == bigSized && r >= s.first
}

// checkRank returns r counted from 0, or an error if s has no such rank.
// The length of r usually settles that. If it does not, checkRank computes
// the count, and returns that too. The results may be stored in bufs.
func (s *Space) checkRank(bufs *[2]nat.Buf, r *big.Int) (fromZero, count nat.Nat, err error) {
	switch {
	case r == nil:
		return nil, nil, errNilRank
	case s.class == empty || s.isBelowFirst(r) || s.isFarTooLong(r):
		return nil, nil, s.rankError(canonical(r))
	}
	fromZero = nat.Nat(bufs[0][:]).Set(r.Bits()).SubWord(uint(s.first))
	if leastBits, _ := s.bits(); uint64(fromZero.BitLen()) <= leastBits {
		return fromZero, nil, nil
	}
	count = s.countNat(bufs[1][:])
	if !fromZero.Less(count) {
		return nil, nil, s.outsideError(r, count.Int())
	}
	return fromZero, count, nil
}

// isBelowFirst reports whether r is below the first rank of s.
func (s *Space) isBelowFirst(r *big.Int) bool { return r.Sign() < 0 || r.Sign() == 0 && s.first == 1 }

// isFarTooLong reports whether the length of r alone rules it out as a rank of s,
// so that neither a copy of r nor the count is needed to refuse it.
// A number short enough to be shown in a message is never far too long.
func (s *Space) isFarTooLong(r *big.Int) bool {
	if r.BitLen() <= maxShownBits {
		return false
	}
	_, mostBits := s.bits()
	return uint64(r.BitLen()) > mostBits+1
}

// rankError describes a rank that s does not have. It avoids computing a big count if it can.
func (s *Space) rankError(r *big.Int) error {
	switch {
	case s.class == empty:
		return fmt.Errorf("%w: there is no rank %s, as the space is empty", ErrRange, show(r))
	case s.class == bigSized && s.isBelowFirst(r):
		return fmt.Errorf("%w: rank %s is below the first rank, %d", ErrRange, show(r), s.first)
	case s.class == bigSized && s.isFarTooLong(r):
		_, mostBits := s.bits()
		return fmt.Errorf("%w: rank %s is too large, as no rank of %s has more than %d bits", ErrRange, show(r), s.String(), mostBits)
	}
	return s.outsideError(r, s.CountBig())
}

// outsideError is rankError for a caller that has the count.
func (s *Space) outsideError(r, count *big.Int) error {
	hint := oneBasedHint(s.first == 0 && r.Cmp(count) == 0, OneBasedRanks)
	last := new(big.Int).Add(count, big.NewInt(int64(s.first)-1))
	return fmt.Errorf("%w: rank %s is outside %d..%s%s", ErrRange, show(r), s.first, show(last), hint)
}

// canonical returns r, or a plain zero if r is a zero with its sign set. GobDecode
// can make such a zero, and the methods of big.Int disagree on whether it is negative.
func canonical(r *big.Int) *big.Int {
	if len(r.Bits()) == 0 {
		return new(big.Int)
	}
	return r
}

func bigUint(v uint64) *big.Int {
	var buf [2]big.Word
	return nat.Nat(buf[:]).SetUint64(v).Int()
}

// ifRoom returns buf if its capacity is at least the width, and otherwise nil.
func ifRoom[T any](buf []T, width int) []T {
	if cap(buf) < width {
		return nil
	}
	return buf
}
