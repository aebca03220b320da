package kernel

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

// precision returns how many bits after the first tell apart the entries of row
// j, with offsets up to m. Neighbours differ by a factor of at least 1 + j/m.
func precision(m, j int) int { return max(1, bits.Len(uint(m/j))) }

// guideBytes bounds the size of the guide to a row whose last entry has the
// given length in bits. The allocator rounds it up, by up to a quarter or a page.
func guideBytes(m, j, length int) int {
	bytes := 2 * length << precision(m, j)
	return bytes + min(bytes/4, 8192)
}

// rowOverhead bounds the bytes that a table row takes besides entries and buckets.
const rowOverhead = 96

// bucket places x. Setting its low bit gives 0 a place, and merges no two
// positive entries of a row past the first, as they differ by at least 2.
func (g *guide) bucket(x uint64) int {
	exp := bits.Len64(x|1) - 1
	return exp*g.octave + int(bits.RotateLeft64(x|1, -exp)>>(g.shift%64))
}

// init makes g the guide to row j, which has entries for the offsets 0..m+1.
// They are placed by bucketOf, which may call g.bucket.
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
