package combinadic

import (
	"cmp"
	"fmt"
	"math"
	"math/big"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/sizes"
)

// NewSizeRange returns the space of the combinations of minK to maxK out of n
// elements, both included. Smaller sizes come first, each in the chosen order,
// and [Reverse] reverses the whole. Sizes that cannot occur are dropped, so
// NewSizeRange(n, 0, math.MaxInt) is the power set.
//
// A result has its own size as its length, and is in buf if that has the
// capacity [Space.Width]. Only with [AsCounts], where the length is always n,
// does the space have [Space.Next] or serve as a part of a [Product].
func NewSizeRange(n, minK, maxK int, opts ...Option) (*Space, error) {
	o := joinOptions(opts)
	switch {
	case minK < 0:
		return nil, negativeError("minK", minK)
	case minK > maxK:
		return nil, fmt.Errorf("%w: minK is %d and maxK is %d, want minK <= maxK", ErrArgument, minK, maxK)
	}
	if err := checkArguments(n, maxK, o); err != nil {
		return nil, err
	}
	if n == 0 || !o.has(Repetition) {
		maxK = min(maxK, n)
	}
	kind := &sizeRange{partOpts: o&^OneBasedRanks | Unlimited}
	kind.Range = sizes.Range{N: n, Min: minK, Max: maxK, Repetition: o.has(Repetition), Reverse: o.has(Reverse)}
	s := &Space{kind: kind, ragged: !o.has(AsCounts), class: empty}
	if minK > maxK {
		s.setSizes(n, 0, o)
		return s, nil
	}
	s.setSizes(n, maxK, o)
	if err := s.admit(tooMuchToSum(kind.Range)); err != nil {
		return nil, err
	}
	kind.prepare()
	if s.class = bigSized; kind.Peak().Fits() {
		s.setCount(kind.sums.Count().Uint64())
	}
	return s, nil
}

// A sizeRange is the set behind NewSizeRange: a plain space for each size, its
// part, one after another.
type sizeRange struct {
	sizes.Range
	sums     *sizes.Sums
	partOpts Option

	// The first parts are prepared, as long as their first rank fits a uint64.
	parts  []Space
	starts []uint64
	whole  bool // and no later part has a rank that does
}

// maxPreparedParts is enough for the power set of 64, and so for every range
// whose sums have no closed form.
const maxPreparedParts = 65

func (g *sizeRange) prepare() {
	for start := uint64(0); !g.whole && len(g.parts) < maxPreparedParts; {
		part := g.part(new(Space), len(g.parts))
		g.parts, g.starts = append(g.parts, *part), append(g.starts, start)
		count, fits := part.count()
		start += count
		g.whole = !fits || start < count || len(g.parts) > g.Max-g.Min
	}
	const room = kernel.MaxTableBytes / 2 // for the parts, and again for the sums
	for i := range g.parts {
		g.parts[i].prepare(room / len(g.parts))
	}
	g.sums = sizes.New(g.Range, room)
}

// part returns the space of the i-th size, which may be the zero spare.
func (g *sizeRange) part(spare *Space, i int) *Space {
	if i < len(g.parts) {
		return &g.parts[i]
	}
	_ = spare.initPlain(g.N, g.Size(i), g.partOpts) // admitted with the range
	return spare
}

// preparedOr returns the prepared part of a size and its first rank, or else s and 0.
func (g *sizeRange) preparedOr(s *Space, size int) (part *Space, start uint64) {
	if i := g.Index(size); uint(i) < uint(len(g.parts)) {
		return &g.parts[i], g.starts[i]
	}
	return s, 0
}

// indexOf returns the index of the size of c, unless the range lacks it.
// Counts that are negative or overflow are left for the part to refuse.
func (g *sizeRange) indexOf(c []int) (i int, ok bool) {
	size := len(c)
	if g.partOpts.has(AsCounts) {
		size = 0
		for _, count := range c {
			size += count
		}
	}
	return g.Index(size), g.Min <= size && size <= g.Max
}

// locate returns the part that holds r, as part does, and the rank within it.
func (g *sizeRange) locate(spare *Space, r uint64) (*Space, uint64) {
	i := len(g.starts) - 1
	if !g.whole && r > g.starts[i] {
		var buf nat.Buf
		i, rest := g.sums.Locate(nat.Nat(buf[:]).SetUint64(r))
		r, _ = rest.Uint64()
		return g.part(spare, i), r
	}
	for g.starts[i] > r {
		i--
	}
	return &g.parts[i], r - g.starts[i]
}

// locateNat is locate for a rank of any size, which it overwrites.
func (g *sizeRange) locateNat(spare *Space, r nat.Nat) (*Space, nat.Nat) {
	i, rest := g.sums.Locate(r)
	return g.part(spare, i), rest
}

func (g *sizeRange) String() string {
	if g.Min > g.Max {
		return fmt.Sprintf("sizes from %d of %d", g.Min, g.N)
	}
	return fmt.Sprintf("sizes %d to %d of %d", g.Min, g.Max, g.N)
}

func (g *sizeRange) countNat() nat.Nat     { return g.sums.Count() }
func (g *sizeRange) bits() (lo, hi uint64) { return g.Bits() }

func (g *sizeRange) checkSize(size int) error {
	if size < g.Min || size > g.Max {
		return fmt.Errorf("%w: its size is %d, which is not among the %v", ErrCombination, size, g)
	}
	return nil
}

func (g *sizeRange) check(s *Space, c []int) error {
	if s.opts.has(AsCounts) {
		total, err := s.checkCounts(c)
		return cmp.Or(err, g.checkSize(total))
	}
	if err := g.checkSize(len(c)); err != nil {
		return err
	}
	return s.checkList(c, anyOrder)
}

func (g *sizeRange) rank(c []int) (r uint64, ok bool) {
	i, ok := g.indexOf(c)
	switch {
	case ok && i < len(g.parts):
		r, ok = g.parts[i].rank(c)
		return g.starts[i] + r, ok && r <= math.MaxUint64-g.starts[i]
	case ok && !g.whole:
		return g.rankUnprepared(i, c)
	}
	return 0, false
}

// rankUnprepared is separate so that prepared parts do not pay for its storage.
func (g *sizeRange) rankUnprepared(i int, c []int) (r uint64, ok bool) {
	var buf nat.Buf
	r, ok = g.part(new(Space), i).rank(c)
	start, fits := g.sums.Before(buf[:], i).Uint64()
	return start + r, ok && fits && r <= math.MaxUint64-start
}

func (g *sizeRange) rankBig(c []int) (r *big.Int) {
	i, ok := g.indexOf(c)
	if ok {
		r = g.part(new(Space), i).rankBig(c)
	}
	if r != nil && i > 0 {
		var buf nat.Buf
		r.SetBits(nat.Nat(r.Bits()).Add(g.sums.Before(buf[:], i)))
	}
	return r
}

// following returns the part after that of c, as part does, or nil if there is none.
func (g *sizeRange) following(spare *Space, c []int) *Space {
	if i, _ := g.indexOf(c); i < g.Max-g.Min {
		return g.part(spare, i+1)
	}
	return nil
}

// next advances c in place, unless it is the last of its length.
func (g *sizeRange) next(c []int) bool {
	i, _ := g.indexOf(c)
	if g.part(new(Space), i).next(c) {
		return true
	}
	part := g.following(new(Space), c)
	if part == nil || part.width != len(c) {
		return false
	}
	part.unrank(c, 0)
	return true
}

// nextLength returns the first combination of the length after that of c, in
// its storage if that has room, or nil if s has no other length.
func (s *Space) nextLength(c []int) []int {
	if kind, ok := s.kind.(*sizeRange); ok {
		if part := kind.following(new(Space), c); part != nil {
			return part.at(c, 0)
		}
	}
	return nil
}
