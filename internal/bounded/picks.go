package bounded

import (
	"slices"
	"sync"

	"example.com/combinadic/internal/kernel"
)

// This file turns a combination, as the caller writes it, into picks and back.
// Counts take O(n) time. A list takes O(k), or a sort if it is out of order.

// A pick is a digit above 0. In a list of picks, the most significant comes
// first.
type pick struct{ place, digit int }

// mirror returns limit-x if u is mirrored, and otherwise x. That turns a count
// into its digit, and a digit into its count.
func (u *Numbering) mirror(x, limit int) int {
	if u.mirrored {
		return limit - x
	}
	return x
}

// countedPlaces is a crossover: with fewer than countedPlaces×k places,
// counting the elements of a list beats sorting them.
const countedPlaces = 2

// This stops the build if countedPlaces is below 2. A mirrored numbering can
// have up to 2k-1 places, and only readByCounting can read its lists.
const _ = uint(countedPlaces - 2)

// readPicks returns the picks of c, and fails if c is not a combination. The
// slice picks must be empty, and its storage is reused if it has the capacity.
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

// hasShape reports whether the counts c pass the checks that reading only their
// digits would miss: c must have length n, and each count whose limit is 0 must
// be 0. It tests the latter indirectly, by checking that all the counts add up
// to k. The caller must check that the counts of the digits alone do too.
func (u *Numbering) hasShape(c []int) bool {
	return len(c) == u.n && (len(u.digits) == u.n || kernel.AddsUp(c, u.k, u.k))
}

// picksFromCounts returns the picks for counts, reusing the storage of picks.
// If u.counts is set, counts is the caller's combination; otherwise it is
// indexed by place. It fails if the count of a digit is out of range, or if
// those counts do not add up to k.
func (u *Numbering) picksFromCounts(picks []pick, counts []int) (_ []pick, ok bool) {
	// The loop stores every digit, but advances pickCount only past a pick,
	// because a branch on the digit would be unpredictable.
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

// readByCounting returns the picks of the list c, which may be in any order, by
// counting the copies of each element. It fails if c is not a combination.
func (u *Numbering) readByCounting(picks []pick, c []int) (_ []pick, ok bool) {
	var buf kernel.Buf
	counts, pooled := borrow(&buf, len(u.digits))
	defer giveBack(pooled)
	if !u.countByPlace(counts, c) {
		return picks, false
	}
	return u.picksFromCounts(picks, counts)
}

// longListCopies is a crossover: a list is long if it has more than about this
// many copies of each element on average. A long list is handled by its counts.
const longListCopies = 4

// isLongList reports whether combinations are lists, and are long by the
// measure of longListCopies.
func (u *Numbering) isLongList() bool { return !u.counts && u.k/longListCopies > len(u.digits) }

// countByPlace sets counts[p] to the number of copies in the list c of the
// element at place p. It fails if an element of c has no place.
func (u *Numbering) countByPlace(counts, c []int) (ok bool) {
	clear(counts)
	// A long list is counted a run of equal elements at a time. Adding 1 to the
	// same count again and again would take three times as long.
	if u.isLongList() {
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

// listByPlace sets c to the ascending list that has counts[p] copies of the
// element at each place p.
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

// readSorted returns the picks of the ascending list c, appended to the empty
// slice picks. It fails if an element has no place or exceeds its limit. The
// numbering must not be mirrored.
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

// readUnsorted returns the picks of a sorted copy of c. It is split out of
// readPicks so that sorted input does not pay for the buffer.
func (u *Numbering) readUnsorted(picks []pick, c []int) (_ []pick, ok bool) {
	var buf kernel.Buf
	sorted, pooled := borrow(&buf, len(c))
	defer giveBack(pooled)
	return u.readSorted(picks, kernel.SortInto(sorted, c))
}

// writePicks sets c to the combination that has the given picks.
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

// mostSignificantIndex returns the index of the most significant element of an
// ascending list, and the direction, +1 or -1, of the less significant ones.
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

// firstPicks returns the picks of rank 0, appended to the empty slice picks.
// They fill the lowest places, or the highest if u.flip is set.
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

// borrow returns n ints with arbitrary values: in buf if they fit, and
// otherwise in storage from intPool. The caller must pass pooled to giveBack
// when done. No rank or unrank borrows more than twice the length of its
// combination, so the pool needs no size limit of its own.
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
