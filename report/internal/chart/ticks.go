package chart

import (
	"math"

	"gonum.org/v1/plot"
)

const mostTicks = 7

// roundTicks marks the multiples of 1, 2 or 5 times a power of ten. Those of gonum
// may be as few as two, and pass over a ratio of 1.
func roundTicks(low, high float64, label func(float64) string) (ticks plot.ConstantTicks) {
	least := (high - low) / (mostTicks - 1)
	step := math.Pow(10, math.Floor(math.Log10(least)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if step*factor >= least {
			step *= factor
			break
		}
	}
	for i := range mostTicks {
		if x := (math.Ceil(low/step) + float64(i)) * step; x <= high+step/1e6 {
			ticks = append(ticks, plot.Tick{Value: x, Label: label(x)})
		}
	}
	return ticks
}

// logSteps returns round values between two positive ones, for a logarithmic axis.
func logSteps(low, high float64) (steps []float64) {
	first, last := int(math.Floor(math.Log10(low))), int(math.Ceil(math.Log10(high)))
	factors := []float64{1}
	if high/low <= 100 {
		factors = []float64{1, 2, 5}
	}
	for power := first; power <= last; power += 1 + (last-first)/mostTicks {
		for _, factor := range factors {
			if x := factor * math.Pow10(power); low <= x && x <= high {
				steps = append(steps, x)
			}
		}
	}
	return steps
}
