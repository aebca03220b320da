package bounded

import "example.com/combinadic/internal/cursor"

// Cursor returns a new cursor over the combinations. The space must not be
// empty.
func (u *Numbering) Cursor() cursor.Cursor {
	if u.counts {
		cur := u.countsCursor
		return &cur
	}
	cur := u.listCursor
	return &cur
}

// Next advances c to the next combination, and reports whether there was one.
// If c is a list, it must be in ascending order.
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

// A listCursor steps combinations that are written as lists of elements.
// Stepping their counts instead would take a pass over all the elements at
// every step.
//
// The cursor numbers the positions of a list from its most significant end, so
// the places of the elements never rise from one position to the next. The tail
// of a position is that position and all the later ones.
//
// In Lex a position is an index, and a lower place has a larger element. A step
// finds the last position whose tail fits the capacity of the places below its
// element, which is the sum of their limits. The step moves that element to the
// next lower place, and fills the rest of the tail from that place down. Under
// the limits 2 2 1 2:
//
//	before           0 1 2 3 3
//	capacity below   5 3 2 0 0    for copies of larger elements
//	length of tail   5 4 3 2 1
//	after            1 1 2 3 3    only the tail of position 0 fits
//
// In Colex, position 0 is the last index of the list. Both Lex and reversed
// Colex flip the rank, and step as above. Colex and reversed Lex do not, and
// take those steps backwards: an element moves to the next higher place, and
// the rest of the tail is filled from place 0 up.
//
// Package cursor defines the terms run and carry.
type listCursor struct {
	cursor.Move
	digits     []cursor.Bin
	places     []int       // the place of each element
	info       []placeInfo // indexed by place
	descends   bool        // a step moves an element to a lower place
	start, dir int         // position i is at the index start + dir×i

	carryFrom int // the last position at which the next carry might start
}

// A placeInfo holds what a listCursor precomputes for one place.
type placeInfo struct {
	// capacityBelow is the sum of the limits of the lower places, cut down to
	// k+1.
	capacityBelow int
	// run is how many times Move.Step can be added to the element of this place
	// without reaching an element that has a limit of 0 or is out of range.
	run int
}

// newListCursor returns a cursor for callers to copy. On a fresh copy, Carry
// steps any combination without a call of Start, which Next relies on.
func (u *Numbering) newListCursor(flipped bool) listCursor {
	cur := listCursor{digits: u.digits, places: u.places, info: make([]placeInfo, len(u.digits)), descends: flipped, carryFrom: u.k - 1}
	cur.start, cur.dir = u.mostSignificantIndex()
	capacityBelow := 0
	for place, digit := range u.digits {
		cur.info[place].capacityBelow = capacityBelow
		capacityBelow = min(capacityBelow+digit.Limit, u.k+1)
	}

	cur.Fast, cur.Step = cur.index(u.k-1), cur.dir
	// A step changes the place by placeStep, until it reaches the place last.
	last, placeStep := 0, -1
	if !flipped {
		cur.Step, last, placeStep = -cur.dir, len(u.digits)-1, 1
	}
	for place := last - placeStep; uint(place) < uint(len(u.digits)); place -= placeStep {
		if u.digits[place].Index+cur.Step == u.digits[place+placeStep].Index {
			cur.info[place].run = cur.info[place+placeStep].run + 1
		}
	}
	return cur
}

// index returns the index in a list of position i.
func (cur *listCursor) index(i int) int { return cur.start + cur.dir*i }

// firstOf returns the first position that has the same element as position i.
// It is an exponential search, so m copies of an element take O(log m) time.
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

// isFull reports whether c has as many copies of the element at place as its
// limit allows. Any copies must end just before position i.
func (cur *listCursor) isFull(c []int, i, place int) bool {
	digit := cur.digits[place]
	first := i - digit.Limit
	return first >= 0 && c[cur.index(first)] == digit.Index
}

// refill sets the n entries c[first], c[first+step], and so on. They get a
// block of copies of the element at place, as many as its limit allows, then
// such a block for place+placeStep, and so on. It returns the place of the last
// block.
//
// After a carry, the block of each element ends at least as far from c[first]
// as it did before. So refill writes each block from its end backwards, and
// stops when it meets an old copy of the same element. With limits of 3,
// refilling from the element 1 writes just the entries shown by ^:
//
//	before  1 1 2 3 3 3
//	after   1 1 1 2 2 2
//	            ^ ^ ^ ^
func (cur *listCursor) refill(c []int, n, first, step, place, placeStep int) int {
	for ; n > 0; place += placeStep {
		digit := cur.digits[place]
		length := min(n, digit.Limit)
		end := first + step*length
		for i := end; i != first && c[i-step] != digit.Index; i -= step {
			c[i-step] = digit.Index
		}
		n -= length
		first = end
	}
	return place - placeStep
}

func (cur *listCursor) Start(c []int) (run int) {
	cur.carryFrom = len(c) - 1
	e := c[cur.Fast]
	run = cur.info[cur.places[e]].run
	if cur.descends || len(c) == 1 {
		return run
	}
	// The last element may move as far as the element before it, or stop one
	// short if that element is already at its limit.
	prev := c[cur.Fast-cur.dir]
	gap := (e - prev) * cur.dir
	if cur.isFull(c, len(c)-1, cur.places[prev]) {
		gap--
	}
	return min(run, gap)
}

// shortTail is a crossover: in a tail of up to this many positions, testing
// each position beats skipping equal elements with firstOf.
const shortTail = 8

func (cur *listCursor) Carry(c []int) (next []int, run int) {
	if !cur.descends {
		return cur.ascend(c)
	}
	for i := cur.carryFrom; i >= 0; i-- {
		index, tail := cur.index(i), len(c)-i
		place := cur.places[c[index]]
		capacityBelow := cur.info[place].capacityBelow
		if capacityBelow < tail {
			if tail > shortTail {
				i = cur.firstOf(c, i)
			}
			continue
		}
		c[index] = cur.digits[place-1].Index
		// If the new tail fills all the lower places, the rest of it is already
		// right.
		if capacityBelow == tail {
			cur.Edge, cur.OtherEdge, cur.carryFrom = index, index, i-1
			return c, 0
		}
		last := cur.refill(c, tail, index, cur.dir, place-1, -1)
		cur.Edge, cur.OtherEdge, cur.carryFrom = index, cur.Fast, len(c)-1
		return c, cur.info[last].run
	}
	return c, cursor.End
}

// ascend takes the step after a run, and returns the length of the next run or
// cursor.End. It does the work of Carry in an order that is not flipped, where
// a step moves an element to the next higher place.
func (cur *listCursor) ascend(c []int) (next []int, run int) {
	for i := cur.carryFrom; i >= 0; i-- {
		i = cur.firstOf(c, i)
		index, tail := cur.index(i), len(c)-i
		place := cur.places[c[index]]
		if place == len(cur.digits)-1 || cur.isFull(c, i, place+1) {
			continue
		}
		c[index] = cur.digits[place+1].Index
		// If the old tail filled all the places below place+1, the rest of it
		// is already right.
		if cur.info[place+1].capacityBelow == tail {
			cur.Edge, cur.OtherEdge, cur.carryFrom = index, index, min(i+cur.digits[place].Limit, len(c)-1)
			return c, 0
		}
		cur.refill(c, tail-1, cur.Fast, -cur.dir, 0, 1)
		cur.Edge, cur.OtherEdge = index, cur.Fast
		return c, cur.Start(c)
	}
	return c, cursor.End
}
