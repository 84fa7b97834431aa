package exact

import (
	"context"
	"math"
	"sync/atomic"
	"time"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/branch"
	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/solve/lagrange"
	"github.com/capcover/capcover/internal/solve/parallel"
	"github.com/capcover/capcover/internal/text/number"
)

// Work is counted in the units of package branch, of two or three nanoseconds.
const (
	// soloWork is what a part gets before HiGHS is asked.
	soloWork = 120_000_000
	// A turn is the work so far over turnsToDouble, within these limits.
	shortestTurn, longestTurn, turnsToDouble = 100_000, 4_000_000, 32
	// mostLanes bounds the memory of one part.
	mostLanes = 16
	// localWork is the work of one of the local search's units.
	localWork = 5
	// A proof is near if it seems to take no more than nearWork, a minute or two. The
	// search for covers then gets nearShare of the work, and otherwise farShare.
	nearWork, nearShare, farShare = 5e10, 0.07, 0.5
	// Once the local search has done beforeRegions, the improver gets regionShare of as much.
	beforeRegions, regionShare = 20_000_000, 0.8
)

// A treeSearch is the state of a task's branch and bound, and of the local search beside it.
type treeSearch struct {
	*branch.Search
	work     int64            // of both
	lastTurn int64            // the most that a lane did in it
	improver *branch.Improver // nil unless the heuristic has prices
	localDue int64            // the work that it and the heuristic have been granted
}

// branch gives each task a limited time with our own methods alone.
func (s *solver) branch(ctx context.Context, tasks []*task) (string, error) {
	s.shareGap()
	var nodes atomic.Int64
	s.largestFirst(tasks, func(t *task) {
		s.workAlone(ctx, t, s.soloWork)
		if t.next = highsPhase; t.tree != nil {
			nodes.Add(t.tree.Nodes)
		}
		if s.settled(t) {
			t.endSearch()
		}
	})
	return number.Count(nodes.Load(), "node", "nodes"), nil
}

// lanes returns how many branches are explored at once. Each lane has memory of its own.
func (s *solver) lanes() int { return min(s.opts.Threads, mostLanes) }

// settled reports whether a task needs no more work.
func (s *solver) settled(t *task) bool { return t.Within(s.gap) || s.state.infeasible() }

// workAlone goes on with the branch and bound for about so much work. If the tree has been
// given up, the local search goes on for as long as the work or a deadline limits it.
func (s *solver) workAlone(ctx context.Context, t *task, work int64) {
	_, limited := ctx.Deadline()
	limited = limited || work < math.MaxInt64
	for work > 0 && ctx.Err() == nil && !s.settled(t) && (t.tree == nil || !t.tree.Over() || limited && t.heuristic != nil && t.tree.GaveUp()) {
		work -= s.turn(ctx, t, min(work, longestTurn))
	}
}

// turn runs each lane of the branch and bound, and the local search in the last lane, on
// as many cores as are free. It then shares what they have found, and returns their work.
func (s *solver) turn(ctx context.Context, t *task, longest int64) (work int64) {
	s.prepareTurn(ctx, t)
	tree, lanes := t.tree, s.lanes()
	if tree.Over() && t.heuristic == nil {
		time.Sleep(restCheck) // all is up to HiGHS
	}
	length := min(max(tree.work/turnsToDouble, shortestTurn), longest)
	local, before := t.localTurn(lanes), tree.Work()
	cores := 1
	for ; cores < lanes; cores++ {
		release, ok := s.borrowCore()
		if !ok {
			break
		}
		defer release()
	}
	parallel.For(cores, lanes, func(lane int) {
		if lane < lanes-1 || t.heuristic == nil {
			tree.Run(lane, length)
			return
		}
		t.searchLocally(local)
		tree.Run(lane, max(length-local, length/8))
	})
	work = tree.Work() - before
	tree.lastTurn, tree.work = min(work, length), tree.work+work+local
	s.share(t)
	s.prepareTurn(ctx, t) // the first cover ends the weightless search
	return work + local + 1
}

// searchLocally shares some work between the local search and the solving of regions.
func (t *task) searchLocally(work int64) {
	h, improver := t.heuristic, t.tree.improver
	for t.tree.localDue += work; ; {
		searched, improved := h.Work*localWork, improver.Work()
		switch {
		case searched+improved >= t.tree.localDue:
			return
		case improver != nil && improved < int64(regionShare*float64(searched-beforeRegions)):
			if cover := improver.Try(h.Cover); cover != nil {
				h.Adopt(cover)
			}
		case !h.Advance():
			return
		}
	}
}

// localTurn returns the work that the local search gets in the next turn.
func (t *task) localTurn(lanes int) int64 {
	switch tree := t.tree; {
	case tree.Over():
		return longestTurn
	case lanes > 1 && !tree.Busy(lanes-1) && tree.work < soloWork:
		return tree.lastTurn
	case tree.Tight() || tree.Outlook()*float64(tree.Work()) > nearWork:
		return int64(min(farShare*float64(lanes), 1) * float64(tree.lastTurn))
	default:
		return int64(min(nearShare*float64(lanes), 1) * float64(tree.lastTurn))
	}
}

// prepareTurn starts the branch and bound, and the local search once there is a cover. Until then
// the only question is whether there is one, and the weights are left out.
func (s *solver) prepareTurn(ctx context.Context, t *task) {
	best := t.Best()
	if best.Cover != nil && t.heuristic == nil {
		t.endSearch()
		t.heuristic = s.newHeuristic(t)
	}
	if t.tree != nil {
		return
	}
	t.tree = &treeSearch{}
	var root *lagrange.Root
	switch {
	case t.heuristic == nil:
		root = lagrange.NewRoot(ctx, t.Instance, nil, knapsack.Weightless)
	case t.heuristic.Root == nil:
		root = lagrange.NewRoot(ctx, t.Instance, best.Prices, knapsack.NewMoney(t.Instance, best.Cost))
	default:
		root, t.tree.localDue = t.heuristic.Root, t.heuristic.Work*localWork
		t.tree.improver = branch.NewImprover(t.Instance, root, s.opts.Seed)
	}
	t.tree.Search = branch.New(t.Instance, root, s.lanes(), t.Log)
	s.share(t)
}

// share gives the best cover to all that work on a task, and offers the bound of the tree.
func (s *solver) share(t *task) {
	if t.heuristic != nil {
		t.OfferCover(t.heuristic.Cover)
	}
	t.OfferCover(t.tree.Sync(t.Cost()))
	if best := t.Best(); t.heuristic != nil && best.Cost < t.heuristic.Cost {
		t.heuristic.Adopt(best.Cover)
	}
	if claim := t.tree.Claim(); math.IsInf(t.tree.Bound, 1) {
		s.declareUnpackable(t, instance.ByCombinatorics, "there is no way to fit them whole", claim.Steps)
	} else if t.heuristic != nil {
		t.OfferProof(claim)
		t.OfferBound(t.tree.Bound, instance.ByCombinatorics)
	}
}
