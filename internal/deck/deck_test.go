package deck

import (
	"slices"
	"testing"

	"example.com/combinadic/internal/oracle"
)

func TestAgainstCounting(t *testing.T) {
	rng := oracle.Seeded(1)
	for range oracle.Short(300, 3000) {
		n := []int{1 + rng.IntN(64), 64, 65, 65 + rng.IntN(100)}[rng.IntN(4)]
		d := Groups{N: n, Lowest: rng.IntN(2), Starts: []int{0}}
		want := oracle.Deal{Spec: oracle.Spec{N: n, Lowest: d.Lowest}}
		k := 1 + rng.IntN(n)
		for at, most := 0, 1+rng.IntN(k); at < k; d.Starts = append(d.Starts, at) {
			size := min(k-at, 1+rng.IntN(most))
			at, want.Sizes = at+size, append(want.Sizes, size)
		}
		mixed := rng.Perm(n)[:k]
		for i := range mixed {
			mixed[i] += d.Lowest
		}
		c := slices.Clone(mixed)
		d.Sort(c)
		places, ok := d.Places(nil, mixed)
		if !ok || !want.Valid(c) || !slices.Equal(places, want.Places(c)) {
			t.Fatalf("%+v: the places of %v are %v, want %v", d, c, places, want.Places(c))
		}
		got, from := make([]int, k), rng.IntN(d.Len())
		copy(got, c[:d.Starts[from]])
		if d.setElements(got, places, nil, from); !slices.Equal(got, c) {
			t.Fatalf("%+v: the elements are %v, want %v", d, got, c)
		}
		for _, e := range []int{d.Lowest - 1, d.Lowest + n, c[0] + 64*n, c[0]} {
			bad := slices.Clone(c)
			bad[k-1] = e
			if _, ok := d.Places(nil, bad); ok && !slices.Equal(bad, c) {
				t.Fatalf("%+v: %v is accepted", d, bad)
			}
		}
		if _, ok := d.Places(nil, c[1:]); ok {
			t.Fatalf("%+v: a short slice is accepted", d)
		}
	}
}
