package exporters

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/capcover/capcover/formats"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/internal/text/textfile"
	"github.com/capcover/capcover/model"
)

// ReadSolution reads what a solver made of a file of m. It tells by their content
// the solution files of HiGHS, CBC, GLPK (-w and -o), SCIP, Gurobi, CPLEX, lp_solve
// and MIPLIB, plain or compressed. The name appears in messages.
//
// The solution is for crosscheck.Verify. Its status is the solver's claim, and its
// proof the solver's name. Its Mismatch says if it is fractional, infeasible, empty
// or for another model. A file that is cut off or cannot be understood is reported
// as a [*formats.ParseError].
func ReadSolution(r io.Reader, name string, m *model.Model) (*formats.Solution, error) {
	l, err := newLayout(m)
	if err != nil {
		return nil, err
	}
	a := newAnswer(l)
	text, err := textfile.Decode(r)
	if err != nil {
		return nil, &formats.ParseError{File: name, Err: textfile.Explain(err)}
	}
	src := &lines{r: bufio.NewReaderSize(text, maxLineBytes)}
	err = readAnswer(src, a)
	if src.err != nil {
		return nil, &formats.ParseError{File: name, Err: textfile.Explain(src.err)}
	}

	solution := &formats.Solution{Algorithm: a.solver}
	var fault error
	if err == nil {
		fault = a.fill(solution)
	}
	if src.unfinished && a.solver != miplib && cmp.Or(err, fault) != nil {
		err = fmt.Errorf("%w in the middle of a line", errCutOff)
	}
	if err != nil {
		return nil, &formats.ParseError{File: name, Line: src.number, Err: err}
	}
	if fault != nil {
		solution.Mismatch = fault.Error()
	}
	return solution, nil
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

var errCutOff = errors.New("the file is cut off")
