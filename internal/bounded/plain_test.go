package bounded

import (
	"math"
	"testing"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/oracle"
)

// TestPlainDigits has each short form, on both sides of the length that the
// stack holds.
func TestPlainDigits(t *testing.T) {
	oracle.Lower(t, &smallTable, 0)
	for _, c := range []struct{ digits, limit, k int }{{9, 1, 4}, {100, 1, 3}, {100, 1, 70}, {5, 9, 9}, {5, math.MaxInt, 80}, {70, 99, 66}, {66, 300, 300}, {1, 7, 7}} {
		for flags := range oracle.Short(3, 8) {
			limits := oracle.Shuffled(oracle.Seeded(uint64(flags)), append(repeat(c.digits, c.limit), 0, 0, 0))
			conv := kernel.Convention{Colex: flags&1 != 0, Reverse: flags&4 != 0, Lowest: flags % 3 % 2}
			u := numbering(limits, c.k, conv, flags&2 != 0, kernel.MaxTableBytes)
			want := oracle.NewBounded(limits, oracle.Spec{K: c.k, Colex: conv.Colex, Reverse: conv.Reverse, Lowest: conv.Lowest})
			if lo, hi := u.Bits(); u.method != byPlain || u.Count().Int().Cmp(want.Count()) != 0 || uint64(want.Count().BitLen()) <= lo || uint64(want.Count().BitLen()) > hi {
				t.Fatalf("%+v gets the method %d, and the count %d", c, u.method, u.Count().Int())
			}
			checkSome(t, want, u)
		}
	}
}
