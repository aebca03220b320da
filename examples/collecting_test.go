package examples_test

import (
	"fmt"
	"log"
	"slices"

	"example.com/combinadic"
)

// This file has the recipe for keeping a whole space in memory.

// To collect every combination, as gonum's Combinations(n, k) does, walk into
// one flat array. slices.Collect(s.All()) is shorter to write, but allocates
// each combination apart and grows its list as it goes.
func Example_collect() {
	s := combinadic.MustNew(4, 2)
	count, err := s.Count()
	if err != nil || count > 10_000_000 { // choose a bound that your memory allows
		log.Fatal(s, " is too large to collect")
	}
	all := make([][]int, 0, count)
	flat := make([]int, 0, int(count)*s.Width())
	for c := range s.Walk(make([]int, s.Width())) {
		start := len(flat)
		flat = append(flat, c...)
		all = append(all, slices.Clip(flat[start:])) // so that an append to it spares its neighbour
	}
	fmt.Println(all)
	// Output: [[0 1] [0 2] [0 3] [1 2] [1 3] [2 3]]
}
