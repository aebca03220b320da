package combinadic

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync"
)

// A Product is the ways to choose one combination from each of several spaces,
// as in a lottery with two drums. Its combinations are those of the parts, one
// after another in one slice. The first part is the most significant, and the
// last varies fastest. It is safe for concurrent use.
//
// The zero Product holds one combination, the empty one.
type Product struct {
	span
	parts []*Space
	k     int // the length of a combination
}

// NewProduct returns the product of one or more parts.
// They must have the same rank base, which the product then has.
func NewProduct(parts ...*Space) (*Product, error) {
	if len(parts) == 0 {
		return nil, fmt.Errorf("%w: a product has 0 parts, want 1 or more", ErrArgument)
	}
	p := &Product{parts: slices.Clone(parts)}
	count := uint64(1)
	for i, part := range p.parts {
		if part == nil {
			return nil, fmt.Errorf("%w: part %d is nil, want a *Space", ErrArgument, i)
		}
		if p.base = p.parts[0].base; part.base != p.base {
			return nil, fmt.Errorf("%w: ranks start at %d in part 0 and at %d in part %d; give OneBasedRanks to every part or none", ErrArgument, p.base, part.base, i)
		}
		p.size = max(p.size, part.size)
		var over uint64
		if over, count = bits.Mul64(count, part.last+1); over != 0 {
			p.size = max(p.size, bigSized)
		}
	}
	if p.k = lengthAll(p.parts); p.size != empty && p.k > maxElements {
		return nil, memoryError(fmt.Sprintf("a combination of %d elements", p.k))
	}
	p.last, p.bigCount = count-1, sync.OnceValue(func() nat { return countAll(p.parts).Bits() })
	return p, nil
}

// lengthAll returns the sum of the lengths. It stops at MaxInt, which only an
// empty product can reach.
func lengthAll(parts []*Space) (k int) {
	for _, part := range parts {
		k += min(part.k, math.MaxInt-k)
	}
	return k
}

func countAll(parts []*Space) *big.Int {
	if len(parts) == 1 {
		return parts[0].CountBig()
	}
	count := countAll(parts[:len(parts)/2])
	return count.Mul(count, countAll(parts[len(parts)/2:]))
}

// Count returns the number of combinations in p,
// or [ErrOverflow] if that exceeds a uint64.
func (p *Product) Count() (uint64, error) {
	if count, ok := p.count(); ok {
		return count, nil
	}
	return 0, overflowError("the count of this product", "CountBig")
}

// CountBig returns the number of combinations in p.
func (p *Product) CountBig() *big.Int { return p.countBig() }

// Rank is [Space.Rank] for a product. Within each part,
// the elements of c may be in any order.
func (p *Product) Rank(c []int) (uint64, error) {
	if p.size != wordSized {
		r, err := p.RankBig(c)
		if err != nil {
			return 0, err
		}
		if !r.IsUint64() {
			return 0, overflowError("rank "+show(r), "RankBig")
		}
		return r.Uint64(), nil
	}
	if len(c) != p.k {
		return 0, lengthError(len(c), p.k)
	}
	var r uint64
	for i, part := range p.parts {
		digit, err := part.Rank(c[:part.k])
		if err != nil {
			return 0, partError(err, i, part)
		}
		r, c = r*(part.last+1)+digit-p.base, c[part.k:]
	}
	return p.base + r, nil
}

// RankBig is like [Product.Rank] but never overflows.
func (p *Product) RankBig(c []int) (*big.Int, error) {
	if len(c) != p.k {
		return nil, lengthError(len(c), p.k)
	}
	r, err := p.rankParts(c, 0, len(p.parts))
	if err != nil {
		return nil, err
	}
	return r.Add(r, bigUint(p.base)), nil
}

// rankParts returns the zero-based rank of c in the product of parts lo up to
// hi. Going by halves keeps a product of very many parts from taking quadratic time.
func (p *Product) rankParts(c []int, lo, hi int) (*big.Int, error) {
	switch hi - lo {
	case 0:
		return new(big.Int), nil
	case 1:
		r, err := p.parts[lo].RankBig(c)
		if err != nil {
			return nil, partError(err, lo, p.parts[lo])
		}
		return r.Sub(r, bigUint(p.base)), nil
	}
	mid := (lo + hi) / 2
	split := lengthAll(p.parts[lo:mid])
	r, err := p.rankParts(c[:split], lo, mid)
	if err != nil {
		return nil, err
	}
	low, err := p.rankParts(c[split:], mid, hi)
	if err != nil {
		return nil, err
	}
	return r.Mul(r, countAll(p.parts[mid:hi])).Add(r, low), nil
}

func partError(err error, i int, part *Space) error {
	return fmt.Errorf("%w (in part %d, counting from 0, which is %v)", err, i, part)
}

// Unrank is [Space.Unrank] for a product.
// Within each part, the result is in ascending order.
func (p *Product) Unrank(buf []int, r uint64) ([]int, error) {
	if !p.holds(r) {
		return nil, p.rankError(bigUint(r))
	}
	c := result(buf, p.k)
	r -= p.base
	for i, end := len(p.parts)-1, p.k; i >= 0; i-- {
		part, digit, rest := p.parts[i], r, uint64(0)
		if part.size == wordSized { // else the count is above any r
			digit, rest = r%(part.last+1), r/(part.last+1)
		}
		part.unrank(c[end-part.k:end], digit)
		r, end = rest, end-part.k
	}
	return c, nil
}

// UnrankBig is like [Product.Unrank] for a rank of any size.
func (p *Product) UnrankBig(buf []int, r *big.Int) ([]int, error) {
	switch {
	case r == nil:
		return nil, errNilRank
	case r.IsUint64():
		return p.Unrank(buf, r.Uint64())
	case p.size != bigSized || r.Sign() < 0:
		return nil, p.rankError(r)
	}
	if count := p.bigCount(); count.less(r.Bits()) || p.base == 0 && !nat(r.Bits()).less(count) {
		return nil, p.rankError(r)
	}
	c := result(buf, p.k)
	unrankParts(c, p.parts, new(big.Int).Sub(r, bigUint(p.base)))
	return c, nil
}

// unrankParts is the inverse of rankParts. It overwrites r.
func unrankParts(c []int, parts []*Space, r *big.Int) {
	if len(parts) == 1 {
		_, _ = parts[0].UnrankBig(c, r.Add(r, bigUint(parts[0].base))) // r is in range
		return
	}
	left, right := parts[:len(parts)/2], parts[len(parts)/2:]
	r, low := r.QuoRem(r, countAll(right), new(big.Int))
	unrankParts(c[:lengthAll(left)], left, r)
	unrankParts(c[lengthAll(left):], right, low)
}

// Random is [Space.Random] for a product.
func (p *Product) Random(buf []int, src rand.Source) ([]int, error) {
	return drawOne(p, &p.span, buf, src)
}
