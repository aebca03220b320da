package kernel

import (
	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/cursor"
)

// A Cursor is the [cursor.Cursor] over the elements of a Numbering.
//
// In colex order a step raises the last offset of the lowest block of equal ones,
// and zeroes those before it: 2 2 5 becomes 0 3 5. In a flipped order a step
// lowers the first offset that is not zero, and brings those before it up to the
// same value: 0 3 5 becomes 2 2 5. Most steps move offset 0 alone, and knowing
// where the zeros end saves the other steps most of their search. The steps
// are those of Knuth, The Art of Computer Programming 4A, 7.2.1.3.
//
// The cursor works on the elements directly. Both the index and the value of an
// element move by dir when the position or the value of its offset rises by one.
//
// Fast and Step change only in Init, so a caller that knows it has this cursor may keep them across carries.
type Cursor struct {
	cursor.Move // Fast is the index of offset 0

	rising    bool // the order is not flipped
	dir, gap  int  // those of the layout of the Numbering
	end       int  // the index one past offset k-1
	near, far int  // the element at Fast if its offset is 0, and if its offset is m

	at   int // the index of the first offset after offset 0 that is not zero, or end
	zero int // the element that would be at that index if its offset were zero
}

// Init makes cur a cursor over u.
func (cur *Cursor) Init(u *Numbering) { cur.init(&u.layout, u.whole.shape, u.flip) }

func (cur *Cursor) init(l *layout, shape binom.Shape, flip bool) {
	cur.rising, cur.dir, cur.gap = !flip, l.dir, l.gap
	cur.Fast, cur.end = l.index, l.index+l.dir*shape.K
	cur.near, cur.far = l.origin, l.origin+l.dir*shape.M
	cur.Step = l.dir
	if flip {
		cur.Step = -l.dir
	}
}

func (cur *Cursor) Start(c []int) (run int) {
	if len(c) == 0 {
		cur.rising, cur.at = false, cur.end // so that Carry ends without reading c
		return 0
	}
	second := cur.Fast + cur.dir
	at, zero := second, cur.near+cur.gap
	for at != cur.end && c[at] == zero {
		at += cur.dir
		zero += cur.gap
	}
	cur.at, cur.zero = at, zero
	stop := cur.near
	if cur.rising && second == cur.end {
		stop = cur.far
	} else if cur.rising {
		stop = c[second] - cur.gap
	}
	return (stop - c[cur.Fast]) * cur.Step
}

func (cur *Cursor) Carry(c []int) (next []int, run int) {
	if cur.rising {
		return cur.raise(c)
	}
	at, dir := cur.at, cur.dir
	if at == cur.end {
		return c, cursor.End
	}
	e := c[at] - dir
	c[at] = e
	cur.Edge, cur.OtherEdge = at, at
	if e == cur.zero { // the offsets before it are zero already
		cur.at, cur.zero = at+dir, e+cur.gap
		return c, 0
	}
	for at != cur.Fast {
		at -= dir
		e -= cur.gap
		c[at] = e
	}
	cur.OtherEdge = at
	cur.at, cur.zero = at+dir, cur.near+cur.gap
	return c, (e - cur.near) * dir
}

// raise is Carry in an order that is not flipped.
func (cur *Cursor) raise(c []int) (next []int, run int) {
	dir, gap := cur.dir, cur.gap
	at, e := cur.at-dir, c[cur.Fast]
	if e == cur.far {
		return c, cursor.End
	}
	cur.OtherEdge = at
	if at == cur.Fast { // the lowest block is not of zeros, so zero it while finding its end
		for zero := cur.near; ; zero += gap {
			c[at] = zero
			at += dir
			e += gap
			if after := at + dir; after == cur.end || c[after] != e+gap {
				break
			}
		}
	}
	c[at] += dir
	cur.at, cur.Edge = at, at
	return c, (c[cur.Fast+dir] - gap - cur.near) * dir
}

// Next advances the ascending c, and reports whether c had a successor.
func (u *Numbering) Next(c []int) bool {
	if l := &u.layout; u.flip && len(c) > 0 && c[l.index] != l.origin { // the usual step needs no cursor
		c[l.index] -= l.dir
		return true
	}
	var cur Cursor
	cur.Init(u)
	if cur.Start(c) > 0 {
		c[cur.Fast] += cur.Step
		return true
	}
	_, run := cur.Carry(c)
	return run != cursor.End
}
