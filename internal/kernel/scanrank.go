package kernel

import (
	"math/bits"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/nat"
)

// Ranking follows the path backwards, from (0, 0) up to the whole shape, because the tail of a
// path needs only as many bits as the count C of the shape that it starts from. Exactly, the tail
// keeps the interval from rank/C that is 1/C wide. Rounded, its p, q and t keep this invariant:
//
//	t <= q,  p×C <= q,  and t/q is within d × 2^-48 ranks of rank/C,
//
// where d is how often it has been shortened. That holds of the empty tail, 1, 1, 0, whose C is 1.
//
// Joining earlier steps P, Q, T in front keeps it. The new count is C×Q/P, so p×C <= q carries over.
// As T+P <= Q, so does t <= q. The new t/q is T/Q + P/Q × t/q, so the error shrinks just as a rank does.
//
// Shortening keeps it too. It divides all three by a power of two B, and rounds down.
// That keeps both inequalities, as C is a whole number. Say that t' = t/B - a and q' = q/B - b,
// with a and b in [0, 1). Then
//
//	t'/q' - t/q = (b × t/q - a) / q',
//
// whose size is below 1/q'. That is at most 1/(p'×C), or 1/p' ranks, and p' is at least 2^48.
//
// The tail is shortened at most once a step, so in the end t/q is less than
// half a rank from rank/C. The integer nearest to C×t/q is then the rank.

// rankScan returns the colex rank of c, in the storage of z.
func rankScan(z nat.Nat, l *layout, c []int, p binom.Shape, count nat.Nat) nat.Nat {
	s := newScan(p.K)
	defer s.release()
	for i := range p.K {
		s.offsets[i+1] = uint(l.offset(c, i))
	}
	s.offsets[p.K+1] = ^uint(0) // no m reaches it, so the last steps are skips
	s.m, s.k = 0, 0

	tail := &s.level(0).interval
	tail.reset()
	for n := uint(p.M) + uint(p.K); s.m+s.k < n; {
		if done := s.m + s.k; len(tail.q) < leafWords {
			tail.prepend(s.encodeWord(n))
		} else {
			s.join(tail, s.encode(1, min(intervalSteps(len(tail.q), done), n-done)), tail)
		}
		tail.shorten()
	}
	return s.round(z, count, tail)
}

// shorten drops the low words of a tail, as far as p stays at least 2^guardBits.
func (r *interval) shorten() {
	if drop := spareWords(r.p); drop > 1 { // one word is not worth moving the rest
		r.p, r.q, r.t = r.p.SetHigh(r.p, drop), r.q.SetHigh(r.q, drop), r.t.SetHigh(r.t, drop)
	}
}

// round returns count×t/q for the interval r, to the nearest integer. It overwrites r,
// whose p is no longer needed and serves as storage.
func (s *scan) round(z, count nat.Nat, r *interval) nat.Nat {
	spare := r.p.Set(count) // a copy, so that count can be on the stack
	s.mul(&r.t, r.t, spare)
	quotient, remainder := s.tmp[0].QuoRem(spare, r.t, r.q)
	s.tmp[0], r.p = quotient, remainder // which keeps their storage for the next call
	z = z.Set(quotient)
	if r.q.Less(remainder.MulWord(2)) {
		z = z.AddWord(1)
	}
	return z
}

// encode moves back along the path by the given number of steps and returns their
// interval, which is that of the given depth. It overwrites the intervals of the deeper levels.
func (s *scan) encode(depth int, steps uint) *interval {
	r := &s.level(depth).interval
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
	if shouldCancel(steps) {
		s.cancel(r, steps)
	}
	return r
}

// prepend joins to r an earlier interval that fits in single words.
func (r *interval) prepend(p, q, t uint) {
	r.t = r.t.Mix(p, r.q, t)
	r.p, r.q = r.p.MulWord(p), r.q.MulWord(q)
}

// encodeWord moves back along the path while the interval fits in single words,
// but no further than the point with m+k = end.
//
// A step back undoes a skip while m is below the next offset, and otherwise a take.
// Of the m+k equal parts at the point that it reaches, the step kept these:
//
//	         leads back to   start   width
//	skip     m+1, k          0       the new m
//	take     m, k+1          m       the new k
//
// No branch between the two could be predicted, so masks choose.
func (s *scan) encodeWord(end uint) (p, q, t uint) {
	m, k, offsets := s.m, s.k, s.offsets
	p, q = 1, 1
	for m+k < end {
		overflow, nextQ := bits.Mul(q, m+k+1)
		if overflow != 0 {
			break
		}
		_, skip := bits.Sub(m, offsets[k+1], 0) // 1 for a skip, and 0 for a take
		ifTake := skip - 1                      // no bits for a skip, and all for a take
		m += skip
		k += 1 - skip
		start, width := m&ifTake, m&^ifTake|k&ifTake
		p, q, t = p*width, nextQ, start*q+width*t // the step, and then those so far
	}
	s.m, s.k = m, k
	return p, q, t
}
