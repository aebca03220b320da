// Package draw turns a source of random words into uniform numbers and
// combinations. Users rely on a seed giving the same draws, so no method here
// can ever change. A function fails, rather than hang, if its source is stuck:
// if one number has discarded MaxTries words, or a draw of s distinct numbers
// has met more than s+MaxTries repeats.
//
// A number below n is the high word of w×n, for the next word w of the source.
// If the low word is below 2^64 mod n, w is discarded and the next one is tried
// (Lemire, "Fast random integer generation in an interval", 2019).
//
// A combination of k out of n is represented as in package kernel, by a
// non-decreasing sequence of k offsets in 0..m, where m is n-k, or n-1 with
// repetition. Let N = m+k and s = min(m, k). First s distinct numbers below N
// are drawn, in one of two ways.
//
//   - If N <= 128×s, by Floyd's method: for each top from N-s up to N-1, draw a
//     number below top+1, and take it, or take top if it was taken already.
//   - Otherwise, draw numbers below N until s of them are distinct.
//
// Sort these numbers in ascending order, and subtract from each its position,
// counted from 0. That gives s offsets. If k <= m, those are the offsets of the
// combination. Otherwise they are its transpose, whose entry t is the number of
// offsets of the combination that are at most t.
package draw

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"example.com/combinadic/internal/kernel"
)

// MaxTries is the most words of the source that drawing one number may take. A
// try succeeds at least half the time, so in practice a random source never
// reaches this limit.
const MaxTries = 256

// Global is the global source of math/rand/v2.
type Global struct{}

func (Global) Uint64() uint64 { return rand.Uint64() }

// Source returns src, or Global if src is nil or is a nil *rand.Rand, *rand.PCG
// or *rand.ChaCha8.
func Source(src rand.Source) rand.Source {
	switch src {
	case nil, (*rand.Rand)(nil), (*rand.PCG)(nil), (*rand.ChaCha8)(nil):
		return Global{}
	}
	return src
}

// Below returns a uniform number in 0..n-1. It fails if src is stuck.
func Below(n uint64, src rand.Source) (x uint64, ok bool) {
	for range MaxTries {
		x, low := bits.Mul64(src.Uint64(), n)
		// -n%n is 2^64 mod n. That is below n, so the first test usually avoids
		// the division.
		if low >= n || low >= -n%n {
			return x, true
		}
	}
	return 0, false
}

// Combination sets c to a uniformly drawn combination of k out of n. At least
// one such combination must exist. The result is the elements in ascending
// order or, if asCounts is set, the number of times that each element occurs.
// Combination fails if src is stuck.
func Combination(c []int, n, k int, conv kernel.Convention, asCounts bool, src rand.Source) (ok bool) {
	shape := kernel.ShapeOf(n, k, conv.Repetition)
	offsets := c
	if asCounts || k > shape.M {
		var buf kernel.Buf
		offsets = kernel.Resize(buf[:], min(shape.M, k))
		clear(c)
	}
	if !drawOffsets(offsets, max(shape.M, k), src) {
		return false
	}
	gap := 1
	if conv.Repetition {
		gap = 0
	}
	set := func(i, offset int) {
		if asCounts {
			c[offset+gap*i]++
		} else {
			c[i] = conv.Lowest + offset + gap*i
		}
	}
	if k <= shape.M {
		for i, offset := range offsets {
			set(i, offset)
		}
		return true
	}
	// The offsets drawn are the transpose. Its entry t is the index in the
	// combination just past the last offset that is at most t.
	start := 0
	for offset, end := range append(offsets, k) {
		if asCounts && conv.Repetition { // k may be far too large to count up to
			c[offset], start = end-start, end
		}
		for ; start < end; start++ {
			set(start, offset)
		}
	}
	return true
}

// drawOffsets fills offsets with a uniformly drawn non-decreasing sequence in
// 0..maxOffset. It fails if src is stuck.
func drawOffsets(offsets []int, maxOffset int, src rand.Source) (ok bool) {
	const maxSpread = 128
	s := len(offsets)
	total := uint64(maxOffset) + uint64(s)
	if total <= maxSpread*uint64(s) {
		return drawByFloyd(offsets, total, src)
	}
	// A number x below total might not fit an int, so this loop stores x-s. The
	// last loop adds s back.
	for distinct, repeats := 0, 0; distinct < s; repeats += s - distinct {
		for i := distinct; i < s; i++ {
			x, ok := Below(total, src)
			if !ok || repeats > s+MaxTries {
				return false
			}
			offsets[i] = int(x) - s
		}
		slices.Sort(offsets)
		distinct = len(slices.Compact(offsets))
	}
	for i := range offsets {
		offsets[i] += s - i
	}
	return true
}

// drawByFloyd draws len(offsets) distinct numbers below total, and stores them
// in offsets in ascending order, each minus its index. It uses Floyd's method
// (Bentley and Floyd, "A sample of brilliance", 1987), with a bit set of the
// numbers taken. It fails if src is stuck.
func drawByFloyd(offsets []int, total uint64, src rand.Source) (ok bool) {
	var buf [16]uint64
	taken := kernel.Resize(buf[:], int(total/64)+1)
	for top := total - uint64(len(offsets)); top < total; top++ {
		x, ok := Below(top+1, src)
		if !ok {
			return false
		}
		isTaken := taken[x/64] >> (x % 64) & 1
		x += isTaken * (top - x) // x = top if x is taken, without an unpredictable branch
		taken[x/64] |= 1 << (x % 64)
	}
	i := 0
	for w, word := range taken {
		for ; word != 0; word &= word - 1 {
			offsets[i] = 64*w + bits.TrailingZeros64(word) - i
			i++
		}
	}
	return true
}

// Distinct returns m distinct uniform numbers below count, or nil if src is
// stuck. It requires m <= count and m < 2^32.
//
// The numbers are the start of a Fisher-Yates shuffle of the list 0, 1, 2, ...:
// step i draws a number j below count-i, and swaps entries i and i+j. The first
// m entries, the head, are stored in full. Of the other entries, the tail, only
// those that have been swapped are stored. A swapped tail entry always holds a
// number below m, so it fits a uint32.
func Distinct(m int, count uint64, src rand.Source) []uint64 {
	head := make([]uint64, m)
	for i := range head {
		head[i] = uint64(i)
	}
	// The swapped tail entries are in a hash table with linear probing. No tail
	// entry has the index 0, so 0 marks an empty slot. A small table can afford
	// more slots per entry, for fewer collisions.
	maxTailEntries := min(uint64(m), count-uint64(m))
	slots := max(maxTailEntries*3/2, min(maxTailEntries*3, 4096)) + 1
	indices, values := make([]uint64, slots), make([]uint32, slots)
	for i := range uint64(m) {
		skip, ok := Below(count-i, src)
		if !ok {
			return nil
		}
		index := i + skip
		if index < uint64(m) {
			head[i], head[index] = head[index], head[i]
			continue
		}
		slot, _ := bits.Mul64(index*0x9e3779b97f4a7c15, slots)
		for indices[slot] != index && indices[slot] != 0 {
			slot = (slot + 1) % slots
		}
		entry := index
		if indices[slot] != 0 {
			entry = uint64(values[slot])
		}
		indices[slot], values[slot] = index, uint32(head[i])
		head[i] = entry
	}
	return head
}
