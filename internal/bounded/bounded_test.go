package bounded

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/oracle"
)

func TestExhaustively(t *testing.T) {
	forEachWay(t, func(t *testing.T, each func([]int, int, func(*oracle.Bounded, *Numbering))) {
		rng := oracle.Seeded(1)
		for i := range oracle.Short(12, 70) {
			limits, k := make([]int, rng.IntN(6)), rng.IntN(8)
			if i%4 == 0 {
				limits, k = make([]int, 8+rng.IntN(4)), 2
			}
			for i := range limits {
				limits[i] = []int{0, 1, 1, 2, 3, 5, math.MaxInt}[rng.IntN(7)]
			}
			each(limits, k, func(want *oracle.Bounded, u *Numbering) {
				for r, c := range want.Enumerate() {
					if got := check(t, want, u, big.NewInt(int64(r))); !slices.Equal(got, c) {
						t.Fatalf("%v, %+v: rank %d is %v, want %v", limits, want.Spec, r, got, c)
					}
				}
				if _, ok := u.Rank(nil); ok && want.K > 0 {
					t.Fatalf("%v, %+v: nothing is accepted", limits, want.Spec)
				}
			})
		}
	})
}

// TestLargerSpaces has counts on both sides of 2^64 and 2^256, entries that
// overflow where the count does not, few picks, all but a few, and limits of
// which few bind.
func TestLargerSpaces(t *testing.T) {
	spaces := []struct {
		limits []int
		k      int
	}{
		{repeat(13, 4), 7}, {repeat(5, 60), 140}, {repeat(42, 2), 42}, {stock(120), 5}, {stock(90), 30}, {append(repeat(30, math.MaxInt), 5, 1), 70},
		{repeat(41, 2), 41}, {repeat(43, 2), 43}, {repeat(40, 11), 266}, {repeat(164, 2), 164}, {repeat(165, 2), 170},
		{repeat(300, 3), 897}, {stock(700), 7}, {stock(500), 14}, {append(repeat(66, 1), 2), 34}, {append(stock(150), 90), 70}, {append(repeat(200, 1), 3), 2},
	}
	forEachWay(t, func(t *testing.T, each func([]int, int, func(*oracle.Bounded, *Numbering))) {
		for _, space := range oracle.Short(spaces[:5], spaces) {
			each(space.limits, space.k, func(want *oracle.Bounded, u *Numbering) {
				if (space.k+len(space.limits))%2 == 0 == u.counts || len(space.limits) < 100 {
					checkSome(t, want, u)
				}
			})
		}
	})
}

// TestEntriesAtTheEdgeOfAWord has rows whose last entry just fills its words,
// or just passes them where the count does not. A sum of such entries needs
// another word, and a table that suits the count may not suit its entries.
func TestEntriesAtTheEdgeOfAWord(t *testing.T) {
	spaces := []struct{ digits, limit, k, entryBits int }{
		{41, 2, 40, 64}, {41, 2, 41, 65}, {20, 9, 80, 65}, {39, 9, 167, 128}, {164, 2, 147, 256}, {164, 2, 148, 257}, {164, 2, 160, 259},
	}
	for _, space := range spaces {
		withSpareBin := oracle.NewBounded(append(repeat(space.digits, space.limit), space.k), oracle.Spec{K: space.k})
		if got := withSpareBin.Count().BitLen(); got != space.entryBits {
			t.Fatalf("%+v: the last entry has %d bits", space, got)
		}
	}
	forEachWay(t, func(t *testing.T, each func([]int, int, func(*oracle.Bounded, *Numbering))) {
		for _, space := range spaces {
			each(repeat(space.digits, space.limit), space.k, func(want *oracle.Bounded, u *Numbering) {
				if want.Colex && want.Reverse == u.counts {
					checkSome(t, want, u)
				}
			})
		}
	})
}

// TestZerosAreNotDigits holds a space with limits of 0 to the method and the
// ranks of the space without them.
func TestZerosAreNotDigits(t *testing.T) {
	rng := oracle.Seeded(3)
	for _, c := range []struct{ digits, limit, k int }{{3, 1e4, 15000}, {10, 4, 30}, {10, 500, 2500}, {90, 2, 3}, {90, 2, 20}, {10, 2000, 1e4}, {5, math.MaxInt / 5, math.MaxInt / 2}} {
		for flags := range 4 {
			conv, limits := kernel.Convention{Colex: flags&1 != 0, Reverse: flags&2 != 0}, repeat(c.digits, c.limit)
			at, zeros := rng.IntN(c.digits+1), make([]int, 20000)
			bare := numbering(limits, c.k, conv, true, kernel.MaxTableBytes)
			padded := numbering(slices.Insert(limits, at, zeros...), c.k, conv, true, kernel.MaxTableBytes)
			if padded.method != bare.method {
				t.Fatalf("%+v: zeros change the method from %d to %d", c, bare.method, padded.method)
			}
			r, want, got := oracle.RandomBelow(rng, bare.Count().Int()), make([]int, c.digits), repeat(c.digits+len(zeros), -7)
			unrankInto(bare, want, r)
			unrankInto(padded, got, r)
			if !slices.Equal(got, slices.Insert(want, at, zeros...)) || rankOf(t, padded, got).Cmp(r) != 0 {
				t.Fatalf("%+v: zeros at %d change rank %d", c, at, r)
			}
			got[at], got[at+1] = 1, -1 // the total stays right
			if rankOf(t, padded, got) != nil {
				t.Fatalf("%+v: a count above a limit of 0 is accepted", c)
			}
		}
	}
}
