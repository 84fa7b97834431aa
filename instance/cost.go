package instance

import (
	"errors"
	"math"

	"github.com/capcover/capcover/internal/text/number"
)

const (
	// relativeTolerance is what "optimal" means where the weights share no unit.
	relativeTolerance = 1e-9

	// maxExactCost keeps every cost, counted in the weights' last decimal place,
	// within the 15 digits that a float64 holds and prints exactly.
	maxExactCost = 1e15
	// Weights finer than cents are taken for measurements, which share no unit,
	// once the largest has more than nine digits.
	centDecimals      = 2
	maxMeasuredWeight = 1e9

	// maxCost leaves room for the sums of prices that bound a cost.
	maxCost = 1e290
)

// WeightScale returns the power of ten that makes every weight an integer, if
// the weights share a unit such as 1 or 0.01. Costs are then exact. It returns 0
// if they share none, or if a cost could have more than 15 digits.
func (in *Instance) WeightScale() float64 { return in.weightScale }

// Tolerance returns the relative gap within which a cover counts as optimal: 0
// if the weights share a unit, and 1e-9 otherwise.
func (in *Instance) Tolerance() float64 {
	if in.weightScale > 0 {
		return 0
	}
	return relativeTolerance
}

// Cost returns the price of the given copies of each vertex, less those that are owned.
// If the weights share a unit it is the float64 nearest to the decimal sum: three copies at 0.1
// cost 0.3.
func (in *Instance) Cost(copies []int64) float64 {
	var sum, lost float64
	for v, n := range copies[:min(len(copies), len(in.weights))] {
		weight := number.Steps(in.weights[v], in.weightScale)
		// Kahan's summation. The conversion forbids a fused multiply-add, so
		// that every machine gets the same cost.
		term := float64(weight*float64(in.ToBuy(Vertex(v), n))) - lost
		next := sum + term
		lost, sum = (next-sum)-term, next
	}
	if in.weightScale > 0 {
		return sum / in.weightScale
	}
	return sum
}

func (in *Instance) chooseWeightScale() error {
	var decimals int
	var heaviest, dearestCover float64
	for v, weight := range in.weights {
		copies, _ := in.CopiesFor(Vertex(v), in.totalDemands[v])
		dearestCover += weight * float64(max(1, in.ToBuy(Vertex(v), max(copies, in.MinCopies(Vertex(v))))))
		heaviest = max(heaviest, weight)
		decimals = max(decimals, number.Decimals(weight))
	}
	if dearestCover > maxCost {
		return errors.New("the weights are so large that a cost could overflow; use a larger unit")
	}
	const exactPowersOfTen = 22
	scale := math.Pow10(decimals)
	if decimals <= exactPowersOfTen && dearestCover*scale <= maxExactCost &&
		(decimals <= centDecimals || heaviest*scale <= maxMeasuredWeight) {
		in.weightScale = scale
	}
	return nil
}
