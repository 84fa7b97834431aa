package exporters

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/remark"
)

// An answer is what a solver's file says about the columns of a layout.
type answer struct {
	*layout
	solver    string
	precision precision
	// status is empty if the file claims nothing, and Unknown if it has no solution.
	status    instance.Status
	objective *float64
	values    []float64      // 0 where the file gives none
	listed    int            // how many it gives
	whole     bool           // its format shows that no line was lost
	misfit    *remark.Remark // the first sign that it is for another model
	stopped   string         // its status, if that is neither optimal nor infeasible
	relaxed   bool           // it says that it solves the LP relaxation

	rounded           map[int]rounding // by column, where the value may have lost digits
	objectiveRounding float64          // how much the objective may have lost

	given []bool
	index map[name]int32
}

func newAnswer(l *layout) *answer {
	a := &answer{layout: l, values: make([]float64, len(l.columns)), given: make([]bool, len(l.columns))}
	a.rounded = map[int]rounding{}
	a.index = make(map[name]int32, len(l.names))
	for j, n := range l.names {
		a.index[n] = int32(j)
	}
	return a
}

// forget drops the values so far, for a file that goes on to a better solution.
func (a *answer) forget() {
	clear(a.values)
	clear(a.given)
	clear(a.rounded)
	a.listed = 0
}

// expect notes how many columns the solver's model had. Call it after reading
// them, since an unknown name says more.
func (a *answer) expect(columns int) {
	if columns != len(a.columns) {
		a.misfit = cmp.Or(a.misfit, remark.New(remark.OtherColumns, "it has %d columns, but the %s model has %d", columns, a.model.Formulation(), len(a.columns)))
	}
}

// claim takes a status in a solver's words. An optimum within a gap is no claim.
func (a *answer) claim(words string) {
	has := func(word string) bool { return strings.Contains(strings.ToLower(words), word) }
	switch {
	case has("non-optimal"), has("suboptimal"), has("intermediate"):
		a.stopped = words
	case has("infeasible") && !has("optimal"), has("integer empty"):
		a.status = instance.Infeasible
	case has("no integer solution"), has("undefined"):
		a.status, a.stopped = instance.Unknown, words
	case !has("optimal"):
		a.stopped = words
	case !has("tolerance") && !has("infeasib"):
		a.status = instance.Optimal
	}
}

// solved reports whether the status lets the values mean anything.
func (a *answer) solved() bool {
	return a.status != instance.Infeasible && a.status != instance.Unknown
}

// fill states the answer as a solution, or returns why it is none.
func (a *answer) fill(s *formats.Solution) error {
	m := a.model
	s.Proof = instance.Proof(a.solver)
	switch {
	case a.misfit != nil:
		return fmt.Errorf("the solution is for another model: %w; give the input flags and the formulation that it was exported with", a.misfit)
	case a.status == instance.Infeasible && m.Extended():
		return fmt.Errorf("%s says that the model, with the rows that were added to it, is infeasible", a.solver)
	case a.status == instance.Infeasible:
		s.Status = instance.Infeasible
		return nil
	case a.empty() && a.stopped != "":
		return fmt.Errorf("the solution is empty: %s stopped with the status %s and no integer solution; %s", a.solver, excerpt(a.stopped), runLonger)
	case a.empty():
		return fmt.Errorf("the solution is empty: %s stopped with no integer solution, or wrote none", a.solver)
	}
	cover, err := a.cover()
	if err != nil {
		return err
	}
	s.Assignment, s.Copies = cover.Assignment, cover.Copies
	if !m.Extended() { // or else the claim is not about the instance
		s.Status = a.status
	}
	return nil
}

func (a *answer) empty() bool {
	return a.status == instance.Unknown || a.listed == 0 && a.objective == nil
}

// cover returns the cover that the values state, or the cause of their being none.
func (a *answer) cover() (*instance.Cover, error) {
	// The objective is checked on the values as they were, since rounding moves it.
	otherCost := a.checkObjective()
	if err := a.round(a.values); err != nil {
		return nil, cmp.Or(a.unfinishedSolve(err), fmt.Errorf("the solution is fractional: %w, as in a solution of the LP relaxation", err))
	}
	cover, fault := a.coverIn(a.values)
	if otherCost != nil {
		if fault != nil && a.stopped != "" {
			return nil, fmt.Errorf("%w; or else %w", a.unfinishedSolve(fault), otherCost)
		}
		return nil, otherCost
	}
	unrounded := a.unrounded()
	switch {
	case fault == nil && unrounded != nil && a.dearerThanObjective(a.values):
		return a.coverIn(unrounded) // the printing added copies that the solver did not buy
	case fault == nil:
		return cover, nil
	case unrounded != nil && !a.relaxed:
		return nil, a.lostDigits(unrounded)
	case a.relaxed && a.stopped == "":
		return nil, fmt.Errorf("the solution is of the LP relaxation, and no cover: %w; solve the integer program", fault)
	}
	return nil, cmp.Or(a.unfinishedSolve(fault), fmt.Errorf("the solution is infeasible: %w%s", fault, a.likelyCause()))
}

// unfinishedSolve explains a fault of the values by the early stop of the solver, or is nil if there was none.
func (a *answer) unfinishedSolve(fault error) error {
	if a.stopped == "" {
		return nil
	}
	remedy := runLonger
	if !a.model.Complete() {
		remedy += "; but " + onlyGeneratedRows
	}
	return fmt.Errorf("the solution is unfinished: %s stopped with the status %s, and its values are no cover: %w; %s", a.solver, excerpt(a.stopped), fault, remedy)
}

// objectiveDecimals allows for solvers that print eight decimals of the objective.
const objectiveDecimals = 1e-7

// checkObjective compares the objective with the cost of the values. That detects a model with
// other weights, and lost lines of a file with no end mark.
func (a *answer) checkObjective() error {
	const relative = 1e-5 // some solvers print six digits of a value
	var cost, size float64
	for j, c := range a.columns {
		cost, size = cost+c.Cost*a.values[j], size+math.Abs(c.Cost*a.values[j])
	}
	if a.objective == nil || math.Abs(cost-*a.objective) <= relative*size+objectiveDecimals {
		return nil
	}
	cause := anotherModel
	if cost < *a.objective {
		cause = a.whyMissing()
	}
	return fmt.Errorf("the solution is %s: its objective is %s, but its values cost %s with these weights",
		cause, number.Format(*a.objective), number.Format(cost))
}

// whyMissing says why a file may lack values that it should have.
func (a *answer) whyMissing() string {
	if a.whole || a.listed == len(a.columns) {
		return anotherModel
	}
	return "cut off, or " + anotherModel
}

// likelyCause adds to the fault of an infeasible solution what may lie behind it.
func (a *answer) likelyCause() string {
	var causes []string
	if !a.model.Complete() {
		causes = append(causes, onlyGeneratedRows)
	}
	if a.listed < len(a.columns) && (a.model.Complete() || a.objective == nil) {
		causes = append(causes, fmt.Sprintf("it gives %d of the %d columns, so it may be %s", a.listed, len(a.columns), a.whyMissing()))
	}
	if len(causes) == 0 {
		return ""
	}
	return "; " + strings.Join(causes, "; ")
}

const (
	anotherModel      = "for another model"
	runLonger         = "let it run until it has an integer solution"
	onlyGeneratedRows = "a subset file with only the generated rows has such solutions, so export textbook or tight to get a cover"
)
