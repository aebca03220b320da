package combinadic

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"sync"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/radix"
)

// This file is what stands behind a Product: how its parts are spliced, and how their ranks make its own.

// A product is the numbering behind a Product. The ranks in its parts are the digits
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
	digits *radix.System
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

// isElement reports whether a combination of p, which is not empty, is any one of its n elements.
func (p *part) isElement() bool { return p.isPlainList() && p.k == 1 }

// This stops the build if the index of an element might not fit a digit.
const _ = uint(radix.MaxIndex - maxElements)

func (p *part) digit() radix.Digit {
	if p.isElement() {
		return radix.Element(p.start, p.n, p.opts.lowestElement(), p.opts.has(Reverse))
	}
	return radix.Part(radix.Of(p.count()))
}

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
	digits := make([]radix.Digit, len(p.flat))
	for i := range digits {
		if p.class == empty { // some part refuses any combination, so the radices play no role
			digits[i] = radix.Part(1)
		} else {
			digits[i] = p.flat[i].digit()
		}
	}
	p.digits = radix.New(digits,
		func(i int) nat.Nat { return p.flat[i].countNat(nil) },
		func(i int) (lo, hi uint64) { return p.flat[i].bits() })
}

func (p *product) Count() nat.Nat { return p.ready().digits.Count() }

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
	for i := p.ready().digits.SkipElements(c, 0); i < len(p.flat); i = p.digits.SkipElements(c, i+1) {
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

// rankPart is the rank of c in part i. It skips the dispatch for a plain list, as Space.Rank does.
func (p *product) rankPart(c []int, i int) (r uint64, ok bool) {
	part := &p.flat[i]
	if part.isPlainList() {
		return part.plainLists().Rank(part.of(c))
	}
	return part.rank(part.of(c))
}

// unrankPart is the inverse of rankPart.
func (p *product) unrankPart(c []int, i int, r uint64) {
	part := &p.flat[i]
	if part.isPlainList() {
		part.plainLists().Unrank(part.of(c), r)
		return
	}
	part.unrank(part.of(c), r)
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
	if !p.ready().digits.IsShort() && p.findFault(c, anyOrder) != nil { // refuse before any long arithmetic
		return nil
	}
	return p.digits.RankBig(z, c,
		func(i int) (uint64, bool) { return p.rankPart(c, i) },
		func(z *big.Int, i int) *big.Int { return p.flat[i].rankBig(z, p.flat[i].of(c)) })
}

func (p *product) unrank(c []int, r uint64) {
	p.ready().digits.Unrank(c, r, func(i int, digit uint64) { p.unrankPart(c, i, digit) })
}

func (p *product) unrankNat(c []int, r nat.Nat) {
	p.ready().digits.UnrankNat(c, r,
		func(i int, digit uint64) { p.unrankPart(c, i, digit) },
		func(i int, digit nat.Nat) { p.flat[i].unrankNat(p.flat[i].of(c), digit, nil) })
}

func (p *product) next(c []int) bool {
	return p.ready().digits.Next(c,
		func(i int) bool { return p.flat[i].next(p.flat[i].of(c)) },
		func(i int, digit uint64) { p.unrankPart(c, i, digit) })
}

func (p *product) Cursor() cursor.Cursor {
	odometer := &cursor.Odometer{Next: p.next}
	parts := p.addWheels(nil, 0)
	shuffles := false
	for _, part := range parts {
		if part.isElement() && odometer.Wheels == nil {
			odometer.Dials = append(odometer.Dials, part.digit().Dial())
			continue
		}
		odometer.Wheels = append(odometer.Wheels, cursor.Wheel{Cursor: part.cursor(), Index: part.start, First: part.at(nil, 0)})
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
	parts []part // of the dials, and then of the wheels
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
			word, short = radix.Pop(word, radix.Of(part.count()))
			digit = nat.Nat(buf[:]).SetUint64(short)
		} else {
			long, digit = nat.Nat(nil).QuoRem(nil, long, part.countNat(nil))
		}
		if i < len(w.Dials) {
			continue
		}
		if wheel, ok := w.Wheels[i-len(w.Dials)].Cursor.(*shuffledCursor); ok {
			wheel.expectRank(digit)
		}
	}
}
