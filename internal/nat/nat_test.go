package nat

import (
	"bytes"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/combinadic/internal/oracle"
)

func TestTransform(t *testing.T) {
	oracle.Lower(t, &nttWords, 0)
	rng := oracle.Seeded(12)
	var long Multiplier
	lengths := []int{1, 2, 3, 7, 20, 63, 64, 200, oracle.Short(300, 3000)}
	for _, m := range lengths {
		for _, n := range lengths {
			// All ones makes every coefficient as large as it can be.
			x := oracle.Plus(new(big.Int).Lsh(big.NewInt(1), uint(m*WordBits)), -1)
			y := oracle.Plus(new(big.Int).Lsh(big.NewInt(1), uint(n*WordBits)), -1)
			for range 2 {
				for _, z := range []Nat{nil, slices.Repeat(Nat{math.MaxUint}, m+n+1)} { // the second has the capacity, and is dirty
					if got := long.Mul(z, x.Bits(), y.Bits()); !slices.Equal(got, new(big.Int).Mul(x, y).Bits()) {
						t.Fatalf("wrong product of %d and %d words, into %d words", m, n, len(z))
					}
				}
				x, y = oracle.RandomBelow(rng, x), oracle.RandomBelow(rng, y)
			}
		}
	}
}

func TestProducts(t *testing.T) {
	rng := oracle.Seeded(2)
	for _, crossover := range []int{1, 5, productTreeWords} {
		oracle.Lower(t, &productTreeWords, crossover)
		for j := 1; j < 150; j++ {
			x := uint(j) + rng.UintN(math.MaxInt)>>rng.IntN(WordBits)
			want := oracle.Binomial(uint64(x), uint64(j))
			want.Mul(want, new(big.Int).MulRange(1, int64(j)))
			if got := new(Multiplier).Product(PackFalling(nil, x, j)); !slices.Equal(got, want.Bits()) {
				t.Fatalf("wrong product of %d factors from %d down", j, x)
			}
			f := NewFalling(x, j)
			if got := f.Power(make(Nat, f.Words), x, j).Norm(); !slices.Equal(got, want.Bits()) {
				t.Fatalf("wrong power of %d factors from %d down", j, x)
			}
		}
	}
}

// operand returns a number below 2^length, often with long runs of
// ones or zeros.
func operand(rng *rand.Rand, length int) *big.Int {
	power := func() *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(rng.IntN(length))) }
	x := power()
	if rng.IntN(2) == 0 {
		return oracle.RandomBelow(rng, x)
	}
	return x.Abs(x.Sub(x, power()))
}

func TestAgainstBigInt(t *testing.T) {
	rng := oracle.Seeded(3)
	for range oracle.Short(500, 5000) {
		x, y, w := operand(rng, 700), operand(rng, 700), 1+rng.UintN(math.MaxUint)>>rng.IntN(WordBits)
		if x.Cmp(y) < 0 {
			x, y = y, x
		}
		z := func() *big.Int { return new(big.Int) }
		of := func(x *big.Int) Nat { return Nat(nil).Set(x.Bits()) }
		word := z().SetUint64(uint64(w))
		check := func(op string, got Nat, want *big.Int) {
			if !slices.Equal(got, want.Bits()) || got.Int().Cmp(want) != 0 || got.BitLen() != want.BitLen() {
				t.Fatalf("%s of %#x, %#x and %#x is %#x, want %#x", op, x, y, w, got, want)
			}
		}
		check("Add", of(y).Add(of(x)), z().Add(x, y))
		check("Sub", of(x).Sub(of(y)), z().Sub(x, y))
		check("Flip", of(y).Flip(of(x).AddWord(1)), z().Sub(x, y))
		check("AddWord", of(x).AddWord(w), z().Add(x, word))
		check("SubWord", of(z().Add(x, word)).SubWord(w), x)
		check("MulWord", of(x).MulWord(w), z().Mul(x, word))
		check("MulAddWord", of(x).MulAddWord(w, ^w), z().Add(z().Mul(x, word), z().SetUint64(uint64(^w))))
		check("DivWord", of(x).DivWord(w), z().Quo(x, word))
		_, remainder := of(x).QuoRemWord(w)
		check("QuoRemWord", Nat(nil).SetUint64(uint64(remainder)), z().Rem(x, word))
		check("SetHigh", of(y).SetHigh(of(x), 2), z().Rsh(x, 2*WordBits))
		check("Mix", of(x).Mix(w/2, of(y), 7), z().Add(z().Mul(x, z().Rsh(word, 1)), z().Mul(y, big.NewInt(7))))
		above, product := oracle.Plus(x, 1), z().Mul(x, word)
		check("MulHigh", of(above).MulHigh(w, 3), oracle.Plus(z().Rsh(z().Add(product, word), WordBits), 3))
		check("SubHigh", of(above).SubHigh(w, of(above), w/3), z().Rsh(z().Mul(above, z().SetUint64(uint64(w-w/3))), WordBits))
		check("SubHigh", of(y).SubHigh(w, of(above), 0), z().Rsh(z().Mul(y, word), WordBits))
		check("DivExact", of(product).DivExact(w), x)
		check("MulAdd", of(y).MulAdd(w, of(x).Pad(len(x.Bits())+2)).Norm(), z().Add(x, z().Mul(y, word)))
		factor := rng.Uint64() >> rng.IntN(65)
		check("AddMul", of(y).AddMul(of(x).Pad(12), factor), z().Add(y, z().Mul(x, z().SetUint64(factor))))
		check("AddMul", of(x).AddMul(of(y), factor), z().Add(x, z().Mul(y, z().SetUint64(factor))))
		shift := rng.IntN(700)
		check("OrAt", of(x).OrAt(shift, x.Uint64()), z().Or(x, z().Lsh(z().SetUint64(x.Uint64()), uint(shift))))
		if of(x).Uint64At(shift) != z().Rsh(x, uint(shift)).Uint64() || ScaledLess(of(x), w, of(product), 1) ||
			!ScaledLess(of(x), w, of(product).AddWord(1), 1) || ScaledLess(of(x), 5, of(y), w) != (z().Mul(x, big.NewInt(5)).Cmp(z().Mul(y, word)) < 0) {
			t.Fatalf("Uint64At or ScaledLess is wrong on %#x, %#x and %#x", x, y, w)
		}
		check("Leading", Nat(nil).SetUint64(of(x).Leading()), z().Rsh(z().Lsh(x, 64), uint(x.BitLen())))
		quo, rem := Nat(nil).QuoRem(nil, of(x), of(y).AddWord(1))
		check("QuoRem", quo, z().Quo(x, oracle.Plus(y, 1)))
		check("QuoRem", rem, z().Rem(x, oracle.Plus(y, 1)))
		if v, ok := of(x).Uint64(); ok != x.IsUint64() || ok && v != x.Uint64() || of(y).Less(of(x)) != (y.Cmp(x) < 0) {
			t.Fatalf("Uint64 or Less is wrong on %#x and %#x", x, y)
		}
		if x.BitLen() < 256 {
			a, b := of(x).Uint256(), of(y).Uint256()
			diff, _ := a.Sub(b)
			leading, dropped := a.Leading()
			check("Uint256.Add", Nat(nil).SetUint256(a.Add(b)), z().Add(x, y))
			check("Uint256.Sub", Nat(nil).SetUint256(diff), z().Sub(x, y))
			check("Uint256.Leading", Nat(nil).SetUint256(Wide(Wide(leading).Low())), z().Rsh(x, uint(max(dropped, x.BitLen()-64))))
		}
	}
}

func TestSetRandom(t *testing.T) {
	words := []uint64{0x0123456789abcdef, 0xfedcba9876543210}
	got := Nat(nil).SetRandom(72, func() (w uint64) { w, words = words[0], words[1:]; return w })
	if want := "fe0123456789abcdef"; got.Int().Text(16) != want {
		t.Errorf("got %x, want %s", got.Int(), want)
	}
}

func FuzzMul(f *testing.F) {
	f.Add([]byte("a number of several words"), bytes.Repeat([]byte{0xff}, 100))
	f.Fuzz(func(t *testing.T, a, b []byte) {
		oracle.Lower(t, &nttWords, 0)
		x, y := new(big.Int).SetBytes(a), new(big.Int).SetBytes(b)
		if got := new(Multiplier).Mul(nil, x.Bits(), y.Bits()); !slices.Equal(got, new(big.Int).Mul(x, y).Bits()) {
			t.Fatalf("wrong product of %#x and %#x", x, y)
		}
	})
}

func BenchmarkCrossover(b *testing.B) {
	for _, c := range []struct {
		name      string
		crossover *int
		factors   []int
	}{
		{"productTreeWords", &productTreeWords, []int{100, 400}},
		{"nttWords", &nttWords, []int{4000, 20000}},
	} {
		for _, j := range c.factors {
			oracle.Crossover(b, fmt.Sprintf("%s/%dfactors", c.name, j), c.crossover, func() func(int) {
				var m Multiplier
				var f Factors
				return func(int) { f = PackFalling(Nat(f), 1e9, j); m.Product(f) }
			})
		}
	}
}
