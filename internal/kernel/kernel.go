// Package kernel ranks, unranks and steps the combinations of k out of n
// elements. It holds the methods that do so, the kernels, and the one choice among them.
//
// The files rank.go, unrank.go and multiset.go at the top of the module explain the sum
// that a rank is, and how every convention comes down to it. This package adds one
// form for them all. A combination is a non-decreasing sequence of k offsets d[0..k)
// in 0..m: a multiset as it is, or else the elements less their indices. There are
// C(m+k, k) of them, and the i-th term of a colex rank is C(d[i]+i, i+1).
//
// The kernels compute and invert the sum of those terms, and know nothing else. To flip
// a rank is to count it from the other end: count-1-rank. Then:
//
//   - Reverse flips the rank, and so does Lex, which reads the mirror image:
//     the offsets m-d, back to front.
//   - The transpose of d has m offsets in 0..k: its t-th is the number of
//     offsets in d that are at most t. With m = 3, the transpose of 0 0 2 3 is
//     2 2 3. Its rank is that of d flipped, so no kernel needs more than
//     min(m, k) terms.
//
// Ranks count from 0 here.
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
// It can live on the stack. The zero Numbering has the empty combination alone.
type Numbering struct {
	layout          layout
	lowest, highest int  // the range of the elements
	flip            bool // ranks are colex ranks of the layout, flipped

	whole plan // for the shape of all the combinations

	// Prepare sets those of the following fields that help with this shape.
	table termTable
	wide  wideTable
	masks maskPlan
	head  *plan // for the first ranks of a big shape, which a word-sized kernel can serve

	// A count past 64 bits is in one of these. A long count can take a second,
	// so it is computed when first needed.
	shortCount nat.Nat
	longCount  func() nat.Nat
}

// ShapeOf returns the shape of k out of n, where neither is negative.
// Its M is negative if there is no such combination.
func ShapeOf(n, k int, repetition bool) binom.Shape {
	switch {
	case k == 0:
		return binom.Shape{}
	case repetition:
		return binom.Shape{M: n - 1, K: k}
	}
	return binom.Shape{M: n - k, K: k}
}

// Flips reports whether ranks are the colex ranks of the layout, flipped. Lex reads the
// mirror image and so flips them, and Reverse flips them once more.
func (conv Convention) Flips() bool { return conv.Colex == conv.Reverse }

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

// Init makes u the numbering of k out of n, without allocating. It must not follow Prepare.
func (u *Numbering) Init(n, k int, conv Convention) {
	u.layout, u.flip = conv.layout(n, k), conv.Flips()
	u.lowest, u.highest = conv.Lowest, conv.Lowest+n-1
	u.whole.choose(ShapeOf(n, k, conv.Repetition), u.flip, 0)
}

// MaxTableBytes is 1 MiB, less what the allocator may add in rounding up.
const MaxTableBytes = 1<<20 - 1<<15

// shortBits bounds a count so short that trimming its shape would not pay.
const shortBits = 256

// Prepare adds what pays off over many calls, with tables of up to maxBytes, which is at most MaxTableBytes.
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

// Count returns the number of combinations, and fails if the number exceeds a uint64.
func (u *Numbering) Count() (count uint64, ok bool) {
	return u.whole.lastRank + 1, u.whole.kernel <= byTable
}

// CountNat returns the number of combinations, which must not be modified. It may use z.
func (u *Numbering) CountNat(z nat.Nat) nat.Nat { return u.countOf(z, &u.whole) }

// countOf returns the count of the shape of p, from what u has stored if it can.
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
	// Each element must be above the one before, or with repetition above that less 1.
	bound, repeats := u.lowest-1, 1-u.layout.gap*u.layout.dir
	for _, e := range c {
		if e <= bound {
			return false
		}
		bound = e - repeats
	}
	return len(c) == u.whole.shape.K && (len(c) == 0 || c[len(c)-1] <= u.highest)
}

// A Buf is stack storage for a combination. A longer one moves to the heap.
type Buf [64]int

// Resize returns buf with length k if buf has the capacity, or else a new slice.
// The result is not nil.
func Resize[T any](buf []T, k int) []T {
	if buf == nil || cap(buf) < k {
		return make([]T, k)
	}
	return buf[:k]
}
