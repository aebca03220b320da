package bounded

import (
	"math"
	"sort"
	"sync"

	"example.com/combinadic/internal/nat"
)

// A source gives the entries of one row at a time, padded to the width of the numbering.
// Within one call, the left that it is given never rises.
type source interface {
	// seek turns to the row of a place. Of its entries, those from left down by
	// one more than the limit of the place are wanted.
	seek(place, remaining int)

	// entry returns entry t of that row. It is valid until the next call.
	entry(t int) nat.Nat
}

// A search is the state and storage of one call on long numbers.
type search struct {
	u                   *Numbering
	picks               []pick
	source              source // one of the two below, or nil for a table
	rows                rowSeeker
	terms               termSummer
	r, threshold, price nat.Nat
}

var searches = sync.Pool{New: func() any { return new(search) }}

// newSearch returns a search in u, which the caller releases.
func (u *Numbering) newSearch() *search {
	s := searches.Get().(*search)
	s.u = u
	return s
}

// maxPooledWords keeps a large call from leaving its storage behind.
const maxPooledWords = 1 << 20

func (s *search) release() {
	s.u, s.rows.checkpoints, s.rows.row, s.terms.lists = nil, nil, nil, nil // which would keep the space alive
	if max(s.rows.capacity(), 2*cap(s.picks)) <= maxPooledWords {
		searches.Put(s)
	}
}

// open readies the source of the method of the numbering.
func (s *search) open() {
	if s.u.method == byTerms {
		s.terms.lists, s.terms.width = s.u.terms, s.u.width
		s.source = &s.terms
	} else {
		s.rows.open(s.u.checkpoints)
		s.source = &s.rows
	}
}

// rank returns the rank of the digits that have the picks of s, in the storage of s.
func (s *search) rank() nat.Nat {
	s.open()
	s.r = s.r[:0].Pad(s.u.width)
	remaining := s.u.total
	for _, p := range s.picks {
		if p.place == 0 { // it has all that is left, so nothing can have less there
			break
		}
		s.source.seek(p.place, remaining)
		nat.AddWords(s.r, s.source.entry(remaining)) // if this wraps, the subtraction wraps back
		remaining -= p.digit
		nat.SubWords(s.r, s.source.entry(remaining))
	}
	return s.r.Norm()
}

// sparsePlaces is the crossover: with more than this many places for each unit
// that is left, searching for the next pick beats trying every place.
const sparsePlaces = 2

// unrank sets the picks of s from the rank r of their digits.
func (s *search) unrank(r nat.Nat) {
	s.open()
	s.r, s.picks = s.r.Set(r).Pad(s.u.width), s.picks[:0]
	for place, remaining := len(s.u.digits), s.u.total; remaining > 0; {
		if (place-1)/sparsePlaces >= remaining { // most digits are 0, so skip to one that is not
			place = s.findPlace(place, remaining)
		} else {
			place--
		}
		if digit := s.takeDigit(place, remaining); digit > 0 {
			s.picks = append(s.picks, pick{place, digit})
			remaining -= digit
		}
	}
}

// findPlace returns the highest place, below the given one, at which r can pay for a digit of 1.
// The source must be at the row of the given place, unless that is above all the digits.
func (s *search) findPlace(upperPlace, remaining int) int {
	if remaining == 1 { // each place below the last unit is one way to hold it
		return int(s.r[0])
	}
	price := s.u.count
	if upperPlace < len(s.u.digits) {
		price = s.unitPrice(remaining)
	}
	guess := guessPlace(upperPlace, remaining, s.r.Norm(), price.Norm())
	canPay := func(place int) bool {
		s.source.seek(place, remaining)
		return !s.r.Less(s.unitPrice(remaining))
	}
	if canPay(guess) {
		return guess + gallop(upperPlace-1-guess, 1, func(higher int) bool { return !canPay(guess + higher + 1) })
	}
	return guess - 1 - gallop(guess-1, 1, func(lower int) bool { return canPay(guess - 1 - lower) })
}

// unitPrice returns the number of ways for the digits below the place of the source to add
// up to exactly left, which is the price of a digit of 1. It is valid until the next call.
func (s *search) unitPrice(remaining int) nat.Nat {
	s.price = s.price.Set(s.source.entry(remaining))
	nat.SubWords(s.price, s.source.entry(remaining-1))
	return s.price
}

// guessPlace estimates the place whose price is r, given the price at a higher one.
// Prices grow nearly as the place to the power left, so it is seldom off by more than one.
func guessPlace(upperPlace, remaining int, r, price nat.Nat) int {
	if len(r) == 0 {
		return 0
	}
	log := math.Log(float64(r.Leading())/float64(price.Leading())) + math.Ln2*float64(r.BitLen()-price.BitLen())
	return min(int(float64(upperPlace)*math.Exp(log/float64(remaining))), upperPlace-1)
}

// takeDigit returns the largest digit that r can pay for at a place, and takes its price from r.
func (s *search) takeDigit(place, remaining int) int {
	if place == 0 {
		return remaining
	}
	// A digit costs row[left] - row[left-digit]. So r can pay if the second entry is at least need.
	s.source.seek(place, remaining)
	s.threshold = s.threshold.Set(s.source.entry(remaining))
	nat.SubWords(s.threshold, s.r)
	digit := gallop(min(s.u.digits[place].Limit, remaining), remaining/(place+1)+1, func(digit int) bool {
		return s.source.entry(remaining - digit - 1).Less(s.threshold)
	})
	copy(s.r, s.source.entry(remaining-digit))
	nat.SubWords(s.r, s.threshold)
	return digit
}

// gallop, or exponential search, is [sort.Search] for an answer that is expected near step. It probes at distances
// that double from there before it bisects, so it takes O(log answer) probes rather than O(log n).
func gallop(n, step int, found func(int) bool) int {
	lo := 0
	for step = max(step, 1); step <= (n-lo)/2; step *= 2 {
		if found(lo + step - 1) {
			n = lo + step - 1
			break
		}
		lo += step
	}
	return lo + sort.Search(n-lo, func(i int) bool { return found(lo + i) })
}
