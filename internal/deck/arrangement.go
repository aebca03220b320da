package deck

import (
	"math/bits"
	"slices"

	"example.com/combinadic/internal/cursor"
)

// This file has the shortcuts for an arrangement: a deal in which every group is one element,
// a pick. Its order is that of the dictionary, in Colex too.

// rankArrangement is Rank for a count that fits a uint64. Adding each digit as it is found halves the time.
func (u *Numbering) rankArrangement(c []int, count uint64) (r uint64, ok bool) {
	if len(c) != u.Len() {
		return 0, false
	}
	if u.N <= maxMasked {
		freeMask := ^uint64(0) >> (64 - u.N)
		for i, e := range c {
			bit := uint64(1) << uint(e-u.Lowest)
			if freeMask&bit == 0 {
				return 0, false
			}
			freeMask ^= bit
			r = r*uint64(u.N-i) + uint64(bits.OnesCount64(freeMask&(bit-1)))
		}
	} else {
		for i, e := range c {
			smaller, isNew := countSmaller(c[:i], e)
			if !isNew || uint(e-u.Lowest) >= uint(u.N) {
				return 0, false
			}
			r = r*uint64(u.N-i) + uint64(e-u.Lowest-smaller)
		}
	}
	if u.conv.Reverse {
		r = count - 1 - r
	}
	return r, true
}

// A permutationCursor is the cursor over the arrangements of a whole deck. It needs no
// state, and takes about two thirds of the time that an arrangementCursor would.
type permutationCursor struct {
	cursor.Move
	reverse bool
}

func (p *permutationCursor) Start([]int) (run int) { return 0 }

// Carry finds the longest tail that is in its last order. The element before the
// tail trades with the next one up in it, and the tail turns to its first order
// (Knuth, The Art of Computer Programming 4A, 7.2.1.2, Algorithm L).
func (p *permutationCursor) Carry(c []int) (next []int, run int) {
	i, j := len(c)-2, len(c)-1
	for i >= 0 && (c[i] < c[i+1]) == p.reverse {
		i--
	}
	if i < 0 {
		return c, cursor.End
	}
	for (c[i] < c[j]) == p.reverse {
		j--
	}
	c[i], c[j] = c[j], c[i]
	slices.Reverse(c[i+1:])
	p.Edge, p.OtherEdge = i, len(c)-1
	return c, 0
}

// maxUnused is the crossover: with more elements unused, the runs of a dealCursor beat an arrangementCursor.
const maxUnused = 24

// An arrangementCursor is the cursor over arrangements of at least one pick. It has no runs.
// It is a permutationCursor on the picks and then the unused elements, kept so that most steps are one swap:
//
//	picks    unused
//	1 0 3    2 4       the last pick swaps with the next unused element
//	1 0 4    2 3       none is next, so the 0 swaps with the next of 2 3 4, and the rest are dealt in order
//	1 2 0    3 4
//
// Its comments speak of ascending order. Reverse turns every comparison around.
type arrangementCursor struct {
	cursor.Move
	lowest     int
	reverse    bool
	unused     []int // in ascending order, with the capacity for the whole deck
	nextUnused int   // how many of those are below the last pick
}

func newArrangementCursor(n, k, lowest int, reverse bool) *arrangementCursor {
	return &arrangementCursor{Move: cursor.Move{OtherEdge: k - 1}, lowest: lowest, reverse: reverse, unused: make([]int, n-k, n)}
}

func (a *arrangementCursor) Start(c []int) (run int) {
	const picked = -1
	all := a.unused[:cap(a.unused)]
	for i := range all {
		all[i] = a.lowest + i
	}
	for _, e := range c {
		all[e-a.lowest] = picked
	}
	a.unused = slices.DeleteFunc(all, func(e int) bool { return e == picked })
	a.nextUnused, _ = slices.BinarySearch(a.unused, c[len(c)-1])
	if a.reverse {
		slices.Reverse(a.unused)
		a.nextUnused = len(a.unused) - a.nextUnused
	}
	return 0
}

func (a *arrangementCursor) Carry(c []int) (next []int, run int) {
	last, unused := len(c)-1, a.unused
	if a.nextUnused < len(unused) {
		c[last], unused[a.nextUnused] = unused[a.nextUnused], c[last]
		a.nextUnused++
		a.Edge = last
		return c, 0
	}

	// The pick to advance is the last that is below its successor.
	i := last - 1
	for i >= 0 && (c[i] < c[i+1]) == a.reverse {
		i--
	}
	if i < 0 {
		return c, cursor.End
	}

	// The picks after it descend, and are above every unused element. So appending them backwards sorts them all.
	tail := c[i+1:]
	candidates := unused[:len(unused)+len(tail)]
	for j, e := range tail {
		candidates[len(candidates)-1-j] = e
	}
	successor := 0
	for (c[i] < candidates[successor]) == a.reverse {
		successor++
	}
	c[i], candidates[successor] = candidates[successor], c[i]

	// These slices are so short that a loop beats copy.
	for j := range tail {
		tail[j] = candidates[j]
	}
	for j := range unused {
		unused[j] = candidates[len(tail)+j]
	}
	a.nextUnused, a.Edge = 0, i
	return c, 0
}
