package bounded

import (
	"math/bits"
	"slices"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/nat"
)

// With few digits an entry needs no row. Multiplied out, the factors
// 1 - x^(limit+1) of d digits are at most 2^d terms ±x^shift. The ways for those
// digits to add up to at most t are then the sum of ±C(t-shift+d, d): by inclusion
// and exclusion, each term counts the ways in which some digits pass their limits.

// FewDigits is the most digits for which terms are used. Up to that many,
// time and memory follow the length of the total, not its size.
const FewDigits = 10

// termPercent is the crossover: one possible term, at one probe of a bisection,
// costs this percentage of one word of a row.
var termPercent = 100

// suitsTerms reports whether terms are faster than rows.
func (size Size) suitsTerms() bool {
	termWork := uint64(termPercent*bits.Len(uint(size.Total))) << size.Digits / 100
	return size.Digits <= FewDigits && uint64(size.Total) > termWork/size.Words
}

type term struct {
	shift    int
	negative bool
}

// expand returns the terms of the last 0, 1, 2, ... digits.
// It leaves out those with a shift above the total, which count nothing.
func (u *Numbering) expand() [][]term {
	terms := []term{{}}
	lists := [][]term{terms}
	for _, i := range slices.Backward(u.indices) {
		limit := u.limits[i]
		for _, t := range terms {
			if limit < u.total-t.shift {
				terms = append(terms, term{t.shift + limit + 1, !t.negative})
			}
		}
		lists = append(lists, terms)
	}
	return lists
}

// sumUpTo returns the number of ways for the digits of m to add up to at most total.
// The sum wraps at the width on the way, which does no harm as the result fits.
func (m *rowMaker) sumUpTo(total int) nat.Nat {
	digits := len(m.terms) - 1
	m.row = m.row[:0].Pad(m.width)
	for _, t := range m.terms[digits] {
		if t.shift > total {
			continue
		}
		m.spare = binom.Shape{M: total - t.shift, K: digits}.CountNat(m.spare).Pad(m.width)
		if t.negative {
			nat.SubWords(m.row, m.spare[:m.width])
		} else {
			nat.AddWords(m.row, m.spare[:m.width])
		}
	}
	return m.row
}
