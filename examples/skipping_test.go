package examples_test

import (
	"fmt"
	"log"
	"math/big"

	"example.com/combinadic"
)

// This file has the recipes for walks that skip, or go backwards.

// A search can skip every combination with a hopeless prefix: it moves to the
// last that has the prefix, and steps from there. That needs a list of elements
// in forward lexicographic order, so Colex, Reverse and AsCounts will not do.
func Example_pruning() {
	const k, budget = 5, 16
	for _, option := range []combinadic.Option{combinadic.Lex, combinadic.OneBased, combinadic.Repetition} {
		s := combinadic.MustNew(40, k, option)
		lo, hi, _ := s.Shard(0, 1) // all the ranks, wherever they start
		c, err := s.UnrankBig(nil, lo)
		if err != nil {
			log.Fatal(err) // the space is empty
		}
		last, _ := s.UnrankBig(nil, hi.Sub(hi, big.NewInt(1)))

		found, visited := 0, 0
		for more := true; more; visited++ {
			cost, i := 0, 0
			for ; i < k && cost+c[i]*(k-i) <= budget; i++ { // no later element is smaller
				cost += c[i]
			}
			if i == k {
				found++
			}
			copy(c[i:], last[i:]) // c[i] is too large after c[:i], and so is any larger one
			if more, err = s.Next(c); err != nil {
				log.Fatal(err)
			}
		}
		fmt.Printf("%v: found %d, visited %d of %d\n", option, found, visited, s.CountBig())
	}
	// Output:
	// Lex: found 29, visited 64 of 658008
	// OneBasedElements|OneBasedRanks: found 2, visited 14 of 658008
	// Repetition: found 509, visited 657 of 1086008
}

// To visit every j-th combination, unrank each one. Only for a j below about 16
// is it faster to step past the others.
func Example_everyJth() {
	const j = 4_000_000
	lotto := combinadic.MustNew(49, 6)
	count, err := lotto.Count()
	if err != nil {
		log.Fatal(err)
	}
	buf := make([]int, lotto.Width())
	for r := uint64(0); r < count; r += j {
		c, _ := lotto.Unrank(buf, r)
		fmt.Println(r, c)
	}
	// Output:
	// 0 [0 1 2 3 4 5]
	// 4000000 [2 9 15 35 40 43]
	// 8000000 [6 8 10 14 27 36]
	// 12000000 [12 25 32 33 34 40]
}

// To step backwards, step forwards in the reverse order.
func Example_backwards() {
	backwards := combinadic.MustNew(4, 2, combinadic.Reverse)
	c := []int{1, 2}
	more, err := backwards.Next(c)
	fmt.Println(c, more, err)
	// Output: [0 3] true <nil>
}
