package nat

import (
	"math/big"
	"math/bits"
	"slices"
)

// For the longest products, the number-theoretic transform beats the Karatsuba
// multiplication of math/big. Cut each of two numbers into digits, and treat
// the digits as the coefficients of a polynomial. The product of the
// polynomials is found by evaluating both at the n-th roots of unity,
// multiplying the values, and interpolating. Here n, the size of the transform,
// is a power of two above the degree of the product. This is done modulo two
// primes, with digits short enough that every coefficient of the product is
// below the product of the primes. The Chinese remainder theorem then gives
// each coefficient exactly (Pollard, "The fast Fourier transform in a finite
// field", 1971).
//
// The transform works in levels, on blocks of values. A block of 2h values is
// the remainder of the polynomial modulo x^(2h) - w², and one level splits it
// into the remainders modulo x^h - w and x^h + w. Each level is a linear map,
// and applying the transposes of those maps in reverse order interpolates,
// except that coefficient i comes out multiplied by n, and at index -i
// modulo n.

// nttWords is the crossover to the transform. Mul uses the transform when the
// geometric mean of the operands' lengths in words is above nttWords, and the
// shorter length is above nttWords/3.
var nttWords = 1300

const (
	// The primes are 1 modulo 2^32, so they have n-th roots of unity for every
	// power of two n up to 2^32. The roots are computed as powers of a
	// quadratic non-residue, which is given beside each prime. Each prime p is
	// below 2^58, so a value can grow by 2p at every level and never overflow.
	prime0, nonSquare0 = 0x3fffffc00000001, 11
	prime1, nonSquare1 = 0x3ffffe800000001, 3

	coefficientBits = 115 // 2^115 < prime0 × prime1
)

// This stops the build unless prime0×prime1 >= 2^coefficientBits, so that the
// two residues of a coefficient determine it.
const _ = uint(prime0*prime1>>coefficientBits - 1)

// A Multiplier multiplies numbers of any length. It reuses its scratch storage
// from one product to the next.
type Multiplier struct {
	fields        [2]field
	part, product Nat
}

// Mul returns x×y, in z if z has the capacity. Neither x nor y may share
// storage with z.
func (t *Multiplier) Mul(z, x, y Nat) Nat {
	if len(x) < len(y) {
		x, y = y, x
	}
	if WordBits < 64 || len(y) <= nttWords/3 || len(x)*len(y) <= nttWords*nttWords {
		return z.mul(x, y)
	}
	// A digit has at least half a word, so y has at most 2×len(y) digits. A
	// coefficient is a sum of at most that many products of two digits, and
	// must fit coefficientBits.
	digitBits := (coefficientBits - bits.Len(uint(2*len(y)))) / 2
	digits := func(words int) int { return (words*WordBits + digitBits - 1) / digitBits }

	// Multiply y by one part of x at a time, with parts as long as a transform
	// of size n allows. The size n is the smallest power of two that holds the
	// digits of y and a part just over half as long, or twice that if having
	// fewer parts makes the total cost lower.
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

// setCoefficients returns the value of a polynomial at 2^digitBits. The slices
// mod0 and mod1 hold its coefficients modulo prime0 and prime1, in the layout
// that convolve returns. The argument words is the length of the result, and
// the value must fit that length. Each slice must have at least
// words×WordBits/digitBits entries, rounded up.
func (z Nat) setCoefficients(mod0, mod1 []uint64, digitBits, words int) Nat {
	invPrime1 := newConstant(power(prime1, prime0-2, prime0), prime0) // 1/prime1 modulo prime0
	var sumHi, sumLo uint64
	z = z[:0].Pad(words)
	for i := 0; i*digitBits < words*WordBits; i++ {
		j := -i & (len(mod0) - 1) // -i modulo the size, a power of two
		// By the Chinese remainder theorem, the coefficient is
		// residue1 + prime1×((mod0[j]-residue1)/prime1 modulo prime0).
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

// A field holds the tables and buffers for multiplying modulo the prime p.
type field struct {
	p       uint64
	roots   []constant // roots[i] is the w that splits block i, at any level
	yValues []uint64   // the transform of the shorter operand y, times 2^64/n
	values  []uint64   // the buffer in which convolve works
}

// prepare sets up f to multiply by y modulo p, with transforms of size n. It
// extends the table of roots as needed, and transforms y.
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

// convolve returns the coefficients of x×y modulo p, where y is the operand
// that was given to prepare. Each is below 2p, and coefficient i is at index -i
// modulo n. The next call overwrites the result.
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

// splitLevel runs one level of the transform, which splits each block of 2×half
// values into its two remainders. Each value x in the low half of a block, and
// its partner y in the high half, become x + wy and x - wy modulo p, where w is
// the block's root. Both results are at most x + 2p.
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

// mergeLevel runs one level of the interpolation. In each block of 2×half
// values, each x in the low half and its partner y in the high half become
// x + y and w(x - y) modulo p, where w is the block's root. This is the
// transpose of splitLevel. The inputs and the results are all below 2p.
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

// A constant is a residue modulo p, stored with the quotient value×2^64/p so
// that multiplying by the residue needs no division (Shoup's method).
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
