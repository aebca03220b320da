//go:build gmp

package main

import (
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
			raceBig(t, ", "+region.name, z)
		}
	}
	for _, n := range []int{100, 1000, 1e4, 1e5, 1e6, 1e7}[:briefly(4, 6)] {
		raceBinomial(t.row("`BinomialBig`, dense", "`mpz_bin_uiui`"), size{n / 2, n})
	}
	for _, z := range []size{{20, 1000}, {100, 1e9}, {1e4, 1e6}} {
		raceBinomial(t.row("`BinomialBig`, sparse", "`mpz_bin_uiui`"), z)
	}
}

// raceHuge leaves out the one-call functions, as each call of the peer takes half a minute.
func raceHuge(t *table) {
	newBigInputs(briefly(size{10_000, 20_000}, size{500_000, 1e6})).racePrepared(t, ", dense")
}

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

// A bigInputs is random ranks of a plain space of any size, with their combinations.
type bigInputs struct {
	size
	space        *combinadic.Space
	ranks        []*big.Int
	combinations [][]int
}

func newBigInputs(z size) *bigInputs {
	s := combinadic.MustNew(z.n, z.k)
	ranks := randomBigRanks(s.CountBig(), briefly(1, min(1024, 1+50_000/s.CountBig().BitLen())))
	return &bigInputs{z, s, ranks, mapped(ranks, func(r *big.Int) []int { return must(s.UnrankBig(nil, r)) })}
}

// racePrepared races the methods of a Space. The region, if any, ends the names of the rows.
func (in *bigInputs) racePrepared(t *table, region string) {
	n, buf := len(in.ranks), make([]int, in.k)
	ourRank := func(i int) *big.Int { return must(in.space.RankBig(in.combinations[i])) }
	ourUnrank := func(i int) []int { return must(in.space.UnrankBig(buf, in.ranks[i])) }
	agree(ourRank(0).Cmp(in.ranks[0]) == 0, "ranking", in.String())
	withGMP(in, true, func(rank, unrank job) {
		t.row("`Space.RankBig`"+region, "C, prepared").race(in.String(), overAnswers(n, ourRank), rank)
		t.row("`Space.UnrankBig`"+region, "C, prepared").race(in.String(), overAnswers(n, ourUnrank), unrank)
	})
}

// raceOnce is racePrepared for the functions that need no Space.
func (in *bigInputs) raceOnce(t *table, region string) {
	n := len(in.ranks)
	ourRank := func(i int) *big.Int { return must(combinadic.RankBig(in.n, in.k, in.combinations[i])) }
	ourUnrank := func(i int) []int { return must(combinadic.UnrankBig(in.n, in.k, in.ranks[i])) }
	agree(ourRank(0).Cmp(in.ranks[0]) == 0 && slices.Equal(ourUnrank(0), in.combinations[0]), "one call", in.String())
	withGMP(in, false, func(rank, unrank job) {
		t.row("`RankBig`, one call"+region, "C, one call").race(in.String(), overAnswers(n, ourRank), rank)
		t.row("`UnrankBig`, one call"+region, "C, one call").race(in.String(), overAnswers(n, ourUnrank), unrank)
	})
}

func raceLengthBesideGMP(t *table, z size) { raceBig(t, "", z) }

func raceBig(t *table, region string, z size) {
	in := newBigInputs(z)
	in.racePrepared(t, region)
	in.raceOnce(t, region)
}

func raceBinomial(r *row, z size) {
	ours := func() *big.Int { return must(combinadic.BinomialBig(z.n, z.k)) }
	r.race(z.String(), repeated(func() { ours() }), gmpBinomial(z, ours()))
}
