package kernel

import (
	"math"

	"example.com/combinadic/internal/nat"
)

// This file has the floating-point estimates with which the sparse kernel
// guesses offsets. Exact arithmetic accepts or corrects each guess, so an error
// here, or a difference between platforms, costs only time.

// Logarithms are to base 2, and are measured in units of 2^-tickBits called
// ticks. The constant ticks is the number of those units in 1.
const (
	tickBits = 7
	ticks    = 1 << tickBits
)

var (
	// The range from 1 to 2 is cut into equal steps. logs[i] has 1/x and the
	// logarithm of x in ticks, for the midpoint x of step i.
	logs [ticks]struct{ inverse, log float64 }
	// powers[i] is 2^(i/ticks).
	powers [ticks]float64
)

func init() {
	for i := range ticks {
		x := 1 + (float64(i)+0.5)/ticks
		logs[i].inverse, logs[i].log = 1/x, ticks*math.Log2(x)
		powers[i] = math.Exp2(float64(i) / ticks)
	}
}

// root estimates the j-th root of x × e^extra, to about 46 bits. It computes
// the logarithm and the exponential each from a table and a short series, which
// is faster than math.Log and math.Exp.
func root(x nat.Nat, extra float64, j int) float64 {
	const tick = math.Ln2 / ticks
	// Write the mantissa of x as mid × (1+t), where mid is the nearest midpoint
	// in logs, so t is small. The polynomial is the Taylor series of ln(1+t).
	leading, inverseJ := x.Leading(), 1/float64(j)
	entry := &logs[leading>>(63-tickBits)%ticks]
	t := float64(int64(leading>>1))*(entry.inverse/(1<<62)) - 1
	t2 := t * t
	log := (entry.log+float64(x.BitLen()-1)*ticks+extra*(1/tick))*inverseJ +
		(t+t2*(t*(1.0/3)-0.5)+t2*t2*(t*0.2-0.25))*(inverseJ*(1/tick))

	// Look up the integer part of log in powers. The fractional part becomes t,
	// and the polynomial is the Taylor series of e^t.
	whole := uint32(int32(log))
	t = (log - float64(int32(whole))) * tick
	t2 = t * t
	scale := powers[whole%ticks] * math.Float64frombits(uint64(1023+whole/ticks)<<52)
	return scale * (1 + t + t2*(t*(1.0/6)+0.5) + t2*t2*(t*(1.0/120)+1.0/24))
}

// guessOffset estimates the real d for which d(d+1)...(d+j-1) = mean^j. It uses
// a series in j/mean, whose error is a small fraction of 1 once d exceeds j.
func guessOffset(mean float64, j int) float64 {
	n, inverse := float64(j), 1/mean
	spread := (n*n - 1) * (1.0 / 24) * inverse
	return mean - (n-1)/2 + spread + spread*spread*(0.3*inverse)
}

// newtonStep estimates how far the offset d must move for the term C(d+j-1, j)
// to grow from base to base+gap. The estimate is one step of Newton's method on
// the logarithm of the term.
func newtonStep(gap, base nat.Nat, d, j int) float64 {
	exp := min(gap.BitLen()-base.BitLen(), 1000) // so that growth stays finite
	growth := math.Ldexp(float64(gap.Leading())/float64(base.Leading()), exp)
	return math.Log1p(growth) / math.Log1p(float64(j)/float64(d))
}

// addClamped returns d + int(step), clamped to lo..hi. It requires d <= hi.
func addClamped(d int, step float64, lo, hi int) int {
	if step < float64(hi-d) {
		return max(lo, d+int(step))
	}
	return hi
}
