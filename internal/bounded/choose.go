package bounded

import (
	"math"
	"slices"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// A method is a way to rank and unrank. The package comment lists them.
type method uint8

const (
	byNothing method = iota // there is no combination
	byPlain
	byColumns
	byWordTable
	byWideTable
	byMarks
	byTerms
)

// smallTable is the crossover: a table of fewer entries than this may
// beat a plain numbering, which must first drop the limits of 0.
var smallTable = 4096

// prepare counts the combinations, chooses the method, and builds what that needs.
func (u *Numbering) prepare(size Size, conv kernel.Convention, room int) {
	var terms *termLists
	if size.IsPlain() && u.total >= smallTable/max(len(u.digits), 1) { // counting would cost more than any other method could gain
		u.method = byPlain
	} else {
		terms = expand(u.digits, u.total, mostTerms(size, room))
		entryBits := u.setCount(size, terms)
		u.method = u.choose(size, entryBits, terms, room)
	}
	switch u.method {
	case byPlain:
		u.plain = u.newPlain(size, conv, room)
	case byColumns:
		u.columns = newColumns(u.digits, u.total)
	case byWordTable:
		u.word = newWordTable(u.digits, u.total, u.counts)
	case byWideTable:
		u.wide = newWideTable(u.digits, u.total)
	case byMarks:
		u.marks = &marks{digits: u.digits, total: u.total, width: u.width, room: room}
	case byTerms:
		u.terms = terms.trim()
	}
}

// The crossovers: the costs that terms and marks are taken to have, as percentages of their estimates.
var termPercent, markPercent = 100, 100

// mostTerms returns how many terms are worth having. One costs about as much as 32 words
// of a row, so with more than this, passing over a row for every digit would be faster.
func mostTerms(size Size, room int) int {
	words := float64(size.Digits) * (float64(size.Total) + 1) * float64(size.words)
	return int(min(words/32*100/float64(termPercent), float64(room/termBytes)))
}

// The crossovers: the longest entries, in bits, that each table takes.
var columnBits, wordBits, wideBits = 64, 64, 256

// callsPerSpace is how many calls a space is expected to serve. What takes longer
// to build than that many calls by another method does not pay.
const callsPerSpace = 1000

// choose returns the method whose estimate is the least, for entries of up to the given length
// in bits. An estimate is the time of a call in nanoseconds, with its share of the building,
// and without the reading and writing that every method needs. It need only be right within
// a small factor, and no result depends on it.
func (u *Numbering) choose(size Size, entryBits int, terms *termLists, room int) method {
	if _, fits := size.rowWords(); !fits {
		return byTerms
	}
	digits, total := float64(len(u.digits)), float64(u.total)
	entries := digits * float64(rowLength(u.total))
	columnsFit := u.suitsColumns() && u.count.BitLen() <= columnBits && total*columnBytes(len(u.digits)) <= float64(room)

	best, least := byMarks, u.marksEstimate(room)*float64(markPercent)/100
	consider := func(m method, possible bool, estimate float64) {
		if possible && estimate < least {
			best, least = m, estimate
		}
	}
	consider(byWideTable, entryBits <= wideBits && 32*entries <= float64(room), 50+12*digits+8*entries/callsPerSpace)
	consider(byWordTable, entryBits <= wordBits && 16*(entries+digits) <= float64(room), u.wordTableEstimate()+4*entries/callsPerSpace)
	consider(byColumns, columnsFit, 8*total+8*entries/callsPerSpace)
	consider(byPlain, size.IsPlain(), 80+5*min(digits, total))
	if terms != nil {
		consider(byTerms, true, u.termsEstimate(terms)*float64(termPercent)/100)
	}
	return best
}

func (u *Numbering) wordTableEstimate() float64 {
	digits := float64(len(u.digits))
	estimate := digits * (2.5 + math.Log2(1+float64(u.total)/digits))
	if !u.counts { // the columns would read and write a list directly
		estimate += 2*float64(min(u.k, 4*len(u.digits))) + 20
	}
	return estimate
}

// probes estimates how many entries a search reads in a call, as the mean of a rank and an unrank.
func (u *Numbering) probes() float64 {
	digits, total := float64(len(u.digits)), float64(u.total)+1
	if digits > 2*total {
		return 6 * total
	}
	return digits * (2 + math.Log2(1+total/digits)/2)
}

func (u *Numbering) marksEstimate(room int) float64 {
	const (
		probeTime         = 16
		rowTime, wordTime = 25, 2 // of a step, and of each word in it
		entryTime         = 50    // of the recurrence, which makes the first row
	)
	stride, kept := spacing(len(u.digits), (u.total+1)*u.width*nat.WordBits/8, room)
	digits, total, width := float64(len(u.digits)), float64(u.total), float64(u.width)
	call := 60 + u.probes()*(probeTime+width)
	jump := min(digits, 2*float64(tallyLength(u.digits, u.total))+8)
	build := total*entryTime + min(digits, float64(kept)*jump)*(rowTime+total*width*wordTime)
	if kept < len(u.digits) {
		steps := min(digits, total*min(float64(stride)/4+2, jump))
		reach := 3 * float64(stride) * total / digits // of a window
		call += steps * (rowTime + min(total/2, max(reach, float64(stride)))*width*wordTime)
	}
	return call + build/callsPerSpace
}

func (u *Numbering) termsEstimate(l *termLists) float64 {
	terms, from := 0.0, 0 // in all the rows
	for i, to := range append(slices.Clip(l.binding), len(u.digits)-1) {
		terms += float64(to+1-from) * float64(l.starts[i+1]-l.starts[i])
		from = to + 1
	}
	factors := float64(min(len(u.digits), u.total)) / 2 // in a typical binomial
	termTime := 15 + factors*(2+float64(u.width)/2)
	return 60 + u.probes()*termTime*(1+terms/float64(len(u.digits)))/2
}
