package radix

import "slices"

// A Chain is a list of digits whose middle is another Chain. Wrapping a long
// list in a few more digits then costs only those few, however often it is done.
type Chain[T any] struct {
	Before []T
	Inner  *Chain[T] // or nil
	After  []T
}

// Flatten returns all the digits of c in order, in a new slice.
// It does not recurse, so a chain may be of any depth.
func (c *Chain[T]) Flatten() []T {
	var before, after []T // after is back to front
	for ; c != nil; c = c.Inner {
		before = append(before, c.Before...)
		for _, digit := range slices.Backward(c.After) {
			after = append(after, digit)
		}
	}
	slices.Reverse(after)
	return append(before, after...)
}
