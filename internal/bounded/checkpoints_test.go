package bounded

import (
	"slices"
	"testing"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// TestNoRebuildCostsMoreThanStepping seeks a row that is slower to rebuild than
// the highest, as below it each limit has one digit too few for a ring. The
// work limit allows a step for each digit, and no more.
func TestNoRebuildCostsMoreThanStepping(t *testing.T) {
	const different, total = 40, 300
	var digits []cursor.Bin
	for i := range 2 * commonDigits * different {
		digits = append(digits, cursor.Bin{Limit: 1 + i%different})
	}
	const place = 3 * different
	for steps, wantRebuild := range map[int]bool{2 * different: false, 4 * different: true} {
		var s rowSeeker
		s.open(&checkpoints{digits: digits, total: total, width: 1024 / nat.WordBits})
		s.seek(place+steps, total)
		s.rowMaker.latest = nil // only the recurrence sets this
		if s.seek(place, total); (s.rowMaker.latest != nil) != wantRebuild || steps <= s.checkpoints.rebuildCost {
			t.Errorf("%d steps away, where the highest row takes %d, a rebuild is %v", steps, s.checkpoints.rebuildCost, !wantRebuild)
		}
	}
}

// TestRebuildsStartFromACheckpoint matters only for speed: without its
// histogram, a rebuild would pass over all the digits.
func TestRebuildsStartFromACheckpoint(t *testing.T) {
	u := numbering(stock(1e5), 40, kernel.Convention{}, false, kernel.MaxTableBytes)
	var s rowSeeker
	s.open(u.checkpoints)
	u.checkpoints.digits = slices.Clone(u.digits)
	clear(u.checkpoints.digits[:u.checkpoints.place(3)]) // a histogram that reads these is wrong
	place := u.checkpoints.place(2) - u.checkpoints.stride/2
	s.seek(place, 40)
	want := make(histogram, len(s.limitsBelow))
	if want.add(u.digits[:place], 1); s.histogramPlace != place || !slices.Equal(s.limitsBelow, want) || u.checkpoints.rebuildCost < 2 {
		t.Errorf("the histogram at %d is %v, want %v at %d", s.histogramPlace, s.limitsBelow, want, place)
	}
}
