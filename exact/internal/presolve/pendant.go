package presolve

import (
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
)

// maxUnequalLeaves limits the sets of leaves that are tried with unequal demands.
const maxUnequalLeaves = 8

// A choice is the best that a vertex can do about its leaves, given its links.
type choice struct {
	cost  float64 // of its copies and of the leaves that it does not take
	takes []leaf
}

func (r *reducer) canChoose(v instance.Vertex) bool {
	return r.in.EqualDemands() || len(r.vertices[v].leaves) <= maxUnequalLeaves
}

// choose solves v on its own, when it takes the given links and no others.
func (r *reducer) choose(v instance.Vertex, links ...instance.Edge) choice {
	at := &r.vertices[v]
	load, open := at.base, at.open || len(links) > 0
	for _, e := range links {
		load += r.in.Demand(e)
	}
	best := choice{cost: math.Inf(1)}
	if r.in.EqualDemands() { // it takes the dearest, as in the algorithm for trees
		leaves := at.leaves
		sortLeaves(leaves)
		var surcharges float64
		for taken := len(leaves); taken >= 0; taken-- {
			if cost := surcharges + r.costOf(v, load+instance.Amount(taken)*r.in.Demand(0), open || taken > 0); cost < best.cost {
				best = choice{cost, leaves[:taken]}
			}
			if taken > 0 {
				surcharges += leaves[taken-1].surcharge
			}
		}
		return best
	}
	for set := range 1 << len(at.leaves) {
		total, surcharges := load, 0.0
		for i, l := range at.leaves {
			if set>>i&1 == 1 {
				total += r.in.Demand(l.edge)
			} else {
				surcharges += l.surcharge
			}
		}
		if cost := surcharges + r.costOf(v, total, open || set > 0); cost < best.cost {
			best = choice{cost, members(at.leaves, set)}
		}
	}
	return best
}

// members returns the items whose bits are in set.
func members[T any](items []T, set int) (chosen []T) {
	for i, item := range items {
		if set>>i&1 == 1 {
			chosen = append(chosen, item)
		}
	}
	return chosen
}

// foldPendant removes a vertex with at most one link. It is solved with that link
// and without, and the difference becomes a leaf of its neighbour.
func (r *reducer) foldPendant(v instance.Vertex) {
	links := r.linksOf(v)
	if len(links) > 1 || len(links) == 1 && len(r.ends[links[0]]) > 2 || !r.canChoose(v) {
		return
	}
	out := r.choose(v)
	r.offset += out.cost
	r.vertices[v].gone = true
	if len(links) == 0 {
		r.unfold = append(r.unfold, func(assignment []instance.Vertex) { r.carryOut(v, out, assignment) })
		return
	}
	e := links[0]
	in := r.choose(v, e)
	r.unfold = append(r.unfold, func(assignment []instance.Vertex) {
		if assignment[e] == v {
			r.carryOut(v, in, assignment)
		} else {
			r.carryOut(v, out, assignment)
		}
	})
	neighbour, _ := r.across(e, v)
	r.makeLeaf(e, neighbour, in.cost-out.cost)
}

// carryOut assigns the leaves of a vertex whose links are assigned.
func (r *reducer) carryOut(v instance.Vertex, c choice, assignment []instance.Vertex) {
	for _, l := range c.takes {
		assignment[l.edge] = v
	}
	followers := r.vertices[v].followers
	if len(followers) > 0 && slices.ContainsFunc(r.in.Incident(v), func(e instance.Edge) bool { return assignment[e] == v }) {
		for _, e := range followers {
			assignment[e] = v
		}
	}
}
