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
	"github.com/capcover/capcover/internal/solve/proof"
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
	atOnce, solve := s.opts.Threads, func(ctx context.Context, t *task) error { return s.runJob(ctx, t, t.job) }
	if s.opts.Formulation == "" {
		atOnce, solve = max(1, s.opts.Threads/2), s.closeGap
	}
	for len(open) > 0 && !mip.Ended(ctx) {
		if s.opts.Formulation != "" {
			_, _ = s.library() // before the time is shared out, as it may install; runJob reports a failure
		}
		failures := make([]error, len(open))
		s.onCores(atOnce, len(open), func(i int) {
			turn, cancel := ctx, func() {}
			if deadline, limited := ctx.Deadline(); limited && len(open)-i > atOnce {
				turn, cancel = context.WithTimeout(ctx, time.Until(deadline)/2)
			}
			defer cancel()
			if !mip.Ended(turn) && !s.state.infeasible() {
				failures[i] = solve(turn, open[i])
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

// runJob gives a task to HiGHS.
func (s *solver) runJob(ctx context.Context, t *task, job *mip.Job) error {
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
	if job.Extended {
		s.state.declareInfeasible(instance.ByHiGHS, "HiGHS finds no cover that satisfies the added rows", nil)
	} else {
		s.declareUnpackable(t, instance.ByHiGHS, "HiGHS finds no way to fit them whole", nil)
	}
	return nil
}

func (s *solver) declareUnpackable(t *task, basis instance.Proof, finding string, steps *proof.Log) {
	s.state.declareInfeasible(basis, fmt.Sprintf("the edges among %s would fit within max_copies if they could be split, but %s",
		s.state.in.FormatVertices(t.Vertices), finding), steps)
}

// prepareNamed sends a task straight to HiGHS, as the formulation that the user named.
// It gets the user's start. Only the rounds of the subset formulation get our cover, to aim at.
func (s *solver) prepareNamed(t *task, start localsearch.Start) error {
	m, err := model.Build(t.Instance, s.opts.Formulation)
	if err != nil {
		return err
	}
	t.job = &mip.Job{Model: m, Known: start.Cover, Warm: s.opts.Formulation == model.Subset || s.start != nil}
	t.aside, t.next = &start, highsPhase
	if s.opts.Formulation == model.Subset {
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
