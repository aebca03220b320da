package combinadic

import "math"

// The sparse kernel serves big shapes with m far above k. Its cost follows k
// and the size of the rank, never m.
//
// It works on the rank times k!, in which the term C(x, j) becomes the falling
// factorial x(x-1)...(x-j+1) times k!/j!. With S(j) the sum of the first j
// terms times j!,
//
//	S(j) = j×S(j-1) + x(x-1)...(x-j+1),
//
// so a term needs only multiplications, and every division is by one word.
// Unranking runs this backwards. It guesses x from the j-th root of S(j), and
// accepts it when 0 <= S(j-1) < x(x-1)...(x-j+2), which only the right x gives.

// sparseRatio is the crossover: a shape is sparse when k² <= sparseRatio × m.
var sparseRatio = 4.0

func (p shape) sparse() bool { return float64(p.k)*float64(p.k) <= sparseRatio*float64(p.m) }

// rankSparse returns the colex rank of the k offsets of c, in the storage of z.
func rankSparse(z nat, l *layout, c []int, k int) nat {
	var buf natBuf
	term := nat(buf[:0])
	z = z[:0]
	for i := range k {
		if d := l.offset(c, i); d > 0 {
			term = term.falling(uint(d)+uint(i), i+1)
			z = z.mulWord(uint(i + 1)).add(term)
		}
	}
	return z.divFactorial(k)
}

// unrankSparse sets c from its colex rank, which it overwrites.
func unrankSparse(l *layout, c []int, p shape, r nat) {
	var bufs [3]natBuf
	bound, term, rest := nat(bufs[0][:0]), nat(bufs[1][:0]), nat(bufs[2][:0])
	sum := r.mulFactorial(p.k)
	x, j := uint(p.m)+uint(p.k), p.k
	for ; len(sum) > 0; j-- {
		// Each miss narrows lo..hi, so a bad guess costs time and nothing else.
		lo, hi := uint(j), x-1
		for x = advance(0, guessTop(sum.root(j), j), lo, hi); ; {
			bound = bound.falling(x, j-1)
			term = term.set(bound).mulWord(x - uint(j-1))
			if sum.less(term) {
				hi = x - 1
				x = hi - advance(0, distance(term.sub(sum), sum, hi, j), 0, hi-lo)
				continue
			}
			rest = rest.set(sum).sub(term).divWord(uint(j))
			if rest.less(bound) {
				break
			}
			lo = x + 1
			x = advance(x, distance(rest.mulWord(uint(j)), term, x, j), lo, hi)
		}
		l.set(c, j-1, int(x)-(j-1))
		sum, rest = rest, sum
	}
	l.fill(c, 0, j, 0)
}

// root estimates the j-th root of x. Dividing the exponent as an integer
// keeps the full precision of a float64, however long x is.
func (x nat) root(j int) float64 {
	exp := x.bitLen()
	log := math.Log(float64(x.leading())/(1<<64)) + float64(exp%j)*math.Ln2
	return math.Ldexp(math.Exp(log/float64(j)), exp/j)
}

// distance estimates how far x must move for a falling factorial of j factors
// to grow from base to base+gap: a Newton step on its logarithm.
func distance(gap, base nat, x uint, j int) float64 {
	exp := min(gap.bitLen()-base.bitLen(), 1000) // short of infinity
	growth := math.Ldexp(float64(gap.leading())/float64(base.leading()), exp)
	return math.Log1p(growth) / math.Log1p(float64(j)/float64(x-uint(j-1)))
}

// advance returns x+step rounded down and brought into lo..hi, for x <= hi.
func advance(x uint, step float64, lo, hi uint) uint {
	if step < float64(hi-x) {
		return max(lo, x+uint(step))
	}
	return hi
}
