package bounded

import (
	"math/big"
	"slices"

	"example.com/combinadic/internal/kernel"
)

// If no digit has a limit below k (Size.Free), or every limit is 1
// (Size.Distinct), then a plain numbering with one element for each digit gives
// the same ranks. That numbering takes a combination in a short form, which
// leaves out the elements whose limit is 0 and renumbers the others from 0.
// Counts stay counts, and a list stays a list, except that a long list (see
// isLongList) becomes its counts.

func (u *Numbering) newPlain(size Size, conv kernel.Convention, maxBytes int) *kernel.Plain {
	conv.Lowest, conv.Repetition = 0, size.Free
	plain := new(kernel.Plain)
	plain.Init(size.DigitCount, u.k, conv, u.counts || u.isLongList())
	plain.Prepare(maxBytes)
	return plain
}

func (u *Numbering) rankPlain(c []int) (r uint64, ok bool) {
	var buf kernel.Buf
	short, pooled := borrow(&buf, u.plain.Width())
	defer giveBack(pooled)
	if !u.dropZeros(short, c) {
		return 0, false
	}
	return u.plain.Rank(short)
}

func (u *Numbering) rankPlainBig(z *big.Int, c []int) *big.Int {
	var buf kernel.Buf
	short, pooled := borrow(&buf, u.plain.Width())
	defer giveBack(pooled)
	if !u.dropZeros(short, c) {
		return nil
	}
	return u.plain.RankBig(z, short)
}

// dropZeros sets short to the short form of c. It fails on the faults that the
// plain numbering could not detect in that form: a wrong length, or an element
// that has no digit.
func (u *Numbering) dropZeros(short, c []int) (ok bool) {
	if u.counts {
		if !u.hasShape(c) {
			return false
		}
		for place, digit := range u.digits {
			short[u.ordinal(place)] = c[digit.Index]
		}
		return true
	}
	if len(c) != u.k {
		return false
	}
	if u.isLongList() {
		ok = u.countByPlace(short, c)
		if !u.colex {
			slices.Reverse(short)
		}
		return ok
	}
	for i, e := range c {
		place := u.placeOf(e)
		if place == noPlace {
			return false
		}
		short[i] = u.ordinal(place)
	}
	return true
}

// restoreZeros expands the short form at the start of c, in place, into the
// combination as the caller writes it.
func (u *Numbering) restoreZeros(c []int) {
	switch {
	case u.counts:
		u.spreadCounts(c)
	case u.isLongList():
		u.listCounts(c)
	default:
		for i, nth := range c {
			c[i] = u.digits[u.ordinal(nth)].Index
		}
	}
}

// spreadCounts moves each count at the start of c up to the Index of its digit,
// and sets the other counts to 0. It works from the last count to the first, so
// that it overwrites none that has yet to move.
func (u *Numbering) spreadCounts(c []int) {
	clear(c[len(u.digits):])
	for nth, count := range slices.Backward(c[:len(u.digits)]) {
		c[nth] = 0
		c[u.digits[u.ordinal(nth)].Index] = count
	}
}

// listCounts replaces the counts at the start of c, one for each digit, with
// the ascending list that has those counts.
func (u *Numbering) listCounts(c []int) {
	var buf kernel.Buf
	counts, pooled := borrow(&buf, len(u.digits))
	defer giveBack(pooled)
	for nth, count := range c[:len(counts)] {
		counts[u.ordinal(nth)] = count
	}
	u.listByPlace(c, counts)
}
