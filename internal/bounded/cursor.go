package bounded

import "example.com/combinadic/internal/cursor"

// A combination of elements is stepped as a spelling: it is read from its most
// significant end, position 0, and its elements are letters in the order of
// their digits. The letters of a spelling never fall, and the spellings are in
// dictionary order or its reverse. Stepping the counts instead would cost all
// the elements at every step.

// A letter is what stepping needs to know of one element.
type letter struct {
	limit  int
	after  int // how many elements the later letters can take, up to k+1
	onward int // the nearest element, in the direction of the steps, whose limit is not 0, or -1
	run    int // how many elements in that direction come before one whose limit is 0
}

// A speller is the cursor over spellings.
type speller struct {
	cursor.Move
	letters    []letter // indexed by the element
	lastLetter int      // the least significant element whose limit is not 0
	rises      bool     // the steps run in dictionary order
	start, dir int      // position i is at the index start + dir×i

	from int // no position after this one can start a carry
}

// newSpeller returns the speller of u, for callers to copy.
func (u *Numbering) newSpeller() speller {
	n := len(u.limits)
	top, dir := u.conv.Lowest, 1
	if u.conv.Colex {
		top, dir = u.conv.Lowest+n-1, -1
	}
	w := speller{letters: make([]letter, u.conv.Lowest+n), rises: u.conv.Colex == u.conv.Reverse, dir: dir, from: u.k - 1}
	element := func(j int) int { return top + dir*j }
	for j, after := n-1, 0; j >= 0; j-- {
		if after == 0 {
			w.lastLetter = element(j)
		}
		limit := u.limits[element(j)-u.conv.Lowest]
		w.letters[element(j)] = letter{limit: limit, after: after}
		after = min(after+limit, u.k+1)
	}
	if dir < 0 {
		w.start = u.k - 1
	}
	w.Fast, w.Step = w.index(u.k-1), -dir
	e := element(0)
	if w.rises {
		e, w.Step = element(n-1), dir
	}
	onward, run := -1, 0
	for range n {
		w.letters[e].onward, w.letters[e].run = onward, run
		run++
		if w.letters[e].limit > 0 {
			onward = e
		} else {
			run = 0
		}
		e -= w.Step
	}
	return w
}

func (w *speller) index(i int) int { return w.start + w.dir*i }

// firstOf returns the first position that has the same letter as position i.
// Its stride grows and shrinks, so a long stretch of one letter costs only its logarithm.
func (w *speller) firstOf(c []int, i int) int {
	e := c[w.index(i)]
	for stride := 1; stride > 0; {
		if i >= stride && c[w.index(i-stride)] == e {
			i -= stride
			stride *= 2
		} else {
			stride /= 2
		}
	}
	return i
}

// isFull reports whether e is at its limit. Any copies of e must end just before position i.
func (w *speller) isFull(c []int, i, e int) bool {
	first := i - w.letters[e].limit
	return first >= 0 && c[w.index(first)] == e
}

// spread sets n entries of c, from the index at on by step, to as many copies as
// may be of e and of each letter onward. No old letter there may lie short of its
// new one, so within each new letter the entries that change come last.
func (w *speller) spread(c []int, n, at, e, step int) {
	for n > 0 {
		l := &w.letters[e]
		times := min(n, l.limit)
		end := at + step*times
		for i := end; i != at && c[i-step] != e; i -= step {
			c[i-step] = e
		}
		n, at, e = n-times, end, l.onward
	}
}

func (w *speller) Start(c []int) (run int) {
	w.from = len(c) - 1
	e := c[w.Fast]
	if w.rises || len(c) == 1 {
		return w.letters[e].run
	}
	before := c[w.Fast-w.dir] // the last letter may fall as far as this one, if that has room
	run = (e - before) * w.dir
	if w.isFull(c, len(c)-1, before) {
		run--
	}
	return min(run, w.letters[e].run)
}

// shortTail is the crossover: within this many positions of the end, looking at each beats firstOf.
const shortTail = 8

// Carry raises the last letter that can rise, and starts the tail after it afresh.
func (w *speller) Carry(c []int) (next []int, run int) {
	if !w.rises {
		return w.lower(c)
	}
	for i := w.from; i >= 0; i-- {
		at, tail := w.index(i), len(c)-i
		old := &w.letters[c[at]]
		if old.after < tail {
			if tail > shortTail {
				i = w.firstOf(c, i)
			}
			continue
		}
		c[at] = old.onward
		if old.after == tail { // the tail now fills all the later letters, so the rest of it stays
			w.Edge, w.OtherEdge, w.from = at, at, i-1
			return c, 0
		}
		w.spread(c, tail, at, old.onward, w.dir)
		w.Edge, w.OtherEdge, w.from = at, w.Fast, len(c)-1
		return c, w.letters[c[w.Fast]].run
	}
	return c, cursor.End
}

// lower is Carry in reverse dictionary order.
func (w *speller) lower(c []int) (next []int, run int) {
	for i := w.from; i >= 0; i-- {
		i = w.firstOf(c, i)
		at, tail := w.index(i), len(c)-i
		old := &w.letters[c[at]]
		if old.onward < 0 || w.isFull(c, i, old.onward) {
			continue
		}
		c[at] = old.onward
		if w.letters[old.onward].after == tail { // the tail filled all the later letters, so the rest of it stays
			w.Edge, w.OtherEdge, w.from = at, at, min(i+old.limit, len(c)-1)
			return c, 0
		}
		w.spread(c, tail-1, w.Fast, w.lastLetter, -w.dir)
		w.Edge, w.OtherEdge = at, w.Fast
		return c, w.Start(c)
	}
	return c, cursor.End
}

// Cursor returns a cursor over the combinations, of which there must be at least one.
func (u *Numbering) Cursor() cursor.Cursor {
	if u.counts {
		return cursor.NewCounts(len(u.limits), u.limitAt, u.conv.Colex, u.conv.Reverse)
	}
	w := u.speller
	return &w
}

// Next advances the ascending c, and reports whether c had a successor.
func (u *Numbering) Next(c []int) bool {
	if u.counts {
		return cursor.NextCounts(c, u.limitAt, u.conv.Colex, u.conv.Reverse)
	}
	w := u.speller
	_, run := w.Carry(c)
	return run != cursor.End
}

func (u *Numbering) limitAt(index int) int { return u.limits[index] }
