package combinadic

import (
	"fmt"
	"iter"
	"slices"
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
		if c, err := s.Unrank(buf, s.base); err == nil { // else the space is empty
			s.walkFrom(c, buf)(yield)
		}
	}
}

// walkFrom returns a single-use iterator over c, which was unranked into buf,
// and its successors. As a closure it is inlined, and the loop body with it.
func (s *Space) walkFrom(c, buf []int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		u := s.cursorAt(c)
		fastest := &u.stop // with no element to move, go straight to the carry
		if len(c) > 0 {
			fastest = &c[u.low]
		}
		for {
			out := c
			if cap(buf) < len(c) {
				out = slices.Clone(c)
			}
			if !yield(out) {
				return
			}
			if *fastest != u.stop {
				*fastest += u.step
			} else if u.flip {
				if !u.lower() {
					return
				}
			} else if !u.raise() {
				return
			}
		}
	}
}

// Next advances c, in place, to the combination that follows it in s. At the
// last combination it returns false and leaves c as it is. Unlike other input,
// c must be in ascending order.
func (s *Space) Next(c []int) (bool, error) {
	if !s.ascending(c) {
		if _, err := s.sorted(nil, c); err != nil {
			return false, err
		}
		i := 1
		for c[i-1] <= c[i] {
			i++
		}
		return false, fmt.Errorf("%w: element %d follows %d, but Next needs ascending order", ErrCombination, c[i], c[i-1])
	}
	u := s.cursorAt(c)
	switch {
	case len(c) > 0 && c[u.low] != u.stop:
		c[u.low] += u.step
		return true, nil
	case u.flip:
		return u.lower(), nil
	}
	return u.raise(), nil
}
