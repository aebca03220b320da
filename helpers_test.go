package combinadic_test

import (
	"errors"
	"fmt"
	"iter"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

// This file has what more than one test file uses, but for the models of model_test.go and their checks in harness_test.go.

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

// wantError checks the identity of err and that its message has each of the words.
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

// finite returns seq, but panics rather than let a walk that never ends fill the memory.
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

// collect copies up to limit slices from seq, or all of them if the limit is negative.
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

// wantCheap runs f. With the compiler tag, it also bounds the bytes that f allocates.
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

// A script is a source that gives its values in turn, and then repeats the last.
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

// fold wraps a product around itself and one more part, on the left or right as side says.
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
