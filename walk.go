package combinadic

import (
	"fmt"
	"iter"
	"slices"
	"sync/atomic"

	"example.com/combinadic/internal/kernel"
)

// All returns an iterator over the combinations of s, in order.
// Each slice is the caller's to keep or change.
func (s *Space) All() iter.Seq[[]int] { return s.Walk(nil) }

// Walk returns an iterator over the combinations of s, in order.
//
// If buf has the capacity, the iterator yields it every time and allocates
// nothing per step; the caller must not write to it during the walk. Otherwise
// each slice is the caller's to keep or change.
//
// If the iterator is started while it is running, inside its own loop or on
// another goroutine, the later run uses storage of its own in place of buf.
// So does every run after one that ended in a panic.
func (s *Space) Walk(buf []int) iter.Seq[[]int] {
	shared := &sharedBuf{buf: buf}
	return func(yield func([]int) bool) {
		if s.class != empty {
			buf, lent := shared.borrow(s.width)
			s.walkFrom(s.at(buf, 0), buf == nil)(yield)
			shared.giveBack(lent)
		}
	}
}

// A sharedBuf is the buf of an iterator, which may have several runs at once.
type sharedBuf struct {
	buf  []int
	lent atomic.Bool
}

// borrow returns storage of the given width that no other run has, or nil if
// the iterator has no such buf. It reports whether that storage is the buf.
func (b *sharedBuf) borrow(width int) (buf []int, lent bool) {
	switch {
	case cap(b.buf) < width:
		return nil, false
	case b.lent.CompareAndSwap(false, true):
		return b.buf, true
	}
	return make([]int, width), false
}

// giveBack ends a run. In a walk, deferring it would keep the caller's loop
// from being inlined, which more than doubles the time of a step.
func (b *sharedBuf) giveBack(lent bool) {
	if lent {
		b.lent.Store(false)
	}
}

// walkFrom returns a single-use iterator over first and its successors: in the
// storage of first, or fresh copies. As a closure it is inlined, and the loop
// body with it.
func (s *Space) walkFrom(first []int, fresh bool) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		c, cur := first, kernel.Cursor{}
		fastest := &cur.Stop // the zero cursor leaves every step to the kind
		if s.isPlain() && len(c) > 0 {
			cur.Start(&s.plain, c)
			fastest = &c[cur.Low]
		}
		for {
			out := c
			if fresh {
				out = slices.Clone(c)
			}
			if !yield(out) {
				return
			}
			if *fastest != cur.Stop {
				*fastest += cur.Step
			} else if cur.Rising {
				if !cur.Raise(c) {
					return
				}
			} else if !cur.Lower(c) && !s.next(c) {
				if c = s.nextLength(c); c == nil {
					return
				}
			}
		}
	}
}

// Next advances c, in place, to the combination that follows it in s. At the
// last combination it returns false and leaves c as it is. Unlike other input,
// its elements must be in ascending order.
func (s *Space) Next(c []int) (bool, error) {
	if s.ragged {
		return false, fmt.Errorf("%w: Next cannot change the length of c, which varies in %s; add AsCounts, or use Walk", ErrArgument, s.String())
	}
	if err := s.check(c, ascending); err != nil {
		return false, err
	}
	return s.next(c), nil
}
