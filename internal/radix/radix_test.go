package radix

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/oracle"
)

func TestPushAndPop(t *testing.T) {
	for _, c := range []struct {
		r, digit, radix uint64
		want            uint64
		ok              bool
	}{
		{12, 3, 10, 123, true},
		{math.MaxUint64 / 10, 5, 10, math.MaxUint64, true},
		{math.MaxUint64 / 10, 6, 10, 0, false},
		{1 << 32, 0, 1 << 32, 0, false},
		{0, math.MaxUint64, Long, math.MaxUint64, true},
		{1, 0, Long, 0, false},
	} {
		got, ok := push(c.r, c.digit, c.radix)
		if r, digit := Pop(got, c.radix); ok != c.ok || ok && (got != c.want || r != c.r || digit != c.digit) {
			t.Errorf("%+v: push gives %d, %v", c, got, ok)
		}
	}
}

// A number is a System with storage for one value of each digit.
type number struct {
	System
	radices []*big.Int
	asked   []int // how often the System has asked for each radix

	elements []int      // digit i is at index i, if it is a single element
	parts    []*big.Int // and otherwise here, where nil is a fault
}

// newNumber makes single elements of the radices that fit an int, with the
// given probability.
func newNumber(rng *rand.Rand, radices []*big.Int, share float64) *number {
	n := len(radices)
	x := &number{radices: radices, asked: make([]int, n), elements: make([]int, n), parts: make([]*big.Int, n)}
	digits := make([]Digit, n)
	for i, radix := range radices {
		digits[i] = Part(Of(radix.Uint64(), radix.IsUint64()))
		if radix.BitLen() < nat.WordBits && rng.Float64() < share {
			digits[i] = Element(i, int(radix.Int64()), rng.IntN(2), rng.IntN(2) == 0)
		}
	}
	x.Init(digits, x)
	return x
}

func (x *number) PartCount(i int) nat.Nat {
	x.asked[i]++
	return x.radices[i].Bits()
}

func (x *number) PartBits(i int) (lo, hi uint64) {
	length := uint64(x.radices[i].BitLen())
	return length - 1, length
}

func (x *number) set(i int, value *big.Int) {
	x.parts[i] = value
	x.elements[i] = x.digits[i].origin + int(x.digits[i].dir)*int(value.Int64())
}

// value returns the number by Horner's rule, one digit at a time.
func (x *number) value() *big.Int {
	r := new(big.Int)
	for i, radix := range x.radices {
		digit := x.parts[i]
		if d := x.digits[i]; d.isElement() {
			digit = big.NewInt(int64((x.elements[i] - d.origin) / int(d.dir)))
		}
		if digit.Sign() < 0 || digit.Cmp(radix) >= 0 {
			return big.NewInt(-1)
		}
		r.Mul(r, radix).Add(r, digit)
	}
	return r
}

func (x *number) rankPart(i int) (uint64, bool) {
	if x.parts[i] == nil {
		return 0, false
	}
	return x.parts[i].Uint64(), x.parts[i].IsUint64()
}

func (x *number) unrankPart(i int, digit uint64) { x.parts[i] = new(big.Int).SetUint64(digit) }

func (x *number) rankBig() *big.Int {
	return x.RankBig(nil, x.elements, x.rankPart, func(z *big.Int, i int) *big.Int {
		if x.parts[i] == nil {
			return nil
		}
		return z.Set(x.parts[i])
	})
}

func (x *number) unrankBig(r *big.Int) {
	x.UnrankNat(x.elements, slices.Clone(r.Bits()), x.unrankPart, func(i int, digit nat.Nat) {
		x.parts[i] = digit.Int()
		clear(digit)
	})
}

func (x *number) spoil() {
	for i := range x.radices {
		x.set(i, big.NewInt(-5))
	}
}

// check holds every call to the value of x.
func (x *number) check(t *testing.T, count *big.Int) {
	t.Helper()
	want := x.value()
	if r, ok := x.Rank(x.elements, x.rankPart); ok != want.IsUint64() || ok && r != want.Uint64() {
		t.Fatalf("radices %d: Rank gives %d, %v, want %d", x.radices, r, ok, want)
	}
	if want.IsUint64() {
		x.spoil()
		if x.Unrank(x.elements, want.Uint64(), x.unrankPart); x.value().Cmp(want) != 0 {
			t.Fatalf("radices %d: Unrank(%d) gives %d", x.radices, want, x.value())
		}
	}
	if !count.IsUint64() {
		if r := x.rankBig(); r.Cmp(want) != 0 {
			t.Fatalf("radices %d: RankBig gives %d, want %d", x.radices, r, want)
		}
		x.spoil()
		if x.unrankBig(want); x.value().Cmp(want) != 0 {
			t.Fatalf("radices %d: UnrankNat(%d) gives %d", x.radices, want, x.value())
		}
	}
	more := x.Next(x.elements, func(i int) bool {
		next := oracle.Plus(x.parts[i], 1)
		if next.Cmp(x.radices[i]) == 0 {
			return false
		}
		x.parts[i] = next
		return true
	}, x.unrankPart)
	if next := oracle.Plus(want, 1); more != (next.Cmp(count) < 0) || more && x.value().Cmp(next) != 0 || !more && x.value().Cmp(want) != 0 {
		t.Fatalf("radices %d: Next goes from %d to %d, and gives %v", x.radices, want, x.value(), more)
	}
}

// checkRefusal puts a fault in digit i of a number that has none.
func (x *number) checkRefusal(t *testing.T, count *big.Int, i int) {
	t.Helper()
	for _, fault := range []*big.Int{big.NewInt(-1), x.radices[i], big.NewInt(math.MinInt)} {
		x.set(i, fault)
		x.parts[i] = nil
		if _, ok := x.Rank(x.elements, x.rankPart); ok || !count.IsUint64() && x.rankBig() != nil || x.SkipElements(x.elements, 0) > i {
			t.Fatalf("radices %d: digit %d may be %d", x.radices, i, fault)
		}
	}
}

// checkRadices checks numbers that start with zeros, or end with the
// largest digits.
func checkRadices(t *testing.T, rng *rand.Rand, radices []*big.Int) {
	t.Helper()
	n, count := len(radices), big.NewInt(1)
	for _, radix := range radices {
		count.Mul(count, radix)
	}
	for _, share := range []float64{0, 0.7, 1} {
		x := newNumber(rng, radices, share)
		if word, fits := x.WordCount(); fits != count.IsUint64() || fits && word != count.Uint64() {
			t.Fatalf("radices %d: the count is %d, %v", radices, word, fits)
		} else if !fits {
			if lo, hi := x.Bits(); x.Count().Int().Cmp(count) != 0 || uint64(count.BitLen()) <= lo || uint64(count.BitLen()) > hi {
				t.Fatalf("radices %d: wrong count or bounds", radices)
			}
		}
		for _, c := range [][2]int{{n, 0}, {n - 1, 0}, {rng.IntN(n), 0}, {0, 0}, {0, rng.IntN(n)}, {0, n}} {
			zeros, largest := c[0], c[1]
			for i, radix := range radices {
				switch {
				case i < zeros:
					x.set(i, new(big.Int))
				case i >= n-largest:
					x.set(i, oracle.Plus(radix, -1))
				default:
					x.set(i, oracle.RandomBelow(rng, radix))
				}
			}
			x.check(t, count)
			x.checkRefusal(t, count, rng.IntN(n))
		}
	}
}

func power(exp int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(exp)) }

func TestAgainstHorner(t *testing.T) {
	rng := oracle.Seeded(1)
	for _, leaf := range []int{leafWords, 1, 2} {
		oracle.Lower(t, &leafWords, leaf)
		for n := 1; n < 70; n += oracle.Short(5, 1) {
			for _, mostBits := range []int{3, 30, 64, 4 * n} {
				radices := make([]*big.Int, n)
				for i := range radices {
					radices[i] = oracle.Plus(oracle.RandomBelow(rng, power(rng.IntN(1+mostBits))), 1)
				}
				checkRadices(t, rng, radices)
			}
		}
	}
}

// TestEndsOfAWord has blocks whose radix is just under, on and just over 2^32
// and 2^64, among radices of 1.
func TestEndsOfAWord(t *testing.T) {
	rng, one := oracle.Seeded(2), []*big.Int{big.NewInt(1)}
	for _, factors := range [][]uint64{
		{1}, {65535, 65537}, {65536, 65536}, {641, 6700417}, {1<<32 - 1}, {1 << 32}, {1<<32 + 1},
		{65535, 65537, 641, 6700417}, {65536, 65536, 65536, 65536}, {274177, 67280421310721}, {math.MaxUint64}, {math.MaxInt, 2}, {math.MaxInt, 3},
	} {
		var block []*big.Int
		for _, factor := range factors {
			block = append(block, new(big.Int).SetUint64(factor))
		}
		for _, times := range []int{1, 2, leafWords, leafWords + 1} {
			checkRadices(t, rng, slices.Repeat(block, times))
			checkRadices(t, rng, slices.Repeat(slices.Concat(one, block, one), times))
		}
	}
	for _, radix := range []*big.Int{power(64), oracle.Plus(power(64), 1)} {
		checkRadices(t, rng, []*big.Int{radix})
		checkRadices(t, rng, []*big.Int{one[0], radix, one[0]})
	}
}

func TestWorkFollowsTheNumber(t *testing.T) {
	const n = 1000
	x := newNumber(oracle.Seeded(3), slices.Repeat([]*big.Int{power(70)}, n), 0)
	x.unrankBig(power(400))
	if x.rankBig(); slices.Max(x.asked[:n-50]) != 0 {
		t.Error("a short number reached the high radices")
	}
	x.unrankBig(oracle.Plus(x.Count().Int(), -1))
	if x.rankBig(); slices.Max(x.asked) > 1 {
		t.Error("a partial product was computed again")
	}
}

// TestHalving keeps the work subquadratic: Horner's rule gets no more than a
// leaf, and the halves are even.
func TestHalving(t *testing.T) {
	var depthOf func(d *span) int
	depthOf = func(d *span) int {
		if !d.isLeaf() {
			return 1 + max(depthOf(d.high), depthOf(d.low))
		}
		if len(d.blocks) > leafWords {
			t.Fatalf("a leaf has %d blocks", len(d.blocks))
		}
		return 0
	}
	x := newNumber(oracle.Seeded(4), slices.Repeat([]*big.Int{big.NewInt(math.MaxInt)}, 2*leafWords<<6), 1)
	if depth := depthOf(x.root); depth != 7 {
		t.Errorf("%d blocks are halved %d times, want 7", len(x.blocks), depth)
	}
}

func BenchmarkCrossover(b *testing.B) {
	oracle.Crossover(b, "leafWords", &leafWords, func() func(int) {
		x := newNumber(oracle.Seeded(5), slices.Repeat([]*big.Int{big.NewInt(26)}, 3000), 1)
		r := oracle.RandomBelow(oracle.Seeded(5), x.Count().Int())
		return func(int) {
			x.unrankBig(r)
			x.rankBig()
		}
	})
}
