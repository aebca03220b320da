package oracle

import (
	"slices"
	"testing"
)

// TestFormulasAgainstEnumeration holds the two halves of the oracle to
// each other.
func TestFormulasAgainstEnumeration(t *testing.T) {
	rng := Seeded(1)
	for flags := range 32 {
		for n := range Short(4, 6) {
			for k := range 5 {
				sp := Spec{n, k, flags&1 != 0, flags&2 != 0, flags&4 != 0, flags >> 3 & 1, flags >> 4}
				all := sp.Enumerate()
				if sp.Count().Int64() != int64(len(all)) {
					t.Fatalf("%v: the count is %d, want %d", sp, sp.Count(), len(all))
				}
				for i, c := range all {
					if !sp.Valid(c) || sp.Rank(c).Int64() != int64(sp.First+i) || sp.Valid(append(c, -1)) {
						t.Fatalf("%v: %v has rank %d, want %d", sp, c, sp.Rank(c), sp.First+i)
					}
				}
				for i := 0; len(all) > 0 && i < len(Patterns); i++ {
					if c := sp.Patterned(rng, i); !sp.Valid(c) {
						t.Fatalf("%v: pattern %q gives %v", sp, Patterns[i].Name, c)
					}
				}
			}
		}
	}
}

func TestKindsAgainstEnumeration(t *testing.T) {
	for flags := range 4 {
		for k := range 7 {
			sp := Spec{N: 5, Colex: flags&1 != 0, Reverse: flags&2 != 0, Lowest: 1}
			some := sp
			some.K = k
			for _, kind := range []Kind{NewBounded([]int{2, 0, 3, 1, 1}, some), SizeRange{sp, k / 3, k}, Deal{sp, []int{2, 0, k / 2, 1}}} {
				all := kind.Enumerate()
				for i, c := range all {
					if !kind.Valid(c) || kind.Rank(c).Int64() != int64(i) || len(Elements(Counts(c, 5, 1), 1)) != len(c) {
						t.Fatalf("%v: %v has rank %d, want %d", kind, c, kind.Rank(c), i)
					}
				}
				if kind.Count().Int64() != int64(len(all)) {
					t.Fatalf("%v: the count is %d, want %d", kind, kind.Count(), len(all))
				}
			}
		}
	}
}

func TestInputsAreSeeded(t *testing.T) {
	limit, list := Binomial(200, 100), Seeded(1).Perm(50)
	x, mixed := RandomBelow(Seeded(2), limit), Shuffled(Seeded(3), list)
	if x.Cmp(limit) >= 0 || x.BitLen() < 150 || x.Cmp(RandomBelow(Seeded(2), limit)) != 0 {
		t.Errorf("drew %d below %d", x, limit)
	}
	if slices.Equal(mixed, list) || !slices.Equal(mixed, Shuffled(Seeded(3), list)) || !slices.Equal(Counts(mixed, 50, 0), Counts(list, 50, 0)) {
		t.Errorf("shuffled %v to %v", list, mixed)
	}
}
