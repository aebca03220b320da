package combinadic

import (
	"fmt"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/sizes"
)

// NewSizeRange returns the space of the combinations of minK to maxK out of n
// elements, both included. Smaller sizes come first, each in the chosen order,
// and [Reverse] reverses the whole. Sizes that cannot occur are dropped, so
// NewSizeRange(n, 0, math.MaxInt) is the power set.
//
// The combinations differ in length. A buf must still have the capacity
// [Space.Width], enough for the longest, and the result is the start of it.
// The space has no [Space.Next] and cannot be a part of a [Product], unless
// [AsCounts] gives every combination the length n.
func NewSizeRange(n, minK, maxK int, opts ...Option) (*Space, error) {
	o := joinOptions(opts)
	switch {
	case minK < 0:
		return nil, negativeError("minK", minK)
	case minK > maxK:
		return nil, fmt.Errorf("%w: minK is %d and maxK is %d, want minK <= maxK", ErrArgument, minK, maxK)
	}
	if err := checkArguments(n, maxK, o); err != nil {
		return nil, err
	}
	if n == 0 || !o.has(Repetition) {
		maxK = min(maxK, n)
	}
	if minK > maxK { // no size is left
		maxK = 0
	}
	g := sizes.Range{N: n, Min: minK, Max: maxK, AsCounts: o.has(AsCounts), Convention: o.convention()}
	// A numbering that has only its Range is enough to name the space in a
	// message, and to stand for an empty range.
	s := &Space{kind: sizeRange{&sizes.Numbering{Range: g}}}
	s.setSizes(n, maxK, o)
	s.minK = minK
	s.lengthVaries = !o.has(AsCounts)
	if minK > maxK {
		s.class = empty
		return s, nil
	}
	if err := s.admit(tooMuchToSum(g)); err != nil {
		return nil, err
	}
	kind := sizeRange{sizes.New(g, kernel.MaxTableBytes)}
	s.kind = kind
	s.setCount(kind.WordCount())
	return s, nil
}

// maxSummedBits bounds the work of finding the first rank of a size, which is
// the sum of the counts of the earlier sizes. It is the most bits that those
// counts may have in all.
const maxSummedBits = 100_000_000_000

// tooMuchToSum reports whether one call in the size range g, which is not
// empty, could pass the work limit. With repetition the sum of the earlier
// sizes has a closed form, so only the largest count matters.
func tooMuchToSum(g sizes.Range) bool {
	_, length := g.Peak().Bits()
	return tooMuchWork(g.Peak()) || !g.Repetition && uint64(g.Max-g.Min) > maxSummedBits/length
}

// A sizeRange is the numbering of a space from NewSizeRange.
type sizeRange struct{ *sizes.Numbering }

func (g sizeRange) String() string {
	if g.Min > g.Max {
		return fmt.Sprintf("empty range of sizes from %d of %d", g.Min, g.N)
	}
	return fmt.Sprintf("sizes %d to %d of %d", g.Min, g.Max, g.N)
}

// fixedLengthHint returns advice to add AsCounts to a space whose combinations
// vary in length, or "" if the caller could not follow that advice.
func (s *Space) fixedLengthHint() string {
	if !s.fitsAsCounts() {
		return ""
	}
	return "; for a fixed length, add AsCounts"
}
