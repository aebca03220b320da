package examples_test

import (
	"fmt"
	"log"
	"math"
	"math/big"

	"example.com/combinadic"
)

// This file has the recipes for ranks that are stored, or that index a table.

// In colex order a rank does not depend on n, so a table of distances
// between pairs of points can grow without moving its entries. Where you know
// the real n, pass that: math.MaxInt can take up to four times as long.
func Example_growingTable() {
	for _, pair := range [][]int{{0, 1}, {0, 2}, {1, 2}, {0, 3}, {7, 1000}} {
		index, err := combinadic.Rank(math.MaxInt, 2, pair, combinadic.Colex)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(pair, index)
	}
	// Output:
	// [0 1] 0
	// [0 2] 1
	// [1 2] 2
	// [0 3] 3
	// [7 1000] 499507
}

// In the default order, adding an item changes what a stored rank means. In
// Colex it does not.
func Example_growingList() {
	menu := []string{"ham", "egg", "kale", "corn"}
	for _, order := range []combinadic.Option{combinadic.Lex, combinadic.Colex} {
		today, err := combinadic.NewPool(menu, 2, order)
		if err != nil {
			log.Fatal(err)
		}
		stored, err := today.Rank([]string{"egg", "kale"})
		if err != nil {
			log.Fatal(err)
		}
		later, err := combinadic.NewPool(append(menu, "tofu"), 2, order)
		if err != nil {
			log.Fatal(err)
		}
		dish, _ := later.Unrank(nil, stored)
		fmt.Println(order, stored, dish)
	}
	// Output:
	// Lex 3 [ham tofu]
	// Colex 2 [egg kale]
}

// A rank needs as many bits as the last rank has. The count can have one more.
func Example_rankBits() {
	for _, s := range []*combinadic.Space{
		combinadic.MustNew(8, 1),
		combinadic.MustNew(8, 1, combinadic.OneBasedRanks),
		combinadic.MustNew(52, 5),
	} {
		_, end, _ := s.Shard(0, 1) // the count, or one more with OneBasedRanks
		last := end.Sub(end, big.NewInt(1))
		fmt.Println(s, "needs", last.BitLen(), "bits")
	}
	// Output:
	// 1 of 8 needs 3 bits
	// 1 of 8 (OneBasedRanks) needs 4 bits
	// 5 of 52 needs 22 bits
}

// A signed 64-bit column holds any uint64 rank. Flipping the top bit on the way
// in and out keeps the order of the ranks too.
func Example_signedColumn() {
	const top = 1 << 63
	s := combinadic.MustNew(67, 33)
	for _, r := range []uint64{0, 14e18} {
		stored := int64(r ^ top)
		c, err := s.Unrank(nil, uint64(stored)^top)
		if err != nil {
			log.Fatal(err)
		}
		back, _ := s.Rank(c)
		fmt.Println(stored, back)
	}
	// Output:
	// -9223372036854775808 0
	// 4776627963145224192 14000000000000000000
}
