package combinadic

// Repetition changes only how a combination becomes offsets.
//
// The elements of a plain combination rise by at least one, so subtracting
// each element's position leaves non-decreasing offsets in 0..n-k. The
// elements of a multiset are non-decreasing already, and are their own offsets
// in 0..n-1. The usual detour through k of n+k-1 is never taken, because that
// sum can exceed an int.

// rise returns the least difference between neighbours in a sorted combination.
func (o Option) rise() int { return int(^o & Repetition / Repetition) }

// shapeOf returns the shape of k out of n, where neither is negative.
// Its m is negative if there is no such combination.
func shapeOf(n, k int, o Option) shape {
	switch {
	case k == 0:
		return shape{}
	case o.has(Repetition):
		return shape{m: n - 1, k: k}
	}
	return shape{m: n - k, k: k}
}
