//go:build compiler && !race && go1.26 && amd64

// The tests here hold the compiler to what our speed rests on. Their results
// depend on its version and target, so only .ci/run asks for them, with the
// build tag.

package combinadic_test

import (
	"bytes"
	"fmt"
	"math"
	"os/exec"
	"regexp"
	"slices"
	"testing"

	. "example.com/combinadic"
)

// mustInline lists, by the directory of their package, the functions
// whose callers are fast only while the compiler inlines them.
var mustInline = map[string][]string{
	".": {
		"(*Generator).Next", "(*Generator).Combination", "(*Space).Walk", "(*Space).walkFrom",
		"(*Space).hasRank", "(*Space).plainLists", "Option.has", "Unrank", "inlined", "shortWidth",
	},
	"internal/binom":   {"Choose", "Pairs", "Triples", "Quadruples"},
	"internal/bounded": {"(*Numbering).mirror", "(*Numbering).placeOf", "(*Numbering).hasShape", "bisect", "isLess", "countBelow", "atLeastZero"},
	"internal/cursor":  {"(*Move).Apply", "(*Move).Changed", "binView.content", "binView.freeSpace", "binView.pour"},
	"internal/deck":    {"countSmaller"},
	"internal/kernel": {
		"(*Numbering).Lookup", "(*tableRow).take", "(*Buckets).Bucket", "takePair", "(*layout).offset", "(*layout).set",
		"(*Numbering).HasMask", "(*Numbering).RankDense", "(*Numbering).MirrorIfLex", "rankByBytes", "atMost",
	},
	"internal/nat":     {"AddWords", "SubWords", "mulAdd", "Nat.MulWord", "Uint256.Add", "Uint256.Sub"},
	"internal/radix":   {"(*Digit).read", "(*Digit).write"},
	"internal/shuffle": {"mixXor"},
}

func TestInlining(t *testing.T) {
	for dir, names := range mustInline {
		report, err := exec.Command("go", "build", "-gcflags=-m=2", "./"+dir).CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", dir, err, report)
		}
		for _, name := range names {
			if !bytes.Contains(report, []byte(": can inline "+name+" with cost")) {
				reason := regexp.MustCompile("cannot inline " + regexp.QuoteMeta(name) + ":.*").Find(report)
				t.Errorf("%s: %s is gone or is not inlined: %s", dir, name, reason)
			}
		}
	}
}

func bestHand(cards []uint32, k int) (best uint32) {
	for hand := range Combinations(cards, k) {
		best = max(best, hand[0]^hand[k-1])
	}
	return best
}

func longestName(names []string, k int) (longest int) {
	for chosen := range Combinations(names, k) {
		longest = max(longest, len(chosen[k-1]))
	}
	return longest
}

func countPages(pages [][4096]byte, k int) (count int) {
	for chosen := range Combinations(pages, k) {
		count += 1 + int(chosen[k-1][0])
	}
	return count
}

// longestPair has one loop within another.
func longestPair(names []string, k, j int) (longest int) {
	for chosen := range Combinations(names, k) {
		for fewer := range Combinations(chosen, j) {
			longest = max(longest, len(chosen[k-1])+len(fewer[j-1]))
		}
	}
	return longest
}

// TestCombinationsStayOnTheStack needs Combinations, its closure and the body
// of the loop all to be inlined.
func TestCombinationsStayOnTheStack(t *testing.T) {
	cards := []uint32{1, 2, 4, 8, 16, 32, 64}
	for k := 1; k <= 16; k++ {
		names, pages := slices.Repeat([]string{"name"}, k+1), make([][4096]byte, k+1)
		wantAllocs(t, fmt.Sprint("choosing ", k), nil, 0, func() {
			if bestHand(cards, 5) != 68 || longestName(names, k) != 4 || longestPair(names, k, max(1, k-1)) != 8 || countPages(pages, k) != k+1 {
				t.Error("wrong result")
			}
		})
	}
}

func lastElement(n, k int, r uint64, opts ...Option) int {
	c, _ := Unrank(n, k, r, opts...)
	return c[len(c)-1]
}

// TestShortResultsStayOnTheStack needs Unrank and its function literal
// to be inlined.
func TestShortResultsStayOnTheStack(t *testing.T) {
	for k := 1; k <= 4; k++ {
		wantAllocs(t, fmt.Sprint("a result of ", k), nil, 0, func() {
			if lastElement(20, k, 1) != k || lastElement(math.MaxInt, k, 0, Colex, OneBasedElements) != k || lastElement(k, 900, 0, Repetition|AsCounts|Reverse) != 900 {
				t.Error("wrong result")
			}
		})
	}
}
