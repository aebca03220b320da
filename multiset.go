package combinadic

import (
	"fmt"
	"math"

	"example.com/combinadic/internal/bounded"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// NewBounded returns the space of the multisets of k elements in which the i-th
// element appears at most limits[i] times, such as the hands from a deck by
// face value. The order is that of [Repetition], which is implied, with the
// other combinations left out, and the ranks have no gaps.
//
// It copies limits. If they add up to less than k, the space is empty.
func NewBounded(limits []int, k int, opts ...Option) (*Space, error) {
	s := new(Space)
	if err := s.initBounded(limits, k, joinOptions(opts)); err != nil {
		return nil, err
	}
	return s, nil
}

func (s *Space) initBounded(limits []int, k int, o Option) error {
	least, most := math.MaxInt, 0
	for i, limit := range limits {
		if limit < 0 {
			return negativeError(fmt.Sprintf("limit %d", i), limit)
		}
		least, most = min(least, limit), max(most, limit)
	}
	if err := checkArguments(len(limits), k, o); err != nil {
		return err
	}
	s.limited, o = true, o|Repetition
	if least >= k || least == 1 && most == 1 { // a plain space has the same combinations
		if least < k {
			o &^= Repetition
		}
		err := s.initPlain(len(limits), k, o)
		if err == nil {
			s.prepare(kernel.MaxTableBytes)
		}
		return err
	}

	s.setSizes(len(limits), k, o)
	if size := bounded.SizeOf(limits, k); size.Total >= 0 {
		if err := s.admitBounded(size); err != nil {
			return err
		}
	}
	kind := multisets{bounded.New(limits, k, o.convention(), o.has(AsCounts), kernel.MaxTableBytes)}
	s.kind = kind
	s.setCount(kind.Count().Uint64())
	return nil
}

// multisets is the set behind NewBounded, where the limits matter.
type multisets struct{ *bounded.Numbering }

func (m multisets) countNat() nat.Nat { return m.Count() }

func (m multisets) bits() (lo, hi uint64) {
	length := uint64(m.Count().BitLen())
	return length - 1, length
}

// limit returns how often s allows its i-th element, at least up to k.
func (s *Space) limit(i int) int {
	if kind, ok := s.kind.(multisets); ok {
		return kind.Limit(i)
	}
	if s.opts.has(Repetition) {
		return math.MaxInt
	}
	return 1
}

// checkRepeats reports an element that the sorted c has more often than s allows.
func (s *Space) checkRepeats(c []int) error {
	for len(c) > 0 {
		times := 1
		for times < len(c) && c[times] == c[0] {
			times++
		}
		if limit := s.limit(c[0] - s.opts.lowestElement()); times > limit {
			return s.repeatError(c[0], times, limit)
		}
		c = c[times:]
	}
	return nil
}

func (s *Space) repeatError(e, times, limit int) error {
	if s.limited {
		return &elementError{e, fmt.Sprintf("has a count of %d, above its limit of %d", times, limit)}
	}
	return &elementError{e, "appears more than once, which needs Repetition"}
}

// checkCounts returns the total of the counts c, which must be at most k,
// or says why they are not counts of s.
func (s *Space) checkCounts(c []int) (total int, err error) {
	if len(c) != s.n {
		return 0, fmt.Errorf("%w: its length is %d, want %d counts", ErrCombination, len(c), s.n)
	}
	for i, x := range c {
		switch limit := s.limit(i); {
		case x < 0:
			return 0, fmt.Errorf("%w: count %d, at index %d, is negative", ErrCombination, x, i)
		case x > limit && limit < s.k:
			return 0, fmt.Errorf("%w: count %d, at index %d, is above its limit of %d", ErrCombination, x, i, limit)
		case x > s.k-total:
			return 0, fmt.Errorf("%w: count %d, at index %d, takes the total to %d, above %d", ErrCombination, x, i, uint64(total)+uint64(x), s.k)
		}
		total += x
	}
	return total, nil
}
