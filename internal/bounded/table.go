package bounded

import (
	"math/bits"
	"slices"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// A table has a row for every place, in entries of a fixed type. Those need no loop
// over their words, which makes a table several times as fast as the same rows in checkpoints.
type table[E uint64 | nat.Uint256] struct {
	entries []E
	length  int // of a row
}

func (t *table[E]) row(place int) []E { return t.entries[place*t.length:][:t.length] }

// scanLength is the crossover: among this many entries, comparing with each
// beats bisecting, as the comparisons can overlap.
const scanLength = 4

// rowLength returns the length of a row in a table, which is never too short to be scanned.
func rowLength(total int) int { return max(total+1, scanLength) }

// A wordTable is the table for entries that fit a uint64. It works on counts, in
// a third of the time that picks would take. A list becomes its counts by place.
type wordTable struct {
	table[uint64]
	digits []cursor.Bin // with the index of each in those counts

	// Let s(p) be the sum of the digits up to place p, and s(-1) = 0. Regrouping the sum that is a rank gives
	//
	//	Σ (row(p)[s(p)] - row(p)[s(p-1)])  =  Σ (row(p)[s(p)] - row(p+1)[s(p)]) - 1,
	//
	// if the row above the last counts as 0. The 1 is row(0)[0]. So deltas holds row(p)[t] - row(p+1)[t],
	// modulo 2^64, and a digit takes one look-up rather than two.
	deltas []uint64
}

func newWordTable(digits []cursor.Bin, total int, counts bool) wordTable {
	entries := len(digits) * rowLength(total)
	storage := make([]uint64, 2*entries)
	t, deltas := table[uint64]{storage[:entries], rowLength(total)}, storage[entries:]
	for i := range t.row(0) {
		t.entries[i] = 1
	}
	for place, digit := range digits[:len(digits)-1] {
		nextWordRow(t.row(place+1), t.row(place), digit.Limit)
	}
	if !counts {
		digits = slices.Clone(digits)
		for place := range digits {
			digits[place].Index = place
		}
	}
	copy(deltas, t.entries)
	for i, next := range t.entries[t.length:] {
		deltas[i] -= next
	}
	return wordTable{t, digits, deltas}
}

// shortRow is the length of the longest row of words that is kept on the stack.
const shortRow = 16

// firstWordRows returns storage for a row, and row 0. They are in bufs if those have room.
func firstWordRows(bufs *[2][shortRow]uint64, total int) (spare, row []uint64) {
	spare, row = kernel.Resize(bufs[0][:], total+1), kernel.Resize(bufs[1][:], total+1)
	for t := range row {
		row[t] = 1
	}
	return spare, row
}

// nextWordRow sets a row from the one before, which lacks a digit with the given limit. That digit can
// be anything up to its limit, so an entry is a sum over the row before, from limit back up to its own index.
func nextWordRow(row, prev []uint64, limit int) {
	var sum uint64
	for i := range row {
		sum += prev[i]
		row[i] = sum
		if i >= limit {
			sum -= prev[i-limit]
		}
	}
}

// newWideTable is newWordTable for longer entries.
func newWideTable(digits []cursor.Bin, total int) table[nat.Uint256] {
	t := table[nat.Uint256]{make([]nat.Uint256, len(digits)*rowLength(total)), rowLength(total)}
	for i := range t.row(0) {
		t.entries[i] = nat.Wide(1)
	}
	for place, digit := range digits[:len(digits)-1] {
		prev, row := t.row(place), t.row(place+1)
		var sum nat.Uint256
		for i := range row {
			sum = sum.Add(prev[i])
			row[i] = sum
			if i >= digit.Limit {
				sum, _ = sum.Sub(prev[i-digit.Limit])
			}
		}
	}
	return t
}

// rankWordList is [Numbering.Rank] for a list, by the table of words.
func (u *Numbering) rankWordList(c []int) (r uint64, ok bool) {
	var buf kernel.Buf
	counts, pooled := borrow(&buf, len(u.digits))
	defer giveBack(pooled)
	if len(c) != u.k || !u.countByPlace(counts, c) {
		return 0, false
	}
	return u.rankWordCounts(counts)
}

// rankWordCounts is [Numbering.Rank] for counts that have passed hasShape, or those of a list by place.
func (u *Numbering) rankWordCounts(c []int) (r uint64, ok bool) {
	// From the least significant digit up, at is the index of the delta for the sum of the digits so far.
	// A sum above the total strays into a later row, and so ends at the wrong index.
	deltas, length, index := u.word.deltas, u.word.length, 0
	for _, digit := range u.word.digits {
		x := u.mirror(c[digit.Index], digit.Limit)
		index += x
		if uint(x) > uint(digit.Limit) || uint(index) >= uint(len(deltas)) {
			return 0, false
		}
		r += deltas[index]
		index += length
	}
	return u.orient(r - 1), index == len(deltas)+u.total
}

// unrankWord is [Numbering.Unrank] by the table of words.
func (u *Numbering) unrankWord(c []int, r uint64) {
	if !u.counts {
		u.unrankWordList(c, r)
		return
	}
	if len(u.digits) < len(c) {
		clear(c)
	}
	u.unrankWordCounts(c, r)
}

func (u *Numbering) unrankWordList(c []int, r uint64) {
	var buf kernel.Buf
	counts, pooled := borrow(&buf, len(u.digits))
	defer giveBack(pooled)
	u.unrankWordCounts(counts, r)
	u.listByPlace(c, counts)
}

// unrankWordCounts sets the count of every digit in turn. At each place it finds the first
// entry that is at least need, which is the entry for left less the rank that remains.
func (u *Numbering) unrankWordCounts(c []int, r uint64) {
	r = u.orient(r)
	digits := u.word.digits
	rows, remaining := u.word.entries, u.total
	for place := len(digits) - 1; place > 0; place-- {
		digit, row := digits[place], rows[place*u.word.length:]
		threshold, sumBelow := row[remaining]-r, remaining
		if digit.Limit > scanLength {
			sumBelow = bisect(remaining, -1, min(digit.Limit, remaining), scanLength, func(t int) uint64 { return isLess(row[t], threshold) })
		}
		sumBelow = atLeastZero(sumBelow - scanLength)
		sumBelow += countBelow((*[scanLength]uint64)(row[sumBelow:sumBelow+scanLength]), threshold)
		c[digit.Index] = u.mirror(remaining-sumBelow, digit.Limit)
		remaining, r = sumBelow, row[sumBelow]-threshold
	}
	c[digits[0].Index] = u.mirror(remaining, digits[0].Limit)
}

// bisect is a binary search without branches, which could not be predicted. It moves the index at by up to
// span steps in the direction dir, as far as it can while tooFar returns 0 rather than 1.
// It may stop short of that by up to slack steps. It and tooFar are inlined.
func bisect(index, dir, span, slack int, tooFar func(index int) uint64) int {
	for ; span > slack; span >>= 1 {
		step := span - span>>1
		index += dir * (step & int(tooFar(index+dir*step)-1))
	}
	return index
}

// isLess returns 1 if x < y, and otherwise 0, without a branch.
func isLess(x, y uint64) uint64 {
	_, borrow := bits.Sub64(x, y, 0)
	return borrow
}

// atLeastZero is max(0, x), which would compile to an unpredictable branch.
func atLeastZero(x int) int { return x &^ (x >> (bits.UintSize - 1)) }

// countBelow returns how many of the entries are less than x. Its type stops the build unless scanLength is 4.
func countBelow(entries *[4]uint64, x uint64) int {
	_, a := bits.Sub64(entries[0], x, 0) // isLess would make this too large to inline
	_, b := bits.Sub64(entries[1], x, 0)
	_, c := bits.Sub64(entries[2], x, 0)
	_, d := bits.Sub64(entries[3], x, 0)
	return int(a + b + c + d)
}

// rankWide returns the rank of the digits that have the picks.
func (u *Numbering) rankWide(picks []pick) (r nat.Uint256) {
	remaining := u.total
	for _, p := range picks {
		row := u.wide.row(p.place)
		r, _ = r.Add(row[remaining]).Sub(row[remaining-p.digit])
		remaining -= p.digit
	}
	return r
}

// unrankWide is the inverse of rankWide, and appends to an empty list. It tries every place.
func (u *Numbering) unrankWide(picks []pick, r nat.Uint256) []pick {
	for place, remaining := len(u.digits)-1, u.total; remaining > 0; place-- {
		row := u.wide.row(place)
		threshold, _ := row[remaining].Sub(r)
		sumBelow := bisect(remaining, -1, min(u.digits[place].Limit, remaining), 0, func(t int) uint64 {
			_, borrow := row[t].Sub(threshold)
			return borrow
		})
		if sumBelow < remaining {
			picks = append(picks, pick{place, remaining - sumBelow})
		}
		r, _ = row[sumBelow].Sub(threshold)
		remaining = sumBelow
	}
	return picks
}
