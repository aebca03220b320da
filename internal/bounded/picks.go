package bounded

import (
	"slices"
	"sync"

	"example.com/combinadic/internal/kernel"
)

// This file turns a combination, as the caller writes it, into picks and back.
// Counts take O(n) time, and a list O(k), or a sort if it is out of order.

// A pick is a digit above 0. In a list of picks, the most significant comes first.
type pick struct{ place, digit int }

// mirror turns a count with the given limit into its digit, or a digit into its count.
func (u *Numbering) mirror(x, limit int) int {
	if u.mirrored {
		return limit - x
	}
	return x
}

// countedPlaces is the crossover: with fewer places than this for each element of a list, counting its
// elements beats sorting them.
const countedPlaces = 2

// This stops the build if countedPlaces is below 2. Only counting can read a mirror image, which can have up to 2k-1 places.
const _ = uint(countedPlaces - 2)

// readPicks returns the picks of c, in the storage of an empty list if that has room. It fails if c is not a combination.
func (u *Numbering) readPicks(picks []pick, c []int) (_ []pick, ok bool) {
	switch {
	case u.counts && u.hasShape(c):
		return u.picksFromCounts(picks, c)
	case u.counts || len(c) != u.k:
		return picks, false
	case len(u.digits) < countedPlaces*u.k:
		return u.readByCounting(picks, c)
	case slices.IsSorted(c):
		return u.readSorted(picks, c)
	}
	return u.readUnsorted(picks, c)
}

// HasCounts reports whether the counts c are a combination.
func (u *Numbering) HasCounts(c []int) bool {
	if !u.hasShape(c) {
		return false
	}
	remaining := u.k
	for _, digit := range u.digits {
		count := c[digit.Index]
		if uint(count) > uint(min(digit.Limit, remaining)) {
			return false
		}
		remaining -= count
	}
	return remaining == 0
}

// hasShape checks what reading the digits of the counts c does not: the length of c, and that
// the counts with a limit of 0 are 0. They are if both the digits and all the counts add up to k.
func (u *Numbering) hasShape(c []int) bool {
	return len(c) == u.n && (len(u.digits) == u.n || kernel.AddsUp(c, u.k, u.k))
}

// picksFromCounts reads the counts of the digits: the caller's, or those of a list by their places.
func (u *Numbering) picksFromCounts(picks []pick, counts []int) (_ []pick, ok bool) {
	// Every digit is written, and only a pick is kept, as no branch could be predicted.
	picks = kernel.Resize(picks, min(len(u.digits), u.total)+1)
	pickCount, remaining := 0, u.total
	for place := len(u.digits) - 1; place >= 0; place-- {
		digit, index := u.digits[place], place
		if u.counts {
			index = digit.Index
		}
		x := u.mirror(counts[index], digit.Limit)
		if uint(x) > uint(digit.Limit) || x > remaining {
			return picks, false
		}
		picks[pickCount] = pick{place, x}
		pickCount += min(x, 1)
		remaining -= x
	}
	return picks[:pickCount], remaining == 0
}

// readByCounting reads a list in any order, by counting its elements at their places.
func (u *Numbering) readByCounting(picks []pick, c []int) (_ []pick, ok bool) {
	var buf kernel.Buf
	counts, pooled := borrow(&buf, len(u.digits))
	defer giveBack(pooled)
	if !u.countByPlace(counts, c) {
		return picks, false
	}
	return u.picksFromCounts(picks, counts)
}

// longListCopies is the crossover: a list with more copies than this of a mean element is handled by its counts.
const longListCopies = 4

// isLongList reports whether a combination is such a list.
func (u *Numbering) isLongList() bool { return !u.counts && u.k/longListCopies > len(u.digits) }

// countByPlace sets the counts of the elements of a list, by their places. It fails on an element that has none.
func (u *Numbering) countByPlace(counts, c []int) (ok bool) {
	clear(counts)
	if u.isLongList() { // adding 1 to the same count again and again would take three times as long
		for len(c) > 0 {
			place, copies := u.placeOf(c[0]), runLength(c)
			if place == noPlace {
				return false
			}
			counts[place] += copies
			c = c[copies:]
		}
		return true
	}
	for _, e := range c {
		place := u.placeOf(e)
		if place == noPlace {
			return false
		}
		counts[place]++
	}
	return true
}

// listByPlace is the inverse of countByPlace.
func (u *Numbering) listByPlace(c, counts []int) {
	for nth := range counts {
		place := u.ordinal(nth)
		copies, e := c[:counts[place]], u.digits[place].Index
		for i := range copies {
			copies[i] = e
		}
		c = c[len(copies):]
	}
}

// runLength returns how many copies of its first element c starts with.
func runLength(c []int) int {
	copies := 1
	for copies < len(c) && c[copies] == c[0] {
		copies++
	}
	return copies
}

// readSorted reads a sorted list, which is not a mirror image.
func (u *Numbering) readSorted(picks []pick, c []int) (_ []pick, ok bool) {
	for len(c) > 0 {
		place, copies := u.placeOf(c[0]), runLength(c)
		if place == noPlace || copies > u.digits[place].Limit {
			return picks, false
		}
		picks = append(picks, pick{place, copies})
		c = c[copies:]
	}
	if u.colex {
		slices.Reverse(picks)
	}
	return picks, true
}

// readUnsorted is split out of readPicks so that sorted input does not pay for its buffer.
func (u *Numbering) readUnsorted(picks []pick, c []int) (_ []pick, ok bool) {
	var buf kernel.Buf
	sorted, pooled := borrow(&buf, len(c))
	defer giveBack(pooled)
	return u.readSorted(picks, kernel.SortInto(sorted, c))
}

// writePicks sets c to the combination that has the picks.
func (u *Numbering) writePicks(c []int, picks []pick) {
	if u.counts {
		u.writeCounts(c, picks)
	} else {
		u.writeList(c, picks)
	}
}

func (u *Numbering) writeCounts(c []int, picks []pick) {
	clear(c)
	if u.mirrored {
		for _, digit := range u.digits {
			c[digit.Index] = digit.Limit
		}
	}
	for _, p := range picks {
		digit := u.digits[p.place]
		c[digit.Index] = u.mirror(p.digit, digit.Limit)
	}
}

// mostSignificantIndex returns the index of the most significant element of a sorted list, and the way on from there.
func (u *Numbering) mostSignificantIndex() (index, dir int) {
	if u.colex {
		return u.k - 1, -1
	}
	return 0, 1
}

func (u *Numbering) writeList(c []int, picks []pick) {
	index, dir := u.mostSignificantIndex()
	put := func(e, count int) {
		for range count {
			c[index] = e
			index += dir
		}
	}
	if !u.mirrored {
		for _, p := range picks {
			put(u.digits[p.place].Index, p.digit)
		}
		return
	}
	for place, digit := range slices.Backward(u.digits) {
		count := digit.Limit
		if len(picks) > 0 && picks[0].place == place {
			count -= picks[0].digit
			picks = picks[1:]
		}
		put(digit.Index, count)
	}
}

// firstPicks appends the picks of rank 0 to an empty list. They fill the
// lowest places, or if ranks are flipped the highest.
func (u *Numbering) firstPicks(picks []pick) []pick {
	place, dir := 0, 1
	if u.flip {
		place, dir = len(u.digits)-1, -1
	}
	for remaining := u.total; remaining > 0; place += dir {
		x := min(remaining, u.digits[place].Limit)
		picks = append(picks, pick{place, x})
		remaining -= x
	}
	if !u.flip {
		slices.Reverse(picks)
	}
	return picks
}

var intPool = sync.Pool{New: func() any { return new([]int) }}

// borrow returns n ints of any value, in buf or else in pooled storage, which the caller gives back.
// No call borrows more than twice the length of its combination, so the pool needs no limit of its own.
func borrow(buf *kernel.Buf, n int) (ints []int, pooled *[]int) {
	if n <= len(buf) {
		return buf[:n], nil
	}
	pooled = intPool.Get().(*[]int)
	*pooled = kernel.Resize(*pooled, n)
	return *pooled, pooled
}

func giveBack(pooled *[]int) {
	if pooled != nil {
		intPool.Put(pooled)
	}
}
