package cursor

import "math/bits"

// WalkMasks yields the numbers lo <= r < hi, the first with mask and each later one
// with the next mask that has as many of its low n bits set. There must be that many
// masks left. It reports whether yield always asked for more.
//
// A mask needs no [Cursor], as a few word operations take any step. To step
// backwards is to step the complement forwards.
func WalkMasks(mask uint64, n int, colex, reverse bool, lo, hi uint64, yield func(r, mask uint64) bool) bool {
	var invert uint64
	if reverse {
		invert = 1<<n - 1
	}
	x := mask ^ invert
	if !colex {
		return walkLex(x, invert, n, lo, hi, yield)
	}
	// This is Gosper's step (Knuth, The Art of Computer Programming 4A, 7.1.3). The lowest block of
	// set bits carries into the bit above it, and the rest of that block falls to the bottom: 101110 becomes 110011.
	for r := lo; r < hi; r++ {
		if !yield(r, x^invert) {
			return false
		}
		carried := x + x&-x
		x = carried | (x^carried)>>2>>(bits.TrailingZeros64(x)%64)
	}
	return true
}

// walkLex is WalkMasks in lexicographic order. A step raises the highest bit that has room,
// and the bits that were packed against the top come down next to it: 1100101 becomes 0111001.
func walkLex(x, invert uint64, n int, lo, hi uint64, yield func(r, mask uint64) bool) bool {
	// The set bits of x are of two kinds. The packed ones lie in a row from bit n-1 down, and cannot rise.
	// All the others are loose: in 1100101, two bits are packed and loose is 0000101. The highest
	// loose bit is the one to raise, and block has a low bit set for it and for each packed one.
	top, packed := uint64(1)<<63>>(64-n), bits.LeadingZeros64(^(x << (64 - n)))
	loose, block := x&(1<<(n-packed)-1), uint64(2)<<packed-1
	for r := lo; r < hi; r++ {
		if !yield(r, x^invert) {
			return false
		}
		pos := uint(bits.Len64(loose|1)-1) % 64
		loose ^= 1 << pos
		x = loose | 2*block<<pos
		block = 2*block + 1
		if x < top {
			loose, block = x, 1
		}
	}
	return true
}
