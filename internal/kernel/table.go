package kernel

import (
	"math"
	"math/bits"
	"slices"

	"example.com/combinadic/internal/binom"
)

// The table kernel serves a shape whose count fits a uint64. Row i holds the
// terms C(d+i, i+1) for every offset d. Ranking adds one entry per row.
// Unranking subtracts one per row, from the top down, found by the row's guide.
//
// Ranking has a table of its own, with the layout built in to keep its loop short,
// and a shape may have room for that table alone. Unranking is the loop of the
// direct kernel, with rows that reach every offset.
//
// A small shape builds neither. It ranks by the shared terms below, and unranks by pascalRows.

// nextRow turns row i-1 into row i. The row before row 0 is 0, 1, 1, 1, ...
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

// colexTerms has C(x, i+1) at i×sharedSize + x, which is how a mask reads it. As x is d+i, it
// also has the term for the offset d at i×(sharedSize+1) + d, which is how a termTable reads it.
// mirrorTerms is colexTerms from back to front, so a shape takes the start of one or the end of the other.
var colexTerms, mirrorTerms [sharedSize * sharedSize]uint64

func init() {
	row := slices.Repeat([]uint64{1}, sharedSize) // the row before the first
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

// sharedTerms returns the given number of terms, in the direction of a layout.
func sharedTerms(length int, l *layout) []uint64 {
	if l.dir < 0 {
		return mirrorTerms[len(mirrorTerms)-length:]
	}
	return colexTerms[:length]
}

// sharesTerms reports whether p, whose count fits a uint64, ranks by the shared terms.
func sharesTerms(p binom.Shape) bool { return p.M <= sharedSize-p.K }

// A termTable is the rows that rank. They are in the order of a sorted combination:
// element e at index i has its term at start + i×stride + e. The zero termTable is no table.
type termTable struct {
	terms            []uint64
	k, start, stride int
	rowWidth         int // from a term to that of the same offset in the next row

	// A rank is (base + its terms) xor invert. To flip it without a branch, base is
	// ^(count-1) and invert has all its bits set, as ^(sum + ^last) is last - sum.
	base, invert uint64
}

// termTableBytes bounds what the table of p allocates.
func termTableBytes(p binom.Shape) int {
	switch {
	case sharesTerms(p):
		return 0
	case p.M >= MaxTableBytes/8/p.K:
		return math.MaxInt
	}
	return 8 * (p.K + 1) * (p.M + 1) // with a row to spare, as the allocator rounds up
}

// newTermTable returns the table of p, which has at least one term.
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

// newTerms returns the rows of p end to end, in the direction of a layout.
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

// Lookup is [Numbering.Rank] for a sorted combination in a numbering that has a
// table. In any other case it fails. It is just small enough to be inlined.
func (u *Numbering) Lookup(c []int) (r uint64, ok bool) {
	t := &u.table
	if len(c) != t.k {
		return
	}
	// The elements are a sorted combination exactly when every term lies within
	// the table, and at least a row's width after the one before.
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

// A tableRow is one of the rows that unrank.
type tableRow struct {
	entries []uint64 // for the offsets 0..m+1
	guide
}

// firstGuided is the first row with entries. The rows before it have closed forms.
const firstGuided = 2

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

// newTable returns the rows that unrank p.
func newTable(p binom.Shape) []tableRow {
	width := p.M + 2
	rows, entries := make([]tableRow, p.K), make([]uint64, max(0, p.K-firstGuided)*width)
	for i := firstGuided; i < p.K; i++ {
		row := &rows[i]
		row.entries = entries[(i-firstGuided)*width:][:width]
		copy(row.entries, rows[i-1].entries)
		for d := 0; i == firstGuided && d < width; d++ { // the row before has only its closed form
			row.entries[d] = binom.Pairs(uint64(d + 1))
		}
		nextRow(row.entries)
		row.guide.init(p.M, i+1, row.bucketOf)
	}
	return rows
}

func (row *tableRow) bucketOf(d int) int { return row.Bucket(row.entries[d]) }

// take returns the last offset whose entry is at most r, and r less that entry.
// The guide gives the offset or one more, which a borrow corrects without a branch.
func (row *tableRow) take(r uint64) (int, uint64) {
	d := int(row.firstOffset[row.Bucket(r)])
	r, borrow := bits.Sub64(r, row.entries[d], 0)
	return d - int(borrow), r + (row.entries[d]-row.entries[d-1])&-borrow
}
