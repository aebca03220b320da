package nat

import (
	"math/big"
	"math/bits"
)

// This file multiplies and divides by single words, and hands longer operands
// to math/big.

// MulWord returns z×y, for y > 0.
func (z Nat) MulWord(y uint) Nat { return z.MulAddWord(y, 0) }

// MulAddWord returns z×y + carry, for y > 0.
func (z Nat) MulAddWord(y, carry uint) Nat {
	var lo uint
	for i, w := range z {
		carry, lo = mulAdd(w, y, carry)
		z[i] = big.Word(lo)
	}
	if carry != 0 {
		z = append(z, big.Word(carry))
	}
	return z
}

// mulPair multiplies z in place by the two-word number (hi, lo). It returns the
// two words that carry out of z, of which c0 is the lower. It is faster than
// two calls of MulWord.
func mulPair(hi, lo uint, z Nat) (c0, c1 uint) {
	step := func(w big.Word, c0, c1 uint) (big.Word, uint, uint) {
		h0, l0 := bits.Mul(uint(w), lo)
		h1, l1 := bits.Mul(uint(w), hi)
		l1, c := bits.Add(l1, c1, 0)
		h1, _ = bits.Add(h1, 0, c)
		l0, c = bits.Add(l0, c0, 0)
		l1, c = bits.Add(l1, h0, c)
		h1, _ = bits.Add(h1, 0, c)
		return big.Word(l0), l1, h1
	}
	i := 0
	for ; i < len(z)-1; i += 2 {
		z[i], c0, c1 = step(z[i], c0, c1)
		z[i+1], c0, c1 = step(z[i+1], c0, c1)
	}
	if i < len(z) {
		z[i], c0, c1 = step(z[i], c0, c1)
	}
	return c0, c1
}

// mulAdd returns x×y + carry as two words.
func mulAdd(x big.Word, y, carry uint) (hi, lo uint) {
	hi, lo = bits.Mul(uint(x), y)
	lo, carry = bits.Add(lo, carry, 0)
	hi, _ = bits.Add(hi, 0, carry)
	return hi, lo
}

// Mix returns z×a + x×b, which must fit in max(len(z), len(x)) + 1 words.
func (z Nat) Mix(a uint, x Nat, b uint) Nat {
	z = z.Pad(len(x))
	return append(z, big.Word(mixWords(a, b, z, x.Pad(len(z))))).Norm()
}

// mixWords sets z to z×a + x×b, and returns the word that carries out.
func mixWords(a, b uint, z, x Nat) uint {
	var carryA, carryB, lo, c uint
	x = x[:len(z)]
	for i := range z {
		carryB, lo = mulAdd(x[i], b, carryB)
		hi, sum := mulAdd(z[i], a, lo)
		sum, c = bits.Add(sum, carryA, 0)
		carryA, _ = bits.Add(hi, 0, c)
		z[i] = big.Word(sum)
	}
	return carryA + carryB
}

// MulHigh returns (z×y)>>WordBits + extra, for z > 0.
func (z Nat) MulHigh(y, extra uint) Nat {
	carry, _ := bits.Mul(uint(z[0]), y)
	var lo uint
	for i := 1; i < len(z); i++ {
		carry, lo = mulAdd(z[i], y, carry)
		z[i-1] = big.Word(lo)
	}
	z[len(z)-1] = big.Word(carry)
	return z.AddWord(extra).Norm()
}

// SubHigh returns (z×a - x×b)>>WordBits. The difference must not be negative, x
// must not be 0, and z must not be longer than x.
func (z Nat) SubHigh(a uint, x Nat, b uint) Nat {
	z = z.Pad(len(x))[:len(x)]
	carryA, loA := bits.Mul(uint(z[0]), a)
	carryB, loB := bits.Mul(uint(x[0]), b)
	_, borrow := bits.Sub(loA, loB, 0)
	carryB, _ = bits.Add(carryB, 0, borrow)
	for i := 1; i < len(z); i++ {
		carryB, loB = mulAdd(x[i], b, carryB)
		carryA, loA = mulAdd(z[i], a, carryA)
		loA, borrow = bits.Sub(loA, loB, 0)
		carryB, _ = bits.Add(carryB, 0, borrow)
		z[i-1] = big.Word(loA)
	}
	z[len(z)-1] = big.Word(carryA - carryB)
	return z.Norm()
}

// DivWord returns z/y, rounded down.
func (z Nat) DivWord(y uint) Nat {
	z, _ = z.QuoRemWord(y)
	return z
}

// QuoRemWord returns z/y, rounded down, and the remainder.
func (z Nat) QuoRemWord(y uint) (quo Nat, rem uint) {
	var q uint
	for i := len(z) - 1; i >= 0; i-- {
		q, rem = bits.Div(rem, uint(z[i]), y)
		z[i] = big.Word(q)
	}
	return z.Norm(), rem
}

// DivExact returns z/y, where z must be a multiple of y. It works from the low
// end, and finds each word by multiplying by a modular inverse instead of
// dividing (Jebelean, "An algorithm for exact division", 1993).
func (z Nat) DivExact(y uint) Nat {
	twos := uint(bits.TrailingZeros(y)) % WordBits
	odd := y >> twos
	inverse, borrow := uint(Inverse(uint64(odd))), uint(0)
	for i := range z {
		w, under := bits.Sub(uint(z[i])>>twos|z.word(i+1)<<(WordBits-twos), borrow, 0)
		z[i] = big.Word(w * inverse)
		borrow, _ = bits.Mul(w*inverse, odd)
		borrow += under
	}
	return z.Norm()
}

// ScaledLess reports whether x×a < y×b.
func ScaledLess(x Nat, a uint, y Nat, b uint) bool {
	var carryX, carryY, loX, loY, borrow uint
	for i := range max(len(x), len(y)) {
		carryX, loX = mulAdd(big.Word(x.word(i)), a, carryX)
		carryY, loY = mulAdd(big.Word(y.word(i)), b, carryY)
		_, borrow = bits.Sub(loX, loY, borrow)
	}
	_, borrow = bits.Sub(carryX, carryY, borrow)
	return borrow != 0
}

// MulAdd returns z×a + x in len(x) words, which must be enough. Both z and x
// may have leading zero words, and so may the result.
func (z Nat) MulAdd(a uint, x Nat) Nat {
	z = z.Pad(len(x))
	var carry uint
	for i, w := range x {
		hi, lo := mulAdd(z[i], a, uint(w))
		lo, c := bits.Add(lo, carry, 0)
		carry, _ = bits.Add(hi, 0, c)
		z[i] = big.Word(lo)
	}
	return z
}

// AddMul returns z + x×y. The number x may have leading zero words.
func (z Nat) AddMul(x Nat, y uint64) Nat {
	z = z.Pad(len(x))
	z = z.addWordAt(len(x), addMulWords(z, x, uint(y)))
	if WordBits == 32 {
		z = z.Pad(1 + len(x))
		z = z.addWordAt(1+len(x), addMulWords(z[1:], x, uint(y>>32)))
	}
	return z.Norm()
}

// addMulWords adds x×y to the first len(x) words of z, and returns the word
// that carries out.
func addMulWords(z, x Nat, y uint) (carry uint) {
	z = z[:len(x)]
	for i, w := range x {
		hi, lo := mulAdd(w, y, uint(z[i]))
		lo, c := bits.Add(lo, carry, 0)
		carry, _ = bits.Add(hi, 0, c)
		z[i] = big.Word(lo)
	}
	return carry
}

// mul returns x×y, computed by math/big. Passing the operands to math/big makes
// them escape to the heap.
func (z Nat) mul(x, y Nat) Nat {
	var a, b, product big.Int
	return product.SetBits(z[:0]).Mul(a.SetBits(x), b.SetBits(y)).Bits()
}

// QuoRem returns x/y in the storage of z, and the remainder in the storage of
// r. It calls math/big, so its operands escape to the heap.
func (z Nat) QuoRem(r, x, y Nat) (Nat, Nat) {
	var a, b, quo, rem big.Int
	quo.SetBits(z[:0]).QuoRem(a.SetBits(x), b.SetBits(y), rem.SetBits(r[:0]))
	return quo.Bits(), rem.Bits()
}

// Inverse returns the multiplicative inverse of odd modulo 2^64. If x is a
// multiple of odd, then x×Inverse(odd) is x/odd, modulo 2^64.
func Inverse(odd uint64) uint64 {
	inv := 3*odd ^ 2 // correct in the low 5 bits; each Newton step doubles that number
	for range 4 {
		inv *= 2 - odd*inv
	}
	return inv
}
