package instance

import (
	"fmt"
	"slices"
)

// A Cover says which end takes each edge, and how many copies of each vertex
// there are, with those that are owned. Package validate checks one.
type Cover struct {
	Assignment []Vertex // by Edge
	Copies     []int64  // by Vertex
}

// CoverFor returns the cover that buys the fewest copies for an assignment,
// which it keeps. The error names an edge that is not given to one of its ends,
// or a vertex that cannot hold its load.
func (in *Instance) CoverFor(assignment []Vertex) (*Cover, error) {
	if len(assignment) != in.NumEdges() {
		return nil, fmt.Errorf("the assignment has %d edges, but the instance has %d", len(assignment), in.NumEdges())
	}
	copies := make([]int64, in.NumVertices())
	for e, v := range assignment {
		if !slices.Contains(in.Ends(Edge(e)), v) {
			return nil, fmt.Errorf("%s is not assigned to one of its ends", in.FormatEdge(Edge(e)))
		}
		copies[v] = 1
	}
	for v, load := range in.Loads(assignment) {
		if copies[v] > 0 {
			var ok bool
			if copies[v], ok = in.CopiesFor(Vertex(v), load); !ok {
				return nil, fmt.Errorf("vertex %q cannot hold its load of %s", in.names[v], in.FormatAmount(load))
			}
		}
		copies[v] = max(copies[v], in.LeastCopies(Vertex(v)))
	}
	return &Cover{Assignment: assignment, Copies: copies}, nil
}

// Loads returns the total demand that the assignment of a valid cover gives to
// each vertex.
func (in *Instance) Loads(assignment []Vertex) []Amount {
	loads := make([]Amount, in.NumVertices())
	for e, v := range assignment {
		loads[v] += in.Demand(Edge(e))
	}
	return loads
}
