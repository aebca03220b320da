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

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

var sink uint64

// The textbook methods, in the default convention, are the baseline.

func textbookBinomial(n, k int) uint64 {
	b := uint64(1)
	for i := range min(k, n+1) {
		// Splitting b keeps Keno's products within 64 bits.
		top, bottom := uint64(n-i), uint64(i+1)
		b = b/bottom*top + b%bottom*top/bottom
	}
	return b
}

func textbookRank(n int, c []int) uint64 {
	r := textbookBinomial(n, len(c)) - 1
	for i, e := range c {
		r -= textbookBinomial(n-1-e, len(c)-i)
	}
	return r
}

func textbookUnrank(c []int, n int, r uint64) {
	r = textbookBinomial(n, len(c)) - 1 - r
	for i := range c {
		x := sort.Search(n, func(x int) bool { return textbookBinomial(x, len(c)-i) > r }) - 1
		c[i] = n - 1 - x
		r -= textbookBinomial(x, len(c)-i)
	}
}

// A handTable is the Pascal's triangle that people write for themselves, with
// C(x, j) at [j][x]. It works in colex order and checks nothing.
type handTable [][]uint64

func newHandTable(n, k int) handTable {
	t := handTable{slices.Repeat([]uint64{1}, n+1)}
	for j := 1; j <= k; j++ {
		row := make([]uint64, n+1)
		for x := 1; x <= n; x++ {
			row[x] = row[x-1] + min(t[j-1][x-1], math.MaxUint64-row[x-1])
		}
		t = append(t, row)
	}
	return t
}

func (t handTable) rank(c []int) (r uint64) {
	for i, e := range c {
		r += t[i+1][e]
	}
	return r
}

func (t handTable) sortAndRank(buf, c []int) uint64 {
	copy(buf, c)
	slices.Sort(buf)
	return t.rank(buf)
}

// unrank steps down to each element, or bisects where they lie far apart.
func (t handTable) unrank(c []int, r uint64) {
	x := len(t[0]) - 1
	far := x > 30*len(c)
	for i := len(c) - 1; i >= 0; i-- {
		row := t[i+1]
		if far {
			x = sort.Search(x, func(y int) bool { return row[y] > r })
		}
		for x--; row[x] > r; {
			x--
		}
		c[i], r = x, r-row[x]
	}
}

// textbookScan visits every candidate with the number of combinations that take it.
func textbookScan(n, k int, count *big.Int, takes func(e, i int, taking *big.Int) bool) {
	total, taking, x := new(big.Int).Set(count), new(big.Int), new(big.Int)
	for e, i := 0, 0; i < k; e++ {
		taking.Mul(total, x.SetInt64(int64(k-i))).Quo(taking, x.SetInt64(int64(n-e)))
		if takes(e, i, taking) {
			total.Set(taking)
			i++
		} else {
			total.Sub(total, taking)
		}
	}
}

func textbookRankBig(n int, c []int, count *big.Int) *big.Int {
	r := new(big.Int)
	textbookScan(n, len(c), count, func(e, i int, taking *big.Int) bool {
		if c[i] != e {
			r.Add(r, taking)
		}
		return c[i] == e
	})
	return r
}

func textbookUnrankBig(c []int, n int, count, r *big.Int) {
	r = new(big.Int).Set(r)
	textbookScan(n, len(c), count, func(e, i int, taking *big.Int) bool {
		if c[i] = e; r.Cmp(taking) < 0 {
			return true
		}
		r.Sub(r, taking)
		return false
	})
}

func TestBaselines(t *testing.T) {
	for _, sp := range []spec{{49, 6, 0}, {80, 20, 0}} {
		c := sp.patterned(oracle.Seeded(6), 0)
		r, word, long := sp.rank(c), make([]int, sp.k), make([]int, sp.k)
		textbookUnrank(word, sp.n, r.Uint64())
		textbookUnrankBig(long, sp.n, sp.count(), r)
		if textbookRank(sp.n, c) != r.Uint64() || textbookRankBig(sp.n, c, sp.count()).Cmp(r) != 0 ||
			!slices.Equal(word, c) || !slices.Equal(long, c) {
			t.Errorf("%v: a baseline disagrees with the oracle", sp)
		}
	}
	for _, sp := range []spec{{1000, 6, Colex}, {100, 97, Colex}} {
		c, table, got := sp.patterned(oracle.Seeded(6), 0), newHandTable(sp.n, sp.k), make([]int, sp.k)
		r := table.sortAndRank(got, oracle.Shuffled(oracle.Seeded(6), c))
		clear(got)
		if table.unrank(got, r); r != sp.rank(c).Uint64() || !slices.Equal(got, c) {
			t.Errorf("%v: the table disagrees with the oracle", sp)
		}
	}
}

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
	for inputs := 1 << 14; len(ranks) < inputs; {
		if inputs > 1 && inputs*max(count.BitLen(), s.K()) > 1<<19 {
			inputs /= 2
			continue
		}
		r := oracle.Plus(oracle.RandomBelow(rng, count), first)
		ranks, combs = append(ranks, r), append(combs, must(s.UnrankBig(nil, r)))
	}
	return ranks, combs
}

// bench runs a sub-benchmark that calls f on inputs 0..n-1 in turn, for n a power of two.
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
			if sp.o == 0 && sp.k <= sp.n/2 {
				bench(b, "textbookRank", n, func(i int) { sink = textbookRank(sp.n, combs[i]) })
				bench(b, "textbookUnrank", n, func(i int) { textbookUnrank(buf, sp.n, ranks[i]) })
			}
		})
	}
}

// BenchmarkHand times each call beside the same work on a handTable.
func BenchmarkHand(b *testing.B) {
	for _, size := range [][2]int{{49, 6}, {52, 7}, {69, 5}, {80, 20}, {100, 3}, {200, 10}, {1000, 6}, {1e4, 4}, {1e5, 4}, {60, 50}, {100, 97}} {
		sp := spec{size[0], size[1], Colex}
		b.Run(sp.name(), func(b *testing.B) {
			s, table, buf, rng := sp.space(), newHandTable(sp.n, sp.k), make([]int, sp.k), oracle.Seeded(8)
			names, index := make([]string, sp.n), map[string]int{}
			for i := range names {
				names[i] = fmt.Sprint("item ", i)
				index[names[i]] = i
			}
			pool := must(PoolOf(names, s))
			_, combs := randomPairs(s)
			n := len(combs)
			ranks, unsorted, hands := make([]uint64, n), make([][]int, n), make([][]string, n)
			for i, c := range combs {
				ranks[i], unsorted[i], hands[i] = table.rank(c), oracle.Shuffled(rng, c), oracle.Shuffled(rng, must(pool.Items(nil, c)))
			}
			bench(b, "sorted/Space", n, func(i int) { sink, _ = s.Rank(combs[i]) })
			bench(b, "sorted/table", n, func(i int) { sink = table.rank(combs[i]) })
			bench(b, "unsorted/Space", n, func(i int) { sink, _ = s.Rank(unsorted[i]) })
			bench(b, "unsorted/table", n, func(i int) { sink = table.sortAndRank(buf, unsorted[i]) })
			bench(b, "unrank/Space", n, func(i int) { s.Unrank(buf, ranks[i]) })
			bench(b, "unrank/table", n, func(i int) { table.unrank(buf, ranks[i]) })
			bench(b, "items/Pool", n, func(i int) { sink, _ = pool.Rank(hands[i]) })
			bench(b, "items/table", n, func(i int) {
				for j, name := range hands[i] {
					buf[j] = index[name]
				}
				sink = table.sortAndRank(buf, buf)
			})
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
	for _, s := range []*Space{
		MustNew(52, 7), MustNew(20, 10, Repetition, AsCounts), MustNew(6, 300, Repetition, AsCounts),
		must(NewBounded(repeat(13, 4), 7)), must(NewBounded(repeat(13, 4), 7, AsCounts)), must(NewBounded(repeat(40, 11), 266, AsCounts)),
		must(NewBounded(repeat(5, 1e5), 250000, AsCounts)), must(NewBounded(repeat(1000, 4), 2000)),
		must(NewBounded(repeat(3, math.MaxInt/2), math.MaxInt/4*3, AsCounts)), must(NewBounded(repeat(3, 9e6), 1e7, AsCounts)),
		must(NewBounded(repeat(10, math.MaxInt/5), math.MaxInt-1, AsCounts)), must(NewBounded(append(repeat(8, 1e6), math.MaxInt/2, math.MaxInt/2), math.MaxInt/2, AsCounts)),
		must(NewBounded(append(repeat(2999, 1), 0), 1500)), MustNew(52, 5), MustNew(52, 5).Shuffled(1),
		must(NewSizeRange(128, 0, 5)), must(NewSizeRange(1e4, 0, 1e4)), must(NewSizeRange(6, 0, math.MaxInt, Repetition, AsCounts)),
		must(NewDeal(52, []int{2, 3, 1, 1})), must(NewDeal(52, repeat(4, 13))), must(NewDeal(1e4, repeat(1e4, 1))),
		must(NewProduct(MustNew(69, 5), MustNew(26, 1))).Space(),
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

// BenchmarkZeroLimits shows that a limit of 0 costs only its place in the slice, wherever it stands.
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
			n, count := len(combs), s.CountBig()
			bench(b, "Space.RankBig", n, func(i int) { s.RankBig(combs[i]) })
			bench(b, "Space.UnrankBig", n, func(i int) { s.UnrankBig(buf, ranks[i]) })
			bench(b, "RankBig", n, func(i int) { RankBig(sp.n, sp.k, combs[i], sp.o) })
			bench(b, "UnrankBig", n, func(i int) { UnrankBig(sp.n, sp.k, ranks[i], sp.o) })
			if sp.o == 0 && sp.n <= 1e4 {
				bench(b, "textbookRank", n, func(i int) { textbookRankBig(sp.n, combs[i], count) })
				bench(b, "textbookUnrank", n, func(i int) { textbookUnrankBig(buf, sp.n, count, ranks[i]) })
			}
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

// BenchmarkWalk reports the time of one step, from the middle of each space. The last
// rows of each kind have long combinations, of which a step changes little.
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

// walkInlined takes steps from the start of s, in a loop that the compiler inlines.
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

// indexLoop is the loop over combinations that people write, for k up to 8.
func indexLoop(cards []uint32, k int) (sum uint32) {
	var c [8]int
	var hand [8]uint32
	for i := range k {
		c[i] = i
	}
	for {
		for i, at := range c[:k] {
			hand[i] = cards[at]
		}
		sum += hand[0] ^ hand[k/2] ^ hand[k-1]
		i := k - 1
		for i >= 0 && c[i] == len(cards)-k+i {
			i--
		}
		if i < 0 {
			return sum
		}
		for c[i]++; i < k-1; i++ {
			c[i+1] = c[i] + 1
		}
	}
}

func combinationsLoop(cards []uint32, k int) (sum uint32) {
	for hand := range Combinations(cards, k) {
		sum += hand[0] ^ hand[k/2] ^ hand[k-1]
	}
	return sum
}

// gosperLoop is the loop over masks that people write, for 0 < k <= n < 64.
func gosperLoop(n, k int) (sum uint64) {
	for r, mask := uint64(0), uint64(1)<<k-1; mask>>n == 0; r++ {
		sum += r + mask*mask
		carried := mask + mask&-mask
		mask = carried | (mask^carried)>>2>>(bits.TrailingZeros64(mask)%64)
	}
	return sum
}

func rangeMaskLoop(s *Space) (sum uint64) {
	for r, mask := range must(s.RangeMask(0, must(s.Count()))) {
		sum += r + mask*mask
	}
	return sum
}

// BenchmarkSmallJobs times whole loops, with their set-up, beside the hand-written ones.
func BenchmarkSmallJobs(b *testing.B) {
	for _, sp := range []spec{{1, 1, 0}, {4, 2, 0}, {6, 5, 0}, {7, 5, 0}, {8, 8, 0}, {12, 4, 0}, {18, 8, 0}, {44, 5, 0}, {300, 2, 0}, {1000, 1, 0}} {
		cards := make([]uint32, sp.n)
		for i := range cards {
			cards[i] = uint32(i * i)
		}
		if combinationsLoop(cards, sp.k) != indexLoop(cards, sp.k) {
			b.Fatalf("%v: the loops disagree", sp)
		}
		bench(b, sp.name()+"/Combinations", 1, func(int) { sink += uint64(combinationsLoop(cards, sp.k)) })
		bench(b, sp.name()+"/indexLoop", 1, func(int) { sink += uint64(indexLoop(cards, sp.k)) })
	}
	for _, size := range [][2]int{{4, 2}, {7, 5}, {12, 4}, {52, 5}, {24, 12}, {63, 60}} {
		n, k := size[0], size[1]
		for _, o := range orders {
			s := MustNew(n, k, o)
			if rangeMaskLoop(s) != gosperLoop(n, k) {
				b.Fatalf("%v: the loops disagree", s)
			}
			bench(b, spec{n, k, o}.name()+"/RangeMask", 1, func(int) { sink += rangeMaskLoop(s) })
		}
		bench(b, spec{n, k, 0}.name()+"/gosperLoop", 1, func(int) { sink += gosperLoop(n, k) })
	}
}

// BenchmarkNoFixedN times the one-call functions with n = MaxInt beside the true n.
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
		must(NewBounded(repeat(3400, 4), 6800)), must(NewSizeRange(223607, 0, math.MaxInt)), must(NewSizeRange(1e7, 0, 1e5)),
		must(NewSizeRange(5e6, 4.4e6, 5e6, Repetition)),
		must(NewDeal(1e6, repeat(4, 250000))), must(NewDeal(math.MaxInt, repeat(5e5, 1))),
		must(NewProduct(slices.Repeat([]*Space{MustNew(math.MaxInt, 1)}, 1e6)...)).Space(),
	} {
		bench(b, "Random/"+s.String(), 1, func(int) { must(s.Random(nil, oracle.Seeded(10))) })
	}
	for _, n := range []int{1 << 28, math.MaxInt} {
		k := sort.Search(n/2+1, func(k int) bool { return k > 0 && float64(k)*float64(bits.Len(uint(n/k))+2) > 1<<29 }) - 1
		bench(b, "BinomialBig/"+spec{n: n, k: k}.name(), 1, func(int) { must(BinomialBig(n, k)) })
	}
}
