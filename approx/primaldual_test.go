package approx_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/approx"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
)

func primalDual(t sample.T, in *instance.Instance) instance.Result {
	t.Helper()
	r, err := approx.PrimalDual(in)
	if err != nil {
		t.Fatalf("PrimalDual: %v", err)
	}
	return r
}

func sum(values []float64) (total float64) {
	for _, x := range values {
		total += x
	}
	return total
}

func TestPrimalDualOnTheGapChain(t *testing.T) {
	if r := primalDual(t, sample.GapChain(t)); r.Cost != 3010 || r.LowerBound != 1210 || !slices.Equal(r.Prices, []float64{110, 1000, 100}) {
		t.Errorf("got cost %v, bound %v and prices %v; want 3010 against 1210", r.Cost, r.LowerBound, r.Prices)
	}
}

func TestPrimalDualPricesAreAFeasibleDual(t *testing.T) {
	sample.Check(t, 3000, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{Limits: sample.NoLimits, Least: sample.NoLeast})
		r := primalDual(t, in)
		factor := float64(max(2, in.MostEnds()))
		if !in.UnitDemands() {
			factor++
		}
		if dual := sum(r.Prices); r.LowerBound < dual*(1-1e-12) || r.Cost > factor*dual*(1+1e-12) {
			t.Fatalf("the prices sum to %v, with bound %v, cost %v and factor %v", dual, r.LowerBound, r.Cost, factor)
		}
	})
}

// figure1 is the paper's pseudocode, line by line. It reports whether two vertices
// ever tied to open.
func figure1(in *instance.Instance) (assignment []instance.Vertex, tied bool) {
	n := in.NumVertices()
	assignment = make([]instance.Vertex, in.NumEdges())
	unassigned, d := make([][]instance.Edge, n), make([][]instance.Edge, n)
	w, k, open := make([]float64, n), make([]int, n), make([]bool, n)
	for v := range instance.Vertex(n) {
		unassigned[v], w[v], k[v] = slices.Clone(in.Incident(v)), in.Weight(v), int(in.Capacity(v))
		if len(unassigned[v]) <= k[v] {
			d[v] = slices.Clone(unassigned[v])
		}
	}
	rate := func(v int) float64 { return float64(min(k[v], len(unassigned[v]))) }
	for {
		u, least := -1, math.Inf(1)
		for v := range n {
			if r := w[v] / rate(v); !open[v] && rate(v) > 0 {
				if tied = tied || math.Abs(r-least) < 1e-9; r < least {
					u, least = v, r
				}
			}
		}
		if u < 0 {
			return assignment, tied
		}
		open[u] = true
		for v := range n {
			w[v] -= least * rate(v)
		}
		for _, e := range slices.Concat(unassigned[u], d[u]) {
			assignment[e] = instance.Vertex(u)
		}
		for _, e := range slices.Clone(unassigned[u]) {
			for _, v := range in.Ends(e) {
				unassigned[v] = slices.DeleteFunc(unassigned[v], func(f instance.Edge) bool { return f == e })
				if len(unassigned[v]) == k[v] {
					d[v] = slices.Clone(unassigned[v])
				}
			}
		}
	}
}

func TestPrimalDualIsFigure1(t *testing.T) {
	compared := 0
	for seed := range uint64(400) {
		in := sample.Graph{Vertices: 25, Edges: 30 + int(seed%120), Weight: [2]int{1, 1e6}, Capacity: [2]int{1, 6}, Seed: seed}.Instance(t)
		want, tied := figure1(in)
		if tied {
			continue
		}
		compared++
		if got := primalDual(t, in).Cover.Assignment; !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
	if compared < 300 {
		t.Errorf("only %d instances had no tie", compared)
	}
}

// The hub opens first and takes its 11 edges. The far end of ten of them opens
// later, and unless it takes them back the hub needs a second copy: the cost
// is then 3120, more than twice the dual's 1220.
func TestPrimalDualReassigns(t *testing.T) {
	var b instance.Builder
	hub, far := b.AddVertex("hub", 1000, 10), b.AddVertex("far", 1120, 20)
	for range 10 {
		b.AddEdge(hub, far)
	}
	b.AddEdge(hub)
	b.AddEdge(far)
	if r := primalDual(t, sample.Build(t, &b)); r.Cost != 2120 || sum(r.Prices) != 1220 {
		t.Errorf("got cost %v and dual %v, want 2120 and 1220", r.Cost, sum(r.Prices))
	}
}

func TestPrimalDualRefusesLimits(t *testing.T) {
	var b instance.Builder
	v := b.AddVertex("v", 1, 1)
	b.LimitCopies(v, 1)
	b.AddEdge(v, b.AddVertex("a", 5, 1))
	b.AddEdge(v, b.AddVertex("b", 5, 1))
	if _, err := approx.PrimalDual(sample.Build(t, &b)); !errors.Is(err, approx.ErrNotApplicable) {
		t.Errorf("got the error %v", err)
	}
}
