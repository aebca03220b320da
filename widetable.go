package combinadic

import "math/bits"

// A wideTable is a table whose entries take several words. It serves the
// shapes just past 64 bits that are small enough for one: up to about 300 bits.
type wideTable []wideRow

type wideRow struct {
	words nat // the entries one after another, each padded to width words
	width int
	guide
}

func (row *wideRow) entry(d int) nat { return row.words[d*row.width:][:row.width] }

func (row *wideRow) bucketOf(r nat) int { return row.bucket(r.bitLen(), r.leading()) }

// newWideTable returns the table of p, or nil if it would be too large.
func newWideTable(p shape) wideTable {
	if p.m > maxTableBytes/8/p.k {
		return nil
	}
	t := make(wideTable, p.k)
	words, buckets := 0, 0
	last := nat{1} // of a row
	for i := range t {
		last = last.mulWord(uint(p.m + i + 1)).divWord(uint(i + 1))
		precision, n := guideSize(p.m, i+1, last.bitLen())
		t[i].width, t[i].precision = len(last), precision
		words += (p.m + 2) * len(last)
		buckets += n
		if words*wordBits/8+2*buckets+p.k*rowOverhead > maxTableBytes {
			return nil
		}
	}

	entries, storage := make(nat, words), make([]uint16, buckets)
	for i := range t {
		row := &t[i]
		row.words, entries = entries[:(p.m+2)*row.width], entries[(p.m+2)*row.width:]
		sum := last[:0]
		for d := 1; d <= p.m+1; d++ {
			if i == 0 {
				sum = sum.addWord(0, 1)
			} else {
				sum = sum.add(t[i-1].entry(d).norm())
			}
			copy(row.entry(d), sum)
		}
		storage = row.fill(storage, p.m, func(d int) int { return row.bucketOf(row.entry(d).norm()) })
	}
	return t
}

// rank returns the colex rank of c, in the storage of z.
func (t wideTable) rank(z nat, l *layout, c []int) nat {
	z = z[:0].pad(t[len(t)-1].width)
	for i := range t {
		// The sum so far is below the row's last entry, so nothing carries out.
		addWords(z, t[i].entry(l.offset(c, i)))
	}
	return z.norm()
}

// unrank sets c from its colex rank, which it overwrites.
func (t wideTable) unrank(l *layout, c []int, r nat) {
	r = r.pad(t[len(t)-1].width)
	for i := len(t) - 1; i >= 0; i-- {
		row := &t[i]
		d := int(row.before[row.bucketOf(r[:row.width].norm())])
		var below uint
		for j, w := range row.entry(d + 1) {
			_, below = bits.Sub(uint(r[j]), uint(w), below)
		}
		d += 1 - int(below)
		subWords(r, row.entry(d))
		l.set(c, i, d)
	}
}
