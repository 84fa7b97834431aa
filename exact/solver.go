package exact

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/lagrange"
	"github.com/capcover/capcover/internal/solve/localsearch"
	"github.com/capcover/capcover/internal/solve/outcome"
	"github.com/capcover/capcover/internal/solve/parallel"
	"github.com/capcover/capcover/model"
)

// A solver is one call of Solve.
type solver struct {
	opts         Options
	gap          float64                            // that each part must reach; see shareGap
	leastShrink  float64                            // see worthReducing
	soloWork     int64                              // see the constant
	closeGap     func(context.Context, *task) error // race, unless a proof is written
	start        []instance.Vertex                  // an assignment to start from, or nil
	firstCost    float64                            // of the first covers, which set the scale of money
	state        *state
	tasks        []*task // but for those that their pieces have replaced
	library      func() (*highs.Library, error)
	newHeuristic func(*task) *localsearch.Heuristic // which lasts as long as the solve
	busy         atomic.Int32                       // the cores in use
}

func newSolver(ctx context.Context, st *state, opts Options) *solver {
	s := &solver{
		opts:        opts,
		leastShrink: worthReducing,
		soloWork:    soloWork,
		gap:         opts.Gap,
		state:       st,
		library:     sync.OnceValues(func() (*highs.Library, error) { return opts.HiGHS.Library(ctx) }),
		newHeuristic: func(t *task) *localsearch.Heuristic {
			best := t.Best()
			h := localsearch.NewHeuristic(ctx, t.Instance, best.Cover, localsearch.Certificate{Prices: best.Prices, Bound: best.Bound}, opts.Seed)
			if t.Log != nil {
				h.Root = lagrange.NewRoot(ctx, t.Instance, best.Prices, t.Log.Money(t.Instance, best.Cost))
			}
			return h
		},
	}
	if s.closeGap = s.race; st.proof != nil {
		s.closeGap = func(ctx context.Context, t *task) error {
			s.workAlone(ctx, t, math.MaxInt64)
			return nil
		}
	}
	return s
}

func (s *solver) run(ctx context.Context) error {
	in := s.state.in
	if s.opts.Formulation == model.Subset && !in.UnitDemands() {
		_, refusal := model.Build(in, model.Subset)
		return refusal
	}
	if shortage := outcome.Untakeable(in); shortage != nil {
		return s.state.declareShortage(shortage)
	}
	if s.opts.Start != nil {
		if plan := localsearch.Mend(context.WithoutCancel(ctx), in, s.opts.Start); plan != nil {
			s.start = plan.Assignment
			s.state.plan.Store(plan)
		}
	}
	// Weights that share no unit are rounded to the scale of the first cover. That is too coarse for a
	// proof if the optimum is far cheaper.
	const farCheaper = 256
	for {
		if err := s.runPhases(ctx, splitPhase); err != nil || in.WeightScale() > 0 || ctx.Err() != nil {
			return err
		}
		cost, bound := s.state.tally()
		if cost >= s.firstCost/farCheaper || s.state.proof == nil && cost-bound <= max(s.opts.Gap, in.Tolerance())*cost {
			return nil
		}
		r, err := s.state.result()
		if r.Cover == nil {
			return err
		}
		s.start = r.Cover.Assignment
	}
}

func (s *solver) unfinished(tasks []*task) []*task {
	return slices.DeleteFunc(slices.Clone(tasks), func(t *task) bool { return t.Within(s.gap) })
}

// shareGap lets the tasks that are not solved use the gap that the others did not need.
func (s *solver) shareGap() {
	if s.opts.Gap == 0 || s.opts.Formulation != "" {
		return
	}
	whole, err := s.state.result()
	if err != nil || whole.Cover == nil {
		return
	}
	var unsolved float64
	for _, t := range s.tasks {
		if !t.Within(0) {
			unsolved += t.Best().Cost / t.Scale
		}
	}
	if whole.Gap() <= s.opts.Gap {
		s.gap = 1
	} else if unsolved > 0 {
		s.gap = max(s.gap, min(1, s.opts.Gap*whole.LowerBound/unsolved))
	}
}

// largestFirst works on the unfinished tasks in parallel.
func (s *solver) largestFirst(tasks []*task, do func(*task)) {
	tasks = s.unfinished(tasks)
	slices.SortStableFunc(tasks, func(a, b *task) int { return cmp.Compare(len(b.Edges), len(a.Edges)) })
	s.onCores(s.opts.Threads, len(tasks), func(i int) { do(tasks[i]) })
}

// onCores is parallel.For on some of the solver's cores.
func (s *solver) onCores(cores, n int, do func(i int)) {
	parallel.For(cores, n, func(i int) {
		s.busy.Add(1)
		defer s.busy.Add(-1)
		do(i)
	})
}

// borrowCore claims a core that onCores is not using, until release is called.
func (s *solver) borrowCore() (release func(), ok bool) {
	if int(s.busy.Add(1)) > s.opts.Threads {
		s.busy.Add(-1)
		return func() {}, false
	}
	return func() { s.busy.Add(-1) }, true
}
