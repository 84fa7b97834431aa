package chart

import (
	"math"
	"slices"

	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/report/internal/svg"
)

// Colours tell the lines of a sweep apart, on a light screen and on a dark one.
var Colours = []string{"#3b7ddd", "#d9730d", "#1f9d6b", "#d6458f", "#8f66d9", "#a08c14", "#1aa3b8", "#7d8794"}

// A Step is one solve of a sweep.
type Step struct {
	Capacity    float64
	Cost, Bound float64 // the cost is NaN if there is no cover
	Title       string  // shown on hover
}

func (s Step) hasCover() bool { return !math.IsNaN(s.Cost) }

// Sweep plots cost against capacity, with a line for each instance and its gaps shaded.
// There must be a cover, and a colour for each line.
func Sweep(lines [][]Step) string {
	first, last, low, high := math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)
	for _, s := range slices.Concat(lines...) {
		if first, last = min(first, s.Capacity), max(last, s.Capacity); s.hasCover() {
			low, high = min(low, s.Bound), max(high, s.Cost)
		}
	}
	c := newChart("The cost of the best cover at each capacity", 290, capacityAxis(first, last), costAxis(low, high))
	dot := min(6, max(2, (c.x.to-c.x.from)/(last-first+1)/2))
	for i, steps := range lines {
		c.Open("g", "color", Colours[i])
		start := 0
		for end := range len(steps) + 1 {
			if end == len(steps) || !steps[end].hasCover() {
				c.drawSteps(steps[start:end], dot)
				start = end + 1
			}
		}
		c.Close("g")
	}
	return c.element()
}

// capacityAxis marks only whole numbers, and fewer if they are long.
func capacityAxis(first, last float64) axis {
	room := max((last-first)/25, 0.2)
	x := axis{low: first - room, high: last + room, title: "capacity", ticks: []tick{{first, number.Format(first)}}}
	if first < last {
		x.ticks = roundTicks(first, max(last, first+mostTicks-1), number.Format)
		x.ticks = slices.DeleteFunc(x.ticks, func(t tick) bool { return t.value > last })
	}
	for len(x.ticks) > 2 && float64(len(x.ticks))*widestLabel(x) > chartWidth*0.6 {
		for i := 1; i < len(x.ticks); i++ {
			x.ticks = slices.Delete(x.ticks, i, i+1)
		}
	}
	return x
}

// drawSteps joins steps that all have a cover.
func (c *chart) drawSteps(steps []Step, dot float64) {
	var costs, bounds []float64
	for _, s := range steps {
		at := c.x.pixel(s.Capacity)
		costs, bounds = append(costs, at, c.y.pixel(s.Cost)), append(bounds, c.y.pixel(s.Bound), at)
	}
	slices.Reverse(bounds) // x now comes first, and the two together outline the gap
	line := func(points []float64, attributes ...string) {
		c.Shape("path", append([]string{"d", "M" + svg.Numbers(points...)}, attributes...)...)
	}
	if slices.ContainsFunc(steps, func(s Step) bool { return s.Bound < s.Cost }) {
		if len(steps) == 1 { // with no neighbour, the gap is a stroke
			bounds = append(bounds, costs...)
		}
		line(slices.Concat(costs, bounds), "class", "area", "opacity", "0.12")
		line(bounds, "class", "line", "stroke-width", "1.5", "stroke-dasharray", "4 4")
	}
	if len(steps) > 1 {
		line(costs, "class", "line", "stroke-width", "2")
	}
	for i, s := range steps {
		c.Open("circle", "class", "area", "cx", svg.Numbers(costs[2*i]), "cy", svg.Numbers(costs[2*i+1]), "r", svg.Numbers(dot/2+0.3))
		c.Text("title", s.Title)
		c.Close("circle")
	}
}
