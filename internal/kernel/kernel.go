// Package kernel ranks, unranks and steps through the combinations of k out of
// n elements. It has several algorithms for ranking and unranking, called
// kernels, and plan.go chooses among them.
//
// The files rank.go, unrank.go and multiset.go at the top of the module explain
// that a rank is a sum of binomials, and how every convention reduces to that
// sum. This package gives all the conventions one representation. A combination
// is a non-decreasing sequence of k offsets d[0..k), each in 0..m. The offsets
// of a multiset are its elements, counted from 0, so m = n-1. Without
// repetition, the ascending elements e[i], also counted from 0, have the
// offsets d[i] = e[i]-i, so m = n-k. The pair (m, k) is called the shape, and
// its count is the number of such sequences, C(m+k, k). The colex rank of d is
// a sum of k terms:
//
//	rank = Σ C(d[i]+i, i+1) over i in 0..k-1.
//
// The kernels only compute and invert that sum. The other orders, and the
// shapes with k above m, rely on flipping a rank, which means counting it from
// the other end: count-1-rank.
//
//   - The mirror image of d has the offsets m-d[i], from back to front. The
//     rank of d in Lex order is the flipped colex rank of its mirror image.
//     Reverse flips the rank of either order.
//   - The transpose of d has m offsets in 0..k. Its offset t is the number of
//     offsets in d that are at most t. With m = 3, the transpose of 0 0 2 3 is
//     2 2 3. The rank of the transpose is the flipped rank of d, so no kernel
//     needs more than min(m, k) terms.
//
// Ranks count from 0 in this package.
package kernel

import (
	"sync"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/nat"
)

// A Convention says how combinations are written and ordered.
type Convention struct {
	Lowest                     int // the smallest element
	Colex, Reverse, Repetition bool
}

// A Numbering pairs the combinations of k out of n elements with their ranks.
// It can live on the stack. The zero Numbering has one combination, the empty
// one.
type Numbering struct {
	layout          layout
	lowest, highest int  // the range of the elements
	flip            bool // ranks are flipped; see Convention.Flips

	whole plan // the plan for the whole shape; trim.go plans for parts of it

	// Prepare sets each of these fields only if the shape benefits from it.
	table termTable
	wide  wideTable
	masks maskPlan
	head  *plan // the cached result of headPlan

	// If the count exceeds a uint64, Prepare sets one of these fields, as
	// shortBits decides. A long count can take a second to compute, so
	// longCount computes it on first use.
	shortCount nat.Nat
	longCount  func() nat.Nat
}

// ShapeOf returns the shape of the combinations of k out of n. Neither n nor k
// may be negative. If there is no such combination, the M of the result is
// negative.
func ShapeOf(n, k int, repetition bool) binom.Shape {
	switch {
	case k == 0:
		return binom.Shape{}
	case repetition:
		return binom.Shape{M: n - 1, K: k}
	}
	return binom.Shape{M: n - k, K: k}
}

// Flips reports whether a rank in conv is the flipped colex rank of the
// offsets. In Lex order, where Colex is false, those are the offsets of the
// mirror image. Lex and Reverse each flip the rank, so together they cancel.
func (conv Convention) Flips() bool { return conv.Colex == conv.Reverse }

// layout returns the mapping between offsets and elements for the combinations
// of k out of n in conv.
func (conv Convention) layout(n, k int) layout {
	l := layout{firstIndex: k - 1, origin: conv.Lowest + n - 1, dir: -1}
	if conv.Colex {
		l = layout{firstIndex: 0, origin: conv.Lowest, dir: 1}
	}
	if !conv.Repetition {
		l.gap = l.dir
	}
	return l
}

// Init makes u the numbering of k out of n, without allocating. It must not be
// called after Prepare.
func (u *Numbering) Init(n, k int, conv Convention) {
	u.layout, u.flip = conv.layout(n, k), conv.Flips()
	u.lowest, u.highest = conv.Lowest, conv.Lowest+n-1
	u.whole.choose(ShapeOf(n, k, conv.Repetition), u.flip, 0)
}

// MaxTableBytes is the largest budget for tables: 1 MiB, less what the
// allocator may add in rounding up.
const MaxTableBytes = 1<<20 - 1<<15

// shortBits separates short counts from long ones. A count is short if the
// lower bound on its length, from Shape.Bits, is at most shortBits. With a
// short count, trimming the shape to a smaller one (trim.go) would not save
// time.
const shortBits = 256

// Prepare precomputes the tables and other values that pay off over many calls.
// The tables that it allocates take at most maxBytes, which must not exceed
// MaxTableBytes.
func (u *Numbering) Prepare(maxBytes int) {
	p := u.whole.shape
	u.whole.choose(p, u.flip, maxBytes)
	if u.whole.hasTermTable {
		u.table = newTermTable(p, &u.layout, u.flip)
	}
	switch u.whole.kernel {
	case byTable:
		u.whole.rows = newTable(u.whole.kernelShape())
	case byWideTable:
		u.wide = newWideTable(u.whole.kernelShape())
	}
	if u.layout.gap != 0 && p.M >= 0 && u.highest-u.lowest < MaxMaskBits {
		u.prepareMasks()
	}
	if u.whole.kernel <= byTable {
		return
	}
	u.head = u.headPlan(new(plan))
	if length, _ := p.Bits(); length <= shortBits {
		u.shortCount = p.CountNat(nil)
	} else {
		u.longCount = sync.OnceValue(func() nat.Nat { return p.CountNat(nil) })
	}
}

// Shape returns the shape of the combinations, as [ShapeOf] gives it.
func (u *Numbering) Shape() binom.Shape { return u.whole.shape }

// Count returns the number of combinations. It fails if that number exceeds a
// uint64.
func (u *Numbering) Count() (count uint64, ok bool) {
	return u.whole.lastRank + 1, u.whole.kernel <= byTable
}

// CountNat returns the number of combinations. The result may use the storage
// of z or be shared with u, so the caller must not modify it.
func (u *Numbering) CountNat(z nat.Nat) nat.Nat { return u.countOf(z, &u.whole) }

// countOf returns the count of p.shape. It returns the count that u has cached
// if there is one, and otherwise uses the storage of z.
func (u *Numbering) countOf(z nat.Nat, p *plan) nat.Nat {
	switch {
	case p.kernel <= byTable:
		return z.SetUint64(p.lastRank + 1)
	case p == &u.whole && u.shortCount != nil:
		return u.shortCount
	case p == &u.whole && u.longCount != nil:
		return u.longCount()
	}
	return p.shape.CountNat(z)
}

// Ascending reports whether c is a combination in ascending order.
func (u *Numbering) Ascending(c []int) bool {
	// Each element must exceed bound, which is the previous element, or one
	// less than the previous element if elements may repeat.
	bound, repeats := u.lowest-1, 1-u.layout.gap*u.layout.dir
	for _, e := range c {
		if e <= bound {
			return false
		}
		bound = e - repeats
	}
	return len(c) == u.whole.shape.K && (len(c) == 0 || c[len(c)-1] <= u.highest)
}

// A Buf is stack storage for a combination. A combination that does not fit
// goes on the heap.
type Buf [64]int

// Resize returns buf with length k if buf has the capacity, or else a new
// slice. The result is not nil.
func Resize[T any](buf []T, k int) []T {
	if buf == nil || cap(buf) < k {
		return make([]T, k)
	}
	return buf[:k]
}
