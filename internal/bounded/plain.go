package bounded

import (
	"math/big"
	"slices"

	"example.com/combinadic/internal/kernel"
)

// Where the digits are free or distinct, a plain numbering of the digits has the same ranks.
// It takes a combination without the elements whose limit is 0, in a short form: counts
// as they are, a list as it is, or the counts of a list that is much longer than those.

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

// dropZeros sets short to c as the plain numbering takes it. It fails on
// what that numbering cannot see: a wrong length, or an element that has no digit.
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

// restoreZeros is the inverse of dropZeros, for a short form at the start of c.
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

// spreadCounts moves each count up to its index. Going from the last, it overwrites none that has yet to move.
func (u *Numbering) spreadCounts(c []int) {
	clear(c[len(u.digits):])
	for nth, count := range slices.Backward(c[:len(u.digits)]) {
		c[nth] = 0
		c[u.digits[u.ordinal(nth)].Index] = count
	}
}

// listCounts replaces the counts at the start of c with their elements.
func (u *Numbering) listCounts(c []int) {
	var buf kernel.Buf
	counts, pooled := borrow(&buf, len(u.digits))
	defer giveBack(pooled)
	for nth, count := range c[:len(counts)] {
		counts[u.ordinal(nth)] = count
	}
	u.listByPlace(c, counts)
}
