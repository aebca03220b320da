package main

import (
	"math/big"
	"slices"

	"example.com/combinadic"
)

// A pairs is random ranks of a space, with their combinations.
//
// Each side of a race on them is one function of the index of an input, which
// calls the code that is timed directly. Where a peer has several methods, the
// fastest at that size races.
type pairs[R uint64 | *big.Int] struct {
	name         string // of the size
	ranks        []R
	combinations [][]int
	buf          []int
	equal        func(a, b R) bool

	// These are the calls of the Space. Its unrank has a buf.
	rank   func(i int) R
	unrank func(i int) []int
	suffix string // of their names
}

// An inputs is the pairs of a space whose count fits a uint64.
type inputs = pairs[uint64]

func newInputs(s *combinadic.Space, name string) *inputs {
	ranks, buf := randomRanks(must(s.Count())), make([]int, s.Width())
	combinations := mapped(ranks, func(r uint64) []int { return must(s.Unrank(nil, r)) })
	return &inputs{
		name: name, ranks: ranks, combinations: combinations, buf: buf,
		equal:  func(a, b uint64) bool { return a == b },
		rank:   func(i int) uint64 { return must(s.Rank(combinations[i])) },
		unrank: func(i int) []int { return must(s.Unrank(buf, ranks[i])) },
	}
}

// A longInputs is the pairs of any space, for RankBig and UnrankBig.
type longInputs struct {
	pairs[*big.Int]
	words int // in the count
}

// newLongInputs makes fewer inputs the longer they are, so that they stay
// in the cache.
func newLongInputs(s *combinadic.Space, name string) *longInputs {
	return someLongInputs(s, name, min(manyInputs()/4, 1<<17/s.Width()))
}

func someLongInputs(s *combinadic.Space, name string, n int) *longInputs {
	ranks, buf := randomBigRanks(s.CountBig(), n), make([]int, s.Width())
	combinations := mapped(ranks, func(r *big.Int) []int { return must(s.UnrankBig(nil, r)) })
	return &longInputs{words: len(s.CountBig().Bits()), pairs: pairs[*big.Int]{
		name: name, ranks: ranks, combinations: combinations, buf: buf,
		equal:  func(a, b *big.Int) bool { return a.Cmp(b) == 0 },
		rank:   func(i int) *big.Int { return must(s.RankBig(combinations[i])) },
		unrank: func(i int) []int { return must(s.UnrankBig(buf, ranks[i])) },
		suffix: "Big",
	}}
}

// newRank returns a zero with room for any rank, so that a peer's sum
// never grows.
func (in *longInputs) newRank() *big.Int {
	return new(big.Int).SetBits(make([]big.Word, 0, in.words+1))
}

// rankJob checks the answers of one side, and returns its job.
func (in *pairs[R]) rankJob(r *row, rank func(i int) R) job {
	for i, want := range in.ranks {
		agree(in.equal(rank(i), want), r.work, in.name)
	}
	return overAnswers(len(in.ranks), rank)
}

func (in *pairs[R]) unrankJob(r *row, unrank func(i int) []int) job {
	for i, want := range in.combinations {
		agree(slices.Equal(unrank(i), want), r.work, in.name)
	}
	return overAnswers(len(in.ranks), unrank)
}

func (in *pairs[R]) raceRank(r *row, ours func(i int) R, peers ...func(i int) R) {
	jobOf := func(rank func(int) R) job { return in.rankJob(r, rank) }
	r.race(in.name, jobOf(ours), fastest(mapped(peers, jobOf)...))
}

func (in *pairs[R]) raceUnrank(r *row, ours func(i int) []int, peers ...func(i int) []int) {
	jobOf := func(unrank func(int) []int) job { return in.unrankJob(r, unrank) }
	r.race(in.name, jobOf(ours), fastest(mapped(peers, jobOf)...))
}

// rows returns the rows for ranking and for unranking in a kind of space.
func (in *pairs[R]) rows(t *table, kind, peer string) (ranks, unranks *row) {
	return t.row("`Space.Rank"+in.suffix+"`, "+kind, peer), t.row("`Space.Unrank"+in.suffix+"`, "+kind, peer)
}

// raceKind adds a size to both rows of a kind of space.
func (in *pairs[R]) raceKind(t *table, kind, peer string, rank func(i int) R, unrank ...func(i int) []int) {
	ranks, unranks := in.rows(t, kind, peer)
	in.raceRank(ranks, in.rank, rank)
	in.raceUnrank(unranks, in.unrank, unrank...)
}

// raceAnswers races two sides that must give the same answer for each
// of n inputs.
func (r *row) raceAnswers(size string, n int, ours func(i int) uint64, peers ...func(i int) uint64) {
	jobOf := func(peer func(int) uint64) job {
		for i := range n {
			agree(peer(i) == ours(i), r.work, size)
		}
		return overAnswers(n, peer)
	}
	r.race(size, overAnswers(n, ours), fastest(mapped(peers, jobOf)...))
}
