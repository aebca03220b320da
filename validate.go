package combinadic

import (
	"fmt"
	"slices"
	"strconv"
)

// An elementBuf is stack storage for a combination. A longer one moves to the heap.
type elementBuf [64]int

// floor returns the number just below the smallest element of s.
func (s *Space) floor() int { return s.opts.base(OneBasedElements) - 1 }

// bounded reports whether c has k elements, of which the last is not too large.
func (s *Space) bounded(c []int) bool {
	return len(c) == s.k && (len(c) == 0 || c[len(c)-1] <= s.floor()+s.n)
}

// ascending reports whether c is a combination of s in ascending order.
func (s *Space) ascending(c []int) bool {
	floor, slack := s.floor(), 1-s.rise
	for _, e := range c {
		if e <= floor {
			return false
		}
		floor = e - slack
	}
	return s.bounded(c)
}

// sorted returns a copy of c in ascending order, in buf if it has room,
// or an error if c is not a combination of s.
func (s *Space) sorted(buf, c []int) ([]int, error) {
	if len(c) != s.k {
		return nil, lengthError(len(c), s.k)
	}
	c = append(buf[:0], c...)
	slices.Sort(c)
	if !s.ascending(c) {
		return nil, s.elementError(c)
	}
	return c, nil
}

// elementError describes the fault in k sorted elements that are not a combination.
func (s *Space) elementError(c []int) error {
	first, last := s.floor()+1, s.floor()+s.n
	e := c[0]
	if e >= first {
		e = c[len(c)-1]
	}
	switch {
	case s.n == 0:
		return fmt.Errorf("%w: element %d is not allowed, as n is 0", ErrCombination, e)
	case first <= e && e <= last:
		return repeatError("element " + strconv.Itoa(firstRepeat(c)))
	}
	hint := hintIf(!s.indices && (first == 1 && e == 0 || first == 0 && e == s.n), OneBasedElements, first == 1)
	return fmt.Errorf("%w: element %d is outside %d..%d%s", ErrCombination, e, first, last, hint)
}

// firstRepeat returns the first repeated element of the sorted c, which has one.
func firstRepeat(c []int) int {
	i := 1
	for c[i] != c[i-1] {
		i++
	}
	return c[i]
}
