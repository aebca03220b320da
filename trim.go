package combinadic

import (
	"math/bits"
	"sort"
)

// A small rank does not need the whole of a big shape. A colex rank does not
// depend on m. By transposition a flipped one does not depend on k: dropping a
// top offset that equals m leaves it unchanged. That side of the shape is free,
// and trimming it makes a call cost what its combination needs.

// sides returns the side of s that ranks do not depend on, and the other.
func (s *Space) sides() (free, fixed int) {
	if s.flip {
		return s.k, s.m
	}
	return s.m, s.k
}

// trimmed returns the shape of s with its free side cut to the given length.
func (s *Space) trimmed(free int) shape {
	if s.flip {
		return shape{m: s.m, k: free}
	}
	return shape{m: free, k: s.k}
}

// sideFor returns the shortest free side that holds c.
func (s *Space) sideFor(c []int) int {
	if !s.flip {
		return s.offset(c, s.k-1)
	}
	k := s.k
	for k > 0 && s.offset(c, k-1) == s.m {
		k--
	}
	return k
}

// wordShape returns the largest trimmed shape of a bigSized space that fits a uint64.
func (s *Space) wordShape() shape {
	_, fixed := s.sides()
	if fixed <= maxWordTerms {
		return s.trimmed(int(widest[fixed]))
	}
	free := maxWordTerms
	for widest[free] < uint64(fixed) {
		free--
	}
	return s.trimmed(free)
}

// shapeFor returns a shape that holds the zero-based rank r, or the whole shape
// of s if none does, with its count as countOf gives it. A trimmed shape needs
// a count of its own, which pays only if the free side is at least halved.
func (s *Space) shapeFor(z, r nat) (shape, nat) {
	free, _ := s.sides()
	need := float64(r.bitLen() + 1)
	tooSmall := func(halvings int) bool { return s.trimmed(free>>halvings).log2Count() < need }
	if s.wide == nil && !tooSmall(1) {
		p := s.trimmed(free >> (sort.Search(bits.Len(uint(free)), tooSmall) - 1))
		if count := p.countNat(z); r.less(count) {
			return p, count
		}
	}
	return s.shape, s.countOf(z, s.shape)
}
