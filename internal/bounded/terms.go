package bounded

import (
	"math"
	"slices"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/nat"
)

// Without limits, p digits add up to at most t in C(t+p, p) ways. By inclusion and
// exclusion, a limit takes away the ways in which its digit passes it: as many as there are
// for a t that is limit+1 smaller. So multiply out a factor 1 - x^(limit+1) for each digit.
// Every term weight × x^shift of the product adds weight × C(t-shift+p, p) to entry t of row p.
//
// A term whose shift is above the total adds nothing. So a limit binds only if it is below the
// total, and otherwise has no factor. Terms with the same shift merge, so equal limits have few.
// With three limits of 2 and a total of 7, the terms are 1 - 3x³ + 3x⁶.

type term struct {
	shift  int
	weight int64
}

// A termLists has the terms of every row.
type termLists struct {
	binding []int  // the places whose limits bind, in ascending order
	terms   []term // the list for none of those places, then for the first one, the first two, and so on
	starts  []int  // of each list, and then the end of the last
}

// termBytes bounds the storage for a term, with its share of the index: a list that is not the first has two terms or more.
const termBytes = 16 + 8

// expand returns the terms of the digits. It returns nil if there
// are more than most in all the lists, or if a weight may not fit.
func expand(digits []cursor.Bin, total, budget int) *termLists {
	minTerms := 1 // a lower bound on the terms: one in the first list, and two in each of the others
	for _, digit := range digits {
		if digit.Limit < total {
			minTerms += 2
		}
	}
	if minTerms > max(budget, 1) { // as in most small spaces, which thus allocate nothing here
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

// appendProduct appends the last list times 1 - x^shift to the terms, in ascending order
// of their shifts. It fails if a weight becomes so large that the next product could overflow.
func (l *termLists) appendProduct(shift, total int) (ok bool) {
	last := l.terms[l.starts[len(l.starts)-2]:]
	unshifted := last // those not yet copied as they are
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

// trim drops the room that growing the lists has left over.
func (l *termLists) trim() *termLists {
	return &termLists{slices.Clone(l.binding), slices.Clone(l.terms), slices.Clone(l.starts)}
}

// ofRow returns the terms of the row of a place.
func (l *termLists) ofRow(place int) []term {
	below, _ := slices.BinarySearch(l.binding, place)
	return l.terms[l.starts[below]:l.starts[below+1]]
}

// A termSummer is the source that computes each entry from its terms.
type termSummer struct {
	lists *termLists
	width int

	place                 int
	terms                 []term // of the row of that place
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
