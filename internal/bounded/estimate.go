package bounded

import (
	"math"
	"slices"

	"example.com/combinadic/internal/nat"
)

// An estimate is the time of a call in nanoseconds, as the mean of a rank and
// an unrank. It includes 1/callsPerSpace of the time to set the method up, but
// not the reading and writing of the combination, which every method needs. It
// need only be right within a small factor, and no result depends on it.
//
// Each formula counts the inner steps of its method. Its constants are round
// figures for the time of those steps on an AMD EPYC, where the measured times
// lie between a third of the estimates and about three times them. To measure
// them again, run
//
//	go test -run '^$' -bench 'Estimates|Crossover' ./internal/bounded
//
// BenchmarkEstimates reports each time divided by its estimate. If the ratios
// of one method all lie well above or below those of the others, scale the
// constants of that method. Afterwards BenchmarkCrossover should be fastest at
// the middle one of the three settings of each crossover, and TestChoices shows
// which spaces have changed their method.

// callsPerSpace is how many calls a space is expected to serve. A table is not
// worth building if that takes longer than this many calls by another method.
const callsPerSpace = 1000

// searchTime is the fixed cost of a call through search.go.
const searchTime = 60

// tableEntries returns the number of entries in a table of all the rows.
func (u *Numbering) tableEntries() float64 {
	return float64(len(u.digits)) * float64(rowLength(u.total))
}

func (u *Numbering) plainEstimate() float64 {
	const callTime, termTime = 80, 5
	return callTime + termTime*float64(min(len(u.digits), u.total))
}

func (u *Numbering) columnsEstimate() float64 {
	const unitTime, entryTime = 8, 8 // to price one unit, and to build one entry
	return unitTime*float64(u.total) + entryTime*u.tableEntries()/callsPerSpace
}

func (u *Numbering) wordTableEstimate() float64 {
	const (
		digitTime             = 2.5   // for each digit, plus 1 for each step of its bisection
		listTime, elementTime = 20, 2 // to turn a list into counts, which the columns need not do
		entryTime             = 4     // to build one entry
	)
	digitCount := float64(len(u.digits))
	estimate := digitCount * (digitTime + math.Log2(1+float64(u.total)/digitCount))
	if !u.counts {
		estimate += listTime + elementTime*float64(min(u.k, longListCopies*len(u.digits)))
	}
	return estimate + entryTime*u.tableEntries()/callsPerSpace
}

func (u *Numbering) wideTableEstimate() float64 {
	const callTime, digitTime, entryTime = 50, 12, 8
	return callTime + digitTime*float64(len(u.digits)) + entryTime*u.tableEntries()/callsPerSpace
}

// probes estimates how many entries a search reads in a call.
func (u *Numbering) probes() float64 {
	// A search that skips from pick to pick reads perPick entries for each. One
	// that tries every place reads perDigit there, and more if the digit is
	// large enough to need a long bisection.
	const perPick, perDigit = 6, 2
	digitCount, total := float64(len(u.digits)), float64(u.total)+1
	if digitCount > sparsePlaces*total {
		return perPick * total
	}
	return digitCount * (perDigit + math.Log2(1+total/digitCount)/2)
}

func (u *Numbering) checkpointsEstimate(size Size, maxBytes int) float64 {
	const (
		probeTime         = 16    // to read an entry, plus 1 for each of its words
		rowTime, wordTime = 25, 2 // for a step from row to row, and for each word in the row
		entryTime         = 50    // for each entry of the first row, which the recurrence makes

		// A rebuild costs fixedSteps, plus limitSteps for each value of a limit
		// in the histogram.
		fixedSteps, limitSteps = 8, 2
		// Stepping to a pick crosses about a quarter of a block, and then tries
		// about nearSteps places there.
		quarters, nearSteps = 4, 2
		// A window is about this many times as long as the mean sum of the
		// digits in a block.
		windowTotals = 3
	)
	stride, checkpointCount := spacing(len(u.digits), (u.total+1)*u.width*nat.WordBits/8, maxBytes)
	digitCount, total, width := float64(len(u.digits)), float64(u.total), float64(u.width)
	call := searchTime + u.probes()*(probeTime+width)
	rebuildCost := min(digitCount, fixedSteps+limitSteps*float64(histogramLength(u.digits, u.total)))
	build := total*entryTime + min(digitCount, float64(checkpointCount)*rebuildCost)*(rowTime+total*width*wordTime)
	if checkpointCount < len(u.digits) {
		// Without the bound size.rowsPerCall, one large limit would make every
		// rebuild look slow, and byTerms would be chosen where it is slower.
		steps := min(float64(size.rowsPerCall), total*min(float64(stride)/quarters+nearSteps, rebuildCost))
		window := windowTotals * float64(stride) * total / digitCount
		call += steps * (rowTime + min(total/2, max(window, float64(stride)))*width*wordTime)
	}
	return call + build/callsPerSpace
}

func (u *Numbering) termsEstimate(l *termLists) float64 {
	// A binomial takes binomialTime, plus factorTime for each factor, plus
	// wordTime for each factor and each word of an entry.
	const binomialTime, factorTime, wordTime = 15, 2, 0.5
	terms, from := 0.0, 0 // terms counts the terms of all the rows
	for i, to := range append(slices.Clip(l.binding), len(u.digits)-1) {
		terms += float64(to+1-from) * float64(l.starts[i+1]-l.starts[i])
		from = to + 1
	}
	factors := float64(min(len(u.digits), u.total)) / 2 // in a typical binomial
	termTime := binomialTime + factors*(factorTime+wordTime*float64(u.width))
	return searchTime + u.probes()*termTime*(1+terms/float64(len(u.digits)))/2
}
