package combinadic_test

import (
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
		if !equalAll(collect(seq, 1), all[:min(1, len(all))]) || !equalAll(slices.Collect(seq), all) {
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

func TestPoolBufMayOverlap(t *testing.T) {
	p := must(NewPool([]int{3, 2, 1, 0}, 3))
	for shift := range 3 {
		buf := []int{9, 2, 0, 1, 9}
		if got := must(p.Items(buf[shift:], buf[1:4])); !slices.Equal(got, []int{3, 2, 1}) || &got[0] != &buf[shift] {
			t.Errorf("Items = %v", got)
		}
		buf = []int{9, 2, 0, 1, 9}
		if got := must(p.Indices(buf[shift:], buf[1:4])); !slices.Equal(got, []int{1, 2, 3}) || &got[0] != &buf[shift] {
			t.Errorf("Indices = %v", got)
		}
	}
}

func TestPoolErrors(t *testing.T) {
	type box struct{ content any }
	wantError(t, errOf(NewPool([]string{"a", "twice", "twice"}, 1)), ErrArgument, "twice", "1 and 2")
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
	wantError(t, errOf(p.Unrank(nil, 0)), ErrRange, "remove OneBasedRanks")
	wantError(t, errOf(p.UnrankBig(nil, big.NewInt(4))), ErrRange, "1..3")
	if !slices.Equal(buf, []int{7, 7}) {
		t.Errorf("an error changed buf to %v", buf)
	}
}
