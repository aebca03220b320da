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

// Compute returns the rank of a c for which [Numbering.Lookup] has failed. The
// elements may be in any order. It fails if c is not a combination, or if the
// rank exceeds a uint64. It sorts c only if no method that avoids a sort
// applies, and then sorts a copy.
func (u *Numbering) Compute(c []int) (r uint64, ok bool) {
	p := &u.whole
	switch {
	case len(c) != p.shape.K || p.shape.M < 0:
		return 0, false

	// With a termTable, Lookup has failed because c is unsorted or invalid.
	// Distinct elements from a short range need no sort, since putting them in
	// a bit set, of one word or a few, orders them.
	case p.hasTermTable && u.masks.rows != nil:
		return u.rankByMask(c)
	case p.hasTermTable && len(c) > maxNetworkSort && u.layout.gap != 0 && u.highest-u.lowest < bitsetSize:
		return u.table.lookupBySet(c, u.lowest, u.highest-u.lowest+1)
	case p.hasTermTable:
		return u.rankBySorting(c)

	// Without a termTable, c may well be sorted. rankDirect checks the order as
	// it sums the terms.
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

// rankPair returns the rank of the two elements of c, in either order, and
// fails if they are not a combination. Pairs are common, and this takes half
// the time of a sort followed by rankDirect.
func (u *Numbering) rankPair(c []int) (r uint64, ok bool) {
	sorted := [2]int{min(c[0], c[1]), max(c[0], c[1])}
	low, high := u.layout.offset(sorted[:], 0), u.layout.offset(sorted[:], 1)
	ok = 0 <= low && low <= high && high <= u.whole.shape.M
	return u.whole.orient(uint64(low) + binom.Pairs(uint64(high)+1)), ok
}

// rankBySorting sorts a copy of the k elements of c, and returns its rank. It
// fails if c is not a combination, or if the rank exceeds a uint64.
func (u *Numbering) rankBySorting(c []int) (r uint64, ok bool) {
	if len(c) < 2 || len(c) > maxNetworkSort {
		return u.rankByLongSort(c)
	}
	var sorted [maxNetworkSort]int
	sortByNetwork(&sorted, c)
	return u.rankSorted(sorted[:len(c)])
}

// rankByLongSort sorts a copy of c with SortInto, and returns its rank. It is a
// separate function so that the short inputs of rankBySorting do not pay for a
// Buf.
func (u *Numbering) rankByLongSort(c []int) (r uint64, ok bool) {
	var buf Buf
	return u.rankSorted(SortInto(buf[:], c))
}

// rankSorted returns the rank of c, which must be k sorted elements. It fails
// if they are not a combination, or if the rank exceeds a uint64.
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

// rankReduced returns the rank of the ascending combination c, and fails if the
// rank exceeds a uint64. It serves the shapes that must first be trimmed or
// transposed.
func (u *Numbering) rankReduced(c []int) (r uint64, ok bool) {
	p := &u.whole
	if p.kernel > byTable {
		side := u.minFreeSide(c)
		// A caller with no natural bound on the elements passes a huge n. This
		// shortcut computes its colex ranks without making a plan.
		if shape := u.trimmedShape(side); !u.flip && shape.K <= binom.MaxWordTerms && shape.Fits() {
			return rankDirect(&u.layout, c, shape)
		}
		// All the combinations of the shape trimmed to side-1 come before c. If
		// their count exceeds a uint64, so does the rank of c.
		if !u.trimmedShape(max(0, side-1)).Fits() {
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

// RankBig returns the rank of c, however large, or nil if c is not a
// combination. The elements may be in any order. The result is stored in z
// unless z is nil.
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

// rankWithPlan returns the rank of the ascending combination c, computed by the
// kernel of p. If p.shape is trimmed, it must still contain c. The result may
// use the storage of z.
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
