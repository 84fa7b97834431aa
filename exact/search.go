package exact

import (
	"context"
	"sync/atomic"

	"github.com/capcover/capcover/internal/solve/localsearch"
	"github.com/capcover/capcover/internal/text/number"
)

const (
	// A part gets baseLevels of our own search and prices before HiGHS, or closeLevels
	// if they are within a unit of a proof.
	baseLevels, closeLevels = 2, 4
	// It gets another level from midEdges on. From manyEdges on, HiGHS is slow to
	// reach its first bound, and each doubling of the size earns one more.
	midEdges, manyEdges = 2000, 30_000
)

// search gives each task levels of the Lagrangian heuristic, until its gap is closed,
// or the prices rule out enough to be worth fixing, or HiGHS is likely to be quicker.
func (s *solver) search(ctx context.Context, tasks []*task) (string, error) {
	var levels atomic.Int64
	s.largestFirst(tasks, func(t *task) {
		for t.next == searchPhase && ctx.Err() == nil {
			s.nextLevel(ctx, t)
			levels.Add(1)
		}
	})
	return number.Count(levels.Load(), "level", "levels"), nil
}

func (s *solver) nextLevel(ctx context.Context, t *task) {
	if t.heuristic == nil {
		best := t.Best()
		t.heuristic = localsearch.NewHeuristic(ctx, t.Instance, best.Cover, localsearch.Certificate{Prices: best.Prices, Bound: best.Bound}, s.opts.Seed)
	}
	release, secondCore := s.borrowCore()
	t.heuristic.NextLevel(secondCore, t.OfferCover)
	release()
	t.OfferPrices(t.heuristic.Certificate)
	if t.Within(s.gap) || ctx.Err() != nil {
		t.endSearch()
		t.next = finished
	} else if allowed, ruledOut := t.heuristic.Allowed(); ruledOut >= s.leastShrink {
		t.allowed, t.next = allowed, fixingPhase
	} else {
		t.next = t.searchOrHiGHS()
	}
}

// searchOrHiGHS weighs another level of our own work, which is linear in the edges,
// against the work of HiGHS, which grows at least with their square.
func (t *task) searchOrHiGHS() phaseID {
	if t.heuristic == nil {
		return searchPhase
	}
	levels := baseLevels
	if t.heuristic.Slack()*t.Instance.WeightScale() < 1 && t.Instance.UnitDemands() {
		levels = closeLevels
	}
	if len(t.Edges) >= midEdges {
		levels = max(levels, baseLevels+1)
	}
	for edges := manyEdges; edges <= len(t.Edges); edges *= 2 {
		levels++
	}
	if t.heuristic.Level < levels {
		return searchPhase
	}
	return highsPhase
}

func (t *task) endSearch() {
	if t.heuristic != nil {
		t.heuristic.Close()
		t.heuristic = nil
	}
}
