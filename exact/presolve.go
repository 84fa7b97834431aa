package exact

import (
	"context"
	"slices"

	"github.com/capcover/capcover/exact/internal/presolve"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/localsearch"
	"github.com/capcover/capcover/internal/solve/moves"
)

// worthReducing is the share of its choices that a part must lose, for its kernel to
// be worth a fresh start.
const worthReducing = 0.1

// shrink replaces a part by the components of its kernel, if that is worth it.
func (s *solver) shrink(ctx context.Context, p *part, allowed func(instance.Edge, instance.Vertex) bool) bool {
	kernel := presolve.Of(ctx, p.Instance, allowed)
	if kernel == nil || ctx.Err() != nil || float64(choices(kernel.Instance)) > (1-s.leastShrink)*float64(choices(p.Instance)) {
		return false
	}
	pieces := newParts(kernel.Instance.Components(), p.changed)
	projected := kernel.Project(p.standing().Cover)
	for _, piece := range pieces {
		piece.derived, piece.steps = true, p.steps*max(1, p.Instance.WeightScale())
		start := localsearch.First(ctx, piece.Instance, 1)
		piece.offerPrices(start.Certificate)
		piece.offerCover(start.Cover)
		if cover, _ := localsearch.WithinLimits(ctx, piece.Instance, piece.assignmentFrom(projected)); cover != nil {
			piece.offerCover(moves.Prune(ctx, piece.Instance, cover))
		}
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.kernel, p.pieces = kernel, pieces
	p.changed.Store(true)
	return true
}

// choices counts the ends that an assignment has to decide against.
func choices(in *instance.Instance) (count int) {
	for e := range instance.Edge(in.NumEdges()) {
		count += len(in.Ends(e)) - 1
	}
	return count
}

// assignmentFrom picks the part's edges from an assignment of the whole.
func (p *part) assignmentFrom(whole []instance.Vertex) []instance.Vertex {
	assignment := make([]instance.Vertex, len(p.Edges))
	for i, e := range p.Edges {
		v, _ := slices.BinarySearch(p.Vertices, whole[e])
		assignment[i] = instance.Vertex(v)
	}
	return assignment
}
