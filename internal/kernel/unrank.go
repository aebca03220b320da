package kernel

import (
	"math/big"

	"example.com/combinadic/internal/nat"
)

// Unrank sets c, of length k, to the combination at rank r, which must be below
// the count.
func (u *Numbering) Unrank(c []int, r uint64) {
	switch p := &u.whole; {
	case u.masks.isDense:
		u.unrankByMask(c, r)
	case p.isDirect():
		unrankDirect(&u.layout, p.rows, c, p.shape, p.orient(r))
	default:
		u.unrankReduced(c, r)
	}
}

// unrankReduced sets c to the combination at rank r. It serves the shapes that
// must first be trimmed or transposed, and those with a wideTable.
func (u *Numbering) unrankReduced(c []int, r uint64) {
	var buf [128 / nat.WordBits]big.Word
	z, p := nat.Nat(buf[:]).SetUint64(r), &u.whole
	if p.kernel > byWideTable {
		p = u.headPlan(new(plan))
		if r > p.lastRank {
			u.UnrankNat(c, z, nil)
			return
		}
		u.layout.fill(c, p.shape.K, len(c), p.shape.M)
	}
	if p.isDirect() {
		unrankDirect(&u.layout, p.rows, c, p.shape, p.orient(r))
		return
	}
	u.unrankWithPlan(p, c, z, nil)
}

// UnrankNat sets c, of length k, to the combination at rank r, which may have
// any size but must be below the count. It overwrites r. The argument count is
// the count of u if the caller already has it, and otherwise nil.
func (u *Numbering) UnrankNat(c []int, r, count nat.Nat) {
	p := &u.whole
	if p.kernel > byWideTable && u.shortCount == nil {
		if trimmed := u.trimmedPlan(new(plan), u.guessFreeSide(r.BitLen())); trimmed != p {
			var buf nat.Buf
			if trimmedCount := u.countOf(buf[:], trimmed); r.Less(trimmedCount) {
				p, count = trimmed, trimmedCount
				u.layout.fill(c, p.shape.K, len(c), p.shape.M)
			}
		}
	}
	u.unrankWithPlan(p, c, r, count)
}

// unrankWithPlan sets the first p.shape.K offsets of c to the combination at
// rank r, using the kernel of p. It overwrites r, which must be below the count
// of p.shape. The argument count is that count, or nil if the caller does not
// have it.
func (u *Numbering) unrankWithPlan(p *plan, c []int, r, count nat.Nat) {
	kernel := p.kernel
	if p.scansToUnrank {
		kernel = byScan
	}
	if count == nil && (p.flip || kernel == byScan) {
		var buf nat.Buf
		count = u.countOf(buf[:], p)
	}
	if p.flip {
		r = r.Flip(count)
	}
	l, shape, t := u.kernelLayout(p), p.kernelShape(), c
	if p.transposed {
		var buf Buf
		t = Resize(buf[:], shape.K)
	}
	switch kernel {
	case byDirect, byTable:
		unrankDirect(l, p.rows, t, shape, r.Uint64At(0))
	case byWideTable:
		u.wide.unrank(l, t, r.Uint256())
	case bySparse:
		p.sparse.unrank(l, t, shape, r)
	case byScan:
		unrankScan(l, t, shape, count, r)
	}
	if p.transposed {
		u.layout.setTranspose(c, t, shape.M)
	}
}
