package combinadic

import "math/bits"

// A wideTable is a table for a count of up to 256 bits.
type wideTable []wideRow

type wideRow struct {
	entries []uint256
	guide   // left empty in a row where offsets lie close together
}

// bucketOf places x by its leading 64 bits.
func (row *wideRow) bucketOf(x uint256) int {
	dropped := 0
	for ; x.w2|x.w3 != 0; dropped += 64 {
		x = uint256{x.w1, x.w2, x.w3, 0}
	}
	n := bits.Len64(x.w1)
	return (dropped+n)*row.octave + row.bucket(x.w1<<(64-n)|x.w0>>n)
}

// walkSkew is the crossover: while m is below walkSkew times the number of
// offsets left, the next one is so near that looking for it beats a guide.
var walkSkew = 3

// newWideTable returns the table of p, or nil if it would be too large.
func newWideTable(p shape) wideTable {
	const entryBytes = 32
	if p.m > maxTableBytes/entryBytes/p.k {
		return nil
	}
	width, buckets := p.m+2, 0
	t := make(wideTable, p.k)
	last := nat{1} // of a row
	for i := range t {
		if last = last.mulWord(uint(p.m + i + 1)).divWord(uint(i + 1)); last.bitLen() > 256 {
			return nil
		}
		if i > 0 && p.m >= walkSkew*(i+1) {
			buckets += t[i].plan(p.m, i+1, last.bitLen())
		}
	}
	if p.k*(entryBytes*width+rowOverhead)+2*buckets > maxTableBytes {
		return nil
	}

	entries, storage := make([]uint256, p.k*width), make([]uint16, buckets)
	for i := range t {
		row := &t[i]
		row.entries = entries[i*width:][:width]
		for d := 1; d < width; d++ {
			step := uint256{w0: 1}
			if i > 0 {
				step = t[i-1].entries[d]
			}
			row.entries[d] = row.entries[d-1].add(step)
		}
		if row.octave != 0 {
			storage = row.fill(storage, p.m, func(d int) int { return row.bucketOf(row.entries[d]) })
		}
	}
	return t
}

// rank returns the colex rank of c.
func (t wideTable) rank(l *layout, c []int) (r uint256) {
	for i := range t {
		r = r.add(t[i].entries[l.offset(c, i)])
	}
	return r
}

// unrank sets c from its colex rank.
func (t wideTable) unrank(l *layout, c []int, r uint256) {
	d := len(t[0].entries) - 2
	for i := len(t) - 1; i > 0; i-- {
		row := &t[i]
		if row.first != nil {
			d = int(row.first[row.bucketOf(r)])
		}
		for ; ; d-- {
			if rest, borrow := r.sub(row.entries[d]); borrow == 0 {
				r = rest
				break
			}
		}
		l.set(c, i, d)
	}
	l.set(c, 0, int(r.w0))
}
