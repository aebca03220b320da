package bounded

import (
	"math/bits"
	"slices"

	"example.com/combinadic/internal/binom"
)

// A Size is what the cost of a Numbering follows. Finding it allocates nothing,
// so a caller can refuse a size before anything is built.
type Size struct {
	Digits int // how many limits are above 0, once they are cut down to k
	Total  int // what the digits add up to, or -1 if there is no combination

	// If either of these is set, the digits have the combinations of a plain space.
	Free     bool // no digit has a limit below k, as with repetition
	Distinct bool // they are not free, and every limit is 1

	Words    uint64 // a bound on the length of an entry in a row, in units of 64 bits
	FewTerms bool   // terms.go can serve the digits, however large the total is
}

// IsPlain reports whether the digits have the combinations of a plain space.
func (size Size) IsPlain() bool { return size.Free || size.Distinct }

// RowWords returns a bound on the length of a row in 64-bit words, unless that is above 2^24.
// No row may be longer, so such a size needs [Size.IsPlain] or FewTerms.
func (size Size) RowWords() (words uint64, fits bool) {
	entries := uint64(size.Total) + 2
	return entries * size.Words, entries <= 1<<24/size.Words
}

// SizeOf returns the size of k under the limits, of which none is negative.
func SizeOf(limits []int, k int) (size Size) {
	var sum uint64 // stops at 2k, so it cannot overflow
	least, most := k, 0
	for _, limit := range limits {
		if limit = min(limit, k); limit > 0 {
			size.Digits++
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
	size.Total = int(sum - uint64(k))

	var length uint64
	for _, limit := range limits {
		length += uint64(bits.Len(uint(min(limit, size.Total))))
	}
	_, unlimited := binom.Shape{M: max(0, size.Digits-1), K: size.Total}.Bits()
	size.Words = min(length, unlimited)/64 + 2 // an entry adds up fewer than 2^63 numbers of ways
	size.FewTerms = size.Digits <= fewDigits && hasFewTerms(limits, size.Total)
	return size
}

// Up to fewDigits digits with up to fewTerms terms, the weight of a term fits an int64,
// and the terms of all the rows take less than 600 KB.
const fewDigits, fewTerms = 64, 1024

// hasFewTerms reports whether the limits, of which at most fewDigits are above 0, surely
// have at most fewTerms terms. A group of m equal limits that bind multiplies the terms by m+1.
func hasFewTerms(limits []int, total int) bool {
	binding := make([]int, 0, fewDigits)
	for _, limit := range limits {
		if 0 < limit && limit < total {
			binding = append(binding, limit)
		}
	}
	slices.Sort(binding)
	terms := 1
	for len(binding) > 0 && terms <= fewTerms {
		group, _ := slices.BinarySearch(binding, binding[0]+1)
		terms *= group + 1
		binding = binding[group:]
	}
	return terms <= fewTerms
}
