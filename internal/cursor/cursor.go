// Package cursor is the one notion of stepping that every walk shares. It also
// has the cursors that serve several kinds of space.
//
// Most steps of a walk move one entry of the combination by one. A cursor says
// how many such moves come in a row, a run, and the caller makes them in its own
// loop, where they can be inlined. Then the caller asks for a carry: the one step
// that ends the run. In 0 1 2, 0 1 3, 0 1 4, 0 2 3, a run of two moves is followed
// by a carry. A cursor keeps what it needs to carry without searching, so that most
// carries cost only what they change.
package cursor

import "slices"

// A Cursor steps one combination, in place, through those that follow it.
//
// The caller makes every move of a run, then calls Carry, and changes the
// combination in no other way until the next Start. After End, only Start may follow.
//
// Start and Carry may each change any field of the Move, and nothing else does.
// So a caller reads the Move again for every run, unless its cursor promises more. A
// kernel.Cursor does, and Generator and the cursor of a deal rely on that.
//
// Package cursortest, under oracle, holds a cursor to these rules.
type Cursor interface {
	// Start puts the cursor on c, which it leaves as it is, and returns the length of
	// the first run. It may be called again at any time, with any combination.
	Start(c []int) (run int)

	// Carry takes the step after a run, and returns the length of the next run.
	// If there is no step it returns End, and leaves c as it is. The result is in the
	// storage of c, if c has the capacity for the longest combination.
	Carry(c []int) (next []int, run int)

	// Moves describes the steps. From the first Start on, it returns the same pointer.
	Moves() *Move
}

// End is the length of the run after the last combination.
const End = -1

// A Move says what the steps of a cursor change. There are three forms of run:
//
//	{Fast: 2, Step: 1}                     0 1 2,  0 1 3,  0 1 4
//	{Fast: 2, ToDonor: -1}                 0 2 0,  0 1 1,  0 0 2
//	{Fast: 2, ToDonor: -1, Relay: true}    1 0 0,  0 1 0,  0 0 1
type Move struct {
	// In a list of elements, each move adds Step to the entry at index Fast.
	Fast, Step int

	// In counts, ToDonor is not 0. Each move passes one unit to the count at Fast
	// from its donor, the count at Fast+ToDonor.
	ToDonor int

	// In a relay, a single unit is passed on from count to count, so it starts as many
	// times ToDonor away as the run has moves, and only the last move brings it to Fast.
	Relay bool

	// A carry sets the edges to two indices of the combination, in either order, and
	// changes no entry outside them. They mean nothing after Start or End, in counts,
	// or after a carry that changes the length or leaves it 0.
	Edge, OtherEdge int
}

// Moves returns m, so that a Cursor can embed its Move.
func (m *Move) Moves() *Move { return m }

// Apply makes the next move of a run that has the given number of moves left.
func (m *Move) Apply(c []int, movesLeft int) {
	switch {
	case m.ToDonor == 0:
		c[m.Fast] += m.Step
	case m.Relay: // sharing the stores below would make short relays two to three times as slow
		c[m.Fast+movesLeft*m.ToDonor]--
		c[m.Fast+(movesLeft-1)*m.ToDonor]++
	default:
		c[m.Fast]++
		c[m.Fast+m.ToDonor]--
	}
}

// Changed returns the indices from lo up to hi, outside which the last carry changed nothing.
func (m *Move) Changed() (lo, hi int) {
	return min(m.Edge, m.OtherEdge), max(m.Edge, m.OtherEdge) + 1
}

// A Copier steps a combination of its own, and gives the caller a new slice at every
// carry, so it keeps neither the storage nor the edges that a Cursor promises. It has
// no runs. Testing for copies in the caller's loop instead would slow other walks by a tenth.
type Copier struct {
	Cursor
	c         []int
	movesLeft int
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
