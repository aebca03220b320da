package combinadic

import (
	"fmt"
	"reflect"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/bounded"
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

	maxBinomialBits = 1 << 29
)

// tooMuchWork applies the work limit to a shape that is within the memory limit.
func tooMuchWork(p binom.Shape) bool {
	_, length := p.Bits()
	return uint64(p.M)+uint64(p.K) > maxSteps && uint64(p.Narrow().K)*length > maxTermBits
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

// maxItems returns the length of the longest result of a Pool[T].
func maxItems[T comparable]() int {
	return (maxResultBytes - sliceBytes) / max(1, int(reflect.TypeFor[T]().Size()))
}

func memoryError(what string) error {
	return fmt.Errorf("%w: %s would pass the memory limit of 1 GiB, which no option lifts", ErrLimit, what)
}

func workError(space string) error {
	return fmt.Errorf("%w: one call on %s could pass the work limit of about 30 s; add Unlimited to allow it", ErrLimit, space)
}
