package exact

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/outcome"
	"github.com/capcover/capcover/internal/solve/scaling"
	"github.com/capcover/capcover/model"
)

// maxRounds ends a proof whose numbers are too fine for HiGHS to settle.
const maxRounds = 30

var errRefuted = errors.New("it ruled out a cover that exists")

// A proof is the work of HiGHS on one part.
type proof struct {
	part  *part
	model *model.Model
	warm  bool            // start from the part's best cover
	aside *instance.Cover // known, but not to be used as a result
	// extended means that the model has a user's rows, which our covers may break.
	extended bool
	// helper, if not nil, searches for covers while HiGHS runs.
	helper *sideSearch
	// wary turns off presolve, where most faults of HiGHS have been.
	wary bool
}

// prove runs HiGHS until the part's gap is closed or ctx ends.
func (s *solver) prove(ctx context.Context, pr *proof) error {
	rounds := s.integerRounds
	if pr.model.Formulation() == model.Subset {
		rounds = s.subsetRounds
	}
	library, err := s.library()
	if err == nil {
		if err = rounds(ctx, library, pr); err != nil {
			pr.part.distrustHiGHS()
			pr.wary = true
			err = rounds(ctx, library, pr)
		}
	}
	if err == nil {
		return nil
	}
	pr.part.distrustHiGHS()
	return fmt.Errorf("%w: %w", highs.ErrFailed, err)
}

// integerRounds solves the program again for as long as HiGHS ends on a solution that is
// no cover in exact arithmetic, each time with rows that rule it out.
func (s *solver) integerRounds(ctx context.Context, library *highs.Library, pr *proof) error {
	for range maxRounds {
		scale := scaling.NewScale(pr.part.Instance, pr.knownCost())
		solution, err := s.runHiGHS(ctx, library, pr, scale, pr.takeSolution)
		switch {
		case err != nil:
			return err
		case solution.Status == highs.Infeasible:
			return s.acceptInfeasible(pr)
		case solution.Status != highs.Optimal || pr.part.within(s.gap):
			return nil
		}
		rows, err := pr.model.Separate(solution.Values)
		// A row that has to be coarsened would not keep this solution out.
		rows = slices.DeleteFunc(rows, func(row model.Row) bool { return !scaling.Safe(row) })
		if err != nil || len(rows) == 0 && scale == scaling.NewScale(pr.part.Instance, pr.knownCost()) {
			return err
		}
		pr.model.AddSeparated(rows)
	}
	return nil
}

// knownCost is the cost of the cheapest cover known, or infinity.
func (pr *proof) knownCost() float64 {
	cost := math.Inf(1)
	if best := pr.part.standing(); best.Cover != nil {
		cost = best.cost
	}
	if pr.aside != nil {
		cost = min(cost, pr.part.Instance.Cost(pr.aside.Copies))
	}
	return cost
}

// runHiGHS solves the program once, and shows each solution to take.
func (s *solver) runHiGHS(
	ctx context.Context, library *highs.Library, pr *proof, scale scaling.Scale, take func(values []float64),
) (highs.Solution, error) {
	session, err := library.Open(scaling.Integer(&pr.model.Program, scale))
	if err != nil {
		return highs.Solution{}, err
	}
	defer session.Close()

	// Once the gap is closed, HiGHS is stopped and no longer heard. How much more it
	// would say depends on the machine's speed.
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	listening := func() bool {
		if pr.part.within(s.gap) {
			stop()
			return false
		}
		return true
	}
	credible := true
	opts := highs.Options{
		Settings: s.settings(pr, scale),
		OnSolution: func(values []float64) {
			if listening() {
				take(values)
				listening()
			}
		},
		OnBound: func(bound float64) {
			if listening() {
				credible = pr.takeBound(scale.Proves(bound))
				listening()
			}
		},
	}
	if cover := pr.part.standing().Cover; pr.warm && cover != nil {
		if opts.Start, err = pr.model.Values(cover); err != nil {
			return highs.Solution{}, err
		}
	}
	if pr.helper != nil {
		pr.helper.attach(&opts, pr, func() { listening() })
	}
	solution, err := session.Solve(ctx, opts)
	if err != nil || solution.Status == highs.Infeasible {
		return solution, err
	}
	if solution.Values != nil {
		opts.OnSolution(solution.Values)
	}
	if listening() {
		credible = pr.takeBound(scale.Proves(solution.Bound))
	}
	if !credible {
		return solution, errRefuted
	}
	return solution, nil
}

// takeSolution offers the cover that a solution stands for, if there is one.
func (pr *proof) takeSolution(values []float64) {
	cover, err := pr.model.Cover(values)
	if err == nil && pr.extended {
		cover = asSolved(pr.model, values, cover)
	}
	pr.part.offerCover(cover)
}

func (pr *proof) takeBound(bound float64) (credible bool) {
	return !outcome.Contradicts(pr.part.Instance, pr.knownCost(), bound) && pr.part.offerBound(bound, instance.ByHiGHS)
}

// acceptInfeasible takes the word of HiGHS only when it is said without presolve.
func (s *solver) acceptInfeasible(pr *proof) error {
	if !pr.wary || pr.part.derived || !math.IsInf(pr.knownCost(), 1) {
		return errRefuted
	}
	reason := fmt.Sprintf("the edges among %s would fit within max_copies if they could be split, "+
		"but HiGHS finds no way to fit them whole", s.board.in.FormatVertices(pr.part.Vertices))
	if pr.extended {
		reason = "HiGHS finds no cover that satisfies the added rows"
	}
	s.board.declareInfeasible(instance.Result{Algorithm: algorithm, Status: instance.Infeasible, Proof: instance.ByHiGHS, Reason: reason})
	return nil
}
