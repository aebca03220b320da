package examples_test

import (
	"fmt"
	"log"
	"math/big"
	"math/rand/v2"
	"slices"

	"example.com/combinadic"
)

// This file has the recipes for permutations and ordered picks.

// To pick k items in order, deal k groups of one. Picking them all gives the
// permutations. Indexing the items yourself is faster than WalkItems, which
// copies them.
func Example_permutations() {
	runners := []string{"a", "b", "c"}
	for _, k := range []int{len(runners), 2} {
		orders, err := combinadic.NewDeal(len(runners), slices.Repeat([]int{1}, k))
		if err != nil {
			log.Fatal(err)
		}
		var finishes []string
		for c := range orders.Walk(make([]int, k)) {
			finish := ""
			for _, e := range c {
				finish += runners[e]
			}
			finishes = append(finishes, finish)
		}
		fmt.Println(finishes)
	}
	// Output:
	// [abc acb bac bca cab cba]
	// [ab ac ba bc ca cb]
}

// The order of a deck of 52 is one number of up to 226 bits, which
// fits 29 bytes.
func Example_shuffledDeck() {
	decks, err := combinadic.NewDeal(52, slices.Repeat([]int{1}, 52))
	if err != nil {
		log.Fatal(err)
	}
	deck, err := decks.Random(nil, rand.NewPCG(1, 2))
	if err != nil {
		log.Fatal(err)
	}
	number, err := decks.RankBig(deck)
	if err != nil {
		log.Fatal(err)
	}
	stored := number.FillBytes(make([]byte, 29))

	back, err := decks.UnrankBig(nil, new(big.Int).SetBytes(stored))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(number)
	fmt.Println(back[:5], slices.Equal(back, deck))
	// Output:
	// 48461461511105674447521907374895032113664555764248075365260852820304
	// [31 12 20 22 23] true
}

// gonum orders permutations by their set of elements, and then by the order
// within the set. Its ranks are those of a product, whose second half says
// where in the first to look.
func Example_gonumPermutations() {
	const n, k = 5, 3
	orders, err := combinadic.NewDeal(k, slices.Repeat([]int{1}, k))
	if err != nil {
		log.Fatal(err)
	}
	permutations, err := combinadic.NewProduct(combinadic.MustNew(n, k), orders)
	if err != nil {
		log.Fatal(err)
	}

	c, err := permutations.Unrank(nil, 7)
	if err != nil {
		log.Fatal(err)
	}
	p := make([]int, k)
	for j := range p {
		p[j] = c[c[k+j]]
	}
	fmt.Println("IndexToPermutation:", p)

	c = slices.Sorted(slices.Values(p))
	for _, e := range p {
		c = append(c, slices.Index(c, e))
	}
	index, err := permutations.Rank(c)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("PermutationIndex:", index)
	fmt.Println("NumPermutations:", permutations.CountBig())
	// Output:
	// IndexToPermutation: [0 3 1]
	// PermutationIndex: 7
	// NumPermutations: 60
}
