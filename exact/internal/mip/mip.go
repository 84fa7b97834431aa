// Package mip closes the gap of a part with HiGHS. It takes no solution of HiGHS that is
// not a cover in exact arithmetic, and no bound that a known cover refutes.
//
// HiGHS computes in floating point, so it is guarded in these ways. Package scaling has the
// thresholds and their reasons.
//
//   - A row with large coefficients is reduced, or rounded to a relaxation. A solution that
//     fits only the rounded row is cut off, and HiGHS runs again. If that does not settle
//     it, the optimum stays unproved.
//   - Large costs are perturbed, so that HiGHS does not prune by their common unit.
//   - Where its integrality tolerance could matter, a second run with a finer one must
//     confirm the optimum.
//   - Its bounds are lowered by a margin before they are rounded up to the weights' unit.
//   - If time remains, the local search tries to refute its bound or its claim of infeasibility.
//   - A refuted bound, or any claim of infeasibility, makes it run again without presolve.
//     A second contradiction is an error.
package mip

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/capcover/capcover/exact/internal/part"
	"github.com/capcover/capcover/validate"

	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/localsearch"
	"github.com/capcover/capcover/internal/solve/modelcheck"
	"github.com/capcover/capcover/internal/solve/outcome"
	"github.com/capcover/capcover/internal/solve/scaling"
	"github.com/capcover/capcover/model"
)

// maxRounds ends a job whose numbers are too fine for HiGHS to settle.
const maxRounds = 30

// watchInterval is how often a job looks whether others have closed its gap.
const watchInterval = 20 * time.Millisecond

// ErrInfeasible is the word of HiGHS that the program has no solution.
var ErrInfeasible = errors.New("it finds no solution")

var errRefuted = errors.New("it ruled out a cover that exists")

// A Job is the work of HiGHS on one part. It may be solved again after a deadline.
type Job struct {
	Part  *part.Part
	Model *model.Model
	Warm  bool            // start from the part's incumbent
	Known *instance.Cover // may refute HiGHS, but is not to be used as a result
	// Extended means that the model has a user's rows, which our covers may break.
	Extended bool
	Gap      float64
	Seed     uint64
	// Between, if not nil, is called from time to time with the bound that HiGHS has reached,
	// and HiGHS waits for it. It then hears of any better cover of the part.
	Between func(bound float64)
	// OnRound receives the rows that each round of the subset formulation adds.
	OnRound func([]model.Row)

	library *highs.Library
	bound   float64 // that HiGHS has reached
	// noPresolve turns off the presolve of HiGHS, where most of its faults have been.
	noPresolve bool
	// A delicate program is solved twice, in different ways. The bounds of the first
	// run count only to the integrality tolerance, and its cover can refute the second.
	firstOfTwo, secondOfTwo bool
}

// Solve runs HiGHS until the part's gap is closed or ctx ends. After any fault it
// withdraws the bound, and tries once more without presolve.
func (j *Job) Solve(ctx context.Context, library *highs.Library) error {
	j.library = library
	err := j.attempt(ctx)
	if err != nil && !errors.Is(err, ErrInfeasible) {
		j.Part.DistrustHiGHS()
		j.noPresolve = true
		err = j.attempt(ctx)
	}
	if err != nil {
		j.Part.DistrustHiGHS()
	}
	return err
}

// Ended looks at the deadline too, which HiGHS may notice a moment before ctx does.
func Ended(ctx context.Context) bool {
	deadline, limited := ctx.Deadline()
	return ctx.Err() != nil || limited && !time.Now().Before(deadline)
}

// attempt runs HiGHS, and then tries to refute whatever rests on its word alone.
func (j *Job) attempt(ctx context.Context) error {
	rounds := j.integerRounds
	if j.Model.Formulation() == model.Subset {
		rounds = j.subsetRounds
	}
	err := rounds(ctx)
	best, in := j.Part.Best(), j.Part.Instance
	noCover := errors.Is(err, ErrInfeasible)
	if !noCover && (err != nil || best.Proof != instance.ByHiGHS) || Ended(ctx) || outcome.Untakeable(in) != nil {
		return err
	}
	rival := localsearch.Challenge(ctx, in, best.Cover, j.Seed)
	if rival != nil && j.Extended {
		rival = Satisfying(j.Model, rival)
	}
	if rival != nil && (noCover || outcome.Contradicts(in, in.Cost(rival.Copies), best.Bound)) {
		j.Part.OfferCover(rival)
		return errRefuted
	}
	return err
}

// integerRounds solves the program again for as long as HiGHS ends on a solution that is
// no cover in exact arithmetic, each time with rows that rule it out.
func (j *Job) integerRounds(ctx context.Context) error {
	for range maxRounds {
		scale := scaling.NewScale(j.Part.Instance, j.knownCost())
		j.firstOfTwo = !j.secondOfTwo && scaling.Delicate(&j.Model.Program, scale)
		solution, err := j.runHiGHS(ctx, scale, j.takeSolution)
		switch {
		case err != nil:
			return err
		case solution.Status == highs.Infeasible:
			return j.infeasible()
		case solution.Status != highs.Optimal || j.Part.Within(j.Gap):
			return nil
		}
		rows, err := j.Model.Separate(solution.Values)
		// A row that has to be coarsened would not keep this solution out.
		rows = slices.DeleteFunc(rows, func(row model.Row) bool { return !scaling.Safe(row) })
		settled := len(rows) == 0 && scale == scaling.NewScale(j.Part.Instance, j.knownCost())
		if err != nil || settled && !j.firstOfTwo {
			return err
		}
		j.secondOfTwo = j.secondOfTwo || settled
		j.Model.AddSeparated(rows)
	}
	return nil
}

// knownCost is the cost of the cheapest cover known, or infinity.
func (j *Job) knownCost() float64 {
	cost := math.Inf(1)
	if best := j.Part.Best(); best.Cover != nil {
		cost = best.Cost
	}
	if j.Known != nil {
		cost = min(cost, j.Part.Instance.Cost(j.Known.Copies))
	}
	return cost
}

// runHiGHS solves the program once, and shows each solution to take.
func (j *Job) runHiGHS(
	ctx context.Context, scale scaling.Scale, take func(values []float64),
) (highs.Solution, error) {
	session, err := j.library.Open(scaling.Integer(&j.Model.Program, scale))
	if err != nil {
		return highs.Solution{}, err
	}
	defer session.Close()

	// Once the gap is closed, HiGHS is stopped and no longer heard. How much more it
	// would say depends on the machine's speed.
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	listening := func() bool {
		if j.Part.Within(j.Gap) {
			stop()
			return false
		}
		return true
	}
	credible := true
	opts := highs.Options{
		Settings: j.settings(scale),
		OnSolution: func(values []float64) {
			if listening() {
				take(values)
				listening()
			}
		},
		OnBound: func(bound float64) {
			if listening() {
				credible = j.takeBound(scale, bound)
				listening()
			}
		},
	}
	if cover := j.Part.Best().Cover; j.Warm && cover != nil {
		if opts.Start, err = modelcheck.Values(j.Model, cover); err != nil {
			return highs.Solution{}, err
		}
	}
	if j.Between != nil {
		j.interleave(&opts, listening)
		go j.stopOnceClosed(ctx, stop)
	}
	solution, err := session.Solve(ctx, opts)
	if err != nil || solution.Status == highs.Infeasible {
		return solution, err
	}
	if solution.Values != nil {
		opts.OnSolution(solution.Values)
	}
	if listening() {
		credible = j.takeBound(scale, solution.Bound)
	}
	if !credible {
		return solution, errRefuted
	}
	return solution, nil
}

// stopOnceClosed watches for others to close the gap, since HiGHS may make no callback for minutes.
func (j *Job) stopOnceClosed(ctx context.Context, stop func()) {
	for ctx.Err() == nil && !j.Part.Within(j.Gap) {
		time.Sleep(watchInterval)
	}
	stop()
}

// interleave makes each callback of a run call Between, and passes on better covers.
func (j *Job) interleave(opts *highs.Options, listening func() bool) {
	between := func() {
		if listening() {
			j.Between(j.bound)
			listening()
		}
	}
	onBound, offered := opts.OnBound, j.Part.Best().Cover
	opts.OnBound = func(bound float64) {
		onBound(bound)
		between()
	}
	opts.Offer = func() (values []float64) {
		between()
		if cover := j.Part.Best().Cover; cover != offered {
			offered = cover
			values, _ = j.Model.Values(cover) // it is a valid cover
		}
		return values
	}
}

// takeSolution offers the cover that a solution stands for, if there is one.
func (j *Job) takeSolution(values []float64) {
	cover, err := j.Model.Cover(values)
	if err == nil && j.Extended {
		cover = asSolved(j.Model, values, cover)
	}
	j.Part.OfferCover(cover)
}

func (j *Job) takeBound(scale scaling.Scale, bound float64) (credible bool) {
	if j.firstOfTwo {
		bound *= 1 - scaling.IntegralityTolerance
	}
	bound = scale.Proves(bound)
	j.bound = bound
	return !outcome.Contradicts(j.Part.Instance, j.knownCost(), bound) && j.Part.OfferBound(bound, instance.ByHiGHS)
}

// infeasible takes the word of HiGHS only when it is said without presolve.
func (j *Job) infeasible() error {
	if !j.noPresolve || j.Part.Presolved || !math.IsInf(j.knownCost(), 1) {
		return errRefuted
	}
	return ErrInfeasible
}

// continuousTolerance is how far a continuous column of a solution may stray.
const continuousTolerance = 1e-5

// Satisfying returns a valid cover, which may be nil, if it satisfies the rows that a user has added to m.
func Satisfying(m *model.Model, cover *instance.Cover) *instance.Cover {
	values, err := modelcheck.Values(m, cover)
	if err != nil {
		return nil
	}
	return asSolved(m, values, &instance.Cover{Assignment: cover.Assignment})
}

// asSolved gives a cover the very copies of the solution that it came from, since a
// user's rows may ask for them. It returns nil unless the solution, rounded,
// satisfies every row and bound and is a cover.
func asSolved(m *model.Model, values []float64, cover *instance.Cover) *instance.Cover {
	for j, column := range m.Columns {
		if column.Integer {
			values[j] = math.Round(values[j])
		}
		if values[j] > column.Upper+continuousTolerance {
			return nil
		}
	}

	cover.Copies = modelcheck.Copies(m, values)
	if _, _, broken := modelcheck.BrokenRow(m, values, continuousTolerance); broken || validate.Cover(m.Instance(), cover) != nil {
		return nil
	}
	return cover
}
