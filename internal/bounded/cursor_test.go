package bounded

import (
	"math"
	"testing"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/oracle"
	"example.com/combinadic/internal/oracle/cursortest"
)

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
			u, lowest := numbering(limits, k, conv, counts, 0), conv.Lowest
			if err := cursortest.Check(u.Cursor(), counts, cursortest.Stretches(all)); err != nil {
				t.Fatalf("%d under %v, %+v: %v", k, limits, conv, err)
			}
			if counts {
				lowest = 0
			}
			for j, limit := range limits {
				if got := u.Limit(lowest + j); got != min(limit, k) {
					t.Fatalf("%d under %v, %+v: limit %d is %d", k, limits, conv, j, got)
				}
			}
		}
	}
}
