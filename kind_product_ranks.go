package combinadic

import (
	"cmp"
	"math/big"

	"example.com/combinadic/internal/nat"
)

// This file counts, checks, ranks and unranks a product by its parts. The arithmetic is in internal/radix.

func (p *product) Count() nat.Nat { return p.ready().digits.Count() }

func (p *product) Bits() (lo, hi uint64) { return p.ready().digits.Bits() }

// PartCount returns the count of part i, for [radix.Parts].
func (p *product) PartCount(i int) nat.Nat { return p.flat[i].countNat(nil) }

// PartBits bounds the count of part i, for [radix.Parts].
func (p *product) PartBits(i int) (lo, hi uint64) { return p.flat[i].bits() }

func (p *product) findFault(c []int, want ordering) *fault {
	if len(c) != p.width {
		return lengthFault(len(c), p.width)
	}
	for i := p.ready().digits.SkipElements(c, 0); i < len(p.flat); i = p.digits.SkipElements(c, i+1) {
		part := &p.flat[i]
		if f := part.findFault(part.of(c), want); f != nil {
			part.suitHint(f)
			f.leaf = cmp.Or(f.leaf, part.Space)
			f.start += part.start
			f.part = part.number
			return f
		}
	}
	return nil
}

// rankPart is the rank of c in part i. It skips the dispatch for a plain list, as Space.Rank does.
func (p *product) rankPart(c []int, i int) (r uint64, ok bool) {
	part := &p.flat[i]
	if part.isPlainList() {
		return part.plainLists().Rank(part.of(c))
	}
	return part.rank(part.of(c))
}

// unrankPart is the inverse of rankPart.
func (p *product) unrankPart(c []int, i int, r uint64) {
	part := &p.flat[i]
	if part.isPlainList() {
		part.plainLists().Unrank(part.of(c), r)
		return
	}
	part.unrank(part.of(c), r)
}

func (p *product) rank(c []int) (r uint64, ok bool) {
	if len(c) != p.width {
		return 0, false
	}
	return p.ready().digits.Rank(c, func(i int) (uint64, bool) { return p.rankPart(c, i) })
}

func (p *product) rankBig(z *big.Int, c []int) *big.Int {
	if len(c) != p.width {
		return nil
	}
	// RankBig checks c too, but it may do long arithmetic before it meets the
	// fault. Checking first makes a refusal cost one pass.
	if !p.ready().digits.IsShort() && p.findFault(c, anyOrder) != nil {
		return nil
	}
	return p.digits.RankBig(z, c,
		func(i int) (uint64, bool) { return p.rankPart(c, i) },
		func(z *big.Int, i int) *big.Int { return p.flat[i].rankBig(z, p.flat[i].of(c)) })
}

func (p *product) unrank(c []int, r uint64) {
	p.ready().digits.Unrank(c, r, func(i int, digit uint64) { p.unrankPart(c, i, digit) })
}

func (p *product) unrankNat(c []int, r nat.Nat) {
	p.ready().digits.UnrankNat(c, r,
		func(i int, digit uint64) { p.unrankPart(c, i, digit) },
		func(i int, digit nat.Nat) { p.flat[i].unrankNat(p.flat[i].of(c), digit, nil) })
}

func (p *product) next(c []int) bool {
	return p.ready().digits.Next(c,
		func(i int) bool { return p.flat[i].next(p.flat[i].of(c)) },
		func(i int, digit uint64) { p.unrankPart(c, i, digit) })
}
