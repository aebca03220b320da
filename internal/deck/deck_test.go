package deck

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/oracle"
	"example.com/combinadic/internal/oracle/cursortest"
)

// randomGroups cuts k elements of a deck of n into groups of up to most.
func randomGroups(rng *rand.Rand, n, k, most int) (Groups, oracle.Deal) {
	d := Groups{N: n, Lowest: rng.IntN(2), Starts: []int{0}}
	want := oracle.Deal{Spec: oracle.Spec{N: n, Lowest: d.Lowest}}
	for at := 0; at < k; d.Starts = append(d.Starts, at) {
		size := min(k-at, 1+rng.IntN(most))
		at, want.Sizes = at+size, append(want.Sizes, size)
	}
	return d, want
}

// TestAgainstCounting renumbers both ways, with sizes on both sides of
// each crossover.
func TestAgainstCounting(t *testing.T) {
	rng := oracle.Seeded(1)
	oneOf := func(choices ...int) int { return choices[rng.IntN(len(choices))] }
	for range oracle.Short(400, 4000) {
		n := oneOf(1+rng.IntN(maxMasked), maxMasked+rng.IntN(2), 65+rng.IntN(100), 128+rng.IntN(2), 256+rng.IntN(2), rng.IntN(maxListed)+1, maxListed+rng.IntN(2))
		k := min(n, oneOf(1+rng.IntN(maxPaired), maxPaired+rng.IntN(2), max(1, n/maxListedPerGroup+rng.IntN(2)), 1+rng.IntN(300), 300))
		d, want := randomGroups(rng, n, k, oneOf(1, 3, 1+rng.IntN(k), k))
		mixed := rng.Perm(n)[:k]
		for i := range mixed {
			mixed[i] += d.Lowest
		}
		c := slices.Clone(mixed)
		d.Sort(c)
		before := slices.Clone(mixed)
		positions, ok := d.Positions(nil, mixed)
		if !slices.Equal(mixed, before) {
			t.Fatalf("%+v: finding the positions changed %v to %v", d, before, mixed)
		}
		if d.Sort(positions); !ok || !want.Valid(c) || !slices.Equal(positions, want.Positions(c)) {
			t.Fatalf("%+v: the positions of %v are %v, want %v", d, c, positions, want.Positions(c))
		}
		if d.setElements(positions, nil); !slices.Equal(positions, c) {
			t.Fatalf("%+v: the elements are %v, want %v", d, positions, c)
		}
		at := oneOf(0, rng.IntN(k), k-1)
		for _, e := range []int{d.Lowest - 1, d.Lowest + n, c[at] + 64*n, c[at] + 1<<16, math.MinInt, math.MaxInt, c[0], c[rng.IntN(k)], c[k-1]} {
			bad := slices.Clone(c)
			bad[at] = e
			if _, ok := d.Positions(nil, bad); ok && e != c[at] {
				t.Fatalf("%+v: %v is accepted", d, bad)
			}
		}
		if _, ok := d.Positions(nil, c[1:]); ok {
			t.Fatalf("%+v: a short slice is accepted", d)
		}
	}
}

// TestSteps holds the cursors, Next and the ranks to brute force. In the
// later deals the cursor follows only some of the groups, and renumbers when
// those run out.
func TestSteps(t *testing.T) {
	deals := []struct {
		n     int
		sizes []int
	}{
		{0, nil}, {3, nil}, {1, []int{1}}, {3, []int{3}}, {5, []int{2}}, {5, []int{1, 1, 1, 1, 1}}, {6, []int{2, 2, 2}}, {7, []int{3, 1, 2}}, {7, []int{1, 4, 2}}, {9, []int{2, 3}},
		{2, []int{1}}, {6, []int{1, 1, 1}}, {maxUnused + 2, []int{1, 1}}, {maxUnused + 3, []int{1, 1}},
		{7, []int{1, 1, 1, 1, 1, 1}}, {66, []int{1, 1}}, {8, []int{1, 1, 1, 1, 1, 1, 2}}, {20, []int{1, 1, 1}}, {10, []int{2, 1, 1, 1}}, {270, []int{1, 1}},
	}
	for _, deal := range oracle.Short(deals[:15], deals) {
		for flags := range 4 {
			conv := kernel.Convention{Colex: flags&1 != 0, Reverse: flags&2 != 0, Lowest: (flags + deal.n) % 2}
			groups := Groups{N: deal.n, Lowest: conv.Lowest, Starts: []int{0}}
			for g, size := range deal.sizes {
				groups.Starts = append(groups.Starts, groups.Starts[g]+size)
			}
			var u Numbering
			u.Init(groups, conv, false, kernel.MaxTableBytes)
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

// TestBitsBoundTheCounts holds the cheap bounds to the true counts. A lower
// bound that is too high would let a rank past the end through unchecked.
func TestBitsBoundTheCounts(t *testing.T) {
	wantBetween := func(name string, count *big.Int, lo, hi uint64) {
		t.Helper()
		if uint64(count.BitLen()) <= lo || uint64(oracle.Plus(count, -1).BitLen()) > hi {
			t.Fatalf("%s has the count %d, which is not within 2^%d..2^%d", name, count, lo, hi)
		}
	}
	rng := oracle.Seeded(2)
	for range oracle.Short(50, 500) {
		n := 1 + rng.IntN(600)
		groups, deal := randomGroups(rng, n, n-rng.IntN(n), 1+rng.IntN(n))
		var u Numbering
		u.Init(groups, kernel.Convention{}, false, 0)
		remaining := n
		for g, size := range deal.Sizes {
			lo, hi := u.PartBits(g)
			wantBetween(fmt.Sprintf("group %d of %v from %d", g, deal.Sizes, n), oracle.Binomial(uint64(remaining), uint64(size)), lo, hi)
			remaining -= size
		}
		if _, fits := u.WordCount(); !fits {
			lo, hi := u.Bits()
			wantBetween(fmt.Sprintf("%v from %d", deal.Sizes, n), deal.Count(), lo, hi)
		}
	}
}
