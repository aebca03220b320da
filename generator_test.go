package combinadic_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

// pull copies up to limit combinations from g, and checks that a generator
// which ends stays so.
func pull(t *testing.T, g *Generator, limit int) (all [][]int) {
	t.Helper()
	for len(all) < limit {
		if !g.Next() {
			if g.Combination() != nil || g.Next() || g.Combination() != nil {
				t.Fatalf("after %v, the generator goes on past its end", all)
			}
			break
		}
		c := g.Combination()
		if c == nil || cap(c) != len(c) {
			t.Fatalf("after %v, the combination is %#v with a capacity of %d", all, c, cap(c))
		}
		all = append(all, slices.Clone(c))
	}
	return all
}

// checkSeek seeks a rank, which may be anything, and holds the next few
// combinations to the oracle. A seek that is refused must leave g as it was.
func (m model) checkSeek(t *testing.T, g *Generator, r *big.Int, steps int) {
	t.Helper()
	at, before := oracle.Plus(r, -m.first), slices.Clone(g.Combination())
	seek := func() error { return g.SeekBig(r) }
	if r.IsUint64() && steps%2 == 0 {
		seek = func() error { return g.Seek(r.Uint64()) }
	}
	err, rangeErr := seek(), errOf(m.s.RangeBig(nil, r, r))
	if at.Sign() < 0 || at.Cmp(m.count) > 0 {
		wantError(t, err, ErrRange, "one past the last")
		wantError(t, rangeErr, ErrRange)
		if c := g.Combination(); !slices.Equal(c, before) || (c == nil) != (before == nil) {
			t.Fatalf("%v: a refused seek changes %v to %v", m.s, before, c)
		}
		if before != nil {
			m.checkPulled(t, g, oracle.Plus(m.rank(before), 1), steps)
		}
		return
	}
	if err != nil || rangeErr != nil || g.Combination() != nil {
		t.Fatalf("%v: seeking %d gives %v and %v, where RangeBig gives %v", m.s, r, g.Combination(), err, rangeErr)
	}
	m.checkPulled(t, g, at, steps)
}

// checkNextRank checks that g says it would next stop at the zero-based rank
// at, and that asking leaves g as it is.
func (m model) checkNextRank(t *testing.T, g *Generator, at *big.Int) {
	t.Helper()
	want, before := oracle.Plus(at, m.first), slices.Clone(g.Combination())
	clear(g.NextRankBig().Bits()) // the result is the caller's
	if got := g.NextRankBig(); got.Cmp(want) != 0 {
		t.Fatalf("%v: at %v, NextRankBig is %s, want %s", m.s, before, show(got), show(want))
	}
	if got, err := g.NextRank(); !want.IsUint64() {
		wantError(t, err, ErrOverflow, "NextRankBig")
	} else if err != nil || got != want.Uint64() {
		t.Fatalf("%v: at %v, NextRank is %d, %v, want %d", m.s, before, got, err, want)
	}
	if c := g.Combination(); !slices.Equal(c, before) || (c == nil) != (before == nil) {
		t.Fatalf("%v: asking for the next rank changes %v to %v", m.s, before, c)
	}
}

// checkPulled checks that g goes on from the zero-based rank at, for some steps
// or to the end.
func (m model) checkPulled(t *testing.T, g *Generator, at *big.Int, steps int) {
	t.Helper()
	m.checkNextRank(t, g, at)
	got := pull(t, g, steps)
	m.checkNextRank(t, g, oracle.Plus(at, len(got)))
	for i, c := range got {
		if m.rank(c).String() != oracle.Plus(at, i).String() {
			t.Fatalf("%v: step %d from %d is %v", m.s, i, at, c)
		}
	}
	if len(got) < steps && oracle.Plus(at, len(got)).Cmp(m.count) != 0 {
		t.Fatalf("%v: the generator ends %d steps after %d", m.s, len(got), at)
	}
}

// checkGenerator takes a new generator of the space of m through good and bad
// seeks, in any order.
func (m model) checkGenerator(t *testing.T, g *Generator) {
	t.Helper()
	if g.Combination() != nil {
		t.Fatalf("%v: a new generator is at %v", m.s, g.Combination())
	}
	m.checkPulled(t, g, new(big.Int), 12)
	rng, end := oracle.Seeded(m.count.Uint64()), oracle.Plus(m.count, m.first)
	ranks := []*big.Int{
		big.NewInt(int64(m.first)), oracle.Plus(end, -1), end, oracle.Plus(end, 1), oracle.Plus(end, -5), big.NewInt(int64(m.first - 1)),
		bigUint(math.MaxUint64), new(big.Int).Lsh(oracle.Plus(end, 1), 999), new(big.Int).Lsh(big.NewInt(-1), 70),
	}
	if m.count.Sign() > 0 {
		ranks = append(ranks, oracle.Plus(m.carryPoint(rng), m.first), oracle.Plus(oracle.RandomBelow(rng, m.count), m.first))
	}
	for _, r := range oracle.Shuffled(rng, ranks) {
		m.checkSeek(t, g, r, oneOf(rng, 0, 1, 2, 3, 24, 25))
	}
}

func TestGeneratorAgainstEnumeration(t *testing.T) {
	t.Parallel()
	for i, sp := range smallSpecs(oracle.Short(3, 5)) {
		o := sp.o | AsCounts*Option(i%3/2)
		m := plainModel(sp.n, sp.k, o)
		for _, g := range []*Generator{must(NewGenerator(sp.n, sp.k, o)), m.s.Generator()} {
			for range 2 {
				want := m.enumerate()
				if got := pull(t, g, len(want)+1); !equalAll(got, want) {
					t.Fatalf("%v: the generator gives %v", m.s, got)
				}
				if err := g.Seek(uint64(m.first)); err != nil {
					t.Fatal(err)
				}
			}
			m.checkGenerator(t, g)
		}
	}
}

func TestGeneratorInAnySpace(t *testing.T) {
	t.Parallel()
	rng := oracle.Seeded(37)
	var models []model
	for i, o := range oracle.Short(orders[1:2], orders) {
		o |= OneBased * Option(i%2)
		models = slices.Concat(models, wordModels(o), bigModels(o), shuffledProducts(o))
		for _, sp := range []spec{{12, 8, o}, {12, 9, o}, {100, 50, o}, {1026, 1024, o}, {1026, 1025, o}, {math.MaxInt, 3, o | Repetition}} {
			plainModel(sp.n, sp.k, sp.o).checkGenerator(t, must(NewGenerator(sp.n, sp.k, sp.o)))
		}
	}
	for i := range oracle.Short(40, 400) {
		models = append(models, randomModel(rng, oneOf(rng, 0, OneBasedRanks), 2), nestedModel(rng, oneOf(rng, 0, OneBased, AsCounts), 1+i%4))
	}
	for _, m := range models {
		m.checkGenerator(t, m.s.Generator())
	}
}

func TestZeroGenerator(t *testing.T) {
	plainModel(0, 1, Lex).checkGenerator(t, new(Generator))
	if got := pull(t, new(Space).Generator(), 2); !equalAll(got, [][]int{{}}) {
		t.Errorf("the zero Space gives %v", got)
	}
}

// TestNextRankAtTheEndOfAWord steps over 2^64, in spaces that end there and in
// one that goes on.
func TestNextRankAtTheEndOfAWord(t *testing.T) {
	for _, o := range []Option{Lex, Colex | Reverse, OneBasedRanks, OneBasedRanks | AsCounts} {
		for _, m := range []model{sizeRangeModel(64, 0, 64, o), sizeRangeModel(64, 1, 64, o), plainModel(68, 34, o), shuffledModel(sizeRangeModel(64, 1, 64, o), 1)} {
			g := m.s.Generator()
			for steps := range 6 {
				m.checkSeek(t, g, bigUint(math.MaxUint64-2), steps)
			}
		}
	}
}

// refusedSpecs has each way for New to fail.
var refusedSpecs = []spec{
	{-1, 2, 0}, {-1, 0, 0}, {-2, -3, 0}, {2, -1, AsCounts}, {5, 2, Lex | Colex}, {5, 2, 1 << 20}, {math.MaxInt, 1e6, 0}, {1e9, 5e8, 0}, {1e9, 1, AsCounts},
}

// TestGeneratorInAnyOrderOfCalls mixes steps, seeks, resets and refused calls
// on one generator, and follows its rank by counting.
func TestGeneratorInAnyOrderOfCalls(t *testing.T) {
	t.Parallel()
	rng := oracle.Seeded(43)
	for i := range oracle.Short(30, 300) {
		m, g, at := plainModel(0, 1, Lex), new(Generator), new(big.Int)
		if i%4 > 0 {
			m = randomModel(rng, oneOf(rng, 0, OneBasedRanks), 2)
			g = m.s.Generator()
		}
		for range 30 {
			switch rng.IntN(5) {
			case 0:
				sp := spec{oneOf(rng, rng.IntN(6), rng.IntN(14), 70), oneOf(rng, rng.IntN(4), rng.IntN(12), 35), oneOf(rng, conventions...) | oneOf(rng, 0, 0, AsCounts)}
				if err := g.Reset(sp.n, sp.k, sp.o); err != nil || g.Combination() != nil {
					t.Fatalf("resetting to %+v gives %v, %v", sp, g.Combination(), err)
				}
				m, at = plainModel(sp.n, sp.k, sp.o), new(big.Int)
			case 1:
				at = oneOf(rng, oracle.RandomBelow(rng, oracle.Plus(m.count, 1)), m.count)
				m.checkSeek(t, g, oracle.Plus(at, m.first), 0)
			case 2:
				sp, before := oneOf(rng, refusedSpecs...), slices.Clone(g.Combination())
				err, want := g.Reset(sp.n, sp.k, sp.o), errOf(New(sp.n, sp.k, sp.o))
				wantError(t, g.SeekBig(oracle.Plus(m.count, 2)), ErrRange)
				if err == nil || err.Error() != want.Error() || !slices.Equal(g.Combination(), before) {
					t.Fatalf("%v: resetting to %+v at %v gives %v, %v", m.s, sp, before, g.Combination(), err)
				}
			default:
				steps := oneOf(rng, 1, 2, rng.IntN(40))
				m.checkPulled(t, g, at, steps)
				if at = oracle.Plus(at, steps); at.Cmp(m.count) > 0 {
					at = m.count
				}
			}
			m.checkNextRank(t, g, at)
		}
	}
}

func TestGeneratorErrors(t *testing.T) {
	for _, sp := range refusedSpecs {
		g, err := NewGenerator(sp.n, sp.k, sp.o)
		if want := errOf(New(sp.n, sp.k, sp.o)); g != nil || err == nil || err.Error() != want.Error() || errors.Unwrap(err) == nil {
			t.Errorf("%v gives %v, %v, want %v", sp, g, err, want)
		}
	}
	g, negativeZero := must(NewGenerator(5, 2)), new(big.Int)
	wantError(t, g.SeekBig(nil), ErrArgument, "nil")
	wantError(t, g.Seek(11), ErrRange, "rank 11", "0..9")
	wantError(t, must(NewGenerator(5, 2, OneBased)).Seek(0), ErrRange, "rank 0", "1..10")
	if err := errors.Join(negativeZero.GobDecode([]byte{3}), g.SeekBig(negativeZero)); err != nil || fmt.Sprint(pull(t, g, 1)) != "[[0 1]]" {
		t.Errorf("seeking a zero with its sign set gives %v", err)
	}
}
