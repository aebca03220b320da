package combinadic

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// Binomial returns the binomial coefficient C(n, k), which is 0 if k > n.
// It returns [ErrOverflow] only if the coefficient itself exceeds a uint64.
func Binomial(n, k int) (uint64, error) {
	if n < 0 || k < 0 {
		return 0, sizeError(n, k)
	}
	switch p := shapeOf(n, k, 0); {
	case p.m < 0:
		return 0, nil
	case p.fits():
		return p.count(), nil
	}
	return 0, overflowError(fmt.Sprintf("C(%d, %d)", n, k), "BinomialBig")
}

// BinomialBig returns the binomial coefficient C(n, k), which is 0 if k > n.
// It is limited by the size of the answer alone: see Limits in the package
// documentation.
func BinomialBig(n, k int) (*big.Int, error) {
	if n < 0 || k < 0 {
		return nil, sizeError(n, k)
	}
	p := shapeOf(n, k, 0)
	if p.m < 0 {
		return new(big.Int), nil
	}
	if p.maxBits() > maxBinomialBits {
		return nil, fmt.Errorf("%w: C(%d, %d) may take more than %d bits, the size limit of BinomialBig", ErrLimit, n, k, maxBinomialBits)
	}
	var buf natBuf
	return p.countNat(buf[:]).toInt(), nil
}

// maxWordTerms is the largest min(m, k) of a shape whose count fits a uint64.
const maxWordTerms = 33

// widest[k] is the largest m for which C(m+k, k) fits a uint64.
var widest = [maxWordTerms + 1]uint64{
	math.MaxUint64, math.MaxUint64 - 1, 6074000998, 4801277, 145052, 18575, 4862, 1906, 959,
	568, 376, 271, 206, 164, 136, 115, 100, 88, 79, 72, 66, 61, 56, 53, 50, 47, 45, 43, 41, 39, 38, 36, 35, 34,
}

// fits reports whether the count of p fits a uint64.
func (p shape) fits() bool {
	if p.k > p.m {
		p = p.transpose()
	}
	return uint(p.k) <= maxWordTerms && uint64(p.m) <= widest[p.k]
}

// count returns C(m+k, k) for a shape that fits.
func (p shape) count() uint64 { return choose(uint64(p.m)+uint64(p.k), min(p.m, p.k)) }

// pascalSize bounds the x for which C(x, j) is looked up rather than computed.
const pascalSize = 128

var (
	// pascal[j][x] is C(x, j), or MaxUint64 where that overflows.
	pascal [maxWordTerms + 1][pascalSize]uint64

	// factorials[j] holds j! in the forms that undo a multiplication by it.
	factorials [maxWordTerms + 1]struct {
		twos    uint    // the exponent of 2 in j!
		inverse uint64  // of the odd part of j!, modulo 2^64
		value   float64 // for guesses
	}
)

func init() {
	for x := range pascalSize {
		pascal[0][x] = 1
	}
	factorials[0].inverse, factorials[0].value = 1, 1
	for j := 1; j <= maxWordTerms; j++ {
		for x := 1; x < pascalSize; x++ {
			sum, over := bits.Add64(pascal[j][x-1], pascal[j-1][x-1], 0)
			pascal[j][x] = sum | -over
		}
		f, twos := factorials[j-1], uint(bits.TrailingZeros(uint(j)))
		f.twos += twos
		f.inverse *= inverse(uint64(j) >> twos)
		f.value *= float64(j)
		factorials[j] = f
	}
}

// inverse returns the inverse of an odd number modulo 2^64.
// Multiplying by it divides exactly.
func inverse(odd uint64) uint64 {
	inv := 3*odd ^ 2 // right to 5 bits, which each Newton step doubles
	for range 4 {
		inv *= 2 - odd*inv
	}
	return inv
}

// choose returns C(x, j), which must fit a uint64, for j <= maxWordTerms.
func choose(x uint64, j int) uint64 {
	if x < pascalSize {
		return pascal[j][x]
	}
	return chooseByProduct(x, j)
}

// chooseByProduct divides x(x-1)...(x-j+1) by j!. That product may overflow,
// but its low 128 bits are enough to give the quotient modulo 2^64.
func chooseByProduct(x uint64, j int) uint64 {
	f := &factorials[j]
	switch j {
	case 2:
		return pairs(x)
	case 3:
		return pairs(x) * (x - 2) * f.inverse
	}
	var hi, lo, carry uint64 = 0, 1, 0
	for range j {
		carry, lo = bits.Mul64(lo, x)
		hi = hi*x + carry
		x--
	}
	return (lo>>f.twos | hi<<(64-f.twos)) * f.inverse
}

// pairs returns C(x, 2), halving whichever of x and x-1 is even.
func pairs(x uint64) uint64 { return x / 2 * ((x - 1) | 1) }

// cancelTerms is the crossover above which a big binomial cancels k! from its
// factors before multiplying them, rather than dividing by it afterwards.
var cancelTerms = 32

// countNat returns C(m+k, k), in the storage of z if it has room.
func (p shape) countNat(z nat) nat {
	if p.fits() {
		return z.setUint64(p.count())
	}
	if p = p.narrow(); p.k > cancelTerms {
		return p.countByCancelling(z)
	}
	z = packFalling(z, uint(p.m)+uint(p.k), p.k).productByWords()
	var buf [8]big.Word
	for _, w := range packFalling(buf[:], uint(p.k), p.k) {
		z = z.divWord(uint(w))
	}
	return z
}

// countByCancelling divides k! out of m+1, ..., m+k and multiplies what is left.
//
// For each prime power q, k! has one factor of the prime for each of its k/q
// multiples of q, and any k consecutive numbers hold as many multiples.
func (p shape) countByCancelling(z nat) nat {
	w := newMultiplier(p.k)
	defer w.release()
	m, k := uint(p.m), uint(p.k)

	// Factor i goes into word i/perWord.
	perWord := uint(wordBits / bits.Len(m+k))
	f := slices.Grow(w.factors[:0], int(k/perWord)+3)[:(k+perWord-1)/perWord]
	for i := range f {
		f[i] = big.Word(m + 1 + uint(i)*perWord)
	}
	for place := uint(1); place < min(perWord, k); place++ {
		x := m + 1 + place
		for i := range f[:(k-place+perWord-1)/perWord] {
			f[i] *= big.Word(x)
			x += perWord
		}
	}

	// Dividing a word by an odd prime of which it is a multiple is a multiplication.
	const point = 32 // enough to divide any index by perWord exactly
	reciprocal := 1<<point/uint64(perWord) + 1
	for _, prime := range w.primes[1:] {
		if prime.value > k {
			break
		}
		for q := uint64(prime.value); q <= uint64(k); q *= uint64(prime.value) {
			rem := uint64(m % uint(q))
			end, step := (uint64(k)-rem)*reciprocal, q*reciprocal // k/q multiples come before end
			for at := (q - 1 - rem) * reciprocal; at < end; at += step {
				f[at>>point] *= big.Word(prime.inverse)
			}
		}
	}

	// The twos are quicker to strip from every word and put back at the end.
	odd, packed, twos := f[:0], uint(1), bits.OnesCount(k)-p.k
	for _, x := range f {
		zeros := bits.TrailingZeros(uint(x))
		odd, packed = odd.pack(packed, uint(x)>>(uint(zeros)%wordBits))
		twos += zeros
	}
	odd, packed = odd.pack(packed, 1<<twos)
	w.factors = append(odd, big.Word(packed))
	return z.set(w.product(w.factors))
}

// log2Count estimates the logarithm of the count of p, a little from below.
// Both sides must be positive.
func (p shape) log2Count() float64 {
	m, k := float64(p.m), float64(p.k)
	return (k*math.Log1p(m/k) + m*math.Log1p(k/m) - math.Log(8*m*k/(m+k))/2) / math.Ln2
}
