// Package deck ranks, unranks and steps the deals of groups of elements from
// one deck.
//
// A deck is a range of integers, its elements. A deal is one slice that holds
// groups of distinct elements, one group after another. The elements available
// to a group are those that no earlier group took. The position of an element
// is its index among the elements available to its group, in ascending order.
// With the deck 0..3 and a bar between groups, the deal 1 | 0 3 has the
// positions 1 | 0 2. To renumber a deal is to convert its elements to
// positions, or back.
//
// Written in positions, the groups are independent of each other, and each is a
// plain combination. The ranks of those combinations are the digits of the rank
// of the deal, in a mixed radix. Ranks count from 0 here.
package deck

import (
	"math/big"
	"math/bits"
	"slices"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/radix"
)

// A Numbering converts between the deals of its Groups and their ranks. It is
// safe for concurrent use, and must not be copied.
type Numbering struct {
	Groups
	conv kernel.Convention // applies to positions, which count from 0, so its Lowest is 0

	// deckTooSmall means that the groups need more elements than the deck has.
	// Then there is no deal, and the fields below are not set.
	deckTooSmall bool

	// digits combines the ranks of the groups into the rank of the deal.
	digits radix.System

	// prepared[g] ranks the positions of group g. The slice is nil if every
	// group has one element, or if there are more than maxPrepared groups.
	prepared []kernel.Numbering
}

// maxPrepared is the most groups for which Init fills Numbering.prepared, which
// bounds the memory of that slice. Rank needs the slice when it ranks the
// groups as bit masks, and it does that only if the count of deals fits a
// uint64. There are then at most 20 groups, as g groups can be dealt in at
// least g! ways.
const maxPrepared = 64

// This stops the build if maxPrepared is below those 20 groups.
const _ = uint(maxPrepared - 20)

// Init prepares a zero Numbering to rank the deals of the given groups. Its
// tables take at most maxBytes. The caller sets deckTooSmall if the deck has
// too few elements for the groups. Then the count is 0, and Rank always fails.
func (u *Numbering) Init(groups Groups, conv kernel.Convention, deckTooSmall bool, maxBytes int) {
	conv.Lowest = 0
	u.Groups, u.conv, u.deckTooSmall = groups, conv, deckTooSmall
	if deckTooSmall {
		return
	}
	if u.Len() <= maxPrepared && !u.isArrangement() {
		prepared := make([]kernel.Numbering, u.Len())
		for g := range prepared {
			u.groupNumbering(&prepared[g], g).Prepare(maxBytes / 2 / u.Len())
		}
		u.prepared = prepared
	}
	digits := make([]radix.Digit, u.Len())
	for g := range digits {
		digits[g] = u.digit(g)
	}
	u.digits.Init(digits, u)
}

// PartCount returns the number of ways to choose group g from the elements
// available to it. It implements [radix.Parts].
func (u *Numbering) PartCount(g int) nat.Nat {
	return u.groupNumbering(new(kernel.Numbering), g).CountNat(nil)
}

// PartBits returns bounds such that 2^lo <= PartCount(g) <= 2^hi. It implements
// [radix.Parts].
func (u *Numbering) PartBits(g int) (lo, hi uint64) {
	return kernel.ShapeOf(u.numAvailable(g), u.size(g), false).Bits()
}

// digit returns the radix.Digit that stands for group g. A group of one element
// needs no ranking, since its position serves as the digit. So the digits of an
// arrangement are its Lehmer code.
func (u *Numbering) digit(g int) radix.Digit {
	if u.size(g) == 1 {
		return radix.Element(u.Starts[g], u.numAvailable(g), 0, u.conv.Reverse)
	}
	return radix.Part(radix.Of(u.groupNumbering(new(kernel.Numbering), g).Count()))
}

// groupNumbering returns the numbering that ranks the positions of group g. If
// none was prepared, it initializes storage and returns that.
func (u *Numbering) groupNumbering(storage *kernel.Numbering, g int) *kernel.Numbering {
	if g < len(u.prepared) {
		return &u.prepared[g]
	}
	storage.Init(u.numAvailable(g), u.size(g), u.conv)
	return storage
}

// WordCount returns the number of deals, and fails if that exceeds a uint64.
func (u *Numbering) WordCount() (count uint64, fits bool) {
	if u.deckTooSmall {
		return 0, true
	}
	return u.digits.WordCount()
}

// Count returns the number of deals, and may be called only if that number
// exceeds a uint64. The result must not be modified.
func (u *Numbering) Count() nat.Nat { return u.digits.Count() }

// Bits returns bounds such that 2^lo <= count <= 2^hi. It may be called only if
// the count of deals exceeds a uint64.
func (u *Numbering) Bits() (lo, hi uint64) { return u.digits.Bits() }

// Rank returns the rank of c, whose groups may each be in any order.
// It fails if c is not a deal, or if the rank exceeds a uint64.
func (u *Numbering) Rank(c []int) (r uint64, ok bool) {
	switch count, fits := u.digits.WordCount(); {
	case u.deckTooSmall:
		return 0, false
	case fits && u.isArrangement():
		return u.rankArrangement(c, count)
	case !fits || u.N > maxMasked:
		return u.rankByPositions(c)
	}
	// The deck fits a bit mask. Ranking the positions of each group as a mask
	// takes half the time of listing them.
	var positions, dealt uint64
	start := 0
	for g := range u.prepared {
		group := &u.prepared[g]
		end := start + group.Shape().K
		if end > len(c) {
			return 0, false
		}
		positions, dealt = u.positionMask(c, start, end, dealt)
		count, _ := group.Count()
		r = r*count + group.RankMask(positions)
		start = end
	}
	return r, bits.OnesCount64(dealt) == len(c)
}

// rankByPositions returns the rank of c by listing its positions, which works
// for any deck. It fails if c is not a deal, or if the rank exceeds a uint64.
func (u *Numbering) rankByPositions(c []int) (r uint64, ok bool) {
	var buf kernel.Buf
	positions, ok := u.Positions(buf[:], c)
	if !ok {
		return 0, false
	}
	return u.digits.Rank(positions, func(g int) (uint64, bool) { return u.rankGroup(positions, g) })
}

func (u *Numbering) rankGroup(positions []int, g int) (r uint64, ok bool) {
	return u.groupNumbering(new(kernel.Numbering), g).Rank(u.Group(positions, g))
}

func (u *Numbering) unrankGroup(positions []int, g int, r uint64) {
	u.groupNumbering(new(kernel.Numbering), g).Unrank(u.Group(positions, g), r)
}

// RankBig returns the rank of c, or nil if c is not a deal. It stores the rank
// in z unless z is nil. The count of deals must exceed a uint64.
func (u *Numbering) RankBig(z *big.Int, c []int) *big.Int {
	var buf kernel.Buf
	positions, ok := u.Positions(buf[:], c)
	if !ok {
		return nil
	}
	return u.digits.RankBig(z, positions,
		func(g int) (uint64, bool) { return u.rankGroup(positions, g) },
		func(z *big.Int, g int) *big.Int {
			return u.groupNumbering(new(kernel.Numbering), g).RankBig(z, u.Group(positions, g))
		})
}

// Unrank sets c to the deal of rank r, which must be below the count.
func (u *Numbering) Unrank(c []int, r uint64) {
	u.digits.Unrank(c, r, func(g int, digit uint64) { u.unrankGroup(c, g, digit) })
	u.setElements(c, nil)
}

// UnrankNat sets c to the deal of rank r, and overwrites r. The count of deals
// must exceed a uint64, and r must be below it.
func (u *Numbering) UnrankNat(c []int, r nat.Nat) {
	u.digits.UnrankNat(c, r,
		func(g int, digit uint64) { u.unrankGroup(c, g, digit) },
		func(g int, digit nat.Nat) {
			u.groupNumbering(new(kernel.Numbering), g).UnrankNat(u.Group(c, g), digit, nil)
		})
	u.setElements(c, nil)
}

// Next advances c to the next deal, and reports whether there was one. Each
// group of c must be in ascending order.
func (u *Numbering) Next(c []int) bool {
	if len(c) > 0 && u.nextByNeighbour(c) {
		return true
	}
	var buf kernel.Buf
	return u.nextByPositions(c, kernel.Resize(buf[:], len(c)), nil)
}

// nextByNeighbour tries to advance c without renumbering, and reports whether
// it did. It adds 1 (or -1, in Reverse) to the element that changes most often:
// the last element of the last group, or in Colex the first element of that
// group. That gives the next deal if the new element is in the deck and not yet
// in c. Without this fast path, Next takes 1.5 to 2.7 times as long.
func (u *Numbering) nextByNeighbour(c []int) bool {
	i, step := len(c)-1, 1
	if u.conv.Colex {
		i = u.Starts[u.Len()-1]
	}
	if u.conv.Reverse {
		step = -1
	}
	e := c[i] + step
	if uint(e-u.Lowest) >= uint(u.N) || slices.Contains(c, e) {
		return false
	}
	c[i] = e
	return true
}

// nextByPositions advances c to the next deal, and reports whether there was
// one. It converts all of c to positions, advances those, and converts them
// back. It overwrites positions, which must be as long as c, and scratch, which
// may be nil; see scratchSlices.
func (u *Numbering) nextByPositions(c, positions, scratch []int) bool {
	u.setPositions(positions, c, scratch)
	more := u.digits.Next(positions,
		func(g int) bool { return u.groupNumbering(new(kernel.Numbering), g).Next(u.Group(positions, g)) },
		func(g int, digit uint64) { u.unrankGroup(positions, g, digit) })
	if more {
		copy(c, positions)
		u.setElements(c, scratch)
	}
	return more
}
