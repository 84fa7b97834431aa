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
	// A row has so many lanes, to keep equal ratios apart.
	lanes = 5
	// Marks of one lane that agree to a pixel are drawn once, and ranges that agree to
	// rangePixels, so that a plot of thousands of instances stays small.
	rangePixels = 12
)

// Ratios plots a row for each method, with a dot or a range for each ratio and a bar
// for each guarantee. There must be a method.
func Ratios(methods []Method) string {
	methods = byGuarantee(methods)
	rows := axis{low: float64(len(methods)) - 0.5, high: -0.5}
	for i, m := range methods {
		rows.ticks = append(rows.ticks, tick{float64(i), spell.Clip(m.Name, longestLabel)})
	}
	ratios, place := ratioAxis(methods)
	c := newChart("Each method's ratios to the optimum, against its guarantee", float64(60+rowHeight*len(methods)), ratios, rows)
	pixel := func(ratio float64) float64 { return c.x.pixel(place(ratio)) }
	c.path("line axis", pixel(1), c.y.from, pixel(1), c.y.to)
	for i, m := range methods {
		c.drawRow(m, c.y.pixel(float64(i)), pixel)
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

func (c *chart) drawRow(m Method, middle float64, place func(ratio float64) float64) {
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
			if at := place(r.Guarantee); r.Guarantee > 0 && isNew(spot{class: "guarantee", low: int(at)}) {
				c.mark("guarantee", "guarantee "+strconv.FormatFloat(r.Guarantee, 'g', 6, 64), at, middle-12, at, middle+12)
			}
			lane := (i+lanes/2)%lanes - lanes/2
			low, high, y := place(r.Low), place(r.High), middle-3.5*float64(lane)
			s := spot{"ratio", lane, int(low), int(high)}
			if r.Low != r.High {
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

// ratioAxis is linear, or logarithmic from 1 up, and may end in a place for infinity.
// A ratio of 1 is at 0.
func ratioAxis(methods []Method) (_ axis, place func(ratio float64) float64) {
	least, most, infinite := 1.0, 1.1, false
	for _, m := range methods {
		for _, r := range m.Ratios {
			for _, x := range []float64{r.Low, r.High, max(1, r.Guarantee)} {
				if infinite = infinite || math.IsInf(x, 1); number.IsFinite(x) {
					least, most = max(0, min(least, x)), max(most, x)
				}
			}
		}
	}
	scale := func(ratio float64) float64 {
		if ratio > 1 && most > mostLinear {
			return math.Log(ratio)
		}
		return max(0, ratio) - 1
	}
	label := func(x float64) string { return strconv.FormatFloat(x, 'g', 4, 64) }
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
	return axis{low: start - span/25, high: end + span/25, ticks: ticks, title: "ratio to the optimum"},
		func(ratio float64) float64 { return min(scale(ratio), end) }
}
