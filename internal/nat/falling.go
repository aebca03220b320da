package nat

import (
	"math/big"
	"math/bits"
)

// A Falling computes falling powers x(x-1)...(x-j+1), for x up to a bound. It
// takes the factors in groups of a fixed size, such that the product of a group
// fits a pair of words. It multiplies the pairs together, and tracks a
// worst-case bound on the length of the product instead of its true length. So
// no loop count depends on x, and every branch can be predicted.
//
// For example, with 64-bit words and x up to a million, three factors fit a
// word and six fit a pair. The product of six has at most 120 bits. The factors
// left over form the first group, whose bound is 60 bits if it has at most
// three. So 20 factors are taken as 2 + 6 + 6 + 6, and the bound on the running
// product grows like this:
//
//	factors   2    8     14    20
//	bits      60   180   300   420
//	words     1    3     5     7
//
// Multiplying by the next pair reads as many words as the table gives for the
// product so far, and writes two more than that. The storage has two words for
// each group, even the incomplete first one: here, eight words.
type Falling struct {
	PerPair  int  // the number of factors in a pair of words
	pairBits uint // a bound on the length in bits of their product; at least WordBits
	Words    int  // the capacity that Power needs in z for the largest j
}

// NewFalling returns a Falling for powers with x <= maxX and at most j factors.
func NewFalling(maxX uint, j int) Falling {
	// ShortPower fills two words with equally many factors, and multiplies the
	// words. So find the highest power of maxX that fits one word.
	maxX = max(maxX, 2)
	perPair, wordPower := 2, maxX
	for over, next := bits.Mul(wordPower, maxX); over == 0; over, next = bits.Mul(wordPower, maxX) {
		perPair, wordPower = perPair+2, next
	}
	hi, lo := bits.Mul(wordPower, wordPower)

	// The square of that power may leave enough of the two words unused for one
	// more factor.
	carry, _ := bits.Mul(lo, maxX)
	if over, next := mulAdd(big.Word(hi), maxX, carry); over == 0 {
		perPair, hi = perPair+1, next
	}
	return Falling{PerPair: perPair, pairBits: WordBits + uint(bits.Len(hi)), Words: 2 * (j/perPair + 1)}
}

// ShortPower returns x(x-1)...(x-j+1) as two words. It requires j <= PerPair,
// for a [Falling] whose bound is at least x.
func ShortPower(x uint, j int) (hi, lo uint) {
	a, b := uint(1), uint(1)
	for ; j > 1; j -= 2 {
		a, b, x = a*x, b*(x-1), x-2
	}
	hi, lo = bits.Mul(a, b)
	if j == 1 {
		a, lo = bits.Mul(lo, x)
		hi = hi*x + a
	}
	return hi, lo
}

// Power returns x(x-1)...(x-j+1) in the storage of z, which needs a capacity of
// f.Words. No factor may be negative. The result may have leading zero words.
func (f *Falling) Power(z Nat, x uint, j int) Nat {
	// The factors that do not fill a pair come first, where they cost least.
	firstFactors, words := j, 2
	for firstFactors > f.PerPair {
		firstFactors, words = firstFactors-f.PerPair, words+2
	}
	z = z[:words]
	hi, lo := ShortPower(x, firstFactors)
	z[0], z[1] = big.Word(lo), big.Word(hi)
	x -= uint(firstFactors)

	maxBits := f.pairBits            // a bound on the product so far, in bits
	if firstFactors <= f.PerPair/2 { // half the factors have half the bits
		maxBits = (maxBits + 1) / 2
	}
	for range words/2 - 1 {
		n := (maxBits + WordBits - 1) / WordBits
		hi, lo = ShortPower(x, f.PerPair)
		x -= uint(f.PerPair)
		c0, c1 := mulPair(hi, lo, z[:n])
		z[n], z[n+1] = big.Word(c0), big.Word(c1)
		maxBits += f.pairBits
	}
	return z[:(maxBits+WordBits-1)/WordBits]
}
