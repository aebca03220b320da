package combinadic

import (
	"math"
	"math/bits"
)

// The sparse kernel serves big shapes with m far above k. Its cost follows k
// and the size of the rank, never m.
//
// Ranking adds up the binomials. Unranking takes, from the top term down, the
// largest C(x, j) that the remaining rank can pay for. It guesses x from a j-th
// root, and accepts it when what is left is below C(x, j-1), which only the
// right x gives. A miss is measured exactly and corrected by a Newton step.

// directTerms is the crossover: once the rest fits a word, up to this many
// terms go to the direct kernel.
var directTerms = maxWordTerms

// sparsePercent is the crossover: a shape is sparse when k² is at most this
// percentage of m × log2(k).
var sparsePercent = 100

func (p shape) sparse() bool {
	m, k := float64(p.m), float64(p.k)
	return 100*k*k <= float64(sparsePercent*(bits.Len(uint(p.k))-1))*m
}

// rankShort is rankSparse for a short shape, done in registers. It sums the
// terms times k!, in which C(x, j) is x(x-1)...(x-j+1) times k!/j!, and so
// divides only once.
func rankShort(l *layout, c []int, k int) uint256 {
	var sum uint256
	i, factorial := 0, uint64(1)
	for ; i < k; i++ { // the low terms fit a word
		d := uint64(l.offset(c, i))
		if d > widest[i+1] {
			break
		}
		sum.w0 += choose(d+uint64(i), i+1)
		factorial *= uint64(i + 1)
	}
	sum = sum.mul(factorial)
	for ; i < k; i++ {
		x := uint64(l.offset(c, i)) + uint64(i)
		term, packed := uint256{w0: 1}, x
		for range i {
			x--
			over, product := bits.Mul64(packed, x)
			if over != 0 {
				term, product = term.mul(packed), x
			}
			packed = product
		}
		sum = sum.mul(uint64(i + 1)).add(term.mul(packed))
		factorial *= uint64(i + 1)
	}
	return sum.div(factorial)
}

// short reports whether k! fits a uint64 and the count times k! a uint256.
func (p shape) short() bool { return p.k <= 20 && p.k*bits.Len(uint(p.m)+uint(p.k)) <= 256 }

// rankSparse returns the colex rank of the k offsets of c, in the storage of z.
func rankSparse(z nat, l *layout, c []int, k int) nat {
	var buf natBuf
	term := nat(buf[:0])
	z = z[:0]
	for i := range k {
		if d := l.offset(c, i); d > 0 {
			term = shape{d - 1, i + 1}.countNat(term)
			z = z.add(term)
		}
	}
	return z
}

// unrankSparse sets c from its colex rank, which it overwrites.
func unrankSparse(l *layout, c []int, p shape, r nat) {
	var bufs [3]natBuf
	term, rest, scaled := nat(bufs[0][:0]), nat(bufs[1][:0]), nat(bufs[2][:0])
	d, j := p.m, p.k
	for ; len(r) > 0; j-- {
		if below := (shape{d, j}); j <= min(directTerms, maxWordTerms) && below.fits() {
			word, _ := r.toUint64()
			unrankDirect(l, c, below, word)
			return
		}
		// The offset is d = x-j+1. Each miss narrows lo..hi,
		// so a bad guess costs time and nothing else.
		lo, hi := 1, d
		for d = advance(0, guessTop(r.mean(j), j)-float64(j-1), lo, hi); ; {
			term = shape{d - 1, j}.countNat(term)
			if r.less(term) {
				hi = d - 1
				d = hi - advance(0, distance(term.sub(r), r, hi, j), 0, hi-lo)
				continue
			}
			// C(x, j-1) is C(x, j) × j/d.
			rest = rest.set(r).sub(term)
			scaled, term = scaled.set(rest).mulWord(uint(d)), term.mulWord(uint(j))
			if scaled.less(term) {
				break
			}
			lo = d + 1
			d = advance(d, distance(rest.mulWord(uint(j)), term, d, j), lo, hi)
		}
		l.set(c, j-1, d)
		r, rest = rest, r
	}
	l.fill(c, 0, j, 0)
}

// mean estimates the j-th root of x × j!. Dividing the exponent as an integer
// keeps the precision of a float64, however long x is.
func (x nat) mean(j int) float64 {
	exp := x.bitLen()
	logFactorial, _ := math.Lgamma(float64(j + 1))
	log := math.Log(float64(x.leading())/(1<<64)) + float64(exp%j)*math.Ln2 + logFactorial
	return math.Ldexp(math.Exp(log/float64(j)), exp/j)
}

// distance estimates how far the offset d must move for term j to grow from
// base to base+gap: a Newton step on its logarithm.
func distance(gap, base nat, d, j int) float64 {
	exp := min(gap.bitLen()-base.bitLen(), 1000) // short of infinity
	growth := math.Ldexp(float64(gap.leading())/float64(base.leading()), exp)
	return math.Log1p(growth) / math.Log1p(float64(j)/float64(d))
}

// advance returns d+step rounded down and brought into lo..hi, for d <= hi.
func advance(d int, step float64, lo, hi int) int {
	if step < float64(hi-d) {
		return max(lo, d+int(step))
	}
	return hi
}

// guessTop estimates the real x for which x(x-1)...(x-j+1) is mean^j.
// It is a series in j/mean, good to a small fraction of 1 once x exceeds 2j.
func guessTop(mean float64, j int) float64 {
	n := float64(j)
	spread := (n*n - 1) / (24 * mean)
	return mean + (n-1)/2 + spread + 0.3*spread*spread/mean
}
