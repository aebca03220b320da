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
// It is safe for concurrent use.
type Numbering struct {
	Groups
	conv kernel.Convention // of the positions

	prepared []kernel.Numbering // of every group, if there are few
	byMask   bool               // ranking by masks, in half the time, is possible
	count    uint64             // if digits is nil
	digits   *radix.System      // if the count exceeds a uint64
}

// maxPrepared is enough groups for every deal whose count fits a uint64, and for every deal that is ranked by masks.
const maxPrepared = maxMasked

// New returns the numbering of the groups, with tables of up to room bytes.
// If the deck is too small for the groups, the count is 0 and Rank refuses everything.
func New(groups Groups, conv kernel.Convention, tooFew bool, room int) *Numbering {
	conv.Lowest = 0
	u := &Numbering{Groups: groups, conv: conv}
	if tooFew {
		return u
	}
	if u.Len() <= maxPrepared {
		prepared := make([]kernel.Numbering, u.Len())
		for g := range prepared {
			u.numbering(&prepared[g], g).Prepare(room / 2 / u.Len())
		}
		u.prepared = prepared
	}
	u.count = 1
	fits := true
	for g := 0; fits && g < u.Len(); g++ {
		ways, waysFit := u.numbering(new(kernel.Numbering), g).Count()
		u.count, fits = radix.Push(u.count, 0, ways, waysFit)
	}
	u.byMask = fits && u.N <= maxMasked
	if !fits {
		u.digits = radix.New(u.Len(),
			func(g int) nat.Nat { return u.numbering(new(kernel.Numbering), g).CountNat(nil) },
			func(g int) (lo, hi uint64) { return u.numbering(new(kernel.Numbering), g).Shape().Bits() })
	}
	return u
}

// numbering returns the numbering of the positions of group g: a prepared one, or else spare.
func (u *Numbering) numbering(spare *kernel.Numbering, g int) *kernel.Numbering {
	if g < len(u.prepared) {
		return &u.prepared[g]
	}
	spare.Init(u.N-u.Starts[g], u.Starts[g+1]-u.Starts[g], u.conv)
	return spare
}

// WordCount returns the number of deals, unless it exceeds a uint64.
func (u *Numbering) WordCount() (count uint64, fits bool) { return u.count, u.digits == nil }

// Count returns a count that exceeds a uint64. The result must not be modified.
func (u *Numbering) Count() nat.Nat { return u.digits.Count() }

// Bits bounds a count that exceeds a uint64: it is at least 2^lo and at most 2^hi.
func (u *Numbering) Bits() (lo, hi uint64) { return u.digits.Bits() }

// Rank returns the rank of c, whose groups may each be in any order.
// It fails if c is not a deal, or if the rank exceeds a uint64.
func (u *Numbering) Rank(c []int) (r uint64, ok bool) {
	switch {
	case !u.byMask:
		return u.rankByPositions(c)
	case u.isArrangement():
		return u.rankArrangement(c)
	}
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

// isArrangement reports whether every group has one element.
func (u *Numbering) isArrangement() bool { return u.Starts[u.Len()] == u.Len() }

// rankArrangement is Rank by masks where every group has one element. The position of that
// element is then its digit, so the digits are the Lehmer code of the arrangement.
func (u *Numbering) rankArrangement(c []int) (r uint64, ok bool) {
	if len(c) != u.Len() {
		return 0, false
	}
	free := ^uint64(0) >> (64 - u.N)
	for i, e := range c {
		bit := uint64(1) << uint(e-u.Lowest)
		if free&bit == 0 {
			return 0, false
		}
		free ^= bit
		r = r*uint64(u.N-i) + uint64(bits.OnesCount64(free&(bit-1)))
	}
	if u.conv.Reverse {
		r = u.count - 1 - r
	}
	return r, true
}

func (u *Numbering) rankByPositions(c []int) (r uint64, ok bool) {
	var buf kernel.Buf
	var spare kernel.Numbering
	positions, ok := u.Positions(buf[:], c)
	for g := 0; ok && g < u.Len(); g++ {
		group := u.numbering(&spare, g)
		digit, digitFits := group.Rank(u.Group(positions, g))
		count, countFits := group.Count()
		r, ok = radix.Push(r, digit, count, countFits)
		ok = ok && digitFits
	}
	return r, ok
}

// RankBig returns the rank of c, or nil if c is not a deal. The count must exceed a uint64.
func (u *Numbering) RankBig(c []int) *big.Int {
	var buf kernel.Buf
	positions, ok := u.Positions(buf[:], c)
	if !ok {
		return nil
	}
	if u.N <= maxMasked && u.isArrangement() {
		return u.joinLehmerCode(positions)
	}
	return u.digits.Join(func(g int) nat.Nat {
		return u.numbering(new(kernel.Numbering), g).RankBig(u.Group(positions, g)).Bits()
	}).Int()
}

// joinLehmerCode returns the rank of an arrangement from its positions, by Horner's rule.
// That takes quadratic time, but in a short deck it is ten times as fast as a radix.System.
func (u *Numbering) joinLehmerCode(positions []int) *big.Int {
	var buf nat.Buf
	r := nat.Nat(buf[:0])
	for i, position := range positions {
		r = r.MulWord(uint(u.N - i)).AddWord(uint(position))
	}
	if u.conv.Reverse {
		r = r.Flip(u.Count())
	}
	return r.Int()
}

// Unrank sets c to the deal at r, which must be below the count.
func (u *Numbering) Unrank(c []int, r uint64) {
	if u.digits == nil {
		u.unrankPrepared(c, r)
	} else {
		u.unrankAnyGroups(c, r)
	}
	u.setElements(c, c, nil, 0)
}

// unrankPrepared sets the positions at r, where the count fits a uint64. The position of a group of one is its digit.
func (u *Numbering) unrankPrepared(positions []int, r uint64) {
	for g := len(u.prepared) - 1; g >= 0; g-- {
		group, start := &u.prepared[g], u.Starts[g]
		count, _ := group.Count()
		digit := r % count
		r /= count
		switch size := group.Shape().K; {
		case size > 1:
			group.Unrank(positions[start:][:size], digit)
		case u.conv.Reverse:
			positions[start] = int(count - 1 - digit)
		default:
			positions[start] = int(digit)
		}
	}
}

// unrankAnyGroups is unrankPrepared for a count of any size.
func (u *Numbering) unrankAnyGroups(positions []int, r uint64) {
	var spare kernel.Numbering
	for g := u.Len() - 1; g >= 0; g-- {
		group := u.numbering(&spare, g)
		count, fits := group.Count()
		var digit uint64
		r, digit = radix.Pop(r, count, fits)
		group.Unrank(u.Group(positions, g), digit)
	}
}

// UnrankNat is like Unrank for a rank that exceeds a uint64.
func (u *Numbering) UnrankNat(c []int, r nat.Nat) {
	u.digits.Split(r, func(g int, digit nat.Nat) {
		u.numbering(new(kernel.Numbering), g).UnrankNat(u.Group(c, g), digit, nil)
	})
	u.setElements(c, c, nil, 0)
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
func (u *Numbering) nextByPositions(c, positions, work []int) bool {
	var spare kernel.Numbering
	u.setPositions(positions, c, work)
	for g := u.Len() - 1; g >= 0; g-- {
		group := u.numbering(&spare, g)
		if group.Next(u.Group(positions, g)) {
			u.setElements(c, positions, work, g)
			return true
		}
		group.Unrank(u.Group(positions, g), 0)
	}
	return false
}
