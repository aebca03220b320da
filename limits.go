package combinadic

import (
	"fmt"
	"math/bits"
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

	maxBinomialBits = 1 << 27
	maxWork         = 1 << 39
)

// maxBits returns a bound on the length of the count of p: since C(n, k) is
// at most (en/k)^k, each of k terms adds fewer than log2(n/k) + 1.5 bits.
func (p shape) maxBits() uint64 {
	p = p.narrow()
	if p.k == 0 {
		return 1
	}
	k := uint64(p.k)
	return min(k, 1<<40) * uint64(bits.Len64(uint64(p.m)/k+1)+2)
}

func (p shape) tooMuchWork() bool {
	return p.maxBits() > 1<<24
}

func memoryError(what string) error {
	return fmt.Errorf("%w: %s would pass the memory limit of 1 GiB, which no option lifts", ErrLimit, what)
}

func workError(space string) error {
	return fmt.Errorf("%w: one call on %s could pass the work limit of about 30 s; add Unlimited to allow it", ErrLimit, space)
}
