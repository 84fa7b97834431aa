package exporters

import (
	"context"
	"fmt"
	"io"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/modelcheck"
	"github.com/capcover/capcover/model"
	"github.com/capcover/capcover/validate"
)

// WriteStart writes a cover as a MIP start for the files of m. It is in the format
// of MIPLIB, the one that HiGHS, SCIP and Gurobi all read, and lists every column.
// A cover that breaks a row of the user's is an error, since a solver might take it.
func WriteStart(ctx context.Context, w io.Writer, m *model.Model, cover *instance.Cover) error {
	l, err := newLayout(m)
	if err != nil {
		return err
	}
	values, err := l.valuesOf(cover)
	if err != nil {
		return fmt.Errorf("the cover is no start: %w", err)
	}
	out := &output{ctx: ctx, w: w}
	out.text("=obj= ").number(m.Instance().Cost(modelcheck.Copies(l.model, values))).end()
	for j := 0; j < len(values) && out.err == nil; j++ {
		out.name(l.names[j]).text(" ").number(values[j]).end()
	}
	return out.flush()
}

// valuesOf keeps a cover's spare copies as far as the columns have room for them,
// because a row of the user's may be the reason for them.
func (l *layout) valuesOf(cover *instance.Cover) ([]float64, error) {
	if err := validate.Cover(l.model.Instance(), cover); err != nil {
		return nil, err
	}
	needed, err := l.model.Values(cover)
	if err != nil {
		return nil, err
	}
	values := make([]float64, len(l.columns))
	copy(values, needed)
	for v, copies := range modelcheck.Copies(l.model, values) {
		spare := float64(cover.Copies[v] - copies)
		for _, t := range l.model.Copies(instance.Vertex(v)) {
			more := min(spare, l.columns[t.Column].Upper-values[t.Column])
			values[t.Column] += more
			spare -= more
		}
	}
	return values, l.checkRows(values)
}
