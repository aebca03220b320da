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

// smallTable is a crossover: a table of fewer entries than this may beat a
// plain numbering, which must first drop the limits of 0 from each combination.
var smallTable = 4096

// prepare chooses the method, and builds its tables within maxBytes. It also
// counts the combinations, except in a large plain space.
func (u *Numbering) prepare(size Size, conv kernel.Convention, maxBytes int) {
	var terms *termLists
	// In a large plain space, the counting that choose needs would cost more
	// than any other method could gain.
	if size.IsPlain() && u.total >= smallTable/max(len(u.digits), 1) {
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

// termPercent and checkpointPercent scale the estimates for byTerms and
// byCheckpoints, and so move the crossovers between those and the other
// methods.
var termPercent, checkpointPercent = 100, 100

// wordsPerTerm is how many words a pass over a row (see rows.go) covers in the
// time that it takes to handle one term of terms.go.
const wordsPerTerm = 32

// termBudget returns the largest number of terms that is worth storing. More
// terms would either exceed maxBytes, or be slower than one pass over a row for
// every digit.
func termBudget(size Size, maxBytes int) int {
	words := float64(size.DigitCount) * (float64(size.Total) + 1) * float64(size.entryWords)
	return int(min(words/wordsPerTerm*100/float64(termPercent), float64(maxBytes/termBytes)))
}

// These crossovers are the longest entries, in bits, that the columns, the word
// table and the wide table accept.
var columnBits, wordBits, wideBits = 64, 64, 256

// choose returns the method with the lowest estimated time, among those that
// can hold entries of entryBits bits and whose tables fit maxBytes. If terms is
// nil, byTerms is not a candidate. If a row might exceed the memory limit in
// Size.rowWords, which is separate from maxBytes, byTerms is the only one.
func (u *Numbering) choose(size Size, entryBits int, terms *termLists, maxBytes int) method {
	if _, fits := size.rowWords(); !fits {
		return byTerms
	}
	const (
		wideEntryBytes = 32
		wordEntryBytes = 16 // an entry, and its element of wordTable.deltas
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
