package combinadic

import (
	"example.com/combinadic/internal/bounded"
	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/kernel"
)

// CursorOf returns a cursor over s, which is not empty, and whether any part of
// s is written as counts.
func CursorOf(s *Space) (cur cursor.Cursor, counts bool) { return s.cursor(), s.allOpts.has(AsCounts) }

// LowerResultLimit makes the memory limit of p fall at a result of the
// given length.
func LowerResultLimit[T comparable](p *Pool[T], length int) { p.maxItems = length }

// AdmitsBinomial reports whether BinomialBig would compute C(n, k).
func AdmitsBinomial(n, k int) bool { return !isBinomialTooLong(kernel.ShapeOf(n, k, false)) }

// MaxSample returns the size of the largest sample of s that the memory
// limit admits.
func MaxSample(s *Space) int { return s.maxSample() }

// MaxItems returns the length of the longest slice of T that a call
// may allocate.
func MaxItems[T any]() int { return maxItems[T]() }

// AdmitBounded returns what the limits say of a bounded space, without
// building it.
func AdmitBounded(size bounded.Size, n, k int, o Option) error {
	var s Space
	s.setSizes(n, k, o)
	return s.admitBounded(size)
}
