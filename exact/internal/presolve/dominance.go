package presolve

import (
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/proof"
)

// A mark notes a neighbour of the vertex under study.
type mark struct {
	stamp  int32
	demand instance.Amount // of the largest link to it
	usedBy instance.Vertex
}

// openDominant opens a roomy vertex v, with all its edges, if it can stand
// in for a neighbour u. While v is closed, u is open and every neighbour holds its
// edge to v. Open v instead of u. Each other edge of u then fits in the room that
// v frees at the same neighbour.
func (r *reducer) openDominant(v instance.Vertex) bool {
	if r.vertices[v].open || !r.roomy(v) {
		return false
	}
	r.stamp++
	links := r.linksOf(v)
	for _, e := range links {
		if x, isPair := r.across(e, v); isPair && (r.marks[x].stamp != r.stamp || r.marks[x].demand < r.in.Demand(e)) {
			r.marks[x] = mark{stamp: r.stamp, demand: r.in.Demand(e), usedBy: undecided}
		}
	}
	for _, e := range links {
		if u, isPair := r.across(e, v); isPair && r.standsInFor(v, u) {
			r.log.Reduction(proof.Open, v, u)
			r.prices[e] = r.vertices[v].weight // which is exact if u has no other edge
			return r.takeAll(v)
		}
	}
	return false
}

func (r *reducer) standsInFor(v, u instance.Vertex) bool {
	at := &r.vertices[u]
	if at.open || len(at.leaves) > 0 || at.weight < r.vertices[v].weight || at.pending > r.vertices[v].pending {
		return false
	}
	for _, e := range r.linksOf(u) {
		x, isPair := r.across(e, u)
		if !isPair {
			return false
		}
		if m := &r.marks[x]; x != v {
			if m.stamp != r.stamp || m.demand < r.in.Demand(e) || m.usedBy == u {
				return false
			}
			m.usedBy = u
		}
	}
	return true
}
