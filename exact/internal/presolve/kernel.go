package presolve

import (
	"math"
	"slices"
	"strconv"

	"github.com/capcover/capcover/instance"
)

// A Kernel is what the rules leave of an instance. A leaf is there a vertex of its
// own, whose weight is the surcharge, and a decided load is loops.
type Kernel struct {
	Instance *instance.Instance

	reducer  *reducer
	vertices []instance.Vertex // in the whole; for a leaf, its far end
	edges    []instance.Edge   // in the whole, or undecided for a loop
}

// maxExactAmount is the most that passes through a Builder unchanged.
const maxExactAmount = 1 << 53

func (r *reducer) kernel() *Kernel {
	k := &Kernel{reducer: r}
	var b instance.Builder
	index := make([]instance.Vertex, len(r.vertices))
	for v := range instance.Vertex(len(r.vertices)) {
		if r.in.IncidentDemand(v) >= maxExactAmount {
			return nil
		}
		if !r.vertices[v].gone {
			index[v] = k.addVertex(&b, v)
		}
	}
	var ends []instance.Vertex
	for e := range instance.Edge(len(r.ends)) {
		ends = ends[:0]
		for _, v := range r.ends[e] {
			ends = append(ends, index[v])
		}
		if len(ends) > 0 {
			k.addEdge(&b, e, r.in.Demand(e), ends...)
		}
	}
	var err error
	if k.Instance, err = b.Build(); err != nil || k.Instance.Tolerance() > r.in.Tolerance() {
		return nil
	}
	return k
}

// addVertex adds a vertex with its leaves and its decided load. The copies that
// this load fills are paid for now.
func (k *Kernel) addVertex(b *instance.Builder, v instance.Vertex) instance.Vertex {
	r, at := k.reducer, &k.reducer.vertices[v]
	capacity, base := r.in.Capacity(v), at.base
	var full int64
	if base > capacity && (!r.in.EqualDemands() || r.in.UnitDemands()) {
		full = int64((base - 1) / capacity)
		base -= instance.Amount(full) * capacity
		r.offset += float64(at.weight * float64(full))
	}
	size := float64(capacity)
	if capacity >= maxExactAmount {
		size = instance.Unlimited
	}
	self := k.newVertex(b, v, at.weight, size)
	if limit, limited := r.in.MaxCopies(v); limited {
		b.LimitCopies(self, limit-full)
	}

	loops, demand := instance.Amount(1), base
	if r.in.EqualDemands() && base > 0 {
		loops, demand = base/r.in.Demand(0), r.in.Demand(0)
	}
	for ; at.open && loops > 0; loops-- {
		k.addEdge(b, undecided, demand, self)
	}
	for _, l := range at.leaves {
		k.addEdge(b, l.edge, r.in.Demand(l.edge), self, k.newVertex(b, r.assignment[l.edge], l.surcharge, instance.Unlimited))
	}
	return self
}

func (k *Kernel) newVertex(b *instance.Builder, v instance.Vertex, weight, capacity float64) instance.Vertex {
	k.vertices = append(k.vertices, v)
	return b.AddVertex(strconv.Itoa(len(k.vertices)), weight, capacity)
}

func (k *Kernel) addEdge(b *instance.Builder, e instance.Edge, demand instance.Amount, ends ...instance.Vertex) {
	k.edges = append(k.edges, e)
	b.AddEdgeWithDemand(float64(demand), ends...)
}

// Bound turns a lower bound for the kernel into one for the whole instance.
func (k *Kernel) Bound(bound float64) float64 {
	if scale := k.reducer.in.WeightScale(); scale > 0 {
		return (math.Round(bound) + k.reducer.offset) / scale
	}
	return bound + k.reducer.offset
}

// Lift turns a cover of the kernel into one of the whole instance, which costs at
// most the Bound of its cost.
func (k *Kernel) Lift(cover *instance.Cover) (*instance.Cover, error) {
	r := k.reducer
	assignment := slices.Clone(r.assignment)
	for i, e := range k.edges {
		if e != undecided {
			assignment[e] = k.vertices[cover.Assignment[i]]
		}
	}
	for v := range instance.Vertex(len(r.vertices)) {
		if !r.vertices[v].gone {
			r.carryOut(v, choice{}, assignment)
		}
	}
	for _, step := range slices.Backward(r.unfold) {
		step(assignment)
	}
	return r.in.CoverFor(assignment)
}

// Project returns an assignment of the kernel's edges that follows a cover of the
// whole instance where it can. It may break a limit on copies.
func (k *Kernel) Project(cover *instance.Cover) []instance.Vertex {
	assignment := make([]instance.Vertex, len(k.edges))
	for i, e := range k.edges {
		ends := k.Instance.Ends(instance.Edge(i))
		assignment[i] = ends[len(ends)-1]
		for _, v := range ends {
			if e != undecided && k.vertices[v] == cover.Assignment[e] {
				assignment[i] = v
			}
		}
	}
	return assignment
}
