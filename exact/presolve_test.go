package exact

import (
	"context"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/testkit/highstest"
	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/model"
)

// The default solve passes over a reduction that gains little. Here it takes every one.
func TestEveryReductionForcedOn(t *testing.T) {
	checkAdjusted(t, Options{HiGHS: highstest.Provider(t)}, 3000, 200, func(s *solver) { s.leastShrink = 1e-9 })
}

// checkAdjusted compares a solver with changed settings to the optimum, on so many small and
// larger instances. It counts the proofs.
func checkAdjusted(t *testing.T, opts Options, small, larger int, adjust func(*solver)) map[instance.Proof]int {
	t.Helper()
	proofs, independent := map[instance.Proof]int{}, Options{HiGHS: highstest.Provider(t)}
	for cases, shape := range map[int]sample.Shape{small: {}, larger: {Larger: true}} {
		sample.Check(t, cases, func(t *rapid.T) {
			in := sample.Draw(t, shape)
			got, err := supervise(t.Context(), newState(in), opts, func(s *solver, ctx context.Context) error {
				adjust(s)
				return s.run(ctx)
			})
			cover, optimum := independentOptimum(t, in, shape, independent)
			if err != nil || (cover == nil) != (got.Status == instance.Infeasible) ||
				cover != nil && (got.Status != instance.Optimal || math.Abs(got.Cost-optimum) > in.Tolerance()*optimum) {
				t.Fatalf("got %s with %v..%v (%v), want %v", got.Status, got.LowerBound, got.Cost, err, optimum)
			}
			proofs[got.Proof]++
		})
	}
	return proofs
}

// independentOptimum is brute force, or the textbook program where that is too slow.
func independentOptimum(t *rapid.T, in *instance.Instance, shape sample.Shape, opts Options) (*instance.Cover, float64) {
	if !shape.Larger {
		return sample.Optimum(t, in)
	}
	opts.Formulation = model.Textbook
	r, err := Solve(t.Context(), in, opts)
	if err != nil {
		t.Fatal(err)
	}
	return r.Cover, r.Cost
}
