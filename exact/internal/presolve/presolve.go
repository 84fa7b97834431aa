package presolve

import (
	"cmp"
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/slots"
)

// simplify applies the rules that look at one vertex and its neighbours.
func (r *reducer) simplify(v instance.Vertex) {
	r.takeDearLeaves(v)
	r.absorbLeaves(v)
	if r.hasFreeRoom(v) || r.dominates(v) {
		r.takeAll(v)
	} else if r.tooDear(v) {
		r.giveAll(v)
	}
	r.foldPendant(v)
}

// dearest returns the most that v can have to pay for taking e on top of any load.
func (r *reducer) dearest(v instance.Vertex, e instance.Edge) float64 {
	if !r.unlimited(v) {
		return math.Inf(1)
	}
	return r.costOf(v, r.in.Demand(e), true)
}

// perCopy returns how many edges one more copy of v is sure to hold, counting the
// copies that one edge needs as one.
func (r *reducer) perCopy(v instance.Vertex) int {
	if r.in.EqualDemands() && r.in.Demand(0) > 0 {
		return int(max(1, min(r.in.Capacity(v)/r.in.Demand(0), math.MaxInt32)))
	}
	return 1
}

// takeDearLeaves gives v each leaf whose surcharge would pay for the room that it
// takes: a cover that leaves it out gets no dearer by taking it.
//
// With equal demands, a cover may as well take the dearest leaves first. If it does
// not take the first it takes none, so it is enough that one copy's worth of leaves
// pays for that copy.
func (r *reducer) takeDearLeaves(v instance.Vertex) {
	at := &r.vertices[v]
	r.work -= len(at.leaves)
	sortLeaves(at.leaves)
	after := make([]float64, len(at.leaves)+1) // the surcharges from each leaf on
	for i, l := range slices.Backward(at.leaves) {
		after[i] = after[i+1] + l.surcharge
	}
	group, kept := r.perCopy(v), at.leaves[:0]
	for i, l := range at.leaves {
		saving := l.surcharge
		if len(kept) == 0 {
			saving = after[i] - after[i+min(group, len(at.leaves)-i)]
		}
		if saving < r.dearest(v, l.edge) {
			kept = append(kept, l)
		} else {
			r.takeLeaf(v, l)
		}
	}
	at.leaves = kept
}

// sortLeaves puts the dearest first.
func sortLeaves(leaves []leaf) {
	slices.SortFunc(leaves, func(a, b leaf) int { return cmp.Or(cmp.Compare(b.surcharge, a.surcharge), cmp.Compare(a.edge, b.edge)) })
}

func (r *reducer) takeLeaf(v instance.Vertex, l leaf) {
	r.vertices[v].pending -= r.in.Demand(l.edge)
	r.decide(l.edge, v)
}

// absorbLeaves moves the leaves of a roomy vertex into its weight. If it opens it
// takes them all, and otherwise it pays all their surcharges. So those can be paid
// now, and refunded when it opens.
func (r *reducer) absorbLeaves(v instance.Vertex) {
	at := &r.vertices[v]
	if at.open || len(at.leaves) == 0 || !r.roomy(v) {
		return
	}
	var surcharges float64
	for _, l := range at.leaves {
		surcharges += l.surcharge
	}
	if surcharges >= at.weight {
		r.takeAll(v)
		return
	}
	for _, l := range at.leaves {
		at.followers = append(at.followers, l.edge)
		at.pending -= r.in.Demand(l.edge)
	}
	at.leaves, at.weight = nil, at.weight-surcharges
	r.offset += surcharges
	r.touchNeighbours(v)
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

// hasFreeRoom reports whether v can take all its edges at no further cost, which
// can only help its neighbours.
func (r *reducer) hasFreeRoom(v instance.Vertex) bool {
	at := &r.vertices[v]
	return r.costOf(v, at.base+at.pending, true) == r.costOf(v, at.base, at.open)
}

func (r *reducer) takeAll(v instance.Vertex) {
	for _, e := range r.linksOf(v) {
		r.decide(e, v)
	}
	for _, l := range r.vertices[v].leaves {
		r.takeLeaf(v, l)
	}
	r.vertices[v].leaves = nil
}

// tooDear reports whether v should stay closed, because any edges that a copy of it
// could hold would cost no more than its weight elsewhere.
func (r *reducer) tooDear(v instance.Vertex) bool {
	at := &r.vertices[v]
	if at.open {
		return false
	}
	var elsewhere []float64
	for _, l := range at.leaves {
		elsewhere = append(elsewhere, l.surcharge)
	}
	for _, e := range r.linksOf(v) {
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
	return total <= at.weight
}

func (r *reducer) giveAll(v instance.Vertex) {
	for i := range r.linksOf(v) {
		r.withdraw(v, i)
	}
	at := &r.vertices[v]
	for _, l := range at.leaves {
		r.offset += l.surcharge
	}
	at.leaves, at.pending = nil, 0
}

// A mark notes a neighbour of the vertex under study.
type mark struct {
	stamp  int32
	demand instance.Amount // of the largest link to it
	usedBy instance.Vertex
}

// dominates reports whether a roomy vertex v should be open, because it can stand
// in for a neighbour u. While v is closed, u is open and every neighbour holds its
// edge to v. Open v instead of u. Each other edge of u then fits in the room that
// v frees at the same neighbour.
func (r *reducer) dominates(v instance.Vertex) bool {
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
	return slices.ContainsFunc(links, func(e instance.Edge) bool {
		u, isPair := r.across(e, v)
		return isPair && r.standsInFor(v, u)
	})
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
