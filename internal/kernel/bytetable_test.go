package kernel

import (
	"fmt"
	"math/bits"
	"slices"
	"sync"
	"testing"

	"example.com/combinadic/internal/oracle"
)

func elementsOf(mask uint64) []int {
	c := []int{}
	for e := range MaxMaskBits {
		if mask>>e&1 != 0 {
			c = append(c, e)
		}
	}
	return c
}

// forceByteKernel sends every numbering that has masks to the byte kernel.
func forceByteKernel(t *testing.T) {
	oracle.Lower(t, &densePercent, 0)
	oracle.Lower(t, &unrankPercent, 0)
}

// emptyByteTables puts the tables back as they are when a program starts.
func emptyByteTables() {
	clear(byteRows[:])
	clear(byteOnce[:])
	clear(tails[:])
	clear(firstTail[:])
}

func TestByteKernelOnEveryMask(t *testing.T) {
	forceByteKernel(t)
	for _, n := range oracle.Short([]int{0, 1, 7, 8, 9, 12}, []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 15, 16, 17}) {
		for k := range n + 1 {
			for _, sp := range conventions(n, k)[:4] {
				u, got := numbering(sp, MaxTableBytes), make([]int, k)
				for i, c := range sp.Enumerate() {
					r := uint64(i)
					mask := u.UnrankMask(r)
					u.Unrank(got, r)
					if !slices.Equal(elementsOf(mask), c) || !slices.Equal(got, c) || !u.HasMask(mask) || u.RankMask(mask) != r {
						t.Fatalf("%+v: %v is not paired with %d", sp, c, r)
					}
				}
			}
		}
	}
}

// TestByteTablesAtEveryEntry takes, for each entry of each row, the first and
// the last mask that use that entry. Their ranks lie on both sides of every
// step in the row.
func TestByteTablesAtEveryEntry(t *testing.T) {
	fillByteTables(maskBytes - 1)
	var choose [MaxMaskBits][MaxMaskBits + 1]uint64
	for x := range choose {
		for j := range choose[x] {
			choose[x][j] = oracle.Binomial(uint64(x), uint64(j)).Uint64()
		}
	}
	for p := range maskBytes {
		for b := range uint64(256) {
			for below := range 8*p + 1 { // the bits set in the lower bytes
				lowest := uint64(1)<<below - 1
				for _, low := range []uint64{lowest, lowest << (8*p - below)} {
					mask := b<<(8*p) | low
					var want uint64
					for i, e := range elementsOf(mask) {
						want += choose[e][i+1]
					}
					if got, setBits := rankByBytes(mask, p+1); got != want || setBits != bits.OnesCount64(mask) {
						t.Fatalf("the rank of %#x is %d among masks of %d bits, want %d", mask, got, setBits, want)
					}
					if got := unrankByBytes(want, p+1, bits.OnesCount64(mask)); got != mask {
						t.Fatalf("the mask at %d is %#x, want %#x", want, got, mask)
					}
				}
			}
		}
	}
}

func TestEveryTail(t *testing.T) {
	fillByteTables(tailBytes - 1)
	var seen [tailBits + 1]uint64 // how many smaller masks have each number of bits set
	for mask := range uint64(1) << tailBits {
		j := bits.OnesCount64(mask)
		if got := unrankByBytes(seen[j], tailBytes, j); got != mask {
			t.Fatalf("the mask of %d bits at %d is %#x, want %#x", j, seen[j], got, mask)
		}
		seen[j]++
	}
}

func TestByteTablesWaitForADenseSpace(t *testing.T) {
	emptyByteTables()
	for _, size := range [][2]int{{4, 2}, {7, 3}, {49, 6}, {52, 5}, {52, 13}, {64, 60}, {65, 32}} {
		numbering(oracle.Spec{N: size[0], K: size[1]}, MaxTableBytes)
	}
	numbering(oracle.Spec{N: 20, K: 20, Repetition: true}, MaxTableBytes)
	numbering(oracle.Spec{N: 32, K: 16}, 0) // as for a single call
	if firstTail[1] != 0 {
		t.Error("a numbering that is not dense fills the tables")
	}
	numbering(oracle.Spec{N: 32, K: 16}, MaxTableBytes)
	if byteRows[3*rowsPerByte].smaller[1] == 0 || byteRows[4*rowsPerByte].smaller[1] != 0 {
		t.Error("16 of 32 does not fill the tables of exactly four bytes")
	}
}

// TestFirstUseIsConcurrent is for the race detector. Some of its masks are
// invalid, as those of a deal can be, and so reach other rows.
func TestFirstUseIsConcurrent(t *testing.T) {
	emptyByteTables()
	var wg sync.WaitGroup
	for n := 10; n <= MaxMaskBits; n += 3 {
		wg.Add(1)
		go func() {
			defer wg.Done()
			sp := oracle.Spec{N: n, K: n / 2}
			u, c := numbering(sp, MaxTableBytes), sp.Patterned(oracle.Seeded(1), 0)
			r := sp.Rank(c).Uint64()
			mask := u.UnrankMask(r)
			u.RankMask(^uint64(0))
			if !slices.Equal(elementsOf(mask), c) || u.RankMask(mask) != r {
				t.Errorf("%+v: %v is not paired with %d", sp, c, r)
			}
		}()
	}
	wg.Wait()
}

// BenchmarkCrossoverOfMasks times both ways at sizes on the crossovers: alone,
// and while each call is followed by reading 512 bytes of other memory.
func BenchmarkCrossoverOfMasks(b *testing.B) {
	other := slices.Repeat([]uint64{1}, 1<<21)
	for _, size := range [][2]int{{16, 5}, {32, 9}, {48, 14}, {64, 18}} {
		for _, wordsRead := range []int{0, 64} {
			name := fmt.Sprintf("%dof%d/reading%d", size[1], size[0], 8*wordsRead)
			prepare := func(call func(u *Numbering, r, mask uint64)) func() func(int) {
				return func() func(int) {
					u, rng := numbering(oracle.Spec{N: size[0], K: size[1]}, MaxTableBytes), oracle.Seeded(7)
					var ranks, masks [1 << 14]uint64
					for i := range ranks {
						ranks[i] = rng.Uint64N(u.whole.lastRank + 1)
						masks[i] = u.UnrankMask(ranks[i])
					}
					return func(i int) {
						call(u, ranks[i%len(ranks)], masks[i%len(masks)])
						for at := 0; at < wordsRead; at += 8 { // one word of each cache line
							maskSink += other[uint(i*wordsRead+at)%uint(len(other))]
						}
					}
				}
			}
			c := make([]int, size[1])
			oracle.Crossover(b, "RankMask/"+name, &densePercent, prepare(func(u *Numbering, _, mask uint64) { maskSink += u.RankMask(mask) }))
			oracle.Crossover(b, "Unrank/"+name, &densePercent, prepare(func(u *Numbering, r, _ uint64) { u.Unrank(c, r) }))
			oracle.Crossover(b, "UnrankMask/"+name, &unrankPercent, prepare(func(u *Numbering, r, _ uint64) { maskSink += u.UnrankMask(r) }))
		}
	}
}

var maskSink uint64

// BenchmarkFillByteTables times what the first dense space of a program pays,
// without the page faults.
func BenchmarkFillByteTables(b *testing.B) {
	for _, bytes := range []int{2, 4, 8} {
		b.Run(fmt.Sprint(8*bytes, "bits"), func(b *testing.B) {
			for range b.N {
				clear(byteOnce[:])
				fillByteTables(bytes - 1)
			}
		})
	}
}
