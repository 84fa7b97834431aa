package lagrange

import (
	"math"

	"github.com/capcover/capcover/instance"
)

// Allowed returns which ends may take which edges in a cover that costs at most
// target, and the share of the ends that it rules out. This is fixing by reduced
// cost. The ends that keep uses are always allowed, so it stays a cover.
//
// A cover costs at least the bound plus each vertex's regret: how much less it
// earns than it could at these prices. To give an edge to one end causes at least
// that end's regret for taking it, and the other ends' for doing without it.
func (a *Ascent) Allowed(target float64, keep *instance.Cover) (allowed func(instance.Edge, instance.Vertex) bool, ruledOut float64) {
	copy(a.prices, a.best)
	const rounding = 1e-9
	slack := target + rounding*target - a.evaluate()

	index := &a.table.Slots
	taking, leaving := make([]float64, index.Count()), make([]float64, index.Count())
	for v := range instance.Vertex(a.in.NumVertices()) {
		a.regrets(v, taking, leaving)
	}
	forbidden, count := make([]bool, len(taking)), 0
	for e := range instance.Edge(a.in.NumEdges()) {
		var allLeave float64
		for _, regret := range leaving[index.First[e]:index.First[e+1]] {
			allLeave += regret
		}
		for i, v := range a.in.Ends(e) {
			if slot := int(index.First[e]) + i; v != keep.Assignment[e] && taking[slot]+allLeave-leaving[slot] > slack {
				forbidden[slot] = true
				count++
			}
		}
	}
	return func(e instance.Edge, v instance.Vertex) bool {
		return !forbidden[index.Of(e, v)]
	}, float64(count) / float64(len(forbidden))
}

// regrets sets, by slot, the least regret of v for taking each edge and for leaving it.
func (a *Ascent) regrets(v instance.Vertex, taking, leaving []float64) {
	a.load(v)
	a.sack.Load(a.table, v)
	net, _ := a.sack.Best()
	best := math.Min(0, net-a.bonus[v])
	for i, item := range a.sack.Items {
		if a.in.Demand(item.Edge) > a.in.Capacity(v) {
			continue // its margins are only estimates
		}
		with, without := a.sack.Margins(i)
		taking[item.Slot] = with - a.prices[item.Edge] - a.bonus[v] - best
		leaving[item.Slot] = math.Min(0, without-a.bonus[v]) - best
	}
}
