package main

import "slices"

// These are the successor functions of the textbooks, in lexicographic order. None checks its input.

// A successor returns the combination after c, in the same storage, or nil.
type successor func(c []int) []int

func firstCombination(c []int) []int {
	for i := range c {
		c[i] = i
	}
	return c
}

// nextCombination advances c, out of n elements, and reports whether it had a successor.
func nextCombination(c []int, n int) bool {
	i := len(c) - 1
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

func nextBySize(largest size) successor {
	return func(c []int) []int {
		switch {
		case nextCombination(c, largest.n):
			return c
		case len(c) < largest.k:
			return firstCombination(c[:len(c)+1])
		}
		return nil
	}
}

func nextInProduct(parts []size) successor {
	return func(c []int) []int {
		for i, end := len(parts)-1, len(c); i >= 0; i-- {
			part := c[end-parts[i].k : end]
			if nextCombination(part, parts[i].n) {
				return c
			}
			firstCombination(part)
			end -= len(part)
		}
		return nil
	}
}

// nextBounded works from a list of every copy of every element.
func nextBounded(limits []int, k int) successor {
	var copies, starts []int
	for e, limit := range limits {
		starts = append(starts, len(copies))
		copies = append(copies, repeat(limit, e)...)
	}
	last := copies[len(copies)-k:]
	return func(c []int) []int {
		for i := k - 1; i >= 0; i-- {
			if c[i] < last[i] {
				for from := starts[c[i]+1]; i < k; i, from = i+1, from+1 {
					c[i] = copies[from]
				}
				return c
			}
		}
		return nil
	}
}

func nextFreeCounts(c []int) []int {
	last := len(c) - 1
	for i := last - 1; i >= 0; i-- {
		if c[i] > 0 {
			moved := c[last] + 1
			c[last] = 0
			c[i]--
			c[i+1] = moved
			return c
		}
	}
	return nil
}

func nextBoundedCounts(limits []int) successor {
	return func(c []int) []int {
		held, room := 0, 0 // by the counts after i
		for i := len(c) - 1; i >= 0; i-- {
			if c[i] > 0 && room > held {
				c[i]--
				for j, left := i+1, held+1; j < len(c); j++ {
					c[j] = min(left, limits[j])
					left -= c[j]
				}
				return c
			}
			held, room = held+c[i], room+limits[i]
		}
		return nil
	}
}

func nextArrangement(c []int) []int {
	i := len(c) - 2
	for i >= 0 && c[i] > c[i+1] {
		i--
	}
	if i < 0 {
		return nil
	}
	j := len(c) - 1
	for c[j] < c[i] {
		j--
	}
	c[i], c[j] = c[j], c[i]
	slices.Reverse(c[i+1:])
	return c
}

// nextDeal backtracks over a list of the elements in use, which it makes anew for each slice that it meets.
func nextDeal(n int, sizes []int) successor {
	var opensGroup []bool // for each index of a deal
	for _, k := range sizes {
		opensGroup = append(opensGroup, true)
		opensGroup = append(opensGroup, make([]bool, k-1)...)
	}
	used := make([]bool, n)
	var owner *int
	return func(c []int) []int {
		if owner != &c[0] {
			owner = &c[0]
			clear(used)
			for _, e := range c {
				used[e] = true
			}
		}
		i := len(c) - 1
		used[c[i]] = false
		for e := c[i] + 1; ; {
			for e < n && used[e] {
				e++
			}
			if e == n {
				if i--; i < 0 {
					return nil
				}
				used[c[i]], e = false, c[i]+1
				continue
			}
			c[i], used[e] = e, true
			if i++; i == len(c) {
				return c
			}
			if opensGroup[i] {
				e = 0
			}
		}
	}
}
