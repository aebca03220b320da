package combinadic_test

import (
	"encoding/json"
	"fmt"
	"iter"
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"testing"
	"time"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

func TestStrings(t *testing.T) {
	for want, got := range map[string]string{
		"Lex":                              Option(0).String(),
		"Colex|Reverse":                    (Reverse | Colex).String(),
		"OneBasedElements|OneBasedRanks":   OneBased.String(),
		"Lex|Unlimited|AsCounts|0x100":     (Lex | Unlimited | 3<<7).String(),
		"6 of 49":                          MustNew(49, 6, Lex, Lex).String(),
		"3 of 6 (Colex|Repetition)":        MustNew(6, 3, Repetition, Colex).String(),
		"2 of 3":                           must(NewPool([]string{"a", "b", "c"}, 2)).String(),
		"product of []":                    new(Product).String(),
		"empty range of sizes from 5 of 3": must(NewSizeRange(3, 5, 7)).String(),
		"product of [deal 13+13 of 52, bounded 2 of 2, sizes 0 to 1 of 4, 1 more]": must(NewProduct(
			must(NewDeal(52, []int{13, 13})), must(NewBounded([]int{1, 2}, 2)), must(NewSizeRange(4, 0, 1, AsCounts)), MustNew(2, 1))).String(),
		"0 of 0": new(Space).String(),
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// TestStringIsNoIdentity has spaces that print alike, but whose ranks differ.
func TestStringIsNoIdentity(t *testing.T) {
	for want, pair := range map[string][2]*Space{
		"bounded 3 of 3":   {must(NewBounded([]int{1, 3, 2}, 3)), must(NewBounded([]int{2, 3, 1}, 3))},
		"shuffled 6 of 49": {MustNew(49, 6).Shuffled(1), MustNew(49, 6).Shuffled(2)},
	} {
		a, b := pair[0], pair[1]
		if a.String() != want || b.String() != want || slices.Equal(must(a.Unrank(nil, 0)), must(b.Unrank(nil, 0))) {
			t.Errorf("%v and %v should both print as %q, and start differently", a, b, want)
		}
	}
}

func TestMustNewPanics(t *testing.T) {
	defer func() {
		err, _ := recover().(error)
		wantError(t, err, ErrArgument, "-1")
	}()
	MustNew(-1, 2)
}

func TestZeroValues(t *testing.T) {
	var s Space
	var pool Pool[string]
	var product Product
	zero, one := new(big.Int), big.NewInt(1)
	checkCount(t, &s, one)
	checkCount(t, pool.Space(), one)
	checkCount(t, &product, one)
	empty := spec{}.model()
	empty.s = &s
	empty.checkPair(t, []int{}, zero)
	checkProduct(t, &product, []int{}, nil, zero)
	got := slices.Concat(listOf(s.All()), must(s.Sample(1, nil)), listOf(must(s.RangeBig(nil, zero, one))),
		[][]int{must(s.Random(nil, nil)), must(product.Random(nil, nil)), must(pool.Indices(nil, nil))})
	if !equalAll(got, make([][]int, 6)) || !equalAll(append(listOf(pool.All()), must(pool.Unrank(nil, 0))), make([][]string, 2)) {
		t.Errorf("got %v, want empty combinations", got)
	}
	if must(s.RankMask(0))+must(s.UnrankMask(0))+must(pool.Rank(nil)) != 0 || must(s.Next(nil)) {
		t.Error("the empty combination is not alone at rank 0")
	}
	wantError(t, errOf(product.Unrank(nil, 1)), ErrRange)
	checkCount(t, must(NewProduct(&s, &s)), one)
}

// TestSharingKinds is for the race detector, like TestSharing.
func TestSharingKinds(t *testing.T) {
	for _, m := range slices.Concat(wordModels(Lex), bigModels(Colex)) {
		var wg sync.WaitGroup
		for i := range 3 {
			wg.Add(1)
			go func() {
				defer wg.Done()
				r := oracle.RandomBelow(oracle.Seeded(uint64(i)), m.count)
				if got := must(m.s.RankBig(must(m.s.UnrankBig(nil, r)))); got.Cmp(r) != 0 {
					t.Errorf("%v: wrong result under concurrent use", m.s)
				}
				if m.s.String() == "" || len(collect(m.s.All(), 2)) != 2 {
					t.Errorf("%v: no name or no walk under concurrent use", m.s)
				}
			}()
		}
		wg.Wait()
	}
}

// TestSharing is for the race detector: the first use of each value is
// concurrent.
func TestSharing(t *testing.T) {
	for _, sp := range []spec{{49, 6, 0}, {100, 50, 0}, {600, 300, 0}, {1e5, 60, 0}} {
		s, pool, product := sp.space(), must(NewPool(indices(sp.n), sp.k)), productOf([]spec{sp, {1, 1, 0}})
		c := sp.patterned(oracle.Seeded(21), 0)
		r, count, all := sp.rank(c), sp.count(), s.All()
		var wg sync.WaitGroup
		for range 8 {
			wg.Add(1)
			go func() {
				defer wg.Done()
				got := []*big.Int{
					must(s.RankBig(must(s.UnrankBig(nil, r)))),
					must(pool.RankBig(must(pool.UnrankBig(nil, r)))),
					must(product.RankBig(must(product.UnrankBig(nil, r)))),
				}
				for _, rank := range got {
					if rank.Cmp(r) != 0 || s.CountBig().Cmp(count) != 0 || len(collect(all, 3)) != len(must(s.Sample(3, nil))) {
						t.Errorf("%v: wrong result under concurrent use", s)
					}
				}
			}()
		}
		wg.Wait()
	}
}

// keepsRanks reports whether every rank of old stands for the same combination
// in grown. Counts may gain zeros at their end.
func keepsRanks(old, grown *Space, o Option) bool {
	for i, c := range listOf(old.All()) {
		if o&AsCounts != 0 {
			c = append(c, repeat(grown.N()-old.N(), 0)...)
		}
		if !slices.Equal(must(grown.UnrankBig(nil, big.NewInt(int64(i+firstRank(old))))), c) {
			return false
		}
	}
	return true
}

func TestWhichRanksSurviveAsNGrows(t *testing.T) {
	limits := slices.Repeat([]int{1, 1, 1, 1, 2, 0, 3, 1}, 20) // the first few make a plain space
	product := func(a, b *Space) *Space { return must(NewProduct(a, b)).Space() }
	for name, v := range map[string]struct {
		survives bool // in forward Colex
		refused  Option
		build    func(n int, o Option) *Space
	}{
		"New":        {true, 0, func(n int, o Option) *Space { return MustNew(n, 3, o) }},
		"NewBounded": {true, 0, func(n int, o Option) *Space { return must(NewBounded(limits[:n], 3, o)) }},
		"first part": {true, AsCounts, func(n int, o Option) *Space { return product(MustNew(n, 2, o), MustNew(3, 2, o)) }},
		"later part": {false, AsCounts, func(n int, o Option) *Space { return product(MustNew(3, 2, o), MustNew(n, 2, o)) }},
		"a limit":    {false, 0, func(n int, o Option) *Space { return must(NewBounded([]int{3, n - 3, 3}, 5, o)) }},
		"size range": {false, 0, func(n int, o Option) *Space { return must(NewSizeRange(n, 0, 3, o)) }},
		"deal":       {false, AsCounts | Repetition, func(n int, o Option) *Space { return must(NewDeal(n, []int{1, 2}, o)) }},
		"shuffled":   {false, 0, func(n int, o Option) *Space { return MustNew(n, 3, o).Shuffled(1) }},
	} {
		for _, convention := range conventions {
			for _, counts := range []Option{0, AsCounts} {
				o := (convention | counts) &^ v.refused
				want := v.survives && o&(Colex|Reverse) == Colex
				for _, n := range [][2]int{{4, 5}, {7, 9}, {6, 160}} {
					if old, grown := v.build(n[0], o), v.build(n[1], o); keepsRanks(old, grown, o) != want {
						t.Errorf("%s: from %v to %v, ranks survive is %v, want %v", name, old, grown, !want, want)
					}
				}
			}
		}
	}
}

// wantFinalizerToRun sets a finalizer on the result of build, and drops that
// result. The runtime stops the program if the result is not at the start of
// an allocation, and never runs the finalizer if the result points to itself.
func wantFinalizerToRun[T fmt.Stringer](t *testing.T, build func() T) {
	t.Helper()
	finalized := make(chan struct{})
	runtime.SetFinalizer(build(), func(T) { close(finalized) })
	for range 1000 {
		runtime.GC()
		select {
		case <-finalized:
			return
		case <-time.After(10 * time.Millisecond):
		}
	}
	t.Errorf("%v: its finalizer does not run", build())
}

// TestFinalizersRun uses each value first, so that whatever it computes on
// demand is there too.
func TestFinalizersRun(t *testing.T) {
	used := func(s *Space) *Space {
		must(s.RankBig(must(s.UnrankBig(nil, oracle.Plus(s.CountBig(), -1)))))
		return s
	}
	product := func(parts ...*Space) *Space { return must(NewProduct(parts...)).Space() }
	for _, build := range []func() *Space{
		func() *Space { return MustNew(49, 6) },
		func() *Space { return MustNew(100, 50) },
		func() *Space { return MustNew(2000, 1000) },
		func() *Space { return MustNew(5, 200, Repetition, AsCounts) },
		func() *Space { return MustNew(20, 10, Repetition, AsCounts) },
		func() *Space { return must(NewBounded([]int{1, 3, 2}, 3)) },
		func() *Space { return must(NewBounded([]int{9, 9, 9}, 7, AsCounts)) },
		func() *Space { return must(NewBounded(repeat(130, 4), 250)) },
		func() *Space { return must(NewSizeRange(10, 0, 10)) },
		func() *Space { return must(NewSizeRange(100, 0, 100)) },
		func() *Space { return must(NewDeal(5, []int{2, 1})) },
		func() *Space { return must(NewDeal(52, repeat(4, 13))) },
		func() *Space { return MustNew(49, 6).Shuffled(1) },
		func() *Space { return MustNew(100, 50).Shuffled(1).Shuffled(2) },
		func() *Space { return product(MustNew(6, 1), product(MustNew(100, 50))) },
		func() *Space { return must(NewPool([]int{7, 8, 9}, 2)).Space() },
		new(Product).Space,
	} {
		wantFinalizerToRun(t, func() *Space { return used(build()) })
	}
	for _, part := range []*Space{MustNew(6, 1), MustNew(100, 50)} {
		wantFinalizerToRun(t, func() *Product {
			p := must(NewProduct(part, part))
			used(p.Space())
			return p
		})
	}
}

// TestOptionNumbers pins what users store.
func TestOptionNumbers(t *testing.T) {
	for o, want := range map[Option]string{
		Lex: "1", Colex: "2", Reverse: "4", Repetition: "8", OneBasedElements: "16", OneBasedRanks: "32",
		Unlimited: "64", AsCounts: "128", OneBased: "48", Colex | Reverse: "6", 0: "0",
	} {
		var back Option
		must(0, json.Unmarshal([]byte(want), &back))
		if got := string(must(json.Marshal(o))); got != want || back != o {
			t.Errorf("%v is stored as %s, and %s is read as %v", o, got, want, back)
		}
	}
}

// A bufCall is a call that takes a buf, with its other arguments fixed. A walk
// gives its latest result.
type bufCall func(buf []int) ([]int, error)

// afterSteps returns the result of seq after the given number of steps,
// or its last.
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

// bufCalls returns every call on s that takes a buf. The rank r and the
// combination c may be bad. The pool, if s can have one, and the walks over
// items have each index as its own item.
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

// checkBufRule tries a call with bufs on both sides of the width, and of the
// length of its result.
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

// A pairing is a combination of a space with its rank, as the oracle has it.
type pairing struct {
	s *Space
	c []int
	r *big.Int
}

// TestScratchIsNotShared makes its spaces first, and then follows a call
// in each with a call in every other. So whatever one call leaves in pooled
// storage meets every other method, width and kind. The pools are those of the
// scan, of long binomials, of mixed radices, and of the searches and lists of
// bounded spaces.
func TestScratchIsNotShared(t *testing.T) {
	const most = math.MaxInt
	rng := oracle.Seeded(39)
	var pairings []pairing
	for _, m := range []model{
		plainModel(300, 140, Lex), plainModel(900, 600, Colex), plainModel(most, 120, Lex), plainModel(1e5, 40, Reverse),
		sizeRangeModel(400, 180, 200, Lex), dealModel(700, []int{300, 100}, Colex),
		boundedModel(repeat(40, 11), 266, Lex), boundedModel(repeat(100, 2), 5, Colex), boundedModel(repeat(70, 4), 265, Lex),
		boundedModel(append(repeat(90, 1), 0), 70, Lex), boundedModel(repeat(130, 4), 250, Colex|AsCounts), boundedModel(repeat(9000, 2), 7, Lex),
		boundedModel(append(repeat(5, most), 3), 150, AsCounts), boundedModel(append(repeat(40, most), 3), 150, Reverse),
		dealModel(300, repeat(300, 1), Reverse), productModel(productModel(plainModel(70, 35, Lex), plainModel(9, 1, Lex)), dealModel(200, []int{40, 1, 30}, Lex)),
		shuffledModel(productModel(plainModel(290, 150, Lex), boundedModel(repeat(170, 2), 170, Lex)), 1),
	} {
		c := must(m.s.UnrankBig(nil, oracle.RandomBelow(rng, m.count)))
		pairings = append(pairings, pairing{m.s, m.mix(c), m.rank(c)})
	}
	for _, sp := range oracle.Short([]spec{{4000, 2000, 0}}, []spec{{4000, 2000, 0}, {30000, 15000, 0}, {36000, 9000, 0}}) {
		s, c := sp.space(), sp.patterned(rng, 0)
		pairings = append(pairings, pairing{s, c, rankByScanning(sp.n, c, s.CountBig())})
	}

	results := make([][]int, len(pairings))
	check := func(i int) {
		p := pairings[i]
		if results[i] == nil || rng.IntN(2) == 0 {
			c := must(p.s.UnrankBig(nil, p.r))
			if results[i] != nil && !slices.Equal(c, results[i]) {
				t.Fatalf("%v: the combination at %s has changed", p.s, show(p.r))
			}
			results[i] = c
		}
		if r := must(p.s.RankBig(oneOf(rng, p.c, results[i]))); r.Cmp(p.r) != 0 {
			t.Fatalf("%v: the rank is %s, want %s", p.s, show(r), show(p.r))
		}
	}
	for i := range pairings {
		for j := range i {
			check(i)
			check(j)
		}
	}
}
