package combinadic_test

import (
	"fmt"
	"math"
	"math/big"
	"runtime/debug"
	"slices"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

func TestKindsAgainstTheOracle(t *testing.T) {
	t.Parallel()
	for i, order := range oracle.Short(orders[:1], orders) {
		o := order | []Option{OneBased, 0}[i%2]
		for _, m := range slices.Concat(wordModels(o), bigModels(o)) {
			m.checkSome(t)
		}
	}
}

// FuzzKinds checks a space of any kind at a rank, and on a slice that may
// be anything.
func FuzzKinds(f *testing.F) {
	for i := range 4 * len(kinds) {
		f.Add(uint8(i), uint8(i*37), uint8(5+i*i), []byte{2, 0, 3, 1, byte(i), 4}, []byte("some rank or slice")[i%9:])
	}
	f.Fuzz(func(t *testing.T, kind, o, size uint8, sizes, data []byte) {
		if len(sizes) > 30 {
			t.SkipNow()
		}
		ints := func(bytes []byte) (c []int) {
			for _, b := range bytes {
				c = append(c, int(b))
			}
			return c
		}
		m := kinds[int(kind)%len(kinds)](int(size), ints(sizes), Option(o)&^Lex)
		if m.count.Sign() > 0 {
			r := new(big.Int).SetBytes(data)
			c := m.checkAt(t, r.Rsh(r.Mul(r, m.count), uint(8*len(data))))
			for i, b := range data[:min(len(data), 2*min(1, len(c)))] {
				c[int(b)%len(c)] += 2*i - 1
			}
			m.checkSlice(t, c)
		}
		m.checkSlice(t, ints(data))
	})
}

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

// TestArrangements has groups of one from decks on both sides of 64, with
// counts on both sides of 64 bits.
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

// TestDealsOfManyGroups has counts on both sides of 64 bits. The pair keeps a
// deal from being an arrangement.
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

// TestDealNames changes the sizes before the first use, as a name is formatted
// only then.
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

// TestShuffledAgainstEnumeration has counts on both sides of 256, and
// lengths that vary.
func TestShuffledAgainstEnumeration(t *testing.T) {
	t.Parallel()
	for i, o := range oracle.Short(conventions[16:17], conventions[14:20]) {
		for _, m := range []model{
			plainModel(0, 0, o), plainModel(0, 1, o), plainModel(5, 2, o), plainModel(256, 1, o), plainModel(257, 1, o), plainModel(4, 2, o|AsCounts),
			sizeRangeModel(4, 0, 3, o), sizeRangeModel(9, 0, 4, o&^Repetition), sizeRangeModel(23, 0, 2, o&^Repetition), boundedModel([]int{2, 0, 3}, 3, o), dealModel(4, []int{1, 2}, o),
			productModel(shuffledModel(plainModel(4, 2, o), 1), plainModel(2, 1, o), shuffledModel(dealModel(3, []int{1, 1}, o), 2)),
		} {
			once := shuffledModel(m, uint64(i))
			once.checkAll(t)
			shuffledModel(once, 7).checkAll(t)
			if !equalAll(listOf(m.s.Shuffle(nil, uint64(i))), once.enumerate()) {
				t.Errorf("%v: Shuffle has another order", m.s)
			}
		}
	}
}

func TestShuffledKeepsProperties(t *testing.T) {
	names := []string{"a", "b", "c", "d"}
	deal, sizes, product := must(NewDeal(4, []int{1, 2}, Colex)), must(NewSizeRange(4, 1, 2)), must(NewProduct(MustNew(4, 1))).Space()
	for want, s := range map[string]*Space{
		"shuffled deal 1+2 of 4 (Colex)": deal, "shuffled sizes 1 to 2 of 4": sizes.Shuffled(1), "shuffled product of [1 of 4]": product, "shuffled 0 of 0": new(Space),
	} {
		mixed := s.Shuffled(12345)
		if mixed.String() != want || mixed.N() != s.N() || mixed.K() != s.K() || mixed.Width() != s.Width() {
			t.Errorf("%v is not like %v", mixed, s)
		}
		wantError(t, errOf(mixed.RankMask(0)), ErrArgument, "shuffled")
		wantError(t, errOf(mixed.UnrankMask(0)), ErrArgument, "shuffled")
	}
	wantError(t, errOf(NewProduct(sizes.Shuffled(1))), ErrArgument, "length varies")
	wantError(t, errOf(PoolOf(names, product.Shuffled(1))), ErrArgument, "product")
	wantError(t, errOf(WalkItems(MustNew(4, 2, AsCounts).Shuffled(1), names, nil)), ErrArgument, "AsCounts")
	pool := must(PoolOf(names, deal.Shuffled(1)))
	wantError(t, errOf(pool.Rank([]string{"a", "b", "a"})), ErrCombination, "item a", "group 1")
	wantError(t, errOf(pool.Items(nil, []int{0, 1, 4})), ErrCombination, "!OneBased")

	huge := MustNew(1e7, 5e6)
	wantCheap(t, "shuffling a huge space", 1<<12, func() { huge.Shuffled(1) })
}

func TestShuffledAtAnyDepth(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 22))
	for _, s := range []*Space{MustNew(52, 5), MustNew(100, 50)} {
		for i := range uint64(oracle.Short(2e3, 1e5)) {
			s = s.Shuffled(i)
		}
		if r := must(s.Rank(must(s.Unrank(nil, 12345)))); r != 12345 {
			t.Errorf("%v: rank 12345 comes back as %d", s, r)
		}
	}
	s := MustNew(5, 2)
	for range 1001 {
		s = must(NewProduct(s.Shuffled(1))).Space()
	}
	if got := collect(s.All(), -1); len(got) != 10 || must(s.RankBig(got[7])).Cmp(big.NewInt(7)) != 0 {
		t.Errorf("%v holds %v", s, got)
	}
	wantError(t, errOf(s.Rank([]int{0, 9})), ErrCombination, "element 9")
	wantError(t, errOf(NewProduct(s.Shuffled(1))), ErrLimit, "1001 deep")
}

// TestShuffleIsFixed pins the order, which may never change.
func TestShuffleIsFixed(t *testing.T) {
	for _, c := range []struct {
		s    *Space
		want string
	}{
		{MustNew(5, 2), "[8 6 3]"},
		{MustNew(52, 7, OneBased), "[101970195 89160208 65389938]"},
		{must(NewSizeRange(64, 0, 64)), "[9338876363292245064 13050062713375282330 13206038331041711089]"},
		{MustNew(140, 70, Colex), "[69935567082012835275297946378667823786512 2014194688446362807905935629045335683344 87377106843688403820785322073634651939362]"},
	} {
		var ranks []*big.Int
		for _, comb := range collect(c.s.Shuffle(nil, 2026), 3) {
			ranks = append(ranks, must(c.s.RankBig(comb)))
		}
		if got := fmt.Sprint(ranks); got != c.want {
			t.Errorf("%v: the shuffle starts %s, want %s", c.s, got, c.want)
		}
	}
}

func TestSizeRangeAgainstEnumeration(t *testing.T) {
	t.Parallel()
	for _, sp := range smallSpecs(oracle.Short(2, 4)) {
		for minK := sp.k % 2; minK <= min(sp.k, 3); minK += 2 {
			for _, o := range []Option{sp.o, sp.o | AsCounts} {
				m, largest := sizeRangeModel(sp.n, minK, sp.k, o), 0
				m.checkAll(t)
				ranks := map[uint64]uint64{}
				for i, c := range sizeRangeModel(sp.n, minK, sp.k, sp.o).enumerate() {
					largest, ranks[sp.mask(c)] = max(largest, len(c)), uint64(m.first+i)
				}
				if m.s.K() != largest || m.s.N() != sp.n {
					t.Fatalf("%v: N, K = %d, %d", m.s, m.s.N(), m.s.K())
				}
				for mask := range uint64(2) << sp.n {
					got, err := m.s.RankMask(mask)
					if want, ok := ranks[mask]; o&Repetition != 0 {
						wantError(t, err, ErrArgument)
					} else if !ok {
						wantError(t, err, ErrCombination, fmt.Sprintf("%#x", mask))
					} else if got != want || must(m.s.UnrankMask(want)) != mask {
						t.Fatalf("%v: mask %b is not paired with %d", m.s, mask, want)
					}
				}
			}
		}
	}
}

func TestPowerSetOf64(t *testing.T) {
	zero, one := must(NewSizeRange(64, 0, math.MaxInt)), must(NewSizeRange(64, 0, math.MaxInt, OneBasedRanks))
	checkCount(t, zero, new(big.Int).Lsh(big.NewInt(1), 64))
	all := must(zero.Unrank(nil, math.MaxUint64))
	if len(all) != 64 || must(zero.Rank(all)) != math.MaxUint64 || must(zero.RankMask(math.MaxUint64)) != math.MaxUint64 || must(one.UnrankMask(math.MaxUint64)) != math.MaxUint64-1 {
		t.Errorf("the last subset is %v", all)
	}
	wantError(t, errOf(one.Rank(all)), ErrOverflow)
	wantError(t, errOf(one.RankMask(math.MaxUint64)), ErrOverflow)
}

func TestSizeRangeValues(t *testing.T) {
	bearoff := must(NewSizeRange(6, 0, 15, Repetition, AsCounts))
	checkCount(t, bearoff, big.NewInt(54264))
	if r := must(bearoff.Rank([]int{2, 1, 2, 6, 0, 2})); r != 22407 {
		t.Errorf("GNU Backgammon's position 22407 has rank %d", r)
	}

	// The multisets smaller than t number C(n+t-1, n).
	for _, n := range []int{1, 2, 6} {
		s, back := must(NewSizeRange(n, 0, math.MaxInt, Repetition, AsCounts)), must(NewSizeRange(n, 0, math.MaxInt, Repetition, AsCounts, Reverse))
		count := oracle.Binomial(uint64(n)+math.MaxInt, uint64(n))
		for _, size := range []int{1, 64, 65, 66, 1e9, math.MaxInt} {
			c, r := make([]int, n), oracle.Binomial(uint64(n-1)+uint64(size), uint64(n))
			c[0] = size
			flipped := oracle.Plus(new(big.Int).Sub(count, r), -1)
			if !equalAll([][]int{must(s.UnrankBig(nil, r)), must(back.UnrankBig(nil, flipped))}, [][]int{c, c}) ||
				must(s.RankBig(c)).Cmp(r) != 0 || must(back.RankBig(c)).Cmp(flipped) != 0 {
				t.Errorf("%v: %v is not paired with %d", s, c, r)
			}
			if !must(back.Next(c)) || c[n-1] != size-1 {
				t.Errorf("%v: size %d is followed by %v", back, size, c)
			}
		}
		checkCount(t, s, count)
		wantError(t, errOf(s.Rank(slices.Repeat([]int{math.MaxInt}, max(n, 2)))), ErrCombination)
	}
}

func TestSizeRangeErrors(t *testing.T) {
	s, counted := must(NewSizeRange(5, 1, 3, Colex)), must(NewSizeRange(3, 2, 3, Repetition, AsCounts))
	wantError(t, errOf(NewSizeRange(-1, 0, 2)), ErrArgument, "n is -1")
	wantError(t, errOf(NewSizeRange(5, -1, 2)), ErrArgument, "minK is -1")
	wantError(t, errOf(NewSizeRange(5, 3, -2)), ErrArgument, "minK is 3", "maxK is -2")
	wantError(t, errOf(NewSizeRange(5, 0, 2, Lex, Colex)), ErrArgument)
	wantError(t, errOf(NewProduct(s)), ErrArgument, "part 0", "sizes 1 to 3 of 5 (Colex)", "AsCounts")
	wantError(t, errOf(NewProduct(must(NewSizeRange(1e9, 0, 1)))), ErrArgument, "!AsCounts")
	wantError(t, errOf(s.Next(nil)), ErrArgument, "use Walk", "add AsCounts")
	wantError(t, errOf(must(NewSizeRange(1e9, 0, 1)).Next(nil)), ErrArgument, "use Walk", "!AsCounts")
	wantError(t, errOf(must(NewSizeRange(3, 5, 7)).Rank(make([]int, 5))), ErrCombination, "size is 5", "is empty")
	wantError(t, errOf(must(NewSizeRange(3, 5, 7)).RankMask(7)), ErrCombination, "0x7", "is empty")
	wantError(t, errOf(s.Rank(nil)), ErrCombination, "size is 0", "1 to 3")
	wantError(t, errOf(s.Rank([]int{2, 2})), ErrCombination, "element 2")
	wantError(t, errOf(counted.Rank([]int{0, 1, 0})), ErrCombination, "size is 1", "2 to 3")
	wantError(t, errOf(counted.Rank([]int{2, 2, 0})), ErrCombination, "total to 4")
	wantError(t, errOf(must(NewSizeRange(65, 0, 1)).UnrankMask(0)), ErrArgument, "65")
}

// TestSizeRangeLimits fixes what the limits admit, which must stay admitted.
func TestSizeRangeLimits(t *testing.T) {
	const all = math.MaxInt
	for _, c := range []struct {
		n, minK, maxK int
		o             Option
	}{{1e4, 0, all, 0}, {223607, 0, all, Reverse}, {1e9, 0, 100, 0}, {1e6, 0, all, Unlimited}, {2, 0, 1e8, Repetition}, {1e6, 0, 1e6, Repetition | AsCounts}} {
		s, buf := must(NewSizeRange(c.n, c.minK, c.maxK, c.o)), make([]int, min(c.n, 1e6))
		wantCheap(t, "a small rank in "+s.String(), 1<<16, func() {
			if r := must(s.Rank(must(s.Unrank(buf, 123456)))); r != 123456 {
				t.Errorf("%v: rank 123456 comes back as %d", s, r)
			}
		})
	}
	checkCount(t, must(NewSizeRange(1e9, 1e9+1, all)), new(big.Int))
	wantCheap(t, "a refusal", 1<<14, func() {
		wantError(t, errOf(NewSizeRange(1e9, 0, all, Unlimited)), ErrLimit, "1 GiB")
		wantError(t, errOf(NewSizeRange(6, 0, all, Repetition)), ErrLimit, "add AsCounts")
		wantError(t, errOf(NewSizeRange(223608, 0, all)), ErrLimit, "Unlimited")
		wantError(t, errOf(NewSizeRange(1e9, 20000, 20001)), ErrLimit, "Unlimited")
	})
}

// TestGradedLex holds the recipe of docs/recipes.md to the definition
// of that order.
func TestGradedLex(t *testing.T) {
	const maxDegree = 5
	for variables := 1; variables <= 4; variables++ {
		var want [][]int
		for degree := range maxDegree + 1 {
			exponents := oracle.AllCounts(spec{variables, degree, Repetition}.enumerate(), variables, 0)
			slices.SortFunc(exponents, slices.Compare)
			want = append(want, exponents...)
		}
		got := listOf(must(NewSizeRange(variables, 0, maxDegree, Repetition, AsCounts, Colex)).All())
		for _, counts := range got {
			slices.Reverse(counts)
		}
		if !equalAll(got, want) {
			t.Errorf("in %d variables the order is %v, want %v", variables, got, want)
		}
	}
}
