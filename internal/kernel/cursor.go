package kernel

import (
	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/cursor"
)

// A Cursor is the [cursor.Cursor] over the combinations of a Numbering, each
// held in a sorted slice c of elements.
//
// In colex order, a step increments the last offset of the first block of equal
// offsets, and zeroes the offsets before it: 2 2 5 becomes 0 3 5. In a flipped
// order, a step decrements the first nonzero offset, and raises the offsets
// before it to the same value: 0 3 5 becomes 2 2 5. Most steps change only
// offset 0. The cursor remembers where the leading zeros end, which saves the
// other steps most of their search. The steps are those of Knuth, The Art of
// Computer Programming 4A, 7.2.1.3.
//
// The cursor works on the elements directly, without converting them to
// offsets. The element for offset i+1 is dir indices away from the element for
// offset i, and adding 1 to an offset adds dir to its element.
//
// A step that changes only offset 0 adds Step to c[Fast]. Those two fields
// change only when the cursor is initialized, so a caller that knows it has
// this type of cursor may cache them across calls of [Cursor.Carry].
type Cursor struct {
	cursor.Move // Fast is the index of offset 0

	rising              bool // the order is not flipped
	dir, gap            int  // copied from the layout
	end                 int  // the index one past offset k-1
	elemAtZero, elemAtM int  // the values of c[Fast] for which offset 0 is 0 and m

	// nonzeroIndex is the index in c of the first nonzero offset after offset
	// 0, or end if there is none. zeroElem is the value that c[nonzeroIndex]
	// would have if that offset were zero.
	nonzeroIndex int
	zeroElem     int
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

// Start puts cur on c, and returns the length of the first run: the number of
// steps from c that change only offset 0.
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

// Carry takes the step that follows a run, in place. It returns c and the
// length of the next run, or cursor.End as that length if c is the last
// combination.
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
	if e == cur.zeroElem { // the earlier offsets are zero already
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

// raise performs a carry in an order that is not flipped. It increments the
// last offset of the first block of equal offsets, and zeroes the offsets
// before it. It returns c and the length of the next run, or cursor.End.
func (cur *Cursor) raise(c []int) (next []int, run int) {
	dir, gap := cur.dir, cur.gap
	index, e := cur.nonzeroIndex-dir, c[cur.Fast]
	if e == cur.elemAtM {
		return c, cursor.End
	}
	cur.OtherEdge = index
	// If the first block is not a block of zeros, its end is not known yet.
	// Zero the block while searching for that end.
	if index == cur.Fast {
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

// Next advances the ascending c to its successor, and reports whether there was
// one.
func (u *Numbering) Next(c []int) bool {
	// In a flipped order most steps just decrement offset 0, and need no
	// cursor.
	if l := &u.layout; u.flip && len(c) > 0 && c[l.firstIndex] != l.origin {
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
