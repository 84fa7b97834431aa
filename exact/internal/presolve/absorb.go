package presolve

import (
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/slots"
	"github.com/capcover/capcover/internal/solve/tree"
)

// absorbLeaves moves the leaves of a roomy vertex into its weight. If it opens it
// takes them all, and otherwise it pays all their surcharges. So those can be paid
// now, and refunded when it opens.
func (r *reducer) absorbLeaves(v instance.Vertex) bool {
	at := &r.vertices[v]
	if at.open || len(at.leaves) == 0 || !r.roomy(v) {
		return false
	}
	var surcharges float64
	for _, l := range at.leaves {
		surcharges += l.Surcharge
	}
	if surcharges >= at.weight {
		return r.takeAll(v)
	}
	for _, l := range at.leaves {
		at.pending -= r.in.Demand(l.Edge)
	}
	r.records = append(r.records, absorbed{v, at.leaves})
	at.leaves, at.weight = nil, at.weight-surcharges
	r.offset += surcharges
	r.touchNeighbours(v)
	return true
}

func (r *reducer) touchNeighbours(v instance.Vertex) {
	for _, e := range r.linksOf(v) {
		if len(r.ends[e]) >= slots.Wide {
			r.work -= len(r.ends[e])
		}
		for _, u := range r.ends[e] {
			r.touch(u)
		}
	}
}

// absorbed records leaves that a vertex takes exactly if it has another edge.
type absorbed struct {
	vertex instance.Vertex
	leaves []tree.Leaf
}

func (a absorbed) postsolve(in *instance.Instance, assignment []instance.Vertex) {
	if slices.ContainsFunc(in.Incident(a.vertex), func(e instance.Edge) bool { return assignment[e] == a.vertex }) {
		choice{takes: a.leaves}.assign(a.vertex, assignment)
	}
}
