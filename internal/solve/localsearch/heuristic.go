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

// Each level of a squeeze takes levelGrowth times as long as the one before.
const (
	firstSteps  = 60  // of the prices
	firstWork   = 300 // of the search, for each edge
	levelGrowth = 3
)

// A Squeeze closes the gap from both sides, with the search and the prices.
type Squeeze struct {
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

// NewSqueeze starts from a cover and a certificate. The caller must Close it.
func NewSqueeze(ctx context.Context, in *instance.Instance, cover *instance.Cover, c Certificate, seed uint64) *Squeeze {
	s := &Squeeze{Step: Step{Cover: cover, Cost: in.Cost(cover.Copies)}, Certificate: c, ctx: ctx, in: in}
	s.searcher = &searcher{Step: s.Step, ctx: ctx, in: in, random: rand.New(rand.NewPCG(seed, seed))}
	s.next, s.stop = iter.Pull(s.searcher.steps)
	return s
}

// Close releases the search.
func (s *Squeeze) Close() { s.stop() }

// Done reports whether the gap is closed or the context has ended.
func (s *Squeeze) Done() bool { return s.closed() || s.ctx.Err() != nil }

func (s *Squeeze) closed() bool { return outcome.Closed(s.in, s.Cost, s.Bound) }

// Advance takes one step of the search, and reports false once the context has ended.
func (s *Squeeze) Advance() bool {
	step, ok := s.next()
	if ok {
		s.Step = step
	}
	return ok
}

// Tighten does the next level, and shows each better cover to found. The result is
// the same with and without a second core.
func (s *Squeeze) Tighten(secondCore bool, found func(*instance.Cover)) {
	effort := math.Pow(levelGrowth, float64(s.Level))
	s.Level++
	ctx, cancel := context.WithCancel(s.ctx)
	defer cancel()
	var raised Certificate
	var climbing sync.WaitGroup
	goal := s.nextBelow(s.Cost)
	climb := func() { raised = s.climb(ctx, int(firstSteps*effort), goal) }
	if secondCore {
		climbing.Go(climb)
	}

	until := s.Work + int64(firstWork*effort)*int64(s.in.NumEdges())
	for cost := s.Cost; s.Work < until && !s.closed() && s.Advance(); cost = s.Cost {
		if s.Cost < cost {
			found(s.Cover)
		}
	}
	if s.closed() {
		cancel()
	} else if !secondCore && ctx.Err() == nil {
		climb()
	}
	climbing.Wait()
	if !s.closed() && raised.Bound > s.Bound {
		s.Certificate = raised
	}
	if !s.Done() {
		s.searcher.guide = s.ascent.Guide()
	}
}

func (s *Squeeze) climb(ctx context.Context, steps int, goal float64) Certificate {
	if s.ascent == nil {
		s.ascent = lagrange.New(ctx, s.in, s.Prices)
	}
	s.ascent.Climb(ctx, steps, goal)
	edges, cliques := s.ascent.Certificate()
	return certify(s.in, edges, cliques)
}

// nextBelow returns the most that a cover can cost if it is cheaper than cost, plus
// a margin for rounding.
func (s *Squeeze) nextBelow(cost float64) float64 {
	if scale := s.in.WeightScale(); scale > 0 {
		return cost - 0.999/scale
	}
	return cost
}

// Slack returns how far the prices are from ruling out any cheaper cover.
func (s *Squeeze) Slack() float64 { return s.nextBelow(s.Cost) - s.ascent.Value() }

// Allowed is fixing by reduced cost: see [lagrange.Ascent.Allowed]. It may be asked
// once a level is done that has left the gap open.
func (s *Squeeze) Allowed() (allowed func(instance.Edge, instance.Vertex) bool, ruledOut float64) {
	return s.ascent.Allowed(s.nextBelow(s.Cost), s.Cover)
}
