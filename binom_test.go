package combinadic

import (
	"math"
	"testing"
)

func checkBinomial(t *testing.T, n, k int) {
	t.Helper()
	want := naiveBinomial(uint64(n), uint64(k))
	if got, err := BinomialBig(n, k); err != nil || got.Cmp(want) != 0 {
		t.Fatalf("BinomialBig(%d, %d) = %v, %v, want %v", n, k, got, err, want)
	}
	if got, err := Binomial(n, k); !want.IsUint64() {
		wantError(t, err, ErrOverflow, "BinomialBig")
	} else if err != nil || got != want.Uint64() {
		t.Fatalf("Binomial(%d, %d) = %d, %v, want %d", n, k, got, err, want)
	}
}

func TestBinomial(t *testing.T) {
	for n := range short(80, 200) {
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

func TestBinomialWithLowCrossovers(t *testing.T) {
	lower(t, &cancelTerms, 0)
	lower(t, &productTreeWords, 1)
	for n := 68; n < short(90, 150); n++ {
		for k := range n {
			checkBinomial(t, n, k)
		}
	}
	checkBinomial(t, math.MaxInt, 3)
}

func TestWidest(t *testing.T) {
	for k := uint64(1); k <= maxWordTerms; k++ {
		n := widest[k] + k
		if !naiveBinomial(n, k).IsUint64() || n < math.MaxUint64 && naiveBinomial(n+1, k).IsUint64() {
			t.Errorf("widest[%d] = %d is not the last that fits", k, widest[k])
		}
		if n <= math.MaxInt-1 {
			checkBinomial(t, int(n), int(k))
			checkBinomial(t, int(n)+1, int(k))
		}
	}
}
