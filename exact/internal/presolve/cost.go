package presolve

import (
	"cmp"
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/tree"
)

// costOf returns what v pays to hold a load, which is infinite if it cannot.
func (r *reducer) costOf(v instance.Vertex, load instance.Amount, open bool) float64 {
	if !open {
		return 0
	}
	copies, ok := r.in.CopiesFor(v, load)
	if !ok {
		return math.Inf(1)
	}
	return float64(r.vertices[v].weight * float64(r.in.ToBuy(v, max(copies, r.in.LeastCopies(v)))))
}

// unlimited reports whether v could hold all that it may still be given.
func (r *reducer) unlimited(v instance.Vertex) bool {
	_, ok := r.in.CopiesFor(v, r.vertices[v].base+r.vertices[v].pending)
	return ok
}

// roomy reports whether one copy of v holds all that it may still be given.
func (r *reducer) roomy(v instance.Vertex) bool {
	return r.vertices[v].base+r.vertices[v].pending <= r.in.Capacity(v) && r.unlimited(v)
}

// dearest returns the most that v can have to pay for taking e on top of any load.
func (r *reducer) dearest(v instance.Vertex, e instance.Edge) float64 {
	copies, ok := r.in.CopiesFor(v, r.in.Demand(e))
	if !ok || !r.unlimited(v) {
		return math.Inf(1)
	}
	return float64(r.vertices[v].weight * float64(copies))
}

// perCopy returns how many edges one more copy of v is sure to hold, counting the
// copies that one edge needs as one.
func (r *reducer) perCopy(v instance.Vertex) int {
	if r.in.EqualDemands() && r.in.Demand(0) > 0 {
		return int(max(1, min(r.in.Capacity(v)/r.in.Demand(0), math.MaxInt32)))
	}
	return 1
}

// sortLeaves puts the dearest first.
func sortLeaves(leaves []tree.Leaf) {
	slices.SortFunc(leaves, func(a, b tree.Leaf) int {
		return cmp.Or(cmp.Compare(b.Surcharge, a.Surcharge), cmp.Compare(a.Edge, b.Edge))
	})
}

// maxUnequalLeaves limits the sets of leaves that are tried with unequal demands.
const maxUnequalLeaves = 8

// A choice is the best that a vertex can do about its leaves, given its links.
type choice struct {
	cost  float64 // of its copies and of the leaves that it does not take
	takes []tree.Leaf
}

// assign gives v the leaves that it chose.
func (c choice) assign(v instance.Vertex, assignment []instance.Vertex) {
	for _, l := range c.takes {
		assignment[l.Edge] = v
	}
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
	if r.in.EqualDemands() {
		sortLeaves(at.leaves)
		cost, _, taken := tree.TakeDearest(r.in, v, at.weight, load, open, at.leaves)
		return choice{cost, at.leaves[:taken]}
	}
	best := choice{cost: math.Inf(1)}
	for set := range 1 << len(at.leaves) {
		total, surcharges := load, 0.0
		for i, l := range at.leaves {
			if set>>i&1 == 1 {
				total += r.in.Demand(l.Edge)
			} else {
				surcharges += l.Surcharge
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
