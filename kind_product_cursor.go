package combinadic

import (
	"slices"

	"example.com/combinadic/internal/cursor"
	"example.com/combinadic/internal/nat"
	"example.com/combinadic/internal/radix"
)

// This file assembles the cursor of a product: an odometer, with a dial or a wheel for each part that it steps.

// maxStepped is how many parts an odometer steps. Each has a choice, so together they last 2^64 steps
// or more, which no walk does. A carry out of them is rare enough to go to next, which may allocate.
const maxStepped = 64

func (p *product) Cursor() cursor.Cursor {
	parts := p.appendStepped(make([]part, 0, maxStepped), 0)
	dials := 0
	for dials < len(parts) && parts[dials].isElement() {
		dials++
	}
	odometer := &cursor.Odometer{Dials: make([]cursor.Dial, dials), Wheels: make([]cursor.Wheel, len(parts)-dials)}
	for i, part := range parts[:dials] {
		odometer.Dials[i] = part.dial()
	}
	for i, part := range parts[dials:] {
		odometer.Wheels[i] = cursor.Wheel{Cursor: part.cursor(), Index: part.start, First: part.at(nil, 0)}
	}
	if len(parts) == maxStepped {
		odometer.Next = p.next
	}
	if slices.ContainsFunc(parts[dials:], part.isShuffled) {
		return &shuffledOdometer{odometer, slices.Clone(parts)}
	}
	return odometer
}

// appendStepped appends the parts of p that have a choice, from the last part back, until there are
// maxStepped. It gives each its start in a whole in which p starts at the given index.
func (p *product) appendStepped(parts []part, index int) []part {
	for _, part := range slices.Backward(p.ready().flat) {
		part.start += index
		switch {
		case len(parts) == maxStepped:
			return parts
		case part.class == wordSized && part.last == 0: // it has no choice
		case part.factors() != nil:
			parts = part.factors().appendStepped(parts, part.start)
		default:
			parts = append(parts, part)
		}
	}
	return parts
}

// dial returns the dial of a part that is a single element.
func (p *part) dial() cursor.Dial {
	lowest := p.opts.lowestElement()
	highest := lowest + p.n - 1
	if p.opts.has(Reverse) {
		return cursor.Dial{Index: p.start, First: highest, Last: lowest, Step: -1}
	}
	return cursor.Dial{Index: p.start, First: lowest, Last: highest, Step: 1}
}

func (p part) isShuffled() bool {
	_, order := p.unshuffled()
	return order != nil
}

// A shuffledOdometer is the cursor of a product in which some wheel is shuffled, and so counts its rank.
type shuffledOdometer struct {
	*cursor.Odometer
	parts []part // of the dials, and then of the wheels
}

// expectRank passes each shuffled wheel its digit of r.
func (o *shuffledOdometer) expectRank(r nat.Nat) {
	var buf nat.Buf
	word, fits := r.Uint64()
	var long nat.Nat
	if !fits {
		long = long.Set(r) // dividing r itself would move the r of every caller to the heap
	}
	for i, part := range o.parts {
		var digit nat.Nat
		if fits {
			var short uint64
			word, short = radix.Pop(word, radix.Of(part.count()))
			digit = nat.Nat(buf[:]).SetUint64(short)
		} else {
			long, digit = nat.Nat(nil).QuoRem(nil, long, part.countNat(nil))
		}
		if part.isShuffled() {
			o.Wheels[i-len(o.Dials)].Cursor.(*shuffledCursor).expectRank(digit)
		}
	}
}
