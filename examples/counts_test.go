package examples_test

import (
	"fmt"
	"log"
	"slices"

	"example.com/combinadic"
)

// This file has the recipes for counts in bins, and exponents.

// For a total of at most k, add a spare bin that takes what the others leave.
func Example_atMost() {
	limits, k := []int{1, 2}, 2
	spareLast, err := combinadic.NewBounded(append(slices.Clone(limits), k), k, combinadic.AsCounts, combinadic.Reverse)
	if err != nil {
		log.Fatal(err)
	}
	for counts := range spareLast.All() {
		fmt.Print(counts[:len(limits)])
	}
	fmt.Println(" in dictionary order")

	spareFirst, err := combinadic.NewBounded(append([]int{k}, limits...), k, combinadic.AsCounts)
	if err != nil {
		log.Fatal(err)
	}
	for counts := range spareFirst.All() {
		fmt.Print(counts[1:])
	}
	fmt.Println(" with the smaller totals first")
	// Output:
	// [0 0][0 1][0 2][1 0][1 1] in dictionary order
	// [0 0][1 0][0 1][1 1][0 2] with the smaller totals first
}

// To give each bin a minimum too, set the minimums aside and number the rest.
func Example_minimums() {
	least, most, total := []int{2, 0, 5}, []int{4, 3, 9}, 10
	room := make([]int, len(least))
	for i := range room {
		room[i] = most[i] - least[i]
		total -= least[i]
	}
	splits, err := combinadic.NewBounded(room, total, combinadic.AsCounts)
	if err != nil {
		log.Fatal(err)
	}
	split, err := splits.Unrank(nil, 4)
	if err != nil {
		log.Fatal(err)
	}
	for i := range split {
		split[i] += least[i]
	}
	fmt.Println(splits.CountBig(), split)
	// Output: 9 [3 0 7]
}

// Graded lexicographic order puts monomials by degree, and then in the
// dictionary order of their exponents. The exponents are the counts of a size
// range in Colex, read backwards.
func Example_gradedLex() {
	const variables, maxDegree = 3, 9
	monomials, err := combinadic.NewSizeRange(variables, 0, maxDegree, combinadic.Repetition, combinadic.AsCounts, combinadic.Colex)
	if err != nil {
		log.Fatal(err)
	}
	for r := range uint64(10) {
		exponents, _ := monomials.Unrank(nil, r)
		slices.Reverse(exponents)
		fmt.Print(exponents)
	}
	fmt.Println()

	exponents := []int{1, 1, 0} // xy
	slices.Reverse(exponents)
	fmt.Println(monomials.Rank(exponents))
	// Output:
	// [0 0 0][0 0 1][0 1 0][1 0 0][0 0 2][0 1 1][0 2 0][1 0 1][1 1 0][2 0 0]
	// 8 <nil>
}
