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
		return 0, sizeError(n, k)
	}
	switch p := kernel.ShapeOf(n, k, false); {
	case p.M < 0:
		return 0, nil
	case p.Fits():
		return p.Count(), nil
	}
	return 0, overflowError(fmt.Sprintf("C(%d, %d)", n, k), "BinomialBig")
}

// BinomialBig returns the binomial coefficient C(n, k), which is 0 if k > n.
// It is limited by the size of the answer alone: see Limits in the package
// documentation.
func BinomialBig(n, k int) (*big.Int, error) {
	if n < 0 || k < 0 {
		return nil, sizeError(n, k)
	}
	p := kernel.ShapeOf(n, k, false)
	if p.M < 0 {
		return new(big.Int), nil
	}
	if _, length := p.Bits(); length > maxBinomialBits {
		return nil, fmt.Errorf("%w: C(%d, %d) may take more than %d bits, the size limit of BinomialBig", ErrLimit, n, k, maxBinomialBits)
	}
	var buf nat.Buf
	return p.CountNat(buf[:]).Int(), nil
}
