package bounded

import "example.com/combinadic/internal/cursor"

// Cursor returns a cursor over the combinations, of which there must be at least one.
func (u *Numbering) Cursor() cursor.Cursor {
	if u.counts {
		cur := u.countsCursor
		return &cur
	}
	cur := u.listCursor
	return &cur
}

// Next advances the ascending c, and reports whether c had a successor.
func (u *Numbering) Next(c []int) bool {
	var run int
	if u.counts {
		cur := u.countsCursor
		_, run = cur.Carry(c)
	} else {
		cur := u.listCursor
		_, run = cur.Carry(c)
	}
	return run != cursor.End
}

// A listCursor is the cursor over combinations that list their elements. Stepping
// their counts instead would cost all the elements at every step.
//
// It reads a list from its most significant end, position 0, and calls an element
// later than another if its digit is less significant. In Lex those are the index
// and the larger element; Colex is the mirror image. Read that way, no element of
// a list is later than the next, and the lists are in dictionary order or its reverse.
type listCursor struct {
	cursor.Move
	elements   []elementInfo // indexed by the element
	latest     int           // the least significant element whose limit is not 0
	rises      bool          // the steps run in dictionary order
	start, dir int           // position i is at the index start + dir×i

	from int // no position after this one can start a carry
}

// An elementInfo is what stepping needs to know of one element.
type elementInfo struct {
	limit  int
	after  int // how many positions the later elements can fill, up to k+1
	onward int // the nearest element, in the direction of the steps, whose limit is not 0, or -1
	run    int // how many elements in that direction come before one whose limit is 0
}

// newListCursor returns a cursor for callers to copy. A new copy can take any step by Carry alone.
func (u *Numbering) newListCursor() listCursor {
	n := len(u.limits)
	top, dir := u.conv.Lowest, 1
	if u.conv.Colex {
		top, dir = u.conv.Lowest+n-1, -1
	}
	cur := listCursor{elements: make([]elementInfo, u.conv.Lowest+n), rises: u.conv.Colex == u.conv.Reverse, dir: dir, from: u.k - 1}
	element := func(j int) int { return top + dir*j }
	for j, after := n-1, 0; j >= 0; j-- {
		if after == 0 {
			cur.latest = element(j)
		}
		limit := u.limits[element(j)-u.conv.Lowest]
		cur.elements[element(j)] = elementInfo{limit: limit, after: after}
		after = min(after+limit, u.k+1)
	}
	if dir < 0 {
		cur.start = u.k - 1
	}
	cur.Fast, cur.Step = cur.index(u.k-1), -dir
	e := element(0)
	if cur.rises {
		e, cur.Step = element(n-1), dir
	}
	onward, run := -1, 0
	for range n {
		cur.elements[e].onward, cur.elements[e].run = onward, run
		run++
		if cur.elements[e].limit > 0 {
			onward = e
		} else {
			run = 0
		}
		e -= cur.Step
	}
	return cur
}

func (cur *listCursor) index(i int) int { return cur.start + cur.dir*i }

// firstOf returns the first position that has the same element as position i.
// Its stride grows and shrinks, so a long stretch of one element costs only its logarithm.
func (cur *listCursor) firstOf(c []int, i int) int {
	e := c[cur.index(i)]
	for stride := 1; stride > 0; {
		if i >= stride && c[cur.index(i-stride)] == e {
			i -= stride
			stride *= 2
		} else {
			stride /= 2
		}
	}
	return i
}

// isFull reports whether e is at its limit. Any copies of e must end just before position i.
func (cur *listCursor) isFull(c []int, i, e int) bool {
	first := i - cur.elements[e].limit
	return first >= 0 && c[cur.index(first)] == e
}

// refill sets n entries of c, from the index at on by step, to a block of e that is
// as long as its limit, then such a block of the element onward, and so on.
//
// A carry only ever moves the end of a block away from at. So each block is written
// from its end backwards, and only until it meets its old copies. With limits of 3,
// refilling from the element 1 writes just the entries that are marked:
//
//	before  1 1 2 3 3 3
//	after   1 1 1 2 2 2
//	            ^ ^ ^ ^
func (cur *listCursor) refill(c []int, n, at, e, step int) {
	for n > 0 {
		info := &cur.elements[e]
		length := min(n, info.limit)
		end := at + step*length
		for i := end; i != at && c[i-step] != e; i -= step {
			c[i-step] = e
		}
		n -= length
		at, e = end, info.onward
	}
}

func (cur *listCursor) Start(c []int) (run int) {
	cur.from = len(c) - 1
	e := c[cur.Fast]
	if cur.rises || len(c) == 1 {
		return cur.elements[e].run
	}
	before := c[cur.Fast-cur.dir] // the last element may fall as far as this one, if that has room
	run = (e - before) * cur.dir
	if cur.isFull(c, len(c)-1, before) {
		run--
	}
	return min(run, cur.elements[e].run)
}

// shortTail is the crossover: within this many positions of the end, looking at each beats firstOf.
const shortTail = 8

// Carry raises the last element that can rise, and starts the tail after it afresh.
func (cur *listCursor) Carry(c []int) (next []int, run int) {
	if !cur.rises {
		return cur.lower(c)
	}
	for i := cur.from; i >= 0; i-- {
		at, tail := cur.index(i), len(c)-i
		old := &cur.elements[c[at]]
		if old.after < tail {
			if tail > shortTail {
				i = cur.firstOf(c, i)
			}
			continue
		}
		c[at] = old.onward
		if old.after == tail { // the tail now holds all the later elements, so the rest of it stays
			cur.Edge, cur.OtherEdge, cur.from = at, at, i-1
			return c, 0
		}
		cur.refill(c, tail, at, old.onward, cur.dir)
		cur.Edge, cur.OtherEdge, cur.from = at, cur.Fast, len(c)-1
		return c, cur.elements[c[cur.Fast]].run
	}
	return c, cursor.End
}

// lower is Carry in reverse dictionary order.
func (cur *listCursor) lower(c []int) (next []int, run int) {
	for i := cur.from; i >= 0; i-- {
		i = cur.firstOf(c, i)
		at, tail := cur.index(i), len(c)-i
		old := &cur.elements[c[at]]
		if old.onward < 0 || cur.isFull(c, i, old.onward) {
			continue
		}
		c[at] = old.onward
		if cur.elements[old.onward].after == tail { // the tail held all the later elements, so the rest of it stays
			cur.Edge, cur.OtherEdge, cur.from = at, at, min(i+old.limit, len(c)-1)
			return c, 0
		}
		cur.refill(c, tail-1, cur.Fast, cur.latest, -cur.dir)
		cur.Edge, cur.OtherEdge = at, cur.Fast
		return c, cur.Start(c)
	}
	return c, cursor.End
}
