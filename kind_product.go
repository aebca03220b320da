package combinadic

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
)

// This file has the calls of a Product, and its limits. The work is done in the files kind_product_*.go.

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
