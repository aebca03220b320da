package bounded

import (
	"math/bits"
	"slices"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/kernel"
)

// A digit d can be seen as d units, each with a price of its own. Let remaining
// be the number of units that have no place yet, including the next one. The
// price of that unit at place p is row[remaining] - row[remaining-1] in row p:
// the number of ways for the digits below p to add up to exactly remaining.
// Without limits, that is the binomial that an element adds to a plain rank.

// A column holds the price of a unit at every place, for one value of
// remaining, in a space whose count fits a uint64. The prices never fall as the
// place rises. The last one is a sentinel for the place above all the digits,
// which no rank can pay.
type column struct {
	prices []uint64

	// These fields are a guide table that narrows the search. The highest place
	// at which a rank r can pay for a unit lies between starts[Bucket(r)] and
	// that start plus span.
	kernel.Buckets
	starts []uint16
	span   int
}

// These are the bytes that a column takes for each place: one price, and up to
// two starts, with a margin because the allocator may round their size up.
const priceBytes, startBytes = 8, 5

// columnBytes returns an upper bound on the size of a column for digitCount
// digits.
func columnBytes(digitCount int) float64 {
	// The guide table has buckets for every bit length of a price, even if
	// there are few places. So the bound allows starts for leastPlaces or more.
	const overhead, leastPlaces = 128, 64
	return overhead + priceBytes*float64(digitCount+1) + startBytes*float64(max(digitCount, leastPlaces))
}

// This stops the build if the budget for tables allows more places than a
// uint16 in column.starts can hold. The first column has no starts, so a table
// with starts has at least two columns. Each place then counts at least twice
// against the budget.
const _ = uint16(kernel.MaxTableBytes / (2 * (priceBytes + startBytes)))

// newColumns returns a column for each value of remaining from 1 to total, at
// the index remaining-1.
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
			// The entries may wrap around, but their difference is right, as no
			// price exceeds the count.
			columns[i].prices[place+1] = row[i+1] - row[i]
		}
	}
	setGuides(columns[min(1, total):]) // takeUnit needs no guide for the last unit
	return columns
}

// setGuides builds the guide table of each column. It makes up to two buckets
// for each place, so that only a few prices share a bucket. The starts of all
// the columns share one allocation.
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

// setStarts fills col.starts, and sets col.span to the largest number of places
// that the search in any bucket has to advance.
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

// takeUnit returns the highest place at which r can pay for the next of the
// remaining units, and r minus that price.
func (u *Numbering) takeUnit(remaining int, r uint64) (place int, rest uint64) {
	// The price of the last unit at place p is p, as any one of the p lower
	// places could hold it instead.
	if remaining == 1 {
		return int(r), 0
	}
	col := &u.columns[remaining-1]
	start := int(col.starts[col.Bucket(r)])
	place = bisect(start, +1, col.span, 0, func(place int) uint64 { return isLess(r, col.prices[place]) })
	return place, r - col.prices[place]
}

// suitsColumns reports whether the columns can handle the form in which
// combinations are written: counts, or lists that are not mirrored. The columns
// work without picks, and treat each element of a list as one unit of a digit.
// If u is mirrored, the units are instead the copies that the list leaves out.
func (u *Numbering) suitsColumns() bool { return u.counts || !u.mirrored }

// rankByColumns returns the rank of c as the sum of the prices of its units. It
// fails if c is not a combination.
func (u *Numbering) rankByColumns(c []int) (r uint64, ok bool) {
	if u.counts {
		return u.rankCountsByColumns(c)
	}
	if r, ok := u.rankSortedUnits(c); ok || len(c) != u.k {
		return r, ok
	}
	return u.rankUnsortedUnits(c)
}

// rankSortedUnits returns the rank of the list c. It fails unless c is a
// combination in ascending order.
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
	unpaid := u.columns // a column for each unit not yet priced, the least significant first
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

// unrankByColumns sets c to the combination at rank r, one unit at a time.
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
