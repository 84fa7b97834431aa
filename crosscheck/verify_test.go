package crosscheck_test

import (
	"bytes"
	"math"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/crosscheck"
	"github.com/capcover/capcover/exact"
	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/highstest"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/report"
)

func verify(t sample.T, in *instance.Instance, text string) crosscheck.Verdict {
	t.Helper()
	solution, err := formats.ReadSolution(strings.NewReader(text), "s.json", in)
	if err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	verdict, err := crosscheck.Verify(in, solution)
	if err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return verdict
}

// triangle has the edges ab, bc and ca, of demand 0.1. A copy holds two of them,
// and a has at most one. The optimum is a and b, at 0.3.
func triangle(t sample.T) *instance.Instance {
	var builder instance.Builder
	a, b, c := builder.AddVertex("a", 0.1, 0.2), builder.AddVertex("b", 0.2, 0.2), builder.AddVertex("c", 0.7, 0.2)
	builder.LimitCopies(a, 1)
	builder.AddEdgeWithDemand(0.1, a, b)
	builder.AddEdgeWithDemand(0.1, b, c)
	builder.AddEdgeWithDemand(0.1, c, a)
	return sample.Build(t, &builder)
}

const cheapest = `"assignment": ["a", "b", "a"]`

func TestVerifyNamesTheFault(t *testing.T) {
	for fields, want := range map[string]string{
		`"assignment": ["a", "a", "a"]`:                                                  `edge 2 {"b", "c"} is not assigned to one of its ends`,
		`"assignment": ["a", "b"]`:                                                       "leaves out edge 3",
		`"copies": {"a": 1}`:                                                             `no end of edge 2 {"b", "c"} has a copy`,
		`"copies": {"a": 2, "b": 1}`:                                                     `"a" has 2 copies, but its max_copies is 1`,
		cheapest + `, "copies": {"a": 1}`:                                                `"b" has 0 copies, but its load of 0.1 needs 1`,
		cheapest + `, "cost": 0.3000001`:                                                 "given as 0.3000001, but the copies cost 0.3",
		cheapest + `, "cost": NaN`:                                                       "given as NaN",
		cheapest + `, "lower_bound": 0.4`:                                                "above the cover's cost",
		cheapest + `, "status": "infeasible"`:                                            "but there is a cover",
		cheapest + `, "prices": [1]`:                                                     "there are 1 prices",
		cheapest + `, "prices": [0, -1, 0]`:                                              `edge 2 {"b", "c"} has the price -1`,
		cheapest + `, "shortage": {}`:                                                    "but there is a shortage",
		`"status": "unknown", "cost": 3`:                                                 "but there is no cover",
		`"status": "infeasible"`:                                                         "but there is a cover of cost",
		`"status": "infeasible", "proof": "certificate"`:                                 "names no edge",
		`"status": "infeasible", "shortage": {"vertices": ["a"], "edges": [1]}`:          `can go to "b"`,
		`"status": "infeasible", "shortage": {"vertices": ["a", "b"], "edges": [1]}`:     `{"a", "b"} have room`,
		cheapest + `, "status": "optimal", "lower_bound": 0.2`:                           "the status is optimal, but",
		cheapest + `, "status": "optimal", "proof": "certificate"`:                       "prove only 0",
		cheapest + `, "lower_bound": 0.3, "proof": "certificate", "prices": [0, 0.2, 0]`: "prove only 0.2",
		cheapest + `, "copies": [{"vertex": "a", "copies": 1, "load": 0.21}, {"vertex": "b", "copies": 1}]`: `"a" is given as 0.21, but its edges add up to 0.2`,
	} {
		got := verify(t, triangle(t), "{"+fields+"}")
		if !strings.Contains(got.Fault, want) || strings.Contains(got.Fault, "bug") || got.Result.Cover != nil {
			t.Errorf("%s: got %+v, want %q", fields, got, want)
		}
	}
}

func TestVerifyKeepsClaimsApartFromProofs(t *testing.T) {
	for fields, want := range map[string]struct {
		status instance.Status
		bound  float64
		claim  *crosscheck.Claim
	}{
		cheapest:                     {instance.Feasible, 0, nil},
		`"copies": {"a": 1, "b": 1}`: {instance.Feasible, 0, nil},
		cheapest + `, "copies": [{"vertex": "a", "copies": 1, "load": 0.20000000000000004}, {"vertex": "b", "copies": 1, "load": 1e-1}]`: {instance.Feasible, 0, nil},
		cheapest + `, "prices": [0, 0.2, 0.1], "status": "optimal", "proof": "highs"`:                                                    {instance.Optimal, 0.3, nil},
		cheapest + `, "prices": [0, 0.2, 0], "lower_bound": 0.3, "status": "optimal", "proof": "highs"`: {
			instance.Feasible, 0.2, &crosscheck.Claim{Status: instance.Optimal, LowerBound: 0.3, Proof: instance.ByHiGHS},
		},
		cheapest + `, "cost": 0.30000000000000004, "lower_bound": 0.30000000000000004, "status": "OPTIMAL"`: {
			instance.Feasible, 0, &crosscheck.Claim{Status: instance.Optimal, LowerBound: 0.3},
		},
	} {
		got := verify(t, triangle(t), "{"+fields+"}")
		if r := got.Result; got.Fault != "" || r.Cost != 0.3 || r.Status != want.status || r.LowerBound != want.bound || !reflect.DeepEqual(got.Claim, want.claim) {
			t.Errorf("%s: got %+v with the claim %+v", fields, got, got.Claim)
		}
	}
}

func TestAWholeUnitIsNeverNoise(t *testing.T) {
	var b instance.Builder
	v := b.AddVertex("v", 9e14, instance.Unlimited)
	for range 20 {
		b.AddEdgeWithDemand(1e17, v)
	}
	in := sample.Build(t, &b)
	assignment := `{"assignment": [` + strings.Repeat(`"v", `, 19) + `"v"], `
	for _, fields := range []string{`"cost": 900000000000001`, `"copies": [{"vertex": "v", "copies": 1, "load": 2000000000000000001}]`} {
		if got := verify(t, in, assignment+fields+"}"); !strings.Contains(got.Fault, "is given as") {
			t.Errorf("%s: got %+v", fields, got)
		}
	}
}

func TestInfeasibilityThatNoFlowShowsIsAClaim(t *testing.T) {
	var b instance.Builder
	u, v := b.AddVertex("u", 1, 4), b.AddVertex("v", 1, 4)
	b.LimitCopies(u, 1)
	b.LimitCopies(v, 1)
	for _, demand := range []float64{3, 3, 2} {
		b.AddEdgeWithDemand(demand, u, v)
	}
	in := sample.Build(t, &b)
	got := verify(t, in, `{"status": "infeasible", "proof": "highs"}`)
	want := &crosscheck.Claim{Status: instance.Infeasible, LowerBound: math.Inf(1), Proof: instance.ByHiGHS}
	if got.Result.Status != instance.Unknown || !reflect.DeepEqual(got.Claim, want) {
		t.Errorf("got %+v", got)
	}
	if _, err := crosscheck.Verify(in, &formats.Solution{Copies: []int64{1, 1}}); err == nil {
		t.Error("copies alone were checked against unequal demands")
	}
}

// The stored files were written by the first release. Never write them again.
func TestStoredResultsKeepOpening(t *testing.T) {
	for status, want := range map[instance.Status]struct {
		opts formats.Options
		cost float64
	}{
		instance.Optimal:    {cost: 8.5},
		instance.Feasible:   {cost: 8.5},
		instance.Unknown:    {},
		instance.Infeasible: {opts: formats.Options{Capacity: new(1.0), MaxCopies: new(int64(1))}},
	} {
		file, err := formats.ReadFile("testdata/ring.json", want.opts)
		if err != nil {
			t.Fatal(err)
		}
		solution, err := formats.ReadSolutionFile("testdata/"+string(status)+".json", file.Instance)
		if err != nil {
			t.Fatal(err)
		}
		got, err := crosscheck.Verify(file.Instance, solution)
		if err != nil || got.Fault != "" || solution.Status != status || got.Result.Cost != want.cost {
			t.Errorf("%s: got %+v and %v", status, got, err)
		}
	}
}

func TestOurResultsVerify(t *testing.T) {
	highstest.Library(t)
	sample.Check(t, 300, func(rt *rapid.T) {
		in := sample.Draw(rt, sample.Shape{})
		r, err := exact.Solve(t.Context(), in, exact.Options{Threads: 1})
		var text bytes.Buffer
		if err != nil || report.WriteJSON(&text, in, r) != nil {
			rt.Fatalf("no result: %v", err)
		}
		got := verify(rt, in, text.String())
		status := got.Result.Status
		if got.Claim != nil {
			status = got.Claim.Status
		}
		if got.Fault != "" || got.Result.Cost != r.Cost || status != r.Status || r.Proof == instance.ByCertificate && got.Claim != nil {
			rt.Fatalf("got %+v for %s", got, &text)
		}
	})
}

func TestCopiesAloneAreValidOnlyFromTheOptimumUp(t *testing.T) {
	sample.Check(t, 300, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{Demands: sample.UnitDemands})
		cover, optimum := sample.Optimum(t, in)
		if cover == nil {
			if got := verify(t, in, `{"status": "infeasible"}`); got.Result.Status != instance.Infeasible {
				t.Fatalf("got %+v", got)
			}
			return
		}
		solution := &formats.Solution{Copies: cover.Copies}
		if got, err := crosscheck.Verify(in, solution); err != nil || got.Fault != "" || got.Result.Cost != optimum {
			t.Fatalf("got %+v and %v", got, err)
		}
		for v := range cover.Copies {
			if cover.Copies[v]--; cover.Copies[v] >= in.Owned(instance.Vertex(v)) && in.Weight(instance.Vertex(v)) > 0 {
				if got, err := crosscheck.Verify(in, solution); err != nil || got.Fault == "" {
					t.Fatalf("copies below the optimum gave %+v and %v", got, err)
				}
			}
			cover.Copies[v]++
		}
	})
}
