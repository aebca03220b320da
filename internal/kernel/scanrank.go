package kernel

import (
	"math/bits"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/nat"
)

// Ranking follows the path backwards, from (0, 0) up to the whole shape. The
// steps covered so far are the tail of the path. Going backwards keeps the
// numbers short, because a tail needs only as many bits as the count C of the
// shape at which it starts. The exact interval of the tail starts at rank/C and
// is 1/C wide. The rounded interval p, q, t keeps this invariant:
//
//	t <= q,  p×C <= q,  and t/q is within d × 2^-48 ranks of rank/C,
//
// where d is how often the tail has been shortened, by dropping low words from
// p, q and t. The invariant holds for the empty tail, which has p = 1, q = 1,
// t = 0 and C = 1.
//
// Joining earlier steps P, Q, T in front keeps the invariant. The new count is
// C×Q/P, so p×C <= q carries over. As T+P <= Q, so does t <= q. The new t/q is
// T/Q + P/Q × t/q, so the error and the size of a rank both shrink by the
// factor P/Q.
//
// Shortening also keeps the invariant. It divides p, q and t by a power of two
// B, and rounds down. That keeps both inequalities, as C is a whole number. Say
// that t' = t/B - a and q' = q/B - b, with a and b in [0, 1). Then
//
//	t'/q' - t/q = (b × t/q - a) / q',
//
// whose absolute value is below 1/q'. That is at most 1/(p'×C), or 1/p' ranks,
// and p' is at least 2^48.
//
// The tail is shortened at most once a step, so in the end t/q is less than
// half a rank from rank/C. The integer nearest to C×t/q is then the rank.

// rankScan returns the colex rank of c, in the storage of z. The combination
// has the shape p, and count must be the count of p.
func rankScan(z nat.Nat, l *layout, c []int, p binom.Shape, count nat.Nat) nat.Nat {
	s := newScan(p.K)
	defer s.release()
	for i := range p.K {
		s.offsets[i+1] = uint(l.offset(c, i))
	}
	s.offsets[p.K+1] = ^uint(0) // a sentinel above any m, so the last steps are skips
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

// shorten drops the same number of low words from p, q and t of a tail, as many
// as leave p at least 2^guardBits.
func (r *interval) shorten() {
	if drop := spareWords(r.p); drop > 1 { // dropping one word does not repay the copy
		r.p, r.q, r.t = r.p.SetHigh(r.p, drop), r.q.SetHigh(r.q, drop), r.t.SetHigh(r.t, drop)
	}
}

// round returns count × r.t / r.q, rounded to the nearest integer, in the
// storage of z. It overwrites r, and uses r.p as scratch storage.
func (s *scan) round(z, count nat.Nat, r *interval) nat.Nat {
	spare := r.p.Set(count) // a copy, so that count can be on the stack
	s.mul(&r.t, r.t, spare)
	quotient, remainder := s.tmp[0].QuoRem(spare, r.t, r.q)
	s.tmp[0], r.p = quotient, remainder // keep their storage for the next call
	z = z.Set(quotient)
	if r.q.Less(remainder.MulWord(2)) {
		z = z.AddWord(1)
	}
	return z
}

// encode moves s back along the path by the given number of steps, and returns
// the interval of those steps. The result is stored in s.level(depth). The
// intervals of deeper levels are overwritten.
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

// prepend joins the interval p, q, t of some earlier steps to the front of r.
func (r *interval) prepend(p, q, t uint) {
	r.t = r.t.Mix(p, r.q, t)
	r.p, r.q = r.p.MulWord(p), r.q.MulWord(q)
}

// encodeWord moves s back along the path, and returns the interval of the steps
// that it passes. It stops when m+k reaches end, or before q would overflow a
// word.
//
// A step back undoes a skip while m is below the next offset, and otherwise
// undoes a take. It leads from the shape (m, k) back to (m', k'). In units of
// 1/(m'+k'), the interval of the undone step has this start and width:
//
//	         m', k'    start   width
//	skip     m+1, k    0       m'
//	take     m, k+1    m'      k'
//
// A branch between the two cases would be unpredictable, so bit masks select
// the values instead.
func (s *scan) encodeWord(end uint) (p, q, t uint) {
	m, k, offsets := s.m, s.k, s.offsets
	p, q = 1, 1
	for m+k < end {
		overflow, nextQ := bits.Mul(q, m+k+1)
		if overflow != 0 {
			break
		}
		_, skip := bits.Sub(m, offsets[k+1], 0) // 1 for a skip, and 0 for a take
		ifTake := skip - 1                      // 0 for a skip, and all ones for a take
		m += skip
		k += 1 - skip
		start, width := m&ifTake, m&^ifTake|k&ifTake
		p, q, t = p*width, nextQ, start*q+width*t // join this step in front of the others
	}
	s.m, s.k = m, k
	return p, q, t
}
