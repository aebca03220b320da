package kernel

import (
	"math/bits"
	"sync"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/nat"
)

// The scan kernel serves the big shapes that are not sparse.
//
// # The path
//
// Read from its top offset down, a combination is a path of m+k steps from the
// shape (m, k) to (0, 0). A skip lowers m. A take fixes offset k-1 at m and
// lowers k. In colex order the skips come first and are m/(m+k) of the count,
// so on the scale from 0 to 1 a skip keeps the first m/(m+k) of the interval
// and a take keeps the rest. The offsets 0 1 of the shape (2, 2) have the rank 1 of 6:
//
//	shape    step    keeps         which leaves
//	2, 2     skip    0 .. 2/4      0 .. 3/6
//	1, 2     take    1/3 .. 1      1/6 .. 3/6
//	1, 1     skip    0 .. 1/2      1/6 .. 2/6
//	0, 1     take    0 .. 1        1/6 .. 2/6
//
// No binomial appears in those fractions. Any steps in a row keep an interval that starts at T/Q
// and is P/Q wide, where P, Q and T are built from the small numbers along the way.
// The intervals of some steps and of those that follow them join as
//
//	P = P1×P2,  Q = Q1×Q2,  T = T1×Q2 + P1×T2.
//
// The whole path starts at rank/count. Ranking (scanrank.go) joins intervals to
// find that fraction, and unranking (scanunrank.go) peels intervals off it.
//
// Steps are joined into intervals of single words, those into leaves of a few words, and
// the leaves by halves into trees. A tree is nearly as long as the fraction on which it acts, so
// that multiplying them takes less than quadratic time (Ryabko, "Fast enumeration of
// combinatorial objects", 1998).
//
// # Rounding
//
// Exact fractions would grow to (m+k)! although the answer only has the size of the count.
// So both directions drop low words as they go. Each of the two files proves that the result
// is exact all the same, and scan_test.go holds each operation to its part of the proof.
//
// Both proofs measure an error in ranks. At a point of the path whose shape has the count C,
// a rank is 1/C of the scale. A step multiplies C by just the part that it keeps, so joining
// or peeling exactly leaves an error, in ranks, as it is. Only dropping words adds to it.
// Both need a path of fewer than 2^47 steps, and one that long would take days to read.

// The crossovers of the scan. BenchmarkCrossover measures them.
var (
	// A fraction shorter than leafWords takes its steps a word at a time,
	// one shorter than treeWords a leaf at a time, and any other a tree at a time.
	leafWords = 20
	treeWords = 400

	// leafSteps is the most steps whose interval is built word by word.
	leafSteps = 56

	// A tree, before cancelling, is treePercent of the length of the fraction.
	treePercent = 60

	// Among the intervals of at most cancelSteps steps in a tree, those with the most are cancelled.
	cancelSteps = 800
)

// guardBits is how many bits are kept below the last one that matters.
const guardBits = 48

// This stops the build unless guardBits is the 48 that the proofs assume.
const _ = uint(guardBits-48) + uint(48-guardBits)

// An interval is what some steps in a row keep of the scale: it starts at t/q, and is p/q wide.
type interval struct{ p, q, t nat.Nat }

func (r *interval) reset() {
	r.p, r.q, r.t = append(r.p[:0], 1), append(r.q[:0], 1), r.t[:0]
}

// A scan is the state and scratch storage of one call.
type scan struct {
	m, k    uint   // the shape at the current point of the path
	offsets []uint // offset i is at index i+1, so that the ends need no test
	levels  []*level

	// mul overwrites tmp[0] and long. Any other method may overwrite all of these.
	tmp        [3]nat.Nat
	multiplier nat.Multiplier

	commonFactor nat.Nat // divides any interval of commonSteps steps or more
	commonSteps  uint
}

// A level is the storage for one depth of the recursion.
type level struct {
	interval
	fraction
}

var scans = sync.Pool{New: func() any { return new(scan) }}

func newScan(k int) *scan {
	s := scans.Get().(*scan)
	s.offsets = append(s.offsets[:0], make([]uint, k+2)...)
	return s
}

func (s *scan) release() {
	if len(s.offsets) <= binom.MaxPooledTerms {
		scans.Put(s)
	}
}

func (s *scan) level(depth int) *level {
	if depth == len(s.levels) {
		s.levels = append(s.levels, new(level))
	}
	return s.levels[depth]
}

// mul sets *z to x×y, either of which may be *z.
func (s *scan) mul(z *nat.Nat, x, y nat.Nat) {
	*z, s.tmp[0] = s.multiplier.Mul(s.tmp[0], x, y), *z
}

// join sets z to the interval of the steps of a and then those of b, either of which may be z.
func (s *scan) join(z, a, b *interval) {
	s.tmp[1] = s.multiplier.Mul(s.tmp[1], a.p, b.t)
	s.mul(&z.t, a.t, b.q)
	z.t = z.t.Add(s.tmp[1])
	s.mul(&z.p, a.p, b.p)
	s.mul(&z.q, a.q, b.q)
}

// shouldCancel reports whether to cancel an interval planned to have the given number of steps.
// It is never true of both an interval and its halves, so nothing is cancelled twice.
func shouldCancel(steps uint) bool {
	return steps <= uint(cancelSteps) && 2*steps > uint(cancelSteps)+1
}

// cancel divides an interval of the given number of steps by steps!/lcm(1..steps), or by that
// factor for slightly fewer steps, which divides it. It is a factor of P, Q and every term of T.
//
// Each of those is a product of steps numbers, and its exponent of a prime is the sum, over the
// powers d of that prime, of how many of those numbers are multiples of d. Q is consecutive numbers,
// so at least floor(steps/d) of them are. The others are Q times a ratio of two binomials, and by
// Kummer's theorem the one in the denominator takes away at most one for each d. That leaves
// floor(steps/d) - 1 or more. For d > steps this bound is -1, but a number of multiples is never
// negative, so such a d takes nothing from the sum. The exponent is thus at least
//
//	Σ (floor(steps/d) - 1) over the powers d <= steps,
//
// which is the exponent of the prime in steps!/lcm(1..steps).
func (s *scan) cancel(r *interval, steps uint) {
	if s.commonFactor == nil || steps < s.commonSteps || steps > s.commonSteps+s.commonSteps/16 {
		s.commonSteps = steps - steps/32
		s.commonFactor = binom.CommonFactor(s.commonFactor, s.commonSteps)
	}
	for _, x := range []*nat.Nat{&r.p, &r.q, &r.t} {
		s.tmp[0], s.tmp[1] = s.tmp[0].QuoRem(s.tmp[1], *x, s.commonFactor)
		*x, s.tmp[0] = s.tmp[0], *x
	}
}

// intervalSteps returns how many steps an interval should have to act on a fraction of the given
// length in words, near a point of the path with n steps left.
func intervalSteps(words int, n uint) uint {
	if words < treeWords {
		return uint(leafSteps)
	}
	return uint(max(leafSteps, int(int64(words)*int64(treePercent)*nat.WordBits/100)/bits.Len(n|1)))
}

// spareWords returns how many low words x can lose and still be at least 2^guardBits.
func spareWords(x nat.Nat) int { return max(0, x.BitLen()-1-guardBits) / nat.WordBits }
