package localsearch

import (
	"context"
	"iter"
	"math"
	"math/rand/v2"
	"sync"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/lagrange"
	"github.com/capcover/capcover/internal/solve/outcome"
)

// Each level takes levelGrowth times as long as the one before.
const (
	firstSteps  = 60  // of the prices
	firstWork   = 300 // of the search, for each edge
	levelGrowth = 3
)

// A Heuristic is a Lagrangian heuristic. Level by level, subgradient steps raise the
// bound, and their prices guide the local search that lowers the cost.
type Heuristic struct {
	Step
	Certificate
	Level int // how many are done

	ctx      context.Context
	in       *instance.Instance
	ascent   *lagrange.Ascent // nil until it is needed
	searcher *searcher
	next     func() (Step, bool)
	stop     func()
}

// NewHeuristic starts from a cover and a certificate. The caller must Close it.
func NewHeuristic(ctx context.Context, in *instance.Instance, cover *instance.Cover, c Certificate, seed uint64) *Heuristic {
	h := &Heuristic{Step: Step{Cover: cover, Cost: in.Cost(cover.Copies)}, Certificate: c, ctx: ctx, in: in}
	h.searcher = &searcher{Step: h.Step, ctx: ctx, in: in, random: rand.New(rand.NewPCG(seed, seed))}
	h.next, h.stop = iter.Pull(h.searcher.steps)
	return h
}

// Close releases the search.
func (h *Heuristic) Close() { h.stop() }

// Done reports whether the gap is closed or the context has ended.
func (h *Heuristic) Done() bool { return h.closed() || h.ctx.Err() != nil }

func (h *Heuristic) closed() bool { return outcome.Closed(h.in, h.Cost, h.Bound) }

// Advance takes one step of the search, and reports false once the context has ended.
func (h *Heuristic) Advance() bool {
	step, ok := h.next()
	if ok {
		h.Step = step
	}
	return ok
}

// NextLevel does the next level, and shows each better cover to found. The result is
// the same with and without a second core.
func (h *Heuristic) NextLevel(secondCore bool, found func(*instance.Cover)) {
	effort := math.Pow(levelGrowth, float64(h.Level))
	h.Level++
	ctx, cancel := context.WithCancel(h.ctx)
	defer cancel()
	var raised Certificate
	var climbing sync.WaitGroup
	goal := h.nextBelow(h.Cost)
	climb := func() { raised = h.climb(ctx, int(firstSteps*effort), goal) }
	if secondCore {
		climbing.Go(climb)
	}

	until := h.Work + int64(firstWork*effort)*int64(h.in.NumEdges())
	for cost := h.Cost; h.Work < until && !h.closed() && h.Advance(); cost = h.Cost {
		if h.Cost < cost {
			found(h.Cover)
		}
	}
	if h.closed() {
		cancel()
	} else if !secondCore && ctx.Err() == nil {
		climb()
	}
	climbing.Wait()
	if !h.closed() && raised.Bound > h.Bound {
		h.Certificate = raised
	}
	if !h.Done() {
		h.searcher.guide = h.ascent.Guide()
	}
}

func (h *Heuristic) climb(ctx context.Context, steps int, goal float64) Certificate {
	if h.ascent == nil {
		h.ascent = lagrange.New(ctx, h.in, h.Prices)
	}
	h.ascent.Climb(ctx, steps, goal)
	edges, cliques := h.ascent.Certificate()
	return certify(h.in, edges, cliques)
}

// nextBelow returns the most that a cover can cost if it is cheaper than cost, plus
// a margin for rounding.
func (h *Heuristic) nextBelow(cost float64) float64 {
	if scale := h.in.WeightScale(); scale > 0 {
		return cost - 0.999/scale
	}
	return cost
}

// Slack returns how far the prices are from ruling out any cheaper cover.
func (h *Heuristic) Slack() float64 { return h.nextBelow(h.Cost) - h.ascent.Value() }

// Allowed is fixing by reduced cost: see [lagrange.Ascent.Allowed]. It may be asked
// once a level is done that has left the gap open.
func (h *Heuristic) Allowed() (allowed func(instance.Edge, instance.Vertex) bool, ruledOut float64) {
	return h.ascent.Allowed(h.nextBelow(h.Cost), h.Cover)
}
