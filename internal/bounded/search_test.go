package bounded

import (
	"slices"
	"testing"

	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/oracle"
)

// TestSearchesShareNothing makes its numberings first, and then follows a call
// in each with a call in every other. A call leaves its search in the pool,
// with its width, its place and any window.
func TestSearchesShareNothing(t *testing.T) {
	type space struct {
		want *oracle.Bounded
		u    *Numbering
	}
	var spaces []space
	forEachWay(t, func(_ *testing.T, each func([]int, int, func(*oracle.Bounded, *Numbering))) {
		// The large limit at place 0 can take most of the total, so a call can
		// end within a window.
		for _, c := range []struct{ digits, limit, k int }{{4, 3, 6}, {30, 1, 25}, {45, 3, 70}} {
			each(append([]int{c.k}, repeat(c.digits, c.limit)...), c.k, func(want *oracle.Bounded, u *Numbering) {
				if want.Colex && !want.Reverse && u.counts && u.method >= byWideTable {
					spaces = append(spaces, space{want, u})
				}
			})
		}
	})
	oracle.Lower(t, &windowPercent, 100)
	rng := oracle.Seeded(7)
	call := func(s space) {
		r := oracle.RandomBelow(rng, s.want.Count())
		r.Rsh(r, uint(rng.IntN(r.BitLen()+1)))
		c := make([]int, s.want.N)
		unrankInto(s.u, c, r)
		if !s.u.HasCounts(c) || s.want.Rank(oracle.Elements(c, s.want.Lowest)).Cmp(r) != 0 || rankOf(t, s.u, c).Cmp(r) != 0 {
			t.Fatalf("%v, method %d: %v is not paired with %d", s.want.Limits, s.u.method, c, r)
		}
	}
	for _, first := range spaces {
		for _, second := range spaces {
			call(first)
			call(second)
		}
	}
}

// TestGuessesAreClose matters only for speed: a miss costs another row.
func TestGuessesAreClose(t *testing.T) {
	const remaining = 9
	ways := oracle.NewBounded(slices.DeleteFunc(stock(3000), func(limit int) bool { return limit == 0 }), oracle.Spec{K: remaining})
	price := func(place int) nat.Nat { return oracle.NewBounded(ways.Limits[:place], ways.Spec).Count().Bits() }
	for _, place := range []int{1500, 2200, 2499} {
		if got := guessPlace(2500, remaining, price(place), price(2500)); distance(got, place) > 1 {
			t.Errorf("the guess for place %d is %d", place, got)
		}
	}
}
