package kernel

// A layout says where a sorted combination keeps its offsets: offset i is at
// index + dir×i, and for the value d the element there is origin + dir×d + gap×i.
// In 3 of 7, the elements 1 2 5 have the offsets 1 1 3, and as a mirror image 1 3 3.
//
// Without repetition each element is at least one above the last, and gap takes
// that rise out. A multiset has no gap, and is never rewritten as k of n+k-1,
// because n+k-1 can exceed an int.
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

// set makes d offset i of c.
func (l *layout) set(c []int, i, d int) {
	c[l.firstIndex+l.dir*i] = l.origin + l.dir*d + l.gap*i
}

// fill makes d every offset of c from lo up to but not including hi.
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
	// Four at a time, with the last four overlapping, is a fifth faster. Such long blocks arise where k is near n.
	setFour := func(i int) {
		part, e := block[i:i+4], e+rise*i
		part[0], part[1], part[2], part[3] = e, e+rise, e+2*rise, e+3*rise
	}
	for i := 0; i < len(block)-4; i += 4 {
		setFour(i)
	}
	setFour(len(block) - 4)
}

// transpose sets t, which holds m zeros, to the transpose of the first k offsets
// of c. It records where each block of equal offsets ends, and then takes a
// running maximum, since a merge would branch unpredictably.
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

// longBlocks is the crossover: where blocks of equal offsets are longer than this
// on average, filling each block repays the mispredicted branch at its end.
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
	// Write in c by how much each offset exceeds the one before, and take the prefix sums.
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
