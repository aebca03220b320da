package combinadic

// Every convention is one problem in disguise. A combination is a
// non-decreasing sequence of k offsets d[0..k) in 0..m, there are C(m+k, k)
// of them, and the colex rank of one is
//
//	C(d[0], 1) + C(d[1]+1, 2) + ... + C(d[k-1]+k-1, k).
//
// The kernels compute and invert that sum, and know nothing else. To flip a
// rank is to count it from the other end: count-1-rank. Then:
//
//   - Reverse flips the rank.
//   - Lex flips the rank of the mirror image, which has the offsets m-d,
//     back to front.
//   - The transpose of d has m offsets in 0..k: its t-th is the number of
//     offsets in d that are at most t. Its rank is that of d flipped, so no
//     kernel needs more than min(m, k) terms.

// A shape is the set of non-decreasing sequences of k offsets in 0..m.
// The sum m+k can exceed an int, but not a uint.
type shape struct{ m, k int }

func (p shape) transpose() shape { return shape{m: p.k, k: p.m} }

// narrow returns p or its transpose, whichever has k <= m.
func (p shape) narrow() shape { return shape{m: max(p.m, p.k), k: min(p.m, p.k)} }

// A layout says where a sorted combination keeps its offsets.
// In the zero layout the elements are the offsets.
type layout struct {
	mirror int // all ones for a mirror image, so that x^mirror is -x-1; else 0
	first  int // offset i is at index first + (i^mirror)
	origin int // and the element there is origin + ((offset + i*rise)^mirror)
	rise   int
}

func layoutOf(n, k int, o Option) layout {
	l := layout{origin: o.base(OneBasedElements), rise: o.rise()}
	if !o.has(Colex) {
		l.mirror, l.first = -1, k
		l.origin += n // may wrap, which the negative term then undoes
	}
	return l
}

// offset returns offset i of c.
func (l *layout) offset(c []int, i int) int {
	return ((c[l.first+(i^l.mirror)] - l.origin) ^ l.mirror) - i*l.rise
}

// set makes d offset i of c.
func (l *layout) set(c []int, i, d int) {
	c[l.first+(i^l.mirror)] = l.origin + ((d + i*l.rise) ^ l.mirror)
}

// place returns the index of offset i, and the element there less offset^mirror.
func (l *layout) place(i int) (index, origin int) {
	return l.first + (i ^ l.mirror), l.origin + (i*l.rise ^ l.mirror) - l.mirror
}

// fill makes d every offset of c from lo up to but not including hi.
func (l *layout) fill(c []int, lo, hi, d int) {
	for i := lo; i < hi; i++ {
		l.set(c, i, d)
	}
}

// transpose appends to dst the transpose of c, which has shape p.
func (l *layout) transpose(dst, c []int, p shape) []int {
	i := 0
	for t := range p.m {
		for i < p.k && l.offset(c, i) <= t {
			i++
		}
		dst = append(dst, i)
	}
	return dst
}

// setTranspose sets c, which has shape p, from its transpose.
func (l *layout) setTranspose(c []int, p shape, transposed []int) {
	lo := 0
	for t, hi := range transposed {
		l.fill(c, lo, hi, t)
		lo = hi
	}
	l.fill(c, lo, p.k, p.m)
}
