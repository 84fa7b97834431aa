package validate

import (
	"fmt"
	"math"
	"sync"

	"github.com/capcover/capcover/instance"
)

// Bound returns the lower bound that a price on each edge proves, as the Lagrangian
// multiplier for covering it. Nil prices prove only what the least copies cost.
//
// Pay each edge's price to the end that takes it. A cover then costs the sum of
// all prices, less each vertex's profit: what it was paid minus what its copies
// cost. No vertex can beat the best profit on any set of its edges, so
//
//	sum of prices - sum over vertices of the best profit
//
// is a lower bound, whatever the prices. If the weights share a unit, each
// component's part of it is rounded up to that component's unit.
//
// The cost of each vertex's least copies is added, and its profit counts only further ones.
//
// A priced clique pays each of its vertices that is open, and adds its price to the
// sum once for each vertex but one.
//
// Since all prices are as good as each other for this argument, they are first
// cut to 61-bit fixed-point numbers, with the weights rounded down to match.
// Everything after that is integer arithmetic.
func Bound(in *instance.Instance, prices []float64, cliques ...instance.PricedClique) (float64, error) {
	bound := leastCost(in)
	if prices == nil {
		return bound / stepsPerUnit(in), nil
	}
	if err := checkCliques(in, cliques); err != nil {
		return 0, err
	}
	ledgers, err := openLedgers(in, prices, cliques)
	if err != nil {
		return 0, err
	}
	paid := make([]int64, len(prices))
	for e, price := range prices {
		l := ledgerOf(in, ledgers, instance.Edge(e))
		paid[e] = l.fixed(price * stepsPerUnit(in))
		l.balance += paid[e]
	}

	bonus := make([]int64, in.NumVertices())
	for _, c := range cliques {
		l := &ledgers[in.ComponentOf(c.Vertices[0])]
		price := l.fixed(c.Price * stepsPerUnit(in))
		l.balance += price * int64(len(c.Vertices)-1)
		for _, v := range c.Vertices {
			bonus[v] += price
		}
	}

	profits := make([]int64, in.NumVertices())
	inBlocks(in.NumVertices(), func(from, to instance.Vertex) {
		var offers []offer
		var sack knapsack
		for v := from; v < to; v++ {
			offers = offersTo(in, v, paid, offers)
			weight := ledgers[in.ComponentOf(v)].fixed(weightInSteps(in, v))
			limit, _ := in.MaxCopies(v)
			least, capacity := in.LeastCopies(v), int64(min(in.Capacity(v), in.IncidentDemand(v)))
			profits[v] = sack.bestProfit(subproblem{
				weight: weight, capacity: capacity, bonus: bonus[v],
				room: roomOf(least, capacity, int64(in.IncidentDemand(v))), extra: limit - least, open: least > 0,
			}, offers)
		}
	})
	for v := range instance.Vertex(len(profits)) {
		l := &ledgers[in.ComponentOf(v)]
		if l.balance = max(0, l.balance-profits[v]); in.WeightScale() > 0 {
			l.unit = gcd(l.unit, int64(weightInSteps(in, v)))
		}
	}

	for _, l := range ledgers {
		bound = addDown(bound, l.bound())
	}
	return bound / stepsPerUnit(in), nil
}

// leastCost returns, in steps and rounded down, what every cover pays for its least copies.
func leastCost(in *instance.Instance) (cost float64) {
	for v := range instance.Vertex(in.NumVertices()) {
		if copies := floatBelow(in.ToBuy(v, in.LeastCopies(v))); copies > 0 {
			product := float64(weightInSteps(in, v) * copies)
			if math.FMA(weightInSteps(in, v), copies, -product) < 0 {
				product = math.Nextafter(product, 0)
			}
			cost = addDown(cost, product)
		}
	}
	return cost
}

// A ledger holds the bound of one component in fixed point: in steps times 2^shift.
// A step is the last decimal place of the weights, or 1 if they share no unit.
type ledger struct {
	shift   int
	balance int64
	unit    int64 // in steps; every cost is a multiple of it, unless it is 0
}

const fixedPointBits = 61

func stepsPerUnit(in *instance.Instance) float64 { return max(1, in.WeightScale()) }

func weightInSteps(in *instance.Instance, v instance.Vertex) float64 {
	if in.WeightScale() > 0 {
		return math.Round(in.Weight(v) * in.WeightScale())
	}
	return in.Weight(v)
}

// inBlocks splits the vertices among goroutines, if there are very many.
func inBlocks(vertices int, do func(from, to instance.Vertex)) {
	const block = 1 << 16
	var others sync.WaitGroup
	for from := block; from < vertices; from += block {
		others.Go(func() { do(instance.Vertex(from), instance.Vertex(min(from+block, vertices))) })
	}
	do(0, instance.Vertex(min(block, vertices)))
	others.Wait()
}

// openLedgers gives each component the finest scale at which its prices add up
// without overflow.
func openLedgers(in *instance.Instance, prices []float64, cliques []instance.PricedClique) ([]ledger, error) {
	if len(prices) != in.NumEdges() {
		return nil, fmt.Errorf("there are %d prices, but the instance has %d edges", len(prices), in.NumEdges())
	}
	totals := make([]float64, max(1, in.NumComponents()))
	for e, price := range prices {
		total := ledgerOf(in, totals, instance.Edge(e))
		if *total += price * stepsPerUnit(in); !(price >= 0) || math.IsInf(*total, 0) {
			return nil, fmt.Errorf("%s has the price %v, which is negative or too large", in.FormatEdge(instance.Edge(e)), price)
		}
	}
	for i, c := range cliques {
		total := &totals[in.ComponentOf(c.Vertices[0])]
		if *total += c.Price * stepsPerUnit(in) * float64(len(c.Vertices)); !(c.Price >= 0) || math.IsInf(*total, 0) {
			return nil, fmt.Errorf("clique %d has the price %v, which is negative or too large", i+1, c.Price)
		}
	}
	ledgers := make([]ledger, len(totals))
	for c, total := range totals {
		_, exponent := math.Frexp(total)
		ledgers[c].shift = fixedPointBits - exponent
	}
	return ledgers, nil
}

// ledgerOf returns the entry for the component of e. With an edge that has no end there is
// no cover, so every bound holds and any entry will do.
func ledgerOf[T any](in *instance.Instance, entries []T, e instance.Edge) *T {
	if len(entries) == 1 || len(in.Ends(e)) == 0 {
		return &entries[0]
	}
	return &entries[in.ComponentOf(in.Ends(e)[0])]
}

// fixed rounds steps down to the ledger's scale. The cap is above the sum of all
// prices, so only weights that can never be earned back reach it.
func (l *ledger) fixed(steps float64) int64 {
	return int64(min(math.Ldexp(steps, l.shift), huge))
}

// bound returns the balance in steps.
func (l *ledger) bound() float64 {
	if l.unit == 0 || l.shift < 0 {
		return math.Ldexp(floatBelow(l.balance), -l.shift)
	}
	if l.balance == 0 {
		return 0
	}
	return floatBelow(((l.balance-1)>>l.shift/l.unit + 1) * l.unit)
}

// floatBelow converts n without rounding up.
func floatBelow(n int64) float64 {
	x := float64(n)
	if int64(x) > n {
		return math.Nextafter(x, 0)
	}
	return x
}

// addDown adds two numbers from 0 up without rounding up.
func addDown(a, b float64) float64 {
	sum := a + b
	if sum-max(a, b) > min(a, b) {
		return math.Nextafter(sum, 0)
	}
	return sum
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
