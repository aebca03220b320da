// Package nat implements arithmetic on natural numbers of any length. It
// replaces big.Int where big.Int would cost too much: a Nat can live on the
// stack, operations on short numbers are cheap, and the longest products use a
// number-theoretic transform.
package nat

import (
	"math/big"
	"math/bits"
)

// A Nat is a natural number in the form of [big.Int.Bits]: least significant
// word first, with no leading zero word.
//
// A method whose receiver is named z overwrites the storage of z and returns
// the result. As with append, the caller must use the returned slice.
type Nat []big.Word

// WordBits is the number of bits in a word of a Nat.
const WordBits = bits.UintSize

// A Buf is stack storage for a Nat. A larger value moves to the heap.
type Buf [768 / WordBits]big.Word

// Int returns x as a big.Int that shares no storage with x.
// For a short x that takes a single allocation.
func (x Nat) Int() *big.Int {
	switch {
	case len(x) <= 128/WordBits:
		z := new(struct {
			big.Int
			words [128 / WordBits]big.Word
		})
		for i := range z.words { // quicker than a call to copy
			z.words[i] = big.Word(x.word(i))
		}
		return z.SetBits(z.words[:])
	case len(x) <= 512/WordBits:
		z := new(struct {
			big.Int
			words [512 / WordBits]big.Word
		})
		return z.SetBits(z.words[:copy(z.words[:], x)])
	}
	return new(big.Int).SetBits(Nat(nil).Set(x))
}

// IntIn sets z to x and returns z. If z is nil, it returns a new big.Int.
func (x Nat) IntIn(z *big.Int) *big.Int {
	if z == nil {
		return x.Int()
	}
	return z.SetBits(Nat(z.Bits()).Set(x))
}

// Uint64 returns the low 64 bits of x, and reports whether they are all of x.
func (x Nat) Uint64() (v uint64, ok bool) { return x.Uint64At(0), len(x) <= 64/WordBits }

func (x Nat) BitLen() int {
	if len(x) == 0 {
		return 0
	}
	return (len(x)-1)*WordBits + bits.Len(uint(x[len(x)-1]))
}

// word returns word i of x, or 0 if there is none.
func (x Nat) word(i int) uint {
	if uint(i) < uint(len(x)) {
		return uint(x[i])
	}
	return 0
}

// WordAt returns the low word of x>>shift.
func (x Nat) WordAt(shift int) uint {
	i, s := shift/WordBits, uint(shift)%WordBits
	return x.word(i)>>s | x.word(i+1)<<(WordBits-s)
}

// Uint64At returns the low 64 bits of x>>shift.
func (x Nat) Uint64At(shift int) (v uint64) {
	for offset := 0; offset < 64; offset += WordBits {
		v |= uint64(x.WordAt(shift+offset)) << offset
	}
	return v
}

// OrAt returns z | v<<shift.
func (z Nat) OrAt(shift int, v uint64) Nat {
	for v != 0 {
		i, s := shift/WordBits, shift%WordBits
		z = z.Pad(i + 1)
		z[i] |= big.Word(v << s)
		v, shift = v>>(WordBits-s), shift+WordBits-s
	}
	return z
}

// Leading returns the 64 most significant bits of x, shifted so that the
// highest set bit is bit 63. A shorter x is padded with zeros at the low end.
func (x Nat) Leading() uint64 {
	excess := x.BitLen() - 64
	return x.Uint64At(max(0, excess)) << max(0, -excess)
}

func (x Nat) Less(y Nat) bool {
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

// Norm drops the leading zero words of z.
func (z Nat) Norm() Nat {
	for len(z) > 0 && z[len(z)-1] == 0 {
		z = z[:len(z)-1]
	}
	return z
}

// Pad extends z with leading zeros to at least n words.
func (z Nat) Pad(n int) Nat {
	for len(z) < n {
		z = append(z, 0)
	}
	return z
}

func (z Nat) Set(x Nat) Nat { return append(z[:0], x...) }

func (z Nat) SetUint64(v uint64) Nat {
	for z = z[:0]; v != 0; v = v >> (WordBits - 1) >> 1 { // in two shifts, as vet refuses one by 64
		z = append(z, big.Word(v))
	}
	return z
}

// SetRandom returns a random number below 2^length. Each call of random
// supplies 64 bits, from the low end of the number up. If fewer are needed from
// the last call, its high bits are used. The result is the same on every
// platform.
func (z Nat) SetRandom(length int, random func() uint64) Nat {
	z = z[:0]
	for offset := 0; offset < length; offset += 64 {
		z = z.OrAt(offset, random()>>max(0, offset+64-length))
	}
	return z
}

// SetHigh returns x without its low n words. The slices x and z may be the
// same.
func (z Nat) SetHigh(x Nat, n int) Nat { return z.Set(x[min(n, len(x)):]) }

// AddWords adds x to the first len(x) words of z, and returns the carry.
func AddWords(z, x Nat) (carry uint) {
	for i, w := range x {
		var sum uint
		sum, carry = bits.Add(uint(z[i]), uint(w), carry)
		z[i] = big.Word(sum)
	}
	return carry
}

// SubWords subtracts x from the first len(x) words of z, and returns the
// borrow.
func SubWords(z, x Nat) (borrow uint) {
	for i, w := range x {
		var diff uint
		diff, borrow = bits.Sub(uint(z[i]), uint(w), borrow)
		z[i] = big.Word(diff)
	}
	return borrow
}

func (z Nat) AddWord(w uint) Nat { return z.addWordAt(0, w) }

// SubWord returns z-w, which must not be negative.
func (z Nat) SubWord(w uint) Nat { return z.subWordAt(0, w) }

// addWordAt returns z + w×2^(i×WordBits), for i <= len(z).
func (z Nat) addWordAt(i int, w uint) Nat {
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

// subWordAt returns z - w×2^(i×WordBits), which must not be negative.
func (z Nat) subWordAt(i int, w uint) Nat {
	for ; w != 0; i++ {
		var diff uint
		diff, w = bits.Sub(uint(z[i]), w, 0)
		z[i] = big.Word(diff)
	}
	return z.Norm()
}

func (z Nat) Add(x Nat) Nat {
	z = z.Pad(len(x))
	return z.addWordAt(len(x), AddWords(z, x))
}

// Sub returns z-x, which must not be negative.
func (z Nat) Sub(x Nat) Nat { return z.subWordAt(len(x), SubWords(z, x)) }

// Flip returns count-1-z, which must not be negative. That is the rank z
// counted from the other end.
func (z Nat) Flip(count Nat) Nat {
	z = z.Pad(len(count))
	borrow := uint(1)
	for i, w := range count {
		var diff uint
		diff, borrow = bits.Sub(uint(w), uint(z[i]), borrow)
		z[i] = big.Word(diff)
	}
	return z.Norm()
}
