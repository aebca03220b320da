package kernel

import (
	"math"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/nat"
)

// A wideTable holds the terms of a shape whose count has up to 256 bits. Row i
// has C(d+i, i+1) for each offset d in 0..m+1. The same rows serve for ranking
// and for unranking.
type wideTable []wideRow

type wideRow struct {
	entries []nat.Uint256
	guide   // empty in a row for which hasGuide is false
}

// bucketOf returns the bucket of x, from its leading 64 bits.
func (row *wideRow) bucketOf(x nat.Uint256) int {
	leading, dropped := x.Leading()
	return dropped*row.perOctave + row.Bucket(leading)
}

// walkSkew is a crossover. When j offsets remain to be found and
// m < walkSkew×j, the offsets lie so close together that a linear search down
// from the previous one is faster than a guide.
var walkSkew = 3

const wideEntryBytes = 32

// wideTableBytes returns an upper bound on the bytes that newWideTable
// allocates for p. The result exceeds MaxTableBytes if p can have no such
// table.
func wideTableBytes(p binom.Shape) int {
	if lo, _ := p.Bits(); lo >= 256 || p.M > MaxTableBytes/wideEntryBytes/p.K {
		return math.MaxInt
	}
	var buf nat.Buf
	bytes, count := p.K*(wideEntryBytes*(p.M+2)+rowOverhead), nat.Nat(buf[:]).SetUint64(1)
	for j := 1; j <= p.K; j++ {
		count = count.MulWord(uint(p.M + j)).DivWord(uint(j))
		if count.BitLen() > 256 {
			return math.MaxInt
		}
		if hasGuide(p.M, j) {
			bytes += guideBytes(p.M, j, count.BitLen())
		}
	}
	return bytes
}

// hasGuide reports whether the row of the terms C(x, j), which is row j-1, has
// a guide in a wideTable with offsets up to m.
func hasGuide(m, j int) bool { return j > 1 && m >= walkSkew*j }

func newWideTable(p binom.Shape) wideTable {
	width := p.M + 2
	t, entries := make(wideTable, p.K), make([]nat.Uint256, p.K*width)
	for i := range t {
		row := &t[i]
		row.entries = entries[i*width:][:width]
		for d := 1; d < width; d++ {
			step := nat.Wide(1)
			if i > 0 {
				step = t[i-1].entries[d]
			}
			row.entries[d] = row.entries[d-1].Add(step)
		}
		if hasGuide(p.M, i+1) {
			row.guide.init(p.M, i+1, func(d int) int { return row.bucketOf(row.entries[d]) })
		}
	}
	return t
}

// rank returns the colex rank of c.
func (t wideTable) rank(l *layout, c []int) (r nat.Uint256) {
	// The rows share one backing array. Indexing that array directly is faster
	// than calling l.offset for each row.
	entries, dir := t[0].entries[:cap(t[0].entries)], l.dir
	index, bias, stride := l.firstIndex, l.origin*dir, len(t[0].entries)-l.gap*dir
	for range t {
		r = r.Add(entries[c[index]*dir-bias])
		index, bias = index+dir, bias-stride
	}
	return r
}

// unrank sets c to the combination with the colex rank r.
func (t wideTable) unrank(l *layout, c []int, r nat.Uint256) {
	d := len(t[0].entries) - 2
	for i := len(t) - 1; i > 0; i-- {
		row := &t[i]
		if row.firstOffset != nil {
			d = int(row.firstOffset[row.bucketOf(r)])
		}
		for ; ; d-- {
			if rest, borrow := r.Sub(row.entries[d]); borrow == 0 {
				r = rest
				break
			}
		}
		l.set(c, i, d)
	}
	l.set(c, 0, int(r.Low()))
}
