package combinadic_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

func TestSpaceErrors(t *testing.T) {
	for _, c := range []struct {
		spec
		want  error
		words []string
	}{
		{spec{-1, 2, 0}, ErrArgument, []string{"n is -1"}},
		{spec{0, -1, 0}, ErrArgument, []string{"k is -1"}},
		{spec{5, 2, Lex | Colex}, ErrArgument, []string{"Lex", "Colex"}},
		{spec{5, 2, AsCounts << 1}, ErrArgument, []string{"0x100"}},
		{spec{math.MaxInt, 1e9, 1 << 31}, ErrArgument, []string{"0x80000000"}},
		{spec{math.MaxInt, 1e6, 0}, ErrLimit, []string{"1000000 of", "work limit", "Unlimited"}},
		{spec{1e9, 5e8, 0}, ErrLimit, []string{"500000000 of", "1 GiB", "!Unlimited"}},
	} {
		for _, err := range []error{
			errOf(New(c.n, c.k, c.o)),
			errOf(Rank(c.n, c.k, nil, c.o)),
			errOf(RankBig(c.n, c.k, nil, c.o)),
			errOf(Unrank(c.n, c.k, math.MaxUint64, c.o)),
			errOf(UnrankBig(c.n, c.k, big.NewInt(-1), c.o)),
		} {
			wantError(t, err, c.want, c.words...)
		}
	}
	wantError(t, errOf(New(5, 2, Colex, Lex)), ErrArgument)
	wantError(t, errOf(NewPool([]int{1, 1}, math.MaxInt, Repetition)), ErrLimit)
	wantError(t, errOf(Binomial(-1, 2)), ErrArgument, "n is -1")
	wantError(t, errOf(Binomial(2, -1)), ErrArgument, "k is -1")
	wantError(t, errOf(BinomialBig(-1, 2)), ErrArgument, "n is -1")
	wantError(t, errOf(BinomialBig(2, -1)), ErrArgument, "k is -1")
}

func TestMessages(t *testing.T) {
	zero, one := MustNew(49, 3), MustNew(49, 3, OneBased)
	long, longOne := MustNew(100, 50), MustNew(100, 50, OneBased)
	huge, n := new(big.Int).Lsh(big.NewInt(1), 9999), big.NewInt
	shardErr := func(i, m int) error { _, _, err := zero.Shard(i, m); return err }
	for _, c := range []struct {
		err, want error
		words     []string
	}{
		{errOf(zero.Rank([]int{1, 2})), ErrCombination, []string{"length is 2", "want 3"}},
		{errOf(zero.Rank([]int{1, 49, 2})), ErrCombination, []string{"49 is outside 0..48", "add OneBasedElements"}},
		{errOf(zero.Rank([]int{1, 50, 2})), ErrCombination, []string{"50 is outside 0..48", "!OneBased"}},
		{errOf(zero.Rank([]int{1, -1, 2})), ErrCombination, []string{"-1 is outside 0..48", "!OneBased"}},
		{errOf(one.Rank([]int{1, 0, 2})), ErrCombination, []string{"0 is outside 1..49", "!OneBased"}},
		{errOf(one.Rank([]int{1, 50, 2})), ErrCombination, []string{"50 is outside 1..49", "!OneBased"}},
		{errOf(one.Rank([]int{49, 1, 49})), ErrCombination, []string{"49 appears", "Repetition"}},
		{errOf(one.Rank([]int{1, 1, 49})), ErrCombination, []string{"1 appears", "Repetition"}},
		{errOf(one.Rank([]int{1, 1, 1})), ErrCombination, []string{"1 appears"}},
		{errOf(Rank(0, 1, []int{7}, Repetition)), ErrCombination, []string{"7", "n is 0"}},
		{errOf(zero.Next([]int{1, 9, 5})), ErrCombination, []string{"5 follows 9", "ascending"}},
		{errOf(MustNew(9, 3, Repetition).Next([]int{4, 4, 2})), ErrCombination, []string{"2 follows 4"}},
		{errOf(zero.Next([]int{1, 5, 5})), ErrCombination, []string{"5 appears"}},
		{errOf(zero.RankMask(3)), ErrCombination, []string{"0x3", "2 bits", "want 3"}},
		{errOf(zero.RankMask(3 | 1<<49)), ErrCombination, []string{"bit 49"}},

		{errOf(zero.Unrank(nil, 18424)), ErrRange, []string{"18424 is outside 0..18423", "add OneBasedRanks"}},
		{errOf(zero.Unrank(nil, 18425)), ErrRange, []string{"18425 is outside 0..18423", "!OneBased"}},
		{errOf(one.Unrank(nil, 0)), ErrRange, []string{"0 is outside 1..18424", "!OneBased"}},
		{errOf(one.Unrank(nil, 18425)), ErrRange, []string{"18425 is outside 1..18424", "!OneBased"}},
		{errOf(Unrank(2, 3, 5)), ErrRange, []string{"rank 5", "empty"}},
		{errOf(zero.UnrankBig(nil, huge)), ErrRange, []string{"10000 bits", "0..18423"}},
		{errOf(long.UnrankBig(nil, huge)), ErrRange, []string{"10000 bits"}},
		{errOf(long.UnrankBig(nil, new(big.Int).Neg(huge))), ErrRange, []string{"negative", "10000 bits"}},
		{errOf(long.UnrankBig(nil, long.CountBig())), ErrRange, []string{"0..100891344545564193334812497255", "add OneBasedRanks"}},
		{errOf(longOne.Unrank(nil, 0)), ErrRange, []string{"rank 0", "!OneBased"}},
		{errOf(longOne.UnrankBig(nil, n(-1))), ErrRange, []string{"rank -1", "!OneBased"}},
		{errOf(zero.Range(nil, 5, 4)), ErrRange, []string{"from 5 up to 4", "lo <= hi"}},
		{errOf(one.Range(nil, 0, 4)), ErrRange, []string{"from 0", "!OneBased"}},
		{errOf(zero.Range(nil, 1, 18425)), ErrRange, []string{"18425", "hi <= 18424", "add OneBasedRanks"}},
		{errOf(one.Range(nil, 1, 18426)), ErrRange, []string{"18426", "hi <= 18425", "!OneBased"}},
		{errOf(zero.Range(nil, 20000, 20000)), ErrRange, []string{"hi <= 18424"}},
		{errOf(zero.RangeBig(nil, n(-1), n(4))), ErrRange, []string{"from -1", "!OneBased"}},
		{errOf(zero.RangeBig(nil, n(0), huge)), ErrRange, []string{"10000 bits"}},
		{errOf(long.RangeBig(nil, n(0), huge)), ErrRange, []string{"10000 bits"}},

		{errOf(zero.UnrankBig(nil, nil)), ErrArgument, []string{"nil"}},
		{errOf(zero.RangeBig(nil, nil, n(1))), ErrArgument, []string{"nil"}},
		{errOf(zero.RangeBig(nil, n(1), nil)), ErrArgument, []string{"nil"}},
		{errOf(zero.Sample(-1, nil)), ErrArgument, []string{"m is -1"}},
		{shardErr(0, 0), ErrArgument, []string{"m is 0"}},
		{shardErr(-1, 4), ErrArgument, []string{"-1", "0..3"}},
		{shardErr(4, 4), ErrArgument, []string{"4", "0..3"}},
	} {
		wantError(t, c.err, c.want, c.words...)
	}
}

// TestEdgeArguments puts extreme values in every position of every call.
func TestEdgeArguments(t *testing.T) {
	t.Parallel()
	ints := []int{math.MinInt, -1, 0, 1, 2, 40, math.MaxInt - 1, math.MaxInt}
	for _, n := range ints {
		for _, k := range ints {
			if n >= 0 && k >= 0 {
				checkBinomial(t, n, k)
			}
			for _, o := range []Option{0, Colex | OneBased, Repetition | Reverse, Repetition | OneBased | Unlimited} {
				sp := spec{n, k, o}
				s, err := New(n, k, o)
				switch {
				case n < 0 || k < 0:
					wantError(t, err, ErrArgument)
					continue
				case k > 40 && uint64(k) <= sp.plainN() && n > 0:
					wantError(t, err, ErrLimit)
					continue
				}
				checkCount(t, s, sp.count())
				edge := sp.model()
				edge.checkSlice(t, nil)
				for _, r := range []*big.Int{big.NewInt(math.MinInt64), new(big.Int), big.NewInt(1), bigUint(math.MaxUint64)} {
					edge.checkRank(t, r)
				}
				none := sp.count().Sign() == 0
				if got := collect(s.All(), 1); (len(got) == 0) != none {
					t.Errorf("%v: the walk starts with %v", s, got)
				}
				for _, m := range ints {
					sample, err := s.Sample(m, nil)
					if want := m >= 0 && m <= 40 && sp.count().Cmp(big.NewInt(int64(m))) >= 0; (err == nil) != want || want && len(sample) != m {
						t.Errorf("%v: Sample(%d) gives %d, %v", s, m, len(sample), err)
					}
					for _, i := range ints {
						if _, _, err := s.Shard(i, m); (err == nil) != (0 <= i && i < m) {
							t.Errorf("%v: Shard(%d, %d): %v", s, i, m, err)
						}
					}
				}
			}
		}
	}
	if got := listOf(must(NewPool([]int{1}, math.MaxInt)).All()); got != nil {
		t.Errorf("an empty pool yields %v", got)
	}
}

func TestNegativeZero(t *testing.T) {
	z := new(big.Int)
	if err := z.GobDecode([]byte{3}); err != nil {
		t.Fatal(err)
	}
	for _, sp := range []spec{{49, 6, 0}, {100, 50, 0}} {
		s, first := sp.space(), sp.patterned(nil, 1)
		pool := must(NewPool(oracle.Seeded(1).Perm(sp.n), sp.k))
		got := slices.Concat(
			[][]int{must(s.UnrankBig(nil, z)), must(UnrankBig(sp.n, sp.k, z)), must(must(NewProduct(s)).UnrankBig(nil, z))},
			[][]int{must(pool.Indices(nil, must(pool.UnrankBig(nil, z))))},
			listOf(must(s.RangeBig(nil, z, big.NewInt(1)))),
			listOf(must(s.RangeBig(nil, new(big.Int), z))),
			listOf(must(s.RangeBig(nil, z, z))))
		if !equalAll(got, slices.Repeat([][]int{first}, 5)) {
			t.Errorf("%v: got %v", s, got)
		}
		one := MustNew(sp.n, sp.k, OneBased)
		wantError(t, errOf(one.UnrankBig(nil, z)), ErrRange, "rank 0", "!OneBased")
		wantError(t, errOf(one.RangeBig(nil, z, z)), ErrRange, "from 0 up to 0")
		wantError(t, errOf(one.RangeBig(nil, big.NewInt(1), z)), ErrRange, "backwards")
	}
}

// TestHintsCanBeFollowed makes each call that earns a hint, and then the call
// that the hint advises.
func TestHintsCanBeFollowed(t *testing.T) {
	twins, deal := []int{1, 1, 2}, must(NewDeal(3, []int{1, 1}))
	dice := func(o Option) *Product { return must(NewProduct(MustNew(6, 1, o), MustNew(6, 1, o))) }
	sizes := func(o Option) *Space { return must(NewSizeRange(3, 0, 3, o)) }
	subsets := must(NewSizeRange(64, 0, 64, OneBasedRanks))
	for _, c := range []struct {
		refused, followed error
		hint              string
	}{
		{errOf(PoolOf(twins, deal)), errOf(WalkItems(deal, twins, nil)), "WalkItems with this space"},
		{errOf(NewPool(twins, 2)), errOf(NewBoundedPool(twins, 2)), "use NewBoundedPool"},
		{errOf(NewPool(twins, 2)), errOf(WalkItems(MustNew(3, 2), twins, nil)), "New with WalkItems"},
		{errOf(NewPool(twins, 2, Repetition)), errOf(NewPool(twins[1:], 2, Repetition)), "list each once"},
		{errOf(NewBoundedPool(twins, 2, Repetition)), errOf(NewPool(twins[1:], 2, Repetition)), "give NewPool each item once"},
		{errOf(NewDeal(6, []int{1, 1}, Repetition)), errOf(dice(0).Rank([]int{5, 5})), "use NewProduct"},
		{errOf(Rank(3, 2, []int{1, 1})), errOf(Rank(3, 2, []int{1, 1}, Repetition)), "needs Repetition"},
		{errOf(Rank(3, 2, []int{1, 3})), errOf(Rank(3, 2, []int{1, 3}, OneBasedElements)), "add OneBasedElements"},
		{errOf(dice(0).Rank([]int{1, 6})), errOf(dice(OneBasedElements).Rank([]int{1, 6})), "add OneBasedElements"},
		{errOf(Unrank(3, 2, 3)), errOf(Unrank(3, 2, 3, OneBasedRanks)), "add OneBasedRanks"},
		{errOf(dice(0).Unrank(nil, 36)), errOf(dice(OneBasedRanks).Unrank(nil, 36)), "add OneBasedRanks to every part"},
		{errOf(sizes(0).Range(nil, 1, 9)), errOf(sizes(OneBasedRanks).Range(nil, 1, 9)), "add OneBasedRanks"},
		{errOf(sizes(0).Next([]int{1})), errOf(sizes(AsCounts).Next([]int{0, 1, 0})), "add AsCounts"},
		{errOf(NewProduct(sizes(0))), errOf(NewProduct(sizes(AsCounts))), "add AsCounts"},
		{errOf(New(3, 1e9, Repetition)), errOf(New(3, 1e9, Repetition, AsCounts)), "add AsCounts"},
		{errOf(Draw(3, 1e9, nil, Repetition)), errOf(Draw(3, 1e9, nil, Repetition, AsCounts)), "add AsCounts"},
		{errOf(New(1e9, 2e4)), errOf(New(1e9, 2e4, Unlimited)), "add Unlimited"},
		{errOf(New(1e9, 2e4)), errOf(Draw(1e9, 2e4, nil)), "use Draw"},
		{errOf(subsets.RankMask(math.MaxUint64)), errOf(subsets.RankBig(indices(64))), "RankBig on a combination"},
	} {
		if c.refused == nil || !strings.Contains(c.refused.Error(), c.hint) || c.followed != nil {
			t.Errorf("%q should follow %v, and then gives %v", c.hint, c.refused, c.followed)
		}
	}

	// Each of these hints would lead to another error, or out of the
	// caller's space.
	wantError(t, errOf(PoolOf(twins, deal)), ErrArgument, "!NewBoundedPool", "!New ")
	wantError(t, errOf(NewPool(twins, 2, Repetition)), ErrArgument, "!NewBoundedPool")
	wantError(t, errOf(NewDeal(6, []int{1, 1}, AsCounts)), ErrArgument, "!NewProduct")
	wantError(t, errOf(Rank(3, 2, []int{0, 3})), ErrCombination, "!OneBased")
	wantError(t, errOf(sizes(0).Range(nil, 0, 9)), ErrRange, "!OneBased")
}

// hostileSlices returns slices of the right and of wrong lengths that hold
// anything at all.
func hostileSlices(rng *rand.Rand, m model) (all [][]int) {
	n, width := m.s.N(), m.s.Width()
	anything := func() int {
		return oneOf(rng, 0, 1, -1, n-1, n, n+1, 63, 64, 256, rng.IntN(n+1), math.MinInt, math.MaxInt)
	}
	for _, length := range []int{width, width, max(0, width-1), width + 1, 0, m.s.K(), rng.IntN(70)} {
		rising, random := make([]int, length), make([]int, length)
		for i := range length {
			rising[i], random[i] = i, anything()
		}
		all = append(all, oneOf(rng, rising, random, repeat(length, anything())), make([]int, length))
	}
	for i := 0; i < 4 && m.count.Sign() > 0; i++ {
		c := must(m.s.UnrankBig(nil, oracle.Plus(oracle.RandomBelow(rng, m.count), m.first)))
		if i > 0 && len(c) > 0 {
			c[rng.IntN(len(c))] = oneOf(rng, anything(), c[0], c[len(c)-1]+1)
		}
		all = append(all, c, m.mix(c))
	}
	return all
}

// checkPoolSlice checks a pool whose items are their own indices on a slice
// that may be anything.
func (m model) checkPoolSlice(t *testing.T, p *Pool[int], c []int) {
	t.Helper()
	want := m.rank(m.sorted(c))
	r, err := p.RankBig(c)
	indices, indicesErr := p.Indices(nil, c)
	items, itemsErr := p.Items(nil, c)
	if want == nil {
		for _, err := range []error{err, indicesErr, itemsErr, errOf(p.Rank(c))} {
			wantError(t, err, ErrCombination, "!OneBasedElements")
			if strings.Contains(err.Error(), "is empty") != (m.count.Sign() == 0) {
				t.Fatalf("%v: %v", p, err)
			}
		}
	} else if r.Cmp(oracle.Plus(want, m.first)) != 0 || !equalAll([][]int{indices, items}, [][]int{m.sorted(c), m.sorted(c)}) {
		t.Fatalf("%v: %v gives %d, %v and %v", p, c, r, indices, items)
	}
}

// checkMask checks that a mask gets the rank that the oracle gives it, or else
// the right error.
func (m model) checkMask(t *testing.T, mask uint64) {
	t.Helper()
	r, err := m.s.RankMask(mask)
	if m.unmask == nil {
		wantError(t, err, ErrArgument, "masks need")
		return
	}
	at := m.rank(m.unmask(mask))
	if at == nil {
		wantError(t, err, ErrCombination)
		return
	}
	switch want := oracle.Plus(at, m.first); {
	case !want.IsUint64():
		wantError(t, err, ErrOverflow)
	case err != nil || r != want.Uint64():
		t.Fatalf("%v: RankMask(%#x) = %d, %v, want %d", m.s, mask, r, err, want)
	case must(m.s.UnrankMask(r)) != mask:
		t.Fatalf("%v: UnrankMask(%d) = %#x, want %#x", m.s, r, must(m.s.UnrankMask(r)), mask)
	}
}

func TestAnySliceInAnySpace(t *testing.T) {
	t.Parallel()
	rng := oracle.Seeded(31)
	for range oracle.Short(120, 2500) {
		m := randomModel(rng, oneOf(rng, 0, OneBasedRanks), 2)
		s := m.s
		pool, _ := PoolOf(indices(s.N()), s)
		for _, c := range hostileSlices(rng, m) {
			m.checkSlice(t, c)
			if pool != nil {
				m.checkPoolSlice(t, pool, c)
			}
		}
		for _, mask := range []uint64{0, 1<<s.K() - 1, (1<<s.K() - 1) << 1, rng.Uint64() >> rng.IntN(64), math.MaxUint64} {
			m.checkMask(t, mask)
		}
		m.checkEnds(t)
		if m.count.Sign() > 0 {
			m.checkAt(t, oracle.RandomBelow(rng, m.count))
			m.checkAt(t, oracle.Plus(m.count, -1))
			continue
		}
		first := big.NewInt(int64(m.first))
		for _, err := range []error{errOf(s.Random(nil, nil)), errOf(s.Sample(1, nil)), errOf(s.Unrank(nil, 1)), errOf(s.RangeBig(nil, first, oracle.Plus(first, 1)))} {
			wantError(t, err, ErrRange, "is empty")
		}
		wantError(t, errOf(s.Rank(make([]int, s.Width()))), ErrCombination, "is empty", "!add OneBased")
		if got := slices.Concat(listOf(s.All()), listOf(s.Shuffle(nil, 1))); len(got) > 0 {
			t.Fatalf("%v yields %v", s, got)
		}
	}
}

func TestOneCallInEmptySpaces(t *testing.T) {
	for k := 1; k < 140; k++ {
		for _, sp := range []spec{{k - 1, k, 0}, {k / 2, k, Colex}, {0, k, Repetition}} {
			sp.model().checkSlice(t, make([]int, k))
		}
	}
}

// TestEverySliceOfEdgeValues tries every slice of elements near an edge, valid
// or not, on each way of validating: mask, table, direct and big.
func TestEverySliceOfEdgeValues(t *testing.T) {
	t.Parallel()
	for i, o := range conventions {
		for j, size := range [][2]int{{0, 0}, {0, 1}, {2, 3}, {5, 1}, {5, 3}, {64, 2}, {70, 3}, {1e6, 3}, {math.MaxInt, 2}, {math.MaxInt, 3}} {
			if (i+j)%oracle.Short(11, 3) != 0 {
				continue
			}
			sp := spec{size[0], size[1], o}
			m := sp.model()
			var try func(c []int)
			try = func(c []int) {
				if m.checkSlice(t, c); len(c) == sp.k {
					m.checkSlice(t, append(slices.Clone(c), 4))
					return
				}
				for _, e := range []int{math.MinInt, -1, 0, 1, 2, sp.n - 1, sp.n, sp.n + 1, math.MaxInt} {
					try(append(slices.Clone(c), e))
				}
			}
			try(nil)
		}
	}
}
