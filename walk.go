package combinadic

import (
	"fmt"
	"iter"
	"slices"
	"sync/atomic"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/nat"
)

// This file walks a whole space, and steps one combination. The stepping itself is in internal/cursor.

// All returns an iterator over the combinations of s, in order.
// Each slice is the caller's to keep or change.
func (s *Space) All() iter.Seq[[]int] { return s.Walk(nil) }

// Walk returns an iterator over the combinations of s, in order.
//
// Starting it costs an unrank and a set-up that allocates O(Width) memory, and can take many
// times as long as that unrank. A step usually takes O(1) time, and otherwise about
// O(Width). In a shuffled space it takes an unrank.
//
// If buf has the capacity [Space.Width], the iterator yields buf every time, and
// the caller must not write to buf during the walk. A step then allocates nothing,
// except what the unrank of a shuffled space may need.
// Otherwise each slice is the caller's to keep or change.
//
// If the iterator is started while it is running, inside its own loop or on
// another goroutine, the later run uses storage of its own in place of buf.
// So does every run after one that ended in a panic.
func (s *Space) Walk(buf []int) iter.Seq[[]int] {
	shared := &sharedBuf[int]{buf: buf}
	// Returning the result of walkFrom itself would slow a stored iterator by a
	// third, as the compiler then inlines nothing into that closure.
	return func(yield func([]int) bool) { s.walkFrom(shared, nil)(yield) }
}

// A sharedBuf is the buf of an iterator, which may have several runs at once.
type sharedBuf[T any] struct {
	buf  []T
	lent atomic.Bool
}

// borrow returns storage of the given width that no other run has, or nil if
// the buf is too small. It reports whether that storage is the buf itself.
func (b *sharedBuf[T]) borrow(width int) (buf []T, lent bool) {
	switch {
	case cap(b.buf) < width:
		return nil, false
	case b.lent.CompareAndSwap(false, true):
		return b.buf[:width], true
	}
	return make([]T, width), false
}

// giveBack ends a run. A walk does not defer it, as a defer would keep the
// caller's loop from being inlined, which about doubles the time of a step.
func (b *sharedBuf[T]) giveBack(lent bool) {
	if lent {
		b.lent.Store(false)
	}
}

// walkFrom returns an iterator over the combinations from the rank start on, which
// counts from 0. Being a closure, the iterator is inlined, and the caller's loop body with it.
func (s *Space) walkFrom(shared *sharedBuf[int], start nat.Nat) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		if s.class == empty {
			return
		}
		buf, lent := shared.borrow(s.width)
		cur := s.cursor()
		c := s.startAt(cur, buf, slices.Clone(start), nil)
		if buf == nil {
			cur = &cursor.Copier{Cursor: cur}
		}
		run := cur.Start(c)
	walk:
		for move := cur.Moves(); run != cursor.End; c, run = cur.Carry(c) {
			for ; ; run-- {
				if !yield(c) {
					break walk
				}
				if run == 0 {
					break
				}
				move.Apply(c, run)
			}
		}
		shared.giveBack(lent)
	}
}

// Next advances c, in place, to the combination that follows it in s. At the
// last combination it returns false and leaves c as it is.
//
// Unlike other input, c must be in the order that Unrank gives.
// Next checks all of c every time, so for many steps [Space.Walk] is
// faster, and so is a [Generator], which the caller advances.
// A space whose combinations differ in length gives [ErrArgument].
func (s *Space) Next(c []int) (bool, error) {
	switch {
	case s.isPlainResult(c): // a fast path, which takes three quarters of the time
		return s.plainLists().Next(c), nil
	case s.lengthVaries:
		return false, fmt.Errorf("%w: Next cannot change the length of c, which varies in %s; use Walk%s", ErrArgument, s.String(), s.fixedLengthHint())
	}
	if f := s.findFault(c, ascending); f != nil {
		return false, s.suitHint(f)
	}
	return s.next(c), nil
}
