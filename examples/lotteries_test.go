package examples_test

import (
	"errors"
	"fmt"
	"log"

	"example.com/combinadic"
)

// This file has the recipes for lottery tickets and their IDs.

// A game with one drum is a space, and a game with two is a product. OneBased
// counts both the numbers and the IDs from 1. A ticket's numbers may be in any
// order, as long as the Powerball comes last.
func Example_lotteries() {
	powerball, err := combinadic.NewProduct(
		combinadic.MustNew(69, 5, combinadic.OneBased),
		combinadic.MustNew(26, 1, combinadic.OneBased),
	)
	if err != nil {
		log.Fatal(err)
	}
	for _, game := range []struct {
		name    string
		tickets *combinadic.Space
		ticket  []int
	}{
		{"6 of 49", combinadic.MustNew(49, 6, combinadic.OneBased), []int{38, 3, 45, 11, 27, 19}},
		{"Powerball", powerball.Space(), []int{61, 7, 23, 69, 32, 7}},
		{"Keno, 10 spots", combinadic.MustNew(80, 10, combinadic.OneBased), []int{80, 4, 15, 16, 23, 42, 8, 57, 64, 71}},
	} {
		id, err := game.tickets.Rank(game.ticket)
		if err != nil {
			log.Fatal(err)
		}
		ticket, err := game.tickets.Unrank(nil, id)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(game.name+":", ticket, "is ticket", id, "of", game.tickets.CountBig())
	}
	// Output:
	// 6 of 49: [3 11 19 27 38 45] is ticket 4086051 of 13983816
	// Powerball: [7 23 32 61 69 7] is ticket 119509709 of 292201338
	// Keno, 10 spots: [4 8 15 16 23 42 57 64 71 80] is ticket 601146979073 of 1646492110120
}

// A bad ticket is an ErrCombination, and a bad ID an ErrRange. Each message
// names the value that is wrong.
func Example_badTicket() {
	lotto := combinadic.MustNew(49, 6, combinadic.OneBased)
	report := func(err error) {
		switch {
		case errors.Is(err, combinadic.ErrCombination):
			fmt.Println("not a ticket:", err)
		case errors.Is(err, combinadic.ErrRange):
			fmt.Println("not an ID:", err)
		case err != nil:
			log.Fatal(err)
		}
	}
	_, err := lotto.Rank([]int{3, 11, 19, 27, 38, 50})
	report(err)
	_, err = lotto.Unrank(nil, 0)
	report(err)
	// Output:
	// not a ticket: combinadic: invalid combination: element 50 is outside 1..49
	// not an ID: combinadic: out of range: rank 0 is outside 1..13983816
}
