package cursor

// A FreeCounts is the cursor over vectors of two or more counts that have a fixed
// total and no limits. With twenty counts, it takes the steps of a [Counts] in half to two thirds of the time.
type FreeCounts struct {
	Move            // between the two least significant counts
	low, dir   int  // the index of the least significant count, and the way up from it
	climbs     bool // units move toward the more significant counts
	searchFrom int  // once the run is over, the counts between low and this index are 0
}

// NewFreeCounts returns a cursor over n counts, for n >= 2. See [NewCounts] for flipped.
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

// Carry moves one unit of the lowest count above low that is not 0. Read from low
// up, climbing turns 0 0 3 1 into 2 0 0 2, and sinking turns 2 0 0 2 into 0 0 3 1.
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
