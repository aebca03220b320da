package bounded

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/oracle"
)

// This file has the inputs, the checks against the oracle, and the ways to push
// a space through each method.

func numbering(limits []int, k int, conv kernel.Convention, counts bool, maxBytes int) *Numbering {
	return New(limits, k, SizeOf(limits, k), conv, counts, maxBytes)
}

func repeat(n, limit int) []int { return slices.Repeat([]int{limit}, n) }

// stock returns limits that are mostly 1, as those of a list with some
// duplicates are.
func stock(n int) []int {
	rng, limits := oracle.Seeded(5), make([]int, n)
	for i := range limits {
		limits[i] = []int{1, 1, 1, 1, 0, 2, 2, 3}[rng.IntN(8)]
	}
	return limits
}

// rankOf returns the rank of c, or nil, by the calls that the count asks for.
func rankOf(t *testing.T, u *Numbering, c []int) *big.Int {
	t.Helper()
	word, ok := u.Rank(c)
	if _, fits := u.WordCount(); fits {
		if !ok {
			return nil
		}
		return new(big.Int).SetUint64(word)
	}
	r := u.RankBig(nil, c)
	if ok != (r != nil && r.IsUint64()) || ok && word != r.Uint64() {
		t.Fatalf("the ranks of %v are %d, %v and %d", c, word, ok, r)
	}
	return r
}

func unrankInto(u *Numbering, c []int, r *big.Int) {
	if r.IsUint64() {
		u.Unrank(c, r.Uint64())
	} else {
		u.UnrankNat(c, nat.Nat(nil).Set(r.Bits()))
	}
}

// check holds u to the oracle at r, and returns the combination there
// as elements.
func check(t *testing.T, want *oracle.Bounded, u *Numbering, r *big.Int) []int {
	t.Helper()
	fail := func(format string, args ...any) {
		t.Helper()
		t.Fatalf("%v, %+v, method %d: %s", want.Limits, want.Spec, u.method, fmt.Sprintf(format, args...))
	}
	c, elements := repeat(want.K, -7), func(c []int) []int { return slices.Sorted(slices.Values(c)) }
	if u.counts {
		c, elements = repeat(want.N, -7), func(c []int) []int { return oracle.Elements(c, want.Lowest) }
	}
	rank := func(c []int) *big.Int { // by the oracle
		if u.counts && (len(c) != want.N || slices.ContainsFunc(c, func(x int) bool { return x < 0 || x > want.K })) || !want.Valid(elements(c)) {
			return nil
		}
		return want.Rank(elements(c))
	}
	unrankInto(u, c, r)
	if got := rank(c); got == nil || got.Cmp(r) != 0 || !u.counts && !slices.IsSorted(c) {
		fail("rank %d gives %v", r, c)
	}
	got := elements(c)

	rng := oracle.Seeded(r.Uint64())
	inputs := [][]int{c, oracle.Shuffled(rng, c), append(slices.Clone(c), 0)}
	for i := 0; i < 3 && len(c) > 0; i++ {
		corrupt, at, other := slices.Clone(c), rng.IntN(len(c)), rng.IntN(len(c))
		corrupt[at] = []int{c[at] + 1, c[at] + 1, c[at] - 1, c[other], want.N + want.Lowest, math.MinInt, math.MaxInt}[rng.IntN(7)]
		if u.counts && i > 0 {
			corrupt[other] -= corrupt[at] - c[at] // so the total stays right, if only by wrapping
		}
		inputs = append(inputs, corrupt, c[1:])
	}
	for _, input := range inputs {
		r, wanted := rankOf(t, u, input), rank(input)
		if r.String() != wanted.String() || u.counts && u.HasCounts(input) != (wanted != nil) {
			fail("the rank of %v is %d, want %d", input, r, wanted)
		}
	}

	next := oracle.Plus(r, 1)
	more := u.Next(c)
	if more != (next.Cmp(want.Count()) < 0) || !more && !slices.Equal(elements(c), got) || more && rank(c).String() != next.String() {
		fail("%v follows %v", c, got)
	}
	return got
}

// checkSome checks the ends of a space, some ranks in between, and the first or
// last with some prefix.
func checkSome(t *testing.T, want *oracle.Bounded, u *Numbering) {
	t.Helper()
	count := want.Count()
	rng := oracle.Seeded(count.Uint64())
	short := new(big.Int).Rsh(oracle.RandomBelow(rng, count), uint(rng.IntN(count.BitLen())))
	for _, r := range []*big.Int{new(big.Int), oracle.Plus(count, -1), new(big.Int).SetUint64(math.MaxUint64), short} {
		check(t, want, u, r.Mod(r, count))
	}
	counts := oracle.Counts(check(t, want, u, oracle.RandomBelow(rng, count)), want.N, want.Lowest)
	cut := rng.IntN(want.N)
	stretch, limits := counts[cut:], want.Limits[cut:]
	if want.Colex {
		stretch, limits = counts[:cut], want.Limits[:cut]
	}
	left := 0
	for _, count := range stretch {
		left += count
	}
	for i := range stretch {
		stretch[i] = min(left, limits[i])
		left -= stretch[i]
	}
	r := want.Rank(oracle.Elements(counts, want.Lowest))
	for d := -1; d <= 1; d++ {
		check(t, want, u, new(big.Int).Mod(oracle.Plus(r, d), count))
	}
}

// A way is crossovers that push a space through one method, or one part
// of a method.
type way struct {
	name        string
	method      method
	set         map[*int]int
	checkpoints int // how many there is room for, if not as many as 1 MiB holds
}

const never = 1 << 20

var ways = []way{
	{"columns", byColumns, map[*int]int{&wordBits: 0, &wideBits: 0, &termPercent: never, &checkpointPercent: never}, 0},
	{"words", byWordTable, map[*int]int{&columnBits: 0, &wideBits: 0, &termPercent: never, &checkpointPercent: never}, 0},
	{"wide", byWideTable, map[*int]int{&columnBits: 0, &wordBits: 0, &termPercent: never, &checkpointPercent: never}, 0},
	{"terms", byTerms, map[*int]int{&termPercent: 0}, 0},
	{"every row", byCheckpoints, map[*int]int{&checkpointPercent: 0, &termPercent: never}, 0},
	{"steps", byCheckpoints, map[*int]int{&checkpointPercent: 0, &termPercent: never, &rebuildPercent: never, &windowPercent: 0, &commonDigits: never}, 3},
	{"windows", byCheckpoints, map[*int]int{&checkpointPercent: 0, &termPercent: never, &windowPercent: 100}, 9},
	{"rebuilds", byCheckpoints, map[*int]int{&checkpointPercent: 0, &termPercent: never, &rebuildPercent: 0, &commonDigits: 1}, 4},
	{"few rings", byCheckpoints, map[*int]int{&checkpointPercent: 0, &termPercent: never, &rebuildPercent: 20, &commonDigits: 2, &maxRingWords: 0}, 2},
	{"no checkpoints", byCheckpoints, map[*int]int{&checkpointPercent: 0, &termPercent: never}, -1},
}

// forEachWay runs test in each way, with a function that makes the numberings
// of some limits in every convention.
func forEachWay(t *testing.T, test func(t *testing.T, each func(limits []int, k int, use func(*oracle.Bounded, *Numbering)))) {
	for _, w := range ways {
		t.Run(w.name, func(t *testing.T) {
			for crossover, v := range w.set {
				oracle.Lower(t, crossover, v)
			}
			if w.method > byWordTable {
				oracle.Lower(t, &wordCounting, 0)
			}
			reached := 0
			test(t, func(limits []int, k int, use func(*oracle.Bounded, *Numbering)) {
				for flags := range 4 {
					conv := kernel.Convention{Colex: flags&1 != 0, Reverse: flags&2 != 0, Lowest: k % 2}
					want := oracle.NewBounded(limits, oracle.Spec{K: k, Colex: conv.Colex, Reverse: conv.Reverse, Lowest: conv.Lowest})
					for _, counts := range []bool{false, true} {
						u := numbering(limits, k, conv, counts, kernel.MaxTableBytes)
						if w.checkpoints != 0 {
							u = numbering(limits, k, conv, counts, max(0, w.checkpoints)*(u.total+1)*u.width*nat.WordBits/8)
						}
						if u.method != w.method && u.method > byPlain {
							return
						}
						if u.Count().Int().Cmp(want.Count()) != 0 {
							t.Fatalf("%d under %v: the count is %d, want %d", k, limits, u.Count().Int(), want.Count())
						}
						if u.method == w.method {
							reached++
						}
						use(want, u)
					}
				}
			})
			if reached == 0 {
				t.Error("no space took this way")
			}
		})
	}
}
