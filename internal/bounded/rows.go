package bounded

import (
	"slices"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// The entries of a row are the coefficients of a power series: 1/(1-x), times a factor
// for each digit below its place. That factor is 1 + x + ... + x^limit, or
// (1 - x^(limit+1)) / (1-x), so two passes of additions multiply it in or divide it out.
//
// The entries lie side by side with equal widths. None overflows or ends below zero,
// so a pass can treat them all as one long number.

// A rowMaker does arithmetic on one row, and keeps its storage between rows.
type rowMaker struct {
	row   nat.Nat // in one of the bufs, or else in storage that must not be modified
	width int     // of an entry, in words
	bufs  [2]nat.Nat

	// These are storage for a plan and its recurrence.
	rings                     []ring
	slots, latest, sum, minus nat.Nat
}

// capacity returns the length in words of the longest storage that m has.
func (m *rowMaker) capacity() int { return max(cap(m.bufs[0]), cap(m.bufs[1]), cap(m.slots)) }

// entryAt returns entry t of the row, padded to the width.
func (m *rowMaker) entryAt(t int) nat.Nat { return m.row[t*m.width:][:m.width] }

// newRow makes the row n entries of any value, in storage that the old row does not use.
func (m *rowMaker) newRow(n int) {
	m.bufs[0], m.bufs[1] = kernel.Resize(m.bufs[1], n*m.width), m.bufs[0]
	m.row = m.bufs[0]
}

// multiply multiplies the first n entries by the factor of a digit, and drops the rest.
func (m *rowMaker) multiply(n, limit int) { m.scale(n, min(limit, n)+1, 1) }

// divide is the inverse of multiply.
func (m *rowMaker) divide(n, limit int) { m.scale(n, 1, min(limit, n)+1) }

// scale multiplies the first n entries by (1 - x^up) / (1 - x^down), and drops the rest.
func (m *rowMaker) scale(n, up, down int) {
	from := m.row
	m.newRow(n)
	to := m.row
	up, down = min(up, n)*m.width, min(down, n)*m.width
	copy(to, from)
	nat.SubWords(to[up:], from[:len(to)-up])
	nat.AddWords(to[down:], to[:len(to)-down]) // reading what it has just written makes this a division
}

// A histogram has, at index i, how many of some digits have the limit i. Those whose
// limit does not bind lie past its end, and are counted at index 0 instead.
type histogram []int

// histogramLength returns the length of a histogram for any of the digits.
func histogramLength(digits []cursor.Bin, total int) int {
	longest := 0
	for _, digit := range digits {
		if digit.Limit < total {
			longest = max(longest, digit.Limit)
		}
	}
	return longest + 1
}

// add counts each of the digits the given number of times, which may be negative.
func (h histogram) add(digits []cursor.Bin, times int) {
	for _, digit := range digits {
		if digit.Limit < len(h) {
			h[digit.Limit] += times
		} else {
			h[0] += times
		}
	}
}

// sum returns how many digits h counts.
func (h histogram) sum() (digitCount int) {
	for _, count := range h {
		digitCount += count
	}
	return digitCount
}

// commonDigits is the crossover: from this many digits with one limit on,
// a ring in the recurrence beats multiplying in each.
var commonDigits = 4

// maxRingWords bounds the storage of the rings at about 32 MiB, unless a row is longer. A limit that has no ring costs a
// row for each of its digits. Where the work limit allows fewer rows than digits, it relies on room for all; TestRingsFit checks that.
var maxRingWords = 32 << 20 / (nat.WordBits / 8)

// binding returns the part of h whose limits bind within the first n entries of a row.
func (h histogram) binding(n int) histogram { return h[:min(len(h), max(n-1, 1))] }

// A rowPlan says how to make the first entries of the row for some digits: by the recurrence,
// and then by multiplying in each digit whose limit binds but has no ring.
type rowPlan struct {
	entries  int
	limits   histogram // of the digits
	rings    []ring    // by ascending period
	ringless int       // how many digits are left to be multiplied in
}

// planRow returns the plan for the first n entries of the row for the digits of h.
// Its rings are in the storage of m, so the next plan overwrites them.
func (m *rowMaker) planRow(n int, h histogram) rowPlan {
	plan := rowPlan{entries: n, limits: h}
	m.rings = m.rings[:0]
	binding := h.binding(n)
	for limit := 1; limit < len(binding); limit++ {
		plan.ringless += binding[limit]
		if binding[limit] >= commonDigits {
			m.rings = append(m.rings, ring{period: limit + 1, multiplicity: binding[limit]})
		}
	}
	plan.rings = mostCommon(m.rings, max(n, maxRingWords/m.width))
	for _, r := range plan.rings {
		plan.ringless -= r.multiplicity
	}
	return plan
}

// mostCommon keeps, in place, the rings of the greatest multiplicity that fit the given number of slots.
// It returns them by ascending period.
func mostCommon(rings []ring, slots int) []ring {
	slices.SortStableFunc(rings, func(a, b ring) int { return b.multiplicity - a.multiplicity })
	kept := rings[:0]
	for _, r := range rings {
		if r.period <= slots {
			kept = append(kept, r)
			slots -= r.period
		}
	}
	slices.SortFunc(kept, func(a, b ring) int { return a.period - b.period })
	return kept
}

// makeRow carries out a plan. If the rings have room, its cost is proportional
// to the number of different limits, not to the number of digits.
func (m *rowMaker) makeRow(plan rowPlan) {
	m.runRecurrence(plan.entries, plan.limits.sum()-plan.ringless, plan.rings)
	binding, rings := plan.limits.binding(plan.entries), plan.rings
	for limit := 1; limit < len(binding); limit++ {
		if len(rings) > 0 && rings[0].period == limit+1 {
			rings = rings[1:]
			continue
		}
		for range binding[limit] {
			m.multiply(plan.entries, limit)
		}
	}
}

// A ring is a ring buffer for the factor 1 - x^period of the digits that have the limit period-1. It has
// a slot for each remainder modulo the period, which sums the entries so far whose index has that remainder.
type ring struct {
	period       int
	multiplicity int // how many digits have that limit
	start        int // its slots are those from here on
	remainder    int // the remainder of the latest entry
}

// runRecurrence makes the first n entries of the row for digitCount digits, whose limits are those
// of the rings or else do not bind. It uses up the rings.
//
// With Π and Σ over the rings, the series of that row is
//
//	A(x) = Π (1 - x^period)^multiplicity / (1-x)^(digitCount+1).
//
// Its logarithmic derivative is a sum of geometric series, with weight = multiplicity × period:
//
//	x × A'(x)/A(x) = (digitCount+1) × x/(1-x) - Σ weight × x^period/(1 - x^period).
//
// Multiplying both sides by A(x), and comparing the coefficients of x^t, gives
//
//	t × A[t] = (digitCount+1) × (A[t-1] + A[t-2] + ...) - Σ weight × (A[t-period] + A[t-2×period] + ...).
func (m *rowMaker) runRecurrence(n, digitCount int, rings []ring) {
	slots := 0
	for i := range rings {
		rings[i].start = slots
		slots += rings[i].period
	}
	slotWidth := m.width + 1 // as a slot sums fewer entries than a word can count
	m.slots = kernel.Resize(m.slots, slots*slotWidth)
	clear(m.slots)
	m.newRow(n)
	clear(m.row)
	slot := func(r *ring) nat.Nat { return m.slots[(r.start+r.remainder)*slotWidth:][:len(m.sum)] }

	m.latest, m.sum = append(m.latest[:0], 1), m.sum[:0]
	copy(m.entryAt(0), m.latest)
	for t := 1; t < n; t++ {
		m.sum = m.sum.Add(m.latest)
		m.latest = m.latest.Pad(len(m.sum)) // no slot is above the sum, so none needs more words
		m.minus = m.minus[:0]
		for i := range rings {
			r := &rings[i]
			nat.AddWords(slot(r), m.latest)
			if r.remainder++; r.remainder == r.period {
				r.remainder = 0
			}
			m.minus = m.minus.AddMul(slot(r), uint64(r.multiplicity)*uint64(r.period))
		}
		m.latest = m.latest[:0].AddMul(m.sum, uint64(digitCount)+1)
		m.latest = m.latest.Sub(m.minus).DivExact(uint(t))
		copy(m.entryAt(t), m.latest)
	}
}
