package bounded

import (
	"math"
	"slices"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/nat"
)

// Without limits, p digits add up to at most t in C(t+p, p) ways. A given digit
// exceeds its limit in C(t-(limit+1)+p, p) of those ways. To remove such ways
// for every digit by inclusion-exclusion, multiply out the product of a factor
// 1 - x^(limit+1) for each digit below place p. Each term weight × x^shift of
// that product adds weight × C(t-shift+p, p) to entry t of row p.
//
// A term whose shift is above the total adds nothing. So only a limit below the
// total needs a factor, and such a limit is said to bind. Terms with the same
// shift merge, so equal limits give few terms. With three limits of 2 and a
// total of 7, the terms are 1 - 3x³ + 3x⁶.

// A term is the monomial weight × x^shift.
type term struct {
	shift  int
	weight int64
}

// A termLists holds the terms of every row. List i is the product of the
// factors of the first i places whose limits bind, so it serves every row that
// has exactly i such places below it.
type termLists struct {
	binding []int  // the places whose limits bind, in ascending order
	terms   []term // lists 0 to len(binding), end to end
	starts  []int  // list i is terms[starts[i]:starts[i+1]]
}

// termBytes bounds the storage for one term: 16 bytes for the term, and 8 for
// its share of binding and starts. Those take 16 bytes for a list, and every
// list but the first has two terms or more.
const termBytes = 16 + 8

// expand returns the lists of terms for digits, without the terms whose shift
// is above total. It returns nil if a weight might overflow, or if the lists
// would have more than max(budget, 1) terms in all.
func expand(digits []cursor.Bin, total, budget int) *termLists {
	// The first list has one term, and each of the others has at least two.
	minTerms := 1
	for _, digit := range digits {
		if digit.Limit < total {
			minTerms += 2
		}
	}
	if minTerms > max(budget, 1) { // true in most small spaces, which thus allocate nothing here
		return nil
	}
	l := &termLists{terms: []term{{0, 1}}, starts: []int{0, 1}}
	for place, digit := range digits {
		if digit.Limit >= total {
			continue
		}
		if !l.appendProduct(digit.Limit+1, total) || len(l.terms) > budget {
			return nil
		}
		l.binding = append(l.binding, place)
		l.starts = append(l.starts, len(l.terms))
	}
	return l
}

// appendProduct appends to l.terms the product of the last list and
// 1 - x^shift, in ascending order of shift and without the shifts above total.
// It fails if a weight becomes so large that the next product could overflow.
func (l *termLists) appendProduct(shift, total int) (ok bool) {
	last := l.terms[l.starts[len(l.starts)-2]:]
	unshifted := last // the terms of last × 1 that have yet to be merged in
	for _, t := range last {
		if t.shift > total-shift {
			break
		}
		moved := term{t.shift + shift, -t.weight}
		for len(unshifted) > 0 && unshifted[0].shift < moved.shift {
			l.terms, unshifted = append(l.terms, unshifted[0]), unshifted[1:]
		}
		if len(unshifted) > 0 && unshifted[0].shift == moved.shift {
			moved.weight, unshifted = moved.weight+unshifted[0].weight, unshifted[1:]
		}
		if max(moved.weight, -moved.weight) > math.MaxInt64/2 {
			return false
		}
		l.terms = append(l.terms, moved)
	}
	l.terms = append(l.terms, unshifted...)
	return true
}

// trim returns a copy of l without the spare capacity that appending has left
// in its slices.
func (l *termLists) trim() *termLists {
	return &termLists{slices.Clone(l.binding), slices.Clone(l.terms), slices.Clone(l.starts)}
}

// ofRow returns the terms for the row of place, in ascending order of shift.
func (l *termLists) ofRow(place int) []term {
	below, _ := slices.BinarySearch(l.binding, place)
	return l.terms[l.starts[below]:l.starts[below+1]]
}

// A termSummer is a source that computes each entry as the sum of its terms.
type termSummer struct {
	lists *termLists
	width int

	place                 int
	terms                 []term // the terms for the row of place
	binomial, plus, minus nat.Nat
}

func (s *termSummer) seek(place, _ int) { s.place, s.terms = place, s.lists.ofRow(place) }

func (s *termSummer) entry(t int) nat.Nat {
	s.plus, s.minus = s.plus[:0], s.minus[:0]
	for _, term := range s.terms {
		if term.shift > t {
			break
		}
		s.binomial = binom.Shape{M: t - term.shift, K: s.place}.CountNat(s.binomial)
		if term.weight > 0 {
			s.plus = s.plus.AddMul(s.binomial, uint64(term.weight))
		} else {
			s.minus = s.minus.AddMul(s.binomial, uint64(-term.weight))
		}
	}
	s.plus = s.plus.Sub(s.minus).Pad(s.width)
	return s.plus
}
