package sample

import (
	"math"
	"math/rand/v2"
	"strconv"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/instance"
)

// A Shape says what a random instance is drawn from. A field that is left empty
// is itself drawn, so the zero Shape gives every kind of instance.
type Shape struct {
	Weights, Capacities, Demands []float64
	Ends                         []int   // how many ends an edge names, repeats included
	Limits                       []int64 // on copies, with -1 for none
	Least                        []int64 // for min_copies and for owned copies, as far as the limit allows
	Forest                       bool
	// Larger gives several times more vertices and edges than brute force can take.
	Larger bool
}

// Values for the fields of a Shape.
var (
	UnitDemands     = []float64{1}
	WholeCapacities = []float64{2, 3, 1, 4, 0, instance.Unlimited}
	NoLimits        = []int64{-1}
	NoLeast         = []int64{0}
)

var (
	someWeights = [][]float64{
		{1}, {3, 2, 5, 7, 11, 1, 0}, {13, 17, 19, 23, 29, 31}, {0.1, 19.99, 0.25, 7, 4.35}, {1.0 / 3, 2.0 / 7, 3.14159265358979, 1},
	}
	someCapacities = [][]float64{{2}, {3, 2}, WholeCapacities, {5, 7, 10, 3, 0}, {2.5, 0.7, 4, 1.25, instance.Unlimited}}
	someDemands    = [][]float64{UnitDemands, UnitDemands, {2, 3, 1, 5, 0}, {2, 3, 4, 7}, {2}, {0.1, 0.35, 1.25, 2}, {0}}
	someEnds       = [][]int{{2}, {2}, {2, 2, 2, 1, 3}, {3, 2, 4}}
	someLeast      = [][]int64{NoLeast, NoLeast, {0, 0, 0, 0, 1, 2}, {0, 0, 1, 3}}
	someLimits     = [][]int64{NoLimits, NoLimits, {-1, 1, 2, 3, 0}, {2, 1}}
)

// bruteForceBudget is the most assignments that a random instance has.
const bruteForceBudget = 1 << 12

// Draw returns a random instance that is small enough for brute force, unless the
// shape asks for a larger.
func Draw(t *rapid.T, shape Shape) *instance.Instance {
	weights := choices(t, "weights", shape.Weights, someWeights)
	capacities := choices(t, "capacities", shape.Capacities, someCapacities)
	demands := choices(t, "demands", shape.Demands, someDemands)
	endCounts := choices(t, "ends", shape.Ends, someEnds)
	limits := choices(t, "limits", shape.Limits, someLimits)
	least := choices(t, "least", shape.Least, someLeast)

	var b instance.Builder
	n := rapid.SampledFrom([]int{5, 6, 4, 7, 8, 3, 9, 2, 1}).Draw(t, "vertices")
	mostEdges, budget := 14, float64(bruteForceBudget)
	if shape.Larger {
		n, mostEdges, budget = 2*n+4, 44, math.Inf(1)
	}
	for i := range n {
		v := b.AddVertex("v"+strconv.Itoa(i), weights.Draw(t, "weight"), capacities.Draw(t, "capacity"))
		limit := limits.Draw(t, "limit")
		if limit >= 0 {
			b.LimitCopies(v, limit)
		} else {
			limit = math.MaxInt64
		}
		b.RequireCopies(v, min(least.Draw(t, "min_copies"), limit))
		b.OwnCopies(v, min(least.Draw(t, "owned"), limit))
		if shape.Forest && i > 0 && rapid.IntRange(0, 9).Draw(t, "cut") < 9 {
			b.AddEdgeWithDemand(demands.Draw(t, "demand"), v, anyVertex(t, i))
		}
	}
	assignments := 1.0
	for range mostEdges - rapid.IntRange(0, 14).Draw(t, "fewer edges") {
		ends := make([]instance.Vertex, endCounts.Draw(t, "end count"))
		if assignments *= float64(len(ends)); shape.Forest || assignments > budget {
			break
		}
		for i := range ends {
			ends[i] = anyVertex(t, n)
		}
		b.AddEdgeWithDemand(demands.Draw(t, "demand"), ends...)
	}
	return Build(t, &b)
}

// anyVertex is close to uniform, where rapid would favour small indices and so
// make mostly loops.
func anyVertex(t *rapid.T, n int) instance.Vertex {
	const goldenRatio = 0x9e3779b97f4a7c15
	return instance.Vertex((rapid.Uint64().Draw(t, "end") * goldenRatio >> 32) % uint64(n))
}

func choices[V any](t *rapid.T, label string, given []V, fallback [][]V) *rapid.Generator[V] {
	if given == nil {
		given = rapid.SampledFrom(fallback).Draw(t, label)
	}
	return rapid.SampledFrom(given)
}

// NearTies is a dense core with some pendant vertices. Its weights are within ten of
// each other, and any demand but 1 is within 1 of filling a half or a third of a copy.
func NearTies(t T, weight, demand float64, seed uint64) *instance.Instance {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, seed))
	amount := func(least int) float64 {
		return demand*float64(least+random.IntN(2)) + min(demand-1, 1)*float64(random.IntN(3)-1)
	}
	var b instance.Builder
	core := 4 + random.IntN(2)
	for v := range core + random.IntN(7) {
		if b.AddVertex(strconv.Itoa(v), weight-float64(random.IntN(10)), amount(2)); v >= core {
			b.AddEdgeWithDemand(amount(1), instance.Vertex(random.IntN(v)), instance.Vertex(v))
		}
	}
	for range 6 + random.IntN(3) {
		u := random.IntN(core)
		b.AddEdgeWithDemand(amount(1), instance.Vertex(u), instance.Vertex((u+1+random.IntN(core-1))%core))
	}
	return Build(t, &b)
}

// WithNoEnd draws an instance, perhaps with no vertex, whose last few edges have no end.
// The first of those is named "c-17".
func WithNoEnd(t *rapid.T) *instance.Instance {
	b, demand := new(instance.Builder), 1.0
	if rapid.IntRange(0, 4).Draw(t, "no vertex") < 4 {
		in := Draw(t, Shape{})
		b = in.Builder()
		if in.NumEdges() > 0 {
			demand, _ = strconv.ParseFloat(in.FormatAmount(in.Demand(0)), 64) // it is a decimal number
		}
	}
	demand = rapid.SampledFrom([]float64{demand, demand, 0}).Draw(t, "demand")
	b.NameEdge(b.AddEdgeWithDemand(demand), "c-17")
	for range rapid.IntRange(0, 2).Draw(t, "more") {
		b.AddEdgeWithDemand(demand)
	}
	return Build(t, b)
}
