package knapsack

import (
	"math"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// moneyBits is the size of the dearest cover of interest. It leaves room in an int64 for
// thousands of times as much in prices.
const moneyBits = 48

// Money turns the costs of an instance into integers, so that every sum is exact.
// Weights that share a unit are kept exactly, and others are rounded down.
type Money struct {
	// Unit divides the cost of every cover.
	Unit int64
	// Most is the cost above which a cover is of no interest.
	Most int64

	tolerance float64
	steps     float64 // the instance's WeightScale
	shift     int     // a step is 2^shift
}

// NewMoney returns the money for the covers that cost at most so much, which may be infinite.
func NewMoney(in *instance.Instance, most float64) Money {
	if math.IsInf(most, 1) {
		most = Dearest(in)
	}
	return ShiftedMoney(in, most, shiftFor(in, most, moneyBits))
}

// shiftFor returns the shift that makes a cost a number of so many bits, and keeps whole steps whole.
func shiftFor(in *instance.Instance, cost float64, bits int) int {
	_, exponent := math.Frexp(number.Steps(cost, in.WeightScale()))
	if in.WeightScale() > 0 {
		return max(bits-exponent, 0)
	}
	return bits - exponent
}

// ProofShift returns one shift for all pieces of an instance. A proof's reductions add up the
// weights of vertices that no good cover has, so those must fit too.
func ProofShift(in *instance.Instance, most float64) int {
	if in.WeightScale() == 0 { // there are no reductions
		return shiftFor(in, most, moneyBits)
	}
	heaviest := Dearest(in)
	for v := range instance.Vertex(in.NumVertices()) {
		heaviest = max(heaviest, in.Weight(v)*float64(max(1, len(in.Incident(v)))))
	}
	return min(shiftFor(in, most, moneyBits), shiftFor(in, heaviest, 61))
}

// Dearest returns at least the cost of any cover with no needless copy.
func Dearest(in *instance.Instance) float64 {
	copies := make([]int64, in.NumVertices())
	for v := range instance.Vertex(len(copies)) {
		needed, _ := in.CopiesFor(v, in.IncidentDemand(v))
		limit, _ := in.MaxCopies(v)
		copies[v] = max(min(needed, limit), in.LeastCopies(v))
	}
	return in.Cost(copies) * (1 + in.Tolerance())
}

// ShiftedMoney is NewMoney with a given shift.
func ShiftedMoney(in *instance.Instance, most float64, shift int) Money {
	if math.IsInf(most, 1) {
		most = Dearest(in)
	}
	m := Money{Unit: 1, tolerance: in.Tolerance(), steps: in.WeightScale(), shift: shift}
	if m.steps > 0 {
		var unit int64
		for v := range instance.Vertex(in.NumVertices()) {
			unit = number.GCD(unit, int64(number.Steps(in.Weight(v), m.steps)))
		}
		m.Unit = min(max(unit, 1), 1<<(moneyBits+4-m.shift)) << m.shift
	}
	m.Most = int64(m.scaled(most)) + 1
	return m
}

// Weightless is the money in which every cover costs nothing. A bound above 0 shows that there is none.
var Weightless = Money{Unit: 1 << 40, shift: math.MinInt16}

func (m Money) scaled(cost float64) float64 { return math.Ldexp(number.Steps(cost, m.steps), m.shift) }

// Of returns the cost of a copy or of a cover. Any above Most counts as just above it.
func (m Money) Of(cost float64) int64 { return int64(min(m.scaled(cost), float64(m.Most+m.Unit))) }

// OfPrice is Of for an amount that need not be a multiple of the weights' unit.
func (m Money) OfPrice(price float64) int64 {
	return int64(min(math.Ldexp(price*max(m.steps, 1), m.shift), 1<<60))
}

// Cost turns money back into a cost.
func (m Money) Cost(money int64) float64 {
	return math.Ldexp(float64(money), -m.shift) / max(m.steps, 1)
}

// RoundUp returns the least that a cover can cost if it costs at least bound.
func (m Money) RoundUp(bound int64) int64 { return (max(bound, 0) + m.Unit - 1) / m.Unit * m.Unit }

// Below returns the most that a cover can cost if it is to count as cheaper than cost.
func (m Money) Below(cost float64) int64 {
	if m.tolerance > 0 {
		return m.Of(cost * (1 - m.tolerance/2))
	}
	return m.Of(cost) - m.Unit
}
