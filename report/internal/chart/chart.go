// Package chart draws the plots of the pages as SVG. They carry classes and no
// colours, so that a page's style sheet can suit them to a dark screen. Only the lines
// of a sweep have colours of their own.
//
// It does not use gonum/plot, whose SVG has no hover titles, and fixes its colours in
// style attributes that the pages' Content-Security-Policy forbids. That library's
// fonts and formats would also be in every run of the command, plot or no plot.
package chart

import (
	"math"

	"github.com/capcover/capcover/report/internal/svg"
)

// Lengths are in pixels.
const (
	// chartWidth is narrow enough for the text to stay legible on a phone.
	chartWidth = 480
	textSize   = 12
	lineHeight = 19
	margin     = 6
	tickLength = 4
)

// An axis maps its values linearly to pixels. For a logarithmic one, they are logarithms.
type axis struct {
	low, high float64
	ticks     []tick
	title     string // only a horizontal axis shows one

	from, to float64 // the pixels of low and high
}

func (a axis) pixel(value float64) float64 {
	return a.from + (a.to-a.from)*((value-a.low)/(a.high-a.low))
}

// A chart is an open svg element with its axes drawn.
type chart struct {
	svg.Builder
	x, y axis
}

// newChart draws the axes and the grid. The description is for those who cannot see it.
func newChart(description string, height float64, x, y axis) *chart {
	overhang := max(margin, widestLabel(x)/2) // of a label at either end
	x.from, x.to = margin+max(overhang, widestLabel(y)+2*tickLength), chartWidth-margin-overhang
	y.from, y.to = height-margin-2*lineHeight, margin
	c := &chart{x: x, y: y}
	c.Open("svg", "class", "chart", "role", "img", "aria-label", description,
		"viewBox", svg.Numbers(0, 0, chartWidth, height), "font-size", svg.Numbers(textSize))
	for _, t := range x.ticks {
		at := x.pixel(t.value)
		c.path("line grid", at, y.from, at, y.to)
		c.path("line axis", at, y.from, at, y.from+tickLength)
		c.label(t.label, at, y.from+lineHeight, "middle")
	}
	c.label(x.title, (x.from+x.to)/2, y.from+2*lineHeight, "middle")
	for _, t := range y.ticks {
		at := y.pixel(t.value)
		c.path("line grid", x.from, at, x.to, at)
		c.label(t.label, x.from-2*tickLength, at+textSize/3, "end")
		c.path("line axis", x.from-tickLength, at, x.from, at)
	}
	c.path("line axis", x.from, y.to, x.from, y.from, x.to, y.from)
	return c
}

func widestLabel(a axis) (width float64) {
	for _, t := range a.ticks {
		width = max(width, svg.TextWidth(t.label, textSize))
	}
	return width
}

// path joins points, given as x and y in turn, by straight lines.
func (c *chart) path(class string, points ...float64) {
	c.Shape("path", "class", class, "d", "M"+svg.Numbers(points...))
}

func (c *chart) label(text string, x, baseline float64, anchor string) {
	c.Text("text", text, "x", svg.Numbers(x), "y", svg.Numbers(baseline), "text-anchor", anchor)
}

// element closes the chart and returns it.
func (c *chart) element() string {
	c.Close("svg")
	return c.String()
}

// A tick is a labelled value on an axis.
type tick struct {
	value float64
	label string
}

const mostTicks = 7

// roundTicks marks the multiples of 1, 2 or 5 times a power of ten.
func roundTicks(low, high float64, label func(float64) string) (ticks []tick) {
	least := (high - low) / (mostTicks - 1)
	step := math.Pow(10, math.Floor(math.Log10(least)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if step*factor >= least {
			step *= factor
			break
		}
	}
	for i := range mostTicks {
		if x := (math.Ceil(low/step-1e-6) + float64(i)) * step; x <= high+step/1e6 {
			ticks = append(ticks, tick{x, label(x)})
		}
	}
	return ticks
}

// logTicks marks round values between two positive ones, each at its logarithm.
func logTicks(low, high float64, label func(float64) string) (ticks []tick) {
	first, last := int(math.Floor(math.Log10(low))), int(math.Ceil(math.Log10(high)))
	factors := []float64{1}
	if high/low <= 100 {
		factors = []float64{1, 2, 5}
	}
	for power := first; power <= last; power += 1 + (last-first)/mostTicks {
		for _, factor := range factors {
			if x := factor * math.Pow10(power); low <= x && x <= high {
				ticks = append(ticks, tick{math.Log(x), label(x)})
			}
		}
	}
	return ticks
}
