package kernel

import (
	"math/bits"
	"sort"

	"example.com/combinadic/internal/binom"
)

// A small rank does not need the whole of a big shape, because ranks are
// independent of one of the two sides, m and k. A colex rank does not depend on
// m. By transposition, a flipped rank does not depend on k: dropping a top
// offset that equals m leaves the rank unchanged.
//
// The side on which ranks do not depend is called the free side, and to trim a
// shape is to shorten that side. The cost of a call then depends on the
// combination rather than on the whole shape. In colex order, 0 1 5 out of
// MaxInt is ranked as a combination of 3 out of 6.

// sides returns the lengths of the free side and of the other side: k and m if
// ranks are flipped, and otherwise m and k.
func (u *Numbering) sides() (free, fixed int) {
	if u.flip {
		return u.whole.shape.K, u.whole.shape.M
	}
	return u.whole.shape.M, u.whole.shape.K
}

// trimmedShape returns the shape of u with its free side cut to the length
// side.
func (u *Numbering) trimmedShape(side int) binom.Shape {
	if u.flip {
		return binom.Shape{M: u.whole.shape.M, K: side}
	}
	return binom.Shape{M: side, K: u.whole.shape.K}
}

// minFreeSide returns the shortest free side for which the trimmed shape still
// contains c. The combination c must be ascending and not empty.
func (u *Numbering) minFreeSide(c []int) int {
	m, k := u.whole.shape.M, u.whole.shape.K
	if !u.flip {
		return u.layout.offset(c, k-1)
	}
	for k > 0 && u.layout.offset(c, k-1) == m {
		k--
	}
	return k
}

// headPlan returns the plan for the largest trimmed shape whose count fits a
// uint64. That plan serves the first ranks of u, whose own count must exceed a
// uint64. The result is u.head if Prepare has set that field, and otherwise is
// stored in p.
func (u *Numbering) headPlan(p *plan) *plan {
	if u.head != nil {
		return u.head
	}
	_, fixed := u.sides()
	if fixed <= binom.MaxWordTerms {
		return u.trimmedPlan(p, int(binom.Widest[fixed]))
	}
	side := binom.MaxWordTerms
	for binom.Widest[side] < uint64(fixed) {
		side--
	}
	return u.trimmedPlan(p, side)
}

// guessFreeSide returns a free side for which the trimmed shape probably
// contains every rank of rankBits bits. It halves the whole side as often as an
// estimate of the count allows.
func (u *Numbering) guessFreeSide(rankBits int) int {
	free, _ := u.sides()
	tooSmall := func(halvings int) bool { return u.trimmedShape(free>>halvings).Log2Count() < float64(rankBits+1) }
	if tooSmall(1) {
		return free
	}
	return free >> (sort.Search(bits.Len(uint(free)), tooSmall) - 1)
}

// trimmedPlan returns a plan that serves the combinations of
// u.trimmedShape(side). If trimming pays, it stores the plan for that shape in
// p and returns p. Otherwise it returns &u.whole. A trimmed shape has no table
// and needs a count of its own, so trimming pays only if that count fits a
// uint64 or the free side is at least halved.
func (u *Numbering) trimmedPlan(p *plan, side int) *plan {
	free, _ := u.sides()
	shape := u.trimmedShape(side)
	if side > free/2 && !shape.Fits() {
		return &u.whole
	}
	p.choose(shape, u.flip, 0)
	return p
}
