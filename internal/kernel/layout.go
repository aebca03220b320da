package kernel

// A layout maps the offsets of a combination to the elements of the sorted
// slice c that holds it. If offset i has the value d, then
//
//	c[firstIndex + dir×i] = origin + dir×d + gap×i.
//
// For 3 out of 7, the elements 1 2 5 have the offsets 1 1 3, or 1 3 3 as a
// mirror image.
//
// Without repetition each element exceeds the previous one by at least 1, and
// the term gap×i accounts for that rise. A multiset has a gap of 0. It is never
// rewritten as k out of n+k-1, because n+k-1 can exceed an int.
type layout struct {
	firstIndex, origin int
	dir                int // 1, or -1 for a mirror image
	gap                int // dir, or 0 with repetition
}

// identity is the layout in which the elements are the offsets.
var identity = layout{dir: 1}

// offset returns offset i of c.
func (l *layout) offset(c []int, i int) int {
	return (c[l.firstIndex+l.dir*i] - l.origin - l.gap*i) * l.dir
}

// set sets offset i of c to d.
func (l *layout) set(c []int, i, d int) {
	c[l.firstIndex+l.dir*i] = l.origin + l.dir*d + l.gap*i
}

// fill sets the offsets lo..hi-1 of c to d.
func (l *layout) fill(c []int, lo, hi, d int) {
	if lo == hi {
		return
	}
	first := lo
	if l.dir < 0 {
		first = hi - 1
	}
	block := c[l.firstIndex+l.dir*first:][:hi-lo]
	e, rise := l.origin+l.dir*d+l.gap*first, l.gap*l.dir
	if len(block) < 4 {
		for i := range block {
			block[i] = e + rise*i
		}
		return
	}
	// Writing four elements at a time is a fifth faster. The last four may
	// overlap the previous four. Blocks this long arise when k is near n.
	setFour := func(i int) {
		part, e := block[i:i+4], e+rise*i
		part[0], part[1], part[2], part[3] = e, e+rise, e+2*rise, e+3*rise
	}
	for i := 0; i < len(block)-4; i += 4 {
		setFour(i)
	}
	setFour(len(block) - 4)
}

// transpose sets t to the transpose of the first k offsets of c, so that t[d]
// is the number of those offsets that are at most d. On entry t must hold m
// zeros.
//
// It records where each block of equal offsets ends, and then takes a running
// maximum, since a merge would branch unpredictably.
func (l *layout) transpose(t, c []int, k int) {
	dir, gap := l.dir, l.gap
	index, zeroElem := l.firstIndex, l.origin
	for i := range k {
		d := (c[index] - zeroElem) * dir
		if uint(d) >= uint(len(t)) {
			break
		}
		t[d] = i + 1
		index, zeroElem = index+dir, zeroElem+gap
	}
	maxEnd := 0
	for d, end := range t {
		maxEnd = max(maxEnd, end)
		t[d] = maxEnd
	}
}

// longBlocks is a crossover for setTranspose. If the blocks of equal offsets
// are longer than this on average, filling them one by one is faster, despite
// the mispredicted branch at the end of each.
const longBlocks = 16

// setTranspose sets the first k offsets of c from their transpose t.
func (l *layout) setTranspose(c, t []int, k int) {
	if k/longBlocks > len(t) {
		start := 0
		for d, end := range t {
			l.fill(c, start, end, d)
			start = end
		}
		l.fill(c, start, k, len(t))
		return
	}
	// Store in c the difference between each offset and the previous one, and
	// then turn the differences into elements by prefix sums.
	dir, gap := l.dir, l.gap
	clear(c[min(l.firstIndex, l.firstIndex+dir*(k-1)):][:k])
	for _, start := range t {
		if start < k {
			c[l.firstIndex+dir*start] += dir
		}
	}
	index, e := l.firstIndex, l.origin
	for range k {
		e += c[index]
		c[index] = e
		index, e = index+dir, e+gap
	}
}
