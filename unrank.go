package combinadic

import (
	"math/big"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// How a rank becomes its combination
//
// In Colex order a rank is C(c[0], 1) + ... + C(c[k-1], k), as rank.go
// explains. Exactly C(x, k) combinations lie wholly below the element x, and
// they come first. So the largest element is the largest x for which C(x, k)
// is at most the rank. Take that term away, and what is left is the rank of the
// other k-1 elements. For rank 6, with k = 3:
//
//	left   largest term that fits   one too large   element
//	6      C(4, 3) = 4              C(5, 3) = 10    4
//	2      C(2, 2) = 1              C(3, 2) = 3     2
//	1      C(1, 1) = 1              C(2, 1) = 2     1
//
// That gives back 1 2 4. The other orders first turn the rank into such a sum,
// and Lex also mirrors the result: rank 7 of 10 in Lex is the sum 10-1-7 = 2,
// which is 0 2 3, whose mirror image is 1 2 4.
//
// This file has the calls, and errors.go checks their ranks. The terms are
// found in internal/kernel, starting at its unrank.go. Where it can, it uses a
// table or corrects an estimate of x, rather than try each x in turn.

// Unrank returns the combination of k out of n elements at position r.
// It is [Space.Unrank] for a single call, and builds no table.
//
// Where the count fits a uint64, it allocates at most its result.
func Unrank(n, k int, r uint64, opts ...Option) ([]int, error) {
	return inlined(func() ([]int, error) {
		o := joinOptions(opts)
		return unrankInto(make([]int, shortWidth(n, k, o)), n, k, r, o)
	})
}

// inlined returns f(). It exists to get the body of Unrank inlined into its
// caller, so that a short result can stay on the caller's stack.
//
// That body is too costly for the compiler to inline directly. But the
// compiler counts a call of a parameter as cheap, so it inlines Unrank and
// this function. It then inlines the function literal too, because that is
// called only once.
func inlined(f func() ([]int, error)) ([]int, error) { return f() }

// shortWidth returns the length of a combination of k out of n. It returns
// 0 if that length is negative or long, since the arguments have not been
// checked yet.
func shortWidth(n, k int, o Option) int {
	width := k
	if o.has(AsCounts) {
		width = n
	}
	if width < 0 || width > len(kernel.Buf{}) {
		return 0
	}
	return width
}

// unrankInto returns the combination of k out of n at rank r. The length of buf
// must be shortWidth(n, k, o), and the result is in buf if it fits.
func unrankInto(buf []int, n, k int, r uint64, o Option) ([]int, error) {
	if o.listsElements() && len(buf) == k && kernel.UnrankOnce(buf, n, o.convention(), r-o.firstRank()) {
		return buf, nil
	}
	var s Space
	if err := s.initPlain(n, k, o); err != nil {
		return nil, err
	}
	return s.Unrank(buf, r)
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
// Unrank works in a space of any size. It returns [ErrRange] if s
// has no rank r.
func (s *Space) Unrank(buf []int, r uint64) ([]int, error) {
	if !s.hasRank(r) {
		return nil, s.rankError(bigUint(r))
	}
	return s.combinationAt(buf, r-s.first), nil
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
	return s.combinationAtNat(buf, fromZero, count), nil
}
