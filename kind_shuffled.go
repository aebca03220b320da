package combinadic

import (
	"iter"
	"math/big"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/shuffle"
)

// Shuffle returns an iterator over all the combinations of s, each once, in a
// pseudo-random order. It is the [Space.Walk] of [Space.Shuffled], and treats
// buf in the same way. A step costs the unrank of a random rank, and memory
// does not grow as it goes.
func (s *Space) Shuffle(buf []int, seed uint64) iter.Seq[[]int] { return s.Shuffled(seed).Walk(buf) }

// Shuffled returns a space that has the combinations of s in a pseudo-random
// order. Like any space it can give the i-th combination at once, say where one
// comes, resume after a restart, and be sharded. It differs from s only in its
// order, and in having no masks.
//
// Making it takes constant time. A call on it permutes a rank, so even for a
// small rank it costs as much as the same call on s for a random rank.
// [Space.Next], [Space.Random] and every step of a walk each cost an unrank,
// even where in s they would not.
//
// The seed and the count of s fix the permutation, on every platform and in
// every release. It passes simple statistical tests, but not every order is
// equally likely; for an exact draw, use [Space.Sample].
//
// The order is not secret: a few results can reveal the rest. Do not use it for
// voucher codes, or for anything else that must be hard to guess.
func (s *Space) Shuffled(seed uint64) *Space {
	kind := new(shuffled)
	// The count is 0 if it exceeds a uint64, which is how Init wants that case.
	// It is 0 in an empty space too, which never uses its order.
	count, _ := s.count()
	kind.order.Init(count, seed)
	kind.base, kind.order.Then = s.unshuffled()
	result := &Space{properties: s.properties, kind: kind}
	if s.hasParts {
		result.nesting = kind.base.nesting + 1
	}
	return result
}

// A shuffled is the numbering of a space from Shuffled. Its combination at rank
// i is the combination of base at rank order.At(i). The methods rank, rankBig,
// unrank and next do what those of Space in kind.go describe.
type shuffled struct {
	base  *Space // never a shuffled space; order.Then chains repeated shuffles
	order shuffle.Order
}

func (k *shuffled) String() string        { return "shuffled " + k.base.name() }
func (k *shuffled) Count() nat.Nat        { return k.base.countNat(nil) }
func (k *shuffled) Bits() (lo, hi uint64) { return k.base.countBits() }
func (k *shuffled) Cursor() cursor.Cursor { return &shuffledCursor{kind: k} }

func (k *shuffled) rank(c []int) (r uint64, ok bool) {
	// A rank that fits a uint64 here may exceed one in base.
	if k.base.class == bigSized {
		long := k.rankBig(nil, c)
		if long == nil || !long.IsUint64() {
			return 0, false
		}
		return long.Uint64(), true
	}
	r, ok = k.base.rank(c)
	if !ok {
		return 0, false
	}
	return k.order.Index(r), true
}

func (k *shuffled) rankBig(z *big.Int, c []int) *big.Int {
	r := k.base.rankBig(z, c)
	if r == nil {
		return nil
	}
	return r.SetBits(k.order.IndexNat(k.Count(), r.Bits()))
}

func (k *shuffled) unrank(c []int, r uint64) {
	if k.base.class == wordSized {
		k.base.unrank(c, k.order.At(r))
		return
	}
	var long nat.Buf
	k.base.unrankNat(c, k.baseRank(nat.Nat(long[:]).SetUint64(r)), nil)
}

// baseRank turns r, a rank of the shuffled space, into the rank of the same
// combination in base. It overwrites r.
func (k *shuffled) baseRank(r nat.Nat) nat.Nat {
	if k.base.class == wordSized {
		return r.SetUint64(k.order.At(r.Uint64At(0)))
	}
	return k.order.AtNat(k.Count(), r)
}

func (k *shuffled) next(c []int) bool {
	cur := shuffledCursor{kind: k}
	cur.Start(c)
	_, run := cur.Carry(c)
	return run != cursor.End
}

// A shuffledCursor keeps the rank of the current combination. Every step is a
// carry, which adds 1 to that rank and unranks the result.
type shuffledCursor struct {
	cursor.Move
	kind              *shuffled
	wordRank          uint64  // the current rank, if the space is wordSized
	longRank, scratch nat.Nat // the current rank otherwise, and storage for baseRank
	rankIsSet         bool    // expectRank has set the rank for the next Start
}

// expectRank records r as the rank of the combination that the next
// Start will get.
func (cur *shuffledCursor) expectRank(r nat.Nat) {
	cur.rankIsSet = true
	if cur.kind.base.class == wordSized {
		cur.wordRank = r.Uint64At(0)
		return
	}
	if cur.longRank == nil { // large enough for any rank, so no later start allocates
		cur.longRank = make(nat.Nat, 0, len(cur.kind.Count())+1)
	}
	cur.longRank = cur.longRank.Set(r)
}

func (cur *shuffledCursor) Start(c []int) (run int) {
	switch {
	case cur.rankIsSet:
		cur.rankIsSet = false
	case cur.kind.base.class == wordSized:
		cur.wordRank, _ = cur.kind.rank(c)
	default:
		cur.longRank = cur.kind.rankBig(nil, c).Bits()
	}
	return 0
}

func (cur *shuffledCursor) Carry(c []int) (next []int, run int) {
	k := cur.kind
	cur.OtherEdge = len(c) - 1
	if k.base.class == wordSized {
		if cur.wordRank == k.base.last {
			return c, cursor.End
		}
		cur.wordRank++
		return k.base.combinationAt(c, k.order.At(cur.wordRank)), 0
	}
	cur.longRank = cur.longRank.AddWord(1)
	if !cur.longRank.Less(k.Count()) {
		return c, cursor.End
	}
	cur.scratch = k.baseRank(cur.scratch.Set(cur.longRank))
	return k.base.combinationAtNat(c, cur.scratch, nil), 0
}
