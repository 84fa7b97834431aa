package localsearch

import (
	"math"
	"math/rand/v2"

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

// A messenger runs the tree recurrence on a graph that has cycles. Each vertex
// tells each of its edges its surcharge: how much more the vertex's side would
// cost with the edge than without. On a tree that is exact. Elsewhere the messages
// may never settle, so each edge's preference is fed back with a growing weight.
type messenger struct {
	in    *instance.Instance
	table *knapsack.Table
	sack  knapsack.Sack
	// By slot. An end that cannot take its edge has an infinite surcharge.
	surcharge []float64
	bias      []float64 // what the feedback has added to the cost of that end
	dearest   float64   // caps what an edge offers

	rivals *rivals // nil unless some edge is wide
}

func newMessenger(in *instance.Instance, table *knapsack.Table, random *rand.Rand) *messenger {
	m := &messenger{in: in, table: table}
	count := table.Slots.Count()
	m.surcharge, m.bias = make([]float64, count), make([]float64, count)
	for slot := range m.surcharge {
		m.surcharge[slot] = math.Inf(1)
	}
	for v := range instance.Vertex(in.NumVertices()) {
		for _, item := range m.table.Items(v) {
			copies, _ := in.CopiesFor(v, in.Demand(item.Edge))
			m.dearest = max(m.dearest, 2*in.Weight(v)*float64(copies))
			share := table.FairShare(v, item)
			m.surcharge[item.Slot], m.bias[item.Slot] = share, share*noise*random.Float64()
		}
	}
	if in.MostEnds() >= slots.Wide {
		m.rivals = &rivals{earlier: make([]float64, in.NumEdges()), later: make([]float64, count)}
	}
	return m
}

// pass updates every message once. Progress runs from 0 to 1.
func (m *messenger) pass(progress float64) {
	if m.rivals != nil {
		m.rivals.begin(m)
	}
	for v := range instance.Vertex(m.in.NumVertices()) {
		m.update(v)
	}
	feedback := lastFeedback * progress * progress
	for e := range instance.Edge(m.in.NumEdges()) {
		first, end := m.table.Slots.First[e], m.table.Slots.First[e+1]
		_, least := m.cheapest(e, -1)
		for slot := first; slot < end; slot++ {
			m.bias[slot] += float64(feedback * within(m.surcharge[slot]+m.bias[slot]-least, m.dearest))
		}
	}
}

// cheapest returns the end that would take e for least, other than one slot.
func (m *messenger) cheapest(e instance.Edge, except int32) (best int32, least float64) {
	least = math.Inf(1)
	for slot := m.table.Slots.First[e]; slot < m.table.Slots.First[e+1]; slot++ {
		if cost := m.surcharge[slot] + m.bias[slot]; slot != except && cost < least {
			best, least = slot, cost
		}
	}
	return best, least
}

func (m *messenger) update(v instance.Vertex) {
	items := m.table.Items(v)
	for i := range items {
		item := &items[i]
		var elsewhere float64
		if m.rivals != nil {
			elsewhere = min(m.rivals.earlier[item.Edge], m.rivals.later[item.Slot])
		} else {
			_, elsewhere = m.cheapest(item.Edge, item.Slot)
		}
		item.Rate = within(elsewhere-m.bias[item.Slot], m.dearest) / item.Demand
	}
	m.sack.Load(m.table, v)
	for i, item := range items {
		with, without := m.sack.Margins(i)
		if without > 0 {
			without = 0 // by staying closed
		}
		m.surcharge[item.Slot] += float64((1 - damping) * (with - without - m.surcharge[item.Slot]))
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
		assignment[e] = m.in.Ends(e)[slot-m.table.Slots.First[e]]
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
