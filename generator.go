package combinadic

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// A Generator is a walk that the caller advances, in the manner of
// [bufio.Scanner]. It can sit in a struct between calls, be rewound or reset,
// and say where it is:
//
//	for g.Next() {
//		use(g.Combination())
//	}
//
// A Generator serves one goroutine at a time, and must not be copied.
// Any number of them may share a [Space].
//
// The zero Generator is that of an empty space.
type Generator struct {
	_ noCopy

	// Most steps are moves, which change one element by one. A run is a series
	// of like moves, and a carry is the step that ends it; see package cursor.
	// While run is above 0, Next makes a move inline: it adds step to the
	// element that fast points to.
	run, step int
	fast      *int

	state   generatorState
	storage []int // holds the current or the pending combination
	current []int // storage while g is at a combination, and otherwise nil

	cursor cursor.Cursor
	move   *cursor.Move // the result of cursor.Moves

	// moves is the number of moves left in a run that Next cannot make inline.
	// There are two cases. While the state is pending, moves holds the length
	// of the first run, which has not begun. In a vector of counts it serves
	// every run, because a move there changes two entries.
	moves int

	// After a Reset without AsCounts, space is nil, as making a Space costs
	// more than a short walk. The generator keeps n, k and opts instead, and
	// builds a Space from them when it needs one.
	space        *Space
	n, k         int
	opts         Option
	hasArguments bool

	// Holding listCursor and short by value saves two allocations for a plain
	// space of lists with at most shortList elements.
	usesListCursor bool // cursor points to listCursor
	listCursor     kernel.Cursor
	short          [shortList]int
}

// A generatorState says where a Generator stands. These events change it:
//
//	from       event                                       to
//	any        a seek or a reset, to a combination         pending
//	any        a seek to the end, or an empty space        finished
//	pending    Next                                        stepping
//	stepping   Next begins a run of listCursor             inList
//	stepping   Next finds no successor                     finished
//	inList     Next finds no successor                     finished
type generatorState uint8

const (
	// finished is past the last combination. The zero Generator is here.
	finished generatorState = iota

	// pending is before a combination, which storage already holds. The next
	// call of Next stops at that combination.
	pending

	// stepping is at a combination, with a cursor of any kind.
	stepping

	// inList is at a combination of a plain list, with step and fast set. Those
	// are the same in every run of listCursor, so a carry need neither set them
	// nor go through an interface. That saves a fifth of the time of a step.
	inList
)

// shortList is the length of the longest combination that fits within a
// Generator itself. A longer one is allocated.
const shortList = 8

// noCopy makes go vet report a copy of the struct that holds it.
type noCopy struct{}

func (*noCopy) Lock()   {}
func (*noCopy) Unlock() {}

// NewGenerator returns a generator of the combinations of k out of n elements.
// It is [New] and then [Space.Generator], but for a list of elements it builds
// no table, and up to k = 8 it allocates once. For many short walks, keep one
// generator and call [Generator.Reset].
func NewGenerator(n, k int, opts ...Option) (*Generator, error) {
	g := new(Generator)
	if err := g.Reset(n, k, opts...); err != nil {
		return nil, err
	}
	return g, nil
}

// Reset makes g what [NewGenerator] would return for the same arguments, or
// returns the same error and leaves g as it was. It works on any generator:
// the zero one, one that is part-way, or one from a [Space], which g then no
// longer refers to.
//
// For a list of elements, Reset reuses the storage of g, and allocates only to
// grow that past 8 elements. A slice from an earlier [Generator.Combination] is
// no longer valid.
func (g *Generator) Reset(n, k int, opts ...Option) error {
	o := joinOptions(opts)
	if !o.listsElements() || k < 0 || k > min(n, alwaysAdmitted) {
		return g.checkAndReset(n, k, o)
	}
	g.openList(n, k, o)
	return nil
}

// checkAndReset resets g to k out of n, or returns an error and leaves g
// as it was. It is the slow path of Reset, for counts, empty spaces, long
// combinations and bad arguments, all of which need a Space.
func (g *Generator) checkAndReset(n, k int, o Option) error {
	if o.has(AsCounts) {
		s, err := New(n, k, o)
		if err == nil {
			g.open(s)
		}
		return err
	}
	var s Space
	if err := s.initPlain(n, k, o); err != nil {
		return err
	}
	if s.class == empty {
		g.keepArguments(n, k, o)
		g.openEmpty()
		return nil
	}
	g.openList(n, k, o)
	return nil
}

// Generator returns a generator of the combinations that [Space.Walk] gives, in
// the same order. It starts before the first, and has a buf of its own.
func (s *Space) Generator() *Generator {
	g := new(Generator)
	g.open(s)
	return g
}

// open puts g before the first combination of s. g keeps s for its seeks
// and ranks.
func (g *Generator) open(s *Space) {
	g.space = s
	if s.class == empty {
		g.openEmpty()
		return
	}
	g.resize(s.width)
	g.usesListCursor = s.isPlainList()
	if g.usesListCursor {
		g.listCursor.Init(s.plainLists())
		g.cursor = &g.listCursor
	} else {
		g.cursor = s.cursor()
	}
	g.start(s, nil, nil)
	g.move = g.cursor.Moves()
}

// openList puts g before the first list of k out of n elements, without making
// a Space. There must be at least one such list.
func (g *Generator) openList(n, k int, o Option) {
	g.keepArguments(n, k, o)
	g.resize(k)
	g.cursor, g.move = &g.listCursor, &g.listCursor.Move
	g.usesListCursor = true
	g.listCursor.InitFirst(g.storage, n, o.convention())
	g.moves = g.listCursor.Start(g.storage)
	g.park(pending)
}

// keepArguments drops the space of g, and records n, k and o, from which
// spaceOrBuild can make one.
func (g *Generator) keepArguments(n, k int, o Option) {
	g.space, g.hasArguments = nil, true
	g.n, g.k, g.opts = n, k, o
}

// openEmpty makes g a finished generator of an empty space. It drops the
// cursor, which could keep an earlier space alive.
func (g *Generator) openEmpty() {
	g.cursor, g.move = nil, nil
	g.park(finished)
}

// resize sets the length of g.storage to width. It allocates only if the
// storage is too small.
func (g *Generator) resize(width int) {
	if g.storage == nil {
		g.storage = g.short[:]
	}
	g.storage = kernel.Resize(g.storage, width)
}

// start puts g before the combination of s at rank r, which counts from
// 0. It overwrites r. The count is that of s, or nil if the caller has not
// computed it.
func (g *Generator) start(s *Space, r, count nat.Nat) {
	g.storage = s.startAt(g.cursor, g.storage, r, count)
	g.moves = g.cursor.Start(g.storage)
	g.park(pending)
}

// park puts g in a state that has no current combination: pending or finished.
func (g *Generator) park(state generatorState) { g.state, g.current, g.run = state, nil, 0 }

// Next moves to the next combination, and reports whether there is one. Once
// it is false, it stays so until a seek or a reset. It checks nothing, costs
// about what a step of [Space.Walk] with a buf does, and allocates only where
// that step would.
func (g *Generator) Next() bool {
	if g.run == 0 {
		return g.advance()
	}
	g.run--
	*g.fast += g.step
	return true
}

// advance takes any step that Next cannot take by itself, and reports whether
// there was one. It is split out so that Next is small enough to inline.
func (g *Generator) advance() bool {
	if g.state == inList {
		_, g.run = g.listCursor.Carry(g.current)
		if g.run == cursor.End {
			g.park(finished)
			return false
		}
		return true
	}
	var run int
	switch {
	case g.state == finished:
		return false
	case g.state == pending:
		g.state, g.current = stepping, g.storage
		run, g.moves = g.moves, 0
	case g.moves > 0:
		g.move.Apply(g.current, g.moves)
		g.moves--
		return true
	default:
		var next []int
		next, run = g.cursor.Carry(g.current)
		// next is in the same storage, and changing only the length is quicker
		// than storing a pointer.
		g.current = g.current[:len(next)]
	}
	switch {
	case run == 0:
	case run == cursor.End:
		g.park(finished)
		return false
	case g.move.ToDonor == 0:
		g.run, g.step, g.fast = run, g.move.Step, &g.current[g.move.Fast]
		if g.usesListCursor {
			g.state = inList
		}
	default:
		g.moves = run
	}
	return true
}

// Combination returns the current combination, in the storage of g. The
// caller must not write to it, and it is valid until the next call of
// [Generator.Next], a seek or a reset; to keep it, use [slices.Clone].
//
// It is nil before the first Next, after a seek or a reset, and after Next was
// false. The empty combination is not nil.
//
// To save the position of g, use [Generator.NextRank]. Do not rank the result
// of Combination for that: in a space that holds the empty combination, nil
// has a rank too.
func (g *Generator) Combination() []int { return slices.Clip(g.current) }

// Seek makes the following [Generator.Next] stop at rank r. It takes the ranks
// that [Space.Range] takes as lo: every rank of the space, and one past the
// last. Any other r gives [ErrRange]. After an error g is as it was.
//
// Seek costs an unrank and the set-up of a walk. In a generator from
// [Space.Generator] it allocates only where [Space.Unrank] with a buf would, so
// a kept generator can run again and again without allocating.
func (g *Generator) Seek(r uint64) error {
	s := g.spaceOrBuild(new(Space))
	switch {
	case s.hasRank(r):
		// The rank gets a whole Buf, because a shuffle may turn it into a
		// longer rank in place.
		var buf nat.Buf
		g.start(s, nat.Nat(buf[:]).SetUint64(r-s.first), nil)
	case s.checkBounds(r, r) == nil:
		g.park(finished)
	default:
		return seekError(s.rankError(bigUint(r)))
	}
	return nil
}

// SeekBig is like [Generator.Seek] for a rank of any size, such as a bound
// from [Space.Shard]. The generator then runs on past the end of that shard,
// so count its steps. For a rank past 64 bits it may allocate more than
// [Space.UnrankBig] would.
func (g *Generator) SeekBig(r *big.Int) error {
	if r == nil {
		return errNilRank
	}
	if r = canonical(r); r.IsUint64() {
		return g.Seek(r.Uint64())
	}
	s := g.spaceOrBuild(new(Space))
	var bufs [2]nat.Buf
	switch fromZero, count, err := s.checkRank(&bufs, r); {
	case err == nil:
		g.start(s, fromZero, count)
	case r.Sign() > 0 && s.canEndRange(r):
		g.park(finished)
	default:
		return seekError(err)
	}
	return nil
}

func seekError(rankErr error) error {
	return fmt.Errorf("%w; a seek may go at most one past the last rank", rankErr)
}

// NextRank returns the rank at which the following [Generator.Next] would stop.
// It is the inverse of [Generator.Seek]: save it, and a new generator of the
// same space can seek it and carry on. At the last combination, and once Next
// has been false, it is one past the last rank. It returns [ErrOverflow] only
// if this very number exceeds a uint64.
//
// NextRank does not change g. It costs a call of [Space.Rank], and where the
// count fits a uint64 it allocates only where [Space.Rank] would.
func (g *Generator) NextRank() (uint64, error) {
	s := g.spaceOrBuild(new(Space))
	var r, ahead uint64
	var fits bool
	switch g.state {
	case pending:
		r, fits = s.rank(g.storage)
	case stepping, inList:
		r, fits = s.rank(g.current)
		ahead = 1
	case finished:
		r, fits = s.count()
	}
	r, carry := bits.Add64(r, s.first, ahead)
	if !fits || carry != 0 {
		return 0, overflowError("the next rank in "+s.String(), "NextRankBig")
	}
	return r, nil
}

// NextRankBig is like [Generator.NextRank] but never overflows. It is the
// inverse of [Generator.SeekBig]. Once Next has been false, it costs a call of
// [Space.CountBig] rather than of [Space.RankBig].
func (g *Generator) NextRankBig() *big.Int {
	s := g.spaceOrBuild(new(Space))
	var r *big.Int
	ahead := uint(s.first)
	switch g.state {
	case pending:
		r = s.rankBig(nil, g.storage)
	case stepping, inList:
		r = s.rankBig(nil, g.current)
		ahead++
	case finished:
		r = s.CountBig()
	}
	return r.SetBits(nat.Nat(r.Bits()).AddWord(ahead))
}

// spaceOrBuild returns the space of g. If g keeps none, it builds one in spare,
// which must be a zero Space, and returns spare.
func (g *Generator) spaceOrBuild(spare *Space) *Space {
	switch {
	case g.space != nil:
		return g.space
	case g.hasArguments:
		_ = spare.initPlain(g.n, g.k, g.opts) // Reset has found no error in them
	default: // g is the zero Generator
		spare.class = empty
	}
	return spare
}
