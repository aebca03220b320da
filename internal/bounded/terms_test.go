package bounded

import (
	"math"
	"slices"
	"testing"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/oracle"
)

// TestHugeTerms holds merged terms to inclusion and exclusion over every subset
// of the limits.
func TestHugeTerms(t *testing.T) {
	rng := oracle.Seeded(6)
	for i := range oracle.Short(12, 100) {
		const unit = math.MaxInt / 64
		limits, sum := make([]int, 2+rng.IntN(8)), 0
		for j := range limits { // the shifts of different limits often coincide
			limits[j] = []int{unit - 1, unit - 1, 2*unit - 1, 3*unit - 1, 2, rng.IntN(unit) + 1}[rng.IntN(6)]
			sum += limits[j]
		}
		sp := oracle.Spec{K: []int{sum / 2, rng.IntN(sum), min(sum, 2*unit-1+rng.IntN(3))}[i%3], Colex: i&1 != 0, Reverse: i&2 != 0}
		u := numbering(limits, sp.K, kernel.Convention{Colex: sp.Colex, Reverse: sp.Reverse}, true, kernel.MaxTableBytes)
		count, c := oracle.Ways(limits, sp.K), make([]int, len(limits))
		r := oracle.RandomBelow(rng, count)
		unrankInto(u, c, r)
		if u.Count().Int().Cmp(count) != 0 || !u.HasCounts(c) || oracle.RankOfCounts(limits, c, sp).Cmp(r) != 0 || rankOf(t, u, c).Cmp(r) != 0 {
			t.Fatalf("%v, %+v: %v is not paired with %d of %d", limits, sp, c, r, count)
		}
	}
}

// TestExpand also has limits at which a shift overflows. Its budget is
// small, so that a wrong comparison there fails at once rather than filling
// the memory.
func TestExpand(t *testing.T) {
	const most, half = math.MaxInt, math.MaxInt / 2
	for _, c := range []struct {
		limits []int
		total  int
		want   []term
	}{
		{repeat(3, 2), 7, []term{{0, 1}, {3, -3}, {6, 3}}},
		{repeat(3, 2), 5, []term{{0, 1}, {3, -3}}},
		{[]int{7, 6, 9}, 7, []term{{0, 1}, {7, -1}}},
		{[]int{1, 3, 1}, 9, []term{{0, 1}, {2, -2}, {4, 0}, {6, 2}, {8, -1}}},
		{[]int{most, most - 1, most - 1}, most, []term{{0, 1}, {most, -2}}},
		{repeat(3, half), most, []term{{0, 1}, {half + 1, -3}}},
	} {
		var digits []cursor.Bin
		for _, limit := range c.limits {
			digits = append(digits, cursor.Bin{Limit: limit})
		}
		if l := expand(digits, c.total, 100); l == nil || !slices.Equal(l.ofRow(len(digits)), c.want) {
			t.Errorf("%v up to %d has the terms %+v, want %v", c.limits, c.total, l, c.want)
		}
	}
	if expand(cursor.EqualBins(maxBinding, 1, true), 999, 1e4) == nil || expand(cursor.EqualBins(70, 1, true), 999, 1e4) != nil {
		t.Error("the weights of 64 equal limits must fit, and those of 70 cannot")
	}
	if expand(cursor.EqualBins(9, 1, true), 999, 54) != nil {
		t.Error("55 terms fit a budget of 54")
	}
}
