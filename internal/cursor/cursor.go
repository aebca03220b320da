// Package cursor defines how to walk a space, that is, how to visit an ordered
// set of combinations by stepping from each to the next. It has the [Cursor]
// interface, and the implementations that several kinds of space share.
//
// Most steps of a walk change one entry of the combination by one. Such a step
// is a move, and a series of like moves is a run. A cursor returns the length
// of the run, and the caller makes the moves in its own loop, where they can be
// inlined. Then the caller asks the cursor for a carry: the one step that ends
// the run. In 0 1 2, 0 1 3, 0 1 4, 0 2 3, a run of two moves is followed by a
// carry. A cursor keeps enough state to carry without searching, so most
// carries take time in proportion to the entries that they change.
package cursor

import "slices"

// A Cursor steps one combination, in place, through those that follow it.
//
// The caller makes every move of a run, then calls Carry, and changes the
// combination in no other way until the next Start. After End, only Start may
// follow.
//
// The [Move] that Moves returns tells the caller how to make the moves. Only
// Start and Carry change it, and they may change any field. So the caller must
// read it again for every run, unless the implementation promises more. For
// example, kernel.Cursor keeps Fast and Step fixed across carries, which
// combinadic.Generator and the cursor of package deck rely on.
//
// Package oracle/cursortest checks that a cursor follows these rules.
type Cursor interface {
	// Start positions the cursor at the combination c, and returns the length
	// of the first run. It does not modify c. It may be called again at any
	// time, with any combination.
	Start(c []int) (run int)

	// Carry takes the step that follows a run. It returns the next combination,
	// and the length of the run that starts there. If c is the last
	// combination, Carry returns c unchanged and End. The result is in the
	// storage of c, if c has the capacity for the longest combination.
	Carry(c []int) (next []int, run int)

	// Moves returns the description of the current run and the last carry. From
	// the first Start on, it always returns the same pointer.
	Moves() *Move
}

// End is the run length that Carry returns when there is no next combination.
const End = -1

// A Move says what the steps of a cursor change. There are three forms of run:
//
//	{Fast: 2, Step: 1}                     0 1 2,  0 1 3,  0 1 4
//	{Fast: 2, ToDonor: -1}                 0 2 0,  0 1 1,  0 0 2
//	{Fast: 2, ToDonor: -1, Relay: true}    1 0 0,  0 1 0,  0 0 1
type Move struct {
	// In a list of elements, each move adds Step to the entry at index Fast.
	Fast, Step int

	// In a vector of counts, ToDonor is not 0. Each move adds one to the count
	// at index Fast, and takes one from its donor, the count at Fast+ToDonor.
	ToDonor int

	// If Relay is set, a single unit is passed along from count to count. In a
	// run of n moves the unit starts at index Fast + n×ToDonor, and only the
	// last move brings it to Fast.
	Relay bool

	// A carry sets Edge and OtherEdge to two indices, in either order, such
	// that every entry that it changed lies between them, inclusive. For a
	// vector of counts, these edges are never valid. For a list, they are not
	// valid after Start, or after a carry that returns End, changes the length
	// of the list, or leaves it empty.
	Edge, OtherEdge int
}

// Moves returns m. A cursor that embeds a Move thus has the Moves method of
// [Cursor].
func (m *Move) Moves() *Move { return m }

// Apply makes the next move of the current run on c. The argument movesLeft is
// the number of moves that remain in the run, including this one.
func (m *Move) Apply(c []int, movesLeft int) {
	switch {
	case m.ToDonor == 0:
		c[m.Fast] += m.Step
	case m.Relay:
		// Merging this case with the default one would make short relays two to
		// three times as slow.
		c[m.Fast+movesLeft*m.ToDonor]--
		c[m.Fast+(movesLeft-1)*m.ToDonor]++
	default:
		c[m.Fast]++
		c[m.Fast+m.ToDonor]--
	}
}

// Changed returns bounds such that the last carry changed only c[lo:hi].
func (m *Move) Changed() (lo, hi int) {
	return min(m.Edge, m.OtherEdge), max(m.Edge, m.OtherEdge) + 1
}

// A Copier wraps a Cursor so that every combination is a newly allocated slice.
// It steps a private copy, reports every run as empty, and returns a fresh
// slice from each Carry. So it breaks two promises of [Cursor]: it does not
// reuse the caller's storage, and its edges are not valid.
//
// The copying is in a wrapper because a check for it in the caller's loop would
// slow the walks that do not copy by a tenth.
type Copier struct {
	Cursor
	c         []int
	movesLeft int // in the current run of the wrapped Cursor
}

func (cur *Copier) Start(c []int) (run int) {
	cur.c = slices.Clone(c)
	cur.movesLeft = cur.Cursor.Start(cur.c)
	return 0
}

func (cur *Copier) Carry([]int) (next []int, run int) {
	if cur.movesLeft > 0 {
		cur.Moves().Apply(cur.c, cur.movesLeft)
		cur.movesLeft--
	} else {
		cur.c, cur.movesLeft = cur.Cursor.Carry(cur.c)
	}
	return append(make([]int, 0, len(cur.c)), cur.c...), min(cur.movesLeft, 0) // the run is 0, or End
}
