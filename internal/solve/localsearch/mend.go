package localsearch

import (
	"context"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/flow"
	"github.com/capcover/capcover/internal/solve/moves"
	"github.com/capcover/capcover/validate"
)

// Mend makes a cover of a plan that may be for a slightly different instance, and changes little.
// Either list of the plan may be nil, and an edge may be given to none of its ends. Every
// edge must have an end that can take it. Mend returns nil if max_copies gets in the way.
func Mend(ctx context.Context, in *instance.Instance, plan *instance.Cover) *instance.Cover {
	kept := func(e instance.Edge) bool {
		return plan.Assignment != nil && slices.Contains(in.Ends(e), plan.Assignment[e]) && in.CanTake(plan.Assignment[e], e)
	}
	copies, loads := make([]int64, in.NumVertices()), make([]instance.Amount, in.NumVertices())
	copy(copies, plan.Copies)
	assignment := make([]instance.Vertex, in.NumEdges())
	for e := range instance.Edge(len(assignment)) {
		if kept(e) {
			v := plan.Assignment[e]
			if assignment[e], loads[v] = v, loads[v]+in.Demand(e); plan.Copies == nil {
				copies[v], _ = in.CopiesFor(v, loads[v])
			}
		}
	}
	for v := range instance.Vertex(len(copies)) {
		limit, _ := in.MaxCopies(v)
		copies[v] = min(max(copies[v], in.LeastCopies(v)), limit)
	}
	for e := range instance.Edge(len(assignment)) {
		if !kept(e) {
			assignment[e] = cheapestEnd(in, e, copies, loads)
			loads[assignment[e]] += in.Demand(e)
		}
	}

	if cover := (&instance.Cover{Assignment: assignment, Copies: copies}); validate.Cover(in, cover) == nil {
		return cover
	}
	if guess, shortage := flow.Orient(in, copies, assignment); shortage == nil {
		for _, start := range [...][]instance.Vertex{assignment, guess} {
			if cover := moves.Repair(ctx, in, start, copies); cover != nil {
				return cover
			}
		}
	}
	cover, _ := WithinLimits(ctx, in, assignment)
	return cover
}

// cheapestEnd returns the end that has to add least to the given copies, to hold e on top of its load.
func cheapestEnd(in *instance.Instance, e instance.Edge, copies []int64, loads []instance.Amount) instance.Vertex {
	best, least := instance.Vertex(-1), 0.0
	for _, v := range in.Ends(e) {
		needed, _ := in.CopiesFor(v, loads[v]+in.Demand(e))
		if cost := in.Weight(v) * float64(max(0, needed-copies[v])); in.CanTake(v, e) && (best < 0 || cost < least) {
			best, least = v, cost
		}
	}
	return best
}
