package bounded

import (
	"math"
	"sync"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/nat"
)

// Where not every row can be kept, every stride-th is, from the highest place down. Those rows are the checkpoints,
// and the places from one down to just above the next are its block. A call reaches any row in one of three ways:
//
//   - It steps there from the nearest row that it has, with a factor for each place between.
//   - If that is far, it rebuilds the row from a histogram of the limits below.
//   - If the digits of a block can take only a small part of what is left, it steps up from the checkpoint
//     below with only the entries that they can reach, a window. Where the limits are
//     small, that is several times as fast as stepping whole rows.

// A checkpoints holds those rows. It is safe for concurrent use.
type checkpoints struct {
	digits          []cursor.Bin
	total           int
	width, maxBytes int // the words in an entry, and the bytes for checkpoints

	// A space that is only counted needs no checkpoints, so the first call sets the rest.
	once         sync.Once
	stride       int
	count        int       // how many checkpoints there are; none, if a row is longer than the room
	rows         nat.Nat   // of each checkpoint in turn
	rebuildCost  int       // a rebuild of the highest row costs as much as this many steps
	histogramLen int       // the length of one histogram
	histograms   histogram // of the digits below each checkpoint in turn, if rebuilding pays
}

// spacing returns how many places apart the checkpoints lie, and their number, if each takes the given bytes.
func spacing(digitCount, rowBytes, maxBytes int) (stride, count int) {
	if rowBytes > maxBytes {
		return digitCount, 0
	}
	stride = (digitCount-1)/(maxBytes/rowBytes) + 1
	return stride, (digitCount-1)/stride + 1
}

// rebuildPercent is the crossover: the steps that a rebuild is taken to cost, as a percentage of rebuildSteps.
var rebuildPercent = 100

// rebuildStrides is the crossover: no row is more than half a stride from a checkpoint, so
// histograms are kept only if a stride has this many times the steps of a rebuild.
const rebuildStrides = 2

// rebuildSteps estimates the cost of a plan in steps, for entries of the given width. In short
// entries the recurrence costs more than a step does, as it takes them one at a time.
func rebuildSteps(plan rowPlan, width int) int {
	const entryOverhead = 6 // in words
	ringSteps := 1 + entryOverhead/width
	return ((2+len(plan.rings))*ringSteps + plan.ringless) * rebuildPercent / 100
}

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

// blockOf returns the number of the checkpoint at or above a place.
func (cp *checkpoints) blockOf(place int) int { return (len(cp.digits) - 1 - place) / cp.stride }

func (cp *checkpoints) row(i int) nat.Nat {
	words := (cp.total + 1) * cp.width
	return cp.rows[i*words:][:words]
}

func (cp *checkpoints) histogram(i int) histogram {
	return cp.histograms[i*cp.histogramLen:][:cp.histogramLen]
}

// A rowSeeker is the source that makes each row from the checkpoints.
type rowSeeker struct {
	rowMaker
	checkpoints *checkpoints

	place       int // of the row, or nowhere
	block       int // that the place lies in, or nowhere
	windowStart int // the row lacks this many entries at its start, so it is a window if that is not 0

	limitsBelow    histogram // of the digits below histogramPlace, unless that is nowhere
	histogramPlace int
}

const nowhere = -1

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

// windowPercent is the crossover: a block gets a window if its digits can take
// less than this percentage of what is left. Unlike a whole row, a window is stepped both up and down.
var windowPercent = 60

// enterBlock turns to a block, and starts a window there if that pays.
//
// The window has the entries from low on, and takes those before them to be 0. Entry t of a row sums the entries
// from t-limit to t of the row below, so each step up makes as many more entries wrong as its limit. With the
// checkpoint below at the place b, and sums over the limits of the places q:
//
//	entry t of row p is right if   t >= low + Σ(b <= q < p)
//	the call can only want         t >= left - 1 - Σ(p <= q <= top of the block)
//
// The two bounds are equal, as low is left - 1 - Σ(b <= q <= top). Say that left is 20, and the places
// b, b+1 and b+2 have limits of 2, so low is 13. Their rows are right from 13, 15 and 17, and the
// digit at b+2 wants only the entries 17 to 20. Stepping down undoes a step exactly, wrong entries and all.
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

// chooseStartRow makes the row the one from which a place in the current block costs least to reach.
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
	// A lower row may cost more to rebuild than the highest, as fewer of its limits may earn a ring.
	s.moveHistogram(place)
	if plan := s.planRow(remaining+1, s.limitsBelow); steps > rebuildSteps(plan, cp.width) {
		s.makeRow(plan)
		s.place = place
	}
}

// moveHistogram makes the histogram that of the digits below a place in the current block.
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
