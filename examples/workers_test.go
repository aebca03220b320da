package examples_test

import (
	"fmt"
	"log"
	"strings"
	"sync"

	"example.com/combinadic"
)

// This file has the recipes for walks that are split, resumed or repeated.

// Workers can split a walk over values of any type, even those that a
// Pool cannot take: each walks a shard of the positions, and looks up the
// values itself.
func Example_shardValues() {
	routes := [][]string{{"a", "b"}, {"b", "c"}, {"a", "b"}, {"c", "a"}} // neither comparable nor distinct
	s := combinadic.MustNew(len(routes), 2)                              // the elements must count from 0

	found := make([][]string, 3)
	var wg sync.WaitGroup
	for worker := range found {
		lo, hi, _ := s.Shard(worker, len(found))
		wg.Add(1)
		go func() {
			defer wg.Done()
			shard, _ := s.RangeBig(make([]int, s.Width()), lo, hi)
			for c := range shard {
				var chosen [][]string
				for _, e := range c {
					chosen = append(chosen, routes[e])
				}
				found[worker] = append(found[worker], fmt.Sprint(chosen))
			}
		}()
	}
	wg.Wait()
	for worker, pairs := range found {
		fmt.Println(worker, strings.Join(pairs, " "))
	}
	// Output:
	// 0 [[a b] [b c]] [[a b] [a b]]
	// 1 [[a b] [c a]] [[b c] [a b]]
	// 2 [[b c] [c a]] [[a b] [c a]]
}

// A worker saves its position in its shard, and after a restart resumes there.
// It counts its steps, because a Generator runs on past the end of a shard.
func Example_resume() {
	s := combinadic.MustNew(6, 3)
	lo, hi, err := s.Shard(1, 4)
	if err != nil {
		log.Fatal(err)
	}
	saved, end := lo.Uint64(), hi.Uint64() // the search folder does this at any size
	work := func(steps uint64) {
		g := s.Generator()
		if err := g.Seek(saved); err != nil {
			log.Fatal(err)
		}
		for range min(steps, end-saved) {
			g.Next()
			fmt.Println(g.Combination())
		}
		if saved, err = g.NextRank(); err != nil {
			log.Fatal(err)
		}
		fmt.Println("saved", saved, "with", end-saved, "left")
	}
	work(2)
	work(100)
	// Output:
	// [0 2 4]
	// [0 2 5]
	// saved 7 with 3 left
	// [0 3 4]
	// [0 3 5]
	// [0 4 5]
	// saved 10 with 0 left
}

// One generator serves many short walks, without allocating.
func Example_shortWalks() {
	var g combinadic.Generator
	for k := 1; k <= 3; k++ {
		if err := g.Reset(3, k); err != nil {
			log.Fatal(err)
		}
		for g.Next() {
			fmt.Print(g.Combination())
		}
		fmt.Println()
	}
	// Output:
	// [0][1][2]
	// [0 1][0 2][1 2]
	// [0 1 2]
}

// Nested loops do the work for a pair once, and reuse it for every third
// element. A shard can do the same. In Lex order the last element changes
// fastest, so redo that work only when a leading element has changed.
func Example_sharedPrefix() {
	words := []string{"stare", "store", "stone", "notes", "tonic", "cairn"}
	appendShared := func(shared, letters []byte, word string) []byte {
		for _, letter := range letters {
			if strings.IndexByte(word, letter) >= 0 {
				shared = append(shared, letter)
			}
		}
		return shared
	}

	s := combinadic.MustNew(len(words), 3)
	lo, hi, err := s.Shard(0, 2)
	if err != nil {
		log.Fatal(err)
	}
	shard, err := s.RangeBig(make([]int, s.Width()), lo, hi)
	if err != nil {
		log.Fatal(err)
	}
	var inPair, inTriple []byte
	first, second := -1, -1 // no pair yet, as a shard can start anywhere
	pairs, triples := 0, 0
	for c := range shard {
		if c[0] != first || c[1] != second {
			first, second = c[0], c[1]
			inPair = appendShared(inPair[:0], []byte(words[first]), words[second])
			pairs++
		}
		inTriple = appendShared(inTriple[:0], inPair, words[c[2]])
		triples++
		if len(inTriple) >= 3 {
			fmt.Println(c, "share", string(inTriple))
		}
	}
	fmt.Println(triples, "triples took the work of", pairs, "pairs")
	// Output:
	// [0 1 2] share ste
	// [0 1 3] share ste
	// [0 2 3] share ste
	// 10 triples took the work of 4 pairs
}
