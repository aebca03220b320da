package main

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

// A table is the rows of one group, in the order of their first use.
type table struct{ rows []*row }

// A row is one kind of work beside one peer, at one or more sizes.
type row struct {
	work, peer string
	results    []result
}

// row returns the row for some work and a peer, which it adds to t
// if it is new.
func (t *table) row(work, peer string) *row {
	for _, r := range t.rows {
		if r.work == work && r.peer == peer {
			return r
		}
	}
	t.rows = append(t.rows, &row{work: work, peer: peer})
	return t.rows[len(t.rows)-1]
}

func (t *table) markdown() string {
	var text strings.Builder
	text.WriteString("| work | peer | sizes | our time | ratio |\n| --- | --- | --- | --- | --- |\n")
	for _, r := range t.rows {
		perLine := len(r.results)
		if *eachSize {
			perLine = 1
		}
		for results := range slices.Chunk(r.results, perLine) {
			fmt.Fprintf(&text, "| %s | %s | %s |\n", r.work, r.peer, summary(results))
		}
	}
	return text.String()
}

// summary returns the last three cells of a line. For several sizes, those are
// how many there are, the range of the times, and the extremes of the ratio.
func summary(results []result) string {
	if len(results) == 1 {
		r := results[0]
		return fmt.Sprintf("%s | %s | %s", r.size, showTime(r.time), twoDigits(r.ratio))
	}
	times := mapped(results, result.ourBest)
	byRatio := func(a, b result) int { return cmp.Compare(a.ratio, b.ratio) }
	worst, best := slices.MinFunc(results, byRatio), slices.MaxFunc(results, byRatio)
	return fmt.Sprintf("%d | %s to %s | %s (%s) to %s (%s)", len(results), showTime(slices.Min(times)), showTime(slices.Max(times)),
		twoDigits(worst.ratio), worst.size, twoDigits(best.ratio), best.size)
}

// twoDigits rounds a positive x to two significant digits.
func twoDigits(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 1, 64), 64)
	decimals := max(0, 1-int(math.Floor(math.Log10(rounded))))
	return strconv.FormatFloat(rounded, 'f', decimals, 64)
}

func showTime(nanoseconds float64) string {
	x, units := nanoseconds, []string{"ns", "µs", "ms", "s"}
	for x >= 995 && len(units) > 1 {
		x, units = x/1000, units[1:]
	}
	return twoDigits(x) + " " + units[0]
}

// showInt writes a large power of ten as one, and any other number in digits.
func showInt(n int) string {
	digits := strconv.Itoa(n)
	if n >= 10_000 && strings.TrimRight(digits, "0") == "1" {
		return fmt.Sprintf("10^%d", len(digits)-1)
	}
	return digits
}

func describeMachine() string {
	processor := "an unnamed processor"
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	if name := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); name != nil {
		processor = string(name[1])
	}
	if model := regexp.MustCompile(`cpu family\s*: (\d+)\nmodel\s*: (\d+)`).FindSubmatch(info); model != nil {
		processor += fmt.Sprintf(" (family %s, model %s)", model[1], model[2])
	}
	return fmt.Sprintf("Measured on %s, %d cores, %s/%s, %s%s.", processor, runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version(), describeGMP())
}
