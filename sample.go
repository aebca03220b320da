package combinadic

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"example.com/combinadic/internal/draw"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// Draw returns one combination of k out of n elements, drawn exactly uniformly,
// in ascending order. It needs no rank, so it has no work limit, and takes
// O(k log k) time whatever n is, or O(n log n) with [AsCounts] whatever k is.
//
// [Repetition], [OneBasedElements] and [AsCounts] mean what they do in [New],
// and the other options have no effect. If there is no combination, the error
// is [ErrRange].
//
// Draw treats src as [Space.Random] does, and likewise makes every multiset
// equally likely. The two use a source differently, so a seed does not give the
// same draw in both.
func Draw(n, k int, src rand.Source, opts ...Option) ([]int, error) {
	o := joinOptions(opts)
	if err := checkArguments(n, k, o); err != nil {
		return nil, err
	}
	if k > n && (n == 0 || !o.has(Repetition)) {
		return nil, fmt.Errorf("%w: cannot draw %d of %d, as the space is empty", ErrRange, k, n)
	}
	var s Space
	s.setSizes(n, k, o)
	if err := s.admit(false); err != nil {
		return nil, err
	}
	return s.drawPlain(nil, draw.Source(src))
}

// drawPlain returns a uniform combination of s.k out of s.n, without using
// a rank. The result is in buf if buf has the capacity s.width. Only the
// properties of s need be set.
func (s *Space) drawPlain(buf []int, src rand.Source) ([]int, error) {
	c := kernel.Resize(buf, s.width)
	if !draw.Combination(c, s.n, s.k, s.opts.convention(), s.opts.has(AsCounts), src) {
		return nil, errStuckSource
	}
	return c, nil
}

// Random returns a combination of s, drawn exactly uniformly, in buf if buf has
// the capacity [Space.Width].
//
// With [Repetition] every multiset is equally likely, unlike thrown dice: in 5
// of 6, five of a kind comes up 2.4% of the time, not 0.077%.
//
// A nil src means the global source of [math/rand/v2]. Any other source gives
// the same results on every platform and in every release. To stay uniform, a
// draw discards some values and tries again. After 256 failed tries, Random
// returns [ErrArgument] rather than hang. That can happen with a source that
// always returns the same value.
//
// Random costs an unrank, which in a large space can take seconds. For k out of
// n, [Draw] is then far faster, and Random uses it if src is nil.
func (s *Space) Random(buf []int, src rand.Source) ([]int, error) {
	src = draw.Source(src)
	switch {
	case s.class == empty:
		return nil, s.drawError(1, 0)
	case s.class == wordSized:
		r, ok := draw.Below(s.last+1, src)
		if !ok {
			return nil, errStuckSource
		}
		return s.combinationAt(buf, r), nil
	case s.isPlain() && src == draw.Global{}:
		return s.drawPlain(buf, src)
	}
	r, ok := s.drawRank(src)
	if !ok {
		return nil, errStuckSource
	}
	return s.combinationAtNat(buf, r, nil), nil
}

// Sample returns m distinct combinations of s, drawn uniformly and in random
// order. It costs m unranks, and a few times the memory of m bufs. It treats
// src as [Space.Random] does, and returns [ErrRange] if s has fewer than m
// combinations.
//
// A sample of more than 1 GiB, such as a million permutations of 144 items,
// gives [ErrLimit]. [Space.Shuffle] yields any number of distinct combinations
// one at a time, though in a pseudo-random order that is not exactly uniform.
func (s *Space) Sample(m int, src rand.Source) ([][]int, error) {
	count, fits := s.count()
	switch {
	case m < 0:
		return nil, negativeError("m", m)
	case m == 0:
		return [][]int{}, nil
	case fits && uint64(m) > count:
		return nil, s.drawError(m, count)
	case m > s.maxSample():
		err := memoryError(fmt.Sprintf("a sample of %d from %v", m, s))
		return nil, fmt.Errorf("%w; Shuffle gives distinct combinations one at a time", err)
	}
	src = draw.Source(src)
	sample, storage := make([][]int, m), make([]int, m*s.width)
	if fits {
		ranks := draw.Distinct(m, count, src)
		if ranks == nil {
			return nil, errStuckSource
		}
		for i, r := range ranks {
			sample[i] = slices.Clip(s.combinationAt(storage[i*s.width:], r))
		}
		return sample, nil
	}

	// Among more than 2^64 ranks a repeat is so rare that it is enough
	// to draw again.
	seen := make(map[string]bool, m)
	for i := range sample {
		r, ok := s.drawNewRank(src, seen)
		if !ok {
			return nil, errStuckSource
		}
		sample[i] = slices.Clip(s.combinationAtNat(storage[i*s.width:], r, nil))
	}
	return sample, nil
}

// maxSample returns how many combinations of s, which is not empty, fit the
// memory limit.
func (s *Space) maxSample() int {
	return (maxResultBytes - sliceBytes) / (sliceBytes + elementBytes*s.width)
}

// drawNewRank returns a uniform rank of a bigSized space that is not in seen,
// and adds it to seen. It fails if src is stuck.
func (s *Space) drawNewRank(src rand.Source, seen map[string]bool) (r nat.Nat, ok bool) {
	for range draw.MaxTries {
		r, ok = s.drawRank(src)
		key := string(r.Int().Bytes())
		if !ok || !seen[key] {
			seen[key] = true
			return r, ok
		}
	}
	return nil, false
}

// drawRank returns a uniform rank of a bigSized space. It draws numbers with
// as many bits as the count until one is below the count, and fails after
// draw.MaxTries of them.
func (s *Space) drawRank(src rand.Source) (r nat.Nat, ok bool) {
	count := s.countNat(nil)
	r = make(nat.Nat, 0, len(count)+1)
	for range draw.MaxTries {
		r = r.SetRandom(count.BitLen(), src.Uint64)
		if r.Less(count) {
			return r, true
		}
	}
	return nil, false
}

// drawError returns the ErrRange for drawing m distinct combinations from s,
// which has only count.
func (s *Space) drawError(m int, count uint64) error {
	return fmt.Errorf("%w: cannot draw %d from a space that holds %d%s", ErrRange, m, count, s.emptyNote())
}

var errStuckSource = fmt.Errorf("%w: the source gave no usable value in %d tries, want a random one", ErrArgument, draw.MaxTries)
