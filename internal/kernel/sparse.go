package kernel

import (
	"math"
	"math/bits"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/nat"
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
var directTerms = binom.MaxWordTerms

// sparsePercent is the crossover: a shape is sparse when k² is at most this
// percentage of m × log2(k).
var sparsePercent = 100

func isSparse(p binom.Shape) bool {
	m, k := float64(p.M), float64(p.K)
	return 100*k*k <= float64(sparsePercent*(bits.Len(uint(p.K))-1))*m
}

// rankShort is rankSparse for a short shape, done in registers. It sums the
// terms times k!, in which C(x, j) is x(x-1)...(x-j+1) times k!/j!, and so
// divides only once.
func rankShort(l *layout, c []int, k int) nat.Uint256 {
	var low uint64
	i, factorial := 0, uint64(1)
	for ; i < k; i++ { // the low terms fit a word
		d := uint64(l.offset(c, i))
		if d > binom.Widest[i+1] {
			break
		}
		low += binom.Choose(d+uint64(i), i+1)
		factorial *= uint64(i + 1)
	}
	sum := nat.Wide(low).Mul(factorial)
	for ; i < k; i++ {
		x := uint64(l.offset(c, i)) + uint64(i)
		term, packed := nat.Wide(1), x
		for range i {
			x--
			over, product := bits.Mul64(packed, x)
			if over != 0 {
				term, product = term.Mul(packed), x
			}
			packed = product
		}
		sum = sum.Mul(uint64(i + 1)).Add(term.Mul(packed))
		factorial *= uint64(i + 1)
	}
	return sum.Div(factorial)
}

// isShort reports whether k! fits a uint64 and the count times k! a uint256.
func isShort(p binom.Shape) bool { return p.K <= 20 && p.K*bits.Len(uint(p.M)+uint(p.K)) <= 256 }

// rankSparse returns the colex rank of c, in the storage of z.
func rankSparse(z nat.Nat, l *layout, c []int, p binom.Shape) nat.Nat {
	if isShort(p) {
		return z.SetUint256(rankShort(l, c, p.K))
	}
	var buf nat.Buf
	term := nat.Nat(buf[:0])
	z = z[:0]
	for i := range p.K {
		if d := l.offset(c, i); d > 0 {
			term = binom.Shape{M: d - 1, K: i + 1}.CountNat(term)
			z = z.Add(term)
		}
	}
	return z
}

// unrankSparse sets c from its colex rank, which it overwrites.
func unrankSparse(l *layout, c []int, p binom.Shape, r nat.Nat) {
	var bufs [3]nat.Buf
	term, rest, scaled := nat.Nat(bufs[0][:0]), nat.Nat(bufs[1][:0]), nat.Nat(bufs[2][:0])
	d, j := p.M, p.K
	for ; len(r) > 0; j-- {
		if below := (binom.Shape{M: d, K: j}); j <= min(directTerms, binom.MaxWordTerms) && below.Fits() {
			word, _ := r.Uint64()
			unrankDirect(l, c, below, word)
			return
		}
		// The offset is d = x-j+1. Each miss narrows lo..hi,
		// so a bad guess costs time and nothing else.
		lo, hi := 1, d
		for d = advance(0, guessTop(mean(r, j), j)-float64(j-1), lo, hi); ; {
			term = binom.Shape{M: d - 1, K: j}.CountNat(term)
			if r.Less(term) {
				hi = d - 1
				d = hi - advance(0, distance(term.Sub(r), r, hi, j), 0, hi-lo)
				continue
			}
			// C(x, j-1) is C(x, j) × j/d.
			rest = rest.Set(r).Sub(term)
			scaled, term = scaled.Set(rest).MulWord(uint(d)), term.MulWord(uint(j))
			if scaled.Less(term) {
				break
			}
			lo = d + 1
			d = advance(d, distance(rest.MulWord(uint(j)), term, d, j), lo, hi)
		}
		l.set(c, j-1, d)
		r, rest = rest, r
	}
	l.fill(c, 0, j, 0)
}

// mean estimates the j-th root of x × j!. Dividing the exponent as an integer
// keeps the precision of a float64, however long x is.
func mean(x nat.Nat, j int) float64 {
	exp := x.BitLen()
	logFactorial, _ := math.Lgamma(float64(j + 1))
	log := math.Log(float64(x.Leading())/(1<<64)) + float64(exp%j)*math.Ln2 + logFactorial
	return math.Ldexp(math.Exp(log/float64(j)), exp/j)
}

// distance estimates how far the offset d must move for term j to grow from
// base to base+gap: a Newton step on its logarithm.
func distance(gap, base nat.Nat, d, j int) float64 {
	exp := min(gap.BitLen()-base.BitLen(), 1000) // short of infinity
	growth := math.Ldexp(float64(gap.Leading())/float64(base.Leading()), exp)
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
