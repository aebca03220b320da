package kernel

import "slices"

// sorted returns c in ascending order, in buf if it has room.
func (u *Numbering) sorted(buf, c []int) []int {
	c = append(buf[:0], c...)
	slices.Sort(c)
	return c
}
