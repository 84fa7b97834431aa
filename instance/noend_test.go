package instance_test

import (
	"slices"
	"testing"

	"github.com/capcover/capcover/instance"
)

func TestAnEdgeWithNoEndIsAComponent(t *testing.T) {
	var b instance.Builder
	b.NameEdge(b.AddEdge(), "first")
	b.NameEdge(b.AddEdge(b.AddVertex("a", 1, 1), b.AddVertex("b", 1, 1)), "pair")
	b.AddEdge()
	built, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	in, err := built.Builder().Build() // as a sweep copies it
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, c := range in.Components() {
		for e := range instance.Edge(c.Instance.NumEdges()) {
			got = append(got, in.FormatEdge(c.Edges[e])+" is "+c.Instance.FormatEdge(e))
		}
	}
	want := []string{`edge "pair" {"a", "b"} is edge "pair" {"a", "b"}`, `edge "first" is edge "first"`, "edge 3 is edge 1"}
	if !slices.Equal(got, want) || !slices.Equal(in.EdgesWithNoEnd(), []instance.Edge{0, 2}) {
		t.Errorf("got %q, and no end at %v", got, in.EdgesWithNoEnd())
	}
	if _, err := in.Graph(); err == nil {
		t.Error("a gonum graph took an edge with no end")
	}
}
