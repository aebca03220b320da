package main

import (
	"math/bits"
	"slices"
)

// These are the walks of the textbooks, in lexicographic order. None checks its
// input. Each has its successor within its own loop, as ours is inlined into
// the caller's.

// A textbookWalk weighs the given number of combinations, from c on, and steps
// c in place. The space must have that many.
type textbookWalk func(c []int, steps int) (sum uint64)

func firstCombination(c []int) []int {
	for i := range c {
		c[i] = i
	}
	return c
}

// lastToRise returns the index of the last element of c, out of n, that is not
// yet at its largest, or -1.
func lastToRise(c []int, n int) int {
	i := len(c) - 1
	for i >= 0 && c[i] == n-len(c)+i {
		i--
	}
	return i
}

// nextCombination advances c, out of n elements, and reports whether it had
// a successor.
func nextCombination(c []int, n int) bool {
	i := len(c) - 1 // calling lastToRise would make generator.next too large to inline
	for i >= 0 && c[i] == n-len(c)+i {
		i--
	}
	if i < 0 {
		return false
	}
	for e := c[i] + 1; i < len(c); i, e = i+1, e+1 {
		c[i] = e
	}
	return true
}

// walkBySize needs c to have the capacity for the largest size.
func walkBySize(n int) textbookWalk {
	return func(c []int, steps int) (sum uint64) {
		for k := len(c); steps > 0; k++ {
			var part uint64
			part, steps = walkOneSize(firstCombination(c[:k]), n, steps)
			sum += part
		}
		return sum
	}
}

func walkOneSize(c []int, n, steps int) (sum uint64, stepsLeft int) {
	for more := true; more && steps > 0; more = nextCombination(c, n) {
		sum += weigh(c)
		steps--
	}
	return sum, steps
}

func walkProduct(parts []size) textbookWalk {
	return func(c []int, steps int) (sum uint64) {
		for range steps {
			sum += weigh(c)
			for i, end := len(parts)-1, len(c); i >= 0; i-- {
				part := c[end-parts[i].k : end]
				if nextCombination(part, parts[i].n) {
					break
				}
				firstCombination(part)
				end -= len(part)
			}
		}
		return sum
	}
}

// walkDigits is the odometer, for a product whose parts are all 1 of n.
func walkDigits(n int) textbookWalk {
	return func(c []int, steps int) (sum uint64) {
		for range steps {
			sum += weigh(c)
			for i := len(c) - 1; i >= 0; i-- {
				if c[i]++; c[i] < n {
					break
				}
				c[i] = 0
			}
		}
		return sum
	}
}

// walkBounded works from a list of every copy of every element.
func walkBounded(limits []int, k int) textbookWalk {
	var copies, starts []int
	for e, limit := range limits {
		starts = append(starts, len(copies))
		copies = append(copies, repeat(limit, e)...)
	}
	last := copies[len(copies)-k:]
	return func(c []int, steps int) (sum uint64) {
		for range steps {
			sum += weigh(c)
			i := len(c) - 1
			for i >= 0 && c[i] == last[i] {
				i--
			}
			if i < 0 {
				break
			}
			for from := starts[c[i]+1]; i < len(c); i, from = i+1, from+1 {
				c[i] = copies[from]
			}
		}
		return sum
	}
}

func walkFreeCounts(c []int, steps int) (sum uint64) {
	last := len(c) - 1
	for range steps {
		sum += weigh(c)
		i := last - 1
		for i >= 0 && c[i] == 0 {
			i--
		}
		if i < 0 {
			break
		}
		moved := c[last] + 1
		c[last] = 0
		c[i]--
		c[i+1] = moved
	}
	return sum
}

func walkBoundedCounts(limits []int) textbookWalk {
	return func(c []int, steps int) (sum uint64) {
		for range steps {
			sum += weigh(c)
			i, held, room := len(c)-1, 0, 0 // by the counts after i
			for ; i >= 0 && (c[i] == 0 || room == held); i-- {
				held, room = held+c[i], room+limits[i]
			}
			if i < 0 {
				break
			}
			c[i]--
			for j, left := i+1, held+1; j < len(c); j++ {
				c[j] = min(left, limits[j])
				left -= c[j]
			}
		}
		return sum
	}
}

func walkPermutation(c []int, steps int) (sum uint64) {
	for range steps {
		sum += weigh(c)
		i, j := len(c)-2, len(c)-1
		for i >= 0 && c[i] > c[i+1] {
			i--
		}
		if i < 0 {
			break
		}
		for c[j] < c[i] {
			j--
		}
		c[i], c[j] = c[j], c[i]
		slices.Reverse(c[i+1:])
	}
	return sum
}

// walkDeal backtracks over a mask of the free elements, in a deck of fewer than
// 64. It raises an element only if enough lie above it to finish its group.
func walkDeal(n int, sizes []int) textbookWalk {
	var toFinish []int // for each index of a deal, the elements from there to the end of its group
	for _, k := range sizes {
		for left := k; left > 0; left-- {
			toFinish = append(toFinish, left)
		}
	}
	return func(c []int, steps int) (sum uint64) {
		free := uint64(1)<<n - 1
		for _, e := range c {
			free &^= 1 << e
		}
		for range steps {
			sum += weigh(c)
			var choices uint64
			i := len(c) - 1
			for ; i >= 0; i-- {
				bit := uint64(1) << (c[i] & 63)
				choices = free & -bit
				free |= bit
				if bits.OnesCount64(choices) >= toFinish[i] {
					break
				}
			}
			if i < 0 {
				break
			}
			for ; i < len(c); i++ {
				c[i] = bits.TrailingZeros64(choices)
				free &^= choices & -choices
				choices &= choices - 1
				if toFinish[i] == 1 {
					choices = free
				}
			}
		}
		return sum
	}
}

// walkSingles backtracks over a list of the elements in use, for groups of one
// from a deck of any size.
func walkSingles(n int) textbookWalk {
	return func(c []int, steps int) (sum uint64) {
		used := make([]bool, n)
		for _, e := range c {
			used[e] = true
		}
		for range steps {
			sum += weigh(c)
			i := len(c) - 1
			used[c[i]] = false
			for e := c[i] + 1; i < len(c); {
				switch {
				case e < len(used) && used[e]:
					e++
				case e < len(used):
					c[i], used[e] = e, true
					i, e = i+1, 0
				case i == 0:
					return sum
				default:
					i--
					used[c[i]], e = false, c[i]+1
				}
			}
		}
		return sum
	}
}
