package combinadic

import (
	"math/big"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// Rank returns the position of c among the combinations of k out of n elements.
// It is [Space.Rank] for a single call, and builds no table.
func Rank(n, k int, c []int, opts ...Option) (uint64, error) {
	o := joinOptions(opts)
	if r, ok := kernel.RankOnce(n, k, o.convention(), c); ok && o.listsElements() {
		return o.firstRank() + r, nil
	}
	var s Space
	if err := s.initPlain(n, k, o); err != nil {
		return 0, err
	}
	return s.Rank(c)
}

// RankBig is like [Rank] but never overflows.
func RankBig(n, k int, c []int, opts ...Option) (*big.Int, error) {
	var s Space
	if err := s.initPlain(n, k, joinOptions(opts)); err != nil {
		return nil, err
	}
	return s.RankBig(c)
}

// Rank returns the position of c in s. The elements of c may be in any order,
// and are not modified. Rank works in a space of any size, and returns
// [ErrOverflow] only if this very rank exceeds a uint64.
func (s *Space) Rank(c []int) (uint64, error) {
	// The lookups are what s.rank would come to. Inlined here, they are up to twice as fast.
	r, ok := s.plain.Lookup(c)
	switch {
	case ok && !s.opts.has(AsCounts):
		return s.first + r, nil
	case s.isPlain():
		r, ok = s.plain.Compute(c)
	case s.ragged && s.class == wordSized:
		part, start := s.kind.(*sizeRange).preparedOr(s, len(c))
		if r, ok = part.plain.Lookup(c); ok {
			return s.first + start + r, nil
		}
		fallthrough
	default:
		r, ok = s.rank(c)
	}
	if r += s.first; !ok || r < s.first {
		return 0, s.rankFailure(c)
	}
	return r, nil
}

// rankFailure says why c has no rank that fits a uint64.
func (s *Space) rankFailure(c []int) error {
	if err := s.check(c, anyOrder); err != nil {
		return err
	}
	return overflowError("this rank in "+s.String(), "RankBig")
}

// RankBig is like [Space.Rank] but never overflows.
func (s *Space) RankBig(c []int) (*big.Int, error) {
	if s.class == wordSized {
		r, err := s.Rank(c)
		if err != nil {
			return nil, err
		}
		return bigUint(r), nil
	}
	r := s.rankBig(c)
	if r == nil {
		return nil, s.check(c, anyOrder)
	}
	if s.first != 0 {
		r.SetBits(nat.Nat(r.Bits()).AddWord(1))
	}
	return r, nil
}
