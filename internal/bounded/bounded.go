// Package bounded counts, ranks and steps the multisets in which each element
// has a limit of its own.
//
// This package sees a combination as one digit for each element whose limit is
// not 0: its count, from the most significant element down. It ranks the digits in
// descending dictionary order; the other orders flip that rank. Let row j hold, at t, the
// number of ways in which the digits after the j-th can add up to less than t.
// Let left be what digit j and those after it add up to. The vectors that agree
// before digit j, and have more than d there, then number
//
//	row[left-d] - row[max(0, left-limit)],
//
// and a rank is the sum of those numbers over the digits.
//
// If k is more than half the sum of the limits, a digit is instead what its count
// lacks of the limit. This mirror image reverses the order. It keeps the total
// small, so that no number of ways in any row exceeds the count.
package bounded

import (
	"math/big"
	"math/bits"
	"slices"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// A Size is what the cost of a Numbering follows.
type Size struct {
	Digits int    // how many limits are above 0
	Total  int    // what the digits add up to, or -1 if there is no combination
	Words  uint64 // a bound on the length of an entry in a row, in units of 64 bits
}

// SizeOf returns the size of k under the limits, of which none is negative.
func SizeOf(limits []int, k int) (size Size) {
	var sum, length uint64 // the sum stops at 2k, so it cannot overflow
	for _, limit := range limits {
		sum += min(uint64(min(limit, k)), 2*uint64(k)-sum)
	}
	if sum < uint64(k) {
		return Size{Total: -1}
	}
	size.Total = int(sum - uint64(k))
	for _, limit := range limits {
		size.Digits += min(limit, 1)
		length += uint64(bits.Len(uint(min(limit, size.Total))))
	}
	_, unlimited := binom.Shape{M: max(0, size.Digits-1), K: size.Total}.Bits()
	size.Words = min(length, unlimited)/64 + 2 // a row adds up fewer than 2^63 numbers of ways
	return size
}

// A Numbering pairs the combinations with their ranks, which count from 0.
// It is safe for concurrent use.
type Numbering struct {
	limits []int // none above k
	k      int
	conv   kernel.Convention
	counts bool // a combination is written as counts rather than elements

	// The cursor for the way a combination is written is set. Next and each walk take a copy.
	countsCursor cursor.Counts
	listCursor   listCursor

	indices  []int // of the element of each digit
	total    int   // of the digits
	mirrored bool  // a digit is what its count lacks of the limit
	flip     bool  // ranks are those of the digits, counted from the other end

	count nat.Nat
	last  uint64 // count-1, if that fits
	width int    // of an entry in a row, in words

	// At most one of these is set, as buildRows chooses.
	wordTable []tableRow[uint64]
	wideTable []tableRow[nat.Uint256]
	terms     [][]term // for each number of digits, from the least significant
	whole     nat.Nat  // the row before the first, from which the others follow
}

// New returns the numbering of k under the limits, of which none is negative,
// with tables of up to room bytes. It costs up to three times what a rank does.
func New(limits []int, k int, conv kernel.Convention, counts bool, room int) *Numbering {
	size := SizeOf(limits, k)
	u := &Numbering{limits: make([]int, len(limits)), k: k, conv: conv, counts: counts, total: size.Total}
	for i, limit := range limits {
		u.limits[i] = min(limit, k)
	}
	if size.Total < 0 {
		return u
	}
	u.indices = make([]int, 0, size.Digits)
	for i, limit := range u.limits {
		if limit > 0 {
			u.indices = append(u.indices, i)
		}
	}
	if conv.Colex {
		slices.Reverse(u.indices)
	}
	u.mirrored = size.Total < k
	ascends := conv.Colex != conv.Reverse // the counts, read from the most significant
	u.flip = ascends != u.mirrored
	if counts {
		u.countsCursor = *cursor.NewCounts(len(limits), func(i int) int { return u.limits[i] }, conv.Colex, conv.Reverse)
	} else {
		u.listCursor = u.newListCursor()
	}
	u.buildRows(size, room)
	return u
}

// K returns the number of elements in a combination.
func (u *Numbering) K() int { return u.k }

// Limits returns the limits, cut down to k. They must not be modified.
func (u *Numbering) Limits() []int { return u.limits }

// Count returns the number of combinations, which must not be modified.
func (u *Numbering) Count() nat.Nat { return u.count }

// Bits bounds a count that is not 0: it is at least 2^lo and at most 2^hi.
func (u *Numbering) Bits() (lo, hi uint64) {
	length := uint64(u.count.BitLen())
	return length - 1, length
}

// digit turns a count with the given limit into its digit, or a digit into its count.
func (u *Numbering) digit(x, limit int) int {
	if u.mirrored {
		return limit - x
	}
	return x
}

// orient turns the rank of the digits into the one wanted, or back.
func (u *Numbering) orient(r uint64) uint64 {
	if u.flip {
		return u.last - r
	}
	return r
}

func (u *Numbering) orientNat(r nat.Nat) nat.Nat {
	if u.flip {
		return r.Flip(u.count)
	}
	return r
}

// tabulatesAll reports whether every element has a row in wordTable, so that rankWord checks all the counts.
func (u *Numbering) tabulatesAll() bool { return u.wordTable != nil && len(u.indices) == len(u.limits) }

// Rank returns the rank of c, whose elements may be in any order. It fails if c is
// not a combination, or if the rank exceeds a uint64.
func (u *Numbering) Rank(c []int) (r uint64, ok bool) {
	if u.counts && u.tabulatesAll() {
		return u.rankWord(c)
	}
	var buf nat.Buf
	z, ok := u.rankNat(buf[:], c)
	r, fits := z.Uint64()
	return r, ok && fits
}

// RankBig is like Rank for a rank of any size. It returns nil if c is not a combination.
func (u *Numbering) RankBig(c []int) *big.Int {
	var buf nat.Buf
	if r, ok := u.rankNat(buf[:], c); ok {
		return r.Int()
	}
	return nil
}

func (u *Numbering) rankNat(z nat.Nat, c []int) (r nat.Nat, ok bool) {
	if u.total < 0 {
		return nil, false
	}
	if !u.counts {
		var buf kernel.Buf
		counts, pooled := u.zeroCounts(&buf)
		defer release(pooled)
		if !u.tally(counts, c) {
			return nil, false
		}
		c = counts
	}
	switch {
	case !u.tabulatesAll() && !u.valid(c):
		return nil, false
	case u.wordTable != nil:
		r, ok := u.rankWord(c)
		return z.SetUint64(r), ok
	case u.wideTable != nil:
		return u.orientNat(z.SetUint256(u.rankWide(c))), true
	}
	return u.orientNat(u.rankByRows(z, c)), true
}

// valid reports whether the counts c are a combination.
func (u *Numbering) valid(c []int) bool {
	if len(c) != len(u.limits) {
		return false
	}
	left := u.k
	for i, limit := range u.limits {
		if uint(c[i]) > uint(min(limit, left)) {
			return false
		}
		left -= c[i]
	}
	return left == 0
}

// Unrank sets c to the combination at r, which must be below the count.
func (u *Numbering) Unrank(c []int, r uint64) {
	if u.counts && u.tabulatesAll() {
		u.unrankWord(c, r)
		return
	}
	var buf nat.Buf
	u.UnrankNat(c, nat.Nat(buf[:]).SetUint64(r))
}

// UnrankNat is like Unrank for a rank of any size, which it overwrites.
func (u *Numbering) UnrankNat(c []int, r nat.Nat) {
	counts := c
	if u.counts {
		clear(counts) // the digits leave out the limits of 0
	} else {
		var buf kernel.Buf
		var pooled *[]int
		counts, pooled = u.zeroCounts(&buf)
		defer release(pooled)
	}
	switch {
	case u.wordTable != nil:
		u.unrankWord(counts, r.Uint64At(0))
	case u.wideTable != nil:
		u.unrankWide(counts, u.orientNat(r).Uint256())
	case len(r) == 0: // every walk starts here, and needs no rows for it
		u.first(counts)
	default:
		u.unrankByRows(counts, u.orientNat(r))
	}
	if !u.counts {
		u.list(c, counts)
	}
}

// first sets the counts of the first combination: as many as may be of the lowest
// elements, or with Reverse of the highest.
func (u *Numbering) first(counts []int) {
	left := u.k
	for i := range counts {
		if u.conv.Reverse {
			i = len(counts) - 1 - i
		}
		counts[i] = min(left, u.limits[i])
		left -= counts[i]
	}
}
