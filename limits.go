package combinadic

import (
	"fmt"
	"reflect"

	"example.com/combinadic/internal/binom"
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

	maxBinomialBits = 1 << 29
)

// tooMuchWork applies the work limit to a shape that is within the memory limit.
func tooMuchWork(p binom.Shape) bool {
	_, length := p.Bits()
	return uint64(p.M)+uint64(p.K) > maxSteps && uint64(p.Narrow().K)*length > maxTermBits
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
