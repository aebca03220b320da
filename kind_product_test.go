package combinadic_test

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"runtime/debug"
	"slices"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

// checkProduct checks that the calls of p itself pair r with c, given
// mixed up too.
func checkProduct(t *testing.T, p *Product, c, mixed []int, r *big.Int) {
	t.Helper()
	wantRank(t, p, mixed, r)
	wantUnrank(t, p, r, c)
}

func TestProductAgainstEnumeration(t *testing.T) {
	rng := oracle.Seeded(17)
	for i := range oracle.Short(100, 600) {
		base := conventions[i%32] & OneBasedRanks
		specs := make([]spec, 1+i%3)
		all, mixed := [][]int{{}}, [][]int{{}}
		for j := range specs {
			specs[j] = spec{rng.IntN(5), rng.IntN(4), conventions[rng.IntN(32)]&^OneBasedRanks | base}
			var longer, longerMixed [][]int
			for at := range all {
				for _, c := range specs[j].enumerate() {
					longer = append(longer, slices.Concat(all[at], c))
					longerMixed = append(longerMixed, slices.Concat(mixed[at], oracle.Shuffled(rng, c)))
				}
			}
			all, mixed = longer, longerMixed
		}
		p, first := productOf(specs), specs[0].one(OneBasedRanks)
		checkCount(t, p, big.NewInt(int64(len(all))))
		for at := range all {
			checkProduct(t, p, all[at], mixed[at], big.NewInt(int64(first+at)))
		}
		wantError(t, errOf(p.UnrankBig(nil, big.NewInt(int64(first-1)))), ErrRange)
		wantError(t, errOf(p.Unrank(nil, uint64(first+len(all)))), ErrRange)
	}
}

func TestBigProducts(t *testing.T) {
	rng := oracle.Seeded(18)
	for _, specs := range [][]spec{
		slices.Repeat([]spec{{1 << 16, 1, 0}}, 4),                            // a count of exactly 2^64
		{{1<<16 - 1, 1, 0}, {1<<16 + 1, 1, 0}, {641, 1, 0}, {6700417, 1, 0}}, // and of 2^64 - 1
		{{67, 33, Colex}, {2, 1, 0}},
		{{5, 2, Reverse}, {100, 50, 0}, {6, 3, Repetition}},
		{{100, 50, Colex}, {3, 0, 0}, {1e6, 5, OneBasedElements}},
	} {
		for _, base := range []Option{0, OneBasedRanks} {
			count := big.NewInt(1)
			for i := range specs {
				specs[i].o |= base
				count.Mul(count, specs[i].count())
			}
			p, first := productOf(specs), specs[0].one(OneBasedRanks)
			checkCount(t, p, count)
			for i := range 3 * len(oracle.Patterns) {
				var c, mixed []int
				r := new(big.Int)
				for j, sp := range specs {
					part := sp.patterned(rng, (i+j*(i/len(oracle.Patterns)))%len(oracle.Patterns))
					c, mixed = append(c, part...), append(mixed, oracle.Shuffled(rng, part)...)
					r.Mul(r, sp.count()).Add(r, oracle.Plus(sp.rank(part), -first))
				}
				checkProduct(t, p, c, mixed, oracle.Plus(r, first))
			}
			for _, r := range []*big.Int{bigUint(math.MaxUint64 - 1), oracle.Plus(count, first-1)} {
				c := must(p.UnrankBig(nil, r))
				checkProduct(t, p, c, c, r)
			}
			must(p.RankBig(must(p.Random(nil, nil))))
			wantError(t, errOf(p.UnrankBig(nil, oracle.Plus(count, first))), ErrRange)
			wantError(t, errOf(p.UnrankBig(nil, new(big.Int).Neg(count))), ErrRange)
		}
	}
}

func TestProductErrors(t *testing.T) {
	balls, bonus, long := MustNew(69, 5, OneBased), MustNew(26, 1, OneBased), MustNew(100, 50, OneBased)
	wantError(t, errOf(NewProduct()), ErrArgument)
	wantError(t, errOf(NewProduct(nil, balls)), ErrArgument, "part 0", "nil")
	wantError(t, errOf(NewProduct(balls, MustNew(26, 1))), ErrArgument, "part 1", "OneBasedRanks")

	p := must(NewProduct(balls, bonus))
	checkCount(t, p, big.NewInt(292201338))
	wantError(t, errOf(p.Rank([]int{1, 2, 3, 4, 5})), ErrCombination, "5", "6")
	wantError(t, errOf(p.RankBig(make([]int, 7))), ErrCombination, "7", "6")
	wantError(t, errOf(p.Rank([]int{1, 2, 3, 4, 5, 27})), ErrCombination, "27", "1..26", "part 1")
	wantError(t, errOf(p.RankBig([]int{1, 2, 3, 4, 5, 27})), ErrCombination, "27", "part 1")
	wantError(t, errOf(p.RankBig([]int{1, 2, 4, 4, 5, 6})), ErrCombination, "element 4", "part 0")
	wantError(t, errOf(p.Unrank(nil, 0)), ErrRange, "1..292201338", "!OneBased")
	wantError(t, errOf(p.UnrankBig(nil, nil)), ErrArgument, "nil")

	// A bad later part outranks the overflow of an earlier one.
	last := must(long.UnrankBig(nil, long.CountBig()))
	wantError(t, errOf(must(NewProduct(long, MustNew(0, 1, OneBased))).Rank(append(last, 1))), ErrCombination, "part 1")

	none := MustNew(1, math.MaxInt)
	p = must(NewProduct(none, none, MustNew(5, 2)))
	checkCount(t, p, new(big.Int))
	wantError(t, errOf(p.Rank(nil)), ErrCombination)
	wantError(t, errOf(p.Random(nil, nil)), ErrRange)
}

// TestSmallCallsOnABigProduct bounds the memory of each call. Counting either
// product would take several times as much.
func TestSmallCallsOnABigProduct(t *testing.T) {
	absurd := new(big.Int).Lsh(big.NewInt(1), 1<<25)
	for _, c := range []struct{ parts, k int }{{200, 1000}, {1e5, 1}} {
		p, buf := must(NewProduct(slices.Repeat([]*Space{MustNew(math.MaxInt, c.k)}, c.parts)...)), make([]int, c.parts*c.k)
		long := new(big.Int).Lsh(big.NewInt(1), 200)
		wantCheap(t, "a uint64 call", 1<<15, func() {
			if r := must(p.Rank(must(p.Unrank(buf, 5)))); r != 5 {
				t.Errorf("rank 5 comes back as %d", r)
			}
			buf[c.k-1]++
			wantError(t, errOf(p.Rank(buf)), ErrOverflow)
			wantError(t, errOf(p.Count()), ErrOverflow)
		})
		wantCheap(t, "a refusal", 1<<16, func() {
			buf[len(buf)-1] = -1
			wantError(t, errOf(p.Rank(buf)), ErrCombination, "-1")
			wantError(t, errOf(p.RankBig(buf)), ErrCombination, "-1")
			wantError(t, errOf(p.UnrankBig(buf, absurd)), ErrRange, "too large")
			wantError(t, errOf(p.UnrankBig(buf, big.NewInt(-1))), ErrRange)
		})
		wantCheap(t, "a short UnrankBig", 1<<15, func() { must(p.UnrankBig(buf, long)) })
		wantCheap(t, "a short RankBig", 1<<15+64*uint64(c.parts), func() {
			if r := must(p.RankBig(buf)); r.Cmp(long) != 0 {
				t.Errorf("2^200 comes back as %d", r)
			}
		})
	}
}

func TestProductSpace(t *testing.T) {
	t.Parallel()
	rng := oracle.Seeded(24)
	for i := range oracle.Short(40, 300) {
		first := conventions[i%32] & OneBasedRanks
		part := func() model {
			o, a, b := conventions[rng.IntN(32)]&^OneBasedRanks|first, rng.IntN(4), rng.IntN(3)
			return []model{plainModel(a, b, o), plainModel(a, b, o|AsCounts), boundedModel([]int{a, 1}, b, o), sizeRangeModel(2, 0, b, o|AsCounts), dealModel(a, []int{b, 1}, o)}[rng.IntN(5)]
		}
		a, b, c := part(), part(), part()
		m := productModel(a, productModel(b, c))
		if m.checkAll(t); m.s.N() != max(a.s.N(), b.s.N(), c.s.N()) || m.s.K() != a.s.K()+b.s.K()+c.s.K() {
			t.Fatalf("%v: N, K = %d, %d", m.s, m.s.N(), m.s.K())
		}
	}

	s := new(Product).Space()
	wantError(t, errOf(s.RankMask(0)), ErrArgument)
	wantError(t, errOf(PoolOf([]int{}, s)), ErrArgument)
	for range 100 { // 2^100 parts, were they all visited
		s = must(NewProduct(s, s)).Space()
	}
	if got := listOf(s.All()); !equalAll(got, [][]int{{}}) || must(s.Rank(nil)) != 0 {
		t.Errorf("the zero product holds %v", got)
	}
}

func TestNestedProductsAgainstTheOracle(t *testing.T) {
	t.Parallel()
	rng := oracle.Seeded(34)
	for i := range oracle.Short(30, 300) {
		m := nestedModel(rng, oneOf(rng, 0, OneBased, AsCounts), 1+i%5)
		if m.count.Cmp(big.NewInt(300)) <= 0 {
			m.checkAll(t)
		} else {
			m.checkSome(t)
		}
	}
}

// TestNestedProductsNameTheirParts spoils each index in turn. However a part
// is nested or spliced in, the message must give the number that the caller
// knows it by.
func TestNestedProductsNameTheirParts(t *testing.T) {
	rng := oracle.Seeded(35)
	for range oracle.Short(30, 300) {
		var parts []*Space
		var numbers []int // of the part that each index is in
		for number := range 1 + rng.IntN(4) {
			parts = append(parts, nestedModel(rng, 0, rng.IntN(4)).s)
			numbers = append(numbers, repeat(parts[number].Width(), number)...)
		}
		p := must(NewProduct(parts...))
		for i, number := range numbers {
			c := must(p.Unrank(nil, 0))
			c[i] = -1
			wantError(t, errOf(p.Rank(c)), ErrCombination, fmt.Sprintf("in part %d,", number))
		}
	}
}

func TestFoldedProducts(t *testing.T) {
	const depth = 3000
	digit := MustNew(49, 1)
	flat := must(NewProduct(slices.Repeat([]*Space{digit}, depth)...)).Space()
	for _, side := range []func(int) int{func(int) int { return 0 }, func(int) int { return 1 }, func(i int) int { return i / 3 % 2 }} {
		s, c, want := fold(depth, digit, side), make([]int, depth), new(big.Int)
		for i := range c {
			c[i] = i * i % 49
			want.Mul(want, big.NewInt(49)).Add(want, big.NewInt(int64(c[i])))
		}
		budget := 1<<19 + 2*allocated(func() { must(flat.RankBig(c)) })
		wantCheap(t, "a folded rank", budget, func() {
			if must(s.RankBig(c)).Cmp(want) != 0 {
				t.Errorf("%v: wrong rank", s)
			}
		})
		if !slices.Equal(must(s.UnrankBig(nil, want)), c) || s.String() != flat.String() {
			t.Errorf("%v: wrong combination or name", s)
		}
		c[1234] = 50
		wantCheap(t, "a message", 1<<14, func() {
			wantError(t, errOf(s.Rank(c)), ErrCombination, "element 50", fmt.Sprint("part ", side(depth-1)), "1 of 49 starts at index 1234")
		})
	}
}

// TestDeepProducts has a stack too small for a call at each level.
func TestDeepProducts(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const depth = 50000
	for _, part := range []*Space{MustNew(2, 1), MustNew(1, 1), MustNew(0, 1), must(NewSizeRange(0, 1, 1, AsCounts)), new(Space)} {
		for side := range 2 {
			s := fold(depth, part, func(int) int { return side })
			c := make([]int, s.Width())
			if part.CountBig().Sign() == 0 {
				wantError(t, errOf(s.RankBig(c)), ErrCombination, "is empty")
				continue
			}
			last := oracle.Plus(s.CountBig(), -1)
			if must(s.RankBig(must(s.UnrankBig(c, last)))).Cmp(last) != 0 || must(s.Next(c)) || len(collect(s.All(), 1)) != 1 {
				t.Errorf("%v: wrong at the last rank", s)
			}
		}
	}
}

func TestDoubledProductsStaySmall(t *testing.T) {
	s := MustNew(math.MaxInt, 1)
	wantCheap(t, "doubling 26 times", 1<<17, func() {
		for range 26 {
			s = must(NewProduct(s, s)).Space()
		}
		wantError(t, errOf(s.Count()), ErrOverflow, "product of [a product, a product]")
		wantError(t, errOf(s.Rank(nil)), ErrCombination)
	})
}

// TestGonumPermutations holds the product of docs/migrating.md to gonum's
// order: by the set of elements, and within a set in dictionary order.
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
	got := listOf(must(WalkItems[string](new(Product).Space(), nil, nil)))
	if len(got) != 1 || len(got[0]) != 0 {
		t.Errorf("the zero Product gives %q, want one empty result", got)
	}
}

// TestProductWalksPastItsOdometer carries into the parts that have neither a
// dial nor a wheel.
func TestProductWalksPastItsOdometer(t *testing.T) {
	for _, coin := range []model{plainModel(2, 1, 0), shuffledModel(plainModel(2, 1, AsCounts), 1)} {
		for _, coins := range []int{64, 65, 70} {
			m := productModel(slices.Repeat([]model{coin}, coins)...)
			for _, exp := range []int{64, min(67, coins)} {
				m.checkWalks(t, 20, oracle.Plus(new(big.Int).Lsh(big.NewInt(1), uint(exp)), -5))
			}
		}
	}
}

// TestGrids has single elements in every convention, alone and beside other
// parts. The counts of the later sizes lie just under, on and just over 2^32
// and 2^64, or fill several words.
func TestGrids(t *testing.T) {
	t.Parallel()
	rng := oracle.Seeded(43)
	for i, sizes := range [][]int{
		{1}, {3}, {2, 1, 3}, {1, 4, 3, 1}, {3, 0, 2}, {2, 2, 2, 2, 2},
		{65535, 65537}, {65536, 65536}, {641, 6700417}, {65535, 65537, 641, 6700417}, repeat(4, 65536), {math.MaxInt, 2, 1}, {3, math.MaxInt},
		repeat(30, 6), repeat(70, 2), repeat(16, math.MaxInt), repeat(17, math.MaxInt),
	} {
		for round := range oracle.Short(2, 8) {
			first := conventions[(i+round)%2*16] & OneBasedRanks
			var parts []model
			for _, n := range sizes {
				parts = append(parts, plainModel(n, 1, oneOf(rng, conventions...)&^OneBasedRanks|first))
			}
			if round%2 == 1 {
				other := oneOf(rng, plainModel(4, 2, first), plainModel(3, 1, first|AsCounts), shuffledModel(plainModel(3, 1, first), 1))
				parts = slices.Insert(parts, rng.IntN(len(parts)+1), other)
			}
			m := productModel(parts...)
			if m.count.Cmp(big.NewInt(300)) <= 0 {
				m.checkAll(t)
				continue
			}
			m.checkSome(t)
			m.checkWalks(t, 30, m.carryPoint(rng), oracle.Plus(m.count, -20))
			c := must(m.s.Random(nil, rng))
			for _, e := range []int{math.MinInt, -1, 0, sizes[0], sizes[0] + 1, math.MaxInt} {
				for _, at := range []int{0, len(c) - 1} {
					m.checkSlice(t, slices.Concat(c[:at], []int{e}, c[at+1:]))
				}
			}
		}
	}
}
