package localsearch

import (
	"context"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/flow"
	"github.com/capcover/capcover/internal/solve/moves"
	"github.com/capcover/capcover/internal/solve/outcome"
	"github.com/capcover/capcover/internal/solve/primaldual"
	"github.com/capcover/capcover/validate"
)

// A Certificate is prices with the bound that package validate finds them to prove.
type Certificate struct {
	Prices  []float64
	Cliques []instance.PricedClique
	Bound   float64
}

// Certify returns no certificate for prices that have overflowed, or for cliques that are none.
func Certify(in *instance.Instance, prices []float64, cliques []instance.PricedClique) Certificate {
	bound, err := validate.Bound(in, prices, cliques...)
	if err != nil {
		return Certificate{}
	}
	return Certificate{prices, cliques, bound}
}

// A Start is what the primal-dual algorithm finds out.
type Start struct {
	// Under max_copies with unequal demands there may be neither a cover nor a
	// shortage, since that question is as hard as bin packing.
	Cover    *instance.Cover
	Shortage *instance.Shortage
	Certificate
}

// First returns the primal-dual bound and cover, mended to keep max_copies and then
// pruned. Every edge must have an end that can take it.
func First(ctx context.Context, in *instance.Instance, threads int) Start {
	assignment, prices := primaldual.Run(in, threads)
	start := Start{Certificate: Certify(in, prices, nil)}
	start.Cover, start.Shortage = WithinLimits(ctx, in, assignment)
	if start.Cover != nil && !outcome.Closed(in, in.Cost(start.Cover.Copies), start.Bound) {
		start.Cover = moves.Prune(ctx, in, start.Cover)
	}
	return start
}

// WithinLimits makes a cover of an assignment that may break max_copies.
func WithinLimits(ctx context.Context, in *instance.Instance, assignment []instance.Vertex) (*instance.Cover, *instance.Shortage) {
	if cover, overLimit := in.CoverFor(assignment); overLimit == nil {
		return cover, nil
	}
	limits := flow.Limits(in)
	guess, shortage := flow.Orient(in, limits, assignment)
	if shortage != nil {
		return nil, shortage
	}
	if cover := moves.Repair(ctx, in, guess, limits); cover != nil {
		return cover, nil
	}
	return moves.Repair(ctx, in, assignment, limits), nil
}
