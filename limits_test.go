package combinadic_test

import (
	"iter"
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

// TestAdmitted fixes the edges of the limits. What is admitted here must stay admitted.
func TestAdmitted(t *testing.T) {
	type size struct {
		n, k int64
		o    Option
	}
	const maxInt = math.MaxInt64
	admitted := []size{
		{1e6, 500000, 0}, {1e6, 1e4, 0}, {1e9, 1000, 0}, {maxInt, 1000, 0}, {1e7, 1e7 - 2, 0}, {3, 1e7, Repetition},
		{1e7, 5e6, 0}, {5e6 + 1, 5e6, Repetition}, {2e7, 15191, 0}, {1e9, 12565, 0}, {1e8, 1e8 - 14142, 0}, {maxInt, 7523, 0}, {2e12, 1e4, 0},
		{1<<27 - 3, 1<<27 - 3, 0}, {5, maxInt, 0}, {0, maxInt, Repetition}, {maxInt, 7000, Repetition},
	}
	unlimited := []size{
		{maxInt, 1e6, 0}, {1e7 + 1, 5e6, 0}, {5e6 + 2, 5e6, Repetition},
		{2e7, 15192, 0}, {1e9, 12566, 0}, {1e8, 1e8 - 14143, 0}, {maxInt, 7524, 0},
	}
	refused := []size{{1e9, 5e8, 0}, {maxInt, maxInt / 2, 0}, {maxInt, maxInt, 0}, {2, maxInt, Repetition}, {1<<27 - 2, 1<<27 - 2, 0}}
	for needs, sizes := range [][]size{admitted, unlimited, refused} {
		for _, sz := range sizes {
			if max(sz.n, sz.k) > math.MaxInt {
				continue // on a 32-bit platform
			}
			for has, o := range []Option{sz.o, sz.o | Unlimited} {
				if _, err := New(int(sz.n), int(sz.k), o); has < needs {
					wantError(t, err, ErrLimit)
				} else if err != nil {
					t.Error(err)
				}
			}
		}
	}
}

func TestOtherLimits(t *testing.T) {
	s := MustNew(1e6, 1000)
	const most = (1<<30 - 24) / (24 + 8*1000)
	wantError(t, errOf(s.Sample(most+1, nil)), ErrLimit, "1 GiB", "!Unlimited")
	if !testing.Short() { // a stuck source stops an admitted sample at its first draw
		wantError(t, errOf(s.Sample(most, &script{math.MaxUint64})), ErrArgument)
	}

	half := MustNew(1<<26, 1<<26)
	must(NewProduct(half, MustNew(1<<26-3, 1<<26-3)))
	wantError(t, errOf(NewProduct(half, MustNew(1<<26-2, 1<<26-2))), ErrLimit, "1 GiB")

	wantError(t, errOf(BinomialBig(math.MaxInt, math.MaxInt/2)), ErrLimit, "bits")
	wantError(t, errOf(BinomialBig(1<<28+2, 1<<27+1)), ErrLimit, "268435458")
}

// allocated returns the bytes that f allocates.
func allocated(f func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func wantCheap(t *testing.T, name string, bytes uint64, f func()) {
	t.Helper()
	if got := allocated(f); got > bytes {
		t.Errorf("%s allocates %d bytes, want at most %d", name, got, bytes)
	}
}

func TestRefusalsAreCheap(t *testing.T) {
	absurd := new(big.Int).Lsh(big.NewInt(1), 1<<26)
	s := MustNew(1e6, 500000)
	product := must(NewProduct(MustNew(100, 50)))
	for name, refuse := range map[string]func() error{
		"work":       func() error { return errOf(Unrank(math.MaxInt, 1e6, 0)) },
		"memory":     func() error { return errOf(New(1e9, 5e8)) },
		"sample":     func() error { return errOf(s.Sample(1e6, nil)) },
		"rank":       func() error { return errOf(s.UnrankBig(nil, absurd)) },
		"word rank":  func() error { return errOf(UnrankBig(49, 6, absurd)) },
		"range":      func() error { return errOf(s.RangeBig(nil, absurd, absurd)) },
		"of product": func() error { return errOf(product.UnrankBig(nil, absurd)) },
	} {
		var err error
		if n := allocated(func() { err = refuse() }); err == nil || n > 1<<14 {
			t.Errorf("%s: allocated %d bytes and returned %v", name, n, err)
		}
	}
}

func TestTablesStayWithinBudget(t *testing.T) {
	var most uint64
	for _, k := range []int{3, 4, 6, 9, 20, 33, 60, 130, 200} {
		for m := 10; m < 1e6; m += m / oracle.Short(2, 8) {
			var s *Space
			n := allocated(func() { s = MustNew(m+k, k, Unlimited) })
			if most = max(most, n); n > 1<<20 {
				t.Errorf("%v allocates %d bytes", s, n)
			}
		}
	}
	if most < 1<<19 {
		t.Errorf("the largest table tried has only %d bytes", most)
	}
}

// TestKindsStayWithinBudget allows a little for the count and the Space itself.
func TestKindsStayWithinBudget(t *testing.T) {
	for size := 12; size < 1e5; size += oracle.Short(20*size, size/4) {
		for _, space := range []func() (*Space, error){
			func() (*Space, error) { return New(5, size, Repetition, AsCounts) },
			func() (*Space, error) { return New(size, 3, Repetition, AsCounts) },
			func() (*Space, error) { return NewBounded(repeat(4, size), 2*size, AsCounts) },
			func() (*Space, error) { return NewBounded(repeat(20, size/100+1), size/10, AsCounts) },
			func() (*Space, error) { return NewSizeRange(size, 0, min(size, 5000)) },
			func() (*Space, error) { return NewDeal(size, repeat(4, 3)) },
		} {
			var s *Space
			kept := keptBy(func() *Space {
				s = must(space())
				must(s.UnrankBig(nil, new(big.Int).Rsh(s.CountBig(), 1)))
				return s
			})
			if kept > 1<<20+1<<14 {
				t.Errorf("%v keeps %d bytes", s, kept)
			}
		}
	}
}

// keptBy returns the bytes that stay in use for the result of f.
func keptBy(f func() *Space) int {
	inUse := func() int {
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC() // a sync.Pool outlives the first
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)
	}
	before, result := inUse(), f()
	defer runtime.KeepAlive(result)
	return inUse() - before
}

func wantAllocs(t *testing.T, name string, s *Space, want float64, f func()) {
	t.Helper()
	if got := testing.AllocsPerRun(20, f); got > want {
		t.Errorf("%v: %s allocates %v times, want %v", s, name, got, want)
	}
}

func TestWordCallsDoNotAllocate(t *testing.T) {
	rng := oracle.Seeded(19)
	for _, size := range [][2]int{{49, 6}, {44, 20}, {1e6, 3}, {1e9, 2}, {5, 64}, {70, 64}, {1000, 997}, {3, 5000}} {
		for _, o := range conventions {
			sp := spec{size[0], size[1], o}
			if count := sp.count(); !count.IsUint64() || count.Sign() == 0 {
				continue
			}
			s, buf, c := sp.space(), make([]int, sp.k), sp.patterned(rng, 0)
			r := must(s.Rank(c))
			if sp.k <= 64 {
				c = oracle.Shuffled(rng, c)
			}
			wantAllocs(t, "Space.Rank", s, 0, func() { must(s.Rank(c)) })
			wantAllocs(t, "Space.Unrank", s, 0, func() { must(s.Unrank(buf, r)) })
			wantAllocs(t, "Rank", s, 0, func() { must(Rank(sp.n, sp.k, c, o)) })
			wantAllocs(t, "Unrank", s, 1, func() { must(Unrank(sp.n, sp.k, r, o)) })
			wantAllocs(t, "Random", s, 0, func() { must(s.Random(buf, nil)) })
			wantAllocs(t, "Next", s, 0, func() { must(s.Next(buf)) })
		}
	}

	s, buf := MustNew(20, 4), make([]int, 8)
	p, seq := must(NewProduct(s, s)), must(s.Range(buf, 0, 4000))
	wantAllocs(t, "masks", s, 0, func() { must(s.RankMask(must(s.UnrankMask(77)))) })
	wantAllocs(t, "Product", s, 0, func() { must(p.Rank(must(p.Unrank(buf, 123456)))) })
	wantAllocs(t, "8845 steps", s, 8, func() { // two cursors, and in Go 1.23 the iterator and the loop bodies
		for range s.Walk(buf) {
		}
		for range seq {
		}
	})
	s = MustNew(math.MaxInt, 4, Colex)
	wantAllocs(t, "a small rank", s, 0, func() { must(s.Rank(must(s.Unrank(buf, 123456)))) })
}

func TestJustPast64BitsAllocatesOnlyTheResult(t *testing.T) {
	for _, size := range [][2]int{{511, 9}, {1e6, 5}, {100, 50}, {511, 502}} {
		for _, order := range orders {
			sp := spec{size[0], size[1], order}
			s, buf, c := sp.space(), make([]int, sp.k), sp.patterned(oracle.Seeded(20), 0)
			r := sp.rank(c)
			wantAllocs(t, "RankBig", s, 1, func() { must(s.RankBig(c)) })
			wantAllocs(t, "UnrankBig", s, 0, func() { must(s.UnrankBig(buf, r)) })
		}
	}
}

func TestKindsDoNotAllocate(t *testing.T) {
	if raceEnabled() {
		t.Skip("the race detector makes sync.Pool drop its storage")
	}
	for _, o := range oracle.Short(orders[:1], orders) {
		for _, m := range wordModels(o) {
			s, buf := m.s, make([]int, m.s.Width())
			c := must(s.Random(nil, rand.NewPCG(1, 2)))
			r := must(s.Rank(c))
			if len(c) <= 64 {
				c = m.mix(c)
			}
			wantAllocs(t, "Rank", s, 0, func() { must(s.Rank(c)) })
			wantAllocs(t, "Unrank", s, 0, func() { must(s.Unrank(buf, r)) })
			if !m.ragged {
				wantAllocs(t, "Next", s, 0, func() { must(s.Next(buf)) })
			}
			wantStepsFree(t, "Walk", s, s.Walk(buf), 3000)
			wantStepsFree(t, "Shuffle", s, s.Shuffle(buf, 1), 20)
		}
	}
	counts := []int{2, 0, 7}
	wantAllocs(t, "the one-call Rank", nil, 0, func() { must(Rank(3, 9, counts, Repetition, AsCounts)) })
}

// TestCursorsStaySmall holds the start of a walk to the storage that docs/limits.md gives.
func TestCursorsStaySmall(t *testing.T) {
	const n = 1 << 14
	for s, results := range map[*Space]uint64{
		MustNew(n, n-2): 0, MustNew(n, 3, AsCounts): 3, MustNew(n, 3, Repetition, AsCounts): 0, must(NewSizeRange(n, 0, 2, AsCounts)): 3,
		must(NewBounded(repeat(n, 2), 3, AsCounts)): 0, must(NewBounded([]int{n, 5, n / 2}, n)): 0,
		must(NewDeal(n, []int{1, n - 1})): 8, must(NewDeal(n, []int{n - 2, 1})): 8, must(NewDeal(1e9, repeat(n, 1))): 8,
		must(NewProduct(MustNew(n, n-1), MustNew(n, 1, AsCounts))).Space(): 4,
	} {
		seq := s.Walk(make([]int, s.Width()))
		wantCheap(t, "starting a walk of "+s.String(), results*8*uint64(s.Width())+1<<12, func() { take(seq, 1) })
	}
}

// wantStepsFree checks that the steps of seq do not allocate, and that in a small space its start does so only a few times.
func wantStepsFree(t *testing.T, name string, s *Space, seq iter.Seq[[]int], steps int) {
	t.Helper()
	start := testing.AllocsPerRun(3, func() { take(seq, 1) })
	if all := testing.AllocsPerRun(3, func() { take(seq, steps) }); start > 30 && errOf(s.Count()) == nil || all > start {
		t.Errorf("%v: %s allocates %v times to start, and %v times in %d steps", s, name, start, all, steps)
	}
}

func take(seq iter.Seq[[]int], steps int) { seq(func([]int) bool { steps--; return steps > 0 }) }

func raceEnabled() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}

// TestSlicesStayOnTheStack would fail if a combination went through an interface.
func TestSlicesStayOnTheStack(t *testing.T) {
	s := MustNew(49, 3)
	p := must(NewPool([]int{7, 8, 9, 10}, 3))
	wantAllocs(t, "a call on a local array", s, 0, func() {
		var c [3]int
		must(s.Next(must(s.Unrank(c[:], must(s.Rank([]int{9, 1, 4}))))))
		must(p.Rank(must(p.Unrank(c[:], 2))))
		must(p.Items(c[:], []int{0, 1, 3}))
	})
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

// TestEdgeOfEveryLimit fixes the largest size that each rule admits.
// TestAdmitted has the rules of New, and TestCostlyEdges those too costly to reach.
func TestEdgeOfEveryLimit(t *testing.T) {
	const longest = 1<<27 - 3
	for name, edge := range map[string]struct {
		largest int
		build   func(x int) (*Space, error)
	}{
		"counts":                   {longest, func(n int) (*Space, error) { return New(n, 1, AsCounts) }},
		"bounded elements":         {longest, func(k int) (*Space, error) { return NewBounded([]int{1, math.MaxInt - 1}, k) }},
		"the longest size":         {longest, func(k int) (*Space, error) { return NewSizeRange(1, 0, k, Repetition) }},
		"the steps of a size":      {5000001, func(k int) (*Space, error) { return NewSizeRange(5e6, 0, k, Repetition) }},
		"the terms of a size":      {12565, func(k int) (*Space, error) { return NewSizeRange(1e9, k-1, k) }},
		"the sum of sizes":         {105409, func(k int) (*Space, error) { return NewSizeRange(1e7, 0, k) }},
		"the elements dealt":       {1 << 24, func(k int) (*Space, error) { return NewDeal(k, []int{k - 1, 1}, Unlimited) }},
		"the steps of a deal":      {5500000, func(n int) (*Space, error) { return NewDeal(n, repeat(2, 1e6)) }},
		"the terms of a deal":      {6123, func(k int) (*Space, error) { return NewDeal(1e9, repeat(4, k)) }},
		"the rank of a deal":       {57852, func(g int) (*Space, error) { return NewDeal(2e9, repeat(g, 20)) }},
		"an unlimited deal's rank": {2917, func(g int) (*Space, error) { return NewDeal(2e9, repeat(g, 1000), Unlimited) }},
	} {
		if _, err := edge.build(edge.largest); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		t.Run(name, func(t *testing.T) { wantError(t, errOf(edge.build(edge.largest+1)), ErrLimit) })
	}
}
