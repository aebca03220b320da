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
// shape (m, k) to (0, 0). Each step is a skip or a take. A skip lowers m by
// one. A take sets offset k-1 to m, and lowers k by one.
//
// Scale the ranks to the interval from 0 to 1. In colex order the combinations
// that start with a skip come first, and make up m/(m+k) of the count. So a
// skip keeps the first m/(m+k) of the current interval, and a take keeps the
// rest. For example, the offsets 0 1 of the shape (2, 2) have the rank 1 of 6:
//
//	shape    step    keeps         which leaves
//	2, 2     skip    0 .. 2/4      0 .. 3/6
//	1, 2     take    1/3 .. 1      1/6 .. 3/6
//	1, 1     skip    0 .. 1/2      1/6 .. 2/6
//	0, 1     take    0 .. 1        1/6 .. 2/6
//
// No binomial appears in those fractions. Any sequence of consecutive steps
// keeps an interval that starts at T/Q and is P/Q wide, where P, Q and T are
// built from the small values of m and k along the way. The interval of one
// sequence and the interval of the next sequence join as
//
//	P = P1×P2,  Q = Q1×Q2,  T = T1×Q2 + P1×T2.
//
// The interval of the whole path starts at rank/count. Ranking (scanrank.go)
// joins intervals to find that fraction. Unranking (scanunrank.go) starts from
// the fraction and peels intervals off it: it finds the interval in which the
// fraction lies, and rescales that interval to 0..1.
//
// Intervals are built in three sizes. Steps are joined while P, Q and T each
// fit a word. Those intervals are joined into leaves of a few words, and leaves
// are joined by halves into trees. The numbers of a tree are nearly as long as
// the fraction that they multiply, so the multiplication takes less than
// quadratic time (Ryabko, "Fast enumeration of combinatorial objects", 1998).
//
// # Rounding
//
// Exact fractions would grow to (m+k)!, although the answer only has the size
// of the count. So both directions drop low words as they go. Each of the two
// files proves that its result is exact all the same, and scan_test.go checks
// each operation against its part of the proof.
//
// Both proofs measure errors in ranks. At a point of the path where the shape
// has the count C, one rank is 1/C of the interval 0..1. A step multiplies C by
// exactly the proportion that the step keeps. So an exact join or peel does not
// change an error that is measured in ranks, and only dropping words adds to
// the error. Both proofs need a path of fewer than 2^47 steps, and a path that
// long would take days to read.

// The crossovers of the scan. BenchmarkCrossover measures them.
var (
	// leafWords and treeWords decide which size of interval is joined to the
	// fraction, or peeled off it. A fraction of fewer than leafWords words uses
	// intervals that fit a word, one of fewer than treeWords words uses leaves,
	// and a longer one uses trees.
	leafWords = 20
	treeWords = 400

	// leafSteps is the most steps in a leaf, whose interval is built a word at
	// a time rather than by halves.
	leafSteps = 56

	// treePercent is the length of P, Q and T of a tree, as a percentage of the
	// length of the fraction, before scan.cancel divides out a common factor.
	treePercent = 60

	// cancelSteps selects the subtrees whose common factor is cancelled: the
	// largest ones that have at most this many steps.
	cancelSteps = 800
)

// guardBits is how many extra low bits are kept to absorb rounding errors.
const guardBits = 48

// This stops the build unless guardBits is the 48 that the proofs assume.
const _ = uint(guardBits-48) + uint(48-guardBits)

// An interval is the part of 0..1 that a sequence of consecutive steps keeps.
// It starts at t/q, and is p/q wide.
type interval struct{ p, q, t nat.Nat }

// reset sets r to all of 0..1, the interval of no steps.
func (r *interval) reset() {
	r.p, r.q, r.t = append(r.p[:0], 1), append(r.q[:0], 1), r.t[:0]
}

// A scan is the state and scratch storage of one call.
type scan struct {
	m, k    uint   // the shape at the current point of the path
	offsets []uint // offset i is at index i+1; a spare entry at each end saves range tests
	levels  []*level

	// Scratch storage. The method mul overwrites only tmp[0] and multiplier.
	// Any other method may overwrite all of it.
	tmp        [3]nat.Nat
	multiplier nat.Multiplier

	commonFactor nat.Nat // divides p, q and t of any interval of at least commonSteps steps
	commonSteps  uint
}

// A level is the storage for one depth of the recursion.
type level struct {
	interval
	fraction
}

var scans = sync.Pool{New: func() any { return new(scan) }}

// newScan returns a scan from the pool, with storage for k offsets, all zero.
func newScan(k int) *scan {
	s := scans.Get().(*scan)
	s.offsets = append(s.offsets[:0], make([]uint, k+2)...)
	return s
}

// release returns s to the pool, unless its storage is too large to keep.
func (s *scan) release() {
	if len(s.offsets) <= binom.MaxPooledTerms {
		scans.Put(s)
	}
}

// level returns the storage for the given depth, which it allocates on first
// use. Depths must first be used in ascending order.
func (s *scan) level(depth int) *level {
	if depth == len(s.levels) {
		s.levels = append(s.levels, new(level))
	}
	return s.levels[depth]
}

// mul sets *z to x×y. Either x or y may be *z.
func (s *scan) mul(z *nat.Nat, x, y nat.Nat) {
	*z, s.tmp[0] = s.multiplier.Mul(s.tmp[0], x, y), *z
}

// join sets z to the interval of the steps of a followed by the steps of b.
// Either a or b may be z.
func (s *scan) join(z, a, b *interval) {
	s.tmp[1] = s.multiplier.Mul(s.tmp[1], a.p, b.t)
	s.mul(&z.t, a.t, b.q)
	z.t = z.t.Add(s.tmp[1])
	s.mul(&z.p, a.p, b.p)
	s.mul(&z.q, a.q, b.q)
}

// shouldCancel reports whether to cancel the common factor of an interval that
// is planned to have the given number of steps. It is never true for both an
// interval and one of its halves, so nothing is cancelled twice.
func shouldCancel(steps uint) bool {
	return steps <= uint(cancelSteps) && 2*steps > uint(cancelSteps)+1
}

// cancel divides p, q and t of r, an interval of the given number of steps, by
// a common factor. That factor is steps!/lcm(1..steps), or the same quotient
// for slightly fewer steps, which divides it and can be reused between calls.
//
// Multiplied out, T is a sum with one term for each take. To see that
// steps!/lcm(1..steps) divides P, Q and every term of T, note that each of them
// is a product of one number for each step. The exponent of a prime in such a
// product is the sum, over the powers d of that prime, of how many of the
// numbers are multiples of d. Q is a product of consecutive numbers, so at
// least floor(steps/d) of them are multiples of d. P and the terms of T are
// each Q times a ratio of two binomials, and by Kummer's theorem the binomial
// in the denominator takes away at most one for each d. That leaves
// floor(steps/d) - 1 or more. For d > steps this bound is -1, but a number of
// multiples is never negative, so such a d takes nothing from the sum. The
// exponent is thus at least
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

// intervalSteps returns how many steps to apply at once to a fraction that is
// the given number of words long, at a point of the path where m+k is about n.
func intervalSteps(words int, n uint) uint {
	if words < treeWords {
		return uint(leafSteps)
	}
	return uint(max(leafSteps, int(int64(words)*int64(treePercent)*nat.WordBits/100)/bits.Len(n|1)))
}

// spareWords returns how many low words x can lose and still be at least
// 2^guardBits.
func spareWords(x nat.Nat) int { return max(0, x.BitLen()-1-guardBits) / nat.WordBits }
