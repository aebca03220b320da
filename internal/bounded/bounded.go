// Package bounded counts, ranks and steps the multisets in which each element
// has a limit of its own. Ranks count from 0 here.
//
// For example, let the elements 0, 1, 2 and 3 have the limits 2, 0, 2 and 2,
// and choose k = 3 of them, in Colex order. Our combination is the list 2 2 3.
//
// An element whose limit is 0 is dropped at the start. Every remaining element
// has a digit: its number of copies in the combination. The digits are numbered
// by place, from the least significant. Their sum, the total, is the same in
// every combination. A digit above 0 is called a pick, and only the picks add
// to a rank:
//
//	element   3  2  0
//	place     2  1  0
//	digit     1  2  0    the picks are 1 at place 2, and 2 at place 1
//
// Let entry t of row p be the number of ways in which the digits below place p
// can add up to at most t:
//
//	t       0  1  2  3
//	row 0   1  1  1  1
//	row 1   1  2  3  3
//	row 2   1  3  6  8
//
// A combination comes before ours if the two agree above some place, and it has
// the smaller digit at that place. So ours must have a pick there. Let
// remaining be the sum of our digits from that place down. Then the row of the
// place gives the number of such combinations:
//
//	row[remaining] - row[remaining-digit]
//
// Call that number the price of the digit. The rank is the sum of the prices of
// the picks: 8-6 in row 2, and 3-1 in row 1, which makes 4. A rank can pay for
// a digit if it is at least the price. Unranking finds the picks in turn: the
// highest place at which the rank can pay for a digit of 1, and then the
// largest digit that it can pay for there. It subtracts that price, and
// repeats. This is Cover's method ("Enumerative source encoding", 1973).
//
// In Lex the lowest element is the most significant. Lex also flips the rank,
// that is, counts it from the other end, and Reverse flips it in either order,
// as in package kernel. If k is more than half the sum of the limits, each
// digit is instead the limit of its element minus its number of copies. That
// mirror image flips the rank once more. It keeps the total small, so that
// choosing all but a few elements has only a few picks.
//
// The methods differ in where they find an entry of a row. The code in
// choose.go selects one of them, by the estimates of time in estimate.go:
//
//	plain.go         nowhere: the space is plain, that is, package kernel can
//	                 rank it once its limits of 0 are dropped
//	table.go         in a table of all the rows, with entries of up to 64 or
//	                 256 bits
//	columns.go       in a transposed table of prices, so that a few picks are
//	                 found by bisection
//	checkpoints.go   in a row made from the nearest stored row, by the
//	                 arithmetic of rows.go
//	terms.go         in a sum of binomials, whose number grows with the limits
//	                 that bind, which are those below the total
//
// The last two methods share the rank and unrank of search.go.
//
// A crossover is a tuning value: the size at which one way of doing something
// becomes faster than another.
package bounded

import (
	"math/big"
	"slices"
	"sort"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// A Numbering pairs the combinations with their ranks. It is safe for
// concurrent use.
type Numbering struct {
	n, k   int
	colex  bool
	counts bool // a combination is written as counts rather than as a list of elements

	// digits is indexed by place. If combinations are lists, digit.Index is the
	// element of the digit. If they are counts, that element has the count
	// c[digit.Index] in a combination c.
	digits []cursor.Bin
	places []int // the place of each element, or noPlace; nil with counts

	total    int  // the sum of the digits, or -1 if there is no combination
	mirrored bool // each digit is its limit minus the number of copies
	flip     bool // a rank is the last rank minus the sum of the prices

	// Of the fields after method, only the one that the method uses is set.
	method      method
	plain       *kernel.Plain
	columns     []column
	word        wordTable
	wide        table[nat.Uint256]
	checkpoints *checkpoints
	terms       *termLists

	// The method byPlain does not use these three fields.
	count    nat.Nat
	lastRank uint64 // count-1, if that fits
	width    int    // the length in words of the longest entry of any row

	// Only the cursor that matches the field counts is set. It is a template:
	// Next and each walk step a copy of it.
	countsCursor cursor.Counts
	listCursor   listCursor
}

// noPlace is the place of an element whose limit is 0.
const noPlace = -1

// New returns the numbering of the multisets of k elements under the given
// limits. If counts is set, a combination is written as counts rather than as a
// list. The size must be the result of [SizeOf] for limits and k. The tables
// take at most maxBytes, which must not exceed [kernel.MaxTableBytes].
func New(limits []int, k int, size Size, conv kernel.Convention, counts bool, maxBytes int) *Numbering {
	u := &Numbering{n: len(limits), k: k, colex: conv.Colex, counts: counts, total: size.Total}
	if counts {
		conv.Lowest = 0
	}
	u.setDigits(limits, size.DigitCount, conv.Lowest)
	if size.Total < 0 {
		return u
	}
	u.mirrored = size.Total < k
	u.flip = conv.Flips() != u.mirrored
	if counts {
		u.countsCursor = cursor.NewCounts(u.digits, conv.Flips())
	} else {
		u.listCursor = u.newListCursor(conv.Flips())
	}
	u.prepare(size, conv, maxBytes)
	return u
}

// setDigits sets u.digits and, for lists, u.places. It cuts each limit down to
// k and skips those that are then 0, so that no later code sees a limit of 0.
// digitCount is the number of limits that remain, and lowest is the element
// that limits[0] belongs to.
func (u *Numbering) setDigits(limits []int, digitCount, lowest int) {
	u.digits = make([]cursor.Bin, 0, digitCount)
	for i, limit := range limits {
		if limit = min(limit, u.k); limit > 0 {
			u.digits = append(u.digits, cursor.Bin{Index: lowest + i, Limit: limit})
		}
	}
	if !u.colex {
		slices.Reverse(u.digits)
	}
	if u.counts {
		return
	}
	u.places = slices.Repeat([]int{noPlace}, lowest+len(limits))
	for place, digit := range u.digits {
		u.places[digit.Index] = place
	}
}

// N returns the number of limits.
func (u *Numbering) N() int { return u.n }

// K returns the number of elements in a combination.
func (u *Numbering) K() int { return u.k }

// Limit returns the limit of an element, cut down to k. If combinations are
// lists, index is the element itself. If they are counts, index is the position
// of its count, and Limit takes a binary search.
func (u *Numbering) Limit(index int) int {
	place := u.placeOf(index)
	if u.counts {
		nth, found := sort.Find(len(u.digits), func(nth int) int { return index - u.digits[u.ordinal(nth)].Index })
		if found {
			place = u.ordinal(nth)
		}
	}
	if place == noPlace {
		return 0
	}
	return u.digits[place].Limit
}

// placeOf returns the place of the element e of a list, or noPlace if e is out
// of range or has a limit of 0.
func (u *Numbering) placeOf(e int) int {
	if uint(e) >= uint(len(u.places)) {
		return noPlace
	}
	return u.places[e]
}

// ordinal returns the position of the digit at place when the digits are sorted
// by ascending element. It is its own inverse, so it also turns such a position
// into a place.
func (u *Numbering) ordinal(place int) int {
	if u.colex {
		return place
	}
	return len(u.digits) - 1 - place
}

// WordCount returns the number of combinations, and whether it fits a uint64.
func (u *Numbering) WordCount() (count uint64, fits bool) {
	if u.method == byPlain {
		return u.plain.Lists.Count()
	}
	return u.count.Uint64()
}

// Count returns the number of combinations. The caller must not modify it.
func (u *Numbering) Count() nat.Nat {
	if u.method == byPlain {
		return u.plain.Lists.CountNat(nil)
	}
	return u.count
}

// Bits returns bounds such that 2^lo <= count <= 2^hi. The count must not be 0.
func (u *Numbering) Bits() (lo, hi uint64) {
	if u.method == byPlain {
		return u.plain.Lists.Shape().Bits()
	}
	length := uint64(u.count.BitLen())
	return length - 1, length
}

// orient returns count-1-r if u.flip is set, and otherwise r. That turns the
// sum of the prices into the rank in the caller's order, and back.
func (u *Numbering) orient(r uint64) uint64 {
	if u.flip {
		return u.lastRank - r
	}
	return r
}

// orientNat returns count-1-r if u.flip is set, and otherwise r. It may
// overwrite r.
func (u *Numbering) orientNat(r nat.Nat) nat.Nat {
	if u.flip {
		return r.Flip(u.count)
	}
	return r
}

// Rank returns the rank of c, whose elements may be in any order. It fails if c
// is not a combination, or if the rank exceeds a uint64.
func (u *Numbering) Rank(c []int) (r uint64, ok bool) {
	switch u.method {
	case byNothing:
		return 0, false
	case byPlain:
		return u.rankPlain(c)
	case byColumns:
		return u.rankByColumns(c)
	case byWordTable:
		if !u.counts {
			return u.rankWordList(c)
		}
		if !u.hasShape(c) {
			return 0, false
		}
		return u.rankWordCounts(c)
	}
	var buf nat.Buf
	long, ok := u.rankLong(buf[:], c)
	r, fits := long.Uint64()
	return r, ok && fits
}

// RankBig returns the rank of c, or nil if c is not a combination. The result
// is stored in z unless z is nil. The count must exceed a uint64.
func (u *Numbering) RankBig(z *big.Int, c []int) *big.Int {
	if u.method == byPlain {
		return u.rankPlainBig(z, c)
	}
	var buf nat.Buf
	if r, ok := u.rankLong(buf[:], c); ok {
		return r.IntIn(z)
	}
	return nil
}

// rankLong returns the rank of c, in the storage of z if z has the capacity. It
// fails if c is not a combination. The method must be one that works in long
// numbers: byWideTable, byCheckpoints or byTerms.
func (u *Numbering) rankLong(z nat.Nat, c []int) (r nat.Nat, ok bool) {
	s := u.newSearch()
	defer s.release()
	s.picks, ok = u.readPicks(s.picks[:0], c)
	switch {
	case !ok:
		return nil, false
	case u.method == byWideTable:
		r = z.SetUint256(u.rankWide(s.picks))
	default:
		r = z.Set(s.rank())
	}
	return u.orientNat(r), true
}

// Unrank sets c to the combination at rank r, which must be below the count.
func (u *Numbering) Unrank(c []int, r uint64) {
	switch u.method {
	case byPlain:
		u.plain.Unrank(c[:u.plain.Width()], r)
		u.restoreZeros(c)
	case byColumns:
		u.unrankByColumns(c, r)
	case byWordTable:
		u.unrankWord(c, r)
	default:
		var buf nat.Buf
		u.UnrankNat(c, nat.Nat(buf[:]).SetUint64(r))
	}
}

// UnrankNat sets c to the combination at rank r, which must be below the count,
// and may overwrite r. It is meant for ranks that exceed a uint64, so it does
// not support the methods byColumns and byWordTable.
func (u *Numbering) UnrankNat(c []int, r nat.Nat) {
	if u.method == byPlain {
		u.plain.UnrankNat(c[:u.plain.Width()], r, nil)
		u.restoreZeros(c)
		return
	}
	s := u.newSearch()
	defer s.release()
	switch {
	case len(r) == 0: // every walk starts at rank 0, which needs no rows
		s.picks = u.firstPicks(s.picks[:0])
	case u.method == byWideTable:
		s.picks = u.unrankWide(s.picks[:0], u.orientNat(r).Uint256())
	default:
		s.unrank(u.orientNat(r))
	}
	u.writePicks(c, s.picks)
}
