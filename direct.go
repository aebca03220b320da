package combinadic

import "math"

// The direct kernel serves a shape whose count fits a uint64 and that has no
// table. Ranking adds up the binomials. Unranking takes, from the top term
// down, the largest C(x, j) that the remaining rank can pay for: it guesses x
// from a j-th root, then moves it until exact binomials confirm it.
//
// Both need k <= maxWordTerms, which transposing can always arrange.

func rankDirect(l *layout, c []int, k int) (r uint64) {
	if k > 0 {
		r = uint64(l.offset(c, 0))
	}
	for i := 1; i < k; i++ {
		r += choose(uint(l.offset(c, i))+uint(i), i+1)
	}
	return r
}

func unrankDirect(l *layout, c []int, p shape, r uint64) {
	x := uint(p.m) + uint(p.k)
	for j := p.k; j > 1; j-- {
		if row := &pascal[j]; r < row[pascalRows-1] {
			x = min(x, pascalRows-1) - 1
			for row[x] > r {
				x--
			}
			r -= row[x]
		} else {
			x, r = correctTerm(min(guessTerm(r, j), x-1), j, r)
		}
		l.set(c, j-1, int(x)-(j-1))
	}
	if p.k > 0 {
		l.set(c, 0, int(r))
	}
}

// guessTerm estimates the largest x with C(x, j) <= r.
func guessTerm(r uint64, j int) uint {
	switch power := float64(r) * factorials[j].value; j {
	case 2:
		return uint(int64(math.Sqrt(power) + 0.5))
	case 3:
		return uint(int64(math.Cbrt(power) + 1))
	default:
		return uint(int64(guessTop(math.Exp(math.Log(power)/float64(j)), j)))
	}
}

// correctTerm moves x to the largest value with C(x, j) <= r,
// and returns it with what remains of r.
func correctTerm(x uint, j int, r uint64) (uint, uint64) {
	for {
		switch term := choose(x, j); {
		case term > r:
			x--
		case r-term >= choose(x, j-1):
			x++
		default:
			return x, r - term
		}
	}
}
