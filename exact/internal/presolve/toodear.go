package presolve

import (
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/proof"
	"github.com/capcover/capcover/internal/solve/slots"
)

// closeTooDear keeps v closed if any edges that a copy of it could hold would cost no
// more than its weight elsewhere. A cover that opens v gets no dearer by passing
// them all on.
func (r *reducer) closeTooDear(v instance.Vertex) bool {
	at := &r.vertices[v]
	if at.open {
		return false
	}
	var elsewhere []float64
	for _, l := range at.leaves {
		elsewhere = append(elsewhere, l.Surcharge)
	}
	for _, e := range r.linksOf(v) {
		if len(r.ends[e]) >= slots.Wide {
			return false // prices rule out such vertices sooner
		}
		least := math.Inf(1)
		r.work -= len(r.ends[e])
		for _, u := range r.ends[e] {
			if u != v {
				least = min(least, r.dearest(u, e))
			}
		}
		if least > at.weight {
			return false
		}
		elsewhere = append(elsewhere, least)
	}
	if r.in.UnitDemands() && r.in.Demand(0) > 0 {
		slices.Sort(elsewhere)
		elsewhere = elsewhere[max(0, len(elsewhere)-r.perCopy(v)):]
	}
	var total float64
	for _, cost := range elsewhere {
		total += cost
	}
	if len(elsewhere) == 0 || total > at.weight {
		return false
	}
	r.log.Reduction(proof.Close, v)
	r.giveAll(v)
	return true
}

func (r *reducer) giveAll(v instance.Vertex) {
	for i := range r.linksOf(v) {
		r.withdraw(v, i)
	}
	at := &r.vertices[v]
	for _, l := range at.leaves {
		r.offset += l.Surcharge
	}
	at.leaves, at.pending = nil, 0
}
