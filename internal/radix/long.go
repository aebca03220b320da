package radix

import (
	"math/big"
	"math/bits"
	"slices"
	"sync"

	"example.com/combinadic/internal/nat"
)

// This file ranks and unranks in a System whose count exceeds a uint64, and its
// methods may be called only on such a System. It joins digits into a rank, and
// splits a rank into digits, by divide and conquer, so that many digits do not
// take quadratic time.

// Parts gives a System the radices that exceed a word, and bounds on every
// radix.
type Parts interface {
	// PartCount returns the radix of digit i. The System does not modify the
	// result. It asks only for a radix that exceeds a word, and not until a
	// rank or the count needs that radix.
	PartCount(i int) nat.Nat

	// PartBits returns cheap bounds on the radix of digit i, such that
	// 2^lo <= radix <= 2^hi.
	PartBits(i int) (lo, hi uint64)
}

// A span is a range of consecutive blocks, and a node of a binary tree over all
// the blocks. A leaf is either one long block, or a word leaf: up to leafWords
// blocks whose radices each fit a word. Any other span is split into two
// halves.
type span struct {
	blocks    []block
	high, low *span  // the more and the less significant half; nil in a leaf
	minBits   uint64 // the product of the radices is at least 2^minBits

	// productOf computes the product of the radices on first use, and keeps it
	// here.
	once    sync.Once
	product nat.Nat
}

// leafWords is the most blocks in a word leaf. Up to this many, handling one
// block at a time is faster than splitting the span in halves.
var leafWords = 16

func (s *System) initLong(parts Parts) {
	s.parts = parts
	s.root = s.newSpan(s.blocks)
	for i := range s.digits {
		_, hi := parts.PartBits(i)
		s.maxBits += hi
	}
}

// newSpan returns the root of a tree of spans over the given blocks.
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

// isWordLeaf reports whether sp is a leaf whose radices each fit a word.
func (sp *span) isWordLeaf() bool { return sp.isLeaf() && !sp.blocks[0].isLong() }

// IsShort reports whether all the blocks form one word leaf, so that any rank
// takes only a few multiplications by a word.
func (s *System) IsShort() bool { return s.root.isWordLeaf() }

// Bits returns bounds such that 2^lo <= count <= 2^hi.
func (s *System) Bits() (lo, hi uint64) { return s.root.minBits, s.maxBits }

// Count returns the product of all the radices. The result must not be
// modified.
func (s *System) Count() nat.Nat { return s.productOf(nil, s.root) }

// productOf returns the product of the radices of sp, which it computes only
// once. It multiplies with m, or with a new Multiplier if m is nil.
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

// A scratch is the temporary storage of one call of RankBig or UnrankNat. It
// comes from a pool, because storage that is passed to math/big or to a
// function value cannot stay on the stack.
type scratch struct {
	nat.Multiplier
	digit    big.Int   // receives the result of rankLongPart
	freeList []nat.Nat // storage for take to reuse
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

// maxPooledBits is the largest System.maxBits for which a scratch goes back to
// the pool. Without this limit, a call in a large System would leave its large
// buffers there.
const maxPooledBits = 1 << 16

func (s *System) release(w *scratch) {
	if s.maxBits <= maxPooledBits {
		scratches.Put(w)
	}
}

// take returns a Nat of value 0, in storage from the free list if there is any.
// The caller may hand the storage back with put when it is done.
func (w *scratch) take() nat.Nat {
	if len(w.freeList) == 0 {
		return make(nat.Nat, 0, len(nat.Buf{}))
	}
	z := w.freeList[len(w.freeList)-1]
	w.freeList = w.freeList[:len(w.freeList)-1]
	return z[:0]
}

func (w *scratch) put(z nat.Nat) { w.freeList = append(w.freeList, z) }

// RankBig returns the rank of c, however large, and stores it in z unless z is
// nil. For each part i that is not a single element, it calls rankPart(i) if
// the radix fits a word. Otherwise it calls rankLongPart, which must store the
// rank within part i in the big.Int that it is given, and return that.
//
// RankBig returns nil if a single element is out of range, if rankPart fails,
// or if rankLongPart returns nil.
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

// join returns the number that the digits of sp form in c, in storage taken
// from w. If the halves of sp form the numbers high and low, the result is
// high×productOf(sp.low) + low. It fails if a single element of sp is out of
// range, or if a callback fails.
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

// joinWords sets z = z×radix + value for each of the blocks in turn (Horner's
// rule), and returns z. Each radix must fit a word. It fails if a single
// element of the blocks is out of range, or if rankPart fails.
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

// UnrankNat sets c to the combination of rank r, however large, and may
// overwrite r. For each part i that is not a single element, it passes the rank
// within that part to unrankPart if the radix fits a word, and otherwise to
// unrankLongPart. unrankLongPart may overwrite its digit, but must not keep it.
func (s *System) UnrankNat(c []int, r nat.Nat, unrankPart func(i int, digit uint64), unrankLongPart func(i int, digit nat.Nat)) {
	if s.IsShort() {
		s.splitWords(c, s.blocks, r, unrankPart)
		return
	}
	w := scratches.Get().(*scratch)
	defer s.release(w)
	rCopy := w.take().Set(r) // passing r to split would move every caller's r to the heap
	defer w.put(rCopy)
	s.split(w, c, s.root, rCopy, unrankPart, unrankLongPart)
}

// split divides r into the digits of sp, and may overwrite r. It writes the
// single elements to c, and passes the other digits to the callbacks.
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
	if uint64(r.BitLen()) <= sp.low.minBits { // r < productOf(sp.low), so that product is not needed
		low = low.Set(r)
	} else {
		high, low = high.QuoRem(low, r, s.productOf(&w.Multiplier, sp.low))
	}
	s.split(w, c, sp.high, high, unrankPart, unrankLongPart)
	s.split(w, c, sp.low, low, unrankPart, unrankLongPart)
	w.put(low)
	w.put(high)
}

// splitWords divides r into the digits of the blocks, by one division per
// block, and overwrites r. Each radix must fit a word. It writes the single
// elements to c, and passes the other digits to unrankPart.
func (s *System) splitWords(c []int, blocks []block, r nat.Nat, unrankPart func(int, uint64)) {
	for i, b := range slices.Backward(blocks) {
		var value uint
		r, value = r.QuoRemWord(uint(b.radix))
		s.unrankBlock(c, &blocks[i], uint64(value), unrankPart)
	}
}
