package combinadic

import (
	"math/big"
	"math/bits"
)

// A nat is a natural number in the form of [big.Int.Bits]: least significant
// word first, with no leading zero word. The kernels use it instead of big.Int
// because it can live on the stack and costs little per operation.
//
// A method with receiver z overwrites z and returns the result, as append does.
type nat []big.Word

const wordBits = bits.UintSize

// A natBuf is stack storage for a nat. A larger value moves to the heap.
type natBuf [768 / wordBits]big.Word

// toInt returns a copy of x that shares no storage with it.
func (x nat) toInt() *big.Int {
	if len(x) > 128/wordBits {
		return new(big.Int).SetBits(nat(nil).set(x))
	}
	z := new(struct { // one allocation instead of two
		big.Int
		words [128 / wordBits]big.Word
	})
	return z.SetBits(z.words[:copy(z.words[:], x)])
}

func (x nat) toUint64() (v uint64, ok bool) {
	if len(x) > 64/wordBits {
		return 0, false
	}
	for i, w := range x {
		v |= uint64(w) << (i * wordBits)
	}
	return v, true
}

func (x nat) bitLen() int {
	if len(x) == 0 {
		return 0
	}
	return (len(x)-1)*wordBits + bits.Len(uint(x[len(x)-1]))
}

// word returns word i of x, or 0 if there is none.
func (x nat) word(i int) uint {
	if uint(i) < uint(len(x)) {
		return uint(x[i])
	}
	return 0
}

// wordAt returns the low word of x>>shift.
func (x nat) wordAt(shift int) uint {
	i, s := shift/wordBits, uint(shift)%wordBits
	return x.word(i)>>s | x.word(i+1)<<(wordBits-s)
}

// leading returns the first 64 bits of x, from its highest set bit down.
func (x nat) leading() uint64 {
	n := len(x)
	hi, lo := uint64(x.word(n-1)), uint64(x.word(n-2))
	if wordBits == 32 {
		hi, lo = hi<<32|lo, uint64(x.word(n-3))<<32
	}
	zeros := uint(bits.LeadingZeros64(hi)) % 64
	return hi<<zeros | lo>>1>>(63-zeros)
}

func (x nat) less(y nat) bool {
	if len(x) != len(y) {
		return len(x) < len(y)
	}
	for i := len(x) - 1; i >= 0; i-- {
		if x[i] != y[i] {
			return x[i] < y[i]
		}
	}
	return false
}

func (z nat) norm() nat {
	for len(z) > 0 && z[len(z)-1] == 0 {
		z = z[:len(z)-1]
	}
	return z
}

// pad extends z with leading zeros to at least n words.
func (z nat) pad(n int) nat {
	for len(z) < n {
		z = append(z, 0)
	}
	return z
}

func (z nat) set(x nat) nat { return append(z[:0], x...) }

func (z nat) setUint64(v uint64) nat {
	for z = z[:0]; v != 0; v = v >> (wordBits - 1) >> 1 {
		z = append(z, big.Word(v))
	}
	return z
}

// setHigh returns x without its low n words. It may alias z.
func (z nat) setHigh(x nat, n int) nat { return z.set(x[min(n, len(x)):]) }

// addWords adds x to the words of z, which are as many, and returns the carry.
func addWords(z, x nat) (carry uint) {
	for i, w := range x {
		var sum uint
		sum, carry = bits.Add(uint(z[i]), uint(w), carry)
		z[i] = big.Word(sum)
	}
	return carry
}

// subWords subtracts x from the words of z, which are as many, and returns the borrow.
func subWords(z, x nat) (borrow uint) {
	for i, w := range x {
		var diff uint
		diff, borrow = bits.Sub(uint(z[i]), uint(w), borrow)
		z[i] = big.Word(diff)
	}
	return borrow
}

// addWord returns z plus w shifted left by i words, for i <= len(z).
func (z nat) addWord(i int, w uint) nat {
	for ; w != 0; i++ {
		if i == len(z) {
			return append(z, big.Word(w))
		}
		var sum uint
		sum, w = bits.Add(uint(z[i]), w, 0)
		z[i] = big.Word(sum)
	}
	return z
}

// subWord returns z minus w shifted left by i words, which must not be negative.
func (z nat) subWord(i int, w uint) nat {
	for ; w != 0; i++ {
		var diff uint
		diff, w = bits.Sub(uint(z[i]), w, 0)
		z[i] = big.Word(diff)
	}
	return z.norm()
}

func (z nat) add(x nat) nat {
	z = z.pad(len(x))
	return z.addWord(len(x), addWords(z, x))
}

// sub returns z-x, which must not be negative.
func (z nat) sub(x nat) nat { return z.subWord(len(x), subWords(z, x)) }

// flip returns count-1-z, which must not be negative.
func (z nat) flip(count nat) nat {
	z = z.pad(len(count))
	borrow := uint(1)
	for i, w := range count {
		var diff uint
		diff, borrow = bits.Sub(uint(w), uint(z[i]), borrow)
		z[i] = big.Word(diff)
	}
	return z.norm()
}

// mulWord returns z×y, for y > 0.
func (z nat) mulWord(y uint) nat {
	var carry uint
	for i, w := range z {
		hi, lo := bits.Mul(uint(w), y)
		lo, c := bits.Add(lo, carry, 0)
		carry, _ = bits.Add(hi, 0, c)
		z[i] = big.Word(lo)
	}
	if carry != 0 {
		z = append(z, big.Word(carry))
	}
	return z
}

// mulPair multiplies the words of z by the two-word number (hi, lo), and
// returns the two that carry out. It is faster than two calls of mulWord.
func mulPair(hi, lo uint, z nat) (c0, c1 uint) {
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

// mix returns z×a + x×b, or z×a - x×b if negate is all ones. The result must
// not be negative, nor need two more words than the longer of z and x.
func (z nat) mix(a uint, x nat, b, negate uint) nat {
	z = z.pad(len(x))
	return append(z, big.Word(mixWords(a, b, negate, z, x.pad(len(z))))).norm()
}

func mixWords(a, b, negate uint, z, x nat) uint {
	step := func(zw, xw big.Word, carryA, carryB uint) (big.Word, uint, uint) {
		hiB, loB := bits.Mul(uint(xw)^negate, b)
		loB, c := bits.Add(loB, carryB, 0)
		hiB, _ = bits.Add(hiB, 0, c)
		hiA, loA := bits.Mul(uint(zw), a)
		loA, c = bits.Add(loA, loB, 0)
		hiA, _ = bits.Add(hiA, 0, c)
		loA, c = bits.Add(loA, carryA, 0)
		hiA, _ = bits.Add(hiA, 0, c)
		return big.Word(loA), hiA, hiB
	}
	x = x[:len(z)]
	carryA, carryB := uint(0), b&negate // -x is ^x + 1
	for i := range z {
		z[i], carryA, carryB = step(z[i], x[i], carryA, carryB)
	}
	return carryA + carryB - b&negate
}

// divWord returns z/y, rounded down.
func (z nat) divWord(y uint) nat {
	var q, rem uint
	for i := len(z) - 1; i >= 0; i-- {
		q, rem = bits.Div(rem, uint(z[i]), y)
		z[i] = big.Word(q)
	}
	return z.norm()
}

// mul returns x×y. Handing the operands to math/big moves them to the heap.
func (z nat) mul(x, y nat) nat {
	var a, b, product big.Int
	return product.SetBits(z[:0]).Mul(a.SetBits(x), b.SetBits(y)).Bits()
}

// quoRem returns x/y and, in the storage of r, the remainder. Like mul, it
// moves its operands to the heap.
func (z nat) quoRem(r, x, y nat) (nat, nat) {
	var a, b, quo, rem big.Int
	quo.SetBits(z[:0]).QuoRem(a.SetBits(x), b.SetBits(y), rem.SetBits(r[:0]))
	return quo.Bits(), rem.Bits()
}
