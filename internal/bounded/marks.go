package bounded

import (
	"sync"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/nat"
)

// Where not every row can be kept, every stride-th is, from the highest place down: the marks.
// The places from a mark down to just above the next are its block. A call reaches any row in one of three ways:
//
//   - It steps there from the nearest row that it has, with a factor for each place between.
//   - If that is far, it jumps: it makes the row afresh from a tally of the limits below.
//   - If the digits of a block can take only a small part of what is left, it steps up from the mark
//     below with only the entries that they can reach, a window. Where the limits are
//     small, that is several times as fast as stepping whole rows.

// A marks holds those rows. It is safe for concurrent use.
type marks struct {
	digits      []cursor.Bin
	total       int
	width, room int // the words in an entry, and the bytes for marks

	// A space that is only counted needs no marks, so the first call sets the rest.
	once    sync.Once
	stride  int
	kept    int     // how many marks there are; none, if a row is longer than the room
	rows    nat.Nat // of each mark in turn
	jump    int     // a jump costs as much as this many steps
	tallied int     // the length of a tally
	tallies tally   // of the digits below each mark in turn, if the marks are so far apart that jumps pay
}

// spacing returns how many places apart the marks lie, and their number, if each takes the given bytes.
func spacing(digits, markBytes, room int) (stride, kept int) {
	if markBytes > room {
		return digits, 0
	}
	stride = (digits-1)/(room/markBytes) + 1
	return stride, (digits-1)/stride + 1
}

// jumpPercent is the crossover: the steps that a jump is taken to cost, as a percentage of jumpSteps.
var jumpPercent = 100

// jumpSteps estimates the cost of making a row from the tally, in steps. In short entries
// the recurrence costs more than a step does, as it takes them one at a time.
func jumpSteps(digits tally, width int) int {
	ringSteps := 1 + 6/width
	steps := 2 * ringSteps
	for _, count := range digits[1:] {
		if count >= commonDigits {
			count = ringSteps
		}
		steps += count
	}
	return steps * jumpPercent / 100
}

func (k *marks) build() {
	const wordBytes = nat.WordBits / 8
	k.tallied = tallyLength(k.digits, k.total)
	all := make(tally, k.tallied)
	all.add(k.digits, 1)
	k.jump = jumpSteps(all, k.width)

	rowWords := (k.total + 1) * k.width
	k.stride, k.kept = spacing(len(k.digits), rowWords*wordBytes, k.room)
	if k.stride > 2*k.jump {
		k.stride, k.kept = spacing(len(k.digits), (rowWords+k.tallied)*wordBytes, k.room)
		k.tallies = make(tally, k.kept*k.tallied)
	}
	k.rows = make(nat.Nat, k.kept*rowWords)

	m := rowMaker{width: k.width}
	place := len(k.digits)
	for i := range k.kept {
		between := k.digits[k.place(i):place]
		place = k.place(i)
		all.add(between, -1)
		if i == 0 || len(between) > k.jump {
			m.makeRow(k.total+1, all)
		} else {
			for _, digit := range between {
				m.divide(k.total+1, digit.Limit)
			}
		}
		copy(k.row(i), m.row)
		if k.tallies != nil {
			copy(k.tally(i), all)
		}
	}
}

// place returns the place of mark i.
func (k *marks) place(i int) int { return len(k.digits) - 1 - i*k.stride }

// blockOf returns the number of the mark at or above a place.
func (k *marks) blockOf(place int) int { return (len(k.digits) - 1 - place) / k.stride }

func (k *marks) row(i int) nat.Nat {
	words := (k.total + 1) * k.width
	return k.rows[i*words:][:words]
}

func (k *marks) tally(i int) tally { return k.tallies[i*k.tallied:][:k.tallied] }

// A rowSeeker is the source that makes each row from the marks.
type rowSeeker struct {
	rowMaker
	marks *marks

	place int // of the row, or nowhere
	block int // that the place lies in, or nowhere
	low   int // the row lacks this many entries at its start, so it is a window if that is not 0

	below     tally // of the digits below talliedAt, unless that is nowhere
	talliedAt int
}

const nowhere = -1

func (s *rowSeeker) open(k *marks) {
	k.once.Do(k.build)
	s.marks, s.width = k, k.width
	s.place, s.block, s.low, s.talliedAt = nowhere, nowhere, 0, nowhere
}

func (s *rowSeeker) entry(t int) nat.Nat { return s.at(t - s.low) }

func (s *rowSeeker) seek(place, left int) {
	k := s.marks
	if k.stride == 1 && k.kept > 0 {
		s.row = k.row(len(k.digits) - 1 - place)
		return
	}
	if block := k.blockOf(place); block != s.block {
		s.enter(block, left)
	}
	if s.low == 0 {
		s.startNear(place, left)
	}
	for n := left + 1 - s.low; s.place != place; {
		if s.place > place {
			s.place--
			s.divide(n, k.digits[s.place].Limit)
		} else {
			s.multiply(n, k.digits[s.place].Limit)
			s.place++
		}
	}
}

// windowPercent is the crossover: a block gets a window if its digits can take
// less than this percentage of what is left. Unlike a whole row, a window is stepped both up and down.
var windowPercent = 60

// enter turns to a block, and starts a window there if that pays.
//
// A window takes the entries before its start to be 0, so each factor that is multiplied in spoils
// as many more as its limit. Those lie below all that the digits above can reach, and dividing the
// factor out again restores them.
func (s *rowSeeker) enter(block, left int) {
	k := s.marks
	if s.low > 0 { // a window serves no other block
		s.place, s.low = nowhere, 0
	}
	s.block = block
	if block+1 >= k.kept {
		return
	}
	reach, most := 1, left*windowPercent/100
	for _, digit := range k.digits[k.place(block+1) : k.place(block)+1] {
		if digit.Limit >= most-reach {
			return
		}
		reach += digit.Limit
	}
	s.place, s.low = k.place(block+1), left-reach
	s.row = k.row(block + 1)[s.low*s.width:]
}

// startNear makes the row the one from which a place in the current block costs least to reach.
func (s *rowSeeker) startNear(place, left int) {
	k := s.marks
	steps := len(k.digits) + k.jump // more than any way takes
	if s.place != nowhere {
		steps = distance(s.place, place)
	}
	for i := s.block; i < min(s.block+2, k.kept); i++ {
		if fromMark := distance(k.place(i), place); fromMark < steps {
			s.place, s.row, steps = k.place(i), k.row(i), fromMark
		}
	}
	if steps > k.jump {
		s.tallyTo(place)
		s.makeRow(left+1, s.below)
		s.place = place
	}
}

// tallyTo makes the tally that of the digits below a place in the current block.
func (s *rowSeeker) tallyTo(place int) {
	k := s.marks
	switch mark := k.place(s.block); {
	case len(k.tallies) > 0 && (s.talliedAt == nowhere || s.talliedAt > mark):
		s.below, s.talliedAt = append(s.below[:0], k.tally(s.block)...), mark
	case s.talliedAt == nowhere:
		s.below, s.talliedAt = append(s.below[:0], make(tally, k.tallied)...), 0
	}
	if s.talliedAt > place {
		s.below.add(k.digits[place:s.talliedAt], -1)
	} else {
		s.below.add(k.digits[s.talliedAt:place], 1)
	}
	s.talliedAt = place
}

func distance(a, b int) int { return max(a-b, b-a) }
