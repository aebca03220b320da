package combinadic

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/radix"
)

// A Product is the ways to choose one combination from each of several spaces,
// as in a lottery with two drums. Its combinations are those of the parts, one
// after another in one slice. The first part is the most significant, and the
// last varies fastest. It is safe for concurrent use.
//
// The parts are independent, so two of them may hold the same element.
// To deal several hands from one deck, use [NewDeal].
//
// The zero Product holds one combination, the empty one.
type Product struct{ space Space }

// NewProduct returns the product of one or more parts. Their ranks must all
// start at 0 or all at 1, and those of the product start there too.
// A part from [NewSizeRange] needs [AsCounts]. The product of no parts, which
// Python writes product(repeat=0), is the zero [Product].
//
// A part may be the [Product.Space] of another product. Such nesting may be of
// any depth. It gives the ranks of one flat product, and its speed within a small factor.
func NewProduct(parts ...*Space) (*Product, error) {
	if len(parts) == 0 {
		return nil, fmt.Errorf("%w: a product has 0 parts, want 1 or more", ErrArgument)
	}
	p := new(Product)
	s := &p.space
	for i, part := range parts {
		switch {
		case part == nil:
			return nil, fmt.Errorf("%w: part %d is nil, want a *Space", ErrArgument, i)
		case part.first != parts[0].first:
			return nil, fmt.Errorf("%w: ranks start at %d in part 0 and at %d in part %d; give OneBasedRanks to every part or none", ErrArgument, parts[0].first, part.first, i)
		case part.lengthVaries:
			return nil, fmt.Errorf("%w: part %d is %v, whose length varies%s", ErrArgument, i, part, part.fixedLengthHint())
		}
		s.multiplyBy(part)
	}
	if s.class != empty && s.width > maxElements {
		return nil, memoryError(fmt.Sprintf("a combination of %d elements", s.width))
	}
	if s.nesting > maxNesting {
		return nil, fmt.Errorf("%w: shuffled products lie %d deep in this product, want at most %d", ErrLimit, s.nesting, maxNesting)
	}
	s.kind = newProduct(parts, s.width, s.class)
	return p, nil
}

// maxNesting keeps the stack small where products cannot be flattened.
const maxNesting = 1000

// multiplyBy adds a part to the properties of a product, which start as those of the zero Space.
func (s *Space) multiplyBy(part *Space) {
	s.hasParts = true
	s.opts, s.first = part.opts&OneBasedRanks, part.first
	s.allOpts |= part.allOpts
	s.nesting = max(s.nesting, part.nesting)
	s.n = max(s.n, part.n)
	s.k = cappedSum(s.k, part.k)
	s.minK = cappedSum(s.minK, part.minK)
	s.width = cappedSum(s.width, part.width)
	s.class = max(s.class, part.class)
	if s.class == wordSized {
		over, count := bits.Mul64(s.last+1, part.last+1)
		s.setCount(count, over == 0)
	}
}

// cappedSum adds two sizes, stopping at MaxInt.
func cappedSum(a, b int) int { return a + min(b, math.MaxInt-a) }

// Space returns the product as a space with the same ranks,
// for its walks, shards and samples.
func (p *Product) Space() *Space {
	if !p.space.hasParts { // p is the zero Product
		p, _ = NewProduct(new(Space))
	}
	return &p.space
}

// String describes p as [Space.String] does, as in "product of [5 of 69, 1 of 26]".
func (p *Product) String() string { return p.Space().String() }

// Count returns the number of combinations in p,
// or [ErrOverflow] if the number exceeds a uint64.
func (p *Product) Count() (uint64, error) { return p.space.Count() }

// CountBig returns the number of combinations in p.
func (p *Product) CountBig() *big.Int { return p.space.CountBig() }

// Rank returns the position of c in p, as [Space.Rank] does. The slice c holds
// a combination of each part in turn, written as that part takes it.
func (p *Product) Rank(c []int) (uint64, error) { return p.space.Rank(c) }

// RankBig is like [Product.Rank] but never overflows.
func (p *Product) RankBig(c []int) (*big.Int, error) { return p.space.RankBig(c) }

// Unrank returns the combination at position r in p, as [Space.Unrank] does.
// The result holds a combination of each part in turn, written as that part writes it.
func (p *Product) Unrank(buf []int, r uint64) ([]int, error) { return p.space.Unrank(buf, r) }

// UnrankBig is like [Product.Unrank] for a rank of any size.
func (p *Product) UnrankBig(buf []int, r *big.Int) ([]int, error) { return p.space.UnrankBig(buf, r) }

// Random returns a combination of p, drawn exactly uniformly, as [Space.Random] does.
func (p *Product) Random(buf []int, src rand.Source) ([]int, error) { return p.space.Random(buf, src) }

// A product is the set behind a Product. The ranks in its parts are the digits
// of its own rank. Those parts are Spaces, so unlike other numberings this one
// cannot live under internal.
//
// A call must not recurse once for every level of a deeply nested product. So a part that
// is itself a product, and has more than half the width, is spliced in. With letters for
// spaces of one width, and x = (a b):
//
//	(a (b c) d)    is used as it is
//	(a (b c d))    is used as (a b c d)
//	(x x)          is used as it is, so its halves share their counts
//
// Each level that remains at least halves the width, so only a few do.
type product struct {
	given *partList
	width int
	class countClass

	// Splicing copies, and doing so at every level of a product that is built a part at
	// a time would take quadratic time. So it waits for the first call of ready.
	once   sync.Once
	flat   []part
	digits *radix.System // if the product is bigSized
}

// A partList is the parts of a product before splicing: before, those of inner, and after.
type partList struct {
	before, after []part
	inner         *partList // of the part to splice in, or nil
	innerNumber   int       // the number of that part
}

type part struct {
	*Space
	number int // as the caller counts it
	start  int // the index of its combination in that of the product
}

func (p *part) of(c []int) []int { return c[p.start : p.start+p.width] }

func newProduct(spaces []*Space, width int, class countClass) *product {
	given := new(partList)
	for i, s := range spaces {
		switch {
		case s.width == 0 && s.class != empty: // its one empty combination changes nothing
		case given.inner != nil:
			given.after = append(given.after, part{Space: s, number: i})
		case s.factors() != nil && (s.width > width/2 || width == 0):
			given.inner, given.innerNumber = s.factors().given, i
		default:
			given.before = append(given.before, part{Space: s, number: i})
		}
	}
	p := &product{given: given, width: width, class: class}
	if given.inner == nil { // prepare writes to given.before, so it must run before another product can read that
		p.ready()
	}
	return p
}

// spliced returns the parts of l in order. It does not recurse, so l may be of any depth.
func (l *partList) spliced() []part {
	if l.inner == nil {
		return l.before
	}
	var parts, tail []part // the tail is gathered back to front
	for level := l; level != nil; level = level.inner {
		parts = append(parts, level.before...)
		for _, part := range slices.Backward(level.after) {
			tail = append(tail, part)
		}
	}
	slices.Reverse(tail)
	parts = append(parts, tail...)
	for i := len(l.before); i < len(parts)-len(l.after); i++ { // to the caller, these are all one part
		parts[i].number = l.innerNumber
	}
	return parts
}

// ready returns p, with its flat parts and its digits set.
func (p *product) ready() *product {
	p.once.Do(p.prepare)
	return p
}

func (p *product) prepare() {
	p.flat = p.given.spliced()
	start := 0
	for i := range p.flat {
		p.flat[i].start = start
		start += p.flat[i].width
	}
	if p.class == bigSized {
		p.digits = radix.New(len(p.flat),
			func(i int) nat.Nat { return p.flat[i].countNat(nil) },
			func(i int) (lo, hi uint64) { return p.flat[i].bits() })
	}
}

func (p *product) Count() nat.Nat        { return p.ready().digits.Count() }
func (p *product) Bits() (lo, hi uint64) { return p.ready().digits.Bits() }

// String names the first few parts. A part that is itself a product is just "a product".
func (p *product) String() string {
	const maxNames, enoughText = 3, 50
	parts := p.ready().flat
	var names []string
	for i, part := range parts {
		switch text := strings.Join(names, ", "); {
		case i == maxNames || len(text) > enoughText:
			return fmt.Sprintf("product of [%s, %d more]", text, len(parts)-i)
		case part.hasParts:
			names = append(names, "a product")
		default:
			names = append(names, part.name())
		}
	}
	return "product of [" + strings.Join(names, ", ") + "]"
}

func (p *product) findFault(c []int, want ordering) *fault {
	if len(c) != p.width {
		return lengthFault(len(c), p.width)
	}
	for i := range p.ready().flat {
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

func (p *product) rank(c []int) (r uint64, ok bool) {
	ok = len(c) == p.width
	for i := 0; ok && i < len(p.ready().flat); i++ {
		part := &p.flat[i]
		digit, digitFits := part.rank(part.of(c))
		r, ok = radix.Push(r, digit, part.last+1, part.class == wordSized)
		ok = ok && digitFits
	}
	return r, ok
}

func (p *product) rankBig(c []int) *big.Int {
	if p.findFault(c, anyOrder) != nil { // before any long arithmetic
		return nil
	}
	parts := p.ready().flat
	return p.digits.Join(func(i int) nat.Nat { return parts[i].rankBig(parts[i].of(c)).Bits() }).Int()
}

func (p *product) unrank(c []int, r uint64) {
	parts := p.ready().flat
	for i := len(parts) - 1; i >= 0; i-- {
		part := &parts[i]
		var digit uint64
		r, digit = radix.Pop(r, part.last+1, part.class == wordSized)
		part.unrank(part.of(c), digit)
	}
}

func (p *product) unrankNat(c []int, r nat.Nat) {
	parts := p.ready().flat
	p.digits.Split(r, func(i int, digit nat.Nat) { parts[i].unrankNat(parts[i].of(c), digit, nil) })
}

func (p *product) next(c []int) bool {
	parts := p.ready().flat
	for i := len(parts) - 1; i >= 0; i-- {
		if parts[i].next(parts[i].of(c)) {
			for _, later := range parts[i+1:] {
				later.unrank(later.of(c), 0)
			}
			return true
		}
	}
	return false
}

func (p *product) Cursor() cursor.Cursor {
	odometer := &cursor.Odometer{Next: p.next}
	parts := p.addWheels(nil, 0)
	odometer.Wheels = make([]cursor.Wheel, len(parts))
	shuffles := false
	for i, part := range parts {
		odometer.Wheels[i] = cursor.Wheel{Cursor: part.cursor(), Index: part.start, First: part.at(nil, 0)}
		_, order := part.unshuffled()
		shuffles = shuffles || order != nil
	}
	if shuffles {
		return &shuffledWheels{odometer, parts}
	}
	return odometer
}

// addWheels appends the parts of p that have a choice, from the last part back, each with its
// start in a whole in which p starts at the given index. No walk outlasts 64 such parts.
func (p *product) addWheels(wheels []part, index int) []part {
	for _, part := range slices.Backward(p.ready().flat) {
		part.start += index
		switch {
		case len(wheels) == 64:
			return wheels
		case part.class == wordSized && part.last == 0:
		case part.factors() != nil:
			wheels = part.factors().addWheels(wheels, part.start)
		default:
			wheels = append(wheels, part)
		}
	}
	return wheels
}

// A shuffledWheels is the cursor of a product in which some wheel is shuffled, and so counts its rank.
type shuffledWheels struct {
	*cursor.Odometer
	parts []part // of the wheels
}

// expectRank passes each wheel its digit of r.
func (w *shuffledWheels) expectRank(r nat.Nat) {
	var buf nat.Buf
	word, fits := r.Uint64()
	var long nat.Nat
	if !fits {
		long = long.Set(r) // dividing r itself would move the r of every caller to the heap
	}
	for i, part := range w.parts {
		var digit nat.Nat
		if fits {
			var short uint64
			word, short = radix.Pop(word, part.last+1, part.class == wordSized)
			digit = nat.Nat(buf[:]).SetUint64(short)
		} else {
			long, digit = nat.Nat(nil).QuoRem(nil, long, part.countNat(nil))
		}
		if wheel, ok := w.Wheels[i].Cursor.(*shuffledCursor); ok {
			wheel.expectRank(digit)
		}
	}
}
