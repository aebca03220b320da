// Package bounded counts, ranks and steps the multisets in which each element
// has a limit of its own. Ranks count from 0 here.
//
// Take 3 elements under the limits 2 0 2 2 in Colex order, and the combination 2 2 3.
//
// An element whose limit is 0 is dropped at the start. The count of each other element
// is a digit, and the digits are numbered by place, from the least significant. Those
// above 0 are the picks, and only they add to a rank:
//
//	element   3  2  0
//	place     2  1  0
//	digit     1  2  0    the picks are 1 at place 2, and 2 at place 1
//
// Let row p say, at t, in how many ways the digits below place p add up to at most t:
//
//	t       0  1  2  3
//	row 0   1  1  1  1
//	row 1   1  2  3  3
//	row 2   1  3  6  8
//
// A combination comes before ours if the two agree above some place, and it has less there.
// That needs a pick at the place. If the digits from that place down add up to left, there are
//
//	row[left] - row[left-digit]
//
// such combinations, and the rank is the sum of those numbers over the picks: 8-6 in
// row 2, and 3-1 in row 1, which makes 4. Unranking finds the picks in turn: the highest place
// at which the rank can pay for a digit of 1, and then the largest digit that it can pay for.
// This is Cover's method ("Enumerative source encoding", 1973).
//
// In Lex the lowest element is the most significant. The other orders flip the rank, as in
// package kernel. If k is more than half the sum of the limits, a digit is instead what
// its count lacks of the limit. That mirror image flips the rank once more, and keeps the
// total small, so that choosing all but a few has only a few picks.
//
// The methods differ in where they find an entry of a row, and choose.go picks one by estimate.go:
//
//	plain.go         nowhere: without its limits of 0, the space is one of package kernel
//	table.go         in a table of all the rows, with entries of up to 64 or 256 bits
//	columns.go       in such a table turned on its side, so that a few picks are found by bisection
//	checkpoints.go   in a row made from the nearest one that is kept, by the arithmetic of rows.go
//	terms.go         in a sum of binomials, whose number grows with the limits that bind
//
// The last two share the rank and unrank of search.go.
package bounded

import (
	"math/big"
	"slices"
	"sort"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// A Numbering pairs the combinations with their ranks. It is safe for concurrent use.
type Numbering struct {
	n, k   int
	colex  bool
	counts bool // a combination is written as counts rather than as a list of elements

	// The digits are indexed by place. The Index of one is its element, or the index of its count.
	digits []cursor.Bin
	places []int // of each element, or noPlace; only for lists

	total    int  // of the digits, or -1 if there is no combination
	mirrored bool // a digit is what its count lacks of the limit
	flip     bool // ranks are those of the digits, counted from the other end

	// Of these, only the one that the method needs is set.
	method      method
	plain       *kernel.Plain
	columns     []column
	word        wordTable
	wide        table[nat.Uint256]
	checkpoints *checkpoints
	terms       *termLists

	// A plain numbering has no need of these.
	count    nat.Nat
	lastRank uint64 // count-1, if that fits
	width    int    // of the longest entry in a row, in words

	// The cursor for the way a combination is written is set. Next and each walk take a copy.
	countsCursor cursor.Counts
	listCursor   listCursor
}

// noPlace is the place of an element whose limit is 0.
const noPlace = -1

// New returns the numbering of k under the limits, with tables of up to maxBytes bytes, which
// is at most [kernel.MaxTableBytes]. The size must be their [SizeOf].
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

// setDigits makes the given number of digits from the limits. No later code sees a limit of 0.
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

// Limit returns the limit, cut down to k, of an element or of the count at an index.
// For a count it takes a bisection.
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

// placeOf returns the place of an element of a list, which may be any number.
func (u *Numbering) placeOf(e int) int {
	if uint(e) >= uint(len(u.places)) {
		return noPlace
	}
	return u.places[e]
}

// ordinal turns a place into the number of digits that have lower elements, or that number into the place.
func (u *Numbering) ordinal(place int) int {
	if u.colex {
		return place
	}
	return len(u.digits) - 1 - place
}

// WordCount returns the number of combinations, unless it exceeds a uint64.
func (u *Numbering) WordCount() (count uint64, fits bool) {
	if u.method == byPlain {
		return u.plain.Lists.Count()
	}
	return u.count.Uint64()
}

// Count returns the number of combinations, which must not be modified.
func (u *Numbering) Count() nat.Nat {
	if u.method == byPlain {
		return u.plain.Lists.CountNat(nil)
	}
	return u.count
}

// Bits bounds a count that is not 0: it is at least 2^lo and at most 2^hi.
func (u *Numbering) Bits() (lo, hi uint64) {
	if u.method == byPlain {
		return u.plain.Lists.Shape().Bits()
	}
	length := uint64(u.count.BitLen())
	return length - 1, length
}

// orient turns the rank of the digits into the one wanted, or back.
func (u *Numbering) orient(r uint64) uint64 {
	if u.flip {
		return u.lastRank - r
	}
	return r
}

func (u *Numbering) orientNat(r nat.Nat) nat.Nat {
	if u.flip {
		return r.Flip(u.count)
	}
	return r
}

// Rank returns the rank of c, whose elements may be in any order. It fails if c is
// not a combination, or if the rank exceeds a uint64.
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

// RankBig is like Rank, for a count that exceeds a uint64. It returns the rank
// in z unless z is nil, and returns nil if c is not a combination.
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

// rankLong is Rank for the methods that work in long numbers. It uses z if z has room.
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

// Unrank sets c to the combination at r, which must be below the count.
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

// UnrankNat is like Unrank for a rank that exceeds a uint64, which it overwrites.
func (u *Numbering) UnrankNat(c []int, r nat.Nat) {
	if u.method == byPlain {
		u.plain.UnrankNat(c[:u.plain.Width()], r, nil)
		u.restoreZeros(c)
		return
	}
	s := u.newSearch()
	defer s.release()
	switch {
	case len(r) == 0: // every walk starts here, and needs no rows for it
		s.picks = u.firstPicks(s.picks[:0])
	case u.method == byWideTable:
		s.picks = u.unrankWide(s.picks[:0], u.orientNat(r).Uint256())
	default:
		s.unrank(u.orientNat(r))
	}
	u.writePicks(c, s.picks)
}
