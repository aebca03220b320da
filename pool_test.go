package combinadic_test

import (
	"fmt"
	"iter"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

func TestPoolAgainstEnumeration(t *testing.T) {
	rng, names := oracle.Seeded(15), strings.Fields("zulu alfa mike echo xray")
	for _, sp := range smallSpecs(oracle.Short(3, 5)) {
		items := slices.Clone(names[:sp.n])
		p := must(NewPool(items, sp.k, sp.o))
		clear(items) // the pool has its own
		var all [][]string
		for i, c := range (spec{sp.n, sp.k, sp.o &^ OneBasedElements}).enumerate() {
			want := []string{}
			for _, at := range c {
				want = append(want, names[at])
			}
			all = append(all, want)
			r, mixed := uint64(i+sp.one(OneBasedRanks)), oracle.Shuffled(rng, want)
			got := [][]string{must(p.Unrank(nil, r)), must(p.UnrankBig(nil, bigUint(r))), must(p.Items(nil, oracle.Shuffled(rng, c)))}
			if !equalAll(got, [][]string{want, want, want}) || must(p.Rank(mixed)) != r || must(p.RankBig(mixed)).Uint64() != r ||
				!equalAll([][]int{must(p.Indices(nil, mixed)), must(p.Space().Unrank(nil, r))}, [][]int{c, c}) {
				t.Fatalf("%v: %v is not paired with %d", sp, want, r)
			}
		}
		seq := p.All()
		if !equalAll(collect(seq, 1), all[:min(1, len(all))]) || !equalAll(listOf(seq), all) {
			t.Fatalf("%v: wrong walk", sp)
		}
	}
}

func TestBigPool(t *testing.T) {
	sp, rng := spec{200, 100, Colex}, oracle.Seeded(16)
	items := rng.Perm(sp.n)
	p, c := must(NewPool(items, sp.k, sp.o)), sp.patterned(rng, 0)
	var want []int
	for _, at := range c {
		want = append(want, items[at])
	}
	if r := sp.rank(c); must(p.RankBig(want)).Cmp(r) != 0 || !slices.Equal(must(p.UnrankBig(nil, r)), want) {
		t.Errorf("%v is not paired with %d", want, r)
	}
	wantError(t, errOf(p.Rank(want)), ErrOverflow, "RankBig")
}

func TestPoolErrors(t *testing.T) {
	type box struct{ content any }
	wantError(t, errOf(NewPool([]string{"a", "twice", "twice"}, 1)), ErrArgument, "twice", "1 and 2", "interchangeable", "by position", "WalkItems")
	wantError(t, errOf(NewPool([]float64{1, math.NaN()}, 1)), ErrArgument, "NaN")
	wantError(t, errOf(NewPool([]any{[]int{1}}, 1)), ErrArgument, "[]int", "hashable")
	wantError(t, errOf(NewPool([]box{{1}, {map[int]int{}}}, 1)), ErrArgument, "item 1", "hashable")
	wantError(t, errOf(NewPool([]int{1}, -1)), ErrArgument, "-1")
	wantError(t, errOf(NewPool([]int{1, 2}, math.MaxInt, Repetition)), ErrLimit)

	p, buf := must(NewPool([]any{"a", "b", 3}, 2, OneBased)), []int{7, 7}
	wantError(t, errOf(p.Rank([]any{"a"})), ErrCombination, "1", "2")
	wantError(t, errOf(p.Rank([]any{"a", "nowhere"})), ErrCombination, "nowhere")
	wantError(t, errOf(p.Rank([]any{"a", strings.Repeat("long", 1000)})), ErrCombination, "longlong...")
	wantError(t, errOf(p.RankBig([]any{"b", "b"})), ErrCombination, "item b", "Repetition")
	wantError(t, errOf(p.Indices(buf, []any{"a", []int{}})), ErrCombination, "[]int")
	wantError(t, errOf(p.Items(nil, []int{0, 3})), ErrCombination, "3", "0..2", "!OneBasedElements")
	wantError(t, errOf(p.Unrank(nil, 0)), ErrRange, "!OneBased")
	wantError(t, errOf(p.UnrankBig(nil, big.NewInt(4))), ErrRange, "1..3")
	if !slices.Equal(buf, []int{7, 7}) {
		t.Errorf("an error changed buf to %v", buf)
	}
}

type card uint8

func (c card) String() string { return []string{"A♠", "K♠", "Q♠"}[c] }

func TestPoolsNameTheirItems(t *testing.T) {
	cards, tiles := must(NewPool([]card{0, 1}, 2)), must(NewBoundedPool([]rune("QUIZ"), 2))
	wantError(t, errOf(cards.Rank([]card{0, 2})), ErrCombination, "item Q♠ is not among the 2")
	wantError(t, errOf(cards.Rank([]card{1, 1})), ErrCombination, "item K♠ appears")
	wantError(t, errOf(cards.Rank([]card{0, 50})), ErrCombination, "item 50 is not") // its String panics
	wantError(t, errOf(NewPool([]card{50, 50}, 1)), ErrArgument, "both 50")
	wantError(t, errOf(tiles.Rank([]rune("ZZ"))), ErrCombination, "item 'Z' (90) has a count of 2")
}

type node struct {
	links map[string]any
	data  []int
}

func (*node) String() string { panic("read through a pointer") }

func TestPoolMessagesAreCheap(t *testing.T) {
	cyclic := &node{links: map[string]any{}, data: make([]int, 1e6)}
	cyclic.links["self"] = cyclic.links
	long, array := strings.Repeat("x", 1e6), any([1e6]byte{})
	nodes, mixed := must(NewPool([]*node{cyclic, {}}, 2)), must(NewPool([]any{1, long}, 1))
	arrays, stranger := must(NewPool(make([][1e5]byte, 1), 1)), [][1e5]byte{{1}}
	wantCheap(t, "naming an item", 1<<15, func() {
		wantError(t, errOf(nodes.Rank([]*node{cyclic, {links: cyclic.links}})), ErrCombination, "node)(0x", "not among")
		wantError(t, errOf(nodes.Indices(nil, []*node{cyclic, cyclic})), ErrCombination, "node)(0x", "more than once")
		wantError(t, errOf(NewPool([]*node{cyclic, cyclic}, 1)), ErrArgument, "0 and 1")
		wantError(t, errOf(NewPool([]string{long, long}, 1)), ErrArgument, "xxx...")
		wantError(t, errOf(mixed.RankBig([]any{array})), ErrCombination, "[0 0 0")
		wantError(t, errOf(mixed.Rank([]any{cyclic.links})), ErrCombination, "unhashable", "map[string]")
		wantError(t, errOf(arrays.Rank(stranger)), ErrCombination, "[100000]uint8")
	})
}

func TestNewPoolChecksFirst(t *testing.T) {
	repeats, distinct := make([]byte, 3e7), oracle.Seeded(1).Perm(1e5)
	wantCheap(t, "a refused pool", 1<<14, func() {
		wantError(t, errOf(NewPool(repeats, 1)), ErrArgument, "0 and 1")
		wantError(t, errOf(NewPool(repeats, 1e7)), ErrLimit)
		wantError(t, errOf(NewPool(distinct, -1)), ErrArgument, "k is -1")
		wantError(t, errOf(NewPool(distinct, 1, Lex, Colex)), ErrArgument, "Colex")
		wantError(t, errOf(NewPool(distinct, 1<<28, Repetition)), ErrLimit)
	})
}

func TestPoolResultLimit(t *testing.T) {
	type page [1024]byte
	const k = 1 << 20 // which with the slice itself is just too many
	p, c := must(NewPool([]page{{0}, {1}}, k, Repetition)), make([]int, k)
	wantCheap(t, "a refused result", 1<<15, func() {
		wantError(t, errOf(p.Unrank(nil, 0)), ErrLimit, "1024 bytes", "1 GiB")
		wantError(t, errOf(p.UnrankBig(make([]page, 1), big.NewInt(k))), ErrLimit)
		wantError(t, errOf(p.Items(nil, c)), ErrLimit)
		wantError(t, errOf(p.Unrank(nil, k+1)), ErrRange)
		wantError(t, errOf(p.UnrankBig(nil, big.NewInt(k+1))), ErrRange)
		wantError(t, errOf(p.UnrankBig(nil, nil)), ErrArgument)
		wantError(t, errOf(p.Items(nil, c[1:])), ErrCombination)
		for range p.All() {
			t.Fatal("All yields a result past the limit")
		}
	})
	if got := must(p.Space().Rank(c)); got != 0 {
		t.Errorf("the space ranks its first combination %d", got)
	}
}

// TestPoolResultLimitAmongSizes has a limit that only some sizes pass. A walk
// without a buf ends before the first of those.
func TestPoolResultLimitAmongSizes(t *testing.T) {
	for _, o := range orders {
		for limit := range 5 {
			m := sizeRangeModel(4, 1, 4, o)
			p, all := must(PoolOf(indices(4), m.s)), m.enumerate()
			LowerResultLimit(p, limit)
			want := all
			for r, c := range slices.Backward(all) {
				if _, err := p.Unrank(nil, uint64(r)); len(c) > limit {
					wantError(t, err, ErrLimit)
					want = all[:r]
				} else if err != nil {
					t.Fatalf("%v with a limit of %d: %v", p, limit, err)
				}
			}
			if got := listOf(p.All()); !equalAll(got, want) {
				t.Errorf("%v with a limit of %d: All gives %v, want %v", p, limit, got, want)
			}
			if got := collect(p.Walk(make([]int, 4)), -1); !equalAll(got, all) {
				t.Errorf("%v with a limit of %d: a buffered walk gives %v, want %v", p, limit, got, all)
			}
		}
	}
}

func TestPoolOf(t *testing.T) {
	names := strings.Fields("zulu alfa mike echo")
	for _, m := range []model{plainModel(4, 2, Colex), boundedModel([]int{2, 0, 1, 3}, 3, Reverse), sizeRangeModel(4, 1, 3, OneBasedRanks), dealModel(4, []int{2, 1}, 0), sizeRangeModel(4, 5, 6, 0)} {
		p := must(PoolOf(names, m.s))
		named := func(c []int) []string {
			items := []string{}
			for _, at := range c {
				items = append(items, names[at])
			}
			return items
		}
		var all [][]string
		for i, c := range m.enumerate() {
			r, want, short := uint64(m.first+i), named(c), make([]string, m.s.Width()-1)
			all = append(all, want)
			got := [][]string{must(p.Unrank(short, r)), must(p.UnrankBig(nil, bigUint(r))), must(p.Items(nil, m.mix(c)))}
			if !equalAll(got, [][]string{want, want, want}) || short[0] != "" || must(p.Rank(named(m.mix(c)))) != r || !slices.Equal(must(p.Indices(nil, named(m.mix(c)))), c) {
				t.Fatalf("%v: %v is not paired with %d", m.s, want, r)
			}
		}
		if !equalAll(listOf(p.All()), all) || p.Space().String() != m.s.String() {
			t.Errorf("%v: wrong walk or space", m.s)
		}
		wantError(t, errOf(p.Rank(slices.Repeat(names, 2))), ErrCombination, "8")
	}

	deal := must(NewDeal(4, []int{1, 2}))
	wantError(t, errOf(must(PoolOf(names, deal)).Rank([]string{"mike", "echo", "mike"})), ErrCombination, "item mike", "group 0", "group 1")
	wantError(t, errOf(deal.Rank([]int{2, 1, 4})), ErrCombination, "add OneBasedElements")
	for _, s := range []*Space{must(PoolOf(names, deal)).Space(), must(NewProduct(must(PoolOf(names, deal)).Space())).Space(), must(NewBoundedPool(names, 3)).Space()} {
		wantError(t, errOf(s.Rank([]int{2, 1, 4})), ErrCombination, "4 is outside", "!OneBasedElements")
	}
	wantError(t, errOf(PoolOf(names, nil)), ErrArgument, "nil")
	wantError(t, errOf(PoolOf(names[:3], deal)), ErrArgument, "3 items", "want 4")
	wantError(t, errOf(PoolOf([]int{1, 2, 3, 1}, deal)), ErrArgument, "0 and 3")
	wantError(t, errOf(PoolOf(names, MustNew(4, 2, OneBased))), ErrArgument, "OneBasedElements")
	wantError(t, errOf(PoolOf(names, MustNew(4, 2, AsCounts))), ErrArgument, "AsCounts")
	wantError(t, errOf(PoolOf(names, must(NewProduct(deal)).Space())), ErrArgument, "product")

	// Only the results that are too large are refused.
	pages := must(PoolOf(make([][1024]byte, 1), must(NewSizeRange(1, 0, 1<<20, Repetition))))
	wantError(t, errOf(pages.Unrank(nil, 1<<20)), ErrLimit)
	if got := len(must(pages.Unrank(nil, 3))); got != 3 {
		t.Errorf("rank 3 has %d items", got)
	}
}

func TestBoundedPool(t *testing.T) {
	p := must(NewBoundedPool([]rune("mississippi"), 4, Colex, OneBased))
	for i, c := range boundedModel([]int{1, 4, 4, 2}, 4, Colex).enumerate() {
		want := must(p.Items(nil, c))
		if want[0] != rune("misp"[c[0]]) || must(p.Rank(oracle.Shuffled(oracle.Seeded(1), want))) != uint64(i+1) || !slices.Equal(must(p.Unrank(nil, uint64(i+1))), want) {
			t.Errorf("%c is not paired with %d", want, i+1)
		}
	}
	long := make([]byte, 1e6)
	wantCheap(t, "a long list of one item", 1<<14, func() { checkCount(t, must(NewBoundedPool(long, 3)).Space(), big.NewInt(1)) })
}

// recursiveCombinations is the definition: those with the first item, and then
// those without.
func recursiveCombinations[T any](items []T, k int) (all [][]T) {
	switch {
	case k == 0:
		return [][]T{{}}
	case k < 0 || k > len(items):
		return nil
	}
	for _, rest := range recursiveCombinations(items[1:], k-1) {
		all = append(all, append([]T{items[0]}, rest...))
	}
	return append(all, recursiveCombinations(items[1:], k)...)
}

func TestCombinations(t *testing.T) {
	for _, n := range []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 16, 17, 18, 19, 70} {
		items, letters := indices(n), []byte("aabacbbaaa")[:min(n, 10)]
		for k := -2; k <= n+2; k++ {
			if 3 < k && k < n-3 && n > 9 {
				continue
			}
			seq, want := Combinations(items, k), recursiveCombinations(items, k)
			if !equalAll(listOf(seq), want) || k >= 0 && !equalAll(listOf(MustNew(n, k).All()), want) {
				t.Fatalf("%d of %d gives %v, want %v", k, n, listOf(seq), want)
			}
			for stop := 1; stop <= min(len(want), 5); stop++ { // the iterator starts afresh after each
				if got := collect(seq, stop); !equalAll(got, want[:stop]) {
					t.Fatalf("%d of %d starts with %v", k, n, got)
				}
			}
			if got := listOf(Combinations(letters, k)); !equalAll(got, recursiveCombinations(letters, k)) {
				t.Fatalf("%d of %s gives %s", k, letters, got)
			}
		}
	}
	for _, k := range []int{math.MinInt, math.MaxInt} {
		if got := listOf(Combinations(indices(3), k)); got != nil {
			t.Errorf("%d of 3 gives %v", k, got)
		}
	}
	if got := listOf(Combinations([]string(nil), 0)); !equalAll(got, [][]string{{}}) {
		t.Errorf("0 of nil gives %#v", got)
	}
	if got := collect(Combinations(make([]struct{}, math.MaxInt), 2), 3); len(got) != 3 {
		t.Errorf("2 of MaxInt starts with %v", got)
	}
	uncomparable := [][]int{{1}, nil, {1}, {2, 3}}
	if got, want := fmt.Sprint(listOf(Combinations(uncomparable, 2))), fmt.Sprint(recursiveCombinations(uncomparable, 2)); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// TestCombinationsOwnership has loops that the compiler inlines, as a
// caller's are.
func TestCombinationsOwnership(t *testing.T) {
	items, want := indices(6), recursiveCombinations(indices(6), 3)
	var kept [][]int
	for c := range Combinations(items, 3) {
		kept = append(kept, c)
	}
	for _, c := range kept {
		_ = append(c, -1) // must not reach another result
	}
	if !equalAll(kept, want) {
		t.Errorf("the kept results are %v", kept)
	}

	var before []int
	i, seq := 0, Combinations(items, 3)
	for c := range seq {
		if !equalAll(listOf(seq), want) || !slices.Equal(c, want[i]) || i > 0 && !slices.Equal(before, repeat(3, -i)) {
			t.Fatalf("step %d gives %v after %v", i, c, before)
		}
		i++
		before = append(c[:0], -i, -i, -i)
	}
	if i != len(want) || !slices.Equal(items, indices(6)) {
		t.Errorf("%d steps leave the items as %v", i, items)
	}

	kept = nil
	for c := range Combinations(items[:3], 2) { // which reads items as it goes
		kept = append(kept, c)
		items[0]--
	}
	if !equalAll(kept, [][]int{{0, 1}, {-1, 2}, {1, 2}}) {
		t.Errorf("changing items gives %v", kept)
	}
}

// TestKeptSlicesHaveNoSpareCapacity has items of one byte, for which the
// allocator rounds up the most.
func TestKeptSlicesHaveNoSpareCapacity(t *testing.T) {
	t.Parallel()
	for k := range 19 {
		wantNoSpare(t, "Combinations", nil, Combinations(make([]byte, 19), k))
	}
	for _, m := range slices.Concat(wordModels(Lex), bigModels(Reverse), []model{plainModel(2, 2, 0), sizeRangeModel(5, 0, 5, Reverse)}) {
		s, short := m.s, make([]int, m.s.Width()-1)
		for name, seq := range map[string]iter.Seq[[]int]{
			"All":      s.All(),
			"Walk":     s.Walk(short),
			"Shuffle":  s.Shuffle(nil, 1),
			"Range":    withoutRanks(must(s.Range(nil, 0, 1))),
			"RangeBig": must(s.RangeBig(short, new(big.Int).Rsh(m.count, 1), m.count)),
			"Sample":   slices.Values(must(s.Sample(min(3, m.count.BitLen()), oracle.Seeded(1)))),
		} {
			wantNoSpare(t, name, s, seq)
		}
		if s.N() > 256 {
			continue
		}
		items := make([]byte, s.N())
		for i := range items {
			items[i] = byte(i)
		}
		if seq, err := WalkItems(s, items, nil); err == nil {
			wantNoSpare(t, "WalkItems", s, seq)
		}
		if p, err := PoolOf(items, s); err == nil {
			wantNoSpare(t, "Pool.All", s, p.All())
		}
	}
}

func wantNoSpare[T any](t *testing.T, name string, s *Space, seq iter.Seq[[]T]) {
	t.Helper()
	steps := 0
	for c := range seq {
		if cap(c) != len(c) {
			t.Fatalf("%v: step %d of %s has a length of %d and a capacity of %d", s, steps, name, len(c), cap(c))
		}
		if steps++; steps == 20 {
			break
		}
	}
}

func TestWalkItems(t *testing.T) {
	pairs := must(NewProduct(MustNew(2, 1), MustNew(2, 1))).Space()
	for want, seq := range map[string]iter.Seq[[]string]{
		"[[a a] [a b] [a b]]":       must(WalkItems(MustNew(3, 2), []string{"a", "a", "b"}, nil)),
		"[[x x] [x y] [y x] [y y]]": must(WalkItems(pairs, []string{"x", "y"}, nil)),
		"[[x y] [y] [x] []]":        must(WalkItems(must(NewSizeRange(2, 0, 2, Reverse)), []string{"x", "y"}, make([]string, 1))),
		"[]":                        must(WalkItems(MustNew(1, math.MaxInt), []string{"x"}, nil)),
		"[[]]":                      new(Pool[string]).Walk(nil),
	} {
		if got := fmt.Sprint(listOf(seq)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	s := MustNew(30, 4)
	two, nested := []func(){nil, nil}, must(NewProduct(pairs, must(NewProduct(MustNew(2, 0, OneBasedElements))).Space())).Space()
	wantError(t, errOf(WalkItems(nil, two, nil)), ErrArgument, "nil")
	wantError(t, errOf(WalkItems(s, two, nil)), ErrArgument, "2 items", "want 30")
	wantError(t, errOf(WalkItems(MustNew(2, 1, AsCounts), two, nil)), ErrArgument, "AsCounts")
	wantError(t, errOf(WalkItems(nested, two, nil)), ErrArgument, "OneBasedElements")
	pages := make([][1024]byte, 1)
	wantError(t, errOf(WalkItems(must(NewSizeRange(1, 0, 1<<20, Repetition)), pages, nil)), ErrLimit, "1024 bytes")
	for range must(PoolOf(pages, must(NewSizeRange(1, 0, 1<<20, Repetition, Reverse)))).All() {
		t.Fatal("a walk starts with a result past the limit")
	}
	must(WalkItems(MustNew(1, 1<<20-1, Repetition), pages, nil))
}
