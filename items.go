package combinadic

import (
	"fmt"
	"iter"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/kernel"
)

// This file has the walks over the caller's own values.

// Combinations returns an iterator over the combinations of k out
// of items, in lexicographic order of their positions, as Python's
// itertools.combinations does:
//
//	for hand := range combinadic.Combinations(cards, 5) { … }
//
// Items count by position, so they may be of any type and may be equal. The
// iterator reads items as it goes, and neither copies nor changes it. With
// k == 0 it yields the empty combination, and with k < 0 or k > len(items)
// nothing.
//
// Each slice is the caller's to keep or change, and loops over the iterator may
// nest or be concurrent.
//
// A loop that lets no slice escape often allocates nothing; to be sure of that,
// give [WalkItems] a buf.
//
// For other orders or for repetition, use WalkItems too. To pull one
// combination at a time, use a [Generator]. To split the loop among workers,
// see [Space.Shard].
func Combinations[T any](items []T, k int) iter.Seq[[]T] {
	// This is one closure with one yield, so that the compiler can inline it
	// and the caller's loop. Setting up a cursor would cost more than most
	// whole runs do.
	return func(yield func([]T) bool) {
		if k < 0 || k > len(items) {
			return
		}
		// The i-th chosen item is items[i+skips[i]]. The skips are
		// non-decreasing, and rising is the index of the last skip that is
		// below maxSkip.
		var onStack [16]int
		skips, maxSkip, rising := kernel.Resize(onStack[:], k), len(items)-k, k-1
		for {
			// A slice that does not escape can stay on the stack only if its
			// capacity is a constant. These capacities are so close together
			// that a slice which does escape wastes at most a quarter.
			// Each case clips its own slice, which saves the loop below a
			// bounds check.
			var chosen []T
			switch k {
			case 1:
				chosen = make([]T, 1)[:k:k]
			case 2:
				chosen = make([]T, 2)[:k:k]
			case 3, 4:
				chosen = make([]T, 4)[:k:k]
			case 5, 6:
				chosen = make([]T, 6)[:k:k]
			case 7, 8:
				chosen = make([]T, 8)[:k:k]
			case 9, 10, 11, 12:
				chosen = make([]T, 12)[:k:k]
			case 13, 14, 15, 16:
				chosen = make([]T, 16)[:k:k]
			default:
				chosen = make([]T, k)
			}
			for i := range chosen {
				chosen[i] = items[i+skips[i]]
			}
			if !yield(chosen) || rising < 0 || maxSkip == 0 {
				return
			}
			skip := skips[rising] + 1
			skips[rising] = skip
			if skip == maxSkip {
				rising--
				continue
			}
			for rising < k-1 {
				rising++
				skips[rising] = skip
			}
		}
	}
}

// WalkItems is [Space.Walk] with items[e] in place of each element e. It serves
// every kind of space; in a product, all the parts index the one list.
//
// Items count by position, so they may be of any type and may be equal:
// 2 of a a b gives [a a], [a b] and [a b]. To treat equal items as
// interchangeable instead, use [NewBoundedPool].
//
// The iterator reads items as it goes, and neither copies nor changes it,
// so items must not change during a run, nor overlap buf. It treats buf as
// [Space.Walk] does. A step can copy every item from the first that changes to
// the end of the result.
//
// WalkItems returns [ErrArgument] if s is nil, if len(items) is not s.N(),
// or if s or a part of s has [OneBasedElements] or [AsCounts]. It returns
// [ErrLimit] if it would have to allocate a result of more than 1 GiB.
func WalkItems[T any](s *Space, items, buf []T) (iter.Seq[[]T], error) {
	if err := checkItemsFit(s, len(items)); err != nil {
		return nil, err
	}
	if s.class != empty && cap(buf) < s.width && s.width > maxItems[T]() {
		return nil, itemsError[T](s.width)
	}
	return walkItems(s, items, buf, maxItems[T]()), nil
}

// checkItemsFit returns an error unless the elements of s are the indices of a
// list of n items.
func checkItemsFit(s *Space, n int) error {
	switch {
	case s == nil:
		return fmt.Errorf("%w: the space is nil, want a *Space", ErrArgument)
	case s.allOpts&(OneBasedElements|AsCounts) != 0:
		return fmt.Errorf("%w: items need elements listed from 0, and %v has %v", ErrArgument, s, s.allOpts&(OneBasedElements|AsCounts))
	case s.n != n:
		return fmt.Errorf("%w: there are %d items, want %d for %v", ErrArgument, n, s.n, s)
	}
	return nil
}

// walkItems returns an iterator over the combinations of s, with items[e] in
// place of each element e. If buf is too small to be used, the walk ends before
// any result of more than longest items.
//
// It steps a combination of indices, c, and keeps their items in chosen. After
// a step it copies only the items that the step may have changed.
func walkItems[T any](s *Space, items, buf []T, longest int) iter.Seq[[]T] {
	shared := &sharedBuf[T]{buf: buf}
	if cap(buf) >= s.width {
		longest = s.width
	}
	return func(yield func([]T) bool) {
		if s.class == empty || s.minK > longest {
			return
		}
		chosen, lent := shared.borrow(s.width)
		yieldsCopies := chosen == nil
		cur := s.cursor()
		// With a buf, chosen has the full width, so c has the capacity for
		// every size.
		c := s.startAt(cur, make([]int, len(chosen)), nil, nil)
		if len(c) > longest { // possible only with no buf, so there is none to give back
			return
		}
		chosen = gather(kernel.Resize(chosen, len(c)), items, c)

		run := cur.Start(c)
		move := cur.Moves()
		for {
			result := chosen
			if yieldsCopies {
				result = append(make([]T, 0, len(chosen)), chosen...) // slices.Clone may leave spare capacity
			}
			if !yield(result) {
				break
			}
			if run > 0 { // a move changes one item
				run--
				c[move.Fast] += move.Step
				chosen[move.Fast] = items[c[move.Fast]]
				continue
			}
			c, run = cur.Carry(c)
			if run == cursor.End || len(c) > longest {
				break
			}
			if len(c) != len(chosen) { // the size has changed, and with it any item
				chosen = gather(kernel.Resize(chosen, len(c)), items, c)
				continue
			}
			lo, hi := move.Changed()
			gather(chosen[lo:hi], items, c[lo:hi])
		}
		shared.giveBack(lent)
	}
}

// gather sets chosen to the items at the indices c, and returns chosen.
func gather[T any](chosen, items []T, c []int) []T {
	for i, index := range c {
		chosen[i] = items[index]
	}
	return chosen
}
