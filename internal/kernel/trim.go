package kernel

import (
	"math/bits"
	"sort"

	"example.com/combinadic/internal/binom"
)

// A small rank does not need the whole of a big shape. A colex rank does not
// depend on m. By transposition a flipped rank does not depend on k: dropping a
// top offset that equals m leaves the rank unchanged. The side of the shape on
// which ranks do not depend is called free. Trimming the free side makes a call
// cost what its combination needs: in colex, 0 1 5 of MaxInt is ranked as 3 of 6.

// sides returns the side of the shape that ranks do not depend on, and the other.
func (u *Numbering) sides() (free, fixed int) {
	if u.flip {
		return u.whole.shape.K, u.whole.shape.M
	}
	return u.whole.shape.M, u.whole.shape.K
}

// trimmedShape returns the shape with its free side cut to the given length.
func (u *Numbering) trimmedShape(side int) binom.Shape {
	if u.flip {
		return binom.Shape{M: u.whole.shape.M, K: side}
	}
	return binom.Shape{M: side, K: u.whole.shape.K}
}

// minFreeSide returns the shortest free side that holds the ascending c, which is not empty.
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

// headPlan returns the plan for the longest free side of a big shape whose count
// fits a uint64. The plan may be stored in p.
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

// guessFreeSide returns a free side that probably holds a rank of the given length
// in bits: the whole side, halved as often as can be.
func (u *Numbering) guessFreeSide(rankBits int) int {
	free, _ := u.sides()
	tooSmall := func(halvings int) bool { return u.trimmedShape(free>>halvings).Log2Count() < float64(rankBits+1) }
	if tooSmall(1) {
		return free
	}
	return free >> (sort.Search(bits.Len(uint(free)), tooSmall) - 1)
}

// trimmedPlan returns the plan for the combinations within a free side. The plan may
// be stored in p. A trimmed shape has no table and needs a count of its own, so
// trimming pays only if that count fits a word or the side is at least halved.
func (u *Numbering) trimmedPlan(p *plan, side int) *plan {
	free, _ := u.sides()
	shape := u.trimmedShape(side)
	if side > free/2 && !shape.Fits() {
		return &u.whole
	}
	p.choose(shape, u.flip, 0)
	return p
}
