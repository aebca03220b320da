package kernel

import (
	"math"
	"math/bits"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/nat"
)

// Unranking finds the path whose interval contains x = (rank + 1/2)/count. It
// knows x only approximately, as a value of type fraction: three natural
// numbers that keep the invariant
//
//	lo/den <= x <= (lo+slack)/den.
//
// Those two bounds are the ends of the fraction's range. Since x < 1, an upper
// end above 1 is as good as an upper end of 1. A step is taken only if every
// number in the range leads to that step. So no step is ever wrong, and it
// remains to prove that each operation keeps the invariant, and that unranking
// never gets stuck.
//
// # The invariant holds
//
// Peeling off the interval p, q, t of the steps just taken turns x into
// (x×q - t)/p. Setting lo to lo×q - den×t, slack to slack×q, and den to den×p
// applies the same map to both ends. The new lo must not be negative, which the
// last section proves. Multiplying lo, slack and den by the same number moves
// neither end.
//
// Rounding divides lo, slack and den by a power of two B, and rounds down. Then
// it adds 1 to den, and 3 to slack. The lower end can only fall, as lo' <= lo/B
// and den' > den/B. For the upper end, let h be (lo+slack)/B. Rounding down
// twice takes less than 2 from h, so lo' + slack' > h + 1, while
// den' <= den/B + 1. The upper end is therefore above (h + 1)/(den/B + 1),
// which lies between the old upper end and 1/1.
//
// Adding only 2 to slack would not be enough. In decimal, with B = 10, take
// lo = 89, slack = 9 and den = 100. The upper end 0.98 would fall to
// (8 + 0 + 2)/(10 + 1), which is 0.91, and x might be above that.
//
// # Unranking does not get stuck
//
// Call the boundary between a skip and a take a cut. Every cut is at a multiple
// of 1/count, so x is at least half a rank from any cut. A range that contains
// x and is narrower than half a rank thus decides the next step, and decodeStep
// finds that step.
//
// The main fraction, the one at depth 0, starts 2^-16 ranks wide. It is rounded
// only where slack/B is at least 2^47: see shorten and peelWord. Each rounding
// thus multiplies its width, slack/den, by at most 1 + 3×2^-47. That happens at
// most twice a step, so in 2^47 steps the width grows by a factor of less than
// e^6, and stays below 2^-7 ranks.
//
// Most steps are decided by copies of the main fraction that are rounded much
// more coarsely, and by copies of those copies. A copy keeps the invariant, but
// may be too wide to decide a step. The fraction from which it was copied then
// tries instead.
//
// # The lower end stays in the interval
//
// Usually a fraction stays unchanged while some steps are decided, either from
// that fraction or from a copy whose range contains the fraction's range. Then
// the whole range lies in the interval of those steps, so peeling that interval
// leaves lo >= 0.
//
// The exception is the main fraction in decodeLeaf. That method decides several
// intervals from a single one-word copy of the fraction, while peelWord rounds
// the fraction itself outwards after each interval. The lower end of the
// fraction may then fall below that of the copy. But x lies in the interval,
// whose start is a cut, so x is at least half a rank above that start. The
// lower end is less than 2^-7 ranks below x, and so lies above the start too.
//
// This argument uses the bound on the width, but is not circular, since that
// bound depends only on slack and den, never on lo. By induction, if the
// invariant and the bound hold before an operation, then its steps are right,
// so the new lo is not negative, so both hold after the operation.

// A fraction stands for a number in [0, 1) that is known only to lie between
// lo/den and (lo+slack)/den.
type fraction struct{ lo, slack, den nat.Nat }

// roundingSlack is what rounding adds to the slack: one each for
// rounding lo and the slack down, and one for rounding den up.
const roundingSlack = 3

// setHigh sets f to x without its low n words, rounded outwards so that the
// invariant still holds.
func (f *fraction) setHigh(x *fraction, n int) {
	f.lo = f.lo.SetHigh(x.lo, n)
	f.slack = f.slack.SetHigh(x.slack, n).AddWord(roundingSlack)
	f.den = f.den.SetHigh(x.den, n).AddWord(1)
}

// unrankScan sets c to the combination of shape p with the colex rank r. The
// argument count must be the count of p.
func unrankScan(l *layout, c []int, p binom.Shape, count, r nat.Nat) {
	s := newScan(p.K)
	defer s.release()
	s.m, s.k = uint(p.M), uint(p.K)

	const point = 64 / nat.WordBits // the number of words after the binary point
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

// peel rescales f by the map that takes the interval r to 0..1, and then
// shortens f. The range of f must lie in r.
func (s *scan) peel(f *fraction, r *interval) {
	s.tmp[1] = s.multiplier.Mul(s.tmp[1], f.den, r.t)
	s.mul(&f.lo, f.lo, r.q)
	f.lo = f.lo.Sub(s.tmp[1])
	s.mul(&f.den, f.den, r.p)
	s.mul(&f.slack, f.slack, r.q)
	f.shorten()
}

// peelWord rescales f by the map that takes the interval p, q, t to 0..1, and
// rounds away the low word of f in the same pass. That pass uses p, q and t
// scaled up until q fills its word, so that the slack loses at most one bit.
//
// Before the pass, peelWord normalizes the slack to 63 bits in two cases. If
// the slack has guardBits bits or fewer, the rounding would be too coarse for
// the proof. If the slack has more than 64 bits, as it can after shorten, the
// low words of f are meaningless and would slow every later pass. To normalize,
// it scales all of f up until the slack is one bit short of a whole number of
// words, and rounds away any words below the top 64 bits of the slack.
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

// shorten rounds away the low words of f that are too far below the slack to
// matter. The slack stays at least 2^guardBits if any words are dropped.
func (f *fraction) shorten() {
	// Cap the slack at den, as decodeLeaf needs a slack that is no longer than
	// den. The upper end stays at 1 or more.
	if f.den.Less(f.slack) {
		f.slack = f.slack.Set(f.den)
	}
	if drop := spareWords(f.slack); drop > 1 { // dropping one word does not repay the copy
		f.setHigh(f, drop)
	}
}

// decodeNext and decode call each other, one level deeper on each round. Both
// advance s.m and s.k along the path, and set the offsets that they pass.
// Neither touches the levels before s.levels[depth]. They treat the other
// levels as follows:
//
//	             fraction at depth   interval at depth   deeper levels
//	decodeNext   only read           untouched           overwritten
//	decode       overwritten         set to the result   overwritten

// decodeNext advances s by at most the given number of steps, as decided by the
// fraction at the given depth. It returns the interval of the steps taken, or
// nil if not even one step is certain. The result is stored at depth+1. The
// caller may overwrite it, and it is valid until the next call.
//
// The argument total is how many steps the fraction is meant to decide in all,
// so the copy for the next level keeps about steps/total of its words.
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

// decode advances s by at most the given number of steps, and stores the
// interval of the steps taken in s.level(depth). It calls decodeNext in a loop,
// each time for up to half of the given steps. It stops once a quarter of them
// or fewer remain, as those are not worth another call.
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

// extend joins the interval p, q, t of some later steps to the end of r.
func (r *interval) extend(p, q, t uint) {
	r.t = r.t.Pad(len(r.q)).Mix(q, r.p, t)
	r.p, r.q = r.p.MulWord(p), r.q.MulWord(q)
}

// decodeLeaf advances s by as many steps as the leading word of f decides, but
// stops when m+k reaches end. It passes the steps to emit, as intervals whose
// p, q and t each fit a word. If the leading word decides no step, decodeLeaf
// tries one step with the full precision of f. It reads f only before the first
// call of emit, so emit may change f.
func (s *scan) decodeLeaf(f *fraction, end uint, emit func(p, q, t uint)) {
	// Round f as setHigh does, but by bits, to less than a word. Then divide,
	// rounding outwards, so that x lies in lo..hi in fixed point. A hi of all
	// ones stands for 1.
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
		emit(p, q, t) // last, so that the CPU overlaps it with the divisions
	}
	if s.m+s.k == start {
		s.decodeStep(f, emit)
	}
}

// decodeStep advances s by one step if f decides that step, and passes the
// interval of the step to emit.
//
// It requires m > 0, because MulWord needs a positive factor. That holds
// because decodeStep is called only after decodeWord has failed to decide a
// step, which cannot happen with m = 0: the cut is then at 0, so every range
// decides on a take.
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

// divUp divides the two-word number (hi, lo) by y, and returns the smallest
// word above the quotient, or all ones if there is no such word.
func divUp(hi, lo, y uint) uint {
	if hi >= y {
		return math.MaxUint
	}
	quo, _ := bits.Div(hi, lo, y)
	return max(quo, quo+1) // quo+1 wraps to 0 from all ones
}

// decodeWord advances s while the fixed-point bounds lo and hi lead to the same
// step, and returns the interval of the steps taken. It also stops when m+k
// reaches end, or before q would overflow a word.
func (s *scan) decodeWord(lo, hi, end uint) (p, q, t uint) {
	n, k := s.m+s.k, s.k
	p, q = 1, 1
	for ; n > end; n-- {
		overflow, nextQ := bits.Mul(q, n)
		if overflow != 0 {
			break
		}
		// The interval becomes start..cut on a skip, and cut..cut+taken on a
		// take.
		start, taken := t*n, p*k
		skipped := p * (n - k)
		cut := start + skipped
		low, _ := bits.Mul(lo, nextQ)
		high, _ := bits.Mul(hi, nextQ)
		if cut-low-1 < high-low { // low < cut <= high
			break
		}
		s.offsets[k] = n - k // overwritten later, if this is a skip

		// Written this way, the choice compiles without a branch. A branch here
		// would be unpredictable.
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
