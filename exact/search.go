package exact

import (
	"context"
	"sync/atomic"

	"github.com/capcover/capcover/internal/text/number"
)

const (
	// A part gets baseLevels of local search and prices before the branch and bound.
	baseLevels = 2
	// From manyEdges on, a tree is slow to pay, and each doubling of the size earns one more.
	manyEdges = 30_000
)

// search gives each task levels of the Lagrangian heuristic, until its gap is closed,
// or the prices rule out enough to be worth fixing, or it is time to branch.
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
		t.heuristic = s.newHeuristic(t)
	}
	release, secondCore := s.borrowCore()
	t.heuristic.NextLevel(secondCore, t.OfferCover)
	release()
	t.OfferPrices(t.heuristic.Certificate)
	if t.Within(s.gap) || ctx.Err() != nil {
		t.endSearch()
		t.next = finished
	} else if t.Log != nil { // the branch and bound does the same fixing, and writes it down
		t.next = t.searchOrBranch()
	} else if allowed, ruledOut := t.heuristic.Root.Allowed(t.heuristic.Cost, t.heuristic.Cover); ruledOut >= s.leastShrink {
		t.allowed, t.next = allowed, fixingPhase
	} else {
		t.next = t.searchOrBranch()
	}
}

// searchOrBranch returns the phase that follows a level of the search.
func (t *task) searchOrBranch() phaseID {
	if t.heuristic == nil {
		return searchPhase
	}
	levels := baseLevels
	for edges := manyEdges; edges <= len(t.Edges); edges *= 2 {
		levels++
	}
	if t.heuristic.Level < levels {
		return searchPhase
	}
	return branchPhase
}

func (t *task) endSearch() {
	if t.heuristic != nil {
		t.heuristic.Close()
		t.heuristic = nil
	}
	if t.tree != nil {
		t.tree.Close()
		t.tree = nil
	}
}
