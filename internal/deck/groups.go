package deck

import "slices"

// Groups describes the layout of a deal: how its slice is cut into groups, and
// from which deck the elements come. No group is empty.
type Groups struct {
	N, Lowest int   // the deck is the elements Lowest..Lowest+N-1
	Starts    []int // group g is c[Starts[g]:Starts[g+1]]
}

// Len returns the number of groups.
func (d *Groups) Len() int { return len(d.Starts) - 1 }

// Group returns the subslice of c that is group g.
func (d *Groups) Group(c []int, g int) []int { return c[d.Starts[g]:d.Starts[g+1]] }

// size returns the number of elements in group g.
func (d *Groups) size(g int) int { return d.Starts[g+1] - d.Starts[g] }

// numAvailable returns the number of elements from which group g is chosen:
// those that no earlier group took.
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
