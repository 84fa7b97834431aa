package exact

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/internal/solve/outcome"
	"github.com/capcover/capcover/internal/solve/parallel"
	"github.com/capcover/capcover/model"
)

// A solver is one call of Solve.
type solver struct {
	opts        Options
	gap         float64 // that each part must reach; see shareGap
	leastShrink float64 // see worthReducing
	board       *board
	library     func() (*highs.Library, error)
	busy        atomic.Int32 // the cores in use
}

func newSolver(ctx context.Context, b *board, opts Options) *solver {
	return &solver{
		opts:        opts,
		leastShrink: worthReducing,
		gap:         opts.Gap,
		board:       b,
		library:     sync.OnceValues(func() (*highs.Library, error) { return opts.HiGHS.Library(ctx) }),
	}
}

func (s *solver) run(ctx context.Context) error {
	in := s.board.in
	if s.opts.Formulation == model.Subset && !in.UnitDemands() {
		_, refusal := model.Build(in, model.Subset)
		return refusal
	}
	if shortage := outcome.Untakeable(in); shortage != nil {
		return s.board.declareShortage(shortage)
	}
	if s.opts.Formulation != "" {
		return s.runAsWritten(ctx)
	}

	return s.runFast(ctx)
}

// proveAll closes the gap of every part, smallest first. Under a deadline, a part
// with others waiting behind it gets half of the time left, and another turn if
// they leave some.
func (s *solver) proveAll(ctx context.Context, parts []*part, prove func(context.Context, *part) error) error {
	open := s.unfinished(parts)
	slices.SortStableFunc(open, func(a, b *part) int { return cmp.Compare(len(a.Edges), len(b.Edges)) })
	for len(open) > 0 && !ended(ctx) {
		failures, cutShort := make([]error, len(open)), make([]bool, len(open))
		s.inParallel(len(open), func(i int) {
			turn, cancel := ctx, func() {}
			if deadline, limited := ctx.Deadline(); limited && len(open)-i > s.opts.Threads {
				turn, cancel = context.WithTimeout(ctx, time.Until(deadline)/2)
			}
			defer cancel()
			if !ended(turn) && !s.board.infeasible() {
				failures[i] = prove(turn, open[i])
			}
			cutShort[i] = ended(turn) && !open[i].within(s.gap)
		})
		if s.board.infeasible() {
			return nil
		}
		if err := cmp.Or(failures...); err != nil {
			return err
		}
		var again []*part
		for i, p := range open {
			if cutShort[i] {
				again = append(again, p)
			}
		}
		open = again
	}
	return nil
}

// ended looks at the deadline too, which HiGHS may notice a moment before ctx does.
func ended(ctx context.Context) bool {
	deadline, limited := ctx.Deadline()
	return ctx.Err() != nil || limited && !time.Now().Before(deadline)
}

// inParallel is parallel.For on the solver's cores.
func (s *solver) inParallel(n int, do func(i int)) {
	parallel.For(s.opts.Threads, n, func(i int) {
		s.busy.Add(1)
		defer s.busy.Add(-1)
		do(i)
	})
}

// borrowCore claims a core that inParallel is not using, until release is called.
func (s *solver) borrowCore() (release func(), ok bool) {
	if int(s.busy.Add(1)) > s.opts.Threads {
		s.busy.Add(-1)
		return func() {}, false
	}
	return func() { s.busy.Add(-1) }, true
}
