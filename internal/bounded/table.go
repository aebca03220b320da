package bounded

import (
	"math/bits"
	"slices"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// A table stores the row of every place, in entries of a fixed size. Arithmetic
// on such entries needs no loop over their words, which makes a table several
// times as fast as the same rows in checkpoints.
type table[E uint64 | nat.Uint256] struct {
	entries []E
	length  int // the number of entries in a row
}

func (t *table[E]) row(place int) []E { return t.entries[place*t.length:][:t.length] }

// scanLength is a crossover: among this many entries, comparing with each beats
// bisecting, as the processor can overlap the comparisons.
const scanLength = 4

// rowLength returns the number of entries in a row of a table. It is at least
// scanLength, so that a scan stays within the row.
func rowLength(total int) int { return max(total+1, scanLength) }

// A wordTable is a table whose entries fit a uint64. It works directly on
// counts, which takes a third of the time that going through picks would. A
// list is first turned into counts that are indexed by place.
type wordTable struct {
	table[uint64]

	// digits is Numbering.digits, except that for lists each Index is replaced
	// by the place. Either way, the count of a digit is at its Index.
	digits []cursor.Bin

	// deltas holds row(p)[t] - row(p+1)[t], modulo 2^64, where the row above
	// the last counts as 0. With it, ranking takes one look-up for each digit
	// rather than two. Let s(p) be the sum of the digits up to place p, and
	// s(-1) = 0. Regrouping the sum of the prices gives
	//
	//	rank = Σ (row(p)[s(p)] - row(p)[s(p-1)])
	//	     = Σ (row(p)[s(p)] - row(p+1)[s(p)]) - 1,
	//
	// where the 1 is row(0)[0].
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

// shortRow is the length of the longest row of uint64s that stays on the stack.
const shortRow = 16

// firstWordRows returns spare storage for a row, and row 0, each with total+1
// entries. Both are in bufs if they fit.
func firstWordRows(bufs *[2][shortRow]uint64, total int) (spare, row []uint64) {
	spare, row = kernel.Resize(bufs[0][:], total+1), kernel.Resize(bufs[1][:], total+1)
	for t := range row {
		row[t] = 1
	}
	return spare, row
}

// nextWordRow computes row from prev, the row of the place below, whose digit
// has the given limit. That digit can be anything from 0 to limit, so
//
//	row[i] = prev[i] + prev[i-1] + ... + prev[max(0, i-limit)].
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

// newWideTable returns the table of the rows for digits, with entries of 256
// bits. It computes each row by the formula of nextWordRow.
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

// rankWordList returns the rank of the list c, by the word table. It fails if c
// is not a combination.
func (u *Numbering) rankWordList(c []int) (r uint64, ok bool) {
	var buf kernel.Buf
	counts, pooled := borrow(&buf, len(u.digits))
	defer giveBack(pooled)
	if len(c) != u.k || !u.countByPlace(counts, c) {
		return 0, false
	}
	return u.rankWordCounts(counts)
}

// rankWordCounts returns the rank of the counts c, by the word table, and fails
// if they are not a combination. c is either the caller's counts, which must
// have passed hasShape, or the counts of a list indexed by place.
func (u *Numbering) rankWordCounts(c []int) (r uint64, ok bool) {
	// The loop goes from place 0 up. At each look-up, index is place×length
	// plus the sum of the digits so far. A sum above the total may stray into a
	// later row, but then the final index is wrong, and the last line rejects
	// it.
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

// unrankWord sets c to the combination at rank r, by the word table.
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

// unrankWordCounts sets the count in c of every digit, for the combination at
// rank r. At each place, from the highest down, it finds the first entry of the
// row that is at least the threshold, row[remaining] - r. The index of that
// entry is the sum of the lower digits, which gives the digit at the place.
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

// bisect returns the farthest of index, index+dir, ..., index+span×dir at which
// tooFar returns 0 rather than 1, or an index up to slack steps short of that.
// It is a binary search without branches, which would be unpredictable. The
// compiler inlines both bisect and tooFar.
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

// atLeastZero returns max(0, x). The built-in max would compile to an
// unpredictable branch.
func atLeastZero(x int) int { return x &^ (x >> (bits.UintSize - 1)) }

// countBelow returns how many of the entries are less than x. The type of
// entries stops the build unless scanLength is 4.
func countBelow(entries *[4]uint64, x uint64) int {
	_, a := bits.Sub64(entries[0], x, 0) // isLess would make this too large to inline
	_, b := bits.Sub64(entries[1], x, 0)
	_, c := bits.Sub64(entries[2], x, 0)
	_, d := bits.Sub64(entries[3], x, 0)
	return int(a + b + c + d)
}

// rankWide returns the sum of the prices of picks, by the wide table. That is
// the rank before any flip.
func (u *Numbering) rankWide(picks []pick) (r nat.Uint256) {
	remaining := u.total
	for _, p := range picks {
		row := u.wide.row(p.place)
		r, _ = r.Add(row[remaining]).Sub(row[remaining-p.digit])
		remaining -= p.digit
	}
	return r
}

// unrankWide returns the picks whose prices add up to r, appended to the empty
// slice picks. It tries every place in turn, in the wide table.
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
