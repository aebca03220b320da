package cursor

import "slices"

// A Bin describes one entry of a vector of counts: its index, and the largest
// value that it may have. Limit must be positive.
type Bin struct{ Index, Limit int }

// EqualBins returns the bins for n counts that all have the same limit. The
// least significant bin comes first: index 0 if colex is set, and otherwise
// index n-1.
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

// A Counts is the cursor over vectors of counts that have a fixed total, and a
// limit on each count.
//
// It treats each count as a bin that holds units, and numbers the bins from the
// least significant up. A step has two phases. First it lifts one unit into the
// lowest bin that is not full and has a nonempty bin below it. Then all the
// units below that bin fall, to fill the bins from bin 0 up.
//
// The content of a bin is the number of units in it. If the vectors come in
// ascending order, the content is the count. If they come in descending order,
// called flipped (see [NewCounts]), it is the limit minus the count.
//
// In colexicographic order, bin 0 is the first count of the vector. In
// lexicographic order it is the last, and the order is flipped, since more
// copies of the first element make a combination come earlier. Here is a
// lexicographic step, with limits of 2:
//
//	bin        3 2 1 0    3 2 1 0    3 2 1 0
//	content    1 2 1 0    2 1 1 0    2 0 0 2
//	count      1 0 1 2               0 2 2 0
//	           before     lifted     fallen
//
// A copy of a Counts is an independent cursor. On a newly made Counts, Carry
// can take the step from any combination, with no Start and no run before it.
type Counts struct {
	Move // each move is between bins 0 and 1
	bins []Bin
	binView

	// These two fields spare Carry a search. If fullBins >= 2, the lowest
	// fullBins bins are full and the next one is not. If it is 0 or 1, Carry
	// ignores it. At least the lowest emptyBins bins are empty.
	fullBins  int
	emptyBins int
}

// A binView reads and changes the content of a bin. It converts between count
// and content by arithmetic, to avoid a branch on whether the order is flipped.
type binView struct {
	sign     int // +1 if the content is the count, -1 if it is limit-count
	flipMask int // 0 if the content is the count, all ones if it is limit-count
}

func (v binView) isEmpty(c []int, b Bin) bool  { return c[b.Index] == b.Limit&v.flipMask }
func (v binView) isFull(c []int, b Bin) bool   { return c[b.Index] == b.Limit&^v.flipMask }
func (v binView) content(c []int, b Bin) int   { return (c[b.Index] - b.Limit&v.flipMask) * v.sign }
func (v binView) freeSpace(c []int, b Bin) int { return (b.Limit&^v.flipMask - c[b.Index]) * v.sign }

// pour moves the given number of units of content from one bin into another.
func (v binView) pour(c []int, from, into Bin, units int) {
	c[from.Index] -= units * v.sign
	c[into.Index] += units * v.sign
}

// NewCounts returns a cursor over the vectors of counts that bins describes,
// least significant bin first. It retains the slice. Compared from the most
// significant count down, the vectors come in ascending dictionary order, or in
// descending order if flipped is set.
func NewCounts(bins []Bin, flipped bool) Counts {
	if flipped {
		return Counts{bins: bins, binView: binView{sign: -1, flipMask: -1}}
	}
	return Counts{bins: bins, binView: binView{sign: 1}}
}

// runLength returns the length of the run that starts at c: the number of units
// that can move from bin 0 into bin 1.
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
	if target := cur.fullBins; target > 1 { // the lower bins are full, so no unit can fall
		v.pour(c, bins[target-1], bins[target], 1)
		cur.fullBins--
		if target > 2 {
			return c, 0
		}
		return c, cur.runLength(c)
	}

	// Lift. Find the lowest nonempty bin. The target is the first bin above it
	// that is not full.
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

	// Fall. Pour from the highest bins below the target into the lowest ones.
	// The full bins in between need no visit.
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
		// The fall has filled bins[:lowest+1], and bins[lowest+1:top] were full
		// already. The bin at index top has just lost a unit or more, so it is
		// the first that is not full.
		cur.fullBins = top
	} else if v.isEmpty(c, bins[0]) {
		cur.emptyBins = target
	}
	return c, cur.runLength(c)
}

// NextBits advances c, a vector of counts that are all 0 or 1, and reports
// whether c had a successor. See [EqualBins] for colex, and [NewCounts] for
// flipped.
//
// A [Counts] with limits of 1 takes the same step. But making its bins for a
// single step would take over 1.5 times as long, and would allocate if there
// were more than a few.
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
			slices.Reverse(below) // the full bins were the highest of these, and fall to the bottom
			return true
		}
	}
	return false
}
