package branch

import (
	"math"
	"testing"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/solve/lagrange"
	"github.com/capcover/capcover/internal/solve/localsearch"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/validate"
)

func TestRegionsLeadToTheOptimum(t *testing.T) {
	for _, demand := range [][2]int{{1, 1}, {1, 3}} {
		in := sample.Graph{Vertices: 60, Edges: 110, Weight: [2]int{10, 30}, Capacity: [2]int{3, 7}, Demand: demand}.Instance(t)
		start := localsearch.First(t.Context(), in, 1)
		cover, cost := start.Cover, func(c *instance.Cover) float64 { return in.Cost(c.Copies) }
		root := lagrange.NewRoot(t.Context(), in, start.Prices, knapsack.NewMoney(in, cost(cover)))
		root.Climb(t.Context(), 60, cost(cover))
		improver := NewImprover(in, root, 1)
		for range 60 {
			if found := improver.Try(cover); found != nil {
				if err := validate.Cover(in, found); err != nil || cost(found) > cost(cover) {
					t.Fatalf("went from %v to %v (%v)", cost(cover), cost(found), err)
				}
				cover = found
			}
		}
		if optimum := run(t, in, math.Inf(1), 1, 1e6, usualTactics).cost; cost(cover) != optimum || cost(start.Cover) == optimum {
			t.Errorf("went from %v to %v, but the optimum is %v", cost(start.Cover), cost(cover), optimum)
		}
	}
}
