package main

// This is the file to change. Each checkpoint records the hash of this file, so
// after any edit here the program refuses the checkpoints from before.

import "example.com/combinadic"

// name says what is searched for, and is recorded too. Change it whenever
// wanted gives other answers for a reason outside this file, such as new input
// data.
const name = "five fifth powers that add up to a fifth power"

// newSpace returns the combinations to search. It may be a space of any kind
// and size, but must be the same in every run.
func newSpace() (*combinadic.Space, error) {
	return combinadic.New(100, 6, combinadic.OneBasedElements)
}

// wanted reports whether c is a result. Several goroutines call it at once. It
// must always give the same answer for c, and must neither change nor keep c.
func wanted(c []int) bool {
	return fifth(c[0])+fifth(c[1])+fifth(c[2])+fifth(c[3])+fifth(c[4]) == fifth(c[5])
}

func fifth(e int) int64 {
	square := int64(e) * int64(e)
	return square * square * int64(e)
}
