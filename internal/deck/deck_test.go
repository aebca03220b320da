package deck

import (
	"slices"
	"testing"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/oracle"
	"example.com/combinadic/internal/oracle/cursortest"
)

func TestAgainstCounting(t *testing.T) {
	rng := oracle.Seeded(1)
	for range oracle.Short(300, 3000) {
		n := []int{1 + rng.IntN(64), 64, 65, 65 + rng.IntN(100)}[rng.IntN(4)]
		d := Groups{N: n, Lowest: rng.IntN(2), Starts: []int{0}}
		want := oracle.Deal{Spec: oracle.Spec{N: n, Lowest: d.Lowest}}
		k := 1 + rng.IntN([]int{n, min(n, maxPaired+2)}[rng.IntN(2)])
		for at, most := 0, 1+rng.IntN(k); at < k; d.Starts = append(d.Starts, at) {
			size := min(k-at, 1+rng.IntN(most))
			at, want.Sizes = at+size, append(want.Sizes, size)
		}
		mixed := rng.Perm(n)[:k]
		for i := range mixed {
			mixed[i] += d.Lowest
		}
		c := slices.Clone(mixed)
		d.Sort(c)
		positions, ok := d.Positions(nil, mixed)
		if !ok || !want.Valid(c) || !slices.Equal(positions, want.Positions(c)) {
			t.Fatalf("%+v: the positions of %v are %v, want %v", d, c, positions, want.Positions(c))
		}
		got, from := make([]int, k), rng.IntN(d.Len())
		copy(got, c[:d.Starts[from]])
		if d.setElements(got, positions, nil, from); !slices.Equal(got, c) {
			t.Fatalf("%+v: the elements are %v, want %v", d, got, c)
		}
		for _, e := range []int{d.Lowest - 1, d.Lowest + n, c[0] + 64*n, c[0]} {
			bad := slices.Clone(c)
			bad[k-1] = e
			if _, ok := d.Positions(nil, bad); ok && !slices.Equal(bad, c) {
				t.Fatalf("%+v: %v is accepted", d, bad)
			}
		}
		if _, ok := d.Positions(nil, c[1:]); ok {
			t.Fatalf("%+v: a short slice is accepted", d)
		}
	}
}

// TestSteps holds the cursors, Next and the ranks to brute force. In the later deals
// the cursor follows only some of the groups, and renumbers when those run out.
func TestSteps(t *testing.T) {
	deals := []struct {
		n     int
		sizes []int
	}{
		{0, nil}, {3, nil}, {1, []int{1}}, {3, []int{3}}, {5, []int{2}}, {5, []int{1, 1, 1, 1, 1}}, {6, []int{2, 2, 2}}, {7, []int{3, 1, 2}}, {7, []int{1, 4, 2}}, {9, []int{2, 3}},
		{7, []int{1, 1, 1, 1, 1, 1}}, {66, []int{1, 1}}, {8, []int{1, 1, 1, 1, 1, 1, 2}}, {20, []int{1, 1, 1}}, {10, []int{2, 1, 1, 1}}, {270, []int{1, 1}},
	}
	for _, deal := range oracle.Short(deals[:11], deals) {
		for flags := range 4 {
			conv := kernel.Convention{Colex: flags&1 != 0, Reverse: flags&2 != 0, Lowest: (flags + deal.n) % 2}
			groups := Groups{N: deal.n, Lowest: conv.Lowest, Starts: []int{0}}
			for g, size := range deal.sizes {
				groups.Starts = append(groups.Starts, groups.Starts[g]+size)
			}
			u := New(groups, conv, false, kernel.MaxTableBytes)
			all := oracle.Deal{Spec: oracle.Spec{N: deal.n, Colex: conv.Colex, Reverse: conv.Reverse, Lowest: conv.Lowest}, Sizes: deal.sizes}.Enumerate()
			if err := cursortest.Check(u.Cursor(), false, cursortest.Stretches(all)); err != nil {
				t.Fatalf("%+v, %+v: %v", deal, conv, err)
			}
			c := make([]int, len(all[0]))
			for at, want := range all {
				u.Unrank(c, uint64(at))
				if r, ok := u.Rank(want); !ok || r != uint64(at) || !slices.Equal(c, want) {
					t.Fatalf("%+v, %+v: %v is not paired with %d", deal, conv, want, at)
				}
				if u.Next(c) != (at+1 < len(all)) || !slices.Equal(c, all[min(at+1, len(all)-1)]) {
					t.Fatalf("%+v, %+v: %v follows %v", deal, conv, c, want)
				}
			}
		}
	}
}
