package combinadic_test

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
	"example.com/combinadic/internal/oracle/cursortest"
	"example.com/combinadic/internal/shuffle"
)

// This file has what several test files use: first small helpers, then the
// models of spaces, and then the checks that every model must pass.

// conventions lists all 32.
var conventions = func() []Option {
	all := []Option{0}
	for _, flag := range []Option{Colex, Reverse, Repetition, OneBasedElements, OneBasedRanks} {
		for _, o := range all {
			all = append(all, o|flag)
		}
	}
	return all
}()

// orders lists the four orders.
var orders = conventions[:4]

// A spec is the arguments of New.
type spec struct {
	n, k int
	o    Option
}

func (sp spec) one(flag Option) int {
	if sp.o&flag != 0 {
		return 1
	}
	return 0
}

func (sp spec) space() *Space { return MustNew(sp.n, sp.k, sp.o) }

// smallSpecs lists every convention for every n up to maxN, and k to beyond n.
func smallSpecs(maxN int) (specs []spec) {
	for _, o := range conventions {
		for n := range maxN + 1 {
			for k := range n + 3 {
				if o&Repetition == 0 || k <= max(n, 6) {
					specs = append(specs, spec{n, k, o})
				}
			}
		}
	}
	return specs
}

func (sp spec) oracle() oracle.Spec {
	return oracle.Spec{
		N: sp.n, K: sp.k, Colex: sp.o&Colex != 0, Reverse: sp.o&Reverse != 0, Repetition: sp.o&Repetition != 0,
		Lowest: sp.one(OneBasedElements), First: sp.one(OneBasedRanks),
	}
}

func (sp spec) enumerate() [][]int    { return sp.oracle().Enumerate() }
func (sp spec) plainN() uint64        { return sp.oracle().PlainN() }
func (sp spec) count() *big.Int       { return sp.oracle().Count() }
func (sp spec) valid(c []int) bool    { return sp.oracle().Valid(c) }
func (sp spec) rank(c []int) *big.Int { return sp.oracle().Rank(c) }

func (sp spec) patterned(rng *rand.Rand, pattern int) []int {
	return sp.oracle().Patterned(rng, pattern)
}

func bigUint(v uint64) *big.Int { return new(big.Int).SetUint64(v) }

// show keeps a long number out of a failure message.
func show(x *big.Int) string {
	if x.BitLen() > 256 {
		return fmt.Sprintf("(%d bits)", x.BitLen())
	}
	return x.String()
}

// wantError checks the identity of err and that its message has each
// of the words.
func wantError(t *testing.T, err, want error, words ...string) {
	t.Helper()
	for _, kind := range []error{ErrArgument, ErrCombination, ErrRange, ErrOverflow, ErrLimit} {
		if errors.Is(err, kind) != (kind == want) {
			t.Fatalf("error is %v, want %v", err, want)
		}
	}
	if msg := err.Error(); !strings.HasPrefix(msg, "combinadic: ") || len(msg) > 400 {
		t.Fatalf("message %.500q has the wrong prefix or is too long", msg)
	}
	for _, word := range words {
		if absent, ok := strings.CutPrefix(word, "!"); strings.Contains(err.Error(), absent) == ok {
			t.Errorf("message %q does not match %q", err, word)
		}
	}
}

func errOf[T any](_ T, err error) error { return err }

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func repeat(n, v int) []int { return slices.Repeat([]int{v}, n) }

// indices returns 0, 1, ..., n-1.
func indices(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

func oneOf[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

func checkCount(t *testing.T, s interface {
	Count() (uint64, error)
	CountBig() *big.Int
}, want *big.Int) {
	t.Helper()
	if got := s.CountBig(); got.Cmp(want) != 0 {
		t.Fatalf("%v: CountBig = %s, want %s", s, show(got), show(want))
	}
	if got, err := s.Count(); !want.IsUint64() {
		wantError(t, err, ErrOverflow, "CountBig")
	} else if err != nil || got != want.Uint64() {
		t.Fatalf("%v: Count = %d, %v, want %d", s, got, err, want)
	}
}

func checkBinomial(t *testing.T, n, k int) {
	t.Helper()
	want := oracle.Binomial(uint64(n), uint64(k))
	if got, err := BinomialBig(n, k); err != nil || got.Cmp(want) != 0 {
		t.Fatalf("BinomialBig(%d, %d) = %v, %v, want %v", n, k, got, err, want)
	}
	if got, err := Binomial(n, k); !want.IsUint64() {
		wantError(t, err, ErrOverflow, "BinomialBig")
	} else if err != nil || got != want.Uint64() {
		t.Fatalf("Binomial(%d, %d) = %d, %v, want %d", n, k, got, err, want)
	}
}

func equalAll[T comparable](a, b [][]T) bool {
	return slices.EqualFunc(a, b, func(x, y []T) bool { return x != nil && slices.Equal(x, y) })
}

// finite returns seq, but panics rather than let a walk that never ends fill
// the memory.
func finite[T any](seq iter.Seq[T]) iter.Seq[T] {
	return func(yield func(T) bool) {
		left := 1 << 20
		seq(func(v T) bool {
			if left--; left < 0 {
				panic("the walk does not end")
			}
			return yield(v)
		})
	}
}

// listOf returns the very slices that seq yields.
func listOf[T any](seq iter.Seq[T]) []T { return slices.Collect(finite(seq)) }

// collect copies up to limit slices from seq, or all of them if the limit
// is negative.
func collect[T any](seq iter.Seq[[]T], limit int) (all [][]T) {
	for c := range finite(seq) {
		if all = append(all, slices.Clone(c)); len(all) == limit {
			break
		}
	}
	return all
}

func withoutRanks(seq iter.Seq2[uint64, []int]) iter.Seq[[]int] {
	return func(yield func([]int) bool) { seq(func(_ uint64, c []int) bool { return yield(c) }) }
}

// allocated returns the bytes that f allocates.
func allocated(f func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

// checksMemory is set by the compiler tag. Without it no test may depend on
// what a call allocates, as another version of Go could allocate more.
var checksMemory bool

// wantCheap runs f. With the compiler tag, it also bounds the bytes that
// f allocates.
func wantCheap(t *testing.T, name string, bytes uint64, f func()) {
	t.Helper()
	if got := allocated(f); checksMemory && got > bytes {
		t.Errorf("%s allocates %d bytes, want at most %d", name, got, bytes)
	}
}

func firstRank(s *Space) int {
	lo, _, _ := s.Shard(0, 1)
	return int(lo.Int64())
}

func (sp spec) mask(c []int) (mask uint64) {
	for _, e := range c {
		mask |= 1 << (e - sp.one(OneBasedElements))
	}
	return mask
}

// A script is a source that gives its values in turn, and then repeats
// the last.
type script []uint64

func (s *script) Uint64() uint64 {
	v := (*s)[0]
	if len(*s) > 1 {
		*s = (*s)[1:]
	}
	return v
}

func productOf(specs []spec) *Product {
	var parts []*Space
	for _, sp := range specs {
		parts = append(parts, sp.space())
	}
	defer clear(parts) // the product has its own
	return must(NewProduct(parts...))
}

// fold wraps a product around itself and one more part, on the left or right
// as side says.
func fold(depth int, part *Space, side func(i int) int) *Space {
	s := part
	for i := 1; i < depth; i++ {
		parts := []*Space{part, part}
		parts[side(i)] = s
		s = must(NewProduct(parts...)).Space()
	}
	return s
}

// checkItems checks the first steps of WalkItems against Walk, if s has it.
func checkItems(t *testing.T, s *Space, steps int) {
	t.Helper()
	if s.N() > 1e5 {
		return
	}
	items := make([]int, s.N())
	for i := range items {
		items[i] = ^i
	}
	for _, buf := range [][]int{nil, make([]int, s.Width())} {
		seq, err := WalkItems(s, items, buf)
		if err != nil {
			wantError(t, err, ErrArgument, "listed from 0")
			return
		}
		want := collect(s.All(), steps)
		for _, c := range want {
			for i := range c {
				c[i] = ^c[i]
			}
		}
		if got := collect(seq, steps); !equalAll(got, want) {
			t.Fatalf("%v: the items are %v, want %v", s, got, want)
		}
	}
}

// The models, which pair a space of any kind with the truth about it

// A model is a space of any kind beside what the oracle says of it.
type model struct {
	s      *Space
	count  *big.Int
	first  int  // rank
	ragged bool // combinations differ in length

	oneCalls *oneCalls // the functions that have the same ranks as s, if there are any

	enumerate func() [][]int
	rank      func(c []int) *big.Int  // from 0, or nil unless c is a combination in order
	groups    func(c []int) [][]int   // the stretches of c that may be in any order
	unmask    func(mask uint64) []int // the combination that a mask stands for; nil if s has no masks
}

func whole(c []int) [][]int { return [][]int{c} }

func (m model) sorted(c []int) []int {
	c = slices.Clone(c)
	for _, group := range m.groups(c) {
		slices.Sort(group)
	}
	return c
}

func (m model) mix(c []int) []int {
	c = slices.Clone(c)
	for i, group := range m.groups(c) {
		copy(group, oracle.Shuffled(oracle.Seeded(uint64(i)), group))
	}
	return c
}

// modelOf pairs s, which has the options o, with the truth about its elements.
func modelOf(s *Space, o Option, want oracle.Kind) model {
	sp := spec{o: o}
	m := model{s: s, count: want.Count(), first: sp.one(OneBasedRanks), enumerate: want.Enumerate, groups: whole}
	m.rank = func(c []int) *big.Int {
		if !want.Valid(c) {
			return nil
		}
		return oracle.Plus(want.Rank(c), -m.first)
	}
	if o&AsCounts == 0 {
		return m
	}
	elements, lowest := m, sp.one(OneBasedElements)
	m.groups = func([]int) [][]int { return nil }
	m.enumerate = func() [][]int { return oracle.AllCounts(elements.enumerate(), s.N(), lowest) }
	m.rank = func(c []int) *big.Int {
		if len(c) != s.N() || slices.ContainsFunc(c, func(x int) bool { return x < 0 || x > s.K() }) {
			return nil
		}
		return elements.rank(oracle.Elements(c, lowest))
	}
	return m
}

// withMasks adds the masks to the model of a space from New or NewSizeRange,
// if it has any.
func (m model) withMasks(o Option) model {
	n, lowest := m.s.N(), spec{o: o}.one(OneBasedElements)
	if n > 64 || o&Repetition != 0 {
		return m
	}
	m.unmask = func(mask uint64) (c []int) {
		for bit := range 64 {
			isSet := int(mask >> bit & 1)
			switch {
			case o&AsCounts != 0 && (bit < n || isSet == 1): // a stray bit makes the counts too long
				c = append(c, isSet)
			case isSet == 1:
				c = append(c, lowest+bit)
			}
		}
		return c
	}
	return m
}

func plainModel(n, k int, o Option) model { return spec{n, k, o}.model() }

func (sp spec) model() model {
	m := modelOf(sp.space(), sp.o, sp.oracle())
	m.oneCalls = (*oneCalls)(&sp)
	return m.withMasks(sp.o)
}

func boundedModel(limits []int, k int, o Option) model {
	limits = slices.Clone(limits)
	want := oracle.NewBounded(slices.Clone(limits), spec{0, k, o}.oracle())
	defer clear(limits) // the space has its own
	return modelOf(must(NewBounded(limits, k, o)), o, want)
}

func sizeRangeModel(n, minK, maxK int, o Option) model {
	m := modelOf(must(NewSizeRange(n, minK, maxK, o)), o, oracle.SizeRange{Spec: spec{n, 0, o}.oracle(), Min: minK, Max: maxK})
	m.ragged = o&AsCounts == 0
	return m.withMasks(o)
}

func dealModel(n int, sizes []int, o Option) model {
	o, sizes = o&^(Repetition|AsCounts), slices.Clone(sizes)
	want := oracle.Deal{Spec: spec{n, 0, o}.oracle(), Sizes: slices.Clone(sizes)}
	defer clear(sizes) // the space has its own
	m := modelOf(must(NewDeal(n, sizes, o)), o, want)
	m.groups = want.Groups
	return m
}

func productModel(parts ...model) model {
	var spaces []*Space
	var cutter oracle.Deal
	m := model{count: big.NewInt(1), first: parts[0].first}
	for _, part := range parts {
		spaces, cutter.Sizes = append(spaces, part.s), append(cutter.Sizes, part.s.Width())
		m.count.Mul(m.count, part.count)
	}
	m.s = must(NewProduct(spaces...)).Space()
	m.groups = func(c []int) (groups [][]int) {
		for i, piece := range cutter.Groups(c) {
			groups = append(groups, parts[i].groups(piece)...)
		}
		return groups
	}
	m.rank = func(c []int) *big.Int {
		r := new(big.Int)
		for i, piece := range cutter.Groups(c) {
			digit := parts[i].rank(piece)
			if digit == nil || len(c) != m.s.Width() {
				return nil
			}
			r.Mul(r, parts[i].count).Add(r, digit)
		}
		return r
	}
	m.enumerate = func() [][]int {
		all := [][]int{{}}
		for _, part := range parts {
			all = oracle.Product(all, part.enumerate())
		}
		return all
	}
	return m
}

// shuffledModel takes its order from package shuffle, whose own tests hold it
// to its description.
func shuffledModel(base model, seed uint64) model {
	var order shuffle.Order
	count, _ := base.s.Count()
	order.Init(count, seed)
	m := base
	m.s, m.oneCalls, m.unmask = base.s.Shuffled(seed), nil, nil
	m.rank = func(c []int) *big.Int {
		switch r := base.rank(c); {
		case r == nil:
			return nil
		case count > 0:
			return bigUint(order.Index(r.Uint64()))
		default:
			return order.IndexNat(base.count.Bits(), r.Bits()).Int()
		}
	}
	m.enumerate = func() (all [][]int) {
		inOrder := base.enumerate()
		for i := range count {
			all = append(all, inOrder[order.At(i)])
		}
		return all
	}
	return m
}

// kinds makes a model of each kind from a size, a list of sizes and any
// valid options.
var kinds = []func(size int, sizes []int, o Option) model{
	func(k int, sizes []int, o Option) model { return plainModel(3*len(sizes), k, o|AsCounts) },
	func(k int, limits []int, o Option) model { return boundedModel(limits, k, o) },
	func(n int, sizes []int, o Option) model {
		sizes = append(sizes, 0, 0)
		return sizeRangeModel(n, min(sizes[0], sizes[1]), max(sizes[0], sizes[1]), o)
	},
	func(n int, sizes []int, o Option) model { return dealModel(n, sizes, o) },
	func(n int, sizes []int, o Option) model {
		return productModel(dealModel(n, sizes, o), plainModel(n, len(sizes), o), boundedModel(sizes, n%16, o))
	},
	func(n int, sizes []int, o Option) model {
		return shuffledModel(sizeRangeModel(n, 0, len(sizes), o), uint64(n))
	},
}

// wordModels returns spaces whose count fits a uint64, for each way
// that is served.
func wordModels(o Option) []model {
	return []model{
		plainModel(20, 10, o|Repetition|AsCounts), plainModel(6, 300, o|Repetition|AsCounts),
		plainModel(1e5, 2, o|Repetition|AsCounts), plainModel(52, 7, o|AsCounts), plainModel(200, 195, o|AsCounts),
		boundedModel(repeat(13, 4), 7, o), boundedModel(repeat(13, 4), 40, o|AsCounts), boundedModel(repeat(200, 2), 5, o),
		boundedModel(repeat(42, 2), 42, o), boundedModel(repeat(8000, 2), 3, o), boundedModel(repeat(4, 50), 100, o),
		sizeRangeModel(100, 0, 4, o), sizeRangeModel(63, 0, 63, o), sizeRangeModel(6, 0, 15, o|Repetition|AsCounts),
		sizeRangeModel(4, 7, 200, o|Repetition|AsCounts), sizeRangeModel(3, 0, 100, o|Repetition), sizeRangeModel(300, 296, 300, o|AsCounts),
		dealModel(52, []int{2, 3, 1, 1}, o), dealModel(20, repeat(20, 1), o), dealModel(64, []int{60, 0, 3}, o), dealModel(1000, []int{2, 1, 3}, o),
		productModel(plainModel(69, 5, o), dealModel(9, []int{1, 2}, o), sizeRangeModel(4, 1, 3, o|AsCounts)),
		shuffledModel(plainModel(52, 5, o), 1), shuffledModel(shuffledModel(sizeRangeModel(30, 0, 9, o), 1), 2),
	}
}

// bigModels is wordModels for counts past a uint64.
func bigModels(o Option) []model {
	return []model{
		plainModel(30, 400, o|Repetition|AsCounts), plainModel(300, 40, o|Repetition|AsCounts), plainModel(200, 150, o|AsCounts),
		boundedModel(slices.Repeat([]int{11}, 40), 200, o), boundedModel(slices.Repeat([]int{0, 4, 1}, 130), 300, o|AsCounts),
		sizeRangeModel(64, 0, 64, o), sizeRangeModel(64, 0, 64, o|AsCounts), sizeRangeModel(150, 20, 140, o), sizeRangeModel(math.MaxInt, 0, 6, o),
		sizeRangeModel(15, 2, 150, o|Repetition|AsCounts), sizeRangeModel(60, 30, 70, o|Repetition),
		dealModel(52, []int{13, 13, 13, 13}, o), dealModel(100, slices.Repeat([]int{1}, 100), o), dealModel(math.MaxInt, []int{3, 40, 1}, o),
		productModel(productModel(dealModel(70, []int{30, 2}, o), plainModel(5, 0, o)), boundedModel([]int{1, 2, 3}, 3, o)),
		shuffledModel(sizeRangeModel(64, 0, 64, o), 1), shuffledModel(shuffledModel(plainModel(1200, 250, o), 1), 2),
		productModel(shuffledModel(plainModel(70, 35, o), 3), shuffledModel(plainModel(3, 1, o), 4)),
	}
}

// randomModel draws a space of any kind, with the first rank that first gives.
// Many are empty, or have sizes or a count next to the end of a word.
func randomModel(rng *rand.Rand, first Option, depth int) model {
	o := oneOf(rng, conventions...)&^OneBasedRanks | first | oneOf(rng, 0, 0, AsCounts)
	n := oneOf(rng, 0, 1, rng.IntN(7), rng.IntN(7), 30+rng.IntN(6), 62+rng.IntN(7))
	size := func() int {
		return max(0, oneOf(rng, rng.IntN(4), rng.IntN(4), n/2, n-1, n, n+1, 33+rng.IntN(3), 64+rng.IntN(2)))
	}
	switch kind := rng.IntN(4 + 3*min(depth, 1)); kind {
	case 4:
		return shuffledModel(randomModel(rng, first, depth-1), rng.Uint64())
	case 0:
		return plainModel(n, size(), o)
	case 1:
		limits := repeat(n, rng.IntN(4))
		for i := 0; i < n && rng.IntN(3) > 0; i++ {
			limits[rng.IntN(n)] = oneOf(rng, 0, 1, 5, math.MaxInt)
		}
		return boundedModel(limits, size(), o)
	case 2:
		a, b := size(), size()
		return sizeRangeModel(n, min(a, b), max(a, b), o)
	case 3:
		sizes := make([]int, rng.IntN(5))
		for i := range sizes {
			sizes[i] = size() / oneOf(rng, 1, len(sizes))
		}
		return dealModel(n, oneOf(rng, sizes, sizes, repeat(size(), 1)), o)
	}
	var parts []model
	for count := 1 + rng.IntN(3); len(parts) < count; {
		if part := randomModel(rng, first, depth-1); !part.ragged {
			parts = append(parts, part)
		}
	}
	return productModel(parts...)
}

// nestedModel draws a product of tiny spaces that is nested up to the given
// depth, in any position. Some of its levels are shuffled, and some have the
// same part twice.
func nestedModel(rng *rand.Rand, o Option, depth int) model {
	if depth <= 0 {
		o |= oneOf(rng, orders...)
		return oneOf(rng,
			plainModel(2, 1, o), plainModel(2, 1, o), plainModel(1, 1, o), plainModel(3, 0, o), plainModel(4, 2, o), plainModel(2, 2, o|Repetition),
			dealModel(3, []int{1, 1}, o), dealModel(3, []int{1, 1, 1}, o), boundedModel([]int{1, 0, 2}, 2, o))
	}
	parts := []model{nestedModel(rng, o, depth-1)}
	for range rng.IntN(3) {
		other := parts[0]
		if rng.IntN(3) > 0 {
			other = nestedModel(rng, o, rng.IntN(depth))
		}
		parts = slices.Insert(parts, rng.IntN(len(parts)+1), other)
	}
	if rng.IntN(8) == 0 {
		return shuffledModel(productModel(parts...), rng.Uint64())
	}
	return productModel(parts...)
}

// carryPoint returns a rank shortly before a long carry: that of a random
// combination whose tail, or head, has been replaced by that of the
// first or last.
func (m model) carryPoint(rng *rand.Rand) *big.Int {
	at := oracle.RandomBelow(rng, m.count)
	c := must(m.s.UnrankBig(nil, oracle.Plus(at, m.first)))
	end := must(m.s.UnrankBig(nil, oracle.Plus(oneOf(rng, new(big.Int), oracle.Plus(m.count, -1)), m.first)))
	for range 10 {
		cut := rng.IntN(min(len(c), len(end)) + 1)
		if r := m.rank(oneOf(rng, slices.Concat(c[:cut], end[cut:]), slices.Concat(end[:cut], c[cut:]))); r != nil {
			at = r
		}
	}
	at = oracle.Plus(at, -rng.IntN(20))
	return at.Mod(at, m.count)
}

// shuffledProducts returns products whose shuffled parts are fast and slow, and
// within and past 64 bits.
func shuffledProducts(o Option) []model {
	small, big := shuffledModel(plainModel(3, 2, o), 1), shuffledModel(plainModel(80, 40, o), 2)
	return []model{
		productModel(small, plainModel(2, 2, o), plainModel(2, 1, o), small), productModel(productModel(small, small), productModel(small, small)),
		productModel(big, small, plainModel(2, 1, o)), productModel(small, big), productModel(plainModel(70, 35, o), small, small),
	}
}

// The checks that a model of any kind must pass

// A ranker is a set of the calls that rank and unrank: those of a Space or a
// Product, or the one-call functions.
type ranker interface {
	Rank(c []int) (uint64, error)
	RankBig(c []int) (*big.Int, error)
	Unrank(buf []int, r uint64) ([]int, error)
	UnrankBig(buf []int, r *big.Int) ([]int, error)
}

// oneCalls is the one-call functions with the arguments of a spec.
type oneCalls spec

func (f oneCalls) String() string                    { return "one call for " + spec(f).name() }
func (f oneCalls) Rank(c []int) (uint64, error)      { return Rank(f.n, f.k, c, f.o) }
func (f oneCalls) RankBig(c []int) (*big.Int, error) { return RankBig(f.n, f.k, c, f.o) }

func (f oneCalls) Unrank(_ []int, r uint64) ([]int, error) { return Unrank(f.n, f.k, r, f.o) }

func (f oneCalls) UnrankBig(_ []int, r *big.Int) ([]int, error) { return UnrankBig(f.n, f.k, r, f.o) }

func (m model) rankers() []ranker {
	if m.oneCalls == nil {
		return []ranker{m.s}
	}
	return []ranker{m.s, m.oneCalls}
}

// head keeps a long combination out of a failure message.
func head(c []int) []int { return c[:min(len(c), 70)] }

// wantRank checks that both ranks of c are want, or are refused if want is nil.
func wantRank(t *testing.T, x ranker, c []int, want *big.Int) {
	t.Helper()
	before := slices.Clone(c)
	r, err := x.RankBig(c)
	word, wordErr := x.Rank(c)
	switch {
	case !slices.Equal(c, before):
		t.Fatalf("%v: ranking changed %v to %v", x, head(before), head(c))
	case want == nil:
		wantError(t, err, ErrCombination)
		wantError(t, wordErr, ErrCombination)
	case err != nil:
		t.Fatalf("%v: RankBig(%v): %v", x, head(c), err)
	case r.Cmp(want) != 0:
		t.Fatalf("%v: RankBig(%v) = %s, want %s", x, head(c), show(r), show(want))
	case !want.IsUint64() && word == 0:
		wantError(t, wordErr, ErrOverflow, "RankBig")
	case !want.IsUint64() || wordErr != nil || word != want.Uint64():
		t.Fatalf("%v: Rank(%v) = %d, %v, where the rank is %s", x, head(c), word, wordErr, show(want))
	}
}

// wantUnrank checks that each unrank that can take r gives want.
func wantUnrank(t *testing.T, x ranker, r *big.Int, want []int) {
	t.Helper()
	check := func(c []int, err error) {
		t.Helper()
		if err != nil || c == nil || !slices.Equal(c, want) {
			t.Fatalf("%v: rank %s gives %v, %v, want %v", x, show(r), head(c), err, head(want))
		}
	}
	check(x.UnrankBig(nil, r))
	if r.IsUint64() {
		check(x.Unrank(nil, r.Uint64()))
		check(x.Unrank(repeat(len(want), -7), r.Uint64()))
	}
}

// checkPair checks that every call pairs the combination c with the rank r. It
// does not ask the oracle.
func (m model) checkPair(t *testing.T, c []int, r *big.Int) {
	t.Helper()
	for _, x := range m.rankers() {
		wantRank(t, x, c, r)
		wantUnrank(t, x, r, c)
	}
}

// checkRank checks the calls at the rank r, which may be out of range. It
// returns the combination there, or nil.
func (m model) checkRank(t *testing.T, r *big.Int) []int {
	t.Helper()
	at := oracle.Plus(r, -m.first)
	if at.Sign() < 0 || at.Cmp(m.count) >= 0 {
		for _, x := range m.rankers() {
			wantError(t, errOf(x.UnrankBig(nil, r)), ErrRange)
			if r.IsUint64() {
				wantError(t, errOf(x.Unrank(nil, r.Uint64())), ErrRange)
			}
		}
		return nil
	}
	c := must(m.s.UnrankBig(nil, r))
	if got := m.rank(c); got == nil || got.Cmp(at) != 0 {
		t.Fatalf("%v: UnrankBig(%s) = %v, which the oracle does not rank so", m.s, show(r), head(c))
	}
	m.checkPair(t, c, r)
	return c
}

// checkSlice checks the calls that take a combination on one that may
// be anything.
func (m model) checkSlice(t *testing.T, c []int) {
	t.Helper()
	s, before, want := m.s, slices.Clone(c), m.rank(m.sorted(c))
	var r *big.Int
	if want != nil {
		r = oracle.Plus(want, m.first)
	}
	for _, x := range m.rankers() {
		wantRank(t, x, c, r)
	}

	more, err := s.Next(before)
	switch {
	case m.ragged:
		wantError(t, err, ErrArgument)
	case want == nil || !slices.Equal(c, m.sorted(c)):
		wantError(t, err, ErrCombination)
	case err != nil || more != (oracle.Plus(want, 1).Cmp(m.count) < 0) || more && fmt.Sprint(m.rank(before)) != oracle.Plus(want, 1).String():
		t.Fatalf("%v: Next(%v) = %v, %v, leaving %v", s, c, more, err, before)
	}
	if !more && !slices.Equal(before, c) {
		t.Fatalf("%v: a Next that failed changed %v to %v", s, c, before)
	}
}

// checkAt is checkRank at the zero-based rank at, which the space must have. It
// also checks buf, mixed input, and the step from there.
func (m model) checkAt(t *testing.T, at *big.Int) []int {
	t.Helper()
	s, r, buf := m.s, oracle.Plus(at, m.first), slices.Repeat([]int{-7}, m.s.Width())
	c := m.checkRank(t, r)
	if c == nil {
		t.Fatalf("%v has no rank %s", s, show(r))
	}
	if r.IsUint64() {
		if got := must(s.Unrank(buf, r.Uint64())); !slices.Equal(got, c) || !slices.Equal(buf[:len(c)], c) {
			t.Fatalf("%v: Unrank(%d) = %v in %v, want %v", s, r, got, buf, c)
		}
	}
	m.checkSlice(t, c)
	m.checkSlice(t, m.mix(c))
	if oracle.Plus(at, 1).Cmp(m.count) < 0 {
		got := collect(must(s.RangeBig(buf, r, oracle.Plus(r, 2))), -1)
		if !equalAll(got, [][]int{c, must(s.UnrankBig(nil, oracle.Plus(r, 1)))}) {
			t.Fatalf("%v: the range from %d is %v", s, r, got)
		}
	}
	return c
}

// checkWalks checks some steps from each of the zero-based starts against
// UnrankBig. It also takes one cursor through them all, under the rules
// of a cursor.
func (m model) checkWalks(t *testing.T, steps int, starts ...*big.Int) {
	t.Helper()
	s, end := m.s, oracle.Plus(m.count, m.first)
	var stretches []cursortest.Stretch
	for _, at := range starts {
		lo := oracle.Plus(at, m.first)
		stretch := cursortest.Stretch{Width: s.Width()}
		for r := lo; !stretch.Ends && len(stretch.Combinations) < steps; stretch.Ends = r.Cmp(end) == 0 {
			stretch.Combinations = append(stretch.Combinations, must(s.UnrankBig(nil, r)))
			r = oracle.Plus(r, 1)
		}
		walk := must(s.RangeBig(make([]int, s.Width()), lo, end))
		for run := range 2 { // the first run must leave the iterator as it was
			if got := collect(walk, steps); !equalAll(got, stretch.Combinations) {
				t.Fatalf("%v: run %d of the walk from %d is %v, want %v", s, run, at, got, stretch.Combinations)
			}
		}
		stretches = append(stretches, stretch)
	}
	cur, counts := CursorOf(s)
	if err := cursortest.Check(cur, counts, stretches); err != nil {
		t.Fatalf("%v: %v", s, err)
	}
}

// checkEnds checks the count and what lies just outside it.
func (m model) checkEnds(t *testing.T) {
	t.Helper()
	m.checkRank(t, oracle.Plus(m.count, m.first))
	m.checkRank(t, big.NewInt(int64(m.first-1)))
	m.checkRank(t, new(big.Int).Lsh(oracle.Plus(m.count, 1), 9999))
	checkCount(t, m.s, m.count)
}

// checkSome checks a space at its ends, at powers of two, and at random.
func (m model) checkSome(t *testing.T) {
	t.Helper()
	rng := oracle.Seeded(m.count.Uint64())
	ranks := []*big.Int{big.NewInt(1), bigUint(math.MaxUint64), oracle.Plus(m.count, -1)}
	for i := range oracle.Short(1, 3) {
		r := oracle.RandomBelow(rng, m.count)
		ranks = append(ranks, r.Rsh(r, uint(i*r.BitLen()/4)))
	}
	for _, r := range ranks {
		for d := -1; d <= 1; d++ {
			m.checkAt(t, new(big.Int).Mod(oracle.Plus(r, d), m.count))
		}
	}
	m.checkEnds(t)
	for _, c := range append(must(m.s.Sample(2, rng)), must(m.s.Random(nil, rng))) {
		if m.rank(c) == nil {
			t.Fatalf("%v: drew %v", m.s, c)
		}
	}
}

// checkAll checks every call of a small space against brute force.
func (m model) checkAll(t *testing.T) {
	t.Helper()
	s, all := m.s, m.enumerate()
	if m.checkEnds(t); m.count.Int64() != int64(len(all)) {
		t.Fatalf("%v: the count is %d, want %d", s, m.count, len(all))
	}
	for i, want := range all {
		if c := m.checkAt(t, big.NewInt(int64(i))); !slices.Equal(c, want) {
			t.Fatalf("%v: combination %d is %v, want %v", s, i, c, want)
		}
		for j := 0; j < len(want) && i%5 == 0; j++ {
			for _, e := range []int{math.MinInt, want[j] - 1, want[j] + 1, want[0], math.MaxInt} {
				m.checkSlice(t, slices.Concat(want[:j], []int{e}, want[j+1:]))
			}
		}
	}
	for length := range s.Width() + 2 {
		m.checkSlice(t, make([]int, length))
	}
	var shards [][]int
	for i := range 3 {
		lo, hi, _ := s.Shard(i, 3)
		shards = append(shards, listOf(must(s.RangeBig(nil, lo, hi)))...)
	}
	for _, got := range [][][]int{listOf(s.All()), collect(s.Walk(make([]int, s.Width())), -1), shards} {
		if !equalAll(got, all) {
			t.Fatalf("%v: a walk gives %v, want %v", s, got, all)
		}
	}
	slices.SortFunc(all, slices.Compare)
	for _, got := range [][][]int{must(s.Sample(len(all), rand.NewPCG(1, 2))), listOf(s.Shuffle(nil, 1))} {
		if slices.SortFunc(got, slices.Compare); !equalAll(got, all) {
			t.Fatalf("%v: drawing everything gives %v", s, got)
		}
	}
}
