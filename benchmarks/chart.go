package main

import (
	"bytes"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"example.com/combinadic"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// This file has the races behind the chart of the README, and draws it from
// their table.

const chartGroup = "chart"

// chartSizes returns k of 8k, which is about as sparse as a lottery. At k = 14,
// gonum is right for the last time.
func chartSizes() []size {
	ks := []int{2, 3, 5, 8, 14, 20, 32, 56, 100, 250, 700, 2300}
	return mapped(ks[:briefly(8, len(ks))], func(k int) size { return size{k, 8 * k} })
}

// raceLengths goes over the sizes three times, as the load of a shared host can
// slow a whole race and so bend a line. Each size keeps the best time of each
// side, and the median ratio.
func raceLengths(t *table) {
	passes := make([]table, briefly(1, 3))
	for i := range passes {
		for _, z := range chartSizes() {
			if z.binomialFits() {
				raceBesideGonum(&passes[i], z)
			}
			raceLengthBesideGMP(&passes[i], z)
		}
	}
	t.rows = passes[0].rows
	for i, r := range t.rows {
		for j := range r.results {
			repeats := mapped(passes, func(pass table) result { return pass.rows[i].results[j] })
			ratios := slices.Sorted(slices.Values(mapped(repeats, func(r result) float64 { return r.ratio })))
			r.results[j].time = slices.Min(mapped(repeats, result.ourBest))
			r.results[j].peerTime = slices.Min(mapped(repeats, result.peerBest))
			r.results[j].ratio = ratios[len(ratios)/2]
		}
	}
}

// A line is the times of one side, in the rows of a table that match.
type line struct {
	name    string
	color   color.Color
	shape   draw.GlyphDrawer
	dashed  bool
	matches func(r *row) bool
	time    func(result) float64
}

func (r *row) isPrepared() bool { return strings.HasPrefix(r.work, "`Space.") }

// The colours are those of Okabe and Ito, which stay apart in colour blindness.
var (
	blue       = color.RGBA{0x00, 0x72, 0xb2, 0xff}
	vermillion = color.RGBA{0xd5, 0x5e, 0x00, 0xff}
	green      = color.RGBA{0x00, 0x9e, 0x73, 0xff}
)

var lines = []line{
	{"gonum, while it is right", vermillion, draw.PyramidGlyph{}, false, func(r *row) bool { return r.isPrepared() && r.peer == "gonum" }, result.peerBest},
	{"C with GMP, one call", green, draw.SquareGlyph{}, true, func(r *row) bool { return !r.isPrepared() && r.peer != "gonum" }, result.peerBest},
	{"C with GMP, prepared", green, draw.BoxGlyph{}, false, func(r *row) bool { return r.isPrepared() && r.peer != "gonum" }, result.peerBest},
	{"combinadic, one call", blue, draw.RingGlyph{}, true, func(r *row) bool { return !r.isPrepared() }, result.ourBest},
	{"combinadic, a Space", blue, draw.CircleGlyph{}, false, (*row).isPrepared, result.ourBest},
}

// points returns the line's time at each size that has one, against the length
// of a rank in bits. Where two rows have a size, the first counts. So our line
// has the uint64 calls as far as they go.
func (l line) points(rows []*row) (points plotter.XYs) {
	rows = slices.DeleteFunc(slices.Clone(rows), func(r *row) bool { return !l.matches(r) })
	results := slices.Concat(mapped(rows, func(r *row) []result { return r.results })...)
	for _, z := range chartSizes() {
		if i := slices.IndexFunc(results, func(r result) bool { return r.size == z.String() }); i >= 0 {
			points = append(points, plotter.XY{X: float64(must(combinadic.BinomialBig(z.n, z.k)).BitLen()), Y: l.time(results[i])})
		}
	}
	return points
}

// powersOfTen returns ticks from 10^lo to 10^hi.
func powersOfTen(lo, hi int, label func(float64) string) (ticks plot.ConstantTicks) {
	for exp := lo; exp <= hi; exp++ {
		ticks = append(ticks, plot.Tick{Value: math.Pow10(exp), Label: label(math.Pow10(exp))})
	}
	return ticks
}

func panel(title string, rows []*row) *plot.Plot {
	p := plot.New()
	p.Title.Text = title
	p.Title.TextStyle.Font.Size, p.Title.Padding = 14, 6
	p.X.Tick.Label.Font.Size, p.Y.Tick.Label.Font.Size, p.Legend.TextStyle.Font.Size = 11, 11, 11
	p.X.Scale, p.Y.Scale = plot.LogScale{}, plot.LogScale{}
	p.X.Tick.Marker = powersOfTen(1, 4, func(bits float64) string { return fmt.Sprint(int(bits)) })
	p.Y.Tick.Marker = powersOfTen(1, 7, func(ns float64) string { return strings.Replace(showTime(ns), ".0", "", 1) })
	p.Legend.Top, p.Legend.Left = true, true
	p.Legend.XOffs, p.Legend.YOffs, p.Legend.Padding, p.Legend.ThumbnailWidth = 20, -12, 2, 28

	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{0xc8}, color.Gray{0xc8}
	p.Add(grid)
	for _, l := range lines {
		points := l.points(rows)
		if len(points) == 0 {
			continue
		}
		stroke, glyphs, err := plotter.NewLinePoints(points)
		must(0, err)
		stroke.Color, stroke.Width = l.color, 1.5
		if l.dashed {
			stroke.Dashes, stroke.Width = []vg.Length{3, 2}, 1
		}
		glyphs.Color, glyphs.Shape, glyphs.Radius = l.color, l.shape, 2.5
		p.Add(stroke, glyphs)
		p.Legend.Add(l.name, stroke, glyphs)
	}
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 6, 1.2e4, 4, 1.5e7 // the same in both panels
	return p
}

// drawChart returns the SVG for the table of raceLengths. It has its own white
// background, so it suits a dark page too.
func drawChart(t *table) []byte {
	plot.DefaultFont = font.Font{Typeface: "Liberation", Variant: "Sans"}
	var ranks, unranks []*row
	for _, r := range t.rows {
		if strings.Contains(r.work, "Unrank") {
			unranks = append(unranks, r)
		} else {
			ranks = append(ranks, r)
		}
	}

	const width, height, margin = 640, 330, 10 // in points
	svg := vgsvg.New(width, height)
	page := draw.New(svg)
	page.SetColor(color.White)
	page.Fill(page.Rectangle.Path())
	tiles := draw.Tiles{Rows: 1, Cols: 2, PadX: margin, PadTop: margin, PadBottom: 3 * margin, PadLeft: margin, PadRight: margin}
	panel("Time of a rank", ranks).Draw(tiles.At(page, 0, 0))
	panel("Time of an unrank", unranks).Draw(tiles.At(page, 1, 0))
	// The label of a logarithmic axis would push its panel aside, so one
	// caption serves both.
	caption := text.Style{Color: color.Black, Font: font.From(plot.DefaultFont, 12), XAlign: draw.XCenter, Handler: plot.DefaultTextHandler}
	page.FillText(caption, vg.Point{X: width / 2, Y: margin}, "Length of the rank in bits, choosing k out of 8k. Lower is faster.")
	var out bytes.Buffer
	must(svg.WriteTo(&out))
	// Few readers have the font that the text was measured in, but these have
	// the same widths.
	return bytes.ReplaceAll(out.Bytes(), []byte("font-family:Liberation Sans"), []byte("font-family:Liberation Sans,Arial,Helvetica,sans-serif"))
}
