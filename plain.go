package combinadic

import "example.com/combinadic/internal/kernel"

// New returns the space of the combinations of k out of n elements. If there
// are none, as when k > n without [Repetition], the space is empty; that is not
// an error. A Space holds at most 1 MiB of tables.
func New(n, k int, opts ...Option) (*Space, error) {
	var s Space // on the stack until it is admitted
	if err := s.initPlain(n, k, joinOptions(opts)); err != nil {
		return nil, err
	}
	prepared := s
	prepared.preparePlain()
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
	s.setSizes(n, k, o)
	s.plain.Init(n, k, o.convention(), o.has(AsCounts))
	s.setCount(s.plain.Lists.Count())
	if s.class == empty {
		return nil
	}
	return s.admit(s.class == bigSized && tooMuchWork(s.plain.Lists.Shape()))
}

// preparePlain adds to a space from initPlain the tables that pay off over many calls.
func (s *Space) preparePlain() { s.plain.Prepare(kernel.MaxTableBytes) }
