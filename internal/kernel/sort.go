package kernel

import (
	"math"
	"math/bits"
	"slices"
)

// Inputs such as lottery tickets and hands of cards arrive unsorted, and an
// ordinary sort of so few elements spends its time on mispredicted branches.
// The methods here order short inputs without branching on a comparison.

// maxInsertionSort is a crossover. For up to this many elements, an insertion
// sort that compares every pair is faster than slices.Sort.
const maxInsertionSort = 36

// SortInto returns a sorted copy of c, in buf if buf has the capacity.
func SortInto(buf, c []int) []int {
	sorted := append(buf[:0], c...)
	if len(c) > maxInsertionSort {
		slices.Sort(sorted)
		return sorted
	}
	// Insert e by comparing it with each earlier element. The smaller of the
	// two stays at index j, and the larger moves on as e.
	for i, e := range c {
		for j, other := range sorted[:i] {
			sorted[j], e = min(other, e), max(other, e)
		}
		sorted[i] = e
	}
	return sorted
}

// maxNetworkSort is the most elements that sortByNetwork takes.
const maxNetworkSort = 6

// This stops the build if maxNetworkSort outgrows the network, which is written
// out for six.
const _ = uint(6 - maxNetworkSort)

// sortByNetwork stores the two to six given elements in sorted, in ascending
// order. It runs a sorting network in registers, which sorts the first four
// elements and then inserts the others one at a time.
func sortByNetwork(sorted *[maxNetworkSort]int, elements []int) {
	order := func(x, y int) (int, int) { return min(x, y), max(x, y) }
	a, b := order(elements[0], elements[1])
	c, d, e, f := math.MaxInt, math.MaxInt, 0, 0
	if len(elements) > 2 {
		c = elements[2]
	}
	if len(elements) > 3 {
		c, d = order(c, elements[3])
	}
	a, c = order(a, c)
	b, d = order(b, d)
	b, c = order(b, c)
	if len(elements) > 4 {
		d, e = order(d, elements[4])
		c, d = order(c, d)
		b, c = order(b, c)
		a, b = order(a, b)
	}
	if len(elements) > 5 {
		e, f = order(e, elements[5])
		d, e = order(d, e)
		c, d = order(c, d)
		b, c = order(b, c)
		a, b = order(a, b)
	}
	sorted[0], sorted[1], sorted[2], sorted[3], sorted[4], sorted[5] = a, b, c, d, e, f
}

// bitsetSize is the largest n that lookupBySet serves.
const bitsetSize = 256

// This stops the build if an element might not fit the uint8 that indexes the
// set.
const _ = uint8(bitsetSize - 1)

// lookupBySet returns the rank of the k elements of c, which may be in any
// order. It fails unless they are distinct and in lowest..lowest+n-1. It
// requires n <= bitsetSize.
//
// It needs no sort. Once the elements are in a bit set, the row of an element
// in the table is the number of set bits below that element's bit.
func (t *termTable) lookupBySet(c []int, lowest, n int) (r uint64, ok bool) {
	var set [bitsetSize / 64]uint64
	for _, e := range c {
		x := uint(e - lowest)
		if x >= uint(n) {
			return 0, false
		}
		set[uint8(x)/64] |= 1 << (x % 64)
	}
	var before [len(set) + 1]int
	for i := range set {
		before[i+1] = before[i] + bits.OnesCount64(set[i])
	}
	if before[len(set)] != len(c) {
		return 0, false
	}
	terms, start, stride := t.terms, t.start, t.stride
	r = t.base
	for _, e := range c {
		x := uint8(e - lowest)
		row := before[x/64] + bits.OnesCount64(set[x/64]&(1<<(x%64)-1))
		r += terms[start+row*stride+e]
	}
	return r ^ t.invert, true
}
