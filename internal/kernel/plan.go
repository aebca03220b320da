package kernel

import (
	"math"

	"example.com/combinadic/internal/binom"
)

// A kernel is an algorithm that sums the terms of a rank, and recovers the
// offsets from such a sum.
type kernel uint8

const (
	// The order matters: byDirect and byTable serve the counts that fit a
	// uint64, so kernel <= byTable tests for such a count.
	byDirect kernel = iota
	byTable
	byWideTable
	bySparse
	byScan
)

// A plan records which kernel serves a shape, and how combinations and ranks
// are transformed for that kernel.
type plan struct {
	shape    binom.Shape
	lastRank uint64 // count-1, if the count fits a uint64
	kernel   kernel
	sparse   sparsePlan
	rows     []tableRow // the rows with which byDirect and byTable unrank

	hasTermTable  bool // Rank reads a termTable instead of calling the kernel
	scansToUnrank bool // bySparse ranks, but byScan unranks, as it is faster at that
	transposed    bool // the kernel works on the transpose of the offsets
	flip          bool // the kernel's rank must be flipped to give the caller's
}

// minTableTerms is the smallest k for which a shape builds a table. With fewer
// terms, every term has a closed form.
const minTableTerms = 3

// These crossovers are percentages of m. While k is below that percentage, a
// table with k rows is faster than transposing. tableSkew applies to tables of
// uint64s, and wideSkew to a wideTable.
var tableSkew, wideSkew = 150, 800

// choose sets p to the plan for shape, with tables of at most maxBytes. It
// builds no table itself. The plan yields colex ranks, or flipped colex ranks
// if flip is set.
func (p *plan) choose(shape binom.Shape, flip bool, maxBytes int) {
	*p = plan{shape: shape, rows: pascalRows}
	wantsTable := maxBytes > 0 && shape.K > 0 && (shape.K >= minTableTerms || sharesTerms(shape))
	switch {
	case shape.M < 0: // there is no combination, so lastRank+1 must wrap to 0
		p.lastRank = math.MaxUint64

	case shape.Fits():
		p.lastRank = shape.Count() - 1
		p.hasTermTable = wantsTable && termTableBytes(shape) <= maxBytes
		p.transposed = shape.K > binom.MaxWordTerms || p.hasTermTable && skewed(shape, tableSkew)
		if p.hasTermTable && !inTriangle(shape) && tableBytes(p.kernelShape()) <= maxBytes-termTableBytes(shape) {
			p.kernel = byTable
		} else {
			p.kernel = byDirect
		}

	case wantsTable && !skewed(shape, wideSkew) && wideTableBytes(shape) <= maxBytes:
		p.kernel = byWideTable

	case isSparse(shape.Narrow(), 0):
		p.kernel, p.transposed = bySparse, shape.K > shape.M
		p.sparse, p.scansToUnrank = planSparse(shape.Narrow()), !isSparse(shape.Narrow(), unrankGap)

	default:
		p.kernel, p.transposed = byScan, shape.K > shape.M
	}
	p.flip = flip != p.transposed
}

// skewed reports whether p.K-2 is above the given percentage of p.M. Two terms
// are left out because they have closed forms.
func skewed(p binom.Shape, percent int) bool {
	return 100*float64(p.K-2) > float64(percent)*float64(p.M)
}

// isDirect reports whether rankDirect and unrankDirect can serve p without
// transposing.
func (p *plan) isDirect() bool { return p.kernel <= byTable && !p.transposed }

// kernelShape returns the shape that the kernel works on: p.shape or its
// transpose.
func (p *plan) kernelShape() binom.Shape {
	if p.transposed {
		return p.shape.Transpose()
	}
	return p.shape
}

// kernelLayout returns the layout of the slice that the kernel of p works on. A
// transpose is stored as bare offsets, so its layout is the identity.
func (u *Numbering) kernelLayout(p *plan) *layout {
	if p.transposed {
		return &identity
	}
	return &u.layout
}

// orient returns r, flipped if p.flip is set. That converts the kernel's rank
// to the caller's, and also the caller's to the kernel's. The count must fit a
// uint64.
func (p *plan) orient(r uint64) uint64 {
	if p.flip {
		return p.lastRank - r
	}
	return r
}
