package part

import (
	"context"
	"slices"

	"github.com/capcover/capcover/exact/internal/presolve"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/localsearch"
	"github.com/capcover/capcover/internal/solve/moves"
)

// Reduce replaces a part that has an incumbent by the components of its kernel. Each
// starts from the better of its primal-dual cover and its share of the incumbent.
func (p *Part) Reduce(ctx context.Context, kernel *presolve.Kernel) []*Part {
	pieces := New(kernel.Instance.Components(), p.changed)
	projected := kernel.Project(p.Best().Cover)
	for _, piece := range pieces {
		piece.Presolved, piece.Scale = true, p.Scale*max(1, p.Instance.WeightScale())
		piece.Log = kernel.Log.Within(piece.Component, nil)
		start := localsearch.First(ctx, piece.Instance, 1)
		piece.OfferCover(start.Cover)
		piece.OfferShare(ctx, projected)
		piece.OfferPrices(start.Certificate)
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.kernel, p.pieces = kernel, pieces
	p.changed.Store(true)
	return pieces
}

// OfferShare offers the part's share of an assignment of the whole, which may be nil, mended and pruned.
func (p *Part) OfferShare(ctx context.Context, whole []instance.Vertex) {
	if whole == nil {
		return
	}
	assignment := make([]instance.Vertex, len(p.Edges))
	for i, e := range p.Edges {
		v, _ := slices.BinarySearch(p.Vertices, whole[e])
		assignment[i] = instance.Vertex(v)
	}
	if cover, _ := localsearch.WithinLimits(ctx, p.Instance, assignment); cover != nil {
		p.OfferCover(moves.Prune(ctx, p.Instance, cover))
	}
}
