package combinadic

import (
	"errors"
	"slices"
	"testing"

	"example.com/combinadic/internal/bounded"
)

// TestCostlyEdges fixes the edges at which an admitted call would take seconds
// or a gigabyte, by asking the limits directly. What is admitted must stay admitted.
func TestCostlyEdges(t *testing.T) {
	admit := func(digits, limit, k int, o Option) error {
		var s Space
		s.setSizes(digits, k, o)
		return s.admitBounded(bounded.SizeOf(slices.Repeat([]int{limit}, digits), k))
	}
	admitOnes := func(digits int) error {
		var s Space
		s.setSizes(digits+1, digits/2, Lex)
		return s.admitBounded(bounded.Size{Digits: digits, Total: digits / 2, Distinct: true})
	}
	for name, edge := range map[string][2]error{
		"the row":                   {admit(65, 32000, 986893, Unlimited), admit(65, 32000, 986894, Unlimited)},
		"the digits with few terms": {admit(64, 1e7, 3e8, AsCounts), admit(65, 1e7, 3e8, AsCounts|Unlimited)},
		"the steps of ones and a 0": {admitOnes(1e7), admitOnes(1e7 + 1)},
		"the passes":                {admit(3481, 4, 2*3481, 0), admit(3482, 4, 2*3482, 0)},
	} {
		if edge[0] != nil || !errors.Is(edge[1], ErrLimit) {
			t.Errorf("%s: the two sides of the edge give %v", name, edge)
		}
	}
	if got := maxItems[[1024]byte](); got != 1<<20-1 {
		t.Errorf("a result may have %d items of 1 KiB", got)
	}
	if maxBinomialBits != 1<<29 {
		t.Errorf("a binomial may have %d bits", maxBinomialBits)
	}
}
