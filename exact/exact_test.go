package exact_test

import (
	"context"
	"math"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/exact"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/highstest"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
	"github.com/capcover/capcover/validate"
)

// forEachFormulation runs a test for the default solve and for each formulation.
func forEachFormulation(t *testing.T, test func(*testing.T, exact.Options)) {
	t.Helper()
	for name, f := range map[string]model.Formulation{"auto": "", "textbook": model.Textbook, "tight": model.Tight} {
		opts := withHiGHS(t)
		opts.Formulation = f
		t.Run(name, func(t *testing.T) { test(t, opts) })
	}
}

func TestSubsetAgreesWithBruteForce(t *testing.T) {
	opts := withHiGHS(t)
	opts.Formulation = model.Subset
	mostRounds := 0
	sample.Check(t, 2000, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{Demands: []float64{rapid.SampledFrom([]float64{1, 0.5, 0}).Draw(t, "demand")}, Capacities: sample.WholeCapacities})
		r := solve(t, in, opts)
		mostRounds = max(mostRounds, r.Rounds)
		wantBruteForce(t, in, r)
	})
	if mostRounds < 3 {
		t.Errorf("no instance took more than %d rounds", mostRounds)
	}
}

func TestSubsetRefusesWhatItCannotCount(t *testing.T) {
	for want, in := range map[string]*instance.Instance{"needs equal demands": sample.GapChain(t), "counts whole edges": petersen(t, 2.5)} {
		_, err := exact.Solve(t.Context(), in, exact.Options{Formulation: "5.6"})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want %q", err, want)
		}
	}
}

func TestForestsNeedNoHiGHS(t *testing.T) {
	byHiGHS := []exact.Options{withHiGHS(t), withHiGHS(t)}
	byHiGHS[0].Formulation, byHiGHS[1].Formulation = model.Subset, model.Textbook
	sample.Check(t, 400, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{Forest: true, Demands: sample.UnitDemands, Capacities: sample.WholeCapacities})
		for _, opts := range append(byHiGHS, exact.Options{HiGHS: absent}) {
			wantBruteForce(t, in, solve(t, in, opts))
		}
	})
}

func wantBruteForce(t sample.T, in *instance.Instance, r instance.Result) {
	t.Helper()
	if cover, optimum := sample.Optimum(t, in); cover != nil {
		wantOptimum(t, in, r, optimum)
	} else if r.Status != instance.Infeasible || r.Reason == "" {
		t.Fatalf("got %s with reason %q, want infeasible", r.Status, r.Reason)
	}
}

func withHiGHS(t *testing.T) exact.Options {
	t.Helper()
	return exact.Options{HiGHS: highstest.Provider(t)}
}

func solve(t sample.T, in *instance.Instance, opts exact.Options) instance.Result {
	t.Helper()
	r, err := exact.Solve(context.Background(), in, opts)
	if err == nil {
		err = validate.Result(in, r)
	}
	if err != nil {
		t.Fatalf("Solve: %v", err)
	}
	return r
}

func wantOptimum(t sample.T, in *instance.Instance, r instance.Result, optimum float64) {
	t.Helper()
	if r.Status != instance.Optimal || math.Abs(r.Cost-optimum) > in.Tolerance()*optimum {
		t.Fatalf("got %s with cost %v and bound %v by %s, want the optimum %v", r.Status, r.Cost, r.LowerBound, r.Proof, optimum)
	}
}

func TestAgreesWithBruteForce(t *testing.T) {
	forEachFormulation(t, func(t *testing.T, opts exact.Options) {
		t.Helper()
		seen := map[string]int{}
		sample.Check(t, 2000, func(t *rapid.T) {
			in := sample.Draw(t, sample.Shape{})
			r := solve(t, in, opts)
			seen[string(r.Status)+" by "+string(r.Proof)]++
			wantBruteForce(t, in, r)
		})
		t.Log(seen)
		if len(seen) < 4 {
			t.Errorf("the instances only gave %v", seen)
		}
	})
}

// Where one part in a billion decides, a result may fall short of a proof, but
// must never claim too much.
func TestFineNumbersNeverGiveAWrongClaim(t *testing.T) {
	nearBillion := []float64{1e9, 1e9 - 1, 1e9 + 1, 5e8, 5e8 + 1, 5e8 - 1, 333333333, 333333334, 1}
	shapes := map[string]sample.Shape{
		"amounts near 1e9":   {Weights: []float64{0.1, 19.99, 0.3, 20}, Capacities: nearBillion[:6], Demands: nearBillion},
		"six decimals":       {Capacities: []float64{1e9, 999999999.999999, 1000}, Demands: []float64{5e8, 499999999.999999, 500000000.000001, 0.000001}},
		"capacity near 1e9":  {Capacities: []float64{1e9, 2, 1e6}},
		"copies near 1e9":    {Capacities: []float64{1, 3, 7, 1e9}, Demands: nearBillion},
		"weights near 1e9":   {Weights: nearBillion},
		"weights near 1e13":  {Weights: []float64{1e13, 1e13 + 1, 1e13 - 1, 2e13 + 1, 3}},
		"weights far apart":  {Weights: []float64{1e-200, 3e-200, 1e-9, 1, 1e200}},
		"weights near a tie": {Weights: []float64{1, 1 + 1e-8, 1 + 1e-12, 2 - 1e-7, 1.0 / 3}},
	}
	forEachFormulation(t, func(t *testing.T, opts exact.Options) {
		t.Helper()
		for name, shape := range shapes {
			t.Run(name, func(t *testing.T) {
				seen := map[instance.Status]int{}
				sample.Check(t, 80, func(t *rapid.T) {
					in := sample.Draw(t, shape)
					cover, optimum := sample.Optimum(t, in)
					r := solve(t, in, opts)
					seen[r.Status]++
					switch {
					case cover == nil && r.Cover != nil, cover != nil && r.Status == instance.Infeasible:
						t.Fatalf("got %s, but brute force found %v", r.Status, cover)
					case cover != nil && r.LowerBound > optimum*(1+in.Tolerance()):
						t.Fatalf("the bound %v is above the optimum %v", r.LowerBound, optimum)
					case r.Status == instance.Optimal:
						wantOptimum(t, in, r, optimum)
					}
				})
				t.Log(seen)
			})
		}
	})
}

func TestKnownAnswers(t *testing.T) {
	cheaperEnds := sample.Graph{Vertices: 60, Edges: 200, Weight: [2]int{1, 50}}.Instance(t)
	var sumOfCheaperEnds float64
	for e := range instance.Edge(cheaperEnds.NumEdges()) {
		ends := cheaperEnds.Ends(e)
		sumOfCheaperEnds += min(cheaperEnds.Weight(ends[0]), cheaperEnds.Weight(ends[1]))
	}
	pairs := sample.Graph{Vertices: 90, Edges: 75, Capacity: [2]int{2, 2}}.Instance(t)
	var halves float64
	for _, c := range pairs.Components() {
		halves += math.Ceil(float64(len(c.Edges)) / 2)
	}
	cases := map[string]struct {
		in      *instance.Instance
		optimum float64
	}{
		"capacity 1":         {cheaperEnds, sumOfCheaperEnds},
		"capacity 2":         {pairs, halves},
		"unlimited capacity": {petersen(t, instance.Unlimited), 6},
		"gap chain":          {sample.GapChain(t), 1240},
		"even partition":     {sample.PartitionStar(t, 3, 1, 1, 2, 2), 8},
		"no even partition":  {sample.PartitionStar(t, 5, 2, 2), 9},
		"no edges":           {sample.Graph{Vertices: 3}.Instance(t), 0},
		"no vertices":        {sample.Graph{}.Instance(t), 0},
	}
	forEachFormulation(t, func(t *testing.T, opts exact.Options) {
		t.Helper()
		for name, c := range cases {
			t.Run(name, func(t *testing.T) { wantOptimum(t, c.in, solve(t, c.in, opts), c.optimum) })
		}
	})
}

func petersen(t *testing.T, capacity float64) *instance.Instance {
	t.Helper()
	var b instance.Builder
	for _, name := range "abcdeABCDE" {
		b.AddVertex(string(name), 1, capacity)
	}
	for v := range instance.Vertex(5) {
		b.AddEdge(v, (v+1)%5)
		b.AddEdge(v, v+5)
		b.AddEdge(v+5, (v+2)%5+5)
	}
	return sample.Build(t, &b)
}

// The reductions solve most instances that brute force can. These reach the search,
// the fixing by reduced cost, and the branch and bound on a kernel.
func TestDefaultAgreesWithTextbookOnLargerInstances(t *testing.T) {
	auto, textbook := withHiGHS(t), withHiGHS(t)
	textbook.Formulation = model.Textbook
	proofs := map[instance.Proof]int{}
	sample.Check(t, 250, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{Larger: true})
		got, want := solve(t, in, auto), solve(t, in, textbook)
		if proofs[got.Proof]++; want.Status == instance.Optimal {
			wantOptimum(t, in, got, want.Cost)
		} else if got.Status != want.Status {
			t.Fatalf("got %s, want %s", got.Status, want.Status)
		}
	})
	if t.Log(proofs); proofs[instance.ByCertificate] == 0 || proofs[instance.ByCombinatorics] == 0 {
		t.Errorf("the instances only gave %v", proofs)
	}
}

// These are too large for brute force, and large enough for HiGHS to branch.
func TestOthersAgreeWithTextbook(t *testing.T) {
	auto, textbook, subset := withHiGHS(t), withHiGHS(t), withHiGHS(t)
	textbook.Formulation, subset.Formulation = model.Textbook, model.Subset
	for seed := range uint64(24) {
		g := sample.Graph{Vertices: 22, Edges: 30 + int(seed), Capacity: [2]int{2, 5}, Seed: seed}
		if seed%3 > 0 {
			g.Weight = [2]int{1, 30}
		}
		if seed%3 > 1 {
			g.Capacity, g.Demand = [2]int{6, 20}, [2]int{1, 7}
		}
		in := g.Instance(t)
		optimum := solve(t, in, textbook).Cost
		wantOptimum(t, in, solve(t, in, auto), optimum)
		if in.UnitDemands() {
			wantOptimum(t, in, solve(t, in, subset), optimum)
		}
	}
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
	for _, g := range []sample.Graph{needsBranching, {Vertices: 400, Edges: 230, Weight: [2]int{5, 9}, Capacity: [2]int{4, 9}, Demand: [2]int{1, 5}}} {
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

func TestAloneAgreesWithHiGHS(t *testing.T) {
	tight := withHiGHS(t)
	tight.Formulation = model.Tight
	branched := 0
	for seed := range uint64(300) {
		edges := 30 + int(seed*7%71)
		g := sample.Graph{Vertices: 8 + edges/2, Edges: edges, Weight: [2]int{10, 30}, Capacity: [2]int{2, 5}, Seed: seed}
		switch seed % 3 {
		case 1:
			g.Vertices, g.Capacity = edges/3+6, [2]int{100, 100}
		case 2:
			g.Capacity, g.Demand = [2]int{8, 25}, [2]int{1, 7}
		}
		in := g.Instance(t)
		r := solve(t, in, exact.Options{HiGHS: absent, Seed: seed})
		wantOptimum(t, in, r, solve(t, in, tight).Cost)
		if slices.ContainsFunc(r.Phases, func(p instance.Phase) bool { return p.Name == "branch" }) {
			branched++
		}
	}
	if t.Log(branched); branched < 100 {
		t.Errorf("only %d instances needed the branch and bound", branched)
	}
}
