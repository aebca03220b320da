package nat

import (
	"math/big"
	"math/bits"
)

// A Uint256 is an unsigned 256-bit integer, for ranks that are a little too
// long for a uint64. Unlike a Nat it lives in registers and needs no loops.
// Arithmetic is modulo 2^256.
type Uint256 struct{ w0, w1, w2, w3 uint64 }

// Uint256 returns x, which must be below 2^256, as a Uint256.
func (x Nat) Uint256() Uint256 {
	return Uint256{x.Uint64At(0), x.Uint64At(64), x.Uint64At(128), x.Uint64At(192)}
}

func (z Nat) SetUint256(x Uint256) Nat {
	if WordBits == 64 {
		return append(z[:0], big.Word(x.w0), big.Word(x.w1), big.Word(x.w2), big.Word(x.w3)).Norm()
	}
	z = z[:0]
	for _, w := range [...]uint64{x.w0, x.w1, x.w2, x.w3} {
		z = append(z, big.Word(w), big.Word(w>>32))
	}
	return z.Norm()
}

// Wide returns x as a Uint256.
func Wide(x uint64) Uint256 { return Uint256{w0: x} }

// Leading returns x>>dropped, where dropped is the smallest shift that makes
// the result fit 64 bits.
func (x Uint256) Leading() (leading uint64, dropped int) {
	for ; x.w2|x.w3 != 0; dropped += 64 {
		x = Uint256{x.w1, x.w2, x.w3, 0}
	}
	n := bits.Len64(x.w1)
	return x.w1<<(64-n) | x.w0>>n, dropped + n
}

// Low returns x modulo 2^64.
func (x Uint256) Low() uint64 { return x.w0 }

func (x Uint256) Add(y Uint256) (z Uint256) {
	var carry uint64
	z.w0, carry = bits.Add64(x.w0, y.w0, 0)
	z.w1, carry = bits.Add64(x.w1, y.w1, carry)
	z.w2, carry = bits.Add64(x.w2, y.w2, carry)
	z.w3, _ = bits.Add64(x.w3, y.w3, carry)
	return z
}

// Sub returns x-y modulo 2^256. The borrow is 1 if x < y, and otherwise 0.
func (x Uint256) Sub(y Uint256) (z Uint256, borrow uint64) {
	z.w0, borrow = bits.Sub64(x.w0, y.w0, 0)
	z.w1, borrow = bits.Sub64(x.w1, y.w1, borrow)
	z.w2, borrow = bits.Sub64(x.w2, y.w2, borrow)
	z.w3, borrow = bits.Sub64(x.w3, y.w3, borrow)
	return z, borrow
}
