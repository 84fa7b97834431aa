package approx_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/approx"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/highstest"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/validate"
)

func withHiGHS(t *testing.T) approx.Options {
	t.Helper()
	return approx.Options{HiGHS: highstest.Provider(t)}
}

// atMost allows for rounding in weights that share no unit.
func atMost(a, b float64) bool { return a <= b*(1+1e-9) }

// wantPromisesKept checks bound <= optimum <= cost <= guarantee x bound.
func wantPromisesKept(t *rapid.T, in *instance.Instance, r instance.Result) {
	cover, optimum := sample.Optimum(t, in)
	if err := validate.Result(in, r); err != nil || (cover == nil) != (r.Status == instance.Infeasible) {
		t.Fatalf("got %s (%v), and brute force found %v", r.Status, err, cover)
	}
	if !atMost(r.LowerBound, optimum) || !atMost(optimum, r.Cost) || r.Guarantee > 0 && !atMost(r.Cost, r.Guarantee*r.LowerBound) {
		t.Fatalf("got bound %v, cost %v and guarantee %v for the optimum %v", r.LowerBound, r.Cost, r.Guarantee, optimum)
	}
}

func TestEveryAlgorithmKeepsItsPromises(t *testing.T) {
	opts := withHiGHS(t)
	for _, a := range approx.Algorithms() {
		t.Run(a.Name, func(t *testing.T) {
			covers := 0
			sample.Check(t, 2500, func(t *rapid.T) {
				in := sample.Draw(t, sample.Shape{Forest: rapid.IntRange(0, 3).Draw(t, "kind") == 3})
				r, err := a.Run(t.Context(), in, opts)
				if errors.Is(err, approx.ErrNotApplicable) {
					return
				}
				if r.Status == instance.Unknown && r.Guarantee == 0 && !in.EqualDemands() && hasLimits(in) {
					return // as hard as bin packing, and nothing was promised
				}
				pruned, pruneErr := approx.Prune(t.Context(), in, r)
				if err != nil || pruneErr != nil || pruned.Cost > r.Cost {
					t.Fatalf("got cost %v (%v), and %v (%v) when pruned", r.Cost, err, pruned.Cost, pruneErr)
				}
				wantPromisesKept(t, in, r)
				wantPromisesKept(t, in, pruned)
				if r.Cover != nil {
					covers++
				}
			})
			if covers < 100 {
				t.Errorf("it covered only %d instances", covers)
			}
		})
	}
}

func hasLimits(in *instance.Instance) bool {
	for v := range instance.Vertex(in.NumVertices()) {
		if _, limited := in.MaxCopies(v); limited {
			return true
		}
	}
	return false
}

func TestSearchProvesWhatPrimalDualCannot(t *testing.T) {
	for name, g := range map[string]sample.Graph{
		"by edge prices":   {Vertices: 60, Edges: 300, Weight: [2]int{1, 20}, Capacity: [2]int{2, 2}},
		"by clique prices": {Vertices: 9, Edges: 36, Weight: [2]int{10, 12}, Capacity: [2]int{8, 8}},
	} {
		in := g.Instance(t)
		r, err := approx.Search(t.Context(), in, approx.Options{})
		if err != nil || r.Status != instance.Optimal || validate.Result(in, r) != nil || primalDual(t, in).Status == instance.Optimal {
			t.Errorf("%s: got %s with %v..%v (%v)", name, r.Status, r.LowerBound, r.Cost, err)
		}
	}
}

func TestGuarantees(t *testing.T) {
	var b instance.Builder
	b.AddEdge(b.AddVertex("a", 1, 1), b.AddVertex("b", 1, 1), b.AddVertex("c", 1, 1))
	hyper := sample.Build(t, &b)
	plain := sample.Graph{Vertices: 2, Edges: 1}.Instance(t)
	for _, c := range []struct {
		algorithm string
		in        *instance.Instance
		want      float64
	}{
		{"primal-dual", plain, 2}, {"primal-dual", sample.GapChain(t), 3}, {"primal-dual", hyper, 3},
		{"lp-rounding", plain, 4}, {"lp-rounding", hyper, 6}, {"tree", plain, 1}, {"greedy", plain, 0},
	} {
		a, err := approx.Named(c.algorithm)
		if err != nil {
			t.Fatal(err)
		}
		if r, err := a.Run(t.Context(), c.in, withHiGHS(t)); err != nil || r.Guarantee != c.want {
			t.Errorf("%s: got %v (%v), want %v", c.algorithm, r.Guarantee, err, c.want)
		}
	}
}

func TestTreeIsExact(t *testing.T) {
	sample.Check(t, 3000, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{Forest: true, Demands: []float64{rapid.SampledFrom([]float64{1, 2, 0.3, 0}).Draw(t, "demand")}})
		r, err := approx.Tree(in)
		if err != nil || r.Status == instance.Feasible {
			t.Fatalf("got %s (%v)", r.Status, err)
		}
		wantPromisesKept(t, in, r)
	})
}

func TestTreeSaysWhyNot(t *testing.T) {
	graph := func(edges ...[]instance.Vertex) *instance.Instance {
		var b instance.Builder
		for _, name := range "abcdefg" {
			b.AddVertex(string(name), 1, 2)
		}
		for _, ends := range edges {
			b.AddEdge(ends...)
		}
		return sample.Build(t, &b)
	}
	type ends = []instance.Vertex
	for want, in := range map[string]*instance.Instance{
		"demands are unequal":      sample.GapChain(t),
		"more than two ends":       graph(ends{0, 1, 2}),
		`{"c", "b"} is on a cycle`: graph(ends{0, 1}, ends{0, 3}, ends{1, 2}, ends{2, 1}, ends{3, 4}, ends{4, 3}),
	} {
		if _, err := approx.Tree(in); !errors.Is(err, approx.ErrNotApplicable) || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want %q", err, want)
		}
	}
}

// The hub is cheapest per edge for its first copy, but not for the one edge left.
func TestGreedyBuysCopyByCopy(t *testing.T) {
	var b instance.Builder
	hub := b.AddVertex("hub", 6, 3)
	for _, name := range "abcd" {
		b.AddEdge(hub, b.AddVertex(string(name), 5, 3))
	}
	if r, err := approx.Greedy(sample.Build(t, &b)); err != nil || r.Cost != 11 {
		t.Errorf("got cost %v (%v), want 11", r.Cost, err)
	}
}

func TestLPBound(t *testing.T) {
	triangle := sample.Graph{Vertices: 3, Edges: 3, Weight: [2]int{7, 7}, Capacity: [2]int{2, 2}}.Instance(t)
	if bound, err := approx.LPBound(t.Context(), triangle, withHiGHS(t)); err != nil || math.Abs(bound-10.5) > 1e-9 {
		t.Errorf("got %v (%v), want half of each vertex", bound, err)
	}
}

func TestLPRoundingWithLargeNumbers(t *testing.T) {
	opts := withHiGHS(t)
	shape := sample.Shape{Capacities: []float64{1e9, 7e8 + 1, 3e9}, Demands: []float64{5e8 + 1, 1e9, 1, 3e7}, Limits: sample.NoLimits, Least: sample.NoLeast}
	sample.Check(t, 300, func(t *rapid.T) {
		in := sample.Draw(t, shape)
		r, err := approx.LPRounding(t.Context(), in, opts)
		if err != nil {
			t.Fatal(err)
		}
		wantPromisesKept(t, in, r)
	})
}

func TestARefusalHasItsReason(t *testing.T) {
	_, err := approx.Tree(sample.PartitionStar(t, 1, 2, 3))
	refusal, _ := errors.AsType[approx.NotApplicableError](err)
	if !errors.Is(err, approx.ErrNotApplicable) || !strings.HasPrefix(refusal.Reason, "the demands are unequal") {
		t.Errorf("got %v, with the reason %q", err, refusal.Reason)
	}
}
