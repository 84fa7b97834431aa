package scaling

import (
	"math"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

const (
	// HiGHS tells two costs one unit apart while no weight is more units than this.
	maxWholeWeight = 1 << 30
	// Other weights are scaled so that a good cover costs about 2^measuredBits.
	// HiGHS's absolute tolerances are then far below a relative 1e-9.
	measuredBits = 27

	// How much a bound from HiGHS may be too high, in the costs that it is given.
	absoluteDoubt = 1e-3
	relativeDoubt = 1e-12
)

// A Scale turns weights into costs that HiGHS handles well, and its bounds
// back into bounds on the weights.
type Scale struct {
	steps   float64 // the instance's WeightScale
	unit    float64 // in steps, what every cover's cost is a multiple of; or 0
	whole   bool    // costs are counted in units
	shift   int     // otherwise, they are the weights times 2^shift
	ceiling float64 // dearer weights are in no good cover, and are cut to this
}

// NewScale returns the scale for an instance whose cheapest known cover has the
// given cost, which may be infinite.
func NewScale(in *instance.Instance, knownCost float64) Scale {
	c := Scale{steps: in.WeightScale(), ceiling: math.Inf(1)}
	var heaviest float64
	var unit int64
	for v := range instance.Vertex(in.NumVertices()) {
		heaviest = max(heaviest, in.Weight(v))
		unit = number.GCD(unit, int64(math.Round(in.Weight(v)*c.steps)))
	}
	c.unit = float64(unit)
	if unit > 0 && heaviest*c.steps/c.unit <= maxWholeWeight {
		c.whole = true
		return c
	}
	if math.IsInf(knownCost, 1) || knownCost == 0 {
		knownCost = heaviest
	}
	_, exponent := math.Frexp(knownCost)
	c.shift, c.ceiling = measuredBits-exponent, math.Ldexp(1, exponent+1)
	return c
}

func (c Scale) cost(weight float64) float64 {
	if c.whole {
		return math.Round(weight*c.steps) / c.unit
	}
	return math.Ldexp(min(weight, c.ceiling), c.shift)
}

// Weight is the inverse of the scale, for a price or an objective value.
func (c Scale) Weight(cost float64) float64 {
	if c.whole {
		return cost * c.unit / c.steps
	}
	return math.Ldexp(cost, -c.shift)
}

// CutoffStep is how much cheaper a cover must be for HiGHS to look for it.
func (c Scale) CutoffStep() float64 {
	if c.whole {
		return 0.9 // just under the unit, to leave room for doubt
	}
	return absoluteDoubt
}

// Proves returns the bound on the weights that follows from a bound of HiGHS.
func (c Scale) Proves(bound float64) float64 {
	if bound -= absoluteDoubt + relativeDoubt*math.Abs(bound); !(bound > 0) {
		return 0
	}
	if c.whole {
		return c.Weight(math.Ceil(bound))
	}
	bound = c.Weight(bound)
	if c.unit == 0 {
		return bound
	}
	return math.Ceil(bound*c.steps/c.unit) * c.unit / c.steps
}
