package combinadic_test

import (
	"encoding/binary"
	"math"
	"math/big"
	"testing"

	. "example.com/combinadic"
)

// fuzzSpace returns the space of sp, or skips the input if it is rightly
// refused or too large for the oracle.
func fuzzSpace(t *testing.T, sp spec) *Space {
	s, err := New(sp.n, sp.k, sp.o)
	switch {
	case sp.n < 0 || sp.k < 0 || sp.o >= Unlimited<<1 || sp.o&(Lex|Colex) == Lex|Colex:
		wantError(t, err, ErrArgument)
		t.SkipNow()
	case sp.k > 300 && uint64(sp.k) <= sp.plainN():
		t.SkipNow()
	case err != nil:
		t.Fatal(err)
	}
	return s
}

func FuzzUnrank(f *testing.F) {
	for i, size := range [][2]int{
		{0, 0}, {3, 9}, {-1, 2}, {49, 6}, {67, 33}, {68, 34}, {511, 9}, {1e6, 3}, {1e6, 5},
		{400, 200}, {290, 280}, {5000, 40}, {math.MaxInt, 2}, {math.MaxInt, 30},
	} {
		f.Add(size[0], size[1], uint8(conventions[i*7%32]), []byte{})
		f.Add(size[0], size[1], uint8(conventions[i*5%32]), []byte("some rank of more than 128 bits"))
	}
	f.Fuzz(func(t *testing.T, n, k int, o uint8, rank []byte) {
		sp := spec{n, k, Option(o)}
		s, r, count := fuzzSpace(t, sp), new(big.Int).SetBytes(rank), sp.count()
		checkRank(t, sp, s, r)
		checkRank(t, sp, s, new(big.Int).Sub(count, r))
		r.Mul(r, count) // as a fraction of the count, so that short input reaches every part
		checkRank(t, sp, s, r.Rsh(r, uint(8*len(rank))))
	})
}

// FuzzRank takes any slice. Its elements are given as differences,
// so that valid combinations and long runs are easy to find.
func FuzzRank(f *testing.F) {
	for i, n := range []int{0, 5, 49, 64, 300, 1e6, math.MaxInt} {
		for _, steps := range []string{"", "\x02\x02\x04", "\x08\x01\x06\x00", "\xfe\x07\x02\x02\x02\x02\x02\x02\x10\x02\x02\x02\x7e\x02"} {
			f.Add(n, int8(0), uint8(conventions[i*5%32]), []byte(steps))
		}
	}
	f.Add(9, int8(1), uint8(0), []byte{2})
	f.Fuzz(func(t *testing.T, n int, missing int8, o uint8, steps []byte) {
		var c []int
		for e := 0; len(steps) > 0; {
			step, size := binary.Varint(steps)
			e, steps = e+int(step), steps[max(1, size):]
			c = append(c, e)
		}
		sp := spec{n, len(c) + int(missing), Option(o)}
		checkSlice(t, sp, fuzzSpace(t, sp), c)
	})
}
