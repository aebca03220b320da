package kernel

import "example.com/combinadic/internal/binom"

// For a single call on a small shape, setting up a Numbering costs as much as
// the call itself. RankOnce and UnrankOnce skip that set-up and call the direct
// kernel. They accept any arguments, even invalid ones. When they fail, the
// caller falls back on a Numbering, to get the answer or to find the error.

// smallShape returns a shape that the direct kernel can use for p without
// transposing, and fails if there is none. That shape is p itself if the count
// of p fits a uint64. Otherwise, unless flip is set, it is p with M lowered
// until the count fits. Unflipped ranks do not depend on m, so RankOnce and
// UnrankOnce work even if n is math.MaxInt.
func smallShape(p binom.Shape, flip bool) (small binom.Shape, ok bool) {
	if uint(p.K) > binom.MaxWordTerms || p.M < 0 {
		return p, false
	}
	if widest := binom.Widest[p.K]; uint64(p.M) > widest {
		return binom.Shape{M: int(widest), K: p.K}, !flip
	}
	return p, true
}

// widestCounts[k] is the count of the shape (binom.Widest[k], k), to which
// smallShape trims. Computing that count on each call would take an eighth of
// the time of a short unrank.
var widestCounts = func() (counts [binom.MaxWordTerms + 1]uint64) {
	for k, m := range binom.Widest {
		counts[k] = binom.ChooseByProduct(m+uint64(k), k)
	}
	return counts
}()

// RankOnce returns the rank of c among the combinations of k out of n. It fails
// if c is not a sorted combination, if smallShape finds no shape for k out of
// n, or if c lies outside the shape that it finds.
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

// UnrankOnce sets c to the combination of len(c) out of n that has the rank r.
// It fails if smallShape finds no shape for len(c) out of n, or if r is not
// below the count of the shape that it finds.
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

// InitFirst makes cur a cursor over the combinations of len(c) out of n, and
// sets c to the first combination, which must exist. It needs no Numbering.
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
