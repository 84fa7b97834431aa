package localsearch

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/solve/slots"
)

const (
	// damping is the share of the old message that stays in the new.
	damping = 0.15
	// noise breaks ties, as a share of what an edge is roughly worth.
	noise = 0.02
	// The feedback grows from 0 to lastFeedback with the square of the progress.
	lastFeedback = 0.4
)

// knapsackWork is how many of the knapsack solver's units of work make one of the search's.
const knapsackWork = 5

// A messenger runs the tree recurrence on a graph that has cycles. Each vertex
// tells each of its edges its surcharge: how much more the vertex's side would
// cost with the edge than without. On a tree that is exact. Elsewhere the messages
// may never settle, so each edge's preference is fed back with a growing weight.
type messenger struct {
	in            *instance.Instance
	table         *table
	solver        knapsack.Solver
	offers        []float64
	with, without []int64
	messages      []message // by slot
	dearest       float64   // caps what an edge offers

	rivals *rivals // nil unless some edge is wide
}

// A message is in the money of the table.
type message struct {
	surcharge float64 // infinite if the end cannot take its edge
	bias      float64 // what the feedback has added to the cost of that end
}

func (m message) cost() float64 { return m.surcharge + m.bias }

// allOffers is more than the edges of one vertex may offer it together.
const allOffers = 1 << 59

func newMessenger(in *instance.Instance, t *table, random *rand.Rand) *messenger {
	m := &messenger{in: in, table: t, messages: slices.Repeat([]message{{surcharge: math.Inf(1)}}, t.slots.Count())}
	mostEdges := 1
	for v := range instance.Vertex(in.NumVertices()) {
		at, ends := &t.vertices[v], t.endsOf(v)
		mostEdges = max(mostEdges, len(ends))
		for i, end := range ends {
			demand := int64(1)
			if t.demands != nil {
				demand = t.demands[int(t.first[v])+i]
			}
			m.dearest = max(m.dearest, 2*float64(at.Weight)*float64(max(1, at.CopiesFor(demand))))
			share := at.FairShare(demand, len(ends))
			m.messages[end.slot] = message{share, share * noise * random.Float64()}
		}
	}
	m.dearest = min(m.dearest, allOffers/float64(mostEdges))
	m.solver.Prices, m.with, m.without = make([]int64, mostEdges), make([]int64, mostEdges), make([]int64, mostEdges)
	m.offers = make([]float64, mostEdges)
	if in.MostEnds() >= slots.Wide {
		m.rivals = &rivals{earlier: make([]float64, in.NumEdges()), later: make([]float64, t.slots.Count())}
	}
	return m
}

// pass updates every message once, and returns the work of that. Progress runs from 0 to 1.
func (m *messenger) pass(progress float64) (work int64) {
	if m.solver.Work = 0; m.rivals != nil {
		m.rivals.begin(m)
	}
	for v := range instance.Vertex(m.in.NumVertices()) {
		m.update(v)
	}
	feedback, first := lastFeedback*progress*progress, m.table.slots.First
	for e := range instance.Edge(m.in.NumEdges()) {
		_, least := m.cheapest(e, -1)
		for slot := first[e]; slot < first[e+1]; slot++ {
			m.messages[slot].bias += float64(feedback * within(m.messages[slot].cost()-least, m.dearest))
		}
	}
	return int64(len(m.messages)) + m.solver.Work/knapsackWork
}

// cheapest returns the end that would take e for least, other than one slot.
func (m *messenger) cheapest(e instance.Edge, except int32) (best int32, least float64) {
	best, least = m.table.slots.First[e], math.Inf(1)
	for slot := best; slot < m.table.slots.First[e+1]; slot++ {
		if cost := m.messages[slot].cost(); slot != except && cost < least {
			best, least = slot, cost
		}
	}
	return best, least
}

func (m *messenger) update(v instance.Vertex) {
	t, prices := m.table, m.solver.Prices
	ends, items := t.endsOf(v), t.items[t.first[v]:t.first[v+1]]
	// The offers are gathered in loops with no branch on them, so that the cache misses overlap.
	offers := m.offers[:len(ends)]
	switch {
	case t.pairs:
		for i, end := range ends {
			offers[i] = m.messages[end.slot^1].cost() - m.messages[end.slot].bias
		}
	case m.rivals != nil:
		for i, end := range ends {
			offers[i] = min(m.rivals.earlier[end.edge], m.rivals.later[end.slot]) - m.messages[end.slot].bias
		}
	default:
		for i, end := range ends {
			_, elsewhere := m.cheapest(end.edge, end.slot)
			offers[i] = elsewhere - m.messages[end.slot].bias
		}
	}
	for i, offer := range offers {
		prices[i] = int64(within(offer, m.dearest))
	}
	if t.demands != nil {
		m.solver.Demands = t.demands[t.first[v]:]
	}
	m.solver.Marginals(&t.vertices[v], 0, items, m.with, m.without)
	for i, item := range items {
		surcharge := &m.messages[ends[item.Edge].slot].surcharge
		fresh := within(float64(m.with[i]+prices[item.Edge]-m.without[i]), m.dearest)
		*surcharge += float64((1 - damping) * (fresh - *surcharge))
	}
	if m.rivals != nil {
		m.rivals.count(m, v)
	}
}

// assignment gives each edge to the end that it prefers.
func (m *messenger) assignment() []instance.Vertex {
	assignment := make([]instance.Vertex, m.in.NumEdges())
	for e := range instance.Edge(len(assignment)) {
		slot, _ := m.cheapest(e, -1)
		assignment[e] = m.in.Ends(e)[slot-m.table.slots.First[e]]
	}
	return assignment
}

// within holds x between 0 and most. It is quicker than min and max, which mind NaN.
func within(x, most float64) float64 {
	if x > most {
		return most
	}
	if x > 0 {
		return x
	}
	return 0
}
