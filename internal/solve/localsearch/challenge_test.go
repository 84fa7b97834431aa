package localsearch

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/capcover/capcover/internal/testkit/sample"
	"github.com/capcover/capcover/validate"
)

// With no cover to start from, as after a claim of infeasibility.
func TestAChallengeFindsNearlyEverySmallOptimum(t *testing.T) {
	shape := sample.Shape{Weights: []float64{1e9, 1e9 - 1, 1e9 - 3, 1e9 - 7}}
	var feasible, found, optimal int
	sample.Check(t, 300, func(t *rapid.T) {
		in := sample.Draw(t, shape)
		best, optimum := sample.Optimum(t, in)
		if best == nil {
			return
		}
		feasible++
		if cover := Challenge(t.Context(), in, nil, 0); cover != nil {
			if err := validate.Cover(in, cover); err != nil {
				t.Fatal(err)
			}
			if found++; in.Cost(cover.Copies) == optimum {
				optimal++
			}
		}
	})
	if t.Log(feasible, found, optimal); found < feasible*99/100 || optimal < feasible*98/100 {
		t.Errorf("of %d instances with a cover, it found one for %d and the optimum for %d", feasible, found, optimal)
	}
}
