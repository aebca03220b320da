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

// TestGradedLex holds the recipe of docs/recipes.md to the definition of that order.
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
