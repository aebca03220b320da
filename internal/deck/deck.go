// Package deck numbers the ways to deal groups of elements from one deck.
//
// The position of an element is its index among the elements that the earlier
// groups left. In the deal 1 | 0 3 the positions are 1 | 0 2. Written in positions
// the groups are independent, each a plain combination, and their ranks are the
// digits of the rank of the deal. Ranks count from 0 here.
package deck

import (
	"math/big"
	"math/bits"
	"slices"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/radix"
)

// A Numbering pairs the deals of some groups with their ranks.
// It is safe for concurrent use, and must not be copied.
type Numbering struct {
	Groups
	conv         kernel.Convention // of the positions
	deckTooSmall bool              // the deck is too small for the groups, so there is no deal, and the rest is not set

	digits   radix.System       // of the positions
	prepared []kernel.Numbering // of every group, if there are at most maxPrepared and the deal is no arrangement
}

// maxPrepared bounds the memory of the prepared numberings. Rank relies on them wherever the count fits
// a uint64. Such a deal has at most 20 groups, as g groups can be dealt in at least g! ways.
const maxPrepared = 64

// This stops the build if maxPrepared is below those 20 groups.
const _ = uint(maxPrepared - 20)

// Init makes a zero Numbering that of the groups, with tables of up to maxBytes bytes.
// If the deck has too few elements for the groups, the count is 0 and Rank refuses everything.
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

// PartCount returns the count of the positions of group g, for [radix.Parts].
func (u *Numbering) PartCount(g int) nat.Nat {
	return u.groupNumbering(new(kernel.Numbering), g).CountNat(nil)
}

// PartBits bounds the count of the positions of group g, for [radix.Parts].
func (u *Numbering) PartBits(g int) (lo, hi uint64) {
	return kernel.ShapeOf(u.numAvailable(g), u.size(g), false).Bits()
}

// digit returns the digit of group g. That of a group of one is its position, so the
// digits of an arrangement are its Lehmer code.
func (u *Numbering) digit(g int) radix.Digit {
	if u.size(g) == 1 {
		return radix.Element(u.Starts[g], u.numAvailable(g), 0, u.conv.Reverse)
	}
	return radix.Part(radix.Of(u.groupNumbering(new(kernel.Numbering), g).Count()))
}

// groupNumbering returns the numbering of the positions of group g: a prepared one, or else storage.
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

// Count returns a count that exceeds a uint64. The result must not be modified.
func (u *Numbering) Count() nat.Nat { return u.digits.Count() }

// Bits bounds a count that exceeds a uint64: it is at least 2^lo and at most 2^hi.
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
	// Ranking each group as a mask takes half the time of listing its positions.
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

// RankBig returns the rank of c, in z unless z is nil. It returns nil if c is not a deal. The count must exceed a uint64.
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

// Unrank sets c to the deal at r, which must be below the count.
func (u *Numbering) Unrank(c []int, r uint64) {
	u.digits.Unrank(c, r, func(g int, digit uint64) { u.unrankGroup(c, g, digit) })
	u.setElements(c, nil)
}

// UnrankNat is like Unrank for a rank that exceeds a uint64, which it overwrites.
func (u *Numbering) UnrankNat(c []int, r nat.Nat) {
	u.digits.UnrankNat(c, r,
		func(g int, digit uint64) { u.unrankGroup(c, g, digit) },
		func(g int, digit nat.Nat) {
			u.groupNumbering(new(kernel.Numbering), g).UnrankNat(u.Group(c, g), digit, nil)
		})
	u.setElements(c, nil)
}

// Next advances c, whose groups ascend, and reports whether c had a successor.
func (u *Numbering) Next(c []int) bool {
	if len(c) > 0 && u.nextByNeighbour(c) {
		return true
	}
	var buf kernel.Buf
	return u.nextByPositions(c, kernel.Resize(buf[:], len(c)), nil)
}

// nextByNeighbour is the fast path of Next, which needs no renumbering: the fastest
// element of the last group moves to a free neighbour. Without it, Next takes 1.5 to 2.7 times as long.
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

// nextByPositions is Next by renumbering the whole deal, in the storage that setPositions takes.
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
