package cursor

// An Odometer is the cursor of a product. It steps the fastest parts: first its dials,
// which are single elements, and then its wheels, which have cursors of their own.
// A part with one combination needs neither.
type Odometer struct {
	Move // that of the fastest part

	// Both lists have their fastest part first.
	Dials  []Dial
	Wheels []Wheel

	// Next advances the whole combination, and reports whether it had a successor. It is called when
	// every dial and wheel is at its last combination, and may be nil if no other part has a choice.
	Next func(c []int) bool

	dialRun int // the moves of the fastest dial from its first element
}

// A Dial is the element at an index, which goes from First to Last by Step, either 1 or -1.
type Dial struct{ Index, First, Last, Step int }

// A Wheel is the cursor of one part.
type Wheel struct {
	Cursor
	Index int   // at which the part starts in the whole combination
	First []int // the first combination of the part

	move      *Move
	movesLeft int // the moves left; those of the fastest part are the caller's to make
}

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

// adoptRun makes the run of the fastest wheel that of o, and returns its length.
func (o *Odometer) adoptRun() (run int) {
	w := &o.Wheels[0]
	o.Fast, o.Step = w.Index+w.move.Fast, w.move.Step
	o.ToDonor, o.Relay = w.move.ToDonor, w.move.Relay
	return w.movesLeft
}

func (o *Odometer) Carry(c []int) (next []int, run int) {
	dials := o.Dials
	for i := range dials {
		d := &dials[i] // copying it would slow a walk of a grid by a seventh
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

// carryWheels is Carry, once every dial has turned to its first element.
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
