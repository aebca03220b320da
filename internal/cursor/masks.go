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
	if colex {
		return walkColex(mask^invert, invert, lo, hi, yield)
	}
	return walkLex(mask^invert, invert, 1<<max(n-1, 0), lo, hi, yield)
}

// walkColex takes Gosper's step. The lowest block of set bits carries into the bit
// above it, and the rest of that block falls to the bottom: 101110 becomes 110011.
func walkColex(x, invert, lo, hi uint64, yield func(r, mask uint64) bool) bool {
	for r := lo; r < hi; r++ {
		if !yield(r, x^invert) {
			return false
		}
		carried := x + x&-x
		x = carried | (x^carried)>>2>>(bits.TrailingZeros64(x)%64)
	}
	return true
}

// walkLex raises the highest bit that has room below top, the highest bit of all.
// The bits that were packed against top come down next to it: 1100101 becomes 0111001.
func walkLex(x, invert, top, lo, hi uint64, yield func(r, mask uint64) bool) bool {
	// x is loose and the packed bits. The block has a bit for each of those, and for the one to raise.
	loose, block := x, uint64(1)
	for bit := top; loose&bit != 0; bit >>= 1 {
		loose, block = loose^bit, 2*block+1
	}
	for r := lo; r < hi; r++ {
		if !yield(r, x^invert) {
			return false
		}
		at := uint(bits.Len64(loose|1)-1) % 64
		loose ^= 1 << at
		x = loose | 2*block<<at
		block = 2*block + 1
		if x < top {
			loose, block = x, 1
		}
	}
	return true
}
