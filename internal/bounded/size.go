package bounded

import (
	"math/bits"
	"slices"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/kernel"
)

// A Size is the few numbers that determine the cost of a Numbering. Computing
// it allocates nothing, so a caller can refuse a space before anything is
// built.
type Size struct {
	DigitCount int // how many limits are above 0, once they are cut down to k
	Total      int // what the digits add up to, or -1 if there is no combination

	// If Free or Distinct is set, the digits have the combinations of a plain
	// space.
	Free     bool // no digit has a limit below k, as with repetition
	Distinct bool // Free is false, and every digit has a limit of 1

	entryWords  uint64 // an upper bound on the length of an entry, in 64-bit words
	termBound   int    // an upper bound on the number of terms in a row, or 0; see countTerms
	rowsPerCall int    // an estimate of how many rows one call makes from the checkpoints
}

// IsPlain reports whether the digits have the combinations of a plain space.
func (size Size) IsPlain() bool { return size.Free || size.Distinct }

// rowWords returns an upper bound on the length of a row in 64-bit words, and
// whether that is within the memory limit of 2^24 words, or 128 MiB. If it is
// not, words may have overflowed.
func (size Size) rowWords() (words uint64, fits bool) {
	entries := uint64(size.Total) + 2
	return entries * size.entryWords, entries <= 1<<24/size.entryWords
}

// FitsMemory reports whether a row or the terms are sure to fit in memory, so
// that some method can serve the space. [New] requires that, unless the space
// is plain.
func (size Size) FitsMemory() bool {
	_, rowFits := size.rowWords()
	return rowFits || size.termBound > 0
}

// These constants are the work limit, which bounds the time of one rank or
// unrank. A Size is within it if its work by checkpoints is at most maxRowWork,
// or its work by terms is at most maxTermWork. A Size that they admit must stay
// admitted. BenchmarkLimit, in the root package of the module, times the
// largest spaces that each admits.
//
// The work by terms has the factor entryWords² because each term is a product
// that is up to entryWords words long.
const (
	maxRowWork  = 4_000_000_000 // rows × the words in a row
	maxTermWork = 1 << 30       // digits × terms × entryWords²
)

// IsTooSlow reports whether one rank or unrank could exceed the work limit. It
// applies only to a space that is not plain.
func (size Size) IsTooSlow() bool {
	// These tests divide the limit instead of multiplying out the work, so that
	// nothing overflows.
	row, rowFits := size.rowWords()
	quickByRows := rowFits && uint64(size.rowsPerCall) <= maxRowWork/row
	quickByTerms := size.termBound > 0 && uint64(size.DigitCount) <= maxTermWork/uint64(size.termBound)/size.entryWords/size.entryWords
	return !quickByRows && !quickByTerms
}

// SizeOf returns the Size of the multisets of k elements under the given
// limits. No limit may be negative.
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
	// As sum stops at 2k, this is min(k, Σ limits - k): the number of elements
	// chosen or the number left out, whichever is less.
	size.Total = int(sum - uint64(k))

	var length uint64
	for _, limit := range limits {
		length += uint64(bits.Len(uint(min(limit, size.Total))))
	}
	_, unlimited := binom.Shape{M: max(0, size.DigitCount-1), K: size.Total}.Bits()
	// 2^length and 2^unlimited each bound the number of ways to reach one exact
	// sum. An entry adds up at most 2^63 such numbers, which takes one more
	// word.
	size.entryWords = min(length, unlimited)/64 + 2
	size.termBound = countTerms(limits, size.Total)
	size.rowsPerCall = countRows(limits, size.DigitCount, size.Total)
	return size
}

// The method byTerms stores a list of weighted terms to start with, and one
// more for each limit that binds; see termLists. The lists are sure to fit if
// at most maxBinding limits bind and the last list has at most maxTerms terms.
// Then no weight exceeds C(64, 32), which fits an int64. The lists take the
// most storage if their lengths grow in equal steps, and that comes to
// maxTermBytes in all.
const (
	maxBinding, maxTerms = 64, 1024
	maxTermBytes         = termBytes * maxTerms * (maxBinding + 2) / 2
)

// This stops the build if the terms that a Size promises might not fit the
// budget for tables.
const _ = uint(kernel.MaxTableBytes - maxTermBytes)

// countTerms returns an upper bound on the number of terms in a row, or 0 if
// more than maxBinding limits bind or the bound exceeds maxTerms. Each group of
// m equal limits that bind multiplies the bound by m+1.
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

// countRows estimates how many rows one rank or unrank makes from the
// checkpoints. By stepping, a call makes at most about one row for each digit.
// If digitCount is much larger than total, the call instead rebuilds the row at
// each place that it tries. A rebuild counts as one row, plus one for each
// different limit that binds.
func countRows(limits []int, digitCount, total int) int {
	const maxPicks = 4096 // a larger total exceeds the work limit by either estimate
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
