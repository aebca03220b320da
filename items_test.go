package combinadic_test

import (
	"fmt"
	"iter"
	"math"
	"math/big"
	"slices"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

// recursiveCombinations is the definition: those with the first item, and then those without.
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

// TestCombinationsOwnership has loops that the compiler inlines, as a caller's are.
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

// TestKeptSlicesHaveNoSpareCapacity has items of one byte, for which the allocator rounds up the most.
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
