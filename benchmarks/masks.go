package main

import (
	"math/bits"

	"example.com/combinadic"
)

// This file races the calls on bit masks. Its peers work in colex order, and
// check nothing.

func raceMaskTables(t *table) {
	for _, z := range []size{{6, 49}, {7, 52}, {50, 60}, {16, 32}, {31, 63}} {
		newMaskInputs(z).racePascal(t)
	}
	for _, z := range []size{{8, 16}, {12, 24}, {16, 32}, {20, 40}, {28, 40}, {31, 63}} {
		newMaskInputs(z).raceByteTable(t)
	}
	for _, z := range []size{{8, 16}, {12, 24}, {16, 32}, {17, 34}} { // at 34 bits the two tables take 1 MiB
		in, peer := newMaskInputs(z), newHalfTables(z)
		in.raceRank(t.row("`Space.RankMask`, dense", "a table for each half of the mask"), in.rankMask, func(i int) uint64 { return peer.rank(in.masks[i]) })
	}
}

// A maskInputs is the inputs of a space in Colex, with their masks and our
// calls on those.
type maskInputs struct {
	*inputs
	size                 size
	masks                []uint64
	rankMask, unrankMask func(i int) uint64
}

func newMaskInputs(z size) *maskInputs {
	s := combinadic.MustNew(z.n, z.k, combinadic.Colex)
	in := newInputs(s, z.String())
	masks := mapped(in.ranks, func(r uint64) uint64 { return must(s.UnrankMask(r)) })
	return &maskInputs{
		inputs: in, size: z, masks: masks,
		rankMask:   func(i int) uint64 { return must(s.RankMask(masks[i])) },
		unrankMask: func(i int) uint64 { return must(s.UnrankMask(in.ranks[i])) },
	}
}

func (in *maskInputs) racePascal(t *table) {
	z, masks, peer := in.size, in.masks, newPascal(in.size)
	in.raceRank(t.row("`Space.RankMask`", "a Pascal table"),
		in.rankMask,
		func(i int) (r uint64) {
			for j, mask := 1, masks[i]; mask != 0; j, mask = j+1, mask&(mask-1) {
				r += peer[j][bits.TrailingZeros64(mask)]
			}
			return r
		})
	byScan := func(i int) (mask uint64) {
		for j, x, r := z.k, z.n-1, in.ranks[i]; j > 0; j, x = j-1, x-1 {
			row := peer[j]
			for row[x] > r {
				x--
			}
			mask, r = mask|1<<(x&63), r-row[x]
		}
		return mask
	}
	byBisection := func(i int) (mask uint64) {
		for j, r := z.k, in.ranks[i]; j > 0; j-- {
			x := lastAtMost(peer[j][:z.n], r)
			mask, r = mask|1<<(x&63), r-peer[j][x]
		}
		return mask
	}
	t.row("`Space.UnrankMask`", "a scan or a bisection of the table").raceAnswers(in.name, len(masks), in.unrankMask, byScan, byBisection)
}

func (in *maskInputs) raceByteTable(t *table) {
	const name = "a table for each byte"
	peer := newByteTable(in.size)
	in.raceRank(t.row("`Space.RankMask`, dense", name), in.rankMask, func(i int) uint64 { return peer.rank(in.masks[i]) })
	t.row("`Space.UnrankMask`, dense", name).raceAnswers(in.name, len(in.masks), in.unrankMask, func(i int) uint64 { return peer.unrank(in.ranks[i]) })
	in.raceUnrank(t.row("`Space.Unrank`, dense", name), in.unrank, func(i int) []int {
		c, mask := in.buf, peer.unrank(in.ranks[i])
		for j := range c {
			c[j] = bits.TrailingZeros64(mask)
			mask &= mask - 1
		}
		return c
	})
}

// A byteTable has a row for each byte of a mask, and each number of bits set up
// to and in that byte.
type byteTable struct {
	k    int
	rows [][]byteRow
}

// A byteRow has, for each value of its byte, the number of masks that have a
// smaller value there. To unrank, the leading eight bits of the rank say at
// which value to start the search.
type byteRow struct {
	counts [256 + 3]uint64 // the last three are the total, and stop the search
	starts [256]uint8
	shift  int
}

func newByteTable(z size) *byteTable {
	t, choose := &byteTable{k: z.k}, newPascal(z)
	for bitsBelow := 0; bitsBelow < z.n; bitsBelow += 8 {
		rows, values := make([]byteRow, z.k+1), 1<<min(8, z.n-bitsBelow)
		for set := range rows {
			row := &rows[set]
			for value := range len(row.counts) - 1 {
				row.counts[value+1] = row.counts[value]
				if setBelow := set - bits.OnesCount(uint(value)); setBelow >= 0 && value < values {
					row.counts[value+1] += choose[setBelow][bitsBelow]
				}
			}
			row.shift = max(0, bits.Len64(row.counts[256])-8)
			for leading := range row.starts {
				row.starts[leading] = uint8(lastAtMost(row.counts[:256], uint64(leading)<<row.shift))
			}
		}
		t.rows = append(t.rows, rows)
	}
	return t
}

func (t *byteTable) rank(mask uint64) (r uint64) {
	set := 0
	for _, rows := range t.rows {
		value := uint8(mask)
		set += bits.OnesCount8(value)
		r += rows[set].counts[value]
		mask >>= 8
	}
	return r
}

func (t *byteTable) unrank(r uint64) (mask uint64) {
	set := t.k
	for i := len(t.rows) - 1; i >= 0; i-- {
		row := &t.rows[i][set]
		start := int(row.starts[uint8(r>>(row.shift&63))])
		_, above1 := bits.Sub64(r, row.counts[start+1], 0) // the first three steps have no branch
		_, above2 := bits.Sub64(r, row.counts[start+2], 0)
		_, above3 := bits.Sub64(r, row.counts[start+3], 0)
		value := start + 3 - int(above1+above2+above3)
		for row.counts[value+1] <= r {
			value++
		}
		r -= row.counts[value]
		set -= bits.OnesCount8(uint8(value))
		mask = mask<<8 | uint64(value)
	}
	return mask
}

// A halfTables ranks a mask with one look-up for each half, as physicists index
// the states of a lattice. Each table serves one n and k, and its ranks must
// fit 32 bits.
type halfTables struct {
	lowBits   int
	low, high []uint32
}

func newHalfTables(z size) *halfTables {
	t := &halfTables{lowBits: z.n / 2, low: make([]uint32, 1<<(z.n/2)), high: make([]uint32, 1<<(z.n-z.n/2))}
	var lows [65]uint32 // how many low halves have each number of bits set
	for half := range t.low {
		set := bits.OnesCount(uint(half))
		t.low[half] = lows[set]
		lows[set]++
	}
	var smaller uint32
	for half := range t.high {
		t.high[half] = smaller
		if rest := z.k - bits.OnesCount(uint(half)); rest >= 0 {
			smaller += lows[rest]
		}
	}
	return t
}

func (t *halfTables) rank(mask uint64) uint64 {
	return uint64(t.high[mask>>(t.lowBits&63)] + t.low[mask&uint64(len(t.low)-1)])
}
