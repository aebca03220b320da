// Package shuffle puts the numbers below a count in an order that a seed fixes,
// in constant memory. Users rely on that order, so the algorithm can never
// change.
//
// All arithmetic on words is modulo 2^64, mix is the output function of
// SplitMix64 (Steele, Lea and Flood, 2014), and γ its increment. The j-th key,
// from 0, is
//
//	mix(mix(seed) + (j+1)×γ).
//
// A count of up to 256 gets a Fisher-Yates shuffle of the list 0, 1, 2, ...:
// step i swaps entry i with entry i + floor(key(i) × (count-i) / 2^64), and
// entry i is then result i. Such numbers have too few bits for a Feistel
// network to mix their halves.
//
// For a larger count, let b be the length of count-1 in bits. A Feistel network
// permutes the numbers of b bits. To get result i, apply the network to i, and
// then again to its output until that is below the count: the cycle-walking of
// Black and Rogaway ("Ciphers with arbitrary finite domains", 2002). The
// network splits a number into its low floor(b/2) bits and the rest, each half
// a list of words from the least significant up. In each of the rounds
// j = 0..9, one half is the source and the other the target. The target is the
// high half if j is even, and the low half if j is odd:
//
//	h = key(j)
//	h = mix(h xor w), for each word w of the source
//	add h to word 0 of the target, and add mix(h + t×γ) to each word t > 0
//	drop the bits of the target beyond its length
//
// No carry passes between words. The inverse takes the rounds from 9 down to 0,
// subtracts instead of adding, and likewise repeats until it is below the
// count.
package shuffle

import (
	"bytes"
	"math"
	"math/bits"
	"slices"

	"example.com/combinadic/internal/nat"
)

const (
	maxListed = 256                // the largest count that gets a Fisher-Yates shuffle
	rounds    = 10                 // the number of Feistel rounds
	gamma     = 0x9e3779b97f4a7c15 // γ, the increment of SplitMix64
)

// This stops the build if an entry of Order.list might not fit a uint8.
const _ = uint8(maxListed - 1)

// mix is the output function of SplitMix64.
func mix(x uint64) uint64 { return mixXor(x, 0) }

// mixXor returns mix(key xor w). It shifts key and w separately, which shortens
// the chain of operations that must wait for w.
func mixXor(key, w uint64) uint64 {
	x := (key ^ key>>30 ^ w ^ w>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// An Order is a permutation of the numbers below a count. It is safe for
// concurrent use.
type Order struct {
	count uint64           // 0 if the count exceeds a uint64
	keys  [rounds]uint64   // the keys of the rounds, if the count exceeds maxListed
	list  [maxListed]uint8 // the whole permutation otherwise

	// If Then is not nil, it is an Order of the same count that is applied to
	// each result of this one.
	Then *Order
}

// Init makes o the permutation that seed gives to the numbers below count. For
// a count that exceeds a uint64, pass 0.
func (o *Order) Init(count, seed uint64) {
	o.count = count
	base := mix(seed)
	key := func(j uint64) uint64 { return mix(base + (j+1)*gamma) }
	if count == 0 || count > maxListed {
		for j := range o.keys {
			o.keys[j] = key(uint64(j))
		}
		return
	}
	for i := range count {
		o.list[i] = uint8(i)
	}
	for i := range count {
		skip, _ := bits.Mul64(key(i), count-i)
		o.list[i], o.list[i+skip] = o.list[i+skip], o.list[i]
	}
}

// appendChain appends o, o.Then, o.Then.Then and so on to chain, and returns
// the result.
func (o *Order) appendChain(chain []*Order) []*Order {
	for ; o != nil; o = o.Then {
		chain = append(chain, o)
	}
	return chain
}

// At returns the number at index i of the permutation. The count must fit a
// uint64.
func (o *Order) At(i uint64) uint64 {
	for ; o != nil; o = o.Then {
		if o.count <= maxListed {
			i = uint64(o.list[i])
		} else {
			i = o.cycleWalk(i, false)
		}
	}
	return i
}

// Index returns the index i for which At(i) is x.
func (o *Order) Index(x uint64) uint64 {
	for _, o := range slices.Backward(o.appendChain(make([]*Order, 0, 4))) {
		if o.count <= maxListed {
			x = uint64(bytes.IndexByte(o.list[:], uint8(x)))
		} else {
			x = o.cycleWalk(x, true)
		}
	}
	return x
}

// cycleWalk applies the Feistel network, or its inverse, to x repeatedly, and
// returns the first result that is below the count.
func (o *Order) cycleWalk(x uint64, inverse bool) uint64 {
	length := uint(bits.Len64(o.count - 1))
	lowBits := length / 2
	lowMask, highMask := uint64(1)<<lowBits-1, uint64(1)<<(length-lowBits)-1
	for {
		low, high := x&lowMask, x>>lowBits
		if inverse {
			low, high = o.undoRounds(low, high, lowMask, highMask)
		} else {
			low, high = o.doRounds(low, high, lowMask, highMask)
		}
		x = high<<lowBits | low
		if x < o.count {
			return x
		}
	}
}

// doRounds applies all the rounds of the network to halves that each fit a
// word, and returns the new low and high halves. Each mask selects the bits of
// its half.
func (o *Order) doRounds(low, high, lowMask, highMask uint64) (uint64, uint64) {
	for j := 1; j < rounds; j += 2 {
		high = (high + mixXor(o.keys[j-1], low)) & highMask
		low = (low + mixXor(o.keys[j], high)) & lowMask
	}
	return low, high
}

// undoRounds is the inverse of doRounds.
func (o *Order) undoRounds(low, high, lowMask, highMask uint64) (uint64, uint64) {
	for j := rounds - 1; j > 0; j -= 2 {
		low = (low - mixXor(o.keys[j], high)) & lowMask
		high = (high - mixXor(o.keys[j-1], low)) & highMask
	}
	return low, high
}

// AtNat returns the number at index i of the permutation, and overwrites i. The
// count must exceed 256, and has no upper limit. The caller passes it, since an
// Order does not store a count that exceeds a uint64.
func (o *Order) AtNat(count, i nat.Nat) nat.Nat {
	for ; o != nil; o = o.Then {
		i = o.cycleWalkNat(count, i, false)
	}
	return i
}

// IndexNat returns the index i for which AtNat(count, i) is x. It overwrites x.
func (o *Order) IndexNat(count, x nat.Nat) nat.Nat {
	for _, o := range slices.Backward(o.appendChain(make([]*Order, 0, 4))) {
		x = o.cycleWalkNat(count, x, true)
	}
	return x
}

// cycleWalkNat applies the Feistel network, or its inverse, to x repeatedly,
// and returns the first result that is below count. The numbers may have any
// size. It overwrites x.
func (o *Order) cycleWalkNat(count, x nat.Nat, inverse bool) nat.Nat {
	var words [2][8]uint64
	length, last := count.BitLen(), len(count)-1
	if bits.OnesCount(uint(count[last])) == 1 && len(count[:last].Norm()) == 0 {
		length-- // count is a power of two, so count-1 has one bit fewer
	}
	low, high := newHalf(words[0][:], x, 0, length/2), newHalf(words[1][:], x, length/2, length)
	for {
		o.longRounds(&low, &high, inverse)
		x = high.orInto(low.orInto(x[:0]))
		if x.Less(count) {
			return x
		}
	}
}

// longRounds applies all the rounds of the network, or undoes them, in place on
// halves of any length. In either direction, the caller passes the low half as
// source and the high half as target.
func (o *Order) longRounds(source, target *half, inverse bool) {
	j, sign := 0, 1
	if inverse {
		j, sign, source, target = rounds-1, -1, target, source
	}
	for ; uint(j) < rounds; j += sign {
		hash := o.keys[j]
		for _, w := range source.words {
			hash = mixXor(hash, w)
		}
		target.words[0] += uint64(sign) * hash
		for t := 1; t < len(target.words); t++ {
			target.words[t] += uint64(sign) * mix(hash+uint64(t)*gamma)
		}
		target.words[len(target.words)-1] &= target.lastMask
		source, target = target, source
	}
}

// A half is one side of the Feistel network: a range of the bits of a number.
type half struct {
	start    int      // the index in the number of the half's lowest bit
	words    []uint64 // the bits, least significant word first
	lastMask uint64   // the bits of the last word that belong to the half
}

// newHalf returns the half that holds bits start..end-1 of x. Its words are
// stored in buf if buf has the capacity.
func newHalf(buf []uint64, x nat.Nat, start, end int) half {
	n := (end - start + 63) / 64
	words := slices.Grow(buf[:0], n)[:n]
	h := half{start, words, math.MaxUint64 >> (64*len(words) - (end - start))}
	for t := range words {
		words[t] = x.Uint64At(start + 64*t)
	}
	words[len(words)-1] &= h.lastMask
	return h
}

// orInto returns z | h.words<<h.start, which puts the bits of h back in their
// place in a number.
func (h half) orInto(z nat.Nat) nat.Nat {
	for t, w := range h.words {
		z = z.OrAt(h.start+64*t, w)
	}
	return z
}
