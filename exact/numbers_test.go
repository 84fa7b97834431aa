package exact_test

import (
	"fmt"
	"testing"

	"github.com/capcover/capcover/exact"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
)

// checkClaims allows a result to fall short of a proof, but not to claim too much.
func checkClaims(t *testing.T, in *instance.Instance, f model.Formulation, optimum float64) (proved bool) {
	t.Helper()
	opts := withHiGHS(t)
	opts.Formulation = f
	r := solve(t, in, opts)
	if r.LowerBound > optimum || r.Status == instance.Optimal && r.Cost != optimum || r.Cover == nil {
		t.Errorf("%q gives %s with %.0f..%.0f, but the optimum is %.0f", f, r.Status, r.LowerBound, r.Cost, optimum)
	}
	return r.Status == instance.Optimal
}

func TestNearTiesNeverGiveAFalseOptimum(t *testing.T) {
	for weight := 1e6; weight <= 1e12; weight *= 10 {
		for _, demand := range []float64{1, 21000, 3e8} {
			t.Run(fmt.Sprint(weight, " ", demand), func(t *testing.T) {
				for seed := range uint64(6) {
					in := sample.NearTies(t, weight, demand, seed+uint64(weight))
					_, optimum := sample.Optimum(t, in)
					formulations := []model.Formulation{"", model.Textbook, model.Tight}
					if in.UnitDemands() {
						formulations = append(formulations, model.Subset)
					}
					for _, f := range formulations {
						if !checkClaims(t, in, f, optimum) && weight <= 1e9 && demand <= 21000 {
							t.Errorf("%q leaves seed %d unproved", f, seed)
						}
					}
				}
			})
		}
	}
}

func TestHugeOwnedCopiesDoNotDrownTheWeights(t *testing.T) {
	var b instance.Builder
	middle := b.AddVertex("b", 2, 2)
	b.AddEdge(b.AddVertex("a", 5, 2), middle)
	b.AddEdge(middle, b.AddVertex("c", 1, 2))
	b.RequireCopies(middle, 1e18)
	b.OwnCopies(middle, 1e18)
	in := sample.Build(t, &b)
	forEachFormulation(t, func(t *testing.T, opts exact.Options) {
		t.Helper()
		wantOptimum(t, in, solve(t, in, opts), 0)
	})
}
