package bounded

import (
	"math"
	"slices"

	"example.com/combinadic/internal/nat"
)

// An estimate is the time of a call in nanoseconds, as the mean of a rank and an unrank. It includes
// 1/callsPerSpace of the set-up, but not the reading and writing that every method needs.
// It need only be right within a small factor, and no result depends on it.
//
// Each formula counts the inner steps of its method. Its constants are round figures for the time of those steps
// on an AMD EPYC, where the times lie between a third of the estimates and about three times them.
// To measure them again, run
//
//	go test -run '^$' -bench 'Estimates|Crossover' ./internal/bounded
//
// BenchmarkEstimates reports each time over its estimate. If the ratios of one method all lie well above
// or below those of the others, scale its constants. Then BenchmarkCrossover should be fastest at
// the middle one of each three settings, and TestChoices shows which spaces have changed their method.

// callsPerSpace is how many calls a space is expected to serve. What takes longer
// to build than that many calls by another method does not pay.
const callsPerSpace = 1000

// searchTime is the fixed cost of a call through search.go.
const searchTime = 60

func (u *Numbering) tableEntries() float64 {
	return float64(len(u.digits)) * float64(rowLength(u.total))
}

func (u *Numbering) plainEstimate() float64 {
	const callTime, termTime = 80, 5
	return callTime + termTime*float64(min(len(u.digits), u.total))
}

func (u *Numbering) columnsEstimate() float64 {
	const unitTime, entryTime = 8, 8 // of paying for a unit, and of building an entry
	return unitTime*float64(u.total) + entryTime*u.tableEntries()/callsPerSpace
}

func (u *Numbering) wordTableEstimate() float64 {
	const (
		digitTime             = 2.5   // and 1 more for each step of its bisection
		listTime, elementTime = 20, 2 // of turning a list into counts, which the columns need not do
		entryTime             = 4     // of building an entry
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
	const perPick, perDigit = 6, 2 // a digit takes more where its bisection is long
	digitCount, total := float64(len(u.digits)), float64(u.total)+1
	if digitCount > sparsePlaces*total {
		return perPick * total
	}
	return digitCount * (perDigit + math.Log2(1+total/digitCount)/2)
}

func (u *Numbering) checkpointsEstimate(size Size, maxBytes int) float64 {
	const (
		probeTime         = 16    // and 1 more for each word of the entry
		rowTime, wordTime = 25, 2 // of a step from row to row, and of each word in it
		entryTime         = 50    // of the recurrence, which makes the first row

		fixedSteps, limitSteps = 8, 2 // a rebuild costs this many steps, and these more for each limit
		quarters, nearSteps    = 4, 2 // stepping to a pick crosses about a quarter of a block, and tries a few places there
		windowTotals           = 3    // a window is about this many times as long as the mean total of a block
	)
	stride, checkpointCount := spacing(len(u.digits), (u.total+1)*u.width*nat.WordBits/8, maxBytes)
	digitCount, total, width := float64(len(u.digits)), float64(u.total), float64(u.width)
	call := searchTime + u.probes()*(probeTime+width)
	rebuildCost := min(digitCount, fixedSteps+limitSteps*float64(histogramLength(u.digits, u.total)))
	build := total*entryTime + min(digitCount, float64(checkpointCount)*rebuildCost)*(rowTime+total*width*wordTime)
	if checkpointCount < len(u.digits) {
		// Without the bound of size.rowsPerCall, one large limit would make every rebuild look slow, and slower terms win.
		steps := min(float64(size.rowsPerCall), total*min(float64(stride)/quarters+nearSteps, rebuildCost))
		window := windowTotals * float64(stride) * total / digitCount
		call += steps * (rowTime + min(total/2, max(window, float64(stride)))*width*wordTime)
	}
	return call + build/callsPerSpace
}

func (u *Numbering) termsEstimate(l *termLists) float64 {
	const binomialTime, factorTime, wordTime = 15, 2, 0.5 // the last is for each factor and word
	terms, from := 0.0, 0                                 // in all the rows
	for i, to := range append(slices.Clip(l.binding), len(u.digits)-1) {
		terms += float64(to+1-from) * float64(l.starts[i+1]-l.starts[i])
		from = to + 1
	}
	factors := float64(min(len(u.digits), u.total)) / 2 // in a typical binomial
	termTime := binomialTime + factors*(factorTime+wordTime*float64(u.width))
	return searchTime + u.probes()*termTime*(1+terms/float64(len(u.digits)))/2
}
