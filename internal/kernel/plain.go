package kernel

import (
	"math"
	"math/big"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/nat"
)

// A Plain numbers the combinations of k out of n in the form that a caller has
// them: as elements, or as counts, of which the i-th says how often element i is
// chosen. Counts are turned into a list of at most n numbers with the same rank,
// so a large multiset is never written out.
//
// A Plain can live on the stack. The zero Plain has the empty combination alone.
type Plain struct {
	Lists Numbering // of the elements, or of the lists that stand for counts

	n, k      int
	conv      Convention
	form      listForm
	sumsTable *termTable // if set, ranks counts by their running sums without a list
}

// A listForm says which list stands for a combination. The last two forms are
// the transpose of the elements, so their order is reversed.
type listForm uint8

const (
	asGiven     listForm = iota // the combination is a list of elements already
	chosen                      // the counts 1 0 2 become 0 2 2
	leftOut                     // without repetition, the counts 1 0 1 1 become 1
	runningSums                 // with repetition, the counts 1 0 7 become 1 1
)

// Init makes a zero Plain ready, without allocating.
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
		v.Lists.Init(k+1, n-1, conv.reversed()) // k+1 may wrap, but only the highest element, k, is used
	case !conv.Repetition && n > MaxMaskBits && n/2 < k && k <= n: // masks need the chosen elements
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

// Prepare adds what pays off over many calls, with tables of up to maxBytes.
func (v *Plain) Prepare(maxBytes int) {
	sumsShape := binom.Shape{M: v.k, K: v.n - 1}
	if v.form == runningSums { // the lists build the same table
		v.Lists.Prepare(maxBytes)
		if v.Lists.whole.hasTermTable {
			table := v.Lists.table // a copy, as a pointer into v would keep a finalizer on its Space from running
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

// limit returns how often an element may be chosen, which is the same for all.
func (v *Plain) limit() int {
	if v.conv.Repetition {
		return math.MaxInt
	}
	return 1
}

// AddCounts adds up the counts c, until one is negative, is above the limit, or would take
// the total above most. It returns the total, and the index of that count or else len(c).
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

// AddsUp reports whether the counts c are each within the limit, and add up to k.
func AddsUp(c []int, limit, k int) bool {
	total, end := AddCounts(c, limit, k)
	return end == len(c) && total == k
}

// toList returns the list that stands for the counts c, in buf if buf has room.
// It fails if c is not a combination.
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
	// Every element is written to the next free index, and only a listed one
	// moves that index on: the counts 1 0 2 give 0 2 _. A second pass fills in
	// the repeats, as a loop for each element would branch unpredictably.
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

// listStorage returns room for the list from which the combination c is to be set.
func (v *Plain) listStorage(buf, c []int) []int {
	if v.form == runningSums { // these can be worked on in place
		buf = c
	}
	return Resize(buf, v.Lists.whole.shape.K)
}

// setCounts sets c to the counts for which list stands.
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
		// So few sums have closed forms in place of a table. Without a Buf to clear, they take half the time.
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

func (v *Plain) rankByList(c []int) (r uint64, ok bool) {
	var buf Buf
	list, ok := v.toList(buf[:], c)
	if !ok {
		return 0, false
	}
	return v.Lists.Rank(list)
}

// RankBig is like Rank, with the arguments and the result of [Numbering.RankBig].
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

// Unrank sets c to the combination at r, which must be below the count.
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

// UnrankNat is like Unrank, with the arguments of [Numbering.UnrankNat].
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

// Next advances the ascending c, and reports whether c had a successor.
func (v *Plain) Next(c []int) bool {
	switch {
	case v.form == asGiven:
		return v.Lists.Next(c)
	case !v.conv.Repetition || v.n < 2: // a single count never has a step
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

// Cursor returns a cursor over the combinations, of which there must be at least one.
// If old is not nil, it must be the cursor of a Plain that differs only in k, and is used again.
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
