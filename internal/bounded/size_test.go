package bounded

import (
	"math"
	"testing"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// TestFewTermsFit gives the most terms that a Size promises to serve, in the
// order that stores the most.
func TestFewTermsFit(t *testing.T) {
	const total = math.MaxInt32
	for distinct := range 12 {
		limits := repeat(200, math.MaxInt)
		equal := min(maxBinding-distinct, max(maxTerms>>distinct-1, 0))
		for i := range distinct + equal {
			limits[i] = 1<<(8+min(i, distinct)) - 1
		}
		size := SizeOf(limits, total)
		if size.FitsMemory() != (distinct <= 10) {
			t.Fatalf("%d different limits have the size %+v", distinct, size)
		}
		if size.FitsMemory() && New(limits, total, size, kernel.Convention{Colex: true}, true, kernel.MaxTableBytes).terms == nil {
			t.Errorf("%d different limits get no terms", distinct)
		}
	}
}

// TestRingsFit gives each number of picks the most different limits that the
// work limit admits, and the largest. Their rings must fit, or rebuilding a row
// would cost a step for each of any number of digits.
func TestRingsFit(t *testing.T) {
	for total := 2; total < 5000; total++ {
		for words := 2; words <= total+2; words += 1 + words/8 { // a pick adds less than a word
			rows := uint64(maxRowWork) / uint64((total+2)*words)
			different := min(int(rows/uint64(rowsPerPick*total))-1, total-1)
			periods := different*total - different*(different-1)/2
			if different > 0 && periods*words*(64/nat.WordBits) > maxRingWords {
				t.Fatalf("%d picks with %d different limits have no room for rings of %d words", total, different, words)
			}
		}
	}
}

func TestALimitAtTheTotalDoesNotBind(t *testing.T) {
	limits := []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 99, 100}
	if SizeOf(limits, 99).termBound != maxTerms || SizeOf(limits, 100).termBound != 0 {
		t.Error("ten limits that bind must have few terms, and eleven must not")
	}
}
