// Package tree is the exact algorithm for trees of section 6 of Guha, Hassin,
// Khuller and Or, "Capacitated Vertex Covering with Applications".
//
// Leaves are peeled off one by one, so nothing recurses. When a vertex goes, all
// its edges but one lead to children that went before. Its surcharge is how much
// more its subtree costs if it must take that last edge too: the paper's
// C = W_in - W_out. A parent takes the edges of the children with the highest
// surcharges, and only has to choose how many.
//
// The indices of the paper's Figure 2 are garbled, so this follows its proof.
package tree

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// noEdge is the parent edge of a root.
const noEdge = -1

// A Forest is an instance with its vertices in an order of peeling.
type Forest struct {
	in     *instance.Instance
	order  []instance.Vertex // children before parents
	parent []instance.Edge
	plans  []plan // once it is solved
}

// New roots an instance. The error says why it is no forest with equal demands.
// Loops do no harm, since they leave no choice.
func New(in *instance.Instance) (*Forest, error) {
	if !in.EqualDemands() {
		return nil, errors.New("the demands are unequal, and then even a star is NP-hard")
	}
	f := &Forest{in: in, order: make([]instance.Vertex, 0, in.NumVertices()), parent: make([]instance.Edge, in.NumVertices())}
	// Until a vertex is peeled, its parent entry is the XOR of its remaining edges.
	degree := make([]int32, in.NumVertices())
	for e := range instance.Edge(in.NumEdges()) {
		if ends := in.Ends(e); len(ends) > 2 {
			return nil, fmt.Errorf("%s has more than two ends", in.FormatEdge(e))
		} else if len(ends) == 2 {
			for _, v := range ends {
				degree[v]++
				f.parent[v] ^= e
			}
		}
	}
	f.peel(degree)
	if len(f.order) < in.NumVertices() {
		return nil, fmt.Errorf("%s is on a cycle", in.FormatEdge(f.edgeOnCycle(degree)))
	}
	return f, nil
}

// peel leaves a positive degree only on the vertices that it cannot remove.
func (f *Forest) peel(degree []int32) {
	for v, d := range degree {
		if d <= 1 {
			f.order = append(f.order, instance.Vertex(v))
		}
	}
	for next := 0; next < len(f.order); next++ {
		v := f.order[next]
		if degree[v] == 0 {
			f.parent[v] = noEdge
			continue
		}
		degree[v] = 0
		up := f.across(f.parent[v], v)
		f.parent[up] ^= f.parent[v]
		if degree[up]--; degree[up] == 1 {
			f.order = append(f.order, up)
		}
	}
}

// across returns the other end of e, or v itself on a loop.
func (f *Forest) across(e instance.Edge, v instance.Vertex) instance.Vertex {
	ends := f.in.Ends(e)
	if ends[0] == v {
		return ends[len(ends)-1]
	}
	return ends[0]
}

// edgeOnCycle walks among the unpeeled vertices until it meets its own trail.
func (f *Forest) edgeOnCycle(degree []int32) instance.Edge {
	visited := make([]bool, len(degree))
	v, by := instance.Vertex(slices.IndexFunc(degree, func(d int32) bool { return d > 0 })), instance.Edge(noEdge)
	for !visited[v] {
		visited[v] = true
		edges := f.in.Incident(v)
		by = edges[slices.IndexFunc(edges, func(e instance.Edge) bool {
			return e != by && f.across(e, v) != v && degree[f.across(e, v)] > 0
		})]
		v = f.across(by, v)
	}
	return by
}

// A plan is what a vertex does, given its children's surcharges.
type plan struct {
	surcharge float64
	// How many children's edges it takes without, and with, its parent edge.
	takesOut, takesIn int32
}

// Solve returns a cheapest cover, or nil if limits on copies leave none.
func (f *Forest) Solve() *instance.Cover {
	plans := make([]plan, f.in.NumVertices())
	f.plans = plans
	var children []Leaf
	for _, v := range f.order {
		children = f.children(v, plans, children[:0])
		loops := len(f.in.Incident(v)) - len(children)
		if f.parent[v] != noEdge {
			loops--
		}
		out, takesOut := f.cheapest(v, children, loops)
		if math.IsInf(out, 1) {
			return nil
		}
		plans[v].takesOut = takesOut
		if f.parent[v] != noEdge {
			in, takesIn := f.cheapest(v, children, loops+1)
			plans[v].surcharge, plans[v].takesIn = in-out, takesIn
		}
	}

	assignment := make([]instance.Vertex, f.in.NumEdges())
	for _, v := range slices.Backward(f.order) {
		takes := plans[v].takesOut
		for _, e := range f.in.Incident(v) {
			if e != f.parent[v] {
				assignment[e] = f.across(e, v)
			} else if assignment[e] == v {
				takes = plans[v].takesIn
			}
		}
		children = f.children(v, plans, children[:0])
		for _, c := range children[:takes] {
			assignment[c.Edge] = v
		}
	}
	cover, _ := f.in.CoverFor(assignment) // every choice had a finite cost
	return cover
}

// Prices returns prices that prove the cost of the cover that Solve has found. An edge costs the
// surcharge of its child, or else so much that the only end that can take it does.
func (f *Forest) Prices(cost float64) []float64 {
	prices := slices.Repeat([]float64{math.Inf(1)}, f.in.NumEdges())
	for v, e := range f.parent {
		if e != noEdge {
			prices[e] = f.plans[v].surcharge / max(1, f.in.WeightScale())
		}
	}
	for e := range instance.Edge(len(prices)) {
		if !math.IsInf(prices[e], 1) {
			continue
		}
		v := f.in.Ends(e)[0]
		if f.parent[v] == e {
			v = f.across(e, v)
		}
		prices[e] = 2*cost + 1/max(1, f.in.WeightScale())
		if _, holdsAll := f.in.CopiesFor(v, f.in.IncidentDemand(v)); holdsAll {
			copies, _ := f.in.CopiesFor(v, f.in.Demand(e))
			prices[e] = min(prices[e], f.in.Weight(v)*float64(copies))
		}
	}
	return prices
}

// children appends the children of v, highest surcharge first.
func (f *Forest) children(v instance.Vertex, plans []plan, list []Leaf) []Leaf {
	for _, e := range f.in.Incident(v) {
		if u := f.across(e, v); e != f.parent[v] && u != v {
			list = append(list, Leaf{plans[u].surcharge, e, u})
		}
	}
	slices.SortFunc(list, func(a, b Leaf) int { return cmp.Compare(b.Surcharge, a.Surcharge) })
	return list
}

// cheapest returns the least that the copies of v and the surcharges of its
// children can cost, if v takes some other edges as well, and how many children's
// edges it then takes.
func (f *Forest) cheapest(v instance.Vertex, children []Leaf, others int) (cost float64, takes int32) {
	weight := number.Steps(f.in.Weight(v), f.in.WeightScale())
	var load instance.Amount
	if others > 0 {
		load = instance.Amount(others) * f.in.Demand(0)
	}
	cost, fewest, _ := TakeDearest(f.in, v, weight, load, others > 0, children)
	return cost, int32(fewest)
}
