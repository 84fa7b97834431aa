package formats

import (
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/graphfile"
	"github.com/capcover/capcover/internal/text/number"
)

func bareGraph(in *instance.Instance) *graphfile.Graph {
	return &graphfile.Graph{
		Names:    spellNames(in, func(name string) string { return name }),
		NumEdges: in.NumEdges(),
		Ends:     func(e int) []instance.Vertex { return in.Ends(instance.Edge(e)) },
	}
}

func (j outFile) attributedGraph() *graphfile.Graph {
	in, g := j.in, bareGraph(j.in)
	ofVertices := func(name string, of graphfile.Type, value func(instance.Vertex) string) {
		g.OfVertices = append(g.OfVertices, graphfile.Attribute{Name: name, Type: of, Value: func(v int) string { return value(instance.Vertex(v)) }})
	}
	ofVertices("weight", graphfile.Real, func(v instance.Vertex) string { return number.Format(in.Weight(v)) })
	if !j.omitCapacity {
		ofVertices("capacity", graphfile.Real, func(v instance.Vertex) string { return spellCapacity(in, v, graphfile.Infinity) })
	}
	if anyVertex(in, hasMaxCopies) {
		// A missing limit would earn a notice when it is read, and an integer cannot be infinite.
		of := graphfile.Integer
		if anyVertex(in, func(in *instance.Instance, v instance.Vertex) bool { return !hasMaxCopies(in, v) }) {
			of = graphfile.Real
		}
		ofVertices("max_copies", of, func(v instance.Vertex) string { return spellMaxCopies(in, v, graphfile.Infinity) })
	}
	if hasDemands(in) {
		demand := func(e int) string { return in.FormatAmount(in.Demand(instance.Edge(e))) }
		g.OfEdges = []graphfile.Attribute{{Name: "demand", Type: graphfile.Real, Value: demand}}
	}
	if isMultigraph(in) {
		g.OfGraph = []graphfile.Attribute{graphfile.Constant("multigraph", graphfile.Boolean, "true")}
	}
	return g
}
