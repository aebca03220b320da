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

// Rank returns the position of the combination c in s, and does not modify c.
//
// The elements of c may be in any order. In a deal or a product they may move
// only within their group or part, and with [AsCounts] each count has its index.
//
// Rank works in a space of any size. It returns [ErrOverflow] only if this very
// rank exceeds a uint64, and [ErrCombination] if c is not in s.
func (s *Space) Rank(c []int) (uint64, error) {
	// The first two cases are what s.rank would come to. Here they are up to twice as fast.
	r, ok := s.plain.Lists.Lookup(c)
	switch {
	case ok && !s.opts.has(AsCounts):
		return s.first + r, nil
	case s.isPlainList():
		r, ok = s.plain.Lists.Compute(c)
	default:
		r, ok = s.rank(c)
	}
	r += s.first
	if !ok || r < s.first {
		return 0, s.rankFailure(c)
	}
	return r, nil
}

// rankFailure says why c has no rank that fits a uint64.
func (s *Space) rankFailure(c []int) error {
	if err := s.check(c, anyOrder); err != nil {
		return err
	}
	return s.rankOverflowError()
}

func (s *Space) rankOverflowError() error {
	return overflowError("this rank in "+s.String(), "RankBig")
}

// RankBig is like [Space.Rank] but never overflows.
func (s *Space) RankBig(c []int) (*big.Int, error) {
	r := s.rankBig(c)
	if r == nil {
		return nil, s.check(c, anyOrder)
	}
	if s.first != 0 {
		r.SetBits(nat.Nat(r.Bits()).AddWord(1))
	}
	return r, nil
}
