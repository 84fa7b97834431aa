package scaling

import (
	"math"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// If HiGHS sees that all costs are multiples of some step, it prunes each node whose
// bound is more than 1e-6 above the incumbent less one step. The rounding error of a
// bound grows with the total cost, and once it passes that margin a whole step is lost.
// So only small totals are given to HiGHS in whole units. Other costs are dithered, so
// that it sees no step, and an error in a bound is then no larger than itself.
const (
	// maxWholeCost is the most units that a good cover may cost for that.
	maxWholeCost = 1 << 20
	// Otherwise a good cover costs about 2^measuredBits. The absolute tolerances of
	// HiGHS are then far below a relative 1e-9.
	measuredBits = 27
	// dither is the largest share by which a cost is lowered.
	dither = 1e-12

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
	ceiling float64 // higher costs are in no good cover, and are cut to this
}

// NewScale returns the scale for an instance whose cheapest known cover has the
// given cost, which may be infinite.
func NewScale(in *instance.Instance, knownCost float64) Scale {
	c := Scale{steps: in.WeightScale()}
	var dearest float64 // no cover that buys only what it needs costs more
	var unit int64
	for v := range instance.Vertex(in.NumVertices()) {
		copies, _ := in.CopiesFor(v, in.IncidentDemand(v))
		dearest += in.Weight(v) * float64(max(1, in.ToBuy(v, max(copies, in.MinCopies(v)))))
		unit = number.GCD(unit, int64(math.Round(in.Weight(v)*c.steps)))
	}
	if math.IsInf(knownCost, 1) || knownCost == 0 {
		knownCost = dearest
	}
	if c.unit = float64(unit); unit > 0 && knownCost*c.steps/c.unit <= maxWholeCost {
		c.whole, c.ceiling = true, 2*maxWholeCost
		return c
	}
	_, exponent := math.Frexp(knownCost)
	c.shift, c.ceiling = measuredBits-exponent, 2<<measuredBits
	return c
}

func (c Scale) cost(weight float64) float64 {
	if c.whole {
		return min(math.Round(weight*c.steps)/c.unit, c.ceiling)
	}
	return min(math.Ldexp(weight, c.shift), c.ceiling)
}

// dithered lowers the cost of column j by a share of its own. A bound on such costs
// is a bound on the true ones.
func (c Scale) dithered(cost float64, j int) float64 {
	if c.whole {
		return cost
	}
	_, share := math.Modf(float64(j+1) * math.Phi)
	return cost - float64(cost*share*dither)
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
	if c.unit == 0 {
		return absoluteDoubt
	}
	return max(absoluteDoubt, c.cost(c.unit/c.steps)/4)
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
