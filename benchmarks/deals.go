package main

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"example.com/combinadic"
)

func raceDeals(t *table) {
	raceDeal(t, "2+3+1+1 of 52", 52, []int{2, 3, 1, 1})
	raceDeal(t, "2+2+5 of 52", 52, []int{2, 2, 5})
	raceDeal(t, "3 × 5 of 16", 16, repeat(3, 5))
	raceHands(t, "4 × 13 of 52", 52, 4, 13)
	raceHands(t, "10 × 5 of 52", 52, 10, 5)
	for _, z := range []size{{4, 4}, {8, 8}, {12, 12}, {20, 20}, {5, 52}, {8, 128}, {3, 1e6}} {
		racePicks(t, z)
	}
	for _, n := range []int{21, 52, 100, 1000} {
		raceLongPermutations(t, n)
	}
}

// raceDeal has the deals from a deck of at most 64, in colex order.
func raceDeal(t *table, name string, n int, sizes []int) {
	in, peer := newInputs(must(combinadic.NewDeal(n, sizes, combinadic.Colex)), name), newPascal(size{slices.Max(sizes), n})
	rank := func(i int) (r uint64) {
		c, dealt, left := in.combinations[i], uint64(0), n
		for _, k := range sizes {
			r *= peer[k][left]
			earlier := dealt
			for j, e := range c[:k] {
				bit := uint64(1) << (e & 63)
				r += peer[j+1][e-bits.OnesCount64(earlier&(bit-1))]
				dealt |= bit
			}
			c, left = c[k:], left-k
		}
		return r
	}
	// An unrank takes the groups from the last, and moves the later elements up
	// past each one.
	unrank := func(bisects bool) func(i int) []int {
		return func(i int) []int {
			c, r, end := in.buf, in.ranks[i], len(in.buf)
			for g := len(sizes) - 1; g >= 0; g-- {
				k := sizes[g]
				group, later, left := c[end-k:end], c[end:], n-(end-k)
				count := peer[k][left]
				if bisects {
					peer.unrankByBisection(group, left, r%count)
				} else {
					peer.unrankByScan(group, left, r%count)
				}
				for _, taken := range group {
					for j, e := range later {
						later[j] = e - (taken-e-1)>>63 // 1 more if e >= taken, without a branch
					}
				}
				r, end = r/count, end-k
			}
			return c
		}
	}
	in.raceKind(t, "a deal", "a table", rank, unrank(false), unrank(true))
}

// raceHands has hands of one size from a deck of at most 64, in colex order,
// past 64 bits.
func raceHands(t *table, name string, n, hands, k int) {
	in, peer := newLongInputs(must(combinadic.NewDeal(n, repeat(hands, k), combinadic.Colex)), name), newPascal(size{k, n})
	var radices []int
	for left := n; left > k && len(radices) < hands; left -= k { // a hand that takes the rest has no digit
		radices = append(radices, int(peer[k][left]))
	}
	number, digits := newMixedRadix(radices), make([]int, len(radices))
	rank := func(i int) *big.Int {
		var dealt uint64
		for hand := range digits {
			earlier, digit := dealt, uint64(0)
			for j, e := range in.combinations[i][hand*k:][:k] {
				bit := uint64(1) << (e & 63)
				digit += peer[j+1][e-bits.OnesCount64(earlier&(bit-1))]
				dealt |= bit
			}
			digits[hand] = int(digit)
		}
		return number.join(digits)
	}
	// One scan of the table for each hand also sorts the free cards into those
	// it takes and those it leaves.
	unrank := func(i int) []int {
		var decks [2][64]int
		free, rest := firstCombination(decks[0][:n]), decks[1][:n]
		for hand, digit := range number.split(digits, in.ranks[i]) {
			r, j := uint64(digit), k
			for x := len(free) - 1; x >= 0; x-- {
				if j > 0 && peer[j][x] <= r {
					r -= peer[j][x]
					j--
					in.buf[hand*k+j] = free[x]
				} else {
					rest[x-j] = free[x]
				}
			}
			free, rest = rest[:len(free)-k], free
		}
		copy(in.buf[len(digits)*k:], free)
		return in.buf
	}
	in.raceKind(t, "a deal", "a table, and Horner's rule", rank, unrank)
}

func ordered(z size) *combinadic.Space { return must(combinadic.NewDeal(z.n, repeat(z.k, 1))) }

// racePicks has k ordered picks of n, within 64 bits.
func racePicks(t *table, z size) {
	in := newInputs(ordered(z), z.String())
	ranks, unranks := in.rows(t, "ordered picks", "the Lehmer code")
	rankers := []func(i int) uint64{func(i int) uint64 { return lehmerByPairs(in.combinations[i], z.n) }}
	unrankers := []func(i int) []int{func(i int) []int { return picksByPairs(splitLehmer(in.buf, z.n, in.ranks[i])) }}
	if z.n <= 64 {
		free := make([]uint16, z.n)
		rankers = append(rankers, func(i int) uint64 { return lehmerByPopcount(in.combinations[i], z.n) })
		unrankers = append(unrankers, func(i int) []int { return picksByList(splitLehmer(in.buf, z.n, in.ranks[i]), free) })
	}
	in.raceRank(ranks, in.rank, rankers...)
	in.raceUnrank(unranks, in.unrank, unrankers...)
}

func lehmerByPairs(p []int, n int) (r uint64) {
	for i, e := range p {
		digit := e
		for _, earlier := range p[:i] {
			digit += (earlier - e) >> 63 // 1 less if earlier < e, without a branch
		}
		r = r*uint64(n-i) + uint64(digit)
	}
	return r
}

func lehmerByPopcount(p []int, n int) (r uint64) {
	var used uint64
	for i, e := range p {
		bit := uint64(1) << (e & 63)
		r = r*uint64(n-i) + uint64(e-bits.OnesCount64(used&(bit-1)))
		used |= bit
	}
	return r
}

// splitLehmer sets the digits of the rank of some picks out of n.
func splitLehmer(digits []int, n int, r uint64) []int {
	for i := len(digits) - 1; i >= 0; i-- {
		radix := uint64(n - i)
		digits[i], r = int(r%radix), r/radix
	}
	return digits
}

// picksByPairs turns a Lehmer code into its picks.
func picksByPairs(p []int) []int {
	for i := len(p) - 2; i >= 0; i-- {
		taken, later := p[i], p[i+1:]
		for j, e := range later {
			later[j] = e - (taken-e-1)>>63
		}
	}
	return p
}

// picksByList is picksByPairs by deleting from a list, which has an entry for
// each element.
func picksByList(p []int, free []uint16) []int {
	for i := range free {
		free[i] = uint16(i)
	}
	for i, at := range p {
		p[i] = int(free[at])
		copy(free[at:], free[at+1:len(free)-i])
	}
	return p
}

func raceLongPermutations(t *table, n int) {
	in := newLongInputs(ordered(size{n, n}), fmt.Sprint("all of ", n))
	radices := mapped(firstCombination(make([]int, n)), func(i int) int { return n - i })
	number, used, free := newMixedRadix(radices), make([]uint64, n/64+1), make([]uint16, n)
	rank := func(i int) *big.Int {
		clear(used)
		for j, e := range in.combinations[i] {
			at, bit := uint(e)/64, uint64(1)<<(e&63)
			digit := e - bits.OnesCount64(used[at]&(bit-1))
			for _, word := range used[:at] {
				digit -= bits.OnesCount64(word)
			}
			in.buf[j] = digit
			used[at] |= bit
		}
		return number.join(in.buf)
	}
	unrank := func(i int) []int { return picksByList(number.split(in.buf, in.ranks[i]), free) }
	in.raceKind(t, "a permutation", "the Lehmer code, and Horner's rule", rank, unrank)
}
