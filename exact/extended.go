package exact

import (
	"context"
	"fmt"
	"slices"

	"github.com/capcover/capcover/exact/internal/mip"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/localsearch"
	"github.com/capcover/capcover/model"
)

// runModel solves a model that a user holds.
func (s *solver) runModel(ctx context.Context, m *model.Model) error {
	if err := checkCosts(m); err != nil {
		return err
	}
	if !m.Extended() {
		return s.run(ctx)
	}
	s.tasks = newTasks(s.state.setWhole(), highsPhase)
	t := s.tasks[0]
	t.job = &mip.Job{Model: m, Extended: true, Warm: true}
	own, err := s.solveBriefly(ctx, withRequiredCopies(m))
	switch {
	case err != nil:
		return err
	case own.Status == instance.Infeasible:
		s.state.endWith(own, nil)
		return nil
	}
	if s.opts.Start != nil { // first, so that it wins a tie
		t.OfferCover(mip.Satisfying(m, localsearch.Mend(ctx, t.Instance, s.opts.Start)))
	}
	t.OfferCover(mip.Satisfying(m, own.Cover))
	t.OfferPrices(localsearch.Certify(t.Instance, own.Prices, own.Cliques))
	t.OfferBound(own.LowerBound, instance.ByCombinatorics)
	return s.runPhases(ctx, highsPhase)
}

// solveBriefly is the default solve, up to where it would ask HiGHS.
func (s *solver) solveBriefly(ctx context.Context, in *instance.Instance) (instance.Result, error) {
	opts := s.opts
	opts.Formulation = ""
	own := newSolver(ctx, newState(in), opts)
	own.closeGap = func(context.Context, *task) error { return nil }
	if err := own.run(ctx); err != nil {
		return instance.Result{}, err
	}
	return own.state.result()
}

// withRequiredCopies returns the instance of a model, with min_copies for each row that only
// asks for copies of one vertex.
func withRequiredCopies(m *model.Model) *instance.Instance {
	in, meanings := m.Instance(), m.Meanings()
	required := map[instance.Vertex]int64{}
	for i := range m.NumRows() {
		if row := m.Row(i); len(row.Terms) > 0 && row.Lower > 0 && row.Lower < 1<<53 {
			if v := meanings[row.Terms[0].Column].Vertex; in.NumVertices() > 0 && slices.Equal(row.Terms, m.Copies(v)) {
				required[v] = max(required[v], in.MinCopies(v), in.Owned(v)+int64(row.Lower))
			}
		}
	}
	if len(required) == 0 {
		return in
	}
	b := in.Builder()
	for v, copies := range required {
		b.RequireCopies(v, copies)
	}
	if stricter, err := b.Build(); err == nil && stricter.WeightScale() == in.WeightScale() {
		return stricter
	}
	return in // HiGHS will say what is wrong with those rows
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
