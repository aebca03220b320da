package bounded

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/oracle"
	"example.com/combinadic/internal/oracle/cursortest"
)

func numbering(limits []int, k int, conv kernel.Convention, counts bool, room int) *Numbering {
	return New(limits, k, SizeOf(limits, k), conv, counts, room)
}

func repeat(n, limit int) []int { return slices.Repeat([]int{limit}, n) }

// stock returns limits that are mostly 1, as those of a list with some duplicates are.
func stock(n int) []int {
	rng, limits := oracle.Seeded(5), make([]int, n)
	for i := range limits {
		limits[i] = []int{1, 1, 1, 1, 0, 2, 2, 3}[rng.IntN(8)]
	}
	return limits
}

// rankOf returns the rank of c, or nil, by the calls that the count asks for.
func rankOf(t *testing.T, u *Numbering, c []int) *big.Int {
	t.Helper()
	word, ok := u.Rank(c)
	if _, fits := u.WordCount(); fits {
		if !ok {
			return nil
		}
		return new(big.Int).SetUint64(word)
	}
	r := u.RankBig(nil, c)
	if ok != (r != nil && r.IsUint64()) || ok && word != r.Uint64() {
		t.Fatalf("the ranks of %v are %d, %v and %d", c, word, ok, r)
	}
	return r
}

func unrankInto(u *Numbering, c []int, r *big.Int) {
	if r.IsUint64() {
		u.Unrank(c, r.Uint64())
	} else {
		u.UnrankNat(c, nat.Nat(nil).Set(r.Bits()))
	}
}

// check holds u to the oracle at r, and returns the combination there as elements.
func check(t *testing.T, want *oracle.Bounded, u *Numbering, r *big.Int) []int {
	t.Helper()
	fail := func(format string, args ...any) {
		t.Helper()
		t.Fatalf("%v, %+v, method %d: %s", want.Limits, want.Spec, u.method, fmt.Sprintf(format, args...))
	}
	c, elements := repeat(want.K, -7), func(c []int) []int { return slices.Sorted(slices.Values(c)) }
	if u.counts {
		c, elements = repeat(want.N, -7), func(c []int) []int { return oracle.Elements(c, want.Lowest) }
	}
	rank := func(c []int) *big.Int { // by the oracle
		if u.counts && (len(c) != want.N || slices.ContainsFunc(c, func(x int) bool { return x < 0 || x > want.K })) || !want.Valid(elements(c)) {
			return nil
		}
		return want.Rank(elements(c))
	}
	unrankInto(u, c, r)
	if got := rank(c); got == nil || got.Cmp(r) != 0 || !u.counts && !slices.IsSorted(c) {
		fail("rank %d gives %v", r, c)
	}
	got := elements(c)

	rng := oracle.Seeded(r.Uint64())
	inputs := [][]int{c, oracle.Shuffled(rng, c), append(slices.Clone(c), 0)}
	for i := 0; i < 3 && len(c) > 0; i++ {
		corrupt, at, other := slices.Clone(c), rng.IntN(len(c)), rng.IntN(len(c))
		corrupt[at] = []int{c[at] + 1, c[at] + 1, c[at] - 1, c[other], want.N + want.Lowest, math.MinInt, math.MaxInt}[rng.IntN(7)]
		if u.counts && i > 0 {
			corrupt[other] -= corrupt[at] - c[at] // so the total stays right, if only by wrapping
		}
		inputs = append(inputs, corrupt, c[1:])
	}
	for _, input := range inputs {
		r, wanted := rankOf(t, u, input), rank(input)
		if r.String() != wanted.String() || u.counts && u.HasCounts(input) != (wanted != nil) {
			fail("the rank of %v is %d, want %d", input, r, wanted)
		}
	}

	next := oracle.Plus(r, 1)
	more := u.Next(c)
	if more != (next.Cmp(want.Count()) < 0) || !more && !slices.Equal(elements(c), got) || more && rank(c).String() != next.String() {
		fail("%v follows %v", c, got)
	}
	return got
}

// A way is crossovers that push a space through one method, or one part of a method.
type way struct {
	name        string
	method      method
	set         map[*int]int
	checkpoints int // how many there is room for, if not as many as 1 MiB holds
}

const never = 1 << 20

var ways = []way{
	{"columns", byColumns, map[*int]int{&wordBits: 0, &wideBits: 0, &termPercent: never, &checkpointPercent: never}, 0},
	{"words", byWordTable, map[*int]int{&columnBits: 0, &wideBits: 0, &termPercent: never, &checkpointPercent: never}, 0},
	{"wide", byWideTable, map[*int]int{&columnBits: 0, &wordBits: 0, &termPercent: never, &checkpointPercent: never}, 0},
	{"terms", byTerms, map[*int]int{&termPercent: 0}, 0},
	{"every row", byCheckpoints, map[*int]int{&checkpointPercent: 0, &termPercent: never}, 0},
	{"steps", byCheckpoints, map[*int]int{&checkpointPercent: 0, &termPercent: never, &rebuildPercent: never, &windowPercent: 0, &commonDigits: never}, 3},
	{"windows", byCheckpoints, map[*int]int{&checkpointPercent: 0, &termPercent: never, &windowPercent: 100}, 9},
	{"rebuilds", byCheckpoints, map[*int]int{&checkpointPercent: 0, &termPercent: never, &rebuildPercent: 0, &commonDigits: 1}, 4},
	{"few rings", byCheckpoints, map[*int]int{&checkpointPercent: 0, &termPercent: never, &rebuildPercent: 20, &commonDigits: 2, &maxRingWords: 0}, 2},
	{"no checkpoints", byCheckpoints, map[*int]int{&checkpointPercent: 0, &termPercent: never}, -1},
}

// forEachWay runs test in each way, with a function that makes the numberings of some limits in every convention.
func forEachWay(t *testing.T, test func(t *testing.T, each func(limits []int, k int, use func(*oracle.Bounded, *Numbering)))) {
	for _, w := range ways {
		t.Run(w.name, func(t *testing.T) {
			for crossover, v := range w.set {
				oracle.Lower(t, crossover, v)
			}
			if w.method > byWordTable {
				oracle.Lower(t, &wordCounting, 0)
			}
			reached := 0
			test(t, func(limits []int, k int, use func(*oracle.Bounded, *Numbering)) {
				for flags := range 4 {
					conv := kernel.Convention{Colex: flags&1 != 0, Reverse: flags&2 != 0, Lowest: k % 2}
					want := oracle.NewBounded(limits, oracle.Spec{K: k, Colex: conv.Colex, Reverse: conv.Reverse, Lowest: conv.Lowest})
					for _, counts := range []bool{false, true} {
						u := numbering(limits, k, conv, counts, kernel.MaxTableBytes)
						if w.checkpoints != 0 {
							u = numbering(limits, k, conv, counts, max(0, w.checkpoints)*(u.total+1)*u.width*nat.WordBits/8)
						}
						if u.method != w.method && u.method > byPlain {
							return
						}
						if u.Count().Int().Cmp(want.Count()) != 0 {
							t.Fatalf("%d under %v: the count is %d, want %d", k, limits, u.Count().Int(), want.Count())
						}
						if u.method == w.method {
							reached++
						}
						use(want, u)
					}
				}
			})
			if reached == 0 {
				t.Error("no space took this way")
			}
		})
	}
}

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

// checkSome checks the ends of a space, some ranks in between, and the first or last with some prefix.
func checkSome(t *testing.T, want *oracle.Bounded, u *Numbering) {
	t.Helper()
	count := want.Count()
	rng := oracle.Seeded(count.Uint64())
	short := new(big.Int).Rsh(oracle.RandomBelow(rng, count), uint(rng.IntN(count.BitLen())))
	for _, r := range []*big.Int{new(big.Int), oracle.Plus(count, -1), new(big.Int).SetUint64(math.MaxUint64), short} {
		check(t, want, u, r.Mod(r, count))
	}
	counts := oracle.Counts(check(t, want, u, oracle.RandomBelow(rng, count)), want.N, want.Lowest)
	cut := rng.IntN(want.N)
	stretch, limits := counts[cut:], want.Limits[cut:]
	if want.Colex {
		stretch, limits = counts[:cut], want.Limits[:cut]
	}
	left := 0
	for _, count := range stretch {
		left += count
	}
	for i := range stretch {
		stretch[i] = min(left, limits[i])
		left -= stretch[i]
	}
	r := want.Rank(oracle.Elements(counts, want.Lowest))
	for d := -1; d <= 1; d++ {
		check(t, want, u, new(big.Int).Mod(oracle.Plus(r, d), count))
	}
}

// TestLargerSpaces has counts on both sides of 2^64 and 2^256, entries that overflow where
// the count does not, few picks, all but a few, and limits of which few bind.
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

// TestEntriesAtTheEdgeOfAWord has rows whose last entry just fills its words, or just passes them where the count
// does not. A sum of such entries needs another word, and a table that suits the count may not suit its entries.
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

// TestSearchesShareNothing makes its numberings first, and then follows a call in each with a call in every other.
// A call leaves its search in the pool, with its width, its place and any window.
func TestSearchesShareNothing(t *testing.T) {
	type space struct {
		want *oracle.Bounded
		u    *Numbering
	}
	var spaces []space
	forEachWay(t, func(_ *testing.T, each func([]int, int, func(*oracle.Bounded, *Numbering))) {
		// The large limit at place 0 can take most of the total, so a call can end within a window.
		for _, c := range []struct{ digits, limit, k int }{{4, 3, 6}, {30, 1, 25}, {45, 3, 70}} {
			each(append([]int{c.k}, repeat(c.digits, c.limit)...), c.k, func(want *oracle.Bounded, u *Numbering) {
				if want.Colex && !want.Reverse && u.counts && u.method >= byWideTable {
					spaces = append(spaces, space{want, u})
				}
			})
		}
	})
	oracle.Lower(t, &windowPercent, 100)
	rng := oracle.Seeded(7)
	call := func(s space) {
		r := oracle.RandomBelow(rng, s.want.Count())
		r.Rsh(r, uint(rng.IntN(r.BitLen()+1)))
		c := make([]int, s.want.N)
		unrankInto(s.u, c, r)
		if !s.u.HasCounts(c) || s.want.Rank(oracle.Elements(c, s.want.Lowest)).Cmp(r) != 0 || rankOf(t, s.u, c).Cmp(r) != 0 {
			t.Fatalf("%v, method %d: %v is not paired with %d", s.want.Limits, s.u.method, c, r)
		}
	}
	for _, first := range spaces {
		for _, second := range spaces {
			call(first)
			call(second)
		}
	}
}

// TestPlainDigits has each short form, on both sides of the length that the stack holds.
func TestPlainDigits(t *testing.T) {
	oracle.Lower(t, &smallTable, 0)
	for _, c := range []struct{ digits, limit, k int }{{9, 1, 4}, {100, 1, 3}, {100, 1, 70}, {5, 9, 9}, {5, math.MaxInt, 80}, {70, 99, 66}, {66, 300, 300}, {1, 7, 7}} {
		for flags := range oracle.Short(3, 8) {
			limits := oracle.Shuffled(oracle.Seeded(uint64(flags)), append(repeat(c.digits, c.limit), 0, 0, 0))
			conv := kernel.Convention{Colex: flags&1 != 0, Reverse: flags&4 != 0, Lowest: flags % 3 % 2}
			u := numbering(limits, c.k, conv, flags&2 != 0, kernel.MaxTableBytes)
			want := oracle.NewBounded(limits, oracle.Spec{K: c.k, Colex: conv.Colex, Reverse: conv.Reverse, Lowest: conv.Lowest})
			if lo, hi := u.Bits(); u.method != byPlain || u.Count().Int().Cmp(want.Count()) != 0 || uint64(want.Count().BitLen()) <= lo || uint64(want.Count().BitLen()) > hi {
				t.Fatalf("%+v gets the method %d, and the count %d", c, u.method, u.Count().Int())
			}
			checkSome(t, want, u)
		}
	}
}

// TestHugeTerms holds merged terms to inclusion and exclusion over every subset of the limits.
func TestHugeTerms(t *testing.T) {
	rng := oracle.Seeded(6)
	for i := range oracle.Short(12, 100) {
		const unit = math.MaxInt / 64
		limits, sum := make([]int, 2+rng.IntN(8)), 0
		for j := range limits { // the shifts of different limits often coincide
			limits[j] = []int{unit - 1, unit - 1, 2*unit - 1, 3*unit - 1, 2, rng.IntN(unit) + 1}[rng.IntN(6)]
			sum += limits[j]
		}
		sp := oracle.Spec{K: []int{sum / 2, rng.IntN(sum), min(sum, 2*unit-1+rng.IntN(3))}[i%3], Colex: i&1 != 0, Reverse: i&2 != 0}
		u := numbering(limits, sp.K, kernel.Convention{Colex: sp.Colex, Reverse: sp.Reverse}, true, kernel.MaxTableBytes)
		count, c := oracle.Ways(limits, sp.K), make([]int, len(limits))
		r := oracle.RandomBelow(rng, count)
		unrankInto(u, c, r)
		if u.Count().Int().Cmp(count) != 0 || !u.HasCounts(c) || oracle.RankOfCounts(limits, c, sp).Cmp(r) != 0 || rankOf(t, u, c).Cmp(r) != 0 {
			t.Fatalf("%v, %+v: %v is not paired with %d of %d", limits, sp, c, r, count)
		}
	}
}

// TestExpand also has limits at which a shift overflows. Its budget is
// small, so that a wrong comparison there fails at once rather than filling the memory.
func TestExpand(t *testing.T) {
	const most, half = math.MaxInt, math.MaxInt / 2
	for _, c := range []struct {
		limits []int
		total  int
		want   []term
	}{
		{repeat(3, 2), 7, []term{{0, 1}, {3, -3}, {6, 3}}},
		{repeat(3, 2), 5, []term{{0, 1}, {3, -3}}},
		{[]int{7, 6, 9}, 7, []term{{0, 1}, {7, -1}}},
		{[]int{1, 3, 1}, 9, []term{{0, 1}, {2, -2}, {4, 0}, {6, 2}, {8, -1}}},
		{[]int{most, most - 1, most - 1}, most, []term{{0, 1}, {most, -2}}},
		{repeat(3, half), most, []term{{0, 1}, {half + 1, -3}}},
	} {
		var digits []cursor.Bin
		for _, limit := range c.limits {
			digits = append(digits, cursor.Bin{Limit: limit})
		}
		if l := expand(digits, c.total, 100); l == nil || !slices.Equal(l.ofRow(len(digits)), c.want) {
			t.Errorf("%v up to %d has the terms %+v, want %v", c.limits, c.total, l, c.want)
		}
	}
	if expand(cursor.EqualBins(maxBinding, 1, true), 999, 1e4) == nil || expand(cursor.EqualBins(70, 1, true), 999, 1e4) != nil {
		t.Error("the weights of 64 equal limits must fit, and those of 70 cannot")
	}
	if expand(cursor.EqualBins(9, 1, true), 999, 54) != nil {
		t.Error("55 terms fit a budget of 54")
	}
}

// TestFewTermsFit gives the most terms that a Size promises to serve, in the order that stores the most.
func TestFewTermsFit(t *testing.T) {
	const total = math.MaxInt32
	for distinct := range 12 {
		limits := repeat(200, math.MaxInt)
		equal := min(maxBinding-distinct, max(maxTerms>>distinct-1, 0))
		for i := range distinct + equal {
			limits[i] = 1<<(8+min(i, distinct)) - 1
		}
		size := SizeOf(limits, total)
		if size.FitsMemory() != (distinct <= 10) {
			t.Fatalf("%d different limits have the size %+v", distinct, size)
		}
		if size.FitsMemory() && New(limits, total, size, kernel.Convention{Colex: true}, true, kernel.MaxTableBytes).terms == nil {
			t.Errorf("%d different limits get no terms", distinct)
		}
	}
}

// TestRingsFit gives each number of picks the most different limits that the work limit admits, and the
// largest. Their rings must fit, or rebuilding a row would cost a step for each of any number of digits.
func TestRingsFit(t *testing.T) {
	for total := 2; total < 5000; total++ {
		for words := 2; words <= total+2; words += 1 + words/8 { // a pick adds less than a word
			rows := uint64(maxRowWork) / uint64((total+2)*words)
			different := min(int(rows/uint64(rowsPerPick*total))-1, total-1)
			periods := different*total - different*(different-1)/2
			if different > 0 && periods*words*(64/nat.WordBits) > maxRingWords {
				t.Fatalf("%d picks with %d different limits have no room for rings of %d words", total, different, words)
			}
		}
	}
}

// fourEach returns the limits from lowest to highest, four times each.
func fourEach(lowest, highest int) (limits []int) {
	for limit := lowest; limit <= highest; limit++ {
		limits = append(limits, repeat(4, limit)...)
	}
	return limits
}

// TestCrowdedRings has admitted spaces whose rings do not all fit. It counts the
// steps of a rebuild: the most common limit must get a ring, and the estimate must know of the rest.
func TestCrowdedRings(t *testing.T) {
	for _, c := range []struct {
		rare          []int
		common, limit int
		k             int
	}{{fourEach(400, 499), 30000, 500, 1000}, {fourEach(15000, 15003), 700, 19000, 20000}, {fourEach(15000, 15003), 1365, 19000, 20000}} {
		limits := slices.Concat(repeat(70, 1), c.rare, repeat(c.common, c.limit))
		size, h := SizeOf(limits, c.k), make(histogram, c.limit+1)
		for _, limit := range limits {
			h[limit]++
		}
		m := rowMaker{width: int(size.words) * 64 / nat.WordBits}
		plan := m.planRow(c.k+1, h)
		estimate, steps, slots := rebuildSteps(plan, m.width), len(limits), 0
		for _, r := range plan.rings {
			steps -= h[r.period-1] - 1
			slots += r.period
		}
		switch {
		case size.IsTooSlow() || len(plan.rings) == len(c.rare)/4+2:
			t.Errorf("%d of %d: the space is refused, or is not crowded", c.common, c.limit)
		case slots*m.width > maxRingWords:
			t.Errorf("%d of %d: the rings have %d slots", c.common, c.limit, slots)
		case steps > len(c.rare)+2 || estimate < steps || estimate > 2*steps:
			t.Errorf("%d of %d: a rebuild takes %d steps, and its estimate is %d", c.common, c.limit, steps, estimate)
		}
	}
}

// TestRowsWithCrowdedRings has room for only some of the rings, which are not those of the smallest limits.
func TestRowsWithCrowdedRings(t *testing.T) {
	oracle.Lower(t, &maxRingWords, 0)
	rng := oracle.Seeded(8)
	for range 20 {
		const total = 30
		h, limits := make(histogram, 15), []int{total} // that spare bin makes a count into an entry of the row
		for limit := 1; limit < len(h); limit++ {
			h[limit] = rng.IntN(3 * commonDigits)
			limits = append(limits, repeat(h[limit], limit)...)
		}
		m := rowMaker{width: 128 / nat.WordBits}
		m.makeRow(m.planRow(total+1, h))
		if want := oracle.NewBounded(limits, oracle.Spec{K: total}).Count(); m.at(total).Norm().Int().Cmp(want) != 0 {
			t.Fatalf("the row of %v ends in %d, want %d", h, m.at(total).Norm().Int(), want)
		}
	}
}

// TestNoRebuildCostsMoreThanStepping seeks a row that is slower to rebuild than the highest,
// as below it each limit has one digit too few for a ring. The work limit allows a step for each digit, and no more.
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
		s.rowMaker.entry = nil // only the recurrence sets this
		if s.seek(place, total); (s.rowMaker.entry != nil) != wantRebuild || steps <= s.checkpoints.rebuild {
			t.Errorf("%d steps away, where the highest row takes %d, a rebuild is %v", steps, s.checkpoints.rebuild, !wantRebuild)
		}
	}
}

func TestALimitAtTheTotalDoesNotBind(t *testing.T) {
	limits := []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 99, 100}
	if SizeOf(limits, 99).terms != maxTerms || SizeOf(limits, 100).terms != 0 {
		t.Error("ten limits that bind must have few terms, and eleven must not")
	}
}

// TestRebuildsStartFromACheckpoint matters only for speed: without its histogram, a rebuild would pass over all the digits.
func TestRebuildsStartFromACheckpoint(t *testing.T) {
	u := numbering(stock(1e5), 40, kernel.Convention{}, false, kernel.MaxTableBytes)
	var s rowSeeker
	s.open(u.checkpoints)
	u.checkpoints.digits = slices.Clone(u.digits)
	clear(u.checkpoints.digits[:u.checkpoints.place(3)]) // a histogram that reads these is wrong
	place := u.checkpoints.place(2) - u.checkpoints.stride/2
	s.seek(place, 40)
	want := make(histogram, len(s.below))
	if want.add(u.digits[:place], 1); s.countedAt != place || !slices.Equal(s.below, want) || u.checkpoints.rebuild < 2 {
		t.Errorf("the histogram at %d is %v, want %v at %d", s.countedAt, s.below, want, place)
	}
}

// TestChoices pins the method for a space of each kind.
func TestChoices(t *testing.T) {
	if nat.WordBits < 64 {
		t.Skip("the estimates follow the size of a word")
	}
	const most = math.MaxInt
	for name, c := range map[string]struct {
		limits []int
		k      int
		counts bool
		want   method
	}{
		"5 of 52":                       {stock(52), 5, false, byColumns},
		"3 of 1,000":                    {stock(1000), 3, false, byColumns},
		"3 of 1,000 as counts":          {stock(1000), 3, true, byColumns},
		"4 of 10,000":                   {stock(1e4), 4, false, byColumns},
		"one duplicate in 100,000":      {append(repeat(1e5, 1), 2), 3, false, byCheckpoints},
		"20 of 10,000":                  {stock(1e4), 20, false, byCheckpoints},
		"all but 3":                     {repeat(1000, 2), 1997, true, byColumns},
		"a few ones and a 0":            {append(repeat(9, 1), 0), 4, true, byWordTable},
		"a hand by face value":          {repeat(13, 4), 7, true, byWordTable},
		"just past 64 bits":             {repeat(40, 11), 266, true, byWideTable},
		"six free and a 0":              {append(repeat(6, 1e4), 0), 1e4, true, byPlain},
		"six equal, with room for rows": {repeat(6, 4000), 10500, true, byCheckpoints},
		"six equal, without":            {repeat(6, 4000), 11900, true, byTerms},
		"ones and a 0":                  {append(repeat(3000, 1), 0), 1500, false, byPlain},
		"a million zeros":               {append(repeat(1e6, 0), repeat(5, 3)...), 5, false, byColumns},
		"free bins and a 0":             {append(repeat(19, most), 0), 1e7, true, byPlain},
		"free bins and a 5":             {append(repeat(19, most), 5), 1e5, true, byTerms},
		"eleven equal":                  {repeat(11, 2e5), 1e6, true, byTerms},
		"three free and a 0":            {append(repeat(3, 2e4), 0), 2e4, true, byPlain},
		"half of 1,000 x 4":             {repeat(1000, 4), 2000, true, byCheckpoints},
		"many terms, few rows":          {slices.Concat(repeat(1e6, most), []int{740, 2}, repeat(16, 40), repeat(20, 1)), 750, true, byCheckpoints},
		"too few":                       {repeat(3, 4), 13, true, byNothing},
	} {
		u := numbering(c.limits, c.k, kernel.Convention{}, c.counts, kernel.MaxTableBytes)
		if u.method != c.want {
			t.Errorf("%s: the method is %d, want %d", name, u.method, c.want)
		}
		if u.checkpoints != nil && u.checkpoints.rows != nil {
			t.Errorf("%s: counting has made the checkpoints", name)
		}
	}
}

// TestGuessesAreClose matters only for speed: a miss costs another row.
func TestGuessesAreClose(t *testing.T) {
	const left = 9
	ways := oracle.NewBounded(slices.DeleteFunc(stock(3000), func(limit int) bool { return limit == 0 }), oracle.Spec{K: left})
	price := func(place int) nat.Nat { return oracle.NewBounded(ways.Limits[:place], ways.Spec).Count().Bits() }
	for _, place := range []int{1500, 2200, 2499} {
		if got := guessPlace(2500, left, price(place), price(2500)); distance(got, place) > 1 {
			t.Errorf("the guess for place %d is %d", place, got)
		}
	}
}

// TestCursors has short combinations of many elements, and long ones of few.
func TestCursors(t *testing.T) {
	rng := oracle.Seeded(4)
	for i := range oracle.Short(80, 800) {
		n, k, choices := 1+rng.IntN(8), 1+rng.IntN(6), []int{0, 1, 1, 2, 3, math.MaxInt}
		if i%5 == 0 {
			n, k, choices = 2+rng.IntN(3), 9+rng.IntN(14), []int{0, 1, 4, 9, 12, math.MaxInt}
		}
		limits := make([]int, n)
		for j := range limits {
			limits[j] = choices[rng.IntN(len(choices))]
		}
		conv := kernel.Convention{Colex: i&1 != 0, Reverse: i&2 != 0, Lowest: i / 4 % 2}
		elements := oracle.NewBounded(limits, oracle.Spec{K: k, Colex: conv.Colex, Reverse: conv.Reverse, Lowest: conv.Lowest}).Enumerate()
		for counts, all := range map[bool][][]int{false: elements, true: oracle.AllCounts(elements, n, conv.Lowest)} {
			u, lowest := numbering(limits, k, conv, counts, 0), conv.Lowest
			if err := cursortest.Check(u.Cursor(), counts, cursortest.Stretches(all)); err != nil {
				t.Fatalf("%d under %v, %+v: %v", k, limits, conv, err)
			}
			if counts {
				lowest = 0
			}
			for j, limit := range limits {
				if got := u.Limit(lowest + j); got != min(limit, k) {
					t.Fatalf("%d under %v, %+v: limit %d is %d", k, limits, conv, j, got)
				}
			}
		}
	}
}

// TestZerosAreNotDigits holds a space with limits of 0 to the method and the ranks of the space without them.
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

func BenchmarkCrossover(b *testing.B) {
	for _, c := range []struct {
		name      string
		crossover *int
		limits    []int
		k         int
	}{
		{"termPercent", &termPercent, repeat(64, 32), 1024},
		{"termPercent", &termPercent, repeat(40, 128), 2560},
		{"checkpointPercent", &checkpointPercent, stock(150), 20},
		{"checkpointPercent", &checkpointPercent, stock(300), 20},
		{"rebuildPercent", &rebuildPercent, stock(1e5), 10},
		{"rebuildPercent", &rebuildPercent, stock(4000), 100},
		{"commonDigits", &commonDigits, stock(1e4), 100},
		{"windowPercent", &windowPercent, repeat(300, 4), 600},
	} {
		oracle.Crossover(b, fmt.Sprintf("%s/%dof%d", c.name, c.k, len(c.limits)), c.crossover, func() func(int) {
			u := numbering(c.limits, c.k, kernel.Convention{}, false, kernel.MaxTableBytes)
			list, rng, count := make([]int, c.k), oracle.Seeded(1), u.Count().Int()
			return func(int) {
				unrankInto(u, list, oracle.RandomBelow(rng, count))
				u.RankBig(nil, list)
			}
		})
	}
}

// BenchmarkEstimates times spaces that each method serves, and reports the time of a call over its estimate.
func BenchmarkEstimates(b *testing.B) {
	const most = math.MaxInt
	for _, c := range []struct {
		limits []int
		k      int
	}{
		{append(repeat(6, 1e4), 0), 1e4}, {append(repeat(60, 1), 0), 30}, {stock(52), 5}, {stock(1000), 4}, {repeat(13, 4), 20}, {repeat(6, 300), 700},
		{repeat(40, 11), 266}, {repeat(100, 3), 60}, {stock(1e5), 3}, {stock(1e4), 20}, {repeat(6, 4000), 10500}, {repeat(300, 4), 600},
		{repeat(6, 4000), 11900}, {append(repeat(19, most), 5), 1e5}, {repeat(11, 2e5), 1e6},
	} {
		counts := c.k > len(c.limits)
		u, rng := numbering(c.limits, c.k, kernel.Convention{}, counts, kernel.MaxTableBytes), oracle.Seeded(1)
		name, estimate := "terms", 0.0
		switch u.method {
		case byPlain:
			name, estimate = "plain", u.plainEstimate()
		case byColumns:
			name, estimate = "columns", u.columnsEstimate()
		case byWordTable:
			name, estimate = "words", u.wordTableEstimate()
		case byWideTable:
			name, estimate = "wide", u.wideTableEstimate()
		case byCheckpoints:
			name, estimate = "checkpoints", u.checkpointsEstimate(SizeOf(c.limits, c.k), kernel.MaxTableBytes)
		case byTerms:
			estimate = u.termsEstimate(u.terms)
		}
		ranks := make([]*big.Int, 1<<12)
		for i := range ranks {
			ranks[i] = oracle.RandomBelow(rng, u.Count().Int())
		}
		combination := make([]int, min(c.k, len(c.limits)))
		b.Run(fmt.Sprintf("%s/%dof%d", name, c.k, len(c.limits)), func(b *testing.B) {
			for i := range b.N {
				unrankInto(u, combination, ranks[i%len(ranks)])
				u.Rank(combination) // past 64 bits it fails, but only after all its work
			}
			b.ReportMetric(float64(b.Elapsed())/float64(2*b.N)/estimate, "time/estimate")
		})
	}
}
