// Package oracle is the reference implementation that the tests compare with.
// It follows the definitions, slowly, and calls nothing from the rest of the
// module. Only tests import it.
package oracle

import (
	"math/big"
	"slices"
)

// A Kind gives the expected answers for one space, that is, one ordered set of
// combinations.
type Kind interface {
	Count() *big.Int
	Enumerate() [][]int
	Valid(c []int) bool    // whether c is in the space, and sorted as Unrank would return it
	Rank(c []int) *big.Int // c must be valid
}

// A Spec describes the combinations of K out of N elements. Its other fields
// are the convention: the order of the combinations, whether an element may
// repeat, and the numbers at which elements and ranks start.
type Spec struct {
	N, K                       int
	Colex, Reverse, Repetition bool
	Lowest, First              int // the first element and the first rank
}

// minGap returns the least difference between neighbours in a sorted
// combination: 0 with repetition, and otherwise 1.
func (sp Spec) minGap() int {
	if sp.Repetition {
		return 0
	}
	return 1
}

// Enumerate lists the combinations by brute force, and sorts them into order.
func (sp Spec) Enumerate() [][]int {
	all := [][]int{}
	lowest := sp.Lowest
	var grow func(c []int, from int)
	grow = func(c []int, from int) {
		if len(c) == sp.K {
			all = append(all, slices.Clone(c))
			return
		}
		for e := from; e < lowest+sp.N; e++ {
			grow(append(c, e), e+sp.minGap())
		}
	}
	grow(make([]int, 0, sp.K), lowest)
	slices.SortFunc(all, func(a, b []int) int {
		for i := len(a) - 1; i >= 0 && sp.Colex; i-- {
			if a[i] != b[i] {
				return a[i] - b[i]
			}
		}
		return slices.Compare(a, b)
	})
	if sp.Reverse {
		slices.Reverse(all)
	}
	return all
}

// Binomial returns C(n, k), which is 0 if k > n.
func Binomial(n, k uint64) *big.Int {
	if k > n {
		return new(big.Int)
	}
	num, den, x := big.NewInt(1), big.NewInt(1), new(big.Int)
	for i := range min(k, n-k) {
		num.Mul(num, x.SetUint64(n-i))
		den.Mul(den, x.SetUint64(i+1))
	}
	return num.Quo(num, den)
}

// PlainN returns the n for which sp has C(n, K) combinations: N+K-1 with
// repetition and K > 0, and otherwise N.
func (sp Spec) PlainN() uint64 {
	if sp.Repetition && sp.K > 0 {
		return uint64(sp.N) + uint64(sp.K) - 1
	}
	return uint64(sp.N)
}

func (sp Spec) Count() *big.Int { return Binomial(sp.PlainN(), uint64(sp.K)) }

// Valid reports whether c is a combination in ascending order.
func (sp Spec) Valid(c []int) bool {
	lowest := sp.Lowest
	for i, e := range c {
		if e < lowest || e-lowest >= sp.N || i > 0 && (e < c[i-1] || e == c[i-1] && !sp.Repetition) {
			return false
		}
	}
	return len(c) == sp.K
}

// Rank returns sp.First plus the number of combinations before c, which must be
// valid.
func (sp Spec) Rank(c []int) *big.Int {
	r, n, k := new(big.Int), sp.PlainN(), uint64(sp.K)
	// Each element maps to an x in 0..n-1, such that the x strictly increase
	// even with repetition.
	var next uint64 // the smallest that the next x could be
	for i, e := range c {
		x := uint64(e-sp.Lowest) + uint64(i*(1-sp.minGap()))
		if sp.Colex {
			r.Add(r, Binomial(x, uint64(i)+1))
		} else if x > next { // count those that match c[:i] and have a smaller element at i
			r.Add(r, Binomial(n-next, k-uint64(i)))
			r.Sub(r, Binomial(n-x, k-uint64(i)))
		}
		next = x + 1
	}
	if sp.Reverse {
		r = Plus(r.Sub(sp.Count(), r), -1)
	}
	return Plus(r, sp.First)
}
