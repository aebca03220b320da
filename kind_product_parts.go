package combinadic

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"example.com/combinadic/internal/radix"
)

// This file has the parts of a product, and splices those of a nested one.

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
	given *partList // apart from p, so that a product which splices p in keeps no more of it
	width int
	class countClass

	// Splicing copies, and doing so at every level of a product that is built a part at
	// a time would take quadratic time. So it waits for the first call of ready.
	once   sync.Once
	flat   []part
	digits radix.System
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

// newProduct returns the product of the spaces, given its width and class.
func newProduct(spaces []*Space, width int, class countClass) *product {
	given := &partList{before: make([]part, 0, len(spaces))}
	for i, s := range spaces {
		switch {
		case s.width == 0 && s.class != empty: // its one empty combination changes nothing
		case given.inner != nil:
			given.after = append(given.after, part{Space: s, number: i})
		case s.factors() != nil && (s.width > width/2 || width == 0):
			given.inner, given.innerNumber = s.factors().given, i
			given.after = given.before[len(given.before):] // the spare capacity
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
	p.digits.Init(digits, p)
}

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
