package chart

import (
	"math"
)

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
		if x := (math.Ceil(low/step) + float64(i)) * step; x <= high+step/1e6 {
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
