package combinadic_test

import (
	"math/big"
	"slices"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

func TestKindsAgainstTheOracle(t *testing.T) {
	t.Parallel()
	for i, order := range oracle.Short(orders[:1], orders) {
		o := order | []Option{OneBased, 0}[i%2]
		for _, m := range slices.Concat(wordModels(o), bigModels(o)) {
			m.checkSome(t)
		}
	}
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
