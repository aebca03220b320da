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

// nextRow turns row i-1 into row i. Row 0 follows 0, 1, 1, 1, ...
func nextRow(row []uint64) {
	var sum uint64
	for d, below := range row {
		sum += below
		row[d] = sum
	}
}

// A termTable is the rows that rank. They are in the order of a sorted combination:
// element e at index i has its term at start + i×stride + e.
type termTable struct {
	terms                   []uint64
	k, start, stride, width int
}

func termTableBytes(p binom.Shape) int {
	if p.M >= MaxTableBytes/8/p.K {
		return math.MaxInt
	}
	return 8 * (p.K + 1) * (p.M + 1) // and one row to build it
}

// newTermTable returns the table of p. If flip is set its entries add up to the flipped rank.
func newTermTable(p binom.Shape, l *layout, flip bool) *termTable {
	width := p.M + 1
	t := &termTable{terms: make([]uint64, p.K*width), k: p.K, start: -l.origin, stride: width - l.gap*l.dir, width: width}
	if l.dir < 0 {
		t.start += p.M - l.gap*(p.K-1)
	}
	row := slices.Repeat([]uint64{1}, width) // the row before the first
	row[0] = 0
	for i := range p.K {
		nextRow(row)
		terms := t.terms[(l.index+l.dir*i)*width:][:width]
		copy(terms, row)
		for d := 0; flip && d < width; d++ {
			terms[d] = row[p.M] - row[d] // the last entries add up to count-1
		}
		if l.dir < 0 {
			slices.Reverse(terms)
		}
	}
	return t
}

// Lookup is [Numbering.Rank] for a sorted combination in a numbering that has a
// table. In any other case it fails. It is small enough to be inlined.
func (u *Numbering) Lookup(c []int) (r uint64, ok bool) {
	t := u.terms
	if t == nil || len(c) != t.k {
		return
	}
	// The elements are a sorted combination exactly when every term lies within
	// the table, and at least a row's width after the one before.
	terms, row, next := t.terms, t.start, 0
	for _, e := range c {
		e += row
		if e < next || uint(e) >= uint(len(terms)) {
			return
		}
		r += terms[e]
		row += t.stride
		next = e + t.width
	}
	return r, true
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
	d := int(row.first[row.Bucket(r)])
	r, over := bits.Sub64(r, row.entries[d], 0)
	return d - int(over), r + (row.entries[d]-row.entries[d-1])&-over
}
