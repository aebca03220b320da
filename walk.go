package combinadic

import (
	"iter"
	"slices"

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
func (s *Space) Walk(buf []int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		if c, err := s.Unrank(buf, s.first); err == nil { // else the space is empty
			s.walkFrom(c, buf)(yield)
		}
	}
}

// walkFrom returns a single-use iterator over first, which was unranked into buf,
// and its successors. As a closure it is inlined, and the loop body with it.
func (s *Space) walkFrom(first, buf []int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		c, cur := first, kernel.Cursor{}
		fastest := &cur.Stop // the zero cursor leaves every step to the kind
		if s.kind == nil && len(c) > 0 {
			cur.Start(&s.plain, c)
			fastest = &c[cur.Low]
		}
		for {
			out := c
			if cap(buf) < len(c) {
				out = slices.Clone(c)
			}
			if !yield(out) {
				return
			}
			if *fastest != cur.Stop {
				*fastest += cur.Step
			} else if cur.Rising {
				if !cur.Raise() {
					return
				}
			} else if !cur.Lower() && !s.next(c) {
				return
			}
		}
	}
}

// Next advances c, in place, to the combination that follows it in s. At the
// last combination it returns false and leaves c as it is. Unlike other input,
// c must be in ascending order.
func (s *Space) Next(c []int) (bool, error) {
	if err := s.check(c, ascending); err != nil {
		return false, err
	}
	return s.next(c), nil
}
