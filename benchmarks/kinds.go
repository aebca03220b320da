package main

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"example.com/combinadic"
)

// The peers here are tables that are built beforehand, and check nothing.

// raceKind adds a size to the rows for ranking and unranking in a kind of space.
func raceKind(t *table, kind string, in *inputs, rank func(i int) uint64, unrank ...func(i int) []int) {
	in.raceRank(t.row("`Space.Rank`, "+kind, "a table"), in.rank, rank)
	in.raceUnrank(t.row("`Space.Unrank`, "+kind, "a table"), in.unrank, unrank...)
}

func raceKinds(t *table) {
	for _, b := range []bins{{20, 10, 10}, {6, 300, 300}} {
		raceFreeCounts(t, b)
	}
	raceBoundedCounts(t, bins{13, 4, 7})
	raceLongCounts(t, bins{40, 11, 266})
	raceSizes(t, size{5, 128})
	raceDeal(t, "2+3+1+1 of 52", 52, []int{2, 3, 1, 1})
	raceDeal(t, "2+2+5 of 52", 52, []int{2, 2, 5})
	raceDeal(t, "3 × 5 of 16", 16, repeat(3, 5))
	raceDeal(t, "12 × 1 of 12", 12, repeat(12, 1))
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

// before returns, at [i][left][count], how many vectors have more than count in bin i, if those from i on hold left.
// So a rank takes one look-up for each bin. The entries fall as the count rises, to 0 for the most that fits.
func (b bins) before() [][][]*big.Int {
	return mapped(b.fewerThan(), func(row []*big.Int) (byLeft [][]*big.Int) {
		for left := range b.total + 1 {
			least := max(0, left-b.limit)
			byCount := make([]*big.Int, left-least+1)
			for count := range byCount {
				byCount[count] = new(big.Int).Sub(row[left-count], row[least])
			}
			byLeft = append(byLeft, byCount)
		}
		return byLeft
	})
}

func inWords(rows [][]*big.Int) [][]uint64 {
	return mapped(rows, func(row []*big.Int) []uint64 { return mapped(row, (*big.Int).Uint64) })
}

func raceFreeCounts(t *table, b bins) {
	in, rows := newInputs(b.space(), fmt.Sprintf("%d in %d bins", b.total, b.n)), inWords(b.fewerThan())[:b.n-1]
	rank := func(i int) (r uint64) {
		c, left := in.combinations[i], b.total
		for j, row := range rows {
			left -= c[j]
			r += row[left]
		}
		return r
	}
	byScan := func(i int) []int {
		c, r, left := in.buf, in.ranks[i], b.total
		for j, row := range rows {
			rest := left
			for row[rest] > r {
				rest--
			}
			c[j], left, r = left-rest, rest, r-row[rest]
		}
		c[len(rows)] = left
		return c
	}
	byBisection := func(i int) []int {
		c, r, left := in.buf, in.ranks[i], b.total
		for j, row := range rows {
			rest := lastAtMost(row[:b.total+1], r)
			c[j], left, r = left-rest, rest, r-row[rest]
		}
		c[len(rows)] = left
		return c
	}
	raceKind(t, "counts", in, rank, byScan, byBisection)
}

func raceBoundedCounts(t *table, b bins) {
	in, before := newInputs(b.space(), b.String()), mapped(b.before(), inWords)[:b.n-1]
	rank := func(i int) (r uint64) {
		c, left := in.combinations[i], b.total
		for j, byLeft := range before {
			r += byLeft[left][c[j]]
			left -= c[j]
		}
		return r
	}
	unrank := func(i int) []int {
		c, r, left := in.buf, in.ranks[i], b.total
		for j, byLeft := range before {
			byCount, count := byLeft[left], 0
			for byCount[count] > r {
				count++
			}
			c[j], left, r = count, left-count, r-byCount[count]
		}
		c[len(before)] = left
		return c
	}
	raceKind(t, "bounded counts", in, rank, unrank)
}

// raceLongCounts has a peer with two look-ups for each bin. In big.Int, the table for one is so large that it is slower.
func raceLongCounts(t *table, b bins) {
	s, rows, buf := b.space(), b.fewerThan()[:b.n-1], make([]int, b.n)
	words := len(s.CountBig().Bits())
	ranks := randomBigRanks(s.CountBig(), manyInputs()/4)
	counts := mapped(ranks, func(r *big.Int) []int { return must(s.UnrankBig(nil, r)) })
	rank := func(i int) *big.Int {
		r, c, left := new(big.Int).SetBits(make([]big.Word, 0, words+1)), counts[i], b.total
		for j, row := range rows {
			r.Add(r, row[left-c[j]])
			r.Sub(r, row[max(0, left-b.limit)])
			left -= c[j]
		}
		return r
	}
	var scratch big.Int
	unrank := func(i int) []int {
		r, left := scratch.Set(ranks[i]), b.total
		for j, row := range rows {
			rest := max(0, left-b.limit)
			r.Add(r, row[rest])
			for row[rest+1].Cmp(r) <= 0 {
				rest++
			}
			r.Sub(r, row[rest])
			buf[j], left = left-rest, rest
		}
		buf[len(rows)] = left
		return buf
	}

	for i, c := range counts {
		agree(rank(i).Cmp(ranks[i]) == 0 && must(s.RankBig(c)).Cmp(ranks[i]) == 0, "ranking counts", b.String())
		agree(slices.Equal(unrank(i), c), "unranking counts", b.String())
	}
	t.row("`Space.RankBig`, bounded counts", "a table of `big.Int`").race(b.String(),
		overAnswers(len(ranks), func(i int) *big.Int { return must(s.RankBig(counts[i])) }), overAnswers(len(ranks), rank))
	t.row("`Space.UnrankBig`, bounded counts", "a table of `big.Int`").race(b.String(),
		overAnswers(len(ranks), func(i int) []int { return must(s.UnrankBig(buf, ranks[i])) }), overAnswers(len(ranks), unrank))
}

// raceSizes has the subsets of up to the largest size, in colex order.
func raceSizes(t *table, largest size) {
	in := newInputs(must(combinadic.NewSizeRange(largest.n, 0, largest.k, combinadic.Colex)), "0 to "+largest.String())
	peer, starts := newPascal(largest), make([]uint64, largest.k+1)
	for k := range largest.k {
		starts[k+1] = starts[k] + peer[k][largest.n]
	}
	sizeAt := func(r uint64) int {
		k := largest.k
		for starts[k] > r {
			k--
		}
		return k
	}
	raceKind(t, "a size range", in,
		func(i int) uint64 { return starts[len(in.combinations[i])] + peer.rank(in.combinations[i]) },
		func(i int) []int {
			k := sizeAt(in.ranks[i])
			return peer.unrankByScan(in.buf[:k], largest.n, in.ranks[i]-starts[k])
		},
		func(i int) []int {
			k := sizeAt(in.ranks[i])
			return peer.unrankByBisection(in.buf[:k], largest.n, in.ranks[i]-starts[k])
		})
}

// raceDeal has the deals from a deck of at most 64, in colex order.
func raceDeal(t *table, name string, n int, sizes []int) {
	in, peer := newInputs(must(combinadic.NewDeal(n, sizes, combinadic.Colex)), name), newPascal(size{slices.Max(sizes), n})
	rank := func(i int) (r uint64) {
		c, dealt, left := in.combinations[i], uint64(0), n
		for _, k := range sizes {
			r *= peer[k][left]
			earlier := dealt
			for j, e := range c[:k] {
				bit := uint64(1) << (e & 63)
				r += peer[j+1][e-bits.OnesCount64(earlier&(bit-1))]
				dealt |= bit
			}
			c, left = c[k:], left-k
		}
		return r
	}
	// An unrank takes the groups from the last, and moves the later elements up past each one.
	unrank := func(bisects bool) func(i int) []int {
		return func(i int) []int {
			c, r, end := in.buf, in.ranks[i], len(in.buf)
			for g := len(sizes) - 1; g >= 0; g-- {
				k := sizes[g]
				group, later, left := c[end-k:end], c[end:], n-(end-k)
				count := peer[k][left]
				if bisects {
					peer.unrankByBisection(group, left, r%count)
				} else {
					peer.unrankByScan(group, left, r%count)
				}
				for _, taken := range group {
					for j, e := range later {
						later[j] = e - (taken-e-1)>>63 // 1 more if e >= taken, without a branch
					}
				}
				r, end = r/count, end-k
			}
			return c
		}
	}
	raceKind(t, "a deal", in, rank, unrank(false), unrank(true))
}
