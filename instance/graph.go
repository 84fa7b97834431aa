package instance

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
)

// GraphAttributes gives [FromGraph] what a gonum graph does not hold. Only
// Capacity is required.
type GraphAttributes struct {
	Capacity         func(graph.Node) float64
	Weight           func(graph.Node) float64                      // 1 if nil
	Name             func(graph.Node) string                       // the node's ID if nil
	MaxCopies        func(graph.Node) (copies int64, limited bool) // no limits if nil
	MinCopies, Owned func(graph.Node) int64                        // 0 if nil
	// Demand is 1 if nil. In a multigraph it is asked about each line, as an
	// edge that is a graph.Line too, and a graph.WeightedEdge if it has a weight.
	Demand func(graph.Edge) float64
}

// FromGraph builds an instance from any gonum graph. Vertices come in order of
// node ID, and edges in order of their ends. Direction is ignored: two opposite
// arcs are one edge, and must agree on its demand. Every line of a multigraph is
// an edge of its own.
func FromGraph(g graph.Graph, attributes GraphAttributes) (*Instance, error) {
	if attributes.Capacity == nil {
		return nil, errors.New("GraphAttributes.Capacity is required")
	}
	var b Builder
	nodes := sortedNodes(g.Nodes())
	index := make(map[int64]Vertex, len(nodes))
	for _, node := range nodes {
		index[node.ID()] = attributes.addVertex(&b, node)
	}
	for _, u := range nodes {
		for _, v := range sortedNodes(g.From(u.ID())) {
			demands, err := attributes.demands(g, u.ID(), v.ID())
			if err != nil {
				return nil, err
			}
			for _, demand := range demands {
				b.AddEdgeWithDemand(demand, index[u.ID()], index[v.ID()])
			}
		}
	}
	return b.Build()
}

func sortedNodes(it graph.Nodes) []graph.Node {
	nodes := graph.NodesOf(it)
	return slices.SortedFunc(slices.Values(nodes), func(a, b graph.Node) int { return cmp.Compare(a.ID(), b.ID()) })
}

func (a GraphAttributes) addVertex(b *Builder, node graph.Node) Vertex {
	name, weight := strconv.FormatInt(node.ID(), 10), 1.0
	if a.Name != nil {
		name = a.Name(node)
	}
	if a.Weight != nil {
		weight = a.Weight(node)
	}
	v := b.AddVertex(name, weight, a.Capacity(node))
	if a.MaxCopies != nil {
		if copies, limited := a.MaxCopies(node); limited {
			b.LimitCopies(v, copies)
		}
	}
	if a.MinCopies != nil {
		b.RequireCopies(v, a.MinCopies(node))
	}
	if a.Owned != nil {
		b.OwnCopies(v, a.Owned(node))
	}
	return v
}

// demands returns a demand for each edge to add when v is met from u.
func (a GraphAttributes) demands(g graph.Graph, u, v int64) ([]float64, error) {
	if lines, ok := g.(graph.Multigraph); ok {
		if _, directed := g.(graph.DirectedMultigraph); u > v && !directed {
			return nil, nil // they were added from v
		}
		var demands []float64
		for _, line := range slices.SortedFunc(slices.Values(graph.LinesOf(lines.Lines(u, v))), byLineID) {
			demands = append(demands, a.demand(edgeFor(line)))
		}
		return demands, nil
	}
	demand := a.demand(g.Edge(u, v))
	if back := g.Edge(v, u); u > v && back != nil {
		if other := a.demand(back); other != demand {
			return nil, fmt.Errorf("the arcs between nodes %d and %d have demands %v and %v", v, u, other, demand)
		}
		return nil, nil
	}
	return []float64{demand}, nil
}

func (a GraphAttributes) demand(e graph.Edge) float64 {
	if a.Demand == nil {
		return 1
	}
	return a.Demand(e)
}

func byLineID(a, b graph.Line) int { return cmp.Compare(a.ID(), b.ID()) }

// lineEdge and weightedLineEdge present one line of a multigraph as an edge.
type (
	lineEdge         struct{ graph.Line }
	weightedLineEdge struct{ graph.WeightedLine }
)

func (e lineEdge) ReversedEdge() graph.Edge         { return edgeFor(e.ReversedLine()) }
func (e weightedLineEdge) ReversedEdge() graph.Edge { return edgeFor(e.ReversedLine()) }

func edgeFor(line graph.Line) graph.Edge {
	if weighted, ok := line.(graph.WeightedLine); ok {
		return weightedLineEdge{weighted}
	}
	return lineEdge{line}
}

// Graph returns the instance as a gonum multigraph, in which a node's ID is its
// Vertex and a line's ID is its Edge. A hyperedge is an error, as is an edge with no end.
func (in *Instance) Graph() (*multi.UndirectedGraph, error) {
	g := multi.NewUndirectedGraph()
	for v := range in.NumVertices() {
		g.AddNode(multi.Node(v))
	}
	for e := range Edge(in.NumEdges()) {
		ends := in.Ends(e)
		if len(ends) == 0 {
			return nil, fmt.Errorf("%s has no end, which a gonum graph does not allow", in.FormatEdge(e))
		}
		if len(ends) > 2 {
			return nil, fmt.Errorf("%s has more than the two ends that a gonum graph allows", in.FormatEdge(e))
		}
		g.SetLine(multi.Line{F: multi.Node(ends[0]), T: multi.Node(ends[len(ends)-1]), UID: int64(e)})
	}
	return g, nil
}
