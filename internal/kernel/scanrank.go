package kernel

import (
	"math/bits"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/nat"
)

// rankScan returns the colex rank of c, in the storage of z.
//
// It follows the path backwards, from (0, 0) up to the whole shape, because the tail of a
// path needs only as many bits as the count of the shape it starts from. In the
// run for the tail, p never exceeds q/count, the size of one rank.
// Dropping words while p keeps guardBits bits therefore moves t/q by less than
// 2^-guardBits of a rank, and later joins leave that error as it is.
func rankScan(z nat.Nat, l *layout, c []int, p binom.Shape, count nat.Nat) nat.Nat {
	s := newScan(p.K)
	defer s.release()
	for i := range p.K {
		s.offsets[i+1] = uint(l.offset(c, i))
	}
	s.offsets[p.K+1] = ^uint(0) // no m reaches it, so the last steps are skips
	s.m, s.k = 0, 0

	tail := &s.level(0).run
	tail.reset()
	for n := uint(p.M) + uint(p.K); s.m+s.k < n; {
		if done := s.m + s.k; len(tail.q) < leafWords {
			tail.prepend(s.encodeWord(n))
		} else {
			s.join(tail, s.encode(1, min(runSteps(len(tail.q), done), n-done)), tail)
		}
		if drop := spareWords(tail.p); drop > 1 { // one word is not worth moving the rest
			tail.p, tail.q, tail.t = tail.p.SetHigh(tail.p, drop), tail.q.SetHigh(tail.q, drop), tail.t.SetHigh(tail.t, drop)
		}
	}
	return s.round(z, count, tail)
}

// round returns count×t/q for the run r, to the nearest integer. It overwrites r.
func (s *scan) round(z, count nat.Nat, r *run) nat.Nat {
	r.p = r.p.Set(count) // a copy, so that count can be on the stack
	s.mul(&r.t, r.t, r.p)
	s.tmp[0], r.p = s.tmp[0].QuoRem(r.p, r.t, r.q)
	z = z.Set(s.tmp[0])
	if r.q.Less(r.p.MulWord(2)) {
		z = z.AddWord(1)
	}
	return z
}

// encode moves back along the path by the given number of steps and returns
// them as a run, in the storage of the given depth.
func (s *scan) encode(depth int, steps uint) *run {
	r := &s.level(depth).run
	if steps <= uint(leafSteps) {
		r.reset()
		for end := s.m + s.k + steps; s.m+s.k < end; {
			r.prepend(s.encodeWord(end))
		}
		return r
	}
	later := s.encode(depth+1, steps/2)
	*r, *later = *later, *r
	s.join(r, s.encode(depth+1, steps-steps/2), r)
	if cancels(steps) {
		s.cancel(r, steps)
	}
	return r
}

// prepend joins to r an earlier run that fits in single words.
func (r *run) prepend(p, q, t uint) {
	r.t = r.t.Mix(p, r.q, t)
	r.p, r.q = r.p.MulWord(p), r.q.MulWord(q)
}

// encodeWord moves back along the path while the run fits in single words,
// but no further than the point with m+k = end.
func (s *scan) encodeWord(end uint) (p, q, t uint) {
	m, k, offsets := s.m, s.k, s.offsets
	p, q = 1, 1
	for m+k < end {
		over, next := bits.Mul(q, m+k+1)
		if over != 0 {
			break
		}
		// A branch here could not be predicted, so skip is 0 or 1, and take is no bits or all.
		_, skip := bits.Sub(m, offsets[k+1], 0)
		take := skip - 1
		m += skip
		k -= take
		width := m ^ (m^k)&take // k on a take, and m on a skip
		p, q, t = p*width, next, t*width+q*m&take
	}
	s.m, s.k = m, k
	return p, q, t
}
