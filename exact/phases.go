package exact

import (
	"cmp"
	"context"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/localsearch"
	"github.com/capcover/capcover/internal/solve/tree"
	"github.com/capcover/capcover/model"
)

const (
	// A part gets baseLevels of our own search and prices before HiGHS, or closeLevels
	// if they are within a unit of a proof.
	baseLevels, closeLevels = 2, 4
	// It gets another level from midEdges on. From manyEdges on, HiGHS is slow to
	// reach its first bound, and each doubling of the size earns one more.
	midEdges, manyEdges = 2000, 30_000
)

// runFast is the default solve. Every part gets a cover and a bound, then better
// ones by our own means, before any is given to HiGHS.
func (s *solver) runFast(ctx context.Context) error {
	parts := s.board.post(s.board.in.Components())
	for _, p := range parts {
		if err := s.firstCover(ctx, p); err != nil || s.board.infeasible() {
			return err
		}
	}
	var left []*part
	defer func() {
		for _, p := range left {
			p.endSqueeze()
		}
	}()
	for ctx.Err() == nil {
		s.shareGap(slices.Concat(left, parts))
		left = append(left, s.nearlyDone(parts)...)
		if parts = s.unfinished(parts); len(parts) == 0 {
			break
		}
		slices.SortStableFunc(parts, func(a, b *part) int { return cmp.Compare(len(b.Edges), len(a.Edges)) })
		s.inParallel(len(parts), func(i int) { s.prepare(ctx, parts[i]) })
		var pieces []*part
		for _, p := range parts {
			if pieces = append(pieces, p.pieces...); p.kernel == nil {
				left = append(left, p)
			}
		}
		parts = pieces
	}
	return s.proveAll(ctx, left, s.proveTight)
}

func (s *solver) unfinished(parts []*part) []*part {
	return slices.DeleteFunc(slices.Clone(parts), func(p *part) bool { return p.within(s.gap) })
}

// nearlyDone returns the parts that have a gap, but one that is allowed.
func (s *solver) nearlyDone(parts []*part) []*part {
	return slices.DeleteFunc(slices.Clone(parts), func(p *part) bool { return p.within(0) || !p.within(s.gap) })
}

// shareGap lets the parts that are not solved use the gap that the others did not need.
func (s *solver) shareGap(parts []*part) {
	if s.opts.Gap == 0 {
		return
	}
	whole, err := s.board.result()
	if err != nil || whole.Cover == nil {
		return
	}
	var unsolved float64
	for _, p := range parts {
		if !p.within(0) {
			unsolved += p.standing().cost / p.steps
		}
	}
	if whole.Gap() <= s.opts.Gap {
		s.gap = 1
	} else if unsolved > 0 {
		s.gap = max(s.gap, min(1, s.opts.Gap*whole.LowerBound/unsolved))
	}
}

// firstCover gives a part its primal-dual bound and cover, or finds that it has none.
func (s *solver) firstCover(ctx context.Context, p *part) error {
	start := localsearch.First(ctx, p.Instance, s.opts.Threads)
	if start.Shortage != nil {
		return s.board.declareShortage(p.inWhole(start.Shortage))
	}
	p.offerCover(start.Cover)
	p.offerPrices(start.Certificate)
	return nil
}

// prepare solves a part, or splits it into smaller pieces, or leaves it with a good
// cover for HiGHS.
func (s *solver) prepare(ctx context.Context, p *part) {
	if ctx.Err() != nil || p.standing().Cover == nil || solveTree(p) {
		return
	}
	if !p.derived && s.shrink(ctx, p, nil) {
		return
	}
	best := p.standing()
	p.squeeze = localsearch.NewSqueeze(ctx, p.Instance, best.Cover, localsearch.Certificate{Prices: best.Prices, Bound: best.Bound}, s.opts.Seed)
	for {
		release, secondCore := s.borrowCore()
		p.squeeze.Tighten(secondCore, p.offerCover)
		release()
		p.offerPrices(p.squeeze.Certificate)
		if p.within(s.gap) || ctx.Err() != nil {
			p.endSqueeze()
			return
		}
		if allowed, ruledOut := p.squeeze.Allowed(); ruledOut >= s.leastShrink && s.shrink(ctx, p, allowed) {
			p.endSqueeze()
			return
		}
		if !worthAnotherLevel(p) {
			return
		}
	}
}

// worthAnotherLevel weighs our own work, which is linear in the edges, against that
// of HiGHS, which grows at least with their square.
func worthAnotherLevel(p *part) bool {
	levels := baseLevels
	if p.squeeze.Slack()*p.Instance.WeightScale() < 1 && p.Instance.UnitDemands() {
		levels = closeLevels
	}
	if len(p.Edges) >= midEdges {
		levels = max(levels, baseLevels+1)
	}
	for edges := manyEdges; edges <= len(p.Edges); edges *= 2 {
		levels++
	}
	return p.squeeze.Level < levels
}

func (p *part) endSqueeze() {
	if p.squeeze != nil {
		p.squeeze.Close()
		p.squeeze = nil
	}
}

// solveTree settles a part if it is a tree with equal demands.
func solveTree(p *part) bool {
	tree, err := tree.New(p.Instance)
	if err != nil {
		return false
	}
	cover := tree.Solve()
	p.offerCover(cover)
	return p.offerBound(p.Instance.Cost(cover.Copies), instance.ByCombinatorics)
}

// proveTight gives a part to HiGHS, while the search goes on beside it.
func (s *solver) proveTight(ctx context.Context, p *part) error {
	m, err := model.Build(p.Instance, model.Tight)
	if err != nil {
		return err
	}
	pr := &proof{part: p, model: m, warm: true}
	if p.squeeze == nil {
		return s.prove(ctx, pr)
	}
	pr.helper = newSideSearch(s, p)
	err = s.prove(ctx, pr)
	pr.helper.finish(err != nil || ended(ctx))
	return err
}
