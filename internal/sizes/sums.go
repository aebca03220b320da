package sizes

import (
	"math"
	"math/big"
	"slices"
	"sort"
	"sync"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// sums gives the running sums of the counts over a Range. It is safe for concurrent use.
//
// With repetition the sums have a closed form. Without, each count follows from
// the one before by a multiplication and a division. The first rank that goes
// far passes through all the sizes, and leaves checkpoints for later calls to start from.
type sums struct {
	Range
	stride   int // sizes from one checkpoint to the next
	walkOnce func() (checkpoints []checkpoint, count nat.Nat)

	totalOnce sync.Once
	total     nat.Nat
}

// A checkpoint is the count of the i-th size, and the sum of the counts before it.
type checkpoint struct {
	i             int
	count, before nat.Nat
}

// newSums returns the sums over g, which keep up to maxBytes of checkpoints.
func newSums(g Range, maxBytes int) *sums {
	s := &sums{Range: g}
	_, maxBits := g.Bits()
	const overhead = 128
	maxCheckpoints := uint64(maxBytes) / (maxBits/3 + overhead) // two numbers, and what the allocator adds
	s.stride = int(uint64(g.Max-g.Min)/(maxCheckpoints+1) + 1)
	s.walkOnce = sync.OnceValues(s.walk)
	return s
}

func (s *sums) walk() (checkpoints []checkpoint, count nat.Nat) {
	c := s.firstCheckpoint()
	for ; c.i < s.Max-s.Min; s.advance(&c) {
		if c.i > 0 && c.i%s.stride == 0 {
			checkpoints = append(checkpoints, c.clone())
		}
	}
	return checkpoints, c.before.Add(c.count)
}

func (c checkpoint) clone() checkpoint {
	return checkpoint{c.i, slices.Clone(c.count), slices.Clone(c.before)}
}

func (s *sums) shape(i int) binom.Shape { return kernel.ShapeOf(s.N, s.size(i), false) }

func (s *sums) firstCheckpoint() checkpoint { return checkpoint{count: s.shape(0).CountNat(nil)} }

func (s *sums) advance(c *checkpoint) {
	size := s.size(c.i)
	if s.Reverse {
		size = s.N - size // the complement has the same count, and its size rises
	}
	c.before = c.before.Add(c.count)
	c.count = c.count.MulWord(uint(s.N - size)).DivWord(uint(size) + 1)
	c.i++
}

// seek returns a copy of the last checkpoint that is not too far. A caller who knows
// that the answer is the start sets nearStart, and so avoids making the checkpoints.
func (s *sums) seek(nearStart bool, tooFar func(c *checkpoint) bool) checkpoint {
	if !nearStart {
		checkpoints, _ := s.walkOnce()
		if n := sort.Search(len(checkpoints), func(j int) bool { return tooFar(&checkpoints[j]) }); n > 0 {
			return checkpoints[n-1].clone()
		}
	}
	return s.firstCheckpoint()
}

// multisetsBelow returns how many multisets have fewer than size elements: as many as
// have size-1 when one more element stands for "none".
func (s *sums) multisetsBelow(z nat.Nat, size uint) nat.Nat {
	if size == 0 {
		return z[:0]
	}
	return binom.Shape{M: int(size - 1), K: s.N}.CountNat(z)
}

// count returns the number of combinations of all sizes, which must not be modified.
func (s *sums) count() nat.Nat {
	s.totalOnce.Do(func() {
		switch sizesBelow, sizesAbove := s.Min, s.N-s.Max; {
		case s.Repetition:
			s.total = s.multisetsBelow(nil, uint(s.Max)+1).Sub(s.multisetsBelow(nil, uint(s.Min)))
		case sizesBelow+sizesAbove <= s.Max-s.Min: // most sizes are in the range, so take the others from the 2^n subsets
			powerSet := nat.Nat(new(big.Int).SetBit(new(big.Int), s.N, 1).Bits())
			s.total = powerSet.Sub(subsetsBelow(s.N, sizesBelow)).Sub(subsetsBelow(s.N, sizesAbove))
		default:
			_, s.total = s.walkOnce()
		}
	})
	return s.total
}

// subsetsBelow returns how many subsets of n have fewer than size elements, or lack fewer than that.
func subsetsBelow(n, size int) nat.Nat {
	if size == 0 {
		return nil
	}
	_, count := newSums(Range{N: n, Max: size - 1}, 0).walk()
	return count
}

// boundary returns how many multisets, of any size, lie on the small side of the
// point where the i-th size starts. It uses z if z has room.
func (s *sums) boundary(z nat.Nat, i int) nat.Nat {
	if s.Reverse {
		return s.multisetsBelow(z, uint(s.size(i))+1)
	}
	return s.multisetsBelow(z, uint(s.size(i)))
}

// multisetsBefore returns the number of multisets before the i-th size, given boundary 0.
// It uses z if z has room.
func (s *sums) multisetsBefore(z, firstBoundary nat.Nat, i int) nat.Nat {
	switch {
	case i == 0:
		return z[:0]
	case s.Reverse:
		return s.boundary(z, i).Flip(firstBoundary).AddWord(1)
	}
	return s.boundary(z, i).Sub(firstBoundary)
}

// countBefore returns the number of combinations before the i-th size. It uses z if z has room.
func (s *sums) countBefore(z nat.Nat, i int) nat.Nat {
	if s.Repetition {
		var buf nat.Buf
		return s.multisetsBefore(z, s.boundary(buf[:], 0), i)
	}
	c := s.seek(i < s.stride, func(c *checkpoint) bool { return c.i > i })
	for c.i < i {
		s.advance(&c)
	}
	return c.before
}

// locate returns the index of the size that holds r, which must be below the
// count, and in the storage of r the rank within that size.
func (s *sums) locate(r nat.Nat) (i int, rest nat.Nat) {
	if s.Repetition {
		return s.locateMultiset(r)
	}
	leastBits, _ := s.shape(s.stride - 1).Bits()
	c := s.seek(uint64(r.BitLen()) <= leastBits, func(c *checkpoint) bool { return r.Less(c.before) })
	r = r.Sub(c.before)
	for ; !r.Less(c.count); s.advance(&c) {
		r = r.Sub(c.count)
	}
	return c.i, r
}

// locateMultiset is locate with repetition. It bisects, at one binomial a probe.
// Growing the span first keeps those binomials about as long as r.
func (s *sums) locateMultiset(r nat.Nat) (i int, rest nat.Nat) {
	const growth = 16
	var bufs [2]nat.Buf
	firstBoundary := s.boundary(bufs[0][:], 0)
	startsPast := func(i int) bool { return r.Less(s.multisetsBefore(bufs[1][:], firstBoundary, i)) }
	last, span := s.Max-s.Min, 1
	for span <= last-i && !startsPast(i+span) {
		i += span
		span = min(span, math.MaxInt/growth) * growth
	}
	i += sort.Search(min(span, last-i), func(j int) bool { return startsPast(i + j + 1) })
	return i, r.Sub(s.multisetsBefore(bufs[1][:], firstBoundary, i))
}
