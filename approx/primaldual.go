package approx

import (
	"runtime"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/outcome"
	"github.com/capcover/capcover/internal/solve/primaldual"
)

// PrimalDual runs the paper's primal-dual algorithm, with no clean-up, in
// O(m log n) time for m edge ends. The result's Prices are the dual solution.
//
// With unit demands it is Figure 1, re-assignment included, and costs at most 2
// times its own lower bound. With other demands it is section 4, and the factor
// is 3. If edges have up to f > 2 ends, the factors are f and f + 1.
//
// It does not apply where max_copies restricts a vertex, or one has min_copies or owned copies.
func PrimalDual(in *instance.Instance) (instance.Result, error) {
	return run(in, primalDualName, primalDualGuarantee(in), func() (outcome.Finding, error) {
		if err := refuseLimits(in); err != nil {
			return outcome.Finding{}, err
		}
		assignment, prices := primaldual.Run(in, runtime.GOMAXPROCS(0))
		cover, err := in.CoverFor(assignment)
		return outcome.Finding{Cover: cover, Prices: prices}, err
	})
}

func primalDualGuarantee(in *instance.Instance) float64 {
	if in.UnitDemands() {
		return frequency(in)
	}
	return frequency(in) + 1
}
