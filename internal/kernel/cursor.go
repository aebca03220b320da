package kernel

// A Cursor steps a combination to its successor, in constant time on average.
//
// In colex order the successor raises the last offset of the lowest run of
// equal ones, and zeroes those before it. In a flipped order it lowers the first
// offset that is not zero, and levels those before it. Most steps move offset 0
// alone, and knowing where the zeros end spares the others most of their search.
//
// The cursor works on the elements directly. Both the index and the value of an
// element move by dir when the position or the value of its offset rises by one.
type Cursor struct {
	// The caller's loop does the stepping, so that all of it can be inlined.
	// The element at index Low moves by Step until it is Stop. The step after
	// that is Raise if Rising is set, and otherwise Lower.
	Low, Step, Stop int
	Rising          bool

	dir, gap int // as in the layout

	end       int // the index one past offset k-1
	near, far int // the element at Low if its offset is 0, and if it is m

	at   int // the index of the first offset after offset 0 that is not zero, or end
	zero int // the element that would be there if it were; only Lower needs it
}

// Start puts a zero cursor on the ascending c of u, which is not empty.
func (cur *Cursor) Start(u *Numbering, c []int) {
	l, p := &u.layout, u.whole.shape
	cur.Rising, cur.dir, cur.gap = !u.flip, l.dir, l.gap
	cur.Low, cur.end = l.index, l.index+l.dir*p.K
	cur.near, cur.far = l.origin, l.origin+l.dir*p.M
	switch {
	case u.flip:
		cur.Step, cur.Stop = -l.dir, cur.near
	case p.K == 1:
		cur.Step, cur.Stop = l.dir, cur.far
	default:
		cur.Step, cur.Stop = l.dir, c[l.index+l.dir]-l.gap
	}
	at, zero := l.index+l.dir, l.origin+l.gap
	for at != cur.end && c[at] == zero {
		at, zero = at+l.dir, zero+l.gap
	}
	cur.at, cur.zero = at, zero
}

// Next advances the ascending c, and reports whether it had a successor.
func (u *Numbering) Next(c []int) bool {
	if len(c) == 0 {
		return false
	}
	var cur Cursor
	switch cur.Start(u, c); {
	case c[cur.Low] != cur.Stop:
		c[cur.Low] += cur.Step
		return true
	case cur.Rising:
		return cur.Raise(c)
	}
	return cur.Lower(c)
}

// Lower takes a step in a flipped order, and reports whether there was one.
// In the zero Cursor there is none.
func (cur *Cursor) Lower(c []int) bool {
	at := cur.at
	if at == cur.end {
		return false
	}
	e := c[at] - cur.dir
	c[at] = e
	if e != cur.zero {
		for at != cur.Low {
			at, e = at-cur.dir, e-cur.gap
			c[at] = e
		}
		e = cur.near
	}
	cur.at, cur.zero = at+cur.dir, e+cur.gap
	return true
}

// Raise is Lower for an order that is not flipped.
func (cur *Cursor) Raise(c []int) bool {
	at := cur.at - cur.dir
	e := c[cur.Low]
	if e == cur.far {
		return false
	}
	if at == cur.Low { // the lowest run is not of zeros
		for zero := cur.near; ; zero += cur.gap {
			c[at] = zero
			at, e = at+cur.dir, e+cur.gap
			if next := at + cur.dir; uint(next) >= uint(len(c)) || c[next] != e+cur.gap {
				break
			}
		}
	}
	c[at] += cur.dir
	cur.at, cur.Stop = at, c[cur.Low+cur.dir]-cur.gap
	return true
}
