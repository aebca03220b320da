package combinadic

// A cursor steps a combination to its successor, in constant time on average.
//
// In colex order the successor raises the last offset of the lowest run of
// equal ones, and zeroes those before it. In a flipped order it lowers the first
// offset that is not zero, and levels those before it. Most steps move offset 0
// alone, and knowing where the zeros end spares the others most of their search.
//
// The cursor works on the elements directly. Both the index and the value of an
// element move by dir when the position or the value of its offset rises by one.
type cursor struct {
	c    []int
	flip bool
	dir  int // 1, or -1 for a mirror image
	gap  int // between the elements of equal neighbouring offsets

	low, end  int // the index of offset 0, and the one past offset k-1
	near, far int // the element at low if its offset is 0, and if it is m

	// The element at low moves by step until it is stop. The caller does that.
	step, stop int

	at   int // the index of the first offset after offset 0 that is not zero, or end
	zero int // the element that would be there if it were; only lower needs it
}

// cursorAt returns a cursor on the ascending c.
func (s *Space) cursorAt(c []int) cursor {
	if len(c) == 0 {
		return cursor{flip: true} // for which lower finds the end at once
	}
	dir := s.mirror | 1
	u := cursor{c: c, flip: s.flip, dir: dir, gap: dir * s.rise}
	u.low, u.near = s.first+s.mirror, s.origin+s.mirror
	u.end, u.far = u.low+dir*s.k, u.near+dir*s.m
	switch {
	case s.flip:
		u.step, u.stop = -dir, u.near
	case s.k == 1:
		u.step, u.stop = dir, u.far
	default:
		u.step, u.stop = dir, c[u.low+dir]-u.gap
	}
	for u.at, u.zero = u.low+dir, u.near+u.gap; u.at != u.end && c[u.at] == u.zero; {
		u.at, u.zero = u.at+dir, u.zero+u.gap
	}
	return u
}

// lower advances u.c in a flipped order when the element at low is at its stop,
// and reports whether it had a successor.
func (u *cursor) lower() bool {
	c, at := u.c, u.at
	if at == u.end {
		return false
	}
	e := c[at] - u.dir
	c[at] = e
	if e != u.zero {
		for at != u.low {
			at, e = at-u.dir, e-u.gap
			c[at] = e
		}
		e = u.near
	}
	u.at, u.zero = at+u.dir, e+u.gap
	return true
}

// raise is lower for an order that is not flipped.
func (u *cursor) raise() bool {
	c, at := u.c, u.at-u.dir
	e := c[u.low]
	if e == u.far {
		return false
	}
	if at == u.low { // the lowest run is not of zeros
		for zero := u.near; ; zero += u.gap {
			c[at] = zero
			at, e = at+u.dir, e+u.gap
			if next := at + u.dir; uint(next) >= uint(len(c)) || c[next] != e+u.gap {
				break
			}
		}
	}
	c[at] += u.dir
	u.at, u.stop = at, c[u.low+u.dir]-u.gap
	return true
}
