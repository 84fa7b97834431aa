package crosscheck

import (
	"context"
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/capcover/capcover/approx"
	"github.com/capcover/capcover/exact"
	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/program"
	"github.com/capcover/capcover/internal/text/number"
)

// A trial is one method on one instance.
type trial struct {
	Row
	solve func(context.Context) (instance.Result, error)
	// verify, if set, reduces a stranger's result to what is proved of it.
	verify func(instance.Result) (Verdict, error)

	// claimed is the bound that the method asserts. A stranger's may be above Bound.
	claimed float64
	err     error
}

// trialsFor lists the methods in the order of their rows.
func trialsFor(in *instance.Instance, opts Options) []*trial {
	var trials []*trial
	add := func(name string, solve func(context.Context) (instance.Result, error)) *trial {
		trials = append(trials, &trial{Row: Row{Method: name}, solve: solve})
		return trials[len(trials)-1]
	}
	add(exactName, func(ctx context.Context) (instance.Result, error) {
		r, err := exact.Solve(ctx, in, exact.Options{Threads: opts.Threads, Seed: opts.Seed, HiGHS: opts.HiGHS})
		if r.Status == instance.Optimal {
			r.Guarantee = 1
		}
		return r, err
	})
	quick := approx.Options{HiGHS: opts.HiGHS, Seed: opts.Seed}
	add(lpBoundName, func(ctx context.Context) (instance.Result, error) { return lpBound(ctx, in, quick) })
	for _, algorithm := range approx.Algorithms() {
		t := add(algorithm.Name, func(ctx context.Context) (instance.Result, error) {
			r, err := algorithm.Run(ctx, in, quick)
			if err != nil || !opts.Prune {
				return r, err
			}
			return approx.Prune(ctx, in, r)
		})
		if opts.Prune {
			t.Method += pruneSuffix
		}
	}
	for _, m := range opts.Methods {
		t := add(m.Name, func(ctx context.Context) (instance.Result, error) { return m.call(ctx, in) })
		t.verify = func(r instance.Result) (Verdict, error) { return verified(in, asSolution(r)) }
	}
	return trials
}

const exactName, lpBoundName, pruneSuffix = "exact", "lp-bound", "+prune"

func (t *trial) answersTo(name string) bool {
	return strings.EqualFold(t.Method, name) || strings.EqualFold(t.Method, name+pruneSuffix)
}

func lpBound(ctx context.Context, in *instance.Instance, opts approx.Options) (instance.Result, error) {
	bound, err := approx.LPBound(ctx, in, opts)
	if math.IsInf(bound, 1) {
		return instance.Result{Status: instance.Infeasible, Proof: instance.ByHiGHS, Reason: "the relaxation has no solution"}, nil
	}
	if err != nil {
		return instance.Result{}, err
	}
	// Digits beyond these are the solver's noise.
	bound, err = strconv.ParseFloat(strconv.FormatFloat(max(0, bound), 'g', 12, 64), 64)
	return instance.Result{Status: BoundOnly, LowerBound: bound, Proof: instance.ByHiGHS}, err
}

// run fills in all of the row that does not depend on the other rows.
func (t *trial) run(ctx context.Context, limit time.Duration) {
	if ctx.Err() != nil {
		t.Status, t.Note = instance.Unknown, "not run: the comparison was stopped"
		return
	}
	own, watch, cancel := program.Timed(ctx, limit)
	defer cancel()
	r, err := t.solve(own)
	t.Elapsed = watch.Elapsed()

	stopped := errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled)
	switch {
	case errors.Is(err, approx.ErrNotApplicable):
		t.Status, t.Note = Skipped, noteOf(err)
	case t.verify != nil && (!stopped || ctx.Err() == nil):
		t.recordStranger(r, err, ctx.Err() != nil)
	case stopped && !errors.Is(err, highs.ErrFailed):
		t.record(instance.Result{Status: instance.Unknown})
	case err != nil:
		t.record(r) // an exact solve without HiGHS still has a cover and a bound
		t.fail(err)
	default:
		t.record(r)
	}
}

func (t *trial) fail(err error) {
	t.err, t.Note = err, noteOf(err)
	if !t.hasCover() {
		t.Status = Failed
	}
}

// noteOf leaves out the method's name and any long advice, so that rows can share a note.
func noteOf(err error) string {
	if refusal, isRefusal := errors.AsType[approx.NotApplicableError](err); isRefusal {
		return refusal.Error()
	}
	if errors.Is(err, highs.ErrNotFound) {
		return highs.ErrNotFound.Error()
	}
	return err.Error()
}

func (t *trial) record(r instance.Result) {
	t.Status, t.Cost, t.Note = r.Status, r.Cost, r.Reason
	if t.hasCover() {
		t.Guarantee = r.Guarantee
	}
	switch {
	case r.Status == instance.Infeasible:
		t.Bound, t.Proof = math.Inf(1), r.Proof
	case r.LowerBound > 0, r.Status == instance.Optimal, r.Status == BoundOnly:
		t.Bound, t.Proof = r.LowerBound, r.Proof
	}
	if r.Status == instance.Unknown {
		t.Note = "stopped before it had an answer"
	}
	t.claimed = t.Bound
}

func (t *trial) recordStranger(r instance.Result, err error, interrupted bool) {
	var verdict Verdict
	if err == nil {
		verdict, err = t.verify(r)
	}
	// To give up would otherwise be a way to keep any guarantee.
	if proved := verdict.Result; err == nil && !interrupted && proved.Status == instance.Unknown && proved.LowerBound == 0 && verdict.Claim == nil {
		err = errors.New("it gave neither a cover nor a bound")
	}
	if err != nil {
		t.fail(err)
		if t.Held = No; errors.Is(err, context.DeadlineExceeded) {
			t.Note = "it timed out, with no answer" + hintOf(err)
		}
		return
	}
	verdict.Result.Guarantee = r.Guarantee
	t.record(verdict.Result)
	if verdict.Claim != nil {
		t.claimed = verdict.Claim.LowerBound
		t.Note = "it claims " + describeBound(t.claimed) + ", with no certificate"
	}
}

func describeBound(bound float64) string {
	if math.IsInf(bound, 1) {
		return "that there is no cover"
	}
	return "a bound of " + number.Format(bound)
}

func (r Row) hasCover() bool { return r.Status == instance.Optimal || r.Status == instance.Feasible }
