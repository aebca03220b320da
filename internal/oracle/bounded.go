package oracle

import (
	"math/big"
	"slices"
)

// Counts returns how often c has each of the n elements from lowest up.
func Counts(c []int, n, lowest int) []int {
	counts := make([]int, n)
	for _, e := range c {
		counts[e-lowest]++
	}
	return counts
}

// AllCounts returns the Counts of each combination.
func AllCounts(all [][]int, n, lowest int) (counts [][]int) {
	for _, c := range all {
		counts = append(counts, Counts(c, n, lowest))
	}
	return counts
}

// Elements is the inverse of Counts.
func Elements(counts []int, lowest int) []int {
	c := []int{}
	for i, count := range counts {
		c = append(c, slices.Repeat([]int{lowest + i}, count)...)
	}
	return c
}

// A Bounded is the multisets of a Spec that keep within a limit for each element.
type Bounded struct {
	Spec
	Limits []int
	ways   [][]*big.Int // ways[j][t] to choose t from the j least significant elements
}

// NewBounded returns the multisets of sp.K elements under the limits, in the convention of sp.
func NewBounded(limits []int, sp Spec) *Bounded {
	sp.N, sp.Repetition = len(limits), true
	b := &Bounded{Spec: sp, Limits: limits, ways: make([][]*big.Int, sp.N+1)}
	for j := range b.ways {
		for t := range sp.K + 1 {
			ways := new(big.Int)
			if j == 0 && t == 0 {
				ways.SetInt64(1)
			}
			for x := 0; j > 0 && x <= min(t, limits[b.element(j-1)]); x++ {
				ways.Add(ways, b.ways[j-1][t-x])
			}
			b.ways[j] = append(b.ways[j], ways)
		}
	}
	return b
}

// element returns the j-th least significant element.
func (b *Bounded) element(j int) int {
	if b.Colex {
		return j
	}
	return b.N - 1 - j
}

func (b *Bounded) Count() *big.Int { return new(big.Int).Set(b.ways[b.N][b.K]) }

// Valid reports whether c is a combination in ascending order.
func (b *Bounded) Valid(c []int) bool {
	if !b.Spec.Valid(c) {
		return false
	}
	for i, count := range Counts(c, b.N, b.Lowest) {
		if count > b.Limits[i] {
			return false
		}
	}
	return true
}

// Enumerate lists all the multisets, and strikes out those past a limit.
func (b *Bounded) Enumerate() [][]int {
	return slices.DeleteFunc(b.Spec.Enumerate(), func(c []int) bool { return !b.Valid(c) })
}

// Rank counts the combinations before the valid c. In lexicographic order they
// have more of the first element that differs, and in colex fewer of the last.
func (b *Bounded) Rank(c []int) *big.Int {
	r, counts, remaining := new(big.Int), Counts(c, b.N, b.Lowest), b.K
	for j := b.N - 1; j >= 0; j-- {
		i := b.element(j)
		for x := range min(remaining, b.Limits[i]) + 1 {
			if x != counts[i] && (x < counts[i]) == (b.Colex != b.Reverse) {
				r.Add(r, b.ways[j][remaining-x])
			}
		}
		remaining -= counts[i]
	}
	return Plus(r, b.First)
}

// Ways returns how many vectors of counts within a few limits add up to total.
// It goes through every subset of the limits, by inclusion and exclusion.
func Ways(limits []int, total int) *big.Int {
	ways := new(big.Int)
	for subset := range 1 << len(limits) {
		remaining, sign := big.NewInt(int64(total)), int64(1)
		for i, limit := range limits {
			if subset>>i&1 != 0 {
				remaining, sign = Plus(Plus(remaining, -limit), -1), -sign
			}
		}
		if remaining.Sign() >= 0 {
			bars := uint64(len(limits) - 1)
			ways.Add(ways, new(big.Int).Mul(big.NewInt(sign), Binomial(remaining.Uint64()+bars, bars)))
		}
	}
	return ways
}

// RankOfCounts is [Bounded.Rank] for counts under a few limits of any size.
// It counts the vectors that agree up to some count and have more there.
func RankOfCounts(limits, c []int, sp Spec) *big.Int {
	limits, c = slices.Clone(limits), slices.Clone(c)
	if sp.Colex {
		slices.Reverse(limits)
		slices.Reverse(c)
	}
	r, remaining := new(big.Int), sp.K
	for i, count := range c {
		if count < min(remaining, limits[i]) {
			r.Add(r, Ways(append([]int{limits[i] - count - 1}, limits[i+1:]...), remaining-count-1))
		}
		remaining -= count
	}
	if sp.Colex != sp.Reverse {
		r = Plus(r.Sub(Ways(limits, sp.K), r), -1)
	}
	return Plus(r, sp.First)
}
