package instance_test

import (
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
)

var weightAsDemand = instance.GraphAttributes{
	Capacity: func(graph.Node) float64 { return 10 },
	Demand:   func(e graph.Edge) float64 { return e.(graph.WeightedEdge).Weight() },
}

func edgeList(t *testing.T, g graph.Graph, attributes instance.GraphAttributes) string {
	t.Helper()
	in, err := instance.FromGraph(g, attributes)
	if err != nil {
		return err.Error()
	}
	var edges []string
	for e := range instance.Edge(in.NumEdges()) {
		edges = append(edges, in.FormatVertices(in.Ends(e))+in.FormatAmount(in.Demand(e)))
	}
	return strings.ReplaceAll(strings.Join(edges, " "), `"`, "")
}

func TestFromDirectedGraph(t *testing.T) {
	g := simple.NewWeightedDirectedGraph(0, 0)
	arc := func(u, v int64, weight float64) {
		g.SetWeightedEdge(g.NewWeightedEdge(simple.Node(u), simple.Node(v), weight))
	}
	arc(5, 7, 2)
	arc(7, 5, 2)
	arc(9, 5, 3)
	if got, want := edgeList(t, g, weightAsDemand), "{5, 7}2 {9, 5}3"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	arc(5, 9, 4)
	if got, want := edgeList(t, g, weightAsDemand), "the arcs between nodes 5 and 9 have demands 4 and 3"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestFromMultigraph(t *testing.T) {
	g := multi.NewWeightedUndirectedGraph()
	for i, ends := range [][2]int64{{1, 2}, {2, 1}, {2, 2}} {
		g.SetWeightedLine(g.NewWeightedLine(multi.Node(ends[0]), multi.Node(ends[1]), float64(i+1)))
	}
	if got, want := edgeList(t, g, weightAsDemand), "{1, 2}1 {1, 2}2 {2}3"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestToGraphAndBack(t *testing.T) {
	var b instance.Builder
	u, v := b.AddVertex("u", 1, 1), b.AddVertex("v", 1, 1)
	b.AddEdge(u, v)
	b.AddEdgeWithDemand(4, v, u)
	b.AddEdge(v)
	in := sample.Build(t, &b)
	g, err := in.Graph()
	if err != nil {
		t.Fatal(err)
	}
	got := edgeList(t, g, instance.GraphAttributes{
		Capacity: weightAsDemand.Capacity,
		Name:     func(n graph.Node) string { return in.Name(instance.Vertex(n.ID())) },
		Demand:   func(e graph.Edge) float64 { return float64(in.Demand(instance.Edge(e.(graph.Line).ID()))) },
	})
	if want := "{u, v}1 {u, v}4 {v}1"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}

	b.AddEdge(b.AddVertex("a", 1, 1), b.AddVertex("b", 1, 1), b.AddVertex("c", 1, 1))
	if _, err := sample.Build(t, &b).Graph(); err == nil {
		t.Error("a hyperedge became a line")
	}
}
