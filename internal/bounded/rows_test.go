package bounded

import (
	"slices"
	"testing"

	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/oracle"
)

// fourEach returns the limits from lowest to highest, four times each.
func fourEach(lowest, highest int) (limits []int) {
	for limit := lowest; limit <= highest; limit++ {
		limits = append(limits, repeat(4, limit)...)
	}
	return limits
}

// TestCrowdedRings has admitted spaces whose rings do not all fit. It counts
// the steps of a rebuild: the most common limit must get a ring, and the
// estimate must know of the rest.
func TestCrowdedRings(t *testing.T) {
	for _, c := range []struct {
		rare          []int
		common, limit int
		k             int
	}{{fourEach(400, 499), 30000, 500, 1000}, {fourEach(15000, 15003), 700, 19000, 20000}, {fourEach(15000, 15003), 1365, 19000, 20000}} {
		limits := slices.Concat(repeat(70, 1), c.rare, repeat(c.common, c.limit))
		size, h := SizeOf(limits, c.k), make(histogram, c.limit+1)
		for _, limit := range limits {
			h[limit]++
		}
		m := rowMaker{width: int(size.entryWords) * 64 / nat.WordBits}
		plan := m.planRow(c.k+1, h)
		estimate, steps, slots := rebuildSteps(plan, m.width), len(limits), 0
		for _, r := range plan.rings {
			steps -= h[r.period-1] - 1
			slots += r.period
		}
		switch {
		case size.IsTooSlow() || len(plan.rings) == len(c.rare)/4+2:
			t.Errorf("%d of %d: the space is refused, or is not crowded", c.common, c.limit)
		case slots*m.width > maxRingWords:
			t.Errorf("%d of %d: the rings have %d slots", c.common, c.limit, slots)
		case steps > len(c.rare)+2 || estimate < steps || estimate > 2*steps:
			t.Errorf("%d of %d: a rebuild takes %d steps, and its estimate is %d", c.common, c.limit, steps, estimate)
		}
	}
}

// TestRowsWithCrowdedRings has room for only some of the rings, which are not
// those of the smallest limits.
func TestRowsWithCrowdedRings(t *testing.T) {
	oracle.Lower(t, &maxRingWords, 0)
	rng := oracle.Seeded(8)
	for range 20 {
		const total = 30
		h, limits := make(histogram, 15), []int{total} // that spare bin makes a count into an entry of the row
		for limit := 1; limit < len(h); limit++ {
			h[limit] = rng.IntN(3 * commonDigits)
			limits = append(limits, repeat(h[limit], limit)...)
		}
		m := rowMaker{width: 128 / nat.WordBits}
		m.makeRow(m.planRow(total+1, h))
		if want := oracle.NewBounded(limits, oracle.Spec{K: total}).Count(); m.entryAt(total).Norm().Int().Cmp(want) != 0 {
			t.Fatalf("the row of %v ends in %d, want %d", h, m.entryAt(total).Norm().Int(), want)
		}
	}
}
