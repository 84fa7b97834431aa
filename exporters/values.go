package exporters

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/modelcheck"
	"github.com/capcover/capcover/internal/solve/outcome"
	"github.com/capcover/capcover/internal/text/number"
	"github.com/capcover/capcover/model"
	"github.com/capcover/capcover/validate"
)

// valueTolerance is how far a value may stray: ten times the widest default
// tolerance for integers, that of Gurobi, CPLEX and GLPK.
const valueTolerance = 1e-4

// round makes the values of integer columns whole, and refuses true fractions.
func (l *layout) round(values []float64) error {
	for j, c := range l.columns {
		if whole := math.Round(values[j]); c.Integer && math.Abs(values[j]-whole) > valueTolerance {
			return fmt.Errorf("%s is %s", l.describe(j), number.Format(values[j]))
		} else if c.Integer {
			values[j] = whole
		}
	}
	return nil
}

// describe names a column, with the vertex and edge that it stands for.
func (l *layout) describe(j int) string {
	in, meanings := l.model.Instance(), l.model.Meanings()
	switch {
	case j >= len(meanings) || meanings[j].Role == model.Other:
		return l.names[j].String()
	case meanings[j].Role == model.Share:
		return fmt.Sprintf("%s (the share of vertex %q in %s)", l.names[j], in.Name(meanings[j].Vertex), in.FormatEdge(meanings[j].Edge))
	}
	return fmt.Sprintf("%s (copies of vertex %q)", l.names[j], in.Name(meanings[j].Vertex))
}

func (l *layout) checkBounds(values []float64) error {
	for j, c := range l.columns {
		if values[j] < -valueTolerance || values[j] > c.Upper+valueTolerance {
			return fmt.Errorf("%s is %s, but runs from 0 to %s", l.describe(j), number.Format(values[j]), number.Format(c.Upper))
		}
	}
	return nil
}

func (l *layout) checkRows(values []float64) error {
	i, sum, broken := modelcheck.BrokenRow(l.model, values, valueTolerance)
	if !broken {
		return nil
	}
	row, which := l.row(i), rowName(i).String()
	if len(row.Terms) > 0 {
		which += ", which starts with " + l.describe(row.Terms[0].Column) + ","
	}
	return fmt.Errorf("row %s comes to %s and needs %s", which, number.Format(sum), number.Format(row.Lower))
}

// coverIn returns the cover that rounded values state, with the very copies that
// they buy, or else why they are infeasible. The rows come last, because a fault
// of the cover can be told in the user's own terms.
func (l *layout) coverIn(values []float64) (*instance.Cover, error) {
	if err := l.checkBounds(values); err != nil {
		return nil, err
	}
	in, copies := l.model.Instance(), modelcheck.Copies(l.model, values)
	cover, err := l.model.Cover(values[:len(l.model.Columns)])
	if err == nil {
		cover.Copies = copies
		err = validate.Cover(in, cover)
	}
	if err != nil {
		return nil, cmp.Or(lackOfRoom(in, copies), err)
	}
	return cover, l.checkRows(values)
}

// lackOfRoom says why no assignment at all fits the copies, where that is easy to tell.
func lackOfRoom(in *instance.Instance, copies []int64) error {
	for e := range instance.Edge(in.NumEdges()) {
		if !slices.ContainsFunc(in.Ends(e), func(v instance.Vertex) bool { return copies[v] > 0 }) {
			return fmt.Errorf("no end of %s has a copy", in.FormatEdge(e))
		}
	}
	if _, shortage, _ := model.Orient(in, copies); shortage != nil {
		return errors.New(outcome.Crowding(in, shortage, copies))
	}
	return nil
}

// valuesOf returns the values of a cover that satisfies every row.
func (l *layout) valuesOf(cover *instance.Cover) ([]float64, error) {
	if err := validate.Cover(l.model.Instance(), cover); err != nil {
		return nil, err
	}
	needed, err := modelcheck.Values(l.model, cover)
	if err != nil {
		return nil, err
	}
	values := make([]float64, len(l.columns))
	copy(values, needed)
	return values, l.checkRows(values)
}
