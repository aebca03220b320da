package combinadic

import (
	"fmt"
	"iter"
	"math/bits"
	"math/rand/v2"
	"slices"

	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/shuffle"
)

// Random returns a combination of s, drawn exactly uniformly, using buf if that
// has the capacity. A nil src means the global source of [math/rand/v2]. The
// same source gives the same results on every platform.
func (s *Space) Random(buf []int, src rand.Source) ([]int, error) {
	switch s.class {
	case empty:
		return nil, drawError(1, 0)
	case bigSized:
		r, err := s.uniformNat(src)
		if err != nil {
			return nil, err
		}
		return s.unrankNat(buf, r, nil), nil
	}
	r, err := uniform(src, s.last+1)
	if err != nil {
		return nil, err
	}
	return s.unrank(buf, r), nil
}

// Sample returns m distinct combinations of s, drawn uniformly and in random
// order. Its time and memory follow m, not the count of s.
// It treats src as [Space.Random] does.
func (s *Space) Sample(m int, src rand.Source) ([][]int, error) {
	switch count, fits := s.count(); {
	case m < 0:
		return nil, negativeError("m", m)
	case m == 0:
		return [][]int{}, nil
	case fits && uint64(m) > count:
		return nil, drawError(m, count)
	case uint64(m) > (maxResultBytes-sliceBytes)/(sliceBytes+elementBytes*uint64(s.width)):
		return nil, memoryError(fmt.Sprintf("a sample of %d from %v", m, s))
	}
	var draw drawer
	if s.class == bigSized {
		draw = s.rejecter(src)
	} else {
		draw = s.swapper(src)
	}
	sample, storage := make([][]int, m), make([]int, m*s.width)
	for i := range sample {
		c, err := draw(storage[i*s.width:][:s.width])
		if err != nil {
			return nil, err
		}
		sample[i] = slices.Clip(c)
	}
	return sample, nil
}

// Shuffle returns an iterator over all the combinations of s, each once, in a
// pseudo-random order. It works in a space of any size, in memory that does not
// grow as it goes, and treats buf as [Space.Walk] does.
//
// The seed and the count of s fix the order of the ranks, on every platform and
// in every release. That order passes simple statistical tests, but it is not
// secret, nor is every order equally likely; for an exact draw, use [Space.Sample].
func (s *Space) Shuffle(buf []int, seed uint64) iter.Seq[[]int] {
	shared := &sharedBuf[int]{buf: buf}
	return func(yield func([]int) bool) {
		if s.class == empty {
			return
		}
		buf, lent := shared.borrow(s.width)
		defer shared.giveBack(lent)
		if count, fits := s.count(); fits {
			shuffle.Words(count, seed, func(r uint64) bool { return yield(s.unrank(buf, r)) })
		} else {
			shuffle.Nats(s.countNat(nil), seed, func(r nat.Nat) bool { return yield(s.unrankNat(buf, r, nil)) })
		}
	}
}

// A drawer returns, in buf, a combination that it has not returned before.
type drawer func(buf []int) ([]int, error)

// swapper draws by a Fisher-Yates shuffle of the ranks that stores only those
// that have moved, so it is as quick for the last combination as for the first.
func (s *Space) swapper(src rand.Source) drawer {
	moved, next := map[uint64]uint64{}, uint64(0)
	at := func(i uint64) uint64 {
		if r, ok := moved[i]; ok {
			return r
		}
		return i
	}
	return func(buf []int) ([]int, error) {
		skip, err := uniform(src, s.last+1-next)
		if err != nil {
			return nil, err
		}
		r := at(next + skip)
		moved[next+skip] = at(next)
		delete(moved, next)
		next++
		return s.unrank(buf, r), nil
	}
}

// rejecter draws from a bigSized space, where a repeat is so rare that
// it is enough to draw again.
func (s *Space) rejecter(src rand.Source) drawer {
	seen := map[string]bool{}
	return func(buf []int) ([]int, error) {
		for range maxTries {
			r, err := s.uniformNat(src)
			if err != nil {
				return nil, err
			}
			if key := string(r.Int().Bytes()); !seen[key] {
				seen[key] = true
				return s.unrankNat(buf, r, nil), nil
			}
		}
		return nil, errStuckSource
	}
}

func drawError(m int, count uint64) error {
	if count == 0 {
		return fmt.Errorf("%w: cannot draw %d, as the space is empty", ErrRange, m)
	}
	return fmt.Errorf("%w: cannot draw %d from a space that holds %d", ErrRange, m, count)
}

// maxTries keeps a broken source from causing a hang. A try succeeds at least
// half the time, so a random source never runs out.
const maxTries = 256

var errStuckSource = fmt.Errorf("%w: the source gave no usable value in %d tries, want a random one", ErrArgument, maxTries)

func randomWord(src rand.Source) uint64 {
	switch src {
	case nil, (*rand.Rand)(nil), (*rand.PCG)(nil), (*rand.ChaCha8)(nil):
		return rand.Uint64()
	}
	return src.Uint64()
}

// uniform returns a uniform number below n. It scales a random word, and draws
// again in the 2^64 mod n cases that would favour some results.
func uniform(src rand.Source, n uint64) (uint64, error) {
	for range maxTries {
		if r, rest := bits.Mul64(randomWord(src), n); rest >= n || rest >= -n%n {
			return r, nil
		}
	}
	return 0, errStuckSource
}

// uniformNat returns a uniform number below the count of a bigSized space.
// It draws as many bits as the count has until they fall below it.
func (s *Space) uniformNat(src rand.Source) (nat.Nat, error) {
	count := s.countNat(nil)
	r := make(nat.Nat, 0, len(count)+1)
	for range maxTries {
		if r = r.SetRandom(count.BitLen(), func() uint64 { return randomWord(src) }); r.Less(count) {
			return r, nil
		}
	}
	return nil, errStuckSource
}
