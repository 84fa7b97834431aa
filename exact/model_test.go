package exact_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/exact"
	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
	"github.com/capcover/capcover/validate"
)

// cheapestWith tries every choice of copies that a predicate allows.
func cheapestWith(in *instance.Instance, copies []int64, allowed func([]int64) bool) float64 {
	v := instance.Vertex(len(copies))
	if int(v) == in.NumVertices() {
		if cover, _, _ := model.Orient(in, copies); cover != nil && allowed(cover.Copies) {
			return in.Cost(copies)
		}
		return math.Inf(1)
	}
	most, _ := in.CopiesFor(v, in.IncidentDemand(v))
	least := math.Inf(1)
	for n := range most + 1 {
		least = min(least, cheapestWith(in, append(copies, n), allowed))
	}
	return least
}

func TestAUsersRowsAreObeyed(t *testing.T) {
	opts := withHiGHS(t)
	seen := map[instance.Status]int{}
	sample.Check(t, 150, func(t *rapid.T) {
		in := sample.Graph{Vertices: 5, Edges: 7, Weight: [2]int{1, 9}, Capacity: [2]int{1, 4}, Seed: rapid.Uint64().Draw(t, "seed")}.Instance(t)
		b := in.Builder()
		b.OwnCopies(2, rapid.Int64Range(0, 1).Draw(t, "owned"))
		b.RequireCopies(3, rapid.Int64Range(0, 1).Draw(t, "min_copies"))
		in = sample.Build(t, b)
		m := sample.Model(t, in, rapid.SampledFrom([]model.Formulation{model.Textbook, model.Tight, model.Subset}).Draw(t, "formulation"))
		most := rapid.Int64Range(2, 6).Draw(t, "most copies")
		budget := model.Row{Lower: -float64(most - in.Owned(2))}
		for v := range instance.Vertex(in.NumVertices()) {
			for _, term := range m.Copies(v) {
				budget.Terms = append(budget.Terms, model.Term{Column: term.Column, Coefficient: -1})
			}
		}
		forced := in.Ends(0)[0]
		m.AddRow(budget)
		if err := m.RequireCopies(forced, 1); err != nil {
			t.Fatal(err)
		}
		allowed := func(c []int64) bool { return c[forced] > 0 && c[0]+c[1]+c[2]+c[3]+c[4] <= most }

		r, err := exact.SolveModel(t.Context(), m, opts)
		if seen[r.Status]++; err != nil || validate.Result(in, r) != nil || r.Cover != nil && !allowed(r.Cover.Copies) {
			t.Fatalf("got %+v (%v)", r, err)
		}
		if want := cheapestWith(in, nil, allowed); !math.IsInf(want, 1) {
			wantOptimum(t, in, r, want)
		} else if r.Status != instance.Infeasible {
			t.Fatalf("got %s, want infeasible", r.Status)
		}
	})
	if len(seen) != 2 {
		t.Errorf("the instances only gave %v", seen)
	}
}

func TestSolveModelLeavesTheSeparatedRows(t *testing.T) {
	in := sample.Graph{Vertices: 40, Edges: 45, Weight: [2]int{1, 30}, Capacity: [2]int{1, 3}}.Instance(t)
	m := sample.Model(t, in, model.Subset)
	before := m.NumRows()
	r, err := exact.SolveModel(t.Context(), m, withHiGHS(t))
	if err != nil || m.NumRows() == before || m.NumRows() != r.Rows || m.Extended() {
		t.Errorf("the model went from %d to %d rows, and the result counts %d (%v)", before, m.NumRows(), r.Rows, err)
	}
}

func TestSolveModelRefusesASpoiledModel(t *testing.T) {
	for want, spoil := range map[string]func(*model.Model){
		"column 0 costs 121": func(m *model.Model) { m.Columns[0].Cost++ },
		"were removed":       func(m *model.Model) { m.Columns = nil },
		"names column 99":    func(m *model.Model) { m.AddRow(model.Row{Terms: []model.Term{{Column: 99}}}) },
		"column 0 twice":     func(m *model.Model) { m.AddRow(model.Row{Terms: make([]model.Term, 2)}) },
		"from model.Build":   func(m *model.Model) { *m = model.Model{} },
	} {
		m := sample.Model(t, sample.GapChain(t), model.Textbook)
		spoil(m)
		_, err := exact.SolveModel(t.Context(), m, withHiGHS(t))
		if err == nil || !strings.Contains(err.Error(), want) || errors.Is(err, highs.ErrFailed) {
			t.Errorf("got the error %v, want %q", err, want)
		}
	}
}
