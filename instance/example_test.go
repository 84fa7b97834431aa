package instance_test

import (
	"fmt"
	"log"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/graphs/gen"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/capcover/capcover/instance"
)

func ExampleBuilder() {
	var b instance.Builder
	hub := b.AddVertex("hub", 19.99, 2)
	for _, name := range []string{"north", "east", "south"} {
		b.AddEdge(hub, b.AddVertex(name, 25, instance.Unlimited))
	}
	in, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	cover, err := in.CoverFor([]instance.Vertex{hub, hub, hub})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(cover.Copies[hub], "copies cost", in.Cost(cover.Copies))
	// Output: 2 copies cost 39.98
}

func ExampleFromGraph() {
	g := simple.NewUndirectedGraph()
	gen.Complete(g, gen.IDRange{First: 1, Last: 5})
	in, err := instance.FromGraph(g, instance.GraphAttributes{Capacity: func(graph.Node) float64 { return 3 }})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.NumVertices(), "vertices and", in.NumEdges(), "edges")
	// Output: 5 vertices and 10 edges
}

func ExampleInstance_Components() {
	var b instance.Builder
	b.AddEdge(b.AddVertex("a", 1, 1), b.AddVertex("b", 1, 1))
	b.AddVertex("alone", 1, 1)
	b.AddEdge(b.AddVertex("loop", 1, 1))
	in, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range in.Components() {
		fmt.Println(in.FormatVertices(c.Vertices))
	}
	// Output:
	// {"a", "b"}
	// {"loop"}
}

func ExampleInstance_Graph() {
	var b instance.Builder
	hub := b.AddVertex("hub", 1, 2)
	b.AddEdge(hub, b.AddVertex("east", 1, 2))
	b.AddEdge(hub, b.AddVertex("west", 1, 2))
	in, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	g, err := in.Graph()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.From(int64(hub)).Len(), "neighbours")
	// Output: 2 neighbours
}

func ExampleInstance_Builder() {
	var b instance.Builder
	b.AddEdge(b.AddVertex("north", 10, 2), b.AddVertex("south", 20, 2))
	in, _ := b.Build()

	// The south has a monitor already.
	south, _ := in.Find("south")
	changed := in.Builder()
	changed.OwnCopies(south, 1)
	in, _ = changed.Build()
	fmt.Println(in.Cost([]int64{0, 1}), in.Cost([]int64{0, 2}))
	// Output: 0 20
}
