package kernel

import (
	"slices"
	"testing"

	"example.com/combinadic/internal/oracle"
	"example.com/combinadic/internal/oracle/cursortest"
)

func TestCursors(t *testing.T) {
	for n := range oracle.Short(5, 8) {
		for k := range 7 {
			for _, sp := range conventions(n, k) {
				elements := sp.Enumerate()
				for counts, all := range map[bool][][]int{false: elements, true: oracle.AllCounts(elements, n, sp.Lowest)} {
					var v Plain
					v.Init(n, k, convention(sp), counts)
					if err := cursortest.Check(v.Cursor(nil), counts, cursortest.Stretches(all)); err != nil {
						t.Fatalf("%+v: %v", sp, err)
					}
					for at, c := range all {
						if c = slices.Clone(c); v.Next(c) != (at+1 < len(all)) || !slices.Equal(c, all[min(at+1, len(all)-1)]) {
							t.Fatalf("%+v: %v follows %v", sp, c, all[at])
						}
					}
				}
			}
		}
	}
}
