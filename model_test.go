package combinadic_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
	"example.com/combinadic/internal/shuffle"
)

// This file pairs a space of any kind with the truth about it.

// A model is a space of any kind beside what the oracle says of it.
type model struct {
	s      *Space
	count  *big.Int
	first  int  // rank
	ragged bool // combinations differ in length

	oneCalls *oneCalls // the functions that have the same ranks as s, if there are any

	enumerate func() [][]int
	rank      func(c []int) *big.Int  // from 0, or nil unless c is a combination in order
	groups    func(c []int) [][]int   // the stretches of c that may be in any order
	unmask    func(mask uint64) []int // the combination that a mask stands for; nil if s has no masks
}

func whole(c []int) [][]int { return [][]int{c} }

func (m model) sorted(c []int) []int {
	c = slices.Clone(c)
	for _, group := range m.groups(c) {
		slices.Sort(group)
	}
	return c
}

func (m model) mix(c []int) []int {
	c = slices.Clone(c)
	for i, group := range m.groups(c) {
		copy(group, oracle.Shuffled(oracle.Seeded(uint64(i)), group))
	}
	return c
}

// modelOf pairs s, which has the options o, with the truth about its elements.
func modelOf(s *Space, o Option, want oracle.Kind) model {
	sp := spec{o: o}
	m := model{s: s, count: want.Count(), first: sp.one(OneBasedRanks), enumerate: want.Enumerate, groups: whole}
	m.rank = func(c []int) *big.Int {
		if !want.Valid(c) {
			return nil
		}
		return oracle.Plus(want.Rank(c), -m.first)
	}
	if o&AsCounts == 0 {
		return m
	}
	elements, lowest := m, sp.one(OneBasedElements)
	m.groups = func([]int) [][]int { return nil }
	m.enumerate = func() [][]int { return oracle.AllCounts(elements.enumerate(), s.N(), lowest) }
	m.rank = func(c []int) *big.Int {
		if len(c) != s.N() || slices.ContainsFunc(c, func(x int) bool { return x < 0 || x > s.K() }) {
			return nil
		}
		return elements.rank(oracle.Elements(c, lowest))
	}
	return m
}

// withMasks adds the masks to the model of a space from New or NewSizeRange, if it has any.
func (m model) withMasks(o Option) model {
	n, lowest := m.s.N(), spec{o: o}.one(OneBasedElements)
	if n > 64 || o&Repetition != 0 {
		return m
	}
	m.unmask = func(mask uint64) (c []int) {
		for bit := range 64 {
			isSet := int(mask >> bit & 1)
			switch {
			case o&AsCounts != 0 && (bit < n || isSet == 1): // a stray bit makes the counts too long
				c = append(c, isSet)
			case isSet == 1:
				c = append(c, lowest+bit)
			}
		}
		return c
	}
	return m
}

func plainModel(n, k int, o Option) model { return spec{n, k, o}.model() }

func (sp spec) model() model {
	m := modelOf(sp.space(), sp.o, sp.oracle())
	m.oneCalls = (*oneCalls)(&sp)
	return m.withMasks(sp.o)
}

func boundedModel(limits []int, k int, o Option) model {
	limits = slices.Clone(limits)
	want := oracle.NewBounded(slices.Clone(limits), spec{0, k, o}.oracle())
	defer clear(limits) // the space has its own
	return modelOf(must(NewBounded(limits, k, o)), o, want)
}

func sizeRangeModel(n, minK, maxK int, o Option) model {
	m := modelOf(must(NewSizeRange(n, minK, maxK, o)), o, oracle.SizeRange{Spec: spec{n, 0, o}.oracle(), Min: minK, Max: maxK})
	m.ragged = o&AsCounts == 0
	return m.withMasks(o)
}

func dealModel(n int, sizes []int, o Option) model {
	o, sizes = o&^(Repetition|AsCounts), slices.Clone(sizes)
	want := oracle.Deal{Spec: spec{n, 0, o}.oracle(), Sizes: slices.Clone(sizes)}
	defer clear(sizes) // the space has its own
	m := modelOf(must(NewDeal(n, sizes, o)), o, want)
	m.groups = want.Groups
	return m
}

func productModel(parts ...model) model {
	var spaces []*Space
	var cutter oracle.Deal
	m := model{count: big.NewInt(1), first: parts[0].first}
	for _, part := range parts {
		spaces, cutter.Sizes = append(spaces, part.s), append(cutter.Sizes, part.s.Width())
		m.count.Mul(m.count, part.count)
	}
	m.s = must(NewProduct(spaces...)).Space()
	m.groups = func(c []int) (groups [][]int) {
		for i, piece := range cutter.Groups(c) {
			groups = append(groups, parts[i].groups(piece)...)
		}
		return groups
	}
	m.rank = func(c []int) *big.Int {
		r := new(big.Int)
		for i, piece := range cutter.Groups(c) {
			digit := parts[i].rank(piece)
			if digit == nil || len(c) != m.s.Width() {
				return nil
			}
			r.Mul(r, parts[i].count).Add(r, digit)
		}
		return r
	}
	m.enumerate = func() [][]int {
		all := [][]int{{}}
		for _, part := range parts {
			all = oracle.Product(all, part.enumerate())
		}
		return all
	}
	return m
}

// shuffledModel takes its order from package shuffle, whose own tests hold it to its description.
func shuffledModel(base model, seed uint64) model {
	var order shuffle.Order
	count, _ := base.s.Count()
	order.Init(count, seed)
	m := base
	m.s, m.oneCalls, m.unmask = base.s.Shuffled(seed), nil, nil
	m.rank = func(c []int) *big.Int {
		switch r := base.rank(c); {
		case r == nil:
			return nil
		case count > 0:
			return bigUint(order.Index(r.Uint64()))
		default:
			return order.IndexNat(base.count.Bits(), r.Bits()).Int()
		}
	}
	m.enumerate = func() (all [][]int) {
		inOrder := base.enumerate()
		for i := range count {
			all = append(all, inOrder[order.At(i)])
		}
		return all
	}
	return m
}

// kinds makes a model of each kind from a size, a list of sizes and any valid options.
var kinds = []func(size int, sizes []int, o Option) model{
	func(k int, sizes []int, o Option) model { return plainModel(3*len(sizes), k, o|AsCounts) },
	func(k int, limits []int, o Option) model { return boundedModel(limits, k, o) },
	func(n int, sizes []int, o Option) model {
		sizes = append(sizes, 0, 0)
		return sizeRangeModel(n, min(sizes[0], sizes[1]), max(sizes[0], sizes[1]), o)
	},
	func(n int, sizes []int, o Option) model { return dealModel(n, sizes, o) },
	func(n int, sizes []int, o Option) model {
		return productModel(dealModel(n, sizes, o), plainModel(n, len(sizes), o), boundedModel(sizes, n%16, o))
	},
	func(n int, sizes []int, o Option) model {
		return shuffledModel(sizeRangeModel(n, 0, len(sizes), o), uint64(n))
	},
}

// wordModels returns spaces whose count fits a uint64, for each way that is served.
func wordModels(o Option) []model {
	return []model{
		plainModel(20, 10, o|Repetition|AsCounts), plainModel(6, 300, o|Repetition|AsCounts),
		plainModel(1e5, 2, o|Repetition|AsCounts), plainModel(52, 7, o|AsCounts), plainModel(200, 195, o|AsCounts),
		boundedModel(repeat(13, 4), 7, o), boundedModel(repeat(13, 4), 40, o|AsCounts), boundedModel(repeat(200, 2), 5, o),
		boundedModel(repeat(42, 2), 42, o), boundedModel(repeat(8000, 2), 3, o), boundedModel(repeat(4, 50), 100, o),
		sizeRangeModel(100, 0, 4, o), sizeRangeModel(63, 0, 63, o), sizeRangeModel(6, 0, 15, o|Repetition|AsCounts),
		sizeRangeModel(4, 7, 200, o|Repetition|AsCounts), sizeRangeModel(3, 0, 100, o|Repetition), sizeRangeModel(300, 296, 300, o|AsCounts),
		dealModel(52, []int{2, 3, 1, 1}, o), dealModel(20, repeat(20, 1), o), dealModel(64, []int{60, 0, 3}, o), dealModel(1000, []int{2, 1, 3}, o),
		productModel(plainModel(69, 5, o), dealModel(9, []int{1, 2}, o), sizeRangeModel(4, 1, 3, o|AsCounts)),
		shuffledModel(plainModel(52, 5, o), 1), shuffledModel(shuffledModel(sizeRangeModel(30, 0, 9, o), 1), 2),
	}
}

// bigModels is wordModels for counts past a uint64.
func bigModels(o Option) []model {
	return []model{
		plainModel(30, 400, o|Repetition|AsCounts), plainModel(300, 40, o|Repetition|AsCounts), plainModel(200, 150, o|AsCounts),
		boundedModel(slices.Repeat([]int{11}, 40), 200, o), boundedModel(slices.Repeat([]int{0, 4, 1}, 130), 300, o|AsCounts),
		sizeRangeModel(64, 0, 64, o), sizeRangeModel(64, 0, 64, o|AsCounts), sizeRangeModel(150, 20, 140, o), sizeRangeModel(math.MaxInt, 0, 6, o),
		sizeRangeModel(15, 2, 150, o|Repetition|AsCounts), sizeRangeModel(60, 30, 70, o|Repetition),
		dealModel(52, []int{13, 13, 13, 13}, o), dealModel(100, slices.Repeat([]int{1}, 100), o), dealModel(math.MaxInt, []int{3, 40, 1}, o),
		productModel(productModel(dealModel(70, []int{30, 2}, o), plainModel(5, 0, o)), boundedModel([]int{1, 2, 3}, 3, o)),
		shuffledModel(sizeRangeModel(64, 0, 64, o), 1), shuffledModel(shuffledModel(plainModel(1200, 250, o), 1), 2),
		productModel(shuffledModel(plainModel(70, 35, o), 3), shuffledModel(plainModel(3, 1, o), 4)),
	}
}

// randomModel draws a space of any kind, with the first rank that first gives.
// Many are empty, or have sizes or a count next to the end of a word.
func randomModel(rng *rand.Rand, first Option, depth int) model {
	o := oneOf(rng, conventions...)&^OneBasedRanks | first | oneOf(rng, 0, 0, AsCounts)
	n := oneOf(rng, 0, 1, rng.IntN(7), rng.IntN(7), 30+rng.IntN(6), 62+rng.IntN(7))
	size := func() int {
		return max(0, oneOf(rng, rng.IntN(4), rng.IntN(4), n/2, n-1, n, n+1, 33+rng.IntN(3), 64+rng.IntN(2)))
	}
	switch kind := rng.IntN(4 + 3*min(depth, 1)); kind {
	case 4:
		return shuffledModel(randomModel(rng, first, depth-1), rng.Uint64())
	case 0:
		return plainModel(n, size(), o)
	case 1:
		limits := repeat(n, rng.IntN(4))
		for i := 0; i < n && rng.IntN(3) > 0; i++ {
			limits[rng.IntN(n)] = oneOf(rng, 0, 1, 5, math.MaxInt)
		}
		return boundedModel(limits, size(), o)
	case 2:
		a, b := size(), size()
		return sizeRangeModel(n, min(a, b), max(a, b), o)
	case 3:
		sizes := make([]int, rng.IntN(5))
		for i := range sizes {
			sizes[i] = size() / oneOf(rng, 1, len(sizes))
		}
		return dealModel(n, oneOf(rng, sizes, sizes, repeat(size(), 1)), o)
	}
	var parts []model
	for count := 1 + rng.IntN(3); len(parts) < count; {
		if part := randomModel(rng, first, depth-1); !part.ragged {
			parts = append(parts, part)
		}
	}
	return productModel(parts...)
}

// nestedModel draws a product of tiny spaces that is nested up to the given depth, in any
// position. Some of its levels are shuffled, and some have the same part twice.
func nestedModel(rng *rand.Rand, o Option, depth int) model {
	if depth <= 0 {
		o |= oneOf(rng, orders...)
		return oneOf(rng,
			plainModel(2, 1, o), plainModel(2, 1, o), plainModel(1, 1, o), plainModel(3, 0, o), plainModel(4, 2, o), plainModel(2, 2, o|Repetition),
			dealModel(3, []int{1, 1}, o), dealModel(3, []int{1, 1, 1}, o), boundedModel([]int{1, 0, 2}, 2, o))
	}
	parts := []model{nestedModel(rng, o, depth-1)}
	for range rng.IntN(3) {
		other := parts[0]
		if rng.IntN(3) > 0 {
			other = nestedModel(rng, o, rng.IntN(depth))
		}
		parts = slices.Insert(parts, rng.IntN(len(parts)+1), other)
	}
	if rng.IntN(8) == 0 {
		return shuffledModel(productModel(parts...), rng.Uint64())
	}
	return productModel(parts...)
}

// carryPoint returns a rank shortly before a long carry: that of a random
// combination whose tail, or head, has been replaced by that of the first or last.
func (m model) carryPoint(rng *rand.Rand) *big.Int {
	at := oracle.RandomBelow(rng, m.count)
	c := must(m.s.UnrankBig(nil, oracle.Plus(at, m.first)))
	end := must(m.s.UnrankBig(nil, oracle.Plus(oneOf(rng, new(big.Int), oracle.Plus(m.count, -1)), m.first)))
	for range 10 {
		cut := rng.IntN(min(len(c), len(end)) + 1)
		if r := m.rank(oneOf(rng, slices.Concat(c[:cut], end[cut:]), slices.Concat(end[:cut], c[cut:]))); r != nil {
			at = r
		}
	}
	at = oracle.Plus(at, -rng.IntN(20))
	return at.Mod(at, m.count)
}

// shuffledProducts returns products whose shuffled parts are fast and slow, and within and past 64 bits.
func shuffledProducts(o Option) []model {
	small, big := shuffledModel(plainModel(3, 2, o), 1), shuffledModel(plainModel(80, 40, o), 2)
	return []model{
		productModel(small, plainModel(2, 2, o), plainModel(2, 1, o), small), productModel(productModel(small, small), productModel(small, small)),
		productModel(big, small, plainModel(2, 1, o)), productModel(small, big), productModel(plainModel(70, 35, o), small, small),
	}
}
