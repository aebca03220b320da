//go:build compiler && !race

// The tests here hold the allocations and the memory that the manual promises.
// Those depend on the compiler, the runtime and math/big, so only .ci/run asks
// for them, with the build tag, on each version of Go that the manual names.
// The race detector is ruled out, as it makes a sync.Pool drop its storage.

package combinadic_test

import (
	"go/build"
	"iter"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

func init() { checksMemory = true }

// keptBy returns the bytes that stay in use for the result of f.
func keptBy[T any](f func() *T) int {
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

// wantAllocs checks that f allocates no more often than most.
func wantAllocs(t *testing.T, name string, s *Space, most float64, f func()) {
	t.Helper()
	if got := testing.AllocsPerRun(20, f); got > most {
		t.Errorf("%v: %s allocates %v times, want at most %v", s, name, got, most)
	}
}

// wantStepsFree checks that the steps of seq do not allocate, and that in a
// small space its start does so only a few times.
func wantStepsFree(t *testing.T, name string, s *Space, seq iter.Seq[[]int], steps int) {
	t.Helper()
	start := testing.AllocsPerRun(3, func() { take(seq, 1) })
	if all := testing.AllocsPerRun(3, func() { take(seq, steps) }); start > 30 && errOf(s.Count()) == nil || all > start {
		t.Errorf("%v: %s allocates %v times to start, and %v times in %d steps", s, name, start, all, steps)
	}
}

func take(seq iter.Seq[[]int], steps int) { seq(func([]int) bool { steps--; return steps > 0 }) }

// leastAllocated is allocated for a tight bound. It tries again, as the runtime
// sometimes allocates a few KB of its own.
func leastAllocated(f func()) uint64 { return min(allocated(f), allocated(f), allocated(f)) }

// goAtLeast reports whether the toolchain is the given release or a later one.
func goAtLeast(release string) bool { return slices.Contains(build.Default.ReleaseTags, release) }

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
	s, buf = MustNew(63, 31), make([]int, 31)
	wantAllocs(t, "a dense space", s, 0, func() { must(s.Unrank(buf, must(s.RankMask(must(s.UnrankMask(1e17)))))) })
	s = MustNew(math.MaxInt, 4, Colex)
	wantAllocs(t, "a small rank", s, 0, func() { must(s.Rank(must(s.Unrank(buf, 123456)))) })
}

func TestJustPast64BitsAllocatesOnlyTheResult(t *testing.T) {
	for _, size := range [][2]int{{511, 9}, {1e6, 5}, {100, 50}, {100, 64}, {100, 65}, {511, 502}} {
		for _, order := range orders {
			sp := spec{size[0], size[1], order}
			s, buf, c := sp.space(), make([]int, sp.k), sp.patterned(oracle.Seeded(20), 0)
			r := sp.rank(c)
			wantAllocs(t, "RankBig", s, 1, func() { must(s.RankBig(c)) })
			wantAllocs(t, "UnrankBig", s, 0, func() { must(s.UnrankBig(buf, r)) })
			allocs := 1.0
			if sp.k > 64 { // the sorted copy is then on the heap
				allocs++
			}
			slices.Reverse(c)
			wantAllocs(t, "RankBig of unsorted input", s, allocs, func() { must(s.RankBig(c)) })
		}
	}
}

// TestMixedRadixAllocatesOnlyTheResult has ranks of up to 512 bits, with
// radices within and past a word.
func TestMixedRadixAllocatesOnlyTheResult(t *testing.T) {
	if math.MaxInt == math.MaxInt32 {
		t.Skip("the promise is for 64-bit platforms")
	}
	for _, o := range []Option{Lex, Colex | Reverse | OneBased} {
		times := func(n int, part model) model { return productModel(slices.Repeat([]model{part}, n)...) }
		wordRadices := []model{
			times(30, plainModel(6, 1, o)), times(512, plainModel(2, 1, o)), times(15, plainModel(1<<31-1, 1, o)), times(21, plainModel(49, 6, o)),
			dealModel(52, repeat(4, 13), o), dealModel(21, repeat(21, 1), o), dealModel(64, repeat(64, 1), o), dealModel(1e5, repeat(30, 1), o),
		}
		longRadices := []model{
			times(5, plainModel(100, 50, o)), times(2, times(40, plainModel(6, 1, o))), times(2, dealModel(52, repeat(52, 1), o)),
			productModel(plainModel(6, 1, o), plainModel(100, 50, o), boundedModel(repeat(13, 4), 7, o)), dealModel(1000, []int{20, 20}, o),
		}
		for i, m := range slices.Concat(wordRadices, longRadices) {
			s, buf, r := m.s, make([]int, m.s.Width()), oracle.RandomBelow(oracle.Seeded(21), m.count)
			c := m.mix(must(s.UnrankBig(nil, r)))
			wantAllocs(t, "RankBig", s, 1, func() { must(s.RankBig(c)) })
			if i < len(wordRadices) || !goAtLeast("go1.27") { // from then on, a division in math/big allocates
				wantAllocs(t, "UnrankBig", s, 0, func() { must(s.UnrankBig(buf, r)) })
			}
		}
	}
}

func TestKindsDoNotAllocate(t *testing.T) {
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

// TestCursorsStaySmall holds the start of a walk to the storage that
// docs/limits.md gives.
func TestCursorsStaySmall(t *testing.T) {
	const n = 1 << 14
	for s, results := range map[*Space]uint64{
		MustNew(n, n-2): 0, MustNew(n, 3, AsCounts): 2, MustNew(n, 3, Repetition, AsCounts): 0, must(NewSizeRange(n, 0, 2, AsCounts)): 2,
		must(NewBounded(repeat(n, 2), 3, AsCounts)): 0, must(NewBounded([]int{n, 5, n / 2}, n)): 0,
		must(NewDeal(n, []int{1, n - 1})): 8, must(NewDeal(n, []int{n - 2, 1})): 8, must(NewDeal(1e9, repeat(n, 1))): 8,
		must(NewProduct(MustNew(n, n-1), MustNew(n, 1, AsCounts))).Space(): 4,
	} {
		seq := s.Walk(make([]int, s.Width()))
		wantCheap(t, "starting a walk of "+s.String(), results*8*uint64(s.Width())+1<<12, func() { take(seq, 1) })
	}
}

// TestSlicesStayOnTheStack would fail if a combination went through
// an interface.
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

// TestBoundedSpacesStaySmall holds each method to its tables, and to the bytes
// that NewBounded gives for a limit.
func TestBoundedSpacesStaySmall(t *testing.T) {
	for n := 1000; n < oracle.Short(30_000, 1_000_000); n += n / 2 {
		for _, c := range []struct {
			limits        []int
			k             int
			o             Option
			bytesPerLimit int
		}{
			{repeat(n, 2), 3, AsCounts, 16}, {repeat(n, 2), 4, 0, 40}, {repeat(n, 3), 12, 0, 40},
			{append(repeat(n, 0), 2, 2), 3, AsCounts, 0}, {append(repeat(n, 0), 2, 2), 3, 0, 8},
		} {
			var s *Space
			kept := keptBy(func() *Space {
				s = must(NewBounded(c.limits, c.k, c.o))
				must(s.Unrank(nil, 1))
				return s
			})
			if most := 1<<20 + 1<<14 + c.bytesPerLimit*n; kept > most {
				t.Errorf("%v keeps %d bytes, want at most %d", s, kept, most)
			}
		}
	}
}

// TestBoundedCallsDoNotAllocate has long combinations, in and out of order,
// and limits of 0.
func TestBoundedCallsDoNotAllocate(t *testing.T) {
	zeros := repeat(1e5, 0)
	for _, c := range []struct {
		limits []int
		k      int
	}{{repeat(5, 3), 5}, {repeat(3, 500), 700}, {repeat(3, 700), 700}, {repeat(3000, 1), 3}, {repeat(3000, 2), 5997}, {repeat(1e5, 2), 3}, {repeat(3, 4e4), 6e4}} {
		for _, o := range []Option{Lex, Colex | AsCounts} {
			s := must(NewBounded(append(c.limits, zeros...), c.k, o))
			buf, r := make([]int, s.Width()), must(s.Count())/3
			mixed := must(s.Unrank(nil, r))
			if o&AsCounts == 0 {
				mixed = oracle.Shuffled(oracle.Seeded(1), mixed)
			}
			wantAllocs(t, "Rank, Unrank and Next", s, 0, func() {
				if must(s.Rank(mixed)) != r || !must(s.Next(must(s.Unrank(buf, r)))) {
					t.Fatalf("%v: wrong at rank %d", s, r)
				}
			})
		}
	}
	s, buf := must(NewBounded([]int{9e6, 9e6, 9e6}, 1e7, AsCounts)), make([]int, 3)
	wantAllocs(t, "three bins", s, 0, func() { must(s.Rank(must(s.Unrank(buf, 1e12)))) })
}

func TestGeneratorAllocations(t *testing.T) {
	drain := func(g *Generator, steps int) {
		for ; steps > 0 && g.Next(); steps-- {
		}
	}
	for _, sp := range []spec{{4, 2, 0}, {12, 8, Colex}, {1e5, 3, Reverse}, {math.MaxInt, 8, Repetition}} {
		wantAllocs(t, "NewGenerator", sp.space(), 1, func() { drain(must(NewGenerator(sp.n, sp.k, sp.o)), 1000) })
	}
	var kept Generator
	for _, sp := range []spec{{4, 2, 0}, {12, 8, Colex}, {70, 67, 0}, {3, 9, 0}, {3, 2000, Repetition}, {1100, 1098, Reverse}, {1e6, 3, OneBased}} {
		s := sp.space()
		must(s, kept.Reset(2000, 2000))
		wantAllocs(t, "Reset, a run and NextRank", s, 0, func() {
			must(s, kept.Reset(sp.n, sp.k, sp.o))
			drain(&kept, 3)
			must(kept.NextRank())
		})
	}
	fresh := make([]Generator, 21) // one for each run of wantAllocs
	wantAllocs(t, "Reset of a zero Generator", nil, 0, func() {
		must(0, fresh[0].Reset(12, 8))
		fresh = fresh[1:]
	})

	models := slices.Concat(wordModels(Lex), bigModels(Colex), shuffledProducts(Lex))
	models = append(models, shuffledModel(shuffledModel(sizeRangeModel(65, 1, 64, Colex), 1), 2))
	for rng := oracle.Seeded(40); len(models) < oracle.Short(80, 400); {
		if m := randomModel(rng, 0, 2); m.count.Sign() > 0 {
			models = append(models, m)
		}
	}
	for _, m := range models {
		s, g, buf := m.s, m.s.Generator(), make([]int, m.s.Width())
		for _, r := range []uint64{0, new(big.Int).Mod(big.NewInt(1e15), m.count).Uint64()} {
			unrank := testing.AllocsPerRun(20, func() { must(s.Unrank(buf, r)) })
			wantAllocs(t, "Seek", s, unrank, func() { g.Seek(r) })
			if m.count.IsUint64() {
				wantAllocs(t, "a run", s, unrank, func() { g.Seek(r); drain(g, 300) })
				c := must(s.Unrank(nil, r))
				g.Seek(r)
				wantAllocs(t, "NextRank", s, testing.AllocsPerRun(20, func() { must(s.Rank(c)) }), func() { must(g.NextRank()) })
			}
		}
	}
}

var (
	keptSpace  *Space
	keptResult []int
)

// TestSmallSpacesBuildNoTable holds the spaces of up to 64 elements, and those
// made of them, to their sizes.
func TestSmallSpacesBuildNoTable(t *testing.T) {
	wantSmall := func(allocs float64, bytes uint64, build func() (*Space, error)) {
		t.Helper()
		s, keep := must(build()), func() { keptSpace, _ = build() }
		wantAllocs(t, "making", s, allocs, keep)
		if got := leastAllocated(keep); got > bytes {
			t.Errorf("%v: making allocates %d bytes, want at most %d", s, got, bytes)
		}
	}
	for n := 0; n <= 64; n += oracle.Short(16, 4) {
		for k := range n + 2 {
			wantSmall(1, 640, func() (*Space, error) { return New(n, k, orders[k%4]|AsCounts*Option(k/4%2)) })
		}
	}
	sizes, limits := []int{2, 2, 5}, []int{4, 3, 3, 2}
	wantSmall(6, 3<<10, func() (*Space, error) { return NewDeal(52, sizes) })
	wantSmall(16, 64<<10, func() (*Space, error) { return NewSizeRange(60, 0, 60) })
	wantSmall(2, 640+8*6*100, func() (*Space, error) { return New(100, 6, Repetition) }) // only its table for ranking
	wantSmall(10, 2<<10, func() (*Space, error) { return NewBounded(limits, 5) })
	wantSmall(6, 2<<10, func() (*Space, error) { return NewBounded(limits, 5, AsCounts) })
}

// startWalk has no range loop, for which Go 1.23 would add allocations
// of its own.
func startWalk(s *Space, buf []int) { s.Walk(buf)(func([]int) bool { return false }) }

// TestDealsAndGridsAreCheapToMake has counts that fit a word. None of
// these calls uses fmt or a sync.Pool, so their allocations are the same
// in every run.
func TestDealsAndGridsAreCheapToMake(t *testing.T) {
	rng := oracle.Seeded(44)
	fitsAWord := func(s *Space) bool { return s.CountBig().BitLen() <= bits.UintSize }
	for i := range oracle.Short(200, 2000) {
		o := conventions[i%32] &^ Repetition
		sizes := make([]int, 2+i%7)
		for g := range sizes {
			sizes[g] = 1 + rng.IntN(oneOf(rng, 1, 3, 8))
		}
		n, dealt := rng.IntN(65), sizes[rng.IntN(2):]
		if s := must(NewDeal(n, dealt, o)); fitsAWord(s) {
			wantAllocs(t, "NewDeal", s, 6, func() { keptSpace, _ = NewDeal(n, dealt, o) })
		}

		var parts []*Space
		for _, size := range sizes {
			parts = append(parts, MustNew(size*oneOf(rng, 1, 100), 1, o))
		}
		if s, buf := must(NewProduct(parts...)).Space(), make([]int, len(parts)); fitsAWord(s) {
			wantAllocs(t, "NewProduct", s, 6, func() { keptSpace = must(NewProduct(parts...)).Space() })
			wantAllocs(t, "starting a Walk", s, 5, func() { startWalk(s, buf) })
		}
	}
	parts := []*Space{MustNew(9, 5), must(NewDeal(5, []int{1, 2})), must(NewBounded([]int{1, 2, 3}, 3)), MustNew(5, 2).Shuffled(1)}
	wantAllocs(t, "NewProduct of other kinds", nil, 6, func() { keptSpace = must(NewProduct(parts...)).Space() })
}

// TestStartingAWalk holds every kind of space but a product to the allocations
// that docs/performance.md gives.
func TestStartingAWalk(t *testing.T) {
	models := append(wordModels(Colex), dealModel(12, []int{5, 5}, Lex), dealModel(12, repeat(6, 2), Lex), dealModel(100, []int{1, 1}, Lex))
	for rng := oracle.Seeded(45); len(models) < oracle.Short(200, 2000); {
		models = append(models, randomModel(rng, 0, 0))
	}
	for _, m := range models {
		s, buf, most := m.s, make([]int, m.s.Width()), 5
		switch kind, _, _ := strings.Cut(s.String(), " "); {
		case kind == "product" || !m.count.IsUint64() || m.count.Sign() == 0:
			continue
		case kind == "deal":
			most += len(m.groups(buf))
		}
		wantAllocs(t, "starting a Walk", s, float64(most), func() { startWalk(s, buf) })
	}
}

// TestBytesForEachGroupOrPart holds deals and products to what docs/limits.md
// says that they keep.
func TestBytesForEachGroupOrPart(t *testing.T) {
	const count = 20_000
	for _, c := range []struct{ n, k, bytes int }{{count, 1, 60}, {math.MaxInt, 1, 100}, {math.MaxInt, 3, 300}} {
		if math.MaxInt == math.MaxInt32 {
			c.bytes = max(c.bytes, 100) // a word holds fewer digits
		}
		sizes, parts := repeat(count, c.k), slices.Repeat([]*Space{MustNew(c.n, c.k)}, count)
		dealt := keptBy(func() *Space { return must(NewDeal(c.n, sizes)) })
		multiplied := keptBy(func() *Product { return must(NewProduct(parts...)) })
		runtime.KeepAlive(sizes) // freeing these two would count against what is kept
		runtime.KeepAlive(parts)
		if max(dealt, multiplied) > c.bytes*count+1<<15 { // the allocator rounds each long slice up to a page
			t.Errorf("%d times %d of %d: a deal keeps %d bytes, and a product %d", count, c.k, c.n, dealt, multiplied)
		}
	}
}

func TestAKeptResultIsOneExactAllocation(t *testing.T) {
	for _, sp := range []spec{
		{20, 0, 0}, {20, 1, 0}, {20, 3, Colex}, {49, 6, 0}, {66, 64, 0}, {66, 65, 0}, {3, 300, Repetition}, {1e6, 5, 0},
		{20, 3, AsCounts}, {3, 20, Repetition | AsCounts}, {64, 5, AsCounts}, {65, 5, AsCounts}, {0, 0, AsCounts},
	} {
		s := sp.space()
		wantAllocs(t, "Unrank", s, 1, func() { keptResult, _ = Unrank(sp.n, sp.k, 0, sp.o) })
		if keptResult == nil || cap(keptResult) != s.Width() || !slices.Equal(keptResult, must(s.Unrank(nil, 0))) {
			t.Errorf("%v: the result is %#v, with a capacity of %d", s, keptResult, cap(keptResult))
		}
	}
	for _, sp := range []spec{{5, -1, 0}, {-1, 3, 0}, {-1, 3, AsCounts}, {5, 2, 0}, {5, 2, Lex | Colex}, {5, math.MinInt, 0}, {5, math.MaxInt, 0}, {5, 1e8, 0}, {1e9, 1, AsCounts}} {
		var err error
		bytes := leastAllocated(func() { keptResult, err = Unrank(sp.n, sp.k, 10, sp.o) })
		if keptResult != nil || err == nil || bytes > 1<<12 {
			t.Errorf("%+v gives %v, %v, and allocates %d bytes", sp, keptResult, err, bytes)
		}
	}
}

func TestStepsDoNotAllocate(t *testing.T) {
	s, items := MustNew(30, 4), oracle.Seeded(1).Perm(30)
	wantStepsFree(t, "WalkItems", s, must(WalkItems(s, items, make([]int, 4))), 1000)
	wantStepsFree(t, "Pool.Walk", s, must(PoolOf(items, must(NewSizeRange(30, 0, 4)))).Walk(make([]int, 4)), 1000)

	s = must(NewSizeRange(12, 0, 12))
	masks := must(s.RangeMask(0, 1<<12))
	wantAllocs(t, "RangeMask", s, 0, func() { masks(func(_, _ uint64) bool { return true }) })

	s = MustNew(20, 4)
	for name, seq := range bufferedRuns(s, make([]int, 4)) {
		for range seq {
			wantAllocs(t, "a nested "+name, s, 20, func() { seq(func([]int) bool { return true }) })
			break
		}
	}
	for m, from := range dealsWithLongCarries {
		wantStepsFree(t, "RangeBig", m.s, must(m.s.RangeBig(make([]int, m.s.K()), from, m.count)), 1000)
	}
}

// TestProductStepsDoNotAllocate carries into a deal whose Next allocates, from
// behind any number of dials or wheels that a walk can outlast. It also passes
// the end of a product that has such a deal.
func TestProductStepsDoNotAllocate(t *testing.T) {
	halves := must(NewDeal(140, []int{70, 70}))
	for _, coin := range []*Space{MustNew(2, 1), MustNew(2, 1, AsCounts)} {
		for coins := range 64 {
			s := must(NewProduct(append([]*Space{halves}, slices.Repeat([]*Space{coin}, coins)...)...)).Space()
			beforeCarry := oracle.Plus(new(big.Int).Lsh(big.NewInt(1), uint(coins)), -1)
			wantStepsFree(t, "RangeBig", s, must(s.RangeBig(make([]int, s.Width()), beforeCarry, s.CountBig())), 3)
		}
	}
	s := must(NewProduct(must(NewDeal(70, []int{69, 1})), MustNew(2, 1))).Space()
	wantStepsFree(t, "Walk", s, s.Walk(make([]int, s.Width())), math.MaxInt)
}

func TestShuffledJustPast64Bits(t *testing.T) {
	s, buf := MustNew(100, 50).Shuffled(1), make([]int, 50)
	wantAllocs(t, "Unrank", s, 0, func() { must(s.Unrank(buf, math.MaxUint64)) })
	wantAllocs(t, "RankBig", s, 1, func() { must(s.RankBig(buf)) })
}

// TestShuffledWalksStartWithoutRanking counts on the allocation that a rank
// past 64 bits takes.
func TestShuffledWalksStartWithoutRanking(t *testing.T) {
	s, buf := MustNew(100, 50).Shuffled(1), make([]int, 50)
	g, r := s.Generator(), new(big.Int).Lsh(big.NewInt(1), 90)
	wantAllocs(t, "SeekBig", s, 0, func() { g.SeekBig(r) })
	if !g.Next() || !slices.Equal(g.Combination(), must(s.UnrankBig(buf, r))) {
		t.Errorf("%v: the seek stops at %v", s, g.Combination())
	}
}

func TestFourShufflesRankWithoutAllocating(t *testing.T) {
	s, c := MustNew(52, 5).Shuffled(1).Shuffled(2).Shuffled(3).Shuffled(4), []int{1, 2, 3, 5, 8}
	wantAllocs(t, "Rank", s, 0, func() { must(s.Rank(c)) })
}

// TestFoldingKeepsNoInnerProduct uses every level of a fold, and so gives each
// its own flat list of parts.
func TestFoldingKeepsNoInnerProduct(t *testing.T) {
	const depth = 1000
	coin := MustNew(2, 1)
	kept := keptBy(func() *Space {
		s := coin
		for range depth {
			s = must(NewProduct(s, coin)).Space()
			must(s.Unrank(nil, 0))
		}
		return s
	})
	if kept > 400*depth {
		t.Errorf("a fold of %d parts keeps %d bytes", depth, kept)
	}
}

// TestResetLetsGoOfItsSpace has a space with a large table, to which its
// cursor refers too.
func TestResetLetsGoOfItsSpace(t *testing.T) {
	for _, sp := range []spec{{4, 2, 0}, {2, 4, 0}, {4, 2, AsCounts}, {2, 4, AsCounts}} {
		kept := keptBy(func() *Generator {
			g := must(NewDeal(2000, []int{4, 1})).Generator()
			pull(t, g, 2)
			return must(g, g.Reset(sp.n, sp.k, sp.o))
		})
		if kept > 1<<15 {
			t.Errorf("reset to %+v, a generator keeps %d bytes", sp, kept)
		}
	}
}
