// Package cursortest checks that a cursor follows the rules of [cursor.Cursor].
// Only tests import it.
package cursortest

import (
	"fmt"
	"slices"

	"example.com/combinadic/internal/cursor"
)

// A Stretch is one or more consecutive combinations of a space.
type Stretch struct {
	Combinations [][]int
	Ends         bool // the last of them is the last of the space
	Width        int  // the length of the longest combination of the space
}

// Stretches returns stretches to test, given all the combinations of a space in
// order. The first stretch is the whole list. The others are short, and start
// at up to about 200 evenly spaced combinations, including the last one.
func Stretches(all [][]int) []Stretch {
	const starts, length = 200, 12
	if len(all) == 0 {
		return nil
	}
	width := 0
	for _, c := range all {
		width = max(width, len(c))
	}
	stretches := []Stretch{{all, true, width}}
	for first := len(all) - 1; first >= 0; first -= 1 + len(all)/starts {
		end := min(first+length, len(all))
		stretches = append(stretches, Stretch{all[first:end], end == len(all), width})
	}
	return stretches
}

// Check steps cur through each stretch in turn, and returns an error for the
// first rule that cur breaks. A stretch may stop within a run, so Start is
// tested on a cursor in any state. The argument counts says that the
// combinations are vectors of counts, for which the edges are not checked.
func Check(cur cursor.Cursor, counts bool, stretches []Stretch) error {
	k := checker{cur: cur, counts: counts}
	for i, stretch := range stretches {
		if err := k.follow(stretch, i%2 == 0); err != nil {
			return fmt.Errorf("%T, started at %v: %w", cur, stretch.Combinations[0], err)
		}
	}
	return nil
}

// A checker holds the state of one call of Check.
type checker struct {
	cur    cursor.Cursor
	counts bool
	move   *cursor.Move // the result of the first call of Moves

	c          []int // the current combination
	run, width int   // the moves left in the run, and the Width of the stretch
}

// follow steps the cursor through one stretch, and checks every combination. If
// spareCapacity is set, the slice that the cursor works on has the capacity for
// the longest combination. Otherwise it has no capacity beyond its length.
func (k *checker) follow(stretch Stretch, spareCapacity bool) error {
	k.c, k.width = slices.Clip(slices.Clone(stretch.Combinations[0])), stretch.Width
	if spareCapacity {
		k.c = slices.Grow(k.c, k.width)
	}
	k.run = k.cur.Start(k.c)
	if k.move == nil {
		k.move = k.cur.Moves()
	}
	for i, want := range stretch.Combinations {
		if i > 0 {
			if err := k.step(); err != nil {
				return fmt.Errorf("step %d, to %v: %w", i, want, err)
			}
		}
		switch {
		case k.run < 0 || !slices.Equal(k.c, want):
			return fmt.Errorf("step %d gives %v and a run of %d, want %v", i, k.c, k.run, want)
		case k.cur.Moves() != k.move:
			return fmt.Errorf("after step %d, Moves returns another pointer", i)
		}
	}
	if stretch.Ends {
		return k.checkEnd()
	}
	return nil
}

// step makes the next move or carry. After a carry, it checks the rules on
// storage and edges.
func (k *checker) step() error {
	if k.run > 0 {
		if !k.counts && k.move.ToDonor != 0 {
			return fmt.Errorf("the move %+v is one for counts", *k.move)
		}
		k.move.Apply(k.c, k.run)
		k.run--
		return nil
	}
	storage, before := k.c[:cap(k.c)], slices.Clone(k.c)
	k.c, k.run = k.cur.Carry(k.c)
	switch {
	case k.run == cursor.End || len(k.c) == 0:
		return nil
	case k.width <= len(storage) && &k.c[0] != &storage[0]:
		return fmt.Errorf("the carry leaves the storage of %v", before)
	case k.counts || len(k.c) != len(before):
		return nil
	}
	lo, hi := k.move.Changed()
	if lo < 0 || hi > len(k.c) || !slices.Equal(k.c[:lo], before[:lo]) || !slices.Equal(k.c[hi:], before[hi:]) {
		return fmt.Errorf("the carry from %v has the edges %d and %d", before, k.move.Edge, k.move.OtherEdge)
	}
	return nil
}

// checkEnd checks that the last combination has no successor.
func (k *checker) checkEnd() error {
	last := slices.Clone(k.c)
	if k.run != 0 {
		return fmt.Errorf("the last combination, %v, starts a run of %d", last, k.run)
	}
	if next, run := k.cur.Carry(k.c); run != cursor.End || !slices.Equal(next, last) || !slices.Equal(k.c, last) {
		return fmt.Errorf("the carry from the last combination, %v, gives %v and a run of %d", last, next, run)
	}
	return nil
}
