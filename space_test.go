package combinadic_test

import (
	"fmt"
	"math/big"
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

// TestSharing is for the race detector: the first use of each value is concurrent.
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

// keepsRanks reports whether every rank of old stands for the same combination in grown.
// Counts may gain zeros at their end.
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

// TestFinalizersRun uses each value first, so that whatever it computes on demand is there too.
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
