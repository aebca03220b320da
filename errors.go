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

// Every error from this package matches one of these under [errors.Is]. When
// several apply, the first listed is returned, except that a space past a limit
// is refused before the call looks at its combination, its rank or, in
// [NewPool], its items.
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

// checkArguments returns an error if n or k is negative, or if the options
// are not valid.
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

// overflowError says that the value described by what exceeds a uint64, and
// names the call that can return it.
func overflowError(what, call string) error {
	return fmt.Errorf("%w: %s needs more than 64 bits; use %s", ErrOverflow, what, call)
}

// oneBasedHint returns advice to add flag if oneTooLarge is set, and otherwise
// "". A value that is just one too large suggests a caller who counts from 1.
//
// No message advises removing the flag, because a caller who chose to count
// from 1 may have stored ranks that depend on it.
func oneBasedHint(oneTooLarge bool, flag Option) string {
	if !oneTooLarge {
		return ""
	}
	return fmt.Sprintf("; to count from 1, add %v", flag)
}

// oneBasedRanksHint returns advice to add OneBasedRanks if oneTooLarge is
// set, and otherwise "". A product takes no options, so there the advice is
// for its parts.
func (s *Space) oneBasedRanksHint(oneTooLarge bool) string {
	hint := oneBasedHint(oneTooLarge, OneBasedRanks)
	if oneTooLarge && s.hasParts {
		hint += " to every part"
	}
	return hint
}

// emptyNote returns a clause to end a message with if s is empty, and
// otherwise "".
func (s *Space) emptyNote() string {
	if s.class != empty {
		return ""
	}
	return "; the space is empty"
}

// maxShownBits bounds the numbers that a message prints in full.
const maxShownBits = 256

// show formats x for a message. A long x is shown only by its length, since
// printing it in decimal would be slow.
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

// An ordering says whether a call needs the elements of its input to ascend.
type ordering bool

const anyOrder, ascending ordering = false, true

// A fault is an ErrCombination whose message is kept in pieces. A pool can
// then name an item in place of an element, and nested products can each update
// the position of the fault, so that the message does not grow with the
// nesting.
type fault struct {
	subject string // "element 7", if one element is to blame
	element int    // that element
	text    string // what is wrong
	hint    string // advice, which ends the message

	leaf  *Space // in a product, the innermost part that has the fault
	start int    // the index in the whole combination at which leaf starts
	part  int    // which part of the outermost product holds leaf
}

func newFault(format string, args ...any) *fault { return &fault{text: fmt.Sprintf(format, args...)} }

// blaming makes "element e" the subject of the message of f, and returns f.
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

// adjustHint removes the hint from f if the caller could not act on it, as in a
// pool. If s is empty, the hint says that instead. adjustHint returns f.
func (s *Space) adjustHint(f *fault) *fault {
	if s.class == empty || s.indexesPool {
		f.hint = s.emptyNote()
	}
	return f
}

func lengthFault(got, want int) *fault { return newFault("its length is %d, want %d", got, want) }

// sizeFault returns a fault if no combination of s has size elements, and
// otherwise nil.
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

// multisetFault says why c is not a combination of s in the wanted order, or
// returns nil if it is one. It serves plain spaces, bounded spaces and size
// ranges. In all of those, a combination is any multiset of an allowed size
// that keeps to the limit of each element.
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

// outsideFault returns a fault if the sorted c has an element outside the range
// of s, and otherwise nil.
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

// repeatFault returns a fault if the sorted c has an element more often than s
// allows, and otherwise nil.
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

// orderFault returns a fault if c should ascend but does not, and
// otherwise nil.
func orderFault(c []int, want ordering) *fault {
	for i := 1; want == ascending && i < len(c); i++ {
		if c[i] < c[i-1] {
			return newFault("element %d follows %d, but Next needs ascending order", c[i], c[i-1])
		}
	}
	return nil
}

// countsFault says why the counts c are not a combination of s, which has
// AsCounts. It returns nil if they are one.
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
		// If r < first, the difference wraps to MaxUint64, which is
		// above any last.
		return r-s.first <= s.last
	}
	return s.class == bigSized && r >= s.first
}

// checkRank returns r counted from 0, or an error if s has no rank r.
//
// The bit length of r usually shows that r is in range. Where it does not,
// checkRank computes the count of s, and returns it so that the caller need not
// compute it again. Otherwise count is nil. Both results may be stored in bufs.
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

// isFarTooLong reports whether r has too many bits to be a rank of s. Such an
// r can be refused without copying it or computing the count. The answer is
// always false for a number short enough to be shown in full, whose message
// gives the exact range.
func (s *Space) isFarTooLong(r *big.Int) bool {
	if r.BitLen() <= maxShownBits {
		return false
	}
	_, mostBits := s.countBits()
	return uint64(r.BitLen()) > mostBits+1
}

// rankError returns the ErrRange for a rank r that s does not have. It avoids
// computing a count past 64 bits where it can.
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

// outsideError returns an ErrRange that gives r and the first and last ranks of
// s, which has the given count.
func (s *Space) outsideError(r, count *big.Int) error {
	hint := s.oneBasedRanksHint(s.first == 0 && r.Cmp(count) == 0)
	last := new(big.Int).Add(count, big.NewInt(int64(s.first)-1))
	return fmt.Errorf("%w: rank %s is outside %d..%s%s", ErrRange, show(r), s.first, show(last), hint)
}

// canonical returns r, or a plain zero if r is a zero with its sign set.
// GobDecode can make such a zero, and the methods of big.Int disagree on
// whether it is negative.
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

// canEndRange reports whether hi is at most one past the last rank of s. The
// caller must have checked that hi is not below the first rank.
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

// boundsError returns the ErrRange for the ranks lo <= r < hi, which are not a
// range within s.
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
