package combinadic_test

import (
	"math"
	"sort"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

func TestBinomial(t *testing.T) {
	for n := range oracle.Short(80, 200) {
		for k := range n + 3 {
			checkBinomial(t, n, k)
		}
	}
	for _, n := range []int{1000, 4096, 1e6, math.MaxInt32, math.MaxInt} {
		for _, k := range []int{0, 1, 2, 3, 33, 81, 243, 256, 1000} {
			checkBinomial(t, n, k)
			checkBinomial(t, n, n-k)
		}
	}
	checkBinomial(t, 20000, 9000)
	checkBinomial(t, 5, math.MaxInt)
	wantError(t, errOf(Binomial(math.MaxInt, math.MaxInt/2)), ErrOverflow)
}

// TestBinomialAtTheEdge checks, for each k, the last n that fits and the next.
func TestBinomialAtTheEdge(t *testing.T) {
	for k := 2; k <= 34; k++ {
		n := k + sort.Search(math.MaxInt-k, func(m int) bool { return !oracle.Binomial(uint64(m+k), uint64(k)).IsUint64() })
		checkBinomial(t, n-1, k)
		checkBinomial(t, n, k)
	}
}
