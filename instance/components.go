package instance

import "slices"

// NumComponents returns the number of connected components. A vertex with no
// edge is one.
func (in *Instance) NumComponents() int { return in.components }

// ComponentOf returns the number, from 0, of the component that holds v.
func (in *Instance) ComponentOf(v Vertex) int { return int(in.component[v]) }

// A Component is a connected piece of an instance, as an instance of its own
// with the same scale for amounts and for weights.
type Component struct {
	Instance *Instance
	Vertices []Vertex // for each of its vertices, the index in the whole
	Edges    []Edge   // likewise
}

// Components returns the components that have an edge, in the order of their
// first vertices. They keep the order of vertices and of edges. Each edge with no end
// follows as a component with no vertex.
func (in *Instance) Components() []Component {
	all := make([]Component, in.components)
	local := make([]Vertex, in.NumVertices())
	for v := range Vertex(in.NumVertices()) {
		if len(in.Incident(v)) > 0 {
			c := &all[in.component[v]]
			local[v] = Vertex(len(c.Vertices))
			c.Vertices = append(c.Vertices, v)
		}
	}
	for e := range Edge(in.NumEdges()) {
		if len(in.Ends(e)) == 0 {
			all = append(all, Component{Edges: []Edge{e}})
			continue
		}
		c := &all[in.component[in.Ends(e)[0]]]
		c.Edges = append(c.Edges, e)
	}
	all = slices.DeleteFunc(all, func(c Component) bool { return len(c.Edges) == 0 })
	for i, c := range all {
		all[i].Instance = in.restrict(c, local)
	}
	return all
}

func (in *Instance) restrict(c Component, local []Vertex) *Instance {
	if len(c.Vertices) == in.NumVertices() && len(c.Edges) == in.NumEdges() {
		return in
	}
	part := &Instance{
		names:       gather(in.names, c.Vertices),
		weights:     gather(in.weights, c.Vertices),
		capacities:  gather(in.capacities, c.Vertices),
		maxCopies:   gather(in.maxCopies, c.Vertices),
		minCopies:   gather(in.minCopies, c.Vertices),
		owned:       gather(in.owned, c.Vertices),
		edgeNames:   gather(in.edgeNames, c.Edges),
		ends:        make([]Vertex, 0, 2*len(c.Edges)),
		firstEnd:    make([]int32, 1, len(c.Edges)+1),
		demands:     gather(in.demands, c.Edges),
		equalDemand: in.equalDemand,
		decimals:    in.decimals,
		weightScale: in.weightScale,
	}
	for _, e := range c.Edges {
		for _, v := range in.Ends(e) {
			part.ends = append(part.ends, local[v])
		}
		part.firstEnd = append(part.firstEnd, int32(len(part.ends)))
	}
	part.index()
	return part
}

// gather returns the values at the given indices, or nil for no values.
func gather[T any, I ~int32](values []T, indices []I) []T {
	if values == nil {
		return nil
	}
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = values[index]
	}
	return picked
}
