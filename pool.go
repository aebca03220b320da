package combinadic

import (
	"cmp"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"example.com/combinadic/internal/brief"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// A Pool is the combinations of the caller's own values, its items, such as
// the cards of a deck. The items are ordered by their position in the list
// that the pool was made from, and results are in that order. It is safe for
// concurrent use.
//
// A call that would have to allocate a result of more than 1 GiB returns
// [ErrLimit]. The same call succeeds with a buf that has the capacity.
// In a size range the length of a result depends on its rank, so a call can
// cost an unrank even when it returns that error.
//
// The zero Pool holds one combination, the empty one.
type Pool[T comparable] struct {
	space     Space
	items     []T
	index     map[T]int // the position of each item in items
	maxItems  int       // the length of the longest result that the pool may allocate
	holdsInts bool      // T is int, so a buf of items can overlap a slice of indices
}

// NewPool returns the pool of the combinations of k out of items, which it
// copies. The items must be distinct, hashable and equal to themselves, which a
// NaN is not. [OneBasedElements] has no effect, and [AsCounts] is refused.
//
// A stored rank depends on k, the options, and the number and order of the
// items. In 2 of ham, egg, kale and corn, rank 3 is egg and kale; append tofu,
// and it is ham and tofu, with no error. If the list may grow, use [Colex]
// without [Reverse] from the start, and only ever append to it. Every rank then
// keeps its meaning.
//
// Duplicates can mean two things. If equal items are interchangeable, use
// [NewBoundedPool]: 1 of a a a b then has two combinations, and a draw gives
// b half the time. If they are told apart by position, use [New] and index
// the list, or [WalkItems]: there are then four, and b comes up a quarter
// of the time.
func NewPool[T comparable](items []T, k int, opts ...Option) (*Pool[T], error) {
	o, err := poolOptions(k, opts)
	if err != nil {
		return nil, err
	}
	s := &Space{properties: properties{indexesPool: true}}
	if err := s.initPlain(len(items), k, o); err != nil {
		return nil, err
	}
	s.preparePlain()
	const byPosition = ", and to tell them apart by position use New with WalkItems or with indices"
	hint := "if equal items are interchangeable use NewBoundedPool" + byPosition
	if o.has(Repetition) { // NewBoundedPool would refuse that option
		hint = "if equal items are interchangeable list each once" + byPosition
	}
	return distinctPool(items, s, hint)
}

// NewBoundedPool is like [NewPool] for a list in which equal items are
// interchangeable, such as the letters of a word. Each item may be chosen as
// often as it appears, and each multiset counts once, however many ways there
// are to pick it from the list. The space of the pool is the [NewBounded] of
// the distinct items, in order of first appearance. [Repetition] is refused.
//
// Another copy of an item raises its limit, which can change stored ranks
// even in [Colex].
func NewBoundedPool[T comparable](items []T, k int, opts ...Option) (*Pool[T], error) {
	o, err := poolOptions(k, opts)
	if err != nil {
		return nil, err
	}
	if o.has(Repetition) {
		return nil, fmt.Errorf("%w: a bounded pool takes no Repetition, as its list sets the limits; for no limits, give NewPool each item once", ErrArgument)
	}
	distinct, limits := []T{}, []int{}
	index, err := indexItems(items, func(number, position int) error {
		if number == len(limits) {
			distinct = append(distinct, items[position])
			limits = append(limits, 0)
		}
		limits[number]++
		return nil
	})
	if err != nil {
		return nil, err
	}
	p := newPool(&Space{}, distinct, index)
	if err := p.space.initBounded(limits, k, o); err != nil {
		return nil, err
	}
	return p, nil
}

// PoolOf returns the pool whose combinations are those of s, with items[e] in
// place of each element e: a power set of strings, say, or a deal of cards.
// It copies items, which must be as for [NewPool], and s.N() in number.
// The space must not be a product, nor have [OneBasedElements] or [AsCounts].
func PoolOf[T comparable](items []T, s *Space) (*Pool[T], error) {
	if s != nil && s.hasParts {
		return nil, fmt.Errorf("%w: the parts of %v have elements of their own, want one set of them", ErrArgument, s)
	}
	if err := checkItemsFit(s, len(items)); err != nil {
		return nil, err
	}
	return distinctPool(items, s, "to tell equal items apart by position, use WalkItems with this space, or its elements as indices")
}

// distinctPool returns the pool of s over a copy of items, which must be
// s.N() in number. If two items are equal, it returns an error that ends
// with the hint.
func distinctPool[T comparable](items []T, s *Space, hint string) (*Pool[T], error) {
	index, err := indexItems(items, func(number, position int) error {
		if number == position {
			return nil
		}
		return fmt.Errorf("%w: items %d and %d are both %s, want distinct items; %s", ErrArgument, number, position, brief.Format(items[position]), hint)
	})
	if err != nil {
		return nil, err
	}
	return newPool(s, slices.Clone(items), index), nil
}

// newPool returns a pool with a copy of s. The pool keeps items and index
// themselves.
func newPool[T comparable](s *Space, items []T, index map[T]int) *Pool[T] {
	p := &Pool[T]{space: *s, items: items, index: index, maxItems: maxItems[T]()}
	p.space.indexesPool = true
	_, p.holdsInts = any(p).(*Pool[int])
	return p
}

// poolOptions checks the arguments of a pool, and returns the options
// of its space.
func poolOptions(k int, opts []Option) (Option, error) {
	o := joinOptions(opts)
	if o.has(AsCounts) {
		return 0, fmt.Errorf("%w: a pool lists its items, so it takes no AsCounts", ErrArgument)
	}
	return o &^ OneBasedElements, checkArguments(0, k, o)
}

// indexItems numbers the distinct items from 0, in order of first appearance,
// and returns the number of each. For every item it calls visit with
// that number and the position of the item in items, and it stops at the
// first error.
func indexItems[T comparable](items []T, visit func(number, position int) error) (index map[T]int, err error) {
	i := 0
	defer func() {
		if recover() != nil { // the item is an interface that holds an unhashable value
			index, err = nil, fmt.Errorf("%w: item %d, of type %s, is not hashable", ErrArgument, i, brief.Type(items[i]))
		}
	}()
	// An oversized map has fewer collisions, which speeds up ranking in a small
	// pool by a tenth. The size is capped, because a long list may be refused
	// as early as its second item.
	index = make(map[T]int, 4*min(len(items), 64))
	for ; i < len(items) && err == nil; i++ {
		number, found := index[items[i]]
		if !found && items[i] != items[i] {
			return nil, fmt.Errorf("%w: item %d, %s, is not equal to itself", ErrArgument, i, brief.Format(items[i]))
		}
		if !found {
			number = len(index)
			index[items[i]] = number
		}
		err = visit(number, i)
	}
	return index, err
}

// lookUp returns the index of each of the items, in the same order, in buf if
// buf has the capacity. It returns an error if there are too many or too few
// items, or if one is not in the pool.
func (p *Pool[T]) lookUp(buf []int, items []T) (c []int, err error) {
	s := &p.space
	if len(items) < s.minK || len(items) > s.k {
		return nil, s.adjustHint(s.sizeFault(len(items)))
	}
	i := 0
	defer func() {
		// Hashing panics on an interface that holds a value such as a slice,
		// and there is no cheaper way to tell.
		if i < len(items) && recover() != nil {
			c, err = nil, s.adjustHint(newFault("an unhashable item of type %s is not in the pool", brief.Type(items[i])))
		}
	}()
	c = kernel.Resize(buf, len(items))
	for ; i < len(items); i++ {
		index, found := p.index[items[i]]
		if !found {
			return nil, s.adjustHint(newFault("item %s is not among the %d in the pool", brief.Format(items[i]), len(p.items)))
		}
		c[i] = index
	}
	return c, nil
}

// blameItem returns err, an error from the space of p. If the message blames an
// element, blameItem changes it to name the item instead.
func (p *Pool[T]) blameItem(err error) error {
	if f, ok := err.(*fault); ok && f.subject != "" {
		f.subject = "item " + brief.Format(p.items[f.element])
	}
	return err
}

// checkResultSize returns an error if a result of the given length would have
// to be allocated, because buf is too small, and would pass the memory limit.
func (p *Pool[T]) checkResultSize(buf []T, length int) error {
	if length <= p.maxItems || cap(buf) >= p.space.width {
		return nil
	}
	return itemsError[T](length)
}

// itemsAt returns the items at the indices c, which must be valid. The result
// is in buf if buf has the capacity p.space.width.
func (p *Pool[T]) itemsAt(buf []T, c []int) ([]T, error) {
	if err := p.checkResultSize(buf, len(c)); err != nil {
		return nil, err
	}
	return gather(kernel.Resize(usableBuf(buf, p.space.width), len(c)), p.items, c), nil
}

// Space returns the space of the indices into the distinct items of p. It has
// the options of p, except that its elements start at 0. With [Pool.Items] and
// [Pool.Indices], its ranges, shuffles and samples serve the pool too.
func (p *Pool[T]) Space() *Space { return &p.space }

// String describes p as [Space.String] does, without the items.
func (p *Pool[T]) String() string { return p.space.String() }

// Items returns the items at the indices c, a combination of [Pool.Space], in
// buf if buf has the capacity. It takes c in any order that [Space.Rank] does,
// and is fastest when c is in the order of a result.
func (p *Pool[T]) Items(buf []T, c []int) ([]T, error) {
	if !p.space.isPlainResult(c) || cap(buf) < max(len(c), 1) || p.holdsInts && startsWithin(buf, c) {
		return p.checkedItems(buf, c)
	}
	return gather(buf[:len(c)], p.items, c), nil
}

// startsWithin reports whether buf starts at an entry of c, as it can in
// a Pool[int].
func startsWithin[T any](buf []T, c []int) bool {
	ints, _ := any(buf[:cap(buf)]).([]int)
	for i := 0; len(ints) > 0 && i < len(c); i++ {
		if &c[i] == &ints[0] {
			return true
		}
	}
	return false
}

// checkedItems returns the items at the indices c, or an error if c is not a
// combination. It is the slow path of Items, which serves any kind of space, an
// unsorted c, and a buf that overlaps c or is too small.
func (p *Pool[T]) checkedItems(buf []T, c []int) ([]T, error) {
	if err := cmp.Or(p.space.check(c, anyOrder), p.checkResultSize(buf, len(c))); err != nil {
		return nil, err
	}
	if !slices.IsSorted(c) || startsWithin(buf, c) {
		var sorted kernel.Buf
		c = append(sorted[:0], c...)
		p.space.sort(c)
	}
	return p.itemsAt(buf, c)
}

// Indices returns the combination of [Pool.Space] that stands for items, in buf
// if buf has the capacity. It takes items in any order that [Pool.Rank] does.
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
	return append(kernel.Resize(usableBuf(buf, p.space.width), len(c))[:0], c...), nil
}

// Rank returns the position of a combination of items in p, as [Space.Rank]
// does. The items may be in any order; in a deal, within each group.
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

// Unrank returns the combination of items at position r in p, as
// [Space.Unrank] does.
func (p *Pool[T]) Unrank(buf []T, r uint64) ([]T, error) {
	if err := p.checkResultSize(buf, p.space.minK); err != nil && p.space.hasRank(r) {
		return nil, err
	}
	var indices kernel.Buf
	c, err := p.space.Unrank(indices[:], r)
	if err != nil {
		return nil, err
	}
	return p.itemsAt(buf, c)
}

// UnrankBig is like [Pool.Unrank] for a rank of any size.
func (p *Pool[T]) UnrankBig(buf []T, r *big.Int) ([]T, error) {
	if err := p.checkResultSize(buf, p.space.minK); err != nil {
		_, _, rankErr := p.space.checkRank(new([2]nat.Buf), r)
		return nil, cmp.Or(rankErr, err)
	}
	var indices kernel.Buf
	c, err := p.space.UnrankBig(indices[:], r)
	if err != nil {
		return nil, err
	}
	return p.itemsAt(buf, c)
}

// All returns an iterator over the combinations of p, in order.
// Each slice is the caller's to keep or change. It is [Pool.Walk] with no buf.
func (p *Pool[T]) All() iter.Seq[[]T] { return p.Walk(nil) }

// Walk returns an iterator over the combinations of p, in order.
// It treats buf as [Space.Walk] does.
//
// Walk has no error to return, so without a buf it ends before a combination of
// more than 1 GiB, for which [Pool.Unrank] gives [ErrLimit].
func (p *Pool[T]) Walk(buf []T) iter.Seq[[]T] { return walkItems(&p.space, p.items, buf, p.maxItems) }
