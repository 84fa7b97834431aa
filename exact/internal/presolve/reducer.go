// Package presolve shrinks an instance without changing its optimum.
//
// Its rules decide edges, or fold a piece of the graph into leaves. A leaf is an
// edge whose far side has been solved both ways, so that all that is left of that
// side is a surcharge to pay if the near end does not take the edge. What no rule
// removes is written out as an ordinary instance, the kernel.
package presolve

import (
	"context"
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// workPerEnd bounds the rules' time on graphs where a hub, or an edge with very many
// ends, is visited again and again.
const workPerEnd = 300

// A reducer is an instance part of the way to its kernel. It counts money in
// steps, the last decimal place of the weights, so that sums are exact.
type reducer struct {
	ctx      context.Context
	in       *instance.Instance
	vertices []vertex
	ends     [][]instance.Vertex // the ends that may still take an edge; nil once it is no link
	offset   float64             // what is paid for already

	// The decided edges have their owners here. A leaf has its far end.
	assignment []instance.Vertex
	// Run backwards, these finish an assignment of the kernel's edges.
	unfold []func([]instance.Vertex)

	queue []instance.Vertex
	work  int
	marks []mark
	stamp int32
}

type vertex struct {
	weight float64
	base   instance.Amount // the demand decided for it
	open   bool            // some edge is decided for it
	// Its undecided edges, and their total demand. The list of links may have
	// stale entries; see linksOf.
	links   []instance.Edge
	leaves  []leaf
	pending instance.Amount
	// followers are leaves that it takes exactly if it is open; see absorbLeaves.
	followers []instance.Edge

	gone, queued bool
}

type leaf struct {
	edge      instance.Edge
	surcharge float64
}

// Of reduces an instance that has a cover. If allowed is not nil, an end takes only
// the edges that it allows, and some cheapest cover must respect that. Of returns
// nil if the numbers are too large for a kernel to hold exactly. If ctx ends, the
// kernel is only larger than it could be.
func Of(ctx context.Context, in *instance.Instance, allowed func(instance.Edge, instance.Vertex) bool) *Kernel {
	r := newReducer(ctx, in, allowed)
	r.drain()
	for r.mayGoOn() && r.foldBlocks() {
		r.drain()
	}
	return r.kernel()
}

func newReducer(ctx context.Context, in *instance.Instance, allowed func(instance.Edge, instance.Vertex) bool) *reducer {
	r := &reducer{
		ctx:        ctx,
		in:         in,
		vertices:   make([]vertex, in.NumVertices()),
		ends:       make([][]instance.Vertex, in.NumEdges()),
		assignment: slices.Repeat([]instance.Vertex{undecided}, in.NumEdges()),
		marks:      make([]mark, in.NumVertices()),
	}
	for v := range instance.Vertex(in.NumVertices()) {
		r.vertices[v] = vertex{weight: number.Steps(in.Weight(v), in.WeightScale()), links: slices.Clone(in.Incident(v)), pending: in.IncidentDemand(v)}
		r.work += workPerEnd * len(in.Incident(v))
		r.touch(v)
	}
	for e := range instance.Edge(in.NumEdges()) {
		r.link(e, func(v instance.Vertex) bool { return !in.CanTake(v, e) || allowed != nil && !allowed(e, v) })
		if len(r.ends[e]) == 1 {
			r.decide(e, r.ends[e][0])
		}
	}
	return r
}

// link gives e its ends, but for those that are barred from taking it.
func (r *reducer) link(e instance.Edge, barred func(instance.Vertex) bool) {
	if !slices.ContainsFunc(r.in.Ends(e), barred) {
		r.ends[e] = r.in.Ends(e)
		return
	}
	for _, v := range r.in.Ends(e) {
		if !barred(v) {
			r.ends[e] = append(r.ends[e], v)
			continue
		}
		i, _ := slices.BinarySearch(r.in.Incident(v), e)
		r.vertices[v].links[i] = withdrawn
		r.vertices[v].pending -= r.in.Demand(e)
	}
}

const undecided = -1

func (r *reducer) mayGoOn() bool { return r.work > 0 && r.ctx.Err() == nil }

// drain applies the rules wherever something has changed.
func (r *reducer) drain() {
	for ; len(r.queue) > 0 && r.mayGoOn(); r.queue = r.queue[1:] {
		v := r.queue[0]
		if r.vertices[v].queued = false; !r.vertices[v].gone {
			r.simplify(v)
		}
	}
}

func (r *reducer) touch(v instance.Vertex) {
	if at := &r.vertices[v]; !at.queued {
		at.queued = true
		r.queue = append(r.queue, v)
	}
}

// linksOf returns the undecided edges of v that are not leaves.
func (r *reducer) linksOf(v instance.Vertex) []instance.Edge {
	at := &r.vertices[v]
	r.work -= len(at.links) + 1
	at.links = slices.DeleteFunc(at.links, r.isStale)
	return at.links
}

// withdrawn stands in a vertex's list of links for one that it may no longer take.
const withdrawn = -1

// isStale reports whether an entry in a list of links is no longer one.
func (r *reducer) isStale(e instance.Edge) bool { return e == withdrawn || r.ends[e] == nil }

// across returns the other end of a link with two ends.
func (r *reducer) across(e instance.Edge, v instance.Vertex) (other instance.Vertex, isPair bool) {
	ends := r.ends[e]
	return ends[0] ^ ends[1] ^ v, len(ends) == 2
}

// withdraw removes v from the ends of its link i, which goes to the last end left.
func (r *reducer) withdraw(v instance.Vertex, i int) {
	e := r.vertices[v].links[i]
	r.vertices[v].links[i] = withdrawn
	r.ends[e] = slices.DeleteFunc(slices.Clone(r.ends[e]), func(u instance.Vertex) bool { return u == v })
	r.vertices[v].pending -= r.in.Demand(e)
	if r.touch(v); len(r.ends[e]) == 1 {
		r.decide(e, r.ends[e][0])
	}
}

// unlink takes a link out of the graph.
func (r *reducer) unlink(e instance.Edge) {
	for _, v := range r.ends[e] {
		r.vertices[v].pending -= r.in.Demand(e)
		r.touch(v)
	}
	r.ends[e] = nil
}

// decide gives v a link, or a leaf that it no longer lists.
func (r *reducer) decide(e instance.Edge, v instance.Vertex) {
	r.unlink(e)
	r.assignment[e] = v
	r.vertices[v].base += r.in.Demand(e)
	r.vertices[v].open = true
}

// makeLeaf turns a link into a leaf of v.
func (r *reducer) makeLeaf(e instance.Edge, v instance.Vertex, surcharge float64) {
	if math.IsInf(surcharge, 1) {
		r.decide(e, v)
		return
	}
	r.assignment[e], _ = r.across(e, v)
	r.unlink(e)
	if at := &r.vertices[v]; surcharge > 0 {
		at.leaves = append(at.leaves, leaf{e, surcharge})
		at.pending += r.in.Demand(e)
	}
}

// costOf returns what v pays to hold a load, which is infinite if it cannot.
func (r *reducer) costOf(v instance.Vertex, load instance.Amount, open bool) float64 {
	if !open {
		return 0
	}
	copies, ok := r.in.CopiesFor(v, load)
	if !ok {
		return math.Inf(1)
	}
	return float64(r.vertices[v].weight * float64(copies))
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
