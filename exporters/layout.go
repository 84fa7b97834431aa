package exporters

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/model"
)

// A layout is a model as its files have it. Some readers refuse a program with no
// column or no row, so there it has one that changes nothing.
type layout struct {
	model   *model.Model
	columns []model.Column
	names   []name // of the columns
	numRows int
}

func newLayout(m *model.Model) (*layout, error) {
	if m == nil || m.Instance() == nil {
		return nil, errors.New("the model did not come from model.Build")
	}
	if err := checkProgram(m); err != nil {
		return nil, err
	}
	l := &layout{model: m, columns: m.Columns, names: nameColumns(m), numRows: max(1, m.NumRows())}
	if len(l.columns) == 0 {
		l.columns, l.names = []model.Column{{Integer: true}}, []name{{otherLetter, 1}}
	}
	return l, nil
}

func (l *layout) row(i int) model.Row {
	if l.model.NumRows() == 0 {
		return model.Row{}
	}
	return l.model.Row(i)
}

// checkProgram refuses what a user may have added that a file cannot hold.
func checkProgram(m *model.Model) error {
	if max(len(m.Columns), m.NumRows()) >= math.MaxInt32 {
		return errors.New("the model has more columns or rows than solvers can number")
	}
	for v := range instance.Vertex(m.Instance().NumVertices()) {
		if slices.ContainsFunc(m.Copies(v), func(t model.Term) bool { return t.Column >= len(m.Columns) }) {
			return errors.New("columns of the formulation were removed from the model")
		}
	}
	for j, c := range m.Columns {
		switch {
		case !isFinite(c.Cost) || !(c.Upper >= 0):
			return fmt.Errorf("column %d has the cost %v and the upper bound %v: the cost must be finite, and the bound from 0 up", j, c.Cost, c.Upper)
		case c.Integer && !isFinite(c.Upper):
			return fmt.Errorf("integer column %d needs a finite upper bound, or some solvers would take it for binary", j)
		}
	}
	lastRow := make([]int32, len(m.Columns)) // from 1
	for i := range m.NumRows() {
		row := m.Row(i)
		if !isFinite(row.Lower) {
			return fmt.Errorf("row %d has the lower bound %v, which is not finite", i, row.Lower)
		}
		for _, t := range row.Terms {
			switch {
			case t.Column < 0 || t.Column >= len(m.Columns):
				return fmt.Errorf("row %d names column %d, but there are %d", i, t.Column, len(m.Columns))
			case !isFinite(t.Coefficient):
				return fmt.Errorf("row %d gives column %d the coefficient %v", i, t.Column, t.Coefficient)
			case lastRow[t.Column] == int32(i+1):
				return fmt.Errorf("row %d names column %d twice", i, t.Column)
			}
			lastRow[t.Column] = int32(i + 1)
		}
	}
	return nil
}

func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
