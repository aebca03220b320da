package deck

import (
	"slices"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/kernel"
)

// A dealCursor is the cursor over deals. Renumbering a whole deal is too slow for
// every step, so it follows the last few groups, each with a cursor of its own,
// and renumbers only when all of those have run out.
type dealCursor struct {
	cursor.Move
	u      *Numbering
	groups []groupCursor // those that it follows

	// The first of those groups may have any number of elements left to it, so it has no list
	// of them. Instead, its place p is the element Lowest + p + the number of holes up to p.
	// If the earlier groups took 1 4 5, the holes are 1 3 3.
	holes []int

	places, work []int // storage for renumbering the whole deal
}

// A groupCursor is a plain cursor over the places of one group, with what turns those into elements.
//
// Three of its slices share their storage with others, so that writing one sets both:
//
//	elements   is a stretch of the caller's combination
//	places     is a stretch of the places of the dealCursor
//	rest       is the free of the next group, or else the stretch of the combination for a last group that takes all
//
// Its shown and free are its own, as the holes and the work are the dealCursor's own.
type groupCursor struct {
	kernel.Cursor
	number     int   // of the group
	run        int   // the moves that the cursor has left
	places     []int // on which the cursor works
	shown      []int // the places for which rest was last set
	firstPlace int   // the lowest place in the first combination

	elements []int // the stretch of the deal that is this group
	free     []int // the elements left to this group, in ascending order, unless it is the first followed
	rest     []int // what this group leaves, if needed: the next group's free, or a last group that takes all
}

// Cursor returns a cursor over the deals, of which there must be at least one.
func (u *Numbering) Cursor() cursor.Cursor {
	if u.Len() == u.N {
		return &permutationCursor{reverse: u.conv.Reverse}
	}
	k := u.Starts[u.Len()]
	first, end := u.groupsToFollow()
	storage := make([]int, (3+workSlices)*k) // one allocation for four slices that do not overlap
	holes, places, shown, work := storage[:u.Starts[first]], storage[k:2*k], storage[2*k:3*k], storage[3*k:]
	d := &dealCursor{u: u, groups: make([]groupCursor, end-first), holes: holes, places: places, work: work}
	for i := range d.groups {
		g, number := &d.groups[i], first+i
		g.number, g.places, g.shown = number, u.Group(places, number), u.Group(shown, number)
		g.Init(u.numbering(new(kernel.Numbering), number))
		if u.conv.Reverse {
			g.firstPlace = u.N - u.Starts[number+1]
		}
		if i > 0 {
			g.free = make([]int, u.N-u.Starts[number])
			d.groups[i-1].rest = g.free
		}
		d.Fast, d.Step = u.Starts[number]+g.Fast, g.Step // those of the last group stand
	}
	return d
}

// To keep its share of a step small, renumbering k elements may happen
// only once in stepsPerElement×k + stepsPerRenumbering steps.
const stepsPerElement, stepsPerRenumbering = 4, 256

// groupsToFollow returns the fewest last groups, from first up to end, whose combinations
// surely last that many steps. A group that has a choice has at least as many combinations as
// elements left to it. So the lists of free elements stay within those steps too, however large the deck is.
func (u *Numbering) groupsToFollow() (first, end int) {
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
	if len(d.groups) == 0 {
		return 0
	}
	d.u.setPlaces(d.places, c, d.work)
	copy(d.holes, c)
	slices.Sort(d.holes)
	for i := range d.holes {
		d.holes[i] -= d.u.Lowest + i
	}
	if len(c) == d.u.N {
		d.groups[len(d.groups)-1].rest = d.u.Group(c, d.u.Len()-1)
	}
	for i := range d.groups {
		g := &d.groups[i]
		g.elements = d.u.Group(c, g.number)
		d.restart(g)
	}
	d.Edge, d.OtherEdge = 0, len(c)-1
	return d.takeRun()
}

// restart puts the cursor of g on its places, and sets all its elements and its rest.
func (d *dealCursor) restart(g *groupCursor) {
	g.run = g.Start(g.places)
	for i, place := range g.places {
		g.elements[i] = d.element(g, place)
	}
	if g.rest != nil {
		d.setRest(g, 0, len(g.places), 0, len(g.places)+len(g.rest)-1)
	}
}

// rewind is restart at the first combination of g.
func (d *dealCursor) rewind(g *groupCursor) {
	for i := range g.places {
		g.places[i] = g.firstPlace + i
	}
	d.restart(g)
}

// element returns the element at a place of g.
func (d *dealCursor) element(g *groupCursor, place int) int {
	if g.free != nil {
		return g.free[place]
	}
	return d.unlisted(place)
}

// unlisted returns the element at a place of the first followed group.
func (d *dealCursor) unlisted(place int) int {
	passed, _ := slices.BinarySearch(d.holes, place+1)
	return d.u.Lowest + place + passed
}

// setRest sets the rest of g between the places lowest and highest, both included.
// The places of g within that stretch are those at the indices from up to to.
func (d *dealCursor) setRest(g *groupCursor, from, to, lowest, highest int) {
	taken := from // how many places of g lie below the current one
	for place := lowest; place <= highest; place++ {
		if taken < to && g.places[taken] == place {
			g.shown[taken] = place
			taken++
		} else {
			g.rest[place-taken] = d.element(g, place)
		}
	}
}

// takeRun hands the caller as many of the moves of the last followed group as pass no
// element of an earlier group, and makes them in the places at once.
func (d *dealCursor) takeRun() (run int) {
	g := &d.groups[len(d.groups)-1]
	if g.run == 0 || g.rest != nil { // with a rest, each move changes that too
		return 0
	}
	place, run := g.places[g.Fast], g.run
	if g.free != nil {
		adjacent := func(moves int) bool { return g.free[place+moves*g.Step]-g.free[place] == moves*g.Step }
		if !adjacent(run) {
			for run = 0; adjacent(run + 1); {
				run++
			}
		}
	} else {
		passed, _ := slices.BinarySearch(d.holes, place+1)
		if g.Step > 0 && passed < len(d.holes) {
			run = min(run, d.holes[passed]-1-place)
		} else if g.Step < 0 && passed > 0 {
			run = min(run, place-d.holes[passed-1])
		}
	}
	g.places[g.Fast] += run * g.Step
	g.run -= run
	return run
}

// Carry steps the last group that has a step left, mends what that group leaves, and starts
// the later groups afresh. Here is a step in Lex, in a deal of 2+2 from five elements:
//
//	                  before    after
//	places of first   0 3       0 4      its own cursor steps them
//	rest of first     1 2 4     1 2 3    only what lies from the old 3 to the new 4 is written
//	places of second  1 2       0 1      they were at their last, so they start afresh
//	deal              0 3 2 4   0 4 1 2  the second group reads its elements from that rest
//
// The other orders differ only in how a group's own cursor steps, and in where it starts afresh.
func (d *dealCursor) Carry(c []int) (next []int, run int) {
	for i := len(d.groups) - 1; i >= 0; i-- {
		g := &d.groups[i]
		from, to := g.Fast, g.Fast+1 // the indices of the places that change
		if g.run > 0 {
			g.places[g.Fast] += g.Step
			g.run--
		} else {
			_, g.run = g.Carry(g.places)
			from, to = g.Changed()
		}
		if g.run == cursor.End {
			continue
		}
		for j := from; j < to; j++ {
			g.elements[j] = d.element(g, g.places[j])
		}
		if g.rest != nil {
			lowest, highest := min(g.shown[from], g.places[from]), max(g.shown[to-1], g.places[to-1])
			d.setRest(g, from, to, lowest, highest)
		}
		d.Edge, d.OtherEdge = d.u.Starts[g.number]+from, len(c)-1
		for later := i + 1; later < len(d.groups); later++ {
			d.rewind(&d.groups[later])
		}
		return c, d.takeRun()
	}
	if !d.u.nextByPlaces(c, d.places, d.work) { // the step is in a group that is not followed
		return c, cursor.End
	}
	return c, d.Start(c)
}

// A permutationCursor is the cursor over the arrangements of a whole deck. It needs no
// state, and takes less than a quarter of the time that a dealCursor would.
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
