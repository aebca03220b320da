package combinadic_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

// A pairing is a combination of a space with its rank, as the oracle has it.
type pairing struct {
	s *Space
	c []int
	r *big.Int
}

// TestScratchIsNotShared makes its spaces first, and then follows a call in each with a call in every other.
// So whatever one call leaves in pooled storage meets every other method, width and kind. The pools are
// those of the scan, of long binomials, of mixed radices, and of the searches and lists of bounded spaces.
func TestScratchIsNotShared(t *testing.T) {
	const most = math.MaxInt
	rng := oracle.Seeded(39)
	var pairings []pairing
	for _, m := range []model{
		plainModel(300, 140, Lex), plainModel(900, 600, Colex), plainModel(most, 120, Lex), plainModel(1e5, 40, Reverse),
		sizeRangeModel(400, 180, 200, Lex), dealModel(700, []int{300, 100}, Colex),
		boundedModel(repeat(40, 11), 266, Lex), boundedModel(repeat(100, 2), 5, Colex), boundedModel(repeat(70, 4), 265, Lex),
		boundedModel(append(repeat(90, 1), 0), 70, Lex), boundedModel(repeat(130, 4), 250, Colex|AsCounts), boundedModel(repeat(9000, 2), 7, Lex),
		boundedModel(append(repeat(5, most), 3), 150, AsCounts), boundedModel(append(repeat(40, most), 3), 150, Reverse),
		dealModel(300, repeat(300, 1), Reverse), productModel(productModel(plainModel(70, 35, Lex), plainModel(9, 1, Lex)), dealModel(200, []int{40, 1, 30}, Lex)),
		shuffledModel(productModel(plainModel(290, 150, Lex), boundedModel(repeat(170, 2), 170, Lex)), 1),
	} {
		c := must(m.s.UnrankBig(nil, oracle.RandomBelow(rng, m.count)))
		pairings = append(pairings, pairing{m.s, m.mix(c), m.rank(c)})
	}
	for _, sp := range oracle.Short([]spec{{4000, 2000, 0}}, []spec{{4000, 2000, 0}, {30000, 15000, 0}, {36000, 9000, 0}}) {
		s, c := sp.space(), sp.patterned(rng, 0)
		pairings = append(pairings, pairing{s, c, rankByScanning(sp.n, c, s.CountBig())})
	}

	results := make([][]int, len(pairings))
	check := func(i int) {
		p := pairings[i]
		if results[i] == nil || rng.IntN(2) == 0 {
			c := must(p.s.UnrankBig(nil, p.r))
			if results[i] != nil && !slices.Equal(c, results[i]) {
				t.Fatalf("%v: the combination at %s has changed", p.s, show(p.r))
			}
			results[i] = c
		}
		if r := must(p.s.RankBig(oneOf(rng, p.c, results[i]))); r.Cmp(p.r) != 0 {
			t.Fatalf("%v: the rank is %s, want %s", p.s, show(r), show(p.r))
		}
	}
	for i := range pairings {
		for j := range i {
			check(i)
			check(j)
		}
	}
}
