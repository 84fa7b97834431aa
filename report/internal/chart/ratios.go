package chart

import (
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/spell"
	"github.com/capcover/capcover/report/internal/svg"
)

// A Method is a row of the plot of ratios.
type Method struct {
	Name   string
	Ratios []Ratio
}

// A Ratio is that of one method on one instance.
type Ratio struct {
	Low, High float64 // from 0 to infinity
	Guarantee float64 // or 0
	Broken    bool
	Title     string // shown on hover
}

const (
	rowHeight    = 30
	longestLabel = 18
	// Ratios up to mostLinear get a linear axis.
	mostLinear = 6
	// Ratios that differ by less than narrowest are all 1 to the eye.
	narrowest = 1e-5
	// A row has so many lanes, to keep equal ratios apart.
	lanes = 5
	// Marks of one lane that agree to a pixel are drawn once, and ranges that agree to
	// rangePixels, so that a plot of thousands of instances stays small.
	rangePixels = 12
	// A range of under dotPixels would hardly be seen, and is drawn as a dot.
	dotPixels = 4
)

// Ratios plots a row for each method, with a dot or a range for each ratio and a bar
// for each guarantee. There must be a method.
func Ratios(methods []Method) string {
	methods = byGuarantee(methods)
	rows := axis{low: float64(len(methods)) - 0.5, high: -0.5}
	for i, m := range methods {
		rows.ticks = append(rows.ticks, tick{float64(i), spell.Clip(m.Name, longestLabel)})
	}
	ratios, place, most := ratioAxis(methods)
	c := newChart("Each method's ratios to the optimum, against its guarantee", float64(60+rowHeight*len(methods)), ratios, rows)
	pixel := func(ratio float64) float64 { return c.x.pixel(place(ratio)) }
	c.path("line axis", pixel(1), c.y.from, pixel(1), c.y.to)
	for i, m := range methods {
		c.drawRow(m, c.y.pixel(float64(i)), most, pixel)
		c.nameFarGuarantee(m, c.y.pixel(float64(i)), most)
	}
	return c.element()
}

// byGuarantee splits a method that has a few guarantees, so that no ratio seems to break
// the guarantee of another instance.
func byGuarantee(methods []Method) (rows []Method) {
	const mostRows = 6
	for _, m := range methods {
		groups := make(map[float64][]Ratio)
		for _, r := range m.Ratios {
			groups[r.Guarantee] = append(groups[r.Guarantee], r)
		}
		if len(groups) == 1 || len(groups) > mostRows {
			rows = append(rows, m)
			continue
		}
		for _, guarantee := range slices.Sorted(maps.Keys(groups)) {
			row := Method{m.Name, groups[guarantee]}
			if guarantee > 0 {
				row.Name += " ≤ " + strconv.FormatFloat(guarantee, 'g', 4, 64)
			}
			rows = append(rows, row)
		}
	}
	return rows
}

// nameFarGuarantee points off the axis to a row's lowest guarantee above most, if it has one.
func (c *chart) nameFarGuarantee(m Method, middle, most float64) {
	lowest := math.Inf(1)
	for _, r := range m.Ratios {
		if r.Guarantee > most {
			lowest = min(lowest, r.Guarantee)
		}
	}
	if tip := c.x.to; number.IsFinite(lowest) {
		c.mark("guarantee", guaranteeTitle(lowest), tip-5, middle-6, tip, middle, tip-5, middle+6)
		c.label(strconv.FormatFloat(lowest, 'g', 3, 64), tip-9, middle-3, "end")
	}
}

func guaranteeTitle(guarantee float64) string {
	return "guarantee " + strconv.FormatFloat(guarantee, 'g', 6, 64)
}

func (c *chart) drawRow(m Method, middle, most float64, place func(ratio float64) float64) {
	type spot struct {
		class           string
		lane, low, high int
	}
	drawn := make(map[spot]bool)
	isNew := func(s spot) bool {
		defer func() { drawn[s] = true }()
		return !drawn[s]
	}
	// A broken guarantee is drawn last, so that nothing hides it.
	for _, broken := range []bool{false, true} {
		for i, r := range m.Ratios {
			if r.Broken != broken || math.IsNaN(r.Low+r.High) {
				continue
			}
			if at := place(r.Guarantee); r.Guarantee > 0 && r.Guarantee <= most && isNew(spot{class: "guarantee", low: int(at)}) {
				c.mark("guarantee", guaranteeTitle(r.Guarantee), at, middle-12, at, middle+12)
			}
			lane := (i+lanes/2)%lanes - lanes/2
			low, high, y := place(r.Low), place(r.High), middle-3.5*float64(lane)
			s := spot{"ratio", lane, int(low), int(high)}
			if high-low >= dotPixels {
				s = spot{"range", lane, int(low / rangePixels), int(high / rangePixels)}
			}
			if broken {
				s.class += " broken"
			}
			if isNew(s) {
				c.mark(s.class, r.Title, low, y, high, y)
			}
		}
	}
}

// mark draws a stroke, whose round caps make a dot of it if it has no length.
func (c *chart) mark(class, title string, points ...float64) {
	c.Open("path", "class", "line "+class, "d", "M"+svg.Numbers(points...))
	c.Text("title", title)
	c.Close("path")
}

// ratioSpan holds 1, all finite ratios, and the guarantees that are near them. A far
// one would squeeze the ratios into a corner.
func ratioSpan(methods []Method) (least, most float64, infinite, farGuarantee bool) {
	least, most = 1, 1
	var guarantees []float64
	for _, m := range methods {
		for _, r := range m.Ratios {
			guarantees = append(guarantees, r.Guarantee)
			for _, x := range []float64{r.Low, r.High} {
				if infinite = infinite || math.IsInf(x, 1); number.IsFinite(x) {
					least, most = max(0, min(least, x)), max(most, x)
				}
			}
		}
	}
	if most-least < narrowest {
		most = 1.1
	}
	near := most + (most-least)/2
	for _, guarantee := range guarantees {
		if farGuarantee = farGuarantee || guarantee > near; guarantee <= near {
			most = max(most, guarantee)
		}
	}
	return least, most, infinite, farGuarantee
}

// ratioAxis is linear, or logarithmic from 1 up to most. It may end in a place for infinity,
// and in room to name the guarantees above most. A ratio of 1 is at 0.
func ratioAxis(methods []Method) (_ axis, place func(ratio float64) float64, most float64) {
	least, most, infinite, farGuarantee := ratioSpan(methods)
	scale := func(ratio float64) float64 {
		if ratio > 1 && most > mostLinear {
			return math.Log(ratio)
		}
		return max(0, ratio) - 1
	}
	label := func(x float64) string { return strconv.FormatFloat(x, 'g', 8, 64) }
	ticks := logTicks(1, most, label)
	if most <= mostLinear {
		ticks = roundTicks(least, most, label)
		for i, t := range ticks {
			ticks[i].value = scale(t.value)
		}
	}
	start, end := scale(least), scale(most)
	span := end - start
	if infinite {
		end += span / 6
		ticks = append(ticks, tick{end, "∞"})
	}
	a := axis{low: start - span/25, high: end + span/25, ticks: ticks, title: "ratio to the optimum"}
	if farGuarantee {
		a.high += (end - start) / 5
	}
	return a, func(ratio float64) float64 { return min(scale(ratio), end) }, most
}
