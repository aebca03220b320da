package combinadic

import (
	"fmt"
	"math/big"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// Binomial returns the binomial coefficient C(n, k), which is 0 if k > n.
// It returns [ErrOverflow] only if the coefficient itself exceeds a uint64.
func Binomial(n, k int) (uint64, error) {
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
	if _, length := shape.Bits(); length > maxBinomialBits {
		return nil, fmt.Errorf("%w: C(%d, %d) may take more than %d bits, the size limit of BinomialBig", ErrLimit, n, k, maxBinomialBits)
	}
	var buf nat.Buf
	return shape.CountNat(buf[:]).Int(), nil
}
