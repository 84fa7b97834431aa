package outcome_test

import (
	"math"
	"strings"
	"testing"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/outcome"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/validate"
)

// triangle has the optimum 2*weight, and the prices weight/2 prove 1.5*weight.
func triangle(t *testing.T, weight float64) *instance.Instance {
	t.Helper()
	var b instance.Builder
	u, v, w := b.AddVertex("u", weight, 2), b.AddVertex("v", weight, 2), b.AddVertex("w", weight, 2)
	b.AddEdge(u, v)
	b.AddEdge(v, w)
	b.AddEdge(w, u)
	return sample.Build(t, &b)
}

var (
	two   = &instance.Cover{Assignment: []instance.Vertex{0, 1, 0}, Copies: []int64{1, 1, 0}}
	three = &instance.Cover{Assignment: []instance.Vertex{0, 1, 2}, Copies: []int64{1, 1, 1}}
)

func TestTheBetterBoundDecidesStatusAndProof(t *testing.T) {
	const certificate, highs = instance.ByCertificate, instance.ByHiGHS
	in := triangle(t, 1)
	weak, strong := []float64{1, 0, 0}, []float64{0.5, 0.5, 0.5} // they prove 1 and, rounded up, 2
	clique := []instance.PricedClique{{Vertices: []instance.Vertex{0, 1, 2}, Price: 1}}
	for name, c := range map[string]struct {
		finding     outcome.Finding
		status      instance.Status
		cost, bound float64
		proof       instance.Proof
	}{
		"nothing":                {outcome.Finding{}, instance.Unknown, 0, 0, certificate},
		"only a bound":           {outcome.Finding{Prices: weak, Bound: 2, Proof: highs}, instance.Unknown, 0, 2, highs},
		"only a cover":           {outcome.Finding{Cover: two}, instance.Feasible, 2, 0, certificate},
		"prices close the gap":   {outcome.Finding{Cover: two, Prices: strong, Bound: 1, Proof: highs}, instance.Optimal, 2, 2, certificate},
		"a clique closes it":     {outcome.Finding{Cover: two, Prices: []float64{0, 0, 0}, Cliques: clique}, instance.Optimal, 2, 2, certificate},
		"the bound closes it":    {outcome.Finding{Cover: two, Prices: weak, Bound: 2, Proof: highs}, instance.Optimal, 2, 2, highs},
		"prices win a tie":       {outcome.Finding{Cover: three, Prices: strong, Bound: 2, Proof: highs}, instance.Feasible, 3, 2, certificate},
		"closed by prices first": {outcome.Finding{Cover: two, Prices: strong, Bound: 2.001, Proof: highs}, instance.Optimal, 2, 2, certificate},
	} {
		r, err := outcome.Of(in, "test", c.finding)
		if err != nil || r.Algorithm != "test" || r.Status != c.status || r.Cost != c.cost || r.LowerBound != c.bound || r.Proof != c.proof {
			t.Errorf("%s: got %+v, %v", name, r, err)
		} else if err := validate.Result(in, r); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestOnlyWeightsWithNoUnitHaveATolerance(t *testing.T) {
	const refused instance.Status = ""
	for _, c := range []struct {
		weight, excess float64 // of the bound over the cost, as a share of it
		want           instance.Status
	}{
		{1, -1e-12, instance.Feasible}, {1, 1e-12, refused},
		{math.Pi, -1e-8, instance.Feasible}, {math.Pi, -1e-10, instance.Optimal},
		{math.Pi, 1e-10, instance.Optimal}, {math.Pi, 1e-8, refused},
	} {
		f := outcome.Finding{Cover: two, Bound: 2 * c.weight * (1 + c.excess), Proof: instance.ByHiGHS}
		r, err := outcome.Of(triangle(t, c.weight), "test", f)
		if r.Status != c.want || (err != nil) != (c.want == refused) || r.LowerBound > r.Cost {
			t.Errorf("%+v: got %+v, %v", c, r, err)
		}
	}
}

func TestFalseFindingsAreRefused(t *testing.T) {
	for name, f := range map[string]outcome.Finding{
		"too few copies":       {Cover: &instance.Cover{Assignment: three.Assignment, Copies: two.Copies}},
		"an edge at no end":    {Cover: &instance.Cover{Assignment: []instance.Vertex{2, 1, 0}, Copies: three.Copies}},
		"too few prices":       {Cover: two, Prices: []float64{1}},
		"a price that is NaN":  {Prices: []float64{1, math.NaN(), 0}},
		"a bound above a cost": {Cover: two, Bound: 3, Proof: instance.ByHiGHS},
		"a shortage with room": {Shortage: &instance.Shortage{Edges: []instance.Edge{0}, Vertices: []instance.Vertex{0, 1}}},
		"a takeable edge":      {Shortage: &instance.Shortage{Edges: []instance.Edge{0}}},
	} {
		r, err := outcome.Of(triangle(t, 1), "guess", f)
		if err == nil || !strings.Contains(err.Error(), "guess") || r.Status != "" {
			t.Errorf("%s: got %+v, %v", name, r, err)
		}
	}
}

func TestAShortageGivesItsReason(t *testing.T) {
	// pair has a vertex that holds 2, one that holds nothing, and edges between them.
	pair := func(demands ...float64) *instance.Instance {
		var b instance.Builder
		u, v := b.AddVertex("u", 1, 1), b.AddVertex("v", 1, 0)
		b.LimitCopies(u, 2)
		for _, demand := range demands {
			b.AddEdgeWithDemand(demand, v, u)
		}
		return sample.Build(t, &b)
	}
	check := func(in *instance.Instance, s *instance.Shortage, want string) {
		t.Helper()
		r, err := outcome.Of(in, "test", outcome.Finding{Shortage: s})
		if err != nil || r.Status != instance.Infeasible || r.Proof != instance.ByCertificate || r.Shortage != s || !strings.Contains(r.Reason, want) {
			t.Errorf("got %+v, %v, want the reason %q", r, err, want)
		}
	}
	crowded, oversized := pair(2, 1), pair(2, 3)
	if s := outcome.Untakeable(crowded); s != nil {
		t.Errorf("each edge fits on its own, but got %+v", s)
	}
	check(crowded, &instance.Shortage{Edges: []instance.Edge{0, 1}, Vertices: []instance.Vertex{0, 1}},
		"2 edges of total demand 3, but its copies hold only 2")
	check(oversized, outcome.Untakeable(oversized), "can take its demand of 3")
}
