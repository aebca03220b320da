package kernel

import (
	"math"
	"math/big"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/nat"
)

// A Plain numbers the combinations of k out of n in either of the forms that a
// caller may use: as a list of elements, or as counts, where count i says how
// often element i is chosen. It converts counts into a list of at most n
// numbers that has the same rank, so a large multiset is never written out.
//
// A Plain can live on the stack. The zero Plain has one combination, the empty
// one.
type Plain struct {
	Lists Numbering // numbers the lists of elements, or the lists made from counts

	n, k      int
	conv      Convention
	form      listForm
	sumsTable *termTable // if not nil, Rank looks up the running sums of the counts here, and builds no list
}

// A listForm says which list represents a combination. The lists of leftOut and
// runningSums are the transpose of the elements. Transposing flips ranks, so
// those lists are numbered in the reverse order.
type listForm uint8

const (
	asGiven     listForm = iota // the combination is a list of elements already
	chosen                      // the chosen elements: the counts 1 0 2 become 0 2 2
	leftOut                     // without repetition, the elements not chosen: 1 0 1 1 becomes 1
	runningSums                 // with repetition, the running sums but the last: 1 0 7 becomes 1 1
)

// Init makes a zero Plain the numbering of k out of n, without allocating. If
// asCounts is set, its combinations are written as counts.
func (v *Plain) Init(n, k int, conv Convention, asCounts bool) {
	if !asCounts {
		v.Lists.Init(n, k, conv)
		return
	}
	conv.Lowest = 0
	v.n, v.k, v.conv = n, k, conv
	switch {
	case conv.Repetition && 0 < n && n <= k:
		v.form = runningSums
		// k+1 may overflow. That is harmless, since only the highest element,
		// k, is used.
		v.Lists.Init(k+1, n-1, conv.reversed())
	case !conv.Repetition && n > MaxMaskBits && n/2 < k && k <= n:
		// This form is not used for n <= MaxMaskBits, where v.Lists must also
		// rank masks of the chosen elements.
		v.form = leftOut
		v.Lists.Init(n, n-k, conv.reversed())
	default:
		v.form = chosen
		v.Lists.Init(n, k, conv)
	}
}

func (conv Convention) reversed() Convention {
	conv.Reverse = !conv.Reverse
	return conv
}

// Width returns the length of a combination.
func (v *Plain) Width() int {
	if v.form == asGiven {
		return v.Lists.whole.shape.K
	}
	return v.n
}

// Prepare precomputes the tables and other values that pay off over many calls.
// The tables that it allocates take at most maxBytes.
func (v *Plain) Prepare(maxBytes int) {
	sumsShape := binom.Shape{M: v.k, K: v.n - 1}
	if v.form == runningSums { // the termTable of v.Lists is already that of the sums
		v.Lists.Prepare(maxBytes)
		if v.Lists.whole.hasTermTable {
			// Copy the table. With a pointer into v, the combinadic.Space that
			// holds v would point to itself, and a finalizer set on it would
			// never run.
			table := v.Lists.table
			v.sumsTable = &table
		}
		return
	}
	if v.form == chosen && v.conv.Repetition && sumsShape.K > 0 && sumsShape.Fits() && termTableBytes(sumsShape) <= maxBytes {
		l := v.conv.layout(v.k+1, sumsShape.K)
		table := newTermTable(sumsShape, &l, v.conv.reversed().Flips())
		v.sumsTable = &table
		maxBytes -= termTableBytes(sumsShape)
	}
	v.Lists.Prepare(maxBytes)
}

// limit returns how often any one element may be chosen.
func (v *Plain) limit() int {
	if v.conv.Repetition {
		return math.MaxInt
	}
	return 1
}

// AddCounts returns the sum of c[:end], where end is the index of the first
// count that is negative, is above limit, or would take the sum above maxTotal.
// If there is no such count, end is len(c).
func AddCounts(c []int, limit, maxTotal int) (total, end int) {
	remaining := maxTotal
	for i, count := range c {
		if uint(count) > uint(min(remaining, limit)) {
			return maxTotal - remaining, i
		}
		remaining -= count
	}
	return maxTotal - remaining, len(c)
}

// AddsUp reports whether the counts c are each in 0..limit, and add up to k.
func AddsUp(c []int, limit, k int) bool {
	total, end := AddCounts(c, limit, k)
	return end == len(c) && total == k
}

// toList returns the list that represents the counts c, in buf if buf has the
// capacity. It fails if c is not a combination.
func (v *Plain) toList(buf, c []int) (list []int, ok bool) {
	if len(c) != v.n || !AddsUp(c, v.limit(), v.k) {
		return nil, false
	}
	list = Resize(buf, v.Lists.whole.shape.K)
	sum := 0
	if v.form == runningSums {
		for i := range list {
			sum += c[i]
			list[i] = sum
		}
		return list, true
	}
	// The first pass writes each element at list[sum], and advances sum by the
	// number of times that the element belongs in the list, which may be 0. So
	// the counts 1 0 2 give 0 2 _. A second pass fills in the repeats, since an
	// inner loop for each element would branch unpredictably.
	clear(list)
	for e := 0; sum < len(list); e++ {
		list[sum] = e
		if v.form == leftOut {
			sum += 1 - c[e]
		} else {
			sum += c[e]
		}
	}
	for i := 1; i < len(list); i++ {
		list[i] = max(list[i], list[i-1])
	}
	return list, true
}

// listStorage returns a slice into which to unrank the list for the counts c.
// The slice uses the storage of buf or of c if the capacity suffices.
func (v *Plain) listStorage(buf, c []int) []int {
	if v.form == runningSums { // setCounts can convert running sums in place
		buf = c
	}
	return Resize(buf, v.Lists.whole.shape.K)
}

// setCounts sets c to the counts that list represents.
func (v *Plain) setCounts(c, list []int) {
	switch v.form {
	case chosen:
		clear(c)
		for _, e := range list {
			c[e]++
		}
	case leftOut:
		for e := range c {
			c[e] = 1
		}
		for _, e := range list {
			c[e] = 0
		}
	case runningSums:
		previous := 0
		for i, sum := range list {
			c[i] = sum - previous
			previous = sum
		}
		c[len(list)] = v.k - previous
	}
}

// Rank returns the rank of c. It fails if c is not a combination, or if the
// rank exceeds a uint64.
func (v *Plain) Rank(c []int) (r uint64, ok bool) {
	t := v.sumsTable
	switch {
	case v.form == asGiven:
		return v.Lists.Rank(c)
	case len(c) != v.n:
		return 0, false
	case t == nil && v.form == runningSums && (v.n == 2 || v.n == 3):
		// One or two running sums need no table, as their terms have closed
		// forms. This case avoids clearing a Buf, which halves the time.
		sums := [2]int{c[0], c[0] + c[1]}
		r, ok = v.Lists.Rank(sums[:v.n-1])
		return r, ok && AddsUp(c, v.k, v.k)
	case t == nil:
		return v.rankByList(c)
	}
	terms, index, remaining := t.terms, t.start, v.k
	r = t.base
	for _, count := range c[:len(c)-1] {
		if uint(count) > uint(remaining) {
			return 0, false
		}
		r += terms[index+count]
		index += count + t.stride
		remaining -= count
	}
	return r ^ t.invert, c[len(c)-1] == remaining
}

// rankByList converts the counts c to a list, and returns the rank of that
// list.
func (v *Plain) rankByList(c []int) (r uint64, ok bool) {
	var buf Buf
	list, ok := v.toList(buf[:], c)
	if !ok {
		return 0, false
	}
	return v.Lists.Rank(list)
}

// RankBig returns the rank of c, however large, or nil if c is not a
// combination. The result is stored in z unless z is nil.
func (v *Plain) RankBig(z *big.Int, c []int) *big.Int {
	if v.form == asGiven {
		return v.Lists.RankBig(z, c)
	}
	var buf Buf
	list, ok := v.toList(buf[:], c)
	if !ok {
		return nil
	}
	return v.Lists.RankBig(z, list)
}

// Unrank sets c to the combination at rank r, which must be below the count.
func (v *Plain) Unrank(c []int, r uint64) {
	if v.form == asGiven {
		v.Lists.Unrank(c, r)
		return
	}
	var buf Buf
	list := v.listStorage(buf[:], c)
	v.Lists.Unrank(list, r)
	v.setCounts(c, list)
}

// UnrankNat sets c to the combination at rank r, which may have any size but
// must be below the count. It overwrites r. The argument count is the number of
// combinations if the caller already has it, and otherwise nil.
func (v *Plain) UnrankNat(c []int, r, count nat.Nat) {
	if v.form == asGiven {
		v.Lists.UnrankNat(c, r, count)
		return
	}
	var buf Buf
	list := v.listStorage(buf[:], c)
	v.Lists.UnrankNat(list, r, count)
	v.setCounts(c, list)
}

// Next advances c to its successor, and reports whether there was one. If c is
// a list of elements, it must be ascending.
func (v *Plain) Next(c []int) bool {
	switch {
	case v.form == asGiven:
		return v.Lists.Next(c)
	case !v.conv.Repetition || v.n < 2: // if n < 2 there is no successor, and NextBits reports that
		return cursor.NextBits(c, v.conv.Colex, v.conv.Flips())
	}
	cur := cursor.NewFreeCounts(v.n, v.conv.Colex, v.conv.Flips())
	run := cur.Start(c)
	if run > 0 {
		cur.Apply(c, run)
		return true
	}
	_, run = cur.Carry(c)
	return run != cursor.End
}

// Cursor returns a cursor over the combinations of v. There must be at least
// one combination. If old is not nil, Cursor reuses it, and it must come from a
// Plain that differs from v only in k.
func (v *Plain) Cursor(old cursor.Cursor) cursor.Cursor {
	switch {
	case v.form != asGiven && old != nil:
		return old
	case v.form != asGiven && v.conv.Repetition && v.n > 1:
		return cursor.NewFreeCounts(v.n, v.conv.Colex, v.conv.Flips())
	case v.form != asGiven:
		cur := cursor.NewCounts(cursor.EqualBins(v.n, v.limit(), v.conv.Colex), v.conv.Flips())
		return &cur
	case old == nil:
		old = new(Cursor)
	}
	old.(*Cursor).Init(&v.Lists)
	return old
}
