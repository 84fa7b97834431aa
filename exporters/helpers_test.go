package exporters_test

import (
	"context"
	"strings"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/exporters"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
)

var formulations = []model.Formulation{model.Textbook, model.Tight, model.Subset}

func write(t sample.T, m *model.Model, opts exporters.Options) string {
	t.Helper()
	var text strings.Builder
	if err := exporters.Write(context.Background(), &text, m, opts); err != nil {
		t.Fatalf("Write: %v", err)
	}
	return text.String()
}

// verify reads and checks a solver's file.
func verify(m *model.Model, text string) (crosscheck.Verdict, error) {
	solution, err := exporters.ReadSolution(strings.NewReader(text), "answer.sol", m)
	if err != nil {
		return crosscheck.Verdict{}, err
	}
	return crosscheck.Verify(m.Instance(), solution)
}

// oneEdge needs two copies of either end, at a cost of 4 or 6. Its third vertex is isolated.
func oneEdge(t sample.T) *instance.Instance {
	t.Helper()
	var b instance.Builder
	b.AddEdgeWithDemand(3, b.AddVertex("north", 2, 2), b.AddVertex("south", 3, 2))
	b.AddVertex("island", 0, 2)
	return sample.Build(t, &b)
}

// pair has two vertices of one capacity, and an edge between them for each demand.
func pair(t sample.T, cheap, dear, capacity float64, demands ...float64) *instance.Instance {
	t.Helper()
	var b instance.Builder
	u, v := b.AddVertex("cheap", cheap, capacity), b.AddVertex("dear", dear, capacity)
	for _, demand := range demands {
		b.AddEdgeWithDemand(demand, u, v)
	}
	return sample.Build(t, &b)
}

// graph has the given weights, one capacity, and edges of demand 1.
func graph(t sample.T, weights []float64, capacity float64, edges ...[]instance.Vertex) *instance.Instance {
	t.Helper()
	// Each of these would break a model file that it reached.
	labels := []string{"e1", "End", "a b", "[7]", "1st", "inf", "nan", "Bounds\nRHS", "=cmd|*", "überlänge über acht"}
	var b instance.Builder
	for v, weight := range weights {
		b.AddVertex(labels[v], weight, capacity)
	}
	for _, ends := range edges {
		b.AddEdge(ends...)
	}
	return sample.Build(t, &b)
}

var wheel = [][]instance.Vertex{{0, 1}, {0, 2}, {0, 3}, {0, 4}, {0, 5}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 1}}
