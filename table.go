package combinadic

import "math/bits"

// A table serves a shape whose count fits a uint64. Row i holds the terms
// C(d+i, i+1) for every offset d in 0..m+1. Ranking adds one entry per row.
// Unranking subtracts one per row, from the top down, found by the row's guide.
type table struct {
	entries []uint64 // the rows, one after another
	rows    []tableRow

	// Element e at index i of a sorted combination has its entry at
	// start + i*stride + (e^mirror). Going through layout.offset instead
	// would double the time of Rank.
	start, stride int
}

type tableRow struct {
	entries []uint64
	guide
}

func (row *tableRow) bucketOf(r uint64) int {
	length := bits.Len64(r)
	return row.bucket(length, r<<(uint(-length)%64))
}

// newTable returns the table of p, or nil if it would be too large.
func newTable(p shape, l *layout) *table {
	if p.m > maxTableBytes/8/p.k {
		return nil
	}
	width, buckets := p.m+2, 0
	rows := make([]tableRow, p.k)
	for i := 1; i < p.k; i++ { // row 0 is the offsets themselves and needs no guide
		precision, n := guideSize(p.m, i+1, bits.Len64(shape{p.m, i + 1}.count()))
		rows[i].precision = precision
		buckets += n
	}
	if p.k*(8*width+rowOverhead)+2*buckets > maxTableBytes {
		return nil
	}

	t := &table{entries: make([]uint64, p.k*width), rows: rows}
	storage := make([]uint16, buckets)
	for i := range rows {
		row := &rows[i]
		row.entries = t.entries[i*width:][:width]
		if i == 0 {
			for d := range row.entries {
				row.entries[d] = uint64(d)
			}
			continue
		}
		for d := 1; d < width; d++ {
			row.entries[d] = row.entries[d-1] + rows[i-1].entries[d]
		}
		storage = row.fill(storage, p.m, func(d int) int { return row.bucketOf(row.entries[d]) })
	}

	t.start, t.stride = -l.origin, width-l.rise
	if l.mirror != 0 {
		t.start, t.stride = (p.k-1)*t.stride+l.origin, -t.stride
	}
	return t
}

// rank returns the colex rank of the k elements of c, provided that the first
// is above floor and each is at least l.rise above the one before. The caller
// checks that the last is in range.
func (t *table) rank(l *layout, c []int, floor int) (r uint64, ok bool) {
	entries, row, stride, mirror, slack := t.entries, t.start, t.stride, l.mirror, 1-l.rise
	for _, e := range c {
		at := uint(row + (e ^ mirror))
		if e <= floor || at >= uint(len(entries)) {
			return 0, false
		}
		r += entries[at]
		row += stride
		floor = e - slack
	}
	return r, true
}

func (t *table) unrank(l *layout, c []int, r uint64) {
	for i := len(t.rows) - 1; i > 0; i-- {
		var d int
		d, r = t.rows[i].take(r)
		l.set(c, i, d)
	}
	l.set(c, 0, int(r))
}

// take returns the last offset whose entry is at most r, and r less that entry.
func (row *tableRow) take(r uint64) (d int, rest uint64) {
	d = int(row.before[row.bucketOf(r)])
	next, below := bits.Sub64(r, row.entries[d+1], 0)
	return d + 1 - int(below), min(next, r-row.entries[d])
}
