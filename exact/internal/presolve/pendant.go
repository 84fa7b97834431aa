package presolve

import (
	"github.com/capcover/capcover/instance"
)

// foldPendant removes a vertex with at most one link. The rest of the graph sees only
// whether it takes that link. So it is solved with the link and without, and the
// difference becomes a leaf of its neighbour.
func (r *reducer) foldPendant(v instance.Vertex) bool {
	links := r.linksOf(v)
	// A proof knows no leaves, but needs no step for a vertex with no link.
	if len(links) > 1 || len(links) == 1 && (len(r.ends[links[0]]) > 2 || r.log != nil) || !r.canChoose(v) {
		return false
	}
	folded := &foldedVertex{vertex: v, link: noEdge, without: r.choose(v)}
	r.offset += folded.without.cost
	r.vertices[v].gone = true
	r.records = append(r.records, folded)
	if len(links) == 1 {
		folded.link, folded.with = links[0], r.choose(v, links[0])
		neighbour, _ := r.across(folded.link, v)
		r.makeLeaf(folded.link, neighbour, folded.with.cost-folded.without.cost)
	}
	return true
}

// foldedVertex records a vertex that takes its link unless its neighbour did.
type foldedVertex struct {
	vertex        instance.Vertex
	link          instance.Edge // or noEdge
	with, without choice
}

func (f *foldedVertex) postsolve(_ *instance.Instance, assignment []instance.Vertex) {
	if f.link != noEdge && (assignment[f.link] == undecided || assignment[f.link] == f.vertex) {
		assignment[f.link] = f.vertex
		f.with.assign(f.vertex, assignment)
	} else {
		f.without.assign(f.vertex, assignment)
	}
}
