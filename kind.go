package combinadic

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/shuffle"
)

// This file dispatches among the kinds of space. The plain kind is in space.go,
// the bounded in multiset.go, and the others in kind_*.go.
//
// Once a constructor has set the fields kind and plain of a Space, only this
// file reads them. Code elsewhere reads the properties of the space, or calls
// a method here that works in every kind. Three methods also expose the
// internals of one kind each, for code that can take a shortcut in that kind:
//
//	plainLists   the plain numbering, for the fast paths of k out of n
//	asProduct    the parts of a product, to splice them into an outer one
//	unshuffled   the space behind a shuffle, and the order of the shuffle
//
// Each of the three may be called on a space of any kind. Its caller must fall
// back to the general path when the space is of another kind, so a new kind
// needs no change there.
//
// Ranks count from 0 in this file, and callers pass only ranks that
// the space has.

// A numbering pairs the combinations of a Space with their ranks, in any kind
// of space but the plain one.
//
// The interface has only the methods that take no combination. A slice that
// is passed through an interface escapes, which would move every caller's
// combination to the heap, in every kind of space. So the calls that take a
// combination go through the type switches below.
//
// Each switch has a case for every kind that can reach it. A product never
// reaches sort, and only the kinds whose length varies reach the switch in
// combinationAtNat.
type numbering interface {
	// String describes the space without its options.
	String() string

	// Count returns the number of combinations, and Bits bounds it between 2^lo
	// and 2^hi. They are called only if that number exceeds a uint64.
	Count() nat.Nat
	Bits() (lo, hi uint64)

	// Cursor returns a new cursor, and is called only if the space is not
	// empty. The methods of a cursor do take a combination through an
	// interface, but the combination in a walk is on the heap anyway.
	Cursor() cursor.Cursor
}

// unknownKind is the message of the panic when a switch lacks a case
// for a kind.
const unknownKind = "combinadic: a kind of space has no case in a switch of kind.go"

// isPlain reports whether s uses the plain numbering, as a space from New does.
// Its combinations are then those of New, in the same order.
func (s *Space) isPlain() bool { return s.kind == nil }

// isPlainList reports whether s is plain, and writes a combination as a list of
// elements rather than as counts.
func (s *Space) isPlainList() bool { return s.kind == nil && !s.opts.has(AsCounts) }

// plainLists returns the plain numbering of s, for the fast paths that skip the
// switches here. That numbering takes the combinations of s only if isPlainList
// is true. With AsCounts it takes not the counts, but the lists into which
// kernel.Plain converts them.
//
// In a space that is not plain, the result is a zero Numbering. It has no table
// and no masks, so its Lookup, IsDense and HasMask always fail. Space.Rank and
// Space.RankMask rely on that.
func (s *Space) plainLists() *kernel.Numbering { return &s.plain.Lists }

// isPlainResult reports whether s is a plain space of lists, and c is one of
// its combinations in ascending order.
func (s *Space) isPlainResult(c []int) bool { return s.isPlainList() && s.plain.Lists.Ascending(c) }

// name describes s without its options.
func (s *Space) name() string {
	switch {
	case s.kind != nil:
		return s.kind.String()
	case s.hasLimits:
		return boundedName(s.n, s.k)
	}
	return fmt.Sprintf("%d of %d", s.k, s.n)
}

// countNat returns the number of combinations in s. The result may be stored in
// z, and must not be modified.
func (s *Space) countNat(z nat.Nat) nat.Nat {
	if count, fits := s.count(); fits {
		return z.SetUint64(count)
	}
	if s.kind != nil {
		return s.kind.Count()
	}
	return s.plain.Lists.CountNat(z)
}

// countBits returns cheap bounds on the count of s: 2^lo <= count <= 2^hi.
func (s *Space) countBits() (lo, hi uint64) {
	if count, fits := s.count(); fits {
		return uint64(bits.Len64(count / 2)), uint64(bits.Len64(s.last))
	}
	if s.kind != nil {
		return s.kind.Bits()
	}
	return s.plain.Lists.Shape().Bits()
}

// cursor returns a new cursor over s, which is not empty.
func (s *Space) cursor() cursor.Cursor {
	if s.kind != nil {
		return s.kind.Cursor()
	}
	return s.plain.Cursor(nil)
}

// startAt returns the combination at rank r, for a walk that starts there. It
// also gives r to cur, the cursor of that walk, so that a shuffled cursor need
// not compute that rank again.
//
// The result is in buf if buf has the capacity s.width. startAt overwrites r.
// The count is that of s, or nil if the caller has not computed it.
func (s *Space) startAt(cur cursor.Cursor, buf []int, r, count nat.Nat) []int {
	expectRank(cur, r)
	return s.combinationAtNat(buf, r, count)
}

// expectRank tells cur that its next Start will be at rank r. Only a cursor
// with a shuffle in it needs to know. Such a cursor would otherwise rank its
// first combination, at about the cost of an unrank.
func expectRank(cur cursor.Cursor, r nat.Nat) {
	switch cur := cur.(type) {
	case *shuffledCursor:
		cur.expectRank(r)
	case *shuffledOdometer:
		cur.expectRank(r)
	}
}

// findFault says why c is not a combination of s in the wanted order, or
// returns nil if it is one.
func (s *Space) findFault(c []int, want ordering) *fault {
	switch kind := s.kind.(type) {
	case nil, multisets, sizeRange:
		if s.isPlainResult(c) {
			return nil
		}
		return s.multisetFault(c, want)
	case *deal:
		return kind.findFault(s, c, want)
	case *product:
		return kind.findFault(c, want)
	case *shuffled:
		return kind.base.findFault(c, want)
	}
	panic(unknownKind)
}

// sort puts the elements of the combination c in the order that Unrank gives.
func (s *Space) sort(c []int) {
	switch kind := s.kind.(type) {
	case nil, multisets, sizeRange:
		slices.Sort(c)
	case *deal:
		kind.Sort(c)
	case *shuffled:
		kind.base.sort(c)
	default: // only pools sort, and no pool has a product
		panic(unknownKind)
	}
}

// rank returns the rank of c, which may be any slice. It fails if c is not a
// combination of s, or if the rank exceeds a uint64.
func (s *Space) rank(c []int) (r uint64, ok bool) {
	switch kind := s.kind.(type) {
	case nil:
		return s.plain.Rank(c)
	case multisets:
		return kind.Rank(c)
	case sizeRange:
		return kind.Rank(c)
	case *deal:
		return kind.Rank(c)
	case *product:
		return kind.rank(c)
	case *shuffled:
		return kind.rank(c)
	}
	panic(unknownKind)
}

// rankBig returns the rank of c, which may be any slice, or nil if c is not a
// combination of s. The result is z, or a new number if z is nil.
func (s *Space) rankBig(z *big.Int, c []int) *big.Int {
	if s.class != bigSized {
		r, ok := s.rank(c)
		switch {
		case !ok:
			return nil
		case z == nil:
			return bigUint(r)
		}
		return z.SetUint64(r)
	}
	switch kind := s.kind.(type) {
	case nil:
		return s.plain.RankBig(z, c)
	case multisets:
		return kind.RankBig(z, c)
	case sizeRange:
		return kind.RankBig(z, c)
	case *deal:
		return kind.RankBig(z, c)
	case *product:
		return kind.rankBig(z, c)
	case *shuffled:
		return kind.rankBig(z, c)
	}
	panic(unknownKind)
}

// unrank sets c to the combination at rank r. Every combination of s must have
// the length of c.
func (s *Space) unrank(c []int, r uint64) {
	switch kind := s.kind.(type) {
	case nil:
		if s.opts.has(AsCounts) {
			s.plain.Unrank(c, r)
		} else {
			s.plain.Lists.Unrank(c, r) // this saves the call of Plain.Unrank
		}
	case multisets:
		kind.Unrank(c, r)
	case sizeRange:
		kind.Unrank(c, r)
	case *deal:
		kind.Unrank(c, r)
	case *product:
		kind.unrank(c, r)
	case *shuffled:
		kind.unrank(c, r)
	default:
		panic(unknownKind)
	}
}

// unrankNat sets c to the combination at a rank r of any size, and overwrites
// r. Every combination of s must have the length of c. The count is that of s,
// or nil if the caller has not computed it.
func (s *Space) unrankNat(c []int, r, count nat.Nat) {
	if word, fits := r.Uint64(); fits {
		s.unrank(c, word)
		return
	}
	switch kind := s.kind.(type) {
	case nil:
		s.plain.UnrankNat(c, r, count)
	case multisets:
		kind.UnrankNat(c, r)
	case sizeRange:
		kind.UnrankNat(c, r)
	case *deal:
		kind.UnrankNat(c, r)
	case *product:
		kind.unrankNat(c, r)
	case *shuffled:
		kind.base.unrankNat(c, kind.baseRank(r), nil)
	default:
		panic(unknownKind)
	}
}

// combinationAt returns the combination at rank r. The result is in buf if buf
// has the capacity s.width, and otherwise in a new slice.
//
// It is separate from unrank, which is mutually recursive with the unrank of a
// product. If those returned buf, the compiler would move buf to the heap.
func (s *Space) combinationAt(buf []int, r uint64) []int {
	if !s.lengthVaries {
		c := kernel.Resize(buf, s.width)
		s.unrank(c, r)
		return c
	}
	if kind, ok := s.kind.(sizeRange); ok {
		return kind.Unrank(usableBuf(buf, s.width), r)
	}
	var long nat.Buf
	return s.combinationAtNat(buf, nat.Nat(long[:]).SetUint64(r), nil)
}

// combinationAtNat returns the combination at a rank r of any size, and
// overwrites r. The result is in buf if buf has the capacity s.width, and
// otherwise in a new slice. The count is that of s, or nil if the caller has
// not computed it.
func (s *Space) combinationAtNat(buf []int, r, count nat.Nat) []int {
	if !s.lengthVaries {
		c := kernel.Resize(buf, s.width)
		s.unrankNat(c, r, count)
		return c
	}
	switch kind := s.kind.(type) {
	case sizeRange:
		return kind.UnrankNat(usableBuf(buf, s.width), r)
	case *shuffled:
		return kind.base.combinationAtNat(buf, kind.baseRank(r), nil)
	}
	panic(unknownKind)
}

// next advances c in place to the following combination, and reports whether
// there is one. c must be in the order that Unrank gives, and the combinations
// of s must all have one length.
func (s *Space) next(c []int) (more bool) {
	switch kind := s.kind.(type) {
	case nil:
		return s.plain.Next(c)
	case multisets:
		return kind.Next(c)
	case sizeRange:
		return kind.Next(c)
	case *deal:
		return kind.Next(c)
	case *product:
		return kind.next(c)
	case *shuffled:
		return kind.next(c)
	}
	panic(unknownKind)
}

// The methods below serve features that only some kinds have. A new kind needs
// no case in them.

// limit returns how often one element may appear in a combination of s. The
// argument is the element itself or, with AsCounts, the index of its count. A
// limit above k is returned as k.
func (s *Space) limit(index int) int {
	if kind, ok := s.kind.(multisets); ok {
		return kind.Limit(index)
	}
	return s.sharedLimit()
}

// sharedLimit returns how often any element may appear, in a space whose
// elements have no limits of their own: k with Repetition, and otherwise 1.
func (s *Space) sharedLimit() int {
	if s.opts.has(Repetition) {
		return s.k
	}
	return 1
}

// hasCounts reports whether the counts c are a combination of s, which is a
// plain space, a bounded space or a size range.
func (s *Space) hasCounts(c []int) bool {
	if kind, ok := s.kind.(multisets); ok {
		return kind.HasCounts(c)
	}
	total, end := kernel.AddCounts(c, s.sharedLimit(), s.k)
	return len(c) == s.n && end == s.n && total >= s.minK
}

// hasMasks reports whether s supports RankMask, UnrankMask and RangeMask.
func (s *Space) hasMasks() bool {
	_, isSizeRange := s.kind.(sizeRange)
	isFromNew := s.kind == nil && !s.hasLimits
	return (isFromNew || isSizeRange) && s.n <= kernel.MaxMaskBits && !s.opts.has(Repetition)
}

// rankMask returns the rank of a mask that has size bits set. The space must
// have masks, and the mask must be one of its combinations.
func (s *Space) rankMask(mask uint64, size int) uint64 {
	if s.kind == nil {
		return s.plain.Lists.RankMask(mask)
	}
	return s.kind.(sizeRange).RankMask(mask, size)
}

// unrankMask returns the mask at rank r. The space must have masks.
func (s *Space) unrankMask(r uint64) uint64 {
	if s.kind == nil {
		return s.plain.Lists.UnrankMask(r)
	}
	return s.kind.(sizeRange).UnrankMask(r)
}

// asProduct returns the numbering of s if s is a product, and otherwise nil.
// A shuffled product gives nil too, since its ranks are not made from those
// of its parts.
func (s *Space) asProduct() *product {
	kind, _ := s.kind.(*product)
	return kind
}

// unshuffled returns the space that s is a shuffle of, and the order of that
// shuffle. If s is not shuffled, it returns s itself and nil.
func (s *Space) unshuffled() (*Space, *shuffle.Order) {
	if kind, ok := s.kind.(*shuffled); ok {
		return kind.base, &kind.order
	}
	return s, nil
}

// usableBuf returns buf if its capacity is at least the width, and
// otherwise nil.
func usableBuf[T any](buf []T, width int) []T {
	if cap(buf) < width {
		return nil
	}
	return buf
}
