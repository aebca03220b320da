package deck

import (
	"slices"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/kernel"
)

// A dealCursor is the cursor over deals. Renumbering a whole deal is too slow for
// every step, so it tracks the last few groups, each with a cursor of its own,
// and renumbers only when all of those have run out.
type dealCursor struct {
	cursor.Move
	u       *Numbering
	tracked []groupCursor // those that it tracks

	// The first of those groups may have any number of elements left to it, so it has no list of them.
	// Let taken be the elements of the earlier groups, in ascending order and counted from 0. Then
	// holes[i] = taken[i] - i is how many free elements lie below taken[i], so position p lies above taken[i]
	// exactly if holes[i] <= p. Its element is Lowest + p + the number of such holes.
	// If the earlier groups took 1 4 5, the holes are 1 3 3, and position 3 is the element 6.
	freeBelow []int

	positions, scratch []int // storage for renumbering the whole deal
}

// A groupCursor is a plain cursor over the positions of one group, with what turns those into elements.
//
// Three of its slices share their storage with others, so that writing one sets both:
//
//	elements    is a subslice of the caller's combination
//	positions   is a subslice of the positions of the dealCursor
//	rest        is the free of the next group, or else the subslice of the combination for a last group that takes all
//
// Its shown and free are its own, as the holes and the work are the dealCursor's own.
type groupCursor struct {
	kernel.Cursor
	groupIndex      int   // of the group
	movesLeft       int   // the moves that the cursor has left
	positions       []int // on which the cursor works
	syncedPositions []int // the positions for which rest was last set
	firstPosition   int   // the lowest position in the first combination

	elements  []int // the subslice of the deal that is this group
	available []int // the elements left to this group, in ascending order, unless it is the first tracked
	leftover  []int // what this group leaves, if needed: the next group's free, or a last group that takes all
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
		// Each group overwrites these, so the values that remain are the last group's, which makes all the runs.
		d.Fast, d.Step = u.Starts[groupIndex]+g.Fast, g.Step
	}
	return d
}

// To keep its amortized cost small, renumbering k elements may happen
// only once in stepsPerElement×k + stepsPerRenumbering steps.
const stepsPerElement, stepsPerRenumbering = 4, 256

// groupsToTrack returns the fewest last groups, from first up to end, whose combinations
// surely last that many steps. A group that has a choice has at least as many combinations as
// elements left to it. So the lists of free elements stay within those steps too, however large the deck is.
func (u *Numbering) groupsToTrack() (first, end int) {
	k, end := u.Starts[u.Len()], u.Len()
	if k == u.N { // the last group has no choice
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

// restart puts the cursor of g on its positions, and sets all its elements and its rest.
func (d *dealCursor) restart(g *groupCursor) {
	g.movesLeft = g.Start(g.positions)
	for i, position := range g.positions {
		g.elements[i] = d.element(g, position)
	}
	if g.leftover != nil {
		d.setLeftover(g, 0, len(g.positions), 0, len(g.positions)+len(g.leftover)-1)
	}
}

// rewind is restart at the first combination of g.
func (d *dealCursor) rewind(g *groupCursor) {
	for i := range g.positions {
		g.positions[i] = g.firstPosition + i
	}
	d.restart(g)
}

// element returns the element at a position of g.
func (d *dealCursor) element(g *groupCursor, position int) int {
	if g.available != nil {
		return g.available[position]
	}
	return d.searchElement(position)
}

// searchElement returns the element at a position of the first tracked group.
func (d *dealCursor) searchElement(position int) int {
	takenBelow, _ := slices.BinarySearch(d.freeBelow, position+1)
	return d.u.Lowest + position + takenBelow
}

// setLeftover sets the rest of g between the positions lowest and highest, both included.
// The positions of g within that range are those at the indices from up to to.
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

// takeRun hands the caller as many of the moves of the last tracked group as pass no
// element of an earlier group, and makes them in the positions at once.
func (d *dealCursor) takeRun() (run int) {
	g := &d.tracked[len(d.tracked)-1]
	if g.movesLeft == 0 || g.leftover != nil { // with a rest, each move changes that too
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

// Carry steps the last group that has a step left, updates what that group leaves, and rewinds
// the later groups. Here is a step in Lex, in a deal of 2+2 from five elements:
//
//	                      before    after
//	positions of first    0 3       0 4      its own cursor steps them
//	rest of first         1 2 4     1 2 3    only what lies from the old 3 to the new 4 is written
//	positions of second   1 2       0 1      they were at their last, so they are rewound
//	deal                  0 3 2 4   0 4 1 2  the second group reads its elements from that rest
//
// The other orders differ only in how a group's own cursor steps, and in where it is rewound to.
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
	if !d.u.nextByPositions(c, d.positions, d.scratch) { // the step is in a group that is not tracked
		return c, cursor.End
	}
	return c, d.Start(c)
}

// move makes one move of the run of g. Its element trades with the neighbour in its rest, if it has one.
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

// applyCarry sets the elements and the rest of g after a carry of its cursor. It returns the first index that changes.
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
