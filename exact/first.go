package exact

import (
	"context"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/chain"
	"github.com/capcover/capcover/internal/flow"
	"github.com/capcover/capcover/internal/forest"
	"github.com/capcover/capcover/internal/primaldual"
)

// firstCover gives a part its primal-dual bound and a pruned cover, or finds that
// it has no cover. Under max_copies with unequal demands it may do neither, since
// that question is as hard as bin packing.
func (s *solver) firstCover(ctx context.Context, p *part) error {
	in := p.Instance
	assignment, prices := primaldual.Run(in, s.opts.Threads)
	cover, overLimit := in.CoverFor(assignment)
	if overLimit != nil {
		limits := flow.Limits(in)
		guess, shortage := flow.Orient(in, limits, assignment)
		if shortage != nil {
			return s.board.declareShortage(p.inWhole(shortage))
		}
		if cover = chain.Repair(ctx, in, guess, limits); cover == nil {
			cover = chain.Repair(ctx, in, assignment, limits)
		}
	}
	p.offerCover(cover)
	err := p.offerPrices(prices)
	if cover != nil && !p.within(0) {
		p.offerCover(chain.Prune(ctx, in, cover))
	}
	return err
}

// solveTree settles a part that is a tree with equal demands.
func solveTree(p *part) {
	if p.within(0) {
		return
	}
	if tree, err := forest.New(p.Instance); err == nil {
		if cover := tree.Solve(); cover != nil {
			p.offerCover(cover)
			p.offerBound(p.Instance.Cost(cover.Copies), instance.ByCombinatorics)
		}
	}
}
