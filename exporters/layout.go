package exporters

import (
	"fmt"
	"slices"

	"github.com/capcover/capcover/internal/solve/modelcheck"
	"github.com/capcover/capcover/internal/text/number"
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
	if err := modelcheck.Sound(m); err != nil {
		return nil, err
	}
	if j := slices.IndexFunc(m.Columns, func(c model.Column) bool { return c.Integer && !number.IsFinite(c.Upper) }); j >= 0 {
		return nil, fmt.Errorf("integer column %d needs a finite upper bound, or some solvers would take it for binary", j)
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
