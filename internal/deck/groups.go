package deck

import "slices"

// Groups says how a slice is cut into groups, none empty, and from which deck
// their elements come.
type Groups struct {
	N, Lowest int   // the elements are the N from Lowest up
	Starts    []int // the index of each group, and then the length of the slice
}

// Len returns the number of groups.
func (d *Groups) Len() int { return len(d.Starts) - 1 }

// Group returns the subslice of c that is group g.
func (d *Groups) Group(c []int, g int) []int { return c[d.Starts[g]:d.Starts[g+1]] }

// size returns the number of elements in group g.
func (d *Groups) size(g int) int { return d.Starts[g+1] - d.Starts[g] }

// numAvailable returns the number of elements that the earlier groups leave to group g.
func (d *Groups) numAvailable(g int) int { return d.N - d.Starts[g] }

// isArrangement reports whether every group has one element.
func (d *Groups) isArrangement() bool { return d.Starts[d.Len()] == d.Len() }

// Sort puts each group of c in ascending order.
func (d *Groups) Sort(c []int) {
	if d.isArrangement() {
		return
	}
	for g := range d.Len() {
		slices.Sort(d.Group(c, g))
	}
}
