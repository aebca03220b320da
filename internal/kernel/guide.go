package kernel

import "math/bits"

// A guide finds a rank among the ascending entries of a table row without
// searching. It sorts numbers into buckets by their length and first few bits,
// like a short floating-point number, with enough bits that no bucket holds two
// positive entries. For each bucket it keeps the offset d of the first positive
// entry in that bucket or a later one. The last entry not above a rank in the
// bucket is then entry d or entry d-1.
type guide struct {
	first  []uint16
	octave int  // how many buckets there are for each length
	shift  uint // 64 - log2(octave)
}

// precision returns how many bits after the first tell apart the entries of row
// j, with offsets up to m. Neighbours differ by a factor of at least 1 + j/m.
func precision(m, j int) int { return max(1, bits.Len(uint(m/j))) }

// guideBytes bounds the size of the guide to a row whose last entry has the
// given length in bits. The allocator rounds the size up, by up to a quarter or a page.
func guideBytes(m, j, length int) int {
	bytes := 2 * length << precision(m, j)
	return bytes + min(bytes/4, 8192)
}

// rowOverhead bounds the bytes that a table row takes besides entries and buckets.
const rowOverhead = 96

// bucket returns the bucket of x. Setting the low bit of x gives 0 a bucket. In any
// row but the first, positive entries differ by at least 2, so that merges none.
func (g *guide) bucket(x uint64) int {
	exp := bits.Len64(x|1) - 1
	return exp*g.octave + int(bits.RotateLeft64(x|1, -exp)>>(g.shift%64))
}

// init makes g the guide to row j, which has entries for the offsets 0..m+1.
// The function bucketOf gives the bucket of each entry, and may call g.bucket.
func (g *guide) init(m, j int, bucketOf func(d int) int) {
	g.octave, g.shift = 1<<precision(m, j), uint(64-precision(m, j))
	first, next := make([]uint16, bucketOf(m+1)+1), 0
	for d := 1; d <= m+1; d++ {
		for end := bucketOf(d); next <= end; next++ {
			first[next] = uint16(d)
		}
	}
	g.first = first
}
