package oracle

import (
	"math/big"
	"slices"
)

// Counts returns n counts, of which the i-th is the number of times that the
// element lowest+i appears in c.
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

// Elements returns the sorted list in which the element lowest+i appears
// counts[i] times.
func Elements(counts []int, lowest int) []int {
	c := []int{}
	for i, count := range counts {
		c = append(c, slices.Repeat([]int{lowest + i}, count)...)
	}
	return c
}

// A Bounded describes the multisets of a Spec in which the i-th element appears
// at most Limits[i] times.
type Bounded struct {
	Spec
	Limits []int

	// ways[j][t] is the number of multisets of size t, within the limits, that
	// use only the j least significant elements: the first j if Colex is set,
	// and otherwise the last j.
	ways [][]*big.Int
}

// NewBounded returns the multisets of sp.K elements under the limits, in the
// convention of sp.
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

// element returns the index in Limits of the j-th least significant element.
func (b *Bounded) element(j int) int {
	if b.Colex {
		return j
	}
	return b.N - 1 - j
}

func (b *Bounded) Count() *big.Int { return new(big.Int).Set(b.ways[b.N][b.K]) }

// Valid reports whether c is a combination in ascending order, in which no
// element appears more often than its limit.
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

// Enumerate lists all the multisets of the Spec, and removes those that exceed
// a limit.
func (b *Bounded) Enumerate() [][]int {
	return slices.DeleteFunc(b.Spec.Enumerate(), func(c []int) bool { return !b.Valid(c) })
}

// Rank returns b.First plus the number of combinations before c, which must be
// valid. In lexicographic order, an earlier combination has more copies than c
// of the first element whose count differs. In colexicographic order, it has
// fewer copies of the last element whose count differs.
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

// Ways returns the number of vectors of counts that are within the limits and
// add up to total. It uses inclusion and exclusion over every subset of the
// limits, so there must be only a few.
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

// RankOfCounts returns the rank of the vector of counts c among those that are
// within the limits and add up to sp.K, in the convention of sp. Unlike
// [Bounded.Rank] it builds no table, so the limits may be of any size, but
// there must be only a few. In lexicographic order, it counts for each index
// the vectors that agree with c before that index and have a larger count at
// it. The other orders reverse the vectors, the ranks, or both.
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
