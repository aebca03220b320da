// Package shuffle lists the numbers below a count in an order that a seed fixes,
// in constant memory. Users rely on that order, so the algorithm can never change.
//
// All arithmetic on words is modulo 2^64, mix is the output function of
// SplitMix64, and γ its increment. The j-th key, from 0, is
//
//	mix(mix(seed) + (j+1)×γ).
//
// A count of up to 256 gets a Fisher-Yates shuffle of the list 0, 1, 2, ...:
// step i swaps entry i with entry i + floor(key(i) × (count-i) / 2^64), and
// yields entry i. Halves of so few bits are too short for a network to mix.
//
// For a larger count, let b be the length of count-1 in bits. A Feistel network
// permutes the numbers of b bits, and the i-th result is the first number below
// the count that applying it again and again to i gives. The network splits a
// number into its low floor(b/2) bits and the rest, each half a list of words
// from the least significant up. In each of the rounds j = 0..9, one half is the
// source and the other the target, which is the high half if j is even:
//
//	h = key(j)
//	h = mix(h xor w), for each word w of the source
//	add h to word 0 of the target, and mix(h + t×γ) to every other word t
//	drop the bits of the target beyond its length
//
// No carry passes between words.
package shuffle

import (
	"math"
	"math/bits"
	"slices"

	"example.com/combinadic/internal/nat"
)

const (
	maxListed = 256
	rounds    = 10
	gamma     = 0x9e3779b97f4a7c15
)

func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func key(seed uint64, j int) uint64 { return mix(mix(seed) + uint64(j+1)*gamma) }

func roundKeys(seed uint64) (keys [rounds]uint64) {
	for j := range keys {
		keys[j] = key(seed, j)
	}
	return keys
}

// Words passes the numbers below count to yield, until that returns false.
func Words(count, seed uint64, yield func(uint64) bool) {
	if count <= maxListed {
		listed(int(count), seed, yield)
		return
	}
	keys, b := roundKeys(seed), bits.Len64(count-1)
	lowMask, highMask := uint64(1)<<(b/2)-1, uint64(1)<<(b-b/2)-1
	for i := range count {
		x := i
		for first := true; first || x >= count; first = false {
			low, high := x&lowMask, x>>(b/2)
			for j := 0; j < rounds; j += 2 {
				high = (high + mix(keys[j]^low)) & highMask
				low = (low + mix(keys[j+1]^high)) & lowMask
			}
			x = high<<(b/2) | low
		}
		if !yield(x) {
			return
		}
	}
}

func listed(count int, seed uint64, yield func(uint64) bool) {
	var list [maxListed]uint8
	for i := range count {
		list[i] = uint8(i)
	}
	for i := range count {
		skip, _ := bits.Mul64(key(seed, i), uint64(count-i))
		list[i], list[i+int(skip)] = list[i+int(skip)], list[i]
		if !yield(uint64(list[i])) {
			return
		}
	}
}

// Nats is Words for a count of any size above 256.
// A number may be overwritten, but not kept.
func Nats(count nat.Nat, seed uint64, yield func(nat.Nat) bool) {
	keys, b := roundKeys(seed), slices.Clone(count).SubWord(1).BitLen()
	low, high := newHalf(0, b/2), newHalf(b/2, b-b/2)
	var x nat.Nat
	for i := (nat.Nat{}); i.Less(count); i = i.AddWord(1) {
		low.load(i)
		high.load(i)
		for first := true; first || !x.Less(count); first = false {
			for j := 0; j < rounds; j += 2 {
				high.stir(keys[j], low)
				low.stir(keys[j+1], high)
			}
			x = high.store(low.store(x[:0]))
		}
		if !yield(x) {
			return
		}
	}
}

// A half is the bits of a number from start on.
type half struct {
	start int
	words []uint64
	top   uint64 // the bits of the last word that belong to it
}

func newHalf(start, length int) half {
	return half{start, make([]uint64, (length+63)/64), math.MaxUint64 >> (-length & 63)}
}

func (h half) load(x nat.Nat) {
	for t := range h.words {
		h.words[t] = x.Uint64At(h.start + 64*t)
	}
	h.words[len(h.words)-1] &= h.top
}

func (h half) store(z nat.Nat) nat.Nat {
	for t, w := range h.words {
		z = z.OrAt(h.start+64*t, w)
	}
	return z
}

func (h half) stir(hash uint64, source half) {
	for _, w := range source.words {
		hash = mix(hash ^ w)
	}
	h.words[0] += hash
	for t := 1; t < len(h.words); t++ {
		h.words[t] += mix(hash + uint64(t)*gamma)
	}
	h.words[len(h.words)-1] &= h.top
}
