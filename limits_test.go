package combinadic_test

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/bounded"
)

// TestAdmitted fixes the edges of the limits. What is admitted here must stay admitted.
func TestAdmitted(t *testing.T) {
	type size struct {
		n, k int64
		o    Option
	}
	const maxInt = math.MaxInt64
	admitted := []size{
		{1e6, 500000, 0}, {1e6, 1e4, 0}, {1e9, 1000, 0}, {maxInt, 1000, 0}, {1e7, 1e7 - 2, 0}, {3, 1e7, Repetition},
		{1e7, 5e6, 0}, {5e6 + 1, 5e6, Repetition}, {2e7, 15191, 0}, {1e9, 12565, 0}, {1e8, 1e8 - 14142, 0}, {maxInt, 7523, 0}, {2e12, 1e4, 0},
		{1<<27 - 3, 1<<27 - 3, 0}, {5, maxInt, 0}, {0, maxInt, Repetition}, {maxInt, 7000, Repetition},
	}
	unlimited := []size{
		{maxInt, 1e6, 0}, {1e7 + 1, 5e6, 0}, {5e6 + 2, 5e6, Repetition},
		{2e7, 15192, 0}, {1e9, 12566, 0}, {1e8, 1e8 - 14143, 0}, {maxInt, 7524, 0},
	}
	refused := []size{{1e9, 5e8, 0}, {maxInt, maxInt / 2, 0}, {maxInt, maxInt, 0}, {2, maxInt, Repetition}, {1<<27 - 2, 1<<27 - 2, 0}}
	for needs, sizes := range [][]size{admitted, unlimited, refused} {
		for _, sz := range sizes {
			if max(sz.n, sz.k) > math.MaxInt {
				continue // on a 32-bit platform
			}
			for has, o := range []Option{sz.o, sz.o | Unlimited} {
				if _, err := New(int(sz.n), int(sz.k), o); has < needs {
					wantError(t, err, ErrLimit)
				} else if err != nil {
					t.Error(err)
				}
			}
		}
	}
}

func TestOtherLimits(t *testing.T) {
	s := MustNew(1e6, 1000)
	const most = (1<<30 - 24) / (24 + 8*1000)
	wantError(t, errOf(s.Sample(most+1, nil)), ErrLimit, "1 GiB", "!Unlimited")
	if !testing.Short() { // a stuck source stops an admitted sample at its first draw
		wantError(t, errOf(s.Sample(most, &script{math.MaxUint64})), ErrArgument)
	}

	half := MustNew(1<<26, 1<<26)
	must(NewProduct(half, MustNew(1<<26-3, 1<<26-3)))
	wantError(t, errOf(NewProduct(half, MustNew(1<<26-2, 1<<26-2))), ErrLimit, "1 GiB")

	wantError(t, errOf(BinomialBig(math.MaxInt, math.MaxInt/2)), ErrLimit, "bits")
	wantError(t, errOf(BinomialBig(1<<28+2, 1<<27+1)), ErrLimit, "268435458")
}

func TestRefusalsAreCheap(t *testing.T) {
	absurd := new(big.Int).Lsh(big.NewInt(1), 1<<26)
	s := MustNew(1e6, 500000)
	product := must(NewProduct(MustNew(100, 50)))
	for name, refuse := range map[string]func() error{
		"work":       func() error { return errOf(Unrank(math.MaxInt, 1e6, 0)) },
		"memory":     func() error { return errOf(New(1e9, 5e8)) },
		"sample":     func() error { return errOf(s.Sample(1e6, nil)) },
		"rank":       func() error { return errOf(s.UnrankBig(nil, absurd)) },
		"word rank":  func() error { return errOf(UnrankBig(49, 6, absurd)) },
		"range":      func() error { return errOf(s.RangeBig(nil, absurd, absurd)) },
		"of product": func() error { return errOf(product.UnrankBig(nil, absurd)) },
	} {
		var err error
		if n := allocated(func() { err = refuse() }); err == nil || n > 1<<14 {
			t.Errorf("%s: allocated %d bytes and returned %v", name, n, err)
		}
	}
}

// TestEdgeOfEveryLimit fixes the largest size that each rule admits.
// TestAdmitted has the rules of New, and TestCostlyEdges those too costly to reach.
func TestEdgeOfEveryLimit(t *testing.T) {
	const longest = 1<<27 - 3
	for name, edge := range map[string]struct {
		largest int
		build   func(x int) (*Space, error)
	}{
		"counts":                   {longest, func(n int) (*Space, error) { return New(n, 1, AsCounts) }},
		"bounded elements":         {longest, func(k int) (*Space, error) { return NewBounded([]int{1, math.MaxInt - 1}, k) }},
		"the longest size":         {longest, func(k int) (*Space, error) { return NewSizeRange(1, 0, k, Repetition) }},
		"the steps of a size":      {5000001, func(k int) (*Space, error) { return NewSizeRange(5e6, 0, k, Repetition) }},
		"the terms of a size":      {12565, func(k int) (*Space, error) { return NewSizeRange(1e9, k-1, k) }},
		"the sum of sizes":         {105409, func(k int) (*Space, error) { return NewSizeRange(1e7, 0, k) }},
		"the elements dealt":       {1 << 24, func(k int) (*Space, error) { return NewDeal(k, []int{k - 1, 1}, Unlimited) }},
		"the steps of a deal":      {5500000, func(n int) (*Space, error) { return NewDeal(n, repeat(2, 1e6)) }},
		"the terms of a deal":      {6123, func(k int) (*Space, error) { return NewDeal(1e9, repeat(4, k)) }},
		"the rank of a deal":       {57852, func(g int) (*Space, error) { return NewDeal(2e9, repeat(g, 20)) }},
		"an unlimited deal's rank": {2917, func(g int) (*Space, error) { return NewDeal(2e9, repeat(g, 1000), Unlimited) }},
	} {
		if _, err := edge.build(edge.largest); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		t.Run(name, func(t *testing.T) { wantError(t, errOf(edge.build(edge.largest+1)), ErrLimit) })
	}
}

// TestCostlyEdges fixes the edges at which an admitted call would take seconds
// or a gigabyte, by asking the limits directly. What is admitted must stay admitted.
func TestCostlyEdges(t *testing.T) {
	equal := func(n, limit, k int, o Option) error {
		return AdmitBounded(bounded.SizeOf(repeat(n, limit), k), n, k, o)
	}
	cycling := func(n, different, k int) error {
		return AdmitBounded(bounded.SizeOf(slices.Repeat(indices(different+1), n/different), k), n, k, Lex)
	}
	oneBinds := func(n int) error {
		return AdmitBounded(bounded.SizeOf(append(repeat(n-1, math.MaxInt), 5), 1e6), n, 1e6, AsCounts)
	}
	onesAndZero := func(ones int) error {
		return AdmitBounded(bounded.Size{Digits: ones, Total: ones / 2, Distinct: true}, ones+1, ones/2, Lex)
	}
	for name, edge := range map[string][2]error{
		"the row":                         {equal(65, 32000, 986893, Unlimited), equal(65, 32000, 986894, Unlimited)},
		"the passes":                      {equal(3481, 4, 2*3481, 0), equal(3482, 4, 2*3482, 0)},
		"the limits that bind":            {equal(64, 1e7, 3e8, AsCounts), equal(65, 1e7, 3e8, AsCounts|Unlimited)},
		"the picks":                       {equal(1e6, 2, 1097, 0), equal(1e6, 2, 1098, 0)},
		"the picks with different limits": {cycling(1e6, 30, 415), cycling(1e6, 30, 416)},
		"the bins with few terms":         {oneBinds(2624), oneBinds(2625)},
		"the steps of ones and a 0":       {onesAndZero(1e7), onesAndZero(1e7 + 1)},
	} {
		if edge[0] != nil || !errors.Is(edge[1], ErrLimit) {
			t.Errorf("%s: the two sides of the edge give %v", name, edge)
		}
	}
	if got := MaxItems[[1024]byte](); got != 1<<20-1 {
		t.Errorf("a result may have %d items of 1 KiB", got)
	}
	if MaxBinomialBits != 1<<29 {
		t.Errorf("a binomial may have %d bits", MaxBinomialBits)
	}
}
