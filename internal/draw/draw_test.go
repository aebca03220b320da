package draw

import (
	"fmt"
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/oracle"
)

// describedBelow follows the package comment, on big.Int.
func describedBelow(n uint64, src rand.Source) uint64 {
	word, limit := new(big.Int).Lsh(big.NewInt(1), 64), new(big.Int).SetUint64(n)
	for {
		high, low := new(big.Int).DivMod(new(big.Int).Mul(new(big.Int).SetUint64(src.Uint64()), limit), word, new(big.Int))
		if low.Cmp(new(big.Int).Mod(word, limit)) >= 0 {
			return high.Uint64()
		}
	}
}

// described follows the package comment, with a map.
func described(sp oracle.Spec, src rand.Source) []int {
	total, k := sp.PlainN(), uint64(sp.K)
	s, taken := min(k, total-k), map[uint64]bool{}
	for top := total - s; total <= 128*s && top < total; top++ {
		x := describedBelow(top+1, src)
		if taken[x] {
			x = top
		}
		taken[x] = true
	}
	for uint64(len(taken)) < s {
		taken[describedBelow(total, src)] = true
	}
	chosen := slices.Sorted(maps.Keys(taken))
	if s < k { // the transpose is the complement
		chosen = nil
		for x := range total {
			if !taken[x] {
				chosen = append(chosen, x)
			}
		}
	}
	c := []int{}
	for i, x := range chosen {
		if sp.Repetition {
			x -= uint64(i)
		}
		c = append(c, sp.Lowest+int(x))
	}
	return c
}

func TestAgainstTheDescription(t *testing.T) {
	for _, size := range [][2]int{
		{0, 0}, {1, 1}, {5, 5}, {49, 6}, {10, 5}, {9, 5}, {3, 50}, {200, 190}, {256, 2}, {257, 2}, {2, 255}, {2, 127}, {2, 128},
		{38400, 300}, {38401, 300}, {1e4, 9960}, {40, 1e4}, {1e9, 50}, {math.MaxInt, 1}, {math.MaxInt, 20},
	} {
		for seed := range uint64(oracle.Short(4, 40)) {
			sp := oracle.Spec{N: size[0], K: size[1], Repetition: seed&1 != 0 || size[1] > size[0], Lowest: int(seed >> 1 & 1)}
			conv := kernel.Convention{Lowest: sp.Lowest, Repetition: sp.Repetition}
			want, c := described(sp, oracle.Seeded(seed)), slices.Repeat([]int{-7}, sp.K)
			if !Combination(c, sp.N, sp.K, conv, false, oracle.Seeded(seed)) || !slices.Equal(c, want) || !sp.Valid(c) {
				t.Fatalf("%+v: got %v, want %v", sp, c, want)
			}
			if sp.N > 1e5 {
				continue
			}
			c = slices.Repeat([]int{-7}, sp.N)
			if !Combination(c, sp.N, sp.K, conv, true, oracle.Seeded(seed)) || !slices.Equal(oracle.Elements(c, sp.Lowest), want) {
				t.Fatalf("%+v: the counts are not those of %v", sp, want)
			}
		}
	}
}

func TestDistinctAgainstAMap(t *testing.T) {
	for _, count := range []uint64{1, 2, 50, 51, 75, 100, 1000, math.MaxUint64} {
		for seed := range uint64(20) {
			m, src, moved := min(50, count), oracle.Seeded(seed), map[uint64]uint64{}
			var want []uint64
			for i := range m { // entry i of the list is i + moved[i]
				j := i + describedBelow(count-i, src)
				want = append(want, j+moved[j])
				moved[j] = i + moved[i] - j
			}
			if got := Distinct(int(m), count, oracle.Seeded(seed)); !slices.Equal(got, want) {
				t.Fatalf("below %d: got %v, want %v", count, got, want)
			}
		}
	}
}

// An lcg is a source so simple that another program can follow it.
type lcg uint64

func (x *lcg) Uint64() uint64 {
	*x = *x*6364136223846793005 + 1442695040888963407
	return uint64(*x)
}

// TestDrawsAreFixed pins a draw on both sides of each size at which the method
// changes: N = 128×s, and k = m. The values were computed from the package
// comment by a separate program.
func TestDrawsAreFixed(t *testing.T) {
	for _, c := range []struct {
		n, k       int
		repetition bool
		want       string // the elements, or those left out if k is above 8
	}{
		{512, 4, false, "[39 51 205 309]"},
		{513, 4, false, "[40 52 205 310]"},
		{509, 4, true, "[39 50 203 306]"},
		{510, 4, true, "[40 51 203 307]"},
		{512, 508, false, "[39 51 205 309]"},
		{513, 509, false, "[40 52 205 310]"},
		{9, 4, false, "[0 3 4 6]"},
		{8, 4, false, "[0 3 4 5]"},
		{7, 4, false, "[1 2 3 6]"},
		{5, 4, true, "[0 2 2 2]"},
		{4, 4, true, "[1 1 1 3]"},
	} {
		drawn := make([]int, c.k)
		if !Combination(drawn, c.n, c.k, kernel.Convention{Repetition: c.repetition}, false, new(lcg)) {
			t.Fatalf("%+v: the draw fails", c)
		}
		shown := drawn
		if c.k > 8 {
			shown = nil
			for e := range c.n {
				if !slices.Contains(drawn, e) {
					shown = append(shown, e)
				}
			}
		}
		if got := fmt.Sprint(shown); got != c.want {
			t.Errorf("%+v: drew %s", c, got)
		}
	}
}

// A stutter is a source that gives one word a number of times, and then the
// words of an lcg.
type stutter struct {
	word  uint64
	times int
	lcg
}

func (s *stutter) Uint64() uint64 {
	if s.times == 0 {
		return s.lcg.Uint64()
	}
	s.times--
	return s.word
}

// TestTriesAreFixed pins how long a source may be stuck before a draw gives up.
func TestTriesAreFixed(t *testing.T) {
	for zeros, want := range map[int]bool{255: true, 256: false} { // below 3, the word 0 is discarded
		if _, ok := Below(3, &stutter{times: zeros}); ok != want {
			t.Errorf("after %d words that are discarded, Below reports %v", zeros, ok)
		}
	}
	// A sparse draw of s numbers may meet s+256 repeats.
	for repeats, want := range map[int]bool{2 + 256: true, 2 + 257: false} {
		src := &stutter{word: math.MaxUint64, times: 1 + repeats}
		if ok := Combination(make([]int, 2), 1000, 2, kernel.Convention{}, false, src); ok != want {
			t.Errorf("after %d repeats, Combination reports %v", repeats, ok)
		}
	}
}
