// Package combinadic turns a combination into its position in an ordering, its
// rank, and back:
//
//	lotto := combinadic.MustNew(49, 6, combinadic.OneBased)
//	rank, err := lotto.Rank([]int{38, 3, 45, 11, 27, 19}) // 4086051
//	ticket, err := lotto.Unrank(nil, rank)                // [3 11 19 27 38 45]
//
// It is exact at any size, with or without repetition, in lexicographic or
// colex order, counting from 0 or from 1.
//
// To visit the combinations of any slice, one line is enough:
//
//	for hand := range combinadic.Combinations(cards, 5) { … }
//
// [New] prepares a [Space] of k out of n for many calls, and a Space can also
// walk, shard, sample and shuffle its combinations. A [Generator] is a walk
// that the caller advances. [Rank], [Unrank], [Draw] and [NewGenerator] need no
// Space. [NewBounded], [NewSizeRange], [NewDeal] and [NewProduct] make spaces
// of other kinds. [WalkItems] and a [Pool] put the caller's own values in place
// of the numbers.
//
// # Elements and results
//
// A combination is a slice of k elements out of 0..n-1, or 1..n with
// [OneBasedElements]. The elements may be in any order on input, and ascend in
// a result. A combination of a deal ([NewDeal]) or a product ([NewProduct]) is
// several groups or parts, one after another, and that rule holds within each.
// With [AsCounts] a combination is instead a count for each of the n elements.
//
// No call but [Space.Next] modifies its input. A result is not nil, even
// when empty.
//
// A parameter named buf is storage to reuse: the result is in buf if buf has
// the capacity [Space.Width], and otherwise in a new slice. On an error the
// result is nil and buf is untouched.
//
// With k == 0 there is one combination, the empty one. With k > n there is
// none, unless n > 0 and [Repetition] is set. A space with no combination is
// not an error.
//
// # Storing ranks
//
// In a given space, a rank means the same combination in every release and on
// every platform. A seed likewise gives the same draws and shuffles.
//
// But a rank does not record its space. It depends on n, k and the options, on
// any limits, sizes, parts or seed, and on the order of the items of a pool.
// Change one of those, and a stored rank can stand for another combination,
// with no error. So store the constructor and its arguments too; the number of
// an [Option] never changes. [Space.String] will not do, as different spaces
// can print alike.
//
// To let n grow, use [Colex] without [Reverse] from the start, and add elements
// or items only at the end. Ranks then survive in a space from [New], and in
// one from [NewBounded] whose old limits stay as they are. They survive in a
// product if only its first part grows, in that way. Other orders, size ranges,
// deals and shuffled spaces do not keep their ranks: unrank in the old space,
// and rank in the new.
//
// # Sizes
//
// The uint64 calls work in every space, and return [ErrOverflow] only when
// their own answer does not fit. The calls whose names end in Big never
// overflow. They neither modify nor keep a *big.Int argument, and their results
// are the caller's.
//
// # Limits
//
// Two limits guard against a mistyped or hostile size. Both give [ErrLimit],
// and a space is refused before any work is done on it. A size that they admit
// in this release is admitted in every later one.
//
// The work limit refuses a space in which one rank or unrank could take
// more than about 30 s. In [New] it admits any k up to 7,000, and without
// [Repetition] any n up to ten million. [Unlimited] lifts it. A product has no
// work limit of its own, and neither has a sample or a walk.
//
// The memory limit refuses a result of more than 1 GiB, and no option lifts it.
// A call can need more than its result to work in.
//
// An admitted call cannot be cancelled, so a service should bound what it
// accepts, and check any options in a request, as they could include Unlimited.
// To rank or unrank in a space from New, or with the functions that need no
// Space, bound k; n may be of any size. With [AsCounts] or in another kind of
// space, bound n as well, and in a product, the number of parts. On one core of
// a server, making a space and one rank or unrank in it take at most about:
//
//	bound   New, with k <= bound   any space but a product, with n, k <= bound
//	100     1 ms                   2 ms
//	1,000   0.3 s                  0.5 s
//
// No limit covers work that is many such calls, so a service must bound that
// too: the m of [Space.Sample], which costs m unranks, and the steps of any
// walk or generator.
//
// # The full manual
//
// The module has runnable examples in example_test.go. Its examples directory
// has recipes, and a search across machines to copy. Its docs directory has the
// exact limits, the orders side by side, measurements, and a guide from gonum
// and Python. A vendored copy has none of those. This prints where the whole
// module is, once it is downloaded:
//
//	go list -mod=readonly -m -f '{{.Dir}}' example.com/combinadic
package combinadic
