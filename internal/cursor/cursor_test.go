package cursor_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	. "example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/oracle"
	"example.com/combinadic/internal/oracle/cursortest"
)

func flipped(sp oracle.Spec) bool { return sp.Colex == sp.Reverse }

func TestCounts(t *testing.T) {
	rng := oracle.Seeded(1)
	for i := range oracle.Short(100, 1000) {
		limits, free := make([]int, 2+rng.IntN(7)), i%5 == 0
		for j := range limits {
			if limits[j] = []int{0, 1, 1, 2, 3, math.MaxInt}[rng.IntN(6)]; free {
				limits[j] = math.MaxInt
			}
		}
		sp := oracle.Spec{K: rng.IntN(7), Colex: i&1 != 0, Reverse: i&2 != 0}
		var bins []Bin
		for _, bin := range EqualBins(len(limits), 1, sp.Colex) {
			if bin.Limit = limits[bin.Index]; bin.Limit > 0 {
				bins = append(bins, bin)
			}
		}
		newCounts := func() Cursor { cur := NewCounts(bins, flipped(sp)); return &cur }
		cursors := []Cursor{newCounts()}
		if free {
			cursors = append(cursors, NewFreeCounts(len(limits), sp.Colex, flipped(sp)))
		}
		all := oracle.AllCounts(oracle.NewBounded(limits, sp).Enumerate(), len(limits), 0)
		for _, cur := range cursors {
			if err := cursortest.Check(cur, true, cursortest.Stretches(all)); err != nil {
				t.Fatalf("under %v, %+v: %v", limits, sp, err)
			}
		}
		for at, c := range all {
			want := all[min(at+1, len(all)-1)]
			c, run := newCounts().Carry(slices.Clone(c))
			if (run == End) != (at+1 == len(all)) || !slices.Equal(c, want) {
				t.Fatalf("under %v, %+v: %v follows %v", limits, sp, c, all[at])
			}
		}
	}
}

func TestNextBits(t *testing.T) {
	for i := range 4 * 7 * 7 {
		sp := oracle.Spec{N: i / 4 % 7, K: i / 28, Colex: i&1 != 0, Reverse: i&2 != 0}
		all := oracle.AllCounts(sp.Enumerate(), sp.N, 0)
		for at, c := range all {
			if c = slices.Clone(c); NextBits(c, sp.Colex, flipped(sp)) != (at+1 < len(all)) || !slices.Equal(c, all[min(at+1, len(all)-1)]) {
				t.Fatalf("%+v: %v follows %v", sp, c, all[at])
			}
		}
	}
}

// A listed is the cursor over any list of distinct combinations. It takes all
// the freedom that the rules allow: its edges are tight, and every run has a
// Move of its own.
type listed struct {
	Move
	all   [][]int
	moves []Move // those to try
}

func (cur *listed) index(c []int) int {
	return slices.IndexFunc(cur.all, func(other []int) bool { return slices.Equal(c, other) })
}

func (cur *listed) Start(c []int) (run int) {
	rest := cur.all[cur.index(c)+1:]
	makesRun := func(m Move, length int) bool {
		c := slices.Clone(c)
		for i, want := range rest[:length] {
			if m.Apply(c, length-i); !slices.Equal(c, want) {
				return false
			}
		}
		return true
	}
	for run = min(len(rest), 2); run > 0; run-- {
		for _, m := range cur.moves {
			if makesRun(m, run) {
				cur.Move = m
				return run
			}
		}
	}
	cur.Move = Move{Fast: -99, Step: 99}
	return 0
}

func (cur *listed) Carry(c []int) (next []int, run int) {
	at := cur.index(c) + 1
	if at == len(cur.all) {
		return c, End
	}
	var changed []int
	for i, e := range cur.all[at] {
		if c[i] != e {
			c[i], changed = e, append(changed, i)
		}
	}
	run = cur.Start(c)
	cur.Edge, cur.OtherEdge = changed[0], changed[len(changed)-1]
	if at%2 == 0 {
		cur.Edge, cur.OtherEdge = cur.OtherEdge, cur.Edge
	}
	return c, run
}

// randomListed returns a cursor over a few triples, most of which one move or
// another leads to.
func randomListed(rng *rand.Rand, counts bool) *listed {
	cur := &listed{all: [][]int{{0, 0, 0}}}
	for _, step := range []int{1, -1} {
		cur.moves = append(cur.moves, Move{Fast: 0, Step: step}, Move{Fast: 1, Step: step}, Move{Fast: 2, Step: step})
		if counts {
			cur.moves = append(cur.moves, Move{Fast: 1, ToDonor: step}, Move{Fast: 1 - step, ToDonor: step, Relay: true})
		}
	}
	for range rng.IntN(4) {
		c, m := slices.Clone(cur.all[len(cur.all)-1]), cur.moves[rng.IntN(len(cur.moves))]
		c[rng.IntN(3)] += 5 * rng.IntN(2)
		for run := 2; run > 0; run-- {
			if m.Apply(c, run); cur.index(c) < 0 {
				cur.all = append(cur.all, slices.Clone(c))
			}
		}
	}
	return cur
}

// TestOdometer gives wheels to none, some or all of three parts.
func TestOdometer(t *testing.T) {
	rng := oracle.Seeded(2)
	for i := range oracle.Short(40, 200) {
		counts, odometer, all := i%2 == 0, new(Odometer), [][]int{{}}
		for part := range 3 {
			cur := randomListed(rng, counts)
			all = oracle.Product(all, cur.all)
			if part >= i/2%4 {
				odometer.Wheels = slices.Insert(odometer.Wheels, 0, Wheel{Cursor: cur, Index: 3 * part, First: cur.all[0]})
			}
		}
		odometer.Next = func(c []int) bool {
			_, run := (&listed{all: all}).Carry(c)
			return run != End
		}
		if err := cursortest.Check(odometer, counts, cursortest.Stretches(all)); err != nil {
			t.Fatalf("with %d wheels: %v", len(odometer.Wheels), err)
		}
	}
}

// TestOdometerDials gives dials to one or both of the last two elements, and to
// the part before them a wheel or none.
func TestOdometerDials(t *testing.T) {
	rng := oracle.Seeded(4)
	for i := range oracle.Short(40, 200) {
		slow := randomListed(rng, false)
		odometer, all := new(Odometer), slow.all
		for index := 3; index < 5; index++ {
			dial := Dial{Index: index, First: rng.IntN(9), Step: 1 - 2*rng.IntN(2)}
			var elements [][]int
			for moves := range 1 + rng.IntN(3) {
				dial.Last = dial.First + moves*dial.Step
				elements = append(elements, []int{dial.Last})
			}
			all = oracle.Product(all, elements)
			odometer.Dials = slices.Insert(odometer.Dials, 0, dial)
		}
		switch i % 3 {
		case 0:
			odometer.Dials = odometer.Dials[:1]
		case 1:
			odometer.Wheels = []Wheel{{Cursor: slow, First: slow.all[0]}}
		}
		odometer.Next = func(c []int) bool {
			_, run := (&listed{all: all}).Carry(c)
			return run != End
		}
		if err := cursortest.Check(odometer, false, cursortest.Stretches(all)); err != nil {
			t.Fatalf("with the dials %v and %d wheels: %v", odometer.Dials, len(odometer.Wheels), err)
		}
	}
}

// An inPlace puts the results of a Copier back where the checker wants them,
// and then spoils them.
type inPlace struct {
	Copier
	t *testing.T
}

func (cur *inPlace) Carry(c []int) (next []int, run int) {
	before := slices.Clone(c)
	fresh, run := cur.Copier.Carry(c)
	if run > 0 || !slices.Equal(c, before) {
		cur.t.Fatalf("the carry from %v changes it to %v, or starts a run of %d", before, c, run)
	}
	copy(c, fresh)
	clear(fresh)
	return c, run
}

func TestCopier(t *testing.T) {
	rng := oracle.Seeded(3)
	for range 50 {
		cur := randomListed(rng, true)
		if err := cursortest.Check(&inPlace{Copier{Cursor: cur}, t}, true, cursortest.Stretches(cur.all)); err != nil {
			t.Fatal(err)
		}
	}
}
