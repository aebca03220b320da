package kernel

import (
	"math"
	"math/bits"

	"example.com/combinadic/internal/binom"
)

// The direct kernel serves a shape whose count fits a uint64 and that has no
// table. Ranking adds up the binomials. Unranking takes, from the top term
// down, the largest C(x, j) that the remaining rank can pay for: it guesses x
// from a j-th root, then moves it until exact binomials confirm it.
//
// Ranking and unranking need k <= binom.MaxWordTerms, which transposing can always arrange.

// pascalRows presents Pascal's triangle as the rows of a table that all shapes
// share. Within the triangle, a guide is faster than a root and more exact.
var pascalRows = make([]tableRow, binom.MaxWordTerms)

// inTriangle reports whether pascalRows reach every offset of p, whose count fits a uint64.
func inTriangle(p binom.Shape) bool { return p.M < binom.PascalSize-p.K }

// factorials holds j!, roughly, for guesses.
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

// rankDirect returns the colex rank of c, the sum of the terms C(x, j) for j from k down to 1.
// The offsets 1 1 3 have the x 5, 2 and 1, and so the rank C(5, 3) + C(2, 2) + C(1, 1).
// It fails unless c has the shape p, which is so exactly if the x start below m+k and fall strictly.
func rankDirect(l *layout, c []int, p binom.Shape) (r uint64, ok bool) {
	bound := uint64(p.M) + uint64(p.K)
	dir, step := l.dir, l.dir-l.gap
	index, zeroElem := l.firstIndex+dir*p.K, l.origin-step*p.K
	// nextX reads the x of one term after another. Like a bufio.Scanner it remembers a
	// failure, so the sums need no checks. As a closure, it keeps its state in registers.
	previous, falling := bound, true
	nextX := func() uint64 {
		index -= dir
		zeroElem += step // the element at that index whose x would be 0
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

// unrankDirect sets c from its colex rank. The rows are pascalRows or a table of p.
func unrankDirect(l *layout, rows []tableRow, c []int, p binom.Shape, r uint64) {
	i, d := p.K-1, p.M
	for ; i >= firstGuided && r >= rows[i].entries[len(rows[i].entries)-1]; i-- {
		d, r = correctTerm(min(guessTerm(r, i+1), d), i+1, r)
		l.set(c, i, d)
	}
	for ; i >= firstGuided; i-- { // once within the rows, the rest stays there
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

// takePair returns the last offset d with C(d+1, 2) <= r, and what remains of r.
func takePair(r uint64) (d int, rest uint64) {
	x := uint64(int64(math.Sqrt(2*float64(r|1)) + 0.5))
	for {
		rest = r - binom.Pairs(x) // if x is too large this wraps, to far above x
		if rest < x {
			return int(x - 1), rest
		}
		x += uint64(int64(rest)>>63 | 1) // down if rest wrapped, and otherwise up; an if would prevent inlining
	}
}

// guessTerm estimates the last offset d with C(d+j-1, j) <= r, for j >= 3.
func guessTerm(r uint64, j int) int {
	// The product of j consecutive numbers is nearly their mean to the power j.
	power := float64(r) * factorials[j]

	// The bits of a float64 are nearly its logarithm, which gives the root to
	// three digits. One step of Halley's method then triples the digits, sooner than
	// math.Cbrt or math.Pow could.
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

// logCorrection returns about how far f lies below log2(1+f), where f is the mantissa
// of x, in the same fixed point: 11/32 × f × (1-f).
func logCorrection(x uint64) uint64 {
	f := uint64(uint32(x >> 20))
	return f * (1<<32 - f) >> 17 * 11
}

// correctTerm moves d to the last offset with C(d+j-1, j) <= r,
// and returns that offset with what remains of r.
func correctTerm(d, j int, r uint64) (int, uint64) {
	for {
		term := binom.Choose(uint64(d+j-1), j)
		if term > r {
			d--
			continue
		}
		// The rest must be below C(d+j-1, j-1), which is term × j/d.
		restHi, restLo := bits.Mul64(r-term, uint64(d))
		termHi, termLo := bits.Mul64(term, uint64(j))
		if restHi < termHi || restHi == termHi && restLo < termLo {
			return d, r - term
		}
		d++
	}
}
