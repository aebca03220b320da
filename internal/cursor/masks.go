package cursor

import "math/bits"

// WalkMasks calls yield for each rank r in lo <= r < hi, with the combination
// at that rank as a mask of n bits. The argument mask is the combination at
// rank lo, and all the others have the same number of bits set. They come in
// lexicographic order, or colexicographic if colex is set, and backwards if
// reverse is set. At least hi-lo masks must remain in that order, counting mask
// itself. WalkMasks stops and returns false if yield does, and otherwise
// returns true.
//
// Masks need no [Cursor], as any step takes only a few word operations. The
// reverse orders step the complement of the mask forwards.
func WalkMasks(mask uint64, n int, colex, reverse bool, lo, hi uint64, yield func(r, mask uint64) bool) bool {
	var invert uint64
	if reverse {
		invert = 1<<n - 1
	}
	x := mask ^ invert
	if !colex {
		return walkLex(x, invert, n, lo, hi, yield)
	}
	// This is Gosper's step (Knuth, The Art of Computer Programming 4A, 7.1.3).
	// The lowest block of set bits carries into the bit above it, and the rest
	// of that block falls to the bottom: 101110 becomes 110011.
	for r := lo; r < hi; r++ {
		if !yield(r, x^invert) {
			return false
		}
		carried := x + x&-x
		x = carried | (x^carried)>>2>>(bits.TrailingZeros64(x)%64)
	}
	return true
}

// walkLex yields r and x^invert for each r in lo <= r < hi, stepping the n-bit
// mask x in lexicographic order. It reports whether yield always returned true.
//
// A step finds the highest set bit that has a clear bit above it, and moves it
// up one place. The set bits that were packed against the top then come down
// next to it: 1100101 becomes 0111001.
func walkLex(x, invert uint64, n int, lo, hi uint64, yield func(r, mask uint64) bool) bool {
	// The set bits of x are of two kinds. The packed bits lie in a row from bit
	// n-1 down, and cannot move up. All the others are loose: in 1100101, two
	// bits are packed and the loose ones are 0000101. A step moves the highest
	// loose bit. The variable block is the row of ones that the step puts just
	// above that bit's old place: one for the bit itself, and one for each
	// packed bit.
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
		if x < top { // bit n-1 is clear, so no bit is packed
			loose, block = x, 1
		}
	}
	return true
}
