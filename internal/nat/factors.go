package nat

import (
	"math/big"
	"math/bits"
)

// A Factors is a product not yet multiplied out, as a list of words. The product
// cannot take more words than the list, so it can be computed in place.
type Factors []big.Word

// productTreeWords is the crossover above which a product is multiplied out
// by halves rather than word by word.
var productTreeWords = 64

// PackFalling returns, in the storage of z, the j factors x, x-1, ..., x-j+1,
// packed as many to a word as fit. They must be positive.
func PackFalling(z Nat, x uint, j int) Factors {
	f, packed := Factors(z[:0]), uint(1)
	for range j { // counted, so that a j which has overflowed cannot fill the memory
		f, packed = f.Pack(packed, x)
		x--
	}
	return append(f, big.Word(packed))
}

// Pack multiplies x into packed, an unfinished word. If the product does not fit,
// it appends packed to f, and x starts the next word.
func (f Factors) Pack(packed, x uint) (Factors, uint) {
	if over, product := bits.Mul(packed, x); over == 0 {
		return f, product
	}
	return append(f, big.Word(packed)), x
}

// Product multiplies f out word by word, in the storage of f.
func (f Factors) Product() Nat {
	z := Nat(f[:1])
	for _, w := range f[1:] {
		z = z.MulWord(uint(w))
	}
	return z
}

// Product is [Factors.Product] for a list of any length.
func (t *Multiplier) Product(f Factors) Nat {
	if len(f) <= productTreeWords {
		return f.Product()
	}
	x, y := t.Product(f[:len(f)/2]), t.Product(f[len(f)/2:])
	t.product = t.Mul(t.product, x, y)
	return Nat(f).Set(t.product)
}
