package bounded

import (
	"math/bits"

	"example.com/combinadic/internal/nat"
)

// A table has the rows of all the digits. With entries of more than 256 bits, no table would fit 1 MiB.

type tableRow[E uint64 | nat.Uint256] struct {
	entries      []E
	terms        []E // for ranking, in a word table
	index, limit int // of the element
	span         int // the largest value of the digit
}

// least returns max(0, left-limit): what remains of left if the digit of this row is
// as large as it can be. The built-in max would compile to an unpredictable branch.
func (row *tableRow[E]) least(left int) int {
	rest := left - row.limit
	return rest &^ (rest >> (bits.UintSize - 1))
}

// rowOverhead bounds the bytes that a table row takes besides its entries.
const rowOverhead = 96

// newTable divides the whole row in m down into the rows of the digits.
func newTable[E uint64 | nat.Uint256](u *Numbering, m *rowMaker, convert func(nat.Nat) E) []tableRow[E] {
	n := u.total + 2
	rows, entries := make([]tableRow[E], len(u.indices)), make([]E, len(u.indices)*n)
	for j, i := range u.indices {
		limit := u.limits[i]
		rows[j] = tableRow[E]{entries: entries[j*n:][:n], index: i, limit: limit, span: min(limit, u.total)}
		m.drop(limit, u.total)
		for t := range n {
			rows[j].entries[t] = convert(m.entry(t))
		}
	}
	return rows
}

// rankWord returns the rank of the counts c, and fails if they are not a combination.
// It does not read the counts whose limit is 0.
func (u *Numbering) rankWord(c []int) (r uint64, ok bool) {
	rows, left := u.wordTable, u.total
	if len(c) != len(u.limits) {
		return 0, false
	}
	for j := range rows {
		row := &rows[j]
		d := u.digit(c[row.index], row.limit)
		left -= d
		if uint(d) > uint(row.limit) || uint(left) >= uint(len(row.terms)) {
			return 0, false
		}
		r += row.terms[left]
	}
	return r, left == 0
}

// addTerms makes ranking take one look-up for each digit instead of two. Digit j adds
// row[left] to the rank, where left is what remains after it, and digit j+1 takes
// away an entry that depends on the same left. A term is the two together, with the
// flip applied. Terms may wrap, but their sum is the rank.
func (u *Numbering) addTerms() {
	n := u.total + 1
	terms := make([]uint64, len(u.wordTable)*n)
	for j := range u.wordTable {
		row := &u.wordTable[j]
		row.terms = terms[j*n:][:n]
		for left := range n {
			term := row.entries[left]
			if j+1 < len(u.wordTable) {
				next := &u.wordTable[j+1]
				term -= next.entries[next.least(left)]
			}
			if j == 0 {
				term = u.orient(term - row.entries[row.least(u.total)])
			} else if u.flip {
				term = -term
			}
			row.terms[left] = term
		}
	}
}

// scanDigits is the crossover: among fewer values of a digit than this, comparing the
// rank with each entry beats bisecting, as the comparisons can overlap.
const scanDigits = 8

// unrankWord is the inverse of rankWord. For each digit it finds the last entry that
// is at most the rank. It compares by borrows, as no branch could be predicted.
func (u *Numbering) unrankWord(c []int, r uint64) {
	r, left := u.orient(r), u.total
	for j := range u.wordTable {
		row := &u.wordTable[j]
		entries, rest, span := row.entries, row.least(left), row.span
		r += entries[rest]
		for ; span >= scanDigits; span /= 2 {
			_, over := bits.Sub64(r, entries[rest+span-span/2], 0)
			rest += (span - span/2) & int(over-1)
		}
		last := uint64(rest + span)
		for ; span > 0; span-- {
			_, over := bits.Sub64(r, entries[rest+span], 0)
			last, _ = bits.Sub64(last, 0, over)
		}
		r -= entries[last]
		c[row.index], left = u.digit(left-int(last), row.limit), int(last)
	}
}

// rankWide returns the rank of the digits of the valid counts c.
func (u *Numbering) rankWide(c []int) (r nat.Uint256) {
	left := u.total
	for j := range u.wideTable {
		row := &u.wideTable[j]
		r, _ = r.Sub(row.entries[row.least(left)])
		left -= u.digit(c[row.index], row.limit)
		r = r.Add(row.entries[left])
	}
	return r
}

// unrankWide is the inverse of rankWide.
func (u *Numbering) unrankWide(c []int, r nat.Uint256) {
	left := u.total
	for j := range u.wideTable {
		row := &u.wideTable[j]
		rest := row.least(left)
		r = r.Add(row.entries[rest])
		for span := row.span; span > 0; span /= 2 {
			_, over := r.Sub(row.entries[rest+span-span/2])
			rest += (span - span/2) & int(over-1)
		}
		r, _ = r.Sub(row.entries[rest])
		c[row.index], left = u.digit(left-rest, row.limit), rest
	}
}
