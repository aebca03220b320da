// Package radix ranks and unranks a combination that is made of independent
// parts. The rank is a number in a mixed radix: digit i is the rank within part
// i, and its radix is the count of that part. Digit 0 is the most significant.
//
// Consecutive digits are grouped into blocks, such that the product of the
// radices in a block fits a machine word. With 30 dice and 64-bit words:
//
//	digits   24 of radix 6   6 of radix 6
//	blocks   radix 6^24      radix 6^6
//
// All arithmetic within a block is on one word, so a multi-word rank needs only
// one multiplication or division per block. This file has the blocks, and the
// ranks that fit a uint64. Larger ranks are in long.go.
package radix

import (
	"math"
	"math/bits"
)

// Long stands for a radix or a count that exceeds a uint64. The value 0 can
// serve because no part is empty, so no true radix is 0. Any product with Long
// is then Long too, so mulRadices needs no special case for it.
const Long = 0

// Of returns the radix of a part with the given count: count itself if fits is
// true, and otherwise Long. A count that fits must not be 0.
func Of(count uint64, fits bool) uint64 {
	if !fits {
		return Long
	}
	return count
}

// mulRadices returns a×b, or Long if a or b is Long or if the product exceeds a
// uint64.
func mulRadices(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	return Of(lo, hi == 0)
}

// push returns r×radix + digit, and fails if that exceeds a uint64. The radix
// may be Long.
func push(r, digit, radix uint64) (_ uint64, ok bool) {
	hi, lo := bits.Mul64(r, radix)
	lo, carry := bits.Add64(lo, digit, 0)
	return lo, hi|carry == 0 && (radix != Long || r == 0)
}

// Pop splits off the last digit of r: it returns r/radix and r%radix. The radix
// may be [Long], which is larger than any r.
func Pop(r, radix uint64) (rest, digit uint64) {
	if radix == Long || r < radix {
		return 0, r
	}
	return r / radix, r % radix
}

// A Digit describes one part to a System. If the part is a single element, the
// System reads and writes that element in the combination directly. For any
// other part, the System calls back its caller with the index of the digit.
type Digit struct {
	radix uint64

	// For a single element, c[index] = origin + dir×value, where c is the
	// combination and value is the value of the digit. For any other part, dir
	// is 0.
	origin     int
	index, dir int32
}

// Part returns the Digit for a part with the given radix, which the System
// ranks and unranks through callbacks.
func Part(radix uint64) Digit { return Digit{radix: radix} }

// MaxIndex is the largest index that [Element] takes.
const MaxIndex = math.MaxInt32

// Element returns the Digit for a part that is the single element c[index] of a
// combination c. The element is in lowest..lowest+n-1. The digit counts up from
// the lowest element, or down from the highest if reverse is set.
func Element(index, n, lowest int, reverse bool) Digit {
	if reverse {
		return Digit{radix: uint64(n), origin: lowest + n - 1, index: int32(index), dir: -1}
	}
	return Digit{radix: uint64(n), origin: lowest, index: int32(index), dir: 1}
}

func (d *Digit) isElement() bool { return d.dir != 0 }

// read returns the value in c of d, which must be a single element. If that
// element is out of range, the result is at least d.radix.
func (d *Digit) read(c []int) uint64 { return uint64(uint((c[d.index] - d.origin) * int(d.dir))) }

// write stores in c the element for which d has the given value.
func (d *Digit) write(c []int, value uint64) { c[d.index] = d.origin + int(d.dir)*int(value) }

// A block is the digits with indices start..end-1. Its radix is the product of
// their radices. That product fits a word, unless the block is a single digit
// whose own radix does not. Such a block is called long.
type block struct {
	start, end    int
	radix         uint64
	needsCallback bool // some digit of the block is not a single element
}

func (b block) isLong() bool { return b.radix == Long || b.radix > math.MaxUint }

// A System converts between combinations and their ranks. It is safe for
// concurrent use. Its methods must be given only combinations of the right
// length, and ranks below the count.
type System struct {
	digits []Digit
	blocks []block
	count  uint64 // the product of all the radices, or Long

	// The remaining fields are set only if count is Long.
	parts   Parts
	root    *span  // the span of all the blocks
	maxBits uint64 // the count is at most 2^maxBits
}

// Init prepares a zero System to rank with the given digits, and keeps that
// slice. It uses parts only if the count exceeds a uint64.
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

// blockAt returns the block that begins at digits[start]. The block takes that
// digit, and as many more as keep its radix within a word.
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

// WordCount returns the product of the radices, and fails if that exceeds a
// uint64.
func (s *System) WordCount() (count uint64, fits bool) { return s.count, s.count != Long }

// SkipElements returns the index of the first digit, from i on, that is not a
// single element or whose element in c is out of range. If there is none, it
// returns the number of digits. A caller that validates c need check only the
// digits at which SkipElements stops.
func (s *System) SkipElements(c []int, i int) int {
	for ; i < len(s.digits); i++ {
		if d := &s.digits[i]; !d.isElement() || d.read(c) >= d.radix {
			break
		}
	}
	return i
}

// Rank returns the rank of c. For each part i that is not a single element, it
// calls rankPart(i) to get the rank within that part. Rank fails if rankPart
// fails, if a single element is out of range, or if the rank exceeds a uint64.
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

// isGrid reports whether s is a grid: it has just one block, and all its digits
// are single elements. Rank and Unrank then skip the loop over the blocks,
// which saves a third of the time in a small grid.
func (s *System) isGrid() bool { return len(s.blocks) == 1 && !s.blocks[0].needsCallback }

// rankBlock returns the number that the digits of b form in c, by Horner's
// rule. It fails if rankPart fails, or if a single element is out of range.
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

// rankElements returns the number that the given digits form in c. They must
// all be single elements, and it fails if one is out of range. This loop makes
// no call, so its variables stay in registers, and it takes half the time of
// the general loop in rankBlock.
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

// Unrank sets c to the combination of rank r. It writes the single elements
// itself. For each other part i, it calls unrankPart with i and the rank within
// that part.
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

// fraction returns r/b.radix as a fixed-point fraction, rounded up:
// ceil(r×2^64 / b.radix). With this one division, the caller can extract every
// digit of b by a multiplication.
//
// Take any x with r/b.radix <= x < (r+1)/b.radix, and write it in the mixed
// radix of b. Its first digits after the point are the digits of r. The result
// is such an x, because rounding adds less than 2^-64 and b.radix is below
// 2^64. Multiplying the fraction by the radix of each digit in turn moves that
// digit before the point.
func (b *block) fraction(r uint64) uint64 {
	fraction, _ := bits.Div64(r, b.radix-1, b.radix)
	return fraction
}

// unrankBlock splits r, which must be below the radix of b, into the digits of
// b. It writes the single elements to c, and passes the other digits to
// unrankPart.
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

// unrankElements extracts the given digits from fraction, and writes their
// elements to c. The digits must all be single elements, and fraction comes
// from block.fraction.
func unrankElements(c []int, digits []Digit, fraction uint64) {
	for i := range digits {
		var value uint64
		value, fraction = bits.Mul64(fraction, digits[i].radix)
		digits[i].write(c, value)
	}
}

// Next advances c to the next combination, and reports whether there was one.
// It advances the last part that has a successor, and resets the later parts to
// their first combinations. For a part i that is not a single element,
// nextPart(i) must advance the part and report whether it could, and
// unrankPart(i, 0) must reset it.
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
