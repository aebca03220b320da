//go:build gmp

package main

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"example.com/combinadic"
)

var gmpGroups = []group{
	{"gmp", "Beside C with GMP", raceGMP},
	{"huge", "Beside C with GMP, at a million elements", raceHuge},
}

func raceGMP(t *table) {
	for _, region := range []struct {
		name  string
		sizes []size
	}{
		{"up to 256 bits", []size{{9, 511}, {5, 1e6}, {50, 100}, {128, 256}}},
		{"sparse", []size{{35, 700}, {64, 3488}, {128, 8192}, {66, 17669}, {22, 1e6}, {100, 1e9}, {briefly(200, 1000), 1e6}}},
		{"dense", []size{{500, 1000}, {5000, 1e4}, {1e4, 1e5}, {50000, 1e5}}[:briefly(2, 4)]},
		{"random sizes", randomBigSizes(briefly(8, 40))},
	} {
		for _, z := range region.sizes {
			raceBig(t, region.name, z)
		}
	}
	for _, n := range []int{100, 1000, 1e4, 1e5, 1e6, 1e7}[:briefly(4, 6)] {
		raceBinomial(t.row("`BinomialBig`, dense", "GMP"), size{n / 2, n})
	}
	for _, z := range []size{{20, 1000}, {100, 1e9}, {1e4, 1e6}} {
		raceBinomial(t.row("`BinomialBig`, sparse", "GMP"), z)
	}
}

func raceHuge(t *table) { raceBig(t, "dense", briefly(size{10_000, 20_000}, size{500_000, 1e6})) }

// randomBigSizes returns sizes that nobody chose, from just past 64 bits to some 10,000.
// Their k is from 3 to 390, and n/k from 2 to 2×10^7.
func randomBigSizes(count int) (sizes []size) {
	for rng := newRand(); len(sizes) < count; {
		k := int(3 * math.Pow(130, rng.Float64()))
		n := int(2 * float64(k) * math.Pow(1e7, math.Pow(rng.Float64(), 2)))
		if _, err := combinadic.Binomial(n, k); err != nil {
			sizes = append(sizes, size{k, n})
		}
	}
	return sizes
}

// gmpMethods returns the methods that are not hopeless at a size.
func gmpMethods(z size) (methods []gmpMethod) {
	if z.n < 1e5 || z.n <= 10*z.k {
		methods = append(methods, gmpScan)
	}
	if z.k <= 1000 {
		methods = append(methods, gmpDirect)
	}
	return methods
}

// fastest returns the fastest job that the methods make at a size.
func fastest(z size, jobOf func(gmpMethod) job) job {
	jobs := mapped(gmpMethods(z), jobOf)
	if len(jobs) == 1 || *checkOnly {
		return jobs[0]
	}
	return slices.MinFunc(jobs, func(a, b job) int {
		_, timeOfA := calibrate(a)
		_, timeOfB := calibrate(b)
		return cmp.Compare(timeOfA, timeOfB)
	})
}

func raceBig(t *table, region string, z size) {
	s, buf := combinadic.MustNew(z.n, z.k), make([]int, z.k)
	count := s.CountBig()
	n, words := briefly(1, min(1024, 1+50_000/count.BitLen())), len(count.Bits())
	ranks := randomBigRanks(count, n)
	combinations := mapped(ranks, func(r *big.Int) []int { return must(s.UnrankBig(nil, r)) })

	// The peer checks its answer as it is timed, which costs it next to nothing. At the largest size, a call takes half a minute.
	agree(must(s.RankBig(combinations[0])).Cmp(ranks[0]) == 0, "ranking", z.String())
	peerRank := func(m gmpMethod) job {
		return over(n, func(i int) {
			if r := m.rank(combinations[i], z.n, words); i == 0 && r.Cmp(ranks[0]) != 0 {
				agree(false, "ranking", z.String())
			}
		})
	}
	peerUnrank := func(m gmpMethod) job {
		return over(n, func(i int) {
			if m.unrank(buf, z.n, ranks[i]); i == 0 && !slices.Equal(buf, combinations[0]) {
				agree(false, "unranking", z.String())
			}
		})
	}
	t.row("`RankBig`, "+region, "GMP").race(z.String(), over(n, func(i int) { must(s.RankBig(combinations[i])) }), fastest(z, peerRank))
	t.row("`UnrankBig`, "+region, "GMP").race(z.String(), over(n, func(i int) { must(s.UnrankBig(buf, ranks[i])) }), fastest(z, peerUnrank))
}

func raceBinomial(r *row, z size) {
	ours := func() *big.Int { return must(combinadic.BinomialBig(z.n, z.k)) }
	words := len(ours().Bits()) + 1
	raceCounts(r, z.String(), ours, func() *big.Int { return gmpBinomial(z, words) })
}
