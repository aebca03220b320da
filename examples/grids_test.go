package examples_test

import (
	"fmt"
	"log"
	"math/rand/v2"
	"slices"
	"strings"

	"example.com/combinadic"
)

// This file has the recipes for grids, words, and other products of
// single elements.

// A grid is a product of single elements, each an index into the values of
// its own axis.
func Example_grid() {
	newGrid := func(lengths ...int) *combinadic.Space {
		if len(lengths) == 0 { // NewProduct wants a part, and the zero Product stands for none
			return new(combinadic.Product).Space()
		}
		var axes []*combinadic.Space
		for _, length := range lengths {
			axes = append(axes, combinadic.MustNew(length, 1))
		}
		product, err := combinadic.NewProduct(axes...)
		if err != nil {
			log.Fatal(err)
		}
		return product.Space()
	}
	rates, depths, losses := []float64{0.1, 0.01}, []int{4, 8, 16}, []string{"l1", "l2"}
	grid := newGrid(len(rates), len(depths), len(losses))
	setting := func(c []int) string { return fmt.Sprint(rates[c[0]], "/", depths[c[1]], "/", losses[c[2]]) }
	fmt.Println(grid.CountBig(), "settings")

	sample, err := grid.Sample(2, rand.NewPCG(1, 2))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("two at random:", setting(sample[0]), setting(sample[1]))

	var all []string
	for c := range grid.Walk(make([]int, grid.Width())) {
		all = append(all, setting(c))
	}
	fmt.Println("in order:", all[:3], "up to", all[len(all)-1])
	fmt.Println("with no axes:", slices.Collect(newGrid().All()))
	// Output:
	// 12 settings
	// two at random: 0.01/8/l2 0.01/4/l2
	// in order: [0.1/4/l1 0.1/4/l2 0.1/8/l1] up to 0.01/16/l2
	// with no axes: [[]]
}

// A word of k letters, such as a k-mer, is a grid of k equal axes. Its rank is
// its place in the dictionary.
func Example_words() {
	const alphabet, word = "ACGT", "GATTACA"
	letter := combinadic.MustNew(len(alphabet), 1)
	words, err := combinadic.NewProduct(slices.Repeat([]*combinadic.Space{letter}, len(word))...)
	if err != nil {
		log.Fatal(err)
	}
	var c []int
	for _, r := range word {
		c = append(c, strings.IndexRune(alphabet, r)) // Rank refuses the -1 of any other letter
	}
	index, err := words.Rank(c)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(index, "of", words.CountBig())
	// Output: 9156 of 16384
}

// The sub-multisets of a list, of every size, are a product: each distinct item
// is taken from 0 up to as many times as it appears.
func Example_subMultisets() {
	var parts []*combinadic.Space
	for _, letter := range "ban" {
		parts = append(parts, combinadic.MustNew(strings.Count("banana", string(letter))+1, 1))
	}
	picks, err := combinadic.NewProduct(parts...)
	if err != nil {
		log.Fatal(err)
	}
	nab, err := picks.Rank([]int{1, 1, 1}) // one each of b, a and n
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(nab, "of", picks.CountBig())
	// Output: 16 of 24
}
