package kernel

import "example.com/combinadic/internal/binom"

// For a single call in a small space, setting up a Numbering costs as much as
// the call. These shortcuts go straight to the direct kernel. They take any
// arguments. When they fail, the caller asks a Numbering for the answer or the fault.

// small reports whether p is a shape that the direct kernel takes as it is.
func small(p binom.Shape) bool {
	return uint(p.K) <= binom.MaxWordTerms && p.M >= 0 && uint64(p.M) <= binom.Widest[p.K]
}

// RankOnce returns the rank of a sorted c in a small space.
func RankOnce(n, k int, conv Convention, c []int) (r uint64, ok bool) {
	p, l := ShapeOf(n, k, conv.Repetition), conv.layout(n, k)
	if n < 0 || !small(p) || len(c) != k {
		return 0, false
	}
	r, ok = rankDirect(&l, c, p)
	if conv.flips() {
		r = p.Count() - 1 - r
	}
	return r, ok
}

// UnrankOnce returns the combination at r in a small space, or else nil.
func UnrankOnce(n, k int, conv Convention, r uint64) []int {
	p, l := ShapeOf(n, k, conv.Repetition), conv.layout(n, k)
	if n < 0 || !small(p) {
		return nil
	}
	count := p.Count()
	if r >= count {
		return nil
	}
	if conv.flips() {
		r = count - 1 - r
	}
	c := make([]int, k)
	unrankDirect(&l, pascalRows, c, p, r)
	return c
}
