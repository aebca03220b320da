package oracle

import (
	"slices"
	"testing"
)

// TestFormulasAgainstEnumeration holds the two halves of the oracle to each other.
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

func TestBoundedAgainstEnumeration(t *testing.T) {
	for flags := range 4 {
		for k := range 9 {
			b := NewBounded([]int{2, 0, 3, 1, 1}, Spec{K: k, Colex: flags&1 != 0, Reverse: flags&2 != 0, Lowest: 1})
			all := b.Enumerate()
			for i, c := range all {
				if b.Rank(c).Int64() != int64(i) || !slices.Equal(Elements(Counts(c, b.N, 1), 1), c) {
					t.Fatalf("%v: %v has rank %d, want %d", b.Spec, c, b.Rank(c), i)
				}
			}
			if b.Count().Int64() != int64(len(all)) {
				t.Fatalf("%v: the count is %d, want %d", b.Spec, b.Count(), len(all))
			}
		}
	}
}
