package presolve

import (
	"slices"

	"github.com/capcover/capcover/instance"
)

const (
	noEdge    instance.Edge   = -1
	undecided instance.Vertex = -1
)

// A record is what a rule did. Postsolve goes through the records from the newest to
// the oldest, so each finds the edges that outlived it assigned or left undecided.
type record interface {
	postsolve(in *instance.Instance, assignment []instance.Vertex)
}

// assigned records an edge that was decided outright. Dear leaves, free room and
// dominance do that, and so does any rule that leaves an edge with one end.
type assigned struct {
	edge  instance.Edge
	owner instance.Vertex
}

func (a assigned) postsolve(_ *instance.Instance, assignment []instance.Vertex) {
	assignment[a.edge] = a.owner
}

// Postsolve turns a cover of the kernel into one of the whole instance, which costs at
// most the Bound of its cost.
func (k *Kernel) Postsolve(cover *instance.Cover) (*instance.Cover, error) {
	assignment := slices.Repeat([]instance.Vertex{undecided}, k.whole.NumEdges())
	for i, e := range k.edges {
		if e != noEdge {
			assignment[e] = k.vertices[cover.Assignment[i]]
		}
	}
	for _, rec := range slices.Backward(k.records) {
		rec.postsolve(k.whole, assignment)
	}
	return k.whole.CoverFor(assignment)
}

// Lift turns a certificate of the kernel into one of the whole instance, given the cost of some
// cover. It proves as much if the rules only folded pendant vertices, and made choices that
// their leaves pay for. It may not even be valid otherwise.
func (k *Kernel) Lift(prices []float64, cliques []instance.PricedClique, cost float64) ([]float64, []instance.PricedClique) {
	scale, lifted := max(1, k.whole.WeightScale()), slices.Clone(k.prices)
	for i, price := range prices {
		if e := k.edges[i]; e != noEdge {
			lifted[e] = price
		}
	}
	for e := range lifted {
		lifted[e] = min(lifted[e]/scale, 2*cost)
	}
	var priced []instance.PricedClique
	for _, c := range cliques {
		clique := instance.PricedClique{Price: c.Price / scale}
		for _, v := range c.Vertices {
			clique.Vertices = append(clique.Vertices, k.vertices[v])
		}
		priced = append(priced, clique)
	}
	return lifted, priced
}
