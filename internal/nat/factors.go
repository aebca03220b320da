package nat

import (
	"math/big"
	"math/bits"
)

// A Factors is a list of words that are to be multiplied together. The product
// cannot take more words than the list, so it can be computed in place.
type Factors []big.Word

// productTreeWords is the crossover: a list of more words than this is
// multiplied out by halves, as a product tree, rather than word by word.
var productTreeWords = 64

// PackFalling returns the j factors x, x-1, ..., x-j+1, with as many of them
// multiplied into each word as fit. The factors must be positive. The result is
// in the storage of z.
func PackFalling(z Nat, x uint, j int) Factors {
	f, packed := Factors(z[:0]), uint(1)
	// If j has overflowed to a negative number, this loop does nothing. A loop
	// that ran until x had fallen by j would fill the memory.
	for range j {
		f, packed = f.Pack(packed, x)
		x--
	}
	return append(f, big.Word(packed))
}

// Pack adds the factor x to a list that is being built. The list consists of f
// and one unfinished word, packed, and Pack returns the new values of both. If
// packed×x fits a word, that is the new unfinished word. Otherwise packed is
// appended to f, and x starts the next word.
func (f Factors) Pack(packed, x uint) (Factors, uint) {
	if over, product := bits.Mul(packed, x); over == 0 {
		return f, product
	}
	return append(f, big.Word(packed)), x
}

// Product returns the product of the words of f, in the storage of f. It
// multiplies word by word, which takes quadratic time.
func (f Factors) Product() Nat {
	z := Nat(f[:1])
	for _, w := range f[1:] {
		z = z.MulWord(uint(w))
	}
	return z
}

// Product returns the product of the words of f, in the storage of f. It splits
// a long list into halves, and so suits a list of any length.
func (t *Multiplier) Product(f Factors) Nat {
	if len(f) <= productTreeWords {
		return f.Product()
	}
	x, y := t.Product(f[:len(f)/2]), t.Product(f[len(f)/2:])
	t.product = t.Mul(t.product, x, y)
	return Nat(f).Set(t.product)
}
