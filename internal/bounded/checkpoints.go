package bounded

import (
	"math"
	"sync"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/nat"
)

// When the rows do not all fit in memory, only every stride-th row is stored,
// counting from the highest place down. The stored rows are the checkpoints.
// The block of a checkpoint is the range of places from its own down to just
// above the next checkpoint. A step turns a row into that of a neighbouring
// place, by multiplying or dividing it by the factor of one digit; see rows.go.
// A rank or unrank reaches the row that it needs in one of three ways:
//
//   - It steps there from the nearest row at hand, which is a checkpoint or the
//     row that it used last.
//   - If that takes many steps, it rebuilds the row from a histogram of the
//     limits below the place.
//   - If the limits of a block add up to only a small part of the remaining
//     sum, the digits of the block can reach only a short range of entries,
//     called a window. The call then steps just that window, up from the
//     checkpoint below the block. Where the limits are small, that is several
//     times as fast as stepping whole rows.

// A checkpoints holds the stored rows of one numbering. Checkpoint 0 is the row
// of the highest place. It is safe for concurrent use.
type checkpoints struct {
	digits          []cursor.Bin
	total           int
	width, maxBytes int // the words in an entry, and the budget for the checkpoints

	// The first rank or unrank that needs a row sets the fields below, since a
	// space that is only counted needs no checkpoints.
	once         sync.Once
	stride       int     // the number of places from one checkpoint to the next
	count        int     // the number of checkpoints; 0 if even one exceeds maxBytes
	rows         nat.Nat // the rows of the checkpoints, end to end
	rebuildCost  int     // the estimated cost of rebuilding the highest row, in steps
	histogramLen int     // the length of one histogram
	// histograms holds, end to end, a histogram of the digits below each
	// checkpoint. It is empty unless rebuilding can beat stepping.
	histograms histogram
}

// spacing returns how many places apart the checkpoints lie, and how many there
// are, if each takes rowBytes and together they may take maxBytes.
func spacing(digitCount, rowBytes, maxBytes int) (stride, count int) {
	if rowBytes > maxBytes {
		return digitCount, 0
	}
	stride = (digitCount-1)/(maxBytes/rowBytes) + 1
	return stride, (digitCount-1)/stride + 1
}

// rebuildPercent scales the result of rebuildSteps, and so moves the crossover
// between stepping to a row and rebuilding it.
var rebuildPercent = 100

// rebuildStrides is a crossover: histograms are stored only if stride exceeds
// rebuildStrides × rebuildCost. A shorter stride makes stepping cheaper than
// rebuilding, as no row between two checkpoints is more than half a stride from
// one of them.
const rebuildStrides = 2

// rebuildSteps estimates the cost of carrying out plan, in steps, for entries
// of width words. A rebuild runs a recurrence (see rowMaker.runRecurrence),
// whose passes handle one entry at a time. So for short entries, such a pass
// costs more than a step does.
func rebuildSteps(plan rowPlan, width int) int {
	const entryOverhead = 6 // in words
	ringSteps := 1 + entryOverhead/width
	return ((2+len(plan.rings))*ringSteps + plan.ringless) * rebuildPercent / 100
}

// build chooses the stride, and computes the rows and any histograms of the
// checkpoints. It makes each row after the first by stepping down from the
// previous checkpoint or by rebuilding, whichever is estimated to be cheaper.
func (cp *checkpoints) build() {
	const wordBytes = nat.WordBits / 8
	cp.histogramLen = histogramLength(cp.digits, cp.total)
	all := make(histogram, cp.histogramLen)
	all.add(cp.digits, 1)
	m := rowMaker{width: cp.width}
	cp.rebuildCost = rebuildSteps(m.planRow(cp.total+1, all), cp.width)

	rowWords := (cp.total + 1) * cp.width
	cp.stride, cp.count = spacing(len(cp.digits), rowWords*wordBytes, cp.maxBytes)
	if cp.stride > rebuildStrides*cp.rebuildCost {
		cp.stride, cp.count = spacing(len(cp.digits), (rowWords+cp.histogramLen)*wordBytes, cp.maxBytes)
		cp.histograms = make(histogram, cp.count*cp.histogramLen)
	}
	cp.rows = make(nat.Nat, cp.count*rowWords)

	place := len(cp.digits)
	for i := range cp.count {
		between := cp.digits[cp.place(i):place]
		place = cp.place(i)
		all.add(between, -1)
		if plan := m.planRow(cp.total+1, all); i == 0 || len(between) > rebuildSteps(plan, cp.width) {
			m.makeRow(plan)
		} else {
			for _, digit := range between {
				m.divide(cp.total+1, digit.Limit)
			}
		}
		copy(cp.row(i), m.row)
		if cp.histograms != nil {
			copy(cp.histogram(i), all)
		}
	}
}

// place returns the place of checkpoint i.
func (cp *checkpoints) place(i int) int { return len(cp.digits) - 1 - i*cp.stride }

// blockOf returns the number of the block that contains place, which is the
// number of the nearest checkpoint at or above place.
func (cp *checkpoints) blockOf(place int) int { return (len(cp.digits) - 1 - place) / cp.stride }

func (cp *checkpoints) row(i int) nat.Nat {
	words := (cp.total + 1) * cp.width
	return cp.rows[i*words:][:words]
}

func (cp *checkpoints) histogram(i int) histogram {
	return cp.histograms[i*cp.histogramLen:][:cp.histogramLen]
}

// A rowSeeker is a source that makes each row from the checkpoints. Its current
// row is that of the embedded rowMaker.
type rowSeeker struct {
	rowMaker
	checkpoints *checkpoints

	place int // the place of the current row, or nowhere
	block int // the block of the place last sought, or nowhere
	// windowStart is the number of entries that the current row lacks at its
	// start. The row is a window if windowStart > 0.
	windowStart int

	// limitsBelow is the histogram of the digits below histogramPlace. It is
	// not valid while histogramPlace is nowhere.
	limitsBelow    histogram
	histogramPlace int
}

const nowhere = -1

// open prepares s for one rank or unrank with cp, and builds cp on first use.
func (s *rowSeeker) open(cp *checkpoints) {
	cp.once.Do(cp.build)
	s.checkpoints, s.width = cp, cp.width
	s.place, s.block, s.windowStart, s.histogramPlace = nowhere, nowhere, 0, nowhere
}

func (s *rowSeeker) entry(t int) nat.Nat { return s.entryAt(t - s.windowStart) }

func (s *rowSeeker) seek(place, remaining int) {
	cp := s.checkpoints
	if cp.stride == 1 && cp.count > 0 {
		s.row = cp.row(len(cp.digits) - 1 - place)
		return
	}
	if block := cp.blockOf(place); block != s.block {
		s.enterBlock(block, remaining)
	}
	if s.windowStart == 0 {
		s.chooseStartRow(place, remaining)
	}
	for n := remaining + 1 - s.windowStart; s.place != place; {
		if s.place > place {
			s.place--
			s.divide(n, cp.digits[s.place].Limit)
		} else {
			s.multiply(n, cp.digits[s.place].Limit)
			s.place++
		}
	}
}

// windowPercent is a crossover: a block gets a window if the sum of its limits
// is less than about this percentage of the remaining sum. It is below 100
// because a window, unlike a whole row, is stepped both up and down.
var windowPercent = 60

// enterBlock makes block the current block. If a window is worthwhile there, it
// also sets the current row to a window of the checkpoint below the block.
//
// The window has the entries from windowStart on, and treats earlier entries as
// 0. Entry t of a row is the sum of the entries from t-limit to t of the row
// below. So the first entries of the window come out wrong, and each step up
// makes limit more of them wrong. The wrong entries are never read. Let b be
// the place of the checkpoint below, top the highest place of the block, and
// Σ(cond) the sum of the limits at the places q that satisfy cond. Then in
// row p:
//
//	entry t is right if        t >= windowStart + Σ(b <= q < p)
//	entry t is read only if    t >= remaining - 1 - Σ(p <= q <= top)
//
// The two bounds are equal, since
//
//	windowStart = remaining - 1 - Σ(b <= q <= top).
//
// Say that remaining is 20, and the places b, b+1 and b+2 have limits of 2, so
// windowStart is 13. Their rows are right from the entries 13, 15 and 17 on,
// and the digit at b+2 reads only the entries 17 to 20. A step down undoes a
// step up exactly, even in the wrong entries.
func (s *rowSeeker) enterBlock(block, remaining int) {
	cp := s.checkpoints
	if s.windowStart > 0 { // a window serves no other block
		s.place, s.windowStart = nowhere, 0
	}
	s.block = block
	if block+1 >= cp.count {
		return
	}
	reach, maxReach := 1, remaining*windowPercent/100
	for _, digit := range cp.digits[cp.place(block+1) : cp.place(block)+1] {
		if digit.Limit >= maxReach-reach {
			return
		}
		reach += digit.Limit
	}
	s.place, s.windowStart = cp.place(block+1), remaining-reach
	s.row = cp.row(block + 1)[s.windowStart*s.width:]
}

// chooseStartRow sets the current row to the cheapest starting point for
// reaching place, which must be in the current block. That is the nearest of
// the current row and the checkpoints on either side, unless rebuilding the row
// of place costs less than stepping from there.
func (s *rowSeeker) chooseStartRow(place, remaining int) {
	cp := s.checkpoints
	steps := math.MaxInt
	if s.place != nowhere {
		steps = distance(s.place, place)
	}
	for i := s.block; i < min(s.block+2, cp.count); i++ {
		if fromCheckpoint := distance(cp.place(i), place); fromCheckpoint < steps {
			s.place, s.row, steps = cp.place(i), cp.row(i), fromCheckpoint
		}
	}
	if steps <= cp.rebuildCost {
		return
	}
	// rebuildCost is for the highest row. This row may cost more to rebuild, as
	// fewer of its limits may be common enough to be handled in bulk; see
	// commonDigits.
	s.moveHistogram(place)
	if plan := s.planRow(remaining+1, s.limitsBelow); steps > rebuildSteps(plan, cp.width) {
		s.makeRow(plan)
		s.place = place
	}
}

// moveHistogram updates s.limitsBelow to be the histogram of the digits below
// place, which must be in the current block.
func (s *rowSeeker) moveHistogram(place int) {
	cp := s.checkpoints
	switch checkpoint := cp.place(s.block); {
	case len(cp.histograms) > 0 && (s.histogramPlace == nowhere || s.histogramPlace > checkpoint):
		s.limitsBelow, s.histogramPlace = append(s.limitsBelow[:0], cp.histogram(s.block)...), checkpoint
	case s.histogramPlace == nowhere:
		s.limitsBelow, s.histogramPlace = append(s.limitsBelow[:0], make(histogram, cp.histogramLen)...), 0
	}
	if s.histogramPlace > place {
		s.limitsBelow.add(cp.digits[place:s.histogramPlace], -1)
	} else {
		s.limitsBelow.add(cp.digits[s.histogramPlace:place], 1)
	}
	s.histogramPlace = place
}

func distance(a, b int) int { return max(a-b, b-a) }
