package draw

import (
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
