package examples_test

import (
	"fmt"
	"log"

	"example.com/combinadic"
)

// This file has the recipes for splitting a list into groups, and counting
// the ways.

// To get the chosen items together with the rest, deal the rest as a second
// group. The first groups come in the order of New(n, k), and have the same
// ranks. A step takes up to nine times as long as in that space, so if you need
// the rest only now and then, walk New(n, k) and work the rest out when you do.
func Example_theRest() {
	players, k := []string{"N", "E", "S", "W"}, 1
	splits, err := combinadic.NewDeal(len(players), []int{k, len(players) - k})
	if err != nil {
		log.Fatal(err)
	}
	teams, err := combinadic.WalkItems(splits, players, nil)
	if err != nil {
		log.Fatal(err)
	}
	for all := range teams {
		fmt.Println(all[:k], all[k:])
	}
	// Output:
	// [N] [E S W]
	// [E] [N S W]
	// [S] [N E W]
	// [W] [N E S]
}

// To get each distinct arrangement of a word once, deal its positions to
// its letters. Beware that this is not dictionary order: here "epel" comes
// before "elpe".
func Example_anagrams() {
	letters, copies := []rune("elp"), []int{2, 1, 1} // peel
	positions, err := combinadic.NewDeal(4, copies)
	if err != nil {
		log.Fatal(err)
	}
	for c := range positions.All() {
		word := make([]rune, len(c))
		for i, letter := range letters {
			for _, position := range c[:copies[i]] {
				word[position] = letter
			}
			c = c[copies[i]:]
		}
		fmt.Print(string(word), " ")
	}
	// Output: eelp eepl elep epel elpe eple leep peel lepe pele lpee plee
}

// A multinomial coefficient is the count of a deal. The letters of MISSISSIPPI
// can be arranged in as many ways as its 11 positions can be dealt to
// M, I, S and P.
func Example_multinomial() {
	positions, err := combinadic.NewDeal(11, []int{1, 4, 4, 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(positions.CountBig())
	// Output: 34650
}

// A multiset counts once here, but dice can fall that way in several orders.
// Their number is a multinomial coefficient.
func Example_diceThrows() {
	const faces, dice = 3, 2
	for counts := range combinadic.MustNew(faces, dice, combinadic.Repetition, combinadic.AsCounts).All() {
		throws, err := combinadic.NewDeal(dice, counts)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(counts, throws.CountBig())
	}
	// Output:
	// [2 0 0] 1
	// [1 1 0] 2
	// [1 0 1] 2
	// [0 2 0] 1
	// [0 1 1] 2
	// [0 0 2] 1
}
