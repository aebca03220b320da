package combinadic_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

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
