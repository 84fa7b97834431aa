package exact

import (
	"context"
	"fmt"
	"math"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/modelcheck"
	"github.com/capcover/capcover/model"
	"github.com/capcover/capcover/validate"
)

// continuousTolerance is how far a continuous column of a solution may stray.
const continuousTolerance = 1e-5

// runModel solves a model that a user holds. If it is extended, none of our own
// covers is known to satisfy it, so HiGHS is on its own.
func (s *solver) runModel(ctx context.Context, m *model.Model) error {
	if err := modelcheck.Sound(m); err != nil {
		return err
	}
	if err := checkCosts(m); err != nil {
		return err
	}
	if !m.Extended() {
		return s.run(ctx)
	}
	p := s.board.post([]instance.Component{whole(m.Instance())})[0]
	return s.prove(ctx, &proof{part: p, model: m, extended: true})
}

// checkCosts refuses an objective other than the cost of the cover.
func checkCosts(m *model.Model) error {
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

	cover.Copies = modelcheck.Copies(m, values)
	if _, _, broken := modelcheck.BrokenRow(m, values, continuousTolerance); broken || validate.Cover(m.Instance(), cover) != nil {
		return nil
	}
	return cover
}
