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
// ascends in a result, and may be in any order on input. Each is ranked, in
// the chosen order, among the elements that the earlier groups left, and the
// first group is the most significant. With every size 1, [Lex] gives the
// arrangements (permutations) in dictionary order. [Repetition] and [AsCounts]
// are refused; for groups that may share elements, such as the letters of a
// word, use [NewProduct].
//
// The count of a deal is a multinomial coefficient: sizes of 1, 4, 4 and 2
// from 11 give 11!/(1!×4!×4!×2!) = 34650.
func NewDeal(n int, sizes []int, opts ...Option) (*Space, error) {
	o := joinOptions(opts)
	if err := checkArguments(n, 0, o); err != nil {
		return nil, err
	}
	if refused := o & (Repetition | AsCounts); refused != 0 {
		err := fmt.Errorf("%w: a deal lists distinct elements, so it takes no %v", ErrArgument, refused)
		if o.has(Repetition) {
			err = fmt.Errorf("%w; for groups that may share elements, such as the letters of a word, use NewProduct", err)
		}
		return nil, err
	}
	k, nonEmpty, deckTooSmall := 0, 0, false
	for i, size := range sizes {
		if size < 0 {
			return nil, negativeError(fmt.Sprintf("size %d", i), size)
		}
		deckTooSmall = deckTooSmall || size > n-k
		k = cappedSum(k, size)
		nonEmpty += min(size, 1)
	}
	d := &deal{dealName: nameDeal(n, sizes)}
	s := &Space{kind: d}
	s.setSizes(n, k, o)
	if !deckTooSmall {
		if err := s.admitDeal(sizes); err != nil {
			return nil, err
		}
	}

	starts := make([]int, 1, nonEmpty+1)
	for _, size := range sizes {
		if size > 0 {
			starts = append(starts, cappedSum(starts[len(starts)-1], size))
		}
	}
	if nonEmpty < len(sizes) {
		d.numbers = nonEmptyNumbers(sizes, nonEmpty)
	}
	groups := deck.Groups{N: n, Lowest: o.lowestElement(), Starts: starts}
	d.Init(groups, o.convention(), deckTooSmall, kernel.MaxTableBytes)
	s.setCount(d.WordCount())
	return s, nil
}

// nonEmptyNumbers returns the indices of the sizes that are not 0. There are
// nonEmpty of those.
func nonEmptyNumbers(sizes []int, nonEmpty int) []int {
	numbers := make([]int, 0, nonEmpty)
	for i, size := range sizes {
		if size > 0 {
			numbers = append(numbers, i)
		}
	}
	return numbers
}

// A deal has two limits of its own. One is on the elements dealt, because a
// call works in several slices of that length. The other is on the bits of a
// rank, because a call multiplies or divides numbers of that length.
const (
	maxDealt             = 1 << 24
	maxDealBits          = 1 << 25
	maxUnlimitedDealBits = 1 << 26
)

// admitDeal returns an error if a deal of the given sizes, which is not empty,
// exceeds a limit. The work limit applies to the sum over its groups.
func (s *Space) admitDeal(sizes []int) error {
	if s.k > maxDealt {
		return fmt.Errorf("%w: %s deals more than %d elements, which no option allows, as a call could need 1 GiB", ErrLimit, s.String(), maxDealt)
	}
	var rankBits, work uint64
	available := s.n
	for _, size := range sizes {
		if size > 0 {
			group := kernel.ShapeOf(available, size, false)
			_, groupBits := group.Bits()
			rankBits += groupBits
			work += workOf(group)
			available -= size
		}
	}
	if rankBits > maxUnlimitedDealBits {
		return fmt.Errorf("%w: a rank of %s could pass %d bits, which no option allows", ErrLimit, s.String(), maxUnlimitedDealBits)
	}
	return s.admit(work > maxWork || rankBits > maxDealBits)
}

// A deal is the numbering of a space from NewDeal.
type deal struct {
	deck.Numbering
	dealName

	// The Numbering leaves out the empty groups. For messages, numbers has the
	// index in the caller's sizes of each group that remains. It is nil if no
	// group is empty.
	numbers []int
}

// A dealName holds the numbers that String shows for a deal. Few deals are ever
// printed, so NewDeal does not format them.
type dealName struct {
	n, groups  int
	firstSizes [4]int
}

func nameDeal(n int, sizes []int) dealName {
	name := dealName{n: n, groups: len(sizes)}
	copy(name.firstSizes[:], sizes)
	return name
}

func (name *dealName) String() string {
	var terms []string
	for _, size := range name.firstSizes[:min(name.groups, len(name.firstSizes))] {
		terms = append(terms, strconv.Itoa(size))
	}
	if name.groups > len(terms) {
		terms = append(terms, fmt.Sprintf("... (%d groups)", name.groups))
	}
	return fmt.Sprintf("deal %s of %d", cmp.Or(strings.Join(terms, "+"), "0"), name.n)
}

// findFault says why c is not a deal in the wanted order, or returns nil if it
// is one. s is the space whose numbering is d.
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

// repeatFault returns the fault for an element e that c holds more than once.
// It names the groups of the first two copies.
func (d *deal) repeatFault(c []int, e int) *fault {
	i := slices.Index(c, e)
	j := i + 1 + slices.Index(c[i+1:], e)
	first, second := d.groupAt(i), d.groupAt(j)
	if first == second {
		return newFault("appears more than once in group %d, counting from 0", first).blaming(e)
	}
	return newFault("is in both group %d and group %d, counting from 0", first, second).blaming(e)
}

// groupAt returns which group holds index i of a combination, as an index into
// the sizes that NewDeal was given.
func (d *deal) groupAt(i int) int {
	g := sort.SearchInts(d.Starts, i+1) - 1
	if d.numbers == nil {
		return g
	}
	return d.numbers[g]
}
