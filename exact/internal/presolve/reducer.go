package presolve

import (
	"context"
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/proof"
	"github.com/capcover/capcover/internal/solve/tree"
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

	records []record // for postsolve, oldest first
	counts  Counts
	log     *proof.Log
	// By edge, a price at which the relaxation does as the rules did, as far as there is one.
	prices []float64

	queue []instance.Vertex
	work  int
	marks []mark
	stamp int32
}

type vertex struct {
	weight float64
	base   instance.Amount // the demand decided for it
	open   bool            // it has least copies, or some edge is decided for it
	// Its undecided edges, and their total demand. The list of links may have
	// stale entries; see linksOf.
	links        []instance.Edge
	leaves       []tree.Leaf
	pending      instance.Amount
	gone, queued bool
}

func newReducer(ctx context.Context, in *instance.Instance, allowed func(instance.Edge, instance.Vertex) bool, log *proof.Log) *reducer {
	r := &reducer{
		ctx:      ctx,
		in:       in,
		vertices: make([]vertex, in.NumVertices()),
		ends:     make([][]instance.Vertex, in.NumEdges()),
		counts:   Counts{},
		log:      log,
		prices:   make([]float64, in.NumEdges()),
		marks:    make([]mark, in.NumVertices()),
	}
	for v := range instance.Vertex(in.NumVertices()) {
		r.vertices[v] = vertex{weight: number.Steps(in.Weight(v), in.WeightScale()), links: slices.Clone(in.Incident(v)), pending: in.IncidentDemand(v)}
		r.vertices[v].open = in.LeastCopies(v) > 0
		r.work += workPerEnd * len(in.Incident(v))
		r.touch(v)
	}
	for e := range instance.Edge(in.NumEdges()) {
		r.link(e, func(v instance.Vertex) bool { return !in.CanTake(v, e) || allowed != nil && !allowed(e, v) })
		if len(r.ends[e]) == 1 {
			r.force(e, r.ends[e][0])
		}
	}
	return r
}

func (r *reducer) mayGoOn() bool { return r.work > 0 && r.ctx.Err() == nil }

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

// isEnd reports whether v may still take a link.
func (r *reducer) isEnd(v instance.Vertex, e instance.Edge) bool {
	r.work -= len(r.ends[e])
	return slices.Contains(r.ends[e], v)
}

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
		r.force(e, r.ends[e][0])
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
	r.records = append(r.records, assigned{e, v})
	r.vertices[v].base += r.in.Demand(e)
	r.vertices[v].open = true
}

// force gives v a link that has no other end.
func (r *reducer) force(e instance.Edge, v instance.Vertex) {
	r.log.EdgeEnd(proof.FixGive, e, v)
	r.prices[e] = r.dearest(v, e)
	r.decide(e, v)
}

// makeLeaf turns a link into a leaf of v.
func (r *reducer) makeLeaf(e instance.Edge, v instance.Vertex, surcharge float64) {
	if math.IsInf(surcharge, 1) {
		r.force(e, v)
		return
	}
	child, _ := r.across(e, v)
	r.prices[e] = surcharge
	r.unlink(e)
	if at := &r.vertices[v]; surcharge > 0 {
		at.leaves = append(at.leaves, tree.Leaf{Surcharge: surcharge, Edge: e, Child: child})
		at.pending += r.in.Demand(e)
	}
}

func (r *reducer) takeLeaf(v instance.Vertex, l tree.Leaf) {
	r.vertices[v].pending -= r.in.Demand(l.Edge)
	r.decide(l.Edge, v)
}

// takeAll gives v its links and leaves, and reports whether there were any.
func (r *reducer) takeAll(v instance.Vertex) bool {
	links, leaves := r.linksOf(v), r.vertices[v].leaves
	if len(links) > 0 {
		r.log.Reduction(proof.Take, v)
	}
	for _, e := range links {
		r.decide(e, v)
	}
	for _, l := range leaves {
		r.takeLeaf(v, l)
	}
	r.vertices[v].leaves = nil
	return len(links)+len(leaves) > 0
}
