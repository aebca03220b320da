package combinadic

import (
	"fmt"
	"math/bits"
)

// RankMask returns the rank of the combination whose elements are the k set
// bits of mask. Bit 0 is the smallest element of s, whatever its base. In
// [Colex] order, masks ascend with their ranks.
//
// Masks need n <= 64 and no [Repetition].
func (s *Space) RankMask(mask uint64) (uint64, error) {
	if t := s.masks; t != nil {
		if r, ok := t.rank(mask); ok {
			return s.base + s.flipWord(r), nil
		}
	}
	if err := s.maskError(mask); err != nil {
		return 0, err
	}
	return s.base, nil // k is 0
}

// UnrankMask returns the combination at position r as a mask.
// It is the inverse of [Space.RankMask].
func (s *Space) UnrankMask(r uint64) (uint64, error) {
	switch {
	case s.masks != nil && s.holds(r):
		return s.masks.unrank(s.flipWord(r - s.base)), nil
	case !s.hasMasks():
		return 0, s.maskError(0)
	case !s.holds(r):
		return 0, s.rankError(bigUint(r))
	}
	return 0, nil // k is 0
}

func (s *Space) hasMasks() bool { return s.n <= 64 && !s.opts.has(Repetition) }

// maskError returns nil only if mask is a combination of s.
func (s *Space) maskError(mask uint64) error {
	switch ones := bits.OnesCount64(mask); {
	case !s.hasMasks():
		return fmt.Errorf("%w: masks need n <= 64 and no Repetition, and this space is %s", ErrArgument, s.String())
	case ones != s.k:
		return fmt.Errorf("%w: mask %#x has %d bits set, want %d", ErrCombination, mask, ones, s.k)
	case bits.Len64(mask) > s.n:
		return fmt.Errorf("%w: mask %#x has bit %d set, want only the low %d bits", ErrCombination, mask, bits.Len64(mask)-1, s.n)
	}
	return nil
}

// A maskTable is a table arranged for masks, which would otherwise be slower
// than slices for having to become one.
type maskTable struct {
	rows    []tableRow
	terms   [][64]uint64 // row i is for the i-th set bit from the bottom, by its lowSlot
	bit     [64]uint64   // of offset d in row i, at index d+i
	outside uint64       // the bits that are not elements
}

// lowSlot maps the position of the lowest set bit one to one onto 0..63, by a
// de Bruijn sequence. On some processors it is faster than bits.TrailingZeros64.
func lowSlot(mask uint64) uint64 { return (mask ^ (mask - 1)) * 0x03f79d71b4cb0a89 >> 58 }

func newMaskTable(t *table, n int) *maskTable {
	m := &maskTable{rows: t.rows, terms: make([][64]uint64, len(t.rows)), outside: ^uint64(0) << n}
	for x := range n {
		m.bit[x] = 1 << ((x ^ t.mirror) + n&t.mirror)
	}
	for i, row := range t.rows {
		terms := &m.terms[row.index]
		for d, bit := range m.bit[i:][:t.width] {
			terms[lowSlot(bit)] = row.entries[d]
		}
	}
	return m
}

// rank returns the colex rank of mask, unless it is not a combination.
func (t *maskTable) rank(mask uint64) (r uint64, ok bool) {
	ok = bits.OnesCount64(mask) == len(t.terms) && mask&t.outside == 0
	terms := t.terms
	for ; len(terms) > 2; terms = terms[2:] {
		rest := mask & (mask - 1)
		r += terms[0][lowSlot(mask)] + terms[1][lowSlot(rest)]
		mask = rest & (rest - 1)
	}
	if len(terms) > 1 {
		r += terms[1][lowSlot(mask&(mask-1))]
	}
	return r + terms[0][lowSlot(mask)], ok
}

func (t *maskTable) unrank(r uint64) (mask uint64) {
	var d int
	rows := t.rows
	for i := len(rows) - 1; i >= firstGuided; i-- {
		d, r = rows[i].take(r)
		mask |= t.bit[uint(d+i)%64]
	}
	if len(rows) > 1 {
		d, r = takePair(r)
		mask |= t.bit[uint(d+1)%64]
	}
	return mask | t.bit[r%64]
}
