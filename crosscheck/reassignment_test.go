package crosscheck_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/capcover/capcover/approx"
	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
)

// withoutReassignment is Figure 1 of the paper, except that a vertex that opens
// takes only its unassigned edges. That step is what keeps it within 2.
func withoutReassignment(_ context.Context, in *instance.Instance) (instance.Result, error) {
	unpaid, waiting := make([]float64, in.NumVertices()), make([]int, in.NumVertices())
	for v := range instance.Vertex(in.NumVertices()) {
		unpaid[v], waiting[v] = in.Weight(v), len(in.Incident(v))
	}
	income := func(v int) float64 { return min(float64(in.Capacity(instance.Vertex(v))), float64(waiting[v])) }
	owners, assigned := make([]instance.Vertex, in.NumEdges()), make([]bool, in.NumEdges())
	for {
		next, soonest := instance.Vertex(-1), math.Inf(1)
		for v := range unpaid {
			if waiting[v] > 0 && unpaid[v]/income(v) < soonest {
				next, soonest = instance.Vertex(v), unpaid[v]/income(v)
			}
		}
		if next < 0 {
			return instance.Result{Cover: &instance.Cover{Assignment: owners}, Guarantee: 2}, nil
		}
		for v := range unpaid {
			unpaid[v] -= soonest * income(v)
		}
		for _, e := range in.Incident(next) {
			if !assigned[e] {
				owners[e], assigned[e] = next, true
				for _, v := range in.Ends(e) {
					waiting[v]--
				}
			}
		}
	}
}

// The budget is what a program in another language answers in under a minute.
func TestStressCatchesFigure1WithoutReassignment(t *testing.T) {
	for seed := range uint64(10) {
		r, err := crosscheck.Stress(t.Context(), crosscheck.Method{Name: "figure 1", Run: withoutReassignment}, crosscheck.StressOptions{Instances: 1500, Seed: seed})
		if !errors.Is(err, crosscheck.ErrBroken) || r.Worst.Fault != crosscheck.BrokenGuarantee || !r.Minimal {
			t.Fatalf("seed %d: got %+v and %v", seed, r, err)
		}
		in := r.Worst.Instance
		t.Logf("seed %d: %d instances; %d vertices and %d edges", seed, r.Instances, in.NumVertices(), in.NumEdges())
		if !breaksTwo(t, in) {
			t.Errorf("seed %d: the instance is no counterexample", seed)
		}
		if whole, err := approx.PrimalDual(in); err != nil || whole.Cost > 2*r.Worst.Optimum {
			t.Errorf("seed %d: with the step it costs %v, and %v", seed, whole.Cost, err)
		}
		for e := range instance.Edge(in.NumEdges()) {
			if breaksTwo(t, without(t, in, -1, e)) {
				t.Errorf("seed %d: edge %d can go", seed, e)
			}
		}
		for v := range instance.Vertex(in.NumVertices()) {
			if breaksTwo(t, without(t, in, v, -1)) {
				t.Errorf("seed %d: vertex %d can go", seed, v)
			}
		}
	}
}

func breaksTwo(t *testing.T, in *instance.Instance) bool {
	t.Helper()
	r, _ := withoutReassignment(t.Context(), in)
	cover, err := in.CoverFor(r.Cover.Assignment)
	if err != nil {
		t.Fatal(err)
	}
	_, optimum := sample.Optimum(t, in)
	return in.Cost(cover.Copies) > 2*optimum
}

// without leaves out an edge, or a vertex and its edges.
func without(t *testing.T, in *instance.Instance, vertex instance.Vertex, edge instance.Edge) *instance.Instance {
	t.Helper()
	var b instance.Builder
	now := make([]instance.Vertex, in.NumVertices())
	for v := range instance.Vertex(in.NumVertices()) {
		if v != vertex {
			now[v] = b.AddVertex(in.Name(v), in.Weight(v), float64(in.Capacity(v)))
		}
	}
	for e := range instance.Edge(in.NumEdges()) {
		if ends := in.Ends(e); e != edge && !slices.Contains(ends, vertex) {
			b.AddEdge(now[ends[0]], now[ends[1]])
		}
	}
	return sample.Build(t, &b)
}
