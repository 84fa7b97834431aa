package exact_test

import (
	"context"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/exact"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
)

func TestAnyStartLeadsToTheOptimum(t *testing.T) {
	forEachFormulation(t, func(t *testing.T, opts exact.Options) {
		t.Helper()
		sample.Check(t, 400, func(t *rapid.T) {
			in := sample.Draw(t, sample.Shape{})
			opts.Start = &instance.Cover{}
			if rapid.Bool().Draw(t, "has an assignment") {
				opts.Start.Assignment = rapid.SliceOfN(rapid.Map(rapid.Int32Range(-1, 9), func(v int32) instance.Vertex { return instance.Vertex(v) }), in.NumEdges(), in.NumEdges()).Draw(t, "assignment")
			}
			if rapid.Bool().Draw(t, "has copies") {
				opts.Start.Copies = rapid.SliceOfN(rapid.Int64Range(-1, 4), in.NumVertices(), in.NumVertices()).Draw(t, "copies")
			}
			wantBruteForce(t, in, solve(t, in, opts))
		})
	})
}

func TestAnOptimalStartComesBackUnchanged(t *testing.T) {
	others := 0
	sample.Check(t, 1500, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{})
		best, _ := sample.Optimum(t, in)
		if best == nil {
			return
		}
		if !reflect.DeepEqual(solve(t, in, exact.Options{}).Cover, best) {
			others++
		}
		if r := solve(t, in, exact.Options{Start: best}); r.Status != instance.Optimal || !reflect.DeepEqual(r.Cover, best) {
			t.Fatalf("got %s with %v, want %v", r.Status, r.Cover, best)
		}
		if r := solve(t, in, exact.Options{Start: &instance.Cover{Copies: best.Copies}}); in.EqualDemands() && !slices.Equal(r.Cover.Copies, best.Copies) {
			t.Fatalf("got the copies %v, want %v", r.Cover.Copies, best.Copies)
		}
	})
	if others < 100 {
		t.Errorf("only %d solves would have ended on another cover", others)
	}
}

// A ring has many optima. A change in one place leaves the far side of it alone.
func TestAStartChangesOnlyWhereThatPays(t *testing.T) {
	var b instance.Builder
	const rings, size = 5, 6
	old := &instance.Cover{}
	for v := range instance.Vertex(rings * size) {
		b.AddVertex(strings.Repeat("v", int(v)+1), 1, 2)
		old.Copies = append(old.Copies, int64((v+v/size)%2))
	}
	for v := range instance.Vertex(rings * size) {
		b.AddEdge(v, v-v%size+(v+1)%size)
	}
	b.SetWeight(1, 9)
	r := solve(t, sample.Build(t, &b), exact.Options{Start: old})
	if r.Cost != rings*size/2 || r.Cover.Copies[1] != 0 || !slices.Equal(r.Cover.Copies[size:], old.Copies[size:]) {
		t.Errorf("got the copies %v from %v", r.Cover.Copies, old.Copies)
	}
}

func TestCancelKeepsTheStart(t *testing.T) {
	in := needsBranching.Instance(t)
	best := solve(t, in, exact.Options{})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if r, err := exact.Solve(ctx, in, exact.Options{Start: best.Cover}); err != nil || r.Cost != best.Cost {
		t.Errorf("got the cost %v (%v), want %v", r.Cost, err, best.Cost)
	}
	if _, err := exact.Solve(ctx, in, exact.Options{Start: &instance.Cover{Copies: []int64{1}}}); err == nil || !strings.Contains(err.Error(), "the start has") {
		t.Errorf("got the error %v for a start of another size", err)
	}
}

func TestRequiredCopiesNeedNoHiGHS(t *testing.T) {
	in := needsBranching.Instance(t)
	closed := instance.Vertex(slices.Index(solve(t, in, exact.Options{}).Cover.Copies, 0))
	b := in.Builder()
	b.RequireCopies(closed, 1)
	want := solve(t, sample.Build(t, b), exact.Options{})
	for _, f := range []model.Formulation{model.Textbook, model.Tight, model.Subset} {
		m := sample.Model(t, in, f)
		if err := m.RequireCopies(closed, 1); err != nil {
			t.Fatal(err)
		}
		if r, err := exact.SolveModel(t.Context(), m, exact.Options{HiGHS: absent}); err != nil || r.Status != instance.Optimal || r.Cost != want.Cost || r.Cover.Copies[closed] == 0 {
			t.Errorf("%s: got %s with the cost %v (%v), want %v", f, r.Status, r.Cost, err, want.Cost)
		}
	}
}

func TestAStartThatSatisfiesAUsersRowsIsKept(t *testing.T) {
	var b instance.Builder
	b.AddEdge(b.AddVertex("a", 1, 1), b.AddVertex("b", 2, 1), b.AddVertex("c", 2, 1))
	in, opts := sample.Build(t, &b), withHiGHS(t)
	for _, end := range []instance.Vertex{1, 2} {
		m := sample.Model(t, in, model.Textbook)
		opts.Start = &instance.Cover{Assignment: []instance.Vertex{end}}
		if err := m.LimitCost([]instance.Vertex{0}, 0); err != nil {
			t.Fatal(err)
		}
		if r, err := exact.SolveModel(t.Context(), m, opts); err != nil || r.Status != instance.Optimal || r.Cover.Assignment[0] != end {
			t.Errorf("got %+v (%v) from a start at %d", r, err, end)
		}
	}
}
