package bounded

import (
	"math/bits"
	"slices"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/kernel"
)

// A Size is the few numbers that determine the cost of a Numbering. Finding it
// allocates nothing, so a caller can refuse a size before anything is built.
type Size struct {
	DigitCount int // how many limits are above 0, once they are cut down to k
	Total      int // what the digits add up to, or -1 if there is no combination

	// If either of these is set, the digits have the combinations of a plain space.
	Free     bool // no digit has a limit below k, as with repetition
	Distinct bool // they are not free, and every limit is 1

	entryWords  uint64 // a bound on the length of an entry in a row, in units of 64 bits
	termBound   int    // a bound on the terms of a row in terms.go, or 0 if they might not fit
	rowsPerCall int    // an estimate of how many rows one call makes from the checkpoints
}

// IsPlain reports whether the digits have the combinations of a plain space.
func (size Size) IsPlain() bool { return size.Free || size.Distinct }

// rowWords returns a bound on the length of a row in 64-bit words, unless that is above 2^24, or 128 MiB.
func (size Size) rowWords() (words uint64, fits bool) {
	entries := uint64(size.Total) + 2
	return entries * size.entryWords, entries <= 1<<24/size.entryWords
}

// FitsMemory reports whether some method can serve digits that are not plain. [New] needs that.
func (size Size) FitsMemory() bool {
	_, rowFits := size.rowWords()
	return rowFits || size.termBound > 0
}

// A size is within the work limit if either its rows or its terms are. What these admit must
// stay admitted. BenchmarkLimit, at the top of the module, times the edge of each.
const (
	maxRowWork  = 4_000_000_000 // rows × the words in a row
	maxTermWork = 1 << 30       // digits × terms × words², as a term is a product of that many words
)

// IsTooSlow reports whether one call on digits that are not plain could pass the work limit.
func (size Size) IsTooSlow() bool {
	// These divide where the rules multiply, so that nothing overflows.
	row, rowFits := size.rowWords()
	quickByRows := rowFits && uint64(size.rowsPerCall) <= maxRowWork/row
	quickByTerms := size.termBound > 0 && uint64(size.DigitCount) <= maxTermWork/uint64(size.termBound)/size.entryWords/size.entryWords
	return !quickByRows && !quickByTerms
}

// SizeOf returns the size of k under the limits, of which none is negative.
func SizeOf(limits []int, k int) (size Size) {
	var sum uint64 // min(Σ limits, 2k), which cannot overflow
	least, most := k, 0
	for _, limit := range limits {
		if limit = min(limit, k); limit > 0 {
			size.DigitCount++
			sum += min(uint64(limit), 2*uint64(k)-sum)
			least, most = min(least, limit), max(most, limit)
		}
	}
	size.Free = least == k
	size.Distinct = !size.Free && most == 1
	if sum < uint64(k) {
		size.Total = -1
		return size
	}
	// As the sum stops at 2k, this is min(k, Σ limits - k): what is chosen or what is left out, whichever is less.
	size.Total = int(sum - uint64(k))

	var length uint64
	for _, limit := range limits {
		length += uint64(bits.Len(uint(min(limit, size.Total))))
	}
	_, unlimited := binom.Shape{M: max(0, size.DigitCount-1), K: size.Total}.Bits()
	size.entryWords = min(length, unlimited)/64 + 2 // an entry adds up fewer than 2^63 numbers of ways
	size.termBound = countTerms(limits, size.Total)
	size.rowsPerCall = countRows(limits, size.DigitCount, size.Total)
	return size
}

// Where at most maxBinding limits bind and the last list has at most maxTerms terms, no weight is
// above C(64, 32), which fits an int64. The lists are longest if they grow in equal steps, to maxTermBytes in all.
const (
	maxBinding, maxTerms = 64, 1024
	maxTermBytes         = termBytes * maxTerms * (maxBinding + 2) / 2
)

// This stops the build if the terms that a Size promises might not fit the room for tables.
const _ = uint(kernel.MaxTableBytes - maxTermBytes)

// countTerms returns the terms of a Size. A group of m equal limits that bind multiplies the terms by m+1.
func countTerms(limits []int, total int) int {
	binding := make([]int, 0, maxBinding)
	for _, limit := range limits {
		if limit == 0 || limit >= total {
			continue
		}
		if len(binding) == maxBinding {
			return 0
		}
		binding = append(binding, limit)
	}
	slices.Sort(binding)
	terms := 1
	for len(binding) > 0 {
		group, _ := slices.BinarySearch(binding, binding[0]+1)
		terms *= group + 1
		if terms > maxTerms {
			return 0
		}
		binding = binding[group:]
	}
	return terms
}

// rowsPerPick allows for the several places that a search tries for each pick.
const rowsPerPick = 8

// countRows returns the rows of a Size. A call makes at most about one row for each digit. Among many digits it
// instead rebuilds the row at each place that it tries, which costs a row, and one more for each different limit that binds.
func countRows(limits []int, digitCount, total int) int {
	const maxPicks = 4096 // more are past the work limit by either estimate
	if total > maxPicks || digitCount <= rowsPerPick*total {
		return digitCount
	}
	var seen [maxPicks]bool
	different := 0
	for _, limit := range limits {
		if 0 < limit && limit < total && !seen[limit] {
			seen[limit] = true
			different++
		}
	}
	return min(digitCount, rowsPerPick*total*(different+1))
}
