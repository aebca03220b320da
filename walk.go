package combinadic

import (
	"cmp"
	"fmt"
	"iter"
	"math/big"
	"slices"
	"sync/atomic"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// All returns an iterator over the combinations of s, in order.
// Each slice is the caller's to keep or change.
func (s *Space) All() iter.Seq[[]int] { return s.Walk(nil) }

// Walk returns an iterator over the combinations of s, in order.
//
// Starting it costs an unrank and a cursor, which in a deal or a product can take
// tens of times as long as that unrank. A step usually takes constant time, and
// otherwise about a pass over the combination. In a shuffled space it takes an unrank.
//
// If buf has the capacity [Space.Width], the iterator yields buf every time, and
// the caller must not write to buf during the walk. A step then allocates nothing,
// except what the unrank of a shuffled space may need.
// Otherwise each slice is the caller's to keep or change.
//
// If the iterator is started while it is running, inside its own loop or on
// another goroutine, the later run uses storage of its own in place of buf.
// So does every run after one that ended in a panic.
func (s *Space) Walk(buf []int) iter.Seq[[]int] {
	shared := &sharedBuf[int]{buf: buf}
	// Returning the result of walkFrom itself would slow a stored iterator by a
	// third, as the compiler then inlines nothing into that closure.
	return func(yield func([]int) bool) { s.walkFrom(shared, nil)(yield) }
}

// A sharedBuf is the buf of an iterator, which may have several runs at once.
type sharedBuf[T any] struct {
	buf  []T
	lent atomic.Bool
}

// borrow returns storage of the given width that no other run has, or nil if
// the buf is too small. It reports whether that storage is the buf itself.
func (b *sharedBuf[T]) borrow(width int) (buf []T, lent bool) {
	switch {
	case cap(b.buf) < width:
		return nil, false
	case b.lent.CompareAndSwap(false, true):
		return b.buf, true
	}
	return make([]T, width), false
}

// giveBack ends a run. A walk does not defer it, as a defer would keep the
// caller's loop from being inlined, which about doubles the time of a step.
func (b *sharedBuf[T]) giveBack(lent bool) {
	if lent {
		b.lent.Store(false)
	}
}

// walkFrom returns an iterator over the combinations from the rank start on, which
// counts from 0. Being a closure, the iterator is inlined, and the caller's loop body with it.
func (s *Space) walkFrom(shared *sharedBuf[int], start nat.Nat) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		if s.class == empty {
			return
		}
		buf, lent := shared.borrow(s.width)
		c, cur := s.atNat(buf, slices.Clone(start), nil), s.cursorAt(start)
		if buf == nil {
			cur = &cursor.Copier{Cursor: cur}
		}
		run := cur.Start(c)
	walk:
		for move := cur.Moves(); run != cursor.End; c, run = cur.Carry(c) {
			for ; ; run-- {
				if !yield(c) {
					break walk
				}
				if run == 0 {
					break
				}
				move.Apply(c, run)
			}
		}
		shared.giveBack(lent)
	}
}

// WalkItems is [Space.Walk] with items[e] in place of each element e. It serves
// every kind of space; in a product, all the parts index the one list.
//
// Items count by position, so they may be of any type and may be equal:
// 2 of a a b gives [a a], [a b] and [a b]. To treat equal items as
// interchangeable instead, use [NewBoundedPool].
//
// The iterator reads items as it goes, and neither copies nor changes it, so items
// must not change during a run, nor overlap buf. It treats buf as [Space.Walk] does.
// A step can copy every item from the first that changes to the end of the result.
//
// WalkItems returns [ErrArgument] if s is nil, if len(items) is not s.N(), or if
// s or a part of s has [OneBasedElements] or [AsCounts]. It returns [ErrLimit] if
// it would have to allocate a result of more than 1 GiB.
func WalkItems[T any](s *Space, items, buf []T) (iter.Seq[[]T], error) {
	if err := checkItemsFit(s, len(items)); err != nil {
		return nil, err
	}
	if s.class != empty && cap(buf) < s.width && s.width > maxItems[T]() {
		return nil, itemsError[T](s.width)
	}
	return walkItems(s, items, buf), nil
}

// checkItemsFit checks that the elements of s are the indices of a list of n items.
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

// walkItems is walkFrom with items, of which it copies only those that a step changes.
// It ends before a result that is too large to allocate.
func walkItems[T any](s *Space, items, buf []T) iter.Seq[[]T] {
	shared, longest := &sharedBuf[T]{buf: buf}, maxItems[T]()
	if cap(buf) >= s.width {
		longest = s.width
	}
	return func(yield func([]T) bool) {
		if s.class == empty || s.shortest() > longest {
			return
		}
		chosen, lent := shared.borrow(s.width)
		fresh := chosen == nil
		c, cur := s.at(make([]int, min(cap(chosen), s.width)), 0), s.cursorAt(nil)
		run := cur.Start(c)
		move := cur.Moves()
		chosen = chosen[:0]
	walk:
		for ; run != cursor.End && len(c) <= longest; c, run = cur.Carry(c) {
			lo, hi := move.Changed()
			if len(chosen) != len(c) || len(c) == 0 {
				chosen, lo, hi = kernel.Resize(chosen, len(c)), 0, len(c)
			}
			gather(chosen[lo:hi], items, c[lo:hi])
			for ; ; run-- {
				out := chosen
				if fresh {
					out = slices.Clone(chosen)
				}
				if !yield(out) {
					break walk
				}
				if run == 0 {
					break
				}
				c[move.Fast] += move.Step
				chosen[move.Fast] = items[c[move.Fast]]
			}
		}
		shared.giveBack(lent)
	}
}

// Next advances c, in place, to the combination that follows it in s. At the
// last combination it returns false and leaves c as it is.
//
// Unlike other input, c must be in the order that [Space.Unrank] gives.
// Next checks all of c every time, so for many steps [Space.Walk] is faster.
// A space whose combinations differ in length gives [ErrArgument].
func (s *Space) Next(c []int) (bool, error) {
	switch {
	case s.isPlainResult(c): // what the rest would come to, in three quarters of the time
		return s.plain.Lists.Next(c), nil
	case s.lengthVaries:
		return false, fmt.Errorf("%w: Next cannot change the length of c, which varies in %s; use Walk%s", ErrArgument, s.String(), s.fixedLengthHint())
	}
	if f := s.findFault(c, ascending); f != nil {
		return false, s.suitHint(f)
	}
	return s.next(c), nil
}

// Range returns an iterator over the ranks lo <= r < hi and their combinations.
// The bounds count as the ranks of s do, so the whole of a space with
// [OneBasedRanks] is 1, count+1. Range treats buf as [Space.Walk] does.
func (s *Space) Range(buf []int, lo, hi uint64) (iter.Seq2[uint64, []int], error) {
	if lo > hi || lo < s.first || hi > s.first && !s.hasRank(hi-1) {
		return nil, s.boundsError(bigUint(lo), bigUint(hi))
	}
	shared := &sharedBuf[int]{buf: buf}
	return func(yield func(uint64, []int) bool) {
		if lo == hi {
			return
		}
		r := lo
		for c := range s.walkFrom(shared, nat.Nat(nil).SetUint64(lo-s.first)) {
			if !yield(r, c) || r == hi-1 {
				break
			}
			r++
		}
	}, nil
}

// RangeBig is like [Space.Range] for bounds of any size,
// and yields the combinations without their ranks.
func (s *Space) RangeBig(buf []int, lo, hi *big.Int) (iter.Seq[[]int], error) {
	if lo == nil || hi == nil {
		return nil, errNilRank
	}
	lo, hi = canonical(lo), canonical(hi)
	if lo.Cmp(hi) > 0 || s.isBelowFirst(lo) || !s.canEndRange(hi) {
		return nil, s.boundsError(lo, hi)
	}
	start, length := new(big.Int).Sub(lo, bigUint(s.first)), new(big.Int).Sub(hi, lo)
	shared := &sharedBuf[int]{buf: buf}
	return func(yield func([]int) bool) {
		if length.Sign() == 0 {
			return
		}
		// No walk lasts 2^64 steps, so a longer range needs no counting.
		left, counted := length.Uint64(), length.IsUint64()
		for c := range s.walkFrom(shared, start.Bits()) {
			left--
			if !yield(c) || counted && left == 0 {
				break
			}
		}
	}, nil
}

// canEndRange reports whether hi, which is not below the first rank of s, is at
// most one past the last rank.
func (s *Space) canEndRange(hi *big.Int) bool {
	if s.isFarTooLong(hi) {
		return false
	}
	last := new(big.Int).Sub(hi, big.NewInt(1))
	if s.isBelowFirst(last) { // the range is empty
		return true
	}
	_, _, err := s.checkRank(new([2]nat.Buf), last)
	return err == nil
}

// boundsError describes a range of ranks that is not within s.
func (s *Space) boundsError(lo, hi *big.Int) error {
	what := fmt.Sprintf("the ranks from %s up to %s", show(lo), show(hi))
	switch {
	case lo.Cmp(hi) > 0:
		return fmt.Errorf("%w: %s run backwards, want lo <= hi", ErrRange, what)
	case s.isBelowFirst(lo):
		return fmt.Errorf("%w: %s start below the first rank, %d%s", ErrRange, what, s.first, s.emptyNote())
	case s.class == bigSized && s.isFarTooLong(hi):
		return s.rankError(hi)
	}
	end := s.CountBig()
	end.Add(end, bigUint(s.first))
	oneTooLarge := s.first == 0 && hi.Cmp(new(big.Int).Add(end, big.NewInt(1))) == 0
	hint := cmp.Or(s.emptyNote(), oneBasedHint(oneTooLarge, OneBasedRanks))
	return fmt.Errorf("%w: %s pass the end, want hi <= %s%s", ErrRange, what, show(end), hint)
}

// Shard splits s into m nearly equal parts and returns the bounds of part i,
// for 0 <= i < m, ready for [Space.RangeBig]. The bounds are the first rank plus
// floor(i×count/m) and floor((i+1)×count/m), so the parts cover the space
// exactly once, in order. A part may be empty.
func (s *Space) Shard(i, m int) (lo, hi *big.Int, err error) {
	if m < 1 {
		return nil, nil, fmt.Errorf("%w: m is %d, want 1 or more shards", ErrArgument, m)
	}
	if i < 0 || i >= m {
		return nil, nil, fmt.Errorf("%w: shard %d is outside 0..%d", ErrArgument, i, m-1)
	}
	bound := func(i int) *big.Int {
		b := s.CountBig()
		b.Mul(b, big.NewInt(int64(i)))
		b.Quo(b, big.NewInt(int64(m)))
		return b.Add(b, bigUint(s.first))
	}
	return bound(i), bound(i + 1), nil
}
