package kernel

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/oracle"
)

// These tests hold each operation of the scan to its part of the proofs, in
// exact rationals. Whole ranks cannot do that: a bound that is slightly wrong
// spoils about one in 2^48.

var one = big.NewRat(1, 1)

func ratio(num, den nat.Nat) *big.Rat { return new(big.Rat).SetFrac(num.Int(), den.Int()) }

func powerOfTwo(exp int) *big.Rat {
	power := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(max(exp, -exp))))
	if exp < 0 {
		power.Inv(power)
	}
	return power
}

// extreme returns a number of the given words, most of which lose all or
// nothing by rounding.
func extreme(rng *rand.Rand, words int) nat.Nat {
	x := make(nat.Nat, words)
	for i := range x {
		x[i] = []big.Word{0, math.MaxUint, math.MaxUint, big.Word(rng.Uint64())}[rng.IntN(4)]
	}
	x[words-1] |= 1 << rng.IntN(nat.WordBits)
	return x
}

// randomFraction returns a fraction whose slack has more than guardBits bits.
// Its upper end is often close to 1.
func randomFraction(rng *rand.Rand) *fraction {
	const least = 64/nat.WordBits + 1
	slack := extreme(rng, least+rng.IntN(4))
	f := &fraction{lo: extreme(rng, len(slack)+1+rng.IntN(3)), slack: slack}
	f.den = slices.Clone(f.lo).Add(extreme(rng, len(slack)+rng.IntN(2))).AddWord(1)
	return f
}

// ends returns the range of f, which stops at 1.
func (f *fraction) ends() (lo, hi *big.Rat) {
	lo, hi = ratio(f.lo, f.den), ratio(slices.Clone(f.lo).Add(f.slack), f.den)
	if hi.Cmp(one) > 0 {
		hi.Set(one)
	}
	return lo, hi
}

// within returns the place of x within the interval p, q, t.
func within(x *big.Rat, p, q, t uint) *big.Rat {
	word := func(w uint) *big.Rat { return new(big.Rat).SetUint64(uint64(w)) }
	x = new(big.Rat).Mul(x, word(q))
	return x.Quo(x.Sub(x, word(t)), word(p))
}

// wantHolds checks that the range of f holds lo..hi.
func wantHolds(t *testing.T, op string, f *fraction, lo, hi *big.Rat) {
	t.Helper()
	if gotLo, gotHi := f.ends(); gotLo.Cmp(lo) > 0 || gotHi.Cmp(hi) < 0 && gotHi.Cmp(one) < 0 {
		t.Fatalf("%s leaves %x, which does not hold %v to %v", op, *f, lo, hi)
	}
}

// wantNarrow checks that f is no wider than the given roundings may
// make a width.
func wantNarrow(t *testing.T, op string, f *fraction, width *big.Rat, roundings int) {
	t.Helper()
	growth := new(big.Rat).Mul(big.NewRat(3, 1), powerOfTwo(-47))
	growth.Add(growth, one)
	most := new(big.Rat).Set(width)
	for range roundings {
		most.Mul(most, growth)
	}
	if ratio(f.slack, f.den).Cmp(most) > 0 {
		t.Fatalf("%s widens %v to %x", op, width, *f)
	}
}

func TestRoundingKeepsTheInvariant(t *testing.T) {
	rng := oracle.Seeded(23)
	for range oracle.Short(500, 5000) {
		f, coarse := randomFraction(rng), new(fraction)
		lo, hi := f.ends()
		width := ratio(f.slack, f.den)
		coarse.setHigh(f, rng.IntN(len(f.den)+2))
		wantHolds(t, "setHigh", coarse, lo, hi)
		f.shorten()
		wantHolds(t, "shorten", f, lo, hi)
		wantNarrow(t, "shorten", f, width, 1)
	}
}

// TestPeelingKeepsTheInvariant peels many intervals off one fraction, so that
// its slack runs short.
func TestPeelingKeepsTheInvariant(t *testing.T) {
	rng, s := oracle.Seeded(24), newScan(0)
	for i := range oracle.Short(20, 200) {
		f := randomFraction(rng)
		f.lo, f.den = append(extreme(rng, 40), f.lo...), append(extreme(rng, 40), f.den...)
		for range 30 {
			lo, hi := f.ends()
			q := 2 + rng.UintN(math.MaxUint-2)>>rng.IntN(nat.WordBits)
			start := uint(new(big.Int).Quo(nat.Nat(nil).Set(f.lo).MulWord(q).Int(), f.den.Int()).Uint64())
			p := 1 + rng.UintN(q-start)
			if within(hi, p, q, start).Cmp(one) > 0 {
				continue // not all of the range lies in the interval
			}
			width := within(ratio(f.slack, f.den), p, q, 0)
			if i%2 == 0 {
				f.peelWord(p, q, start)
			} else {
				s.peel(f, &interval{nat.Nat{big.Word(p)}, nat.Nat{big.Word(q)}, nat.Nat{big.Word(start)}.Norm()})
			}
			wantHolds(t, "peeling", f, within(lo, p, q, start), within(hi, p, q, start))
			wantNarrow(t, "peeling", f, width, 2-i%2)
		}
	}
}

// TestStepsAreCertain gives decodeLeaf ranges that end on or just beside a cut.
// All of a range must lie in the interval of the steps, and a range that no cut
// meets must get a step.
func TestStepsAreCertain(t *testing.T) {
	rng := oracle.Seeded(25)
	for range oracle.Short(2000, 20000) {
		m, k := 1+rng.IntN(12), 1+rng.IntN(12)
		count, unit := uint(shape(m, k).Count()), extreme(rng, 1+rng.IntN(3)).AddWord(9)
		f := &fraction{den: slices.Clone(unit).MulWord(count), slack: oracle.RandomBelow(rng, oracle.Plus(unit.Int(), -2)).Bits()}
		cuts := []uint{count * uint(m) / uint(m+k), 1 + rng.UintN(count-1)} // the first, and any, in ranks
		f.lo = slices.Clone(unit).MulWord(cuts[rng.IntN(2)]).SubWord(1).AddWord(rng.UintN(3))
		if rng.IntN(3) > 0 {
			f.lo = f.lo.Sub(f.slack)
		}
		lo, hi := f.ends()

		s := newScan(k)
		s.m, s.k = uint(m), uint(k)
		first := big.NewRat(int64(m), int64(m+k))
		decides := lo.Cmp(first) >= 0 || hi.Cmp(first) < 0
		s.decodeLeaf(f, 0, func(p, q, start uint) {
			if lo, hi = within(lo, p, q, start), within(hi, p, q, start); lo.Sign() < 0 || hi.Cmp(one) >= 0 {
				t.Fatalf("in the shape %d, %d, not all of %x lies in the steps taken", m, k, *f)
			}
		})
		if moved := s.m+s.k < uint(m+k); moved != decides {
			t.Fatalf("in the shape %d, %d, a step from %x is %v, want %v", m, k, *f, moved, decides)
		}
	}
}

// TestShorteningKeepsTheInvariant has tails with the longest p that their
// count allows.
func TestShorteningKeepsTheInvariant(t *testing.T) {
	rng := oracle.Seeded(26)
	for range oracle.Short(500, 5000) {
		tail := interval{p: extreme(rng, 1+rng.IntN(8))}
		count := 1 + rng.UintN(math.MaxUint)>>rng.IntN(nat.WordBits)
		tail.q = slices.Clone(tail.p).MulWord(count)
		tail.t = oracle.RandomBelow(rng, tail.q.Int()).Bits()
		before := ratio(tail.t, tail.q)
		tail.shorten()

		ranks := before.Sub(before, ratio(tail.t, tail.q))
		ranks.Abs(ranks.Mul(ranks, new(big.Rat).SetUint64(uint64(count))))
		if tail.q.Less(tail.t) || tail.q.Less(slices.Clone(tail.p).MulWord(count)) || ranks.Cmp(powerOfTwo(-48)) >= 0 {
			t.Fatalf("with a count of %d, the tail %x is off by %s ranks", count, tail, ranks.FloatString(20))
		}
	}
}

// TestCancelIsExact checks that the common factor divides the intervals of real
// steps, however many.
func TestCancelIsExact(t *testing.T) {
	oracle.Lower(t, &cancelSteps, 0)
	rng := oracle.Seeded(22)
	for steps := uint(1); steps < 200; steps++ {
		s := newScan(1000)
		s.m, s.k = rng.UintN(500), rng.UintN(500)
		for i, m := s.k+1, s.m; i < 1002; i, m = i+1, m+rng.UintN(3) {
			s.offsets[i] = m
		}
		r, common := s.encode(0, steps), binom.CommonFactor(nil, steps).Int()
		for _, x := range []nat.Nat{r.p, r.q, r.t} {
			if new(big.Int).Mod(x.Int(), common).Sign() != 0 {
				t.Fatalf("the common factor of %d steps does not divide their interval", steps)
			}
		}
		for cancelSteps = int(steps); cancelSteps <= 2*int(steps); cancelSteps++ {
			if shouldCancel(steps) && steps > 1 && shouldCancel(steps-steps/2) {
				t.Fatalf("an interval of %d steps would be cancelled twice", steps)
			}
		}
		cancelSteps = 0
	}
}
