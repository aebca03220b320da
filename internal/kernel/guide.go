package kernel

import "math/bits"

// Buckets assigns each number to a bucket by its bit length and its first few
// bits, like the exponent and mantissa of a short floating-point number. A
// larger number never has an earlier bucket.
type Buckets struct {
	perOctave int  // the number of buckets for each bit length
	shift     uint // 64 - log2(perOctave)
}

// NewBuckets returns the Buckets that read precision bits after the leading 1
// of a number. The precision must be at least 1.
func NewBuckets(precision int) Buckets { return Buckets{1 << precision, uint(64 - precision)} }

// Bucket returns the bucket of x. It works on x|1, so that 0 has a bucket too.
func (b *Buckets) Bucket(x uint64) int {
	exp := bits.Len64(x|1) - 1
	return exp*b.perOctave + int(bits.RotateLeft64(x|1, -exp)>>(b.shift%64))
}

// A guide, or guide table, locates a rank among the ascending entries of a
// table row without searching.
//
// The buckets are so narrow that no bucket holds two positive entries. That
// stays true although Bucket sets the low bit, because in any row but the first
// the positive entries differ by at least 2. For each bucket b, firstOffset[b]
// is the offset d of the first positive entry in bucket b or a later one. For a
// rank in bucket b, the last entry that does not exceed the rank is then entry
// d or entry d-1.
type guide struct {
	firstOffset []uint16
	Buckets
}

// These stop the build if an offset might not fit the uint16 of a guide. A
// table with a guide has at least three rows of uint64s or two rows of wide
// entries, and neither tableBytes nor wideTableBytes admits a table of more
// than MaxTableBytes. That bounds the length of a row.
const (
	_ = uint16(MaxTableBytes/8/(firstGuided+1) + 1)
	_ = uint16(MaxTableBytes/wideEntryBytes/2 + 1)
)

// precision returns how many bits after the leading 1 suffice to tell apart the
// terms C(x, j) of a row with offsets up to m. Adjacent terms differ by a
// factor of at least 1 + j/m.
func precision(m, j int) int { return max(1, bits.Len(uint(m/j))) }

// guideBytes returns an upper bound on the size of the guide for the terms
// C(x, j) with offsets up to m, where the last entry of the row is length bits
// long. The bound allows for the allocator, which rounds a size up by at most a
// quarter or a page.
func guideBytes(m, j, length int) int {
	bytes := 2 * length << precision(m, j)
	return bytes + min(bytes/4, 8192)
}

// rowOverhead bounds the bytes that a table row takes besides entries and
// buckets.
const rowOverhead = 96

// init makes g the guide for the row of the terms C(x, j), which has entries
// for the offsets 0..m+1. bucketOf(d) must return the bucket of entry d, and
// may call g.Bucket.
func (g *guide) init(m, j int, bucketOf func(d int) int) {
	g.Buckets = NewBuckets(precision(m, j))
	firstOffset, next := make([]uint16, bucketOf(m+1)+1), 0
	for d := 1; d <= m+1; d++ {
		for end := bucketOf(d); next <= end; next++ {
			firstOffset[next] = uint16(d)
		}
	}
	g.firstOffset = firstOffset
}
