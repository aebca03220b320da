package combinadic_test

import (
	"cmp"
	"math/big"
	"slices"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

// This file tests the advice that the manual gives without a runnable example.

// keepsRanks reports whether every rank of old stands for the same combination in grown.
// Counts may gain zeros at their end.
func keepsRanks(old, grown *Space, o Option) bool {
	for i, c := range slices.Collect(old.All()) {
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

// TestGonumPermutations holds the product of docs/migrating.md to gonum's order:
// by the set of elements, and within a set in dictionary order.
func TestGonumPermutations(t *testing.T) {
	sorted := func(p []int) []int { return slices.Sorted(slices.Values(p)) }
	for n := range oracle.Short(6, 8) {
		for k := 1; k <= n; k++ {
			want := oracle.Deal{Spec: oracle.Spec{N: n}, Sizes: repeat(k, 1)}.Enumerate()
			slices.SortFunc(want, func(a, b []int) int {
				return cmp.Or(slices.Compare(sorted(a), sorted(b)), slices.Compare(a, b))
			})
			var got [][]int
			for c := range must(NewProduct(MustNew(n, k), must(NewDeal(k, repeat(k, 1))))).Space().All() {
				p := make([]int, k)
				for j := range p {
					p[j] = c[c[k+j]]
				}
				got = append(got, p)
			}
			if !equalAll(got, want) {
				t.Fatalf("%d of %d: the permutations are %v, want %v", k, n, got, want)
			}
		}
	}
}

func TestProductOfNoParts(t *testing.T) {
	wantError(t, errOf(NewProduct()), ErrArgument, "0 parts")
	got := slices.Collect(must(WalkItems[string](new(Product).Space(), nil, nil)))
	if len(got) != 1 || len(got[0]) != 0 {
		t.Errorf("the zero Product gives %q, want one empty result", got)
	}
}
