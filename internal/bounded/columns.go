package bounded

import (
	"math/bits"
	"slices"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/kernel"
)

// A digit can also be paid for one unit at a time. With left still to place, a unit at place p
// costs row[left] - row[left-1]: the ways for the digits below p to add up to exactly left.
// Without limits, that is the binomial that an element adds to a plain rank.

// A column has those prices for one value of left, in a space whose count fits a uint64.
// They ascend with the place, and end with one for the place above all the digits, which no rank can pay.
type column struct {
	prices []uint64

	// The highest place that a rank can pay for is at most span above the start for its bucket.
	kernel.Buckets
	starts []uint16
	span   int
}

// For each place a column has a price, and up to two starts, which the allocator may round up.
const priceBytes, startBytes = 8, 5

// columnBytes bounds the size of a column for the given number of digits.
func columnBytes(digitCount int) float64 {
	const overhead, leastPlaces = 128, 64 // there are buckets for each length of a price, however few the places
	return overhead + priceBytes*float64(digitCount+1) + startBytes*float64(max(digitCount, leastPlaces))
}

// This stops the build if a place might not fit the uint16 of a start. Only a table of two columns or more has starts.
const _ = uint16(kernel.MaxTableBytes / (2 * (priceBytes + startBytes)))

// newColumns returns the columns for a left of 1, 2 and so on, up to the total.
func newColumns(digits []cursor.Bin, total int) []column {
	columns, prices := make([]column, total), make([]uint64, total*(len(digits)+1))
	for i := range columns {
		columns[i].prices = prices[i*(len(digits)+1):][:len(digits)+1]
	}
	var bufs [2][shortRow]uint64
	prev, row := firstWordRows(&bufs, total)
	for place, digit := range digits {
		prev, row = row, prev
		nextWordRow(row, prev, digit.Limit)
		for i := range columns {
			columns[i].prices[place+1] = row[i+1] - row[i] // the entries may wrap, but no price exceeds the count
		}
	}
	setGuides(columns[min(1, total):]) // takeUnit needs none for the last unit
	return columns
}

// setGuides gives each column up to two buckets for each place, which leaves
// only a few prices in a bucket. The starts of all the columns share one allocation.
func setGuides(columns []column) {
	buckets := 0
	for i := range columns {
		col := &columns[i]
		last := len(col.prices) - 1
		octave := 2 * last / bits.Len64(col.prices[last])
		col.Buckets = kernel.NewBuckets(max(1, bits.Len(uint(octave))-1))
		buckets += col.bucketCount()
	}
	starts := make([]uint16, buckets)
	for i := range columns {
		col := &columns[i]
		col.starts, starts = starts[:col.bucketCount()], starts[col.bucketCount():]
		col.setStarts()
	}
}

func (col *column) bucketCount() int { return col.Bucket(col.prices[len(col.prices)-1]) + 1 }

func (col *column) setStarts() {
	last := len(col.prices) - 1
	start := slices.IndexFunc(col.prices, func(price uint64) bool { return price > 0 }) - 1
	for bucket := range col.starts {
		col.starts[bucket] = uint16(start)
		for start+1 < last && col.Bucket(col.prices[start+1]) == bucket {
			start++
		}
		col.span = max(col.span, start-int(col.starts[bucket]))
	}
	for bucket, start := range col.starts { // a search must not pass the end
		col.starts[bucket] = min(start, uint16(last-col.span))
	}
}

// takeUnit returns the highest place at which r can pay for a unit, and what remains of r.
func (u *Numbering) takeUnit(remaining int, r uint64) (place int, rest uint64) {
	if remaining == 1 { // each place below the last unit is one way to hold it
		return int(r), 0
	}
	col := &u.columns[remaining-1]
	start := int(col.starts[col.Bucket(r)])
	place = bisect(start, +1, col.span, 0, func(place int) uint64 { return isLess(r, col.prices[place]) })
	return place, r - col.prices[place]
}

// suitsColumns reports whether the columns can serve the form of a combination: counts,
// or a list in which each element is one unit of a digit. Neither needs picks.
func (u *Numbering) suitsColumns() bool { return u.counts || !u.mirrored }

// rankByColumns is [Numbering.Rank] by the columns.
func (u *Numbering) rankByColumns(c []int) (r uint64, ok bool) {
	if u.counts {
		return u.rankCountsByColumns(c)
	}
	if r, ok := u.rankSortedUnits(c); ok || len(c) != u.k {
		return r, ok
	}
	return u.rankUnsortedUnits(c)
}

// rankSortedUnits fails unless c is a combination in ascending order.
func (u *Numbering) rankSortedUnits(c []int) (r uint64, ok bool) {
	if len(c) != u.k {
		return 0, false
	}
	index, dir := u.mostSignificantIndex()
	prevPlace, copies := len(u.digits), 0
	for remaining := len(c); remaining > 0; remaining-- {
		place := u.placeOf(c[index])
		if copies++; place != prevPlace {
			copies = 1
		}
		if uint(place) > uint(prevPlace) || copies > u.digits[place].Limit {
			return 0, false
		}
		r += u.columns[remaining-1].prices[place]
		index, prevPlace = index+dir, place
	}
	return u.orient(r), true
}

func (u *Numbering) rankUnsortedUnits(c []int) (r uint64, ok bool) {
	var buf kernel.Buf
	sorted, pooled := borrow(&buf, len(c))
	defer giveBack(pooled)
	return u.rankSortedUnits(kernel.SortInto(sorted, c))
}

func (u *Numbering) rankCountsByColumns(c []int) (r uint64, ok bool) {
	if !u.hasShape(c) {
		return 0, false
	}
	unpaid := u.columns // from the least significant unit up
	for place, digit := range u.digits {
		x := u.mirror(c[digit.Index], digit.Limit)
		if x == 0 {
			continue
		}
		if uint(x) > uint(min(digit.Limit, len(unpaid))) {
			return 0, false
		}
		for i := range x {
			r += unpaid[i].prices[place]
		}
		unpaid = unpaid[x:]
	}
	return u.orient(r), len(unpaid) == 0
}

// unrankByColumns is the inverse of rankByColumns.
func (u *Numbering) unrankByColumns(c []int, r uint64) {
	var place int
	r = u.orient(r)
	if u.counts {
		u.writeCounts(c, nil)
		unit := u.mirror(1, 0) // what a unit adds to a count
		for remaining := u.total; remaining > 0; remaining-- {
			place, r = u.takeUnit(remaining, r)
			c[u.digits[place].Index] += unit
		}
		return
	}
	index, dir := u.mostSignificantIndex()
	for remaining := u.total; remaining > 0; remaining-- {
		place, r = u.takeUnit(remaining, r)
		c[index] = u.digits[place].Index
		index += dir
	}
}
