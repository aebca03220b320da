package combinadic

import (
	"fmt"
	"math/big"
	"sync"
)

// A Space is all the combinations of k out of n elements under one convention,
// prepared for many calls. It is safe for concurrent use.
//
// The zero Space holds one combination, the empty one.
type Space struct {
	n    int
	opts Option
	shape
	layout
	span
	flip    bool // ranks are colex ranks counted from the other end
	indices bool // the elements index a Pool, so no option moves their base

	// The rest is set by prepare, where it serves.
	table *table
	masks *maskTable
	wide  wideTable

	// wideLast is count-1 in a space that ranks in a uint256,
	// which is one with a wide table or a short shape.
	wideLast *uint256
}

// New returns the space of the combinations of k out of n elements. If there
// are none, as when k > n without [Repetition], the space is empty; that is not
// an error. A Space holds at most 1 MiB of tables.
func New(n, k int, opts ...Option) (*Space, error) {
	var s Space // on the stack until it is admitted
	if err := s.init(n, k, opts); err != nil {
		return nil, err
	}
	prepared := s
	prepared.prepare()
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

// init makes a zero Space ready for one call, without allocating.
func (s *Space) init(n, k int, opts []Option) error {
	o := joinOptions(opts)
	p := shapeOf(n, k, o)
	s.n, s.opts, s.shape, s.layout = n, o, p, layoutOf(n, k, o)
	s.base, s.flip = uint64(o.base(OneBasedRanks)), o.has(Colex) == o.has(Reverse)
	switch {
	case n < 0 || k < 0:
		return sizeError(n, k)
	case !o.valid():
		return optionError(o)
	case p.m < 0:
		s.size = empty
	case k > maxElements:
		return memoryError("a combination of " + s.String())
	case p.fits():
		s.last = p.count() - 1
	case !o.has(Unlimited) && s.tooMuchWork():
		return workError(s.String())
	default:
		s.size = bigSized
	}
	return nil
}

// tableSkew is the crossover: a table has a row for each of k offsets, and past
// tableSkew × m of them it is faster to compute the m terms of the transpose.
var tableSkew = 8

// prepare adds to s what pays off over many calls.
func (s *Space) prepare() {
	wantsTable := s.k > 2 && s.k/tableSkew <= s.m
	switch p := s.shape; s.size {
	case wordSized:
		if s.k > 0 && s.hasMasks() {
			s.table = newTable(p, &s.layout)
			s.masks = newMaskTable(s.table, s.n)
		} else if wantsTable {
			s.table = newTable(p, &s.layout)
		}
	case bigSized:
		s.bigCount = sync.OnceValue(func() nat { return p.countNat(nil) })
		if wantsTable {
			s.wide = newWideTable(p)
		}
		if s.wide != nil || p.short() {
			last, _ := s.bigCount().toUint256().sub(uint256{w0: 1})
			s.wideLast = &last
		}
	}
}

// N returns the number of elements to choose from.
func (s *Space) N() int { return s.n }

// K returns the length of a combination.
func (s *Space) K() int { return s.k }

// String describes s, as in "6 of 49" or "3 of 6 (Colex|Repetition)".
func (s *Space) String() string {
	if o := s.opts &^ Lex; o != 0 {
		return fmt.Sprintf("%d of %d (%v)", s.k, s.n, o)
	}
	return fmt.Sprintf("%d of %d", s.k, s.n)
}

// Count returns the number of combinations in s,
// or [ErrOverflow] if that exceeds a uint64.
func (s *Space) Count() (uint64, error) {
	if count, ok := s.span.count(); ok {
		return count, nil
	}
	return 0, overflowError("the count of "+s.String(), "CountBig")
}

// CountBig returns the number of combinations in s.
func (s *Space) CountBig() *big.Int { return s.countBig() }

// countOf returns the count of p, which must not be modified. It may use z.
func (s *Space) countOf(z nat, p shape) nat {
	if p == s.shape && s.bigCount != nil {
		return s.bigCount()
	}
	return p.countNat(z)
}

// flipWord turns a colex rank into a zero-based rank of a wordSized space, or back.
func (s *Space) flipWord(r uint64) uint64 {
	if s.flip {
		return s.last - r
	}
	return r
}

// result returns storage for k elements under the package's rule for buf.
func result[T any](buf []T, k int) []T {
	if buf == nil || cap(buf) < k {
		return make([]T, k)
	}
	return buf[:k]
}
