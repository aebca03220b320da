package main

import "example.com/combinadic"

// raceAhead has the jobs that are here because a peer does them faster.
func raceAhead(t *table) {
	for _, z := range []size{{6, 49}, {100, 1000}} {
		const steps = 100_000
		s := combinadic.MustNew(z.n, z.k)
		t.row("`Space.Next`", "a successor that checks nothing").raceLoops(z.String(), steps,
			func() uint64 { return stepChecked(s, steps) }, func() uint64 { return stepUnchecked(z, steps) })
	}
	for _, z := range []size{{2, 4}, {5, 7}} {
		raceMasks(t.row("a step of a short `RangeMask`", "Gosper's step"), z, combinadic.Colex)
	}

	few := size{5, 7}
	words := newWords(few.n)
	t.row("a step of `Combinations` whose slice escapes", "an index loop").raceLoops(few.String(), few.steps(),
		func() uint64 { return combineFor(weighWords, words, few.k) }, func() uint64 { return pickWords(words, few.k) })

	triples, buf := size{3, 400}, make([]int, 3)
	s := combinadic.MustNew(triples.n, triples.k)
	t.row("a step of `Space.Walk`", "nested loops").raceLoops(triples.String(), triples.steps(),
		func() uint64 { return walk(s, buf) }, func() uint64 { return nestThree(triples.n) })
}

//go:noinline
func stepChecked(s *combinadic.Space, steps int) (sum uint64) {
	c := firstCombination(make([]int, s.K()))
	for range steps {
		must(s.Next(c))
		sum += weigh(c)
	}
	return sum
}

//go:noinline
func stepUnchecked(z size, steps int) (sum uint64) {
	c := firstCombination(make([]int, z.k))
	for range steps {
		nextCombination(c, z.n)
		sum += weigh(c)
	}
	return sum
}

// combineFor passes each slice to a func value, through which it escapes.
//
//go:noinline
func combineFor(use func([]string) uint64, words []string, k int) (sum uint64) {
	for chosen := range combinadic.Combinations(words, k) {
		sum += use(chosen)
	}
	return sum
}

//go:noinline
func nestThree(n int) (sum uint64) {
	for a := range n {
		for b := a + 1; b < n; b++ {
			for c := b + 1; c < n; c++ {
				sum += weigh([]int{a, b, c})
			}
		}
	}
	return sum
}
