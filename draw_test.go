package combinadic_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	. "example.com/combinadic"
	"example.com/combinadic/internal/oracle"
)

// TestDrawIsUniform has each method, for the chosen elements and for those left out.
func TestDrawIsUniform(t *testing.T) {
	t.Parallel()
	src := rand.NewPCG(3, 4)
	for i, o := range conventions {
		sizes := [][2]int{{5, 2}, {4, 3}, {130, 1}, {130, 129}, {300, 2}, {300, 298}}
		if o&Repetition != 0 {
			sizes = [][2]int{{4, 2}, {3, 4}, {130, 1}, {2, 129}, {300, 2}, {3, 300}}
		}
		for _, size := range oracle.Short(sizes[i%6:][:1], sizes) {
			o := o | AsCounts*Option(i/2%2)
			s := MustNew(size[0], size[1], o)
			count := must(s.Count())
			classes := min(count, 15)
			if count%classes != 0 {
				classes = map[uint64]uint64{130: 13, 45451: 151}[count]
			}
			checkUniform(t, s.String(), int(classes), func() string {
				c := must(Draw(size[0], size[1], src, o))
				r := must(s.Rank(c))
				if !slices.Equal(must(s.Unrank(nil, r)), c) {
					t.Fatalf("%v: %v is out of order", s, c)
				}
				return fmt.Sprint((r - uint64(firstRank(s))) * classes / count)
			})
		}
	}
}

// TestDrawIsFixed pins draws, which may never change.
func TestDrawIsFixed(t *testing.T) {
	for _, c := range []struct {
		spec
		want string
	}{
		{spec{49, 6, OneBased}, "[3 12 28 34 37 38]"},
		{spec{10, 8, 0}, "[0 1 2 3 4 5 7 8]"},
		{spec{1e9, 4, 0}, "[616436223 769373269 784428001 796596578]"},
		{spec{6, 5, Repetition}, "[2 3 4 4 4]"},
		{spec{math.MaxInt32, 3, Repetition}, "[1323786711 1652216514 1684546305]"},
		{spec{4, math.MaxInt32, Repetition | AsCounts}, "[1323786711 328429804 32329791 462937341]"},
	} {
		for _, ignored := range []Option{0, Colex | Reverse | OneBasedRanks | Unlimited} {
			if got := fmt.Sprint(must(Draw(c.n, c.k, rand.NewPCG(1, 2), c.o, ignored))); got != c.want {
				t.Errorf("%v: drew %s, want %s", c.spec, got, c.want)
			}
		}
	}
}

func TestDrawAtAnySize(t *testing.T) {
	for _, sp := range []spec{{0, 0, 0}, {7, 7, OneBased}, {1, 9, Repetition}, {1e9, 12566, 0}, {math.MaxInt, 3e4, Repetition | OneBased}, {3e5, 2e5, 0}} {
		if c, err := Draw(sp.n, sp.k, nil, sp.o); c == nil || !sp.valid(c) {
			t.Errorf("%v: drew %d elements, %v", sp, len(c), err)
		}
	}
	total := new(big.Int)
	for _, count := range must(Draw(1000, math.MaxInt, nil, Repetition, AsCounts)) {
		if total = oracle.Plus(total, count); count < 0 {
			t.Fatalf("a count is %d", count)
		}
	}
	if total.Cmp(big.NewInt(math.MaxInt)) != 0 {
		t.Errorf("the counts add up to %d", total)
	}
}

func TestDrawErrors(t *testing.T) {
	wantError(t, errOf(Draw(-1, 2, nil)), ErrArgument, "n is -1")
	wantError(t, errOf(Draw(2, -1, nil)), ErrArgument, "k is -1")
	wantError(t, errOf(Draw(2, 3, nil, Lex, Colex)), ErrArgument, "Colex")
	wantError(t, errOf(Draw(2, math.MaxInt, nil)), ErrRange, "of 2", "is empty")
	wantError(t, errOf(Draw(0, 1, nil, Repetition)), ErrRange, "1 of 0")
	wantError(t, errOf(Draw(1e9, 1<<27-2, nil, Unlimited)), ErrLimit, "1 GiB")
	wantError(t, errOf(Draw(1<<27-2, 1, nil, AsCounts)), ErrLimit, "1 GiB")
	wantError(t, errOf(New(1e9, 12566)), ErrLimit, "Unlimited", "Draw")
	wantError(t, errOf(NewDeal(1e9, []int{12566})), ErrLimit, "Unlimited", "!Draw")
	for _, sp := range []spec{{49, 6, 0}, {1e9, 6, 0}} {
		wantError(t, errOf(Draw(sp.n, sp.k, &script{0})), ErrArgument, "source")
	}
	wantError(t, errOf(Draw(1e9, 1e5, &script{math.MaxUint64})), ErrArgument, "source")
}

// TestRandomWithNilSource is in spaces where unranking would allocate megabytes.
func TestRandomWithNilSource(t *testing.T) {
	for _, sp := range []spec{{1e6, 1e4, OneBased}, {1e4, 1e5, Repetition | Colex}} {
		s, buf := sp.space(), make([]int, sp.k)
		wantCheap(t, "a draw", 1<<18, func() {
			if c := must(s.Random(buf, nil)); !sp.valid(c) || &c[0] != &buf[0] {
				t.Errorf("%v: the draw is not a combination in buf", s)
			}
		})
	}
}
