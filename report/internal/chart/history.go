package chart

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// History plots the cost and the bound as steps over time, with the gap shaded. It
// returns nothing for a history that spans no time.
func History(milestones []instance.Milestone) string {
	low, high := math.Inf(1), math.Inf(-1)
	for i, m := range milestones {
		if !number.IsFinite(m.Cost+m.LowerBound) || m.Elapsed <= 0 || i > 0 && m.Elapsed < milestones[i-1].Elapsed {
			return ""
		}
		low, high = min(low, m.Cost, m.LowerBound), max(high, m.Cost, m.LowerBound)
	}
	if len(milestones) == 0 || milestones[0].Elapsed == milestones[len(milestones)-1].Elapsed {
		return ""
	}
	x, place := timeAxis(milestones[0].Elapsed.Seconds(), milestones[len(milestones)-1].Elapsed.Seconds())
	c := newChart("The cost of the best cover and the lower bound, over time", 270, x, costAxis(low, high))

	var costs, bounds []float64
	for i, m := range milestones {
		at := c.x.pixel(place(m.Elapsed.Seconds()))
		for _, held := range milestones[max(0, i-1) : i+1] {
			costs, bounds = append(costs, at, c.y.pixel(held.Cost)), append(bounds, c.y.pixel(held.LowerBound), at)
		}
	}
	slices.Reverse(bounds) // x now comes first, and the two together outline the gap
	c.path("area gap", slices.Concat(costs, bounds)...)
	c.path("line cost", costs...)
	c.path("line bound", bounds...)
	return c.element()
}

// costAxis leaves some room around the costs, even if they are all equal.
func costAxis(low, high float64) axis {
	room := max((high-low)/15, math.Abs(high)/1e6, 1e-300)
	if low == high {
		room = cmp.Or(math.Abs(high)/10, 1)
	}
	y := axis{low: low - room, high: high + room}
	y.ticks = roundTicks(max(min(0, low), y.low), y.high, func(cost float64) string { return strconv.FormatFloat(cost, 'g', 10, 64) })
	return y
}

// timeAxis is logarithmic for a long solve, since most of the gap closes early.
func timeAxis(first, last float64) (_ axis, place func(seconds float64) float64) {
	const longSolve = 20
	label := func(seconds float64) string {
		if seconds > 0 && seconds < 1 {
			return strconv.FormatFloat(seconds/time.Millisecond.Seconds(), 'g', 4, 64) + " ms"
		}
		return strconv.FormatFloat(seconds, 'g', 8, 64) + " s"
	}
	if last < longSolve*first {
		return axis{high: last, ticks: roundTicks(0, last, label), title: "time"}, func(seconds float64) float64 { return seconds }
	}
	return axis{low: math.Log(first), high: math.Log(last), ticks: logTicks(first, last, label), title: "time, on a logarithmic scale"}, math.Log
}
