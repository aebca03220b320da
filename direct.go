package combinadic

import (
	"math"
	"math/bits"
)

// The direct kernel serves a shape whose count fits a uint64 and that has no
// table. Ranking adds up the binomials. Unranking takes, from the top term
// down, the largest C(x, j) that the remaining rank can pay for: it guesses x
// from a j-th root, then moves it until exact binomials confirm it.
//
// Both need k <= maxWordTerms, which transposing can always arrange.

// pascalRows presents Pascal's triangle as the rows of a table that all shapes
// share. Within it, a guide is faster than a root and more exact.
var pascalRows [maxWordTerms]tableRow

func init() {
	for i := firstGuided; i < len(pascalRows); i++ {
		row, m := &pascalRows[i], int(min(pascalSize-2-uint64(i), widest[i+1]))
		row.entries = pascal[i+1][i:][:m+2]
		buckets := row.plan(m, i+1, bits.Len64(row.entries[m+1]))
		row.fill(make([]uint16, buckets), m, row.bucketOf)
	}
}

// rankDirect returns the colex rank of c, unless its offsets do not have shape p.
func rankDirect(l *layout, c []int, p shape) (r uint64, ok bool) {
	if p.k == 0 {
		return 0, true
	}
	limit, i := uint(p.m), p.k-1
	for ; i > 0 && limit+uint(i) >= pascalSize; i-- {
		d := uint(l.offset(c, i))
		if d > limit {
			return 0, false
		}
		r, limit = r+choose(uint64(d)+uint64(i), i+1), d
	}
	for ; i > 0; i-- { // the same within the triangle, where no call spills the registers
		d := uint(l.offset(c, i))
		if d > limit {
			return 0, false
		}
		r, limit = r+pascal[i+1][(d+uint(i))%pascalSize], d
	}
	d := uint(l.offset(c, 0))
	return r + uint64(d), d <= limit
}

// unrankDirect sets c from its colex rank.
func unrankDirect(l *layout, c []int, p shape, r uint64) {
	i, d := p.k-1, p.m
	for ; i >= firstGuided && r >= pascalRows[i].entries[len(pascalRows[i].entries)-1]; i-- {
		d, r = correctTerm(min(guessTerm(r, i+1), d), i+1, r)
		l.set(c, i, d)
	}
	for ; i >= firstGuided; i-- { // once within the triangle, the rest stays there
		d, r = pascalRows[i].take(r)
		l.set(c, i, d)
	}
	if p.k > 1 {
		d, r = takePair(r)
		l.set(c, 1, d)
	}
	if p.k > 0 {
		l.set(c, 0, int(r))
	}
}

// takePair returns the last offset d with C(d+1, 2) <= r, and what remains of r.
func takePair(r uint64) (d int, rest uint64) {
	x := uint64(int64(math.Sqrt(2*float64(r|1)) + 0.5))
	for {
		// If x is too large this wraps, to far above x.
		if rest = r - pairs(x); rest < x {
			return int(x - 1), rest
		}
		x += uint64(int64(rest)>>63 | 1)
	}
}

// guessTerm estimates the last offset d with C(d+j-1, j) <= r, for j >= 3.
func guessTerm(r uint64, j int) int {
	// The product of j consecutive numbers is nearly their mean to the power j.
	power := float64(r) * factorials[j].value

	// The bits of a float64 are nearly its logarithm, which gives the root to
	// three digits. One step of Halley's method then triples them, sooner than
	// math.Cbrt or math.Pow could.
	const one = 0x3ff << 52
	log := math.Float64bits(power) - one
	log = (log + sag(log)) >> 16 * uint64(1<<16/uint32(j))
	mean := math.Float64frombits(log - sag(log) + one)
	p := mean * mean * mean
	for range j - 3 {
		p *= mean
	}
	below, above := float64(j-1), float64(j+1)
	return int(mean*(below*p+above*power)/(above*p+below*power) - below/2)
}

// sag returns about how far f lies below log2(1+f), where f is the mantissa
// of x, in the same fixed point: 11/32 × f × (1-f).
func sag(x uint64) uint64 {
	f := uint64(uint32(x >> 20))
	return f * (1<<32 - f) >> 17 * 11
}

// correctTerm moves d to the last offset with C(d+j-1, j) <= r,
// and returns it with what remains of r.
func correctTerm(d, j int, r uint64) (int, uint64) {
	for {
		term := choose(uint64(d+j-1), j)
		if term > r {
			d--
			continue
		}
		// The rest must be below C(d+j-1, j-1), which is term × j/d.
		restHi, restLo := bits.Mul64(r-term, uint64(d))
		termHi, termLo := bits.Mul64(term, uint64(j))
		_, below := bits.Sub64(restLo, termLo, 0)
		if _, below = bits.Sub64(restHi, termHi, below); below != 0 {
			return d, r - term
		}
		d++
	}
}
