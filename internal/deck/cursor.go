package deck

import (
	"slices"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/kernel"
)

// A dealCursor is the general cursor over deals. Renumbering a whole deal at
// every step would be too slow. So a dealCursor tracks the last few groups,
// each with a groupCursor, and renumbers the whole deal only when all the
// tracked groups have reached their last combinations.
//
// As in package cursor, a move is a step that adds Step to the entry at index
// Fast, a run is a series of moves, and a carry is the step that ends a run.
type dealCursor struct {
	cursor.Move
	u       *Numbering
	tracked []groupCursor // in the order of the deal; see groupsToTrack

	// freeBelow converts the positions of the first tracked group to elements.
	// Any number of elements may be available to that group, so they are not
	// listed.
	//
	// Let taken be the elements of the earlier groups, in ascending order and
	// counted from 0. Then freeBelow[i] = taken[i] - i is the number of
	// available elements below taken[i]. So the element at position p lies
	// above taken[i] exactly if freeBelow[i] <= p, and that element is
	//
	//	Lowest + p + (the number of i with freeBelow[i] <= p).
	//
	// If the earlier groups took 1 4 5, then freeBelow is 1 3 3, and position 3
	// is the element 6.
	freeBelow []int

	positions, scratch []int // storage for renumbering the whole deal
}

// A groupCursor steps one group of a deal. It is a plain cursor over the
// positions of the group, plus the lists that convert those to elements.
//
// Three of its slices are views of storage that belongs elsewhere, so a write
// to the slice updates that storage too:
//
//	elements    a subslice of the caller's deal
//	positions   a subslice of dealCursor.positions
//	leftover    the next group's available list, or the end of the caller's deal
//
// The slices syncedPositions and available belong to the groupCursor, just as
// freeBelow and scratch belong to the dealCursor.
type groupCursor struct {
	kernel.Cursor
	groupIndex      int   // the index of this group in the deal
	movesLeft       int   // the moves that remain in the current run of Cursor
	positions       []int // the combination that Cursor steps
	syncedPositions []int // the positions when leftover was last updated
	firstPosition   int   // the lowest position in the group's first combination

	// elements is the subslice of the deal that holds this group.
	elements []int

	// available lists the elements that no earlier group took, in ascending
	// order. It is nil for the first tracked group, which uses
	// dealCursor.freeBelow.
	available []int

	// leftover lists the available elements that this group does not take, in
	// ascending order. They are the elements available to the next tracked
	// group. For the last tracked group, leftover is nil unless the deal uses
	// the whole deck. In that case the final group of the deal is not tracked,
	// as it takes whatever remains, and leftover is its subslice of the deal.
	leftover []int
}

// Cursor returns a cursor over the deals, of which there must be at least one.
func (u *Numbering) Cursor() cursor.Cursor {
	k := u.Starts[u.Len()]
	switch {
	case u.isArrangement() && k == u.N:
		return &permutationCursor{reverse: u.conv.Reverse}
	case u.isArrangement() && k > 0 && u.N-k <= maxUnused:
		return newArrangementCursor(u.N, k, u.Lowest, u.conv.Reverse)
	}
	first, end := u.groupsToTrack()
	storage := make([]int, (3+scratchSlices)*k) // one allocation for four slices that do not overlap
	freeBelow, positions, syncedPositions, scratch := storage[:u.Starts[first]], storage[k:2*k], storage[2*k:3*k], storage[3*k:]
	d := &dealCursor{u: u, tracked: make([]groupCursor, end-first), freeBelow: freeBelow, positions: positions, scratch: scratch}
	for i := range d.tracked {
		g, groupIndex := &d.tracked[i], first+i
		g.groupIndex, g.positions, g.syncedPositions = groupIndex, u.Group(positions, groupIndex), u.Group(syncedPositions, groupIndex)
		g.Init(u.groupNumbering(new(kernel.Numbering), groupIndex))
		if u.conv.Reverse {
			g.firstPosition = u.N - u.Starts[groupIndex+1]
		}
		if i > 0 {
			g.available = make([]int, u.N-u.Starts[groupIndex])
			d.tracked[i-1].leftover = g.available
		}
		// Only the last tracked group makes runs. Each iteration overwrites
		// Fast and Step, so that group's values are the ones that remain.
		d.Fast, d.Step = u.Starts[groupIndex]+g.Fast, g.Step
	}
	return d
}

// To keep the amortized cost of renumbering small, a cursor over deals of k
// elements renumbers at most once in stepsPerElement×k + stepsPerRenumbering
// steps.
const stepsPerElement, stepsPerRenumbering = 4, 256

// groupsToTrack returns the range of groups, first <= g < end, that a
// dealCursor tracks. For a deal of k elements, the goal is at least
// stepsPerElement×k + stepsPerRenumbering steps between renumberings. The range
// is the shortest suffix of the groups that is sure to reach the goal, or all
// the groups if none is. If the deal uses the whole deck, its final group has
// only one combination and is left out.
//
// A group that chooses some but not all of n available elements has at least n
// combinations, so the loop divides the steps still needed by n. An n above the
// goal ends the loop, so only the first tracked group can have one. The
// available lists of the others are thus no longer than the goal, however large
// the deck is.
func (u *Numbering) groupsToTrack() (first, end int) {
	k, end := u.Starts[u.Len()], u.Len()
	if k == u.N { // the last group takes all that remains
		end--
	}
	first = end
	for steps := stepsPerElement*k + stepsPerRenumbering; first > 0 && steps > 0; {
		first--
		steps /= u.N - u.Starts[first]
	}
	return first, end
}

func (d *dealCursor) Start(c []int) (run int) {
	if len(d.tracked) == 0 {
		return 0
	}
	d.u.setPositions(d.positions, c, d.scratch)
	copy(d.freeBelow, c)
	slices.Sort(d.freeBelow)
	for i := range d.freeBelow {
		d.freeBelow[i] -= d.u.Lowest + i
	}
	if len(c) == d.u.N {
		d.tracked[len(d.tracked)-1].leftover = d.u.Group(c, d.u.Len()-1)
	}
	for i := range d.tracked {
		g := &d.tracked[i]
		g.elements = d.u.Group(c, g.groupIndex)
		d.restart(g)
	}
	d.Edge, d.OtherEdge = 0, len(c)-1
	return d.takeRun()
}

// restart starts the cursor of g at g.positions, and recomputes all of
// g.elements and g.leftover from those positions.
func (d *dealCursor) restart(g *groupCursor) {
	g.movesLeft = g.Start(g.positions)
	for i, position := range g.positions {
		g.elements[i] = d.element(g, position)
	}
	if g.leftover != nil {
		d.setLeftover(g, 0, len(g.positions), 0, len(g.positions)+len(g.leftover)-1)
	}
}

// rewind sets g to its first combination, and restarts it there.
func (d *dealCursor) rewind(g *groupCursor) {
	for i := range g.positions {
		g.positions[i] = g.firstPosition + i
	}
	d.restart(g)
}

// element returns the element that has the given position in group g.
func (d *dealCursor) element(g *groupCursor, position int) int {
	if g.available != nil {
		return g.available[position]
	}
	return d.searchElement(position)
}

// searchElement returns the element that has the given position in the first
// tracked group, by a binary search of d.freeBelow.
func (d *dealCursor) searchElement(position int) int {
	takenBelow, _ := slices.BinarySearch(d.freeBelow, position+1)
	return d.u.Lowest + position + takenBelow
}

// setLeftover updates g.leftover for the positions lowest..highest, both
// included. The positions that g takes in that range must be exactly
// g.positions[from:to], which it also copies to g.syncedPositions.
func (d *dealCursor) setLeftover(g *groupCursor, from, to, lowest, highest int) {
	numBelow := from // how many positions of g lie below the current one
	for position := lowest; position <= highest; position++ {
		if numBelow < to && g.positions[numBelow] == position {
			g.syncedPositions[numBelow] = position
			numBelow++
		} else {
			g.leftover[position-numBelow] = d.element(g, position)
		}
	}
}

// takeRun returns the length of the run that the caller may make next. The run
// consists of the remaining moves of the last tracked group. The caller can
// only add Step to an element, so the run stops before any move that would have
// to skip an element of an earlier group. takeRun applies the run to the
// group's positions in advance, and the caller applies it to the deal.
func (d *dealCursor) takeRun() (run int) {
	g := &d.tracked[len(d.tracked)-1]
	if g.movesLeft == 0 || g.leftover != nil { // the caller's moves would not update g.leftover
		return 0
	}
	position, run := g.positions[g.Fast], g.movesLeft
	if g.available != nil {
		adjacent := func(moves int) bool { return g.available[position+moves*g.Step]-g.available[position] == moves*g.Step }
		if !adjacent(run) {
			for run = 0; adjacent(run + 1); {
				run++
			}
		}
	} else {
		takenBelow, _ := slices.BinarySearch(d.freeBelow, position+1)
		if g.Step > 0 && takenBelow < len(d.freeBelow) {
			run = min(run, d.freeBelow[takenBelow]-1-position)
		} else if g.Step < 0 && takenBelow > 0 {
			run = min(run, position-d.freeBelow[takenBelow-1])
		}
	}
	g.positions[g.Fast] += run * g.Step
	g.movesLeft -= run
	return run
}

// Carry advances the last group that is not at its last combination, updates
// the leftover list of that group, and rewinds the later groups. Here is a step
// in Lex, in a deal of 2+2 from five elements:
//
//	                     before    after
//	first:  positions    0 3       0 4       stepped by the group's cursor
//	first:  leftover     1 2 4     1 2 3     updated for positions 3..4 only
//	second: positions    1 2       0 1       at their last, so rewound
//	deal                 0 3 2 4   0 4 1 2   1 2 is read from the leftover list
//
// The other orders differ only in how the cursor of a group steps, and in which
// combination is a group's first.
func (d *dealCursor) Carry(c []int) (next []int, run int) {
	for i := len(d.tracked) - 1; i >= 0; i-- {
		g := &d.tracked[i]
		from := g.Fast // the first index of g that changes
		if g.movesLeft > 0 {
			d.move(g)
		} else {
			_, g.movesLeft = g.Carry(g.positions)
			if g.movesLeft == cursor.End {
				continue
			}
			from = d.applyCarry(g)
		}
		d.Edge, d.OtherEdge = d.u.Starts[g.groupIndex]+from, len(c)-1
		for later := i + 1; later < len(d.tracked); later++ {
			d.rewind(&d.tracked[later])
		}
		return c, d.takeRun()
	}
	if !d.u.nextByPositions(c, d.positions, d.scratch) { // only an untracked group can still advance
		return c, cursor.End
	}
	return c, d.Start(c)
}

// move makes one move of the current run of g, in both its positions and its
// elements. If g has a leftover list, the new element comes from that list, and
// the old element takes its place there.
func (d *dealCursor) move(g *groupCursor) {
	fast := g.Fast
	old := g.positions[fast]
	position := old + g.Step
	g.positions[fast] = position
	g.movesLeft--
	if g.leftover == nil {
		g.elements[fast] = d.element(g, position)
		return
	}
	neighbour := &g.leftover[min(old, position)-fast]
	g.elements[fast], *neighbour = *neighbour, g.elements[fast]
	g.syncedPositions[fast] = position
}

// applyCarry updates g.elements and g.leftover after a carry of g's cursor has
// changed g.positions. It returns the first index in the group that may have
// changed.
func (d *dealCursor) applyCarry(g *groupCursor) (from int) {
	from, to := g.Changed()
	for j := from; j < to; j++ {
		g.elements[j] = d.element(g, g.positions[j])
	}
	if g.leftover != nil {
		lowest, highest := min(g.syncedPositions[from], g.positions[from]), max(g.syncedPositions[to-1], g.positions[to-1])
		d.setLeftover(g, from, to, lowest, highest)
	}
	return from
}
