package combinadic

import (
	"math/big"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// How a combination becomes its rank
//
// Put all the combinations in order. The rank of one is how many come before
// it, and those can be counted without listing them. In Colex order, which
// compares the largest elements first, take 1 2 4 as a combination of 3 out of
// 0..4. Before it come:
//
//	all that have three elements below 4         C(4, 3) = 4    012 013 023 123
//	those that have the 4, and two below 2       C(2, 2) = 1    014
//	those that have 2 and 4, and one below 1     C(1, 1) = 1    024
//
// So its rank is 6. Here C(n, k) is the number of ways to choose k out of n;
// see binom.go. For any ascending c, the same argument gives a sum of k terms
// in which n plays no part:
//
//	rank = C(c[0], 1) + C(c[1], 2) + ... + C(c[k-1], k).
//
// This is the combinatorial number system (Knuth, The Art of Computer
// Programming 4A, 7.2.1.3), and unrank.go undoes it.
//
// The other orders use the same sum. Reverse counts from the other end, which
// gives count-1-rank. The rank in Lex is count-1 minus the sum for the mirror
// image of c, in which each element e becomes n-1-e. The mirror image of 1 2 4
// is 0 2 3, whose sum is 0 + 1 + 1. As there are 10 combinations, the rank in
// Lex is 10-1-2 = 7. Example_byHand, in example_test.go, runs all of this.
//
// This file has the calls. The sum is computed in internal/kernel, starting
// at its rank.go.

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
// The elements of c may be in any order. In a deal or a product they may
// move only within their group or part, and with [AsCounts] each count
// has its index.
//
// Rank works in a space of any size. It returns [ErrOverflow] only if this very
// rank exceeds a uint64, and [ErrCombination] if c is not in s.
func (s *Space) Rank(c []int) (uint64, error) {
	// The first two cases are fast paths, up to twice as fast as going
	// through s.rank.
	//
	// Lookup is called before the kind of s is known. That is safe: unless s is
	// a plain space, like those from New, plainLists returns a zero Numbering,
	// which has no table, so Lookup fails. In a plain space with AsCounts,
	// Lookup could mistake the counts for a list of elements and succeed, so
	// the first case excludes that option.
	r, ok := s.plainLists().Lookup(c)
	switch {
	case ok && !s.opts.has(AsCounts):
		return s.first + r, nil
	case s.isPlainList():
		r, ok = s.plainLists().Compute(c)
	default:
		r, ok = s.rank(c)
	}
	r += s.first
	if !ok || r < s.first {
		return 0, s.rankFailure(c)
	}
	return r, nil
}

// rankFailure returns the error for a c that Rank could not rank: either c is
// not a combination of s, or its rank exceeds a uint64.
func (s *Space) rankFailure(c []int) error {
	if err := s.check(c, anyOrder); err != nil {
		return err
	}
	return overflowError("this rank in "+s.String(), "RankBig")
}

// RankBig is like [Space.Rank] but never overflows.
func (s *Space) RankBig(c []int) (*big.Int, error) {
	r := s.rankBig(nil, c)
	if r == nil {
		return nil, s.check(c, anyOrder)
	}
	if s.first != 0 {
		r.SetBits(nat.Nat(r.Bits()).AddWord(1))
	}
	return r, nil
}
