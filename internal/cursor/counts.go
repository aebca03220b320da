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
type Counts struct {
	Move       // from bin 0 into bin 1; Step is +1 if contents are counts, and otherwise -1
	bins []bin // of the elements whose limit is not 0

	full  int // this many of the lowest bins are full, and if that is 2 or more the next is not
	empty int // this many of the lowest bins are empty, at least
}

// A bin is the index of a count, with the values of that count when the bin is empty and full.
type bin struct{ index, empty, full int }

// NewCounts returns a cursor over n counts, of which the i-th is at most limit(i).
func NewCounts(n int, limit func(i int) int, colex, reverse bool) *Counts {
	cur := &Counts{Move: Move{Step: 1}, bins: make([]bin, 0, n)}
	if colex == reverse {
		cur.Step = -1
	}
	for i := range n {
		b := bin{index: i, full: limit(i)}
		if cur.Step < 0 {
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
	return min((c[low.index]-low.empty)*cur.Step, (high.full-c[high.index])*cur.Step)
}

func (cur *Counts) Start(c []int) (run int) {
	cur.full, cur.empty = 0, 0
	if len(cur.bins) < 2 {
		return 0
	}
	cur.Fast, cur.ToPartner = cur.bins[1].index, cur.bins[0].index-cur.bins[1].index
	return cur.run(c)
}

func (cur *Counts) Carry(c []int) (next []int, run int) {
	bins, step := cur.bins, cur.Step
	if to := cur.full; to > 1 { // nothing will have room to fall
		c[bins[to].index] += step
		c[bins[to-1].index] -= step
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
	c[bins[to].index] += step
	c[bins[to-1].index] -= step

	// Pour from the top into the bottom. The full bins in between need no visit.
	bottom, top := 0, to-1
	for bottom < top && bottom <= lowest && lowest <= top {
		into, from := &bins[bottom], &bins[top]
		room, content := into.full-c[into.index], c[from.index]-from.empty // both times step
		if room*step <= content*step {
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

// NextCounts takes one step of a [Counts] without its storage, and reports whether there was one.
//
// From the least significant end, it finds the first count that can trade one
// with the counts passed on the way, and deals those out again in their first order.
func NextCounts(c []int, limit func(i int) int, colex, reverse bool) bool {
	low, dir := len(c)-1, -1
	if colex {
		low, dir = 0, 1
	}
	deal := func(from, to, step, total int) {
		for i := from; i != to; i += step {
			c[i] = min(total, limit(i))
			total -= c[i]
		}
	}
	climbing, passed, passedRoom := colex != reverse, 0, false
	for i := low; uint(i) < uint(len(c)); i += dir {
		switch {
		case climbing && passed > 0 && c[i] < limit(i):
			c[i]++
			deal(low, i, dir, passed-1)
			return true
		case !climbing && passedRoom && c[i] > 0:
			c[i]--
			deal(i-dir, low-dir, -dir, passed+1)
			return true
		}
		passed += c[i]
		passedRoom = passedRoom || c[i] < limit(i)
	}
	return false
}
