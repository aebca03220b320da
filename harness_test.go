package combinadic_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
	"example.com/combinadic/internal/oracle/cursortest"
)

// This file has the checks that a model of any kind must pass.

// A ranker is a set of the calls that rank and unrank: those of a Space or a Product, or the one-call functions.
type ranker interface {
	Rank(c []int) (uint64, error)
	RankBig(c []int) (*big.Int, error)
	Unrank(buf []int, r uint64) ([]int, error)
	UnrankBig(buf []int, r *big.Int) ([]int, error)
}

// oneCalls is the one-call functions with the arguments of a spec.
type oneCalls spec

func (f oneCalls) String() string                    { return "one call for " + spec(f).name() }
func (f oneCalls) Rank(c []int) (uint64, error)      { return Rank(f.n, f.k, c, f.o) }
func (f oneCalls) RankBig(c []int) (*big.Int, error) { return RankBig(f.n, f.k, c, f.o) }

func (f oneCalls) Unrank(_ []int, r uint64) ([]int, error) { return Unrank(f.n, f.k, r, f.o) }

func (f oneCalls) UnrankBig(_ []int, r *big.Int) ([]int, error) { return UnrankBig(f.n, f.k, r, f.o) }

func (m model) rankers() []ranker {
	if m.oneCalls == nil {
		return []ranker{m.s}
	}
	return []ranker{m.s, m.oneCalls}
}

// head keeps a long combination out of a failure message.
func head(c []int) []int { return c[:min(len(c), 70)] }

// wantRank checks that both ranks of c are want, or are refused if want is nil.
func wantRank(t *testing.T, x ranker, c []int, want *big.Int) {
	t.Helper()
	before := slices.Clone(c)
	r, err := x.RankBig(c)
	word, wordErr := x.Rank(c)
	switch {
	case !slices.Equal(c, before):
		t.Fatalf("%v: ranking changed %v to %v", x, head(before), head(c))
	case want == nil:
		wantError(t, err, ErrCombination)
		wantError(t, wordErr, ErrCombination)
	case err != nil:
		t.Fatalf("%v: RankBig(%v): %v", x, head(c), err)
	case r.Cmp(want) != 0:
		t.Fatalf("%v: RankBig(%v) = %s, want %s", x, head(c), show(r), show(want))
	case !want.IsUint64() && word == 0:
		wantError(t, wordErr, ErrOverflow, "RankBig")
	case !want.IsUint64() || wordErr != nil || word != want.Uint64():
		t.Fatalf("%v: Rank(%v) = %d, %v, where the rank is %s", x, head(c), word, wordErr, show(want))
	}
}

// wantUnrank checks that each unrank that can take r gives want.
func wantUnrank(t *testing.T, x ranker, r *big.Int, want []int) {
	t.Helper()
	check := func(c []int, err error) {
		t.Helper()
		if err != nil || c == nil || !slices.Equal(c, want) {
			t.Fatalf("%v: rank %s gives %v, %v, want %v", x, show(r), head(c), err, head(want))
		}
	}
	check(x.UnrankBig(nil, r))
	if r.IsUint64() {
		check(x.Unrank(nil, r.Uint64()))
		check(x.Unrank(repeat(len(want), -7), r.Uint64()))
	}
}

// checkPair checks that every call pairs the combination c with the rank r. It does not ask the oracle.
func (m model) checkPair(t *testing.T, c []int, r *big.Int) {
	t.Helper()
	for _, x := range m.rankers() {
		wantRank(t, x, c, r)
		wantUnrank(t, x, r, c)
	}
}

// checkRank checks the calls at the rank r, which may be out of range. It returns the combination there, or nil.
func (m model) checkRank(t *testing.T, r *big.Int) []int {
	t.Helper()
	at := oracle.Plus(r, -m.first)
	if at.Sign() < 0 || at.Cmp(m.count) >= 0 {
		for _, x := range m.rankers() {
			wantError(t, errOf(x.UnrankBig(nil, r)), ErrRange)
			if r.IsUint64() {
				wantError(t, errOf(x.Unrank(nil, r.Uint64())), ErrRange)
			}
		}
		return nil
	}
	c := must(m.s.UnrankBig(nil, r))
	if got := m.rank(c); got == nil || got.Cmp(at) != 0 {
		t.Fatalf("%v: UnrankBig(%s) = %v, which the oracle does not rank so", m.s, show(r), head(c))
	}
	m.checkPair(t, c, r)
	return c
}

// checkSlice checks the calls that take a combination on one that may be anything.
func (m model) checkSlice(t *testing.T, c []int) {
	t.Helper()
	s, before, want := m.s, slices.Clone(c), m.rank(m.sorted(c))
	var r *big.Int
	if want != nil {
		r = oracle.Plus(want, m.first)
	}
	for _, x := range m.rankers() {
		wantRank(t, x, c, r)
	}

	more, err := s.Next(before)
	switch {
	case m.ragged:
		wantError(t, err, ErrArgument)
	case want == nil || !slices.Equal(c, m.sorted(c)):
		wantError(t, err, ErrCombination)
	case err != nil || more != (oracle.Plus(want, 1).Cmp(m.count) < 0) || more && fmt.Sprint(m.rank(before)) != oracle.Plus(want, 1).String():
		t.Fatalf("%v: Next(%v) = %v, %v, leaving %v", s, c, more, err, before)
	}
	if !more && !slices.Equal(before, c) {
		t.Fatalf("%v: a Next that failed changed %v to %v", s, c, before)
	}
}

// checkAt is checkRank at the zero-based rank at, which the space must have. It also checks buf, mixed input, and the step from there.
func (m model) checkAt(t *testing.T, at *big.Int) []int {
	t.Helper()
	s, r, buf := m.s, oracle.Plus(at, m.first), slices.Repeat([]int{-7}, m.s.Width())
	c := m.checkRank(t, r)
	if c == nil {
		t.Fatalf("%v has no rank %s", s, show(r))
	}
	if r.IsUint64() {
		if got := must(s.Unrank(buf, r.Uint64())); !slices.Equal(got, c) || !slices.Equal(buf[:len(c)], c) {
			t.Fatalf("%v: Unrank(%d) = %v in %v, want %v", s, r, got, buf, c)
		}
	}
	m.checkSlice(t, c)
	m.checkSlice(t, m.mix(c))
	if oracle.Plus(at, 1).Cmp(m.count) < 0 {
		got := collect(must(s.RangeBig(buf, r, oracle.Plus(r, 2))), -1)
		if !equalAll(got, [][]int{c, must(s.UnrankBig(nil, oracle.Plus(r, 1)))}) {
			t.Fatalf("%v: the range from %d is %v", s, r, got)
		}
	}
	return c
}

// checkWalks checks some steps from each of the zero-based starts against UnrankBig.
// It also takes one cursor through them all, under the rules of a cursor.
func (m model) checkWalks(t *testing.T, steps int, starts ...*big.Int) {
	t.Helper()
	s, end := m.s, oracle.Plus(m.count, m.first)
	var stretches []cursortest.Stretch
	for _, at := range starts {
		lo := oracle.Plus(at, m.first)
		stretch := cursortest.Stretch{Width: s.Width()}
		for r := lo; !stretch.Ends && len(stretch.Combinations) < steps; stretch.Ends = r.Cmp(end) == 0 {
			stretch.Combinations = append(stretch.Combinations, must(s.UnrankBig(nil, r)))
			r = oracle.Plus(r, 1)
		}
		walk := must(s.RangeBig(make([]int, s.Width()), lo, end))
		for run := range 2 { // the first run must leave the iterator as it was
			if got := collect(walk, steps); !equalAll(got, stretch.Combinations) {
				t.Fatalf("%v: run %d of the walk from %d is %v, want %v", s, run, at, got, stretch.Combinations)
			}
		}
		stretches = append(stretches, stretch)
	}
	cur, counts := CursorOf(s)
	if err := cursortest.Check(cur, counts, stretches); err != nil {
		t.Fatalf("%v: %v", s, err)
	}
}

// checkEnds checks the count and what lies just outside it.
func (m model) checkEnds(t *testing.T) {
	t.Helper()
	m.checkRank(t, oracle.Plus(m.count, m.first))
	m.checkRank(t, big.NewInt(int64(m.first-1)))
	m.checkRank(t, new(big.Int).Lsh(oracle.Plus(m.count, 1), 9999))
	checkCount(t, m.s, m.count)
}

// checkSome checks a space at its ends, at powers of two, and at random.
func (m model) checkSome(t *testing.T) {
	t.Helper()
	rng := oracle.Seeded(m.count.Uint64())
	ranks := []*big.Int{big.NewInt(1), bigUint(math.MaxUint64), oracle.Plus(m.count, -1)}
	for i := range oracle.Short(1, 3) {
		r := oracle.RandomBelow(rng, m.count)
		ranks = append(ranks, r.Rsh(r, uint(i*r.BitLen()/4)))
	}
	for _, r := range ranks {
		for d := -1; d <= 1; d++ {
			m.checkAt(t, new(big.Int).Mod(oracle.Plus(r, d), m.count))
		}
	}
	m.checkEnds(t)
	for _, c := range append(must(m.s.Sample(2, rng)), must(m.s.Random(nil, rng))) {
		if m.rank(c) == nil {
			t.Fatalf("%v: drew %v", m.s, c)
		}
	}
}

// checkAll checks every call of a small space against brute force.
func (m model) checkAll(t *testing.T) {
	t.Helper()
	s, all := m.s, m.enumerate()
	if m.checkEnds(t); m.count.Int64() != int64(len(all)) {
		t.Fatalf("%v: the count is %d, want %d", s, m.count, len(all))
	}
	for i, want := range all {
		if c := m.checkAt(t, big.NewInt(int64(i))); !slices.Equal(c, want) {
			t.Fatalf("%v: combination %d is %v, want %v", s, i, c, want)
		}
		for j := 0; j < len(want) && i%5 == 0; j++ {
			for _, e := range []int{math.MinInt, want[j] - 1, want[j] + 1, want[0], math.MaxInt} {
				m.checkSlice(t, slices.Concat(want[:j], []int{e}, want[j+1:]))
			}
		}
	}
	for length := range s.Width() + 2 {
		m.checkSlice(t, make([]int, length))
	}
	var shards [][]int
	for i := range 3 {
		lo, hi, _ := s.Shard(i, 3)
		shards = append(shards, listOf(must(s.RangeBig(nil, lo, hi)))...)
	}
	for _, got := range [][][]int{listOf(s.All()), collect(s.Walk(make([]int, s.Width())), -1), shards} {
		if !equalAll(got, all) {
			t.Fatalf("%v: a walk gives %v, want %v", s, got, all)
		}
	}
	slices.SortFunc(all, slices.Compare)
	for _, got := range [][][]int{must(s.Sample(len(all), rand.NewPCG(1, 2))), listOf(s.Shuffle(nil, 1))} {
		if slices.SortFunc(got, slices.Compare); !equalAll(got, all) {
			t.Fatalf("%v: drawing everything gives %v", s, got)
		}
	}
}
