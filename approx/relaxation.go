package approx

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/outcome"
	"github.com/capcover/capcover/internal/solve/primaldual"
	"github.com/capcover/capcover/internal/solve/scaling"
	"github.com/capcover/capcover/model"
)

// LPBound returns the optimum of the textbook program's linear relaxation, as
// HiGHS computes it. It is infinite if even the relaxation has no solution. If
// ctx ends first, the error is that of ctx.
func LPBound(ctx context.Context, in *instance.Instance, opts Options) (float64, error) {
	lp, err := relax(ctx, in, opts)
	switch {
	case err != nil:
		return 0, fmt.Errorf("the LP bound %w", err)
	case lp.status == highs.Stopped:
		// HiGHS keeps its own clock, which may run out a moment before ctx.
		return 0, cmp.Or(ctx.Err(), context.DeadlineExceeded)
	case lp.status == highs.Infeasible:
		return math.Inf(1), nil
	}
	return lp.objective, nil
}

// A relaxation is the solved linear program.
type relaxation struct {
	status    highs.Status
	objective float64
	shares    []float64 // the y of each end of each edge, in order
	prices    []float64
}

func relax(ctx context.Context, in *instance.Instance, opts Options) (relaxation, error) {
	if in.EdgesWithNoEnd() != nil {
		return relaxation{status: highs.Infeasible}, nil
	}
	m, err := model.Build(in, model.Textbook)
	if err != nil {
		return relaxation{}, err
	}
	scale := scaling.NewScale(in, roughCost(in))
	solution, err := solveLinear(ctx, scaling.Linear(&m.Program, scale), opts)
	if err != nil {
		return relaxation{}, fmt.Errorf("%w: %w", highs.ErrFailed, err)
	}
	lp := relaxation{status: solution.Status}
	if lp.status != highs.Optimal {
		return lp, nil
	}
	// The textbook program starts with a column for each vertex and a row for each edge.
	lp.objective, lp.shares = scale.Weight(solution.Objective), solution.Values[in.NumVertices():]
	lp.prices = make([]float64, in.NumEdges())
	for e := range lp.prices {
		lp.prices[e] = max(0, scale.Weight(solution.RowDuals[e]))
	}
	return lp, nil
}

// roughCost gives the optimum's order of magnitude, or infinity.
func roughCost(in *instance.Instance) float64 {
	if outcome.Untakeable(in) == nil {
		assignment, _ := primaldual.Run(in, 1)
		if cover, err := in.CoverFor(assignment); err == nil {
			return in.Cost(cover.Copies)
		}
	}
	return math.Inf(1)
}

func solveLinear(ctx context.Context, p *model.Program, opts Options) (highs.Solution, error) {
	library, err := opts.HiGHS.Library(ctx)
	if err != nil {
		return highs.Solution{}, err
	}
	session, err := library.Open(p)
	if err != nil {
		return highs.Solution{}, err
	}
	defer session.Close()
	return session.Solve(ctx, highs.Options{Relax: true})
}
