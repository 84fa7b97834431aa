package exporters

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/model"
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

// set takes the value of a named column.
func (a *answer) set(column, value string) error {
	n := parseName(column)
	if j, known := a.index[n]; known {
		return a.setAt(int(j), value)
	}
	if _, err := parseValue(value); err != nil || a.misfit != nil {
		return err
	}
	a.misfit = fmt.Errorf("the %s model has no column %s", a.model.Formulation(), excerpt(column))
	owner := map[byte]model.Formulation{
		textbookShareLetter: model.Textbook, tightShareLetter: model.Tight, middleLetter: model.Tight, lastLetter: model.Tight,
	}[n.letter]
	if owner != "" && owner != a.model.Formulation() {
		a.misfit = fmt.Errorf("%w, which is a name of the %s formulation", a.misfit, owner)
	}
	return nil
}

func (a *answer) setAt(j int, value string) (err error) {
	if a.given[j] {
		return fmt.Errorf("%s is given twice; the file must hold one solution", a.names[j])
	}
	a.given[j] = true
	a.listed++
	a.values[j], err = parseValue(value)
	return err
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

func (a *answer) setObjective(value string) error {
	x, err := parseValue(value)
	a.objective = &x
	return err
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

func parseValue(text string) (float64, error) {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || !number.IsFinite(x) {
		return 0, fmt.Errorf("%s is not a finite number", excerpt(text))
	}
	return x, nil
}

// excerpt shows a piece of a file in a message.
func excerpt(text string) string { return fmt.Sprintf("%.60q", text) }
