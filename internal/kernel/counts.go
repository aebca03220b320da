package kernel

import (
	"math/big"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/nat"
)

// Counts is one more way into a Numbering: entry i of a combination says how
// often element i is chosen. The counts are turned into a list of at most n
// numbers with the same rank, so the multiset is never written out.
type Counts struct {
	n, k int
	conv Convention
	form listForm
	sums *termTable // ranks the running sums as they are added up, if set
}

// A listForm is what the list for a vector of counts holds.
// The last two are the transpose of the first, so their order is reversed.
type listForm uint8

const (
	chosen      listForm = iota // the elements
	leftOut                     // without repetition, those not chosen
	runningSums                 // with repetition, the first n-1 of them
)

// Init makes v ready for the counts of k out of n, and the zero u for its lists.
func (v *Counts) Init(u *Numbering, n, k int, conv Convention) {
	conv.Lowest = 0
	v.n, v.k, v.conv = n, k, conv
	switch {
	case conv.Repetition && 0 < n && n <= k:
		v.form = runningSums
		u.Init(k+1, n-1, conv.reversed()) // k+1 may wrap, but only the highest element is used
	case !conv.Repetition && n > 64 && n/2 < k && k <= n: // up to 64, u must serve masks too
		v.form = leftOut
		u.Init(n, n-k, conv.reversed())
	default:
		u.Init(n, k, conv)
	}
}

func (conv Convention) reversed() Convention {
	conv.Reverse = !conv.Reverse
	return conv
}

// Prepare is [Numbering.Prepare] for v and its u.
func (v *Counts) Prepare(u *Numbering, room int) {
	p := binom.Shape{M: v.k, K: v.n - 1}
	if v.form == runningSums && p.K >= tableTerms { // the table of u is the one wanted
		u.Prepare(room)
		v.sums = u.terms
		return
	}
	if v.conv.Repetition && p.K > 0 && p.Fits() && termTableBytes(p) <= room {
		l := v.conv.layout(v.k+1, p.K)
		v.sums = newTermTable(p, &l, v.conv.reversed().flips())
		room -= termTableBytes(p)
	}
	u.Prepare(room)
}

// limit returns the largest count.
func (v *Counts) limit(int) int {
	if v.conv.Repetition {
		return v.k
	}
	return 1
}

// list returns the list for c, in buf if that has room, unless c is not a combination.
func (v *Counts) list(u *Numbering, buf, c []int) (list []int, ok bool) {
	left, limit := v.k, v.limit(0)
	for _, x := range c {
		if uint(x) > uint(min(left, limit)) {
			return nil, false
		}
		left -= x
	}
	if len(c) != v.n || left != 0 {
		return nil, false
	}
	list, sum := Resize(buf, u.whole.shape.K), 0
	if v.form == runningSums {
		for i := range list {
			sum += c[i]
			list[i] = sum
		}
		return list, true
	}
	// Each element claims the next place until one is listed there. Its repeats
	// are filled in afterwards, as a loop for each would branch unpredictably.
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

// listStorage returns where to put the list from which c is to be set.
func (v *Counts) listStorage(u *Numbering, buf, c []int) []int {
	if v.form == runningSums {
		return c[:v.n-1]
	}
	return Resize(buf, u.whole.shape.K)
}

// set is the inverse of list.
func (v *Counts) set(c, list []int) {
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
		before := 0
		for i, sum := range list {
			c[i], before = sum-before, sum
		}
		c[len(list)] = v.k - before
	}
}

// Rank is [Numbering.Rank] for counts.
func (v *Counts) Rank(u *Numbering, c []int) (r uint64, ok bool) {
	t := v.sums
	if t == nil || len(c) != v.n {
		return v.rankList(u, c)
	}
	terms, at, left := t.terms, t.start, v.k
	for _, x := range c[:len(c)-1] {
		if uint(x) > uint(left) {
			return 0, false
		}
		r += terms[at+x]
		at, left = at+x+t.stride, left-x
	}
	return r, c[len(c)-1] == left
}

func (v *Counts) rankList(u *Numbering, c []int) (r uint64, ok bool) {
	var buf Buf
	if list, ok := v.list(u, buf[:], c); ok {
		return u.Rank(list)
	}
	return 0, false
}

// RankBig is [Numbering.RankBig] for counts.
func (v *Counts) RankBig(u *Numbering, c []int) *big.Int {
	var buf Buf
	if list, ok := v.list(u, buf[:], c); ok {
		return u.RankBig(list)
	}
	return nil
}

// Unrank is [Numbering.Unrank] for counts.
func (v *Counts) Unrank(u *Numbering, c []int, r uint64) {
	var buf Buf
	list := v.listStorage(u, buf[:], c)
	u.Unrank(list, r)
	v.set(c, list)
}

// UnrankNat is [Numbering.UnrankNat] for counts.
func (v *Counts) UnrankNat(u *Numbering, c []int, r, count nat.Nat) {
	var buf Buf
	list := v.listStorage(u, buf[:], c)
	u.UnrankNat(list, r, count)
	v.set(c, list)
}

// Next is [Numbering.Next] for counts.
func (v *Counts) Next(c []int) bool { return NextCounts(c, v.limit, v.conv) }

// NextCounts advances a vector of counts, of which the i-th is at most limit(i),
// and reports whether it had a successor.
//
// From the least significant end, it finds the first count that can trade one
// with those passed on the way, and deals those out again in their first order.
func NextCounts(c []int, limit func(i int) int, conv Convention) bool {
	low, dir := len(c)-1, -1
	if conv.Colex {
		low, dir = 0, 1
	}
	deal := func(from, to, step, total int) {
		for i := from; i != to; i += step {
			c[i] = min(total, limit(i))
			total -= c[i]
		}
	}
	rising, passed, room := !conv.flips(), 0, false
	for i := low; uint(i) < uint(len(c)); i += dir {
		switch {
		case rising && passed > 0 && c[i] < limit(i):
			c[i]++
			deal(low, i, dir, passed-1)
			return true
		case !rising && room && c[i] > 0:
			c[i]--
			deal(i-dir, low-dir, -dir, passed+1)
			return true
		}
		passed, room = passed+c[i], room || c[i] < limit(i)
	}
	return false
}
