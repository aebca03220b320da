package combinadic

import "math/bits"

// A guide finds a rank among the ascending entries of a table row without
// searching. It sorts numbers into buckets by their length and first few bits,
// like a short floating-point number, with enough bits that no bucket holds two
// positive entries. For each bucket it keeps the first positive entry that is
// not in an earlier one. The last entry not above a rank is then that one or
// the one before.
type guide struct {
	first  []uint16
	octave int  // how many buckets there are for each length
	shift  uint // 64 - log2(octave)
}

// maxTableBytes is 1 MiB, less what the allocator may add in rounding up.
const maxTableBytes = 1<<20 - 1<<15

// rowOverhead bounds the bytes that a table row takes besides entries and buckets.
const rowOverhead = 96

// plan sizes the guide for row j of a shape with offsets up to m, whose last
// entry has the given length in bits, and returns how many buckets it needs.
// Neighbours in that row differ by a factor of at least 1 + j/m.
func (g *guide) plan(m, j, length int) (buckets int) {
	precision := max(1, bits.Len(uint(m/j)))
	g.octave, g.shift = 1<<precision, uint(64-precision)
	return length * g.octave
}

// bucket places x. Setting its low bit gives 0 a place, and merges no two
// positive entries of a row past the first, as they differ by at least 2.
func (g *guide) bucket(x uint64) int {
	exp := bits.Len64(x|1) - 1
	return exp*g.octave + int(bits.RotateLeft64(x|1, -exp)>>(g.shift%64))
}

// fill takes the guide's buckets from the front of storage, and returns the
// rest. The row has the entries 0..m+1, which bucketOf places.
func (g *guide) fill(storage []uint16, m int, bucketOf func(d int) int) []uint16 {
	next := 0
	for d := 1; d <= m+1; d++ {
		for end := bucketOf(d); next <= end; next++ {
			storage[next] = uint16(d)
		}
	}
	g.first = storage[:next]
	return storage[next:]
}
