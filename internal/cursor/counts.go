package cursor

import "slices"

// A Bin is the index of a count, with its limit, which is above 0.
type Bin struct{ Index, Limit int }

// EqualBins returns the bins of n counts that have one limit, the least significant first.
func EqualBins(n, limit int, colex bool) []Bin {
	bins := make([]Bin, n)
	for i := range bins {
		bins[i] = Bin{i, limit}
	}
	if !colex {
		slices.Reverse(bins)
	}
	return bins
}

// A Counts is the cursor over vectors of counts that have a fixed total and a limit each.
//
// It sees each count as the content of a bin, and numbers the bins from the least significant.
// A step lifts one unit into the lowest bin that has room and has content below it, and lets
// all that lies below that bin fall to the bottom. In Lex, bin 0 is the last count, and its
// content is what the count lacks of its limit. Here is a step with limits of 2:
//
//	bin        3 2 1 0    3 2 1 0    3 2 1 0
//	content    1 2 1 0    2 1 1 0    2 0 0 2
//	count      1 0 1 2               0 2 2 0
//	           before     lifted     fallen
//
// In Colex bin 0 is the first count, and in an order that is not flipped the content is the count itself.
//
// A copy of a Counts is a cursor of its own. A new one can take any step by Carry alone.
type Counts struct {
	Move // between bins 0 and 1
	bins []Bin
	binView

	fullBins  int // this many of the lowest bins are full, and if that is 2 or more the next is not
	emptyBins int // this many of the lowest bins are empty, at least
}

// A binView reads and changes the content of a bin, without a branch for the order.
type binView struct {
	sign     int // +1 if the content is the count, and otherwise -1
	flipMask int // no bits if the content is the count, and otherwise all
}

func (v binView) isEmpty(c []int, b Bin) bool  { return c[b.Index] == b.Limit&v.flipMask }
func (v binView) isFull(c []int, b Bin) bool   { return c[b.Index] == b.Limit&^v.flipMask }
func (v binView) content(c []int, b Bin) int   { return (c[b.Index] - b.Limit&v.flipMask) * v.sign }
func (v binView) freeSpace(c []int, b Bin) int { return (b.Limit&^v.flipMask - c[b.Index]) * v.sign }

// pour moves some units from one bin into another.
func (v binView) pour(c []int, from, into Bin, units int) {
	c[from.Index] -= units * v.sign
	c[into.Index] += units * v.sign
}

// NewCounts returns a cursor over the counts that have the given bins, which it keeps. Read from
// the most significant, the counts ascend in dictionary order, or if flipped is set they descend.
func NewCounts(bins []Bin, flipped bool) Counts {
	if flipped {
		return Counts{bins: bins, binView: binView{sign: -1, flipMask: -1}}
	}
	return Counts{bins: bins, binView: binView{sign: 1}}
}

// run returns how many units can move from bin 0 into bin 1.
func (cur *Counts) runLength(c []int) int {
	return min(cur.content(c, cur.bins[0]), cur.freeSpace(c, cur.bins[1]))
}

func (cur *Counts) Start(c []int) (run int) {
	cur.fullBins, cur.emptyBins = 0, 0
	if len(cur.bins) < 2 {
		return 0
	}
	donor, receiver := cur.bins[0].Index, cur.bins[1].Index
	if cur.sign < 0 {
		donor, receiver = receiver, donor
	}
	cur.Fast, cur.ToDonor = receiver, donor-receiver
	return cur.runLength(c)
}

func (cur *Counts) Carry(c []int) (next []int, run int) {
	bins, v := cur.bins, cur.binView
	if target := cur.fullBins; target > 1 { // nothing will have room to fall
		v.pour(c, bins[target-1], bins[target], 1)
		cur.fullBins--
		if target > 2 {
			return c, 0
		}
		return c, cur.runLength(c)
	}

	// Lift. The lowest bin with content is followed by full bins, and then by the one to lift into.
	lowest := cur.emptyBins
	for lowest < len(bins) && v.isEmpty(c, bins[lowest]) {
		lowest++
	}
	target := lowest + 1
	for target < len(bins) && v.isFull(c, bins[target]) {
		target++
	}
	if target >= len(bins) {
		return c, End
	}
	v.pour(c, bins[target-1], bins[target], 1)

	// Fall, by pouring from the top into the bottom. The full bins in between need no visit.
	bottom, top := 0, target-1
	for bottom < top && bottom <= lowest && lowest <= top {
		from, into := bins[top], bins[bottom]
		if freeSpace, content := v.freeSpace(c, into), v.content(c, from); freeSpace <= content {
			v.pour(c, from, into, freeSpace)
			bottom++
		} else {
			v.pour(c, from, into, content)
			top--
		}
	}
	cur.fullBins, cur.emptyBins = bottom, 0
	if bottom > lowest {
		// The bins up to lowest are now full, and those between it and top were full all along.
		// The bin at top has just lost a unit or more, so it is the first that is not.
		cur.fullBins = top
	} else if v.isEmpty(c, bins[0]) {
		cur.emptyBins = target
	}
	return c, cur.runLength(c)
}

// NextBits takes one step of a [Counts] whose limits are all 1, and reports whether there was a step.
// Making the bins for a single step would take over half as long again, and past a few would allocate.
func NextBits(c []int, colex, flipped bool) bool {
	lowest, dir, fullCount := len(c)-1, -1, 1
	if colex {
		lowest, dir = 0, 1
	}
	if flipped {
		fullCount = 0
	}
	for i := lowest; uint(i+dir) < uint(len(c)); i += dir {
		if c[i] == fullCount && c[i+dir] != fullCount {
			c[i], c[i+dir] = c[i+dir], fullCount
			below := c[i+1:]
			if colex {
				below = c[:i]
			}
			slices.Reverse(below) // its full bins lay at its top, and now fall
			return true
		}
	}
	return false
}
