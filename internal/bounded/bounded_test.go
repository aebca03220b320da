package bounded

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/oracle"
	"example.com/combinadic/internal/oracle/cursortest"
)

// check holds u to the oracle at r, and returns the combination there as elements.
func check(t *testing.T, want *oracle.Bounded, u *Numbering, r *big.Int) []int {
	t.Helper()
	c := slices.Repeat([]int{-7}, want.K)
	elements := func() []int { return slices.Clone(c) }
	if u.counts {
		c = slices.Repeat([]int{-7}, want.N)
		elements = func() []int { return oracle.Elements(c, want.Lowest) }
	}
	if r.IsUint64() {
		u.Unrank(c, r.Uint64())
	} else {
		u.UnrankNat(c, nat.Nat(nil).Set(r.Bits()))
	}
	got := elements()
	word, fits := u.Rank(c)
	if !want.Valid(got) || want.Rank(got).Cmp(r) != 0 || u.RankBig(c).Cmp(r) != 0 || fits != r.IsUint64() || fits && word != r.Uint64() {
		t.Fatalf("%v, %+v: %v is not paired with %d", want.Limits, want.Spec, c, r)
	}
	next := oracle.Plus(r, 1)
	if more := u.Next(c); more != (next.Cmp(want.Count()) < 0) || !more && !slices.Equal(elements(), got) ||
		more && (!want.Valid(elements()) || want.Rank(elements()).Cmp(next) != 0) {
		t.Fatalf("%v, %+v: %v follows %v", want.Limits, want.Spec, c, got)
	}
	if len(c) > 0 {
		if c[len(c)-1] = -1; u.RankBig(c) != nil || u.RankBig(c[1:]) != nil {
			t.Fatalf("%v, %+v: %v is accepted", want.Limits, want.Spec, c)
		}
	}
	return got
}

// forEachWay runs test in every convention with a table, with terms, with one row, and with nothing kept.
func forEachWay(t *testing.T, limits []int, k int, test func(want *oracle.Bounded, u *Numbering)) {
	for flags := range 8 {
		oracle.Lower(t, &termPercent, []int{0, 1e6}[flags/4])
		if flags < 4 && len(limits) > FewDigits {
			continue
		}
		conv := kernel.Convention{Colex: flags&1 != 0, Reverse: flags&2 != 0, Lowest: k % 2}
		want := oracle.NewBounded(limits, oracle.Spec{K: k, Colex: conv.Colex, Reverse: conv.Reverse, Lowest: conv.Lowest})
		size := SizeOf(limits, k)
		for _, room := range []int{kernel.MaxTableBytes, 8 * int(size.Words) * (size.Total + 2), 0} {
			for _, counts := range []bool{false, true} {
				u := New(limits, k, conv, counts, room)
				if u.Count().Int().Cmp(want.Count()) != 0 {
					t.Fatalf("%d under %v: the count is %d, want %d", k, limits, u.Count().Int(), want.Count())
				}
				test(want, u)
			}
		}
	}
}

func TestExhaustively(t *testing.T) {
	rng := oracle.Seeded(1)
	for range oracle.Short(20, 150) {
		limits := make([]int, rng.IntN(6))
		for i := range limits {
			limits[i] = []int{0, 1, 2, 3, 5, math.MaxInt}[rng.IntN(6)]
		}
		forEachWay(t, limits, rng.IntN(8), func(want *oracle.Bounded, u *Numbering) {
			for r, c := range want.Enumerate() {
				if got := check(t, want, u, big.NewInt(int64(r))); !slices.Equal(got, c) {
					t.Fatalf("%v, %+v: rank %d is %v, want %v", limits, want.Spec, r, got, c)
				}
			}
			if _, ok := u.Rank(nil); ok && want.K > 0 {
				t.Fatalf("%v, %+v: nothing is accepted", limits, want.Spec)
			}
		})
	}
}

// TestBoundaries has counts on both sides of 2^64 and 2^256, and sums that
// overflow where the count does not.
func TestBoundaries(t *testing.T) {
	rng := oracle.Seeded(2)
	for _, c := range []struct{ digits, limit, k int }{
		{13, 4, 7}, {5, 60, 140}, {41, 2, 41}, {42, 2, 42}, {43, 2, 43}, {40, 11, 266}, {164, 2, 164}, {165, 2, 170}, {300, 3, 5}, {300, 3, 897},
	} {
		if c.digits > 100 && c.k > 100 && testing.Short() {
			continue
		}
		forEachWay(t, slices.Repeat([]int{c.limit}, c.digits), c.k, func(want *oracle.Bounded, u *Numbering) {
			count := want.Count()
			for _, r := range []*big.Int{new(big.Int), oracle.Plus(count, -1), new(big.Int).SetUint64(math.MaxUint64), oracle.RandomBelow(rng, count)} {
				// Sorting the later counts gives the first or the last with some prefix.
				counts := oracle.Counts(check(t, want, u, r.Mod(r, count)), want.N, want.Lowest)
				if slices.Sort(counts[rng.IntN(want.N):]); want.Colex {
					slices.Reverse(counts)
				}
				check(t, want, u, want.Rank(oracle.Elements(counts, want.Lowest)))
			}
		})
	}
}

// TestCursors has short combinations of many elements, and long ones of few.
func TestCursors(t *testing.T) {
	rng := oracle.Seeded(4)
	for i := range oracle.Short(80, 800) {
		n, k, choices := 1+rng.IntN(8), 1+rng.IntN(6), []int{0, 1, 1, 2, 3, math.MaxInt}
		if i%5 == 0 {
			n, k, choices = 2+rng.IntN(3), 9+rng.IntN(14), []int{0, 1, 4, 9, 12, math.MaxInt}
		}
		limits := make([]int, n)
		for j := range limits {
			limits[j] = choices[rng.IntN(len(choices))]
		}
		conv := kernel.Convention{Colex: i&1 != 0, Reverse: i&2 != 0, Lowest: i / 4 % 2}
		elements := oracle.NewBounded(limits, oracle.Spec{K: k, Colex: conv.Colex, Reverse: conv.Reverse, Lowest: conv.Lowest}).Enumerate()
		for counts, all := range map[bool][][]int{false: elements, true: oracle.AllCounts(elements, n, conv.Lowest)} {
			if err := cursortest.Check(New(limits, k, conv, counts, 0).Cursor(), counts, cursortest.Stretches(all)); err != nil {
				t.Fatalf("%d under %v, %+v: %v", k, limits, conv, err)
			}
		}
	}
}

// TestZerosAreNotDigits holds a space with limits of 0 to the method, the digits and the ranks of the space without them.
func TestZerosAreNotDigits(t *testing.T) {
	method := func(u *Numbering) [5]int {
		return [5]int{len(u.indices), len(u.wordTable), len(u.wideTable), len(u.terms), len(u.whole)}
	}
	rng := oracle.Seeded(3)
	for _, c := range []struct{ digits, limit, k int }{{3, 1e4, 15000}, {10, 4, 30}, {10, 500, 2500}, {10, 800, 4000}, {10, 2000, 1e4}, {5, math.MaxInt / 5, math.MaxInt / 2}} {
		for flags := range 4 {
			conv, limits := kernel.Convention{Colex: flags&1 != 0, Reverse: flags&2 != 0}, slices.Repeat([]int{c.limit}, c.digits)
			at, zeros := rng.IntN(c.digits+1), make([]int, 20000)
			bare := New(limits, c.k, conv, true, kernel.MaxTableBytes)
			padded := New(slices.Insert(limits, at, zeros...), c.k, conv, true, kernel.MaxTableBytes)
			if method(padded) != method(bare) {
				t.Fatalf("%+v: zeros change the method from %v to %v", c, method(bare), method(padded))
			}
			r, want, got := oracle.RandomBelow(rng, bare.Count().Int()), make([]int, c.digits), slices.Repeat([]int{-7}, c.digits+len(zeros))
			bare.UnrankNat(want, slices.Clone(r.Bits()))
			padded.UnrankNat(got, slices.Clone(r.Bits()))
			if !slices.Equal(got, slices.Insert(want, at, zeros...)) || padded.RankBig(got).Cmp(r) != 0 {
				t.Fatalf("%+v: zeros at %d change rank %d", c, at, r)
			}
			got[at], got[at+1] = 1, -1 // the total stays right
			if _, ok := padded.Rank(got); ok || padded.RankBig(got) != nil {
				t.Fatalf("%+v: a count above a limit of 0 is accepted", c)
			}
		}
	}
}

func BenchmarkCrossover(b *testing.B) {
	for _, c := range []struct{ digits, total int }{{6, 11000}, {8, 8000}, {8, 40000}, {10, 10000}, {10, 60000}} {
		oracle.Crossover(b, fmt.Sprintf("termPercent/%din%d", c.total, c.digits), &termPercent, func() func(int) {
			u := New(slices.Repeat([]int{2 * c.total / c.digits}, c.digits), c.total, kernel.Convention{}, true, kernel.MaxTableBytes)
			counts, r := make([]int, c.digits), oracle.RandomBelow(oracle.Seeded(1), u.Count().Int())
			return func(int) {
				u.UnrankNat(counts, slices.Clone(r.Bits()))
				u.RankBig(counts)
			}
		})
	}
}
