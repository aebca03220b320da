package combinadic

import (
	"fmt"
	"math/big"
)

// A span is the ranks of a Space or Product: count numbers, starting at base.
// The zero span has the one rank 0.
type span struct {
	size size
	base uint64
	last uint64 // count-1, if the size is wordSized

	// bigCount returns the count of a bigSized span, which must not be
	// modified. It is put off until needed because it can take a second.
	bigCount func() nat
}

// A size is a class of counts. A product has the largest size among its parts, at least.
type size uint8

const (
	wordSized size = iota // the count is not 0 and fits a uint64
	bigSized
	empty
)

// count returns the count, unless it overflows.
func (s *span) count() (count uint64, ok bool) {
	if s.size != wordSized {
		return 0, s.size == empty
	}
	return s.last + 1, true
}

// countNat returns the count, which must not be modified. It may use z.
func (s *span) countNat(z nat) nat {
	if count, ok := s.count(); ok {
		return z.setUint64(count)
	}
	return s.bigCount()
}

func (s *span) countBig() *big.Int {
	var buf natBuf
	return s.countNat(buf[:]).toInt()
}

// holds reports whether r is one of the ranks.
func (s *span) holds(r uint64) bool {
	if s.size == wordSized {
		return r-s.base <= s.last // r < base wraps to MaxUint64, which is above any last
	}
	return s.size == bigSized && r >= s.base
}

// reaches reports whether r is at least the first rank.
func (s *span) reaches(r *big.Int) bool { return r.Sign() >= int(s.base) }

// rankError describes a rank that s does not hold.
func (s *span) rankError(r *big.Int) error {
	if s.size == bigSized && !s.reaches(r) { // spare the count
		return fmt.Errorf("%w: rank %s is below the first rank, %d%s", ErrRange, show(r), s.base, hintIf(r.Sign() == 0, OneBasedRanks, true))
	}
	return s.outsideError(r, s.countBig())
}

// outsideError is rankError for a caller that has the count.
func (s *span) outsideError(r, count *big.Int) error {
	if s.size == empty {
		return fmt.Errorf("%w: there is no rank %s, as the space is empty", ErrRange, show(r))
	}
	hint := hintIf(s.base == 1 && r.Sign() == 0 || s.base == 0 && r.Cmp(count) == 0, OneBasedRanks, s.base == 1)
	last := new(big.Int).Add(count, big.NewInt(int64(s.base)-1))
	return fmt.Errorf("%w: rank %s is outside %d..%s%s", ErrRange, show(r), s.base, show(last), hint)
}

func bigUint(v uint64) *big.Int {
	var buf [2]big.Word
	return nat(buf[:]).setUint64(v).toInt()
}
