package deck

import (
	"slices"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/kernel"
)

// A dealer is the cursor over deals. It follows the last few groups, each with a
// plain cursor over its places and a list of the elements that are left to it.
// Those groups have so many combinations that renumbering the whole deal when
// they run out costs little per step. And as the product of the lengths of their
// lists is about k, the memory follows k whatever the size of the deck.
type dealer struct {
	cursor.Move
	u     *Numbering
	hands []hand

	// The first hand may have any number of elements left to it, so it has no list.
	// Instead, its place p is the element Lowest + p + the number of holes up to p.
	// If the earlier groups took 1 4 5, the holes are 1 3 3.
	holes []int

	places, work []int // storage for renumbering the whole deal
}

// A hand is a group that the dealer follows.
type hand struct {
	kernel.Cursor
	group      int
	run        int   // the moves that the cursor has left
	places     []int // on which the cursor works
	shown      []int // the places for which rest was last set
	firstPlace int   // the lowest place in the first combination

	elements []int // the stretch of the deal that is this group
	free     []int // the elements left to this group, in ascending order, unless it is the first hand
	rest     []int // what this group leaves, if needed: the next hand's free, or a last group that takes all
}

// Cursor returns a cursor over the deals, of which there must be at least one.
func (u *Numbering) Cursor() cursor.Cursor {
	k := u.Starts[u.Len()]
	if u.Len() == u.N {
		return &arranger{reverse: u.conv.Reverse}
	}
	end := u.Len()
	if k == u.N { // the last group has no choice
		end--
	}
	// A group that has a choice has at least as many combinations as elements left to it.
	first := end
	for needed := 4*k + 256; first > 0 && needed > 0; {
		first--
		needed /= u.N - u.Starts[first]
	}
	storage := make([]int, (3+workSlices)*k)
	d := &dealer{u: u, hands: make([]hand, end-first), holes: storage[:u.Starts[first]], places: storage[k : 2*k], work: storage[3*k:]}
	for i := range d.hands {
		h, g := &d.hands[i], first+i
		h.group, h.places, h.shown = g, u.Group(d.places, g), u.Group(storage[2*k:], g)
		h.Init(u.numbering(new(kernel.Numbering), g))
		if u.conv.Reverse {
			h.firstPlace = u.N - u.Starts[g+1]
		}
		if i > 0 {
			h.free = make([]int, u.N-u.Starts[g])
			d.hands[i-1].rest = h.free
		}
		d.Fast, d.Step = u.Starts[g]+h.Fast, h.Step
	}
	return d
}

func (d *dealer) Start(c []int) (run int) {
	if len(d.hands) == 0 {
		return 0
	}
	d.u.setPlaces(d.places, c, d.work)
	copy(d.holes, c)
	slices.Sort(d.holes)
	for i := range d.holes {
		d.holes[i] -= d.u.Lowest + i
	}
	if len(c) == d.u.N {
		d.hands[len(d.hands)-1].rest = d.u.Group(c, d.u.Len()-1)
	}
	for i := range d.hands {
		h := &d.hands[i]
		h.elements = d.u.Group(c, h.group)
		d.restart(h)
	}
	d.Edge, d.OtherEdge = 0, len(c)-1
	return d.takeRun()
}

// restart puts the cursor of h on its places, and sets all its elements and its rest.
func (d *dealer) restart(h *hand) {
	h.run = h.Start(h.places)
	for i, place := range h.places {
		h.elements[i] = d.element(h, place)
	}
	if h.rest != nil {
		d.setRest(h, 0, len(h.places), 0, len(h.places)+len(h.rest)-1)
	}
}

// element returns the element at a place of h.
func (d *dealer) element(h *hand, place int) int {
	if h.free != nil {
		return h.free[place]
	}
	return d.unlisted(place)
}

// unlisted returns the element at a place of the first hand.
func (d *dealer) unlisted(place int) int {
	passed, _ := slices.BinarySearch(d.holes, place+1)
	return d.u.Lowest + place + passed
}

// setRest sets the rest of h between the places lowest and highest, both included.
// The places of h within that stretch are those at the indices from up to to.
func (d *dealer) setRest(h *hand, from, to, lowest, highest int) {
	taken := from // how many places of h lie below the current one
	for place := lowest; place <= highest; place++ {
		if taken < to && h.places[taken] == place {
			h.shown[taken] = place
			taken++
		} else {
			h.rest[place-taken] = d.element(h, place)
		}
	}
}

// takeRun hands the caller as many of the moves of the last hand as pass no
// element of an earlier group, and makes them in the places at once.
func (d *dealer) takeRun() (run int) {
	h := &d.hands[len(d.hands)-1]
	if h.run == 0 || h.rest != nil { // with a rest, each move changes that too
		return 0
	}
	place, run := h.places[h.Fast], h.run
	if h.free != nil {
		adjacent := func(moves int) bool { return h.free[place+moves*h.Step]-h.free[place] == moves*h.Step }
		if !adjacent(run) {
			for run = 0; adjacent(run + 1); {
				run++
			}
		}
	} else {
		passed, _ := slices.BinarySearch(d.holes, place+1)
		if h.Step > 0 && passed < len(d.holes) {
			run = min(run, d.holes[passed]-1-place)
		} else if h.Step < 0 && passed > 0 {
			run = min(run, place-d.holes[passed-1])
		}
	}
	h.places[h.Fast] += run * h.Step
	h.run -= run
	return run
}

func (d *dealer) Carry(c []int) (next []int, run int) {
	for i := len(d.hands) - 1; i >= 0; i-- {
		h := &d.hands[i]
		from, to := h.Fast, h.Fast+1
		if h.run > 0 {
			h.places[h.Fast] += h.Step
			h.run--
		} else {
			_, h.run = h.Carry(h.places)
			from, to = h.Changed()
		}
		if h.run == cursor.End {
			continue
		}
		for j := from; j < to; j++ {
			h.elements[j] = d.element(h, h.places[j])
		}
		if h.rest != nil {
			d.setRest(h, from, to, min(h.shown[from], h.places[from]), max(h.shown[to-1], h.places[to-1]))
		}
		d.Edge, d.OtherEdge = d.u.Starts[h.group]+from, len(c)-1
		for i++; i < len(d.hands); i++ {
			later := &d.hands[i]
			for j := range later.places {
				later.places[j] = later.firstPlace + j
			}
			d.restart(later)
		}
		return c, d.takeRun()
	}
	if !d.u.nextByPlaces(c, d.places, d.work) {
		return c, cursor.End
	}
	return c, d.Start(c)
}

// An arranger is the cursor over the arrangements of a whole deck. It needs no
// state, and takes a quarter of the time that a dealer would.
type arranger struct {
	cursor.Move
	reverse bool
}

func (a *arranger) Start([]int) (run int) { return 0 }

// Carry finds the longest tail that is in its last order. The element before the
// tail trades with the next one up in it, and the tail turns to its first order.
func (a *arranger) Carry(c []int) (next []int, run int) {
	i, j := len(c)-2, len(c)-1
	for i >= 0 && (c[i] < c[i+1]) == a.reverse {
		i--
	}
	if i < 0 {
		return c, cursor.End
	}
	for (c[i] < c[j]) == a.reverse {
		j--
	}
	c[i], c[j] = c[j], c[i]
	slices.Reverse(c[i+1:])
	a.Edge, a.OtherEdge = i, len(c)-1
	return c, 0
}
