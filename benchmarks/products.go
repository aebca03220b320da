package main

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"example.com/combinadic"
)

func raceProducts(t *table) {
	raceDrums(t, "Powerball", size{5, 69}, size{1, 26})
	raceDrums(t, "EuroMillions", size{5, 50}, size{2, 12})
	for _, tickets := range []int{5, 100} {
		raceTickets(t, tickets, size{6, 49})
	}
	for _, z := range []size{{30, 6}, {24, 2048}, {1000, 26}} {
		axes := repeat(z.k, z.n)
		in, number := newLongInputs(grid(axes).Space(), fmt.Sprintf("%d axes of %d", z.k, z.n)), newMixedRadix(axes)
		in.raceKind(t, "a grid", "Horner's rule",
			func(i int) *big.Int { return number.join(in.combinations[i]) },
			func(i int) []int { return number.split(in.buf, in.ranks[i]) })
	}
}

// grid returns the product of single elements, out of the length of each axis.
func grid(axes []int) *combinadic.Product {
	return must(combinadic.NewProduct(mapped(axes, func(n int) *combinadic.Space { return combinadic.MustNew(n, 1) })...))
}

func productOf(order combinadic.Option, parts ...size) *combinadic.Space {
	spaces := mapped(parts, func(z size) *combinadic.Space { return combinadic.MustNew(z.n, z.k, order) })
	return must(combinadic.NewProduct(spaces...)).Space()
}

// raceDrums has a lottery with two drums.
func raceDrums(t *table, name string, balls, bonus size) {
	in, peer := newInputs(productOf(combinadic.Colex, balls, bonus), name), newPascal(balls)
	radix := peer[bonus.k][bonus.n]
	in.raceKind(t, "two drums", "a table",
		func(i int) uint64 {
			return peer.rank(in.combinations[i][:balls.k])*radix + peer.rank(in.combinations[i][balls.k:])
		},
		func(i int) []int {
			peer.unrankByScan(in.buf[:balls.k], balls.n, in.ranks[i]/radix)
			peer.unrankByScan(in.buf[balls.k:], bonus.n, in.ranks[i]%radix)
			return in.buf
		},
		func(i int) []int {
			peer.unrankByBisection(in.buf[:balls.k], balls.n, in.ranks[i]/radix)
			peer.unrankByBisection(in.buf[balls.k:], bonus.n, in.ranks[i]%radix)
			return in.buf
		})
}

// raceTickets has a list of combinations as one long number.
func raceTickets(t *table, tickets int, z size) {
	in, peer := newLongInputs(productOf(combinadic.Colex, slices.Repeat([]size{z}, tickets)...), fmt.Sprintf("%d × %v", tickets, z)), newPascal(z)
	number, digits := newMixedRadix(repeat(tickets, z.steps())), make([]int, tickets)
	rank := func(i int) *big.Int {
		for j := range digits {
			digits[j] = int(peer.rank(in.combinations[i][j*z.k:][:z.k]))
		}
		return number.join(digits)
	}
	unrank := func(find func(t pascal, c []int, n int, r uint64) []int) func(i int) []int {
		return func(i int) []int {
			for j, digit := range number.split(digits, in.ranks[i]) {
				find(peer, in.buf[j*z.k:][:z.k], z.n, uint64(digit))
			}
			return in.buf
		}
	}
	in.raceKind(t, "many tickets", "a table, and Horner's rule", rank, unrank(pascal.unrankByScan), unrank(pascal.unrankByBisection))
}

// A mixedRadix joins digits into a big.Int by Horner's rule, and splits them
// again. It takes as many at a time as fit a word, and keeps its storage.
type mixedRadix struct {
	words              []digitWord
	sum, product, word big.Int
}

// A digitWord is the radices of the digits in one word, and their product.
type digitWord struct {
	radices []uint64
	radix   *big.Int
}

func newMixedRadix(radices []int) *mixedRadix {
	m := new(mixedRadix)
	for _, n := range radices {
		radix := uint64(n)
		if len(m.words) == 0 || !m.words[len(m.words)-1].hasRoom(radix) {
			m.words = append(m.words, digitWord{radix: big.NewInt(1)})
		}
		w := &m.words[len(m.words)-1]
		w.radices = append(w.radices, radix)
		w.radix.SetUint64(w.radix.Uint64() * radix)
	}
	return m
}

func (w digitWord) hasRoom(radix uint64) bool {
	over, _ := bits.Mul64(w.radix.Uint64(), radix)
	return over == 0
}

// join returns a new number, as RankBig does.
func (m *mixedRadix) join(digits []int) *big.Int {
	m.sum.SetUint64(0)
	for _, w := range m.words {
		var value uint64
		for i, radix := range w.radices {
			value = value*radix + uint64(digits[i])
		}
		digits = digits[len(w.radices):]
		m.sum.Add(m.product.Mul(&m.sum, w.radix), m.word.SetUint64(value))
	}
	return new(big.Int).Set(&m.sum)
}

func (m *mixedRadix) split(digits []int, r *big.Int) []int {
	at := len(digits)
	for _, w := range slices.Backward(m.words) {
		r, _ = m.sum.QuoRem(r, w.radix, &m.word)
		value := m.word.Uint64()
		for _, radix := range slices.Backward(w.radices) {
			at--
			digits[at], value = int(value%radix), value/radix
		}
	}
	return digits
}
