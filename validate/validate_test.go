package validate_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/cliques"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/validate"
)

// path is a - b - c. Its optimum is two copies of b, at 4.
func path(t *testing.T) *instance.Instance {
	t.Helper()
	var b instance.Builder
	a, middle, c := b.AddVertex("a", 3, 1), b.AddVertex("b", 2, 1), b.AddVertex("c", 5, 0)
	b.LimitCopies(middle, 2)
	b.AddEdge(a, middle)
	b.AddEdge(middle, c)
	return sample.Build(t, &b)
}

func TestResult(t *testing.T) {
	for want, spoil := range map[string]func(*instance.Result){
		"":                                     func(*instance.Result) {},
		`edge 1 {"a", "b"} is not assigned`:    func(r *instance.Result) { r.Cover.Assignment[0] = 2 },
		`edge 2 {"b", "c"} is not assigned`:    func(r *instance.Result) { r.Cover.Assignment[1] = -1 },
		`"c" cannot hold its load of 1`:        func(r *instance.Result) { r.Cover.Assignment[1] = 2 },
		"the assignment has 1 edges":           func(r *instance.Result) { r.Cover.Assignment = r.Cover.Assignment[:1] },
		"the cover has 0 vertices":             func(r *instance.Result) { r.Cover.Copies = nil },
		"has 1 copy, but its load of 2":        func(r *instance.Result) { r.Cover.Copies[1] = 1 },
		`"a" has -1 copies`:                    func(r *instance.Result) { r.Cover.Copies[0] = -1 },
		"has 3 copies, but its max_copies":     func(r *instance.Result) { r.Cover.Copies[1] = 3 },
		"there is no cover":                    func(r *instance.Result) { r.Cover = nil },
		"the cost is given as 3":               func(r *instance.Result) { r.Cost = 3 },
		"the lower bound 5 is above":           func(r *instance.Result) { r.LowerBound = 5 },
		"the lower bound NaN":                  func(r *instance.Result) { r.LowerBound = math.NaN() },
		"the status is optimal, but":           func(r *instance.Result) { r.LowerBound = 3 },
		"the prices prove only 3":              func(r *instance.Result) { r.Prices[0] = 1 },
		"the prices prove only 0":              func(r *instance.Result) { r.Prices = nil },
		"there are 1 prices":                   func(r *instance.Result) { r.Prices = r.Prices[:1] },
		"price -1, which is negative":          func(r *instance.Result) { r.Prices[0] = -1 },
		"price NaN":                            func(r *instance.Result) { r.Prices[0] = math.NaN() },
		"infeasible, but there is a cover":     func(r *instance.Result) { r.Status = instance.Infeasible },
		"proof of infeasibility names no edge": func(r *instance.Result) { r.Status, r.Cover = instance.Infeasible, nil },
		"unknown status":                       func(r *instance.Result) { r.Status = "best" },
		"unknown proof":                        func(r *instance.Result) { r.Proof = "" },
	} {
		r := instance.Result{
			Status: instance.Optimal, Cost: 4, LowerBound: 4, Proof: instance.ByCertificate, Prices: []float64{2, 2},
			Cover: &instance.Cover{Assignment: []instance.Vertex{1, 1}, Copies: []int64{0, 2, 0}},
		}
		spoil(&r)
		if err := validate.Result(path(t), r); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want %q", err, want)
		}
	}
}

func TestNoShortageHoldsOnAFeasibleInstance(t *testing.T) {
	sample.Check(t, 2000, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{Limits: []int64{2, 1, 3}})
		s := &instance.Shortage{
			Edges:    rapid.SliceOf(rapid.Map(rapid.IntRange(0, in.NumEdges()), func(e int) instance.Edge { return instance.Edge(e) })).Draw(t, "edges"),
			Vertices: rapid.SliceOf(rapid.Map(rapid.IntRange(0, in.NumVertices()), func(v int) instance.Vertex { return instance.Vertex(v) })).Draw(t, "set"),
		}
		if cover, _ := sample.Optimum(t, in); cover != nil && validate.Shortage(in, s) == nil {
			t.Fatalf("%+v passed, but %+v is a cover", s, cover)
		}
	})
}

func drawPrices(t *rapid.T, in *instance.Instance, scales ...float64) []float64 {
	scale := rapid.SampledFrom(scales).Draw(t, "scale")
	price := rapid.Map(rapid.IntRange(0, 60), func(n int) float64 { return float64(n) / 7 * scale })
	return rapid.SliceOfN(price, in.NumEdges(), in.NumEdges()).Draw(t, "prices")
}

func TestAnyPricesGiveALowerBound(t *testing.T) {
	sample.Check(t, 4000, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{})
		var priced []instance.PricedClique
		for _, clique := range cliques.Cover(t.Context(), in) {
			priced = append(priced, instance.PricedClique{Vertices: clique, Price: rapid.SampledFrom([]float64{0, 0.3, 1, 7}).Draw(t, "price")})
		}
		bound, err := validate.Bound(in, drawPrices(t, in, 1, 0.1, 10, 1e-300, 1e25), priced...)
		if cover, optimum := sample.Optimum(t, in); err != nil || cover != nil && bound > optimum*(1+1e-15) {
			t.Fatalf("got the bound %v (%v) for the optimum %v", bound, err, optimum)
		}
	})
}

func TestBoundAgainstItsDefinition(t *testing.T) {
	sample.Check(t, 6000, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{Weights: []float64{math.Pi, math.E, 1.0 / 3}})
		if in.NumComponents() > 1 {
			return // each component's part is held at 0 or above
		}
		prices := drawPrices(t, in, 0.1, 0.5, 1)
		var want, least float64
		for _, price := range prices {
			want += price
		}
		for v := range instance.Vertex(in.NumVertices()) {
			want -= profitOverAllSets(in, v, prices)
			least += in.Weight(v) * float64(max(0, in.MinCopies(v)-in.Owned(v)))
		}
		got, err := validate.Bound(in, prices)
		if excess := got - least - max(0, want); err != nil || math.Abs(excess) > 1e-9 {
			t.Fatalf("got %v (%v), want %v", got, err, want)
		}
	})
}

// Prices in proportion to large demands make the hardest knapsacks. The checker may then
// settle for less than the exact bound, but never for less than the one with fractions of edges,
// which is all that an older certificate claims.
func TestAHardKnapsackKeepsTheFractionalBound(t *testing.T) {
	random, gaveUp := rand.New(rand.NewPCG(1, 1)), 0
	for range 20 {
		const leaves, capacity, weight = 16, 3e9 + 1, math.Pi
		var b instance.Builder
		hub, prices, total := b.AddVertex("hub", weight, capacity), []float64{}, 0.0
		b.LimitCopies(hub, 1)
		for i := range leaves {
			demand := 2 * float64(1e8+random.IntN(2e8))
			b.AddEdgeWithDemand(demand, hub, b.AddVertex(strconv.Itoa(i), 100, instance.Unlimited))
			prices, total = append(prices, 2*weight*demand/capacity), total+2*weight*demand/capacity
		}
		in := sample.Build(t, &b)
		fractional, exact := total-weight, total-profitOverAllSets(in, hub, prices)
		got, err := validate.Bound(in, prices)
		if err != nil || got < fractional-1e-12 || got > exact+1e-12 {
			t.Fatalf("got %v (%v), want from %v to %v", got, err, fractional, exact)
		}
		if got < exact-1e-12 {
			gaveUp++
		}
	}
	if gaveUp == 0 {
		t.Error("no knapsack was given up")
	}
}

func profitOverAllSets(in *instance.Instance, v instance.Vertex, prices []float64) (best float64) {
	edges := in.Incident(v)
	for set := 1; set < 1<<len(edges); set++ {
		var load instance.Amount
		var income float64
		for i, e := range edges {
			if set>>i&1 == 1 {
				load, income = load+in.Demand(e), income+prices[e]
			}
		}
		if copies, ok := in.CopiesFor(v, load); ok {
			best = max(best, income-float64(max(0, copies-in.LeastCopies(v)))*in.Weight(v))
		}
	}
	return best
}

func TestBoundRoundsUpByComponent(t *testing.T) {
	// Two paths of three edges with capacity 2: each needs 1.5 copies, so 2.
	var b instance.Builder
	for i, weight := range []float64{0.1, 5} {
		var ends []instance.Vertex
		for _, name := range "abcd" {
			ends = append(ends, b.AddVertex(strings.Repeat(string(name), i+1), weight, 2))
		}
		for j := range 3 {
			b.AddEdge(ends[j], ends[j+1])
		}
	}
	prices := slices.Concat(slices.Repeat([]float64{0.05}, 3), slices.Repeat([]float64{2.5}, 3))
	if got, err := validate.Bound(sample.Build(t, &b), prices); got != 10.2 {
		t.Errorf("got %v (%v), want 10.2", got, err)
	}
}

// Each loop pays 3 for a vertex of weight 2, so every vertex must give 1 back.
func TestBoundCountsEveryVertexOfALargeInstance(t *testing.T) {
	const vertices = 140_000
	var b instance.Builder
	for v := range vertices {
		b.AddEdge(b.AddVertex(strconv.Itoa(v), 2, 1))
	}
	if got, err := validate.Bound(sample.Build(t, &b), slices.Repeat([]float64{3}, vertices)); got != 2*vertices {
		t.Errorf("got %v (%v)", got, err)
	}
}

func TestCliques(t *testing.T) {
	// A triangle, and a hyperedge that links no pair.
	var b instance.Builder
	for _, name := range "abcd" {
		b.AddVertex(string(name), 10, 2)
	}
	for v := range instance.Vertex(3) {
		b.AddEdge(v, (v+1)%3)
	}
	b.AddEdge(0, 1, 3)
	in, free := sample.Build(t, &b), make([]float64, 4)
	clique := func(price float64, vertices ...instance.Vertex) instance.PricedClique {
		return instance.PricedClique{Vertices: vertices, Price: price}
	}
	if got, err := validate.Bound(in, free, clique(10, 0, 1, 2)); got != 20 {
		t.Errorf("got %v (%v), want 20", got, err)
	}
	for want, c := range map[string]instance.PricedClique{
		`one of "a" and "d"`: clique(1, 0, 3), `one of "b" and "b"`: clique(1, 1, 1),
		"unknown vertex": clique(1, 0, 4), "fewer than two": clique(1), "negative": clique(-1, 0, 1),
	} {
		if _, err := validate.Bound(in, free, c); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want %q", err, want)
		}
	}
}

func TestBruteForce(t *testing.T) {
	for want, in := range map[float64]*instance.Instance{4: path(t), 1240: sample.GapChain(t), 9: sample.PartitionStar(t, 5, 2, 2)} {
		if _, got := sample.Optimum(t, in); got != want {
			t.Errorf("got %v, want %v", got, want)
		}
	}
	if _, err := validate.BruteForce(sample.Graph{Vertices: 10, Edges: 25}.Instance(t)); err == nil {
		t.Error("25 edges were not refused")
	}
}

func TestCoverCountsOwnedCopiesAndWantsMinCopies(t *testing.T) {
	in := described(t, "5 1 9 0 2, 7 1 9 2 1; 1 1, 1 1")
	for want, copies := range map[string][]int64{"": {0, 2}, "its min_copies is 2": {2, 1}, "has -1 copies": {-1, 2}} {
		if err := validate.Cover(in, &instance.Cover{Assignment: []instance.Vertex{0, 0}, Copies: copies}); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", copies, err, want)
		}
	}
}
