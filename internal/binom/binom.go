// Package binom computes binomial coefficients, for counting and ranking
// combinations: in a uint64 where the coefficient fits, and otherwise in a
// [nat.Nat].
package binom

import (
	"math"
	"math/big"
	"math/bits"

	"example.com/combinadic/internal/nat"
)

// A Shape stands for the coefficient C(M+K, K), which is called its count. That
// is the number of non-decreasing sequences of K integers in 0..M, which are
// called offsets. M and K are the sides of the shape. Unlike the n and k of
// C(n, k), they can be swapped without changing the count. M+K may overflow an
// int, but not a uint.
type Shape struct{ M, K int }

// Transpose returns p with its sides swapped, which has the same count.
func (p Shape) Transpose() Shape { return Shape{M: p.K, K: p.M} }

// Narrow returns p or its transpose, whichever has K <= M.
func (p Shape) Narrow() Shape { return Shape{M: max(p.M, p.K), K: min(p.M, p.K)} }

// MaxWordTerms is the largest min(M, K) of a shape whose count fits a uint64.
const MaxWordTerms = 33

// Widest[k] is the largest m for which C(m+k, k) fits a uint64.
var Widest = [MaxWordTerms + 1]uint64{
	math.MaxUint64, math.MaxUint64 - 1, 6074000998, 4801277, 145052, 18575, 4862, 1906, 959,
	568, 376, 271, 206, 164, 136, 115, 100, 88, 79, 72, 66, 61, 56, 53, 50, 47, 45, 43, 41, 39, 38, 36, 35, 34,
}

// Fits reports whether the count of p fits a uint64.
func (p Shape) Fits() bool {
	p = p.Narrow()
	return uint(p.K) <= MaxWordTerms && uint64(p.M) <= Widest[p.K]
}

// Count returns C(M+K, K), which must fit a uint64.
func (p Shape) Count() uint64 { return Choose(uint64(p.M)+uint64(p.K), min(p.M, p.K)) }

// cancelTerms is the crossover between the two ways in which CountNat computes
// C(n, k) = n(n-1)...(n-k+1)/k!, where k = min(M, K). If k > cancelTerms, it
// cancels k! from the factors of the numerator before it multiplies them.
// Otherwise it multiplies first, and divides by k! afterwards.
var cancelTerms = 32

// CountNat returns C(M+K, K), in the storage of z if z has the capacity.
func (p Shape) CountNat(z nat.Nat) nat.Nat {
	if p.Fits() {
		return z.SetUint64(p.Count())
	}
	p = p.Narrow()
	if p.K > cancelTerms {
		return p.countByCancelling(z)
	}
	z = nat.PackFalling(z, uint(p.M)+uint(p.K), p.K).Product()
	var buf [8]big.Word
	for _, w := range nat.PackFalling(buf[:], uint(p.K), p.K) {
		z = z.DivWord(uint(w))
	}
	return z
}

// Bits returns bounds on the count of p: 2^lo <= count < 2^hi. The bounds hold
// since C(n, k) lies between (n/k)^k and (en/k)^k.
func (p Shape) Bits() (lo, hi uint64) {
	p = p.Narrow()
	if p.K == 0 {
		return 0, 1
	}
	k, ratioBits := uint64(p.K), uint64(bits.Len64(uint64(p.M)/uint64(p.K)+1))
	k = min(k, 1<<40) // prevents overflow; no memory holds a count that long
	return k * (ratioBits - 1), k * (ratioBits + 2)
}

// Log2Count returns a slight underestimate of the base-2 logarithm of the count
// of p. Both M and K must be positive.
func (p Shape) Log2Count() float64 {
	m, k := float64(p.M), float64(p.K)
	return (k*math.Log1p(m/k) + m*math.Log1p(k/m) - math.Log(8*m*k/(m+k))/2) / math.Ln2
}
