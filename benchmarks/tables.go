package main

import (
	"fmt"
	"math/bits"
	"slices"

	"example.com/combinadic"
)

// A pascal is the table that people write for themselves, with C(x, j) at
// [j][x], or all ones where that overflows. It works in colex order and
// checks nothing.
type pascal [][]uint64

func newPascal(z size) pascal {
	t := pascal{slices.Repeat([]uint64{1}, z.n+1)}
	for j := 1; j <= z.k; j++ {
		row := make([]uint64, z.n+1)
		for x := 1; x <= z.n; x++ {
			sum, over := bits.Add64(row[x-1], t[j-1][x-1], 0)
			row[x] = sum | -over
		}
		t = append(t, row)
	}
	return t
}

func (t pascal) rank(c []int) (r uint64) {
	for j, e := range c {
		r += t[j+1][e]
	}
	return r
}

// rankBySet takes distinct elements below 256 in any order, and sorts them as
// the bits of a set.
func (t pascal) rankBySet(c []int) (r uint64) {
	var set [4]uint64
	for _, e := range c {
		set[e>>6&3] |= 1 << (e & 63)
	}
	j := 1
	for w, word := range set[:(len(t[0])+62)/64] {
		for ; word != 0; word &= word - 1 {
			r += t[j][64*w+bits.TrailingZeros64(word)]
			j++
		}
	}
	return r
}

// unrankByScan sets c, out of n elements, by stepping down to each. The last is
// the rank that is left.
func (t pascal) unrankByScan(c []int, n int, r uint64) []int {
	for j, x := len(c), n-1; j > 1; j, x = j-1, x-1 {
		row := t[j]
		for row[x] > r {
			x--
		}
		c[j-1], r = x, r-row[x]
	}
	if len(c) > 0 {
		c[0] = int(r)
	}
	return c
}

// unrankByBisection is unrankByScan for elements that lie far apart.
func (t pascal) unrankByBisection(c []int, n int, r uint64) []int {
	for j := len(c); j > 1; j-- {
		x := lastAtMost(t[j][:n], r)
		c[j-1], r = x, r-t[j][x]
	}
	if len(c) > 0 {
		c[0] = int(r)
	}
	return c
}

// lastAtMost returns the index of the last of some ascending entries that is at
// most r, as the first must be. It bisects without a branch on the entries.
func lastAtMost(entries []uint64, r uint64) (at int) {
	for n := len(entries); n > 1; n -= n / 2 {
		_, above := bits.Sub64(r, entries[at+n/2], 0)
		at += n / 2 & int(above-1)
	}
	return at
}

func raceTables(t *table) {
	for _, z := range []size{{6, 49}, {7, 52}, {5, 69}, {20, 80}, {3, 100}, {10, 200}, {6, 1000}, {4, 1e4}, {4, 1e5}, {50, 60}, {97, 100}} {
		racePascal(t, z)
	}
}

func racePascal(t *table, z size) {
	s, peer, buf := combinadic.MustNew(z.n, z.k, combinadic.Colex), newPascal(z), make([]int, z.k)
	names, index := make([]string, z.n), map[string]int{}
	for i := range names {
		names[i] = fmt.Sprint("card ", i)
		index[names[i]] = i
	}
	pool := must(combinadic.PoolOf(names, s))

	in := newInputs(s, z.String())
	unsorted := mixed(in.combinations)
	hands := mapped(unsorted, func(c []int) []string { return mapped(c, func(e int) string { return names[e] }) })
	lookUp := func(i int) []int {
		for j, name := range hands[i] {
			buf[j] = index[name]
		}
		return buf
	}
	rankUnsorted := []func(i int) uint64{func(i int) uint64 {
		copy(buf, unsorted[i])
		slices.Sort(buf)
		return peer.rank(buf)
	}}
	rankHand := []func(i int) uint64{func(i int) uint64 {
		slices.Sort(lookUp(i))
		return peer.rank(buf)
	}}
	if z.n <= 256 {
		rankUnsorted = append(rankUnsorted, func(i int) uint64 { return peer.rankBySet(unsorted[i]) })
		rankHand = append(rankHand, func(i int) uint64 { return peer.rankBySet(lookUp(i)) })
	}

	in.raceRank(t.row("`Space.Rank`, sorted", "a Pascal table"), in.rank, func(i int) uint64 { return peer.rank(in.combinations[i]) })
	in.raceRank(t.row("`Space.Rank`, unsorted", "a sort or a bit set, and the table"), func(i int) uint64 { return must(s.Rank(unsorted[i])) }, rankUnsorted...)
	in.raceUnrank(t.row("`Space.Unrank`", "a scan or a bisection of the table"), in.unrank,
		func(i int) []int { return peer.unrankByScan(buf, z.n, in.ranks[i]) },
		func(i int) []int { return peer.unrankByBisection(buf, z.n, in.ranks[i]) })
	in.raceRank(t.row("`Pool.Rank` of strings", "a map, a sort or a bit set, and the table"), func(i int) uint64 { return must(pool.Rank(hands[i])) }, rankHand...)

	hand := make([]string, z.k)
	named := func(c []int) uint64 {
		for j, e := range c {
			hand[j] = names[e]
		}
		return weighWords(hand)
	}
	t.row("`Pool.Unrank` of strings", "that scan or bisection, and a list").raceAnswers(in.name, len(in.ranks),
		func(i int) uint64 { return weighWords(must(pool.Unrank(hand, in.ranks[i]))) },
		func(i int) uint64 { return named(peer.unrankByScan(buf, z.n, in.ranks[i])) },
		func(i int) uint64 { return named(peer.unrankByBisection(buf, z.n, in.ranks[i])) })
}
