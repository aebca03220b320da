package bounded

import (
	"sync"

	"example.com/combinadic/internal/kernel"
)

// This file serves combinations that are written as elements rather than counts.

var countPool = sync.Pool{New: func() any { return new([]int) }}

// maxPooledCounts keeps a large call from leaving its storage behind.
// It is enough for any numbering with a table that has a row for every element.
const maxPooledCounts = kernel.MaxTableBytes / rowOverhead

// zeroCounts returns a zero for each element, in buf or else in pooled storage.
// The caller must pass pooled to release.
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

// tally adds the elements of c to their counts. It fails if c has the wrong length,
// or an element that is out of range.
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

// list is the inverse of tally.
func (u *Numbering) list(c, counts []int) {
	c = c[:0]
	for i, count := range counts {
		for range count {
			c = append(c, u.conv.Lowest+i)
		}
	}
}
