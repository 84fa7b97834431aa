package model_test

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/generate"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
)

func keepsEveryRow(m *model.Model, values []float64) bool {
	for i := range m.NumRows() {
		if !satisfies(values, m.Row(i)) {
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
				copies[v] += in.Owned(instance.Vertex(v))
			}
			cover, _, err := model.Orient(in, copies)
			if seen[cover != nil]++; err != nil && !strings.Contains(err.Error(), "min_copies") || keepsEveryRow(m, values) != (cover != nil) {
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
