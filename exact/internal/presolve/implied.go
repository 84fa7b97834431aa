package presolve

import (
	"slices"

	"github.com/capcover/capcover/instance"
)

// dropImplied removes a link of v that has all the ends of another, if those are roomy.
// Whichever of them takes the other can take this one too.
func (r *reducer) dropImplied(v instance.Vertex) (changed bool) {
	links := r.linksOf(v)
	if r.in.MostEnds() == 2 || len(links) > mostCompared || !r.roomy(v) {
		return false
	}
	for _, leader := range links {
		ends := r.ends[leader]
		if len(ends) == 0 || len(ends) > mostCompared || slices.ContainsFunc(ends, func(u instance.Vertex) bool { return !r.roomy(u) }) {
			continue
		}
		for _, e := range links {
			lacks := func(u instance.Vertex) bool { return !r.isEnd(u, e) }
			if e != leader && len(r.ends[e]) >= len(ends) && !slices.ContainsFunc(ends, lacks) {
				r.unlink(e)
				r.records, changed = append(r.records, follows{e, leader}), true
			}
		}
	}
	return changed
}

// follows records an edge that goes wherever another does.
type follows struct{ edge, leader instance.Edge }

func (f follows) postsolve(_ *instance.Instance, assignment []instance.Vertex) {
	assignment[f.edge] = assignment[f.leader]
}
