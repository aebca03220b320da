package nat

import (
	"math/big"
	"math/bits"
)

// A Falling multiplies out falling powers x(x-1)...(x-j+1), for x up to a bound.
// It packs a fixed number of factors into each pair of words, and allows each pair
// a fixed length in bits. So no loop depends on x, and every branch can be predicted.
type Falling struct {
	PerPair int  // factors in a pair of words
	length  uint // of such a pair in bits, at most
	Words   int  // in the longest power, and so the capacity that Power needs
}

// NewFalling returns the Falling for x up to top, and up to j factors.
func NewFalling(top uint, j int) Falling {
	top = max(top, 2)
	perPair, word := 2, top
	for over, next := bits.Mul(word, top); over == 0; over, next = bits.Mul(word, top) {
		perPair, word = perPair+2, next
	}
	hi, lo := bits.Mul(word, word)
	carry, _ := bits.Mul(lo, top)
	if over, next := mulAdd(big.Word(hi), top, carry); over == 0 {
		perPair, hi = perPair+1, next
	}
	return Falling{perPair, WordBits + uint(bits.Len(hi)), 2 * (j/perPair + 1)}
}

// ShortPower returns the product of the j factors from x down, for j <= PerPair.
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

// Power returns, in z, the product of the j factors from x down. No factor may be
// negative. The result may have leading zero words.
func (f *Falling) Power(z Nat, x uint, j int) Nat {
	// The factors that do not fill a pair come first, where they cost least.
	first, words := j, 2
	for first > f.PerPair {
		first, words = first-f.PerPair, words+2
	}
	z = z[:words]
	hi, lo := ShortPower(x, first)
	z[0], z[1] = big.Word(lo), big.Word(hi)
	x -= uint(first)

	length := f.length
	if first <= f.PerPair/2 {
		length = (length + 1) / 2
	}
	for i := 3; i < len(z); i += 2 {
		n := (length + WordBits - 1) / WordBits
		hi, lo = ShortPower(x, f.PerPair)
		x -= uint(f.PerPair)
		c0, c1 := mulPair(hi, lo, z[:n])
		z[n], z[n+1] = big.Word(c0), big.Word(c1)
		length += f.length
	}
	return z[:(length+WordBits-1)/WordBits]
}
