package cursor

// A FreeCounts is the cursor over vectors of two or more counts that have a
// fixed total and no limits. A [Counts] can take the same steps, but with
// twenty counts a FreeCounts needs only half to two thirds of the time.
type FreeCounts struct {
	Move          // each move is between the two least significant counts
	low, dir int  // the index of the least significant count, and the step (±1) to the next
	climbs   bool // units move toward the more significant counts

	// searchFrom is the index at which Carry starts to look for a nonzero
	// count. Once the run is over, the counts strictly between the indices low
	// and searchFrom are 0.
	searchFrom int
}

// NewFreeCounts returns a cursor over n counts, for n >= 2. See [EqualBins] for
// colex, and [NewCounts] for flipped.
func NewFreeCounts(n int, colex, flipped bool) *FreeCounts {
	low, dir, climbs := n-1, -1, !flipped
	if colex {
		low, dir = 0, 1
	}
	move := Move{Fast: low, ToDonor: dir}
	if climbs {
		move = Move{Fast: low + dir, ToDonor: -dir}
	}
	return &FreeCounts{Move: move, low: low, dir: dir, climbs: climbs}
}

func (cur *FreeCounts) Start(c []int) (run int) {
	cur.searchFrom, cur.Relay = cur.low+cur.dir, false
	return c[cur.Fast+cur.ToDonor]
}

// Carry takes the step that follows a run. It finds the least significant
// nonzero count other than c[cur.low]. If cur.climbs is set, one unit of that
// count moves up a place, and the rest go to c[cur.low]. Otherwise one unit
// moves down a place, and all of c[cur.low] joins it. With the least
// significant count written first, the former turns 0 0 3 1 into 2 0 0 2, and
// the latter turns it back.
func (cur *FreeCounts) Carry(c []int) (next []int, run int) {
	i, dir, low := cur.searchFrom, cur.dir, cur.low
	for uint(i) < uint(len(c)) && c[i] == 0 {
		i += dir
	}
	if uint(i) >= uint(len(c)) || cur.climbs && uint(i+dir) >= uint(len(c)) {
		return c, End
	}
	if cur.climbs {
		c[i], c[low] = 0, c[i]-1
		c[i+dir]++
		cur.searchFrom = i + dir
	} else {
		c[i]--
		c[low], c[i-dir] = 0, c[low]+1
		cur.searchFrom, cur.Relay = i-dir, true
	}
	switch {
	case c[cur.Fast+cur.ToDonor] > 0:
		return c, cur.Start(c)
	case cur.climbs:
		return c, 0
	}
	return c, (cur.searchFrom - low) * dir // one unit is relayed all the way down
}
