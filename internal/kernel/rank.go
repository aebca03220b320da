package kernel

import (
	"math/big"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/nat"
)

// Rank returns the rank of c, which may be in any order. It fails if c is not a
// combination, or if the rank exceeds a uint64.
func (u *Numbering) Rank(c []int) (r uint64, ok bool) {
	if r, ok := u.Lookup(c); ok {
		return r, true
	}
	return u.Compute(c)
}

// Compute is Rank for a c that [Numbering.Lookup] has refused. It tries in turn
// the routes that need no sort, and sorts only if none of them serves.
func (u *Numbering) Compute(c []int) (r uint64, ok bool) {
	p := &u.whole
	switch {
	case len(c) != p.shape.K || p.shape.M < 0:
		return 0, false

	// If there is a table, c is out of order or no combination. Distinct elements
	// from a short range fall into order as bits: of one word, or of a few.
	case p.hasTermTable && u.masks.rows != nil:
		return u.rankByMask(c)
	case p.hasTermTable && len(c) > maxNetworkSort && u.layout.gap != 0 && u.highest-u.lowest < bitsetSize:
		return u.table.lookupBySet(c, u.lowest, u.highest-u.lowest+1)
	case p.hasTermTable:
		return u.rankBySorting(c)

	// If there is none, c may well be in order. The direct kernel checks that as it goes.
	case p.isDirect() && len(c) == 2:
		return u.rankPair(c)
	case p.isDirect():
		if r, ok := rankDirect(&u.layout, c, p.shape); ok {
			return p.orient(r), true
		}
	case u.Ascending(c):
		return u.rankReduced(c)
	}
	return u.rankBySorting(c)
}

// rankPair is Rank for two elements in either order. Pairs are common, and this takes half the time of a sort and rankDirect.
func (u *Numbering) rankPair(c []int) (r uint64, ok bool) {
	sorted := [2]int{min(c[0], c[1]), max(c[0], c[1])}
	low, high := u.layout.offset(sorted[:], 0), u.layout.offset(sorted[:], 1)
	ok = 0 <= low && low <= high && high <= u.whole.shape.M
	return u.whole.orient(uint64(low) + binom.Pairs(uint64(high)+1)), ok
}

// rankBySorting is Rank for k elements in any order.
func (u *Numbering) rankBySorting(c []int) (r uint64, ok bool) {
	if len(c) < 2 || len(c) > maxNetworkSort {
		return u.rankByLongSort(c)
	}
	var sorted [maxNetworkSort]int
	sortByNetwork(&sorted, c)
	return u.rankSorted(sorted[:len(c)])
}

// rankByLongSort is split out of rankBySorting so that short input does not pay for its buffer.
func (u *Numbering) rankByLongSort(c []int) (r uint64, ok bool) {
	var buf Buf
	return u.rankSorted(SortInto(buf[:], c))
}

// rankSorted is Rank for k sorted elements, which may still not be a combination.
func (u *Numbering) rankSorted(c []int) (r uint64, ok bool) {
	switch p := &u.whole; {
	case p.hasTermTable:
		return u.Lookup(c)
	case p.isDirect():
		r, ok = rankDirect(&u.layout, c, p.shape)
		return p.orient(r), ok
	case u.Ascending(c):
		return u.rankReduced(c)
	}
	return 0, false
}

// rankReduced is Rank for an ascending c that must be trimmed or transposed.
func (u *Numbering) rankReduced(c []int) (r uint64, ok bool) {
	p := &u.whole
	if p.kernel > byTable {
		side := u.minFreeSide(c)
		if shape := u.trimmedShape(side); !u.flip && shape.K <= binom.MaxWordTerms && shape.Fits() { // colex with no natural n
			return rankDirect(&u.layout, c, shape)
		}
		if !u.trimmedShape(max(0, side-1)).Fits() { // the rank is at least the count of side-1
			return 0, false
		}
		p = u.trimmedPlan(new(plan), side)
	}
	if p.isDirect() {
		r, _ = rankDirect(&u.layout, c, p.shape)
		return p.orient(r), true
	}
	var buf nat.Buf
	return u.rankWithPlan(p, buf[:], c).Uint64()
}

// RankBig is like Rank for a rank of any size, which it returns in z unless z is nil.
// It returns nil if c is not a combination.
func (u *Numbering) RankBig(z *big.Int, c []int) *big.Int {
	if !u.Ascending(c) {
		var buf Buf
		c = SortInto(buf[:], c)
		if !u.Ascending(c) {
			return nil
		}
	}
	p := &u.whole
	if p.kernel > byWideTable && u.shortCount == nil {
		p = u.trimmedPlan(new(plan), u.minFreeSide(c))
	}
	var buf nat.Buf
	return u.rankWithPlan(p, buf[:], c).IntIn(z)
}

// rankWithPlan returns the rank of the ascending c, which lies within the shape of p. It may use z.
func (u *Numbering) rankWithPlan(p *plan, z nat.Nat, c []int) nat.Nat {
	l, shape := u.kernelLayout(p), p.kernelShape()
	if p.transposed {
		var buf Buf
		t := Resize(buf[:], shape.K)
		u.layout.transpose(t, c, shape.M)
		c = t
	}
	var count nat.Nat
	if p.flip || p.kernel == byScan {
		var buf nat.Buf
		count = u.countOf(buf[:], p)
	}
	switch p.kernel {
	case byDirect, byTable:
		r, _ := rankDirect(l, c, shape)
		z = z.SetUint64(r)
	case byWideTable:
		z = z.SetUint256(u.wide.rank(l, c))
	case bySparse:
		z = p.sparse.rank(z, l, c, shape)
	case byScan:
		z = rankScan(z, l, c, shape, count)
	}
	if p.flip {
		z = z.Flip(count)
	}
	return z
}
