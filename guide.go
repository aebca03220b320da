package combinadic

import "math/bits"

// A guide finds a rank among the ascending entries of a table row without
// searching. It sorts numbers into buckets by their length and first few bits,
// like a short floating-point number, with enough bits that no bucket holds two
// entries. For each bucket it keeps the last entry that lies in an earlier one.
// The last entry not above a rank is then that one or the next.
type guide struct {
	before    []uint16
	precision uint // how many bits after the highest set bit choose the bucket
}

// maxTableBytes is 1 MiB, less what the allocator may add in rounding up.
const maxTableBytes = 1<<20 - 1<<15

// rowOverhead bounds the bytes that a table row takes besides entries and buckets.
const rowOverhead = 64

// guideSize returns the precision and number of buckets for row j of a shape
// with offsets up to m, whose last entry has the given length in bits.
// Neighbours in that row differ by a factor of at least 1 + j/m.
func guideSize(m, j, length int) (precision uint, buckets int) {
	precision = uint(bits.Len(uint(m / j)))
	return precision, (length + 2) << precision
}

// bucket places a number, given its length and its leading bits.
func (g *guide) bucket(length int, leading uint64) int {
	return length<<(g.precision%64) + int(leading>>(^g.precision%64))
}

// fill takes the guide's buckets from the front of storage, and returns the
// rest. The row has entries 0..m+1, which bucketOf places.
func (g *guide) fill(storage []uint16, m int, bucketOf func(d int) int) []uint16 {
	next := 1 // bucket 0 holds entry 0, which is 0
	for d := range m + 1 {
		for end := bucketOf(d + 1); next <= end; next++ {
			storage[next] = uint16(d)
		}
	}
	g.before = storage[:next]
	return storage[next:]
}
