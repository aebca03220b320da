package bounded

import (
	"math"
	"sort"
	"sync"

	"example.com/combinadic/internal/nat"
)

// A source gives the entries of one row at a time, padded to the width of the
// numbering. During one rank or unrank, the argument remaining never grows from
// one call of seek to the next.
type source interface {
	// seek makes the row of place the current row. The caller may then read its
	// entries from remaining-limit-1 to remaining, where limit is that of the
	// digit at place.
	seek(place, remaining int)

	// entry returns entry t of the current row. The result is valid until the
	// next call of seek or entry.
	entry(t int) nat.Nat
}

// A search holds the state and scratch storage of one rank or unrank in long
// numbers.
type search struct {
	u                   *Numbering
	picks               []pick
	source              source // &rows or &terms; not used with the wide table
	rows                rowSeeker
	terms               termSummer
	r, threshold, price nat.Nat
}

var searches = sync.Pool{New: func() any { return new(search) }}

// newSearch returns a search in u from the pool. The caller must release it.
func (u *Numbering) newSearch() *search {
	s := searches.Get().(*search)
	s.u = u
	return s
}

// maxPooledWords is the size of the largest buffer that a search may take back
// to the pool, so that a large call does not leave its storage behind.
const maxPooledWords = 1 << 20

func (s *search) release() {
	// In the pool, these pointers would keep the space alive.
	s.u, s.rows.checkpoints, s.rows.row, s.terms.lists = nil, nil, nil, nil
	if max(s.rows.capacity(), 2*cap(s.picks)) <= maxPooledWords {
		searches.Put(s)
	}
}

// open sets s.source to the source that the method of s.u uses, and prepares it
// for one rank or unrank.
func (s *search) open() {
	if s.u.method == byTerms {
		s.terms.lists, s.terms.width = s.u.terms, s.u.width
		s.source = &s.terms
	} else {
		s.rows.open(s.u.checkpoints)
		s.source = &s.rows
	}
}

// rank returns the sum of the prices of s.picks, which is the rank before any
// flip. The result is in the storage of s.
func (s *search) rank() nat.Nat {
	s.open()
	s.r = s.r[:0].Pad(s.u.width)
	remaining := s.u.total
	for _, p := range s.picks {
		// The digit at place 0 must equal remaining. No combination can have a
		// smaller digit there, so its price is 0.
		if p.place == 0 {
			break
		}
		s.source.seek(p.place, remaining)
		// If this addition wraps around, the subtraction below wraps back.
		nat.AddWords(s.r, s.source.entry(remaining))
		remaining -= p.digit
		nat.SubWords(s.r, s.source.entry(remaining))
	}
	return s.r.Norm()
}

// sparsePlaces is a crossover: with more than sparsePlaces×remaining places
// still to fill, searching for the next pick beats trying every place.
const sparsePlaces = 2

// unrank sets s.picks to the picks whose prices add up to r. Any flip of the
// rank must already be undone.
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

// findPlace returns the highest place below upperPlace at which s.r can pay for
// a digit of 1. The current row of the source must be that of upperPlace,
// unless upperPlace is above all the digits.
func (s *search) findPlace(upperPlace, remaining int) int {
	// With remaining = 1, the price at place p is p, as any one of the p lower
	// places could hold the 1 instead.
	if remaining == 1 {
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

// unitPrice returns the price of a digit of 1 at the current place of the
// source: the number of ways for the lower digits to add up to exactly
// remaining. The result is valid until the next call of unitPrice.
func (s *search) unitPrice(remaining int) nat.Nat {
	s.price = s.price.Set(s.source.entry(remaining))
	nat.SubWords(s.price, s.source.entry(remaining-1))
	return s.price
}

// guessPlace estimates the place at which a digit of 1 has the price r, given
// its price at upperPlace. The result is below upperPlace. Prices are nearly
// proportional to place^remaining, so the guess is seldom off by more than one.
func guessPlace(upperPlace, remaining int, r, price nat.Nat) int {
	if len(r) == 0 {
		return 0
	}
	log := math.Log(float64(r.Leading())/float64(price.Leading())) + math.Ln2*float64(r.BitLen()-price.BitLen())
	return min(int(float64(upperPlace)*math.Exp(log/float64(remaining))), upperPlace-1)
}

// takeDigit returns the largest digit that s.r can pay for at place, and
// subtracts the price of that digit from s.r.
func (s *search) takeDigit(place, remaining int) int {
	if place == 0 {
		return remaining
	}
	// The price of a digit is row[remaining] - row[remaining-digit]. So s.r can
	// pay if row[remaining-digit] is at least the threshold,
	// row[remaining] - s.r.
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

// gallop returns the smallest i in [0, n) for which found(i) is true, or n if
// there is none, as [sort.Search] does. It is an exponential search for an
// answer that is expected near step: it advances by step, 2×step, 4×step and so
// on before it bisects. So it takes O(log answer) probes rather than O(log n).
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
