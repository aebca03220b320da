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

	rising              bool // the order is not flipped
	dir, gap            int  // those of the layout of the Numbering
	end                 int  // the index one past offset k-1
	elemAtZero, elemAtM int  // the element at Fast if its offset is 0, and if its offset is m

	nonzeroIndex int // the index of the first offset after offset 0 that is not zero, or end
	zeroElem     int // the element that would be at that index if its offset were zero
}

// Init makes cur a cursor over u.
func (cur *Cursor) Init(u *Numbering) { cur.init(&u.layout, u.whole.shape, u.flip) }

func (cur *Cursor) init(l *layout, shape binom.Shape, flip bool) {
	cur.rising, cur.dir, cur.gap = !flip, l.dir, l.gap
	cur.Fast, cur.end = l.firstIndex, l.firstIndex+l.dir*shape.K
	cur.elemAtZero, cur.elemAtM = l.origin, l.origin+l.dir*shape.M
	cur.Step = l.dir
	if flip {
		cur.Step = -l.dir
	}
}

func (cur *Cursor) Start(c []int) (run int) {
	if len(c) == 0 {
		cur.rising, cur.nonzeroIndex = false, cur.end // so that Carry ends without reading c
		return 0
	}
	second := cur.Fast + cur.dir
	index, zeroElem := second, cur.elemAtZero+cur.gap
	for index != cur.end && c[index] == zeroElem {
		index += cur.dir
		zeroElem += cur.gap
	}
	cur.nonzeroIndex, cur.zeroElem = index, zeroElem
	stop := cur.elemAtZero
	if cur.rising && second == cur.end {
		stop = cur.elemAtM
	} else if cur.rising {
		stop = c[second] - cur.gap
	}
	return (stop - c[cur.Fast]) * cur.Step
}

func (cur *Cursor) Carry(c []int) (next []int, run int) {
	if cur.rising {
		return cur.raise(c)
	}
	index, dir := cur.nonzeroIndex, cur.dir
	if index == cur.end {
		return c, cursor.End
	}
	e := c[index] - dir
	c[index] = e
	cur.Edge, cur.OtherEdge = index, index
	if e == cur.zeroElem { // the offsets before it are zero already
		cur.nonzeroIndex, cur.zeroElem = index+dir, e+cur.gap
		return c, 0
	}
	for index != cur.Fast {
		index -= dir
		e -= cur.gap
		c[index] = e
	}
	cur.OtherEdge = index
	cur.nonzeroIndex, cur.zeroElem = index+dir, cur.elemAtZero+cur.gap
	return c, (e - cur.elemAtZero) * dir
}

// raise is Carry in an order that is not flipped.
func (cur *Cursor) raise(c []int) (next []int, run int) {
	dir, gap := cur.dir, cur.gap
	index, e := cur.nonzeroIndex-dir, c[cur.Fast]
	if e == cur.elemAtM {
		return c, cursor.End
	}
	cur.OtherEdge = index
	if index == cur.Fast { // the lowest block is not of zeros, so zero it while finding its end
		for zeroElem := cur.elemAtZero; ; zeroElem += gap {
			c[index] = zeroElem
			index += dir
			e += gap
			if after := index + dir; after == cur.end || c[after] != e+gap {
				break
			}
		}
	}
	c[index] += dir
	cur.nonzeroIndex, cur.Edge = index, index
	return c, (c[cur.Fast+dir] - gap - cur.elemAtZero) * dir
}

// Next advances the ascending c, and reports whether c had a successor.
func (u *Numbering) Next(c []int) bool {
	if l := &u.layout; u.flip && len(c) > 0 && c[l.firstIndex] != l.origin { // the usual step needs no cursor
		c[l.firstIndex] -= l.dir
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
