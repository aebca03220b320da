package cursortest

import (
	"slices"
	"strings"
	"testing"

	"example.com/combinadic/internal/cursor"
)

// A faulty counts 0 0, 0 1, 1 0, 1 1, and breaks the one rule that it
// is told to.
type faulty struct {
	move  *cursor.Move
	fault string
}

func (f *faulty) Moves() *cursor.Move { return f.move }

func (f *faulty) Start(c []int) (run int) {
	if f.move == nil || f.fault == "another pointer" {
		f.move = &cursor.Move{Fast: 1, Step: 1}
	}
	if f.fault == "starts a run" && c[0] == 1 {
		return 2 - c[1]
	}
	return 1 - c[1]
}

func (f *faulty) Carry(c []int) (next []int, run int) {
	if c[0] == 1 {
		if f.fault == "from the last" {
			c[1] = 0
		}
		return c, cursor.End
	}
	c[0], c[1] = 1, 0
	f.move.Edge, f.move.OtherEdge = 1, 0
	switch f.fault {
	case "edges 0 and 0":
		f.move.Edge = 0
	case "edges 2 and 0":
		f.move.Edge = 2
	case "storage":
		c = slices.Clone(c)
	case "want [1 0]":
		c[1] = 1
	case "for counts":
		f.move.ToDonor = -1
	}
	return c, 1
}

func TestCheckFindsEachFault(t *testing.T) {
	stretches := Stretches([][]int{{0, 0}, {0, 1}, {1, 0}, {1, 1}})
	if err := Check(new(faulty), false, stretches); err != nil {
		t.Errorf("a right cursor is refused: %v", err)
	}
	for _, fault := range []string{"another pointer", "starts a run", "from the last", "edges 0 and 0", "edges 2 and 0", "storage", "want [1 0]", "for counts"} {
		if err := Check(&faulty{fault: fault}, false, stretches); err == nil || !strings.Contains(err.Error(), fault) {
			t.Errorf("the fault %q gives %v", fault, err)
		}
	}
}
