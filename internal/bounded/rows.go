package bounded

import (
	"slices"
	"sort"
	"sync"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// The entries of a row are the coefficients of a power series: x/(1-x), times a
// factor for each digit that the row covers. That factor is 1 + x + ... + x^limit,
// or (1 - x^(limit+1)) / (1-x), so two passes of additions multiply it in or divide
// it out. Without a table, a call keeps one row and divides out a digit at a time.
//
// The entries of a row lie side by side with equal widths. No entry overflows
// or goes below zero, so a pass can treat them all as one long number.

// A rowMaker gives the entries of the row for the digits that it still covers.
type rowMaker struct {
	row, spare nat.Nat // the row, and storage for the next
	width      int     // of an entry, in words

	// If terms is set there is no row, and entries are computed from the last of these lists.
	terms [][]term
}

// scale multiplies the first n entries by (1 - x^up) / (1 - x^down), and drops the rest.
func (m *rowMaker) scale(n, up, down int) {
	from, to := m.row[:n*m.width], m.spare[:n*m.width]
	if up != down {
		up, down = min(up, n)*m.width, min(down, n)*m.width
		copy(to, from)
		nat.SubWords(to[up:], from[:len(to)-up])
		nat.AddWords(to[down:], to[:len(to)-down]) // reading what it has just written makes this a division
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
	m := rowMakers.Get().(*rowMaker)
	m.width, m.terms = width, u.terms
	if u.terms != nil {
		return m
	}
	n := u.total + 2
	m.row, m.spare = kernel.Resize(m.row, n*width), kernel.Resize(m.spare, n*width)
	if u.whole != nil {
		copy(m.row, u.whole)
		return m
	}
	clear(m.row)
	for t := 1; t < n; t++ {
		m.row[t*width] = 1
	}
	for _, i := range u.indices {
		m.scale(n, min(u.limits[i], u.total)+1, 1)
	}
	return m
}

// drop divides out the next digit. The row of that digit is then valid up to entry left+1.
func (m *rowMaker) drop(limit, left int) {
	if m.terms == nil {
		m.scale(left+2, 1, min(limit, left)+1)
	} else {
		m.terms = m.terms[:len(m.terms)-1]
	}
}

// entry returns entry t, padded to the width. It is valid until the next call.
func (m *rowMaker) entry(t int) nat.Nat {
	if m.terms != nil {
		return m.sumUpTo(t - 1)
	}
	return m.row[t*m.width:][:m.width]
}

// buildRows counts, and chooses how calls will find their entries: from a table of
// up to room bytes, from terms, from a stored row, or from a row built afresh.
func (u *Numbering) buildRows(size Size, room int) {
	hasRoom := func(entryBytes int) bool {
		return u.total < room && len(u.indices) <= room/(entryBytes*(u.total+2)+rowOverhead)
	}
	if !hasRoom(16) && size.suitsTerms() {
		u.terms = u.expand()
	}
	m := u.wholeRow(int(size.Words) * 64 / nat.WordBits)
	defer m.release()
	upToTotal := slices.Clone(m.entry(u.total + 1)) // with terms this index may wrap, but entry undoes that
	u.width = len(upToTotal.Norm())
	u.count = upToTotal.Sub(m.entry(u.total))
	u.last = u.count.Uint64At(0) - 1

	switch n := u.total + 2; {
	case u.terms != nil:
	case u.width*nat.WordBits <= 64 && hasRoom(16):
		u.wordTable = newTable(u, m, func(entry nat.Nat) uint64 { return entry.Uint64At(0) })
		u.addTerms()
	case u.width*nat.WordBits <= 256 && hasRoom(32):
		u.wideTable = newTable(u, m, nat.Nat.Uint256)
	case u.width <= room/n/(nat.WordBits/8):
		u.whole = make(nat.Nat, 0, n*u.width)
		for t := range n {
			u.whole = append(u.whole, m.entry(t)[:u.width]...)
		}
	}
}

// rankByRows returns the rank of the valid counts c without a table. It uses z if z has room.
func (u *Numbering) rankByRows(z nat.Nat, c []int) nat.Nat {
	m, r := u.wholeRow(u.width), z[:0].Pad(u.width)
	defer m.release()
	for j, left := 0, u.total; left > 0; j++ {
		i := u.indices[j]
		limit := u.limits[i]
		m.drop(limit, left)
		rest := left - u.digit(c[i], limit)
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
	for _, i := range u.indices {
		limit := u.limits[i]
		m.drop(limit, left)
		least := max(0, left-limit)
		nat.AddWords(r, m.entry(least))
		rest := least + sort.Search(left-least, func(more int) bool { return r.Less(m.entry(least + more + 1)) })
		nat.SubWords(r, m.entry(rest))
		c[i], left = u.digit(left-rest, limit), rest
	}
}
