package bounded

import (
	"math/bits"
	"slices"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// The count is row[total] - row[total-1], in the row for the place above all
// the digits. No entry of any row exceeds that row[total], so its length in
// bits decides which methods are possible.

// setCount sets u.count, u.lastRank and u.width, and returns the length in bits
// of the longest entry of any row. terms may be nil.
func (u *Numbering) setCount(size Size, terms *termLists) (entryBits int) {
	if max(len(u.digits), u.total) < wordCounting {
		entryBits = u.countInWords()
	} else {
		entryBits = u.countInNats(size, terms)
	}
	u.width = (entryBits + nat.WordBits - 1) / nat.WordBits
	u.lastRank = u.count.Uint64At(0) - 1
	return entryBits
}

// wordCounting is a crossover: if the number of digits and the total are both
// below it, setCount counts in uint64s, which saves a third of the time of New.
var wordCounting = shortRow

// This stops the build unless every entry in countInWords fits a uint64. No
// entry exceeds C(len(digits)+total, total).
const _ = uint(binom.MaxWordTerms - shortRow)

// countInWords sets u.count by computing every row in uint64s. It returns the
// length in bits of the longest entry.
func (u *Numbering) countInWords() (entryBits int) {
	var bufs [2][shortRow]uint64
	prev, row := firstWordRows(&bufs, u.total)
	for _, digit := range u.digits {
		prev, row = row, prev
		nextWordRow(row, prev, digit.Limit)
	}
	count := row[u.total]
	if u.total > 0 {
		count -= row[u.total-1]
	}
	u.count = u.count.SetUint64(count)
	return bits.Len64(row[u.total])
}

// countInNats sets u.count in long numbers: from terms, or if terms is nil by
// making the row above all the digits. It returns the length in bits of the
// longest entry.
func (u *Numbering) countInNats(size Size, terms *termLists) (entryBits int) {
	s := u.newSearch()
	defer s.release()
	entry := s.rows.entryAt
	if terms != nil {
		s.terms.lists, s.terms.width = terms, 0
		s.terms.seek(len(u.digits), u.total)
		entry = s.terms.entry
	} else {
		var buf kernel.Buf
		all := histogram(kernel.Resize(buf[:], histogramLength(u.digits, u.total)))
		all.add(u.digits, 1)
		s.rows.width = int(size.entryWords) * 64 / nat.WordBits
		s.rows.makeRow(s.rows.planRow(u.total+1, all))
	}
	u.count = slices.Clone(entry(u.total).Norm())
	entryBits = u.count.BitLen()
	if u.total > 0 {
		u.count = u.count.Sub(entry(u.total - 1).Norm())
	}
	return entryBits
}
