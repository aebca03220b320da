package main

import (
	"fmt"
	"math/bits"
	"slices"
	"sort"

	"example.com/combinadic"
)

// A pascal is the table that people write for themselves, with C(x, j) at [j][x],
// or all ones where that overflows. It works in colex order and checks nothing.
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

// unrank sets c, out of n elements. It steps down to each element, or bisects where they lie far apart.
func (t pascal) unrank(c []int, n int, r uint64) {
	farApart := n > 30*len(c)
	for j, x := len(c), n-1; j > 0; j, x = j-1, x-1 {
		row := t[j]
		if farApart {
			x = sort.Search(x+1, func(y int) bool { return row[y] > r }) - 1
		}
		for row[x] > r {
			x--
		}
		c[j-1], r = x, r-row[x]
	}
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

	ranks := randomRanks(peer[z.k][z.n])
	sorted := mapped(ranks, func(r uint64) []int { return must(s.Unrank(nil, r)) })
	unsorted := mixed(sorted)
	hands := mapped(unsorted, func(c []int) []string { return mapped(c, func(e int) string { return names[e] }) })
	for i, r := range ranks {
		peer.unrank(buf, z.n, r)
		agree(slices.Equal(buf, sorted[i]), "unranking", z.String())
		agree(peer.rank(sorted[i]) == r && must(s.Rank(unsorted[i])) == r && must(pool.Rank(hands[i])) == r, "ranking", z.String())
	}

	race := func(r *row, ours, peer func(i int)) {
		r.race(z.String(), over(len(ranks), ours), over(len(ranks), peer))
	}
	race(t.row("`Space.Rank`, sorted", "a Pascal table"),
		func(i int) { sink += must(s.Rank(sorted[i])) },
		func(i int) { sink += peer.rank(sorted[i]) })
	race(t.row("`Space.Rank`, unsorted", "`slices.Sort` and the table"),
		func(i int) { sink += must(s.Rank(unsorted[i])) },
		func(i int) {
			copy(buf, unsorted[i])
			slices.Sort(buf)
			sink += peer.rank(buf)
		})
	race(t.row("`Space.Unrank`", "a search of the table"),
		func(i int) { must(s.Unrank(buf, ranks[i])) },
		func(i int) { peer.unrank(buf, z.n, ranks[i]) })
	race(t.row("`Pool.Rank` of strings", "a map, a sort and the table"),
		func(i int) { sink += must(pool.Rank(hands[i])) },
		func(i int) {
			for j, name := range hands[i] {
				buf[j] = index[name]
			}
			slices.Sort(buf)
			sink += peer.rank(buf)
		})
}
