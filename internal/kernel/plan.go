package kernel

import (
	"math"

	"example.com/combinadic/internal/binom"
)

// A kernel is a method of summing the terms of a rank, and of finding them again.
type kernel uint8

const (
	byDirect kernel = iota // the order matters: the kernels up to byTable work in a uint64
	byTable
	byWideTable
	bySparse
	byScan
)

// A plan says how the combinations of one shape reach a kernel.
type plan struct {
	shape    binom.Shape
	lastRank uint64 // count-1, if the count fits a uint64
	kernel   kernel
	sparse   sparsePlan
	rows     []tableRow // for the kernels up to byTable to unrank with

	hasTermTable  bool // ranking needs no kernel, only a termTable
	scansToUnrank bool // the sparse kernel ranks, but unranks slower than the scan
	transposed    bool // the kernel sees the transpose
	flip          bool // the kernel's ranks count from the other end
}

// A shape with fewer than minTableTerms terms has closed forms, so it builds no table.
const minTableTerms = 3

// The crossovers: while k is below this percentage of m, a table with k rows
// is faster than transposing.
var tableSkew, wideSkew = 150, 800

// choose decides which kernel serves a shape, given maxBytes for tables.
// The ranks wanted are the colex ranks of that shape, or those flipped.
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

// skewed reports whether k, less the two terms that have closed forms, is above a percentage of m.
func skewed(p binom.Shape, percent int) bool {
	return 100*float64(p.K-2) > float64(percent)*float64(p.M)
}

// isDirect reports whether rankDirect can take a combination as it is.
func (p *plan) isDirect() bool { return p.kernel <= byTable && !p.transposed }

// kernelShape returns the shape that the kernel sees.
func (p *plan) kernelShape() binom.Shape {
	if p.transposed {
		return p.shape.Transpose()
	}
	return p.shape
}

// kernelLayout returns the layout that the kernel of p sees.
func (u *Numbering) kernelLayout(p *plan) *layout {
	if p.transposed {
		return &identity
	}
	return &u.layout
}

// orient turns the rank that a word-sized kernel sees into the one wanted, or back.
func (p *plan) orient(r uint64) uint64 {
	if p.flip {
		return p.lastRank - r
	}
	return r
}
