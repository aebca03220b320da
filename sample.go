package combinadic

import (
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"
)

// Random returns a combination of s, drawn exactly uniformly, using buf if that
// has the capacity. A nil src means the global source of [math/rand/v2]. The
// same source gives the same results on every platform.
func (s *Space) Random(buf []int, src rand.Source) ([]int, error) {
	return drawOne(s, &s.span, buf, src)
}

// Sample returns m distinct combinations of s, drawn uniformly and in random
// order. Its time and memory follow m, not the count of s.
// It treats src as [Space.Random] does.
func (s *Space) Sample(m int, src rand.Source) ([][]int, error) {
	switch count, fits := s.span.count(); {
	case m < 0:
		return nil, negativeError("m", m)
	case m == 0:
		return [][]int{}, nil
	case fits && uint64(m) > count:
		return nil, drawError(m, count)
	case uint64(m) > (maxResultBytes-sliceBytes)/(sliceBytes+elementBytes*uint64(s.k)):
		return nil, memoryError(fmt.Sprintf("a sample of %d from %v", m, s))
	}
	var draw func(c []int) error
	if s.size == bigSized {
		draw = s.rejecter(src)
	} else {
		draw = s.shuffler(src)
	}
	sample, elements := make([][]int, m), make([]int, m*s.k)
	for i := range sample {
		sample[i] = elements[i*s.k:][:s.k:s.k]
		if err := draw(sample[i]); err != nil {
			return nil, err
		}
	}
	return sample, nil
}

// shuffler returns a function that sets its argument to a combination not drawn
// before. It is a Fisher-Yates shuffle of the ranks that stores only those that
// have moved, so it is as quick for the last combination as for the first.
func (s *Space) shuffler(src rand.Source) func(c []int) error {
	moved, next := map[uint64]uint64{}, uint64(0)
	at := func(i uint64) uint64 {
		if r, ok := moved[i]; ok {
			return r
		}
		return i
	}
	return func(c []int) error {
		skip, err := uniform(src, s.last+1-next)
		if err != nil {
			return err
		}
		r := at(next + skip)
		moved[next+skip] = at(next)
		delete(moved, next)
		next++
		_, err = s.Unrank(c, s.base+r)
		return err
	}
}

// rejecter is shuffler for a bigSized space, where a repeat is so rare that
// it is enough to draw again.
func (s *Space) rejecter(src rand.Source) func(c []int) error {
	seen := map[string]bool{}
	return func(c []int) error {
		for range maxTries {
			r, err := s.uniformBig(src)
			if err != nil {
				return err
			}
			if key := string(r.Bytes()); !seen[key] {
				seen[key] = true
				_, err = s.UnrankBig(c, r)
				return err
			}
		}
		return errStuckSource
	}
}

// An unranker is a Space or a Product.
type unranker interface {
	Unrank(buf []int, r uint64) ([]int, error)
	UnrankBig(buf []int, r *big.Int) ([]int, error)
}

// drawOne returns a uniform combination of u, which has the given ranks.
func drawOne(u unranker, ranks *span, buf []int, src rand.Source) ([]int, error) {
	switch ranks.size {
	case empty:
		return nil, drawError(1, 0)
	case bigSized:
		r, err := ranks.uniformBig(src)
		if err != nil {
			return nil, err
		}
		return u.UnrankBig(buf, r)
	}
	r, err := uniform(src, ranks.last+1)
	if err != nil {
		return nil, err
	}
	return u.Unrank(buf, ranks.base+r)
}

func drawError(m int, count uint64) error {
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

// uniformBig returns a uniform rank of a bigSized span. It draws as many bits as
// the count has, 64 at a time on every platform, until they fall below the count.
func (s *span) uniformBig(src rand.Source) (*big.Int, error) {
	count := s.bigCount()
	length := count.bitLen()
	r := make(nat, 0, len(count)+1)
	for range maxTries {
		r = r[:0]
		for left := length; left > 0; left -= 64 {
			w := randomWord(src) >> max(0, 64-left)
			for shift := 0; shift < 64; shift += wordBits {
				r = append(r, big.Word(w>>shift))
			}
		}
		if r = r.norm(); r.less(count) {
			return new(big.Int).SetBits(r.addWord(0, uint(s.base))), nil
		}
	}
	return nil, errStuckSource
}
