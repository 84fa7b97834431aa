package crosscheck_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/approx"
	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/exact"
	"github.com/capcover/capcover/exporters"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/highstest"
	"github.com/capcover/capcover/internal/testkit/prooftest"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
	"github.com/capcover/capcover/remark"
	"github.com/capcover/capcover/validate"
)

// An edge with no end must get the same answer from every package below this one.

func wantNoCover(t *rapid.T, in *instance.Instance, r instance.Result, err error) {
	t.Helper()
	if err != nil || r.Status != instance.Infeasible || !strings.Contains(r.Reason, `"c-17"`) ||
		validate.Result(in, r) != nil || !slices.Equal(r.Shortage.Edges, in.EdgesWithNoEnd()) {
		t.Fatalf("got %+v and %v", r, err)
	}
}

func formulationsOf(in *instance.Instance) []model.Formulation {
	if in.UnitDemands() {
		return []model.Formulation{model.Textbook, model.Tight, model.Subset}
	}
	return []model.Formulation{model.Textbook, model.Tight}
}

func TestEverySolveNamesAnEdgeWithNoEnd(t *testing.T) {
	ctx, jury := t.Context(), prooftest.New(t)
	sample.Check(t, 100, func(t *rapid.T) {
		in := sample.WithNoEnd(t)
		path := jury.Path()
		r, err := exact.Solve(ctx, in, exact.Options{ProofFile: path, Start: &instance.Cover{}})
		wantNoCover(t, in, r, err)
		if bound := jury.Bound(t, in, path); !math.IsInf(bound, 1) {
			t.Fatalf("the proof shows only %v", bound)
		}
		for _, f := range formulationsOf(in) {
			r, err = exact.Solve(ctx, in, exact.Options{Formulation: f})
			wantNoCover(t, in, r, err)
			m := sample.Model(t, in, f)
			m.AddColumn(model.Column{Upper: 1}) // which makes it the user's own
			r, err = exact.SolveModel(ctx, m, exact.Options{})
			wantNoCover(t, in, r, err)
		}
		for _, algorithm := range approx.Algorithms() {
			_ = algorithm.Check(in) // whether it applies is no matter
			r, err = algorithm.Run(ctx, in, approx.Options{})
			wantNoCover(t, in, r, err)
		}
		r, err = approx.Prune(ctx, in, r)
		wantNoCover(t, in, r, err)
		if cover, err := validate.BruteForce(in); cover != nil || err != nil {
			t.Fatalf("brute force gives %v and %v", cover, err)
		}
	})
	jury.AskPython()
}

func TestEveryModelRefusesAnEdgeWithNoEnd(t *testing.T) {
	ctx := t.Context()
	sample.Check(t, 100, func(t *rapid.T) {
		in := sample.WithNoEnd(t)
		for _, f := range formulationsOf(in) {
			m := sample.Model(t, in, f)
			m.AddAllSubsets()
			impossible := false
			for i := range m.NumRows() {
				impossible = impossible || len(m.Row(i).Terms) == 0 && m.Row(i).Lower > 0
			}
			values := slices.Repeat([]float64{1}, len(m.Columns))
			cover, coverErr := m.Cover(values)
			rows, separateErr := m.Separate(values)
			if !impossible || cover != nil || coverErr == nil || len(rows) == 0 {
				t.Fatalf("%s: a row is impossible: %t; got %v, %v and %v", f, impossible, cover, coverErr, separateErr)
			}
			for _, format := range []exporters.Format{exporters.MPS, exporters.LP} {
				if err := exporters.Write(ctx, new(strings.Builder), m, exporters.Options{Format: format}); err != nil {
					t.Fatal(err)
				}
			}
		}
		if shortage, err := model.ViolatedSet(in, make([]float64, in.NumVertices())); in.UnitDemands() && validate.Shortage(in, shortage) != nil {
			t.Fatalf("the violated set is %v (%v)", shortage, err)
		}
	})
}

func TestEveryCheckRefusesAnEdgeWithNoEnd(t *testing.T) {
	ctx, provider := t.Context(), highstest.Provider(t)
	sample.Check(t, 100, func(t *rapid.T) {
		in := sample.WithNoEnd(t)
		verdict, err := crosscheck.Verify(in, &formats.Solution{Status: instance.Infeasible})
		wantNoCover(t, in, verdict.Result, err)
		copies := make([]int64, in.NumVertices())
		for v := range instance.Vertex(len(copies)) {
			limit, _ := in.MaxCopies(v)
			copies[v] = min(limit, 50)
		}
		assignment := make([]instance.Vertex, in.NumEdges())
		for _, s := range []formats.Solution{{Copies: copies}, {Assignment: assignment}, {Assignment: assignment, Mismatch: "no", MismatchCode: remark.BareListOrder}} {
			if verdict, err := crosscheck.Verify(in, &s); err == nil && verdict.Fault == "" {
				t.Fatalf("%+v is valid", s)
			}
		}
		if s, err := crosscheck.ReadSolution(strings.NewReader("x1 1\n"), "sol", in, ""); err != nil || s.Mismatch == "" {
			t.Fatalf("a solver's file gives %+v and %v", s, err)
		}
		if _, err := validate.Bound(in, slices.Repeat([]float64{1}, in.NumEdges())); err != nil {
			t.Fatal(err)
		}
		c, err := crosscheck.Compare(ctx, in, crosscheck.Options{HiGHS: provider})
		if err != nil || c.Status != instance.Infeasible || slices.ContainsFunc(c.Rows, func(row crosscheck.Row) bool { return row.Status != c.Status }) {
			t.Fatalf("got %+v and %v", c, err)
		}
		search, _ := approx.Named("search")
		method := crosscheck.Method{Name: "m", Run: func(ctx context.Context, in *instance.Instance) (instance.Result, error) {
			return search.Run(ctx, in, approx.Options{})
		}}
		if _, err := crosscheck.Stress(ctx, method, crosscheck.StressOptions{Only: in}); err == nil || errors.Is(err, crosscheck.ErrBroken) {
			t.Fatalf("the hunt gives %v", err)
		}
	})
}

func TestTheReasonCountsManyEdgesWithNoEnd(t *testing.T) {
	for count, want := range map[int]string{
		1: `edge "c-17" has no end, so no vertex can take it`,
		2: `edge "c-17" and edge 2 have no end, so no vertex can take them`,
		9: `edge "c-17", edge 2, edge 3, edge 4, edge 5 and 4 more have no end, so no vertex can take them`,
	} {
		var b instance.Builder
		for range count {
			b.AddEdge()
		}
		b.NameEdge(0, "c-17")
		if r, err := approx.Greedy(sample.Build(t, &b)); err != nil || r.Reason != want {
			t.Errorf("got %q and %v, want %q", r.Reason, err, want)
		}
	}
}
