package presolve

import (
	"math"
	"strconv"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/proof"
)

// A Kernel is what the rules leave of an instance. A leaf is there a vertex of its
// own, whose weight is the surcharge, and a decided load is loops.
type Kernel struct {
	Instance *instance.Instance
	Counts   Counts
	// Log has the steps that lead to the kernel, if a proof is written, and takes its numbers.
	Log *proof.Log

	whole    *instance.Instance
	offset   float64 // what the rules have paid for, in steps
	records  []record
	vertices []instance.Vertex // in the whole; for a leaf, its child
	edges    []instance.Edge   // in the whole, or noEdge for a loop
	full     []int64           // by vertex, the copies that are paid for
	prices   []float64         // of the reducer
}

// maxExactAmount is the most that passes through a Builder unchanged.
const maxExactAmount = 1 << 53

func (r *reducer) kernel() *Kernel {
	k := &Kernel{Counts: r.counts, whole: r.in, offset: r.offset, records: r.records, prices: r.prices}
	var b instance.Builder
	index := make([]instance.Vertex, len(r.vertices))
	for v := range instance.Vertex(len(r.vertices)) {
		if r.in.IncidentDemand(v) >= maxExactAmount {
			return nil
		}
		if !r.vertices[v].gone {
			index[v] = k.addVertex(&b, v, &r.vertices[v])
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
	if r.log != nil {
		k.Log = r.log.Within(instance.Component{Instance: k.Instance, Vertices: k.vertices, Edges: k.edges}, k.full)
		k.Log.Append(r.log)
		k.logUnableEnds()
	}
	return k
}

// logUnableEnds strikes the ends whose full copies leave too few for an edge.
func (k *Kernel) logUnableEnds() {
	for e := range instance.Edge(len(k.edges)) {
		for _, v := range k.Instance.Ends(e) {
			if !k.Instance.CanTake(v, e) {
				k.Log.EdgeEnd(proof.FixDeny, e, v)
			}
		}
	}
}

// Offset returns what the rules have paid for, in the money of the kernel's log.
func (k *Kernel) Offset() int64 { return k.Log.Steps(k.offset) }

// addVertex adds a vertex with its leaves and its decided load. The copies that
// this load fills are paid for now.
func (k *Kernel) addVertex(b *instance.Builder, v instance.Vertex, at *vertex) instance.Vertex {
	in := k.whole
	capacity, base := in.Capacity(v), at.base
	var full int64
	if base > capacity && (!in.EqualDemands() || in.UnitDemands()) {
		full = int64((base - 1) / capacity)
		base -= instance.Amount(full) * capacity
		k.offset += float64(at.weight * float64(in.ToBuy(v, full)))
	}
	size := float64(capacity)
	if capacity >= maxExactAmount {
		size = instance.Unlimited
	}
	self := k.newVertex(b, v, at.weight, size)
	k.full[self] = full
	if limit, limited := in.MaxCopies(v); limited {
		b.LimitCopies(self, limit-full)
	}

	if in.LeastCopies(v) > full {
		b.RequireCopies(self, in.LeastCopies(v)-full)
		b.OwnCopies(self, max(0, in.Owned(v)-full))
	}

	loops, demand := instance.Amount(1), base
	if base == 0 && in.LeastCopies(v) > 0 {
		loops = 0
	} else if in.EqualDemands() && base > 0 {
		loops, demand = base/in.Demand(0), in.Demand(0)
	}
	for ; at.open && loops > 0; loops-- {
		k.addEdge(b, noEdge, demand, self)
	}
	for _, l := range at.leaves {
		k.addEdge(b, l.Edge, in.Demand(l.Edge), self, k.newVertex(b, l.Child, l.Surcharge, instance.Unlimited))
	}
	return self
}

func (k *Kernel) newVertex(b *instance.Builder, v instance.Vertex, weight, capacity float64) instance.Vertex {
	k.vertices, k.full = append(k.vertices, v), append(k.full, 0)
	return b.AddVertex(strconv.Itoa(len(k.vertices)), weight, capacity)
}

func (k *Kernel) addEdge(b *instance.Builder, e instance.Edge, demand instance.Amount, ends ...instance.Vertex) {
	k.edges = append(k.edges, e)
	b.AddEdgeWithDemand(float64(demand), ends...)
}

// Bound turns a lower bound for the kernel into one for the whole instance.
func (k *Kernel) Bound(bound float64) float64 {
	if scale := k.whole.WeightScale(); scale > 0 {
		return (math.Round(bound) + k.offset) / scale
	}
	return bound + k.offset
}

// Project returns an assignment of the kernel's edges that follows a cover of the
// whole instance where it can. It may break a limit on copies.
func (k *Kernel) Project(cover *instance.Cover) []instance.Vertex {
	assignment := make([]instance.Vertex, len(k.edges))
	for i, e := range k.edges {
		ends := k.Instance.Ends(instance.Edge(i))
		assignment[i] = ends[len(ends)-1]
		for _, v := range ends {
			if e != noEdge && k.vertices[v] == cover.Assignment[e] {
				assignment[i] = v
			}
		}
	}
	return assignment
}
