package cursor

import "slices"

// A Counts is the cursor over vectors of counts that have a fixed total and a
// limit each.
//
// It sees the counts as bins, least significant first, whose contents climb: a
// step lifts one unit from a bin into the next, as low down as it can, and lets
// all that lies below fall to the bottom. With limits of 2, the contents 0 1 2 0
// become 2 0 0 1. In the orders where the counts themselves sink, the content
// of a bin is what its count lacks of the limit.
//
// A copy of a Counts is a cursor of its own. A new one can take any step by Carry alone.
type Counts struct {
	Move       // between bins 0 and 1
	sign int   // +1 if contents are counts, and otherwise -1
	bins []bin // of the elements whose limit is not 0

	full  int // this many of the lowest bins are full, and if that is 2 or more the next is not
	empty int // this many of the lowest bins are empty, at least
}

// A bin is the index of a count, with the values of that count when the bin is empty and full.
type bin struct{ index, empty, full int }

// NewCounts returns a cursor over n counts, of which the i-th is at most limit(i).
func NewCounts(n int, limit func(i int) int, colex, reverse bool) *Counts {
	cur := &Counts{sign: 1, bins: make([]bin, 0, n)}
	if colex == reverse {
		cur.sign = -1
	}
	for i := range n {
		b := bin{index: i, full: limit(i)}
		if cur.sign < 0 {
			b.empty, b.full = b.full, b.empty
		}
		if b.empty != b.full {
			cur.bins = append(cur.bins, b)
		}
	}
	if !colex {
		slices.Reverse(cur.bins)
	}
	return cur
}

// run returns how many units can move from bin 0 into bin 1.
func (cur *Counts) run(c []int) int {
	low, high := &cur.bins[0], &cur.bins[1]
	return min((c[low.index]-low.empty)*cur.sign, (high.full-c[high.index])*cur.sign)
}

func (cur *Counts) Start(c []int) (run int) {
	cur.full, cur.empty = 0, 0
	if len(cur.bins) < 2 {
		return 0
	}
	donor, receiver := cur.bins[0].index, cur.bins[1].index
	if cur.sign < 0 {
		donor, receiver = receiver, donor
	}
	cur.Fast, cur.ToDonor = receiver, donor-receiver
	return cur.run(c)
}

func (cur *Counts) Carry(c []int) (next []int, run int) {
	bins, sign := cur.bins, cur.sign
	if to := cur.full; to > 1 { // nothing will have room to fall
		c[bins[to].index] += sign
		c[bins[to-1].index] -= sign
		cur.full--
		if to > 2 {
			return c, 0
		}
		return c, cur.run(c)
	}

	// The lowest bin with content is followed by full bins, and then by the one to lift into.
	lowest := cur.empty
	for lowest < len(bins) && c[bins[lowest].index] == bins[lowest].empty {
		lowest++
	}
	to := lowest + 1
	for to < len(bins) && c[bins[to].index] == bins[to].full {
		to++
	}
	if to >= len(bins) {
		return c, End
	}
	c[bins[to].index] += sign
	c[bins[to-1].index] -= sign

	// Pour from the top into the bottom. The full bins in between need no visit.
	bottom, top := 0, to-1
	for bottom < top && bottom <= lowest && lowest <= top {
		into, from := &bins[bottom], &bins[top]
		room, content := into.full-c[into.index], c[from.index]-from.empty // both times sign
		if room*sign <= content*sign {
			c[into.index], c[from.index] = into.full, c[from.index]-room
			bottom++
		} else {
			c[into.index], c[from.index] = c[into.index]+content, from.empty
			top--
		}
	}
	cur.full, cur.empty = bottom, 0
	if bottom > lowest {
		cur.full = top
	} else if c[bins[0].index] == bins[0].empty {
		cur.empty = to
	}
	return c, cur.run(c)
}

// NextBits takes one step of a [Counts] whose limits are all 1, without allocating
// its bins, and reports whether there was a step.
func NextBits(c []int, colex, reverse bool) bool {
	lowest, dir, full := len(c)-1, -1, 0
	if colex {
		lowest, dir = 0, 1
	}
	if colex != reverse {
		full = 1
	}
	for at := lowest; uint(at+dir) < uint(len(c)); at += dir {
		if c[at] == full && c[at+dir] != full {
			c[at], c[at+dir] = c[at+dir], full
			below := c[at+1:]
			if colex {
				below = c[:at]
			}
			slices.Reverse(below) // its full bins lay at its top, and now fall
			return true
		}
	}
	return false
}
