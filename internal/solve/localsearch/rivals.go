package localsearch

import (
	"math"

	"github.com/capcover/capcover/instance"
)

// rivals knows what the other ends of an edge ask for it, without a scan of them
// all. A pass updates the vertices in order, so those ends are the earlier ones at
// their new costs, and the later ones at their old.
type rivals struct {
	earlier []float64 // by edge, the least cost of the ends counted so far
	later   []float64 // by slot, the least cost of the ends after it
}

// begin prepares a pass, by counting the vertices backwards.
func (r *rivals) begin(m *messenger) {
	r.forget()
	for v := instance.Vertex(m.in.NumVertices()) - 1; v >= 0; v-- {
		for _, end := range m.table.endsOf(v) {
			r.later[end.slot] = r.earlier[end.edge]
		}
		r.count(m, v)
	}
	r.forget()
}

func (r *rivals) count(m *messenger, v instance.Vertex) {
	for _, end := range m.table.endsOf(v) {
		if cost := m.messages[end.slot].cost(); cost < r.earlier[end.edge] {
			r.earlier[end.edge] = cost
		}
	}
}

func (r *rivals) forget() {
	for e := range r.earlier {
		r.earlier[e] = math.Inf(1)
	}
}
