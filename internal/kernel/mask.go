package kernel

import (
	"math"
	"math/bits"

	"example.com/combinadic/internal/binom"
)

// A mask has bit e set if the e-th smallest element is chosen. The methods here
// need a prepared numbering with n <= 64 and no repetition. All such numberings
// share one table, and the complement of a mask stands in for its transpose.

// A maskRow holds the term of one set bit, by the position of that bit.
type maskRow [64]uint64

// Row i is for the i-th set bit from the bottom. A mirror image is shifted up
// to end at bit 63, and takes the last k of its rows.
var colexRows, mirrorRows [binom.MaxWordTerms]maskRow

func init() {
	for i := range colexRows {
		for x := range 64 {
			colexRows[i][x] = binom.Pascal[i+1][x]
			mirrorRows[len(mirrorRows)-1-i][63-x] = binom.Pascal[i+1][x]
		}
	}
}

// unusedBits returns 64-n, or 0 if n is 0.
func (u *Numbering) unusedBits() uint { return uint(63-u.highest+u.lowest) % 64 }

// A maskPlan says how to rank a mask: invert these bits, shift left, and look up the set bits in the rows.
type maskPlan struct {
	rows   []maskRow
	invert uint64
	shift  uint8
}

func (u *Numbering) prepareMasks() {
	k := u.whole.seen().K
	u.masks.rows = colexRows[:k]
	if u.layout.dir < 0 {
		u.masks.rows, u.masks.shift = mirrorRows[len(mirrorRows)-k:], uint8(u.unusedBits())
	}
	if u.whole.transposed {
		u.masks.invert = math.MaxUint64 >> u.unusedBits()
	}
}

// RankMask returns the rank of a mask that has k of its low n bits set.
// Any other mask gives a meaningless result.
func (u *Numbering) RankMask(mask uint64) (r uint64) {
	mask = (mask ^ u.masks.invert) << (u.masks.shift % 64)
	for i := range u.masks.rows {
		r += u.masks.rows[i][bits.TrailingZeros64(mask)%64]
		mask &= mask - 1
	}
	return u.whole.orient(r)
}

// rankByMask is Rank for k elements in any order, which need no sort once they are a mask.
func (u *Numbering) rankByMask(c []int) (r uint64, ok bool) {
	var mask, inside uint64 = 0, math.MaxUint64 >> u.unusedBits()
	for _, e := range c {
		mask |= 1 << uint(e-u.lowest)
	}
	return u.RankMask(mask), bits.OnesCount64(mask&inside) == len(c)
}

// UnrankMask returns the mask at r, which must be below the count.
func (u *Numbering) UnrankMask(r uint64) (mask uint64) {
	mirror := uint(0) // x^63 is 63-x
	if u.layout.dir < 0 {
		mirror = 63
	}
	bit := func(x int) uint64 { return 1 << ((uint(x) ^ mirror) % 64) }
	var d int
	r, k := u.whole.orient(r), len(u.masks.rows)
	for i := k - 1; i >= firstGuided; i-- {
		d, r = pascalRows[i].take(r)
		mask |= bit(d + i)
	}
	if k > 1 {
		d, r = takePair(r)
		mask |= bit(d + 1)
	}
	if k > 0 {
		mask |= bit(int(r))
	}
	return mask>>(u.masks.shift%64) ^ u.masks.invert
}
