package exact_test

import (
	"context"
	"errors"
	"reflect"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/exact"
	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/sample"
	"github.com/capcover/capcover/model"
	"github.com/capcover/capcover/validate"
)

// hard is far beyond a proof in the time of a test.
var hard = sample.Graph{Vertices: 300, Edges: 2500, Weight: [2]int{20, 30}, Capacity: [2]int{30, 60}, Demand: [2]int{1, 10}}

// needsHiGHS has a relaxation too weak to prove its optimum.
var needsHiGHS = sample.Graph{Vertices: 40, Edges: 70, Weight: [2]int{10, 20}, Capacity: [2]int{12, 20}, Demand: [2]int{3, 8}}

var errAbsent = errors.New("absent")

func absent(context.Context) (*highs.Library, error) { return nil, errAbsent }

func wantOpenGap(t *testing.T, in *instance.Instance, r instance.Result) {
	t.Helper()
	if err := validate.Result(in, r); err != nil || r.Status != instance.Feasible || r.LowerBound <= 0 {
		t.Fatalf("got %s with bound %v (%v), want a cover and a bound", r.Status, r.LowerBound, err)
	}
}

func TestCancelKeepsTheBestSoFar(t *testing.T) {
	in := hard.Instance(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var reported instance.Result
	opts := withHiGHS(t)
	opts.OnProgress = func(r instance.Result) {
		if reported = r; r.Cover != nil && r.LowerBound > 0 {
			cancel()
		}
	}
	r, err := exact.Solve(ctx, in, opts)
	if err != nil {
		t.Fatal(err)
	}
	wantOpenGap(t, in, reported)
	wantOpenGap(t, in, r)
	if r.Cost > reported.Cost || r.LowerBound < reported.LowerBound {
		t.Errorf("ended on %v..%v after reporting %v..%v", r.LowerBound, r.Cost, reported.LowerBound, reported.Cost)
	}
}

func TestCancelDoesNotWaitForDeafWork(t *testing.T) {
	in := needsHiGHS.Instance(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r, err := exact.Solve(ctx, in, exact.Options{HiGHS: func(context.Context) (*highs.Library, error) {
		cancel()
		<-t.Context().Done()
		return nil, errAbsent
	}})
	if err != nil {
		t.Fatal(err)
	}
	wantOpenGap(t, in, r)
}

func TestWithoutHiGHS(t *testing.T) {
	for _, f := range []model.Formulation{"", model.Textbook} {
		in := needsHiGHS.Instance(t)
		r, err := exact.Solve(t.Context(), in, exact.Options{Formulation: f, HiGHS: absent})
		if !errors.Is(err, highs.ErrFailed) || !errors.Is(err, errAbsent) {
			t.Errorf("formulation %q: got the error %v", f, err)
		}
		wantOpenGap(t, in, r)
	}
}

func TestNoHiGHSWhereCoverAndBoundMeet(t *testing.T) {
	in := sample.Graph{Vertices: 50, Edges: 120, Weight: [2]int{1, 9}}.Instance(t)
	r := solve(t, in, exact.Options{HiGHS: func(context.Context) (*highs.Library, error) {
		t.Error("HiGHS was asked for")
		return nil, errAbsent
	}})
	if r.Status != instance.Optimal || r.Proof != instance.ByCertificate {
		t.Errorf("got %s by %s, want optimal by certificate", r.Status, r.Proof)
	}
}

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

func TestBadOptions(t *testing.T) {
	for want, opts := range map[string]exact.Options{"gap": {Gap: -1}, "threads": {Threads: -1}, "formulation": {Formulation: "loose"}} {
		if _, err := exact.Solve(t.Context(), sample.GapChain(t), opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got the error %v", opts, err)
		}
	}
}

func TestConcurrentSolvesAgree(t *testing.T) {
	opts := withHiGHS(t)
	for _, g := range []sample.Graph{needsHiGHS, {Vertices: 400, Edges: 230, Weight: [2]int{5, 9}, Capacity: [2]int{4, 9}, Demand: [2]int{1, 5}}} {
		in := g.Instance(t)
		results, failures := make([]instance.Result, 6), make([]error, 6)
		var solves sync.WaitGroup
		for i := range results {
			solves.Go(func() { results[i], failures[i] = exact.Solve(t.Context(), in, opts) })
		}
		solves.Wait()
		for i, r := range results {
			if failures[i] != nil || r.Status != instance.Optimal || !reflect.DeepEqual(r.Cover, results[0].Cover) {
				t.Errorf("solve %d: got %s with cost %v (%v), unlike the first", i, r.Status, r.Cost, failures[i])
			}
		}
	}
}

func TestInfeasibleReasons(t *testing.T) {
	triangle := func(capacity float64, demands ...float64) *instance.Instance {
		var b instance.Builder
		b.AddEdge(b.AddVertex("x", 1, 9), b.AddVertex("y", 1, 9))
		for _, name := range []string{"a", "b", "c"} {
			b.LimitCopies(b.AddVertex(name, 1, capacity), 1)
		}
		for i, demand := range demands {
			b.AddEdgeWithDemand(demand, instance.Vertex(2+i%3), instance.Vertex(2+(i+1)%3))
		}
		return sample.Build(t, &b)
	}
	for want, in := range map[string]*instance.Instance{
		`no end of edge 3 {"b", "c"} can take its demand of 4`:                     triangle(3, 1, 4),
		"encloses 4 edges of total demand 4, but its copies hold only 3":           triangle(1, 1, 1, 1, 1),
		`among {"a", "b", "c"} would fit within max_copies if they could be split`: triangle(10, 6, 6, 6, 7),
	} {
		if r := solve(t, in, withHiGHS(t)); r.Status != instance.Infeasible || !strings.Contains(r.Reason, want) {
			t.Errorf("got %s: %s; want %s", r.Status, r.Reason, want)
		}
	}
}
