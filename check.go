package combinadic

import (
	"fmt"
	"slices"
	"strconv"

	"example.com/combinadic/internal/kernel"
)

// This file says what is wrong with a slice that is not a combination.

// An ordering is what a call demands of the order of its input.
type ordering bool

const anyOrder, ascending ordering = false, true

// A fault is an ErrCombination in pieces, which the pool or the products around
// a space can amend without the message growing.
type fault struct {
	subject string // "element 7", if one element is to blame
	element int    // that element
	text    string
	hint    string

	leaf  *Space // in a product, the innermost part that has the fault
	start int    // the index at which the leaf starts
	part  int    // the number of the outermost part around the leaf
}

func newFault(format string, args ...any) *fault { return &fault{text: fmt.Sprintf(format, args...)} }

// blaming makes the element e the subject of the text of f.
func (f *fault) blaming(e int) *fault {
	f.subject, f.element = "element "+strconv.Itoa(e), e
	f.text = " " + f.text
	return f
}

func (f *fault) Unwrap() error { return ErrCombination }

func (f *fault) Error() string {
	text := fmt.Sprintf("%v: %s%s%s", ErrCombination, f.subject, f.text, f.hint)
	if f.leaf != nil {
		text += fmt.Sprintf(" (in part %d, counting from 0, where %v starts at index %d)", f.part, f.leaf, f.start)
	}
	return text
}

// check returns an error unless c is a combination of s in the wanted order.
func (s *Space) check(c []int, want ordering) error {
	if f := s.findFault(c, want); f != nil {
		return s.suitHint(f)
	}
	return nil
}

// suitHint drops a hint that a caller of s could not act on, and says so if s is empty. It returns f.
func (s *Space) suitHint(f *fault) *fault {
	if s.class == empty || s.indexesPool {
		f.hint = s.emptyNote()
	}
	return f
}

func lengthFault(got, want int) *fault { return newFault("its length is %d, want %d", got, want) }

// sizeFault reports a number of elements that no combination of s has.
func (s *Space) sizeFault(size int) *fault {
	switch {
	case s.minK <= size && size <= s.k:
		return nil
	case s.minK > s.k:
		return newFault("its size is %d, and no size from %d up can be chosen out of %d", size, s.minK, s.n)
	case s.minK < s.k:
		return newFault("its size is %d, want %d to %d", size, s.minK, s.k)
	case s.opts.has(AsCounts):
		return newFault("the counts add up to %d, want %d", size, s.k)
	}
	return lengthFault(size, s.k)
}

// multisetFault is findFault for a space whose combinations are any multisets
// of the right size within the limits of the elements.
func (s *Space) multisetFault(c []int, want ordering) *fault {
	if s.opts.has(AsCounts) {
		return s.countsFault(c)
	}
	if f := s.sizeFault(len(c)); f != nil {
		return f
	}
	sorted := c
	if !slices.IsSorted(c) {
		var buf kernel.Buf
		sorted = append(buf[:0], c...)
		slices.Sort(sorted)
	}
	if f := s.outsideFault(sorted); f != nil {
		return f
	}
	if f := s.repeatFault(sorted); f != nil {
		return f
	}
	return orderFault(c, want)
}

// outsideFault reports an element of the sorted c that s does not have.
func (s *Space) outsideFault(c []int) *fault {
	lowest := s.opts.lowestElement()
	highest := lowest + s.n - 1
	if len(c) == 0 || c[0] >= lowest && c[len(c)-1] <= highest {
		return nil
	}
	e := c[0]
	if e >= lowest {
		e = c[len(c)-1]
	}
	if s.n == 0 {
		return newFault("element %d is not allowed, as n is 0", e)
	}
	f := newFault("element %d is outside %d..%d", e, lowest, highest)
	f.hint = oneBasedHint(lowest == 0 && e == s.n && c[0] > 0, OneBasedElements)
	return f
}

// repeatFault reports an element that the sorted c has more often than s allows.
func (s *Space) repeatFault(c []int) *fault {
	for len(c) > 0 {
		times := 1
		for times < len(c) && c[times] == c[0] {
			times++
		}
		switch limit := s.limit(c[0]); {
		case times <= limit:
			c = c[times:]
		case s.hasLimits:
			return newFault("has a count of %d, above its limit of %d", times, limit).blaming(c[0])
		default:
			return newFault("appears more than once, which needs Repetition").blaming(c[0])
		}
	}
	return nil
}

// orderFault reports an element of c that is out of order, if order is wanted.
func orderFault(c []int, want ordering) *fault {
	for i := 1; want == ascending && i < len(c); i++ {
		if c[i] < c[i-1] {
			return newFault("element %d follows %d, but Next needs ascending order", c[i], c[i-1])
		}
	}
	return nil
}

// countsFault is multisetFault with AsCounts.
func (s *Space) countsFault(c []int) *fault {
	if s.hasCounts(c) {
		return nil
	}
	if len(c) != s.n {
		return newFault("its length is %d, want %d counts", len(c), s.n)
	}
	total, end := kernel.AddCounts(c, s.k, s.k)
	for i, count := range c[:min(end+1, len(c))] {
		if limit := s.limit(i); count > limit && limit < s.k {
			return newFault("count %d, at index %d, is above its limit of %d", count, i, limit)
		}
	}
	switch {
	case end == len(c):
		return s.sizeFault(total)
	case c[end] < 0:
		return newFault("count %d, at index %d, is negative", c[end], end)
	}
	return newFault("count %d, at index %d, takes the total to %d, above %d", c[end], end, uint64(total)+uint64(c[end]), s.k)
}
