package combinadic

import (
	"fmt"
	"math/big"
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

	// A space is within the work limit if it passes either of these. The first
	// bounds the steps of the scan, the second the terms of the sparse kernel
	// times their length. BenchmarkLimit times the slowest spaces they admit.
	maxSteps    = 10_000_000
	maxTermBits = 3_000_000_000

	maxBinomialBits = 1 << 29
)

// maxBits returns a bound on the length of the count of p: since C(n, k) is
// at most (en/k)^k, each of k terms adds fewer than log2(n/k) + 1.5 bits.
func (p shape) maxBits() uint64 {
	p = p.narrow()
	if p.k == 0 {
		return 1
	}
	k := uint64(p.k)
	return min(k, 1<<40) * uint64(bits.Len64(uint64(p.m)/k+1)+2) // capped far past every limit
}

// tooMuchWork applies the work limit to a shape that is within the memory limit.
func (p shape) tooMuchWork() bool {
	return uint64(p.m)+uint64(p.k) > maxSteps && uint64(p.narrow().k)*p.maxBits() > maxTermBits
}

// absurd reports whether r is too long to be a rank of the bigSized s, which
// takes neither a copy of r nor the count. Short ranks get the usual message.
func (s *Space) absurd(r *big.Int) bool {
	return s.size == bigSized && uint64(len(r.Bits())) > max(s.maxBits(), maxShownBits)/wordBits+1
}

func (s *Space) absurdError(r *big.Int) error {
	return fmt.Errorf("%w: rank %s is too large, as no rank of %s has more than %d bits", ErrRange, show(r), s.String(), s.maxBits())
}

func memoryError(what string) error {
	return fmt.Errorf("%w: %s would pass the memory limit of 1 GiB, which no option lifts", ErrLimit, what)
}

func workError(space string) error {
	return fmt.Errorf("%w: one call on %s could pass the work limit of about 30 s; add Unlimited to allow it", ErrLimit, space)
}
