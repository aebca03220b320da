// Package deck renumbers groups of elements that are dealt from one deck.
//
// The place of an element is its number, from 0, among those that the earlier
// groups left. In places the groups are independent, each a plain combination.
package deck

import (
	"math/bits"
	"slices"

	"example.com/combinadic/internal/kernel"
)

// A Deal is the sizes of groups that lie one after another in a slice.
type Deal struct {
	N, Lowest int   // the elements are the N from Lowest up
	Starts    []int // of each group, and then the length of the slice
}

// Groups returns the number of groups.
func (d *Deal) Groups() int { return len(d.Starts) - 1 }

// Group returns the stretch of c that is group g.
func (d *Deal) Group(c []int, g int) []int { return c[d.Starts[g]:d.Starts[g+1]] }

// Places returns the places of the elements of c, in buf if that has room, and
// within each group in ascending order. It fails unless c has the right length
// and its elements are distinct ones of the deck.
func (d *Deal) Places(buf, c []int) (places []int, ok bool) {
	if len(c) != d.Starts[d.Groups()] {
		return nil, false
	}
	places = kernel.Resize(buf, len(c))
	if d.N <= MaxMasked {
		return places, d.placesByMask(places, c)
	}
	return places, d.placesByMerging(places, c)
}

// MaxMasked is the size of the largest deck that is renumbered with masks.
const MaxMasked = 64

// PlaceMask returns the places of the group c[start:end] as a mask, given the mask of the
// elements dealt before it, and that mask with the group added. If the elements
// are not distinct ones of those left, too few are added.
func (d *Deal) PlaceMask(c []int, start, end int, earlier uint64) (places, dealt uint64) {
	dealt = earlier
	for i := start; i < end; i++ {
		x := uint(c[i] - d.Lowest)
		if x >= uint(d.N) {
			break
		}
		bit := uint64(1) << (x % 64)
		dealt |= bit
		places |= 1 << (bits.OnesCount64((bit-1)&^earlier) & 63)
	}
	return places, dealt
}

func (d *Deal) placesByMask(places, c []int) bool {
	var mask, dealt uint64
	places = places[:0]
	for g := range d.Groups() {
		for mask, dealt = d.PlaceMask(c, d.Starts[g], d.Starts[g+1], dealt); mask != 0; mask &= mask - 1 {
			places = append(places, bits.TrailingZeros64(mask))
		}
	}
	return bits.OnesCount64(dealt) == len(c)
}

func (d *Deal) placesByMerging(places, c []int) bool {
	var bufs [3]kernel.Buf
	elements := append(bufs[0][:0], c...)
	d.Sort(elements)
	for i, e := range elements {
		if places[i] = e - d.Lowest; uint(places[i]) >= uint(d.N) {
			return false
		}
	}
	m := merger{d.Starts, kernel.Resize(bufs[1][:], len(c)), kernel.Resize(bufs[2][:], len(c)), elements, places, -1}
	m.sort(0, d.Groups())
	for i := 1; i < len(c); i++ {
		if elements[m.order[i-1]] == elements[m.order[i]] {
			return false
		}
	}
	return true
}

// Sort puts each group of c in ascending order.
func (d *Deal) Sort(c []int) {
	for g := range d.Groups() {
		slices.Sort(d.Group(c, g))
	}
}

// SetElements is the inverse of Places, which it overwrites, and which may be c.
// The groups of c before the given one must be right already.
func (d *Deal) SetElements(c, places []int, from int) {
	if d.N <= MaxMasked {
		d.setByMask(c, places, from)
		return
	}
	var bufs [2]kernel.Buf
	m := merger{d.Starts, kernel.Resize(bufs[0][:], len(c)), kernel.Resize(bufs[1][:], len(c)), places, places, +1}
	m.sort(0, d.Groups())
	for i, x := range places {
		c[i] = d.Lowest + x
	}
}

func (d *Deal) setByMask(c, places []int, from int) {
	var dealt uint64
	for _, e := range c[:d.Starts[from]] {
		dealt |= 1 << (uint(e-d.Lowest) % 64)
	}
	for g := from; g < d.Groups(); g++ {
		earlier, passed := dealt, 0
		for i := d.Starts[g]; i < d.Starts[g+1]; i++ {
			// Moving up by the earlier elements that it passes, it may pass more.
			x := -1
			for x != places[i]+passed {
				x = places[i] + passed
				passed = bits.OnesCount64(earlier << (^x & 63))
			}
			c[i] = d.Lowest + x
			dealt |= 1 << (x & 63)
		}
	}
}

// A merger renumbers by a merge sort of the groups, in time that follows the
// number of elements times the logarithm of the number of groups. When two
// halves merge, each element of the later one moves by the number of those in
// the earlier one that it passes: down toward its place, or up from there.
type merger struct {
	starts       []int
	order, spare []int // indices into the slice
	keys, moved  []int // ascending within each group
	dir          int   // if it is up, keys is moved, and so is compared after moving
}

// sort sets the order of the groups from lo up to hi.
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
	passed, lift := 0, max(0, m.dir)
	for n, i := range late {
		for ; passed < len(early) && m.keys[early[passed]] <= m.keys[i]+lift*passed; passed++ {
			m.order[start+passed+n] = early[passed]
		}
		m.order[start+passed+n] = i
		m.moved[i] += m.dir * passed
	}
	copy(m.order[start+passed+len(late):], early[passed:])
}
