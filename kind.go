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

// This file is the dispatch among the kinds of space, and the only one that looks at the kind or the
// plain numbering of a Space once that is made. Everything else reads its properties, or calls the
// methods here. The plain kind is in space.go, the bounded in multiset.go, and the others in kind_*.go.
//
// Ranks count from 0 here, and a caller passes only ranks that the space has.

// A numbering is what stands behind a Space of any kind but the plain one.
//
// The interface has only the methods that take no combination. A slice passed
// through an interface escapes, which would move every caller's combination to
// the heap, in every kind of space. So those calls go through the switches
// below. Each lists every kind that can reach it: sort has no product, and
// combinationAtNat only the kinds whose length varies.
type numbering interface {
	String() string // without the options

	// Count and Bits are asked only for a count that exceeds a uint64.
	Count() nat.Nat
	Bits() (lo, hi uint64)

	// Cursor is asked only of a numbering that is not empty. A cursor does take
	// combinations, but those of a walk are on the heap already.
	Cursor() cursor.Cursor
}

// unknownKind is the panic of a switch that has forgotten a kind.
const unknownKind = "combinadic: a kind of space has no case in a switch of kind.go"

// isPlain reports whether the combinations of s are those of New, in the same order.
func (s *Space) isPlain() bool { return s.kind == nil }

// isPlainList reports whether a combination of s can go straight to plainLists.
func (s *Space) isPlainList() bool { return s.kind == nil && !s.opts.has(AsCounts) }

// plainLists returns the plain numbering of s, for the shortcuts that skip the switches here.
// It numbers the combinations of s only if isPlainList says so.
func (s *Space) plainLists() *kernel.Numbering { return &s.plain.Lists }

// isPlainResult reports whether s lists plain combinations, and c is one of them in ascending order.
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

// countNat returns the count of s, which must not be modified. It may use z.
func (s *Space) countNat(z nat.Nat) nat.Nat {
	if count, fits := s.count(); fits {
		return z.SetUint64(count)
	}
	if s.kind != nil {
		return s.kind.Count()
	}
	return s.plain.Lists.CountNat(z)
}

// countBits bounds the count of s cheaply: it is at least 2^lo and at most 2^hi.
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

// startAt is combinationAtNat for the combination at which cur, a cursor of s, is about to start.
func (s *Space) startAt(cur cursor.Cursor, buf []int, r, count nat.Nat) []int {
	expectRank(cur, r)
	return s.combinationAtNat(buf, r, count)
}

// expectRank gives a cursor the rank of the combination at which it starts next. A cursor
// that counts ranks would otherwise have to work that out, at about the cost of an unrank.
func expectRank(cur cursor.Cursor, r nat.Nat) {
	switch cur := cur.(type) {
	case *shuffledCursor:
		cur.expectRank(r)
	case *shuffledOdometer:
		cur.expectRank(r)
	}
}

// findFault says why c is not a combination in the wanted order, or returns nil.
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

// sort puts a combination of elements in the order of a result.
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

// rank takes any slice. It fails if c is not a combination, or if the rank exceeds a uint64.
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

// rankBig takes any slice, and returns its rank in z unless z is nil. It returns nil if c is not a combination.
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

// unrank sets c to the combination at r. The length of the combinations of s must not vary.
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

// unrankNat is unrank for a rank of any size, which it overwrites.
// The count is that of s if the caller already has it, and otherwise nil.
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

// combinationAt returns the combination at r, under the rule for buf. It is split from unrank
// because a buf that two mutually recursive functions return would escape.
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

// combinationAtNat is at with the arguments of unrankNat.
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

// next advances a combination in ascending order in place, and reports whether
// it had a successor. The length of the combinations of s must not vary.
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

// The rest is what only some kinds offer. A new kind needs no case here.

// limit returns how often a space of multisets allows an element, or the count at an index.
// A limit above k comes back as k.
func (s *Space) limit(index int) int {
	if kind, ok := s.kind.(multisets); ok {
		return kind.Limit(index)
	}
	return s.sharedLimit()
}

// sharedLimit is the limit of every element, in a space that has none of its own for each.
func (s *Space) sharedLimit() int {
	if s.opts.has(Repetition) {
		return s.k
	}
	return 1
}

// hasCounts reports whether the counts c are a combination of a space of multisets.
func (s *Space) hasCounts(c []int) bool {
	if kind, ok := s.kind.(multisets); ok {
		return kind.HasCounts(c)
	}
	total, end := kernel.AddCounts(c, s.sharedLimit(), s.k)
	return len(c) == s.n && end == s.n && total >= s.minK
}

// hasMasks reports whether s has RankMask and UnrankMask.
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

// unrankMask is the inverse of rankMask.
func (s *Space) unrankMask(r uint64) uint64 {
	if s.kind == nil {
		return s.plain.Lists.UnrankMask(r)
	}
	return s.kind.(sizeRange).UnrankMask(r)
}

// asProduct returns the parts whose ranks are the digits of a rank of s, or nil if there are none.
func (s *Space) asProduct() *product {
	kind, _ := s.kind.(*product)
	return kind
}

// unshuffled returns s without its shuffles, and their order, or nil if there are none.
func (s *Space) unshuffled() (*Space, *shuffle.Order) {
	if kind, ok := s.kind.(*shuffled); ok {
		return kind.base, &kind.order
	}
	return s, nil
}

// usableBuf returns buf if its capacity is at least the width, and otherwise nil.
func usableBuf[T any](buf []T, width int) []T {
	if cap(buf) < width {
		return nil
	}
	return buf
}
