package exact

import (
	"math"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/outcome"
)

// join puts together what is known about the components of an instance.
func join(in *instance.Instance, parts []*part) standing {
	whole := outcome.Finding{Proof: instance.ByCertificate}
	cover := &instance.Cover{Assignment: make([]instance.Vertex, in.NumEdges()), Copies: make([]int64, in.NumVertices())}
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
	return standing{Finding: whole}
}

// forResult leaves prices to speak for themselves.
func (s standing) forResult() outcome.Finding {
	if s.Proof == instance.ByCertificate {
		s.Bound = 0
	}
	return s.Finding
}

// summary is the best that is known about a part, from its own work or its pieces'.
func (p *part) summary() standing {
	p.mu.Lock()
	best, early, kernel, pieces := p.best, p.early, p.kernel, p.pieces
	p.mu.Unlock()
	if early.Cover != nil && early.cost < best.cost && !outcome.Contradicts(p.Instance, early.cost, best.Bound) {
		best.Cover, best.cost = early.Cover, early.cost
	}
	if kernel == nil {
		return best
	}
	below := join(kernel.Instance, pieces)
	if below.Cover != nil {
		if cover, err := kernel.Postsolve(below.Cover); err == nil && p.Instance.Cost(cover.Copies) < best.cost {
			best.Cover, best.cost = cover, p.Instance.Cost(cover.Copies)
		}
	}
	bound := kernel.Bound(below.Bound)
	switch {
	case bound <= best.Bound:
	case below.Proof != instance.ByHiGHS:
		best.Bound, best.Proof = bound, instance.ByCombinatorics // the prices are the kernel's
	case !outcome.Contradicts(p.Instance, best.cost, bound):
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
