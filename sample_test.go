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

	// These counts are far from a power of two, where a modulo bias would be large.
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

// A script is a source that gives its values in turn, and then repeats the last.
type script []uint64

func (s *script) Uint64() uint64 {
	v := (*s)[0]
	if len(*s) > 1 {
		*s = (*s)[1:]
	}
	return v
}

// TestDrawsFollowTheSource fixes how source values become ranks, on every platform.
func TestDrawsFollowTheSource(t *testing.T) {
	// Of 3 ranks, the words 0, 2^64/3 + 1 and 2^65/3 + 1 begin each, and 0 is the one too many.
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

	// The count of this space has 97 bits. The count itself is refused, and so is a repeat.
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

// TestSampleCountsItsTriesApart has a source that is all but stuck. Past 64 bits a rank may
// take 256 tries to fall below the count, and a sample may take 256 such ranks to find a new one.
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
