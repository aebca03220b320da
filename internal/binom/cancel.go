package binom

import (
	"math/big"
	"math/bits"
	"slices"
	"sync"

	"example.com/combinadic/internal/nat"
)

// countByCancelling returns C(m+k, k) for m = p.M and k = p.K <= m, in the
// storage of z if z has the capacity. It divides the prime factors of k! out of
// the numbers m+1, ..., m+k, and multiplies what remains.
//
// For each power q of a prime, the numbers 1..k include k/q multiples of q, and
// each of those contributes one factor of the prime to k!. Any k consecutive
// numbers include at least as many multiples of q, so that many factors of the
// prime can be divided out of them.
func (p Shape) countByCancelling(z nat.Nat) nat.Nat {
	w := newScratch(p.K)
	defer w.release()
	m, k := uint(p.M), uint(p.K)

	// Factor i, which is m+1+i, is multiplied into the word f[i/perWord], so
	// that there are fewer words to pass over.
	perWord := uint(nat.WordBits / bits.Len(m+k))
	f := slices.Grow(w.factors[:0], int(k/perWord)+3)[:(k+perWord-1)/perWord]
	for i := range f {
		f[i] = big.Word(m + 1 + uint(i)*perWord)
	}
	for slot := uint(1); slot < min(perWord, k); slot++ {
		x := m + 1 + slot
		for i := range f[:(k-slot+perWord-1)/perWord] {
			f[i] *= big.Word(x)
			x += perWord
		}
	}

	// Divide out the odd primes. An exact division by an odd prime is a
	// multiplication by its modular inverse.
	//
	// To find the word of factor i without dividing, pos holds i/perWord in
	// fixed point. Its integer part is exact while i×perWord < 2^32. If perWord
	// is 1, that holds because i < k < 2^32. Otherwise it holds because
	// 2k <= m+k, and m+k fits in WordBits/perWord bits.
	const fractionBits = 32
	reciprocal := 1<<fractionBits/uint64(perWord) + 1
	for _, prime := range w.primes[1:] {
		if prime.value > k {
			break
		}
		for q := uint64(prime.value); q <= uint64(k); q *= uint64(prime.value) {
			rem := uint64(m % uint(q))
			// Visit the first k/q multiples of q among m+1, ..., m+k. They are
			// the factors i = q-1-rem, 2q-1-rem, ... with i < k-rem.
			end, step := (uint64(k)-rem)*reciprocal, q*reciprocal
			for pos := (q - 1 - rem) * reciprocal; pos < end; pos += step {
				f[pos>>fractionBits] *= big.Word(prime.inverse)
			}
		}
	}

	// The prime 2 has no inverse. So strip all the twos from every word, and at
	// the end put back all but the k - OnesCount(k) twos that k! has.
	odd, packed, twos := f[:0], uint(1), bits.OnesCount(k)-p.K
	for _, x := range f {
		zeros := bits.TrailingZeros(uint(x))
		odd, packed = odd.Pack(packed, uint(x)>>(uint(zeros)%nat.WordBits))
		twos += zeros
	}
	odd, packed = odd.Pack(packed, 1<<twos)
	w.factors = append(odd, big.Word(packed))
	return z.Set(w.Product(w.factors))
}

// CommonFactor returns n!/lcm(1, ..., n), in the storage of z if z has the
// capacity. Each power q <= n of a prime contributes n/q factors of that prime
// to n! and one to the least common multiple, so n/q - 1 to the result.
func CommonFactor(z nat.Nat, n uint) nat.Nat {
	w := newScratch(int(n / 2))
	defer w.release()
	f, packed := w.factors[:0], uint(1)
	for _, p := range w.primes {
		for multiples := n / p.value; multiples > 1; multiples /= p.value {
			for range multiples - 1 {
				f, packed = f.Pack(packed, p.value)
			}
		}
	}
	w.factors = append(f, big.Word(packed))
	return z.Set(w.Product(w.factors))
}

// A scratch is the reusable storage for computing one long product.
type scratch struct {
	nat.Multiplier
	factors    nat.Factors
	primes     []prime // all the primes up to sieveLimit, in ascending order
	sieveLimit int
}

type prime struct {
	value   uint
	inverse uint // of value modulo 2^WordBits, if value is odd
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

// MaxPooledTerms is the largest size of scratch storage that goes back into a
// pool, so that a large call does not leave its memory in use. This package
// compares it with scratch.sieveLimit, and package kernel with the number of
// offsets.
const MaxPooledTerms = 1 << 14

// newScratch returns a scratch from the pool, with a list of primes that
// includes all those up to limit.
func newScratch(limit int) *scratch {
	w := scratches.Get().(*scratch)
	if w.sieveLimit >= limit {
		return w
	}
	w.primes, w.sieveLimit = w.primes[:0], limit+limit/8 // the next call often needs a higher limit
	composite := make([]bool, w.sieveLimit+1)
	for p := 2; p <= w.sieveLimit; p++ {
		if composite[p] {
			continue
		}
		w.primes = append(w.primes, prime{uint(p), uint(nat.Inverse(uint64(p)))})
		for i := int64(p) * int64(p); i <= int64(w.sieveLimit); i += int64(p) {
			composite[i] = true
		}
	}
	return w
}

// release returns w to the pool, unless w has grown too large to keep.
func (w *scratch) release() {
	if w.sieveLimit <= MaxPooledTerms {
		scratches.Put(w)
	}
}
