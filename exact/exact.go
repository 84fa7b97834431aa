// Package exact finds a cheapest cover and proves that it is one.
package exact

import (
	"context"
	"fmt"
	"runtime"

	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/modelcheck"
	"github.com/capcover/capcover/model"
)

// Options adjust a solve. The zero value asks for the optimum by the fastest way.
type Options struct {
	// Formulation, if set, leaves the proof to HiGHS on that program, with no
	// reduction.
	Formulation model.Formulation
	// Gap lets the solve stop once [instance.Result.Gap] is no larger.
	Gap float64
	// Threads is the most cores to use. The default is all of them.
	Threads int
	// Seed picks the random choices. The same instance and options give the same
	// result, unless the context cuts the solve short. Only where HiGHS races the
	// branch and bound to a proof may the choice among optimal covers vary.
	Seed uint64
	// Start is a plan to go on from. It need not be a cover: either of its lists may be nil, and
	// an edge may be given to none of its ends, such as -1. It is mended first. If it is then
	// optimal it is returned, and otherwise it is changed only where that makes it cheaper.
	Start *instance.Cover
	// HiGHS is called at most once, when the solver is first needed. The default
	// never downloads.
	HiGHS highs.Provider
	// OnProgress receives the checked result so far, a few times a second at most
	// and only when it has improved. Calls do not overlap, and end before Solve
	// returns. The result's slices must not be modified.
	OnProgress func(instance.Result)
	// ProofFile, if set, is where to write a proof of the result's lower bound, or that there is
	// no cover, for [github.com/capcover/capcover/validate.Proof] to check. It is gzipped if its
	// name ends in ".gz". The solve then does without HiGHS, so there can be no Formulation.
	// If the file cannot be written in the end, Solve returns its result beside the error.
	ProofFile string
}

// Solve returns a cheapest cover of an instance, or the reason why it has none.
//
// When ctx ends, Solve promptly returns its best cover and bound with a nil error.
// A cancel ends the work as a deadline does. A few steps of HiGHS check for neither,
// nor does a pass over a huge graph, so a core may stay busy until such a step is done.
//
// If HiGHS is missing or fails, the default solve goes on without it. The error wraps
// [highs.ErrFailed] only if the result is unproved, and that holds the best cover and bound.
func Solve(ctx context.Context, in *instance.Instance, opts Options) (instance.Result, error) {
	return supervise(ctx, newState(in), opts, (*solver).run)
}

// SolveModel is Solve for a model that the caller holds, and ignores
// [Options.Formulation]. The rows that separation generates are added to m.
//
// If m has rows or columns of the caller's own, the result is the best cover that
// satisfies them. It may then buy copies that hold no edge, and the status
// Infeasible is about m and not about its instance. The columns' costs must be as
// [model.Build] left them, and 0 for new columns. The solve starts with a short default
// solve, which heeds the rows of [model.Model.RequireCopies]. Its bound holds for m, and its cover
// counts if it satisfies all rows.
func SolveModel(ctx context.Context, m *model.Model, opts Options) (instance.Result, error) {
	if err := modelcheck.Sound(m); err != nil {
		return instance.Result{}, err
	}
	opts.Formulation = m.Formulation()
	st, private := newState(m.Instance()), m.Clone() // the work may outlast this call
	result, err := supervise(ctx, st, opts, func(s *solver, ctx context.Context) error { return s.runModel(ctx, private) })
	m.AddSeparated(st.separatedRows())
	return result, err
}

func (o *Options) complete(in *instance.Instance) error {
	if s := o.Start; s != nil && (s.Assignment != nil && len(s.Assignment) != in.NumEdges() || s.Copies != nil && len(s.Copies) != in.NumVertices()) {
		return fmt.Errorf("the start has %d edges and %d vertices, but the instance has %d and %d", len(s.Assignment), len(s.Copies), in.NumEdges(), in.NumVertices())
	}
	if !(o.Gap >= 0 && o.Gap <= 1) {
		return fmt.Errorf("the gap %v is not between 0 and 1", o.Gap)
	}
	if o.Threads < 0 {
		return fmt.Errorf("the number of threads, %d, is negative", o.Threads)
	}
	if o.Threads == 0 {
		o.Threads = runtime.GOMAXPROCS(0)
	}
	if o.ProofFile != "" && o.Formulation != "" {
		return fmt.Errorf("there can be no proof with the formulation %s, which rests on the word of HiGHS", o.Formulation)
	}
	var err error
	if o.Formulation != "" {
		o.Formulation, err = model.ParseFormulation(string(o.Formulation))
	}
	return err
}
