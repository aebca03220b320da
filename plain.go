package combinadic

import (
	"fmt"
	"slices"

	"example.com/combinadic/internal/kernel"
)

// New returns the space of the combinations of k out of n elements. If there
// are none, as when k > n without [Repetition], the space is empty; that is not
// an error. A Space holds at most 1 MiB of tables.
func New(n, k int, opts ...Option) (*Space, error) {
	var s Space // on the stack until it is admitted
	if err := s.initPlain(n, k, joinOptions(opts)); err != nil {
		return nil, err
	}
	prepared := s
	prepared.prepare(kernel.MaxTableBytes)
	return &prepared, nil
}

// MustNew is like [New] but panics on an error.
// It is meant for package-level variables.
func MustNew(n, k int, opts ...Option) *Space {
	s, err := New(n, k, opts...)
	if err != nil {
		panic(err)
	}
	return s
}

// initPlain makes a zero Space ready for one call, without allocating.
func (s *Space) initPlain(n, k int, o Option) error {
	if err := checkArguments(n, k, o); err != nil {
		return err
	}
	if s.setSizes(n, k, o); o.has(AsCounts) {
		s.counts.Init(&s.plain, n, k, o.convention())
	} else {
		s.plain.Init(n, k, o.convention())
	}
	if s.setCount(s.plain.Count()); s.class == empty {
		return nil
	}
	return s.admit(s.class == bigSized && tooMuchWork(s.plain.Shape()))
}

func checkArguments(n, k int, o Option) error {
	switch {
	case n < 0 || k < 0:
		return sizeError(n, k)
	case !o.valid():
		return optionError(o)
	}
	return nil
}

// prepare adds to a space from initPlain what pays off over many calls,
// with tables of up to room bytes.
func (s *Space) prepare(room int) {
	if s.opts.has(AsCounts) {
		s.counts.Prepare(&s.plain, room)
	} else {
		s.plain.Prepare(room)
	}
}

// checkPlain is check for a space from New or NewBounded.
func (s *Space) checkPlain(c []int, want ordering) error {
	switch {
	case s.opts.has(AsCounts):
		total, err := s.checkCounts(c)
		if err == nil && total != s.k {
			err = fmt.Errorf("%w: the counts add up to %d, want %d", ErrCombination, total, s.k)
		}
		return err
	case s.kind == nil && s.plain.Ascending(c):
		return nil
	case len(c) != s.k:
		return lengthError(len(c), s.k)
	}
	return s.checkList(c, want)
}

// checkList is check for elements, however many there are.
func (s *Space) checkList(c []int, want ordering) error {
	sorted := c
	if !slices.IsSorted(c) {
		var buf kernel.Buf
		sorted = append(buf[:0], c...)
		slices.Sort(sorted)
	}
	if err := s.checkElements(sorted); err != nil {
		return err
	}
	if err := s.checkRepeats(sorted); err != nil {
		return err
	}
	return want.check(c)
}

// checkElements reports an element of the sorted c that s does not have.
func (s *Space) checkElements(c []int) error {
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
		return fmt.Errorf("%w: element %d is not allowed, as n is 0", ErrCombination, e)
	}
	hint := hintIf(!s.indices && (lowest == 1 && e == 0 || lowest == 0 && e == s.n), OneBasedElements, lowest == 1)
	return fmt.Errorf("%w: element %d is outside %d..%d%s", ErrCombination, e, lowest, highest, hint)
}

// check reports an element of c that is out of order, if order is wanted.
func (want ordering) check(c []int) error {
	for i := 1; want == ascending && i < len(c); i++ {
		if c[i] < c[i-1] {
			return fmt.Errorf("%w: element %d follows %d, but Next needs ascending order", ErrCombination, c[i], c[i-1])
		}
	}
	return nil
}
