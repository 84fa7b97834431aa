package exact

import (
	"context"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/chain"
	"github.com/capcover/capcover/internal/flow"
	"github.com/capcover/capcover/internal/primaldual"
)

// firstCover gives a part its primal-dual bound and a pruned cover, or finds that
// it has no cover. Under max_copies with unequal demands it may do neither, since
// that question is as hard as bin packing.
func (s *solver) firstCover(ctx context.Context, p *part) error {
	in := p.Instance
	assignment, prices := primaldual.Run(in)
	cover, overLimit := in.CoverFor(assignment)
	if overLimit != nil {
		limits := make([]int64, in.NumVertices())
		for v := range limits {
			limits[v], _ = in.MaxCopies(instance.Vertex(v))
		}
		guess, shortage := flow.Orient(in, limits, assignment)
		if shortage != nil {
			return s.board.declareShortage(p.inWhole(shortage))
		}
		if cover = chain.Repair(ctx, in, guess, limits); cover == nil {
			cover = chain.Repair(ctx, in, assignment, limits)
		}
	}
	if cover != nil {
		p.offerCover(cover)
	}
	err := p.offerPrices(prices)
	if cover != nil && !p.within(0) {
		p.offerCover(chain.Prune(ctx, in, cover))
	}
	return err
}
