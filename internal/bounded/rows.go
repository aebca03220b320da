package bounded

import (
	"slices"
	"sort"
	"sync"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// A row is a polynomial, cut off after the total: x/(1-x) times, for each digit
// that it covers, 1 + x + ... + x^limit, which is (1 - x^(limit+1)) / (1-x).
// So a digit is multiplied in or divided out by two passes of additions, and
// without a table a call keeps one row and divides out a digit at a time.
//
// The entries of a row lie side by side with equal widths. None overflows or
// goes below zero, so a pass can treat them all as one long number.

// A rowMaker holds one row, and storage for the next.
type rowMaker struct {
	row, spare nat.Nat
	width      int
}

// scale multiplies the first n entries by (1 - x^up) / (1 - x^down), and drops the rest.
func (m *rowMaker) scale(n, up, down int) {
	from, to := m.row[:n*m.width], m.spare[:n*m.width]
	if up != down {
		up, down = min(up, n)*m.width, min(down, n)*m.width
		copy(to, from)
		nat.SubWords(to[up:], from[:len(to)-up])
		nat.AddWords(to[down:], to[:len(to)-down]) // reads what it has just written
		m.row, m.spare = to, from
	}
}

var rowMakers = sync.Pool{New: func() any { return new(rowMaker) }}

// maxPooledWords keeps a large call from leaving its rows behind.
const maxPooledWords = 1 << 20

func (m *rowMaker) release() {
	if cap(m.row) <= maxPooledWords {
		rowMakers.Put(m)
	}
}

// wholeRow returns a maker that holds the row for all the digits. The caller releases it.
func (u *Numbering) wholeRow(width int) *rowMaker {
	n := u.total + 2
	m := rowMakers.Get().(*rowMaker)
	m.row, m.spare, m.width = kernel.Resize(m.row, n*width), kernel.Resize(m.spare, n*width), width
	if u.whole != nil {
		copy(m.row, u.whole)
		return m
	}
	clear(m.row)
	for t := 1; t < n; t++ {
		m.row[t*width] = 1
	}
	for _, limit := range u.limits {
		m.scale(n, min(limit, u.total)+1, 1)
	}
	return m
}

// drop divides out the next digit, which leaves its row as far as left+1.
func (m *rowMaker) drop(limit, left int) { m.scale(left+2, 1, min(limit, left)+1) }

func (m *rowMaker) entry(t int) nat.Nat { return m.row[t*m.width:][:m.width] }

// buildRows counts, given a bound on the width, and keeps what fits in room bytes.
func (u *Numbering) buildRows(width, room int) {
	n, m := u.total+2, u.wholeRow(width)
	defer m.release()
	u.count = slices.Clone(m.entry(n - 1)).Sub(m.entry(n - 2))
	u.width = len(m.entry(n - 1).Norm())
	count, _ := u.count.Uint64()
	u.last = count - 1

	switch {
	case u.width*nat.WordBits <= 64 && len(u.limits) <= room/16/(n+rowOverhead/16):
		u.wordTable = newTable(u, m, func(entry nat.Nat) uint64 {
			low, _ := entry[:64/nat.WordBits].Uint64()
			return low
		})
		u.addTerms()
	case u.width*nat.WordBits <= 256 && len(u.limits) <= room/32/(n+rowOverhead/32):
		u.wideTable = newTable(u, m, func(entry nat.Nat) nat.Uint256 { return entry.Norm().Uint256() })
	case u.width <= room/n/(nat.WordBits/8):
		u.whole = make(nat.Nat, 0, n*u.width)
		for t := range n {
			u.whole = append(u.whole, m.entry(t)[:u.width]...)
		}
	}
}

// rankByRows returns the rank of the valid counts c without a table. It uses z if that has room.
func (u *Numbering) rankByRows(z nat.Nat, c []int) nat.Nat {
	m, r := u.wholeRow(u.width), z[:0].Pad(u.width)
	defer m.release()
	for j, left := 0, u.total; left > 0; j++ {
		limit := u.limit(j)
		m.drop(limit, left)
		rest := left - u.digit(c[u.index(j)], limit)
		nat.AddWords(r, m.entry(rest))
		nat.SubWords(r, m.entry(max(0, left-limit)))
		left = rest
	}
	return r.Norm()
}

// unrankByRows is the inverse of rankByRows. It overwrites r.
func (u *Numbering) unrankByRows(c []int, r nat.Nat) {
	m, left := u.wholeRow(u.width), u.total
	defer m.release()
	r = r.Pad(u.width)
	for j := range c {
		limit := u.limit(j)
		m.drop(limit, left)
		least := max(0, left-limit)
		nat.AddWords(r, m.entry(least))
		rest := least + sort.Search(left-least, func(i int) bool { return r.Less(m.entry(least + i + 1)) })
		nat.SubWords(r, m.entry(rest))
		c[u.index(j)], left = u.digit(left-rest, limit), rest
	}
}
