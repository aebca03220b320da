package combinadic_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

// hostileSlices returns slices of the right and of wrong lengths that hold anything at all.
func hostileSlices(rng *rand.Rand, m model) (all [][]int) {
	n, width := m.s.N(), m.s.Width()
	anything := func() int {
		return oneOf(rng, 0, 1, -1, n-1, n, n+1, 63, 64, 256, rng.IntN(n+1), math.MinInt, math.MaxInt)
	}
	for _, length := range []int{width, width, max(0, width-1), width + 1, 0, m.s.K(), rng.IntN(70)} {
		rising, random := make([]int, length), make([]int, length)
		for i := range length {
			rising[i], random[i] = i, anything()
		}
		all = append(all, oneOf(rng, rising, random, repeat(length, anything())), make([]int, length))
	}
	for i := 0; i < 4 && m.count.Sign() > 0; i++ {
		c := must(m.s.UnrankBig(nil, oracle.Plus(oracle.RandomBelow(rng, m.count), m.first)))
		if i > 0 && len(c) > 0 {
			c[rng.IntN(len(c))] = oneOf(rng, anything(), c[0], c[len(c)-1]+1)
		}
		all = append(all, c, m.mix(c))
	}
	return all
}

// checkPoolSlice checks a pool whose items are their own indices on a slice that may be anything.
func (m model) checkPoolSlice(t *testing.T, p *Pool[int], c []int) {
	t.Helper()
	want := m.rank(m.sorted(c))
	r, err := p.RankBig(c)
	indices, indicesErr := p.Indices(nil, c)
	items, itemsErr := p.Items(nil, c)
	if want == nil {
		for _, err := range []error{err, indicesErr, itemsErr, errOf(p.Rank(c))} {
			wantError(t, err, ErrCombination, "!OneBasedElements")
			if strings.Contains(err.Error(), "is empty") != (m.count.Sign() == 0) {
				t.Fatalf("%v: %v", p, err)
			}
		}
	} else if r.Cmp(oracle.Plus(want, m.first)) != 0 || !equalAll([][]int{indices, items}, [][]int{m.sorted(c), m.sorted(c)}) {
		t.Fatalf("%v: %v gives %d, %v and %v", p, c, r, indices, items)
	}
}

// checkMask checks that a mask gets the rank that the oracle gives it, or else the right error.
func (m model) checkMask(t *testing.T, mask uint64) {
	t.Helper()
	r, err := m.s.RankMask(mask)
	if m.unmask == nil {
		wantError(t, err, ErrArgument, "masks need")
		return
	}
	at := m.rank(m.unmask(mask))
	if at == nil {
		wantError(t, err, ErrCombination)
		return
	}
	switch want := oracle.Plus(at, m.first); {
	case !want.IsUint64():
		wantError(t, err, ErrOverflow)
	case err != nil || r != want.Uint64():
		t.Fatalf("%v: RankMask(%#x) = %d, %v, want %d", m.s, mask, r, err, want)
	case must(m.s.UnrankMask(r)) != mask:
		t.Fatalf("%v: UnrankMask(%d) = %#x, want %#x", m.s, r, must(m.s.UnrankMask(r)), mask)
	}
}

func TestAnySliceInAnySpace(t *testing.T) {
	t.Parallel()
	rng := oracle.Seeded(31)
	for range oracle.Short(120, 2500) {
		m := randomModel(rng, oneOf(rng, 0, OneBasedRanks), 2)
		s := m.s
		pool, _ := PoolOf(indices(s.N()), s)
		for _, c := range hostileSlices(rng, m) {
			m.checkSlice(t, c)
			if pool != nil {
				m.checkPoolSlice(t, pool, c)
			}
		}
		for _, mask := range []uint64{0, 1<<s.K() - 1, (1<<s.K() - 1) << 1, rng.Uint64() >> rng.IntN(64), math.MaxUint64} {
			m.checkMask(t, mask)
		}
		m.checkEnds(t)
		if m.count.Sign() > 0 {
			m.checkAt(t, oracle.RandomBelow(rng, m.count))
			m.checkAt(t, oracle.Plus(m.count, -1))
			continue
		}
		first := big.NewInt(int64(m.first))
		for _, err := range []error{errOf(s.Random(nil, nil)), errOf(s.Sample(1, nil)), errOf(s.Unrank(nil, 1)), errOf(s.RangeBig(nil, first, oracle.Plus(first, 1)))} {
			wantError(t, err, ErrRange, "is empty")
		}
		wantError(t, errOf(s.Rank(make([]int, s.Width()))), ErrCombination, "is empty", "!add OneBased")
		if got := slices.Concat(listOf(s.All()), listOf(s.Shuffle(nil, 1))); len(got) > 0 {
			t.Fatalf("%v yields %v", s, got)
		}
	}
}

func TestOneCallInEmptySpaces(t *testing.T) {
	for k := 1; k < 140; k++ {
		for _, sp := range []spec{{k - 1, k, 0}, {k / 2, k, Colex}, {0, k, Repetition}} {
			sp.model().checkSlice(t, make([]int, k))
		}
	}
}

// TestEverySliceOfEdgeValues tries every slice of elements near an edge, valid
// or not, on each way of validating: mask, table, direct and big.
func TestEverySliceOfEdgeValues(t *testing.T) {
	t.Parallel()
	for i, o := range conventions {
		for j, size := range [][2]int{{0, 0}, {0, 1}, {2, 3}, {5, 1}, {5, 3}, {64, 2}, {70, 3}, {1e6, 3}, {math.MaxInt, 2}, {math.MaxInt, 3}} {
			if (i+j)%oracle.Short(11, 3) != 0 {
				continue
			}
			sp := spec{size[0], size[1], o}
			m := sp.model()
			var try func(c []int)
			try = func(c []int) {
				if m.checkSlice(t, c); len(c) == sp.k {
					m.checkSlice(t, append(slices.Clone(c), 4))
					return
				}
				for _, e := range []int{math.MinInt, -1, 0, 1, 2, sp.n - 1, sp.n, sp.n + 1, math.MaxInt} {
					try(append(slices.Clone(c), e))
				}
			}
			try(nil)
		}
	}
}
