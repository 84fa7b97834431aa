package exact

import (
	"context"
	"fmt"
	"math"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/model"
	"github.com/capcover/capcover/validate"
)

// rowTolerance is the share of a row's size by which a solution may miss it.
const rowTolerance = 1e-12

// runModel solves a model that a user holds. If it is extended, none of our own
// covers is known to satisfy it, so HiGHS is on its own.
func (s *solver) runModel(ctx context.Context, m *model.Model) error {
	if err := checkProgram(m); err != nil {
		return err
	}
	if !m.Extended() {
		return s.run(ctx)
	}
	p := s.board.post([]instance.Component{whole(m.Instance())})[0]
	return s.prove(ctx, &proof{part: p, model: m, extended: true})
}

// checkProgram refuses an objective other than the cost of the cover, and rows
// over columns that do not exist.
func checkProgram(m *model.Model) error {
	in, costs := m.Instance(), make([]float64, len(m.Columns))
	for v := range instance.Vertex(in.NumVertices()) {
		for _, t := range m.Copies(v) {
			costs[t.Column] = in.Weight(v)
		}
	}
	for j, column := range m.Columns {
		if column.Cost != costs[j] {
			return fmt.Errorf("column %d costs %v, but the cost of a cover needs %v there", j, column.Cost, costs[j])
		}
	}
	for i := range m.NumRows() {
		for _, t := range m.Row(i).Terms {
			if t.Column < 0 || t.Column >= len(m.Columns) {
				return fmt.Errorf("row %d has a term in column %d, which does not exist", i, t.Column)
			}
		}
	}
	return nil
}

// asSolved gives a cover the very copies of the solution that it came from, since a
// user's rows may ask for them. It returns nil unless the solution, rounded,
// satisfies every row and is a cover.
func asSolved(m *model.Model, values []float64, cover *instance.Cover) *instance.Cover {
	for j, column := range m.Columns {
		if column.Integer {
			values[j] = math.Round(values[j])
		}
	}
	for i := range m.NumRows() {
		if !holds(m, m.Row(i), values) {
			return nil
		}
	}
	for v := range cover.Copies {
		cover.Copies[v] = 0
		for _, t := range m.Copies(instance.Vertex(v)) {
			cover.Copies[v] += int64(values[t.Column])
		}
	}
	if validate.Cover(m.Instance(), cover) != nil {
		return nil
	}
	return cover
}

func holds(m *model.Model, row model.Row, values []float64) bool {
	const continuousTolerance = 1e-5
	var sum, slack float64
	for _, t := range row.Terms {
		sum += t.Coefficient * values[t.Column]
		slack += math.Abs(t.Coefficient*values[t.Column]) * rowTolerance
		if !m.Columns[t.Column].Integer {
			slack += math.Abs(t.Coefficient) * continuousTolerance
		}
	}
	return sum+slack >= row.Lower
}
