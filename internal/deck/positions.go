package deck

import (
	"math/bits"
	"slices"

	"example.com/combinadic/internal/kernel"
)

// Groups says how a slice is cut into groups, none empty, and from which deck
// their elements come.
type Groups struct {
	N, Lowest int   // the elements are the N from Lowest up
	Starts    []int // the index of each group, and then the length of the slice
}

// Len returns the number of groups.
func (d *Groups) Len() int { return len(d.Starts) - 1 }

// Group returns the subslice of c that is group g.
func (d *Groups) Group(c []int, g int) []int { return c[d.Starts[g]:d.Starts[g+1]] }

// Sort puts each group of c in ascending order.
func (d *Groups) Sort(c []int) {
	for g := range d.Len() {
		slices.Sort(d.Group(c, g))
	}
}

// maxMasked is the size of the largest deck that is renumbered with masks.
const maxMasked = kernel.MaxMaskBits

// Positions returns the positions of the elements of c, ascending within each group,
// in buf if buf has room. It fails unless c has the right length and holds
// distinct elements of the deck.
func (d *Groups) Positions(buf, c []int) (positions []int, ok bool) {
	if len(c) != d.Starts[d.Len()] {
		return nil, false
	}
	positions = kernel.Resize(buf, len(c))
	return positions, d.setPositions(positions, c, nil)
}

// workSlices is how many slices as long as a deal it takes to renumber by merging.
const workSlices = 3

// setPositions is Positions for slices of the right length. It uses work if work has room for workSlices.
func (d *Groups) setPositions(positions, c, work []int) (ok bool) {
	if d.N <= maxMasked {
		return d.positionsByMask(positions, c)
	}
	return d.positionsByMerging(positions, c, work)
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

func (d *Groups) positionsByMask(positions, c []int) bool {
	var mask, dealt uint64
	positions = positions[:0]
	for g := range d.Len() {
		mask, dealt = d.positionMask(c, d.Starts[g], d.Starts[g+1], dealt)
		for ; mask != 0; mask &= mask - 1 {
			positions = append(positions, bits.TrailingZeros64(mask))
		}
	}
	return bits.OnesCount64(dealt) == len(c)
}

func (d *Groups) positionsByMerging(positions, c, work []int) bool {
	if work == nil {
		work = make([]int, workSlices*len(kernel.Buf{})) // on the stack
	}
	k := len(c)
	work = kernel.Resize(work, workSlices*k)
	elements := work[2*k:]
	copy(elements, c)
	d.Sort(elements)
	for i, e := range elements {
		positions[i] = e - d.Lowest
		if uint(positions[i]) >= uint(d.N) {
			return false
		}
	}
	m := merger{starts: d.Starts, order: work[:k], spare: work[k : 2*k], keys: elements, moved: positions, dir: -1}
	m.sort(0, d.Len())
	for i := 1; i < len(c); i++ {
		if elements[m.order[i-1]] == elements[m.order[i]] {
			return false
		}
	}
	return true
}

// setElements sets c from its positions, which it overwrites, and which may be c itself.
// The groups of c before group from must be right already. It takes work as setPositions does.
func (d *Groups) setElements(c, positions, work []int, from int) {
	switch {
	case len(c) <= maxPaired:
		d.setByPairs(c, positions, from)
	case d.N <= maxMasked:
		d.setByMask(c, positions, from)
	default:
		d.setByMerging(c, positions, work)
	}
}

// maxPaired is the crossover: up to this many elements, comparing every pair beats a mask or a merge.
const maxPaired = 20

// setByPairs takes the groups from the last, and moves every later entry up past each
// of theirs. That is O(k²), but has no branch to mispredict.
func (d *Groups) setByPairs(c, positions []int, from int) {
	for g := d.Len() - 2; g >= 0; g-- {
		later := positions[d.Starts[max(g+1, from)]:]
		for _, taken := range d.Group(positions, g) {
			for i, x := range later {
				later[i] = x + int(uint(taken-1-x)>>(bits.UintSize-1)) // 1 more if x >= taken
			}
		}
	}
	for i := d.Starts[from]; i < len(c); i++ {
		c[i] = d.Lowest + positions[i]
	}
}

func (d *Groups) setByMerging(c, positions, work []int) {
	if work == nil {
		work = make([]int, 2*len(kernel.Buf{})) // on the stack
	}
	k := len(c)
	work = kernel.Resize(work, 2*k)
	m := merger{starts: d.Starts, order: work[:k], spare: work[k:], keys: positions, moved: positions, dir: +1}
	m.sort(0, d.Len())
	for i, x := range positions {
		c[i] = d.Lowest + x
	}
}

func (d *Groups) setByMask(c, positions []int, from int) {
	var dealt uint64
	for _, e := range c[:d.Starts[from]] {
		dealt |= 1 << (uint(e-d.Lowest) % 64)
	}
	for g := from; g < d.Len(); g++ {
		earlier, passed := dealt, 0
		for i := d.Starts[g]; i < d.Starts[g+1]; i++ {
			// An element lies above its position by the number of earlier elements
			// that it passes. Moving up may pass more, so repeat until it rests.
			x := -1
			for x != positions[i]+passed {
				x = positions[i] + passed
				passed = bits.OnesCount64(earlier << ((63 - x) & 63))
			}
			c[i] = d.Lowest + x
			dealt |= 1 << (x & 63)
		}
	}
}

// A merger renumbers by a merge sort of the groups, in O(k log groups) time. When two
// halves merge, each value in the later half moves by one for every value of
// the earlier half that it passes: down from an element to its position, or up
// from a position to its element.
type merger struct {
	starts       []int
	order, spare []int // indices into keys and moved
	keys         []int // what is compared, ascending within each group
	moved        []int // what moves; going up, this is the same slice as keys
	dir          int   // -1 for down, or +1 for up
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
	early, late := m.spare[:m.starts[mid]-start], m.order[m.starts[mid]:end]
	copy(early, m.order[start:])
	passed := 0
	lift := max(0, m.dir) // going up, a late key is compared where it would move to
	for n, i := range late {
		for ; passed < len(early) && m.keys[early[passed]] <= m.keys[i]+lift*passed; passed++ {
			m.order[start+passed+n] = early[passed]
		}
		m.order[start+passed+n] = i
		m.moved[i] += m.dir * passed
	}
	copy(m.order[start+passed+len(late):], early[passed:])
}
