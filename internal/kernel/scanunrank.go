package kernel

import (
	"math"
	"math/bits"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/nat"
)

// Unranking finds the path of the number x = (rank + 1/2)/count. It knows x only as
// a fraction: three natural numbers that keep the invariant
//
//	lo/den <= x <= (lo+slack)/den.
//
// It also knows that x < 1, so an upper end above 1 says no more than 1 does.
// A step is taken only if all of that range agrees on it. So no step is ever wrong,
// and what needs proving is that each operation keeps the invariant, and that none gets stuck.
//
// # The invariant holds
//
// Peeling off the interval p, q, t of the steps just taken turns x into (x×q - t)/p. Setting lo to
// lo×q - den×t, slack to slack×q, and den to den×p does exactly that to both ends.
// The new lo must not be negative; the last section shows that. Scaling all three alike moves neither end.
//
// Rounding divides all three by a power of two B, and rounds down. Then it adds 1 to den, and 3 to slack.
// The lower end can only fall, as lo' <= lo/B and den' > den/B. For the upper end, let h be (lo+slack)/B.
// Rounding down twice takes less than 2 from h, so lo' + slack' > h + 1, while den' <= den/B + 1. The upper
// end is therefore above (h + 1)/(den/B + 1), which lies between the old upper end and 1/1.
//
// Adding only 2 would not do. In decimal, with B = 10, take lo = 89, slack = 9 and den = 100. The
// upper end 0.98 would fall to (8 + 0 + 2)/(10 + 1), which is 0.91, and x might be above that.
//
// # It does not get stuck
//
// Every step cuts the scale at a multiple of 1/count, so x is at least half a rank from any cut.
// A range that holds x and is narrower than half a rank thus decides the next step, and decodeStep finds that.
//
// The first fraction is 2^-16 ranks wide, and it is rounded only where slack/B is at least 2^47:
// see shorten and peelWord. Its width, slack/den, then grows by a factor of at most 1 + 3×2^-47.
// That happens at most twice a step, so in 2^47 steps it grows by less than e^6, and stays below 2^-7 ranks.
//
// Most steps are decided by copies of that fraction that are rounded much more coarsely, and by copies
// of those. A copy keeps the invariant, but may be too wide to decide. The fraction that it was cut from then tries.
//
// # The lower end stays in the interval
//
// Usually a fraction is not changed while some steps are decided, by itself or by a copy whose range holds
// its own. Then all of its range lies in their interval, so peeling that leaves lo >= 0.
//
// The exception is the first fraction under decodeLeaf, which decides several intervals from one snapshot, while
// peelWord rounds the fraction outwards after each. Its lower end may then fall below the snapshot's. But x lies
// in the interval, whose start is a cut, so x is at least half a rank above that start. The lower
// end is less than 2^-7 ranks below x, and so lies above the start too.
//
// That uses the bound on the width, which is not circular: the bound reads only slack and den, never lo. By
// induction, if the invariant and the bound hold before an operation, its steps are right, so the new lo
// is not negative, so both hold after it.

// A fraction is a number in [0, 1) that is known to lie in lo/den .. (lo+slack)/den.
type fraction struct{ lo, slack, den nat.Nat }

// roundingSlack is what rounding adds to the slack: one each for
// rounding lo and the slack down, and one for rounding den up.
const roundingSlack = 3

// setHigh sets f to x, rounded to do without its low n words.
func (f *fraction) setHigh(x *fraction, n int) {
	f.lo = f.lo.SetHigh(x.lo, n)
	f.slack = f.slack.SetHigh(x.slack, n).AddWord(roundingSlack)
	f.den = f.den.SetHigh(x.den, n).AddWord(1)
}

// unrankScan sets c from its colex rank.
func unrankScan(l *layout, c []int, p binom.Shape, count, r nat.Nat) {
	s := newScan(p.K)
	defer s.release()
	s.m, s.k = uint(p.M), uint(p.K)

	const point = 64 / nat.WordBits // words below the unit
	f := &s.level(0).fraction
	f.lo = append(f.lo.SetUint64(1<<63), r...)
	f.slack = f.slack.SetUint64(1 << guardBits)
	f.den = append(f.den[:0].Pad(point), count...)
	for s.m > 0 && s.k > 0 {
		if n := s.m + s.k; len(f.den) < leafWords {
			s.decodeLeaf(f, 0, f.peelWord)
		} else {
			s.peel(f, s.decodeNext(0, min(intervalSteps(len(f.den), n), n), n))
		}
	}

	l.fill(c, 0, int(s.k), 0)
	for i := int(s.k); i < p.K; i++ {
		l.set(c, i, int(s.offsets[i+1]))
	}
}

// peel rescales f, which lies in r, so that r becomes 0..1.
func (s *scan) peel(f *fraction, r *interval) {
	s.tmp[1] = s.multiplier.Mul(s.tmp[1], f.den, r.t)
	s.mul(&f.lo, f.lo, r.q)
	f.lo = f.lo.Sub(s.tmp[1])
	s.mul(&f.den, f.den, r.p)
	s.mul(&f.slack, f.slack, r.q)
	f.shorten()
}

// peelWord peels an interval that fits in single words, and rounds away a word in the same pass.
// The interval is first scaled up until q fills its word, so that the slack loses at most a bit.
//
// Before that, the slack is brought to 63 bits in two cases, by scaling the whole fraction up until the slack
// is a bit short of whole words, and rounding away any words below its top 64 bits. If it has guardBits
// or fewer, the rounding would be too coarse for the proof. If it has more than 64, as shorten can leave
// it, the low words of the fraction mean nothing, and would slow every later pass.
func (f *fraction) peelWord(p, q, t uint) {
	if length := f.slack.BitLen(); length <= guardBits || length > 64 {
		scale := uint(1) << ((63 - length) & (nat.WordBits - 1))
		f.lo, f.slack, f.den = f.lo.MulWord(scale), f.slack.MulWord(scale), f.den.MulWord(scale)
		f.setHigh(f, len(f.slack)-64/nat.WordBits)
	}
	shift := uint(bits.LeadingZeros(q)) % nat.WordBits
	p, q, t = p<<shift, q<<shift, t<<shift
	f.lo = f.lo.SubHigh(q, f.den, t)
	f.den, f.slack = f.den.MulHigh(p, 1), f.slack.MulHigh(q, roundingSlack)
}

// shorten rounds away the words of f that the slack has made meaningless.
func (f *fraction) shorten() {
	if f.den.Less(f.slack) { // the upper end stays at 1 or more, and decodeLeaf needs a slack that is no longer than den
		f.slack = f.slack.Set(f.den)
	}
	if drop := spareWords(f.slack); drop > 1 { // one word is not worth moving the rest
		f.setHigh(f, drop)
	}
}

// The two functions below call each other, a level deeper each time. Both advance s.m and s.k, and set
// the offsets that they pass. Neither touches a level above its depth. Of the others:
//
//	             fraction at depth   interval at depth    deeper levels
//	decodeNext   only read           untouched            overwritten; the result is the next one's interval
//	decode       overwritten         set to the result    overwritten

// decodeNext advances by up to the given number of steps, as the fraction at the given depth decides
// them; that fraction is meant to last for total steps. It returns their interval, which the
// caller may overwrite and which lasts until its next call, or nil if not even one step is certain.
func (s *scan) decodeNext(depth int, steps, total uint) *interval {
	f, next, start := &s.level(depth).fraction, s.level(depth+1), s.m+s.k
	if steps > uint(leafSteps) {
		keepWords := int(uint64(len(f.den))*uint64(steps)/uint64(total)) + 2
		next.setHigh(f, max(0, len(f.den)-keepWords))
		s.decode(depth+1, steps)
		if shouldCancel(steps) {
			s.cancel(&next.interval, start-s.m-s.k)
		}
	}
	if s.m+s.k == start {
		next.reset()
		s.decodeLeaf(f, start-min(steps, uint(leafSteps)), next.extend)
	}
	if s.m+s.k == start {
		return nil
	}
	return &next.interval
}

// decode advances by up to the given number of steps, half at a time, and
// leaves their interval at the given depth. A last quarter is not worth another round.
func (s *scan) decode(depth int, steps uint) {
	here, start := s.level(depth), s.m+s.k
	here.reset()
	for remaining := steps; ; {
		r := s.decodeNext(depth, min(remaining, steps-steps/2), remaining)
		if r == nil {
			return
		}
		first := remaining == steps
		remaining = steps - (start - s.m - s.k)
		if remaining > steps/4 {
			s.peel(&here.fraction, r)
		}
		if first {
			here.interval, *r = *r, here.interval
		} else {
			s.join(&here.interval, &here.interval, r)
		}
		if remaining <= steps/4 {
			return
		}
	}
}

// extend joins to r a later interval that fits in single words.
func (r *interval) extend(p, q, t uint) {
	r.t = r.t.Pad(len(r.q)).Mix(q, r.p, t)
	r.p, r.q = r.p.MulWord(p), r.q.MulWord(q)
}

// decodeLeaf advances as far as the first word of f decides, but no further
// than the point with m+k = end, and passes the steps to use in intervals that fit
// in single words. If that word decides nothing, it tries one step with all of f.
// It reads f only before the first call of use, which may therefore change f.
func (s *scan) decodeLeaf(f *fraction, end uint, emit func(p, q, t uint)) {
	// Round f as setHigh does, but by bits, to less than a word. Then divide, rounding outwards,
	// so that x lies in lo..hi in fixed point. A hi of all ones stands for 1.
	shift := max(0, f.den.BitLen()-(nat.WordBits-2))
	num, den := f.lo.WordAt(shift), f.den.WordAt(shift)+1
	lo, _ := bits.Div(num, 0, den)
	hi := divUp(num+f.slack.WordAt(shift)+roundingSlack, 0, den)

	start := s.m + s.k
	for n := start; n > end; n = s.m + s.k {
		p, q, t := s.decodeWord(lo, hi, end)
		if s.m+s.k == n {
			break
		}
		whole, part := bits.Mul(lo, q)
		lo, _ = bits.Div(whole-t, part, p)
		if hi != math.MaxUint {
			whole, part = bits.Mul(hi, q)
			hi = divUp(whole-t, part, p)
		}
		emit(p, q, t) // last, so that it overlaps the divisions
	}
	if s.m+s.k == start {
		s.decodeStep(f, emit)
	}
}

// decodeStep advances by one step, if f decides it. It needs m > 0, as MulWord does. That holds because it is
// called only after decodeWord has taken no step: with m = 0 the cut is at 0, which every range agrees to take.
func (s *scan) decodeStep(f *fraction, emit func(p, q, t uint)) {
	m, k := s.m, s.k
	cut := s.tmp[0].Set(f.den).MulWord(m)
	lo := s.tmp[1].Set(f.lo).MulWord(m + k)
	hi := s.tmp[2].Set(f.lo).Add(f.slack).MulWord(m + k)
	s.tmp = [...]nat.Nat{cut, lo, hi}
	if !lo.Less(cut) {
		s.offsets[k] = m
		s.k--
		emit(k, m+k, m)
	} else if hi.Less(cut) {
		s.m--
		emit(m, m+k, 0)
	}
}

// divUp returns a word above (hi, lo)/y, or all ones if there is none.
func divUp(hi, lo, y uint) uint {
	if hi >= y {
		return math.MaxUint
	}
	quo, _ := bits.Div(hi, lo, y)
	return max(quo, quo+1) // quo+1 wraps to 0 from all ones
}

// decodeWord advances while lo and hi agree on the step and the interval fits in
// single words, but no further than the point with m+k = end.
func (s *scan) decodeWord(lo, hi, end uint) (p, q, t uint) {
	n, k := s.m+s.k, s.k
	p, q = 1, 1
	for ; n > end; n-- {
		overflow, nextQ := bits.Mul(q, n)
		if overflow != 0 {
			break
		}
		// The interval becomes start..cut on a skip, and cut..cut+taken on a take.
		start, taken := t*n, p*k
		skipped := p * (n - k)
		cut := start + skipped
		low, _ := bits.Mul(lo, nextQ)
		high, _ := bits.Mul(hi, nextQ)
		if cut-low-1 < high-low { // low < cut <= high
			break
		}
		s.offsets[k] = n - k // overwritten later, if this is a skip

		// Written this way, the choice compiles without a branch, which could not be predicted.
		p, q, t = skipped, nextQ, start
		if low >= cut {
			p, t = taken, cut
		}
		_, skip := bits.Sub(low, cut, 0)
		k -= 1 - skip
	}
	s.m, s.k = n-k, k
	return p, q, t
}
