package shuffle

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/oracle"
)

// first returns the first n numbers of a shuffle, by the method that
// suits the count.
func first(count *big.Int, seed uint64, n int) (all []*big.Int) {
	var o Order
	if o.Init(0, seed); count.IsUint64() {
		o.Init(count.Uint64(), seed)
	}
	for i := range uint64(n) {
		if count.IsUint64() {
			all = append(all, new(big.Int).SetUint64(o.At(i)))
		} else {
			all = append(all, o.AtNat(count.Bits(), nat.Nat(nil).SetUint64(i)).Int())
		}
	}
	return all
}

func power(exp int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(exp)) }

// described follows the package comment for a count above 256, on big.Int.
func described(count *big.Int, seed uint64, i int) *big.Int {
	word := func(x *big.Int, t int) uint64 {
		return new(big.Int).Mod(new(big.Int).Rsh(x, uint(64*t)), power(64)).Uint64()
	}
	b := oracle.Plus(count, -1).BitLen()
	lengths := [2]int{b / 2, b - b/2}
	for x := big.NewInt(int64(i)); ; {
		halves := [2]*big.Int{new(big.Int).Mod(x, power(b/2)), new(big.Int).Rsh(x, uint(b/2))}
		for j := range 10 {
			source, target, h, sum := j%2, 1-j%2, mix(mix(seed)+uint64(j+1)*gamma), new(big.Int)
			for t := 0; 64*t < lengths[source]; t++ {
				h = mix(h ^ word(halves[source], t))
			}
			for t := 0; 64*t < lengths[target]; t++ {
				w := word(halves[target], t) + []uint64{h, mix(h + uint64(t)*gamma)}[min(t, 1)]
				sum.Add(sum, new(big.Int).Mul(new(big.Int).SetUint64(w), power(64*t)))
			}
			halves[target] = sum.Mod(sum, power(lengths[target]))
		}
		if x.Add(x.Lsh(halves[1], uint(b/2)), halves[0]); x.Cmp(count) < 0 {
			return x
		}
	}
}

func TestAgainstTheDescription(t *testing.T) {
	if got := mix(gamma); got != 0xe220a8397b1dcdaf { // SplitMix64's first output from the seed 0
		t.Fatalf("mix(γ) = %#x", got)
	}
	for _, exp := range []int{9, 31, 32, 63, 64, 65, 127, 128, 129, 256, 1001} {
		for d := -1; d <= 1; d++ {
			count, seed := oracle.Plus(power(exp), d), uint64(exp)
			for i, got := range first(count, seed, 10) {
				var o Order
				o.Init(0, seed)
				if want := described(count, seed, i); got.Cmp(want) != 0 || o.IndexNat(count.Bits(), want.Bits()).Int().Int64() != int64(i) {
					t.Fatalf("number %d below %d is %d, want %d", i, count, got, want)
				}
			}
		}
	}
}

func TestEachNumberOnce(t *testing.T) {
	for count := range uint64(oracle.Short(300, 1100)) {
		var o Order
		var words, nats []uint64
		o.Init(count, count)
		for i := range count {
			if words = append(words, o.At(i)); o.Index(words[i]) != i {
				t.Fatalf("number %d below %d has the index %d", i, count, o.Index(words[i]))
			}
			if nats = append(nats, words[i]); count > maxListed {
				nats[i], _ = o.AtNat(nat.Nat(nil).SetUint64(count), nat.Nat(nil).SetUint64(i)).Uint64()
			}
		}
		sorted := slices.Compact(slices.Sorted(slices.Values(words)))
		if n := int(count); !slices.Equal(words, nats) || len(words) != n || len(sorted) != n || n > 0 && sorted[n-1] != count-1 {
			t.Fatalf("the shuffle of %d is %v", count, words)
		}
	}
}

// checkUniform applies a chi-square test to the outcomes of consecutive seeds.
// A uniform outcome fails it about once in 10^5 times.
func checkUniform(t *testing.T, name string, outcomes int, outcome func(seed uint64) int) {
	t.Helper()
	each := max(oracle.Short(2000, 20000)/outcomes, 20)
	seen, chi := make([]int, outcomes), 0.0
	for seed := range uint64(each * outcomes) {
		seen[outcome(seed)]++
	}
	for _, n := range seen {
		chi += float64((n-each)*(n-each)) / float64(each)
	}
	df := float64(outcomes - 1)
	if limit := df * math.Pow(1-2/(9*df)+4.27*math.Sqrt(2/(9*df)), 3); chi > limit {
		t.Errorf("%s: chi-square %.1f against a limit of %.1f", name, chi, limit)
	}
}

func TestSmallCountsAreUniform(t *testing.T) {
	for _, n := range oracle.Short([]int{2, 3, 10}, []int{2, 3, 4, 5, 6, 7, 8, 9, 10, 257}) {
		count := big.NewInt(int64(n))
		checkUniform(t, fmt.Sprint("first of ", n), n, func(seed uint64) int { return int(first(count, seed, 1)[0].Int64()) })
		checkUniform(t, fmt.Sprint("pair of ", n), n*(n-1), func(seed uint64) int {
			pair := first(count, seed, 2)
			a, b := int(pair[0].Int64()), int(pair[1].Int64())
			return a*(n-1) + (b-a+n)%n - 1
		})
	}
}

func TestLargeCountsAreUniform(t *testing.T) {
	for _, d := range []int{-3, -1, 0, 1, 3} {
		count := oracle.Plus(power(64), d)
		for _, shift := range []uint{0, 30, 60} { // the ends, and where the halves meet
			digit := func(x *big.Int) int { return int(x.Uint64() >> shift % 16) }
			name := fmt.Sprintf("bit %d up, below 2^64%+d", shift, d)
			checkUniform(t, name, 16, func(seed uint64) int { return digit(first(count, seed, 1)[0]) })
			checkUniform(t, name, 256, func(seed uint64) int {
				pair := first(count, seed, 2)
				return digit(pair[0])*16 + digit(pair[1])
			})
		}
	}
}

// TestOrdersAreFixed pins the start of an order on both sides of each count at
// which the method changes: from a list to a network, from a word to a long
// number, and to halves of more words. The values were computed from the
// package comment by a separate program, and are given modulo 1,000,003.
func TestOrdersAreFixed(t *testing.T) {
	for _, c := range []struct {
		exp, plus int // the count is 2^exp + plus
		want      string
	}{
		{1, 0, "[1 0]"},
		{7, 0, "[110 82 28 17]"},
		{7, 1, "[111 83 28 17]"},
		{8, -1, "[220 164 54 32]"},
		{8, 0, "[221 165 54 32]"},
		{8, 1, "[218 180 216 110]"},
		{9, 0, "[491 428 422 110]"},
		{9, 1, "[29 316 104 432]"},
		{64, -1, "[204823 592418 571954 24232]"},
		{64, 0, "[204823 592418 571954 24232]"},
		{64, 1, "[650265 872792 325327 296779]"},
		{127, 0, "[110286 611506 720634 228555]"},
		{128, 0, "[301550 479342 305026 158774]"},
		{128, 1, "[229106 449164 138791 2499]"},
		{129, 1, "[389146 336623 20952 586243]"},
		{1024, 0, "[417856 388658 656749 209557]"},
		{1024, 1, "[838656 641517 591025 266139]"},
		{1025, 1, "[925775 611118 693299 737841]"},
	} {
		count := oracle.Plus(power(c.exp), c.plus)
		numbers := first(count, 2026, len(strings.Fields(c.want)))
		for _, x := range numbers {
			x.Mod(x, big.NewInt(1_000_003))
		}
		if got := fmt.Sprint(numbers); got != c.want {
			t.Errorf("below 2^%d%+d the order starts %s, want %s", c.exp, c.plus, got, c.want)
		}
	}
}
