package exact

import (
	"context"
	"slices"

	"github.com/capcover/capcover/exact/internal/mip"
	"github.com/capcover/capcover/exact/internal/part"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/solve/localsearch"
	"github.com/capcover/capcover/internal/solve/tree"
	"github.com/capcover/capcover/model"
)

// A phaseID is a place in the table of phases.
type phaseID int

const (
	splitPhase phaseID = iota
	primalDualPhase
	treePhase
	presolvePhase
	searchPhase
	fixingPhase
	branchPhase
	highsPhase
	finished
)

// phases is the whole solve. Each phase works on all the tasks that wait for it, sets
// the phase that each waits for next, and may return a note on what it did.
//
// The earliest phase that any task waits for runs first. So the only loop is from
// presolve and fixing back to the trees, which the pieces of a kernel start with,
// and HiGHS gets only what our own methods do not settle soon.
var phases = [finished]struct {
	name string
	run  func(*solver, context.Context, []*task) (note string, err error)
}{
	splitPhase:      {"split", (*solver).split},            // into connected components
	primalDualPhase: {"primal-dual", (*solver).primalDual}, // a first incumbent and bound
	treePhase:       {"trees", (*solver).solveTrees},       // exactly, by dynamic programming
	presolvePhase:   {"presolve", (*solver).presolve},      // to a kernel, which is split again
	searchPhase:     {"search", (*solver).search},          // local search and the Lagrangian bound
	fixingPhase:     {"fixing", (*solver).presolve},        // by reduced cost, and presolve again
	branchPhase:     {"branch", (*solver).branch},          // and bound, for a while
	highsPhase:      {"highs", (*solver).solveWithHiGHS},   // beside the branch and bound
}

// A task is a part on its way through the phases. It is done once its gap is closed.
type task struct {
	*part.Part
	next phaseID

	heuristic *localsearch.Heuristic                    // once the search has begun
	tree      *treeSearch                               // once the branch and bound has
	allowed   func(instance.Edge, instance.Vertex) bool // for the fixing
	// A named formulation has its job from the start. Our own first cover and prices
	// are kept aside, to show up a fault of HiGHS and to stand in if it fails.
	job   *mip.Job
	aside *localsearch.Start
}

// runPhases starts with the given phase, and goes on until no task waits.
func (s *solver) runPhases(ctx context.Context, id phaseID) error {
	defer func() {
		for _, t := range s.tasks {
			t.endSearch()
		}
	}()
	open := s.tasks
	// Even a solve with no time left gets its first cover.
	for id != finished && !s.state.infeasible() && (id <= primalDualPhase || ctx.Err() == nil) {
		s.state.beginPhase(phases[id].name)
		waiting := slices.DeleteFunc(slices.Clone(open), func(t *task) bool { return t.next != id })
		note, err := phases[id].run(s, ctx, waiting)
		open = s.unfinished(s.tasks)
		if s.state.endPhase(open, note); err != nil {
			return err
		}
		id = finished
		for _, t := range open {
			id = min(id, t.next)
		}
	}
	return nil
}

// split makes the first tasks. A named formulation gets the instance whole, except for
// the subset formulation, in which no row spans two components.
func (s *solver) split(context.Context, []*task) (string, error) {
	if s.opts.Formulation == "" || s.opts.Formulation == model.Subset {
		s.tasks = newTasks(s.state.setParts(s.state.in.Components()), primalDualPhase)
	} else {
		s.tasks = newTasks(s.state.setWhole(), primalDualPhase)
	}
	return "", nil
}

func newTasks(parts []*part.Part, next phaseID) []*task {
	tasks := make([]*task, len(parts))
	for i, p := range parts {
		tasks[i] = &task{Part: p, next: next}
	}
	return tasks
}

// primalDual gives each task a bound and a cover, or finds that it has none.
func (s *solver) primalDual(ctx context.Context, tasks []*task) (string, error) {
	starts := make([]localsearch.Start, len(tasks))
	s.firstCost = part.FixedCost(s.state.in, s.state.allParts())
	for i, t := range tasks {
		if starts[i] = localsearch.First(ctx, t.Instance, s.opts.Threads); starts[i].Shortage != nil {
			return "", s.state.declareShortage(t.InWhole(starts[i].Shortage))
		}
		if t.OfferShare(ctx, s.start); s.opts.Formulation == "" {
			t.OfferCover(starts[i].Cover)
			s.firstCost += t.ceiling()
		}
	}
	s.startProof(tasks)
	for i, t := range tasks {
		if t.next = treePhase; s.opts.Formulation == "" {
			t.OfferPrices(starts[i].Certificate)
		} else if err := s.prepareNamed(t, starts[i]); err != nil {
			return "", err
		}
	}
	return "", nil
}

// ceiling is the cost of the incumbent, or else the most that a cover could cost.
func (t *task) ceiling() float64 {
	if best := t.Best(); best.Cover != nil {
		return best.Cost
	}
	return knapsack.Dearest(t.Instance)
}

func (t *task) offer(start localsearch.Start) {
	t.OfferCover(start.Cover)
	t.OfferPrices(start.Certificate)
}

// solveTrees settles each task that is a tree with equal demands.
func (s *solver) solveTrees(ctx context.Context, tasks []*task) (string, error) {
	s.shareGap()
	s.largestFirst(tasks, func(t *task) {
		switch {
		case ctx.Err() != nil || t.Best().Cover == nil || solveTree(t.Part):
			t.next = branchPhase // the other phases need an incumbent
		case t.Presolved:
			t.next = searchPhase
		default:
			t.next = presolvePhase
		}
	})
	return "", nil
}

func solveTree(p *part.Part) bool {
	forest, err := tree.New(p.Instance)
	if err != nil {
		return false
	}
	cover := forest.Solve()
	p.OfferCover(cover)
	p.OfferPrices(localsearch.Certify(p.Instance, forest.Prices(p.Cost()), nil))
	if p.Log == nil { // the prices may lose a little to rounding
		p.OfferBound(p.Cost(), instance.ByCombinatorics)
	}
	return p.Within(0)
}
