package combinadic

import (
	"fmt"
	"math/big"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// The numbers that everything is made of
//
// The binomial coefficient C(n, k) is the number of ways to choose k
// out of n: the k factors from n down, divided by k!. So 3 out of 5 has
// C(5, 3) = 5×4×3 / (3×2×1) = 10 combinations. It is 0 if k > n. The terms of a
// rank are such coefficients too; see rank.go.
//
// Package internal/binom computes every count and every coefficient that is
// wanted on its own. The algorithms of internal/kernel, called kernels, derive
// related coefficients from one another instead: a table is filled by Pascal's
// rule, and the sparse kernel, for n far above k, scales its terms so as to
// divide by k! only once.
//
// Package binom knows beforehand whether C(n, k) fits a uint64. C(n, k) equals
// C(n, n-k) and grows with n, so a short table settles that exactly. These are
// some of its entries:
//
//	the smaller of k and n-k   2            3         5       10    33   34 or more
//	the largest n that fits    6074001000   4801280   18580   386   67   none
//
// Within those bounds the arithmetic stays in machine words, even where the
// product of the factors would overflow. No rank is larger than the count,
// and no term larger than its rank, so a space whose count fits a uint64
// never needs more.
//
// Past the bounds, package binom uses internal/nat, which stores a long number
// as a slice of big.Word. Long divisions and products go to math/big, except
// that the longest products use nat's own number-theoretic transform. The Big
// calls return such numbers. The uint64 calls still work, since a huge space
// has small ranks too; where the answer itself does not fit, they return
// ErrOverflow.

// Binomial returns the binomial coefficient C(n, k), which is 0 if k > n.
// It returns [ErrOverflow] only if the coefficient itself exceeds a uint64.
// For a multinomial coefficient, count a [NewDeal].
func Binomial(n, k int) (uint64, error) {
	if uint(n) <= binom.LastWordRow && uint(k) <= uint(n) {
		return binom.Pascal[min(k, n-k)][n], nil
	}
	return computeBinomial(n, k)
}

// computeBinomial returns C(n, k) for the arguments that Binomial does not look
// up in binom.Pascal. It is split out of Binomial so that a look-up needs no
// stack frame.
func computeBinomial(n, k int) (uint64, error) {
	if n < 0 || k < 0 {
		return 0, checkArguments(n, k, Lex)
	}
	switch shape := kernel.ShapeOf(n, k, false); {
	case shape.M < 0:
		return 0, nil
	case shape.Fits():
		return shape.Count(), nil
	}
	return 0, overflowError(fmt.Sprintf("C(%d, %d)", n, k), "BinomialBig")
}

// maxBinomialBits limits the length of the result of BinomialBig.
const maxBinomialBits = 1 << 29

// isBinomialTooLong reports whether the coefficient that shape stands for could
// have more than maxBinomialBits bits.
func isBinomialTooLong(shape binom.Shape) bool {
	_, length := shape.Bits()
	return length > maxBinomialBits
}

// BinomialBig returns the binomial coefficient C(n, k), which is 0 if k > n.
// It has no work limit, but returns [ErrLimit] if the coefficient could be
// longer than 2^29 bits.
func BinomialBig(n, k int) (*big.Int, error) {
	if err := checkArguments(n, k, Lex); err != nil {
		return nil, err
	}
	shape := kernel.ShapeOf(n, k, false)
	if shape.M < 0 {
		return new(big.Int), nil
	}
	if isBinomialTooLong(shape) {
		return nil, fmt.Errorf("%w: C(%d, %d) may take more than %d bits, the size limit of BinomialBig", ErrLimit, n, k, maxBinomialBits)
	}
	var buf nat.Buf
	return shape.CountNat(buf[:]).Int(), nil
}
