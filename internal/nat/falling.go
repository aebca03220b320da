package nat

import (
	"math/big"
	"math/bits"
)

// A Falling multiplies out falling powers x(x-1)...(x-j+1), for x up to a bound.
// It packs a fixed number of factors into each pair of words and allows each pair
// a fixed length, so that no loop depends on x and all can be predicted.
type Falling struct {
	perPair int
	length  uint // of such a pair in bits, at most
	words   int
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

// Words returns the capacity that Power needs.
func (f *Falling) Words() int { return f.words }

// Short returns how many factors fit two words.
func (f *Falling) Short() int { return f.perPair }

// ShortPower returns the product of the j factors from x down, which must be short.
func ShortPower(x uint, j int) (hi, lo uint) {
	a, b := uint(1), uint(1)
	for ; j > 1; j -= 2 {
		a, b, x = a*x, b*(x-1), x-2
	}
	if hi, lo = bits.Mul(a, b); j == 1 {
		a, lo = bits.Mul(lo, x)
		hi = hi*x + a
	}
	return hi, lo
}

// Power returns the product of the j factors from x down, of which none is
// negative, in z. It may have leading zero words.
func (f *Falling) Power(z Nat, x uint, j int) Nat {
	// The factors that do not fill a pair come first, where they cost least.
	first, words := j, 2
	for first > f.perPair {
		first, words = first-f.perPair, words+2
	}
	z = z[:words]
	hi, lo := ShortPower(x, first)
	z[0], z[1] = big.Word(lo), big.Word(hi)
	packPairs(z[2:], x-uint(first), uint(f.perPair))

	length := f.length
	if first <= f.perPair/2 {
		length = (length + 1) / 2
	}
	for i := 3; i < len(z); i += 2 {
		n := (length + WordBits - 1) / WordBits
		c0, c1 := mulPair(uint(z[i]), uint(z[i-1]), z[:n])
		z[n], z[n+1] = big.Word(c0), big.Word(c1)
		length += f.length
	}
	return z[:(length+WordBits-1)/WordBits]
}

// packPairs sets each pair of words of z to the product of the next n factors
// from x down. It is ShortPower without the inner loop, which is faster.
func packPairs(z Nat, x, n uint) {
	four := func(x uint) uint { y := x * (x - 3); return y * (y + 2) }
	for i := 1; i < len(z); i, x = i+2, x-n {
		a, b := x, x-1
		switch n / 2 {
		case 1:
		case 2:
			a, b = a*(x-2), b*(x-3)
		case 3:
			a, b = a*(x-2)*(x-4), b*(x-3)*(x-5)
		case 4:
			a, b = four(x), four(x-4)
		default:
			a, b = four(x)*(x-8), four(x-4)*(x-9)
			for d := uint(11); d < n; d += 2 {
				a, b = a*(x-d+1), b*(x-d)
			}
		}
		hi, lo := bits.Mul(a, b)
		if n%2 == 1 {
			a, lo = bits.Mul(lo, x-n+1)
			hi = hi*(x-n+1) + a
		}
		z[i-1], z[i] = big.Word(lo), big.Word(hi)
	}
}
