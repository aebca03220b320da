package combinadic

import (
	"fmt"
	"math/big"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// A Space is a numbered set of combinations, prepared for many calls. It comes
// from [New], [NewBounded], [NewSizeRange], [NewDeal], [Product.Space] or
// [Space.Shuffled]. It is safe for concurrent use.
//
// A Space must not be overwritten, as in *s = *s.Shuffled(1), because
// [Space.Shuffled] and [NewProduct] keep the pointer that they are given.
// Assign the pointer instead: s = s.Shuffled(1).
//
// The zero Space holds one combination, the empty one.
type Space struct {
	properties

	// A numbering maps combinations to ranks and back. A plain space, which is
	// k out of n as from New, has its numbering in plain, and kind is nil. Any
	// other space has it in kind, and plain stays zero. Holding plain by value
	// lets functions such as Rank keep their Space on the stack. The top of
	// kind.go says which code may read the two fields.
	kind  numbering
	plain kernel.Plain
}

// properties holds the facts that any code may read about a space, whatever
// its kind.
type properties struct {
	n       int
	minK, k int // the fewest and the most elements in a combination
	width   int // the capacity that a buf needs
	opts    Option
	allOpts Option // opts, joined with the options of every part

	class countClass
	first uint64 // the first rank: 1 with OneBasedRanks, and otherwise 0
	last  uint64 // count-1, if the class is wordSized

	// nesting is the depth to which shuffled products lie within one another.
	// Each level takes a few stack frames in every call.
	nesting int

	lengthVaries bool // a combination may be shorter than the width
	hasParts     bool // the space is a product, or a shuffle of one
	hasLimits    bool // the space is from NewBounded, so messages speak of limits
	indexesPool  bool // the space belongs to a Pool, so messages advise no options
}

// New returns the space of the combinations of k out of n elements. If there
// are none, as when k > n without [Repetition], the space is empty; that is not
// an error.
//
// A Space holds at most 1 MiB of tables. With n <= 64 and no Repetition it
// shares the tables of the package instead, so New is one small allocation. For
// the first such space with about half of its elements chosen, New also fills
// some of the shared tables, which takes a millisecond or so.
func New(n, k int, opts ...Option) (*Space, error) {
	s := new(Space)
	if err := s.initPlain(n, k, joinOptions(opts)); err != nil {
		return nil, err
	}
	s.preparePlain()
	return s, nil
}

// MustNew is like [New] but panics on an error.
// It is meant for package-level variables.
func MustNew(n, k int, opts ...Option) *Space {
	s, err := New(n, k, opts...)
	if err != nil {
		panic(err)
	}
	return s
}

// initPlain makes a zero Space the space of k out of n, or says why the
// arguments are refused. It builds no table and does not allocate, so it suits
// a single call.
func (s *Space) initPlain(n, k int, o Option) error {
	if err := checkArguments(n, k, o); err != nil {
		return err
	}
	s.setSizes(n, k, o)
	s.plain.Init(n, k, o.convention(), o.has(AsCounts))
	s.setCount(s.plain.Lists.Count())
	if s.class == empty {
		return nil
	}
	return s.admit(s.class == bigSized && tooMuchWork(s.plain.Lists.Shape()))
}

// preparePlain adds the tables that pay off over many calls. It must follow
// initPlain.
func (s *Space) preparePlain() { s.plain.Prepare(kernel.MaxTableBytes) }

// setSizes sets the properties that follow from n, k and the options alone.
func (s *Space) setSizes(n, k int, o Option) {
	s.n, s.minK, s.k = n, k, k
	s.opts, s.allOpts = o, o
	s.first = o.firstRank()
	s.width = k
	if o.has(AsCounts) {
		s.width = n
	}
}

// A countClass says whether the count of a space is 0, fits a uint64, or
// exceeds one. The classes are ordered so that the class of a product is at
// least that of each part.
type countClass uint8

const (
	wordSized countClass = iota // the count is not 0 and fits a uint64
	bigSized                    // the count exceeds a uint64
	empty                       // the count is 0
)

// setCount records the count of s, or that the count does not fit a uint64.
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

// count returns the number of combinations in s. If that exceeds a uint64, it
// returns 0 and false.
func (s *Space) count() (count uint64, fits bool) {
	if s.class != wordSized {
		return 0, s.class == empty
	}
	return s.last + 1, true
}

// N returns the number of elements to choose from.
// For a product it is the largest N among the parts.
func (s *Space) N() int { return s.n }

// K returns the number of elements in a combination. For a size range it is the
// largest size, or 0 if the range is empty. For a deal or a product it is the
// sum over the groups or parts, or math.MaxInt if that sum is larger.
func (s *Space) K() int { return s.k }

// Width returns the capacity that a buf needs. That is K, or N with [AsCounts].
// For a product it is the sum of the widths of the parts.
func (s *Space) Width() int { return s.width }

// String describes s, as in "6 of 49" or "sizes 0 to 3 of 6
// (Colex|Repetition)".
//
// The text is for people, and does not identify a space: it leaves out limits,
// seeds, and all but the first few groups or parts. "Storing ranks" in the
// package documentation says what to store instead.
func (s *Space) String() string {
	visible := s.opts &^ Lex
	if s.hasLimits {
		visible &^= Repetition
	}
	if visible == 0 {
		return s.name()
	}
	return fmt.Sprintf("%s (%v)", s.name(), visible)
}

// Count returns the number of combinations in s,
// or [ErrOverflow] if the number exceeds a uint64.
func (s *Space) Count() (uint64, error) {
	if count, fits := s.count(); fits {
		return count, nil
	}
	return 0, overflowError("the count of "+s.String(), "CountBig")
}

// CountBig returns the number of combinations in s.
//
// The number of bits that a rank needs is the BitLen of the last rank. That is
// the count less 1, or the count itself with [OneBasedRanks]. So 1 of 8 needs
// 3 bits, not 4.
func (s *Space) CountBig() *big.Int {
	var buf nat.Buf
	return s.countNat(buf[:]).Int()
}
