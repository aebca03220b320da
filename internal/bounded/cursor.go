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
// It reads a list from its most significant end, position 0, so that the places of the elements
// never rise along it. In Lex a position is an index, and a lower place has a larger element. A step
// moves the last element that it can to the next lower place, and fills the tail after it from there
// down. It can if the lower places have room for that tail. Under the limits 2 2 1 2:
//
//	before        0 1 2 3 3
//	room below    5 3 2 0 0    for copies of larger elements
//	tail          5 4 3 2 1    from this position on
//	after         1 1 2 3 3    only position 0 has the room
//
// Colex reads the list from its other end. In an order that is not flipped the steps run
// backwards: an element moves to the next higher place, and the tail is filled from place 0 up.
type listCursor struct {
	cursor.Move
	digits     []cursor.Bin
	places     []int       // of each element
	info       []placeInfo // indexed by place
	descends   bool        // a step moves an element to a lower place
	start, dir int         // position i is at the index start + dir×i

	carryFrom int // no position after this one can start a carry
}

// A placeInfo is what stepping needs to know of a place, besides its digit.
type placeInfo struct {
	capacityBelow int // how many positions the lower places can fill, up to k+1
	run           int // how many steps lead from its element to a neighbour, before one meets a limit of 0 or the end
}

// newListCursor returns a cursor for callers to copy. A new copy can take any step by Carry alone.
func (u *Numbering) newListCursor(flipped bool) listCursor {
	cur := listCursor{digits: u.digits, places: u.places, info: make([]placeInfo, len(u.digits)), descends: flipped, carryFrom: u.k - 1}
	cur.start, cur.dir = u.mostSignificantIndex()
	capacityBelow := 0
	for place, digit := range u.digits {
		cur.info[place].capacityBelow = capacityBelow
		capacityBelow = min(capacityBelow+digit.Limit, u.k+1)
	}

	cur.Fast, cur.Step = cur.index(u.k-1), cur.dir
	last, placeStep := 0, -1 // the place where the steps end, and the way there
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

// isFull reports whether the element of a place is at its limit. Any copies of it must end just before position i.
func (cur *listCursor) isFull(c []int, i, place int) bool {
	digit := cur.digits[place]
	first := i - digit.Limit
	return first >= 0 && c[cur.index(first)] == digit.Index
}

// refill sets n entries of c, from the index at on by step, to a block of the element of a place
// that is as long as its limit, then to such a block for the place onward from there, and so on.
// It returns the place of the last block.
//
// A carry only ever moves the end of a block away from at. So each block is written
// from its end backwards, and only until it meets its old copies. With limits of 3,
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
	prev := c[cur.Fast-cur.dir] // the last element may come as far as this one, if that has room
	gap := (e - prev) * cur.dir
	if cur.isFull(c, len(c)-1, cur.places[prev]) {
		gap--
	}
	return min(run, gap)
}

// shortTail is the crossover: within this many positions of the end, looking at each beats firstOf.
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
		if capacityBelow == tail { // the tail now fills all the lower places, so the rest of it stays
			cur.Edge, cur.OtherEdge, cur.carryFrom = index, index, i-1
			return c, 0
		}
		last := cur.refill(c, tail, index, cur.dir, place-1, -1)
		cur.Edge, cur.OtherEdge, cur.carryFrom = index, cur.Fast, len(c)-1
		return c, cur.info[last].run
	}
	return c, cursor.End
}

// ascend is Carry in an order that is not flipped.
func (cur *listCursor) ascend(c []int) (next []int, run int) {
	for i := cur.carryFrom; i >= 0; i-- {
		i = cur.firstOf(c, i)
		index, tail := cur.index(i), len(c)-i
		place := cur.places[c[index]]
		if place == len(cur.digits)-1 || cur.isFull(c, i, place+1) {
			continue
		}
		c[index] = cur.digits[place+1].Index
		if cur.info[place+1].capacityBelow == tail { // the tail filled all the lower places, so the rest of it stays
			cur.Edge, cur.OtherEdge, cur.carryFrom = index, index, min(i+cur.digits[place].Limit, len(c)-1)
			return c, 0
		}
		cur.refill(c, tail-1, cur.Fast, -cur.dir, 0, 1)
		cur.Edge, cur.OtherEdge = index, cur.Fast
		return c, cur.Start(c)
	}
	return c, cursor.End
}
