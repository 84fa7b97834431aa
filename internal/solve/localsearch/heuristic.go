package localsearch

import (
	"context"
	"iter"
	"math"
	"math/rand/v2"
	"sync"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/solve/lagrange"
	"github.com/capcover/capcover/internal/solve/outcome"
)

// Each level takes levelGrowth times as long as the one before.
const (
	firstSweeps = 30  // of the prices
	firstWork   = 300 // of the search, for each edge
	levelGrowth = 3
)

// From manyEdges on, prices take gigabytes.
const manyEdges = 4_000_000

// A Heuristic is a Lagrangian heuristic. Level by level, the prices raise the
// bound, and guide the local search that lowers the cost.
type Heuristic struct {
	Step
	Certificate
	Level int            // how many are done
	Root  *lagrange.Root // nil until it is needed

	ctx      context.Context
	in       *instance.Instance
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
	cost := h.Cost
	climb := func() { raised = h.climb(ctx, int(firstSweeps*effort), cost) }
	// Where memory is dear, the prices wait for the first level of the search, which gains more.
	beside := secondCore && (h.Level > 1 || h.in.NumEdges() < manyEdges)
	if beside {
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
	} else if !beside && ctx.Err() == nil {
		climb()
	}
	climbing.Wait()
	if !h.closed() && raised.Bound > h.Bound {
		h.Certificate = raised
	}
	if !h.Done() {
		h.searcher.guide = h.Root.Guide()
	}
}

func (h *Heuristic) climb(ctx context.Context, sweeps int, cost float64) Certificate {
	if h.Root == nil {
		h.Root = lagrange.NewRoot(ctx, h.in, h.Prices, knapsack.NewMoney(h.in, cost))
	}
	h.Root.Climb(ctx, sweeps, cost)
	edges, cliques := h.Root.Certificate()
	return Certify(h.in, edges, cliques)
}

// Adopt merges a cover from elsewhere into the best one.
func (h *Heuristic) Adopt(cover *instance.Cover) {
	h.searcher.merge(cover)
	h.Cover, h.Cost = h.searcher.Cover, h.searcher.Cost
}
