package cursor

import (
	"math"
	"slices"
	"testing"

	"example.com/combinadic/internal/oracle"
)

// walk returns c and all that follows it.
func walk(cur Cursor, c []int) (all [][]int) {
	c = slices.Clone(c)
	for run := cur.Start(c); run != End; c, run = cur.Carry(c) {
		for all = append(all, slices.Clone(c)); run > 0; run-- {
			cur.Moves().Apply(c, run)
			all = append(all, slices.Clone(c))
		}
	}
	return append(all, c) // the end must leave c as it is
}

// TestCountsFromEveryStart uses each cursor again for every start.
func TestCountsFromEveryStart(t *testing.T) {
	rng := oracle.Seeded(1)
	for i := range oracle.Short(100, 1000) {
		limits, free := make([]int, 2+rng.IntN(5)), i%5 == 0
		for j := range limits {
			if limits[j] = []int{0, 1, 1, 2, 3, math.MaxInt}[rng.IntN(6)]; free {
				limits[j] = math.MaxInt
			}
		}
		sp := oracle.Spec{K: rng.IntN(6), Colex: i&1 != 0, Reverse: i&2 != 0}
		limit := func(i int) int { return limits[i] }
		cursors := []Cursor{NewCounts(len(limits), limit, sp.Colex, sp.Reverse)}
		if free {
			cursors = append(cursors, NewFreeCounts(len(limits), sp.Colex, sp.Reverse))
		}
		var all [][]int
		for _, c := range oracle.NewBounded(limits, sp).Enumerate() {
			all = append(all, oracle.Counts(c, len(limits), 0))
		}
		for at, c := range all {
			want := append(slices.Clone(all[at:]), all[len(all)-1])
			for _, cur := range cursors {
				if got := walk(cur, c); !slices.EqualFunc(got, want, slices.Equal) {
					t.Fatalf("%T under %v, %+v: got %v, want %v", cur, limits, sp, got, want)
				}
			}
			if c = slices.Clone(c); NextCounts(c, limit, sp.Colex, sp.Reverse) != (at+1 < len(all)) || !slices.Equal(c, want[1]) {
				t.Fatalf("under %v, %+v: %v follows %v", limits, sp, c, all[at])
			}
		}
	}
}
