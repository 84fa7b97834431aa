package scaling_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/scaling"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
)

func TestScaleRoundTripsAndProvesTheOptimumButNoMore(t *testing.T) {
	weights := [][]float64{nil, nil, {6, 15, 9}, {1, 3, 1e10 + 1}, {0.01, 2e8}, {math.Pi * 1e-12, math.E * 1e-12}, {math.Pi, 1e30}}
	sample.Check(t, 1000, func(t *rapid.T) {
		in := sample.Draw(t, sample.Shape{Weights: rapid.SampledFrom(weights).Draw(t, "weights")})
		cover, optimum := sample.Optimum(t, in)
		if cover == nil {
			return
		}
		known := rapid.SampledFrom([]float64{optimum, 1.5 * optimum, math.Inf(1)}).Draw(t, "known cost")
		scale := scaling.NewScale(in, known)
		var p model.Program
		for v := range instance.Vertex(in.NumVertices()) {
			p.AddColumn(model.Column{Cost: in.Weight(v)})
		}
		var objective float64
		dithered := scaling.Integer(&p, scale).Columns
		for v, column := range scaling.Linear(&p, scale).Columns {
			// A weight may be cut, as long as it stays above the known cost.
			weight, back := p.Columns[v].Cost, scale.Weight(column.Cost)
			if math.Abs(back-weight) > 1e-15*weight && (back > weight || back <= known) {
				t.Fatalf("the weight %v came back as %v", weight, back)
			}
			if cost := dithered[v].Cost; cost > column.Cost || cost < column.Cost*(1-2e-12) {
				t.Fatalf("the cost %v was dithered to %v", column.Cost, cost)
			}
			objective += dithered[v].Cost * float64(in.ToBuy(instance.Vertex(v), cover.Copies[v]))
		}
		// A solver's bound may be a little too high.
		if proven := scale.Proves(objective + 5e-4); proven > optimum || proven < 0 {
			t.Fatalf("the bound %v proves %v, but the optimum is %v", objective, proven, optimum)
		}
		if proven := scale.Proves(objective); known == optimum && proven < optimum*(1-1e-9) {
			t.Fatalf("the bound %v proves only %v of %v", objective, proven, optimum)
		}
	})
}

func TestBoundsRoundUpToTheUnitOfTheWeights(t *testing.T) {
	var b instance.Builder
	b.AddEdge(b.AddVertex("u", 0.5, 1), b.AddVertex("v", 0.75, 1))
	scale := scaling.NewScale(sample.Build(t, &b), math.Inf(1)) // it counts quarters
	for _, c := range []struct{ bound, want float64 }{
		{2, 0.5}, {2.0005, 0.5}, {2.01, 0.75}, {-3, 0}, {math.Inf(-1), 0}, {math.NaN(), 0},
	} {
		if got := scale.Proves(c.bound); got != c.want {
			t.Errorf("Proves(%v) = %v, want %v", c.bound, got, c.want)
		}
	}
	if step := scale.CutoffStep(); step <= 0 || step >= 1 {
		t.Errorf("a cutoff step of %v must lie between 0 and the unit", step)
	}
}
