package exporters

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
)

// An answer is what a solver's file says about the columns of a layout.
type answer struct {
	*layout
	solver string
	// status is empty if the file claims nothing, and Unknown if it has no solution.
	status    instance.Status
	objective *float64
	values    []float64 // 0 where the file gives none
	listed    int       // how many it gives
	whole     bool      // its format shows that no line was lost
	misfit    error     // the first sign that it is for another model

	given []bool
	index map[name]int32
}

func newAnswer(l *layout) *answer {
	a := &answer{layout: l, values: make([]float64, len(l.columns)), given: make([]bool, len(l.columns))}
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
	a.listed = 0
}

// expect notes how many columns the solver's model had. Call it after reading
// them, since an unknown name says more.
func (a *answer) expect(columns int) {
	if columns != len(a.columns) {
		a.misfit = cmp.Or(a.misfit, fmt.Errorf("it has %d columns, but the %s model has %d", columns, a.model.Formulation(), len(a.columns)))
	}
}

// claim takes a status in a solver's words. An optimum within a gap is no claim.
func (a *answer) claim(words string) {
	words = strings.ToLower(words)
	has := func(word string) bool { return strings.Contains(words, word) }
	switch {
	case has("infeasible") && !has("optimal"), has("integer empty"):
		a.status = instance.Infeasible
	case has("no integer solution"), has("undefined"):
		a.status = instance.Unknown
	case has("optimal") && !has("non-optimal") && !has("tolerance") && !has("infeasib"):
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
	case a.status == instance.Unknown || a.listed == 0 && a.objective == nil:
		return fmt.Errorf("the solution is empty: %s stopped with no integer solution, or wrote none", a.solver)
	}
	// The objective is checked on the values as they were, since rounding moves it.
	otherCost := a.checkObjective()
	if err := cmp.Or(a.round(a.values), otherCost); err != nil {
		return err
	}
	cover, err := a.coverIn(a.values)
	if err != nil {
		return fmt.Errorf("the solution is infeasible: %w%s", err, a.likelyCause())
	}
	s.Assignment, s.Copies = cover.Assignment, cover.Copies
	if !m.Extended() { // or else the claim is not about the instance
		s.Status = a.status
	}
	return nil
}

// checkObjective shows up other weights, and lost lines of a file with no end mark.
func (a *answer) checkObjective() error {
	// Some solvers print six digits of a value, and eight decimals of the objective.
	const relative, absolute = 1e-5, 1e-7
	var cost, size float64
	for j, c := range a.columns {
		cost, size = cost+c.Cost*a.values[j], size+math.Abs(c.Cost*a.values[j])
	}
	if a.objective == nil || math.Abs(cost-*a.objective) <= relative*size+absolute {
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
		causes = append(causes, "a subset file with only the generated rows has such solutions, so export textbook or tight to get a cover")
	}
	if a.listed < len(a.columns) && (a.model.Complete() || a.objective == nil) {
		causes = append(causes, fmt.Sprintf("it gives %d of the %d columns, so it may be %s", a.listed, len(a.columns), a.whyMissing()))
	}
	if len(causes) == 0 {
		return ""
	}
	return "; " + strings.Join(causes, "; ")
}

const anotherModel = "for another model"
