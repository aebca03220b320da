package combinadic_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/bounded"
)

// TestAdmitted fixes the edges of the limits. What is admitted here must
// stay admitted.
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
		{1e9, 12565, Repetition}, {12566, 1e9, Repetition | AsCounts}, {1e7, 5e6, AsCounts},
	}
	unlimited := []size{
		{maxInt, 1e6, 0}, {1e7 + 1, 5e6, 0}, {5e6 + 2, 5e6, Repetition},
		{2e7, 15192, 0}, {1e9, 12566, 0}, {1e8, 1e8 - 14143, 0}, {maxInt, 7524, 0},
		{1e9, 12566, Repetition}, {12567, 1e9, Repetition | AsCounts}, {1e7 + 1, 5e6, AsCounts},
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

// TestShuffleServesPastTheLimitOfASample follows the advice of that error.
func TestShuffleServesPastTheLimitOfASample(t *testing.T) {
	m := dealModel(144, repeat(144, 1), Lex)
	wantError(t, errOf(m.s.Sample(1e6, nil)), ErrLimit, "1000000", "Shuffle")
	seen := map[string]bool{}
	for _, c := range collect(m.s.Shuffle(make([]int, 144), 1), 20) {
		if r := m.rank(c); r != nil {
			seen[r.String()] = true
		}
	}
	if len(seen) != 20 {
		t.Errorf("20 steps of Shuffle give %d distinct orders", len(seen))
	}
}

func TestOtherLimits(t *testing.T) {
	s := MustNew(1e6, 1000)
	const most = (1<<30 - 24) / (24 + 8*1000)
	wantError(t, errOf(s.Sample(most+1, nil)), ErrLimit, "1 GiB", "!Unlimited")
	if MaxSample(s) != most || MaxSample(new(Space)) != (1<<30-24)/24 {
		t.Errorf("the largest samples are %d and %d", MaxSample(s), MaxSample(new(Space)))
	}
	if !testing.Short() { // a stuck source stops an admitted sample at its first draw
		wantError(t, errOf(s.Sample(most, &script{math.MaxUint64})), ErrArgument)
	}

	half := MustNew(1<<26, 1<<26)
	must(NewProduct(half, MustNew(1<<26-3, 1<<26-3)))
	wantError(t, errOf(NewProduct(half, MustNew(1<<26-2, 1<<26-2))), ErrLimit, "1 GiB")

	wantError(t, errOf(BinomialBig(math.MaxInt, math.MaxInt/2)), ErrLimit, "bits")
	wantError(t, errOf(BinomialBig(1<<28+2, 1<<27+1)), ErrLimit, "268435458")
	wantError(t, errOf(BinomialBig(2e9, 76695845)), ErrLimit)
	if !AdmitsBinomial(1<<28, 1<<27) || !AdmitsBinomial(2e9, 76695844) {
		t.Error("a binomial that has a bound of up to 2^29 bits is refused")
	}

	if MaxItems[[1024]byte]() != 1<<20-1 || MaxItems[byte]() != 1<<30-24 {
		t.Errorf("a result may have %d items of 1 KiB, or %d bytes", MaxItems[[1024]byte](), MaxItems[byte]())
	}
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
		wantCheap(t, name, 1<<14, func() {
			if refuse() == nil {
				t.Errorf("%s: there is no error", name)
			}
		})
	}
}

// TestEdgeOfEveryLimit fixes the largest size that each rule admits.
// TestAdmitted has the rules of New, and TestBoundedEdges those of NewBounded.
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
		"the sum from a size":      {530000, func(k int) (*Space, error) { return NewSizeRange(1e6, 480000, k) }},
		"a power set":              {223607, func(n int) (*Space, error) { return NewSizeRange(n, 0, math.MaxInt) }},
		"the smallest size":        {14142, func(x int) (*Space, error) { return NewSizeRange(1e8, 1e8-x, 1e8) }},
		"sizes with repetition":    {12565, func(k int) (*Space, error) { return NewSizeRange(1e9, 0, k, Repetition) }},
		"sizes as counts":          {longest, func(n int) (*Space, error) { return NewSizeRange(n, 0, 1, AsCounts) }},
		"a one-call unrank":        {12565, func(k int) (*Space, error) { return nil, errOf(Unrank(1e9, k, 0)) }},
		"a one-call rank":          {12565, func(k int) (*Space, error) { return nil, errOf(Rank(1e9, k, indices(k))) }},
		"a generator":              {12565, func(k int) (*Space, error) { return nil, errOf(NewGenerator(1e9, k)) }},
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

// TestBoundedEdges fixes the last x that each arm of the rule admits. It asks
// the limits directly, as a call there would take seconds or a gigabyte. The
// numbers follow from docs/limits.md, and must stay admitted.
func TestBoundedEdges(t *testing.T) {
	const free, work, memory = math.MaxInt, "work limit", "memory limit"
	upTo := func(n int) []int { return indices(n + 1)[1:] }
	admit := func(k int, o Option, groups ...[]int) error {
		limits := slices.Concat(groups...)
		return AdmitBounded(bounded.SizeOf(limits, k), len(limits), k, o|AsCounts)
	}
	for name, edge := range map[string]struct {
		last  int
		past  string
		admit func(x int, o Option) error
	}{
		"a row for each limit":        {3481, work, func(x int, o Option) error { return admit(2*x, o, repeat(x, 4)) }},
		"limits that all differ":      {589, work, func(x int, o Option) error { return admit(x*(x+1)/4, o, upTo(x)) }},
		"fewer limits than rebuilds":  {31333, work, func(x int, o Option) error { return admit(1000, o, upTo(100), repeat(x, 1), repeat(500, 0)) }},
		"the picks":                   {1208, work, func(x int, o Option) error { return admit(x, o, repeat(1e5, 2)) }},
		"the picks from a million":    {1097, work, func(x int, o Option) error { return admit(x, o, repeat(1e6, 2)) }},
		"a million limits up to 30":   {415, work, func(x int, o Option) error { return admit(x, o, slices.Repeat(indices(31), 1_000_000/30)) }},
		"those left out":              {1208, work, func(x int, o Option) error { return admit(2e5-x, o, repeat(1e5, 2)) }},
		"picks with different limits": {450, work, func(x int, o Option) error { return admit(x, o, slices.Repeat(upTo(30), 4000)) }},
		"the different limits":        {23, work, func(x int, o Option) error { return admit(500, o, upTo(x), repeat(1e5, 1), []int{0}) }},
		"a limit equal to the total":  {1097, work, func(x int, o Option) error { return admit(x, o, repeat(1e6, 1), []int{x}) }},
		"limits cut down to k":        {2798, work, func(x int, o Option) error { return admit(2e4, o, repeat(100, free), repeat(x, 1)) }},
		"limits cut down to t":        {2798, work, func(x int, o Option) error { return admit(1e8+x-2e4, o, repeat(100, 1e6), repeat(x, 1)) }},
		"the length of a row":         {986893, memory, func(x int, o Option) error { return admit(x, o, repeat(65, 32000)) }},

		"terms of one limit":        {2623, work, func(x int, o Option) error { return admit(1e6, o, repeat(x, free), []int{5}) }},
		"terms of two equal limits": {2291, work, func(x int, o Option) error { return admit(1<<20, o, repeat(x, free), repeat(2, 1000)) }},
		"terms of ten limits":       {177, work, func(x int, o Option) error { return admit(1e9, o, repeat(x, free), upTo(10)) }},
		"terms of two groups":       {142, work, func(x int, o Option) error { return admit(1e9, o, repeat(x, free), repeat(31, 7), repeat(31, 9)) }},
		"the terms of a group":      {31, memory, func(x int, o Option) error { return admit(1e9, o, repeat(2, free), repeat(31, 7), repeat(x, 9)) }},
		"the groups":                {10, memory, func(x int, o Option) error { return admit(1e9, o, repeat(2, free), upTo(x)) }},
		"the limits that bind":      {64, memory, func(x int, o Option) error { return admit(3e8, o, repeat(x, 1e7)) }},

		"the terms of free limits and a 0": {12566, work, func(x int, o Option) error { return admit(1e9, o, repeat(x, free), []int{0}) }},
		"the steps of free limits and a 0": {9950001, work, func(x int, o Option) error { return admit(x, o, repeat(5e4, free), []int{0}) }},
		"the steps of ones and a 0": {1e7, work, func(x int, o Option) error {
			return AdmitBounded(bounded.Size{DigitCount: x, Total: x / 2, Distinct: true}, x+1, x/2, o)
		}},
		"the terms of ones and a 0": {15191, work, func(x int, o Option) error {
			return AdmitBounded(bounded.Size{DigitCount: 2e7, Total: x, Distinct: true}, 2e7+1, x, o)
		}},
		"the number of counts": {1<<27 - 3, memory, func(x int, o Option) error {
			return AdmitBounded(bounded.SizeOf([]int{2, 2}, 3), x, 3, o|AsCounts) // the other limits are 0
		}},
	} {
		t.Run(name, func(t *testing.T) {
			if err := edge.admit(edge.last, 0); err != nil {
				t.Error(err)
			}
			wantError(t, edge.admit(edge.last+1, 0), ErrLimit, edge.past)
			if err := edge.admit(edge.last+1, Unlimited); (err == nil) != (edge.past == work) {
				t.Errorf("past the %s, Unlimited gives %v", edge.past, err)
			}
		})
	}

	if math.MaxInt == math.MaxInt64 { // the length of this row wraps to 0
		wantError(t, admit(math.MaxInt-1, 0, repeat(1022, free), []int{1000}), ErrLimit, work)
	}
}
