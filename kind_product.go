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

// This file has the calls of a Product, and then the numbering behind it.

// A Product is the ways to choose one combination from each of several spaces,
// as in a lottery with two drums. Its combinations are those of the parts, one
// after another in one slice. The first part is the most significant, and the
// last varies fastest. It is safe for concurrent use.
//
// The parts are independent, so two of them may hold the same element.
// To deal several hands from one deck, use [NewDeal].
//
// A Product must not be overwritten, as in *p = *q, because [NewProduct] and
// [Space.Shuffled] keep the pointer that [Product.Space] returns.
//
// The zero Product holds one combination, the empty one.
type Product struct{ space Space }

// NewProduct returns the product of one or more parts. Their ranks must all
// start at 0 or all at 1, and those of the product start there too.
// A part from [NewSizeRange] needs [AsCounts]. The product of no parts, which
// Python writes product(repeat=0), is the zero [Product].
//
// A part may be the [Product.Space] of another product. Such nesting may be of
// any depth, and gives the ranks of one flat product. A flat one is faster,
// as each product within another can cost as much as a call of its own.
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

// maxNesting bounds how deep shuffled products may lie within one another. They
// cannot be spliced into one flat product, so each level takes more stack.
const maxNesting = 1000

// multiplyBy updates the properties of the product s to include one more part.
// Before the first part, s is the zero Space.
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

// String describes p as [Space.String] does, as in "product of [5 of
// 69, 1 of 26]".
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

// Unrank returns the combination at position r in p, as [Space.Unrank]
// does. The result holds a combination of each part in turn, written as that
// part writes it.
func (p *Product) Unrank(buf []int, r uint64) ([]int, error) { return p.space.Unrank(buf, r) }

// UnrankBig is like [Product.Unrank] for a rank of any size.
func (p *Product) UnrankBig(buf []int, r *big.Int) ([]int, error) { return p.space.UnrankBig(buf, r) }

// Random returns a combination of p, drawn exactly uniformly, as
// [Space.Random] does.
func (p *Product) Random(buf []int, src rand.Source) ([]int, error) { return p.space.Random(buf, src) }

// The parts of a product

// A product is the numbering of a Product. The rank in each part is one digit
// of the rank of the product, in a mixed radix. The parts are Spaces, so unlike
// other numberings this one cannot live under internal.
//
// A call must not recurse once for every level of a deeply nested product.
// So if a part is itself a product, and has more than half the width, it is
// spliced in: its own parts take its place. For example, let a, b, c and d be
// spaces of equal width, write a product in parentheses, and let x = (a b):
//
//	(a (b c) d)    is used as it is
//	(a (b c d))    is used as (a b c d)
//	(x x)          is used as it is, so the count of x is computed once
//
// Each level of nesting that remains at least halves the width, so a call
// recurses O(log width) deep.
type product struct {
	// given lists the parts before splicing. The list is a separate allocation,
	// so an outer product that takes over these parts keeps only the list
	// alive, and not this whole product.
	given *partList

	width int
	class countClass

	// Splicing copies the parts. In a product that is built up one part at
	// a time, splicing at every level would take quadratic time. So flat and
	// digits are set only by the first call of ready.
	once   sync.Once
	flat   []part       // the parts after splicing
	digits radix.System // has a digit for each part in flat
}

// A partList holds the parts of a product before splicing. In order, they are
// the parts in before, all the parts of inner, and the parts in after.
type partList struct {
	before, after []part
	inner         *partList // the parts of the product to splice in, or nil
	innerNumber   int       // that product's index among the arguments of NewProduct
}

// A part is a space at its place within a product.
type part struct {
	*Space
	number int // its index among the arguments of NewProduct, for messages
	start  int // where its elements start in the product's combination
}

// sliceOf returns the subslice of the product's combination c that
// belongs to p.
func (p *part) sliceOf(c []int) []int { return c[p.start : p.start+p.width] }

// isElement reports whether p is a plain 1 of n, whose combination is a single
// element. p must not be empty.
func (p *part) isElement() bool { return p.isPlainList() && p.k == 1 }

// This stops the build if radix.Element might refuse an index of a combination.
const _ = uint(radix.MaxIndex - maxElements)

// digit describes p as a digit of the product's rank.
func (p *part) digit() radix.Digit {
	if p.isElement() {
		return radix.Element(p.start, p.n, p.opts.lowestElement(), p.opts.has(Reverse))
	}
	return radix.Part(radix.Of(p.count()))
}

// newProduct returns the product of the spaces, given its width and class.
func newProduct(spaces []*Space, width int, class countClass) *product {
	given := &partList{before: make([]part, 0, len(spaces))}
	for i, s := range spaces {
		switch {
		case s.width == 0 && s.class != empty: // only the empty combination, so leave it out
		case given.inner != nil:
			given.after = append(given.after, part{Space: s, number: i})
		case s.asProduct() != nil && (s.width > width/2 || width == 0):
			given.inner, given.innerNumber = s.asProduct().given, i
			given.after = given.before[len(given.before):] // in the spare capacity of before
		default:
			given.before = append(given.before, part{Space: s, number: i})
		}
	}
	p := &product{given: given, width: width, class: class}
	// With nothing to splice, prepare writes the starts into given.before
	// itself. That must happen now, before an outer product can read the list.
	if given.inner == nil {
		p.ready()
	}
	return p
}

// spliced returns the parts of l in order, with the parts of each inner list in
// its place. It does not recurse, so the lists may nest to any depth.
func (l *partList) spliced() []part {
	if l.inner == nil {
		return l.before
	}
	var parts, tail []part // tail gathers every after, back to front
	for level := l; level != nil; level = level.inner {
		parts = append(parts, level.before...)
		for _, part := range slices.Backward(level.after) {
			tail = append(tail, part)
		}
	}
	slices.Reverse(tail)
	parts = append(parts, tail...)
	// To the caller of NewProduct, the parts that were spliced in are
	// all one part.
	for i := len(l.before); i < len(parts)-len(l.after); i++ {
		parts[i].number = l.innerNumber
	}
	return parts
}

// ready makes sure that p.flat and p.digits are set, and returns p.
func (p *product) ready() *product {
	p.once.Do(p.prepare)
	return p
}

// prepare splices the parts, gives each its start, and makes its digit.
func (p *product) prepare() {
	p.flat = p.given.spliced()
	start := 0
	for i := range p.flat {
		p.flat[i].start = start
		start += p.flat[i].width
	}
	digits := make([]radix.Digit, len(p.flat))
	for i := range digits {
		if p.class == empty { // no rank exists, so any radix will do
			digits[i] = radix.Part(1)
		} else {
			digits[i] = p.flat[i].digit()
		}
	}
	p.digits.Init(digits, p)
}

// String names the first few parts. A part that is itself a product is just
// "a product".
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

// Counting, checking and ranking by parts. The arithmetic is in internal/radix.
// The methods rank, rankBig, unrank, unrankNat and next do for a product what
// those of Space in kind.go describe.

func (p *product) Count() nat.Nat { return p.ready().digits.Count() }

func (p *product) Bits() (lo, hi uint64) { return p.ready().digits.Bits() }

// PartCount returns the count of part i, for [radix.Parts].
func (p *product) PartCount(i int) nat.Nat { return p.flat[i].countNat(nil) }

// PartBits bounds the count of part i, for [radix.Parts].
func (p *product) PartBits(i int) (lo, hi uint64) { return p.flat[i].countBits() }

// findFault says why c is not a combination of p in the wanted order, or
// returns nil if it is one. The fault records which part it is in.
func (p *product) findFault(c []int, want ordering) *fault {
	if len(c) != p.width {
		return lengthFault(len(c), p.width)
	}
	for i := p.ready().digits.SkipElements(c, 0); i < len(p.flat); i = p.digits.SkipElements(c, i+1) {
		part := &p.flat[i]
		if f := part.findFault(part.sliceOf(c), want); f != nil {
			part.adjustHint(f)
			f.leaf = cmp.Or(f.leaf, part.Space)
			f.start += part.start
			f.part = part.number
			return f
		}
	}
	return nil
}

// rankPart returns the rank of part i's share of c. It fails if that share is
// not a combination, or if its rank exceeds a uint64. A plain list skips the
// switch on the kind, which is faster.
func (p *product) rankPart(c []int, i int) (r uint64, ok bool) {
	part := &p.flat[i]
	if part.isPlainList() {
		return part.plainLists().Rank(part.sliceOf(c))
	}
	return part.rank(part.sliceOf(c))
}

// unrankPart sets part i's share of c to that part's combination at rank r.
func (p *product) unrankPart(c []int, i int, r uint64) {
	part := &p.flat[i]
	if part.isPlainList() {
		part.plainLists().Unrank(part.sliceOf(c), r)
		return
	}
	part.unrank(part.sliceOf(c), r)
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
	// digits.RankBig checks c too, but it may do long arithmetic before it
	// meets the fault. Checking first makes a refusal cost one pass.
	if !p.ready().digits.IsShort() && p.findFault(c, anyOrder) != nil {
		return nil
	}
	return p.digits.RankBig(z, c,
		func(i int) (uint64, bool) { return p.rankPart(c, i) },
		func(z *big.Int, i int) *big.Int { return p.flat[i].rankBig(z, p.flat[i].sliceOf(c)) })
}

func (p *product) unrank(c []int, r uint64) {
	p.ready().digits.Unrank(c, r, func(i int, digit uint64) { p.unrankPart(c, i, digit) })
}

func (p *product) unrankNat(c []int, r nat.Nat) {
	p.ready().digits.UnrankNat(c, r,
		func(i int, digit uint64) { p.unrankPart(c, i, digit) },
		func(i int, digit nat.Nat) { p.flat[i].unrankNat(p.flat[i].sliceOf(c), digit, nil) })
}

func (p *product) next(c []int) bool {
	return p.ready().digits.Next(c,
		func(i int) bool { return p.flat[i].next(p.flat[i].sliceOf(c)) },
		func(i int, digit uint64) { p.unrankPart(c, i, digit) })
}

// Walking a product. Its cursor is an odometer, in which the last part turns
// fastest. The single elements at the end of the product are its dials, which
// it steps by itself. Each earlier part is a wheel, with a cursor of its own.

// maxStepped is the most parts that an odometer steps. Each has at least two
// combinations, so together they last 2^64 steps or more. A carry into an
// earlier part is therefore rare enough to be left to product.next, which
// may allocate.
const maxStepped = 64

func (p *product) Cursor() cursor.Cursor {
	parts := p.appendStepped(make([]part, 0, maxStepped), 0)
	dials := 0
	for dials < len(parts) && parts[dials].isElement() {
		dials++
	}
	odometer := &cursor.Odometer{Dials: make([]cursor.Dial, dials), Wheels: make([]cursor.Wheel, len(parts)-dials)}
	for i, part := range parts[:dials] {
		odometer.Dials[i] = part.dial()
	}
	for i, part := range parts[dials:] {
		odometer.Wheels[i] = cursor.Wheel{Cursor: part.cursor(), Index: part.start, First: part.combinationAt(nil, 0)}
	}
	if len(parts) == maxStepped {
		odometer.Next = p.next
	}
	if slices.ContainsFunc(parts[dials:], part.isShuffled) {
		return &shuffledOdometer{odometer, slices.Clone(parts)}
	}
	return odometer
}

// appendStepped appends the parts of p that have more than one combination,
// from the last to the first, until parts has maxStepped entries. A nested
// product contributes its own parts. The combination of p starts at the given
// index of the outermost combination, and the starts of the appended parts are
// shifted by that.
func (p *product) appendStepped(parts []part, index int) []part {
	for _, part := range slices.Backward(p.ready().flat) {
		part.start += index
		switch {
		case len(parts) == maxStepped:
			return parts
		case part.class == wordSized && part.last == 0: // one combination, so it never steps
		case part.asProduct() != nil:
			parts = part.asProduct().appendStepped(parts, part.start)
		default:
			parts = append(parts, part)
		}
	}
	return parts
}

// dial returns the dial of a part that is a single element.
func (p *part) dial() cursor.Dial {
	lowest := p.opts.lowestElement()
	highest := lowest + p.n - 1
	if p.opts.has(Reverse) {
		return cursor.Dial{Index: p.start, First: highest, Last: lowest, Step: -1}
	}
	return cursor.Dial{Index: p.start, First: lowest, Last: highest, Step: 1}
}

func (p part) isShuffled() bool {
	_, order := p.unshuffled()
	return order != nil
}

// A shuffledOdometer is the cursor of a product that has a shuffled wheel.
// Such a wheel steps by counting ranks, so it must be told the rank at
// which it starts.
type shuffledOdometer struct {
	*cursor.Odometer
	parts []part // the part behind each dial, and then behind each wheel
}

// expectRank splits r, a rank of the product, into the ranks of its parts, and
// passes each shuffled wheel its own.
func (o *shuffledOdometer) expectRank(r nat.Nat) {
	var buf nat.Buf
	word, fits := r.Uint64()
	var long nat.Nat
	if !fits {
		// Divide a copy, as dividing r itself would move every caller's r
		// to the heap.
		long = long.Set(r)
	}
	for i, part := range o.parts {
		var digit nat.Nat
		if fits {
			var short uint64
			word, short = radix.Pop(word, radix.Of(part.count()))
			digit = nat.Nat(buf[:]).SetUint64(short)
		} else {
			long, digit = nat.Nat(nil).QuoRem(nil, long, part.countNat(nil))
		}
		if part.isShuffled() {
			o.Wheels[i-len(o.Dials)].Cursor.(*shuffledCursor).expectRank(digit)
		}
	}
}
