package bounded

import (
	"sync"

	"example.com/combinadic/internal/kernel"
)

// This file serves combinations that are written as elements rather than counts.

var countPool = sync.Pool{New: func() any { return new([]int) }}

// maxPooledCounts keeps a large call from leaving its storage behind.
// No numbering with more elements has a table.
const maxPooledCounts = kernel.MaxTableBytes / rowOverhead

// zeroCounts returns a zero for each element, in buf or else in pooled storage,
// which the caller must release.
func (u *Numbering) zeroCounts(buf *kernel.Buf) (counts []int, pooled *[]int) {
	if len(u.limits) <= len(buf) {
		return buf[:len(u.limits)], nil
	}
	pooled = countPool.Get().(*[]int)
	*pooled = kernel.Resize(*pooled, len(u.limits))
	clear(*pooled)
	return *pooled, pooled
}

func release(pooled *[]int) {
	if pooled != nil && cap(*pooled) <= maxPooledCounts {
		countPool.Put(pooled)
	}
}

// tally adds the elements of c to their counts, unless one has none.
func (u *Numbering) tally(counts, c []int) (ok bool) {
	for _, e := range c {
		i := uint(e - u.conv.Lowest)
		if i >= uint(len(counts)) {
			return false
		}
		counts[i]++
	}
	return len(c) == u.k
}

// spell is the inverse of tally.
func (u *Numbering) spell(c, counts []int) {
	c = c[:0]
	for i, count := range counts {
		for range count {
			c = append(c, u.conv.Lowest+i)
		}
	}
}

// A spelling is a combination read from its most significant end, with each
// element named by the number of its digit, so that the letters never fall.
// Stepping it costs what changes; stepping the counts would cost all the elements.
type spelling struct {
	c                  []int
	start, origin, dir int
}

func (u *Numbering) spelling(c []int) spelling {
	if u.dir < 0 {
		return spelling{c, len(c) - 1, u.conv.Lowest + u.top, -1}
	}
	return spelling{c, 0, u.conv.Lowest, 1}
}

func (w spelling) letter(i int) int { return (w.c[w.start+w.dir*i] - w.origin) * w.dir }
func (w spelling) set(i, j int)     { w.c[w.start+w.dir*i] = w.origin + w.dir*j }

// spread sets n letters of w, from place i on by step, to as many as may be of
// letter j and of each one after it by the same step.
func (u *Numbering) spread(w spelling, n, i, j, step int) {
	for ; n > 0; j += step {
		for range min(n, u.limit(j)) {
			w.set(i, j)
			i, n = i+step, n-1
		}
	}
}

// raise makes c the next spelling in dictionary order, if there is one.
func (u *Numbering) raise(c []int) bool {
	w := u.spelling(c)
	for i := len(c) - 1; i >= 0; i-- {
		if j := w.letter(i); u.after[j] >= len(c)-i {
			u.spread(w, len(c)-i, i, j+1, 1)
			return true
		}
	}
	return false
}

// lower makes c the previous spelling in dictionary order, if there is one.
func (u *Numbering) lower(c []int) bool {
	w := u.spelling(c)
	for i := len(c) - 1; i >= 0; i-- {
		if i > 0 && w.letter(i-1) == w.letter(i) {
			continue
		}
		j := w.letter(i) - 1
		for j >= 0 && u.limit(j) == 0 {
			j--
		}
		if j < 0 {
			break
		}
		if full := i - u.limit(j); full < 0 || w.letter(full) != j {
			w.set(i, j)
			u.spread(w, len(c)-1-i, len(c)-1, len(u.limits)-1, -1)
			return true
		}
	}
	return false
}
