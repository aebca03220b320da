package bounded

import "example.com/combinadic/internal/kernel"

// A method is a way to rank and unrank. The package comment lists them.
type method uint8

const (
	byNothing method = iota // there is no combination
	byPlain
	byColumns
	byWordTable
	byWideTable
	byCheckpoints
	byTerms
)

// smallTable is the crossover: a table of fewer entries than this may
// beat a plain numbering, which must first drop the limits of 0.
var smallTable = 4096

// prepare counts the combinations, chooses the method, and builds what that needs.
func (u *Numbering) prepare(size Size, conv kernel.Convention, maxBytes int) {
	var terms *termLists
	if size.IsPlain() && u.total >= smallTable/max(len(u.digits), 1) { // counting would cost more than any other method could gain
		u.method = byPlain
	} else {
		terms = expand(u.digits, u.total, termBudget(size, maxBytes))
		entryBits := u.setCount(size, terms)
		u.method = u.choose(size, entryBits, terms, maxBytes)
	}
	switch u.method {
	case byPlain:
		u.plain = u.newPlain(size, conv, maxBytes)
	case byColumns:
		u.columns = newColumns(u.digits, u.total)
	case byWordTable:
		u.word = newWordTable(u.digits, u.total, u.counts)
	case byWideTable:
		u.wide = newWideTable(u.digits, u.total)
	case byCheckpoints:
		u.checkpoints = &checkpoints{digits: u.digits, total: u.total, width: u.width, maxBytes: maxBytes}
	case byTerms:
		u.terms = terms.trim()
	}
}

// The crossovers: the costs that terms and checkpoints are taken to have, as percentages of their estimates.
var termPercent, checkpointPercent = 100, 100

// wordsPerTerm is how many words of a row can be stepped in the time that one term takes.
const wordsPerTerm = 32

// termBudget returns how many terms are worth having. With more, passing over a row for every digit would be faster.
func termBudget(size Size, maxBytes int) int {
	words := float64(size.DigitCount) * (float64(size.Total) + 1) * float64(size.entryWords)
	return int(min(words/wordsPerTerm*100/float64(termPercent), float64(maxBytes/termBytes)))
}

// The crossovers: the longest entries, in bits, that each table takes.
var columnBits, wordBits, wideBits = 64, 64, 256

// choose returns the method that has the least estimate, among those that fit entries of the given length in bits.
func (u *Numbering) choose(size Size, entryBits int, terms *termLists, maxBytes int) method {
	if _, fits := size.rowWords(); !fits {
		return byTerms
	}
	const (
		wideEntryBytes = 32
		wordEntryBytes = 16 // with its delta
	)
	digitCount, entries := float64(len(u.digits)), u.tableEntries()
	columnsFit := u.suitsColumns() && u.count.BitLen() <= columnBits && float64(u.total)*columnBytes(len(u.digits)) <= float64(maxBytes)

	best, bestEstimate := byCheckpoints, u.checkpointsEstimate(size, maxBytes)*float64(checkpointPercent)/100
	consider := func(m method, possible bool, estimate float64) {
		if possible && estimate < bestEstimate {
			best, bestEstimate = m, estimate
		}
	}
	consider(byWideTable, entryBits <= wideBits && wideEntryBytes*entries <= float64(maxBytes), u.wideTableEstimate())
	consider(byWordTable, entryBits <= wordBits && wordEntryBytes*(entries+digitCount) <= float64(maxBytes), u.wordTableEstimate())
	consider(byColumns, columnsFit, u.columnsEstimate())
	consider(byPlain, size.IsPlain(), u.plainEstimate())
	if terms != nil {
		consider(byTerms, true, u.termsEstimate(terms)*float64(termPercent)/100)
	}
	return best
}
