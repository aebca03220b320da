package combinadic

import (
	"cmp"
	"fmt"
	"slices"
	"sort"
	"strconv"
	"strings"

	"example.com/combinadic/internal/deck"
	"example.com/combinadic/internal/kernel"
)

// NewDeal returns the space of the ways to deal groups of the given sizes from
// one deck of n elements, so that no element is in two groups. Some elements
// may be left over; if there are too few, the space is empty. It copies sizes.
//
// A combination is the groups one after another in one slice. Each group
// ascends in a result, and may be in any order on input. Each is ranked, in the
// chosen order, among the elements that the earlier groups left, and the first
// group is the most significant. With every size 1, [Lex] gives the arrangements
// (permutations) in dictionary order. [Repetition] and [AsCounts] are refused.
//
// The count of a deal is a multinomial coefficient: sizes of 1, 4, 4 and 2
// from 11 give 11!/(1!×4!×4!×2!) = 34650.
func NewDeal(n int, sizes []int, opts ...Option) (*Space, error) {
	o := joinOptions(opts)
	if err := checkArguments(n, 0, o); err != nil {
		return nil, err
	}
	if refused := o & (Repetition | AsCounts); refused != 0 {
		return nil, fmt.Errorf("%w: a deal lists distinct elements, so it takes no %v", ErrArgument, refused)
	}
	k, nonEmpty, tooFew := 0, 0, false
	for i, size := range sizes {
		if size < 0 {
			return nil, negativeError(fmt.Sprintf("size %d", i), size)
		}
		tooFew = tooFew || size > n-k
		k = cappedSum(k, size)
		nonEmpty += min(size, 1)
	}
	kind := &deal{name: dealName(n, sizes)}
	s := &Space{kind: kind}
	s.setSizes(n, k, o)
	if !tooFew {
		if err := s.admitDeal(sizes); err != nil {
			return nil, err
		}
	}

	starts := make([]int, 1, nonEmpty+1)
	kind.numbers = make([]int, 0, nonEmpty)
	for i, size := range sizes {
		if size > 0 {
			starts = append(starts, cappedSum(starts[len(starts)-1], size))
			kind.numbers = append(kind.numbers, i)
		}
	}
	groups := deck.Groups{N: n, Lowest: o.lowestElement(), Starts: starts}
	kind.Numbering = deck.New(groups, o.convention(), tooFew, kernel.MaxTableBytes)
	s.setCount(kind.WordCount())
	return s, nil
}

// A deal is renumbered in several slices of its length, and its rank is joined
// and split by long multiplication and division. So both lengths have a limit.
const (
	maxDealt             = 1 << 24
	maxDealBits          = 1 << 25
	maxUnlimitedDealBits = 1 << 26
)

// admitDeal applies the limits to a deal that is not empty. Its groups share the work limit.
func (s *Space) admitDeal(sizes []int) error {
	if s.k > maxDealt {
		return fmt.Errorf("%w: %s deals more than %d elements, which no option allows, as a call could need 1 GiB", ErrLimit, s.String(), maxDealt)
	}
	var rankBits, work uint64
	left := s.n
	for _, size := range sizes {
		if size > 0 {
			group := kernel.ShapeOf(left, size, false)
			_, groupBits := group.Bits()
			rankBits += groupBits
			work += workOf(group)
			left -= size
		}
	}
	if rankBits > maxUnlimitedDealBits {
		return fmt.Errorf("%w: a rank of %s could pass %d bits, which no option allows", ErrLimit, s.String(), maxUnlimitedDealBits)
	}
	return s.admit(work > maxWork || rankBits > maxDealBits)
}

// A deal is the numbering behind NewDeal. Its numbering leaves out the empty groups.
type deal struct {
	*deck.Numbering
	numbers []int // of the groups that are not empty, as the caller counts them
	name    string
}

func (d *deal) String() string { return d.name }

func dealName(n int, sizes []int) string {
	const shown = 4
	terms := make([]string, 0, shown+1)
	for _, size := range sizes[:min(len(sizes), shown)] {
		terms = append(terms, strconv.Itoa(size))
	}
	if len(sizes) > shown {
		terms = append(terms, fmt.Sprintf("... (%d groups)", len(sizes)))
	}
	return "deal " + cmp.Or(strings.Join(terms, "+"), "0") + " of " + strconv.Itoa(n)
}

// findFault is [Space.findFault] for the space s of d.
func (d *deal) findFault(s *Space, c []int, want ordering) *fault {
	if len(c) != s.k {
		return lengthFault(len(c), s.k)
	}
	var buf kernel.Buf
	if _, ok := d.Positions(buf[:], c); !ok {
		sorted := append(buf[:0], c...)
		slices.Sort(sorted)
		if f := s.outsideFault(sorted); f != nil {
			return f
		}
		i := 1 // all the elements are in the deck, so one must be repeated
		for sorted[i] != sorted[i-1] {
			i++
		}
		return d.repeatFault(c, sorted[i])
	}
	for g := range d.Len() {
		if want == ascending && !slices.IsSorted(d.Group(c, g)) {
			return orderFault(d.Group(c, g), want)
		}
	}
	return nil
}

// repeatFault names the groups that hold the first two copies of e in c.
func (d *deal) repeatFault(c []int, e int) *fault {
	groupAt := func(i int) int { return d.numbers[sort.SearchInts(d.Starts, i+1)-1] }
	i := slices.Index(c, e)
	j := i + 1 + slices.Index(c[i+1:], e)
	if groupAt(i) == groupAt(j) {
		return newFault("appears more than once in group %d, counting from 0", groupAt(i)).blaming(e)
	}
	return newFault("is in both group %d and group %d, counting from 0", groupAt(i), groupAt(j)).blaming(e)
}
