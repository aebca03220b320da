package combinadic

import (
	"cmp"
	"fmt"
	"iter"
	"math/big"

	"example.com/combinadic/internal/nat"
)

// This file says which ranks a space has, and walks ranges of them.

// Range returns an iterator over the ranks lo <= r < hi and their combinations.
// The bounds count as the ranks of s do, so the whole of a space with
// [OneBasedRanks] is 1, count+1. Range treats buf as [Space.Walk] does.
//
// Take both values, as in "for _, c := range seq": a loop with one variable compiles
// too, but gets the ranks. No hi reaches the rank math.MaxUint64, so to finish
// a space that has it, such as the power set of 64, use [Space.RangeBig].
func (s *Space) Range(buf []int, lo, hi uint64) (iter.Seq2[uint64, []int], error) {
	if err := s.checkBounds(lo, hi); err != nil {
		return nil, err
	}
	shared := &sharedBuf[int]{buf: buf}
	return func(yield func(uint64, []int) bool) {
		if lo == hi {
			return
		}
		r := lo
		for c := range s.walkFrom(shared, nat.Nat(nil).SetUint64(lo-s.first)) {
			if !yield(r, c) || r == hi-1 {
				break
			}
			r++
		}
	}, nil
}

// RangeBig is like [Space.Range] for bounds of any size,
// and yields the combinations without their ranks.
func (s *Space) RangeBig(buf []int, lo, hi *big.Int) (iter.Seq[[]int], error) {
	if lo == nil || hi == nil {
		return nil, errNilRank
	}
	lo, hi = canonical(lo), canonical(hi)
	if lo.Cmp(hi) > 0 || s.isBelowFirst(lo) || !s.canEndRange(hi) {
		return nil, s.boundsError(lo, hi)
	}
	start, length := new(big.Int).Sub(lo, bigUint(s.first)), new(big.Int).Sub(hi, lo)
	shared := &sharedBuf[int]{buf: buf}
	return func(yield func([]int) bool) {
		if length.Sign() == 0 {
			return
		}
		// No walk lasts 2^64 steps, so a longer range needs no counting.
		left, counted := length.Uint64(), length.IsUint64()
		for c := range s.walkFrom(shared, start.Bits()) {
			left--
			if !yield(c) || counted && left == 0 {
				break
			}
		}
	}, nil
}

// checkBounds returns an error unless s has all the ranks lo <= r < hi.
func (s *Space) checkBounds(lo, hi uint64) error {
	if lo > hi || lo < s.first || hi > s.first && !s.hasRank(hi-1) {
		return s.boundsError(bigUint(lo), bigUint(hi))
	}
	return nil
}

// canEndRange reports whether hi, which is not below the first rank of s, is at
// most one past the last rank.
func (s *Space) canEndRange(hi *big.Int) bool {
	if s.isFarTooLong(hi) {
		return false
	}
	last := new(big.Int).Sub(hi, big.NewInt(1))
	if s.isBelowFirst(last) { // the range is empty
		return true
	}
	_, _, err := s.checkRank(new([2]nat.Buf), last)
	return err == nil
}

// boundsError describes a range of ranks that is not within s.
func (s *Space) boundsError(lo, hi *big.Int) error {
	what := fmt.Sprintf("the ranks from %s up to %s", show(lo), show(hi))
	switch {
	case lo.Cmp(hi) > 0:
		return fmt.Errorf("%w: %s run backwards, want lo <= hi", ErrRange, what)
	case s.isBelowFirst(lo):
		return fmt.Errorf("%w: %s start below the first rank, %d%s", ErrRange, what, s.first, s.emptyNote())
	case s.class == bigSized && s.isFarTooLong(hi):
		return s.rankError(hi)
	}
	end := s.CountBig()
	end.Add(end, bigUint(s.first))
	oneTooLarge := s.first == 0 && lo.Sign() > 0 && hi.Cmp(new(big.Int).Add(end, big.NewInt(1))) == 0
	hint := cmp.Or(s.emptyNote(), s.oneBasedRanksHint(oneTooLarge))
	return fmt.Errorf("%w: %s pass the end, want hi <= %s%s", ErrRange, what, show(end), hint)
}

// Shard splits s into m nearly equal parts and returns the bounds of part i,
// for 0 <= i < m, ready for [Space.RangeBig] or [Generator.SeekBig]. They are the first rank plus
// floor(i×count/m) and floor((i+1)×count/m), so the parts cover the space
// exactly once, in order. A part may be empty.
//
// A [Generator] knows nothing of hi, and runs on into the next part. So a worker
// that uses one must stop after hi-lo steps.
//
// To split a walk over a list of any values among workers, give each a part of a space
// with n = len(list), and let it read list[e] for each element e. That needs no [Pool].
func (s *Space) Shard(i, m int) (lo, hi *big.Int, err error) {
	if m < 1 {
		return nil, nil, fmt.Errorf("%w: m is %d, want 1 or more shards", ErrArgument, m)
	}
	if i < 0 || i >= m {
		return nil, nil, fmt.Errorf("%w: shard %d is outside 0..%d", ErrArgument, i, m-1)
	}
	bound := func(i int) *big.Int {
		b := s.CountBig()
		b.Mul(b, big.NewInt(int64(i)))
		b.Quo(b, big.NewInt(int64(m)))
		return b.Add(b, bigUint(s.first))
	}
	return bound(i), bound(i + 1), nil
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
	hint := s.oneBasedRanksHint(s.first == 0 && r.Cmp(count) == 0)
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
