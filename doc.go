// Package combinadic turns a combination into its position in an ordering, its
// rank, and back. It is exact at any size, with or without repetition, in
// lexicographic or colex order, counting from 0 or from 1.
//
// [Rank] and [Unrank] do it in one call. For many calls, [New] prepares a
// [Space], which can also walk, shard, sample and shuffle its combinations.
// [NewBounded], [NewSizeRange] and [NewDeal] make spaces of other kinds. A [Pool]
// holds the caller's own values, and a [Product] joins several spaces.
//
// In a given space, a rank means the same combination in every release and on
// every platform, so it is safe to store. A seed likewise gives the same draws
// and shuffles.
//
// # Combinations
//
// A combination is a slice of k elements out of 0..n-1, or 1..n with
// [OneBasedElements]. Input may be in any order and is not modified, except by
// [Space.Next]. Results are in ascending order, and are not nil even when empty.
// With [AsCounts] it is instead a count for each of the n elements.
//
// A parameter named buf is storage to reuse: the result is in buf if that has
// the capacity [Space.Width], and otherwise in a new slice. On an error the
// result is nil and buf is untouched.
//
// With k == 0 there is one combination, the empty one. With k > n there is none
// unless n > 0 and [Repetition] is set; such a space is empty, not an error.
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
// Two limits guard against a mistyped or hostile size. Both are checked before
// any work is done, and give [ErrLimit].
//
// The work limit refuses a space in which one rank or unrank could take more
// than about 30 s. Let N be n, or n+k-1 with [Repetition], let s be the smaller
// of k and N-k, and let
//
//	b = s × (bits.Len(N/s) + 2),
//
// which bounds the length of a rank in bits. A space from [New] is admitted if
// N <= 10^7 or s×b <= 3×10^9. The file docs/limits.md has the rules for the
// other kinds. [Unlimited] lifts this limit.
//
// The memory limit refuses a combination or a sample of more than 1 GiB,
// counting 8 bytes an element or count and 24 a slice, and a bounded space or a
// deal that could need more to work in. No option lifts it.
//
// [BinomialBig] needs only b <= 2^29, and [Binomial] has no limit.
// What is admitted now stays admitted in later releases.
package combinadic
