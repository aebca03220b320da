package nat

import (
	"math/big"
	"math/bits"
	"slices"
)

// For the longest products, the number-theoretic transform beats the Karatsuba
// multiplication of math/big. Cut into digits, two numbers are polynomials, and
// their product is found by evaluating both at the n-th roots of unity,
// multiplying the values, and interpolating. This is done modulo two primes,
// with digits short enough that every coefficient of the product is below the
// product of the primes. The Chinese remainder theorem then gives it exactly
// (Pollard, "The fast Fourier transform in a finite field", 1971).
//
// One level of the transform splits each remainder modulo x^2h - w² into
// those modulo x^h - w and x^h + w. Running the transposed levels backwards
// interpolates, except that coefficient i comes out times n, and at index -i.

// nttWords is the crossover: the transform is used when the geometric mean of
// the two lengths is above nttWords, and the shorter is above a third of nttWords.
var nttWords = 1300

const (
	// The primes are 1 modulo 2^32, so they have the roots of unity. They are
	// below 2^58, so a value can grow by 2p at every level and never overflow.
	prime0, nonSquare0 = 0x3fffffc00000001, 11
	prime1, nonSquare1 = 0x3ffffe800000001, 3

	coefficientBits = 115 // 2^115 < prime0 × prime1
)

// This stops the build unless the primes can tell every coefficient apart.
const _ = uint(prime0*prime1>>coefficientBits - 1)

// A Multiplier multiplies numbers of any length, and keeps its storage between products.
type Multiplier struct {
	fields        [2]field
	part, product Nat
}

// Mul returns x×y, which must not share the storage of z.
func (t *Multiplier) Mul(z, x, y Nat) Nat {
	if len(x) < len(y) {
		x, y = y, x
	}
	if WordBits < 64 || len(y) <= nttWords/3 || len(x)*len(y) <= nttWords*nttWords {
		return z.mul(x, y)
	}
	digitBits := (coefficientBits - bits.Len(uint(2*len(y)))) / 2 // of a digit, at least half a word
	digits := func(words int) int { return (words*WordBits + digitBits - 1) / digitBits }

	// Take x in parts that each fill a transform. Its size n is the least that
	// will do, or twice the least if the fewer parts make less work.
	partWords := func(n int) int { return (n - digits(len(y))) * digitBits / WordBits }
	cost := func(n int) int { return n * (1 + 2*((len(x)-1)/partWords(n)+1)) }
	n := 1 << bits.Len(uint(digits(len(y))*3/2+2))
	if cost(2*n) < cost(n) {
		n *= 2
	}

	t.fields[0].prepare(prime0, nonSquare0, y, digitBits, n)
	t.fields[1].prepare(prime1, nonSquare1, y, digitBits, n)
	z = slices.Grow(z[:0], len(x)+len(y))[:len(x)+len(y)]
	clear(z)
	for start := 0; start < len(x); start += partWords(n) {
		part := x[start:min(start+partWords(n), len(x))]
		mod0, mod1 := t.fields[0].convolve(part, digitBits), t.fields[1].convolve(part, digitBits)
		t.part = t.part.setCoefficients(mod0, mod1, digitBits, len(part)+len(y))
		AddWords(z[start:], t.part) // the sum so far fits these words
	}
	return z.Norm()
}

// setCoefficients returns the value of a polynomial at 2^digitBits, given its
// coefficients modulo each prime as convolve leaves them. The value must fit
// the given words, and there must be as many coefficients as those have digits.
func (z Nat) setCoefficients(mod0, mod1 []uint64, digitBits, words int) Nat {
	invPrime1 := newConstant(power(prime1, prime0-2, prime0), prime0) // 1/prime1
	var sumHi, sumLo uint64
	z = z[:0].Pad(words)
	for i := 0; i*digitBits < words*WordBits; i++ {
		j := -i & (len(mod0) - 1) // -i modulo the size, a power of two
		residue1 := reduce(mod1[j], prime1)
		hi, lo := bits.Mul64(reduce(invPrime1.times(mod0[j]+prime0-residue1, prime0), prime0), prime1)
		lo, carry := bits.Add64(lo, residue1, 0)
		sumHi += hi + carry
		sumLo, carry = bits.Add64(sumLo, lo, 0)
		sumHi += carry

		z = z.OrAt(i*digitBits, sumLo&(1<<digitBits-1))
		sumHi, sumLo = sumHi>>digitBits, sumLo>>digitBits|sumHi<<(64-digitBits)
	}
	return z
}

// A field is the state of a product modulo one prime.
type field struct {
	p       uint64
	roots   []constant // roots[i] splits remainder i, at any level
	yValues []uint64   // the transform of the shorter operand, times 2^64/n
	values  []uint64
}

// prepare readies f for transforms of size n that multiply by y.
func (f *field) prepare(p uint64, nonSquare int64, y Nat, digitBits, n int) {
	if f.p != p {
		f.p, f.roots = p, []constant{newConstant(1, p)}
	}
	for len(f.roots) < n/2 {
		step := newConstant(power(nonSquare, int64(p-1)/int64(4*len(f.roots)), int64(p)), p)
		for _, w := range f.roots {
			f.roots = append(f.roots, newConstant(reduce(step.times(w.value, p), p), p))
		}
	}
	f.yValues = f.evaluate(slices.Grow(f.yValues[:0], n)[:n], y, digitBits)
	f.values = slices.Grow(f.values[:0], n)[:n]
	scale := newConstant(1<<63/uint64(n/2)%p, p)
	for i, v := range f.yValues {
		f.yValues[i] = reduce(scale.times(v, p), p)
	}
}

// convolve returns the coefficients of x times the shorter operand, each below
// 2p, with coefficient i at index -i modulo n.
func (f *field) convolve(x Nat, digitBits int) []uint64 {
	values, p, inv := f.evaluate(f.values, x, digitBits), f.p, Inverse(f.p)
	for i, v := range f.yValues[:len(values)] { // Montgomery's product, which divides by 2^64
		hi, lo := bits.Mul64(values[i], v)
		excess, _ := bits.Mul64(lo*inv, p)
		values[i] = hi - excess + p
	}
	for half := 1; half < len(values); half *= 2 {
		mergeLevel(p, half, values, f.roots)
	}
	return values
}

// evaluate fills values with the transform of the digits of x.
func (f *field) evaluate(values []uint64, x Nat, digitBits int) []uint64 {
	i := 0
	for ; i*digitBits < len(x)*WordBits; i++ {
		values[i] = uint64(x.WordAt(i*digitBits)) & (1<<digitBits - 1)
	}
	clear(values[i:])
	for half := len(values) / 2; half > 0; half /= 2 {
		splitLevel(f.p, half, values, f.roots)
	}
	return values
}

// splitLevel splits each block of 2×half values into its two remainders:
// x and y become x + wy and x - wy, each at most 2p above x.
func splitLevel(p uint64, half int, values []uint64, roots []constant) {
	for i := 0; len(values) > 0; i++ {
		w, lo, hi := roots[i], values[:half], values[half:][:half]
		for j := range lo {
			x, wy := lo[j], w.times(hi[j], p)
			lo[j], hi[j] = x+wy, x+2*p-wy
		}
		values = values[2*half:]
	}
}

// mergeLevel is the transpose of splitLevel: x and y become x + y and w(x - y).
// All four are below 2p.
func mergeLevel(p uint64, half int, values []uint64, roots []constant) {
	for i := 0; len(values) > 0; i++ {
		w, lo, hi := roots[i], values[:half], values[half:][:half]
		for j := range lo {
			x, y := lo[j], hi[j]
			lo[j], hi[j] = reduce(x+y, 2*p), w.times(x+2*p-y, p)
		}
		values = values[2*half:]
	}
}

// A constant is a residue, stored with a quotient so that multiplying by the
// residue needs no division (Shoup's method).
type constant struct{ value, quotient uint64 }

func newConstant(value, p uint64) constant {
	quotient, _ := bits.Div64(value, 0, p)
	return constant{value, quotient}
}

// times returns w×x modulo p, as a number below 2p.
func (w constant) times(x, p uint64) uint64 {
	q, _ := bits.Mul64(x, w.quotient)
	return x*w.value - q*p
}

// reduce returns x modulo p, for x below 2p.
func reduce(x, p uint64) uint64 {
	return min(x, x-p) // x-p wraps to a large number if x is below p
}

// power returns x^e modulo p.
func power(x, e, p int64) uint64 {
	return new(big.Int).Exp(big.NewInt(x), big.NewInt(e), big.NewInt(p)).Uint64()
}
