package exact

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/capcover/capcover/exact/internal/mip"
	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/localsearch"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/model"
)

// solveWithHiGHS closes the gap of every task, smallest first. Under a deadline, a task
// with others waiting behind it gets half of the time left, and another turn if they
// leave some.
func (s *solver) solveWithHiGHS(ctx context.Context, tasks []*task) (string, error) {
	s.shareGap()
	open := s.unfinished(tasks)
	note := "given " + number.Count(len(open), "part", "parts")
	slices.SortStableFunc(open, func(a, b *task) int { return cmp.Compare(len(a.Edges), len(b.Edges)) })
	for len(open) > 0 && !mip.Ended(ctx) {
		_, _ = s.library() // before the time is shared out, as it may install; runJob reports a failure
		failures := make([]error, len(open))
		s.inParallel(len(open), func(i int) {
			turn, cancel := ctx, func() {}
			if deadline, limited := ctx.Deadline(); limited && len(open)-i > s.opts.Threads {
				turn, cancel = context.WithTimeout(ctx, time.Until(deadline)/2)
			}
			defer cancel()
			if !mip.Ended(turn) && !s.state.infeasible() {
				failures[i] = s.runJob(turn, open[i])
			}
			if !mip.Ended(turn) {
				open[i].next = finished
			}
		})
		if err := cmp.Or(failures...); err != nil || s.state.infeasible() {
			return note, s.recoverFrom(err)
		}
		open = slices.DeleteFunc(s.unfinished(open), func(t *task) bool { return t.next == finished })
	}
	for _, t := range tasks {
		t.next = finished
	}
	return note, nil
}

// runJob gives a task to HiGHS: as its named formulation, or else as the tight one,
// from the incumbent and with the local search going on beside it.
func (s *solver) runJob(ctx context.Context, t *task) error {
	job := t.job
	if job == nil {
		m, err := model.Build(t.Instance, model.Tight)
		if err != nil {
			return err
		}
		job = &mip.Job{Model: m, Warm: true, Heuristic: t.heuristic, BorrowCore: s.borrowCore}
	}
	job.Part, job.Gap, job.Seed = t.Part, s.gap, s.opts.Seed
	job.OnRound = func(rows []model.Row) { s.state.keepRows(t.Part, rows) }
	library, err := s.library()
	if err == nil {
		err = job.Solve(ctx, library)
	}
	if err == nil {
		return nil
	}
	if !errors.Is(err, mip.ErrInfeasible) {
		return fmt.Errorf("%w: %w", highs.ErrFailed, err)
	}
	reason := fmt.Sprintf("the edges among %s would fit within max_copies if they could be split, "+
		"but HiGHS finds no way to fit them whole", s.state.in.FormatVertices(t.Vertices))
	if job.Extended {
		reason = "HiGHS finds no cover that satisfies the added rows"
	}
	s.state.declareInfeasible(instance.Result{Algorithm: algorithm, Status: instance.Infeasible, Proof: instance.ByHiGHS, Reason: reason})
	return nil
}

// prepareNamed sends a task straight to HiGHS, as the formulation that the user named.
// Only the rounds of the subset formulation get our cover, which they need to aim at.
func (s *solver) prepareNamed(t *task, start localsearch.Start) error {
	m, err := model.Build(t.Instance, s.opts.Formulation)
	if err != nil {
		return err
	}
	t.job = &mip.Job{Model: m, Known: start.Cover, Warm: s.opts.Formulation == model.Subset}
	t.aside, t.next = &start, highsPhase
	if t.job.Warm {
		t.OfferCover(start.Cover)
		s.state.rows.Add(int64(m.NumRows()))
	}
	return nil
}

// recoverFrom brings in what was kept aside. The failure of HiGHS stands unless that
// settles the instance, or it is known to have no cover.
func (s *solver) recoverFrom(failure error) error {
	for _, t := range s.tasks {
		if t.aside != nil {
			t.offer(*t.aside)
		}
	}
	if s.state.infeasible() || !slices.ContainsFunc(s.tasks, func(t *task) bool { return !t.Within(0) }) {
		return nil
	}
	return failure
}
