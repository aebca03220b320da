package deck

import (
	"math/bits"
	"slices"

	"example.com/combinadic/internal/cursor"
)

// This file has the fast paths for arrangements. An arrangement is a deal in
// which every group is a single element, called a pick. Arrangements come in
// dictionary order, in Colex as well as in Lex.

// rankArrangement returns the rank of the arrangement c, and fails if c is not
// one. The caller passes the count of arrangements, which must fit a uint64.
// It adds each digit to the rank as soon as the digit is found, which takes
// half the time of listing the positions first.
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

// A permutationCursor is the cursor over the arrangements of a whole deck. It
// needs no state, and takes about a third less time than an arrangementCursor
// would.
type permutationCursor struct {
	cursor.Move
	reverse bool
}

func (p *permutationCursor) Start([]int) (run int) { return 0 }

// Carry advances c to the next permutation. It finds the longest descending
// suffix, swaps the element before that suffix with the smallest larger element
// in the suffix, and reverses the suffix (Knuth, The Art of Computer
// Programming 4A, 7.2.1.2, Algorithm L). Reverse inverts every comparison.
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

// maxUnused is the most elements that an arrangement may leave unused and still
// get an arrangementCursor. With more, a dealCursor is faster, because it lets
// the caller step the last pick in the caller's own loop. Package cursor calls
// such a series of steps a run.
const maxUnused = 24

// An arrangementCursor is the cursor over arrangements of at least one pick. It
// has no runs. In effect it permutes the picks followed by the unused elements.
// It keeps the unused elements sorted, so that most steps are one swap:
//
//	picks   unused   next step
//	1 0 3   2 4      swap the last pick with the next larger unused element
//	1 0 4   2 3      none is larger, so swap 0 with the next larger of 2 3 4,
//	                 and deal the others in ascending order
//	1 2 0   3 4
//
// The comments on its fields and methods assume ascending order. Reverse
// inverts every comparison.
type arrangementCursor struct {
	cursor.Move
	lowest     int
	reverse    bool
	unused     []int // the elements not picked, ascending; its capacity is the size of the deck
	nextUnused int   // the index in unused of the first element above the last pick, or len(unused)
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

	// Find the pick to advance: the last c[i] that is below c[i+1].
	i := last - 1
	for i >= 0 && (c[i] < c[i+1]) == a.reverse {
		i--
	}
	if i < 0 {
		return c, cursor.End
	}

	// The picks after c[i] descend, and are above every unused element. So
	// appending them to unused in reverse gives a sorted list.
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
