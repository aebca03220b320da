package kernel

import (
	"math"
	"math/bits"
	"sync"

	"example.com/combinadic/internal/binom"
)

// The byte kernel ranks and unranks masks, which are combinations written as
// bit sets (mask.go). It takes a step for each byte of a mask, whereas the
// loops of mask.go take one for each set bit, so it serves the dense masks.
//
// Masks with k bits set are in colex order when they ascend as numbers. So the
// rank of a mask is the number of smaller masks with k bits set, and each of
// those first differs from it, reading from the top, in some byte p. Say that
// the mask has the value b in byte p, and j bits set in the bytes 0..p. A
// smaller mask has some x < b in byte p, and its other j - popcount(x) bits
// anywhere among the 8p below. The number of such masks is
//
//	smaller[p][j][b] = Σ C(8p, j - popcount(x)) over all x < b,
//
// and a rank is the sum of one such entry for each byte. Unranking goes down
// from the top byte, and subtracts from the remaining rank the last entry of
// the row that does not exceed it. The low two bytes need no search, since a
// list of all their values is short enough to keep.
//
// The entries depend on neither n nor k, so all numberings share them.

const (
	maskBytes   = MaxMaskBits / 8
	rowsPerByte = MaxMaskBits + 1 // one for each j

	// tailBytes is how many low bytes are unranked at once, by a lookup in
	// tails.
	tailBytes = 2
	tailBits  = 8 * tailBytes
)

// A byteRow has the entries for one byte p and one number of set bits j.
type byteRow struct {
	// smaller is indexed by the value of the byte. The entries past 255 are
	// above every rank, so that a search stops without testing its index.
	smaller [256 + 3]uint64

	// guide[r>>shift] is the byte value at which the search for the rank r
	// starts. That value is the result of the search for the smallest rank with
	// the same leading bits as r.
	guide [256]uint8
	shift uint8
}

// The tables are filled when a numbering first needs them. Until then they are
// zeros, which take no space in the binary or in resident memory.
var (
	byteRows [maskBytes * rowsPerByte]byteRow // at p×rowsPerByte + j
	byteOnce [maskBytes]sync.Once

	// tails lists the masks of tailBits bits by their number of set bits j, and
	// then in ascending order. The one at rank r is tails[firstTail[j]+r].
	tails     [1 << tailBits]uint16
	firstTail [tailBits + 1]uint16
)

// fillByteTables makes sure that the tables for the bytes 0..p are filled.
func fillByteTables(p int) {
	byteOnce[p].Do(func() {
		if p == 0 {
			fillTails()
		} else {
			fillByteTables(p - 1)
		}
		for j := range 8*(p+1) + 1 {
			byteRows[p*rowsPerByte+j].fill(p, j)
		}
	})
}

// fillTails sorts the masks of tailBits bits into tails, by a counting sort.
func fillTails() {
	for j := range tailBits {
		firstTail[j+1] = firstTail[j] + uint16(binom.Pascal[j][tailBits])
	}
	next := firstTail
	for mask := range len(tails) {
		j := bits.OnesCount16(uint16(mask))
		tails[next[j]] = uint16(mask)
		next[j]++
	}
}

// fill computes the entries and the guide for byte p and j set bits.
func (row *byteRow) fill(p, j int) {
	var sum uint64
	for b := range 256 {
		row.smaller[b] = sum
		ones := j - bits.OnesCount8(uint8(b)) // in the bytes below p
		zeros := 8*p - ones
		if ones >= 0 && zeros >= 0 {
			sum += binom.Pascal[min(ones, zeros)][8*p]
		}
	}
	for b := 256; b < len(row.smaller); b++ {
		row.smaller[b] = math.MaxUint64
	}

	row.shift = uint8(max(0, bits.Len64(sum)-8))
	b := 0
	for leading := range row.guide {
		for row.smaller[b+1] <= uint64(leading)<<row.shift {
			b++
		}
		row.guide[leading] = uint8(b)
	}
}

// rankByBytes returns the colex rank of a mask of the given number of bytes,
// among the masks that have as many bits set. It also returns how many that is.
func rankByBytes(mask uint64, bytes int) (r uint64, setBits int) {
	row := 0 // p×rowsPerByte + j
	for range bytes {
		b := uint8(mask)
		row += bits.OnesCount8(b)
		r += byteRows[row].smaller[b]
		row += rowsPerByte
		mask >>= 8
	}
	return r, row - bytes*rowsPerByte
}

// unrankByBytes returns the mask of the given number of bytes that has j bits
// set and the colex rank r. There must be such a mask.
func unrankByBytes(r uint64, bytes, j int) (mask uint64) {
	for p := bytes - 1; p >= tailBytes; p-- {
		row := &byteRows[p*rowsPerByte+j]
		b := int(row.guide[uint8(r>>(row.shift%64))])
		// A loop would mispredict its exit, and three steps are usually enough.
		b += atMost(row.smaller[b+1], r) + atMost(row.smaller[b+2], r) + atMost(row.smaller[b+3], r)
		for row.smaller[b+1] <= r {
			b++
		}
		r -= row.smaller[b]
		j -= bits.OnesCount8(uint8(b))
		mask = mask<<8 | uint64(b)
	}
	return mask<<tailBits | uint64(tails[firstTail[j]+uint16(r)])
}

// atMost returns 1 if x <= y, and otherwise 0, without a branch.
func atMost(x, y uint64) int {
	_, borrow := bits.Sub64(y, x, 0)
	return int(1 - borrow)
}
