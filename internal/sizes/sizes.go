// Package sizes ranks and unranks the combinations of n elements over a range
// of sizes. The combinations of one size form a part, and how many they are is
// the count of that part. A [kernel.Plain] ranks and unranks within a part. The
// parts come in order of size, so the rank of a combination is its rank within
// its part, plus the counts of all the earlier parts. Ranks and the indices of
// parts start at 0 here.
package sizes

import (
	"math"
	"math/big"
	"math/bits"

	"example.com/combinadic/internal/binom"
	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// A Range describes the combinations of Min to Max out of N elements. Either
// every size in Min..Max has at least one combination, or Min > Max and the
// range is empty. With Reverse, the largest size comes first.
type Range struct {
	N, Min, Max int
	AsCounts    bool
	kernel.Convention
}

// size returns the size of the combinations in part i.
func (g *Range) size(i int) int {
	if g.Reverse {
		return g.Max - i
	}
	return g.Min + i
}

// index returns the index of the part whose combinations have the given size.
func (g *Range) index(size int) int {
	if g.Reverse {
		return g.Max - size
	}
	return size - g.Min
}

// Peak returns the count of the largest part of g, as the [binom.Shape] of that
// binomial coefficient.
func (g *Range) Peak() binom.Shape {
	size := g.Max
	if !g.Repetition {
		size = max(g.Min, min(g.N/2, g.Max))
	}
	return kernel.ShapeOf(g.N, size, g.Repetition)
}

// Bits returns bounds on the number of combinations in g:
// 2^lo <= count <= 2^hi.
func (g *Range) Bits() (lo, hi uint64) {
	lo, hi = g.Peak().Bits()
	return lo, hi + uint64(bits.Len(uint(g.Max-g.Min)))
}

// A Numbering pairs the combinations of a Range with their ranks.
// It is safe for concurrent use.
type Numbering struct {
	Range
	sums *sums

	// New prepares the first parts in advance: up to maxPrepared of them, and
	// only those whose first rank fits a uint64. Any other part is initialized
	// by each call that needs it.
	prepared   []kernel.Plain
	starts     []uint64 // starts[i] is the first rank of prepared[i]
	coversWord bool     // every valid rank that fits a uint64 lies in a prepared part
	count      uint64   // the total count, if it fits and every part is prepared; otherwise 0
}

// maxPrepared limits the number of prepared parts. Without repetition, it is
// enough for every part if N <= 64, as bit masks require, or if the total count
// fits a uint64. With repetition the first rank of a part has a closed form, so
// the unprepared parts can be found without adding up counts.
const maxPrepared = kernel.MaxMaskBits + 1

// New returns the numbering of g, which must not be empty. The lookup tables of
// its prepared parts and its saved sums of counts together take at most
// maxBytes. For an empty range, use a Numbering with only its Range set.
func New(g Range, maxBytes int) *Numbering {
	u := &Numbering{Range: g}
	u.starts = make([]uint64, 0, min(g.Max-g.Min, maxPrepared-1)+1)
	for start := uint64(0); !u.coversWord && len(u.starts) < maxPrepared; {
		count, fits := u.part(new(kernel.Plain), len(u.starts)).Lists.Count()
		u.starts = append(u.starts, start)
		end, carry := bits.Add64(start, count, 0)
		u.coversWord = !fits || carry != 0
		if !u.coversWord && len(u.starts) > g.Max-g.Min {
			u.coversWord, u.count = true, end
		}
		start = end
	}
	prepared := make([]kernel.Plain, len(u.starts))
	for i := range prepared {
		u.part(&prepared[i], i).Prepare(maxBytes / 2 / len(prepared))
	}
	u.prepared = prepared
	u.sums = newSums(g, maxBytes/2)
	return u
}

// WordCount returns the number of combinations, and reports whether that number
// fits a uint64. If it does not, count is meaningless.
func (u *Numbering) WordCount() (count uint64, fits bool) {
	if u.coversWord || !u.Peak().Fits() {
		return u.count, u.count != 0
	}
	// Here there are more than maxPrepared parts, and the count of each fits a
	// uint64. That happens only with repetition, so Count has a closed form.
	return u.Count().Uint64()
}

// Count returns the number of combinations, which must not be modified.
func (u *Numbering) Count() nat.Nat { return u.sums.count() }

// part returns the numbering of part i. If that part is not prepared, it
// initializes and returns spare, which must be zero.
func (u *Numbering) part(spare *kernel.Plain, i int) *kernel.Plain {
	if i < len(u.prepared) {
		return &u.prepared[i]
	}
	spare.Init(u.N, u.size(i), u.Convention, u.AsCounts)
	return spare
}

// indexOf returns the index of the part for the size of c, and reports whether
// that size is in the range. It does not check for counts that are negative or
// whose sum overflows; the part rejects those.
func (u *Numbering) indexOf(c []int) (i int, ok bool) {
	size := len(c)
	if u.AsCounts {
		size = 0
		for _, count := range c {
			size += count
		}
	}
	return u.index(size), u.Min <= size && size <= u.Max
}

// Rank returns the rank of c. It fails if c is not a combination, or if the
// rank exceeds a uint64.
func (u *Numbering) Rank(c []int) (r uint64, ok bool) {
	i, ok := u.indexOf(c)
	switch {
	case ok && i < len(u.prepared):
		r, ok = u.prepared[i].Rank(c)
		return u.starts[i] + r, ok && r <= math.MaxUint64-u.starts[i]
	case ok && !u.coversWord:
		return u.rankUnprepared(i, c)
	}
	return 0, false
}

// rankUnprepared returns the rank of c, whose part i is not prepared. It fails
// if c is not a combination, or if the rank exceeds a uint64. It is separate
// from Rank so that calls on prepared parts do not pay for its stack storage.
func (u *Numbering) rankUnprepared(i int, c []int) (r uint64, ok bool) {
	var buf nat.Buf
	r, ok = u.part(new(kernel.Plain), i).Rank(c)
	start, fits := u.sums.countBefore(buf[:], i).Uint64()
	return start + r, ok && fits && r <= math.MaxUint64-start
}

// RankBig returns the rank of c, in z unless z is nil. It returns nil if c is
// not a combination.
func (u *Numbering) RankBig(z *big.Int, c []int) *big.Int {
	i, ok := u.indexOf(c)
	if !ok {
		return nil
	}
	r := u.part(new(kernel.Plain), i).RankBig(z, c)
	if r == nil || i == 0 {
		return r
	}
	var buf nat.Buf
	return r.SetBits(nat.Nat(r.Bits()).Add(u.sums.countBefore(buf[:], i)))
}

// preparedAt returns the prepared part that holds the rank r, and the rank
// within that part.
func (u *Numbering) preparedAt(r uint64) (*kernel.Plain, uint64) {
	i := len(u.starts) - 1
	for u.starts[i] > r {
		i--
	}
	return &u.prepared[i], r - u.starts[i]
}

// Unrank returns the combination at rank r, which must be below the count. The
// result is in buf if buf has the capacity.
func (u *Numbering) Unrank(buf []int, r uint64) []int {
	if !u.coversWord && r > u.starts[len(u.starts)-1] {
		var storage nat.Buf
		return u.unrankAnySize(buf, nat.Nat(storage[:]).SetUint64(r))
	}
	part, r := u.preparedAt(r)
	c := kernel.Resize(buf, part.Width())
	part.Unrank(c, r)
	return c
}

// UnrankNat returns the combination at rank r. The rank may exceed a uint64,
// but must be below the count. UnrankNat overwrites r. The result is in buf if
// buf has the capacity.
func (u *Numbering) UnrankNat(buf []int, r nat.Nat) []int {
	if word, fits := r.Uint64(); fits {
		return u.Unrank(buf, word)
	}
	return u.unrankAnySize(buf, r)
}

// unrankAnySize returns the combination at rank r, in buf if buf has the
// capacity, and overwrites r. It finds the part from the running sums, so the
// part need not be prepared.
func (u *Numbering) unrankAnySize(buf []int, r nat.Nat) []int {
	i, r := u.sums.locate(r)
	part := u.part(new(kernel.Plain), i)
	c := kernel.Resize(buf, part.Width())
	part.UnrankNat(c, r, nil)
	return c
}

// Next advances c in place, and reports whether c had a successor. It requires
// AsCounts, so that all combinations have the same length.
func (u *Numbering) Next(c []int) bool {
	i, _ := u.indexOf(c)
	if u.part(new(kernel.Plain), i).Next(c) {
		return true
	}
	if i < u.Max-u.Min {
		u.firstOf(c, i+1)
	}
	return i < u.Max-u.Min
}

// A sizeCursor steps through the parts in turn. The embedded Cursor is that of
// the current part.
type sizeCursor struct {
	cursor.Cursor
	u *Numbering
	i int // the index of the current part
}

// Cursor returns a cursor over the combinations.
func (u *Numbering) Cursor() cursor.Cursor { return &sizeCursor{u: u} }

func (cur *sizeCursor) Start(c []int) (run int) {
	cur.i, _ = cur.u.indexOf(c)
	cur.Cursor = cur.u.part(new(kernel.Plain), cur.i).Cursor(cur.Cursor)
	return cur.Cursor.Start(c)
}

func (cur *sizeCursor) Carry(c []int) (next []int, run int) {
	c, run = cur.Cursor.Carry(c)
	if run != cursor.End || cur.i == cur.u.Max-cur.u.Min {
		return c, run
	}
	c = cur.u.firstOf(c, cur.i+1)
	return c, cur.Start(c)
}

// firstOf returns the first combination of part i, in buf if buf has the
// capacity.
func (u *Numbering) firstOf(buf []int, i int) []int {
	part := u.part(new(kernel.Plain), i)
	c := kernel.Resize(buf, part.Width())
	part.Unrank(c, 0)
	return c
}

// RankMask returns the rank of mask, which must be a combination with size bits
// set. Masks need n <= 64 and no repetition, so every part is prepared.
func (u *Numbering) RankMask(mask uint64, size int) uint64 {
	i := u.index(size)
	return u.starts[i] + u.prepared[i].Lists.RankMask(mask)
}

// UnrankMask returns the mask of the combination at rank r, which must be below
// the count.
func (u *Numbering) UnrankMask(r uint64) uint64 {
	part, r := u.preparedAt(r)
	return part.Lists.UnrankMask(r)
}
