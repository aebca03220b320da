package radix

import (
	"math/big"
	"math/bits"
	"slices"
	"sync"

	"example.com/combinadic/internal/nat"
)

// This file has the ranks of a System whose count exceeds a uint64. It joins and splits
// them by halves, so that many digits do not take quadratic time.

// Parts tells a System about the radices that its digits cannot hold.
type Parts interface {
	// PartCount returns radix i, which the System does not modify.
	// It is called only once a number reaches a radix that exceeds a word.
	PartCount(i int) nat.Nat

	// PartBits bounds radix i cheaply: it is at least 2^lo and at most 2^hi.
	PartBits(i int) (lo, hi uint64)
}

// A span is a run of blocks. A leaf is one long block, or a few that are words.
// Any other span has two halves.
type span struct {
	blocks    []block
	high, low *span
	leastBits uint64 // the product of the radices is at least 2 to this power

	// The product is computed when a number first reaches that far, and then kept.
	once    sync.Once
	product nat.Nat
}

// leafWords is the crossover: up to this many words, taking one block at a time beats halving.
var leafWords = 16

func (s *System) initLong(parts Parts) {
	s.parts = parts
	s.all = s.newSpan(s.blocks)
	for i := range s.digits {
		_, hi := parts.PartBits(i)
		s.mostBits += hi
	}
}

func (s *System) newSpan(blocks []block) *span {
	d := &span{blocks: blocks}
	switch {
	case len(blocks) <= leafWords && !slices.ContainsFunc(blocks, block.isLong):
		for _, b := range blocks {
			d.leastBits += uint64(bits.Len64(b.radix) - 1)
		}
	case len(blocks) == 1:
		d.leastBits, _ = s.parts.PartBits(blocks[0].start)
	default:
		d.high, d.low = s.newSpan(blocks[:len(blocks)/2]), s.newSpan(blocks[len(blocks)/2:])
		d.leastBits = d.high.leastBits + d.low.leastBits
	}
	return d
}

func (d *span) isLeaf() bool { return d.low == nil }

// isWords reports whether d is a leaf of words.
func (d *span) isWords() bool { return d.isLeaf() && !d.blocks[0].isLong() }

// IsShort reports whether every rank takes only a few multiplications by a word.
func (s *System) IsShort() bool { return s.all.isWords() }

// Bits bounds the count: it is at least 2^lo and at most 2^hi.
func (s *System) Bits() (lo, hi uint64) { return s.all.leastBits, s.mostBits }

// Count returns the product of the radices, which must not be modified.
func (s *System) Count() nat.Nat { return s.productOf(nil, s.all) }

// productOf returns the product of the radices of d. The multiplier may be nil.
func (s *System) productOf(m *nat.Multiplier, d *span) nat.Nat {
	d.once.Do(func() {
		switch {
		case d.isWords():
			d.product = append(make(nat.Nat, 0, len(d.blocks)), 1)
			for _, b := range d.blocks {
				d.product = d.product.MulWord(uint(b.radix))
			}
		case d.isLeaf():
			d.product = s.parts.PartCount(d.blocks[0].start)
		default:
			if m == nil {
				m = new(nat.Multiplier)
			}
			d.product = m.Mul(nil, s.productOf(m, d.high), s.productOf(m, d.low))
		}
	})
	return d.product
}

// A scratch is the storage of one call. What math/big or a function value is given cannot stay on the stack.
type scratch struct {
	nat.Multiplier
	digit big.Int
	spare []nat.Nat
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

// maxPooledBits keeps a call in a large System from leaving its storage behind.
const maxPooledBits = 1 << 16

func (s *System) release(w *scratch) {
	if s.mostBits <= maxPooledBits {
		scratches.Put(w)
	}
}

// take returns a zero, in storage that put may be given when it is no longer needed.
func (w *scratch) take() nat.Nat {
	if len(w.spare) == 0 {
		return make(nat.Nat, 0, len(nat.Buf{}))
	}
	z := w.spare[len(w.spare)-1]
	w.spare = w.spare[:len(w.spare)-1]
	return z[:0]
}

func (w *scratch) put(z nat.Nat) { w.spare = append(w.spare, z) }

// RankBig is like [System.Rank] but never overflows. It returns the rank in z unless z is nil. For a radix
// that exceeds a word it calls rankLongPart, which must return the rank of that part in the z that it is given.
//
// RankBig returns nil if c has an element that its part lacks, if rankPart
// fails, or if rankLongPart returns nil.
func (s *System) RankBig(z *big.Int, c []int, rankPart func(i int) (uint64, bool), rankLongPart func(z *big.Int, i int) *big.Int) *big.Int {
	if s.IsShort() {
		var buf nat.Buf
		r, ok := s.joinWords(buf[:0], c, s.blocks, rankPart)
		if !ok {
			return nil
		}
		return r.IntIn(z)
	}
	w := scratches.Get().(*scratch)
	defer s.release(w)
	r, ok := s.join(w, c, s.all, rankPart, rankLongPart)
	if !ok {
		return nil
	}
	defer w.put(r)
	return r.IntIn(z)
}

// join returns the rank of c within d, in storage taken from w. It fails if c
// has a fault within d.
func (s *System) join(w *scratch, c []int, d *span, rankPart func(int) (uint64, bool), rankLongPart func(*big.Int, int) *big.Int) (r nat.Nat, ok bool) {
	switch {
	case d.isWords():
		return s.joinWords(w.take(), c, d.blocks, rankPart)
	case d.isLeaf():
		digit := rankLongPart(&w.digit, d.blocks[0].start)
		if digit == nil {
			return nil, false
		}
		return w.take().Set(digit.Bits()), true
	}
	high, ok := s.join(w, c, d.high, rankPart, rankLongPart)
	if !ok {
		return nil, false
	}
	defer w.put(high)
	low, ok := s.join(w, c, d.low, rankPart, rankLongPart)
	if !ok || len(high) == 0 {
		return low, ok
	}
	defer w.put(low)
	return w.Mul(w.take(), high, s.productOf(&w.Multiplier, d.low)).Add(low), true
}

// joinWords appends the blocks to z, by Horner's rule. It fails if c has a fault within them.
func (s *System) joinWords(z nat.Nat, c []int, blocks []block, rankPart func(int) (uint64, bool)) (r nat.Nat, ok bool) {
	for i, b := range blocks {
		value, ok := s.rankBlock(c, &blocks[i], rankPart)
		if !ok {
			return nil, false
		}
		z = z.MulAddWord(uint(b.radix), uint(value))
	}
	return z, true
}

// UnrankNat is like [System.Unrank] for a rank of any size, which it overwrites. For a radix that
// exceeds a word it calls unrankLongPart, which may overwrite the digit, but must not keep it.
func (s *System) UnrankNat(c []int, r nat.Nat, unrankPart func(i int, digit uint64), unrankLongPart func(i int, digit nat.Nat)) {
	if s.IsShort() {
		s.splitWords(c, s.blocks, r, unrankPart)
		return
	}
	w := scratches.Get().(*scratch)
	defer s.release(w)
	whole := w.take().Set(r) // splitting r itself would move the r of every caller to the heap
	defer w.put(whole)
	s.split(w, c, s.all, whole, unrankPart, unrankLongPart)
}

// split is the inverse of join. It overwrites r.
func (s *System) split(w *scratch, c []int, d *span, r nat.Nat, unrankPart func(int, uint64), unrankLongPart func(int, nat.Nat)) {
	switch {
	case d.isWords():
		s.splitWords(c, d.blocks, r, unrankPart)
		return
	case d.isLeaf():
		unrankLongPart(d.blocks[0].start, r)
		return
	}
	high, low := w.take(), w.take()
	if uint64(r.BitLen()) <= d.low.leastBits { // a short number needs no product
		low = low.Set(r)
	} else {
		high, low = high.QuoRem(low, r, s.productOf(&w.Multiplier, d.low))
	}
	s.split(w, c, d.high, high, unrankPart, unrankLongPart)
	s.split(w, c, d.low, low, unrankPart, unrankLongPart)
	w.put(low)
	w.put(high)
}

// splitWords is the inverse of joinWords. It overwrites r.
func (s *System) splitWords(c []int, blocks []block, r nat.Nat, unrankPart func(int, uint64)) {
	for i, b := range slices.Backward(blocks) {
		var value uint
		r, value = r.QuoRemWord(uint(b.radix))
		s.unrankBlock(c, &blocks[i], uint64(value), unrankPart)
	}
}
