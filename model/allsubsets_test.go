package model_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/generate"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/sample"
	"github.com/capcover/capcover/model"
)

func keepsEveryRow(m *model.Model, values []float64) bool {
	for i := range m.NumRows() {
		var sum float64
		for _, term := range m.Row(i).Terms {
			sum += term.Coefficient * values[term.Column]
		}
		if sum < m.Row(i).Lower {
			return false
		}
	}
	return true
}

func TestAllSubsetsAdmitExactlyTheCovers(t *testing.T) {
	seen := map[bool]int{}
	sample.Check(t, 1000, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{Demands: sample.UnitDemands, Capacities: sample.WholeCapacities})
		m := sample.Model(t, in, model.Subset)
		if m.Complete() || !m.AddAllSubsets() || !m.Complete() || m.Extended() {
			t.Fatalf("the model is complete: %t, extended: %t", m.Complete(), m.Extended())
		}
		for range 10 {
			copies, values := make([]int64, len(m.Columns)), make([]float64, len(m.Columns))
			for v, c := range m.Columns {
				copies[v] = int64(c.Upper) - rapid.Int64Range(0, int64(c.Upper)).Draw(t, "fewer copies")
				values[v] = float64(copies[v])
			}
			cover, _, err := model.Orient(in, copies)
			if seen[cover != nil]++; err != nil || keepsEveryRow(m, values) != (cover != nil) {
				t.Fatalf("the copies %v have the cover %v (%v), against the rows\n%s", copies, cover, err, rowsOf(m))
			}
		}
	})
	if min(seen[true], seen[false]) < 100 {
		t.Errorf("too few covers, or too few others: %v", seen)
	}
}

func TestAllSubsetsHasAStatedSize(t *testing.T) {
	for vertices, want := range map[int]bool{16: true, 17: false, 100: false} {
		m := sample.Model(t, sample.Must(t)(generate.Path(vertices, generate.Options{Capacity: &generate.Range{Min: 1, Max: 1}})), model.Subset)
		before := m.NumRows()
		if got := m.AddAllSubsets(); got != want || m.Complete() != want || (m.NumRows() > before) != want {
			t.Errorf("%d vertices: got %t, and %d rows from %d", vertices, got, m.NumRows(), before)
		}
	}
}

func TestMeaningsExplainEveryColumn(t *testing.T) {
	sample.Check(t, 300, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{})
		m := sample.Model(t, in, rapid.SampledFrom([]model.Formulation{model.Textbook, model.Tight}).Draw(t, "formulation"))
		own := m.AddColumn(model.Column{})
		for j, meaning := range m.Meanings() {
			right := (meaning.Role == model.Other) == (j == own)
			if meaning.Role == model.Share {
				right = right && slices.Contains(in.Ends(meaning.Edge), meaning.Vertex) && m.Columns[j].Cost == 0
			} else if j != own {
				right = right && slices.Contains(m.Copies(meaning.Vertex), model.Term{Column: j, Coefficient: 1})
			}
			if !right {
				t.Fatalf("column %d means %+v", j, meaning)
			}
		}
	})
}

func TestOwnRows(t *testing.T) {
	var b instance.Builder
	u, alone := b.AddVertex("u", 2, 1), b.AddVertex("alone", 5, 1)
	b.AddEdge(u)
	original := sample.Model(t, sample.Build(t, &b), model.Tight)
	m := original.Clone()
	for i, err := range []error{
		m.RequireCopies(2, 1), m.RequireCopies(u, 2), m.RequireCopies(alone, 2), m.RequireCopies(u, -1),
		m.LimitCost([]instance.Vertex{-1}, 1), m.LimitCost(nil, -1), m.LimitCost(nil, math.Inf(1)),
	} {
		if err == nil || m.Extended() {
			t.Fatalf("bad row %d was taken", i)
		}
	}
	if m.LimitCost([]instance.Vertex{alone, u, alone}, 6) != nil || m.RequireCopies(alone, 1) != nil {
		t.Fatal("good rows were refused")
	}
	if got, want := rowsOf(m), rowsOf(original)+"-2c0 -5c1 >= -6\n+1c1 >= 1\n"; got != want || !m.Extended() || original.Copies(alone) != nil {
		t.Errorf("got the rows\n%swant\n%s", got, want)
	}
}
