package presolve

import (
	"cmp"
	"slices"

	"github.com/capcover/capcover/instance"
)

// mostCompared is the most ends or links that a rule compares one by one with another's.
const mostCompared = 32

// closeForStandIn keeps u closed if a roomy vertex that is no dearer is an end of all its
// edges. A cover that opens u gets no dearer by opening that one instead.
func (r *reducer) closeForStandIn(u instance.Vertex) bool {
	at, links := &r.vertices[u], r.linksOf(u)
	if at.open || len(at.leaves) > 0 || len(links) == 0 {
		return false
	}
	rarest := r.ends[slices.MinFunc(links, func(e, f instance.Edge) int { return cmp.Compare(len(r.ends[e]), len(r.ends[f])) })]
	if len(rarest) > mostCompared {
		return false
	}
	for _, v := range rarest {
		lacks := func(e instance.Edge) bool { return !r.isEnd(v, e) }
		if v != u && r.vertices[v].weight <= at.weight && r.roomy(v) && !slices.ContainsFunc(links, lacks) {
			r.giveAll(u)
			return true
		}
	}
	return false
}
