package kernel

import (
	"math/bits"
	"sync"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/nat"
)

// The scan kernel serves the big shapes that are not sparse.
//
// Read from its top offset down, a combination is a path of m+k steps from the
// shape (m, k) to (0, 0). A skip lowers m. A take fixes offset k-1 at m and
// lowers k. In colex order the skips come first and are m/(m+k) of the count,
// so on the scale from 0 to 1 a skip keeps the first m/(m+k) of the interval
// and a take keeps the rest. No binomial appears in those shares: any run of steps
// keeps an interval that starts at T/Q and is P/Q wide, where P, Q and T are
// built from the small numbers along the way, and two runs join as
//
//	P = P1×P2,  Q = Q1×Q2,  T = T1×Q2 + P1×T2.
//
// The whole path starts at rank/count. Ranking (scanrank.go) joins runs to
// find that fraction, and unranking (scanunrank.go) peels runs off it.
//
// Exact fractions would grow to (m+k)! although the answer only has the size
// of the count. So both directions drop low words as they go, and keep an
// integer bound that proves the loss is less than half a rank. Nothing is guessed.
//
// Steps are joined into runs of single words, those runs into leaves of a few
// words, and the leaves by halves into trees. A tree is nearly as long as the
// fraction on which it acts, so that multiplying them takes less than quadratic time.

// The crossovers of the scan. BenchmarkCrossover measures them.
var (
	// A fraction shorter than leafWords takes its steps a word at a time,
	// one shorter than treeWords a leaf at a time, and any other a tree at a time.
	leafWords = 20
	treeWords = 400

	// leafSteps is the longest run that is built word by word.
	leafSteps = 56

	// A tree, before cancelling, is treePercent of the length of the fraction.
	treePercent = 60

	// The longest runs of at most cancelSteps steps are cancelled.
	cancelSteps = 800
)

// guardBits is how many bits are kept below the last one that matters.
// Dropping the lower bits then costs a few parts in 2^guardBits of a rank each time.
const guardBits = 48

// A run is the interval of width p/q that starts at t/q.
type run struct{ p, q, t nat.Nat }

func (r *run) reset() {
	r.p, r.q, r.t = append(r.p[:0], 1), append(r.q[:0], 1), r.t[:0]
}

// A scan is the state and scratch storage of one call.
type scan struct {
	m, k    uint   // the shape at the current point of the path
	offsets []uint // offset i is at index i+1, so that the ends need no test
	levels  []*level
	tmp     [3]nat.Nat
	long    nat.Multiplier

	common      nat.Nat // divides any run of commonSteps steps or more
	commonSteps uint
}

// A level is the storage for one depth of the recursion.
type level struct {
	run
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
	*z, s.tmp[0] = s.long.Mul(s.tmp[0], x, y), *z
}

// join sets z to the run a followed by the run b, either of which may be z.
func (s *scan) join(z, a, b *run) {
	s.tmp[1] = s.long.Mul(s.tmp[1], a.p, b.t)
	s.mul(&z.t, a.t, b.q)
	z.t = z.t.Add(s.tmp[1])
	s.mul(&z.p, a.p, b.p)
	s.mul(&z.q, a.q, b.q)
}

// cancels reports whether to cancel a run planned to have the given length.
// It is never true of both a run and its halves, so nothing is cancelled twice.
func cancels(steps uint) bool { return steps <= uint(cancelSteps) && 2*steps > uint(cancelSteps)+1 }

// cancel divides a run of the given length by a factor that all such runs have in
// common. P, Q and each term of T are Q times a ratio of two binomials. Among
// the factors of Q at least steps/d are multiples of any prime power d, and by
// Kummer's theorem the binomial in the denominator takes away at most one of them.
func (s *scan) cancel(r *run, steps uint) {
	if s.common == nil || steps < s.commonSteps || steps > s.commonSteps+s.commonSteps/16 {
		s.commonSteps = steps - steps/32
		s.common = binom.CommonFactor(s.common, s.commonSteps)
	}
	for _, x := range []*nat.Nat{&r.p, &r.q, &r.t} {
		s.tmp[0], s.tmp[1] = s.tmp[0].QuoRem(s.tmp[1], *x, s.common)
		*x, s.tmp[0] = s.tmp[0], *x
	}
}

// runSteps returns how long a run should be to act on a fraction of the given
// length in words, near a point of the path with n steps left.
func runSteps(words int, n uint) uint {
	if words < treeWords {
		return uint(leafSteps)
	}
	return uint(max(leafSteps, int(int64(words)*int64(treePercent)*nat.WordBits/100)/bits.Len(n|1)))
}

// spareWords returns how many low words x has below its first guardBits bits.
func spareWords(x nat.Nat) int { return max(0, x.BitLen()-1-guardBits) / nat.WordBits }
