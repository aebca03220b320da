package oracle

import (
	"math/big"
	"slices"
)

// A SizeRange describes the combinations of a Spec for every K from Min to Max.
type SizeRange struct {
	Spec
	Min, Max int
}

// parts returns a Spec for each size, in order.
func (g SizeRange) parts() (parts []Spec) {
	for g.K = g.Min; g.K <= g.Max; g.K++ {
		parts = append(parts, g.Spec)
	}
	if g.Reverse {
		slices.Reverse(parts)
	}
	return parts
}

func (g SizeRange) Enumerate() (all [][]int) {
	for _, sp := range g.parts() {
		all = append(all, sp.Enumerate()...)
	}
	return all
}

// countBefore returns the number of combinations that come before those of the
// given size. For a size outside the range, it counts them all.
func (g SizeRange) countBefore(size int) *big.Int {
	sum := new(big.Int)
	for _, sp := range g.parts() {
		if sp.K == size {
			break
		}
		sum.Add(sum, sp.Count())
	}
	return sum
}

func (g SizeRange) Count() *big.Int { return g.countBefore(-1) }

func (g SizeRange) Valid(c []int) bool {
	g.K = len(c)
	return g.Min <= g.K && g.K <= g.Max && g.Spec.Valid(c)
}

func (g SizeRange) Rank(c []int) *big.Int {
	g.K = len(c)
	return new(big.Int).Add(g.countBefore(g.K), g.Spec.Rank(c))
}

// Product returns each of the heads followed by each of the tails.
func Product(heads, tails [][]int) (all [][]int) {
	for _, head := range heads {
		for _, tail := range tails {
			all = append(all, slices.Concat(head, tail))
		}
	}
	return all
}

// A Deal describes the ways to deal disjoint groups of the given sizes from the
// elements of a Spec.
type Deal struct {
	Spec
	Sizes []int
}

// Groups splits c into its groups. If c is too short, the last groups are short
// or empty.
func (d Deal) Groups(c []int) (groups [][]int) {
	for _, size := range d.Sizes {
		size = min(size, len(c))
		groups, c = append(groups, c[:size]), c[size:]
	}
	return groups
}

// group returns the Spec for choosing one group of the given size from the
// elements that remain. The argument dealt is the number of elements that the
// earlier groups have taken.
func (d Deal) group(dealt, size int) Spec {
	return Spec{N: max(0, d.N-dealt), K: size, Colex: d.Colex, Reverse: d.Reverse}
}

// Enumerate lists the deals one group at a time. It extends each partial deal
// by every choice of the next group from the elements not yet dealt.
func (d Deal) Enumerate() [][]int {
	all := [][]int{{}}
	for _, size := range d.Sizes {
		var longer [][]int
		for _, c := range all {
			var undealt []int
			for e := d.Lowest; e < d.Lowest+d.N; e++ {
				if !slices.Contains(c, e) {
					undealt = append(undealt, e)
				}
			}
			for _, group := range d.group(len(c), size).Enumerate() {
				for i, position := range group {
					group[i] = undealt[position]
				}
				longer = append(longer, slices.Concat(c, group))
			}
		}
		all = longer
	}
	return all
}

func (d Deal) Count() *big.Int {
	count, dealt := big.NewInt(1), 0
	for _, size := range d.Sizes {
		count.Mul(count, d.group(dealt, size).Count())
		dealt += size
	}
	return count
}

func (d Deal) Valid(c []int) bool {
	sp := d.Spec
	for _, size := range d.Sizes {
		sp.K += size
	}
	return sp.Valid(slices.Sorted(slices.Values(c))) &&
		!slices.ContainsFunc(d.Groups(c), func(group []int) bool { return !slices.IsSorted(group) })
}

// Positions returns, for each element of c, its index among the elements that
// the earlier groups have left.
func (d Deal) Positions(c []int) (positions []int) {
	for _, group := range d.Groups(c) {
		earlier := c[:len(positions)]
		for _, e := range group {
			position := e - d.Lowest
			for _, dealt := range earlier {
				if dealt < e {
					position--
				}
			}
			positions = append(positions, position)
		}
	}
	return positions
}

func (d Deal) Rank(c []int) *big.Int {
	r, dealt := new(big.Int), 0
	for _, group := range d.Groups(d.Positions(c)) {
		sp := d.group(dealt, len(group))
		r.Mul(r, sp.Count()).Add(r, sp.Rank(group))
		dealt += len(group)
	}
	return Plus(r, d.First)
}
