package combinadic

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"strings"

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

// NewProduct returns the product of one or more parts.
// Their ranks must start at the same number, as those of the product then do.
// A part from [NewSizeRange] needs [AsCounts].
func NewProduct(parts ...*Space) (*Product, error) {
	if len(parts) == 0 {
		return nil, fmt.Errorf("%w: a product has 0 parts, want 1 or more", ErrArgument)
	}
	kind := &product{parts: make([]part, 0, len(parts))}
	s, count := Space{kind: kind}, uint64(1)
	for i, p := range parts {
		if p == nil {
			return nil, fmt.Errorf("%w: part %d is nil, want a *Space", ErrArgument, i)
		}
		if p.first != parts[0].first {
			return nil, fmt.Errorf("%w: ranks start at %d in part 0 and at %d in part %d; give OneBasedRanks to every part or none", ErrArgument, parts[0].first, p.first, i)
		}
		if p.ragged {
			return nil, fmt.Errorf("%w: part %d is %v, whose length varies; give it AsCounts", ErrArgument, i, p)
		}
		if p.width > 0 || p.class == empty { // any other changes nothing, however deep it nests
			kind.parts = append(kind.parts, part{p, i, s.width})
		}
		s.n, s.k, s.width = max(s.n, p.n), cappedSum(s.k, p.k), cappedSum(s.width, p.width)
		s.class = max(s.class, p.class)
		var over uint64
		if over, count = bits.Mul64(count, p.last+1); over != 0 {
			s.class = max(s.class, bigSized)
		}
	}
	s.opts, s.first, s.last, kind.width = parts[0].opts&OneBasedRanks, parts[0].first, count-1, s.width
	if s.class != empty && s.width > maxElements {
		return nil, memoryError(fmt.Sprintf("a combination of %d elements", s.width))
	}
	if s.class == bigSized {
		kind.digits = radix.New(len(kind.parts),
			func(i int) nat.Nat { return kind.parts[i].countNat(nil) },
			func(i int) (lo, hi uint64) { return kind.parts[i].bits() })
	}
	return &Product{s}, nil
}

// cappedSum adds two sizes, stopping at MaxInt.
func cappedSum(a, b int) int { return a + min(b, math.MaxInt-a) }

// Space returns the product as a space with the same ranks,
// for its walks, shards and samples.
func (p *Product) Space() *Space {
	if p.space.kind == nil {
		return &Space{kind: new(product)}
	}
	return &p.space
}

// Count returns the number of combinations in p,
// or [ErrOverflow] if that exceeds a uint64.
func (p *Product) Count() (uint64, error) { return p.space.Count() }

// CountBig returns the number of combinations in p.
func (p *Product) CountBig() *big.Int { return p.space.CountBig() }

// Rank is [Space.Rank] for a product. Each part takes its stretch of c
// as it would on its own.
func (p *Product) Rank(c []int) (uint64, error) { return p.space.Rank(c) }

// RankBig is like [Product.Rank] but never overflows.
func (p *Product) RankBig(c []int) (*big.Int, error) { return p.space.RankBig(c) }

// Unrank is [Space.Unrank] for a product.
// Each part writes its stretch of the result as it would on its own.
func (p *Product) Unrank(buf []int, r uint64) ([]int, error) { return p.space.Unrank(buf, r) }

// UnrankBig is like [Product.Unrank] for a rank of any size.
func (p *Product) UnrankBig(buf []int, r *big.Int) ([]int, error) { return p.space.UnrankBig(buf, r) }

// Random is [Space.Random] for a product.
func (p *Product) Random(buf []int, src rand.Source) ([]int, error) { return p.space.Random(buf, src) }

// A product is the set behind a Product. The ranks in its parts are the digits
// of its own rank.
type product struct {
	parts  []part
	width  int
	digits *radix.System // if the product is bigSized
}

type part struct {
	*Space
	number int // as the caller counts it
	start  int // where its combination lies in that of the product
}

func (p *part) of(c []int) []int { return c[p.start : p.start+p.width] }

func (p *product) String() string {
	const shown = 3
	var names []string
	for _, part := range p.parts[:min(len(p.parts), shown)] {
		names = append(names, fmt.Sprintf("%d of %d", part.k, part.n))
	}
	if len(p.parts) > shown {
		names = append(names, fmt.Sprintf("%d more", len(p.parts)-shown))
	}
	return "product of [" + strings.Join(names, ", ") + "]"
}

func (p *product) countNat() nat.Nat     { return p.digits.Count() }
func (p *product) bits() (lo, hi uint64) { return p.digits.Bits() }

func (p *product) check(c []int, want ordering) error {
	if len(c) != p.width {
		return lengthError(len(c), p.width)
	}
	for _, part := range p.parts {
		if err := part.check(part.of(c), want); err != nil {
			return fmt.Errorf("%w (in part %d, counting from 0, which is %v)", err, part.number, part.Space)
		}
	}
	return nil
}

func (p *product) rank(c []int) (r uint64, ok bool) {
	ok = len(c) == p.width
	for i := 0; ok && i < len(p.parts); i++ {
		part := &p.parts[i]
		var digit uint64
		if part.isPlain() { // the dispatch would show in so short a call
			digit, ok = part.plain.Rank(part.of(c))
		} else {
			digit, ok = part.rank(part.of(c))
		}
		if ok {
			r, ok = radix.Push(r, digit, part.last+1, part.class == wordSized)
		}
	}
	return r, ok
}

func (p *product) rankBig(c []int) *big.Int {
	if p.check(c, anyOrder) != nil {
		return nil
	}
	return p.digits.Join(func(i int) nat.Nat { return p.parts[i].rankBig(p.parts[i].of(c)).Bits() }).Int()
}

func (p *product) unrank(c []int, r uint64) {
	for i := len(p.parts) - 1; i >= 0; i-- {
		part := &p.parts[i]
		var digit uint64
		if r, digit = radix.Pop(r, part.last+1, part.class == wordSized); part.isPlain() {
			part.plain.Unrank(part.of(c), digit)
		} else {
			part.unrank(part.of(c), digit)
		}
	}
}

func (p *product) unrankNat(c []int, r nat.Nat) {
	p.digits.Split(r, func(i int, digit nat.Nat) { p.parts[i].unrankNat(p.parts[i].of(c), digit, nil) })
}

func (p *product) next(c []int) bool {
	for i := len(p.parts) - 1; i >= 0; i-- {
		if p.parts[i].next(p.parts[i].of(c)) {
			for _, later := range p.parts[i+1:] {
				later.unrank(later.of(c), 0)
			}
			return true
		}
	}
	return false
}
