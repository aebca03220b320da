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
var productTreeWords = 24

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

// product multiplies f out, in its own storage.
func (f factors) product() nat {
	if len(f) <= productTreeWords {
		return f.productByWords()
	}
	// Working on a copy lets the short lists above stay on the stack.
	t := productTrees.Get().(*productTree)
	t.factors = append(t.factors[:0], f...)
	z := nat(f).set(t.product(t.factors))
	if len(f) <= maxPooledWords {
		productTrees.Put(t)
	}
	return z
}

func (f factors) productByWords() nat {
	z := nat(f[:1])
	for _, w := range f[1:] {
		z = z.mulWord(uint(w))
	}
	return z
}

// A productTree is the scratch storage for multiplying out a long list.
type productTree struct {
	factors factors
	tmp     nat
}

var productTrees = sync.Pool{New: func() any { return new(productTree) }}

// maxPooledWords keeps a large call from leaving its scratch storage behind.
const maxPooledWords = 1 << 13

func (t *productTree) product(f factors) nat {
	if len(f) <= productTreeWords {
		return f.productByWords()
	}
	x, y := t.product(f[:len(f)/2]), t.product(f[len(f)/2:])
	t.tmp = t.tmp.mul(x, y)
	return nat(f).set(t.tmp)
}

// falling returns the falling factorial x(x-1)...(x-j+1), for j <= x.
func (z nat) falling(x uint, j int) nat { return packFalling(z, x, j).product() }

// mulFactorial returns z × j!.
func (z nat) mulFactorial(j int) nat {
	var buf natBuf
	for _, w := range packFalling(buf[:], uint(j), j) {
		z = z.mulWord(uint(w))
	}
	return z
}

// divFactorial returns z / j!, rounded down.
func (z nat) divFactorial(j int) nat {
	var buf natBuf
	for _, w := range packFalling(buf[:], uint(j), j) {
		z = z.divWord(uint(w))
	}
	return z
}
