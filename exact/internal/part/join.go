package part

import (
	"iter"
	"math"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/localsearch"
	"github.com/capcover/capcover/internal/solve/outcome"
)

// Join puts together what is known about the components of an instance, through the
// postsolve of their kernels. Where prices prove the bound, they speak for themselves.
func Join(in *instance.Instance, parts []*Part) outcome.Finding {
	whole := join(in, parts)
	if whole.Proof == instance.ByCertificate {
		whole.Bound = 0
	}
	return whole
}

func join(in *instance.Instance, parts []*Part) outcome.Finding {
	whole := outcome.Finding{Proof: instance.ByCertificate}
	cover := &instance.Cover{Assignment: make([]instance.Vertex, in.NumEdges()), Copies: make([]int64, in.NumVertices())}
	for v := range outside(in, parts) {
		cover.Copies[v] = in.LeastCopies(v)
	}
	whole.Bound = FixedCost(in, parts)
	covered := true
	for _, p := range parts {
		f := p.summary()
		if covered = covered && f.Cover != nil; covered {
			for e, v := range f.Cover.Assignment {
				cover.Assignment[p.Edges[e]] = p.Vertices[v]
			}
			for v, copies := range f.Cover.Copies {
				cover.Copies[p.Vertices[v]] = copies
			}
		}
		if f.Prices != nil && whole.Prices == nil {
			whole.Prices = make([]float64, in.NumEdges())
		}
		for e, price := range f.Prices {
			whole.Prices[p.Edges[e]] = price
		}
		for _, c := range f.Cliques {
			whole.Cliques = append(whole.Cliques, instance.PricedClique{Vertices: p.verticesInWhole(c.Vertices), Price: c.Price})
		}
		whole.Bound = addCosts(in, whole.Bound, f.Bound)
		if f.Proof == instance.ByHiGHS || f.Proof == instance.ByCombinatorics && whole.Proof != instance.ByHiGHS {
			whole.Proof = f.Proof
		}
	}
	if covered {
		whole.Cover = cover
	}
	return whole
}

// outside yields the vertices that have least copies but no edge, unless a part is the whole instance.
func outside(in *instance.Instance, parts []*Part) iter.Seq[instance.Vertex] {
	return func(yield func(instance.Vertex) bool) {
		left := in.NumVertices()
		for _, p := range parts {
			left -= len(p.Vertices)
		}
		for v := instance.Vertex(0); left > 0 && int(v) < in.NumVertices(); v++ {
			if in.LeastCopies(v) > 0 && len(in.Incident(v)) == 0 && !yield(v) {
				return
			}
		}
	}
}

// FixedCost returns what every cover pays for the vertices outside the parts of an instance.
func FixedCost(in *instance.Instance, parts []*Part) (cost float64) {
	for v := range outside(in, parts) {
		cost = addCosts(in, cost, in.Weight(v)*float64(in.ToBuy(v, in.LeastCopies(v))))
	}
	return cost
}

// summary is the best that is known about a part, from its own work or its pieces'.
func (p *Part) summary() Best {
	p.mu.Lock()
	best, kernel, pieces := p.best, p.kernel, p.pieces
	p.mu.Unlock()
	if kernel == nil {
		return best
	}
	below := join(kernel.Instance, pieces)
	if below.Cover != nil {
		if cover, err := kernel.Postsolve(below.Cover); err == nil && p.Instance.Cost(cover.Copies) < best.Cost {
			best.Cover, best.Cost = cover, p.Instance.Cost(cover.Copies)
		}
	}
	bound := kernel.Bound(below.Bound)
	switch {
	case bound <= best.Bound:
	case below.Proof != instance.ByHiGHS:
		best.Bound, best.Proof = bound, instance.ByCombinatorics // the prices are the kernel's
		if below.Proof == instance.ByCertificate && outcome.Closed(p.Instance, best.Cost, bound) {
			prices, cliques := kernel.Lift(below.Prices, below.Cliques, best.Cost)
			if lifted := localsearch.Certify(p.Instance, prices, cliques); outcome.Closed(p.Instance, best.Cost, lifted.Bound) {
				best.Prices, best.Cliques, best.Proof = prices, cliques, instance.ByCertificate
			}
		}
	case !outcome.Contradicts(p.Instance, best.Cost, bound):
		best.Bound, best.Proof = bound, instance.ByHiGHS
	}
	return best
}

// addCosts adds two multiples of the weights' unit, with no float noise.
func addCosts(in *instance.Instance, a, b float64) float64 {
	if scale := in.WeightScale(); scale > 0 {
		return (math.Round(a*scale) + math.Round(b*scale)) / scale
	}
	return a + b
}

// Tally returns the cost, infinite with no cover, and the bound that Join would
// reach. It looks at no edge, and so costs next to nothing.
func Tally(in *instance.Instance, parts []*Part) (cost, bound float64) {
	cost = FixedCost(in, parts)
	bound = cost
	for _, p := range parts {
		p.mu.Lock()
		best, kernel, pieces := p.best, p.kernel, p.pieces
		p.mu.Unlock()
		if best.Cover == nil {
			return math.Inf(1), 0
		}
		if kernel != nil {
			costBelow, boundBelow := Tally(kernel.Instance, pieces)
			best.Cost, best.Bound = min(best.Cost, kernel.Bound(costBelow)), max(best.Bound, kernel.Bound(boundBelow))
		}
		cost, bound = addCosts(in, cost, best.Cost), addCosts(in, bound, best.Bound)
	}
	return cost, bound
}
