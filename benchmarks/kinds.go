package main

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"example.com/combinadic"
)

// The peers here are tables that are built beforehand, and check nothing.

// A handWritten ranks and unranks in one space whose count fits a uint64.
type handWritten struct {
	rank   func(c []int) uint64
	unrank func(buf []int, r uint64) []int
}

// raceByHand adds a size to the rows for ranking and unranking in a kind of space.
func raceByHand(t *table, kind, size string, s *combinadic.Space, peer handWritten) {
	ranks, buf := randomRanks(must(s.Count())), make([]int, s.Width())
	combinations := mapped(ranks, func(r uint64) []int { return must(s.Unrank(nil, r)) })
	for i, c := range combinations {
		agree(peer.rank(c) == ranks[i] && must(s.Rank(c)) == ranks[i], "ranking "+kind, size)
		agree(slices.Equal(peer.unrank(buf, ranks[i]), c), "unranking "+kind, size)
	}
	t.row("`Rank`, "+kind, "a table").race(size,
		over(len(ranks), func(i int) { sink += must(s.Rank(combinations[i])) }),
		over(len(ranks), func(i int) { sink += peer.rank(combinations[i]) }))
	t.row("`Unrank`, "+kind, "a table").race(size,
		over(len(ranks), func(i int) { must(s.Unrank(buf, ranks[i])) }),
		over(len(ranks), func(i int) { peer.unrank(buf, ranks[i]) }))
}

func raceKinds(t *table) {
	for _, b := range []bins{{20, 10, 10}, {6, 300, 300}} {
		raceByHand(t, "counts", fmt.Sprintf("%d in %d bins", b.total, b.n), b.space(), b.inWords())
	}
	hand := bins{13, 4, 7}
	raceByHand(t, "bounded counts", hand.String(), hand.space(), hand.inWords())
	raceLongCounts(t, bins{40, 11, 266})

	subsets := must(combinadic.NewSizeRange(128, 0, 5, combinadic.Colex))
	raceByHand(t, "a size range", "0 to 5 of 128", subsets, sizesByHand(size{5, 128}))
	sizes := []int{2, 3, 1, 1}
	raceByHand(t, "a deal", "2+3+1+1 of 52", must(combinadic.NewDeal(52, sizes, combinadic.Colex)), dealByHand(52, sizes))
}

// A bins is the ways to put a total into n bins that each hold up to a limit.
type bins struct{ n, limit, total int }

func (b bins) String() string { return fmt.Sprintf("%d in %d × %d", b.total, b.n, b.limit) }

func (b bins) space() *combinadic.Space {
	return must(combinadic.NewBounded(repeat(b.n, b.limit), b.total, combinadic.AsCounts))
}

// fewerThan returns, at [i][t], the number of ways to put less than t into the bins after the i-th.
func (b bins) fewerThan() [][]*big.Int {
	rows := make([][]*big.Int, b.n)
	for i := b.n - 1; i >= 0; i-- {
		rows[i] = []*big.Int{new(big.Int)}
		for t := range b.total + 1 {
			ways := big.NewInt(1)
			if i < b.n-1 {
				ways.Sub(rows[i+1][t+1], rows[i+1][max(0, t-b.limit)])
				ways.Add(ways, rows[i][t])
			}
			rows[i] = append(rows[i], ways)
		}
	}
	return rows
}

func (b bins) inWords() handWritten {
	rows := mapped(b.fewerThan(), func(row []*big.Int) []uint64 { return mapped(row, (*big.Int).Uint64) })
	total, limit := b.total, b.limit
	rank := func(c []int) (r uint64) {
		left := total
		for i, count := range c {
			r += rows[i][left-count] - rows[i][max(0, left-limit)]
			left -= count
		}
		return r
	}
	unrank := func(c []int, r uint64) []int {
		left := total
		for i := range c {
			row, rest := rows[i], max(0, left-limit)
			r += row[rest]
			for row[rest+1] <= r {
				rest++
			}
			r -= row[rest]
			c[i], left = left-rest, rest
		}
		return c
	}
	return handWritten{rank, unrank}
}

// raceLongCounts has the peer of inWords, in big.Int.
func raceLongCounts(t *table, b bins) {
	s, rows, buf := b.space(), b.fewerThan(), make([]int, b.n)
	rank := func(c []int) *big.Int {
		r, left := new(big.Int), b.total
		for i, count := range c {
			r.Add(r, rows[i][left-count])
			r.Sub(r, rows[i][max(0, left-b.limit)])
			left -= count
		}
		return r
	}
	var scratch big.Int
	unrank := func(c []int, r *big.Int) []int {
		r, left := scratch.Set(r), b.total
		for i := range c {
			row, rest := rows[i], max(0, left-b.limit)
			r.Add(r, row[rest])
			for row[rest+1].Cmp(r) <= 0 {
				rest++
			}
			r.Sub(r, row[rest])
			c[i], left = left-rest, rest
		}
		return c
	}

	ranks := randomBigRanks(s.CountBig(), manyInputs()/4)
	counts := mapped(ranks, func(r *big.Int) []int { return must(s.UnrankBig(nil, r)) })
	for i, c := range counts {
		agree(rank(c).Cmp(ranks[i]) == 0 && must(s.RankBig(c)).Cmp(ranks[i]) == 0, "ranking counts", b.String())
		agree(slices.Equal(unrank(buf, ranks[i]), c), "unranking counts", b.String())
	}
	t.row("`RankBig`, bounded counts", "a table of `big.Int`").race(b.String(),
		over(len(ranks), func(i int) { must(s.RankBig(counts[i])) }),
		over(len(ranks), func(i int) { rank(counts[i]) }))
	t.row("`UnrankBig`, bounded counts", "a table of `big.Int`").race(b.String(),
		over(len(ranks), func(i int) { must(s.UnrankBig(buf, ranks[i])) }),
		over(len(ranks), func(i int) { unrank(buf, ranks[i]) }))
}

// sizesByHand numbers the subsets of up to the largest size, in colex order.
func sizesByHand(largest size) handWritten {
	t, starts := newPascal(largest), make([]uint64, largest.k+1)
	for k := range largest.k {
		starts[k+1] = starts[k] + t[k][largest.n]
	}
	rank := func(c []int) uint64 { return starts[len(c)] + t.rank(c) }
	unrank := func(c []int, r uint64) []int {
		k := largest.k
		for starts[k] > r {
			k--
		}
		t.unrank(c[:k], largest.n, r-starts[k])
		return c[:k]
	}
	return handWritten{rank, unrank}
}

// dealByHand numbers the deals from a deck of at most 64, in colex order.
func dealByHand(n int, sizes []int) handWritten {
	t := newPascal(size{slices.Max(sizes), n})
	rank := func(c []int) (r uint64) {
		dealt, left := uint64(0), n
		for _, k := range sizes {
			r *= t[k][left]
			earlier := dealt
			for j, e := range c[:k] {
				r += t[j+1][e-bits.OnesCount64(earlier&(1<<e-1))]
				dealt |= 1 << e
			}
			c, left = c[k:], left-k
		}
		return r
	}
	unrank := func(c []int, r uint64) []int {
		end := len(c)
		for _, k := range slices.Backward(sizes) {
			group, later, left := c[end-k:end], c[end:], n-(end-k)
			t.unrank(group, left, r%t[k][left])
			for _, taken := range group {
				for j, e := range later {
					if e >= taken {
						later[j]++
					}
				}
			}
			r, end = r/t[k][left], end-k
		}
		return c
	}
	return handWritten{rank, unrank}
}
