package kernel

import (
	"math"
	"math/bits"
)

// A mask has bit e set if the e-th smallest element is chosen. The methods here
// need a prepared numbering with n <= 64 and no repetition. They read the shared
// terms, a row for each set bit from the bottom. A mirror image is shifted up to end
// at bit 63, and the complement of a mask stands in for its transpose.

// MaxMaskBits is the largest n for which a combination can be a mask.
const MaxMaskBits = 64

// This stops the build unless a row of the shared terms has an entry for each bit.
const _ = uint(sharedSize-MaxMaskBits) + uint(MaxMaskBits-sharedSize)

// unusedBits returns 64-n, or 0 if n is 0.
func (u *Numbering) unusedBits() uint { return uint(63-u.highest+u.lowest) % 64 }

// A maskPlan says how to rank a mask: invert these bits, shift left, and look up the set bits in the rows.
type maskPlan struct {
	rows   []uint64 // end to end
	invert uint64
	shift  uint8
}

func (u *Numbering) prepareMasks() {
	u.masks.rows = sharedTerms(u.whole.seen().K*sharedSize, &u.layout)
	if u.layout.dir < 0 {
		u.masks.shift = uint8(u.unusedBits())
	}
	if u.whole.transposed {
		u.masks.invert = math.MaxUint64 >> u.unusedBits()
	}
}

// RankMask returns the rank of a mask that has k of its low n bits set.
// Any other mask gives a meaningless result.
func (u *Numbering) RankMask(mask uint64) (r uint64) {
	mask = (mask ^ u.masks.invert) << (u.masks.shift % 64)
	for rows, at := u.masks.rows, 0; at < len(rows); at += sharedSize {
		r += rows[at+bits.TrailingZeros64(mask|1<<63)] // with the top bit set, no test for 0 is needed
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
	r, k := u.whole.orient(r), len(u.masks.rows)/sharedSize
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
