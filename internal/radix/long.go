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
	minBits   uint64 // the product of the radices is at least 2 to this power

	// The product is computed when a number first reaches that far, and then kept.
	once    sync.Once
	product nat.Nat
}

// leafWords is the crossover: up to this many words, taking one block at a time beats halving.
var leafWords = 16

func (s *System) initLong(parts Parts) {
	s.parts = parts
	s.root = s.newSpan(s.blocks)
	for i := range s.digits {
		_, hi := parts.PartBits(i)
		s.maxBits += hi
	}
}

func (s *System) newSpan(blocks []block) *span {
	sp := &span{blocks: blocks}
	switch {
	case len(blocks) <= leafWords && !slices.ContainsFunc(blocks, block.isLong):
		for _, b := range blocks {
			sp.minBits += uint64(bits.Len64(b.radix) - 1)
		}
	case len(blocks) == 1:
		sp.minBits, _ = s.parts.PartBits(blocks[0].start)
	default:
		sp.high, sp.low = s.newSpan(blocks[:len(blocks)/2]), s.newSpan(blocks[len(blocks)/2:])
		sp.minBits = sp.high.minBits + sp.low.minBits
	}
	return sp
}

func (sp *span) isLeaf() bool { return sp.low == nil }

// isWordLeaf reports whether sp is a leaf of words.
func (sp *span) isWordLeaf() bool { return sp.isLeaf() && !sp.blocks[0].isLong() }

// IsShort reports whether every rank takes only a few multiplications by a word.
func (s *System) IsShort() bool { return s.root.isWordLeaf() }

// Bits bounds the count: it is at least 2^lo and at most 2^hi.
func (s *System) Bits() (lo, hi uint64) { return s.root.minBits, s.maxBits }

// Count returns the product of the radices, which must not be modified.
func (s *System) Count() nat.Nat { return s.productOf(nil, s.root) }

// productOf returns the product of the radices of sp. The multiplier may be nil.
func (s *System) productOf(m *nat.Multiplier, sp *span) nat.Nat {
	sp.once.Do(func() {
		switch {
		case sp.isWordLeaf():
			sp.product = append(make(nat.Nat, 0, len(sp.blocks)), 1)
			for _, b := range sp.blocks {
				sp.product = sp.product.MulWord(uint(b.radix))
			}
		case sp.isLeaf():
			sp.product = s.parts.PartCount(sp.blocks[0].start)
		default:
			if m == nil {
				m = new(nat.Multiplier)
			}
			sp.product = m.Mul(nil, s.productOf(m, sp.high), s.productOf(m, sp.low))
		}
	})
	return sp.product
}

// A scratch is the storage of one call. What math/big or a function value is given cannot stay on the stack.
type scratch struct {
	nat.Multiplier
	digit    big.Int
	freeList []nat.Nat
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

// maxPooledBits keeps a call in a large System from leaving its storage behind.
const maxPooledBits = 1 << 16

func (s *System) release(w *scratch) {
	if s.maxBits <= maxPooledBits {
		scratches.Put(w)
	}
}

// take returns a zero, in storage that put may be given when it is no longer needed.
func (w *scratch) take() nat.Nat {
	if len(w.freeList) == 0 {
		return make(nat.Nat, 0, len(nat.Buf{}))
	}
	z := w.freeList[len(w.freeList)-1]
	w.freeList = w.freeList[:len(w.freeList)-1]
	return z[:0]
}

func (w *scratch) put(z nat.Nat) { w.freeList = append(w.freeList, z) }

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
	r, ok := s.join(w, c, s.root, rankPart, rankLongPart)
	if !ok {
		return nil
	}
	defer w.put(r)
	return r.IntIn(z)
}

// join returns the rank of c within sp, in storage taken from w. It fails if c
// has a fault within sp.
func (s *System) join(w *scratch, c []int, sp *span, rankPart func(int) (uint64, bool), rankLongPart func(*big.Int, int) *big.Int) (r nat.Nat, ok bool) {
	switch {
	case sp.isWordLeaf():
		return s.joinWords(w.take(), c, sp.blocks, rankPart)
	case sp.isLeaf():
		digit := rankLongPart(&w.digit, sp.blocks[0].start)
		if digit == nil {
			return nil, false
		}
		return w.take().Set(digit.Bits()), true
	}
	high, ok := s.join(w, c, sp.high, rankPart, rankLongPart)
	if !ok {
		return nil, false
	}
	defer w.put(high)
	low, ok := s.join(w, c, sp.low, rankPart, rankLongPart)
	if !ok || len(high) == 0 {
		return low, ok
	}
	defer w.put(low)
	return w.Mul(w.take(), high, s.productOf(&w.Multiplier, sp.low)).Add(low), true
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
	rCopy := w.take().Set(r) // splitting r itself would move the r of every caller to the heap
	defer w.put(rCopy)
	s.split(w, c, s.root, rCopy, unrankPart, unrankLongPart)
}

// split is the inverse of join. It overwrites r.
func (s *System) split(w *scratch, c []int, sp *span, r nat.Nat, unrankPart func(int, uint64), unrankLongPart func(int, nat.Nat)) {
	switch {
	case sp.isWordLeaf():
		s.splitWords(c, sp.blocks, r, unrankPart)
		return
	case sp.isLeaf():
		unrankLongPart(sp.blocks[0].start, r)
		return
	}
	high, low := w.take(), w.take()
	if uint64(r.BitLen()) <= sp.low.minBits { // a short number needs no product
		low = low.Set(r)
	} else {
		high, low = high.QuoRem(low, r, s.productOf(&w.Multiplier, sp.low))
	}
	s.split(w, c, sp.high, high, unrankPart, unrankLongPart)
	s.split(w, c, sp.low, low, unrankPart, unrankLongPart)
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
