package combinadic

import (
	"math/big"
	"math/bits"
)

// A uint256 holds a rank that is just past 64 bits. Unlike a nat it lives in
// registers and needs no loops. Arithmetic wraps.
type uint256 struct{ w0, w1, w2, w3 uint64 }

// toUint256 returns x, which must fit.
func (x nat) toUint256() uint256 {
	var w [4]uint64
	for i, word := range x {
		w[i*wordBits/64] |= uint64(word) << (i * wordBits % 64)
	}
	return uint256{w[0], w[1], w[2], w[3]}
}

func (z nat) setUint256(x uint256) nat {
	if wordBits == 64 {
		return append(z[:0], big.Word(x.w0), big.Word(x.w1), big.Word(x.w2), big.Word(x.w3)).norm()
	}
	z = z[:0]
	for _, w := range [...]uint64{x.w0, x.w1, x.w2, x.w3} {
		z = append(z, big.Word(w), big.Word(w>>32))
	}
	return z.norm()
}

func (x uint256) add(y uint256) (z uint256) {
	var carry uint64
	z.w0, carry = bits.Add64(x.w0, y.w0, 0)
	z.w1, carry = bits.Add64(x.w1, y.w1, carry)
	z.w2, carry = bits.Add64(x.w2, y.w2, carry)
	z.w3, _ = bits.Add64(x.w3, y.w3, carry)
	return z
}

// sub returns x-y, and a borrow of 1 if y is the larger.
func (x uint256) sub(y uint256) (z uint256, borrow uint64) {
	z.w0, borrow = bits.Sub64(x.w0, y.w0, 0)
	z.w1, borrow = bits.Sub64(x.w1, y.w1, borrow)
	z.w2, borrow = bits.Sub64(x.w2, y.w2, borrow)
	z.w3, borrow = bits.Sub64(x.w3, y.w3, borrow)
	return z, borrow
}

func (x uint256) mul(y uint64) uint256 {
	h0, w0 := bits.Mul64(x.w0, y)
	h1, w1 := bits.Mul64(x.w1, y)
	h2, w2 := bits.Mul64(x.w2, y)
	w1, carry := bits.Add64(w1, h0, 0)
	w2, carry = bits.Add64(w2, h1, carry)
	return uint256{w0, w1, w2, x.w3*y + h2 + carry}
}

// div returns x/y, rounded down.
func (x uint256) div(y uint64) (z uint256) {
	var rem uint64
	if x.w2|x.w3 != 0 {
		z.w3, rem = bits.Div64(0, x.w3, y)
		z.w2, rem = bits.Div64(rem, x.w2, y)
	}
	z.w1, rem = bits.Div64(rem, x.w1, y)
	z.w0, _ = bits.Div64(rem, x.w0, y)
	return z
}
