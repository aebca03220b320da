package combinadic

import (
	"fmt"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/brief"
)

// These limits hold for every kind of space, and a kind may add more in its own
// file. A size that they admit must stay admitted, on every platform, so they
// use integer arithmetic only.
const (
	maxResultBytes = 1 << 30
	elementBytes   = 8
	sliceBytes     = 24

	// maxElements is the length of the longest combination. A rank takes less
	// memory than its combination, so this bounds ranks too.
	maxElements = (maxResultBytes - sliceBytes) / elementBytes

	// Two algorithms in internal/kernel serve the largest spaces: the scan
	// kernel and the sparse kernel. A space is within the work limit if the
	// scan takes at most maxSteps steps, or if the terms that the sparse kernel
	// sums have at most maxWork bits in all. BenchmarkLimit times the slowest
	// spaces that these admit.
	maxSteps = 10_000_000
	maxWork  = 3_000_000_000
)

// These stop the build if a limit outgrows the 32 bits that other code
// allows it.
const (
	_ = uint32(maxWork + 1)                 // workOf multiplies two such numbers
	_ = uint32(maxResultBytes / sliceBytes) // the m of a sample, in draw.Distinct
	_ = uint32(maxElements)                 // the k of the C(n, k) that counts a space, in package binom
	_ = uint32(maxBinomialBits)             // the k of BinomialBig, whose result has at least k bits
)

// alwaysAdmitted is a k so small that no limit refuses a list of k or fewer
// elements, whatever n is.
const alwaysAdmitted = 1024

// This stops the build if such a list could pass maxWork. Its rank has k terms,
// each of at most 66×k bits.
const _ = uint64(maxWork - alwaysAdmitted*66*alwaysAdmitted)

// workOf returns the cost of one rank or unrank in the shape, on a scale where
// maxWork is the limit. It is the cost of the scan kernel or of the sparse
// kernel, whichever is less.
func workOf(shape binom.Shape) uint64 {
	const past = maxWork + 1 // caps each factor, so that no product overflows
	_, length := shape.Bits()
	steps := min(uint64(shape.M)+uint64(shape.K), past)
	terms := min(uint64(shape.Narrow().K), past)
	return min(steps*(maxWork/maxSteps), terms*min(length, past))
}

func tooMuchWork(shape binom.Shape) bool { return workOf(shape) > maxWork }

// admit returns an error if s, which is not empty, exceeds the memory limit or
// the work limit. The caller sets slow if one call on s could exceed the work
// limit.
func (s *Space) admit(slow bool) error {
	tooSlow := slow && !s.opts.has(Unlimited)
	switch {
	case s.width > maxElements:
		err := memoryError("a combination of " + s.String())
		if s.fitsAsCounts() && !tooSlow {
			err = fmt.Errorf("%w; add AsCounts to write it as %d counts", err, s.n)
		}
		return err
	case tooSlow:
		err := fmt.Errorf("%w: one call on %s could pass the work limit of about 30 s; add Unlimited to allow it", ErrLimit, s.String())
		if s.isPlain() && !s.hasLimits {
			err = fmt.Errorf("%w, or use Draw for a random combination", err)
		}
		return err
	}
	return nil
}

// fitsAsCounts reports whether AsCounts is worth advising: the memory
// limit would then admit s, and s does not belong to a pool, which refuses
// that option.
func (s *Space) fitsAsCounts() bool { return s.n <= maxElements && !s.indexesPool }

// maxItems returns the length of the longest slice of T that a call
// may allocate.
func maxItems[T any]() int {
	return (maxResultBytes - sliceBytes) / max(1, brief.Size[T]())
}

func itemsError[T any](length int) error {
	return memoryError(fmt.Sprintf("a combination of %d items of %d bytes", length, brief.Size[T]()))
}

func memoryError(what string) error {
	return fmt.Errorf("%w: %s would pass the memory limit of 1 GiB, which no option lifts", ErrLimit, what)
}
