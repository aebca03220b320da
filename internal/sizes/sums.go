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

// A sums computes the running sums of the counts of the parts of a Range, which
// are the ranks at which the parts start. It is safe for concurrent use.
//
// With repetition the sums have a closed form. Without it they are added up
// part by part, using C(n, k+1) = C(n, k)×(n-k)/(k+1). So that calls need not
// all start from part 0, one walk through all the parts saves the sum at
// regular intervals, as checkpoints. That walk is put off until a call may need
// a part at or beyond the first saved checkpoint.
type sums struct {
	Range
	stride int // the number of parts from one checkpoint to the next

	// walkOnce calls walk the first time, and then returns the same results.
	walkOnce func() (checkpoints []checkpoint, count nat.Nat)

	totalOnce sync.Once
	total     nat.Nat // the result of count, set under totalOnce
}

// A checkpoint holds the count of part i, and the sum of the counts of all the
// parts before it.
type checkpoint struct {
	i             int
	count, before nat.Nat
}

// newSums returns the sums over g. Their checkpoints take at most maxBytes.
func newSums(g Range, maxBytes int) *sums {
	s := &sums{Range: g}
	_, maxBits := g.Bits()
	const overhead = 128
	// A checkpoint has two numbers of up to maxBits/8 bytes each. The rest of
	// the divisor allows for what the allocator adds.
	maxCheckpoints := uint64(maxBytes) / (maxBits/3 + overhead)
	s.stride = int(uint64(g.Max-g.Min)/(maxCheckpoints+1) + 1)
	s.walkOnce = sync.OnceValues(s.walk)
	return s
}

// walk adds up the counts of all the parts, for a range without repetition. It
// returns the total, and a checkpoint at each positive multiple of s.stride
// before the last part.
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

// shape returns the shape of part i, for a range without repetition.
func (s *sums) shape(i int) binom.Shape { return kernel.ShapeOf(s.N, s.size(i), false) }

func (s *sums) firstCheckpoint() checkpoint { return checkpoint{count: s.shape(0).CountNat(nil)} }

// advance moves c on to the next part.
func (s *sums) advance(c *checkpoint) {
	size := s.size(c.i)
	if s.Reverse {
		// The sizes fall, but C(N, size) = C(N, N-size), and N-size rises.
		size = s.N - size
	}
	c.before = c.before.Add(c.count)
	c.count = c.count.MulWord(uint(s.N - size)).DivWord(uint(size) + 1)
	c.i++
}

// seek returns a copy of the last checkpoint for which tooFar is false, or the
// checkpoint of part 0 if there is none. If nearStart is set, it returns the
// latter at once, without the walk that makes the checkpoints. A caller sets it
// on knowing that the part it wants lies before the first saved checkpoint.
func (s *sums) seek(nearStart bool, tooFar func(c *checkpoint) bool) checkpoint {
	if !nearStart {
		checkpoints, _ := s.walkOnce()
		if n := sort.Search(len(checkpoints), func(j int) bool { return tooFar(&checkpoints[j]) }); n > 0 {
			return checkpoints[n-1].clone()
		}
	}
	return s.firstCheckpoint()
}

// multisetsBelow returns the number of multisets with fewer than size elements,
// in z if z has the capacity. That number is C(N+size-1, N): padding each
// multiset with an extra element that stands for "none" gives the multisets of
// exactly size-1 out of N+1 elements.
func (s *sums) multisetsBelow(z nat.Nat, size uint) nat.Nat {
	if size == 0 {
		return z[:0]
	}
	return binom.Shape{M: int(size - 1), K: s.N}.CountNat(z)
}

// count returns the number of combinations of all sizes, which must not be
// modified.
func (s *sums) count() nat.Nat {
	s.totalOnce.Do(func() {
		switch sizesBelow, sizesAbove := s.Min, s.N-s.Max; {
		case s.Repetition:
			s.total = s.multisetsBelow(nil, uint(s.Max)+1).Sub(s.multisetsBelow(nil, uint(s.Min)))
		case sizesBelow+sizesAbove <= s.Max-s.Min: // most sizes are in range: subtract the rest from 2^n
			powerSet := nat.Nat(new(big.Int).SetBit(new(big.Int), s.N, 1).Bits())
			s.total = powerSet.Sub(subsetsBelow(s.N, sizesBelow)).Sub(subsetsBelow(s.N, sizesAbove))
		default:
			_, s.total = s.walkOnce()
		}
	})
	return s.total
}

// subsetsBelow returns C(n, 0) + ... + C(n, size-1), the number of subsets of n
// elements that have fewer than size of them. By symmetry, as many subsets have
// more than n-size.
func subsetsBelow(n, size int) nat.Nat {
	if size == 0 {
		return nil
	}
	_, count := newSums(Range{N: n, Max: size - 1}, 0).walk()
	return count
}

// boundary returns the number of multisets with fewer than s.size(i) elements,
// or with Reverse, at most that many. It counts sizes outside the range too.
// The result is in z if z has the capacity.
//
// In a list of all multisets by ascending size, that number marks where the
// ranks enter part i: at its start, or with Reverse, which reads the list
// backwards, just past its end.
func (s *sums) boundary(z nat.Nat, i int) nat.Nat {
	if s.Reverse {
		return s.multisetsBelow(z, uint(s.size(i))+1)
	}
	return s.multisetsBelow(z, uint(s.size(i)))
}

// multisetsBefore returns the number of combinations before part i, for a range
// with repetition. That is the distance between the boundaries of parts 0 and
// i, and the caller passes the former as firstBoundary. The result is in z if z
// has the capacity.
func (s *sums) multisetsBefore(z, firstBoundary nat.Nat, i int) nat.Nat {
	switch {
	case i == 0:
		return z[:0]
	case s.Reverse:
		return s.boundary(z, i).Flip(firstBoundary).AddWord(1)
	}
	return s.boundary(z, i).Sub(firstBoundary)
}

// countBefore returns the number of combinations before part i. It may use the
// storage of z for the result.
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

// locate returns the index of the part that holds the rank r, and the rank
// within that part. The rank r must be below the count. The result rest reuses
// the storage of r.
func (s *sums) locate(r nat.Nat) (i int, rest nat.Nat) {
	if s.Repetition {
		return s.locateMultiset(r)
	}
	// If r is below the count of part stride-1 alone, then r lies before the
	// first saved checkpoint.
	leastBits, _ := s.shape(s.stride - 1).Bits()
	c := s.seek(uint64(r.BitLen()) <= leastBits, func(c *checkpoint) bool { return r.Less(c.before) })
	r = r.Sub(c.before)
	for ; !r.Less(c.count); s.advance(&c) {
		r = r.Sub(c.count)
	}
	return c.i, r
}

// locateMultiset returns the index of the part that holds the rank r, and the
// rank within that part, for a range with repetition. It overwrites r.
//
// It uses binary search, and each probe computes one binomial. An exponential
// search narrows the interval first, which keeps those binomials about as long
// as r.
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
