//go:build gmp

package main

import (
	"math"
	"math/big"

	"example.com/combinadic"
)

var gmpGroups = []group{
	{"gmp", "Beside C with GMP", "The dense sizes have a k of at least n/8, and there both sides unrank in quadratic time. The random sizes have ranks from just past 64 bits to some 10,000.", raceGMP},
	{"huge", "Beside C with GMP, from 10^5 elements", "The peer unranks by a quadratic method, so those ratios grow with the size and say little of C.", raceHuge},
}

func raceGMP(t *table) {
	for _, region := range []struct {
		name  string
		sizes []size
	}{
		{"up to 256 bits", []size{{9, 511}, {5, 1e6}, {50, 100}, {128, 256}}},
		{"sparse", []size{{35, 700}, {64, 3488}, {128, 8192}, {66, 17669}, {22, 1e6}, {100, 1e9}, {briefly(200, 1000), 1e6}}},
		{"dense", []size{{500, 1000}, {250, 2000}, {5000, 1e4}, {2500, 2e4}}},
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

// raceHuge leaves out the one-call functions, whose set-up is a small part
// of such a call.
func raceHuge(t *table) {
	for _, z := range briefly([]size{{10_000, 20_000}}, []size{{1e4, 1e5}, {50000, 1e5}, {500_000, 1e6}}) {
		in := newPlainInputs(z)
		in.raceC(t.row("`Space.RankBig`", "C, prepared"), t.row("`Space.UnrankBig`", "C, prepared, quadratic"), true, in.rank, in.unrank)
	}
}

// randomBigSizes returns sizes that nobody chose, from just past 64 bits to
// some 10,000. Their k is from 3 to 390, and n/k from 2 to 2×10^7.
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

// A plainInputs is longInputs with the size of their space.
type plainInputs struct {
	size
	*longInputs
}

func newPlainInputs(z size) plainInputs {
	s := combinadic.MustNew(z.n, z.k)
	return plainInputs{z, someLongInputs(s, z.String(), briefly(1, min(1024, 1+50_000/s.CountBig().BitLen())))}
}

// raceC races our two calls with the fastest methods in C.
func (in plainInputs) raceC(ranks, unranks *row, prepared bool, rank func(i int) *big.Int, unrank func(i int) []int) {
	withGMP(in, prepared, func(peerRank, peerUnrank job) {
		ranks.race(in.String(), in.rankJob(ranks, rank), peerRank)
		unranks.race(in.String(), in.unrankJob(unranks, unrank), peerUnrank)
	})
}

func raceLengthBesideGMP(t *table, z size) { raceBig(t, "", z) }

// raceBig races the methods of a Space, and the functions that need none. The
// region, if any, ends the names of the rows.
func raceBig(t *table, region string, z size) {
	in := newPlainInputs(z)
	in.raceC(t.row("`Space.RankBig`"+region, "C, prepared"), t.row("`Space.UnrankBig`"+region, "C, prepared"), true, in.rank, in.unrank)
	in.raceC(t.row("`RankBig`, one call"+region, "C, one call"), t.row("`UnrankBig`, one call"+region, "C, one call"), false,
		func(i int) *big.Int { return must(combinadic.RankBig(z.n, z.k, in.combinations[i])) },
		func(i int) []int { return must(combinadic.UnrankBig(z.n, z.k, in.ranks[i])) })
}

func raceBinomial(r *row, z size) {
	ours := func() *big.Int { return must(combinadic.BinomialBig(z.n, z.k)) }
	r.race(z.String(), repeated(func() { ours() }), gmpBinomial(z, ours()))
}
