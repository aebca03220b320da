package kernel

import (
	"math"

	"example.com/combinadic/internal/nat"
)

// This file has the guesses of the sparse kernel. Exact arithmetic accepts or corrects each,
// so an error here, or a difference between platforms, costs only time.

// Logarithms are in fixed point, with this many bits after the point. So a factor of 2 is this many ticks.
const (
	tickBits = 7
	ticks    = 1 << tickBits
)

var (
	logs   [ticks]struct{ inverse, log float64 } // of the middle of each step from 1 to 2
	powers [ticks]float64                        // 2^(i/ticks)
)

func init() {
	for i := range ticks {
		x := 1 + (float64(i)+0.5)/ticks
		logs[i].inverse, logs[i].log = 1/x, ticks*math.Log2(x)
		powers[i] = math.Exp2(float64(i) / ticks)
	}
}

// root estimates the j-th root of x × e^extra, to about 46 bits. A table and a
// short series for each step are faster than math.Log and math.Exp.
func root(x nat.Nat, extra float64, j int) float64 {
	const tick = math.Ln2 / ticks
	// The leading bits of x are a table entry times 1+t, and the series is that of log(1+t).
	leading, inverseJ := x.Leading(), 1/float64(j)
	entry := &logs[leading>>(63-tickBits)%ticks]
	t := float64(int64(leading>>1))*(entry.inverse/(1<<62)) - 1
	t2 := t * t
	log := (entry.log+float64(x.BitLen()-1)*ticks+extra*(1/tick))*inverseJ +
		(t+t2*(t*(1.0/3)-0.5)+t2*t2*(t*0.2-0.25))*(inverseJ*(1/tick))

	// The whole ticks of log come from the table, and the series is that of e^t.
	whole := uint32(int32(log))
	t = (log - float64(int32(whole))) * tick
	t2 = t * t
	scale := powers[whole%ticks] * math.Float64frombits(uint64(1023+whole/ticks)<<52)
	return scale * (1 + t + t2*(t*(1.0/6)+0.5) + t2*t2*(t*(1.0/120)+1.0/24))
}

// guessOffset estimates the real d for which the product of the j numbers from
// d up is mean^j. It is a series in j/mean, good to a small fraction of 1 once
// d exceeds j.
func guessOffset(mean float64, j int) float64 {
	n, inverse := float64(j), 1/mean
	spread := (n*n - 1) * (1.0 / 24) * inverse
	return mean - (n-1)/2 + spread + spread*spread*(0.3*inverse)
}

// newtonStep estimates how far the offset d must move for term j to grow from
// base to base+gap: a Newton step on its logarithm.
func newtonStep(gap, base nat.Nat, d, j int) float64 {
	exp := min(gap.BitLen()-base.BitLen(), 1000) // short of infinity
	growth := math.Ldexp(float64(gap.Leading())/float64(base.Leading()), exp)
	return math.Log1p(growth) / math.Log1p(float64(j)/float64(d))
}

// addClamped returns d+step rounded down and brought into lo..hi, for d <= hi.
func addClamped(d int, step float64, lo, hi int) int {
	if step < float64(hi-d) {
		return max(lo, d+int(step))
	}
	return hi
}
