package combinadic_test

import (
	"iter"
	"math"
	"math/big"
	"slices"
	"sync"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

func TestWalkAgainstEnumeration(t *testing.T) {
	t.Parallel()
	for _, sp := range smallSpecs(oracle.Short(4, 7)) {
		s, want := sp.space(), sp.enumerate()
		all, buffered := s.All(), s.Walk(make([]int, sp.k))
		for _, limit := range []int{-1, 2, -1} { // an iterator can be used again, also after a break
			want := want
			if limit > 0 {
				want = want[:min(limit, len(want))]
			}
			if !equalAll(collect(all, limit), want) || !equalAll(collect(buffered, limit), want) {
				t.Fatalf("%v: wrong walk", s)
			}
		}
		if !equalAll(listOf(all), want) || !equalAll(listOf(s.Walk(make([]int, sp.k/2))), want) {
			t.Fatalf("%v: collected slices are not distinct", s)
		}
		for i, c := range want {
			c = slices.Clone(c)
			more, err := s.Next(c)
			if err != nil || more != (i+1 < len(want)) || !slices.Equal(c, want[min(i+1, len(want)-1)]) {
				t.Fatalf("%v: Next(%v) = %v, %v, leaving %v", s, want[i], more, err, c)
			}
		}
	}
}

func TestWalkOwnership(t *testing.T) {
	sp := spec{6, 3, Colex}
	s, want, buf := sp.space(), sp.enumerate(), make([]int, 0, 3)
	for c := range s.Walk(buf) {
		if &c[0] != &buf[:1][0] {
			t.Fatal("Walk did not yield buf")
		}
	}
	for r, c := range must(s.Range(nil, 0, 20)) {
		if !slices.Equal(c, want[r]) {
			t.Fatalf("changing a yielded slice changed the walk at %d", r)
		}
		clear(c)
	}
}

func TestWalkInBigSpaces(t *testing.T) {
	t.Parallel()
	rng := oracle.Seeded(13)
	for i, o := range conventions {
		size := [][2]int{{100, 50}, {math.MaxInt, 3}, {90, 70}}[i%3]
		sp := spec{size[0], size[1], o}
		s, base := sp.space(), big.NewInt(int64(sp.one(OneBasedRanks)))
		check := func(got [][]int, lo *big.Int, n int) {
			t.Helper()
			for j, c := range got {
				if !sp.valid(c) || sp.rank(c).Cmp(oracle.Plus(lo, j)) != 0 {
					t.Fatalf("%v: step %d from %d is %v", s, j, lo, c)
				}
			}
			if len(got) != n {
				t.Fatalf("%v: %d steps from %d, want %d", s, len(got), lo, n)
			}
		}
		end := new(big.Int).Add(sp.count(), base)
		check(collect(s.All(), 5), base, 5)
		check(collect(must(s.RangeBig(nil, base, end)), 5), base, 5)
		for _, lo := range []*big.Int{oracle.Plus(end, -5), bigUint(math.MaxUint64 - 2), sp.rank(sp.patterned(rng, 3))} {
			check(collect(must(s.RangeBig(nil, lo, oracle.Plus(lo, 5))), -1), lo, 5)
		}
		var got [][]int
		for _, c := range must(s.Range(nil, math.MaxUint64-3, math.MaxUint64)) {
			got = append(got, c)
		}
		check(got, bigUint(math.MaxUint64-3), 3)
		wantError(t, errOf(s.RangeBig(nil, base, oracle.Plus(end, 1))), ErrRange)
	}
}

// bufferedRuns returns each iterator that takes a buf, over the whole of s.
func bufferedRuns(s *Space, buf []int) map[string]iter.Seq[[]int] {
	items := oracle.Seeded(1).Perm(s.N())
	return map[string]iter.Seq[[]int]{
		"Walk":      s.Walk(buf),
		"WalkItems": must(WalkItems(s, items, buf)),
		"Pool.Walk": must(PoolOf(items, s)).Walk(buf),
		"Shuffle":   s.Shuffle(buf, 1),
		"RangeBig":  must(s.RangeBig(buf, new(big.Int), s.CountBig())),
		"Range":     withoutRanks(must(s.Range(buf, 0, must(s.Count())))),
	}
}

func TestNestedRuns(t *testing.T) {
	buf := make([]int, 2)
	for name, seq := range bufferedRuns(MustNew(5, 2), buf) {
		want, pairs := collect(seq, -1), 0
		collect(seq, 3) // a break gives buf back
		for outer := range seq {
			if !equalAll(collect(seq, 11), want) || !slices.Equal(outer, want[pairs/10]) || &outer[0] != &buf[0] {
				t.Fatalf("%s: wrong at outer step %d, which is %v", name, pairs/10, outer)
			}
			pairs += 10
		}
		if len(want) != 10 || pairs != 100 {
			t.Errorf("%s gives %d pairs", name, pairs)
		}
	}
}

func TestConcurrentRuns(t *testing.T) {
	for name, seq := range bufferedRuns(MustNew(12, 5), make([]int, 5)) {
		want := collect(seq, -1)
		var wg sync.WaitGroup
		for range 8 {
			wg.Add(1)
			go func() {
				defer wg.Done()
				if !equalAll(collect(seq, len(want)+1), want) {
					t.Errorf("%s: the runs disturb each other", name)
				}
			}()
		}
		wg.Wait()
	}
}

func TestWalkFromAnyRank(t *testing.T) {
	t.Parallel()
	rng := oracle.Seeded(32)
	var models []model
	for _, o := range oracle.Short(orders[2:3], orders) {
		models = slices.Concat(models, wordModels(o|OneBased), bigModels(o), []model{
			dealModel(math.MaxInt, []int{1, 1, 1}, o|OneBased), dealModel(200, []int{1, 199}, o), dealModel(200, []int{198, 1}, o), dealModel(160, []int{2, 1, 2}, o),
			dealModel(16, repeat(4, 4), o), dealModel(90, repeat(88, 1), o), dealModel(90, repeat(45, 2), o), dealModel(600, repeat(70, 1), o),
			boundedModel([]int{90, 0, 0, 2, 40, 40, 0}, 100, o), boundedModel(append(repeat(70, 1), 0), 68, o), plainModel(90, 88, o|AsCounts),
			productModel(slices.Repeat([]model{plainModel(2, 1, o), plainModel(2, 2, o)}, 70)...),
			dealModel(300, []int{1, 1}, o), dealModel(20, []int{1, 1, 1}, o), productModel(plainModel(2, 1, o), dealModel(300, []int{1, 1}, o)),
			productModel(plainModel(3, 2, o|Repetition|AsCounts), plainModel(5, 3, o|Repetition|AsCounts)),
		})
	}
	for range oracle.Short(60, 800) {
		models = append(models, randomModel(rng, oneOf(rng, 0, OneBasedRanks), 2))
	}
	for i := range oracle.Short(20, 100) {
		models = append(models, nestedModel(rng, oneOf(rng, 0, 0, OneBased, AsCounts), 1+i%5))
	}
	for _, m := range models {
		if m.count.Sign() == 0 {
			continue
		}
		steps := max(30, oracle.Short(300, 3000)/(1+m.s.Width()/8+m.count.BitLen()/16))
		nearEnd := oracle.Plus(m.count, -steps/2)
		m.checkWalks(t, steps, new(big.Int), nearEnd.Mod(nearEnd, m.count), oracle.RandomBelow(rng, m.count), m.carryPoint(rng), m.carryPoint(rng))
		checkItems(t, m.s, 3*steps)
	}
}

func TestRangeAgainstEnumeration(t *testing.T) {
	t.Parallel()
	for _, sp := range smallSpecs(oracle.Short(2, 3)) {
		s, all, base := sp.space(), sp.enumerate(), sp.one(OneBasedRanks)
		if len(all) > 10 {
			continue
		}
		for lo := range len(all) + 3 {
			for hi := range len(all) + 3 {
				seq, err := s.Range(nil, uint64(lo), uint64(hi))
				bigLo, bigHi := big.NewInt(int64(lo)), big.NewInt(int64(hi))
				bigSeq, bigErr := s.RangeBig(make([]int, sp.k), bigLo, bigHi)
				if lo < base || lo > hi || hi > len(all)+base {
					wantError(t, err, ErrRange)
					wantError(t, bigErr, ErrRange)
					continue
				}
				bigLo.SetInt64(-1) // the bounds are not kept
				bigHi.SetInt64(-1)
				want := all[lo-base : hi-base]
				for range 2 {
					var got [][]int
					for r, c := range seq {
						if got = append(got, c); r != uint64(lo+len(got)-1) {
							t.Fatalf("%v: Range(%d, %d) yields rank %d", s, lo, hi, r)
						}
					}
					if !equalAll(got, want) || !equalAll(collect(bigSeq, -1), want) {
						t.Fatalf("%v: wrong range %d, %d", s, lo, hi)
					}
					for range seq {
						break
					}
					collect(bigSeq, 1)
				}
			}
		}
	}
}

func TestShard(t *testing.T) {
	for _, sp := range []spec{{3, 5, 0}, {3, 5, OneBased}, {4, 0, 0}, {7, 3, OneBased}, {67, 33, Colex}, {100, 50, OneBased}} {
		s, count := sp.space(), sp.count()
		for _, m := range []int{1, 2, 7, 50, math.MaxInt} {
			for _, i := range []int{0, m / 3, m - 1} {
				lo, hi, err := s.Shard(i, m)
				for j, got := range []*big.Int{lo, hi} {
					want := new(big.Int).Mul(count, big.NewInt(int64(i+j)))
					want = oracle.Plus(want.Div(want, big.NewInt(int64(m))), sp.one(OneBasedRanks))
					if err != nil || got.Cmp(want) != 0 {
						t.Fatalf("%v: Shard(%d, %d) = %d, %d, %v", s, i, m, lo, hi, err)
					}
				}
			}
		}
	}
	for _, sp := range smallSpecs(3) {
		s := sp.space()
		var got [][]int
		for i := range 4 {
			lo, hi, _ := s.Shard(i, 4)
			got = slices.AppendSeq(got, must(s.RangeBig(nil, lo, hi)))
		}
		if !equalAll(got, sp.enumerate()) {
			t.Fatalf("%v: the shards do not cover the space", s)
		}
	}
}

// TestLastShard has ends on both sides of 2^64, the first number that
// is no uint64.
func TestLastShard(t *testing.T) {
	for _, first := range []Option{0, OneBasedRanks} {
		allOnes := productModel(plainModel(1<<16-1, 1, first), plainModel(1<<16+1, 1, first), plainModel(641, 1, first), plainModel(6700417, 1, first))
		for _, m := range []model{sizeRangeModel(64, 2, 64, first), sizeRangeModel(64, 1, 64, first), sizeRangeModel(64, 0, 64, first), allOnes} {
			lo, hi, _ := m.s.Shard(3, 4)
			must(m.s.RangeBig(nil, lo, hi))
			got := collect(must(m.s.RangeBig(nil, oracle.Plus(hi, -2), hi)), -1)
			if len(got) != 2 || oracle.Plus(m.rank(got[1]), 1).Cmp(m.count) != 0 || len(collect(must(m.s.RangeBig(nil, hi, hi)), -1)) != 0 {
				t.Errorf("%v ends with %v", m.s, got)
			}
			wantError(t, errOf(m.s.RangeBig(nil, lo, oracle.Plus(hi, 1))), ErrRange, "want hi <= "+hi.String())
		}
	}
}
