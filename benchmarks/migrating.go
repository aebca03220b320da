package main

import (
	"errors"
	"log"
	"math/big"
	"slices"

	"example.com/combinadic"
	"gonum.org/v1/gonum/stat/combin"
)

// checkMigrating holds what docs/migrating.md says of gonum against
// gonum itself.
func checkMigrating() {
	checkGonumConditions()
	checkGonumExamples()
	checkGonumArguments()
	checkGonumLists()
	checkGonumProducts()
	checkGonumLargeGrids()
	checkGonumPermutations()
}

// claim stops the program unless a statement of the page holds.
func claim(holds bool, statement string, z size) {
	if !holds {
		log.Fatalf("docs/migrating.md is wrong at %v: %s", z, statement)
	}
}

func panics(f func()) (panicked bool) {
	defer func() { panicked = recover() != nil }()
	f()
	return false
}

// binomialFits is the page's first condition: min(k, n-k) × C(n, k) < 2^63.
func (z size) binomialFits() bool {
	product := new(big.Int).Binomial(int64(z.n), int64(z.k))
	return product.Mul(product, big.NewInt(int64(min(z.k, z.n-z.k)))).IsInt64()
}

// bisectionFits is the page's second condition, which only IndexToCombination
// needs.
func (z size) bisectionFits() bool { return 2*z.k <= z.n || z.n <= 67 }

// hardCombinations returns those that start 0, 1, ..., skip some elements once,
// and go on without a gap. Between them they give each term of gonum's sum its
// every value, with the most rank left for its bisection, so any overflow that
// can mislead gonum misleads it on one of them. In a large space only the skips
// at the two ends of the range are tried.
func hardCombinations(z size) (all [][]int) {
	const ends = 64
	for skip := 0; skip <= z.n-z.k; skip++ {
		if skip == ends {
			skip = max(skip, z.n-z.k-ends)
		}
		for at := range max(z.k, 1) {
			c := firstCombination(make([]int, z.k))
			for i := at; i < z.k; i++ {
				c[i] += skip
			}
			all = append(all, c)
		}
	}
	return all
}

// gonumIsRight reports whether gonum ranks, and whether it unranks, all the
// hard combinations as we do.
func gonumIsRight(z size) (ranks, unranks bool) {
	s := combinadic.MustNew(z.n, z.k)
	ranks, unranks = true, true
	for _, c := range slices.Backward(hardCombinations(z)) {
		r := must(s.RankBig(c))
		if !r.IsInt64() || !ranks && !unranks {
			return false, false
		}
		ranks = ranks && combin.CombinationIndex(c, z.n, z.k) == int(r.Int64())
		if unranks {
			var got []int
			panics(func() { got = combin.IndexToCombination(nil, int(r.Int64()), z.n, z.k) })
			unranks = slices.Equal(got, c)
		}
	}
	return ranks, unranks
}

func checkGonumConditions() {
	var sizes []size
	for n := 1; n <= 120; n++ {
		for k := range n + 1 {
			sizes = append(sizes, size{k, n})
		}
	}
	for _, last := range []size{{2, 3037000500}, {3, 2642246}, {4, 86251}, {6, 3218}} { // the largest n for each k
		past := size{last.k, last.n + 1}
		claim(last.binomialFits() && !past.binomialFits(), "this size is at the edge of the first condition", last)
		sizes = append(sizes, last, past)
	}

	var firstWrong, lastRight size // among those that meet only the first condition
	for _, z := range sizes {
		ranks, unranks := gonumIsRight(z)
		count := big.NewInt(int64(combin.Binomial(z.n, z.k)))
		claim((count.Cmp(must(combinadic.BinomialBig(z.n, z.k))) == 0) == z.binomialFits(), "Binomial is right exactly under the first condition", z)
		claim(ranks == z.binomialFits(), "CombinationIndex is right exactly under the first condition", z)
		switch {
		case !z.binomialFits() || z.bisectionFits():
			claim(unranks == z.binomialFits(), "IndexToCombination needs the first condition, and is right under both", z)
		case unranks:
			lastRight = z
		case firstWrong == size{}:
			firstWrong = z
		}
	}
	claim(firstWrong == size{46, 68}, "IndexToCombination first fails at 46 of 68", firstWrong)
	claim(lastRight.n == 93, "IndexToCombination fails in every such space from n = 94 on", lastRight)
}

func checkGonumExamples() {
	z := size{16, 100}
	first := firstCombination(make([]int, z.k))
	last := mapped(first, func(e int) int { return e + z.n - z.k })
	count := must(combinadic.Binomial(z.n, z.k))
	claim(count < 1<<63 && combin.Binomial(z.n, z.k) != int(count), "Binomial overflows where the answer fits", z)
	claim(combin.CombinationIndex(last, z.n, z.k) == 192939124439967673, "gonum's rank of the last", z)
	claim(must(combinadic.Rank(z.n, z.k, last)) == 1345860629046814649, "the true rank of the last", z)
	claim(combin.CombinationIndex(first, z.n, z.k) == 0, "gonum ranks the first as 0", z)
	decoded := combin.IndexToCombination(nil, 0, z.n, z.k)
	claim(slices.Equal(decoded[:3], []int{10, 15, 19}) && decoded[z.k-1] == 96, "gonum decodes 0 as {10, 15, 19, …, 96}", z)
}

func checkGonumArguments() {
	z := size{2, 5}
	claim(panics(func() { combin.Binomial(z.k, z.n) }) && must(combinadic.Binomial(z.k, z.n)) == 0, "k > n is a panic there, and 0 here", z)

	for _, k := range []int{-1, z.n + 1} {
		yielded := slices.Collect(combinadic.Combinations(make([]int, z.n), k))
		claim(panics(func() { combin.Combinations(z.n, k) }) && len(yielded) == 0, "Combinations of a k outside 0..n panics there, and yields nothing here", z)
	}

	unsorted, outside := []int{3, 1}, []int{1, z.n}
	claim(panics(func() { combin.CombinationIndex(unsorted, z.n, z.k) }), "gonum needs sorted input", z)
	claim(must(combinadic.Rank(z.n, z.k, unsorted)) == 5, "we do not need sorted input", z)
	_, err := combinadic.Rank(z.n, z.k, outside)
	claim(err != nil && !panics(func() { combin.CombinationIndex(outside, z.n, z.k) }), "only we check the elements against n", z)

	roomy := make([]int, 0, z.k)
	claim(panics(func() { combin.IndexToCombination(roomy, 0, z.n, z.k) }), "dst needs the length k", z)
	claim(&must(combinadic.MustNew(z.n, z.k).Unrank(roomy, 0))[0] == &roomy[:1][0], "buf needs only the capacity k", z)
}

func equalLists(a, b [][]int) bool { return slices.EqualFunc(a, b, slices.Equal) }

func checkGonumLists() {
	for n := range 9 {
		for k := range n + 1 {
			z, all := size{k, n}, combin.Combinations(n, k)
			claim(equalLists(all, collect(combinadic.MustNew(n, k))), "Combinations is a Walk into one array", z)
			claim(equalLists(all, slices.Collect(combinadic.MustNew(n, k).All())), "Combinations is All", z)
			claim(equalLists(all, slices.Collect(combinadic.Combinations(firstCombination(make([]int, n)), k))), "Combinations has the same order", z)
			ours, theirs := must(combinadic.NewGenerator(n, k)), combin.NewCombinationGenerator(n, k)
			for theirs.Next() {
				claim(ours.Next() && slices.Equal(ours.Combination(), theirs.Combination(nil)), "the generators agree", z)
			}
			claim(!ours.Next(), "the generators end together", z)
		}
	}
	z := size{31, 62}
	claim(!combin.NewCombinationGenerator(z.n, z.k).Next() && must(combinadic.NewGenerator(z.n, z.k)).Next(), "gonum's generator can end at once", z)
}

func checkGonumProducts() {
	for _, dims := range [][]int{{1}, {4}, {2, 3, 1}, {5, 2, 4, 3}} {
		z := size{len(dims), slices.Max(dims)}
		p := grid(dims)
		all, g := combin.Cartesian(dims), combin.NewCartesianGenerator(dims)
		claim(must(p.Count()) == uint64(combin.Card(dims)), "Card is Count", z)
		claim(equalLists(all, slices.Collect(p.Space().All())), "Cartesian is All", z)
		for i, c := range all {
			claim(must(p.Rank(c)) == uint64(combin.IdxFor(c, dims)), "IdxFor is Rank", z)
			claim(slices.Equal(must(p.Unrank(nil, uint64(i))), combin.SubFor(nil, i, dims)), "SubFor is Unrank", z)
			claim(g.Next() && slices.Equal(g.Product(nil), c), "NewCartesianGenerator is Walk", z)
		}
	}
}

func checkGonumLargeGrids() {
	for _, dims := range [][]int{{1 << 21, 1 << 21, 1<<21 - 1}, {7 * 7 * 73 * 127 * 337, 92737 * 649657}, repeat(3, 1<<21), repeat(3, 1<<22)} {
		z, p := size{len(dims), slices.Max(dims)}, grid(dims)
		count, last := p.CountBig(), mapped(dims, func(n int) int { return n - 1 })
		claim((count.Cmp(big.NewInt(int64(combin.Card(dims)))) == 0) == count.IsInt64(), "Card is right exactly below 2^63", z)
		if count.IsInt64() {
			r := int(must(p.Rank(last)))
			claim(combin.IdxFor(last, dims) == r && slices.Equal(combin.SubFor(nil, r, dims), last), "IdxFor and SubFor are right below 2^63", z)
		}
	}
	dims, c, z := repeat(3, 1<<22), []int{1 << 20, 0, 5}, size{3, 1 << 22}
	claim(combin.Card(dims) == 0 && combin.IdxFor(c, dims) == 5, "Card is 0, and IdxFor is 5", z)
	claim(must(grid(dims).RankBig(c)).String() == "18446744073709551621", "the true rank in that grid", z)
	claim(panics(func() { combin.SubFor(nil, 5, repeat(21, 10)) }), "SubFor panics", size{21, 10})

	negative := -1
	_, smallErr := grid([]int{2, 3}).Unrank(nil, uint64(negative))
	_, largeErr := grid(dims).Unrank(nil, uint64(negative))
	claim(errors.Is(smallErr, combinadic.ErrRange) && largeErr == nil, "a negative index is ErrRange, or a rank of a large space", z)
}

// gonumPermutations is the product that has gonum's ranks of permutations.
func gonumPermutations(z size) *combinadic.Product {
	return must(combinadic.NewProduct(combinadic.MustNew(z.n, z.k), ordered(size{z.k, z.k})))
}

// toPermutation and fromPermutation are the page's two recipes. Each sets and
// returns its first argument.
func toPermutation(p, c []int) []int {
	for j := range p {
		p[j] = c[c[len(p)+j]]
	}
	return p
}

func fromPermutation(c, p []int) []int {
	sorted := c[:copy(c, p)]
	slices.Sort(sorted)
	for j, e := range p {
		c[len(p)+j] = slices.Index(sorted, e)
	}
	return c
}

func checkGonumPermutations() {
	for n := 1; n <= 70; n++ {
		for k := 1; k <= min(n, 22); k++ {
			z := size{k, n}
			perms := gonumPermutations(z)
			count := perms.CountBig()
			claim((count.Cmp(big.NewInt(int64(combin.NumPermutations(n, k)))) == 0) == count.IsInt64(), "NumPermutations is right exactly below 2^63", z)
			if n <= 6 {
				all := mapped(slices.Collect(perms.Space().All()), func(c []int) []int { return toPermutation(make([]int, k), c) })
				claim(equalLists(combin.Permutations(n, k), all), "Permutations is All", z)
				claim(equalLists(all, slices.Collect(ordered(z).All())) == (k == n || k <= 1), "NewDeal(n, ones) has the same ranks exactly if k = n or k <= 1", z)
				g := combin.NewPermutationGenerator(n, k)
				for _, p := range all {
					claim(g.Next() && slices.Equal(g.Permutation(nil), p), "NewPermutationGenerator is Walk", z)
				}
				claim(!g.Next(), "NewPermutationGenerator ends with Walk", z)
			}
			last := new(big.Int).Sub(count, big.NewInt(1))
			ranksAgree := true
			for _, r := range append(randomBigRanks(count, 8), last) {
				p := toPermutation(make([]int, k), must(perms.UnrankBig(nil, r)))
				claim(must(perms.RankBig(fromPermutation(make([]int, 2*k), p))).Cmp(r) == 0, "the two recipes undo each other", z)
				ranksAgree = ranksAgree && r.Cmp(big.NewInt(int64(combin.PermutationIndex(p, n, k)))) == 0
				if count.IsInt64() {
					claim(slices.Equal(combin.IndexToPermutation(nil, int(r.Int64()), n, k), p), "IndexToPermutation is Unrank", z)
				}
			}
			claim(ranksAgree == count.IsInt64(), "the ranks of permutations are right exactly below 2^63", z)
		}
	}
	z := size{0, 3}
	claim(equalLists(combin.Permutations(z.n, z.k), slices.Collect(ordered(z).All())), "with k = 0, NewDeal(n, ones) has the same ranks", z)
}
