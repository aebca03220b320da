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
	for i := len(o.Wheels) - 1; i >= 0; i-- {
		w := &o.Wheels[i]
		w.run = w.Start(w.of(c))
		w.move = w.Moves()
		o.Move, run = *w.move, w.run
		o.Fast += w.Index
	}
	return run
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
		o.Slide = o.Wheels[0].move.Slide
		return c, o.Wheels[0].run
	}
	if !o.Next(c) {
		return c, End
	}
	run = o.Start(c)
	o.Edge, o.OtherEdge = 0, len(c)-1
	return c, run
}
