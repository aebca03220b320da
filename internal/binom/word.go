package binom

import (
	"math/bits"

	"example.com/combinadic/internal/nat"
)

// PascalSize is the number of rows of Pascal's triangle that are stored:
// C(x, j) is looked up if x < PascalSize, and otherwise computed.
const PascalSize = 128

// LastWordRow is the largest x for which every C(x, j) fits a uint64.
const LastWordRow = 2*MaxWordTerms + 1

// This stops the build unless LastWordRow < PascalSize.
const _ = uint(PascalSize - 1 - LastWordRow)

var (
	// Pascal[j][x] is C(x, j), or MaxUint64 where that overflows.
	Pascal [MaxWordTerms + 1][PascalSize]uint64

	// factorials[j] holds the shift and the multiplier that together divide a
	// multiple of j! by j!.
	factorials [MaxWordTerms + 1]struct {
		twos    uint   // the exponent of 2 in j!
		inverse uint64 // of the odd part of j!, modulo 2^64
	}
)

func init() {
	for x := range PascalSize {
		Pascal[0][x] = 1
	}
	factorials[0].inverse = 1
	for j := 1; j <= MaxWordTerms; j++ {
		for x := 1; x < PascalSize; x++ {
			sum, over := bits.Add64(Pascal[j][x-1], Pascal[j-1][x-1], 0)
			Pascal[j][x] = sum | -over // all ones if the sum overflows
		}
		f, twos := factorials[j-1], uint(bits.TrailingZeros(uint(j)))
		f.twos += twos
		f.inverse *= nat.Inverse(uint64(j) >> twos)
		factorials[j] = f
	}
}

// Choose returns C(x, j), which must fit a uint64, for j <= MaxWordTerms.
func Choose(x uint64, j int) uint64 {
	if x < PascalSize {
		return Pascal[j][x]
	}
	return chooseLarge(x, j)
}

// chooseLarge returns C(x, j), which must fit a uint64, without using the table
// Pascal.
func chooseLarge(x uint64, j int) uint64 {
	switch j {
	case 2:
		return Pairs(x)
	case 3:
		return Triples(x)
	case 4:
		return Quadruples(x)
	}
	return ChooseByProduct(x, j)
}

// ChooseByProduct returns C(x, j) modulo 2^64, as x(x-1)...(x-j+1) / j!, for
// j <= MaxWordTerms. The product may overflow, but j! has fewer than 64 factors
// of 2, so the low 128 bits of the product are enough.
func ChooseByProduct(x uint64, j int) uint64 {
	var hi, lo, carry uint64 = 0, 1, 0
	for range j {
		carry, lo = bits.Mul64(lo, x)
		hi = hi*x + carry
		x--
	}
	return OverFactorial(hi, lo, j)
}

// OverFactorial returns v/j! modulo 2^64, where v is a multiple of j! whose low
// 128 bits are (hi, lo).
func OverFactorial(hi, lo uint64, j int) uint64 {
	f := &factorials[j]
	// hi is shifted in two steps so that neither count can be 64. A shift that
	// might be by 64 compiles to an extra test.
	return (lo>>(f.twos%64) | hi<<1<<((63-f.twos)%64)) * f.inverse
}

// Pairs returns C(x, 2), halving whichever of x and x-1 is even.
func Pairs(x uint64) uint64 { return x / 2 * ((x - 1) | 1) }

// Triples returns C(x, 3), which must fit a uint64.
func Triples(x uint64) uint64 {
	const third = 0xaaaaaaaaaaaaaaab // the inverse of 3 modulo 2^64
	return Pairs(x) * (x - 2) * third
}

// Quadruples returns C(x, 4), which must fit a uint64.
func Quadruples(x uint64) uint64 {
	hi, lo := bits.Mul64(Triples(x), x-3)
	return hi<<62 | lo>>2 // the 128-bit product divided by 4
}
