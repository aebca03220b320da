package cursor

// An Odometer is the cursor over a Cartesian product of spaces, called its
// parts. A combination of the product joins one combination from each part.
// Like the digits of a counter, each part takes a step when all the faster
// parts have wrapped around. The fastest parts are the dials, which are single
// elements. The next fastest are the wheels, which have cursors of their own. A
// part with only one combination needs neither a dial nor a wheel.
type Odometer struct {
	Move // the moves of the fastest part, with indices into the whole combination

	// Both lists have their fastest part first.
	Dials  []Dial
	Wheels []Wheel

	// Next advances the whole combination, and reports whether it had a
	// successor. Carry calls it when every dial and wheel is at its last
	// combination, to step the slowest parts, which have no dial or wheel. It
	// may be nil if no such part has more than one combination.
	Next func(c []int) bool

	dialRun int // the number of moves that take Dials[0] from First to Last
}

// A Dial is a part that is the single element c[Index]. The element goes from
// First to Last by Step, which is 1 or -1.
type Dial struct{ Index, First, Last, Step int }

// A Wheel is a part that has its own cursor.
type Wheel struct {
	Cursor
	Index int   // where the part starts in the whole combination
	First []int // the first combination of the part

	move *Move // the result of Cursor.Moves

	// movesLeft is the number of moves that remain in the wheel's run. It is
	// not counted down for the fastest part, whose moves the Odometer's caller
	// makes.
	movesLeft int
}

// entries returns the subslice of the whole combination c that w steps.
func (w *Wheel) entries(c []int) []int { return c[w.Index:][:len(w.First)] }

func (o *Odometer) Start(c []int) (run int) {
	o.OtherEdge = len(c) - 1
	for i := range o.Wheels {
		w := &o.Wheels[i]
		w.movesLeft = w.Start(w.entries(c))
		w.move = w.Moves()
	}
	switch {
	case len(o.Dials) > 0:
		d := &o.Dials[0]
		o.Fast, o.Step = d.Index, d.Step
		o.dialRun = (d.Last - d.First) * d.Step
		return (d.Last - c[d.Index]) * d.Step
	case len(o.Wheels) > 0:
		return o.adoptRun()
	}
	return 0
}

// adoptRun copies the Move of the fastest wheel into o, with Fast as an index
// into the whole combination, and returns the length of that wheel's run.
func (o *Odometer) adoptRun() (run int) {
	w := &o.Wheels[0]
	o.Fast, o.Step = w.Index+w.move.Fast, w.move.Step
	o.ToDonor, o.Relay = w.move.ToDonor, w.move.Relay
	return w.movesLeft
}

func (o *Odometer) Carry(c []int) (next []int, run int) {
	dials := o.Dials
	for i := range dials {
		d := &dials[i] // copying the Dial would slow a walk over dials alone by a seventh
		element := &c[d.Index]
		if *element != d.Last {
			*element += d.Step
			o.Edge = d.Index
			return c, o.dialRun
		}
		*element = d.First
	}
	return o.carryWheels(c)
}

// carryWheels finishes a carry after every dial has wrapped around to its first
// element. It steps the fastest wheel that has a step left, and resets the
// faster wheels. If no wheel has a step, it puts the dials back and tries
// o.Next. It returns the next combination and the length of its run, or c and
// End.
func (o *Odometer) carryWheels(c []int) (next []int, run int) {
	hasDials := len(o.Dials) > 0
	for i := range o.Wheels {
		w := &o.Wheels[i]
		if (i > 0 || hasDials) && w.movesLeft > 0 {
			w.move.Apply(w.entries(c), w.movesLeft)
			w.movesLeft--
			o.Edge = w.Index + w.move.Fast
		} else {
			_, w.movesLeft = w.Carry(w.entries(c))
			o.Edge = w.Index + min(w.move.Edge, w.move.OtherEdge)
		}
		if w.movesLeft == End {
			continue
		}
		for j := range i {
			faster := &o.Wheels[j]
			copy(faster.entries(c), faster.First)
			faster.movesLeft = faster.Start(faster.entries(c))
		}
		if hasDials {
			return c, o.dialRun
		}
		return c, o.adoptRun()
	}
	for _, d := range o.Dials {
		c[d.Index] = d.Last
	}
	if o.Next == nil || !o.Next(c) {
		return c, End
	}
	o.Edge = 0
	return c, o.Start(c)
}
