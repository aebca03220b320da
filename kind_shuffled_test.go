package combinadic_test

import (
	"fmt"
	"math/big"
	"runtime/debug"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

// TestShuffledAgainstEnumeration has counts on both sides of 256, and lengths that vary.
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
