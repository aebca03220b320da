package binom

import (
	"math/big"
	"math/bits"
	"slices"
	"sync"

	"example.com/combinadic/internal/nat"
)

// countByCancelling divides k! out of m+1, ..., m+k and multiplies what is left.
//
// For each prime power q, the numbers 1..k hold k/q multiples of q, and each gives
// k! one factor of the prime. Any k consecutive numbers hold at least as many
// multiples of q, so that many factors can be divided out of them.
func (p Shape) countByCancelling(z nat.Nat) nat.Nat {
	w := newScratch(p.K)
	defer w.release()
	m, k := uint(p.M), uint(p.K)

	// Factor i goes into word i/perWord, so that there are fewer words to pass over.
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

	// An exact division by an odd prime is a multiplication by its inverse.
	// The index of a factor is kept divided by perWord, in fixed point.
	const fractionBits = 32 // enough to divide any index by perWord exactly, as k < 2^32
	reciprocal := 1<<fractionBits/uint64(perWord) + 1
	for _, prime := range w.primes[1:] {
		if prime.value > k {
			break
		}
		for q := uint64(prime.value); q <= uint64(k); q *= uint64(prime.value) {
			rem := uint64(m % uint(q))
			end, step := (uint64(k)-rem)*reciprocal, q*reciprocal // k/q multiples come before end
			for pos := (q - 1 - rem) * reciprocal; pos < end; pos += step {
				f[pos>>fractionBits] *= big.Word(prime.inverse)
			}
		}
	}

	// Two has no inverse. Strip it from every factor, and put back at the end all
	// but the k - OnesCount(k) twos of k!.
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

// CommonFactor returns n! over the least common multiple of 1..n, in the
// storage of z. That is n! with one factor of the prime fewer for each prime power up to n.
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

// A scratch is the storage for one long product.
type scratch struct {
	nat.Multiplier
	factors    nat.Factors
	primes     []prime // those up to sieveLimit
	sieveLimit int
}

type prime struct {
	value   uint
	inverse uint // modulo the word size, if value is odd
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

// MaxPooledTerms keeps a large call from leaving its scratch storage behind.
const MaxPooledTerms = 1 << 14

// newScratch returns a scratch that knows at least the primes up to limit.
func newScratch(limit int) *scratch {
	w := scratches.Get().(*scratch)
	if w.sieveLimit >= limit {
		return w
	}
	w.primes, w.sieveLimit = w.primes[:0], limit+limit/8 // the next call often wants a few more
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

func (w *scratch) release() {
	if w.sieveLimit <= MaxPooledTerms {
		scratches.Put(w)
	}
}
