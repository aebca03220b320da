package cursor

// An Odometer is the cursor of a product: a cursor for each of its fastest
// parts, the wheels. A part with one combination needs no wheel.
type Odometer struct {
	Move           // that of the fastest wheel
	Wheels []Wheel // the fastest first

	// Next advances the whole combination, and reports whether it had a
	// successor. It is called when every wheel is at its last combination.
	Next func(c []int) bool
}

// A Wheel is the cursor of one part.
type Wheel struct {
	Cursor
	Index int   // at which the part starts in the whole combination
	First []int // the first combination of the part

	move *Move
	run  int // the moves left; those of the fastest wheel are the caller's to make
}

func (w *Wheel) of(c []int) []int { return c[w.Index:][:len(w.First)] }

func (o *Odometer) Start(c []int) (run int) {
	if len(o.Wheels) == 0 {
		return 0
	}
	for i := range o.Wheels {
		w := &o.Wheels[i]
		w.run = w.Start(w.of(c))
		w.move = w.Moves()
	}
	return o.takeRun()
}

// takeRun makes the run of the fastest wheel that of o, and returns its length.
func (o *Odometer) takeRun() (run int) {
	w := &o.Wheels[0]
	o.Fast, o.Step = w.Index+w.move.Fast, w.move.Step
	o.ToDonor, o.Relay = w.move.ToDonor, w.move.Relay
	return w.run
}

func (o *Odometer) Carry(c []int) (next []int, run int) {
	for i := range o.Wheels {
		w := &o.Wheels[i]
		if i > 0 && w.run > 0 {
			w.move.Apply(w.of(c), w.run)
			w.run--
			o.Edge = w.Index + w.move.Fast
		} else {
			_, w.run = w.Carry(w.of(c))
			o.Edge = w.Index + min(w.move.Edge, w.move.OtherEdge)
		}
		if w.run == End {
			continue
		}
		o.OtherEdge = len(c) - 1
		for j := range i {
			faster := &o.Wheels[j]
			copy(faster.of(c), faster.First)
			faster.run = faster.Start(faster.of(c))
		}
		return c, o.takeRun()
	}
	if !o.Next(c) {
		return c, End
	}
	o.Edge, o.OtherEdge = 0, len(c)-1
	return c, o.Start(c)
}
