package mip

import (
	"context"
	"fmt"
	"math"

	"github.com/capcover/capcover/highs"
	"github.com/capcover/capcover/internal/solve/moves"
	"github.com/capcover/capcover/internal/solve/scaling"
	"github.com/capcover/capcover/model"
)

const (
	// The linear rounds end once this many in a row have each raised the bound by
	// less than stallShare of it.
	stallRounds = 12
	stallShare  = 1e-5
	// repairWork is the local search, per edge, that each repaired point gets.
	repairWork = 1000
	// A scouting trip visits this many covers, and looks at this many edges, at most.
	maxWalks, maxScoutWork = 12, 20_000_000
)

// A rowHunt is the lazy separation of the subset formulation. HiGHS has no
// working callback for lazy rows, so the hunt solves, separates and solves again.
type rowHunt struct {
	*Job
	known   map[string]bool // the rows found so far
	fresh   []model.Row     // those not yet in the model
	repairs uint64
}

// subsetRounds gathers rows from the linear relaxation, where a round is cheap,
// and then from integer solutions, until one of those is a cover.
func (j *Job) subsetRounds(ctx context.Context) error {
	h := &rowHunt{Job: j, known: map[string]bool{}}
	if !j.Extended {
		if err := h.linearRounds(ctx); err != nil {
			return err
		}
		h.scout(ctx)
		h.endRound()
	}
	for ctx.Err() == nil && !j.Part.Within(j.Gap) {
		if again, err := h.integerRound(ctx); err != nil || !again {
			return err
		}
	}
	return nil
}

func (h *rowHunt) scale() scaling.Scale {
	return scaling.NewScale(h.Part.Instance, h.knownCost())
}

func (h *rowHunt) linearRounds(ctx context.Context) error {
	scale := h.scale()
	session, err := h.library.Open(scaling.Linear(&h.Model.Program, scale))
	if err != nil {
		return err
	}
	defer session.Close()

	var inner []float64
	var bound float64
	for stalled := 0; stalled < stallRounds && !h.Part.Within(h.Gap); {
		solution, err := session.Solve(ctx, highs.Options{Relax: true})
		if err != nil || solution.Status != highs.Optimal {
			return err
		}
		if !h.takeBound(scale, solution.Bound) {
			return errRefuted
		}
		if stalled++; solution.Bound > bound*(1+stallShare) {
			stalled = 0
		}
		bound = solution.Bound
		h.repair(ctx, roundedUp(solution.Values))
		inner = h.separateBetween(solution.Values, inner)
		rows := h.endRound()
		if len(rows) == 0 {
			return nil
		}
		if err := session.AddRows(rows); err != nil {
			return err
		}
	}
	return nil
}

// separateBetween separates the relaxation's point, and a point on the way from it
// to inner, which breaks no row. Rows that cut off such a point cut deeper. It
// returns the next inner point.
func (h *rowHunt) separateBetween(outer, inner []float64) []float64 {
	h.separate(outer)
	if cover := h.Part.Best().Cover; inner == nil && cover != nil {
		inner, _ = h.Model.Values(cover)
	}
	for step := 0; step < 3 && inner != nil; step++ {
		middle := make([]float64, len(outer))
		for j := range middle {
			middle[j] = (outer[j] + inner[j]) / 2
		}
		if h.separate(middle) {
			break
		}
		inner = middle
	}
	return inner
}

// integerRound reports whether its solutions broke rows that call for another.
func (h *rowHunt) integerRound(ctx context.Context) (again bool, err error) {
	scale := h.scale()
	solution, err := h.runHiGHS(ctx, scale, func(values []float64) {
		for j, x := range values {
			values[j] = math.Round(x)
		}
		h.separate(values)
		h.repair(ctx, values)
	})
	if err == nil && solution.Status == highs.Infeasible {
		err = h.infeasible()
	}
	again = len(h.fresh) > 0 || scale != h.scale()
	if again && !h.Extended {
		h.scout(ctx)
	}
	h.endRound()
	return again, err
}

// scout collects the rows that an integer round would most likely need, since they
// cost far less to find here. It walks among good covers, and separates each point
// that has one copy fewer than one of them.
func (h *rowHunt) scout(ctx context.Context) {
	p := h.Part
	cover, work := p.Best().Cover, 0
	for walk := 0; cover != nil && walk < maxWalks && !p.Within(h.Gap); walk++ {
		values, _ := h.Model.Values(cover)
		before := len(h.fresh)
		for j := range values {
			if values[j] > 0 && ctx.Err() == nil && work < maxScoutWork {
				values[j]--
				h.separate(values)
				values[j]++
				work += len(p.Edges)
			}
		}
		if len(h.fresh) == before {
			break
		}
		h.repairs++
		cover = moves.Wander(ctx, p.Instance, cover, repairWork*int64(len(p.Edges)), h.Seed+h.repairs)
		p.OfferCover(cover)
	}
}

// separate collects the new rows that a point breaks, and reports whether it
// breaks any.
func (h *rowHunt) separate(values []float64) bool {
	rows, _ := h.Model.Separate(values) // the values are HiGHS's, so well formed
	for _, row := range rows {
		if key := fmt.Sprint(row); !h.known[key] {
			h.known[key] = true
			h.fresh = append(h.fresh, row)
		}
	}
	return len(rows) > 0
}

// endRound moves the fresh rows to the model, and returns them.
func (h *rowHunt) endRound() []model.Row {
	rows := h.fresh
	h.fresh = nil
	h.Model.AddSeparated(rows)
	h.OnRound(rows)
	return rows
}

// repair makes a cover of integer copies, by buying what they lack and then
// searching nearby.
func (h *rowHunt) repair(ctx context.Context, values []float64) {
	if h.Extended {
		h.takeSolution(values) // any other cover might break the user's rows
	} else if cover, err := h.Model.Cover(values); err == nil {
		in := h.Part.Instance
		cover = moves.Prune(ctx, in, cover)
		h.Part.OfferCover(cover)
		h.repairs++
		h.Part.OfferCover(moves.Wander(ctx, in, cover, repairWork*int64(in.NumEdges()), h.Seed+h.repairs))
	}
}

func roundedUp(values []float64) []float64 {
	const noise = 1e-6
	rounded := make([]float64, len(values))
	for j, x := range values {
		rounded[j] = math.Ceil(x - noise)
	}
	return rounded
}
