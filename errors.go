package combinadic

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// This file has the errors, and the checks that say what is wrong with an
// argument, a combination or a rank.

// Every error from this package matches one of these under [errors.Is].
// When several apply, the first listed is returned, except that a space past a limit
// is refused before its combination or rank is looked at, or the items given to [NewPool].
var (
	// ErrArgument reports a negative size, bad options, a bad shard index,
	// a nil rank or part, or a call that the space does not support.
	ErrArgument = errors.New("combinadic: invalid argument")

	// ErrCombination reports a combination of the wrong length, with an
	// element outside the space or pool, with a repeat that is not allowed,
	// or with counts that are negative or have the wrong total.
	ErrCombination = errors.New("combinadic: invalid combination")

	// ErrRange reports a rank or range of ranks outside the space,
	// or a draw of more combinations than the space holds.
	ErrRange = errors.New("combinadic: out of range")

	// ErrOverflow reports an answer that needs more than 64 bits.
	// The Big form of the same call can give it.
	ErrOverflow = errors.New("combinadic: uint64 overflow")

	// ErrLimit reports a request past the limit on work or on memory.
	ErrLimit = errors.New("combinadic: limit exceeded")
)

var errNilRank = fmt.Errorf("%w: the rank is nil, want a *big.Int", ErrArgument)

// checkArguments checks what every constructor takes.
func checkArguments(n, k int, o Option) error {
	switch {
	case n < 0:
		return negativeError("n", n)
	case k < 0:
		return negativeError("k", k)
	case o.valid():
		return nil
	case o&^declaredOptions != 0:
		return fmt.Errorf("%w: option %v is not declared, want any of %v", ErrArgument, o&^declaredOptions, declaredOptions)
	}
	return fmt.Errorf("%w: options %v name two orders, want Lex or Colex", ErrArgument, o)
}

func negativeError(name string, v int) error {
	return fmt.Errorf("%w: %s is %d, want 0 or more", ErrArgument, name, v)
}

func overflowError(what, call string) error {
	return fmt.Errorf("%w: %s needs more than 64 bits; use %s", ErrOverflow, what, call)
}

// oneBasedHint advises adding flag, if a value is one too large for counting from 0.
// The opposite advice is never given: whoever chose to count from 1 may have stored ranks.
func oneBasedHint(oneTooLarge bool, flag Option) string {
	if !oneTooLarge {
		return ""
	}
	return fmt.Sprintf("; to count from 1, add %v", flag)
}

// oneBasedRanksHint is oneBasedHint for a rank of s. A product takes no options of its own.
func (s *Space) oneBasedRanksHint(oneTooLarge bool) string {
	hint := oneBasedHint(oneTooLarge, OneBasedRanks)
	if oneTooLarge && s.hasParts {
		hint += " to every part"
	}
	return hint
}

// emptyNote returns the end of a message that says that s is empty, if s is.
func (s *Space) emptyNote() string {
	if s.class != empty {
		return ""
	}
	return "; the space is empty"
}

// maxShownBits bounds the numbers that a message prints in full.
const maxShownBits = 256

// show formats x for a message, at a cost that does not depend on x.
func show(x *big.Int) string {
	switch {
	case x.BitLen() <= maxShownBits:
		return x.String()
	case x.Sign() < 0:
		return fmt.Sprintf("(a negative number of %d bits)", x.BitLen())
	}
	return fmt.Sprintf("(a number of %d bits)", x.BitLen())
}

// Checking a combination

// An ordering is what a call demands of the order of its input.
type ordering bool

const anyOrder, ascending ordering = false, true

// A fault is an ErrCombination in pieces, which the pool or the products around
// a space can amend without the message growing.
type fault struct {
	subject string // "element 7", if one element is to blame
	element int    // that element
	text    string
	hint    string

	leaf  *Space // in a product, the innermost part that has the fault
	start int    // the index at which the leaf starts
	part  int    // the number of the outermost part around the leaf
}

func newFault(format string, args ...any) *fault { return &fault{text: fmt.Sprintf(format, args...)} }

// blaming makes the element e the subject of the text of f.
func (f *fault) blaming(e int) *fault {
	f.subject, f.element = "element "+strconv.Itoa(e), e
	f.text = " " + f.text
	return f
}

func (f *fault) Unwrap() error { return ErrCombination }

func (f *fault) Error() string {
	text := fmt.Sprintf("%v: %s%s%s", ErrCombination, f.subject, f.text, f.hint)
	if f.leaf != nil {
		text += fmt.Sprintf(" (in part %d, counting from 0, where %v starts at index %d)", f.part, f.leaf, f.start)
	}
	return text
}

// check returns an error unless c is a combination of s in the wanted order.
func (s *Space) check(c []int, want ordering) error {
	if f := s.findFault(c, want); f != nil {
		return s.adjustHint(f)
	}
	return nil
}

// adjustHint drops a hint that a caller of s could not act on, and says so if s is empty. It returns f.
func (s *Space) adjustHint(f *fault) *fault {
	if s.class == empty || s.indexesPool {
		f.hint = s.emptyNote()
	}
	return f
}

func lengthFault(got, want int) *fault { return newFault("its length is %d, want %d", got, want) }

// sizeFault reports a number of elements that no combination of s has.
func (s *Space) sizeFault(size int) *fault {
	switch {
	case s.minK <= size && size <= s.k:
		return nil
	case s.minK > s.k:
		return newFault("its size is %d, and no size from %d up can be chosen out of %d", size, s.minK, s.n)
	case s.minK < s.k:
		return newFault("its size is %d, want %d to %d", size, s.minK, s.k)
	case s.opts.has(AsCounts):
		return newFault("the counts add up to %d, want %d", size, s.k)
	}
	return lengthFault(size, s.k)
}

// multisetFault is findFault for a space whose combinations are any multisets
// of the right size within the limits of the elements.
func (s *Space) multisetFault(c []int, want ordering) *fault {
	if s.opts.has(AsCounts) {
		return s.countsFault(c)
	}
	if f := s.sizeFault(len(c)); f != nil {
		return f
	}
	sorted := c
	if !slices.IsSorted(c) {
		var buf kernel.Buf
		sorted = append(buf[:0], c...)
		slices.Sort(sorted)
	}
	if f := s.outsideFault(sorted); f != nil {
		return f
	}
	if f := s.repeatFault(sorted); f != nil {
		return f
	}
	return orderFault(c, want)
}

// outsideFault reports an element of the sorted c that s does not have.
func (s *Space) outsideFault(c []int) *fault {
	lowest := s.opts.lowestElement()
	highest := lowest + s.n - 1
	if len(c) == 0 || c[0] >= lowest && c[len(c)-1] <= highest {
		return nil
	}
	e := c[0]
	if e >= lowest {
		e = c[len(c)-1]
	}
	if s.n == 0 {
		return newFault("element %d is not allowed, as n is 0", e)
	}
	f := newFault("element %d is outside %d..%d", e, lowest, highest)
	f.hint = oneBasedHint(lowest == 0 && e == s.n && c[0] > 0, OneBasedElements)
	return f
}

// repeatFault reports an element that the sorted c has more often than s allows.
func (s *Space) repeatFault(c []int) *fault {
	for len(c) > 0 {
		times := 1
		for times < len(c) && c[times] == c[0] {
			times++
		}
		switch limit := s.limit(c[0]); {
		case times <= limit:
			c = c[times:]
		case s.hasLimits:
			return newFault("has a count of %d, above its limit of %d", times, limit).blaming(c[0])
		default:
			return newFault("appears more than once, which needs Repetition").blaming(c[0])
		}
	}
	return nil
}

// orderFault reports an element of c that is out of order, if order is wanted.
func orderFault(c []int, want ordering) *fault {
	for i := 1; want == ascending && i < len(c); i++ {
		if c[i] < c[i-1] {
			return newFault("element %d follows %d, but Next needs ascending order", c[i], c[i-1])
		}
	}
	return nil
}

// countsFault is multisetFault with AsCounts.
func (s *Space) countsFault(c []int) *fault {
	if s.hasCounts(c) {
		return nil
	}
	if len(c) != s.n {
		return newFault("its length is %d, want %d counts", len(c), s.n)
	}
	total, end := kernel.AddCounts(c, s.k, s.k)
	for i, count := range c[:min(end+1, len(c))] {
		if limit := s.limit(i); count > limit && limit < s.k {
			return newFault("count %d, at index %d, is above its limit of %d", count, i, limit)
		}
	}
	switch {
	case end == len(c):
		return s.sizeFault(total)
	case c[end] < 0:
		return newFault("count %d, at index %d, is negative", c[end], end)
	}
	return newFault("count %d, at index %d, takes the total to %d, above %d", c[end], end, uint64(total)+uint64(c[end]), s.k)
}

// Checking a rank, or a range of ranks

// hasRank reports whether r is one of the ranks of s.
func (s *Space) hasRank(r uint64) bool {
	if s.class == wordSized {
		return r-s.first <= s.last // r < first wraps to MaxUint64, which is above any last
	}
	return s.class == bigSized && r >= s.first
}

// checkRank returns r counted from 0, or an error if s has no such rank.
// The length of r usually settles that. If it does not, checkRank computes
// the count, and returns that too. The results may be stored in bufs.
func (s *Space) checkRank(bufs *[2]nat.Buf, r *big.Int) (fromZero, count nat.Nat, err error) {
	switch {
	case r == nil:
		return nil, nil, errNilRank
	case s.class == empty || s.isBelowFirst(r) || s.isFarTooLong(r):
		return nil, nil, s.rankError(canonical(r))
	}
	fromZero = nat.Nat(bufs[0][:]).Set(r.Bits()).SubWord(uint(s.first))
	if leastBits, _ := s.countBits(); uint64(fromZero.BitLen()) <= leastBits {
		return fromZero, nil, nil
	}
	count = s.countNat(bufs[1][:])
	if !fromZero.Less(count) {
		return nil, nil, s.outsideError(r, count.Int())
	}
	return fromZero, count, nil
}

// isBelowFirst reports whether r is below the first rank of s.
func (s *Space) isBelowFirst(r *big.Int) bool { return r.Sign() < 0 || r.Sign() == 0 && s.first == 1 }

// isFarTooLong reports whether the length of r alone rules it out as a rank of s,
// so that neither a copy of r nor the count is needed to refuse it.
// A number short enough to be shown in a message is never far too long.
func (s *Space) isFarTooLong(r *big.Int) bool {
	if r.BitLen() <= maxShownBits {
		return false
	}
	_, mostBits := s.countBits()
	return uint64(r.BitLen()) > mostBits+1
}

// rankError describes a rank that s does not have. It avoids computing a big count if it can.
func (s *Space) rankError(r *big.Int) error {
	switch {
	case s.class == empty:
		return fmt.Errorf("%w: there is no rank %s, as the space is empty", ErrRange, show(r))
	case s.class == bigSized && s.isBelowFirst(r):
		return fmt.Errorf("%w: rank %s is below the first rank, %d", ErrRange, show(r), s.first)
	case s.class == bigSized && s.isFarTooLong(r):
		_, mostBits := s.countBits()
		return fmt.Errorf("%w: rank %s is too large, as no rank of %s has more than %d bits", ErrRange, show(r), s.String(), mostBits)
	}
	return s.outsideError(r, s.CountBig())
}

// outsideError is rankError for a caller that has the count.
func (s *Space) outsideError(r, count *big.Int) error {
	hint := s.oneBasedRanksHint(s.first == 0 && r.Cmp(count) == 0)
	last := new(big.Int).Add(count, big.NewInt(int64(s.first)-1))
	return fmt.Errorf("%w: rank %s is outside %d..%s%s", ErrRange, show(r), s.first, show(last), hint)
}

// canonical returns r, or a plain zero if r is a zero with its sign set. GobDecode
// can make such a zero, and the methods of big.Int disagree on whether it is negative.
func canonical(r *big.Int) *big.Int {
	if len(r.Bits()) == 0 {
		return new(big.Int)
	}
	return r
}

func bigUint(v uint64) *big.Int {
	var buf [2]big.Word
	return nat.Nat(buf[:]).SetUint64(v).Int()
}

// checkBounds returns an error unless s has all the ranks lo <= r < hi.
func (s *Space) checkBounds(lo, hi uint64) error {
	if lo > hi || lo < s.first || hi > s.first && !s.hasRank(hi-1) {
		return s.boundsError(bigUint(lo), bigUint(hi))
	}
	return nil
}

// canEndRange reports whether hi, which is not below the first rank of s, is at
// most one past the last rank.
func (s *Space) canEndRange(hi *big.Int) bool {
	if s.isFarTooLong(hi) {
		return false
	}
	last := new(big.Int).Sub(hi, big.NewInt(1))
	if s.isBelowFirst(last) { // the range is empty
		return true
	}
	_, _, err := s.checkRank(new([2]nat.Buf), last)
	return err == nil
}

// boundsError describes a range of ranks that is not within s.
func (s *Space) boundsError(lo, hi *big.Int) error {
	what := fmt.Sprintf("the ranks from %s up to %s", show(lo), show(hi))
	switch {
	case lo.Cmp(hi) > 0:
		return fmt.Errorf("%w: %s run backwards, want lo <= hi", ErrRange, what)
	case s.isBelowFirst(lo):
		return fmt.Errorf("%w: %s start below the first rank, %d%s", ErrRange, what, s.first, s.emptyNote())
	case s.class == bigSized && s.isFarTooLong(hi):
		return s.rankError(hi)
	}
	end := s.CountBig()
	end.Add(end, bigUint(s.first))
	oneTooLarge := s.first == 0 && lo.Sign() > 0 && hi.Cmp(new(big.Int).Add(end, big.NewInt(1))) == 0
	hint := cmp.Or(s.emptyNote(), s.oneBasedRanksHint(oneTooLarge))
	return fmt.Errorf("%w: %s pass the end, want hi <= %s%s", ErrRange, what, show(end), hint)
}
