package kernel

import "math/bits"

// Buckets sorts numbers by their length and first few bits, like a short floating-point
// number. A larger number never has an earlier bucket.
type Buckets struct {
	perOctave int  // how many buckets there are for each length
	shift     uint // 64 - log2(octave)
}

// NewBuckets returns the Buckets that read the given number of bits after the first, at least 1.
func NewBuckets(precision int) Buckets { return Buckets{1 << precision, uint(64 - precision)} }

// Bucket returns the bucket of x. Setting the low bit of x gives 0 a bucket.
func (b *Buckets) Bucket(x uint64) int {
	exp := bits.Len64(x|1) - 1
	return exp*b.perOctave + int(bits.RotateLeft64(x|1, -exp)>>(b.shift%64))
}

// A guide, or guide table, finds a rank among the ascending entries of a table row without searching. Its
// buckets read so many bits that none holds two positive entries. Setting the low bit merges
// none either, as in any row but the first they differ by at least 2. For each bucket the guide
// keeps the offset d of the first positive entry in that bucket or a later one. The last entry
// not above a rank in the bucket is then entry d or entry d-1.
type guide struct {
	firstOffset []uint16
	Buckets
}

// These stop the build if an offset might not fit the uint16 of a guide. A table with a guide has at least three
// rows of words, or two of wide entries, and neither tableBytes nor wideTableBytes admits more than MaxTableBytes.
const (
	_ = uint16(MaxTableBytes/8/(firstGuided+1) + 1)
	_ = uint16(MaxTableBytes/wideEntryBytes/2 + 1)
)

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

// init makes g the guide to row j, which has entries for the offsets 0..m+1.
// The function bucketOf gives the bucket of each entry, and may call g.Bucket.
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
