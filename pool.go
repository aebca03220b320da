package combinadic

import (
	"fmt"
	"iter"
	"math/big"
	"slices"

	"example.com/combinadic/internal/kernel"
)

// A Pool is the combinations of k out of the caller's own values, such as the
// cards of a deck. The values are ordered by their position in the list given
// to [NewPool], and results are in that order. It is safe for concurrent use.
//
// The zero Pool holds one combination, the empty one.
type Pool[T comparable] struct {
	space Space
	items []T
	index map[T]int
}

// NewPool returns the pool of the combinations of k out of items, which it
// copies. They must be distinct, hashable and equal to themselves, which a NaN
// is not. [OneBasedElements] has no effect.
func NewPool[T comparable](items []T, k int, opts ...Option) (*Pool[T], error) {
	p := &Pool[T]{items: slices.Clone(items), index: make(map[T]int, len(items))}
	for i, item := range p.items {
		switch first, found, hashable := p.find(item); {
		case !hashable:
			return nil, fmt.Errorf("%w: item %d, of type %T, is not hashable", ErrArgument, i, item)
		case found:
			return nil, fmt.Errorf("%w: items %d and %d are both %s, want distinct items", ErrArgument, first, i, showItem(item))
		case item != item:
			return nil, fmt.Errorf("%w: item %d, %s, is not equal to itself", ErrArgument, i, showItem(item))
		}
		p.index[item] = i
	}
	if err := p.space.initPlain(len(items), k, joinOptions(opts)&^OneBasedElements); err != nil {
		return nil, err
	}
	p.space.indices = true
	p.space.plain.Prepare(kernel.MaxTableBytes)
	return p, nil
}

// find looks item up. Hashing panics if item holds, in an interface, a value
// such as a slice, and there is no cheaper way to tell.
func (p *Pool[T]) find(item T) (index int, found, hashable bool) {
	defer func() { hashable = recover() == nil }()
	index, found = p.index[item]
	return index, found, true
}

// showItem formats a hashable item for a message, cut short if it is long.
func showItem[T comparable](item T) string {
	text := fmt.Sprint(item)
	if short := fmt.Sprintf("%.60s", text); short != text {
		return short + "..."
	}
	return text
}

// Space returns the space of indices into the items of p. It has the options
// of p, except that its elements start at 0. With [Pool.Items] and
// [Pool.Indices], its walks and samples serve the pool too.
func (p *Pool[T]) Space() *Space { return &p.space }

// Items returns the items at the indices c, a combination of [Pool.Space].
// It uses buf if that has the capacity.
func (p *Pool[T]) Items(buf []T, c []int) ([]T, error) {
	if err := p.space.check(c, anyOrder); err != nil {
		return nil, err
	}
	var indices kernel.Buf
	c = append(indices[:0], c...)
	slices.Sort(c)
	return p.itemsAt(buf, c, nil)
}

// itemsAt returns the items at the valid indices c, unless err is set.
func (p *Pool[T]) itemsAt(buf []T, c []int, err error) ([]T, error) {
	if err != nil {
		return nil, err
	}
	items := kernel.Resize(buf, len(c))
	for i, at := range c {
		items[i] = p.items[at]
	}
	return items, nil
}

// Indices returns the combination of [Pool.Space] that stands for items, which
// may be in any order. It uses buf if that has the capacity.
func (p *Pool[T]) Indices(buf []int, items []T) ([]int, error) {
	var indices kernel.Buf
	c, err := p.indicesOf(indices[:], items)
	if err != nil {
		return nil, err
	}
	return append(kernel.Resize(buf, len(c))[:0], c...), nil
}

// indicesOf is Indices, except that it may write to buf before it fails.
func (p *Pool[T]) indicesOf(buf []int, items []T) ([]int, error) {
	if len(items) != p.space.k {
		return nil, lengthError(len(items), p.space.k)
	}
	c := kernel.Resize(buf, len(items))
	for i, item := range items {
		switch at, found, hashable := p.find(item); {
		case !hashable:
			return nil, fmt.Errorf("%w: an unhashable item of type %T is not in the pool", ErrCombination, item)
		case !found:
			return nil, fmt.Errorf("%w: item %s is not among the %d in the pool", ErrCombination, showItem(item), len(p.items))
		default:
			c[i] = at
		}
	}
	slices.Sort(c)
	if e, ok := p.space.check(c, anyOrder).(*elementError); ok {
		return nil, e.naming("item " + showItem(p.items[e.element]))
	}
	return c, nil
}

// Rank is [Space.Rank] for a combination of items.
func (p *Pool[T]) Rank(items []T) (uint64, error) {
	var indices kernel.Buf
	c, err := p.indicesOf(indices[:], items)
	if err != nil {
		return 0, err
	}
	return p.space.Rank(c)
}

// RankBig is like [Pool.Rank] but never overflows.
func (p *Pool[T]) RankBig(items []T) (*big.Int, error) {
	var indices kernel.Buf
	c, err := p.indicesOf(indices[:], items)
	if err != nil {
		return nil, err
	}
	return p.space.RankBig(c)
}

// Unrank is [Space.Unrank] for a combination of items.
func (p *Pool[T]) Unrank(buf []T, r uint64) ([]T, error) {
	var indices kernel.Buf
	c, err := p.space.Unrank(indices[:], r)
	return p.itemsAt(buf, c, err)
}

// UnrankBig is like [Pool.Unrank] for a rank of any size.
func (p *Pool[T]) UnrankBig(buf []T, r *big.Int) ([]T, error) {
	var indices kernel.Buf
	c, err := p.space.UnrankBig(indices[:], r)
	return p.itemsAt(buf, c, err)
}

// All returns an iterator over the combinations of p, in order.
// Each slice is the caller's to keep or change.
func (p *Pool[T]) All() iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		if p.space.class == empty { // and k may be anything
			return
		}
		for c := range p.space.Walk(make([]int, p.space.k)) {
			if items, _ := p.itemsAt(nil, c, nil); !yield(items) {
				return
			}
		}
	}
}
