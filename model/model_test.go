package model_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
)

func rowsOf(m *model.Model) string {
	var text strings.Builder
	for i := range m.NumRows() {
		for _, term := range m.Row(i).Terms {
			fmt.Fprintf(&text, "%+gc%d ", term.Coefficient, term.Column)
		}
		fmt.Fprintf(&text, ">= %g\n", m.Row(i).Lower)
	}
	return text.String()
}

func TestTextbookIsAsPrinted(t *testing.T) {
	var b instance.Builder
	u, v, w := b.AddVertex("u", 2, 3), b.AddVertex("v", 5, 4), b.AddVertex("w", 1, instance.Unlimited)
	b.AddEdgeWithDemand(7, u, v)
	b.AddEdge(v, w)
	m := sample.Model(t, sample.Build(t, &b), "4.3")
	want := `+1c3 +1c4 >= 1
+1c5 +1c6 >= 1
+3c0 -7c3 >= 0
+4c1 -7c4 -1c5 >= 0
+1c2 -1c6 >= 0
+1c0 -1c3 >= 0
+1c1 -1c4 >= 0
+1c1 -1c5 >= 0
+1c2 -1c6 >= 0
`
	if got := rowsOf(m); got != want {
		t.Errorf("got the rows\n%swant\n%s", got, want)
	}
	want = "[{2 3 true} {5 2 true} {1 1 true} {0 1 true} {0 1 true} {0 1 true} {0 1 true}]"
	if got := fmt.Sprint(m.Columns); got != want {
		t.Errorf("got the columns %s, want %s", got, want)
	}
}

func TestTightCliqueIsOneRow(t *testing.T) {
	m := sample.Model(t, sample.Graph{Vertices: 4, Edges: 6, Capacity: [2]int{3, 3}}.Instance(t), model.Tight)
	if m.NumRows() != 1 || len(m.Columns) != 4 || len(m.Row(0).Terms) != 4 || m.Row(0).Lower != 3 {
		t.Errorf("got %d columns and the rows\n%s", len(m.Columns), rowsOf(m))
	}
}

// drawCover returns any cover, not only a good one, or nil.
func drawCover(t *rapid.T, in *instance.Instance) *instance.Cover {
	assignment := make([]instance.Vertex, in.NumEdges())
	for e := range assignment {
		assignment[e] = rapid.SampledFrom(in.Ends(instance.Edge(e))).Draw(t, "owner")
	}
	cover, _ := in.CoverFor(assignment)
	return cover
}

func satisfies(values []float64, row model.Row) bool {
	var sum float64
	for _, term := range row.Terms {
		sum += term.Coefficient * values[term.Column]
	}
	return sum >= row.Lower
}

func TestCoversAreSolutions(t *testing.T) {
	sample.Check(t, 3000, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{})
		m := sample.Model(t, in, rapid.SampledFrom([]model.Formulation{model.Tight, model.Textbook}).Draw(t, "formulation"))
		if cover := drawCover(t, in); cover != nil {
			wantSolution(t, in, m, cover)
		}
	})
}

// wantSolution checks that a cover becomes a solution of the same cost, and back.
func wantSolution(t *rapid.T, in *instance.Instance, m *model.Model, cover *instance.Cover) {
	values, err := m.Values(cover)
	if err != nil {
		t.Fatal(err)
	}
	for i := range m.NumRows() {
		if !satisfies(values, m.Row(i)) {
			t.Fatalf("%v breaks row %d of\n%s", values, i, rowsOf(m))
		}
	}
	var objective float64
	for j, column := range m.Columns {
		if objective += column.Cost * values[j]; values[j] > column.Upper {
			t.Fatalf("column %d is %v, above %v", j, values[j], column.Upper)
		}
	}
	cost := in.Cost(cover.Copies)
	back, err := m.Cover(values)
	if err != nil || math.Abs(objective-cost) > 1e-9 || in.Cost(back.Copies) > cost {
		t.Fatalf("the cost %v became the objective %v and then %+v (%v)", cost, objective, back, err)
	}
}

func TestSplitEdgesThatFitBreakNoRow(t *testing.T) {
	m := sample.Model(t, triangle(), model.Tight)
	values := make([]float64, len(m.Columns))
	for j, column := range m.Columns {
		if !column.Integer {
			values[j] = 0.5
		}
	}
	for v := range instance.Vertex(3) {
		values[m.Copies(v)[0].Column] = 1
	}
	if rows, err := m.Separate(values); len(rows) > 0 || err != nil {
		t.Errorf("got %v (%v)", rows, err)
	}
	if _, err := m.Values(nil); err == nil {
		t.Error("no cover became a solution")
	}
}

func TestBadValuesAreErrors(t *testing.T) {
	m := sample.Model(t, sample.GapChain(t), model.Textbook)
	withNaN := make([]float64, len(m.Columns))
	withNaN[1] = math.NaN()
	for _, values := range [][]float64{nil, withNaN} {
		if _, err := m.Cover(values); err == nil {
			t.Errorf("%v became a cover", values)
		}
	}
}
