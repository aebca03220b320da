package kernel

import "example.com/combinadic/internal/binom"

// For a single call in a small space, setting up a Numbering costs as much as
// the call. These shortcuts go straight to the direct kernel. They take any
// arguments. When they fail, the caller asks a Numbering for the answer or the fault.

// smallShape returns a shape that the direct kernel takes as it is: p, or else, where ranks
// do not depend on m, p trimmed until its count fits a word. So n may be math.MaxInt.
func smallShape(p binom.Shape, flip bool) (small binom.Shape, ok bool) {
	if uint(p.K) > binom.MaxWordTerms || p.M < 0 {
		return p, false
	}
	if widest := binom.Widest[p.K]; uint64(p.M) > widest {
		return binom.Shape{M: int(widest), K: p.K}, !flip
	}
	return p, true
}

// widestCounts has the count of each trimmed shape. Computing it would take an eighth of a short unrank.
var widestCounts = func() (counts [binom.MaxWordTerms + 1]uint64) {
	for k, m := range binom.Widest {
		counts[k] = binom.ChooseByProduct(m+uint64(k), k)
	}
	return counts
}()

// RankOnce returns the rank of a sorted c in a small space.
func RankOnce(n, k int, conv Convention, c []int) (r uint64, ok bool) {
	p, ok := smallShape(ShapeOf(n, k, conv.Repetition), conv.Flips())
	if n < 0 || !ok || len(c) != k {
		return 0, false
	}
	l := conv.layout(n, k)
	r, ok = rankDirect(&l, c, p)
	if conv.Flips() {
		r = p.Count() - 1 - r
	}
	return r, ok
}

// UnrankOnce sets c to the combination of len(c) out of n at r, in a small space.
func UnrankOnce(c []int, n int, conv Convention, r uint64) (ok bool) {
	p, ok := smallShape(ShapeOf(n, len(c), conv.Repetition), conv.Flips())
	if n < 0 || !ok {
		return false
	}
	count := widestCounts[p.K]
	if uint64(p.M) != binom.Widest[p.K] {
		count = p.Count()
	}
	if r >= count {
		return false
	}
	if conv.Flips() {
		r = count - 1 - r
	}
	l := conv.layout(n, len(c))
	unrankDirect(&l, pascalRows, c, p, r)
	return true
}

// InitFirst makes cur a cursor over the combinations of len(c) out of n, of which
// there must be at least one, and sets c to the first. It needs no Numbering.
func (cur *Cursor) InitFirst(c []int, n int, conv Convention) {
	l, shape := conv.layout(n, len(c)), ShapeOf(n, len(c), conv.Repetition)
	cur.init(&l, shape, conv.Flips())
	offset := 0
	if conv.Flips() {
		offset = shape.M
	}
	for i := range c {
		l.set(c, i, offset)
	}
}
