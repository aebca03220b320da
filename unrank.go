package combinadic

import "math/big"

// Unrank returns the combination of k out of n elements at position r, in
// ascending order. It is [Space.Unrank] for a single call, and builds no table.
func Unrank(n, k int, r uint64, opts ...Option) ([]int, error) {
	var s Space
	if err := s.init(n, k, opts); err != nil {
		return nil, err
	}
	return s.Unrank(nil, r)
}

// UnrankBig is like [Unrank] for a rank of any size.
func UnrankBig(n, k int, r *big.Int, opts ...Option) ([]int, error) {
	var s Space
	if err := s.init(n, k, opts); err != nil {
		return nil, err
	}
	return s.UnrankBig(nil, r)
}

// Unrank returns the combination at position r in s, in ascending order.
// It uses buf if that has the capacity, and works in a space of any size.
func (s *Space) Unrank(buf []int, r uint64) ([]int, error) {
	if !s.holds(r) {
		return nil, s.rankError(bigUint(r))
	}
	c := result(buf, s.k)
	s.unrank(c, r-s.base)
	return c, nil
}

// unrank sets c from its zero-based rank.
func (s *Space) unrank(c []int, r uint64) {
	switch {
	case s.table != nil:
		s.table.unrank(c, s.flipWord(r))
	case s.size == bigSized:
		s.unrankInBig(c, r)
	case s.k > maxWordTerms:
		s.unrankWord(c, s.shape, r)
	default:
		unrankDirect(&s.layout, c, s.shape, s.flipWord(r))
	}
}

// UnrankBig is like [Space.Unrank] for a rank of any size.
func (s *Space) UnrankBig(buf []int, r *big.Int) ([]int, error) {
	switch {
	case r == nil:
		return nil, errNilRank
	case r.IsUint64():
		return s.Unrank(buf, r.Uint64())
	case s.size != bigSized || r.Sign() < 0:
		return nil, s.rankError(r)
	case s.absurd(r):
		return nil, s.absurdError(r)
	}
	var bufs [2]natBuf
	z := nat(bufs[0][:]).set(r.Bits()).subWord(0, uint(s.base))
	p, count := s.shapeFor(bufs[1][:], z)
	if !z.less(count) {
		return nil, s.outsideError(r, count.toInt())
	}
	c := result(buf, s.k)
	s.unrankNat(c, p, count, z)
	return c, nil
}

// unrankInBig sets c from its zero-based rank in a bigSized space.
func (s *Space) unrankInBig(c []int, r uint64) {
	if p := s.wordShape(); s.wide == nil && r < p.count() {
		s.unrankWord(c, p, r)
		return
	}
	var bufs [2]natBuf
	z := nat(bufs[0][:]).setUint64(r)
	p, count := s.shapeFor(bufs[1][:], z)
	s.unrankNat(c, p, count, z)
}

// unrankWord sets c from its zero-based rank, which lies in the shape p of s,
// whole or trimmed. The count of p must fit a uint64.
func (s *Space) unrankWord(c []int, p shape, r uint64) {
	s.layout.fill(c, p.k, s.k, s.m)
	transposed := p.k > maxWordTerms
	if s.flip != transposed {
		r = p.count() - 1 - r
	}
	if !transposed {
		unrankDirect(&s.layout, c, p, r)
		return
	}
	var buf [maxWordTerms]int
	unrankDirect(&layout{}, buf[:], p.transpose(), r)
	s.setTranspose(c, p, buf[:p.m])
}

// unrankNat is unrankWord for a shape of any count. It overwrites r.
func (s *Space) unrankNat(c []int, p shape, count, r nat) {
	s.layout.fill(c, p.k, s.k, s.m)
	transposed := p.k > p.m && s.wide == nil
	if s.flip != transposed {
		r = r.flip(count)
	}
	l, offsets := &s.layout, c
	if transposed {
		var buf elementBuf
		l, offsets = &layout{}, result(buf[:], p.m)
	}
	switch q := p.narrow(); {
	case s.wide != nil:
		s.wide.unrank(l, offsets, r.toUint256())
	case q.sparse():
		unrankSparse(l, offsets, q, r)
	default:
		unrankScan(l, offsets, q, count, r)
	}
	if transposed {
		s.setTranspose(c, p, offsets)
	}
}
