package lagrange

import (
	"slices"

	"github.com/capcover/capcover/instance"
)

// A Guide tells where a cover falls short of the bound of some prices.
type Guide struct {
	in      *instance.Instance
	edges   []float64
	cliques []instance.PricedClique
	least   []float64 // each vertex's cost less its income, at best
}

// Guide returns a guide by the present prices. Later climbs do not change it.
func (r *Root) Guide() *Guide {
	r.ascent.Evaluate(r.Problem)
	g := &Guide{in: r.in, least: make([]float64, r.in.NumVertices())}
	for v, at := range r.ascent.answers {
		g.least[v] = r.Money.Cost(at.net)
	}
	g.edges, g.cliques = r.Certificate()
	return g
}

// Regrets splits the gap between a cover's cost and the bound among the vertices.
// A vertex has its regret, and a share of each priced clique that is wholly open.
func (g *Guide) Regrets(cover *instance.Cover) []float64 {
	regrets := make([]float64, len(g.least))
	for v, copies := range cover.Copies {
		regrets[v] = float64(g.in.Weight(instance.Vertex(v))*float64(copies-g.in.LeastCopies(instance.Vertex(v)))) - g.least[v]
	}
	for e, v := range cover.Assignment {
		regrets[v] -= g.edges[e]
	}
	closed := func(v instance.Vertex) bool { return cover.Copies[v] == 0 }
	for _, c := range g.cliques {
		income := c.Price
		if !slices.ContainsFunc(c.Vertices, closed) {
			income -= c.Price / float64(len(c.Vertices))
		}
		for _, v := range c.Vertices {
			if !closed(v) {
				regrets[v] -= income
			}
		}
	}
	return regrets
}
