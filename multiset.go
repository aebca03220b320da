package combinadic

import (
	"fmt"
	"math"

	"example.com/combinadic/internal/bounded"
	"example.com/combinadic/internal/kernel"
)

// How elements come to repeat
//
// With Repetition a combination is a multiset, such as 1 1 2 out of 0..2. Add
// to each element its index, and equal neighbours move apart:
//
//	multiset      1 1 2    3 out of 3, with repetition
//	index       + 0 1 2
//	combination   1 2 4    3 out of 5, without
//
// Taking the indices away again undoes that, and neither step changes which of
// two lists comes first. So the multisets of k out of n are the combinations
// of k out of n+k-1 in disguise. There are C(n+k-1, k) of them, and 1 1 2 has
// the ranks that rank.go finds for 1 2 4. That is why Repetition is only an
// option of New: internal/kernel/layout.go allows for the indices as it reads
// the elements.
//
// AsCounts writes the same multiset as 0 2 1: no zeros, two ones and one
// two. The rank stays the same. Since k may be far too large to list,
// internal/kernel/plain.go then works from the running sums of the counts,
// which are themselves a multiset.
//
// With limits on the counts, the ranks are no longer those of k out of n+k-1.
// If no element may appear three times, then 0 0 0 and 1 1 1 no longer come
// before 1 1 2, and its Colex rank falls from 6 to 4. The number of multisets
// before a given one is then not that sum of binomials, and internal/bounded
// counts them instead. This file has the constructor for such limits, and the
// sizes that it admits.

// NewBounded returns the space of the multisets of k elements in which the i-th
// element appears at most limits[i] times, such as the hands from a deck by
// face value. It implies [Repetition], and has the same order with the other
// multisets left out, so the ranks have no gaps.
//
// NewBounded copies limits. If they add up to less than k, the space is empty.
//
// The cost of a call grows with t = min(k, sum(limits)-k) far more than with
// len(limits), though with [AsCounts] a call also makes a pass over the counts.
// Limits of 0 are dropped at the start. If the others are all 1, or none is
// below k, the space is about as fast as one from [New]. Otherwise the costs
// are as follows, where a limit is said to bind if it is below t:
//
//   - Whatever len(limits) is, a call takes microseconds or less to choose a
//     few elements, and milliseconds to choose a hundred, or tens of
//     milliseconds if many limits differ. For any len(limits), a t of up to 150
//     is admitted, and up to 500 if the limits that bind have at most four
//     different values.
//   - With [AsCounts], any k is admitted and the time grows with log k, if few
//     limits bind: 10 of 100 limits, 3 of 500, or 64 equal ones of 250.
//   - Choosing a large share of thousands of elements takes cubic time: 0.1 s
//     for k = 2,000 with 1,000 limits of 4. If many limits differ, NewBounded
//     takes nearly as long as a call.
//
// Besides at most 1 MiB of tables, the space keeps up to 40 bytes a limit, or
// 16 with AsCounts.
func NewBounded(limits []int, k int, opts ...Option) (*Space, error) {
	s := new(Space)
	if err := s.initBounded(limits, k, joinOptions(opts)); err != nil {
		return nil, err
	}
	return s, nil
}

// initBounded makes a zero Space the result of NewBounded, or says why the
// arguments are refused.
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
	// If no limit is below k, or every limit is 1, a plain space has the very
	// same combinations.
	if least >= k || least == 1 && most == 1 {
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
	size := bounded.SizeOf(limits, k)
	if err := s.admitBounded(size); err != nil {
		return err
	}
	kind := multisets{bounded.New(limits, k, size, o.convention(), o.has(AsCounts), kernel.MaxTableBytes)}
	s.kind = kind
	s.setCount(kind.WordCount())
	return nil
}

// admitBounded returns an error if a bounded space of the given size would pass
// the work limit or a memory limit.
func (s *Space) admitBounded(size bounded.Size) error {
	switch {
	case size.Total < 0: // the space is empty
		return nil
	case size.IsPlain():
		return s.admit(tooMuchWork(kernel.ShapeOf(size.DigitCount, s.k, size.Free)))
	case !size.FitsMemory():
		return fmt.Errorf("%w: counting %s would pass the memory limit of 128 MiB for a row of partial counts, which no option lifts", ErrLimit, s.String())
	}
	return s.admit(size.IsTooSlow())
}

// multisets is the numbering of a space from NewBounded, unless a plain space
// has the same combinations.
type multisets struct{ *bounded.Numbering }

func (m multisets) String() string { return boundedName(m.N(), m.K()) }

func boundedName(n, k int) string { return fmt.Sprintf("bounded %d of %d", k, n) }
