package main

import (
	"slices"

	"example.com/combinadic"
)

// An inputs is random ranks of a space whose count fits a uint64, with their combinations.
//
// Each side of a race on them is one function of the index of an input, which calls the code
// that is timed directly. Where a peer has several methods, the fastest at that size races.
type inputs struct {
	size         string
	ranks        []uint64
	combinations [][]int
	buf          []int

	// These are Space.Rank, and Space.Unrank with a buf.
	rank   func(i int) uint64
	unrank func(i int) []int
}

func newInputs(s *combinadic.Space, size string) *inputs {
	ranks, buf := randomRanks(must(s.Count())), make([]int, s.Width())
	combinations := mapped(ranks, func(r uint64) []int { return must(s.Unrank(nil, r)) })
	return &inputs{
		size: size, ranks: ranks, combinations: combinations, buf: buf,
		rank:   func(i int) uint64 { return must(s.Rank(combinations[i])) },
		unrank: func(i int) []int { return must(s.Unrank(buf, ranks[i])) },
	}
}

func (in *inputs) raceRank(r *row, ours func(i int) uint64, peers ...func(i int) uint64) {
	jobOf := func(rank func(int) uint64) job {
		for i, want := range in.ranks {
			agree(rank(i) == want, r.work, in.size)
		}
		return overAnswers(len(in.ranks), rank)
	}
	r.race(in.size, jobOf(ours), fastest(mapped(peers, jobOf)...))
}

func (in *inputs) raceUnrank(r *row, ours func(i int) []int, peers ...func(i int) []int) {
	jobOf := func(unrank func(int) []int) job {
		for i, want := range in.combinations {
			agree(slices.Equal(unrank(i), want), r.work, in.size)
		}
		return overAnswers(len(in.ranks), unrank)
	}
	r.race(in.size, jobOf(ours), fastest(mapped(peers, jobOf)...))
}
