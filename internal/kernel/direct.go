package kernel

import (
	"math"
	"math/bits"

	"example.com/combinadic/internal/binom"
)

// The direct kernel serves a shape whose count fits a uint64 and that has no
// table. Write the term C(d[i]+i, i+1) as C(x, j), with x = d[i]+i and j = i+1.
// Ranking computes these binomials and adds them up. Unranking goes from j = k
// down, and subtracts the largest C(x, j) that does not exceed the remaining
// rank. It guesses x from a j-th root, and then adjusts x until exact binomials
// confirm it.
//
// Both directions need k <= binom.MaxWordTerms, which transposing can always
// arrange.

// pascalRows presents Pascal's triangle as a table for unranking that all
// shapes share. For a rank within these rows, a guide is faster and more exact
// than a guess from a root.
var pascalRows = make([]tableRow, binom.MaxWordTerms)

// inTriangle reports whether pascalRows has entries for every offset of p. The
// count of p must fit a uint64.
func inTriangle(p binom.Shape) bool { return p.M < binom.PascalSize-p.K }

// factorials[j] is j!, rounded to a float64. It is used only for guesses.
var factorials [binom.MaxWordTerms + 1]float64

func init() {
	for i := firstGuided; i < len(pascalRows); i++ {
		row, m := &pascalRows[i], int(min(binom.PascalSize-2-uint64(i), binom.Widest[i+1]))
		row.entries = binom.Pascal[i+1][i:][:m+2]
		row.guide.init(m, i+1, row.bucketOf)
	}
	factorials[0] = 1
	for j := 1; j < len(factorials); j++ {
		factorials[j] = factorials[j-1] * float64(j)
	}
}

// rankDirect returns the colex rank of c: the sum of C(x, j) for j from k down
// to 1, where x = d[j-1] + j-1 and d is the offsets of c. For the offsets
// 1 1 3, x is 5, 2 and then 1, so the rank is C(5, 3) + C(2, 2) + C(1, 1).
//
// It fails unless c is a sorted combination of the shape p. That is the case
// exactly if the values of x start below m+k and strictly decrease.
func rankDirect(l *layout, c []int, p binom.Shape) (r uint64, ok bool) {
	bound := uint64(p.M) + uint64(p.K)
	dir, step := l.dir, l.dir-l.gap
	index, zeroElem := l.firstIndex+dir*p.K, l.origin-step*p.K
	// nextX returns the x of the next term. If that x is not below the previous
	// one, it sets falling to false, so the sums need no checks of their own.
	// As a closure, it keeps its state in registers.
	previous, falling := bound, true
	nextX := func() uint64 {
		index -= dir
		zeroElem += step // the value of c[index] for which x would be 0
		x := uint64(uint((c[index] - zeroElem) * dir))
		if x >= previous { // a negative x has wrapped to a large one
			falling = false
		}
		previous = x
		return x
	}

	j := p.K
	if bound <= binom.PascalSize {
		for ; j > 0 && falling; j-- {
			r += binom.Pascal[j][nextX()%binom.PascalSize]
		}
		return r, falling
	}
	for ; j > 4 && falling; j-- {
		r += binom.Choose(nextX(), j)
	}
	switch j { // written out, the closed forms take two thirds of the time of a loop
	case 4:
		r += binom.Quadruples(nextX())
		fallthrough
	case 3:
		r += binom.Triples(nextX())
		fallthrough
	case 2:
		r += binom.Pairs(nextX())
		fallthrough
	case 1:
		r += nextX()
	}
	return r, falling
}

// unrankDirect sets c to the combination of shape p with the colex rank r. The
// rows must be pascalRows or the result of newTable(p). While the remaining
// rank is beyond the last entry of a row, the offset is guessed and corrected
// instead of looked up.
func unrankDirect(l *layout, rows []tableRow, c []int, p binom.Shape, r uint64) {
	i, d := p.K-1, p.M
	for ; i >= firstGuided && r >= rows[i].entries[len(rows[i].entries)-1]; i-- {
		d, r = correctTerm(min(guessTerm(r, i+1), d), i+1, r)
		l.set(c, i, d)
	}
	// Once the remaining rank is within one row, it is within all lower rows.
	for ; i >= firstGuided; i-- {
		d, r = rows[i].take(r)
		l.set(c, i, d)
	}
	if p.K > 1 {
		d, r = takePair(r)
		l.set(c, 1, d)
	}
	if p.K > 0 {
		l.set(c, 0, int(r))
	}
}

// takePair returns the largest offset d with C(d+1, 2) <= r, and r minus that
// term.
func takePair(r uint64) (d int, rest uint64) {
	x := uint64(int64(math.Sqrt(2*float64(r|1)) + 0.5))
	for {
		rest = r - binom.Pairs(x) // if x is too large this wraps, to far above x
		if rest < x {
			return int(x - 1), rest
		}
		// Decrement x if rest wrapped, and otherwise increment it. An if
		// statement would prevent inlining.
		x += uint64(int64(rest)>>63 | 1)
	}
}

// guessTerm estimates the largest offset d with C(d+j-1, j) <= r, for j >= 3.
func guessTerm(r uint64, j int) int {
	// The product of j consecutive numbers is nearly their mean to the power j.
	power := float64(r) * factorials[j]

	// The bits of a float64 approximate its logarithm, which gives the j-th
	// root to three digits. One step of Halley's method then triples the
	// digits. That is faster than math.Cbrt or math.Pow.
	const one = 0x3ff << 52
	log := math.Float64bits(power) - one
	log = (log + logCorrection(log)) >> 16 * uint64(1<<16/uint32(j)) // divided by j
	mean := math.Float64frombits(log - logCorrection(log) + one)
	p := mean * mean * mean
	for range j - 3 {
		p *= mean
	}
	jMinus1, jPlus1 := float64(j-1), float64(j+1)
	return int(mean*(jMinus1*p+jPlus1*power)/(jPlus1*p+jMinus1*power) - jMinus1/2)
}

// logCorrection approximates log2(1+f) - f by 11/32 × f × (1-f), where f is the
// fraction in the low 52 bits of x, the mantissa of a float64. The result also
// has 52 bits after the point.
func logCorrection(x uint64) uint64 {
	f := uint64(uint32(x >> 20))
	return f * (1<<32 - f) >> 17 * 11
}

// correctTerm returns the largest offset d with C(d+j-1, j) <= r, and r minus
// that term. It searches one step at a time from the given d.
func correctTerm(d, j int, r uint64) (int, uint64) {
	for {
		term := binom.Choose(uint64(d+j-1), j)
		if term > r {
			d--
			continue
		}
		// d is right if r-term is below C(d+j-1, j-1), which is term × j/d.
		restHi, restLo := bits.Mul64(r-term, uint64(d))
		termHi, termLo := bits.Mul64(term, uint64(j))
		if restHi < termHi || restHi == termHi && restLo < termLo {
			return d, r - term
		}
		d++
	}
}
