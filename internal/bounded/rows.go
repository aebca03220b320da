package bounded

import (
	"slices"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/kernel"
	"example.com/combinadic/internal/nat"
)

// The entries of a row are the coefficients of a power series: 1/(1-x), times a
// factor for each digit below the place of the row. That factor is
//
//	1 + x + ... + x^limit  =  (1 - x^(limit+1)) / (1-x),
//
// so one pass of subtraction and one of addition multiply or divide a row by
// it.
//
// The entries lie side by side, all of the same width. No entry overflows or
// ends up negative, so a pass can treat the whole row as one long number.

// A rowMaker does arithmetic on one row, and keeps its storage between rows.
type rowMaker struct {
	row   nat.Nat // the current row: in one of bufs, or in storage that must not be modified
	width int     // the length of an entry, in words
	bufs  [2]nat.Nat

	// These fields are scratch storage for planRow and runRecurrence.
	rings                     []ring
	slots, latest, sum, minus nat.Nat
}

// capacity returns the capacity, in words, of the largest buffer of m.
func (m *rowMaker) capacity() int { return max(cap(m.bufs[0]), cap(m.bufs[1]), cap(m.slots)) }

// entryAt returns entry t of the row, padded to the width.
func (m *rowMaker) entryAt(t int) nat.Nat { return m.row[t*m.width:][:m.width] }

// newRow sets m.row to n entries with arbitrary values, in storage that the
// previous row does not use.
func (m *rowMaker) newRow(n int) {
	m.bufs[0], m.bufs[1] = kernel.Resize(m.bufs[1], n*m.width), m.bufs[0]
	m.row = m.bufs[0]
}

// multiply multiplies the first n entries of the row by the factor of a digit
// with the given limit, and drops the other entries.
func (m *rowMaker) multiply(n, limit int) { m.scale(n, min(limit, n)+1, 1) }

// divide divides the first n entries of the row by the factor of a digit with
// the given limit, and drops the other entries.
func (m *rowMaker) divide(n, limit int) { m.scale(n, 1, min(limit, n)+1) }

// scale multiplies the first n entries of the row by (1 - x^up) / (1 - x^down),
// and drops the other entries.
func (m *rowMaker) scale(n, up, down int) {
	from := m.row
	m.newRow(n)
	to := m.row
	up, down = min(up, n)*m.width, min(down, n)*m.width
	copy(to, from)
	nat.SubWords(to[up:], from[:len(to)-up])
	// The operands overlap, so the addition reads sums that it has just
	// written. That divides by 1 - x^down.
	nat.AddWords(to[down:], to[:len(to)-down])
}

// A histogram counts a set of digits by their limits: h[i] of them have the
// limit i. A limit that does not bind would lie past the end of h, so such
// digits are counted in h[0] instead.
type histogram []int

// histogramLength returns the length of a histogram that can count any subset
// of digits: one more than the largest limit below total, or 1 if there is
// none.
func histogramLength(digits []cursor.Bin, total int) int {
	longest := 0
	for _, digit := range digits {
		if digit.Limit < total {
			longest = max(longest, digit.Limit)
		}
	}
	return longest + 1
}

// add counts each of the digits in h the given number of times. A negative
// number removes them.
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

// commonDigits is a crossover: if at least this many digits share a limit, it
// is faster to handle them together, with one ring buffer in runRecurrence (see
// ring), than to multiply the row by the factor of each.
var commonDigits = 4

// maxRingWords bounds the storage of the rings at about 32 MiB, or at about one
// row if a row is longer. A limit that gets no ring costs a pass over the row
// for each of its digits.
//
// countRows leaves those passes out of its estimate for rebuilding, which it
// uses if that gives fewer rows than there are digits. So if that estimate puts
// a space within the work limit (see Size.IsTooSlow), all the rings of the
// space must fit maxRingWords. TestRingsFit checks that they do.
var maxRingWords = 32 << 20 / (nat.WordBits / 8)

// binding returns the prefix of h with the limits that affect the first n
// entries of a row, which are those below n-1. It always includes h[0].
func (h histogram) binding(n int) histogram { return h[:min(len(h), max(n-1, 1))] }

// A rowPlan says how to make the first entries of the row for a set of digits:
// run the recurrence with the rings, and then multiply by the factor of each
// digit whose limit binds but has no ring.
type rowPlan struct {
	entries  int       // how many entries to make
	limits   histogram // the limits of all the digits in the set
	rings    []ring    // by ascending period
	ringless int       // how many digits have a limit that binds but has no ring
}

// planRow returns the plan for the first n entries of the row for the digits
// that h counts. The rings of the plan are in the storage of m, so the next
// call of planRow overwrites them.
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

// mostCommon returns a subset of rings whose periods add up to at most slots,
// sorted by ascending period. It chooses greedily, the greatest multiplicity
// first, and reuses the storage of rings.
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

// makeRow sets m.row to the row that plan describes. If all the rings fit
// maxRingWords, the cost is proportional to the number of different limits, not
// to the number of digits.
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

// A ring is the ring buffer with which runRecurrence handles the factor
// 1 - x^period of all the digits that have the limit period-1. It has period
// slots. Slot i holds the sum of the entries so far whose index is i modulo
// period.
type ring struct {
	period       int
	multiplicity int // how many digits have that limit
	start        int // the index of its first slot in rowMaker.slots
	remainder    int // the index of the latest entry, modulo period
}

// runRecurrence sets m.row to the first n entries of the row for digitCount
// digits. Each of those digits must either belong to one of the rings or have a
// limit that does not bind. It modifies the rings, so they cannot be used
// again.
//
// With Π and Σ over the rings, the series of that row is
//
//	A(x) = Π (1 - x^period)^multiplicity / (1-x)^(digitCount+1).
//
// Let weight = multiplicity × period. The logarithmic derivative of A is a sum
// of geometric series:
//
//	x × A'(x)/A(x) = (digitCount+1) × x/(1-x)
//	                 - Σ weight × x^period/(1 - x^period).
//
// Multiplying both sides by A(x), and comparing the coefficients of x^t, gives
//
//	t × A[t] = (digitCount+1) × (A[t-1] + A[t-2] + ...)
//	           - Σ weight × (A[t-period] + A[t-2×period] + ...).
func (m *rowMaker) runRecurrence(n, digitCount int, rings []ring) {
	slots := 0
	for i := range rings {
		rings[i].start = slots
		slots += rings[i].period
	}
	// A slot is a sum of at most n entries, and n fits a word. So a slot needs
	// only one word more than an entry.
	slotWidth := m.width + 1
	m.slots = kernel.Resize(m.slots, slots*slotWidth)
	clear(m.slots)
	m.newRow(n)
	clear(m.row)
	slot := func(r *ring) nat.Nat { return m.slots[(r.start+r.remainder)*slotWidth:][:len(m.sum)] }

	m.latest, m.sum = append(m.latest[:0], 1), m.sum[:0]
	copy(m.entryAt(0), m.latest)
	for t := 1; t < n; t++ {
		m.sum = m.sum.Add(m.latest)
		m.latest = m.latest.Pad(len(m.sum)) // no slot exceeds m.sum, so none needs more words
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
