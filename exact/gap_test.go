package exact_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/exact"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
)

func TestGapEndsTheSolve(t *testing.T) {
	opts := withHiGHS(t)
	opts.Gap = 0.3
	if r := solve(t, hard.Instance(t), opts); r.Status != instance.Feasible || r.Gap() > opts.Gap {
		t.Errorf("got %s with gap %v", r.Status, r.Gap())
	}
}

// One dear edge makes the gap of the hard component a trifle, so HiGHS is not needed.
func TestGapIsThatOfTheWholeInstance(t *testing.T) {
	var b instance.Builder
	graph := hard.Instance(t)
	for v := range instance.Vertex(graph.NumVertices()) {
		b.AddVertex(graph.Name(v), graph.Weight(v)/100, float64(graph.Capacity(v)))
	}
	for e := range instance.Edge(graph.NumEdges()) {
		b.AddEdgeWithDemand(float64(graph.Demand(e)), graph.Ends(e)...)
	}
	b.AddEdge(b.AddVertex("dear", 1000, 1))
	if r := solve(t, sample.Build(t, &b), exact.Options{Gap: 0.01, HiGHS: absent}); r.Gap() > 0.01 {
		t.Errorf("got the gap %v", r.Gap())
	}
}

func TestGapIsKept(t *testing.T) {
	opts := withHiGHS(t)
	sample.Check(t, 200, func(t *rapid.T) {
		opts.Gap = rapid.SampledFrom([]float64{0.01, 0.05, 0.2}).Draw(t, "gap")
		if r := solve(t, sample.Draw(t, sample.Shape{Larger: true}), opts); r.Cover != nil && r.Gap() > opts.Gap*(1+1e-9) {
			t.Fatalf("got the gap %v", r.Gap())
		}
	})
}
