package exact

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/capcover/capcover/exact/internal/part"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/localsearch"
	"github.com/capcover/capcover/internal/solve/outcome"
	"github.com/capcover/capcover/internal/solve/proof"
	"github.com/capcover/capcover/model"
)

const algorithm = "exact"

// A state is all that a solve has found so far. The work writes it in the background,
// and Solve reads it for progress and for the result, so it never has to wait for HiGHS.
type state struct {
	in      *instance.Instance
	start   time.Time
	proof   *proof.File // or nil
	changed atomic.Bool
	plan    atomic.Pointer[instance.Cover] // the user's start, once it is mended
	// The subset formulation's work so far.
	rounds, rows atomic.Int64

	mu         sync.Mutex
	parts      []*part.Part               // nil until the instance is split
	noCovers   *instance.Result           // set once some part is found infeasible
	refutation *proof.Log                 // the steps for that, unless it has a shortage
	wholeLog   *proof.Log                 // stays empty, and gives the proof its scale
	separated  map[*part.Part][]model.Row // in the columns of the whole
	log        []instance.Phase
	running    time.Time // when the last phase of the log began, unless it has ended
}

func newState(in *instance.Instance) *state {
	return &state{in: in, start: time.Now(), separated: map[*part.Part][]model.Row{}}
}

// setParts makes a part of each component.
func (st *state) setParts(components []instance.Component) []*part.Part {
	parts := part.New(components, &st.changed)
	st.mu.Lock()
	defer st.mu.Unlock()
	st.parts, st.wholeLog = parts, nil
	return parts
}

// setWhole makes the whole instance the only part.
func (st *state) setWhole() []*part.Part { return st.setParts([]instance.Component{part.Whole(st.in)}) }

// tally is [part.Tally], with an infinite cost until the instance is split.
func (st *state) tally() (cost, bound float64) {
	parts := st.allParts()
	if parts == nil {
		return math.Inf(1), 0
	}
	return part.Tally(st.in, parts)
}

func (st *state) allParts() []*part.Part {
	st.mu.Lock()
	defer st.mu.Unlock()
	return st.parts
}

// declareShortage ends the solve with a checkable proof of infeasibility.
func (st *state) declareShortage(s *instance.Shortage) error {
	result, err := outcome.Of(st.in, algorithm, outcome.Finding{Shortage: s})
	if err == nil {
		st.endWith(result, nil)
	}
	return err
}

// declareInfeasible ends the solve with a verdict that has no certificate.
func (st *state) declareInfeasible(basis instance.Proof, reason string, steps *proof.Log) {
	st.endWith(instance.Result{Algorithm: algorithm, Status: instance.Infeasible, Proof: basis, Reason: reason}, steps)
}

func (st *state) endWith(r instance.Result, steps *proof.Log) {
	st.mu.Lock()
	defer st.mu.Unlock()
	if st.noCovers == nil {
		st.noCovers, st.refutation = &r, steps
	}
}

func (st *state) infeasible() bool {
	st.mu.Lock()
	defer st.mu.Unlock()
	return st.noCovers != nil
}

// result is the end of every solve, and of every report of progress: postsolve joins
// the parts, and package validate checks the outcome.
func (st *state) result() (result instance.Result, err error) {
	log := st.phasesSoFar()
	st.mu.Lock()
	parts, noCovers := st.parts, st.noCovers
	st.mu.Unlock()
	if noCovers != nil {
		result = *noCovers
	} else {
		var finding outcome.Finding
		start := time.Now()
		if parts != nil {
			finding = part.Join(st.in, parts)
		}
		if plan := st.plan.Load(); plan != nil {
			finding.Cover = keepTo(st.in, plan, finding.Cover)
		}
		joined := time.Now()
		result, err = outcome.Of(st.in, algorithm, finding)
		log = append(log,
			instance.Phase{Name: "postsolve", Elapsed: joined.Sub(start)},
			instance.Phase{Name: "validate", Elapsed: time.Since(joined), Cost: result.Cost, LowerBound: result.LowerBound})
	}
	result.Elapsed, result.Rounds, result.Rows, result.Phases = time.Since(st.start), int(st.rounds.Load()), int(st.rows.Load()), log
	return result, err
}

// keepTo returns a plan unless a cover, which may be nil, is cheaper. It then changes the plan
// only where that pays.
func keepTo(in *instance.Instance, plan, cover *instance.Cover) *instance.Cover {
	if cover == nil || in.Cost(plan.Copies) <= in.Cost(cover.Copies)*(1+in.Tolerance()/1000) { // but for rounding
		return plan
	}
	trimmed, _ := in.CoverFor(plan.Assignment) // it is a valid cover
	return localsearch.Nearest(in, trimmed, cover)
}

// keepRows records a round of a part's subset formulation.
func (st *state) keepRows(p *part.Part, rows []model.Row) {
	st.rounds.Add(1)
	st.rows.Add(int64(len(rows)))
	st.mu.Lock()
	defer st.mu.Unlock()
	for _, row := range rows {
		row.Terms = slices.Clone(row.Terms)
		for i, t := range row.Terms {
			row.Terms[i].Column = int(p.Vertices[t.Column])
		}
		st.separated[p] = append(st.separated[p], row)
	}
}

// separatedRows returns the rows that separation has found for the whole instance.
func (st *state) separatedRows() (rows []model.Row) {
	st.mu.Lock()
	defer st.mu.Unlock()
	for _, p := range st.parts {
		rows = append(rows, st.separated[p]...)
	}
	return rows
}
