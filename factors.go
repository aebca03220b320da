package combinadic

import (
	"math/big"
	"math/bits"
	"sync"
)

// A factors is a product not yet multiplied out, as a list of words. It always
// has room for its own value, which cannot take more words than the list.
type factors []big.Word

// productTreeWords is the crossover above which a product is multiplied out
// by halves rather than word by word.
var productTreeWords = 64

// packFalling returns, in the storage of z, the j factors x, x-1, ..., x-j+1,
// packed as many to a word as fit. They must be positive.
func packFalling(z nat, x uint, j int) factors {
	f, packed := factors(z[:0]), uint(1)
	for end := x - uint(j); x != end; x-- {
		f, packed = f.pack(packed, x)
	}
	return append(f, big.Word(packed))
}

// pack multiplies x into the unfinished word packed, or appends that word to f
// and starts another.
func (f factors) pack(packed, x uint) (factors, uint) {
	if over, product := bits.Mul(packed, x); over == 0 {
		return f, product
	}
	return append(f, big.Word(packed)), x
}

// productByWords multiplies f out, in its own storage.
func (f factors) productByWords() nat {
	z := nat(f[:1])
	if len(f)%2 == 0 {
		z = z.mulWord(uint(f[1]))
	}
	for i := 2 - len(f)%2; i < len(f)-1; i += 2 {
		hi, lo := bits.Mul(uint(f[i]), uint(f[i+1]))
		c0, c1 := mulPair(hi, lo, z)
		f[len(z)], f[len(z)+1] = big.Word(c0), big.Word(c1)
		z = z[:len(z)+2].norm()
	}
	return z
}

// A multiplier is the scratch storage for one long product.
type multiplier struct {
	primes  []prime // those up to sieved
	sieved  int
	factors factors
	tmp     nat
	long    longMul
}

type prime struct {
	value   uint
	inverse uint // modulo the word size, if value is odd
}

var multipliers = sync.Pool{New: func() any { return new(multiplier) }}

// maxPooledWords keeps a large call from leaving its scratch storage behind.
const maxPooledWords = 1 << 14

// newMultiplier returns a multiplier that knows at least the primes up to limit.
func newMultiplier(limit int) *multiplier {
	w := multipliers.Get().(*multiplier)
	if w.sieved >= limit {
		return w
	}
	w.primes, w.sieved = w.primes[:0], limit+limit/8 // the next call often wants a few more
	composite := make([]bool, w.sieved+1)
	for p := 2; p <= w.sieved; p++ {
		if composite[p] {
			continue
		}
		w.primes = append(w.primes, prime{uint(p), uint(inverse(uint64(p)))})
		for i := int64(p) * int64(p); i <= int64(w.sieved); i += int64(p) {
			composite[i] = true
		}
	}
	return w
}

func (w *multiplier) release() {
	if w.sieved <= maxPooledWords {
		multipliers.Put(w)
	}
}

// product multiplies f out, in its own storage.
func (w *multiplier) product(f factors) nat {
	if len(f) <= productTreeWords {
		return f.productByWords()
	}
	x, y := w.product(f[:len(f)/2]), w.product(f[len(f)/2:])
	w.tmp = w.long.mul(w.tmp, x, y)
	return nat(f).set(w.tmp)
}
