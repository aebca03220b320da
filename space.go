package combinadic

import (
	"fmt"
	"math/big"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// A Space is a numbered set of combinations, prepared for many calls. It comes
// from [New], [NewBounded], [NewSizeRange], [NewDeal] or [Product.Space], and is
// safe for concurrent use.
//
// The zero Space holds one combination, the empty one.
type Space struct {
	n, k    int
	width   int // the capacity that a buf needs
	opts    Option
	indices bool // the elements index a Pool, so hints at other options would mislead
	limited bool // the space is from NewBounded
	ragged  bool // it is from NewSizeRange without AsCounts, so lengths differ

	class countClass
	first uint64 // the first rank
	last  uint64 // count-1, if the class is wordSized

	// The numbered set behind the space is kind or, if that is nil, plain, which
	// AsCounts reaches through counts. Holding those by value lets the one-call
	// functions stay on the stack.
	kind   set
	plain  kernel.Numbering
	counts kernel.Counts
}

// isPlain reports whether a combination can go straight to s.plain.
func (s *Space) isPlain() bool { return s.kind == nil && !s.opts.has(AsCounts) }

// setSizes records what every constructor knows.
func (s *Space) setSizes(n, k int, o Option) {
	s.n, s.k, s.width, s.opts, s.first = n, k, k, o, o.firstRank()
	if o.has(AsCounts) {
		s.width = n
	}
}

// A countClass says what a count fits. A product has at least the class of each part.
type countClass uint8

const (
	wordSized countClass = iota // the count is not 0 and fits a uint64
	bigSized
	empty
)

// setCount records the count of s, or that it does not fit a uint64.
func (s *Space) setCount(count uint64, fits bool) {
	switch {
	case !fits:
		s.class = bigSized
	case count == 0:
		s.class = empty
	default:
		s.class, s.last = wordSized, count-1
	}
}

// count is the inverse of setCount.
func (s *Space) count() (count uint64, fits bool) {
	if s.class != wordSized {
		return 0, s.class == empty
	}
	return s.last + 1, true
}

// N returns the number of elements to choose from.
// For a product it is the largest among the parts.
func (s *Space) N() int { return s.n }

// K returns how many elements a combination has: in a size range the most, or 0
// if it is empty. The sum over a deal or a product stops at math.MaxInt.
func (s *Space) K() int { return s.k }

// Width returns the capacity that a buf needs: K, or N with [AsCounts],
// or the sum over the parts of a product.
func (s *Space) Width() int { return s.width }

// String describes s, as in "6 of 49" or "sizes 0 to 3 of 6 (Colex|Repetition)".
func (s *Space) String() string {
	text, o := fmt.Sprintf("%d of %d", s.k, s.n), s.opts&^Lex
	if s.limited {
		text, o = "bounded "+text, o&^Repetition
	} else if kind, ok := s.kind.(fmt.Stringer); ok {
		text = kind.String()
	}
	if o != 0 {
		return fmt.Sprintf("%s (%v)", text, o)
	}
	return text
}

// Count returns the number of combinations in s,
// or [ErrOverflow] if that exceeds a uint64.
func (s *Space) Count() (uint64, error) {
	if count, fits := s.count(); fits {
		return count, nil
	}
	return 0, overflowError("the count of "+s.String(), "CountBig")
}

// CountBig returns the number of combinations in s.
func (s *Space) CountBig() *big.Int {
	var buf nat.Buf
	return s.countNat(buf[:]).Int()
}
