package main

import (
	"math/big"
	"math/bits"
	"slices"

	"example.com/combinadic"
)

// A feistel is the shuffle that people write: a Feistel network of four rounds
// on two halves of some bits, repeated until the result is below the count. Its
// order differs from ours, which takes ten rounds.
type feistel struct {
	bits                int    // in a half
	countHigh, countLow uint64 // the halves of the count
}

const feistelRounds = 4

// newFeistel takes a count below 2^126.
func newFeistel(count *big.Int) *feistel {
	f := &feistel{bits: (count.BitLen() + 1) / 2}
	f.countHigh, f.countLow = f.halves(count)
	return f
}

func (f *feistel) mask() uint64 { return 1<<(f.bits&63) - 1 }

func (f *feistel) mix(half uint64, round int) uint64 {
	hi, lo := bits.Mul64(half+uint64(round+1)*0x9e3779b97f4a7c15, 0xbf58476d1ce4e5b9)
	return (hi ^ lo) & f.mask()
}

func (f *feistel) isRank(high, low uint64) bool {
	return high < f.countHigh || high == f.countHigh && low < f.countLow
}

func (f *feistel) forward(high, low uint64) (uint64, uint64) {
	for {
		for round := range feistelRounds {
			high, low = low, high^f.mix(low, round)
		}
		if f.isRank(high, low) {
			return high, low
		}
	}
}

func (f *feistel) backward(high, low uint64) (uint64, uint64) {
	for {
		for round := feistelRounds - 1; round >= 0; round-- {
			high, low = low^f.mix(high, round), high
		}
		if f.isRank(high, low) {
			return high, low
		}
	}
}

func (f *feistel) word(high, low uint64) uint64 { return high<<(f.bits&63) | low }

func (f *feistel) halves(r *big.Int) (high, low uint64) {
	var words [2]big.Word
	copy(words[:], r.Bits())
	return uint64(words[1])<<(64-f.bits) | uint64(words[0])>>f.bits, uint64(words[0]) & f.mask()
}

// set sets z to the number that has the halves.
func (f *feistel) set(z *big.Int, high, low uint64) *big.Int {
	return z.SetBits(append(z.Bits()[:0], big.Word(f.word(high, low)), big.Word(high>>(64-f.bits))))
}

// raceOwnOrder races a peer that has an order of its own, so each side must
// only undo itself.
func (in *pairs[R]) raceOwnOrder(t *table, rank func(c []int) R, unrank func(r R) []int) {
	theirs := *in
	theirs.combinations = mapped(in.ranks, func(r R) []int { return slices.Clone(unrank(r)) })
	ranks, unranks := in.rows(t, "shuffled", "four Feistel rounds, and our plain call")
	ranks.race(in.name, in.rankJob(ranks, in.rank), theirs.rankJob(ranks, func(i int) R { return rank(theirs.combinations[i]) }))
	unranks.race(in.name, in.unrankJob(unranks, in.unrank), theirs.unrankJob(unranks, func(i int) []int { return unrank(in.ranks[i]) }))
}

func raceShuffled(t *table, z size) {
	s := combinadic.MustNew(z.n, z.k)
	in, f := newInputs(s.Shuffled(1), z.String()), newFeistel(s.CountBig())
	in.raceOwnOrder(t,
		func(c []int) uint64 {
			r := must(s.Rank(c))
			return f.word(f.backward(r>>f.bits, r&f.mask()))
		},
		func(r uint64) []int { return must(s.Unrank(in.buf, f.word(f.forward(r>>f.bits, r&f.mask())))) })
}

func raceLongShuffled(t *table, z size) {
	s := combinadic.MustNew(z.n, z.k)
	in, f := newLongInputs(s.Shuffled(1), z.String()), newFeistel(s.CountBig())
	var plainRank big.Int
	in.raceOwnOrder(t,
		func(c []int) *big.Int {
			r := must(s.RankBig(c))
			high, low := f.backward(f.halves(r))
			return f.set(r, high, low)
		},
		func(r *big.Int) []int {
			high, low := f.forward(f.halves(r))
			return must(s.UnrankBig(in.buf, f.set(&plainRank, high, low)))
		})
}
