package combinadic

import (
	"math/bits"
	"slices"
)

// A table serves a shape whose count fits a uint64. Row i holds the terms
// C(d+i, i+1) for every offset d. Ranking adds one entry per row. Unranking
// subtracts one per row, from the top down, found by the row's guide.
//
// A table has its layout built in, which keeps its loops short.
type table struct {
	rows   []tableRow
	mirror int

	// terms repeats the entries, width to a row, in the order of a sorted
	// combination: element e at index i has its term at start + i*stride + e.
	terms                []uint64
	start, stride, width int
}

type tableRow struct {
	entries []uint64 // for the offsets 0..m+1
	guide

	// Offset d becomes the element origin + (d^mirror), at this index.
	index, origin int
}

// newTable returns the table of p, or nil if it would be too large.
func newTable(p shape, l *layout) *table {
	const entryBytes = 2 * 8
	if p.m > maxTableBytes/entryBytes/p.k {
		return nil
	}
	rows, buckets := make([]tableRow, p.k), 0
	for i := firstGuided; i < p.k; i++ {
		buckets += rows[i].plan(p.m, i+1, bits.Len64(shape{p.m, i + 1}.count()))
	}
	if p.k*(entryBytes*(p.m+2)+rowOverhead)+2*buckets > maxTableBytes {
		return nil
	}

	t := &table{rows: rows, mirror: l.mirror, width: p.m + 1, stride: p.m + 1 - l.rise}
	t.terms = make([]uint64, p.k*t.width)
	entries, storage := make([]uint64, p.k*(p.m+2)), make([]uint16, buckets)
	for i := range rows {
		row, sums := &rows[i], entries[i*(p.m+2):][:p.m+2]
		row.entries = sums
		row.index, row.origin = l.place(i)
		if i == 0 {
			for d := range sums {
				sums[d] = uint64(d)
			}
		} else {
			var sum uint64
			for d, below := range rows[i-1].entries {
				sum += below
				sums[d] = sum
			}
		}
		if i >= firstGuided {
			storage = row.fill(storage, p.m, row.bucketOf)
		}

		terms := t.terms[row.index*t.width:][:t.width]
		if copy(terms, sums); l.mirror != 0 {
			slices.Reverse(terms)
		}
		if row.index == 0 {
			t.start = t.width&l.mirror - row.origin
		}
	}
	return t
}

// firstGuided is the first row with a guide. Those before it have closed forms.
const firstGuided = 2

func (row *tableRow) bucketOf(d int) int { return row.bucket(row.entries[d]) }

// rank returns the colex rank of the k elements of c, unless they are not a
// sorted combination. They are one exactly when every term lies within the
// table, and at least a row's width after the one before.
func (t *table) rank(c []int) (r uint64, ok bool) {
	terms, row, next := t.terms, t.start, 0
	for _, e := range c {
		at := row + e
		if at < next || uint(at) >= uint(len(terms)) {
			return 0, false
		}
		r += terms[at]
		row, next = row+t.stride, at+t.width
	}
	return r, true
}

// unrank sets c from its colex rank.
func (t *table) unrank(c []int, r uint64) {
	var d int
	rows := t.rows
	for i := len(rows) - 1; i >= firstGuided; i-- {
		row := &rows[i]
		d, r = row.take(r)
		c[row.index] = row.origin + (d ^ t.mirror)
	}
	if len(rows) > 1 {
		d, r = takePair(r)
		c[rows[1].index] = rows[1].origin + (d ^ t.mirror)
	}
	c[rows[0].index] = rows[0].origin + (int(r) ^ t.mirror)
}

// take returns the last offset whose entry is at most r, and r less that entry.
// It has no branch, as none could be predicted.
func (row *tableRow) take(r uint64) (int, uint64) {
	d := int(row.first[row.bucket(r)])
	r, over := bits.Sub64(r, row.entries[d], 0)
	return d - int(over), r + (row.entries[d]-row.entries[d-1])&-over
}
