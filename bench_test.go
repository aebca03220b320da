package combinadic_test

import (
	"fmt"
	"iter"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"sort"
	"testing"
	"time"

	. "example.com/combinadic"
	"example.com/combinadic/internal/bounded"
	"example.com/combinadic/internal/oracle"
)

// These benchmarks time the library alone. The comparisons with others are in
// the benchmarks directory.

var sink uint64

func (sp spec) name() string {
	if sp.o == 0 {
		return fmt.Sprintf("%dof%d", sp.k, sp.n)
	}
	return fmt.Sprintf("%dof%d,%v", sp.k, sp.n, sp.o)
}

// randomPairs returns a power of two of random ranks with their combinations:
// in a small space, more than a branch predictor can learn.
func randomPairs(s *Space) (ranks []*big.Int, combs [][]int) {
	rng, count, first := oracle.Seeded(7), s.CountBig(), firstRank(s)
	start := time.Now()
	for len(ranks) < 1<<14 {
		if bits.OnesCount(uint(len(ranks))) == 1 && (len(ranks)*max(count.BitLen(), s.Width()) > 1<<18 || time.Since(start) > time.Second/4) {
			break
		}
		r := oracle.Plus(oracle.RandomBelow(rng, count), first)
		ranks, combs = append(ranks, r), append(combs, must(s.UnrankBig(nil, r)))
	}
	return ranks, combs
}

// bench runs a sub-benchmark that calls f on inputs 0..n-1 in turn, for n a
// power of two.
func bench(b *testing.B, name string, n int, f func(i int)) {
	b.Run(name, func(b *testing.B) {
		b.ReportAllocs()
		for i := range b.N {
			f(i & (n - 1))
		}
	})
}

func BenchmarkWord(b *testing.B) {
	specs := []spec{
		{49, 6, 0}, {52, 7, 0}, {60, 30, 0}, {80, 20, 0}, {1000, 6, 0}, {1e6, 3, 0}, {1e9, 2, 0}, {1000, 997, 0},
		{49, 6, Colex}, {49, 6, Reverse | OneBased}, {49, 6, Colex | Reverse}, {44, 6, Repetition},
	}
	for _, sp := range specs {
		b.Run(sp.name(), func(b *testing.B) {
			s, buf, rng := sp.space(), make([]int, sp.k), oracle.Seeded(8)
			bigRanks, combs := randomPairs(s)
			n := len(combs)
			ranks, unsorted := make([]uint64, n), make([][]int, n)
			for i := range n {
				ranks[i], unsorted[i] = bigRanks[i].Uint64(), oracle.Shuffled(rng, combs[i])
			}
			bench(b, "Space.Rank", n, func(i int) { sink, _ = s.Rank(combs[i]) })
			bench(b, "Space.Rank(unsorted)", n, func(i int) { sink, _ = s.Rank(unsorted[i]) })
			bench(b, "Space.Unrank", n, func(i int) { s.Unrank(buf, ranks[i]) })
			bench(b, "Rank", n, func(i int) { sink, _ = Rank(sp.n, sp.k, combs[i], sp.o) })
			bench(b, "Unrank", n, func(i int) { Unrank(sp.n, sp.k, ranks[i], sp.o) })
			bench(b, "New", 1, func(int) { New(sp.n, sp.k, sp.o) })
		})
	}
}

// benchSteps reports the time of one step of seq.
func benchSteps(b *testing.B, name string, seq iter.Seq[[]int]) {
	b.Run(name, func(b *testing.B) {
		for left := b.N; left > 0; {
			seq(func([]int) bool { left--; return left > 0 })
		}
	})
}

func BenchmarkKinds(b *testing.B) {
	dice := func(n int) *Space { return productOf(slices.Repeat([]spec{{6, 1, 0}}, n)).Space() }
	for _, s := range []*Space{
		MustNew(52, 7), MustNew(20, 10, Repetition, AsCounts), MustNew(6, 300, Repetition, AsCounts),
		must(NewBounded(repeat(13, 4), 7)), must(NewBounded(repeat(13, 4), 7, AsCounts)), MustNew(52, 5), MustNew(52, 5).Shuffled(1),
		must(NewSizeRange(128, 0, 5)), must(NewSizeRange(1e4, 0, 1e4)), must(NewSizeRange(6, 0, math.MaxInt, Repetition, AsCounts)),
		must(NewDeal(52, []int{2, 3, 1, 1})), must(NewDeal(52, repeat(4, 13))), must(NewDeal(1e4, repeat(1e4, 1))),
		must(NewDeal(128, repeat(8, 1))), must(NewDeal(52, repeat(52, 1))), must(NewDeal(1000, repeat(1000, 1))),
		must(NewProduct(MustNew(69, 5), MustNew(26, 1))).Space(), dice(7), dice(100), dice(3e4), dice(3e5),
	} {
		b.Run(s.String(), func(b *testing.B) {
			ranks, combs := randomPairs(s)
			n, buf := len(combs), make([]int, s.Width())
			if s.CountBig().IsUint64() {
				bench(b, "Rank", n, func(i int) { sink, _ = s.Rank(combs[i]) })
				bench(b, "Unrank", n, func(i int) { s.Unrank(buf, ranks[i].Uint64()) })
			} else {
				bench(b, "RankBig", n, func(i int) { s.RankBig(combs[i]) })
				bench(b, "UnrankBig", n, func(i int) { s.UnrankBig(buf, ranks[i]) })
			}
			benchSteps(b, "Walk", s.Walk(buf))
			benchSteps(b, "Shuffle", s.Shuffle(buf, 1))
		})
	}
}

// different returns n limits from half to one and a half times a mean.
func different(n, mean int) []int {
	rng, limits := oracle.Seeded(1), make([]int, n)
	for i := range limits {
		limits[i] = mean/2 + rng.IntN(mean)
	}
	return limits
}

// BenchmarkBounded has each method, and the two sides of each edge between them
// that docs/limits.md names.
func BenchmarkBounded(b *testing.B) {
	const most = math.MaxInt
	for _, c := range []struct {
		name   string
		limits []int
		k      int
		o      Option
	}{
		{"3of1000x2", repeat(1000, 2), 3, 0}, {"3of100000x2", repeat(1e5, 2), 3, 0}, {"3of1000000x2", repeat(1e6, 2), 3, 0},
		{"20of10000x2", repeat(1e4, 2), 20, 0}, {"100of100000x2", repeat(1e5, 2), 100, 0}, {"100of100000different", different(1e5, 50), 100, 0}, {"2000of1000x4", repeat(1000, 4), 2000, 0},
		{"7of13x4", repeat(13, 4), 7, AsCounts}, {"266of40x11", repeat(40, 11), 266, AsCounts},
		{"3equal", repeat(3, most/2), most / 4 * 3, AsCounts}, {"11x200000", repeat(11, 2e5), 1e6, AsCounts},
		{"36equal", repeat(36, most/20), most / 20 * 18, AsCounts}, {"10different", different(10, most/6), most / 4 * 3, AsCounts},

		{"plain/ones", repeat(1e5, 1), 3, 0}, {"plain/andA0", append(repeat(1e5, 1), 0), 3, 0}, {"plain/andA2", append(repeat(1e5, 1), 2), 3, 0},
		{"plain/1500andA0", append(repeat(3000, 1), 0), 1500, 0}, {"plain/1500andA2", append(repeat(3000, 1), 2), 1500, 0},
		{"word/6of4000x2", repeat(4000, 2), 6, 0}, {"word/6of5000x2", repeat(5000, 2), 6, 0},
		{"table/110x4", repeat(110, 4), 220, AsCounts}, {"table/120x4", repeat(120, 4), 240, AsCounts},
		{"table/20x200", repeat(20, 200), 2000, AsCounts}, {"table/20x260", repeat(20, 260), 2600, AsCounts},
		{"table/20different200", different(20, 200), 2000, AsCounts}, {"table/20different260", different(20, 260), 2600, AsCounts},
		{"terms/65x10000", repeat(65, 1e4), 32e4, AsCounts}, {"terms/66x10000", repeat(66, 1e4), 33e4, AsCounts},
		{"terms/14different", different(14, 1e5), 7e5, AsCounts}, {"terms/16different", different(16, 1e5), 8e5, AsCounts},
	} {
		b.Run(c.name, func(b *testing.B) {
			s := must(NewBounded(c.limits, c.k, c.o))
			ranks, combs := randomPairs(s)
			buf := make([]int, s.Width())
			bench(b, "NewBounded", 1, func(int) { NewBounded(c.limits, c.k, c.o) })
			bench(b, "RankBig", len(ranks), func(i int) { s.RankBig(combs[i]) })
			bench(b, "UnrankBig", len(ranks), func(i int) { s.UnrankBig(buf, ranks[i]) })
		})
	}
}

// BenchmarkService times the slowest spaces found within each bound of the
// package comment, with their making.
func BenchmarkService(b *testing.B) {
	for _, bound := range []int{100, 1000} {
		for name, build := range map[string]func() (*Space, error){
			"New":       func() (*Space, error) { return New(math.MaxInt, bound) },
			"equal":     func() (*Space, error) { return NewBounded(repeat(bound, bound/10), bound) },
			"different": func() (*Space, error) { return NewBounded(indices(bound), bound) },
			"one":       func() (*Space, error) { return NewBounded(append(repeat(bound-1, bound), 1), bound) },
			"sizes":     func() (*Space, error) { return NewSizeRange(bound, 0, bound, Repetition) },
			"deal":      func() (*Space, error) { return NewDeal(bound, repeat(bound, 1)) },
		} {
			r := oracle.RandomBelow(oracle.Seeded(1), must(build()).CountBig())
			bench(b, fmt.Sprint(bound, "/", name), 1, func(int) { must(must(build()).UnrankBig(nil, r)) })
		}
	}
}

// BenchmarkZeroLimits shows that a limit of 0 costs only its place in the
// slice, wherever it stands.
func BenchmarkZeroLimits(b *testing.B) {
	for _, limits := range [][]int{repeat(3, 1e4), repeat(10, 2000), repeat(10, math.MaxInt/10)} {
		k, zeros := len(limits)*limits[0]/2, repeat(1e4, 0)
		for _, layout := range []struct {
			name   string
			limits []int
		}{{"none", limits}, {"before", slices.Concat(zeros, limits)}, {"within", slices.Insert(slices.Clone(limits), 2, zeros...)}, {"after", slices.Concat(limits, zeros)}} {
			for _, o := range []Option{Lex, Colex} {
				s := must(NewBounded(layout.limits, k, o, AsCounts))
				r := oracle.RandomBelow(oracle.Seeded(1), s.CountBig())
				c := must(s.UnrankBig(nil, r))
				name := fmt.Sprintf("%dx%d/%s/%v/", len(limits), limits[0], layout.name, o)
				bench(b, name+"RankBig", 1, func(int) { s.RankBig(c) })
				bench(b, name+"UnrankBig", 1, func(int) { s.UnrankBig(c, r) })
			}
		}
	}
}

// BenchmarkNext reports the time of one call, from the middle of each space.
func BenchmarkNext(b *testing.B) {
	for _, o := range orders {
		for _, s := range []*Space{
			MustNew(49, 6, o), MustNew(8, 3, o, AsCounts), MustNew(52, 7, o, AsCounts), MustNew(6, 50, o, Repetition, AsCounts), MustNew(20, 8, o, Repetition, AsCounts),
			must(NewBounded(repeat(26, 4), 7, o)), must(NewBounded(repeat(13, 4), 12, o, AsCounts)), must(NewSizeRange(20, 1, 9, o, AsCounts)),
			must(NewDeal(52, []int{2, 3}, o)), must(NewDeal(1000, []int{2, 3}, o)), must(NewDeal(10, repeat(10, 1), o)),
			must(NewProduct(MustNew(28, 4, o), MustNew(12, 2, o))).Space(),
		} {
			middle, _, _ := s.Shard(1, 2)
			c := must(s.UnrankBig(nil, middle))
			bench(b, s.String(), 1, func(int) {
				if !must(s.Next(c)) {
					s.Unrank(c, 0)
				}
			})
		}
	}
}

func BenchmarkBig(b *testing.B) {
	specs := []spec{
		{511, 9, 0}, {1e6, 5, 0}, {100, 50, 0}, {256, 128, 0},
		{1000, 500, 0}, {1e4, 5000, 0}, {1e5, 50000, 0}, {1e5, 1e4, 0}, {1e6, 500000, 0}, {1e6, 1e4, 0},
		{700, 35, 0}, {3488, 64, 0}, {8192, 128, 0}, {17669, 66, 0}, {1e6, 22, 0},
		{1e9, 100, 0}, {1e6, 1000, 0}, {math.MaxInt, 1000, 0},
		{1e6, 1e6 - 1000, 0}, {100, 1e6, Repetition}, {1e4, 5000, Colex},
	}
	for _, sp := range specs {
		b.Run(sp.name(), func(b *testing.B) {
			s, buf := sp.space(), make([]int, sp.k)
			ranks, combs := randomPairs(s)
			n := len(combs)
			bench(b, "Space.RankBig", n, func(i int) { s.RankBig(combs[i]) })
			bench(b, "Space.UnrankBig", n, func(i int) { s.UnrankBig(buf, ranks[i]) })
			bench(b, "RankBig", n, func(i int) { RankBig(sp.n, sp.k, combs[i], sp.o) })
			bench(b, "UnrankBig", n, func(i int) { UnrankBig(sp.n, sp.k, ranks[i], sp.o) })
		})
	}
}

// BenchmarkBoundary shows that no pattern is much slower than a random rank.
func BenchmarkBoundary(b *testing.B) {
	for _, sp := range []spec{{700, 35, 0}, {8192, 128, 0}, {1000, 500, 0}, {1e5, 50000, 0}, {1e5, 1000, 0}, {1e6, 1000, 0}, {math.MaxInt, 100, 0}} {
		b.Run(sp.name(), func(b *testing.B) {
			s, buf := sp.space(), make([]int, sp.k)
			for i, pattern := range oracle.Patterns {
				c := sp.patterned(oracle.Seeded(9), i)
				r := must(s.RankBig(c))
				bench(b, "RankBig/"+pattern.Name, 1, func(int) { s.RankBig(c) })
				bench(b, "UnrankBig/"+pattern.Name, 1, func(int) { s.UnrankBig(buf, r) })
			}
		})
	}
}

func BenchmarkBinomialBig(b *testing.B) {
	for _, n := range []int{1e3, 1e4, 1e5, 1e6} {
		bench(b, spec{n: n, k: n / 2}.name(), 1, func(int) { BinomialBig(n, n/2) })
	}
}

// BenchmarkWalk reports the time of one step, from the middle of each
// space. The last rows of each kind have long combinations, of which a step
// changes little.
func BenchmarkWalk(b *testing.B) {
	for _, o := range orders {
		digit := MustNew(9, 1, o)
		for _, s := range []*Space{
			MustNew(49, 6, o), MustNew(26, 13, o), MustNew(400, 3, o), MustNew(44, 6, o, Repetition), MustNew(1e5, 99998, o),
			MustNew(20, 8, o, Repetition, AsCounts), MustNew(6, 50, o, Repetition, AsCounts), MustNew(1e5, 2, o, Repetition, AsCounts), MustNew(1e5, 99998, o, AsCounts),
			must(NewBounded(repeat(26, 4), 7, o)), must(NewBounded(repeat(13, 4), 12, o, AsCounts)),
			must(NewBounded([]int{1e5, 0, 5, 1e4, 1e4}, 1e5, o)), must(NewBounded(append(repeat(1e4, 1), 0), 9998, o)),
			must(NewSizeRange(46, 1, 5, o)), must(NewSizeRange(20, 1, 20, o)),
			must(NewDeal(32, []int{2, 3}, o)), must(NewDeal(16, repeat(4, 4), o)), must(NewDeal(11, repeat(8, 1), o)), must(NewDeal(10, repeat(10, 1), o)),
			must(NewDeal(math.MaxInt, repeat(3, 1), o)), must(NewDeal(900, repeat(900, 1), o)), must(NewDeal(1000, repeat(900, 1), o)),
			must(NewDeal(1e5, []int{1, 99999}, o)), must(NewDeal(1e5, []int{99998, 1}, o)),
			must(NewProduct(MustNew(28, 4, o), MustNew(12, 2, o))).Space(), fold(1000, digit, func(int) int { return 1 }),
		} {
			b.Run(s.String(), func(b *testing.B) {
				lo, hi, _ := s.Shard(1, 2)
				benchSteps(b, "RangeBig", must(s.RangeBig(make([]int, s.Width()), lo, hi)))
				b.Run("Walk", func(b *testing.B) { walkInlined(s, b.N) })
			})
		}
	}
}

// walkInlined takes steps from the start of s, in a loop that the
// compiler inlines.
func walkInlined(s *Space, steps int) {
	buf, sum := make([]int, s.Width()), 0
	for steps > 0 {
		for c := range s.Walk(buf) {
			sum += c[0] + c[len(c)-1]
			if steps--; steps == 0 {
				break
			}
		}
	}
	sink += uint64(sum)
}

// BenchmarkItems reports the time of one step over the caller's values.
func BenchmarkItems(b *testing.B) {
	pool, buf := must(NewPool(oracle.Seeded(1).Perm(44), 5)), make([]int, 5)
	benchSteps(b, "Pool.Walk", pool.Walk(buf))
	benchSteps(b, "Pool.Items", func(yield func([]int) bool) {
		for c := range pool.Space().Walk(make([]int, 5)) {
			if !yield(must(pool.Items(buf, c))) {
				return
			}
		}
	})
}

func combinationsLoop(cards []uint32, k int) (sum uint32) {
	for hand := range Combinations(cards, k) {
		sum += hand[0] ^ hand[k/2] ^ hand[k-1]
	}
	return sum
}

func rangeMaskLoop(s *Space) (sum uint64) {
	for r, mask := range must(s.RangeMask(0, must(s.Count()))) {
		sum += r + mask*mask
	}
	return sum
}

func generatorLoop(g *Generator) (sum int) {
	for g.Next() {
		sum += g.Combination()[0]
	}
	return sum
}

// BenchmarkSmallJobs times whole loops, with their set-up.
func BenchmarkSmallJobs(b *testing.B) {
	for _, sp := range []spec{{1, 1, 0}, {4, 2, 0}, {6, 5, 0}, {7, 5, 0}, {8, 8, 0}, {12, 4, 0}, {18, 8, 0}, {44, 5, 0}, {300, 2, 0}, {1000, 1, 0}} {
		cards, s := make([]uint32, sp.n), sp.space()
		bench(b, sp.name()+"/Combinations", 1, func(int) { sink += uint64(combinationsLoop(cards, sp.k)) })
		bench(b, sp.name()+"/NewGenerator", 1, func(int) { sink += uint64(generatorLoop(must(NewGenerator(sp.n, sp.k)))) })
		if sp.n <= 64 {
			bench(b, sp.name()+"/RangeMask", 1, func(int) { sink += rangeMaskLoop(s) })
		}
	}
}

// BenchmarkNoFixedN times the one-call functions with n = MaxInt beside
// the true n.
func BenchmarkNoFixedN(b *testing.B) {
	for _, sp := range []spec{{40, 1, Colex}, {40, 2, Colex}, {40, 4, Colex}, {40, 9, Colex}, {40, 20, Colex}, {1000, 6, Colex}, {1e6, 3, Colex}, {60, 50, Colex}} {
		ranks, combs := randomPairs(sp.space())
		for _, n := range []int{sp.n, math.MaxInt} {
			name := fmt.Sprintf("%s/n=%d/", sp.name(), n)
			bench(b, name+"Rank", len(combs), func(i int) { sink, _ = Rank(n, sp.k, combs[i], Colex) })
			bench(b, name+"Unrank", len(combs), func(i int) { Unrank(n, sp.k, ranks[i].Uint64(), Colex) })
		}
	}
}

func BenchmarkDraw(b *testing.B) {
	src := oracle.Seeded(1)
	for _, sp := range []spec{{49, 6, 0}, {1e4, 5000, 0}, {1e6, 100, 0}, {1e6, 7000, 0}, {1e6, 1e4, 0}, {1e9, 5000, 0}, {1000, 1e9, Repetition | AsCounts}} {
		bench(b, sp.name(), 1, func(int) { must(Draw(sp.n, sp.k, src, sp.o)) })
	}
	lotto := MustNew(49, 6)
	bench(b, "Sample1000", 1, func(int) { must(lotto.Sample(1000, src)) })
}

func BenchmarkMask(b *testing.B) {
	for _, sp := range []spec{{52, 7, Colex}, {49, 6, 0}, {64, 32, 0}} {
		b.Run(sp.name(), func(b *testing.B) {
			s, buf := sp.space(), make([]int, sp.k)
			bigRanks, combs := randomPairs(s)
			n := len(combs)
			ranks, masks := make([]uint64, n), make([]uint64, n)
			for i, r := range bigRanks {
				ranks[i], masks[i] = r.Uint64(), must(s.UnrankMask(r.Uint64()))
			}
			bench(b, "Rank", n, func(i int) { sink, _ = s.Rank(combs[i]) })
			bench(b, "RankMask", n, func(i int) { sink, _ = s.RankMask(masks[i]) })
			bench(b, "Unrank", n, func(i int) { s.Unrank(buf, ranks[i]) })
			bench(b, "UnrankMask", n, func(i int) { sink, _ = s.UnrankMask(ranks[i]) })
		})
	}
}

// BenchmarkLimit times the slowest spaces that the work limit admits, and the
// largest binomials. It takes minutes, so -short skips it.
func BenchmarkLimit(b *testing.B) {
	if testing.Short() {
		b.Skip("takes minutes")
	}
	specs := []spec{{1e7, 5e6, 0}, {1e7, 1e6, 0}, {1e7, 1e5, 0}}
	for _, n := range []int{2e7, 1e9, math.MaxInt} {
		specs = append(specs, spec{n, sort.Search(1e6, func(k int) bool { return errOf(New(n, k)) != nil }) - 1, 0})
	}
	for _, sp := range specs {
		b.Run(sp.name(), func(b *testing.B) {
			c := sp.patterned(oracle.Seeded(10), 0)
			r := oracle.RandomBelow(oracle.Seeded(10), sp.space().CountBig())
			bench(b, "RankBig", 1, func(int) { must(RankBig(sp.n, sp.k, c)) })
			bench(b, "UnrankBig", 1, func(int) { must(UnrankBig(sp.n, sp.k, r)) })
		})
	}
	for _, s := range []*Space{
		must(NewSizeRange(223607, 0, math.MaxInt)), must(NewSizeRange(1e7, 0, 1e5)),
		must(NewSizeRange(5e6, 4.4e6, 5e6, Repetition)),
		must(NewDeal(1e6, repeat(4, 250000))), must(NewDeal(math.MaxInt, repeat(5e5, 1))),
		must(NewProduct(slices.Repeat([]*Space{MustNew(math.MaxInt, 1)}, 1e6)...)).Space(),
	} {
		bench(b, "Random/"+s.String(), 1, func(int) { must(s.Random(nil, oracle.Seeded(10))) })
	}
	benchBoundedEdges(b)
	for _, n := range []int{1 << 28, math.MaxInt} {
		k := sort.Search(n/2+1, func(k int) bool { return k > 0 && float64(k)*float64(bits.Len(uint(n/k))+2) > 1<<29 }) - 1
		bench(b, "BinomialBig/"+spec{n: n, k: k}.name(), 1, func(int) { must(BinomialBig(n, k)) })
	}
}

// benchBoundedEdges times the making of a bounded space and one call, at the
// largest size x that the work limit admits.
func benchBoundedEdges(b *testing.B) {
	const most = math.MaxInt
	rare := slices.Repeat(indices(400), 3) // too few of each limit for a ring
	crowded := func(lowest, different, copies, common int) []int {
		return slices.Concat(repeat(70, 1), slices.Repeat(indices(lowest + different)[lowest:], 4), repeat(copies, common))
	}
	for _, edge := range []struct {
		name string
		size func(x int) (limits []int, k int)
	}{
		{"half of x fours", func(x int) ([]int, int) { return repeat(x, 4), 2 * x }},
		{"half of the limits 1 to x", func(x int) ([]int, int) { return indices(x + 1)[1:], x * (x + 1) / 4 }},
		{"x of 10^7 twos", func(x int) ([]int, int) { return repeat(1e7, 2), x }},
		{"x of 10^7 up to 400", func(x int) ([]int, int) { return slices.Repeat(indices(400), 25000), x }},
		{"x of 10^7 ones and rare limits", func(x int) ([]int, int) { return append(repeat(1e7, 1), rare...), x }},
		{"x of 30000 ones and rare limits", func(x int) ([]int, int) { return append(repeat(30000, 1), rare...), x }},
		{"x limits of 19000 and crowded rings", func(x int) ([]int, int) { return crowded(15000, 4, x, 19000), 20000 }},
		{"x of 30000 limits of 500 and crowded rings", func(x int) ([]int, int) { return crowded(400, 100, 30000, 500), x }},
		{"x of 10^6 with many terms", func(x int) ([]int, int) {
			return slices.Concat(repeat(20, 1), repeat(16, 40), []int{2, x - 1}, repeat(1e6, most)), x
		}},
		{"1 binds and x are free", func(x int) ([]int, int) { return append(repeat(x, most), most/1000), most }},
		{"10 bind and x are free", func(x int) ([]int, int) { return append(repeat(x, most), different(10, most/1000)...), most }},
	} {
		x := sort.Search(10000, func(x int) bool {
			limits, k := edge.size(x + 1)
			return AdmitBounded(bounded.SizeOf(limits, k), len(limits), k, AsCounts) != nil
		})
		limits, k := edge.size(x)
		for _, order := range []Option{Lex, Colex} { // which end is the more significant can change the time tenfold
			b.Run(fmt.Sprintf("NewBounded/%s/x=%d/%v", edge.name, x, order), func(b *testing.B) {
				b.ReportAllocs()
				var making time.Duration
				for range b.N {
					start := time.Now()
					s := must(NewBounded(limits, k, order, AsCounts))
					making += time.Since(start)
					must(s.Random(nil, oracle.Seeded(10)))
				}
				b.ReportMetric(making.Seconds()/float64(b.N), "s/making")
			})
		}
	}

	// Picks that lie just far enough apart make a rank rebuild its row at each.
	limits := crowded(15000, 4, 1365, 19000)
	counts, left := make([]int, len(limits)), 20000
	for i := len(counts) - 1; i >= 0; i -= 9 {
		counts[i] = 1
		left--
	}
	for i, limit := range limits {
		more := min(left, limit-counts[i])
		counts[i] += more
		left -= more
	}
	bench(b, "NewBounded/a rank of spread picks in crowded rings", 1, func(int) {
		must(must(NewBounded(limits, 20000, Colex, AsCounts)).RankBig(counts))
	})
}
