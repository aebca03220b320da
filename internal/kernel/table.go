package kernel

import (
	"math"
	"math/bits"
	"slices"

	"example.com/combinadic/internal/binom"
)

// The table kernel serves a shape whose count fits a uint64. Row i holds the
// term C(d+i, i+1) for every offset d. Ranking adds one entry from each row.
// Unranking goes from the last row down, and subtracts from the rank the
// largest entry that does not exceed it. The row's guide (guide.go) finds that
// entry.
//
// The two directions have separate tables. Ranking uses a termTable, which has
// the layout built in to keep the loop short. Unranking runs unrankDirect on
// tableRows that cover every offset. If the budget of bytes does not cover both
// tables, a shape may get the termTable alone.
//
// A small shape builds neither table. It ranks with the shared terms,
// colexTerms and mirrorTerms, and unranks with pascalRows.

// nextRow turns row i-1 into row i in place, by taking prefix sums. The row
// before row 0 is 0, 1, 1, 1, ...
func nextRow(row []uint64) {
	var sum uint64
	for d, previous := range row {
		sum += previous
		row[d] = sum
	}
}

// sharedSize is the largest m+k of a shape that ranks by the shared terms.
const sharedSize = 64

// This stops the build unless all the shared terms fit a uint64.
const _ = uint(binom.LastWordRow - sharedSize)

// colexTerms and mirrorTerms are the shared terms, which serve every shape with
// m+k <= sharedSize. The term for the offset d in row i can be found by d, or
// by x = d+i, which is the position of its bit in a mask (mask.go):
//
//	colexTerms[i×sharedSize + x]     = C(x, i+1)      for a mask
//	colexTerms[i×(sharedSize+1) + d] = C(d+i, i+1)    for a termTable
//
// mirrorTerms is colexTerms reversed. A shape thus uses a prefix of colexTerms,
// or for a mirror image a suffix of mirrorTerms.
var colexTerms, mirrorTerms [sharedSize * sharedSize]uint64

func init() {
	row := slices.Repeat([]uint64{1}, sharedSize) // the row before row 0
	row[0] = 0
	for i := range sharedSize {
		terms := row[:sharedSize-i] // those with x < sharedSize, which all fit
		nextRow(terms)
		for d, term := range terms {
			index := i*(sharedSize+1) + d
			colexTerms[index], mirrorTerms[len(mirrorTerms)-1-index] = term, term
		}
	}
}

// sharedTerms returns the first length entries of colexTerms. If l is a mirror
// image, it returns them reversed, as a suffix of mirrorTerms.
func sharedTerms(length int, l *layout) []uint64 {
	if l.dir < 0 {
		return mirrorTerms[len(mirrorTerms)-length:]
	}
	return colexTerms[:length]
}

// sharesTerms reports whether p is small enough to rank with the shared terms.
// The count of p must fit a uint64.
func sharesTerms(p binom.Shape) bool { return p.M <= sharedSize-p.K }

// A termTable holds the terms for ranking, with its rows in the order of the
// elements of a sorted combination c. The term for c[i] is
//
//	terms[start + i×stride + c[i]].
//
// The zero termTable stands for no table.
type termTable struct {
	terms            []uint64
	k, start, stride int
	rowWidth         int // the distance between the terms for one offset in adjacent rows

	// A rank is (base + sum) xor invert, where sum is the sum of its terms.
	// Both fields are 0 unless ranks are flipped. Then base is ^(count-1) and
	// invert is all ones, which flips the rank without a branch, since
	// ^(sum + ^(count-1)) = count-1-sum.
	base, invert uint64
}

// termTableBytes returns an upper bound on the bytes that newTermTable
// allocates for p, or math.MaxInt if p is too large for a table.
func termTableBytes(p binom.Shape) int {
	switch {
	case sharesTerms(p):
		return 0
	case p.M >= MaxTableBytes/8/p.K:
		return math.MaxInt
	}
	return 8 * (p.K + 1) * (p.M + 1) // with a row to spare, as the allocator rounds up
}

// newTermTable returns the termTable for combinations of shape p and layout l.
// If flip is set, the table yields flipped ranks. It requires p.K > 0.
func newTermTable(p binom.Shape, l *layout, flip bool) termTable {
	t := termTable{k: p.K, start: -l.origin}
	if sharesTerms(p) {
		t.rowWidth = sharedSize + 1
		t.terms = sharedTerms((p.K-1)*t.rowWidth+p.M+1, l)
	} else {
		t.rowWidth = p.M + 1
		t.terms = newTerms(p, l)
	}
	t.stride = t.rowWidth - l.gap*l.dir
	if l.dir < 0 {
		t.start += p.M - l.gap*(p.K-1)
	}
	if flip {
		t.base, t.invert = ^(p.Count() - 1), math.MaxUint64
	}
	return t
}

// newTerms returns the p.K rows of terms for p, concatenated. If l is a mirror
// image, the whole slice is reversed.
func newTerms(p binom.Shape, l *layout) []uint64 {
	width := p.M + 1
	terms := make([]uint64, p.K*width)
	for d := range width {
		terms[d] = uint64(d)
	}
	for index := width; index < len(terms); index += width {
		row := terms[index:][:width]
		copy(row, terms[index-width:])
		nextRow(row)
	}
	if l.dir < 0 {
		slices.Reverse(terms)
	}
	return terms
}

// Lookup returns the rank of c from the termTable of u. It fails if u has no
// such table, or if c is not a sorted combination. It is the fast path of
// [Numbering.Rank], and is just small enough to be inlined.
func (u *Numbering) Lookup(c []int) (r uint64, ok bool) {
	t := &u.table
	if len(c) != t.k {
		return
	}
	// c is a sorted combination exactly when the index of every term lies
	// within the table, and is at least rowWidth past the previous index.
	terms, rowStart, minIndex := t.terms, t.start, 0
	r = t.base
	for _, e := range c {
		e += rowStart
		if e < minIndex || uint(e) >= uint(len(terms)) {
			return
		}
		r += terms[e]
		rowStart += t.stride
		minIndex = e + t.rowWidth
	}
	return r ^ t.invert, terms != nil
}

// A tableRow is one row of a table for unranking.
type tableRow struct {
	entries []uint64 // the terms for the offsets 0..m+1
	guide
}

// firstGuided is the index of the first tableRow that has entries and a guide.
// The terms of the earlier rows have closed forms.
const firstGuided = 2

// tableBytes returns an upper bound on the bytes that newTable allocates for p,
// or math.MaxInt if p has no terms or is too large for a table.
func tableBytes(p binom.Shape) int {
	if p.K == 0 || p.M >= MaxTableBytes/8/p.K {
		return math.MaxInt
	}
	bytes := p.K*rowOverhead + 8*max(0, p.K-firstGuided)*(p.M+2)
	for j := firstGuided + 1; j <= p.K; j++ {
		bytes += guideBytes(p.M, j, bits.Len64(binom.Shape{M: p.M, K: j}.Count()))
	}
	return bytes
}

// newTable returns the rows for unranking the shape p.
func newTable(p binom.Shape) []tableRow {
	width := p.M + 2
	rows, entries := make([]tableRow, p.K), make([]uint64, max(0, p.K-firstGuided)*width)
	for i := firstGuided; i < p.K; i++ {
		row := &rows[i]
		row.entries = entries[(i-firstGuided)*width:][:width]
		copy(row.entries, rows[i-1].entries)
		// Row firstGuided-1 has no entries to copy, so use its closed form.
		for d := 0; i == firstGuided && d < width; d++ {
			row.entries[d] = binom.Pairs(uint64(d + 1))
		}
		nextRow(row.entries)
		row.guide.init(p.M, i+1, row.bucketOf)
	}
	return rows
}

// bucketOf returns the bucket of the entry for offset d.
func (row *tableRow) bucketOf(d int) int { return row.Bucket(row.entries[d]) }

// take returns the largest offset whose entry is at most r, and r minus that
// entry. The guide gives either that offset or the next one. In the second case
// the subtraction borrows, and the borrow corrects both results without a
// branch.
func (row *tableRow) take(r uint64) (int, uint64) {
	d := int(row.firstOffset[row.Bucket(r)])
	r, borrow := bits.Sub64(r, row.entries[d], 0)
	return d - int(borrow), r + (row.entries[d]-row.entries[d-1])&-borrow
}
