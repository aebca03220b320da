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
// One core, internal/binom, gives every count and every coefficient that
// is wanted on its own. A kernel that needs many related ones derives them
// instead: a table adds up its rows by Pascal's rule, and the sparse kernel
// scales its terms so as to divide by k! only once.
//
// The core knows beforehand whether a uint64 will do. C(n, k) equals C(n, n-k)
// and grows with n, so a short table settles that exactly. These are some of
// its entries:
//
//	the smaller of k and n-k   2            3         5       10    33   34 or more
//	the largest n that fits    6074001000   4801280   18580   386   67   none
//
// Within those bounds the arithmetic stays in machine words, even where the
// product of the factors would overflow. No rank is larger than the count,
// and no term larger than its rank, so a space whose count fits a uint64
// never needs more.
//
// Past the bounds the core falls back to math/big: internal/nat keeps long
// numbers in its words, and hands it the long divisions and products, except
// that the longest products go to a number-theoretic transform of our own.
// The Big calls return such numbers. The uint64 calls still work, since a huge
// space has small ranks too; where the answer itself does not fit, they return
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

// computeBinomial returns C(n, k) for arguments outside Pascal's triangle. It
// is split out of Binomial so that a look-up needs no stack frame.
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

// isBinomialTooLong reports whether the count of a shape could have more than
// maxBinomialBits bits.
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
