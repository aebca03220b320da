// Package sizes adds up the counts of the combinations of n elements over a
// range of sizes, and finds the size in which a rank falls.
package sizes

import (
	"math"
	"math/bits"
	"slices"
	"sort"
	"sync"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// A Range is the sizes from Min to Max, of which each can occur.
type Range struct {
	N, Min, Max         int
	Repetition, Reverse bool // with Reverse, the largest size comes first
}

// Size returns the i-th size.
func (g *Range) Size(i int) int {
	if g.Reverse {
		return g.Max - i
	}
	return g.Min + i
}

// Index is the inverse of Size.
func (g *Range) Index(size int) int {
	if g.Reverse {
		return g.Max - size
	}
	return size - g.Min
}

// Peak returns the shape of the size that has the most combinations.
func (g *Range) Peak() binom.Shape {
	size := g.Max
	if !g.Repetition {
		size = max(g.Min, min(g.N/2, g.Max))
	}
	return kernel.ShapeOf(g.N, size, g.Repetition)
}

// Bits bounds the count of g: it is at least 2^lo and at most 2^hi.
func (g *Range) Bits() (lo, hi uint64) {
	lo, hi = g.Peak().Bits()
	return lo, hi + uint64(bits.Len(uint(g.Max-g.Min)))
}

// Sums gives the running sums over a Range. It is safe for concurrent use.
//
// With repetition they have a closed form. Without, each count follows from
// the one before by a multiplication and a division. The first call that goes
// far walks through them all, and leaves marks for later calls to start from.
type Sums struct {
	Range
	stride int // sizes from one mark to the next
	walked func() (marks []mark, count nat.Nat)
}

// A mark is the count of the i-th size, and the sum of those before it.
type mark struct {
	i             int
	count, before nat.Nat
}

// New returns the sums over g, which keep up to room bytes of marks.
func New(g Range, room int) *Sums {
	s := &Sums{Range: g}
	_, length := g.Bits()
	const overhead = 128
	marks := uint64(room) / (length/3 + overhead) // two numbers, and what the allocator adds
	s.stride = int(uint64(g.Max-g.Min)/(marks+1) + 1)
	s.walked = sync.OnceValues(s.walk)
	return s
}

func (s *Sums) walk() (marks []mark, count nat.Nat) {
	if s.Repetition {
		return nil, s.below(nil, uint(s.Max)+1).Sub(s.below(nil, uint(s.Min)))
	}
	m := s.start()
	for ; m.i < s.Max-s.Min; s.advance(&m) {
		if m.i > 0 && m.i%s.stride == 0 {
			marks = append(marks, m.clone())
		}
	}
	return marks, m.before.Add(m.count)
}

func (m mark) clone() mark { return mark{m.i, slices.Clone(m.count), slices.Clone(m.before)} }

func (s *Sums) shape(i int) binom.Shape { return kernel.ShapeOf(s.N, s.Size(i), false) }

func (s *Sums) start() mark { return mark{count: s.shape(0).CountNat(nil)} }

func (s *Sums) advance(m *mark) {
	size := s.Size(m.i)
	if s.Reverse {
		size = s.N - size // which has the same count, and rises
	}
	m.before = m.before.Add(m.count)
	m.count = m.count.MulWord(uint(s.N - size)).DivWord(uint(size) + 1)
	m.i++
}

// seek returns a copy of the last mark that is not too far. If near is set, that
// is known to be the start, which spares the walk.
func (s *Sums) seek(near bool, tooFar func(m *mark) bool) mark {
	if !near {
		marks, _ := s.walked()
		if n := sort.Search(len(marks), func(j int) bool { return tooFar(&marks[j]) }); n > 0 {
			return marks[n-1].clone()
		}
	}
	return s.start()
}

// below returns how many multisets have fewer than size elements: as many as
// have size-1 when one more element stands for "none".
func (s *Sums) below(z nat.Nat, size uint) nat.Nat {
	if size == 0 {
		return z[:0]
	}
	return binom.Shape{M: int(size - 1), K: s.N}.CountNat(z)
}

// Count returns the number of combinations of all sizes, which must not be modified.
func (s *Sums) Count() nat.Nat {
	_, count := s.walked()
	return count
}

// Before returns the number of combinations before the i-th size. It uses z if that has room.
func (s *Sums) Before(z nat.Nat, i int) nat.Nat {
	if s.Repetition {
		from, to := uint(s.Min), uint(s.Size(i))
		if s.Reverse {
			from, to = to+1, uint(s.Max)+1
		}
		var buf nat.Buf
		return s.below(z, to).Sub(s.below(buf[:], from))
	}
	m := s.seek(i < s.stride, func(m *mark) bool { return m.i > i })
	for m.i < i {
		s.advance(&m)
	}
	return m.before
}

// Locate returns the index of the size that holds r, which must be below the
// count, and in the storage of r the rank within that size.
func (s *Sums) Locate(r nat.Nat) (i int, rest nat.Nat) {
	if s.Repetition {
		// Doubling first keeps the binomials about as short as r.
		var buf nat.Buf
		past := func(i int) bool { return r.Less(s.Before(buf[:], i)) }
		last, span := s.Max-s.Min, 1
		for ; span <= last-i && !past(i+span); span += min(span, math.MaxInt-span) {
			i += span
		}
		i += sort.Search(min(span, last-i), func(j int) bool { return past(i + j + 1) })
		return i, r.Sub(s.Before(buf[:], i))
	}
	surely, _ := s.shape(s.stride - 1).Bits()
	m := s.seek(uint64(r.BitLen()) <= surely, func(m *mark) bool { return r.Less(m.before) })
	for r = r.Sub(m.before); !r.Less(m.count); s.advance(&m) {
		r = r.Sub(m.count)
	}
	return m.i, r
}
