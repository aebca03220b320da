package combinadic_test

import (
	"errors"
	"fmt"
	"log"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"

	"example.com/combinadic"
)

// This file has the examples of the API. The recipes are in the examples
// folder, and docs/recipes.md lists them.

// A lottery ticket has a number, and the number gives the ticket back.
func Example() {
	lotto := combinadic.MustNew(49, 6, combinadic.OneBased)

	number, err := lotto.Rank([]int{44, 1, 18, 2, 39, 11})
	if err != nil {
		log.Fatal(err)
	}
	ticket, _ := lotto.Unrank(nil, number)
	fmt.Println(ticket, "is ticket", number, "of", lotto.CountBig())
	// Output: [1 2 11 18 39 44] is ticket 100005 of 13983816
}

// The rank of 1 2 4, worked out by hand as a sum of binomials, beside what the
// package says.
func Example_byHand() {
	choose := func(n, k int) uint64 {
		b, _ := combinadic.Binomial(n, k) // these are far too small to overflow
		return b
	}
	sum := func(c ...int) uint64 { return choose(c[0], 1) + choose(c[1], 2) + choose(c[2], 3) }
	count := choose(5, 3)

	fmt.Println("Colex:", sum(1, 2, 4), "of", count)
	fmt.Println(combinadic.Rank(5, 3, []int{1, 2, 4}, combinadic.Colex))

	mirror := func(e int) int { return 5 - 1 - e }
	fmt.Println("Lex, from the mirror image:", count-1-sum(mirror(4), mirror(2), mirror(1)))
	fmt.Println(combinadic.Rank(5, 3, []int{1, 2, 4}))

	fmt.Print("Back, by the largest terms that fit:")
	for k, left := 3, uint64(6); k > 0; k-- {
		x := 0
		for choose(x+1, k) <= left {
			x++
		}
		left -= choose(x, k)
		fmt.Print(" ", x)
	}
	fmt.Println()
	fmt.Println(combinadic.Unrank(5, 3, 6, combinadic.Colex))

	fmt.Println("The multiset 1 1 2:", sum(1+0, 1+1, 2+2))
	fmt.Println(combinadic.Rank(3, 3, []int{1, 1, 2}, combinadic.Colex, combinadic.Repetition))
	fmt.Println(combinadic.Rank(3, 3, []int{0, 2, 1}, combinadic.Colex, combinadic.Repetition, combinadic.AsCounts))

	fmt.Println("With limits of 2, less 0 0 0 and 1 1 1:", sum(1+0, 1+1, 2+2)-2)
	atMostTwice, err := combinadic.NewBounded([]int{2, 2, 2}, 3, combinadic.Colex)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(atMostTwice.Rank([]int{1, 1, 2}))
	// Output:
	// Colex: 6 of 10
	// 6 <nil>
	// Lex, from the mirror image: 7
	// 7 <nil>
	// Back, by the largest terms that fit: 4 2 1
	// [1 2 4] <nil>
	// The multiset 1 1 2: 6
	// 6 <nil>
	// 6 <nil>
	// With limits of 2, less 0 0 0 and 1 1 1: 4
	// 4 <nil>
}

// The best five of seven cards. The loop keeps no hand, so it need
// not allocate.
func ExampleCombinations() {
	cards, best := []int{2, 9, 4, 11, 7, 3, 10}, 0
	for hand := range combinadic.Combinations(cards, 5) {
		if total := hand[0] + hand[1] + hand[2] + hand[3] + hand[4]; total <= 30 {
			best = max(best, total)
		}
	}
	fmt.Println(best)
	fmt.Println(slices.Collect(combinadic.Combinations([]string{"a", "b", "c"}, 2)))
	// Output:
	// 30
	// [[a b] [a c] [b c]]
}

// Three dice thrown together can fall in 56 ways.
func ExampleUnrank_dice() {
	for _, r := range []uint64{0, 1, 6, 55} {
		throw, err := combinadic.Unrank(6, 3, r, combinadic.Repetition, combinadic.OneBasedElements)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(r, throw)
	}
	// Output:
	// 0 [1 1 1]
	// 1 [1 1 2]
	// 6 [1 2 2]
	// 55 [6 6 6]
}

// A simplex on five of a million points has an index past 64 bits.
func ExampleRankBig() {
	simplex := []int{999995, 999996, 999997, 999998, 999999}

	_, err := combinadic.Rank(1_000_000, 5, simplex, combinadic.Colex)
	fmt.Println(errors.Is(err, combinadic.ErrOverflow))

	index, err := combinadic.RankBig(1_000_000, 5, simplex, combinadic.Colex)
	if err != nil {
		log.Fatal(err)
	}
	back, _ := combinadic.UnrankBig(1_000_000, 5, index, combinadic.Colex)
	fmt.Println(index, back)
	// Output:
	// true
	// 8333250000291666250000199999 [999995 999996 999997 999998 999999]
}

func ExampleBinomial() {
	fmt.Println(combinadic.Binomial(67, 33))
	fmt.Println(combinadic.Binomial(68, 34))
	fmt.Println(combinadic.BinomialBig(68, 34))
	// Output:
	// 14226520737620288370 <nil>
	// 0 combinadic: uint64 overflow: C(68, 34) needs more than 64 bits; use BinomialBig
	// 28453041475240576740 <nil>
}

func ExampleSpace_Rank_error() {
	lotto := combinadic.MustNew(49, 6)
	_, err := lotto.Rank([]int{3, 11, 19, 27, 38, 49})
	fmt.Println(err)
	// Output: combinadic: invalid combination: element 49 is outside 0..48; to count from 1, add OneBasedElements
}

func ExampleSpace_All() {
	fmt.Println(slices.Collect(combinadic.MustNew(4, 2).All()))
	fmt.Println(slices.Collect(combinadic.MustNew(4, 2, combinadic.Colex).All()))
	// Output:
	// [[0 1] [0 2] [0 3] [1 2] [1 3] [2 3]]
	// [[0 1] [0 2] [1 2] [0 3] [1 3] [2 3]]
}

// With a buffer, a walk allocates nothing per step.
func ExampleSpace_Walk() {
	sides := combinadic.MustNew(20, 3, combinadic.OneBasedElements)
	for c := range sides.Walk(make([]int, sides.Width())) {
		if c[0]*c[0]+c[1]*c[1] == c[2]*c[2] && c[0]%3 != 0 {
			fmt.Println(c)
		}
	}
	// Output:
	// [5 12 13]
	// [8 15 17]
}

// A worker that has recorded the rank of its last combination resumes after it.
func ExampleSpace_Range() {
	s := combinadic.MustNew(5, 3)
	end, err := s.Count() // with OneBasedRanks, the end is one more
	if err != nil {
		log.Fatal(err)
	}
	var lastDone uint64 = 6

	rest, err := s.Range(nil, lastDone+1, end)
	if err != nil {
		log.Fatal(err)
	}
	for r, c := range rest {
		fmt.Println(r, c)
	}
	// Output:
	// 7 [1 2 4]
	// 8 [1 3 4]
	// 9 [2 3 4]
}

// Four workers each search a shard, and together find what one walk finds. The
// program in examples/search does that across machines, and survives a restart.
func ExampleSpace_Shard() {
	s := combinadic.MustNew(30, 5, combinadic.OneBasedElements)
	wanted := func(c []int) bool { return c[0]+c[1]+c[2]+c[3]+c[4] == 20 }

	found := make([][][]int, 4)
	var wg sync.WaitGroup
	for i := range found {
		lo, hi, _ := s.Shard(i, len(found))
		fmt.Println("shard", i, "is", lo, "up to", hi)
		wg.Add(1)
		go func() {
			defer wg.Done()
			shard, _ := s.RangeBig(make([]int, s.Width()), lo, hi)
			for c := range shard {
				if wanted(c) {
					found[i] = append(found[i], slices.Clone(c))
				}
			}
		}()
	}
	wg.Wait()

	var alone [][]int
	for c := range s.All() {
		if wanted(c) {
			alone = append(alone, c)
		}
	}
	fmt.Println(len(alone), slices.EqualFunc(slices.Concat(found...), alone, slices.Equal))
	// Output:
	// shard 0 is 0 up to 35626
	// shard 1 is 35626 up to 71253
	// shard 2 is 71253 up to 106879
	// shard 3 is 106879 up to 142506
	// 7 true
}

// Next steps a combination that the caller has, such as one that was stored.
func ExampleSpace_Next() {
	c := []int{1, 3}
	more, err := combinadic.MustNew(4, 2).Next(c)
	fmt.Println(c, more, err)
	// Output: [2 3] true <nil>
}

// A Generator gives one combination at a time, whenever the caller asks.
func ExampleGenerator() {
	g, err := combinadic.NewGenerator(4, 2)
	if err != nil {
		log.Fatal(err)
	}
	for g.Next() {
		fmt.Print(g.Combination())
	}
	// Output: [0 1][0 2][0 3][1 2][1 3][2 3]
}

// A seeded source gives the same draw everywhere. Pass nil for the global one.
func ExampleSpace_Random() {
	keno := combinadic.MustNew(80, 20, combinadic.OneBased)
	draw, err := keno.Random(nil, rand.NewPCG(1, 2))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(draw)
	// Output: [5 16 17 18 21 25 32 35 38 41 47 50 52 53 58 59 61 62 70 71]
}

// Three tickets, none the same as another.
func ExampleSpace_Sample() {
	lotto := combinadic.MustNew(49, 6, combinadic.OneBased)
	tickets, err := lotto.Sample(3, rand.NewPCG(1, 2))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tickets)
	// Output: [[11 12 19 30 36 38] [7 21 22 25 40 41] [11 16 23 27 44 48]]
}

// A hand kept as one bit per card indexes a table with no gaps.
func ExampleSpace_RankMask() {
	hands := combinadic.MustNew(52, 5, combinadic.Colex)
	index, err := hands.RankMask(0b1_0100_1011)
	if err != nil {
		log.Fatal(err)
	}
	next, err := hands.UnrankMask(index + 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d, then %b\n", index, next)
	// Output: 72, then 101001101
}

// A table with an entry for each mask of two bits out of four has no gaps.
func ExampleSpace_RangeMask() {
	s := combinadic.MustNew(4, 2, combinadic.Colex)
	end, err := s.Count() // with OneBasedRanks, the ranks are from 1 up to one more
	if err != nil {
		log.Fatal(err)
	}
	masks, err := s.RangeMask(0, end)
	if err != nil {
		log.Fatal(err)
	}
	table := make([]string, end)
	for r, mask := range masks {
		table[r] = fmt.Sprintf("%04b", mask)
	}
	fmt.Println(table)
	// Output: [0011 0101 0110 1001 1010 1100]
}

func ExamplePool() {
	var deck []string
	for _, suit := range "♣♦♥♠" {
		for _, value := range "23456789TJQKA" {
			deck = append(deck, string(value)+string(suit))
		}
	}
	hands, err := combinadic.NewPool(deck, 5)
	if err != nil {
		log.Fatal(err)
	}
	id, err := hands.Rank([]string{"A♠", "K♠", "Q♠", "J♠", "T♠"})
	if err != nil {
		log.Fatal(err)
	}
	hand, _ := hands.Unrank(nil, id)
	fmt.Println(id, hand)
	// Output: 2598959 [T♠ J♠ Q♠ K♠ A♠]
}

// The space of a pool has the calls that the pool lacks.
func ExamplePool_Items() {
	scoops, err := combinadic.NewPool([]string{"lemon", "mint", "plum"}, 2, combinadic.Repetition)
	if err != nil {
		log.Fatal(err)
	}
	lastTwo, err := scoops.Space().Range(nil, 4, 6)
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range lastTwo {
		cone, _ := scoops.Items(nil, c)
		fmt.Println(c, cone)
	}
	// Output:
	// [1 2] [mint plum]
	// [2 2] [plum plum]
}

// A EuroMillions ticket is five of 50 numbers and two of 12 stars.
func ExampleProduct() {
	game, err := combinadic.NewProduct(
		combinadic.MustNew(50, 5, combinadic.OneBased),
		combinadic.MustNew(12, 2, combinadic.OneBased),
	)
	if err != nil {
		log.Fatal(err)
	}
	number, err := game.Rank([]int{6, 1, 2, 3, 4, 3, 1})
	if err != nil {
		log.Fatal(err)
	}
	ticket, _ := game.Unrank(nil, number)
	fmt.Println(ticket[:5], ticket[5:], "is ticket", number, "of", game.CountBig())
	// Output: [1 2 3 4 6] [1 3] is ticket 68 of 139838160
}

// Two hundred balls in five bins are five numbers, not two hundred.
func ExampleOption_asCounts() {
	bins := combinadic.MustNew(5, 200, combinadic.Repetition, combinadic.AsCounts)
	balls, err := bins.Unrank(nil, 70_000_000)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(bins.CountBig(), balls)
	// Output: 70058751 [0 2 143 45 10]
}

// A deck has four cards of each of 13 face values.
func ExampleNewBounded() {
	hands, err := combinadic.NewBounded(slices.Repeat([]int{4}, 13), 7)
	if err != nil {
		log.Fatal(err)
	}
	first, err := hands.Unrank(nil, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(hands.CountBig(), first)
	// Output: 49205 [0 0 0 0 1 1 1]
}

// The ways to pick three letters from a word.
func ExampleNewBoundedPool() {
	letters, err := combinadic.NewBoundedPool([]rune("banana"), 3)
	if err != nil {
		log.Fatal(err)
	}
	for pick := range letters.All() {
		fmt.Print(string(pick), " ")
	}
	// Output: baa ban bnn aaa aan ann
}

// All the subsets of up to four of 100 share one index.
func ExampleNewSizeRange() {
	subsets, err := combinadic.NewSizeRange(100, 0, 4)
	if err != nil {
		log.Fatal(err)
	}
	index, err := subsets.Rank([]int{3, 14, 15})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(index, "of", subsets.CountBig())
	// Output: 20216 of 4087976
}

// Two hole cards and a flop come from the same deck.
func ExampleNewDeal() {
	deals, err := combinadic.NewDeal(52, []int{2, 3})
	if err != nil {
		log.Fatal(err)
	}
	id, err := deals.Rank([]int{51, 12, 7, 0, 30})
	if err != nil {
		log.Fatal(err)
	}
	cards, _ := deals.Unrank(nil, id)
	fmt.Println(cards[:2], cards[2:], "is deal", id, "of", deals.CountBig())
	// Output: [12 51] [0 7 30] is deal 11446694 of 25989600
}

// The power set of some strings.
func ExamplePoolOf() {
	subsets, err := combinadic.NewSizeRange(3, 0, math.MaxInt)
	if err != nil {
		log.Fatal(err)
	}
	toppings, err := combinadic.PoolOf([]string{"basil", "olive", "onion"}, subsets)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(slices.Collect(toppings.All()))
	// Output: [[] [basil] [olive] [onion] [basil olive] [basil onion] [olive onion] [basil olive onion]]
}

// The second of four workers takes its share of the Powerball tickets.
func ExampleProduct_Space() {
	game, err := combinadic.NewProduct(
		combinadic.MustNew(69, 5, combinadic.OneBased),
		combinadic.MustNew(26, 1, combinadic.OneBased),
	)
	if err != nil {
		log.Fatal(err)
	}
	lo, hi, _ := game.Space().Shard(1, 4)
	tickets, _ := game.Space().RangeBig(nil, lo, hi)
	for ticket := range tickets {
		fmt.Println(lo, "up to", hi, "starts at", ticket)
		break
	}
	// Output: 73050335 up to 146100670 starts at [4 23 36 42 65 7]
}

// The 133,784,560 hands of seven cards come in random order, with none stored.
func ExampleSpace_Shuffle() {
	hands, seen := combinadic.MustNew(52, 7), 0
	for hand := range hands.Shuffle(make([]int, hands.Width()), 1) {
		fmt.Println(hand)
		if seen++; seen == 2 {
			break
		}
	}
	// Output:
	// [4 21 24 34 39 48 51]
	// [4 18 29 30 37 41 44]
}

// The items may be of any type, even one that cannot be compared, and
// may be equal.
func ExampleWalkItems() {
	blocks := [][]byte{[]byte("ab"), []byte("ab"), []byte("c")}
	pairs, err := combinadic.WalkItems(combinadic.MustNew(len(blocks), 2), blocks, make([][]byte, 2))
	if err != nil {
		log.Fatal(err)
	}
	for pair := range pairs {
		fmt.Printf("%s\n", pair)
	}
	// Output:
	// [ab ab]
	// [ab c]
	// [ab c]
}

// Each of four workers visits its share of the poker hands in random order.
// After a restart, the last hand that a worker finished says where to resume.
func ExampleSpace_Shuffled() {
	hands := combinadic.MustNew(52, 5).Shuffled(2026)
	lo, hi, _ := hands.Shard(1, 4)
	visitTwo := func(from *big.Int) (last []int) {
		rest, _ := hands.RangeBig(nil, from, hi)
		visited := 0
		for last = range rest {
			fmt.Println(last)
			if visited++; visited == 2 {
				break
			}
		}
		return last
	}
	last := visitTwo(lo)

	done, _ := hands.RankBig(last)
	fmt.Println("resuming after", done)
	visitTwo(done.Add(done, big.NewInt(1)))
	// Output:
	// [5 8 16 24 38]
	// [0 28 34 43 45]
	// resuming after 649741
	// [12 17 26 28 36]
	// [0 1 7 25 31]
}

// A draw needs no rank, so it is quick however large the space is.
func ExampleDraw() {
	rows, err := combinadic.Draw(1_000_000_000, 20_000, rand.NewPCG(1, 2))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(rows), rows[:3])
	// Output: 20000 [88752 155782 257594]
}
