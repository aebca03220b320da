package combinadic_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

// checkUniform draws outcomes, of which there are the given number, and applies
// a chi-square test that a uniform draw fails about once in 10,000 seeds.
func checkUniform(t *testing.T, name string, outcomes int, draw func() string) {
	t.Helper()
	if outcomes < 2 {
		t.Fatalf("%s: there are %d outcomes, so nothing would be checked", name, outcomes)
	}
	each := oracle.Short(50, 300)
	seen := map[string]int{}
	for range each * outcomes {
		seen[draw()]++
	}
	var chi float64
	for _, n := range seen {
		chi += float64((n-each)*(n-each)) / float64(each)
	}
	df := float64(outcomes - 1)
	if limit := df * math.Pow(1-2/(9*df)+3.72*math.Sqrt(2/(9*df)), 3); len(seen) != outcomes || chi > limit {
		t.Errorf("%s: %d of %d outcomes, chi-square %.1f against a limit of %.1f", name, len(seen), outcomes, chi, limit)
	}
}

func TestSamplingIsUniform(t *testing.T) {
	t.Parallel()
	src := rand.NewPCG(1, 2)
	for _, o := range conventions {
		sp := spec{5, 3, o}
		s := sp.space()
		checkUniform(t, s.String(), len(sp.enumerate()), func() string { return fmt.Sprint(must(s.Random(nil, src))) })
	}
	dice := MustNew(3, 2, Repetition, OneBased)
	checkUniform(t, "ordered pairs", 6*5, func() string { return fmt.Sprint(must(dice.Sample(2, src))) })
	four := MustNew(4, 3)
	checkUniform(t, "whole shuffles", 24, func() string { return fmt.Sprint(must(four.Sample(4, src))) })
	product := must(NewProduct(dice, dice))
	checkUniform(t, "product", 36, func() string { return fmt.Sprint(must(product.Random(nil, src))) })

	// These counts are far from a power of two, where a modulo bias
	// would be large.
	for _, sp := range []spec{{67, 33, 0}, {68, 34, 0}, {200, 100, 0}} {
		s, count := sp.space(), sp.count()
		class := func(c []int) string {
			r := must(s.RankBig(c))
			return fmt.Sprint(r.Bit(0), r.Quo(r.Mul(r, big.NewInt(8)), count))
		}
		checkUniform(t, s.String(), 16, func() string { return class(must(s.Random(nil, src))) })
		checkUniform(t, s.String(), 16, func() string { return class(must(s.Sample(2, src))[1]) })
	}
}

func TestSampleOfEverything(t *testing.T) {
	for _, sp := range smallSpecs(4) {
		s, all := sp.space(), sp.enumerate()
		got := must(s.Sample(len(all), nil))
		slices.SortFunc(got, slices.Compare)
		slices.SortFunc(all, slices.Compare)
		if got == nil || !equalAll(got, all) || len(got) > 0 && cap(got[0]) != sp.k {
			t.Fatalf("%v: a sample of all is %v", s, got)
		}
		wantError(t, errOf(s.Sample(len(all)+1, nil)), ErrRange, fmt.Sprint(len(all)+1))
		if c, err := s.Random(nil, nil); len(all) == 0 {
			wantError(t, err, ErrRange)
		} else if !sp.valid(c) {
			t.Fatalf("%v: Random = %v, %v", s, c, err)
		}
	}
}

// TestDrawsFollowTheSource fixes how source values become ranks, on
// every platform.
func TestDrawsFollowTheSource(t *testing.T) {
	// Of 3 ranks, the words 0, 2^64/3 + 1 and 2^65/3 + 1 begin each, and 0 is
	// the one too many.
	three := MustNew(3, 1, OneBasedRanks)
	for word, want := range map[uint64]int{0: 1, 1: 0, 1 << 64 / 3: 0, 1<<64/3 + 1: 1, 1 << 65 / 3: 1, 1<<65/3 + 1: 2} {
		if got := must(three.Random(nil, &script{word, 1 << 63})); got[0] != want {
			t.Errorf("word %d draws %d, want %d", word, got[0], want)
		}
	}

	// A count of 128 bits takes two words, low one first.
	src := &script{7, 0, 1, 2}
	if c := must(MustNew(131, 65).Random(nil, src)); (spec{131, 65, 0}).rank(c).Cmp(big.NewInt(7)) != 0 || len(*src) != 2 {
		t.Errorf("drew %v and left %v", c, *src)
	}

	// The count of this space has 97 bits. The count itself is refused, and
	// so is a repeat.
	sp := spec{100, 50, OneBasedRanks}
	lo, hi := new(big.Int).And(sp.count(), bigUint(math.MaxUint64)).Uint64(), new(big.Int).Rsh(sp.count(), 64).Uint64()<<31
	got := must(sp.space().Sample(2, &script{lo, hi, lo - 1, hi, lo - 1, hi, 41, 0}))
	if sp.rank(got[0]).Cmp(sp.count()) != 0 || sp.rank(got[1]).Cmp(big.NewInt(42)) != 0 {
		t.Errorf("drew ranks %d and %d", sp.rank(got[0]), sp.rank(got[1]))
	}
}

func TestNilSources(t *testing.T) {
	sp := spec{49, 6, 0}
	for _, src := range []rand.Source{nil, (*rand.Rand)(nil), (*rand.PCG)(nil), (*rand.ChaCha8)(nil)} {
		if c, err := sp.space().Random(nil, src); !sp.valid(c) {
			t.Errorf("Random from a nil %T = %v, %v", src, c, err)
		}
	}
}

func TestStuckSource(t *testing.T) {
	word, long := MustNew(3, 1), MustNew(100, 50)
	wantError(t, errOf(word.Random(nil, &script{0})), ErrArgument, "source")
	wantError(t, errOf(word.Sample(1, &script{0})), ErrArgument, "source")
	wantError(t, errOf(long.Random(nil, &script{math.MaxUint64})), ErrArgument, "source")
	wantError(t, errOf(long.Sample(1, &script{math.MaxUint64})), ErrArgument, "source")
	wantError(t, errOf(long.Sample(2, &script{0})), ErrArgument, "source")
}

// TestSampleCountsItsTriesApart has a source that is all but stuck. Past 64
// bits a rank may take 256 tries to fall below the count, and a sample may take
// 256 such ranks to find a new one.
func TestSampleCountsItsTriesApart(t *testing.T) {
	s := MustNew(100, 50) // a try takes two words
	slowZero := append(slices.Repeat([]uint64{math.MaxUint64}, 2*255), 0, 0)
	sample := func(zeros int) ([][]int, error) {
		words := script(append(slices.Repeat(slowZero, zeros), 1, 1))
		return s.Sample(2, &words)
	}
	want := [][]int{must(s.Unrank(nil, 0)), must(s.Random(nil, &script{1, 1}))}
	if got, err := sample(1 + 255); err != nil || !equalAll(got, want) {
		t.Errorf("after 255 repeats the sample is %v, %v, want %v", got, err, want)
	}
	wantError(t, errOf(sample(1+256)), ErrArgument, "source")
}

// TestDrawIsUniform has each method, for the chosen elements and for
// those left out.
func TestDrawIsUniform(t *testing.T) {
	t.Parallel()
	src := rand.NewPCG(3, 4)
	for i, o := range conventions {
		sizes := [][2]int{{5, 2}, {4, 3}, {130, 1}, {130, 129}, {300, 2}, {300, 298}}
		if o&Repetition != 0 {
			sizes = [][2]int{{4, 2}, {3, 4}, {130, 1}, {2, 129}, {300, 2}, {3, 300}}
		}
		for _, size := range oracle.Short(sizes[i%6:][:1], sizes) {
			o := o | AsCounts*Option(i/2%2)
			s := MustNew(size[0], size[1], o)
			count := must(s.Count())
			classes := min(count, 15)
			for count%classes != 0 { // the classes must be of one size
				classes++
			}
			checkUniform(t, s.String(), int(classes), func() string {
				c := must(Draw(size[0], size[1], src, o))
				r := must(s.Rank(c))
				if !slices.Equal(must(s.Unrank(nil, r)), c) {
					t.Fatalf("%v: %v is out of order", s, c)
				}
				return fmt.Sprint((r - uint64(firstRank(s))) * classes / count)
			})
		}
	}
}

// TestDrawIsFixed pins draws, which may never change.
func TestDrawIsFixed(t *testing.T) {
	for _, c := range []struct {
		spec
		want string
	}{
		{spec{49, 6, OneBased}, "[3 12 28 34 37 38]"},
		{spec{10, 8, 0}, "[0 1 2 3 4 5 7 8]"},
		{spec{1e9, 4, 0}, "[616436223 769373269 784428001 796596578]"},
		{spec{6, 5, Repetition}, "[2 3 4 4 4]"},
		{spec{math.MaxInt32, 3, Repetition}, "[1323786711 1652216514 1684546305]"},
		{spec{4, math.MaxInt32, Repetition | AsCounts}, "[1323786711 328429804 32329791 462937341]"},
	} {
		for _, ignored := range []Option{0, Colex | Reverse | OneBasedRanks | Unlimited} {
			if got := fmt.Sprint(must(Draw(c.n, c.k, rand.NewPCG(1, 2), c.o, ignored))); got != c.want {
				t.Errorf("%v: drew %s, want %s", c.spec, got, c.want)
			}
		}
	}
}

func TestDrawAtAnySize(t *testing.T) {
	for _, sp := range []spec{{0, 0, 0}, {7, 7, OneBased}, {1, 9, Repetition}, {1e9, 12566, 0}, {math.MaxInt, 3e4, Repetition | OneBased}, {3e5, 2e5, 0}} {
		if c, err := Draw(sp.n, sp.k, nil, sp.o); c == nil || !sp.valid(c) {
			t.Errorf("%v: drew %d elements, %v", sp, len(c), err)
		}
	}
	total := new(big.Int)
	for _, count := range must(Draw(1000, math.MaxInt, nil, Repetition, AsCounts)) {
		if total = oracle.Plus(total, count); count < 0 {
			t.Fatalf("a count is %d", count)
		}
	}
	if total.Cmp(big.NewInt(math.MaxInt)) != 0 {
		t.Errorf("the counts add up to %d", total)
	}
}

func TestDrawErrors(t *testing.T) {
	wantError(t, errOf(Draw(-1, 2, nil)), ErrArgument, "n is -1")
	wantError(t, errOf(Draw(2, -1, nil)), ErrArgument, "k is -1")
	wantError(t, errOf(Draw(2, 3, nil, Lex, Colex)), ErrArgument, "Colex")
	wantError(t, errOf(Draw(2, math.MaxInt, nil)), ErrRange, "of 2", "is empty")
	wantError(t, errOf(Draw(0, 1, nil, Repetition)), ErrRange, "1 of 0")
	wantError(t, errOf(Draw(1e9, 1<<27-2, nil, Unlimited)), ErrLimit, "1 GiB")
	wantError(t, errOf(Draw(1<<27-2, 1, nil, AsCounts)), ErrLimit, "1 GiB")
	wantError(t, errOf(New(1e9, 12566)), ErrLimit, "Unlimited", "Draw")
	wantError(t, errOf(NewDeal(1e9, []int{12566})), ErrLimit, "Unlimited", "!Draw")
	for _, sp := range []spec{{49, 6, 0}, {1e9, 6, 0}} {
		wantError(t, errOf(Draw(sp.n, sp.k, &script{0})), ErrArgument, "source")
	}
	wantError(t, errOf(Draw(1e9, 1e5, &script{math.MaxUint64})), ErrArgument, "source")
}

// TestRandomWithNilSource is in spaces where unranking would allocate
// megabytes.
func TestRandomWithNilSource(t *testing.T) {
	for _, sp := range []spec{{1e6, 1e4, OneBased}, {1e4, 1e5, Repetition | Colex}} {
		s, buf := sp.space(), make([]int, sp.k)
		wantCheap(t, "a draw", 1<<18, func() {
			if c := must(s.Random(buf, nil)); !sp.valid(c) || &c[0] != &buf[0] {
				t.Errorf("%v: the draw is not a combination in buf", s)
			}
		})
	}
}
