package exact

import (
	"context"
	"fmt"
	"math"
	"sync/atomic"
	"time"

	"github.com/capcover/capcover/exact/internal/mip"
	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/model"
)

// HiGHS rests, and leaves its core to the branch and bound, while that leads: it has the higher
// bound, and seems to need at most leadingOutlook times its work so far. HiGHS starts far behind,
// so that multiple grows by as much again for each benefitOfDoubt that it has run. The outlook
// is only a guess, so HiGHS never rests for more than restShare times as long as it runs.
const (
	leadingOutlook, restShare = 4, 2
	benefitOfDoubt            = time.Second
	// restCheck is how often it looks whether it is still behind.
	restCheck = 5 * time.Millisecond
)

// race gives a task to HiGHS as the tight formulation, and goes on with the branch and
// bound beside it. They share their covers and bounds, and the first proof ends both. If
// HiGHS fails, the branch and bound goes on alone, and the failure counts only if that
// proves nothing.
func (s *solver) race(ctx context.Context, t *task) (failure error) {
	switch ready, missing := s.awaitLibrary(ctx, t); {
	case !ready:
		failure = missing
	case s.opts.Gap > 0 || s.opts.Threads == 1:
		failure = s.takeTurns(ctx, t)
	default:
		failure = s.sideBySide(ctx, t)
	}
	if s.workAlone(ctx, t, math.MaxInt64); s.settled(t) {
		return nil
	}
	return failure
}

// awaitLibrary reports whether HiGHS is there and still needed. While it is being found or
// installed, the work goes on, unless its speed could then change the result.
func (s *solver) awaitLibrary(ctx context.Context, t *task) (bool, error) {
	answer := make(chan error, 1)
	go func() {
		if _, err := s.library(); err == nil || ctx.Err() == nil { // the end of the solve is no failure
			answer <- err
		}
	}()
	wanted := func() bool { return ctx.Err() == nil && !s.settled(t) }
	for len(answer) == 0 && wanted() {
		if s.opts.Gap == 0 {
			s.turn(ctx, t, longestTurn)
		} else {
			time.Sleep(time.Millisecond)
		}
	}
	if len(answer) == 0 {
		return false, nil
	}
	if err := <-answer; err != nil {
		return false, fmt.Errorf("%w: %w", highs.ErrFailed, err)
	}
	return wanted(), nil
}

func (s *solver) runTight(ctx context.Context, t *task, between func(bound float64)) error {
	m, err := model.Build(t.Instance, model.Tight)
	if err != nil {
		return err
	}
	return s.runJob(ctx, t, &mip.Job{Model: m, Warm: true, Between: between})
}

// takeTurns gives our own methods a fixed amount of work in each callback of HiGHS. The
// callbacks are repeatable, so the result is. That matters where the solve may stop short
// of the optimum.
func (s *solver) takeTurns(ctx context.Context, t *task) error {
	edges := int64(len(t.Edges))
	work := 500_000 + edges*(1000+min(edges/3, 10_000)) // about the time between two callbacks
	return s.runTight(ctx, t, func(float64) { s.workAlone(ctx, t, work) })
}

// sideBySide runs HiGHS on a core of its own, until it ends or is no longer needed.
func (s *solver) sideBySide(ctx context.Context, t *task) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var outlook atomic.Uint64 // the bits of a float64
	outlook.Store(math.Float64bits(math.Inf(1)))
	ended := make(chan error, 1)
	s.busy.Add(1)
	go func() {
		defer s.busy.Add(-1)
		ended <- s.runTight(ctx, t, s.resting(ctx, func(bound, growth float64) bool {
			return bound < t.Best().Bound && math.Float64frombits(outlook.Load()) < leadingOutlook*growth
		}))
	}()
	for len(ended) == 0 && ctx.Err() == nil && !s.settled(t) {
		s.turn(ctx, t, longestTurn)
		outlook.Store(math.Float64bits(t.tree.Outlook()))
	}
	if s.settled(t) && t.Best().Proof != instance.ByHiGHS {
		return nil // HiGHS stops at its next check, which is not worth waiting for
	}
	outlook.Store(math.Float64bits(math.Inf(1)))
	return <-ended // after its own proof, it still has to withstand a challenge
}

// resting returns a callback in which HiGHS gives up its core for a while, if it is behind.
func (s *solver) resting(ctx context.Context, behind func(bound, growth float64) bool) func(bound float64) {
	var ran time.Duration
	resumed := time.Now()
	return func(bound float64) {
		stint := time.Since(resumed)
		ran += stint
		growth := 1 + float64(ran)/float64(benefitOfDoubt)
		until := time.Now().Add(restShare * stint)
		s.busy.Add(-1)
		for behind(bound, growth) && time.Until(until) > 0 && ctx.Err() == nil {
			time.Sleep(min(restCheck, time.Until(until)))
		}
		s.busy.Add(1)
		resumed = time.Now()
	}
}
