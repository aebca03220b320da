package bounded

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/oracle"
)

// TestChoices pins the method for a space of each kind.
func TestChoices(t *testing.T) {
	if nat.WordBits < 64 {
		t.Skip("the estimates follow the size of a word")
	}
	const most = math.MaxInt
	for name, c := range map[string]struct {
		limits []int
		k      int
		counts bool
		want   method
	}{
		"5 of 52":                       {stock(52), 5, false, byColumns},
		"3 of 1,000":                    {stock(1000), 3, false, byColumns},
		"3 of 1,000 as counts":          {stock(1000), 3, true, byColumns},
		"4 of 10,000":                   {stock(1e4), 4, false, byColumns},
		"one duplicate in 100,000":      {append(repeat(1e5, 1), 2), 3, false, byCheckpoints},
		"20 of 10,000":                  {stock(1e4), 20, false, byCheckpoints},
		"all but 3":                     {repeat(1000, 2), 1997, true, byColumns},
		"a few ones and a 0":            {append(repeat(9, 1), 0), 4, true, byWordTable},
		"a hand by face value":          {repeat(13, 4), 7, true, byWordTable},
		"just past 64 bits":             {repeat(40, 11), 266, true, byWideTable},
		"six free and a 0":              {append(repeat(6, 1e4), 0), 1e4, true, byPlain},
		"six equal, with room for rows": {repeat(6, 4000), 10500, true, byCheckpoints},
		"six equal, without":            {repeat(6, 4000), 11900, true, byTerms},
		"ones and a 0":                  {append(repeat(3000, 1), 0), 1500, false, byPlain},
		"a million zeros":               {append(repeat(1e6, 0), repeat(5, 3)...), 5, false, byColumns},
		"free bins and a 0":             {append(repeat(19, most), 0), 1e7, true, byPlain},
		"free bins and a 5":             {append(repeat(19, most), 5), 1e5, true, byTerms},
		"eleven equal":                  {repeat(11, 2e5), 1e6, true, byTerms},
		"three free and a 0":            {append(repeat(3, 2e4), 0), 2e4, true, byPlain},
		"half of 1,000 x 4":             {repeat(1000, 4), 2000, true, byCheckpoints},
		"many terms, few rows":          {slices.Concat(repeat(1e6, most), []int{740, 2}, repeat(16, 40), repeat(20, 1)), 750, true, byCheckpoints},
		"too few":                       {repeat(3, 4), 13, true, byNothing},
	} {
		u := numbering(c.limits, c.k, kernel.Convention{}, c.counts, kernel.MaxTableBytes)
		if u.method != c.want {
			t.Errorf("%s: the method is %d, want %d", name, u.method, c.want)
		}
		if u.checkpoints != nil && u.checkpoints.rows != nil {
			t.Errorf("%s: counting has made the checkpoints", name)
		}
	}
}

func BenchmarkCrossover(b *testing.B) {
	for _, c := range []struct {
		name      string
		crossover *int
		limits    []int
		k         int
	}{
		{"termPercent", &termPercent, repeat(64, 32), 1024},
		{"termPercent", &termPercent, repeat(40, 128), 2560},
		{"checkpointPercent", &checkpointPercent, stock(150), 20},
		{"checkpointPercent", &checkpointPercent, stock(300), 20},
		{"rebuildPercent", &rebuildPercent, stock(1e5), 10},
		{"rebuildPercent", &rebuildPercent, stock(4000), 100},
		{"commonDigits", &commonDigits, stock(1e4), 100},
		{"windowPercent", &windowPercent, repeat(300, 4), 600},
	} {
		oracle.Crossover(b, fmt.Sprintf("%s/%dof%d", c.name, c.k, len(c.limits)), c.crossover, func() func(int) {
			u := numbering(c.limits, c.k, kernel.Convention{}, false, kernel.MaxTableBytes)
			list, rng, count := make([]int, c.k), oracle.Seeded(1), u.Count().Int()
			return func(int) {
				unrankInto(u, list, oracle.RandomBelow(rng, count))
				u.RankBig(nil, list)
			}
		})
	}
}

// BenchmarkEstimates times spaces that each method serves, and reports the time
// of a call over its estimate.
func BenchmarkEstimates(b *testing.B) {
	const most = math.MaxInt
	for _, c := range []struct {
		limits []int
		k      int
	}{
		{append(repeat(6, 1e4), 0), 1e4}, {append(repeat(60, 1), 0), 30}, {stock(52), 5}, {stock(1000), 4}, {repeat(13, 4), 20}, {repeat(6, 300), 700},
		{repeat(40, 11), 266}, {repeat(100, 3), 60}, {stock(1e5), 3}, {stock(1e4), 20}, {repeat(6, 4000), 10500}, {repeat(300, 4), 600},
		{repeat(6, 4000), 11900}, {append(repeat(19, most), 5), 1e5}, {repeat(11, 2e5), 1e6},
	} {
		counts := c.k > len(c.limits)
		u, rng := numbering(c.limits, c.k, kernel.Convention{}, counts, kernel.MaxTableBytes), oracle.Seeded(1)
		name, estimate := "terms", 0.0
		switch u.method {
		case byPlain:
			name, estimate = "plain", u.plainEstimate()
		case byColumns:
			name, estimate = "columns", u.columnsEstimate()
		case byWordTable:
			name, estimate = "words", u.wordTableEstimate()
		case byWideTable:
			name, estimate = "wide", u.wideTableEstimate()
		case byCheckpoints:
			name, estimate = "checkpoints", u.checkpointsEstimate(SizeOf(c.limits, c.k), kernel.MaxTableBytes)
		case byTerms:
			estimate = u.termsEstimate(u.terms)
		}
		ranks := make([]*big.Int, 1<<12)
		for i := range ranks {
			ranks[i] = oracle.RandomBelow(rng, u.Count().Int())
		}
		combination := make([]int, min(c.k, len(c.limits)))
		b.Run(fmt.Sprintf("%s/%dof%d", name, c.k, len(c.limits)), func(b *testing.B) {
			for i := range b.N {
				unrankInto(u, combination, ranks[i%len(ranks)])
				u.Rank(combination) // past 64 bits it fails, but only after all its work
			}
			b.ReportMetric(float64(b.Elapsed())/float64(2*b.N)/estimate, "time/estimate")
		})
	}
}
