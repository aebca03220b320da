package combinadic_test

import (
	"iter"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

// A bufCall is a call that takes a buf, with its other arguments fixed. A walk gives its latest result.
type bufCall func(buf []int) ([]int, error)

// afterSteps returns the result of seq after the given number of steps, or its last.
func afterSteps(steps int, seq iter.Seq[[]int], err error) (c []int, _ error) {
	if err != nil {
		return nil, err
	}
	for c = range seq {
		if steps--; steps < 0 {
			break
		}
	}
	return c, nil
}

// bufCalls returns every call on s that takes a buf. The rank r and the combination c may be bad.
// The pool, if s can have one, and the walks over items have each index as its own item.
func bufCalls(s *Space, r *big.Int, c []int, steps int) map[string]bufCall {
	word, end := r.Uint64(), oracle.Plus(s.CountBig(), firstRank(s))
	calls := map[string]bufCall{
		"Unrank":    func(buf []int) ([]int, error) { return s.Unrank(buf, word) },
		"UnrankBig": func(buf []int) ([]int, error) { return s.UnrankBig(buf, r) },
		"Random":    func(buf []int) ([]int, error) { return s.Random(buf, rand.NewPCG(word, 1)) },
		"Walk":      func(buf []int) ([]int, error) { return afterSteps(steps, s.Walk(buf), nil) },
		"Shuffle":   func(buf []int) ([]int, error) { return afterSteps(steps, s.Shuffle(buf, word), nil) },
		"RangeBig": func(buf []int) ([]int, error) {
			seq, err := s.RangeBig(buf, r, end)
			return afterSteps(steps, seq, err)
		},
		"Range": func(buf []int) ([]int, error) {
			seq, err := s.Range(buf, word, word+1)
			return afterSteps(0, withoutRanks(seq), err)
		},
		"WalkItems": func(buf []int) ([]int, error) {
			seq, err := WalkItems(s, indices(s.N()), buf)
			return afterSteps(steps, seq, err)
		},
	}
	if p, err := NewProduct(s); err == nil {
		calls["Product.Unrank"] = func(buf []int) ([]int, error) { return p.Unrank(buf, word) }
		calls["Product.UnrankBig"] = func(buf []int) ([]int, error) { return p.UnrankBig(buf, r) }
		calls["Product.Random"] = func(buf []int) ([]int, error) { return p.Random(buf, rand.NewPCG(word, 1)) }
	}
	if p, err := PoolOf(indices(s.N()), s); err == nil {
		calls["Pool.Unrank"] = func(buf []int) ([]int, error) { return p.Unrank(buf, word) }
		calls["Pool.UnrankBig"] = func(buf []int) ([]int, error) { return p.UnrankBig(buf, r) }
		calls["Pool.Items"] = func(buf []int) ([]int, error) { return p.Items(buf, c) }
		calls["Pool.Indices"] = func(buf []int) ([]int, error) { return p.Indices(buf, c) }
		calls["Pool.Walk"] = func(buf []int) ([]int, error) { return afterSteps(steps, p.Walk(buf), nil) }
	}
	return calls
}

// checkBufRule tries a call with bufs on both sides of the width, and of the length of its result.
func checkBufRule(t *testing.T, s *Space, name string, call bufCall) {
	t.Helper()
	const unused = math.MinInt
	want, wantErr := call(nil)
	for _, capacity := range []int{len(want), max(0, s.Width()-1), s.Width(), s.Width() + 2} {
		storage := repeat(capacity, unused)
		got, err := call(storage[: capacity%2 : capacity])
		if !slices.Equal(got, want) || (got == nil) != (want == nil) || (err == nil) != (wantErr == nil) || err != nil && got != nil {
			t.Fatalf("%v: %s gives %v, %v with a capacity of %d, and %v, %v with no buf", s, name, got, err, capacity, want, wantErr)
		}
		mayWrite := s.Width()
		if got == nil || capacity < s.Width() {
			mayWrite = 0
		}
		if !slices.Equal(storage[mayWrite:], repeat(capacity-mayWrite, unused)) {
			t.Fatalf("%v: %s gives %v, %v, and leaves buf as %v", s, name, got, err, storage)
		}
		if mayWrite > 0 && len(got) > 0 && &got[0] != &storage[0] {
			t.Fatalf("%v: %s does not use a buf with a capacity of %d", s, name, capacity)
		}
	}
}

func TestBufRuleInAnySpace(t *testing.T) {
	t.Parallel()
	rng := oracle.Seeded(33)
	var models []model
	for _, o := range orders {
		for _, build := range kinds {
			models = append(models, build(4, []int{1, 3}, o), build(70, []int{30, 35}, o))
		}
	}
	for range oracle.Short(40, 400) {
		models = append(models, randomModel(rng, oneOf(rng, 0, OneBasedRanks), 2))
	}
	for _, m := range models {
		pastEnd := oracle.Plus(m.count, m.first)
		for _, r := range []*big.Int{big.NewInt(1), oracle.Plus(oracle.RandomBelow(rng, oracle.Plus(m.count, 1)), m.first), pastEnd} {
			c, err := m.s.UnrankBig(nil, r)
			if err != nil {
				c = repeat(m.s.Width(), -1)
			}
			for name, call := range bufCalls(m.s, r, oneOf(rng, c, m.mix(c)), rng.IntN(8)) {
				checkBufRule(t, m.s, name, call)
			}
		}
	}
}

func TestBuf(t *testing.T) {
	for _, sp := range []spec{{49, 6, 0}, {1e6, 3, 0}, {100, 50, 0}, {1e6, 5, 0}} {
		s, last := sp.space(), oracle.Plus(sp.count(), -1)
		exact, small := make([]int, 0, sp.k), make([]int, sp.k-1)
		if c := must(s.UnrankBig(exact, last)); len(c) != sp.k || &c[0] != &exact[:1][0] {
			t.Errorf("%v: a buf with room was not used", s)
		}
		if c := must(s.UnrankBig(small, last)); !sp.valid(c) || slices.Max(small) != 0 {
			t.Errorf("%v: a short buf was used", s)
		}
		buf := make([]int, sp.k)
		if c, err := s.UnrankBig(buf, sp.count()); c != nil || err == nil || slices.Max(buf) != 0 {
			t.Errorf("%v: on an error the result is %v and buf is %v", s, c, buf)
		}
	}
}

func TestPoolBufMayOverlap(t *testing.T) {
	p := must(NewPool([]int{3, 2, 1, 0}, 3))
	for shift := range 3 {
		buf := []int{9, 2, 0, 1, 9}
		if got := must(p.Items(buf[shift:], buf[1:4])); !slices.Equal(got, []int{3, 2, 1}) || &got[0] != &buf[shift] {
			t.Errorf("Items = %v", got)
		}
		buf = []int{9, 0, 1, 2, 9} // in order, so not copied to be sorted
		if got := must(p.Items(buf[shift:shift], buf[1:4:4])); !slices.Equal(got, []int{3, 2, 1}) {
			t.Errorf("Items = %v", got)
		}
		buf = []int{9, 2, 0, 1, 9}
		if got := must(p.Indices(buf[shift:], buf[1:4])); !slices.Equal(got, []int{1, 2, 3}) || &got[0] != &buf[shift] {
			t.Errorf("Indices = %v", got)
		}
	}
}

// wantApart checks that no two results share storage, even in their spare
// capacity: it fills each with its own number, and then reads them all back.
func wantApart(t *testing.T, name string, s *Space, results [][]int) {
	t.Helper()
	if len(results) < 2 {
		t.Fatalf("%v: %s gives %d results, want several", s, name, len(results))
	}
	for i, c := range results {
		copy(c[:cap(c)], repeat(cap(c), i))
	}
	for i, c := range results {
		if !slices.Equal(c[:cap(c)], repeat(cap(c), i)) {
			t.Fatalf("%v: result %d of %s overlaps a later one", s, i, name)
		}
	}
}

// TestResultsDoNotOverlap has every call that gives several results to keep,
// within 64 bits and past them.
func TestResultsDoNotOverlap(t *testing.T) {
	const several = 6
	keep := func(seq iter.Seq[[]int]) (results [][]int) {
		for c := range seq {
			if results = append(results, c); len(results) == several {
				break
			}
		}
		return results
	}
	for _, m := range slices.Concat(wordModels(Lex), bigModels(Colex), []model{plainModel(49, 6, 0), plainModel(100, 50, 0)}) {
		s, items := m.s, indices(min(m.s.N(), 1e5))
		results := map[string][][]int{
			"Sample":   must(s.Sample(several, rand.NewPCG(1, 2))),
			"All":      keep(s.All()),
			"Shuffle":  keep(s.Shuffle(nil, 1)),
			"Range":    keep(withoutRanks(must(s.Range(nil, 1, 1+several)))),
			"RangeBig": keep(must(s.RangeBig(nil, oracle.Plus(m.count, -several), m.count))),
		}
		if seq, err := WalkItems(s, items, nil); err == nil {
			results["WalkItems"] = keep(seq)
		}
		if p, err := PoolOf(items, s); err == nil {
			results["Pool.All"] = keep(p.All())
		}
		for name, kept := range results {
			wantApart(t, name, s, kept)
		}

		lo, hi, _ := s.Shard(1, 3)
		end := new(big.Int).Set(hi)
		if lo.SetInt64(-1); hi.Cmp(end) != 0 {
			t.Errorf("%v: the bounds of a shard overlap", s)
		}
	}
	for k := 1; k <= 18; k++ {
		wantApart(t, "Combinations", MustNew(20, k), keep(Combinations(indices(20), k)))
	}
}
