package combinadic_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/bounded"
	"example.com/combinadic/internal/oracle"
)

func TestCountsAgainstEnumeration(t *testing.T) {
	t.Parallel()
	for _, sp := range smallSpecs(oracle.Short(2, 4)) {
		o := sp.o | AsCounts
		m := plainModel(sp.n, sp.k, o)
		if m.checkAll(t); m.s.Width() != sp.n || m.s.K() != sp.k || sp.space().Width() != sp.k {
			t.Fatalf("%v: wrong sizes", m.s)
		}
		for i, c := range m.enumerate() {
			r := uint64(m.first + i)
			got := [][]int{must(Unrank(sp.n, sp.k, r, o)), must(UnrankBig(sp.n, sp.k, bigUint(r), o))}
			if !equalAll(got, [][]int{c, c}) || must(Rank(sp.n, sp.k, c, o)) != r || must(RankBig(sp.n, sp.k, c, o)).Uint64() != r {
				t.Fatalf("%v: one call does not pair %v with %d", m.s, c, r)
			}
			if o&Repetition == 0 && (must(m.s.UnrankMask(r)) != must(sp.space().UnrankMask(r)) || must(m.s.RankMask(must(m.s.UnrankMask(r)))) != r) {
				t.Fatalf("%v: AsCounts changes the mask at %d", m.s, r)
			}
		}
	}
}

func TestBoundedAgainstEnumeration(t *testing.T) {
	t.Parallel()
	rng := oracle.Seeded(23)
	for i := range oracle.Short(128, 1280) {
		limits := make([]int, rng.IntN(5))
		for j := range limits {
			limits[j] = []int{0, 1, 1, 2, 3, math.MaxInt}[rng.IntN(6)]
		}
		boundedModel(limits, rng.IntN(7), conventions[i%32]|AsCounts*Option(i/32%2)).checkAll(t)
	}
}

// TestHugeTotals has ranks in closed form: with three bins, a lexicographic
// rank follows all those with fewer balls outside the first.
func TestHugeTotals(t *testing.T) {
	for _, k := range []int{1e9, math.MaxInt - 1, math.MaxInt} {
		spaces := []*Space{MustNew(3, k, Repetition, AsCounts), must(NewBounded([]int{k, math.MaxInt, k}, k, AsCounts))}
		for _, c := range [][]int{{k, 0, 0}, {0, k, 0}, {0, 0, k}, {1, 1, k - 2}, {k / 10 * 4, k / 10, k - k/10*5}} {
			want := oracle.Plus(oracle.Binomial(uint64(k-c[0])+1, 2), c[2])
			for _, s := range spaces {
				if must(s.RankBig(c)).Cmp(want) != 0 || !slices.Equal(must(s.UnrankBig(nil, want)), c) {
					t.Errorf("%v: %v is not paired with %d", s, c, want)
				}
			}
			slices.Reverse(c)
			if s := MustNew(3, k, Repetition, AsCounts, Colex, Reverse); !slices.Equal(must(s.UnrankBig(nil, want)), c) || must(s.RankBig(c)).Cmp(want) != 0 {
				t.Errorf("%v: %v is not paired with %d", s, c, want)
			}
		}
		want := [][]int{{k, 0, 0}, {k - 1, 1, 0}, {k - 1, 0, 1}, {k - 2, 2, 0}, {k - 2, 1, 1}, {k - 3, 2, 1}}
		s := must(NewBounded([]int{math.MaxInt, 2, 1}, k, AsCounts))
		if got := listOf(s.All()); !equalAll(got, want) || must(s.Rank(want[4])) != 4 {
			t.Errorf("%v holds %v", s, got)
		}
		wantError(t, errOf(s.Rank([]int{k, math.MaxInt, math.MaxInt})), ErrCombination)
	}
}

func TestMultisetValues(t *testing.T) {
	for name, v := range map[string]struct {
		s    *Space
		c    []int
		rank uint64
	}{
		"a billion balls": {MustNew(3, 1e9, Repetition, AsCounts), []int{4e8, 1e8, 5e8}, 180000000800000000},
		"Quandela":        {MustNew(5, 3, Repetition, AsCounts), []int{0, 0, 3, 0, 0}, 25},
		"hash-sig":        {must(NewBounded(slices.Repeat([]int{3}, 8), 4, AsCounts)), []int{1, 0, 0, 0, 2, 1, 0, 0}, 100},
	} {
		if must(v.s.Rank(v.c)) != v.rank || !slices.Equal(must(v.s.Unrank(nil, v.rank)), v.c) {
			t.Errorf("%s: %v is not paired with %d", name, v.c, v.rank)
		}
	}
}

// TestMahjongSuits holds nyanten's hash to its definition: the index of a suit
// among all those of at most 14 tiles, in dictionary order.
func TestMahjongSuits(t *testing.T) {
	s := must(NewBounded(append(repeat(9, 4), 14), 14, AsCounts, Reverse))
	checkCount(t, s, big.NewInt(405350))
	if r := must(s.Rank([]int{1, 0, 0, 0, 0, 0, 0, 0, 0, 13})); r != 139150 {
		t.Errorf("a lone first tile has the rank %d", r)
	}
	suit, index := make([]int, 10), uint64(0)
	var fill func(i, left int)
	fill = func(i, left int) {
		if i == 9 {
			suit[i] = left
			if r := must(s.Rank(suit)); r != index {
				t.Fatalf("%v has the rank %d, want %d", suit, r, index)
			}
			index++
			return
		}
		for suit[i] = 0; suit[i] <= min(4, left); suit[i]++ {
			fill(i+1, left-suit[i])
		}
	}
	fill(0, 14)
}

func TestMultisetErrors(t *testing.T) {
	bins, flags := MustNew(3, 5, Repetition, AsCounts), MustNew(3, 2, AsCounts)
	cards, counted := must(NewBounded([]int{4, 0, 2}, 3, OneBased)), must(NewBounded([]int{4, 0, 2}, 3, AsCounts))
	ones, letters := must(NewBounded([]int{1, 1, 1}, 2)), must(NewBoundedPool(strings.Split("banana", ""), 3))
	for _, c := range []struct {
		err, want error
		words     []string
	}{
		{errOf(bins.Rank([]int{1, 1, 1, 1, 1})), ErrCombination, []string{"length is 5", "3 counts"}},
		{errOf(bins.Rank([]int{6, -1, 0})), ErrCombination, []string{"count 6", "above 5"}},
		{errOf(bins.Rank([]int{5, -1, 1})), ErrCombination, []string{"count -1", "index 1"}},
		{errOf(bins.Rank([]int{1, 1, 1})), ErrCombination, []string{"add up to 3", "want 5"}},
		{errOf(bins.Rank([]int{math.MaxInt, math.MaxInt, 7})), ErrCombination, []string{fmt.Sprint(math.MaxInt)}},
		{errOf(flags.Rank([]int{0, 2, 0})), ErrCombination, []string{"count 2", "limit of 1"}},
		{errOf(cards.Rank([]int{3, 3, 3})), ErrCombination, []string{"element 3", "limit of 2"}},
		{errOf(cards.Rank([]int{1, 2, 1})), ErrCombination, []string{"element 2", "limit of 0"}},
		{errOf(cards.Rank([]int{1, 0, 1})), ErrCombination, []string{"0 is outside 1..3"}},
		{errOf(counted.Rank([]int{0, 0, 3})), ErrCombination, []string{"count 3", "limit of 2"}},
		{errOf(ones.Rank([]int{2, 2})), ErrCombination, []string{"element 2", "limit of 1", "!Repetition"}},
		{errOf(letters.Rank([]string{"b", "a", "b"})), ErrCombination, []string{"item b", "limit of 1"}},
		{errOf(letters.Indices(nil, []string{"n", "n", "n"})), ErrCombination, []string{"item n", "limit of 2"}},

		{errOf(ones.RankMask(3)), ErrArgument, []string{"bounded 2 of 3"}},
		{errOf(cards.UnrankMask(1)), ErrArgument, []string{"bounded 3 of 3"}},
		{errOf(NewBounded([]int{1, -2}, 1)), ErrArgument, []string{"limit 1 is -2"}},
		{errOf(NewBounded([]int{1, 2}, -1)), ErrArgument, []string{"k is -1"}},
		{errOf(NewBounded([]int{1, 2}, 2, Lex, Colex)), ErrArgument, []string{"Colex"}},
		{errOf(NewPool([]int{1}, 1, AsCounts)), ErrArgument, []string{"AsCounts"}},
		{errOf(NewPool([]int{1, 1}, 1)), ErrArgument, []string{"NewBoundedPool"}},
		{errOf(NewBoundedPool([]int{1}, 1, AsCounts)), ErrArgument, []string{"AsCounts"}},
		{errOf(NewBoundedPool([]int{1}, 1, Repetition)), ErrArgument, []string{"Repetition"}},
		{errOf(NewBoundedPool([]int{1}, -1)), ErrArgument, []string{"k is -1"}},
		{errOf(NewBoundedPool([]float64{1, 1, math.NaN()}, 1)), ErrArgument, []string{"item 2", "NaN"}},

		{errOf(New(3, 1e9, Repetition)), ErrLimit, []string{"add AsCounts"}},
		{errOf(New(1e9, 1e9, Repetition)), ErrLimit, []string{"!AsCounts"}},
		{errOf(New(1e8, 2e8, Repetition)), ErrLimit, []string{"!AsCounts"}},
		{errOf(New(1e8, 2e8, Repetition, Unlimited)), ErrLimit, []string{"add AsCounts"}},
		{errOf(NewPool([]int{1, 2}, 1e9, Repetition)), ErrLimit, []string{"!AsCounts"}},
	} {
		wantError(t, c.err, c.want, c.words...)
	}
}

// TestMultisetLimits fixes what the limits admit, which must stay admitted.
func TestMultisetLimits(t *testing.T) {
	const counts, many = Repetition | AsCounts, min(1e18, math.MaxInt)
	admitted := []*Space{
		MustNew(3, math.MaxInt, counts), MustNew(1000, many, counts), MustNew(1e6, 1e6, counts),
		must(NewBounded(repeat(3, math.MaxInt), 1e9, AsCounts)), must(NewBounded(repeat(1e6, 1), 5e5)),
		must(NewBounded(repeat(40, 11), 200)), must(NewBounded(repeat(5, 1e5), 250000)),
	}
	if !testing.Short() {
		admitted = append(admitted, must(NewBounded(repeat(1000, 4), 2000)), must(NewBounded(repeat(1e5, 2), 20)))
	}
	for _, s := range admitted {
		if r := must(s.Rank(must(s.Unrank(nil, 1e9)))); r != 1e9 {
			t.Errorf("%v: rank 10^9 comes back as %d", s, r)
		}
	}
	checkCount(t, MustNew(math.MaxInt-1, math.MaxInt, AsCounts), new(big.Int))
	checkCount(t, must(NewBounded(repeat(3, 1e8), 1e9)), new(big.Int))
	limits := repeat(1e5, 10)
	wantCheap(t, "a refusal", 1<<14, func() {
		wantError(t, errOf(New(math.MaxInt, 3, counts)), ErrLimit, "1 GiB")
		wantError(t, errOf(New(1e6, many, counts)), ErrLimit, "Unlimited")
		wantError(t, errOf(NewBounded(limits, 500000)), ErrLimit, "128 MiB", "!Unlimited")
		wantError(t, errOf(NewBounded(limits, 5000)), ErrLimit, "Unlimited")
		wantError(t, errOf(NewBounded(repeat(65, 1e9), 15e8, AsCounts, Unlimited)), ErrLimit, "128 MiB")
	})
}

// TestFewLimits has limits and totals up to MaxInt, and on both sides of where
// the method changes.
func TestFewLimits(t *testing.T) {
	rng := oracle.Seeded(33)
	for i := range oracle.Short(24, 240) {
		scale := oneOf[int](rng, 3000, 1e5, 1e9, math.MaxInt/8, math.MaxInt)
		limits, sum := make([]int, oneOf(rng, 2, 3, 3, 4, 6, oracle.Short(7, 10))), 0
		for j := range limits {
			limits[j] = oneOf(rng, rng.IntN(scale), rng.IntN(scale), scale, scale, rng.IntN(3))
			sum += min(limits[j], math.MaxInt-sum)
		}
		sp := spec{len(limits), oneOf(rng, sum/2, sum-rng.IntN(sum/2+1), rng.IntN(sum/2+1), sum), conventions[i%32] | AsCounts}
		zeros := rng.IntN(12)
		s, count := must(NewBounded(append(repeat(zeros, 0), limits...), sp.k, sp.o)), oracle.Ways(limits, sp.k)
		checkCount(t, s, count)
		first := sp.one(OneBasedRanks)
		for _, at := range []*big.Int{new(big.Int), oracle.Plus(count, -1), oracle.RandomBelow(rng, count), new(big.Int).Mod(bigUint(math.MaxUint64), count)} {
			r := oracle.Plus(at, first)
			c, left := must(s.UnrankBig(nil, r)), sp.k
			for j, x := range c[zeros:] {
				if left -= x; x < 0 || x > limits[j] || left < 0 {
					t.Fatalf("%v under %v: rank %d is %v", s, limits, r, c)
				}
			}
			if left != 0 || oracle.RankOfCounts(limits, c[zeros:], sp.oracle()).Cmp(r) != 0 || must(s.RankBig(c)).Cmp(r) != 0 {
				t.Fatalf("%v under %v: %v is not paired with %d", s, limits, c, r)
			}
			model{s: s, count: count, first: first}.checkWalks(t, 3, at)
		}
	}

	checkCount(t, must(NewBounded([]int{0, 1e9, 1e9}, 1e9, AsCounts)), big.NewInt(1e9+1))
	wantError(t, errOf(NewBounded([]int{0, 1e9, 1e9}, 1e9)), ErrLimit, "add AsCounts")
	limits := []int{9e4, 0, 9e4, 9e4}
	listed, counted := must(NewBounded(limits, 1e5)), must(NewBounded(limits, 1e5, AsCounts))
	if c := must(listed.Unrank(nil, 3e9)); !slices.Equal(oracle.Counts(c, 4, 0), must(counted.Unrank(nil, 3e9))) || must(listed.Rank(c)) != 3e9 {
		t.Errorf("%v differs from its counts", listed)
	}
}

// TestFewLimitsBind has up to hundreds of bins at totals up to MaxInt. The
// count has a closed form, and a rank is checked by its neighbour, which the
// cursor finds without the arithmetic.
func TestFewLimitsBind(t *testing.T) {
	rng := oracle.Seeded(36)
	for _, c := range []struct{ free, bound, limit, k int }{
		{19, 1, 5, 1e5}, {19, 1, 0, 1e7}, {0, 11, 2e5, 1e6}, {30, 3, 1e8, math.MaxInt}, {64, 1, 5, 1e6},
		{297, 3, 4000, 1e6}, {0, 36, math.MaxInt / 20, math.MaxInt / 20 * 17}, {1, 63, math.MaxInt / 9, math.MaxInt},
	}[:oracle.Short(5, 8)] {
		bins, count := uint64(c.free+c.bound), new(big.Int)
		for over, left := 0, c.k; over <= c.bound && left >= 0; over, left = over+1, left-c.limit-1 {
			ways := oracle.Binomial(uint64(left)+bins-1, bins-1)
			if ways.Mul(ways, oracle.Binomial(uint64(c.bound), uint64(over))); over%2 == 1 {
				ways.Neg(ways)
			}
			count.Add(count, ways)
		}
		s := must(NewBounded(oracle.Shuffled(rng, append(repeat(c.free, math.MaxInt), repeat(c.bound, c.limit)...)), c.k, AsCounts, oneOf(rng, orders...)))
		checkCount(t, s, count)
		for _, r := range []*big.Int{big.NewInt(1), oracle.RandomBelow(rng, count), oracle.Plus(count, -2)} {
			counts := must(s.UnrankBig(nil, r))
			if must(s.RankBig(counts)).Cmp(r) != 0 || !must(s.Next(counts)) || must(s.RankBig(counts)).Cmp(oracle.Plus(r, 1)) != 0 {
				t.Errorf("%v: %v does not follow rank %d", s, counts, r)
			}
		}
	}

	rising := func(n int) []int { return append(indices(n + 1)[1:], math.MaxInt, math.MaxInt) }
	must(NewBounded(rising(10), math.MaxInt/2, AsCounts))
	wantError(t, errOf(NewBounded(rising(11), math.MaxInt/2, AsCounts)), ErrLimit)
}

// TestQuickSpacesAreAdmitted holds the sizes that the doc comment of
// NewBounded promises.
func TestQuickSpacesAreAdmitted(t *testing.T) {
	const most = math.MaxInt
	admits := func(limits []int, k int, o Option) {
		t.Helper()
		if err := AdmitBounded(bounded.SizeOf(limits, k), len(limits), k, o); err != nil {
			t.Error(err)
		}
	}
	many := oracle.Short[int](1e5, 1e7)
	admits(slices.Repeat(indices(200), many/200), 150, Lex)
	admits(slices.Repeat([]int{1, 2, 3, 4, most}, many/5), 500, Lex)
	admits(repeat(many, 2), 2*many-500, AsCounts)
	for _, k := range []int{1e4, 1e6, most} {
		admits(append(repeat(90, most), indices(11)...), k, AsCounts)
		admits(append(repeat(497, most), 1, 2, 3), k, AsCounts)
		admits(append(repeat(186, most), repeat(64, 7)...), k, AsCounts)
	}

	// Terms that are too slow still need no row, so Unlimited admits them.
	limits := append(repeat(9999, most), 5)
	wantError(t, errOf(NewBounded(limits, 1e6, AsCounts)), ErrLimit, "Unlimited", "!MiB")
	want := oracle.Binomial(1e6+9999, 9999)
	checkCount(t, must(NewBounded(limits, 1e6, AsCounts, Unlimited)), want.Sub(want, oracle.Binomial(1e6-6+9999, 9999)))
}

// TestManyPicksFromManyLimits is too large for the oracle's table. With
// limits of 2, those multisets of k out of n that have j doubles number
// C(n, j) × C(n-j, k-2j).
func TestManyPicksFromManyLimits(t *testing.T) {
	ways := func(n, k int) *big.Int {
		sum := new(big.Int)
		for j := 0; j <= min(k/2, n); j++ {
			doubles := oracle.Binomial(uint64(n), uint64(j))
			sum.Add(sum, doubles.Mul(doubles, oracle.Binomial(uint64(n-j), uint64(k-2*j))))
		}
		return sum
	}
	n, k := oracle.Short[int](1e6, 2e6), oracle.Short(130, 200)
	s := must(NewBounded(repeat(n, 2), k, Colex))
	checkCount(t, s, ways(n, k))
	r := oracle.RandomBelow(oracle.Seeded(38), s.CountBig())
	c, want := must(s.UnrankBig(nil, r)), new(big.Int)
	for i, e := range c { // before c come those that agree above index i, and are smaller there
		want.Add(want, ways(e, i+1))
	}
	if want.Cmp(r) != 0 || must(s.RankBig(c)).Cmp(r) != 0 {
		t.Errorf("%v: %v is not paired with %s", s, c, show(r))
	}
}

// TestCountsInDictionaryOrder holds the advice of docs/conventions.md, on
// the hands of face values that PokerHandEvaluator hashes, and on counts
// without limits.
func TestCountsInDictionaryOrder(t *testing.T) {
	for _, s := range []*Space{MustNew(4, 6, Repetition, AsCounts, Reverse), must(NewBounded(repeat(13, 4), 5, AsCounts, Reverse)), must(NewBounded(repeat(13, 4), 7, AsCounts, Reverse))} {
		all := listOf(s.All())
		if !slices.IsSortedFunc(all, slices.Compare) || must(s.Rank(all[len(all)/3])) != uint64(len(all)/3) {
			t.Errorf("%v: the counts do not ascend", s)
		}
	}
}
