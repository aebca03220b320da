// Package radix numbers a combination that is made of independent parts. The rank in
// each part is a digit, whose radix is the count of that part. Digit 0 is the most significant.
//
// The digits are cut into blocks, whose radices multiply to less than a word. With 30 dice:
//
//	digits   24 of radix 6   6 of radix 6
//	blocks   radix 6^24      radix 6^6
//
// Within a block all arithmetic is on one word, and a long number meets one multiplication or
// division for each block. This file has the blocks and the ranks that fit a uint64, and long.go the others.
package radix

import (
	"math"
	"math/bits"
)

// Long stands for a radix or a count that exceeds a uint64. The value 0 is free for that, as no digit
// stands for an empty part. It is also what any product with Long comes to, so mulRadices needs no case for it.
const Long = 0

// Of returns the radix for a count that is not 0, or Long if the count does not fit a uint64.
func Of(count uint64, fits bool) uint64 {
	if !fits {
		return Long
	}
	return count
}

// mulRadices multiplies two radices. The result is Long if either is, or if the product exceeds a uint64.
func mulRadices(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	return Of(lo, hi == 0)
}

// push appends a digit to r, and fails if the result exceeds a uint64. The radix may be Long.
func push(r, digit, radix uint64) (_ uint64, ok bool) {
	hi, lo := bits.Mul64(r, radix)
	lo, carry := bits.Add64(lo, digit, 0)
	return lo, hi|carry == 0 && (radix != Long || r == 0)
}

// Pop removes the last digit from r. The radix may be [Long].
func Pop(r, radix uint64) (rest, digit uint64) {
	if radix == Long || r < radix {
		return 0, r
	}
	return r / radix, r % radix
}

// A Digit stands for one part. If that is a single element, the System reads and writes it
// in the combination. For any other part, it calls a function with the number of the digit.
type Digit struct {
	radix uint64

	// A single element is origin + dir×digit, at this index of the combination. For any other part, dir is 0.
	origin     int
	index, dir int32
}

// Part returns the digit of any part, given its radix.
func Part(radix uint64) Digit { return Digit{radix: radix} }

// MaxIndex is the largest index that [Element] takes.
const MaxIndex = math.MaxInt32

// Element returns the digit of a part that is one of the n elements from lowest up.
func Element(index, n, lowest int, reverse bool) Digit {
	if reverse {
		return Digit{radix: uint64(n), origin: lowest + n - 1, index: int32(index), dir: -1}
	}
	return Digit{radix: uint64(n), origin: lowest, index: int32(index), dir: 1}
}

func (d *Digit) isElement() bool { return d.dir != 0 }

// read returns the digit of a single element. If the part lacks that element, the result is not below the radix.
func (d *Digit) read(c []int) uint64 { return uint64(uint((c[d.index] - d.origin) * int(d.dir))) }

// write is the inverse of read.
func (d *Digit) write(c []int, value uint64) { c[d.index] = d.origin + int(d.dir)*int(value) }

// A block is the digits from start up to end. Its radix is the product of theirs.
// That fits a word, unless the block is one digit whose own radix does not.
type block struct {
	start, end    int
	radix         uint64
	needsCallback bool // some digit is not a single element
}

func (b block) isLong() bool { return b.radix == Long || b.radix > math.MaxUint }

// A System pairs combinations with their ranks. It is safe for concurrent use.
// Its methods take only combinations of the right length, and ranks below the count.
type System struct {
	digits []Digit
	blocks []block
	count  uint64 // or Long

	// The rest is set only if the count is Long.
	parts   Parts
	root    *span
	maxBits uint64
}

// Init makes a zero System that of the digits, which it keeps. It uses parts only if the count exceeds a uint64.
func (s *System) Init(digits []Digit, parts Parts) {
	s.digits, s.count = digits, 1
	s.blocks = make([]block, 0, countBlocks(digits)) // growing by steps would take several times the memory
	for start := 0; start < len(digits); {
		b := blockAt(digits, start)
		s.blocks = append(s.blocks, b)
		s.count = mulRadices(s.count, b.radix)
		start = b.end
	}
	if s.count == Long {
		s.initLong(parts)
	}
}

func countBlocks(digits []Digit) (count int) {
	for start := 0; start < len(digits); start = blockAt(digits, start).end {
		count++
	}
	return count
}

// blockAt returns the block of as many digits as fit, from start on.
func blockAt(digits []Digit, start int) block {
	b := block{start, start + 1, digits[start].radix, !digits[start].isElement()}
	for b.end < len(digits) {
		longer := block{start, b.end + 1, mulRadices(b.radix, digits[b.end].radix), b.needsCallback || !digits[b.end].isElement()}
		if longer.isLong() {
			break
		}
		b = longer
	}
	return b
}

// WordCount returns the product of the radices, and fails if that exceeds a uint64.
func (s *System) WordCount() (count uint64, fits bool) { return s.count, s.count != Long }

// SkipElements returns the first digit from i on that may be at fault in c: any but a single
// element that its part has. If there is none, it returns the number of digits.
func (s *System) SkipElements(c []int, i int) int {
	for ; i < len(s.digits); i++ {
		if d := &s.digits[i]; !d.isElement() || d.read(c) >= d.radix {
			break
		}
	}
	return i
}

// Rank returns the rank of c, given that in each part that is not a single element.
// It fails if rankPart does, if c has an element that its part lacks, or if the rank exceeds a uint64.
func (s *System) Rank(c []int, rankPart func(i int) (uint64, bool)) (r uint64, ok bool) {
	if s.isGrid() {
		return rankElements(c, s.digits)
	}
	for i := range s.blocks {
		b := &s.blocks[i]
		value, valid := s.rankBlock(c, b, rankPart)
		r, ok = push(r, value, b.radix)
		if !valid || !ok {
			return 0, false
		}
	}
	return r, true
}

// isGrid reports whether s is one block of single elements. Ranking and unranking those directly saves a third in a small grid.
func (s *System) isGrid() bool { return len(s.blocks) == 1 && !s.blocks[0].needsCallback }

// rankBlock is Rank within one block, by Horner's rule.
func (s *System) rankBlock(c []int, b *block, rankPart func(i int) (uint64, bool)) (r uint64, ok bool) {
	if !b.needsCallback {
		return rankElements(c, s.digits[b.start:b.end])
	}
	for i := b.start; i < b.end; i++ {
		d := &s.digits[i]
		var value uint64
		if d.isElement() {
			value = d.read(c)
			ok = value < d.radix
		} else {
			value, ok = rankPart(i)
		}
		if !ok {
			return 0, false
		}
		r = r*d.radix + value
	}
	return r, true
}

// rankElements is rankBlock for single elements. With no call in it, the loop stays in registers, and takes half the time.
func rankElements(c []int, digits []Digit) (r uint64, ok bool) {
	for i := range digits {
		d := &digits[i]
		value := d.read(c)
		if value >= d.radix {
			return 0, false
		}
		r = r*d.radix + value
	}
	return r, true
}

// Unrank sets the single elements of c to those at r, and passes each other digit to unrankPart.
func (s *System) Unrank(c []int, r uint64, unrankPart func(i int, digit uint64)) {
	if s.isGrid() {
		unrankElements(c, s.digits, s.blocks[0].fraction(r))
		return
	}
	for i := len(s.blocks) - 1; i >= 0; i-- {
		b := &s.blocks[i]
		var value uint64
		r, value = Pop(r, b.radix)
		s.unrankBlock(c, b, value, unrankPart)
	}
}

// fraction returns r/radix, rounded up to 64 bits after the point. That one division does for all the digits of b.
//
// In the mixed radix, any number from r/radix up to just below (r+1)/radix starts with the digits of r after its point.
// The result is such a number, as the radix is below 2^64. Multiplying it by the radix
// of each digit in turn moves that digit before the point.
func (b *block) fraction(r uint64) uint64 {
	fraction, _ := bits.Div64(r, b.radix-1, b.radix)
	return fraction
}

// unrankBlock is the inverse of rankBlock.
func (s *System) unrankBlock(c []int, b *block, r uint64, unrankPart func(i int, digit uint64)) {
	switch {
	case !b.needsCallback:
		unrankElements(c, s.digits[b.start:b.end], b.fraction(r))
		return
	case b.radix == Long:
		unrankPart(b.start, r)
		return
	}
	fraction := b.fraction(r)
	for i := b.start; i < b.end; i++ {
		d := &s.digits[i]
		var value uint64
		value, fraction = bits.Mul64(fraction, d.radix)
		if d.isElement() {
			d.write(c, value)
		} else {
			unrankPart(i, value)
		}
	}
}

// unrankElements is the inverse of rankElements, given the fraction of the rank.
func unrankElements(c []int, digits []Digit, fraction uint64) {
	for i := range digits {
		var value uint64
		value, fraction = bits.Mul64(fraction, digits[i].radix)
		digits[i].write(c, value)
	}
}

// Next advances the last part of c that has a successor, sets the later parts to their first
// combinations, and reports whether there was such a part. It takes unrankPart as Unrank does.
func (s *System) Next(c []int, nextPart func(i int) bool, unrankPart func(i int, digit uint64)) bool {
	advance := func(i int) bool {
		d := &s.digits[i]
		if !d.isElement() {
			return nextPart(i)
		}
		value := d.read(c)
		if value+1 == d.radix {
			return false
		}
		d.write(c, value+1)
		return true
	}
	i := len(s.digits) - 1
	for i >= 0 && !advance(i) {
		i--
	}
	if i < 0 {
		return false
	}
	for i++; i < len(s.digits); i++ {
		if d := &s.digits[i]; d.isElement() {
			d.write(c, 0)
		} else {
			unrankPart(i, 0)
		}
	}
	return true
}
