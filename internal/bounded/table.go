package bounded

import (
	"math/bits"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/nat"
)

// A table has a row for every place, in entries of a fixed type. Those need no loop
// over their words, which makes a table several times as fast as the same rows in marks.
type table[E uint64 | nat.Uint256] struct {
	entries []E
	length  int // of a row
}

func (t *table[E]) row(place int) []E { return t.entries[place*t.length:][:t.length] }

// scanned is the crossover: among this many entries, comparing with each
// beats bisecting, as the comparisons can overlap.
const scanned = 4

// rowLength returns the length of a row in a table, which is never too short to be scanned.
func rowLength(total int) int { return max(total+1, scanned) }

func newWordTable(digits []cursor.Bin, total int) table[uint64] {
	t := table[uint64]{make([]uint64, len(digits)*rowLength(total)), rowLength(total)}
	for i := range t.row(0) {
		t.entries[i] = 1
	}
	for place, digit := range digits[:len(digits)-1] {
		nextWordRow(t.row(place+1), t.row(place), digit.Limit)
	}
	return t
}

// nextWordRow sets a row from the one before, which lacks a digit with the given limit. That digit can
// be anything up to its limit, so an entry is a sum over the row before, from limit back up to its own index.
func nextWordRow(row, before []uint64, limit int) {
	var sum uint64
	for i := range row {
		sum += before[i]
		row[i] = sum
		if i >= limit {
			sum -= before[i-limit]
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
		before, row := t.row(place), t.row(place+1)
		var sum nat.Uint256
		for i := range row {
			sum = sum.Add(before[i])
			row[i] = sum
			if i >= digit.Limit {
				sum, _ = sum.Sub(before[i-digit.Limit])
			}
		}
	}
	return t
}

// maxWordPicks is more than the picks where the count fits a uint64. With 68 digits and
// a total of 68, there would be at least C(68, 34) combinations.
const maxWordPicks = 68

// rankWord is [Numbering.Rank] by the table of words.
func (u *Numbering) rankWord(c []int) (r uint64, ok bool) {
	if u.counts {
		return u.rankWordCounts(c)
	}
	var buf [maxWordPicks]pick
	picks, ok := u.read(buf[:0], c)
	if !ok {
		return 0, false
	}
	left := u.total
	for _, p := range picks {
		row := u.word.row(p.place)
		r += row[left] - row[left-p.digit]
		left -= p.digit
	}
	return u.orient(r), true
}

// rankWordCounts is rankWord without the picks, in less than half the time. A digit of 0 adds nothing.
func (u *Numbering) rankWordCounts(c []int) (r uint64, ok bool) {
	if !u.hasShape(c) {
		return 0, false
	}
	// From the least significant digit up, at is the index of the entry for the sum of the digits so far.
	// A sum above the total strays into a later row, and so ends at the wrong index.
	entries, length, at := u.word.entries, u.word.length, 0
	for _, digit := range u.digits {
		x := u.mirror(c[digit.Index], digit.Limit)
		if uint(x) > uint(digit.Limit) || uint(at+x) >= uint(len(entries)) {
			return 0, false
		}
		r += entries[at+x] - entries[at]
		at += x + length
	}
	return u.orient(r), at == len(entries)+u.total
}

// unrankWord is the inverse of rankWord.
func (u *Numbering) unrankWord(c []int, r uint64) {
	if u.counts {
		u.unrankWordCounts(c, u.orient(r))
	} else {
		u.unrankWordList(c, u.orient(r))
	}
}

// unrankWordList sets c from the rank r of its digits.
func (u *Numbering) unrankWordList(c []int, r uint64) {
	var buf [maxWordPicks]pick
	picks := buf[:0]
	for place, left := len(u.digits)-1, u.total; left > 0; place-- {
		row := u.word.row(place)
		need := row[left] - r
		rest := bisect(row, left, min(u.digits[place].Limit, left), 0, need)
		if rest < left {
			picks = append(picks, pick{place, left - rest})
		}
		left, r = rest, row[rest]-need
	}
	u.write(c, picks)
}

// unrankWordCounts is unrankWordList for counts, in a third of the time, as they need no picks.
func (u *Numbering) unrankWordCounts(c []int, r uint64) {
	if len(u.digits) < len(c) {
		clear(c)
	}
	entries, length := u.word.entries, u.word.length
	start, left := len(entries), u.total
	for place := len(u.digits) - 1; place > 0; place-- {
		start -= length
		digit, at := u.digits[place], start+left
		need := entries[at] - r
		if digit.Limit > scanned {
			at = bisect(entries, at, min(digit.Limit, left), scanned, need)
		}
		at = start + atLeastZero(at-start-scanned)
		at += countBelow((*[scanned]uint64)(entries[at:at+scanned]), need)
		c[digit.Index] = u.mirror(left-(at-start), digit.Limit)
		left, r = at-start, entries[at]-need
	}
	c[u.digits[0].Index] = u.mirror(left, u.digits[0].Limit)
}

// bisect narrows the search for the first of some ascending entries that is at least x. That entry
// is at most span before the index end, and at most spread before the result.
// It compares by borrows, as no branch could be predicted.
func bisect(entries []uint64, end, span, spread int, x uint64) int {
	for ; span > spread; span >>= 1 {
		step := span - span>>1
		_, tooLow := bits.Sub64(entries[end-step], x, 0)
		end -= step & int(tooLow-1)
	}
	return end
}

// atLeastZero is max(0, x), which would compile to an unpredictable branch.
func atLeastZero(x int) int { return x &^ (x >> (bits.UintSize - 1)) }

// countBelow returns how many of the entries are less than x.
func countBelow(entries *[scanned]uint64, x uint64) int {
	_, a := bits.Sub64(entries[0], x, 0)
	_, b := bits.Sub64(entries[1], x, 0)
	_, c := bits.Sub64(entries[2], x, 0)
	_, d := bits.Sub64(entries[3], x, 0)
	return int(a + b + c + d)
}

// rankWide returns the rank of the digits that have the picks.
func (u *Numbering) rankWide(picks []pick) (r nat.Uint256) {
	left := u.total
	for _, p := range picks {
		row := u.wide.row(p.place)
		r, _ = r.Add(row[left]).Sub(row[left-p.digit])
		left -= p.digit
	}
	return r
}

// unrankWide is the inverse of rankWide, and appends to an empty list. It tries every place.
func (u *Numbering) unrankWide(picks []pick, r nat.Uint256) []pick {
	for place, left := len(u.digits)-1, u.total; left > 0; place-- {
		row := u.wide.row(place)
		need, _ := row[left].Sub(r)
		rest := left
		for span := min(u.digits[place].Limit, left); span > 0; span >>= 1 {
			step := span - span>>1
			_, tooFew := row[rest-step].Sub(need)
			rest -= step & int(tooFew-1)
		}
		if rest < left {
			picks = append(picks, pick{place, left - rest})
		}
		r, _ = row[rest].Sub(need)
		left = rest
	}
	return picks
}
