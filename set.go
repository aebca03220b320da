package combinadic

import (
	"fmt"
	"math/big"
	"math/bits"

	"example.com/combinadic/internal/nat"
)

// A set is the numbered set behind a Space. Its ranks count from 0, and it is
// only asked for those that it has. Each kind of space is one such set;
// everything else is written once, over the methods of Space in this file.
type set interface {
	fmt.Stringer

	// countNat returns the count of a bigSized set, which must not be modified,
	// and bits bounds it cheaply: it is at least 2^lo and at most 2^hi.
	countNat() nat.Nat
	bits() (lo, hi uint64)

	// check says why c is not a combination, if it is not.
	check(c []int, want ordering) error

	// rank and rankBig take any slice. They fail if check would, and rank also
	// if the result does not fit, without doing big arithmetic to find that out.
	rank(c []int) (r uint64, ok bool)
	rankBig(c []int) *big.Int // nil on failure

	// unrank and unrankNat fill c, which has the width of the space.
	unrank(c []int, r uint64)
	unrankNat(c []int, r nat.Nat) // overwrites r

	// next advances an ascending combination in place, if it is not the last.
	next(c []int) (more bool)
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

func (s *Space) bits() (lo, hi uint64) {
	if count, fits := s.count(); fits {
		return uint64(bits.Len64(count / 2)), uint64(bits.Len64(s.last))
	}
	if s.kind != nil {
		return s.kind.bits()
	}
	return s.plain.Shape().Bits()
}

// The methods below name each kind rather than call through the interface,
// because a slice passed to an interface escapes: every caller's combination
// would move to the heap, in every kind of space.

func (s *Space) check(c []int, want ordering) error {
	switch kind := s.kind.(type) {
	case *product:
		return kind.check(c, want)
	}
	return s.checkPlain(c, want)
}

func (s *Space) rank(c []int) (uint64, bool) {
	switch kind := s.kind.(type) {
	case *product:
		return kind.rank(c)
	}
	return s.plain.Rank(c)
}

func (s *Space) rankBig(c []int) *big.Int {
	if s.class != bigSized {
		if r, ok := s.rank(c); ok {
			return bigUint(r)
		}
		return nil
	}
	switch kind := s.kind.(type) {
	case *product:
		return kind.rankBig(c)
	}
	return s.plain.RankBig(c)
}

func (s *Space) unrank(c []int, r uint64) {
	switch kind := s.kind.(type) {
	case *product:
		kind.unrank(c, r)
	default:
		s.plain.Unrank(c, r)
	}
}

// unrankNat takes the count too if the caller has it, and otherwise nil.
func (s *Space) unrankNat(c []int, r, count nat.Nat) {
	if word, fits := r.Uint64(); fits {
		s.unrank(c, word)
		return
	}
	switch kind := s.kind.(type) {
	case *product:
		kind.unrankNat(c, r)
	default:
		s.plain.UnrankNat(c, r, count)
	}
}

func (s *Space) next(c []int) bool {
	switch kind := s.kind.(type) {
	case *product:
		return kind.next(c)
	}
	return s.plain.Next(c)
}
