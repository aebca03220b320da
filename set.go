package combinadic

import (
	"math/big"
	"math/bits"

	"example.com/combinadic/internal/nat"
)

// A set is the numbered set behind a Space that is not plain. Each kind of space
// is one; everything else is written once, over the methods of Space in this file.
//
// A kind has a method like each of those. Only the two here are called through
// the interface, because a slice passed to one escapes: every caller's
// combination would move to the heap, in every kind of space.
//
// Ranks count from 0 here, and a set is only asked for those that it has.
type set interface {
	countNat() nat.Nat
	bits() (lo, hi uint64)
}

// An ordering is what a call demands of the order of its input.
type ordering bool

const anyOrder, ascending ordering = false, true

// countNat returns the count of s, which must not be modified. It may use z.
func (s *Space) countNat(z nat.Nat) nat.Nat {
	if count, fits := s.count(); fits {
		return z.SetUint64(count)
	}
	if s.kind != nil {
		return s.kind.countNat()
	}
	return s.plain.CountNat(z)
}

// bits bounds the count of s cheaply: it is at least 2^lo and at most 2^hi.
func (s *Space) bits() (lo, hi uint64) {
	if count, fits := s.count(); fits {
		return uint64(bits.Len64(count / 2)), uint64(bits.Len64(s.last))
	}
	if s.kind != nil {
		return s.kind.bits()
	}
	return s.plain.Shape().Bits()
}

// check says why c is not a combination, if it is not.
func (s *Space) check(c []int, want ordering) error {
	switch kind := s.kind.(type) {
	case *sizeRange:
		return kind.check(s, c)
	case *deal:
		return kind.check(s, c, want)
	case *product:
		return kind.check(c, want)
	}
	return s.checkPlain(c, want)
}

// rank takes any slice. It fails if check would, or if the result does not fit.
func (s *Space) rank(c []int) (r uint64, ok bool) {
	switch kind := s.kind.(type) {
	case multisets:
		return kind.Rank(c)
	case *sizeRange:
		return kind.rank(c)
	case *deal:
		return kind.rank(c)
	case *product:
		return kind.rank(c)
	}
	if s.opts.has(AsCounts) {
		return s.counts.Rank(&s.plain, c)
	}
	return s.plain.Rank(c)
}

// rankBig takes any slice, and returns nil if check would fail.
func (s *Space) rankBig(c []int) *big.Int {
	if s.class != bigSized {
		if r, ok := s.rank(c); ok {
			return bigUint(r)
		}
		return nil
	}
	switch kind := s.kind.(type) {
	case multisets:
		return kind.RankBig(c)
	case *sizeRange:
		return kind.rankBig(c)
	case *deal:
		return kind.rankBig(c)
	case *product:
		return kind.rankBig(c)
	}
	if s.opts.has(AsCounts) {
		return s.counts.RankBig(&s.plain, c)
	}
	return s.plain.RankBig(c)
}

// unrank fills c, which has the length of the combination at r.
func (s *Space) unrank(c []int, r uint64) {
	switch kind := s.kind.(type) {
	case multisets:
		kind.Unrank(c, r)
	case *sizeRange:
		part, r := kind.locate(new(Space), r)
		part.unrank(c, r)
	case *deal:
		kind.unrank(c, r)
	case *product:
		kind.unrank(c, r)
	default:
		if s.opts.has(AsCounts) {
			s.counts.Unrank(&s.plain, c, r)
		} else {
			s.plain.Unrank(c, r)
		}
	}
}

// unrankNat is unrank for a rank of any size, which it overwrites.
// It takes the count too if the caller has it, and otherwise nil.
func (s *Space) unrankNat(c []int, r, count nat.Nat) {
	if word, fits := r.Uint64(); fits {
		s.unrank(c, word)
		return
	}
	switch kind := s.kind.(type) {
	case multisets:
		kind.UnrankNat(c, r)
	case *sizeRange:
		part, r := kind.locateNat(new(Space), r)
		part.unrankNat(c, r, nil)
	case *deal:
		kind.unrankNat(c, r)
	case *product:
		kind.unrankNat(c, r)
	default:
		if s.opts.has(AsCounts) {
			s.counts.UnrankNat(&s.plain, c, r, count)
		} else {
			s.plain.UnrankNat(c, r, count)
		}
	}
}

// next advances an ascending combination in place, unless it is the last of its length.
func (s *Space) next(c []int) (more bool) {
	switch kind := s.kind.(type) {
	case multisets:
		return kind.Next(c)
	case *sizeRange:
		return kind.next(c)
	case *deal:
		return kind.next(c)
	case *product:
		return kind.next(c)
	}
	if s.opts.has(AsCounts) {
		return s.counts.Next(c)
	}
	return s.plain.Next(c)
}
