package cursor_test

import (
	"slices"
	"testing"

	. "example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/oracle"
)

func TestWalkMasks(t *testing.T) {
	for _, size := range [][2]int{{0, 0}, {1, 1}, {5, 0}, {5, 5}, {7, 3}, {8, 6}, {64, 0}, {64, 1}, {64, 2}} {
		for flags := range 4 {
			sp := oracle.Spec{N: size[0], K: size[1], Colex: flags&1 != 0, Reverse: flags&2 != 0}
			var all []uint64
			for i, c := range sp.Enumerate() {
				all = append(all, 0)
				for _, e := range c {
					all[i] |= 1 << e
				}
			}
			for lo := 0; lo < len(all); lo += 1 + len(all)/100 {
				var got []uint64
				WalkMasks(all[lo], sp.N, sp.Colex, sp.Reverse, uint64(lo), uint64(len(all)), func(r, mask uint64) bool {
					got = append(got, mask)
					return r == uint64(lo+len(got)-1)
				})
				if !slices.Equal(got, all[lo:]) {
					t.Fatalf("%+v: from %d the masks are %b", sp, lo, got)
				}
			}
		}
	}
}
