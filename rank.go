package combinadic

import "math/big"

// Rank returns the position of c among the combinations of k out of n elements.
// It is [Space.Rank] for a single call, and builds no table.
func Rank(n, k int, c []int, opts ...Option) (uint64, error) {
	var s Space
	if err := s.init(n, k, opts); err != nil {
		return 0, err
	}
	return s.Rank(c)
}

// RankBig is like [Rank] but never overflows.
func RankBig(n, k int, c []int, opts ...Option) (*big.Int, error) {
	var s Space
	if err := s.init(n, k, opts); err != nil {
		return nil, err
	}
	return s.RankBig(c)
}

// Rank returns the position of c in s. The elements of c may be in any order,
// and are not modified. Rank works in a space of any size, and returns
// [ErrOverflow] only if this very rank exceeds a uint64.
func (s *Space) Rank(c []int) (uint64, error) {
	var r uint64
	var ok bool // c is a sorted combination, and r its colex rank
	switch {
	case len(c) != s.k:
	case s.table != nil:
		r, ok = s.table.rank(c)
	case s.size == wordSized && s.k <= maxWordTerms:
		r, ok = rankDirect(&s.layout, c, s.shape)
	case !s.ascending(c):
	case s.size == bigSized:
		return s.rankInBig(c)
	default:
		return s.base + s.rankWord(c, s.shape), nil
	}
	if !ok {
		return s.rankUnsorted(c)
	}
	return s.base + s.flipWord(r), nil
}

// rankUnsorted is separate so that sorted input does not pay for its buffer.
func (s *Space) rankUnsorted(c []int) (uint64, error) {
	if s.masks != nil && len(c) == s.k { // a mask sorts without comparing
		var mask uint64
		for _, e := range c {
			mask |= 1 << uint(e-s.floor()-1)
		}
		if r, ok := s.masks.rank(mask); ok {
			return s.base + s.flipWord(r), nil
		}
	}
	var buf elementBuf
	c, err := s.sorted(buf[:], c)
	if err != nil {
		return 0, err
	}
	return s.Rank(c)
}

// RankBig is like [Space.Rank] but never overflows.
func (s *Space) RankBig(c []int) (*big.Int, error) {
	if s.size != bigSized {
		r, err := s.Rank(c)
		if err != nil {
			return nil, err
		}
		return bigUint(r), nil
	}
	if !s.ascending(c) {
		var buf elementBuf
		var err error
		if c, err = s.sorted(buf[:], c); err != nil {
			return nil, err
		}
	}
	if s.wideLast != nil {
		var buf [256 / wordBits]big.Word
		return nat(buf[:]).setUint256(s.rankWide(c)).toInt(), nil
	}
	var buf natBuf
	return s.rankNat(buf[:], c).toInt(), nil
}

// rankWide returns the rank of an ascending c in a space that has a wideLast.
func (s *Space) rankWide(c []int) (r uint256) {
	if s.wide != nil {
		r = s.wide.rank(&s.layout, c)
	} else {
		r = rankShort(&s.layout, c, s.k)
	}
	if s.flip {
		r, _ = s.wideLast.sub(r)
	}
	return r.add(uint256{w0: s.base})
}

// rankInBig is Rank for an ascending c in a bigSized space.
func (s *Space) rankInBig(c []int) (uint64, error) {
	side := s.sideFor(c)
	if p := s.trimmed(side); p.fits() {
		return s.base + s.rankWord(c, p), nil
	}
	// The rank is at least the count of the next smaller shape.
	if s.trimmed(side - 1).fits() {
		var buf natBuf
		if r, ok := s.rankNat(buf[:], c).toUint64(); ok {
			return r, nil
		}
	}
	return 0, overflowError("this rank in "+s.String(), "RankBig")
}

// rankWord returns the zero-based rank of the ascending c, which lies in the
// shape p of s, whole or trimmed. The count of p must fit a uint64.
func (s *Space) rankWord(c []int, p shape) uint64 {
	l, flip := &s.layout, s.flip
	if p.k > maxWordTerms {
		var buf [maxWordTerms]int
		l, c, p, flip = &layout{}, s.layout.transpose(buf[:0], c, p), p.transpose(), !flip
	}
	r, _ := rankDirect(l, c, p)
	if flip {
		return p.count() - 1 - r
	}
	return r
}

// rankNat returns the rank of an ascending c in a bigSized space, in the storage of z.
func (s *Space) rankNat(z nat, c []int) nat {
	side := s.sideFor(c)
	counted := s.trimmed(side)
	if counted.fits() {
		return z.setUint64(s.base + s.rankWord(c, counted))
	}
	if free, _ := s.sides(); side > free/2 { // as in shapeFor
		counted = s.shape
	}

	p, l, flip := counted, &s.layout, s.flip
	if p.k > p.m {
		var buf elementBuf
		l, c, p, flip = &layout{}, s.layout.transpose(buf[:0], c, p), p.transpose(), !flip
	}
	var buf natBuf
	var count nat
	sparse := p.sparse()
	if flip || !sparse {
		count = s.countOf(buf[:], counted)
	}
	switch {
	case !sparse:
		z = rankScan(z, l, c, p, count)
	case p.short():
		z = z.setUint256(rankShort(l, c, p.k))
	default:
		z = rankSparse(z, l, c, p.k)
	}
	if flip {
		z = z.flip(count)
	}
	return z.addWord(0, uint(s.base))
}
