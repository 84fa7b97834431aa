package lagrange_test

import (
	"math"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/solve/lagrange"
	"github.com/capcover/capcover/internal/solve/primaldual"
	"github.com/capcover/capcover/internal/solve/residual"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/validate"
)

// climbed returns an instance, a cheapest cover and prices, or nil if there is no cover.
func climbed(t *rapid.T) (*instance.Instance, *instance.Cover, *lagrange.Root) {
	in := sample.Draw(t, sample.Shape{})
	cover, _ := sample.Optimum(t, in)
	if cover == nil {
		return nil, nil, nil
	}
	_, start := primaldual.Run(in, 1)
	a := lagrange.NewRoot(t.Context(), in, start, knapsack.NewMoney(in, math.Inf(1)))
	a.Climb(t.Context(), rapid.SampledFrom([]int{100, 10, 1}).Draw(t, "steps"), math.Inf(1))
	return in, cover, a
}

func TestTheCheckerConfirmsTheValue(t *testing.T) {
	sample.Check(t, 3000, func(t *rapid.T) {
		in, cover, a := climbed(t)
		if in == nil {
			return
		}
		edges, cliques := a.Certificate()
		bound, err := validate.Bound(in, edges, cliques...)
		if optimum := in.Cost(cover.Copies); err != nil || bound < a.Value()-1e-6 || bound > optimum*(1+1e-15) {
			t.Fatalf("got the value %v and the bound %v (%v) for the optimum %v", a.Value(), bound, err, optimum)
		}
		gap := in.Cost(cover.Copies) - a.Value()
		for _, regret := range a.Guide().Regrets(cover) {
			gap -= regret
		}
		if math.Abs(gap) > 1e-6 {
			t.Fatalf("the regrets leave %v of the gap unexplained", gap)
		}
	})
}

// However poor the cover that is kept, the optimum must survive.
func TestFixingKeepsEveryCheapCover(t *testing.T) {
	fixed := 0
	sample.Check(t, 5000, func(t *rapid.T) {
		in, best, a := climbed(t)
		if in == nil {
			return
		}
		nobody := &instance.Cover{Assignment: make([]instance.Vertex, in.NumEdges())}
		for e := range nobody.Assignment {
			nobody.Assignment[e] = -1
		}
		unit := a.Money.Cost(a.Money.Unit)
		allowed, ruledOut := a.Allowed((in.Cost(best.Copies)+unit)*(1+1e-6), nobody)
		if ruledOut > 0 {
			fixed++
		}
		for e, v := range best.Assignment {
			if !allowed(instance.Edge(e), v) {
				t.Fatalf("%s may not go to %s", in.FormatEdge(instance.Edge(e)), in.Name(v))
			}
		}
	})
	if fixed < 500 {
		t.Errorf("only %d instances had an end ruled out", fixed)
	}
}

// Nearly all of the cost is in a few edges, whose prices must still rise as far as they need.
func TestAFewDearVerticesDoNotSpoilTheBound(t *testing.T) {
	const dear = 1e9
	var b instance.Builder
	cheap := sample.Graph{Vertices: 2000, Edges: 8000, Weight: [2]int{20, 30}, Capacity: [2]int{3, 7}}.Instance(t)
	for v := range instance.Vertex(cheap.NumVertices()) {
		b.AddVertex(cheap.Name(v), cheap.Weight(v), float64(cheap.Capacity(v)))
	}
	for e := range instance.Edge(cheap.NumEdges()) {
		b.AddEdge(cheap.Ends(e)...)
	}
	var clique []instance.Vertex
	for i, name := range []string{"a", "b", "c", "d", "e"} {
		v := b.AddVertex(name, dear, 3)
		for _, u := range append(clique, instance.Vertex(i)) {
			b.AddEdge(u, v)
		}
		clique = append(clique, v)
	}
	in := sample.Build(t, &b)
	_, start := primaldual.Run(in, 1)
	root := lagrange.NewRoot(t.Context(), in, start, knapsack.NewMoney(in, 5*dear))
	for _, sweeps := range []int{30, 90} {
		root.Climb(t.Context(), sweeps, 5*dear)
	}
	if root.Value() < 3.999*dear { // four of the five must open
		t.Errorf("got the bound %v", root.Value())
	}
}

func TestASlackRowLosesAllOfItsPrice(t *testing.T) {
	var b instance.Builder
	hub := b.AddVertex("hub", 1, instance.Unlimited)
	for leaf := range 10 {
		b.AddEdge(hub, b.AddVertex(strconv.Itoa(leaf), 1, instance.Unlimited))
	}
	in, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	money := knapsack.NewMoney(in, math.Inf(1))
	p := residual.New(in, money)
	p.AddRow(0, []residual.Term{{Vertex: int32(hub), Open: 1}}, float32(money.Unit)) // which every cover meets
	price := &p.Prices[in.NumEdges()]
	*price = money.Unit / 2
	ascent := lagrange.Ascent{GoOn: func() bool { return true }}
	if ascent.Climb(p, lagrange.Plan{Sweeps: 12, First: 1, Last: 0.3}, money.Most); *price != 0 {
		t.Errorf("the row keeps %d of %d", *price, money.Unit/2)
	}
}
