package deck

import (
	"math/bits"

	"example.com/combinadic/internal/kernel"
)

// This file renumbers a deal: from its elements to their positions, and back.

// These thresholds choose among the ways to renumber a deal of k elements: with
// a one-word bit mask, by comparing pairs, with a bit set (only to positions),
// with a list of the available elements (only to elements), or by merging.
const (
	// A deck of up to maxMasked elements fits a bit mask.
	maxMasked = kernel.MaxMaskBits

	// For k up to maxPaired, comparing every pair of elements is fastest.
	maxPaired = 20

	// A deck of more than maxListed elements is too large for a bit set or a
	// list on the stack.
	maxListed = 4096

	// Merging takes O(k log groups) time whatever the size of the deck, so it
	// wins where the groups are few. It beats a bit set for up to
	// maxMergedGroups groups. It beats a list if the deck has more than
	// maxListedPerGroup elements per group.
	maxMergedGroups   = 2
	maxListedPerGroup = 64
)

// Positions returns the positions of the elements of c, and does not modify c.
// The result is stored in buf if buf has the capacity. Within each group, the
// positions are either in the order of c or ascending. Positions fails unless c
// has the right length and holds distinct elements of the deck.
func (d *Groups) Positions(buf, c []int) (positions []int, ok bool) {
	if len(c) != d.Starts[d.Len()] {
		return nil, false
	}
	positions = kernel.Resize(buf, len(c))
	return positions, d.setPositions(positions, c, nil)
}

// Renumbering a deal of k elements by merging takes up to scratchSlices×k ints
// of scratch space. A function that is given a nil or smaller scratch slice
// finds storage of its own.
const scratchSlices = 3

// setPositions stores the positions of the elements of c in positions. Both
// slices must have the length of a deal. It fails unless c holds distinct
// elements of the deck. It may overwrite scratch; see scratchSlices.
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

// addIndices adds sign×i to entry i of each of the first numGroups groups of c.
// For a deal with each group in ascending order, a sign of +1 converts its
// Lehmer code to its positions, and -1 converts back. The Lehmer code subtracts
// from each element the number of smaller elements before it. Unlike a
// position, it thus also subtracts the i smaller elements of the same group.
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

// positionMask returns the positions of the group c[start:end] as a bit mask.
// The argument earlier is a mask of the elements of the earlier groups, and the
// result dealt adds the elements of this group to it. If an element is repeated
// or outside the deck, dealt gains fewer than end-start bits, which lets the
// caller detect it.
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

// positionsByMask stores the positions of the elements of c in positions, for a
// deck of at most maxMasked elements. It fails unless c holds distinct elements
// of the deck.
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

// lehmerByPairs replaces c with its Lehmer code, in O(k²) time: it subtracts
// from each entry the number of smaller entries before it. The entries must not
// be negative. It fails if two are equal.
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

// countSmaller returns the number of entries of earlier that are below x. If an
// entry equals x, it returns 0 and false. The number is meaningless if x or an
// entry is negative.
func countSmaller(earlier []int, x int) (smaller int, isNew bool) {
	for _, e := range earlier {
		if e == x {
			return 0, false
		}
		smaller += int(uint(e-x) >> (bits.UintSize - 1)) // 1 if e < x
	}
	return smaller, true
}

// lehmerBySet replaces c with its Lehmer code, in O(k log n) time. The entries
// must be in 0..n-1, with n <= maxListed. It fails if two are equal.
func lehmerBySet(c []int, n int) (ok bool) {
	var seen [maxListed / 64]uint64
	// counts is a binary tree, laid out like a heap, whose leaves stand for the
	// words of seen. Each node holds the number of set bits in its subtree.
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

// This stops the build if an element in elementsByList, or a count in
// lehmerBySet, might not fit a uint16.
const _ = uint16(maxListed)

// positionsByMerging replaces the elements in c with their positions, by a
// merge sort. The elements must count from 0, and ascend within each group. It
// fails if two are equal.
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

// setElements replaces the positions in c with their elements. The positions
// must ascend within each group. It may overwrite scratch; see scratchSlices.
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

// elementsByPairs replaces the positions in c with elements that count from 0.
// It works from the last group to the first. For each entry of a group, it adds
// 1 to every entry of a later group that is at least as large. That is O(k²),
// but has no branch to mispredict.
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

// elementsByList replaces the positions in c with elements that count from 0.
// It keeps a list of the available elements, and deletes each element from the
// list as it is dealt. That is O(kN), but at the speed of a copy.
func (d *Groups) elementsByList(c []int) {
	available := make([]uint16, 256) // zeroing maxListed entries would slow a small deck
	if d.N > len(available) {
		available = make([]uint16, maxListed)
	}
	for i := range available[:d.N] {
		available[i] = uint16(i)
	}
	last := d.Len() - 1 // no group follows it, so its elements need not be deleted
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

// elementsByMerging replaces the positions in c with elements that count from
// 0, by a merge sort.
func (d *Groups) elementsByMerging(c, scratch []int) {
	if scratch == nil {
		scratch = make([]int, 2*len(kernel.Buf{})) // on the stack
	}
	k := len(c)
	scratch = kernel.Resize(scratch, 2*k)
	m := merger{starts: d.Starts, order: scratch[:k], buf: scratch[k:], keys: c, values: c, dir: +1}
	m.sort(0, d.Len())
}

// A merger renumbers a deal by a merge sort of its groups, in O(k log groups)
// time. When two halves merge, each value in the later half changes by 1 for
// every entry of the earlier half that sorts before it. The values go down to
// convert elements to positions, and up to convert positions to elements.
type merger struct {
	starts     []int // Groups.Starts
	order, buf []int // indices into keys and values; buf holds the earlier half in a merge
	keys       []int // the sort keys, ascending within each group
	values     []int // the entries to renumber; the same slice as keys if dir is +1
	dir        int   // -1 from elements to positions, +1 from positions to elements
}

// sort merges the groups lo..hi-1, and adjusts their values as it goes. It
// leaves the indices of their entries in m.order[starts[lo]:starts[hi]], sorted
// by key.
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
	// When dir is +1, the keys are the values, and this merge has yet to add
	// numMerged to the current late entry. So the comparison adds it too.
	lift := max(0, m.dir)
	for n, i := range late {
		for ; numMerged < len(early) && m.keys[early[numMerged]] <= m.keys[i]+lift*numMerged; numMerged++ {
			m.order[start+numMerged+n] = early[numMerged]
		}
		m.order[start+numMerged+n] = i
		m.values[i] += m.dir * numMerged
	}
	copy(m.order[start+numMerged+len(late):], early[numMerged:])
}
