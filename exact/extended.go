package exact

import (
	"context"
	"fmt"

	"github.com/capcover/capcover/exact/internal/mip"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/modelcheck"
	"github.com/capcover/capcover/model"
)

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
	s.tasks = newTasks(s.state.setWhole(), highsPhase)
	s.tasks[0].job = &mip.Job{Model: m, Extended: true}
	return s.runPhases(ctx, highsPhase)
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
