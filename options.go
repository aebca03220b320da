package combinadic

import (
	"fmt"
	"strings"

	"example.com/combinadic/internal/kernel"
)

// An Option selects a convention. Options are bit flags: list them, or join
// them with |, in any order. With none, the order is lexicographic, elements
// and ranks count from 0, and no element repeats.
//
// The number of an option never changes, so it may be stored. In JSON,
// Colex|Reverse is 6.
type Option uint32

const (
	// Lex compares the smallest elements first. It is the default.
	Lex Option = 1 << iota

	// Colex compares the largest elements first: the combinatorial number
	// system. Without Reverse its ranks do not depend on n, so a caller with
	// no natural n can pass math.MaxInt. It cannot be combined with Lex.
	Colex

	// Reverse counts from the other end of the chosen order.
	Reverse

	// Repetition lets an element be chosen more than once. A combination still
	// lists its elements; to give a count for each instead, add AsCounts.
	Repetition

	// OneBasedElements makes the elements 1..n instead of 0..n-1.
	OneBasedElements

	// OneBasedRanks makes the ranks 1..count instead of 0..count-1.
	OneBasedRanks

	// Unlimited lifts the limit on work, but not the limit on memory.
	// See Limits in the package documentation.
	Unlimited

	// AsCounts writes a combination as a count for each of the n elements,
	// instead of as a list: out of four elements, 0 2 2 becomes 1 0 2 0. Its
	// rank stays the same. Without Repetition, every count is 0 or 1.
	//
	// Use it where k is too large to list: the cost of a call then grows with
	// n and log k, rather than with k. In a bounded space, this is true only
	// for some limits on the counts; see [NewBounded].
	//
	// The order is still that of the lists, so Lex gives the counts in
	// descending dictionary order: 2 0, 1 1, 0 2. For the ascending order of
	// published tables, add Reverse.
	//
	// The index of a count names its element, so counts are never sorted, and
	// OneBasedElements has no effect. Masks are the same as without AsCounts.
	AsCounts

	// OneBased counts both elements and ranks from 1, as lotteries do.
	OneBased = OneBasedElements | OneBasedRanks
)

// optionNames is indexed by bit position.
var optionNames = [...]string{"Lex", "Colex", "Reverse", "Repetition", "OneBasedElements", "OneBasedRanks", "Unlimited", "AsCounts"}

const declaredOptions Option = 1<<len(optionNames) - 1

// This stops the build unless optionNames has exactly one name for each option.
const _ = uint(declaredOptions-(2*AsCounts-1)) + uint(2*AsCounts-1-declaredOptions)

// String returns the names of the flags in o joined by "|", such as
// "Colex|Reverse". Undeclared bits are shown in hexadecimal.
// The zero Option means Lex, and is shown so.
func (o Option) String() string {
	if o == 0 {
		o = Lex
	}
	var names []string
	for i, name := range optionNames {
		if o.has(1 << i) {
			names = append(names, name)
		}
	}
	if rest := o &^ declaredOptions; rest != 0 {
		names = append(names, fmt.Sprintf("%#x", uint32(rest)))
	}
	return strings.Join(names, "|")
}

func (o Option) has(flags Option) bool { return o&flags == flags }

// listsElements reports whether o is valid, and writes a combination as a list
// of elements rather than as counts.
func (o Option) listsElements() bool { return o.valid() && !o.has(AsCounts) }

func (o Option) lowestElement() int { return o.oneIf(OneBasedElements) }
func (o Option) firstRank() uint64  { return uint64(o.oneIf(OneBasedRanks)) }

// oneIf returns 1 if o has the flag, and otherwise 0.
func (o Option) oneIf(flag Option) int {
	if o.has(flag) {
		return 1
	}
	return 0
}

// convention returns the options in the form that the internal packages take.
func (o Option) convention() kernel.Convention {
	return kernel.Convention{
		Lowest: o.lowestElement(), Colex: o.has(Colex), Reverse: o.has(Reverse), Repetition: o.has(Repetition),
	}
}

func (o Option) valid() bool { return o&^declaredOptions == 0 && !o.has(Lex|Colex) }

func joinOptions(opts []Option) (o Option) {
	for _, opt := range opts {
		o |= opt
	}
	return o
}
