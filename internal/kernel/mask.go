package kernel

import (
	"math"
	"math/bits"
)

// A mask has bit e set if the e-th smallest element is chosen. The methods here
// need a prepared numbering with n <= 64 and no repetition.
//
// A sparse mask takes one step for each set bit, from the lowest bit up, and
// each step reads the next row of the shared terms (table.go). For a mirror
// image the rows come from mirrorTerms, and the mask is first shifted so that
// the largest of the n elements is at bit 63. Where the plan transposes, the
// complement of the mask serves as the transpose. A dense mask goes to
// bytetable.go instead, which takes one step for each byte.

// MaxMaskBits is the largest n for which a combination can be a mask.
const MaxMaskBits = 64

// This stops the build unless a row of the shared terms has an entry for each
// bit.
const _ = uint(sharedSize-MaxMaskBits) + uint(MaxMaskBits-sharedSize)

// A maskPlan says how the masks of a numbering are ranked and unranked.
type maskPlan struct {
	// To rank a mask bit by bit, xor it with invert, shift it left by shift,
	// and look up each set bit in the next row. The rows are concatenated,
	// sharedSize entries each, and are nil if the numbering has no masks.
	rows   []uint64
	invert uint64
	shift  uint8

	unusedBits uint8 // 64-n, or 0 if n is 0
	bytes      uint8 // n/8, rounded up

	isDense        bool // RankMask uses the byte kernel, and Unrank calls UnrankMask
	unranksByBytes bool // UnrankMask uses the byte kernel; that pays at a lower density
}

// densePercent is the crossover for isDense, and unrankPercent the one for
// unranksByBytes. Each flag is set if the bit-by-bit loop would take at least
// that many steps per 100 bytes of mask. The byte kernel is then clearly
// faster, or about as fast if other work keeps its tables out of the cache.
// BenchmarkCrossoverOfMasks times both cases.
var densePercent, unrankPercent = 225, 200

// prepareMasks sets u.masks, and fills the shared byte tables if u needs them.
func (u *Numbering) prepareMasks() {
	m, n := &u.masks, u.highest-u.lowest+1
	m.unusedBits = uint8(MaxMaskBits-n) % 64
	m.bytes = uint8(n+7) / 8
	steps := u.whole.kernelShape().K
	m.rows = sharedTerms(steps*sharedSize, &u.layout)
	if u.layout.dir < 0 {
		m.shift = m.unusedBits
	}
	if u.whole.transposed {
		m.invert = m.fullMask()
	}

	// Count a one-byte mask as two bytes, so that a numbering with three steps
	// or fewer never causes the byte tables to be filled.
	bytes := max(int(m.bytes), tailBytes)
	m.isDense = 100*steps >= densePercent*bytes
	m.unranksByBytes = 100*steps >= unrankPercent*bytes
	if m.isDense || m.unranksByBytes {
		fillByteTables(bytes - 1)
	}
}

// fullMask returns the mask of all n elements. If n is 0, it has every bit set.
func (m *maskPlan) fullMask() uint64 { return math.MaxUint64 >> (m.unusedBits % 64) }

// HasMask reports whether u is prepared for masks, and mask is one of its
// combinations: it has exactly k bits set, all among the low n.
func (u *Numbering) HasMask(mask uint64) bool {
	return u.masks.rows != nil && mask <= u.masks.fullMask() && bits.OnesCount64(mask) == u.whole.shape.K
}

// IsDense reports whether u is prepared for masks, and ranks them by bytes.
func (u *Numbering) IsDense() bool { return u.masks.isDense }

// RankDense returns the rank of a mask in a numbering that is dense, and the
// number of its set bits. The rank is meaningless unless that number is k.
//
// The mask must have no bit set past the low n, and the caller must first
// pass it through MirrorIfLex. As two methods, both steps are small enough
// to inline.
func (u *Numbering) RankDense(mirrored uint64) (r uint64, setBits int) {
	r, setBits = rankByBytes(mirrored, int(u.masks.bytes))
	return u.flipIfNeeded(r), setBits
}

// RankMask returns the rank of a mask that has k of its low n bits set.
// Any other mask gives a meaningless result.
func (u *Numbering) RankMask(mask uint64) (r uint64) {
	m := &u.masks
	if m.isDense {
		r, _ = u.RankDense(u.MirrorIfLex(mask))
		return r
	}
	mask = (mask ^ m.invert) << (m.shift % 64)
	for rows, rowStart := m.rows, 0; rowStart < len(rows); rowStart += sharedSize {
		r += rows[rowStart+bits.TrailingZeros64(mask|1<<63)] // with the top bit set, no test for 0 is needed
		mask &= mask - 1
	}
	return u.whole.orient(r)
}

// MirrorIfLex returns mask with its low n bits reversed if the order of u is
// Lex, and otherwise returns mask unchanged.
func (u *Numbering) MirrorIfLex(mask uint64) uint64 {
	if u.layout.dir < 0 {
		return bits.Reverse64(mask) >> (u.masks.unusedBits % 64)
	}
	return mask
}

// flipIfNeeded returns r, flipped if u.flip is set. That converts the colex
// rank of the offsets to the caller's rank, and back. Unlike plan.orient it
// ignores transposing, because the byte kernel never works on the transpose.
func (u *Numbering) flipIfNeeded(r uint64) uint64 {
	if u.flip {
		return u.whole.lastRank - r
	}
	return r
}

// rankByMask returns the rank of the k elements of c, in any order, and fails
// if they are not a combination. It turns them into a mask, and so needs no
// sort.
func (u *Numbering) rankByMask(c []int) (r uint64, ok bool) {
	var mask uint64
	for _, e := range c {
		mask |= 1 << uint(e-u.lowest)
	}
	return u.RankMask(mask), bits.OnesCount64(mask&u.masks.fullMask()) == len(c)
}

// UnrankMask returns the mask at rank r, which must be below the count.
func (u *Numbering) UnrankMask(r uint64) (mask uint64) {
	if m := &u.masks; m.unranksByBytes {
		return u.MirrorIfLex(unrankByBytes(u.flipIfNeeded(r), int(m.bytes), u.whole.shape.K))
	}
	mirror := uint(0) // xor with 63 turns a bit position x into 63-x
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

// unrankByMask sets c to the combination at rank r, by listing the set bits of
// its mask.
func (u *Numbering) unrankByMask(c []int, r uint64) {
	mask, lowest := u.UnrankMask(r), u.lowest
	for i := range c {
		c[i] = lowest + bits.TrailingZeros64(mask|1<<63)
		mask &= mask - 1
	}
}
