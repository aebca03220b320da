package combinadic_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

func TestDealAgainstEnumeration(t *testing.T) {
	t.Parallel()
	for i, o := range conventions {
		for n := i % 2; o&Repetition == 0 && n <= oracle.Short(3, 5); n++ {
			for _, sizes := range [][]int{nil, {0}, {2}, {1, 2}, {2, 0, 2}, {1, 1, 1, 1}, {3, 1, 1}} {
				dealModel(n, sizes, o).checkAll(t)
			}
		}
	}
	for _, o := range oracle.Short(orders[:0], orders) { // past the masks
		dealModel(65, []int{1, 1}, o|OneBased).checkAll(t)
	}
}

// TestArrangements has groups of one from decks on both sides of 64, with counts on both sides of 64 bits.
func TestArrangements(t *testing.T) {
	rng := oracle.Seeded(42)
	for i, size := range [][2]int{{2, 2}, {8, 8}, {20, 20}, {21, 21}, {52, 5}, {63, 10}, {64, 1}, {64, 10}, {64, 11}, {64, 64}, {65, 3}, {65, 10}, {65, 11}, {65, 65}, {1000, 21}, {math.MaxInt, 1}, {1 << 21, 3}, {5000, 70}} {
		for _, o := range oracle.Short(orders[i%2:][:2], orders) {
			n, o := size[0], o|oneOf(rng, 0, OneBased)
			m, lowest := dealModel(n, repeat(size[1], 1), o), spec{o: o}.one(OneBasedElements)
			m.checkSome(t)
			c := must(m.s.Random(nil, rng))
			for _, e := range []int{c[0], lowest - 1, lowest + n, c[len(c)/2], c[len(c)-1] + 64, c[len(c)-1] - 64, math.MinInt, math.MaxInt} {
				m.checkSlice(t, append(slices.Clone(c[:len(c)-1]), e))
				m.checkSlice(t, append(slices.Clone(c), e))
			}
			m.checkSlice(t, c[1:])
		}
	}
}

// TestDealsOfManyGroups has counts on both sides of 64 bits. The pair keeps a deal from being an arrangement.
func TestDealsOfManyGroups(t *testing.T) {
	for ones := 10; ones <= 20; ones++ {
		dealModel(ones+2, append(repeat(ones, 1), 2), orders[ones%4]).checkSome(t)
	}
}

func TestDealValues(t *testing.T) {
	bridge, _ := new(big.Int).SetString("53644737765488792839237440000", 10)
	andrews := must(NewDeal(52, []int{13, 13, 13, 13}, Colex, OneBasedRanks))
	checkCount(t, andrews, bridge)
	wantUnrank(t, andrews, big.NewInt(1), indices(52)) // page 1 gives each hand a whole suit
	wantRank(t, andrews, indices(52), big.NewInt(1))
	if all := listOf(must(NewDeal(5, []int{1, 1, 1, 1, 1})).All()); len(all) != 120 || !slices.IsSortedFunc(all, slices.Compare) {
		t.Errorf("the arrangements are not in dictionary order: %v", all)
	}
}

func TestDealErrors(t *testing.T) {
	for _, n := range []int{52, 1000} {
		s := must(NewDeal(n, []int{2, 0, 3}))
		wantError(t, errOf(s.Rank([]int{4, 9, 1, 9, 3})), ErrCombination, "element 9", "group 0 and group 2")
		wantError(t, errOf(s.Rank([]int{4, 9, 1, 3, 1})), ErrCombination, "element 1", "once in group 2")
		wantError(t, errOf(s.Rank([]int{4, 9, 1, 3, n})), ErrCombination, fmt.Sprint(n, " is outside"))
		wantError(t, errOf(s.Rank([]int{4, 9})), ErrCombination, "length is 2", "want 5")
		wantError(t, errOf(s.Next([]int{4, 9, 1, 3, 2})), ErrCombination, "2 follows 3")
		wantError(t, errOf(s.RankMask(31)), ErrArgument, "deal 2+0+3 of")
	}
	wantError(t, errOf(must(NewDeal(9, []int{1, 2, 2})).Rank([]int{0, 4, 1, 3, 4})), ErrCombination, "element 4", "group 1 and group 2")
	wantError(t, errOf(NewDeal(-1, nil)), ErrArgument, "n is -1")
	wantError(t, errOf(NewDeal(5, []int{9, -2})), ErrArgument, "size 1 is -2")
	wantError(t, errOf(NewDeal(5, nil, Repetition)), ErrArgument, "Repetition")
	wantError(t, errOf(NewDeal(5, nil, AsCounts)), ErrArgument, "AsCounts")

	s := must(NewDeal(math.MaxInt, []int{math.MaxInt, math.MaxInt, 3}))
	checkCount(t, s, new(big.Int))
	wantError(t, errOf(s.Rank([]int{1})), ErrCombination)
	if s.K() != math.MaxInt || len(listOf(s.All()))+len(listOf(s.Shuffle(nil, 1))) != 0 {
		t.Errorf("%v: K is %d, or it is not empty", s, s.K())
	}
}

// TestDealNames changes the sizes before the first use, as a name is formatted only then.
func TestDealNames(t *testing.T) {
	for want, sizes := range map[string][]int{
		"deal 0 of 20":                      nil,
		"deal 0+21 of 20":                   {0, 21},
		"deal 1+2+3+4 of 20":                {1, 2, 3, 4},
		"deal 4+0+2+1+... (5 groups) of 20": {4, 0, 2, 1, 5},
	} {
		s := must(NewDeal(20, sizes))
		clear(sizes)
		if got := s.String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// TestDealLimits fixes what the limits admit, which must stay admitted.
func TestDealLimits(t *testing.T) {
	ones, many := repeat(1e4, 1), repeat(1e4, 5000)
	var arrangements *Space
	wantCheap(t, "a deal of many groups", 1<<19, func() { arrangements = must(NewDeal(1e4, ones)) })
	for _, s := range []*Space{
		arrangements, must(NewDeal(1e6, repeat(4, 250000))), must(NewDeal(math.MaxInt, repeat(10, 100))),
		must(NewDeal(1e7, []int{5e6})), must(NewDeal(1e6, repeat(1e6, 1))), must(NewDeal(1e7, repeat(4, 2e6), Unlimited)),
	}[:oracle.Short(1, 3)] {
		if r := must(s.Rank(must(s.Unrank(nil, 1e18)))); r != 1e18 || len(s.String()) > 80 {
			t.Errorf("%v: rank 10^18 comes back as %d", s, r)
		}
	}
	slices.Reverse(must(arrangements.Unrank(ones, 0)))
	if r := must(arrangements.RankBig(ones)); oracle.Plus(r, 1).Cmp(new(big.Int).MulRange(1, 1e4)) != 0 {
		t.Errorf("the last arrangement has rank %s", show(r))
	}
	wantCheap(t, "a refusal", 1<<14, func() {
		wantError(t, errOf(NewDeal(math.MaxInt, many, Unlimited)), ErrLimit, "10000 groups", "1 GiB")
		wantError(t, errOf(NewDeal(1e7, repeat(4, 2e6))), ErrLimit, "Unlimited")
	})
}

// dealsWithLongCarries yields deals, each with a rank that lies 40 steps before
// its cursor must renumber the whole deal.
func dealsWithLongCarries(yield func(model, *big.Int) bool) {
	for _, o := range orders {
		for _, m := range []model{dealModel(math.MaxInt, []int{2, 1}, o), dealModel(400, append(repeat(66, 1), 1), o), dealModel(12, []int{2, 2, 2, 2, 2, 2}, o)} {
			// The first group has this many combinations.
			choices := oracle.Binomial(uint64(m.s.N()), uint64(len(m.groups(make([]int, m.s.K()))[0])))
			carry := new(big.Int).Mul(new(big.Int).Quo(m.count, choices), big.NewInt(5))
			if !yield(m, oracle.Plus(carry, -40)) {
				return
			}
		}
	}
}

func TestDealWalksPastItsLastGroups(t *testing.T) {
	for m, from := range dealsWithLongCarries {
		m.checkWalks(t, 80, from)
	}
}
