package combinadic

import (
	"fmt"
	"math"

	"example.com/combinadic/internal/bounded"
	"example.com/combinadic/internal/kernel"
)

// NewBounded returns the space of the multisets of k elements in which the i-th
// element appears at most limits[i] times, such as the hands from a deck by
// face value. It implies [Repetition], and has the same order with the other
// multisets left out, so the ranks have no gaps.
//
// NewBounded copies limits. If they add up to less than k, the space is empty.
//
// With [AsCounts] and at most 10 limits above 0, any k and limits are admitted:
// the time of a call grows with log k, not with k, and is a few milliseconds
// even near math.MaxInt. With more such limits, a call can take k steps for each
// of them, on numbers as long as the count.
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
	n := len(limits)
	if err := checkArguments(n, k, o); err != nil {
		return err
	}
	s.hasLimits = true
	o |= Repetition
	if least >= k || least == 1 && most == 1 { // a plain space has the same combinations
		if least < k {
			o &^= Repetition
		}
		err := s.initPlain(n, k, o)
		if err == nil {
			s.preparePlain()
		}
		return err
	}

	s.setSizes(n, k, o)
	if err := s.admitBounded(bounded.SizeOf(limits, k)); err != nil {
		return err
	}
	numbering := bounded.New(limits, k, o.convention(), o.has(AsCounts), kernel.MaxTableBytes)
	s.kind = multisets{numbering}
	s.limits = numbering.Limits()
	s.setCount(numbering.Count().Uint64())
	return nil
}

// A bounded space may keep two rows of maxRowWords 64-bit words,
// and pass over maxRowPasses words in one call.
const (
	maxRowWords  = 1 << 24
	maxRowPasses = 4_000_000_000
)

// admitBounded applies the limits to a bounded space of the given size.
func (s *Space) admitBounded(size bounded.Size) error {
	if size.Total < 0 { // the space is empty
		return nil
	}
	if size.Digits <= bounded.FewDigits {
		return s.admit(false)
	}
	entries := uint64(size.Total) + 2
	if entries > maxRowWords/size.Words {
		return fmt.Errorf("%w: counting %s would pass the memory limit of 128 MiB for a row of partial counts, which no option lifts", ErrLimit, s.String())
	}
	return s.admit(uint64(size.Digits) > maxRowPasses/(entries*size.Words))
}

// multisets is the set behind NewBounded, where no plain space has the same combinations.
type multisets struct{ *bounded.Numbering }

func (m multisets) String() string { return boundedName(len(m.Limits()), m.K()) }

func boundedName(n, k int) string { return fmt.Sprintf("bounded %d of %d", k, n) }
