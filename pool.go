package combinadic

import (
	"cmp"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"example.com/combinadic/internal/brief"
	"example.com/combinadic/internal/kernel"
)

// A Pool is the combinations of the caller's own values, such as the cards of
// a deck. The values are ordered by their position in the list that it was made
// from, and results are in that order. It is safe for concurrent use.
//
// A call that would have to allocate a result of more than 1 GiB returns
// [ErrLimit]. With a buf that has the capacity, it succeeds.
//
// The zero Pool holds one combination, the empty one.
type Pool[T comparable] struct {
	space    Space
	items    []T
	index    map[T]int
	maxItems int // in a result that the pool allocates
}

// NewPool returns the pool of the combinations of k out of items, which it
// copies. They must be distinct, hashable and equal to themselves, which a NaN
// is not; for a list with duplicates, see [NewBoundedPool].
// [OneBasedElements] has no effect, and [AsCounts] is refused.
func NewPool[T comparable](items []T, k int, opts ...Option) (*Pool[T], error) {
	o, err := poolOptions(k, opts)
	if err != nil {
		return nil, err
	}
	p := newPool[T]()
	if err := p.space.initPlain(len(items), k, o); err != nil {
		return nil, err
	}
	if err := p.setDistinct(items); err != nil {
		return nil, err
	}
	p.space.preparePlain()
	return p, nil
}

// NewBoundedPool is like [NewPool] for a list with duplicates, such as the
// letters of a word. Equal items are interchangeable, and each may be chosen as
// often as it appears. The space of the pool is the [NewBounded] of the distinct
// items, in order of first appearance. [Repetition] is refused.
func NewBoundedPool[T comparable](items []T, k int, opts ...Option) (*Pool[T], error) {
	o, err := poolOptions(k, opts)
	if err != nil {
		return nil, err
	}
	if o.has(Repetition) {
		return nil, fmt.Errorf("%w: a bounded pool takes no Repetition, as its list sets the limits; use NewPool for none", ErrArgument)
	}
	p, limits := newPool[T](), []int{}
	p.index, err = indexItems(items, func(number, at int) error {
		if number == len(limits) {
			p.items, limits = append(p.items, items[at]), append(limits, 0)
		}
		limits[number]++
		return nil
	})
	if err == nil {
		err = p.space.initBounded(limits, k, o)
	}
	if err != nil {
		return nil, err
	}
	return p, nil
}

// PoolOf returns the pool that puts items on the elements of s, for a power set
// of strings, say, or a deal of cards. It copies items, which must be as for
// [NewPool], and s.N() in number. The space must have neither [OneBasedElements]
// nor [AsCounts], and must not be a product.
func PoolOf[T comparable](items []T, s *Space) (*Pool[T], error) {
	if s == nil {
		return nil, fmt.Errorf("%w: the space is nil, want a *Space", ErrArgument)
	}
	switch {
	case s.hasParts:
		return nil, fmt.Errorf("%w: the parts of %v have elements of their own, want one set of them", ErrArgument, s)
	case s.opts&(OneBasedElements|AsCounts) != 0:
		return nil, fmt.Errorf("%w: a pool needs elements listed from 0, and this space is %v", ErrArgument, s)
	case s.n != len(items):
		return nil, fmt.Errorf("%w: there are %d items, want %d for %v", ErrArgument, len(items), s.n, s)
	}
	p := newPool[T]()
	p.space = *s
	p.space.indexesPool = true
	if err := p.setDistinct(items); err != nil {
		return nil, err
	}
	return p, nil
}

func newPool[T comparable]() *Pool[T] {
	p := &Pool[T]{maxItems: maxItems[T]()}
	p.space.indexesPool = true
	return p
}

// poolOptions checks the arguments of a pool, and returns the options of its space.
func poolOptions(k int, opts []Option) (Option, error) {
	o := joinOptions(opts)
	if o.has(AsCounts) {
		return 0, fmt.Errorf("%w: a pool lists its items, so it takes no AsCounts", ErrArgument)
	}
	return o &^ OneBasedElements, checkArguments(0, k, o)
}

// setDistinct gives p a copy of items, unless two are equal.
func (p *Pool[T]) setDistinct(items []T) (err error) {
	p.index, err = indexItems(items, func(number, at int) error {
		if number == at {
			return nil
		}
		return fmt.Errorf("%w: items %d and %d are both %s, want distinct items; NewBoundedPool takes duplicates", ErrArgument, number, at, brief.Format(items[at]))
	})
	if err == nil {
		p.items = slices.Clone(items)
	}
	return err
}

// indexItems numbers the distinct items in order of first appearance. It passes
// the number and the position of every item to visit.
func indexItems[T comparable](items []T, visit func(number, at int) error) (index map[T]int, err error) {
	i := 0
	defer func() {
		if recover() != nil { // as in lookUp
			index, err = nil, fmt.Errorf("%w: item %d, of type %s, is not hashable", ErrArgument, i, brief.Type(items[i]))
		}
	}()
	index = map[T]int{} // not sized ahead, as the second item may be a repeat
	for ; i < len(items) && err == nil; i++ {
		switch number, found := index[items[i]]; {
		case found:
			err = visit(number, i)
		case items[i] != items[i]:
			err = fmt.Errorf("%w: item %d, %s, is not equal to itself", ErrArgument, i, brief.Format(items[i]))
		default:
			number = len(index)
			index[items[i]], err = number, visit(number, i)
		}
	}
	return index, err
}

// lookUp returns the indices of items, in the same order, in buf if that has room.
func (p *Pool[T]) lookUp(buf []int, items []T) (c []int, err error) {
	if len(items) < p.space.minK || len(items) > p.space.k {
		return nil, p.space.faultError(p.space.sizeFault(len(items)))
	}
	i := 0
	defer func() {
		// Hashing panics on an interface that holds a value such as a slice,
		// and there is no cheaper way to tell.
		if i < len(items) && recover() != nil {
			c, err = nil, p.space.faultError(newFault("an unhashable item of type %s is not in the pool", brief.Type(items[i])))
		}
	}()
	for c = kernel.Resize(buf, len(items)); i < len(items); i++ {
		at, found := p.index[items[i]]
		if !found {
			return nil, p.space.faultError(newFault("item %s is not among the %d in the pool", brief.Format(items[i]), len(p.items)))
		}
		c[i] = at
	}
	return c, nil
}

// blameItem restates an error of the space in terms of the items.
func (p *Pool[T]) blameItem(err error) error {
	if f, ok := err.(*fault); ok && f.subject != "" {
		f.subject = "item " + brief.Format(p.items[f.element])
	}
	return err
}

// result returns storage of the given length: buf if its capacity is the width, or else a new slice.
func result[T any](buf []T, width, length int) []T {
	if cap(buf) < width {
		buf = nil
	}
	return kernel.Resize(buf, length)
}

// checkRoom refuses a result of the given length that is too large to allocate.
func (p *Pool[T]) checkRoom(buf []T, length int) error {
	if length <= p.maxItems || cap(buf) >= p.space.width {
		return nil
	}
	return memoryError(fmt.Sprintf("a combination of %d items of %d bytes", length, brief.Size[T]()))
}

// itemsAt returns the items at the valid indices c, unless err is set.
func (p *Pool[T]) itemsAt(buf []T, c []int, err error) ([]T, error) {
	if err == nil {
		err = p.checkRoom(buf, len(c))
	}
	if err != nil {
		return nil, err
	}
	items := result(buf, p.space.width, len(c))
	for i, at := range c {
		items[i] = p.items[at]
	}
	return items, nil
}

// Space returns the space of indices into the distinct items of p. It has the
// options of p, except that its elements start at 0. With [Pool.Items]
// and [Pool.Indices], its walks and samples serve the pool too.
func (p *Pool[T]) Space() *Space { return &p.space }

// String describes p as [Space.String] does, without the items.
func (p *Pool[T]) String() string { return p.space.String() }

// Items returns the items at the indices c, a combination of [Pool.Space].
// It uses buf if that has the capacity.
func (p *Pool[T]) Items(buf []T, c []int) ([]T, error) {
	if err := cmp.Or(p.space.check(c, anyOrder), p.checkRoom(buf, len(c))); err != nil {
		return nil, err
	}
	var indices kernel.Buf
	c = append(indices[:0], c...)
	p.space.sort(c)
	return p.itemsAt(buf, c, nil)
}

// Indices returns the combination of [Pool.Space] that stands for items, which
// may be in any order. It uses buf if that has the capacity.
func (p *Pool[T]) Indices(buf []int, items []T) ([]int, error) {
	var indices kernel.Buf
	c, err := p.lookUp(indices[:], items)
	if err != nil {
		return nil, err
	}
	p.space.sort(c)
	if err := p.space.check(c, anyOrder); err != nil {
		return nil, p.blameItem(err)
	}
	return append(result(buf, p.space.width, len(c))[:0], c...), nil
}

// Rank is [Space.Rank] for a combination of items.
func (p *Pool[T]) Rank(items []T) (uint64, error) {
	var indices kernel.Buf
	c, err := p.lookUp(indices[:], items)
	if err != nil {
		return 0, err
	}
	r, err := p.space.Rank(c)
	return r, p.blameItem(err)
}

// RankBig is like [Pool.Rank] but never overflows.
func (p *Pool[T]) RankBig(items []T) (*big.Int, error) {
	var indices kernel.Buf
	c, err := p.lookUp(indices[:], items)
	if err != nil {
		return nil, err
	}
	r, err := p.space.RankBig(c)
	return r, p.blameItem(err)
}

// Unrank is [Space.Unrank] for a combination of items.
func (p *Pool[T]) Unrank(buf []T, r uint64) ([]T, error) {
	if err := p.checkRoom(buf, p.space.shortest()); err != nil && p.space.hasRank(r) {
		return nil, err
	}
	var indices kernel.Buf
	c, err := p.space.Unrank(indices[:], r)
	return p.itemsAt(buf, c, err)
}

// UnrankBig is like [Pool.Unrank] for a rank of any size.
func (p *Pool[T]) UnrankBig(buf []T, r *big.Int) ([]T, error) {
	if err := p.checkRoom(buf, p.space.shortest()); err != nil {
		return nil, cmp.Or(p.space.checkRank(r), err)
	}
	var indices kernel.Buf
	c, err := p.space.UnrankBig(indices[:], r)
	return p.itemsAt(buf, c, err)
}

// All returns an iterator over the combinations of p, in order.
// Each slice is the caller's to keep or change.
//
// It has no error to return, so it ends before a combination of more than
// 1 GiB, for which [Pool.Unrank] gives [ErrLimit]. To visit those, walk
// [Pool.Space] and pass a buf to [Pool.Items].
func (p *Pool[T]) All() iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		if p.space.class == empty || p.space.shortest() > p.maxItems {
			return
		}
		for c := range p.space.walkFrom(p.space.unrank(nil, 0), nil, false) {
			if items, err := p.itemsAt(nil, c, nil); err != nil || !yield(items) {
				return
			}
		}
	}
}
