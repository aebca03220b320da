package main

import (
	"fmt"
	"math/big"

	"example.com/combinadic"
)

// The peers here are tables that are built beforehand, and check nothing.

func raceKinds(t *table) {
	for _, b := range []bins{{20, 10, 10}, {6, 300, 300}} {
		raceFreeCounts(t, b)
	}
	for _, b := range []bins{{30, 100, 100}, {20, 800, 800}} {
		raceLongFreeCounts(t, b)
	}
	raceBoundedCounts(t, bins{13, 4, 7})
	raceLongCounts(t, bins{40, 11, 266})
	raceSizes(t, size{5, 128})
	for _, largest := range []size{{100, 100}, {20, 500}} {
		raceLongSizes(t, largest)
	}
	raceShuffled(t, size{5, 52})
	raceLongShuffled(t, size{50, 100})
}

// A bins is the ways to put a total into n bins that each hold up to a limit.
type bins struct{ n, limit, total int }

func (b bins) String() string { return fmt.Sprintf("%d in %d × %d", b.total, b.n, b.limit) }

func (b bins) space() *combinadic.Space {
	return must(combinadic.NewBounded(repeat(b.n, b.limit), b.total, combinadic.AsCounts))
}

// fewerThan returns, at [i][t], the number of ways to put less than t into the
// bins after the i-th.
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

// before returns, at [i][left][count], how many vectors have more than count
// in bin i, if those from i on hold left. So a rank takes one look-up for each
// bin. The entries fall as the count rises, to 0 for the most that fits.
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
	in.raceKind(t, "counts", "a table", rank, byScan, byBisection)
}

func raceLongFreeCounts(t *table, b bins) {
	in := newLongInputs(b.space(), fmt.Sprintf("%d in %d bins", b.total, b.n))
	rows := mapped(b.fewerThan()[:b.n-1], func(row []*big.Int) []big.Int { return mapped(row, func(x *big.Int) big.Int { return *x }) })
	rank := func(i int) *big.Int {
		r, c, left := in.newRank(), in.combinations[i], b.total
		for j, row := range rows {
			left -= c[j]
			r.Add(r, &row[left])
		}
		return r
	}
	var r big.Int
	unrank := func(find func(entries []big.Int, r *big.Int) int) func(i int) []int {
		return func(i int) []int {
			r.Set(in.ranks[i])
			left := b.total
			for j, row := range rows {
				rest := find(row[:left+1], &r)
				r.Sub(&r, &row[rest])
				in.buf[j], left = left-rest, rest
			}
			in.buf[len(rows)] = left
			return in.buf
		}
	}
	in.raceKind(t, "counts", "a table of `big.Int`", rank, unrank(scanLong), unrank(bisectLong))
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
	in.raceKind(t, "bounded counts", "a table", rank, unrank)
}

// raceLongCounts has a peer with two look-ups for each bin. In big.Int, the
// table for one is so large that it is slower.
func raceLongCounts(t *table, b bins) {
	in, rows := newLongInputs(b.space(), b.String()), b.fewerThan()[:b.n-1]
	rank := func(i int) *big.Int {
		r, c, left := in.newRank(), in.combinations[i], b.total
		for j, row := range rows {
			r.Add(r, row[left-c[j]])
			r.Sub(r, row[max(0, left-b.limit)])
			left -= c[j]
		}
		return r
	}
	var scratch big.Int
	unrank := func(i int) []int {
		r, left := scratch.Set(in.ranks[i]), b.total
		for j, row := range rows {
			rest := max(0, left-b.limit)
			r.Add(r, row[rest])
			for row[rest+1].Cmp(r) <= 0 {
				rest++
			}
			r.Sub(r, row[rest])
			in.buf[j], left = left-rest, rest
		}
		in.buf[len(rows)] = left
		return in.buf
	}
	in.raceKind(t, "bounded counts", "a table of `big.Int`", rank, unrank)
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
	in.raceKind(t, "a size range", "a table",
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

// raceLongSizes is raceSizes with a Pascal table of big.Int.
func raceLongSizes(t *table, largest size) {
	n := largest.n
	in := newLongInputs(must(combinadic.NewSizeRange(n, 0, largest.k, combinadic.Colex)), "0 to "+largest.String())
	table, starts := make([][]big.Int, largest.k+1), make([]big.Int, largest.k+2) // C(x, j) is at [j][x]
	for j := range table {
		table[j] = make([]big.Int, n+1)
		for x := j; x <= n; x++ {
			table[j][x].Binomial(int64(x), int64(j))
		}
		starts[j+1].Add(&starts[j], &table[j][n])
	}
	rank := func(i int) *big.Int {
		r := in.newRank().Set(&starts[len(in.combinations[i])])
		for j, e := range in.combinations[i] {
			r.Add(r, &table[j+1][e])
		}
		return r
	}
	var r big.Int
	unrank := func(find func(entries []big.Int, r *big.Int) int) func(i int) []int {
		return func(i int) []int {
			k := bisectLong(starts, in.ranks[i])
			r.Sub(in.ranks[i], &starts[k])
			for j, x := k, n; j > 0; j-- {
				x = find(table[j][:x], &r)
				in.buf[j-1] = x
				r.Sub(&r, &table[j][x])
			}
			return in.buf[:k]
		}
	}
	in.raceKind(t, "a size range", "a table of `big.Int`", rank, unrank(scanLong), unrank(bisectLong))
}

// scanLong is lastAtMost for long numbers, by stepping down from the end.
func scanLong(entries []big.Int, r *big.Int) int {
	at := len(entries) - 1
	for entries[at].Cmp(r) > 0 {
		at--
	}
	return at
}

// bisectLong is lastAtMost for long numbers.
func bisectLong(entries []big.Int, r *big.Int) (at int) {
	for n := len(entries); n > 1; n -= n / 2 {
		if entries[at+n/2].Cmp(r) <= 0 {
			at += n / 2
		}
	}
	return at
}
