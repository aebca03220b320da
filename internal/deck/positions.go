package deck

import (
	"math/bits"

	"example.com/combinadic/internal/kernel"
)

// This file renumbers a deal: from its elements to their positions, and back.

// The crossovers between the ways to renumber k elements.
const (
	maxMasked = kernel.MaxMaskBits // a deck of up to this many is a mask
	maxPaired = 20                 // up to this k, comparing every pair is fastest
	maxListed = 4096               // a larger deck is too large for a bit set or a list on the stack

	// Merging takes O(k log groups) time whatever the size of the deck, so it wins where the groups are few.
	maxMergedGroups   = 2  // up to this many, it beats a bit set
	maxListedPerGroup = 64 // with more elements in the deck for each group, it beats a list
)

// Positions returns the positions of the elements of c, in buf if buf has room, and does not modify c.
// Within a group of the result, they are either in the order of c or ascending.
// It fails unless c has the right length and holds distinct elements of the deck.
func (d *Groups) Positions(buf, c []int) (positions []int, ok bool) {
	if len(c) != d.Starts[d.Len()] {
		return nil, false
	}
	positions = kernel.Resize(buf, len(c))
	return positions, d.setPositions(positions, c, nil)
}

// scratchSlices is how many slices as long as a deal it takes to renumber by merging.
const scratchSlices = 3

// setPositions is Positions for slices of the right length. It uses work if work has room for scratchSlices.
func (d *Groups) setPositions(positions, c, scratch []int) (ok bool) {
	if d.N <= maxMasked {
		return d.positionsByMask(positions, c)
	}
	for i, e := range c {
		positions[i] = e - d.Lowest
		if uint(positions[i]) >= uint(d.N) {
			return false
		}
	}
	d.Sort(positions)
	switch {
	case len(c) <= maxPaired:
		ok = lehmerByPairs(positions)
	case d.N <= maxListed && d.Len() > maxMergedGroups:
		ok = lehmerBySet(positions, d.N)
	default:
		return d.positionsByMerging(positions, scratch)
	}
	d.addIndices(positions, d.Len(), +1)
	return ok
}

// addIndices adds to each entry of the first few groups its index within its group, times sign.
// In a group that ascends, that is the difference between a position and the Lehmer code.
func (d *Groups) addIndices(c []int, numGroups, sign int) {
	if d.isArrangement() {
		return
	}
	for g := range numGroups {
		group := d.Group(c, g)
		for i := range group {
			group[i] += sign * i
		}
	}
}

// positionMask takes the group c[start:end] and the mask of the elements dealt earlier.
// It returns the positions of the group as a mask, and the mask of all dealt so far.
// An element that is repeated or outside the deck leaves dealt with too few bits.
func (d *Groups) positionMask(c []int, start, end int, earlier uint64) (positions, dealt uint64) {
	dealt = earlier
	for i := start; i < end; i++ {
		x := uint(c[i] - d.Lowest)
		if x >= uint(d.N) {
			break
		}
		bit := uint64(1) << (x % 64)
		dealt |= bit
		freeBelow := bits.OnesCount64((bit - 1) &^ earlier)
		positions |= 1 << (freeBelow & 63)
	}
	return positions, dealt
}

// positionsByMask is setPositions for a deck that fits a mask.
func (d *Groups) positionsByMask(positions, c []int) (ok bool) {
	var dealt uint64
	lowest, n, i := d.Lowest, uint(d.N), 0
	for _, end := range d.Starts[1:] {
		for freeMask := ^dealt; i < end; i++ {
			x := uint(c[i] - lowest)
			if x >= n {
				return false
			}
			bit := uint64(1) << (x % 64)
			dealt |= bit
			positions[i] = bits.OnesCount64(freeMask & (bit - 1))
		}
	}
	return bits.OnesCount64(dealt) == len(c)
}

// lehmerByPairs turns c into its Lehmer code: each entry less the number of smaller
// ones before it. The entries must not be negative. It fails if two are equal.
func lehmerByPairs(c []int) (ok bool) {
	for i := len(c) - 1; i > 0; i-- {
		smaller, isNew := countSmaller(c[:i], c[i])
		if !isNew {
			return false
		}
		c[i] -= smaller
	}
	return true
}

// countSmaller returns how many of the earlier entries are below x, unless one of them is x. None may be negative.
func countSmaller(earlier []int, x int) (smaller int, isNew bool) {
	for _, e := range earlier {
		if e == x {
			return 0, false
		}
		smaller += int(uint(e-x) >> (bits.UintSize - 1)) // 1 if e < x
	}
	return smaller, true
}

// lehmerBySet is lehmerByPairs for entries below n, in O(k log n) time.
func lehmerBySet(c []int, n int) (ok bool) {
	var seen [maxListed / 64]uint64
	// The words of seen are the leaves of a binary heap, in which each node counts the bits below it.
	var counts [2 * len(seen)]uint16
	firstLeaf := uint(1) << bits.Len(uint(n-1)/64)
	for i, x := range c {
		word, bit := uint(x)/64, uint64(1)<<(uint(x)%64)
		if seen[word]&bit != 0 {
			return false
		}
		smaller := uint(bits.OnesCount64(seen[word] & (bit - 1)))
		seen[word] |= bit
		for node := firstLeaf + word; node > 1; node /= 2 {
			smaller += uint(counts[node-1]) * (node % 2) // the left sibling, if this is a right child
			counts[node]++
		}
		c[i] -= int(smaller)
	}
	return true
}

// This stops the build if an element or a count of a listed deck might not fit a uint16.
const _ = uint16(maxListed)

// positionsByMerging turns elements, which count from 0 and ascend within each group, into positions. It fails if two are equal.
func (d *Groups) positionsByMerging(c, scratch []int) (ok bool) {
	if scratch == nil {
		scratch = make([]int, scratchSlices*len(kernel.Buf{})) // on the stack
	}
	k := len(c)
	scratch = kernel.Resize(scratch, scratchSlices*k)
	elements := scratch[2*k:]
	copy(elements, c)
	m := merger{starts: d.Starts, order: scratch[:k], buf: scratch[k : 2*k], keys: elements, values: c, dir: -1}
	m.sort(0, d.Len())
	for i := 1; i < k; i++ {
		if elements[m.order[i-1]] == elements[m.order[i]] {
			return false
		}
	}
	return true
}

// setElements turns the positions in c, which ascend within each group, into elements. It takes work as setPositions does.
func (d *Groups) setElements(c, scratch []int) {
	switch {
	case len(c) <= maxPaired:
		d.elementsByPairs(c)
	case d.N <= maxListed && d.N <= maxListedPerGroup*d.Len():
		d.elementsByList(c)
	default:
		d.elementsByMerging(c, scratch)
	}
	for i := range c {
		c[i] += d.Lowest
	}
}

// elementsByPairs takes the groups from the last, and moves every later entry up past each
// of theirs. That is O(k²), but has no branch to mispredict.
func (d *Groups) elementsByPairs(c []int) {
	for g := d.Len() - 2; g >= 0; g-- {
		later := c[d.Starts[g+1]:]
		for _, taken := range d.Group(c, g) {
			for i, x := range later {
				later[i] = x + int(uint(taken-1-x)>>(bits.UintSize-1)) // 1 more if x >= taken
			}
		}
	}
}

// elementsByList deletes each element from a list of the free ones. That is O(kN), but at the speed of a copy.
func (d *Groups) elementsByList(c []int) {
	available := make([]uint16, 256) // clearing the longer list would slow a small deck
	if d.N > len(available) {
		available = make([]uint16, maxListed)
	}
	for i := range available[:d.N] {
		available[i] = uint16(i)
	}
	last := d.Len() - 1 // this group leaves nothing to a later one, so it needs no deleting
	d.addIndices(c, last, -1)
	for i, x := range c[:d.Starts[last]] {
		c[i] = int(available[x])
		copy(available[1:], available[:x])
		available = available[1:]
	}
	for i := d.Starts[last]; i < len(c); i++ {
		c[i] = int(available[c[i]])
	}
}

func (d *Groups) elementsByMerging(c, scratch []int) {
	if scratch == nil {
		scratch = make([]int, 2*len(kernel.Buf{})) // on the stack
	}
	k := len(c)
	scratch = kernel.Resize(scratch, 2*k)
	m := merger{starts: d.Starts, order: scratch[:k], buf: scratch[k:], keys: c, values: c, dir: +1}
	m.sort(0, d.Len())
}

// A merger renumbers by a merge sort of the groups, in O(k log groups) time. When two
// halves merge, each value in the later half moves by one for every value of
// the earlier half that it passes: down from an element to its position, or up
// from a position to its element.
type merger struct {
	starts     []int
	order, buf []int // indices into keys and moved
	keys       []int // what is compared, ascending within each group
	values     []int // what moves; going up, this is the same slice as keys
	dir        int   // -1 for down, or +1 for up
}

// sort puts the indices of the groups from lo up to hi in the order of their keys.
func (m *merger) sort(lo, hi int) {
	start, end := m.starts[lo], m.starts[hi]
	if hi-lo <= 1 {
		for i := start; i < end; i++ {
			m.order[i] = i
		}
		return
	}
	mid := (lo + hi) / 2
	m.sort(lo, mid)
	m.sort(mid, hi)
	early, late := m.buf[:m.starts[mid]-start], m.order[m.starts[mid]:end]
	copy(early, m.order[start:])
	numMerged := 0
	lift := max(0, m.dir) // going up, a late key is compared where it would move to
	for n, i := range late {
		for ; numMerged < len(early) && m.keys[early[numMerged]] <= m.keys[i]+lift*numMerged; numMerged++ {
			m.order[start+numMerged+n] = early[numMerged]
		}
		m.order[start+numMerged+n] = i
		m.values[i] += m.dir * numMerged
	}
	copy(m.order[start+numMerged+len(late):], early[numMerged:])
}
