package kernel

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/nat"
)

// The sparse kernel serves big shapes with m far above k. Its cost depends on k
// and the length of the rank, but not on m itself.
//
// The kernel scales the sum of the first j terms by j!, so that the term
// C(x, j) becomes the falling power x(x-1)...(x-j+1). By Horner's rule each
// term then costs that product and a multiplication by j, and the factorial is
// divided out only once. Long terms are not scaled, since computing them as
// binomials is faster.
//
// Unranking goes from j = k down, and subtracts the largest C(x, j) that does
// not exceed the remaining rank. It guesses x from a j-th root, and accepts x
// if the rank after the subtraction is below C(x, j-1), which is true only for
// the right x. After a wrong guess, it computes the error exactly and corrects
// x by a Newton step.

// directTerms is a crossover. Unranking hands over to the direct kernel once at
// most this many terms remain and the count of the remaining shape fits a
// uint64.
var directTerms = binom.MaxWordTerms

// These crossovers decide between the sparse kernel and the scan. A shape is
// sparse if the mean gap m/k between its offsets is at least sparsePercent
// percent of k/max(10, log2 k). Unranking also has to make guesses, so it needs
// a mean gap that is wider by unrankGap.
var sparsePercent, unrankGap = 100, 7

// isSparse reports whether the mean gap of p exceeds the threshold for a sparse
// shape by at least extraGap.
func isSparse(p binom.Shape, extraGap int) bool {
	m, k := float64(p.M), float64(p.K)
	return 100*(m/k-float64(extraGap)) >= float64(sparsePercent)*k/float64(max(10, bits.Len(uint(p.K))-1))
}

// scaledBits is a crossover. A term is scaled if its factors have at most this
// many bits in all. For a longer term, cancelling j! from the factors first is
// faster.
var scaledBits = 5500

// A sparsePlan says how the terms of a shape are computed.
type sparsePlan struct {
	scaledTerms int // the terms C(x, j) with j <= scaledTerms are scaled
	falling     nat.Falling
}

func planSparse(p binom.Shape) sparsePlan {
	maxX := uint(p.M) + uint(p.K)
	scaled := min(p.K, scaledBits/bits.Len(maxX))
	return sparsePlan{scaled, nat.NewFalling(maxX, scaled)}
}

// rank returns the colex rank of c, in the storage of z.
func (s *sparsePlan) rank(z nat.Nat, l *layout, c []int, p binom.Shape) nat.Nat {
	// The sum stays in registers while it fits two words.
	var hi, lo uint
	const maxWordFactorial = 12 // 12! fits a word on any platform
	j, divisor := 1, uint(1)
	for shortTerms := min(s.scaledTerms, s.falling.PerPair, maxWordFactorial); j <= shortTerms; j++ {
		divisor *= uint(j)
		termHi, termLo := nat.ShortPower(uint(l.offset(c, j-1))+uint(j-1), j)
		overflow, low := bits.Mul(lo, uint(j))
		var carry uint
		lo, carry = bits.Add(low, termLo, 0)
		hi, _ = bits.Add(hi*uint(j)+overflow, termHi, carry)
	}
	z = append(z[:0], big.Word(lo), big.Word(hi))
	if j > p.K { // all the terms were short, and divisor is k!
		return z.DivWord(divisor)
	}
	if j <= s.scaledTerms {
		var buf nat.Buf
		term := nat.Nat(Resize(buf[:], s.falling.Words))
		for z = slices.Grow(z, len(term)-len(z)); j <= s.scaledTerms; j++ {
			z = z.MulAdd(uint(j), s.falling.Power(term, uint(l.offset(c, j-1))+uint(j-1), j))
		}
	}
	var factorial [8]big.Word
	for _, w := range nat.PackFalling(factorial[:], uint(s.scaledTerms), s.scaledTerms) {
		z = z.DivExact(uint(w))
	}
	var term nat.Nat
	for j := s.scaledTerms + 1; j <= p.K; j++ {
		if d := l.offset(c, j-1); d > 0 {
			term = binom.Shape{M: d - 1, K: j}.CountNat(term)
			z = z.Add(term)
		}
	}
	return z
}

// unrank sets c to the combination of shape p with the colex rank r. It
// overwrites r.
func (s *sparsePlan) unrank(l *layout, c []int, p binom.Shape, r nat.Nat) {
	var buf nat.Buf
	term := nat.Nat(Resize(buf[:], s.falling.Words))
	d, j := p.M, p.K
	for ; len(r) > 0; j-- {
		var logFactorial float64
		if j > s.scaledTerms {
			logFactorial, _ = math.Lgamma(float64(j + 1))
		} else if j == s.scaledTerms {
			for _, w := range nat.PackFalling(term, uint(j), j) {
				r = r.MulWord(uint(w))
			}
		}
		if restShape := (binom.Shape{M: d, K: j}); j <= min(directTerms, s.scaledTerms) && restShape.Fits() {
			unrankDirect(l, pascalRows, c, restShape, binom.OverFactorial(r.Uint64At(64), r.Uint64At(0), j))
			return
		}
		// Search for the offset d = x-j+1 in lo..hi. Each wrong guess narrows
		// that range, so a bad guess costs only time.
		lo, hi := 1, d
		for d = addClamped(0, guessOffset(root(r, logFactorial, j), j), lo, hi); ; {
			if j <= s.scaledTerms {
				term = s.falling.Power(term, uint(d)+uint(j-1), j).Norm()
			} else {
				term = binom.Shape{M: d - 1, K: j}.CountNat(term)
			}
			if r.Less(term) {
				hi = d - 1
				d = hi - addClamped(0, newtonStep(term.Sub(r), r, hi, j), 0, hi-lo)
				continue
			}
			// C(x, j-1) is C(x, j) × j/d.
			r = r.Sub(term)
			if nat.ScaledLess(r, uint(d), term, uint(j)) {
				break
			}
			lo = d + 1
			d = addClamped(d, newtonStep(r, term, d, j), lo, hi)
			r = r.Add(term)
		}
		l.set(c, j-1, d)
		if j <= s.scaledTerms {
			r = r.DivExact(uint(j))
		}
	}
	l.fill(c, 0, j, 0)
}
