package combinadic

import (
	"fmt"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/bounded"
	"example.com/combinadic/internal/brief"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/sizes"
)

// What these limits admit must stay admitted, on every platform,
// so they use integer arithmetic only.
const (
	maxResultBytes = 1 << 30
	elementBytes   = 8
	sliceBytes     = 24

	// maxElements is the length of the longest combination. A rank is smaller
	// than its combination, so this bounds ranks too.
	maxElements = (maxResultBytes - sliceBytes) / elementBytes

	// A space is within the work limit if it passes either of these. The first
	// bounds the steps of the scan, the second the terms of the sparse kernel
	// times their length. BenchmarkLimit times the slowest spaces they admit.
	maxSteps    = 10_000_000
	maxTermBits = 3_000_000_000

	// A bounded space may keep two rows of this many 64-bit words, and pass over
	// this many in all.
	maxRowWords  = 1 << 24
	maxRowPasses = 4_000_000_000

	// A size range may add up this many bits.
	maxSummedBits = 100_000_000_000

	// A deal is renumbered in several slices of its length, and its rank is
	// joined and split by long multiplication and division.
	maxDealt             = 1 << 24
	maxDealBits          = 1 << 25
	maxUnlimitedDealBits = 1 << 26

	maxBinomialBits = 1 << 29
)

// workOf returns how much of the work limit one call on p takes, out of maxTermBits.
func workOf(p binom.Shape) uint64 {
	const past = maxTermBits + 1 // stopping here, no product overflows
	_, length := p.Bits()
	steps, terms := min(uint64(p.M)+uint64(p.K), past), min(uint64(p.Narrow().K), past)
	return min(steps*(maxTermBits/maxSteps), terms*min(length, past))
}

func tooMuchWork(p binom.Shape) bool { return workOf(p) > maxTermBits }

// tooMuchToSum applies the work limit to a size range that is not empty.
func tooMuchToSum(g sizes.Range) bool {
	_, length := g.Peak().Bits()
	return tooMuchWork(g.Peak()) || !g.Repetition && uint64(g.Max-g.Min) > maxSummedBits/length
}

// admit applies the limits to a space that is not empty,
// given whether one call on it could pass the work limit.
func (s *Space) admit(slow bool) error {
	switch {
	case s.width > maxElements:
		err := memoryError("a combination of " + s.String())
		if s.n <= maxElements && !s.indices {
			err = fmt.Errorf("%w; add AsCounts to write it as %d counts", err, s.n)
		}
		return err
	case slow && !s.opts.has(Unlimited):
		return workError(s.String())
	}
	return nil
}

func (s *Space) admitBounded(size bounded.Size) error {
	entries := uint64(size.Total) + 2
	if entries > maxRowWords/size.Words {
		return memoryError("counting " + s.String())
	}
	return s.admit(uint64(size.Kinds) > maxRowPasses/(entries*size.Words))
}

// admitDeal is admit for a deal, whose groups share the work limit.
func (s *Space) admitDeal(sizes []int) error {
	var length, load uint64
	for left := s.n; len(sizes) > 0 && s.k <= maxDealt; left, sizes = left-sizes[0], sizes[1:] {
		if p := kernel.ShapeOf(left, sizes[0], false); p.K > 0 {
			_, bits := p.Bits()
			length, load = length+bits, load+workOf(p)
		}
	}
	if s.k > maxDealt || length > maxUnlimitedDealBits {
		return memoryError("a call on " + s.String())
	}
	return s.admit(load > maxTermBits || length > maxDealBits)
}

// maxItems returns the length of the longest result of a Pool[T].
func maxItems[T comparable]() int {
	return (maxResultBytes - sliceBytes) / max(1, brief.Size[T]())
}

func memoryError(what string) error {
	return fmt.Errorf("%w: %s would pass the memory limit of 1 GiB, which no option lifts", ErrLimit, what)
}

func workError(space string) error {
	return fmt.Errorf("%w: one call on %s could pass the work limit of about 30 s; add Unlimited to allow it", ErrLimit, space)
}
