package approx

import (
	"context"
	"math"

	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/outcome"
)

// LPRounding is section 2 of the paper. It solves the linear relaxation of the
// textbook program with HiGHS, and gives each edge to the end with the largest
// share of it. The cost is at most 4 times the relaxation's, or 2f times if edges
// have up to f ends. The result's Prices are the duals of the edges' rows.
//
// It does not apply where max_copies restricts a vertex, or one has min_copies or owned copies.
// If ctx ends before the relaxation is solved, the status is Unknown.
func LPRounding(ctx context.Context, in *instance.Instance, opts Options) (instance.Result, error) {
	return run(in, lpRoundingName, 2*frequency(in), func() (outcome.Finding, error) {
		if err := refuseLimits(in); err != nil {
			return outcome.Finding{}, err
		}
		lp, err := relax(ctx, in, opts)
		if err != nil || lp.status != highs.Optimal {
			return outcome.Finding{}, err
		}
		cover, err := in.CoverFor(lp.largestShares(in))
		return outcome.Finding{Cover: cover, Prices: lp.prices}, err
	})
}

func (lp relaxation) largestShares(in *instance.Instance) []instance.Vertex {
	assignment := make([]instance.Vertex, in.NumEdges())
	shares := lp.shares
	for e := range instance.Edge(in.NumEdges()) {
		largest := math.Inf(-1)
		for i, v := range in.Ends(e) {
			if shares[i] > largest && in.CanTake(v, e) {
				assignment[e], largest = v, shares[i]
			}
		}
		shares = shares[len(in.Ends(e)):]
	}
	return assignment
}
