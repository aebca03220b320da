package combinadic

import (
	"cmp"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"sort"
	"strings"

	"example.com/combinadic/internal/deck"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/radix"
)

// NewDeal returns the space of the ways to deal groups of the given sizes from
// one deck of n elements, so that no element is in two groups. Some may be left
// over; if there are too few, the space is empty. It copies sizes.
//
// A combination is the groups one after another in one slice, each ascending
// in results and in any order on input. Each group is ranked, in the chosen
// order, among the elements that the earlier ones left, and the first group is
// the most significant. With every size 1, [Lex] gives the arrangements in
// dictionary order. [Repetition] and [AsCounts] are refused.
func NewDeal(n int, sizes []int, opts ...Option) (*Space, error) {
	o := joinOptions(opts)
	if err := checkArguments(n, 0, o); err != nil {
		return nil, err
	}
	if refused := o & (Repetition | AsCounts); refused != 0 {
		return nil, fmt.Errorf("%w: a deal lists distinct elements, so it takes no %v", ErrArgument, refused)
	}
	k, groups, fits := 0, 0, true
	for i, size := range sizes {
		if size < 0 {
			return nil, negativeError(fmt.Sprintf("size %d", i), size)
		}
		fits = fits && size <= n-k
		k, groups = cappedSum(k, size), groups+min(size, 1)
	}
	kind := &deal{name: dealName(n, sizes), conv: o.convention()}
	s := &Space{kind: kind, class: empty}
	if s.setSizes(n, k, o); fits {
		if err := s.admitDeal(sizes); err != nil {
			return nil, err
		}
	}

	kind.Deal = deck.Deal{N: n, Lowest: kind.conv.Lowest, Starts: make([]int, 1, groups+1)}
	kind.numbers, kind.conv.Lowest = make([]int, 0, groups), 0
	for i, size := range sizes {
		if size > 0 {
			kind.Starts = append(kind.Starts, cappedSum(kind.Starts[len(kind.numbers)], size))
			kind.numbers = append(kind.numbers, i)
		}
	}
	if fits {
		s.setCount(kind.prepare())
	}
	return s, nil
}

// A deal is the set behind NewDeal: a product of plain spaces, one for the
// places of each group. Empty groups are left out.
type deal struct {
	deck.Deal
	numbers []int // of the groups, as the caller counts them
	name    string

	conv     kernel.Convention
	prepared []*kernel.Numbering // of every group, if there are few
	masked   bool                // it is small enough to rank by masks, in half the time
	digits   *radix.System       // if the deal is bigSized
}

// maxPreparedGroups is enough for every deal whose count fits a uint64.
const maxPreparedGroups = 64

func dealName(n int, sizes []int) string {
	const shown = 4
	text := strings.ReplaceAll(fmt.Sprint(sizes[:min(len(sizes), shown)]), " ", "+")
	if text = strings.Trim(text, "[]"); len(sizes) > shown {
		text += fmt.Sprintf("+... (%d groups)", len(sizes))
	}
	return fmt.Sprintf("deal %s of %d", cmp.Or(text, "0"), n)
}

// prepare readies a deal that is not empty. It returns the count, if that fits.
func (d *deal) prepare() (count uint64, fits bool) {
	if d.Groups() <= maxPreparedGroups {
		for g := range d.Groups() {
			d.prepared = append(d.prepared, d.numbering(new(kernel.Numbering), g))
			d.prepared[g].Prepare(kernel.MaxTableBytes / 2 / d.Groups())
		}
	}
	count, fits = 1, true
	for g := 0; fits && g < d.Groups(); g++ {
		ways, ok := d.numbering(new(kernel.Numbering), g).Count()
		count, fits = radix.Push(count, 0, ways, ok)
	}
	if d.masked = fits && d.N <= deck.MaxMasked; !fits {
		d.digits = radix.New(d.Groups(),
			func(g int) nat.Nat { return d.numbering(new(kernel.Numbering), g).CountNat(nil) },
			func(g int) (lo, hi uint64) { return d.numbering(new(kernel.Numbering), g).Shape().Bits() })
	}
	return count, fits
}

// numbering returns the numbering of the places of group g, which may be spare.
func (d *deal) numbering(spare *kernel.Numbering, g int) *kernel.Numbering {
	if g < len(d.prepared) {
		return d.prepared[g]
	}
	spare.Init(d.N-d.Starts[g], d.Starts[g+1]-d.Starts[g], d.conv)
	return spare
}

func (d *deal) String() string        { return d.name }
func (d *deal) countNat() nat.Nat     { return d.digits.Count() }
func (d *deal) bits() (lo, hi uint64) { return d.digits.Bits() }

func (d *deal) check(s *Space, c []int, want ordering) error {
	if len(c) != s.k {
		return lengthError(len(c), s.k)
	}
	var buf kernel.Buf
	if _, ok := d.Places(buf[:], c); !ok {
		sorted := append(buf[:0], c...)
		slices.Sort(sorted)
		if err := s.checkElements(sorted); err != nil {
			return err
		}
		i := 1
		for sorted[i] != sorted[i-1] {
			i++
		}
		return d.repeatError(c, sorted[i])
	}
	for g := range d.Groups() {
		if err := want.check(d.Group(c, g)); err != nil {
			return err
		}
	}
	return nil
}

// repeatError names the first two groups of c that hold e.
func (d *deal) repeatError(c []int, e int) error {
	groupAt := func(i int) int { return d.numbers[sort.SearchInts(d.Starts, i+1)-1] }
	i := slices.Index(c, e)
	first, second := groupAt(i), groupAt(i+1+slices.Index(c[i+1:], e))
	if first == second {
		return &elementError{e, fmt.Sprintf("appears more than once in group %d, counting from 0", first)}
	}
	return &elementError{e, fmt.Sprintf("is in both group %d and group %d, counting from 0", first, second)}
}

func (d *deal) rank(c []int) (r uint64, ok bool) {
	if !d.masked {
		return d.rankPlaces(c)
	}
	var places, dealt uint64
	start := 0
	for _, u := range d.prepared {
		end := start + u.Shape().K
		if end > len(c) {
			return 0, false
		}
		places, dealt = d.PlaceMask(c, start, end, dealt)
		count, _ := u.Count()
		r, start = r*count+u.RankMask(places), end
	}
	return r, bits.OnesCount64(dealt) == len(c)
}

func (d *deal) rankPlaces(c []int) (r uint64, ok bool) {
	var buf kernel.Buf
	var spare kernel.Numbering
	places, ok := d.Places(buf[:], c)
	for g := 0; ok && g < d.Groups(); g++ {
		u := d.numbering(&spare, g)
		digit, valid := u.Rank(d.Group(places, g))
		count, fits := u.Count()
		r, ok = radix.Push(r, digit, count, fits)
		ok = ok && valid
	}
	return r, ok
}

func (d *deal) rankBig(c []int) *big.Int {
	var buf kernel.Buf
	places, ok := d.Places(buf[:], c)
	if !ok {
		return nil
	}
	return d.digits.Join(func(g int) nat.Nat {
		return d.numbering(new(kernel.Numbering), g).RankBig(d.Group(places, g)).Bits()
	}).Int()
}

func (d *deal) unrank(c []int, r uint64) {
	var spare kernel.Numbering
	for g := d.Groups() - 1; g >= 0; g-- {
		u := d.numbering(&spare, g)
		count, fits := u.Count()
		var digit uint64
		r, digit = radix.Pop(r, count, fits)
		u.Unrank(d.Group(c, g), digit)
	}
	d.SetElements(c, c, 0)
}

func (d *deal) unrankNat(c []int, r nat.Nat) {
	d.digits.Split(r, func(g int, digit nat.Nat) {
		d.numbering(new(kernel.Numbering), g).UnrankNat(d.Group(c, g), digit, nil)
	})
	d.SetElements(c, c, 0)
}

func (d *deal) next(c []int) bool {
	return len(c) > 0 && (d.nudge(c) || d.carry(c))
}

// nudge takes the most common step, in which the fastest element of the last
// group moves to a free neighbour. That needs no renumbering.
func (d *deal) nudge(c []int) bool {
	i, step := len(c)-1, 1
	if d.conv.Colex {
		i = d.Starts[d.Groups()-1]
	}
	if d.conv.Reverse {
		step = -1
	}
	if e := c[i] + step; uint(e-d.Lowest) < uint(d.N) && !slices.Contains(c, e) {
		c[i] = e
		return true
	}
	return false
}

func (d *deal) carry(c []int) bool {
	var buf kernel.Buf
	var spare kernel.Numbering
	places, _ := d.Places(buf[:], c)
	for g := d.Groups() - 1; g >= 0; g-- {
		u, group := d.numbering(&spare, g), d.Group(places, g)
		if u.Next(group) {
			d.SetElements(c, places, g)
			return true
		}
		u.Unrank(group, 0)
	}
	return false
}
