package combinadic

import (
	"fmt"
	"math/big"
	"slices"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// A Generator is a walk that the caller advances, in the manner of [bufio.Scanner].
// It can sit in a struct between calls, and be rewound:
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

	// Next makes this many moves by itself, each of which adds step to the element at fast.
	run, step int
	fast      *int

	current []int // or nil, if there is none
	storage []int // of current; after a seek, the combination that comes next
	moves   int   // left in the run, if Next cannot make them by itself
	cursor  cursor.Cursor
	move    *cursor.Move

	// A generator of lists from NewGenerator keeps no space, only the arguments for one.
	space        *Space
	n, k         int
	opts         Option
	hasArguments bool

	sought bool // Next has yet to stop at storage
	inList bool // current is stepped by listCursor, whose move is in step and fast

	// These spare a short plain list an allocation each.
	listCursor kernel.Cursor
	short      [shortList]int
}

// shortList is the length of the longest combination that a Generator holds within itself.
const shortList = 8

// noCopy makes go vet report a copy of the struct that holds it.
type noCopy struct{}

func (*noCopy) Lock()   {}
func (*noCopy) Unlock() {}

// NewGenerator returns a generator of the combinations of k out of n elements. It is [New] and then
// [Space.Generator], but for a list of elements it builds no table, and up to k = 8 it allocates once.
func NewGenerator(n, k int, opts ...Option) (*Generator, error) {
	o := joinOptions(opts)
	if o.listsElements() && 0 <= k && k <= min(n, shortList) {
		// No limit applies to so short a list, and doing without a Space saves a third of a short run.
		g := &Generator{n: n, k: k, opts: o, hasArguments: true, sought: true}
		g.storage, g.cursor, g.move = g.short[:k], &g.listCursor, &g.listCursor.Move
		g.listCursor.InitFirst(g.storage, n, o.convention())
		g.moves = g.listCursor.Start(g.storage)
		return g, nil
	}
	if o.has(AsCounts) {
		s, err := New(n, k, o)
		if err != nil {
			return nil, err
		}
		return s.Generator(), nil
	}
	var s Space
	if err := s.initPlain(n, k, o); err != nil {
		return nil, err
	}
	g := &Generator{n: n, k: k, opts: o, hasArguments: true}
	g.open(&s)
	return g, nil
}

// Generator returns a generator of the combinations that [Space.Walk] gives, in
// the same order. It starts before the first, and has a buf of its own.
func (s *Space) Generator() *Generator {
	g := &Generator{space: s}
	g.open(s)
	return g
}

// open gives g its storage and its cursor, and puts it before the first combination of s.
func (g *Generator) open(s *Space) {
	if s.class == empty {
		return
	}
	g.storage = kernel.Resize(g.short[:], s.width)
	g.cursor = s.cursorIn(&g.listCursor)
	g.start(s, nil, nil)
	g.move = g.cursor.Moves()
}

// start puts g before the rank r of s, which counts from 0. It takes r and count as unrankNat does.
func (g *Generator) start(s *Space, r, count nat.Nat) {
	g.storage = s.startAt(g.cursor, g.storage, r, count)
	g.moves = g.cursor.Start(g.storage)
	g.finish()
	g.sought = true
}

// finish puts g past the last combination.
func (g *Generator) finish() { g.current, g.run, g.sought, g.inList = nil, 0, false, false }

// Next moves to the next combination, and reports whether there is one. Once it is false, it
// stays so until a seek. It checks nothing, costs about what a step of [Space.Walk] with
// a buf does, and allocates only where that step would.
func (g *Generator) Next() bool {
	if g.run == 0 {
		return g.advance()
	}
	g.run--
	*g.fast += g.step
	return true
}

// advance is Next for any step but a move in a list. It is apart so that Next is inlined.
func (g *Generator) advance() bool {
	if g.inList { // the moves of a plain list are all alike, so its carry has nothing else to set
		_, g.run = g.listCursor.Carry(g.current)
		if g.run == cursor.End {
			g.finish()
		}
		return g.inList
	}
	var run int
	switch {
	case g.current == nil:
		if !g.sought {
			return false
		}
		g.current, g.sought = g.storage, false
		run, g.moves = g.moves, 0
	case g.moves > 0:
		g.move.Apply(g.current, g.moves)
		g.moves--
		return true
	default:
		var next []int
		next, run = g.cursor.Carry(g.current)
		g.current = g.current[:len(next)] // the storage is the same, and storing no pointer is quicker
	}
	switch {
	case run == 0:
	case run == cursor.End:
		g.finish()
		return false
	case g.move.ToDonor == 0:
		g.run, g.step, g.fast = run, g.move.Step, &g.current[g.move.Fast]
		g.inList = g.move == &g.listCursor.Move
	default:
		g.moves = run
	}
	return true
}

// Combination returns the current combination, in the storage of g. The caller must not write to
// it, and it is valid until the next call of [Generator.Next] or a seek; to keep it, use [slices.Clone].
//
// It is nil before the first Next, after a seek, and after Next was false. The empty combination is not nil.
func (g *Generator) Combination() []int { return slices.Clip(g.current) }

// Seek makes the following [Generator.Next] stop at rank r. It takes the ranks that [Space.Range] takes as
// lo, so one past the last is allowed, and any other gives [ErrRange]. After an error g is as it was.
//
// Seek costs an unrank and the start of a cursor. In a generator from [Space.Generator] it allocates
// only where [Space.Unrank] with a buf would, so a kept generator can run again and again without allocating.
func (g *Generator) Seek(r uint64) error {
	s := g.spaceIn(new(Space))
	switch {
	case s.hasRank(r):
		var buf nat.Buf // as in Unrank, since a shuffle turns r into a longer rank in place
		g.start(s, nat.Nat(buf[:]).SetUint64(r-s.first), nil)
	case s.checkBounds(r, r) == nil:
		g.finish()
	default:
		return seekError(s.rankError(bigUint(r)))
	}
	return nil
}

// SeekBig is like [Generator.Seek] for a rank of any size, such as a bound from [Space.Shard].
// For a rank past 64 bits it may allocate more than [Space.UnrankBig] would.
func (g *Generator) SeekBig(r *big.Int) error {
	if r == nil {
		return errNilRank
	}
	if r = canonical(r); r.IsUint64() {
		return g.Seek(r.Uint64())
	}
	s := g.spaceIn(new(Space))
	var bufs [2]nat.Buf
	switch fromZero, count, err := s.checkRank(&bufs, r); {
	case err == nil:
		g.start(s, fromZero, count)
	case r.Sign() > 0 && s.canEndRange(r):
		g.finish()
	default:
		return seekError(err)
	}
	return nil
}

func seekError(rankErr error) error {
	return fmt.Errorf("%w; a seek may go at most one past the last rank", rankErr)
}

// spaceIn returns the space of g, which it makes in a zero spare if g keeps none.
func (g *Generator) spaceIn(spare *Space) *Space {
	switch {
	case g.space != nil:
		return g.space
	case g.hasArguments:
		_ = spare.initPlain(g.n, g.k, g.opts) // NewGenerator has found no error in them
	default: // g is the zero Generator
		spare.class = empty
	}
	return spare
}
