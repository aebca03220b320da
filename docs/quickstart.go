//go:build ignore

package main

import (
	"fmt"
	"log"

	"example.com/combinadic"
)

func main() {
	for pair := range combinadic.Combinations([]string{"ham", "egg", "kale"}, 2) {
		fmt.Println("pair:", pair)
	}

	lotto := combinadic.MustNew(49, 6, combinadic.OneBased)
	rank, err := lotto.Rank([]int{38, 3, 45, 11, 27, 19})
	if err != nil {
		log.Fatal(err)
	}
	ticket, _ := lotto.Unrank(nil, rank)
	fmt.Println("rank:", rank)
	fmt.Println("ticket:", ticket)

	id, _ := combinadic.RankBig(1_000_000, 5, []int{142939, 199099, 588781, 890437, 943317})
	fmt.Println("past 64 bits:", id)
}
