// Package radix joins digits into a number and splits it again, where each
// digit has a radix of its own. Digit 0 is the most significant.
package radix

import (
	"math/bits"
	"sync"

	"example.com/combinadic/internal/nat"
)

// Push appends a digit to r, and fails if the result exceeds a uint64.
// If fits is false, the radix itself exceeds a uint64.
func Push(r, digit, radix uint64, fits bool) (_ uint64, ok bool) {
	hi, lo := bits.Mul64(r, radix)
	lo, carry := bits.Add64(lo, digit, 0)
	return lo, hi|carry == 0 && (fits || r == 0)
}

// Pop is the inverse of Push.
func Pop(r, radix uint64, fits bool) (rest, digit uint64) {
	if !fits {
		return 0, r
	}
	return r / radix, r % radix
}

// A System is a list of radices for numbers of any length. It works by halves,
// so that many digits do not take quadratic time. The product of each half is
// computed when a number first reaches that far, and then kept.
// It is safe for concurrent use.
type System struct {
	radix    func(i int) nat.Nat
	lo       []uint64 // the product of the first i radices is at least 2^lo[i]
	hi       uint64   // and that of all of them at most 2^hi
	products []product
}

type product struct {
	once  sync.Once
	value nat.Nat
}

// leafDigits is the longest span whose digits are taken one by one. Not halving
// such spans saves most of the memory for products.
const leafDigits = 8

// New returns the system of n positive radices. It does not modify a radix,
// and calls radix(i) only when a number reaches digit i. With lo and hi from
// bounds(i), radix i is at least 2^lo and at most 2^hi.
func New(n int, radix func(i int) nat.Nat, bounds func(i int) (lo, hi uint64)) *System {
	s := &System{radix: radix, lo: make([]uint64, n+1), products: make([]product, 2<<bits.Len(uint((n-1)/leafDigits)))}
	for i := range n {
		lo, hi := bounds(i)
		s.lo[i+1], s.hi = s.lo[i]+lo, s.hi+hi
	}
	return s
}

// A span is the digits from start up to end. Its halves have the ids 2×id and 2×id+1.
type span struct{ id, start, end int }

func (s *System) all() span { return span{1, 0, len(s.lo) - 1} }

func (d span) leaf() bool { return d.end-d.start <= leafDigits }

func (d span) halves() (high, low span) {
	mid := (d.start + d.end) / 2
	return span{2 * d.id, d.start, mid}, span{2*d.id + 1, mid, d.end}
}

// Bits bounds the count: it is at least 2^lo and at most 2^hi.
func (s *System) Bits() (lo, hi uint64) { return s.lo[len(s.lo)-1], s.hi }

// Count returns the product of the radices, which must not be modified.
func (s *System) Count() nat.Nat { return s.product(new(nat.Multiplier), s.all()) }

func (s *System) product(m *nat.Multiplier, d span) nat.Nat {
	p := &s.products[d.id]
	p.once.Do(func() {
		if !d.leaf() {
			high, low := d.halves()
			p.value = m.Mul(nil, s.product(m, high), s.product(m, low))
			return
		}
		p.value = nat.Nat{1}
		for i := d.start; i < d.end; i++ {
			p.value = m.Mul(nil, p.value, s.radix(i))
		}
	})
	return p.value
}

// Join returns the number whose i-th digit the function gives.
func (s *System) Join(digit func(i int) nat.Nat) nat.Nat {
	return s.join(new(nat.Multiplier), s.all(), digit)
}

func (s *System) join(m *nat.Multiplier, d span, digit func(int) nat.Nat) (r nat.Nat) {
	if !d.leaf() {
		high, low := d.halves()
		r = s.join(m, high, digit)
		if len(r) > 0 {
			r = m.Mul(nil, r, s.product(m, low))
		}
		return r.Add(s.join(m, low, digit))
	}
	var z nat.Nat
	for i := d.start; i < d.end; i++ {
		if len(r) > 0 {
			r, z = m.Mul(z, r, s.radix(i)), r
		}
		r = r.Add(digit(i))
	}
	return r
}

// Split passes each digit of r, which must be below the count, to use.
// The function may overwrite the digit, but must not keep it.
func (s *System) Split(r nat.Nat, use func(i int, digit nat.Nat)) {
	s.split(new(nat.Multiplier), s.all(), nat.Nat(nil).Set(r), use)
}

func (s *System) split(m *nat.Multiplier, d span, r nat.Nat, use func(int, nat.Nat)) {
	// within reports whether r is so short that it surely fits the digits from start up to end.
	within := func(start, end int) bool { return uint64(r.BitLen()) <= s.lo[end]-s.lo[start] }
	var quo, rem nat.Nat
	if !d.leaf() {
		high, low := d.halves()
		if !within(low.start, low.end) {
			quo, r = quo.QuoRem(nil, r, s.product(m, low))
		}
		s.split(m, high, quo, use)
		s.split(m, low, r, use)
		return
	}
	for i := d.end - 1; i >= d.start; i-- {
		if i == d.start || within(i, i+1) {
			use(i, r)
			r = nil
			continue
		}
		quo, rem = quo.QuoRem(rem, r, s.radix(i))
		use(i, rem)
		r, quo = quo, r
	}
}
