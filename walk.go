package combinadic

import (
	"fmt"
	"iter"
	"math/big"
	"slices"
	"sync/atomic"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/nat"
)

// This file walks a whole space or a range of its ranks, and steps one
// combination. The stepping itself is in internal/cursor.

// All returns an iterator over the combinations of s, in order.
// Each slice is the caller's to keep or change.
func (s *Space) All() iter.Seq[[]int] { return s.Walk(nil) }

// Walk returns an iterator over the combinations of s, in order.
//
// Starting it costs an unrank and a set-up that allocates O(Width) memory, and
// can take many times as long as that unrank. A step usually takes O(1) time,
// and otherwise about O(Width). In a shuffled space it takes an unrank.
//
// If buf has the capacity [Space.Width], the iterator yields buf every time,
// and the caller must not write to buf during the walk. A step then allocates
// nothing, except what the unrank of a shuffled space may need. Otherwise each
// slice is the caller's to keep or change.
//
// If the iterator is started while it is running, inside its own loop or on
// another goroutine, the later run uses storage of its own in place of buf.
// So does every run after one that ended in a panic.
func (s *Space) Walk(buf []int) iter.Seq[[]int] {
	shared := &sharedBuf[int]{buf: buf}
	// The extra closure is for speed. If Walk returned walkFrom's closure
	// directly, the compiler would inline nothing into it, and an iterator that
	// is stored in a variable would be a third slower.
	return func(yield func([]int) bool) { s.walkFrom(shared, nil)(yield) }
}

// A sharedBuf holds the buf of an iterator. The iterator may have several runs
// at once, so the buf is lent to one run at a time.
type sharedBuf[T any] struct {
	buf  []T
	lent atomic.Bool
}

// borrow returns storage of the given width for one run: the buf if no other
// run has it, and otherwise a new slice. lent reports that the result is the
// buf. If the buf is too small for the width, borrow returns nil.
func (b *sharedBuf[T]) borrow(width int) (buf []T, lent bool) {
	switch {
	case cap(b.buf) < width:
		return nil, false
	case b.lent.CompareAndSwap(false, true):
		return b.buf[:width], true
	}
	return make([]T, width), false
}

// giveBack ends a run, and frees the buf if borrow lent it to that run. A walk
// does not defer this call. A defer would keep the caller's loop from being
// inlined, which about doubles the time of a step.
func (b *sharedBuf[T]) giveBack(lent bool) {
	if lent {
		b.lent.Store(false)
	}
}

// walkFrom returns an iterator over the combinations of s from the rank start
// on, where ranks count from 0. The iterator is a closure so that the compiler
// can inline it, together with the body of the caller's loop.
func (s *Space) walkFrom(shared *sharedBuf[int], start nat.Nat) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		if s.class == empty {
			return
		}
		buf, lent := shared.borrow(s.width)
		cur := s.cursor()
		c := s.startAt(cur, buf, slices.Clone(start), nil)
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

// Next advances c, in place, to the combination that follows it in s. At the
// last combination it returns false and leaves c as it is.
//
// Unlike other input, c must be in the order that Unrank gives.
// Next checks all of c every time, so for many steps [Space.Walk] is
// faster, and so is a [Generator], which the caller advances.
// A space whose combinations differ in length gives [ErrArgument].
func (s *Space) Next(c []int) (bool, error) {
	switch {
	case s.isPlainResult(c): // this fast path saves a quarter of the time
		return s.plainLists().Next(c), nil
	case s.lengthVaries:
		return false, fmt.Errorf("%w: Next cannot change the length of c, which varies in %s; use Walk%s", ErrArgument, s.String(), s.fixedLengthHint())
	}
	if f := s.findFault(c, ascending); f != nil {
		return false, s.adjustHint(f)
	}
	return s.next(c), nil
}

// Range returns an iterator over the ranks lo <= r < hi and their combinations.
// The bounds are numbered like the ranks of s, so with [OneBasedRanks] the
// whole space is lo = 1, hi = count+1. Range treats buf as [Space.Walk] does.
//
// Take both values, as in "for _, c := range seq": a loop with one variable
// compiles too, but gets the ranks. No hi reaches the rank math.MaxUint64,
// so to finish a space that has it, such as the power set of 64, use
// [Space.RangeBig].
func (s *Space) Range(buf []int, lo, hi uint64) (iter.Seq2[uint64, []int], error) {
	if err := s.checkBounds(lo, hi); err != nil {
		return nil, err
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
		remaining, counted := length.Uint64(), length.IsUint64()
		for c := range s.walkFrom(shared, start.Bits()) {
			remaining--
			if !yield(c) || counted && remaining == 0 {
				break
			}
		}
	}, nil
}

// Shard splits s into m nearly equal parts and returns the bounds of part i,
// for 0 <= i < m, ready for [Space.RangeBig] or [Generator.SeekBig]. They are
// floor(i×count/m) and floor((i+1)×count/m), each plus the first rank, so the
// parts cover the space exactly once, in order. A part may be empty.
//
// A [Generator] knows nothing of hi, and runs on into the next part. So a
// worker that uses one must stop after hi-lo steps.
//
// To split a walk over a list of any values among workers, give each a part of
// a space with n = len(list), and let it read list[e] for each element e. That
// needs no [Pool].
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
