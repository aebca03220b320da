package combinadic

import (
	"fmt"
	"math/big"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// Unrank returns the combination of k out of n elements at position r, in
// ascending order. It is [Space.Unrank] for a single call, and builds no table.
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

// Unrank returns the combination at position r in s, in ascending order.
// It uses buf if that has the capacity, and works in a space of any size.
func (s *Space) Unrank(buf []int, r uint64) ([]int, error) {
	if !s.holds(r) {
		return nil, s.rankError(bigUint(r))
	}
	if r -= s.first; s.ragged {
		return s.at(buf, r), nil
	}
	// This is what s.at would come to, in fewer calls.
	c := kernel.Resize(buf, s.width)
	if s.isPlain() {
		s.plain.Unrank(c, r)
	} else {
		s.unrank(c, r)
	}
	return c, nil
}

// UnrankBig is like [Space.Unrank] for a rank of any size.
func (s *Space) UnrankBig(buf []int, r *big.Int) ([]int, error) {
	switch {
	case r == nil:
		return nil, errNilRank
	case r.IsUint64() || r.Sign() == 0: // see canonical
		return s.Unrank(buf, r.Uint64())
	case s.class != bigSized || r.Sign() < 0 || s.absurd(r):
		return nil, s.rankError(r)
	}
	var bufs [2]nat.Buf
	z := nat.Nat(bufs[0][:]).Set(r.Bits()).SubWord(uint(s.first))
	count, ok := s.holdsNat(bufs[1][:], z)
	if !ok {
		return nil, s.outsideError(r, count.Int())
	}
	return s.atNat(buf, z, count), nil
}

// at returns the combination at the zero-based rank r, under the rule for buf.
func (s *Space) at(buf []int, r uint64) []int {
	part := s
	if s.ragged { // only the part knows the length
		part, r = s.kind.(*sizeRange).locate(new(Space), r)
	}
	c := result(buf, s.width, part.width)
	part.unrank(c, r)
	return c
}

// atNat is at with the arguments of unrankNat.
func (s *Space) atNat(buf []int, r, count nat.Nat) []int {
	part := s
	if s.ragged {
		part, r = s.kind.(*sizeRange).locateNat(new(Space), r)
		count = nil
	}
	c := result(buf, s.width, part.width)
	part.unrankNat(c, r, count)
	return c
}

// result returns storage of the given length, which is buf if that has the width.
func result[T any](buf []T, width, length int) []T {
	if cap(buf) < width {
		buf = nil
	}
	return kernel.Resize(buf, length)
}

// holds reports whether r is one of the ranks of s.
func (s *Space) holds(r uint64) bool {
	if s.class == wordSized {
		return r-s.first <= s.last // r < first wraps to MaxUint64, which is above any last
	}
	return s.class == bigSized && r >= s.first
}

// holdsNat reports whether r is below the count of s. Only if r is nearly as
// long does that take the count, which it then returns, and which may use z.
func (s *Space) holdsNat(z, r nat.Nat) (count nat.Nat, ok bool) {
	if surely, _ := s.bits(); uint64(r.BitLen()) <= surely {
		return nil, true
	}
	count = s.countNat(z)
	return count, r.Less(count)
}

// absurd reports whether r is too long to be a rank of the bigSized s, which
// takes neither a copy of r nor the count. Short ranks get the usual message.
func (s *Space) absurd(r *big.Int) bool {
	if s.class != bigSized || r.BitLen() <= maxShownBits {
		return false
	}
	_, most := s.bits()
	return uint64(r.BitLen()) > most+1
}

// checkRank returns the error that UnrankBig would, without unranking.
func (s *Space) checkRank(r *big.Int) error {
	if r == nil {
		return errNilRank
	}
	if !s.reaches(r) || s.absurd(r) || !s.within(new(big.Int).Add(r, bigUint(1))) {
		return s.rankError(canonical(r))
	}
	return nil
}

// reaches reports whether r is at least the first rank.
func (s *Space) reaches(r *big.Int) bool { return r.Sign() >= int(s.first) }

// rankError describes a rank that s does not hold, without a big count if it can.
func (s *Space) rankError(r *big.Int) error {
	switch {
	case s.class == empty:
		return fmt.Errorf("%w: there is no rank %s, as the space is empty", ErrRange, show(r))
	case s.class == bigSized && !s.reaches(r):
		return fmt.Errorf("%w: rank %s is below the first rank, %d%s", ErrRange, show(r), s.first, hintIf(r.Sign() == 0, OneBasedRanks, true))
	case s.absurd(r):
		_, most := s.bits()
		return fmt.Errorf("%w: rank %s is too large, as no rank of %s has more than %d bits", ErrRange, show(r), s.String(), most)
	}
	return s.outsideError(r, s.CountBig())
}

// outsideError is rankError for a caller that has the count.
func (s *Space) outsideError(r, count *big.Int) error {
	hint := hintIf(s.first == 1 && r.Sign() == 0 || s.first == 0 && r.Cmp(count) == 0, OneBasedRanks, s.first == 1)
	last := new(big.Int).Add(count, big.NewInt(int64(s.first)-1))
	return fmt.Errorf("%w: rank %s is outside %d..%s%s", ErrRange, show(r), s.first, show(last), hint)
}

// canonical returns r, or a plain zero for one with its sign set. GobDecode can
// make that, and the methods of big.Int disagree on whether it is negative.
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
