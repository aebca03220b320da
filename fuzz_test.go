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
	if sp.o&AsCounts != 0 {
		t.SkipNow() // FuzzKinds has those
	}
	s, err := New(sp.n, sp.k, sp.o)
	switch {
	case sp.n < 0 || sp.k < 0 || sp.o&(Lex|Colex) == Lex|Colex:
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

// FuzzKinds checks a space of any kind at a rank, and on a slice that may be anything.
func FuzzKinds(f *testing.F) {
	for i := range 4 * len(kinds) {
		f.Add(uint8(i), uint8(i*37), uint8(5+i*i), []byte{2, 0, 3, 1, byte(i), 4}, []byte("some rank or slice")[i%9:])
	}
	f.Fuzz(func(t *testing.T, kind, o, size uint8, sizes, data []byte) {
		if len(sizes) > 30 {
			t.SkipNow()
		}
		ints := func(bytes []byte) (c []int) {
			for _, b := range bytes {
				c = append(c, int(b))
			}
			return c
		}
		m := kinds[int(kind)%len(kinds)](int(size), ints(sizes), Option(o)&^Lex)
		if m.count.Sign() > 0 {
			r := new(big.Int).SetBytes(data)
			c := m.checkAt(t, r.Rsh(r.Mul(r, m.count), uint(8*len(data))))
			for i, b := range data[:min(len(data), 2*min(1, len(c)))] {
				c[int(b)%len(c)] += 2*i - 1
			}
			m.checkSlice(t, c)
		}
		m.checkSlice(t, ints(data))
	})
}
