package crosscheck

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/capcover/capcover/approx"
	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/program"
	"github.com/capcover/capcover/internal/program/process"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
	"github.com/capcover/capcover/validate"
)

// A Fault is a way for a method to break its word.
type Fault string

// The faults that [Stress] tells apart. Shrinking keeps to the one that it found.
const (
	BrokenGuarantee Fault = "guarantee" // its cover costs too much
	FalseBound      Fault = "bound"     // a cover refutes its bound, or its claim to be optimal
	InvalidAnswer   Fault = "invalid"   // it gave no cover, or an answer that Verify refutes
	TimedOut        Fault = "timeout"
	Crashed         Fault = "crash" // any other error, such as a panic or unreadable output
)

// An Attempt is what a method did on one instance.
type Attempt struct {
	Instance *instance.Instance
	// Cover is the method's. It is nil, with a Cost and Ratio of 0, if it gave no valid one.
	Cover                *instance.Cover
	Cost, Optimum, Ratio float64
	// Guarantee is the ratio that the method was held to, or 0.
	Guarantee float64
	// Fault is empty if the method kept its word, and Reason describes it otherwise.
	Fault  Fault
	Reason string
	// Cheapest is a cover that costs the Optimum, by validate.BruteForce. It is nil
	// in a report of progress.
	Cheapest *instance.Cover

	misordered bool // see isMisordered
}

// attempt runs the method on an instance whose optimum is known. An error means that
// nothing was learnt: the method does not apply, could not run, or was interrupted.
func (s *stress) attempt(ctx context.Context, in *instance.Instance, optimum float64) (Attempt, error) {
	if err := ctx.Err(); err != nil {
		return Attempt{}, err
	}
	limited, _, cancel := program.Timed(ctx, s.opts.RunLimit)
	defer cancel()
	r, err := s.method.call(limited, in)
	if ctx.Err() != nil {
		return Attempt{}, ctx.Err()
	}
	var verdict Verdict
	if err == nil {
		verdict, err = verified(in, asSolution(r))
	}

	a := Attempt{Instance: in, Optimum: optimum, Guarantee: cmp.Or(s.opts.Guarantee, r.Guarantee)}
	switch {
	case errors.Is(err, approx.ErrNotApplicable), errors.Is(err, highs.ErrFailed), errors.Is(err, process.ErrNotStarted):
		return Attempt{}, err
	case errors.Is(err, context.DeadlineExceeded):
		a.Fault, a.Reason = TimedOut, fmt.Sprintf("it timed out after %v, with no answer%s", s.opts.RunLimit, hintOf(err))
	case errors.Is(err, errInvalid):
		a.Fault, a.Reason = InvalidAnswer, err.Error()
		fault, isRemark := errors.AsType[*remark.Remark](err)
		a.misordered = isRemark && fault.Code == remark.BareListOrder
	case err != nil:
		a.Fault, a.Reason = Crashed, err.Error()
	case verdict.Result.Cover == nil:
		a.Fault, a.Reason = InvalidAnswer, "it gave no cover, but there is one"
	default:
		a.judge(verdict)
	}
	return a, nil
}

func (a *Attempt) judge(verdict Verdict) {
	a.Cover, a.Cost, a.Ratio = verdict.Result.Cover, verdict.Result.Cost, ratio(verdict.Result.Cost, a.Optimum)
	switch claim := verdict.Claim; {
	case a.Guarantee > 0 && !within(a.Instance, a.Cost, a.Guarantee, a.Optimum):
		a.Fault, a.Reason = BrokenGuarantee, fmt.Sprintf("its cost of %s is more than %s times the optimum, %s",
			number.Format(a.Cost), number.Format(a.Guarantee), number.Format(a.Optimum))
	case claim != nil && refutes(a.Instance, a.Optimum, claim.LowerBound):
		a.Fault, a.Reason = FalseBound, fmt.Sprintf("it claims %s, but the optimum is %s",
			describeBound(claim.LowerBound), number.Format(a.Optimum))
	}
}

// confirm finds the optimum again, by means that share nothing with the hunt.
func (a *Attempt) confirm() (err error) {
	if a.Cheapest, err = bruteForce(a.Instance); err != nil {
		return err
	}
	if cost := a.Instance.Cost(a.Cheapest.Copies); cost != a.Optimum {
		return fmt.Errorf("brute force finds the optimum %v and not %v, which is a bug in capcover", cost, a.Optimum)
	}
	return nil
}

func bruteForce(in *instance.Instance) (*instance.Cover, error) {
	cover, err := validate.BruteForce(in)
	switch {
	case err != nil:
		return nil, fmt.Errorf("%w; use compare", err)
	case cover == nil:
		return nil, errors.New("the instance has no cover, and so no ratio; use compare")
	}
	return cover, validate.Cover(in, cover)
}
