package chart

import (
	"math"
	"slices"
	"strconv"
	"time"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/capcover/capcover/instance"
)

// History plots the cost and the bound as steps over time, with the gap shaded. It
// returns nothing for a history that spans no time.
func History(milestones []instance.Milestone) string {
	var costs, bounds plotter.XYs
	for i, m := range milestones {
		if !finite(m.Cost+m.LowerBound) || m.Elapsed <= 0 || i > 0 && m.Elapsed < milestones[i-1].Elapsed {
			return ""
		}
		for _, held := range milestones[max(0, i-1) : i+1] {
			costs = append(costs, plotter.XY{X: m.Elapsed.Seconds(), Y: held.Cost})
			bounds = append(bounds, plotter.XY{X: m.Elapsed.Seconds(), Y: held.LowerBound})
		}
	}
	slices.Reverse(bounds) // so that the two together outline the gap
	outline := slices.Concat(costs, bounds)
	first, last, low, high := plotter.XYRange(outline)
	if first >= last {
		return ""
	}
	c := newChart(270)
	c.timeAxis(first, last)
	room := max((high-low)/15, math.Abs(high)/1e6, 1e-300)
	c.Y.Min, c.Y.Max = low-room, high+room
	c.Y.Tick.Marker = roundTicks(max(min(0, low), c.Y.Min), c.Y.Max, func(x float64) string { return strconv.FormatFloat(x, 'g', 10, 64) })
	c.Add(plotFunc(func(area draw.Canvas, p *plot.Plot) {
		x, y := p.Transforms(&area)
		var points []vg.Point
		for _, xy := range outline {
			points = append(points, vg.Point{X: x(xy.X), Y: y(xy.Y)})
		}
		area.FillPolygon(class("gap"), points)
		area.StrokeLines(draw.LineStyle{Color: class("cost"), Width: 1}, points[:len(costs)])
		area.StrokeLines(draw.LineStyle{Color: class("bound"), Width: 1}, points[len(costs):])
	}))
	return c.render("The cost of the best cover and the lower bound, over time")
}

// timeAxis is logarithmic for a long solve, since most of the gap closes early.
func (c chart) timeAxis(first, last float64) {
	const longSolve = 20
	label := func(seconds float64) string {
		if seconds > 0 && seconds < 1 {
			return strconv.FormatFloat(seconds/time.Millisecond.Seconds(), 'g', 4, 64) + " ms"
		}
		return strconv.FormatFloat(seconds, 'g', 8, 64) + " s"
	}
	if last < longSolve*first {
		c.X.Min, c.X.Max, c.X.Tick.Marker, c.X.Label.Text = 0, last, roundTicks(0, last, label), "time"
		return
	}
	var ticks plot.ConstantTicks
	for _, x := range logSteps(first, last) {
		ticks = append(ticks, plot.Tick{Value: x, Label: label(x)})
	}
	c.X.Min, c.X.Max, c.X.Tick.Marker, c.X.Label.Text = first, last, ticks, "time, on a logarithmic scale"
	c.X.Scale = plot.LogScale{}
}
