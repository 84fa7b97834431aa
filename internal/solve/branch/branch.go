// Package branch proves optima by branch and bound on the Lagrangian bound, with no LP.
//
// A node of the tree is a residual problem. The search propagates it, raises its prices,
// adds cuts, and fixes what the prices rule out. If it then falls apart, each component is
// solved on its own. Otherwise the search branches on the copies of a vertex, or on the end
// of an edge. All pruning rests on integer arithmetic.
//
// The tree is explored depth first, which takes little memory, in passes with a rising limit
// on the cost. A pass that finds no cover proves a bound above its limit.
//
// The search counts work instead of time, so it is repeatable on any number of cores.
package branch

import (
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/knapsack"
	"github.com/capcover/capcover/internal/solve/lagrange"
	"github.com/capcover/capcover/internal/solve/proof"
	"github.com/capcover/capcover/internal/solve/residual"
)

const (
	// The first pass rises by this share of the gap.
	firstRise = 0.125
	// Each pass aims at passGrowth times the work of the last. The last pass may take lastGrowth times.
	passGrowth, lastGrowth = 5, 30
)

// A Search is a branch and bound on one instance. Its lanes can run at the same time;
// between their turns, Sync must be called.
type Search struct {
	// Bound is proved for all covers that cost less than those given to Sync. It is
	// infinite if there is no cover.
	Bound float64
	Nodes int64

	in    *instance.Instance
	money knapsack.Money
	root  *residual.Problem
	lanes []*lane

	// In money: the most that a cover of interest costs, and the least that one can cost.
	limit, bound   int64
	rootBound      int64
	passes         []pass
	preparing      bool // the root, for the next pass
	over           bool
	proof, passLog *proof.Log // of the bound, and of the latest pass
}

type pass struct{ limit, work int64 }

// New starts from the prices of a root, and writes a proof if log is not nil. The caller must
// Close the search.
func New(in *instance.Instance, root *lagrange.Root, lanes int, log *proof.Log) *Search {
	return newSearch(in, root, lanes, log, usualTactics)
}

func newSearch(in *instance.Instance, root *lagrange.Root, lanes int, log *proof.Log, t tactics) *Search {
	s := &Search{in: in, money: root.Money, root: new(residual.Problem)}
	s.limit = s.money.Most / s.money.Unit * s.money.Unit
	s.root.CopyFrom(root.Problem)
	s.root.Prove(log.Fork(), s.money)
	s.root.Owners = make([]instance.Vertex, in.NumEdges())
	for range lanes {
		s.lanes = append(s.lanes, s.newLane(t))
	}
	return s
}

// Close releases the lanes.
func (s *Search) Close() {
	for _, l := range s.lanes {
		l.stop()
	}
}

// Over reports whether the search has ended: with a proof, or for want of memory. If the weights
// share no unit, their rounding may leave a tiny gap even so.
func (s *Search) Over() bool { return s.over }

// GaveUp reports whether it has ended without a proof.
func (s *Search) GaveUp() bool { return s.over && s.bound <= s.limit }

// Busy reports whether a lane has something to do.
func (s *Search) Busy(lane int) bool { return !s.over && s.lanes[lane].job != nil }

// Run gives a lane a turn of about so much work, whose unit takes two or three nanoseconds.
func (s *Search) Run(lane int, work int64) {
	if l := s.lanes[lane]; s.Busy(lane) {
		l.until = l.ascent.Work + work
		l.turn()
	}
}

// Sync takes note of the cost of the best cover, which may be infinite. It returns any
// cheaper cover that the lanes have found, and gives them new work.
func (s *Search) Sync(cost float64) (found *instance.Cover) {
	s.Nodes = 0
	for _, l := range s.lanes {
		if l.top.owners != nil {
			s.limit = min(s.limit, l.top.cost-s.money.Unit)
		}
		if cover := l.cover(s.in); cover != nil && s.in.Cost(cover.Copies) < cost {
			found, cost = cover, s.in.Cost(cover.Copies)
		}
		s.Nodes, s.over = s.Nodes+l.nodes, s.over || l.stopped
	}
	if !math.IsInf(cost, 1) {
		s.limit = min(s.limit, s.money.Below(cost))
	}
	for _, l := range s.lanes {
		l.top.limit = min(l.top.limit, s.limit)
	}
	if !s.over && !slices.ContainsFunc(s.lanes, func(l *lane) bool { return l.job != nil }) {
		s.advance()
	}
	if s.over = s.over || s.bound > s.limit; s.bound > s.limit && math.IsInf(cost, 1) {
		s.Bound = cost
	} else {
		s.Bound = min(cost, s.money.Cost(min(s.bound, s.limit+s.money.Unit)))
	}
	for _, idle := range s.lanes {
		for _, other := range s.lanes {
			if idle.job == nil && !s.over {
				idle.takeFrom(other)
			}
		}
	}
	return found
}

// advance ends a pass or the preparation for one, and begins what follows.
func (s *Search) advance() {
	first := s.lanes[0]
	if s.preparing = !s.preparing; s.preparing {
		if n := len(s.passes); n > 0 {
			s.passes[n-1].work += s.Work()
			s.raise(min(s.passes[n-1].limit, s.limit)+s.money.Unit, s.passLog)
		}
		first.top.limit = s.limit
		first.job = func() { s.rootBound = first.prepare(s.root) }
		return
	}
	if s.raise(s.money.RoundUp(s.rootBound), nil); s.bound <= s.limit {
		limit := s.nextLimit()
		s.passes = append(s.passes, pass{limit, -s.Work()})
		for _, l := range s.lanes {
			l.top.limit, l.done = limit, 0
		}
		s.passLog = first.start(s.root, choice{}, 1)
	}
}

// Work returns the work of all lanes so far.
func (s *Search) Work() (total int64) {
	for _, l := range s.lanes {
		total += l.ascent.Work
	}
	return total
}

// nextLimit supposes that the work of a pass grows exponentially with its limit.
func (s *Search) nextLimit() int64 {
	gap := float64(s.limit - s.bound + s.money.Unit)
	rise := firstRise * gap
	if n := len(s.passes); n > 0 {
		rise = 2 * float64(s.bound-s.rootBound)
		if rate := s.growthRate(n); rate*rise > math.Log(passGrowth) {
			if rise = math.Log(passGrowth) / rate; rate*gap < math.Log(lastGrowth) {
				rise = gap
			}
		}
	}
	return min(s.limit, s.bound-s.money.Unit+s.money.RoundUp(int64(min(rise, gap))+1))
}

// growthRate is how fast the logarithm of the work has risen with the limit, up to pass n.
func (s *Search) growthRate(n int) float64 {
	if n < 2 {
		return 0
	}
	before, last := s.passes[n-2], s.passes[n-1]
	return max(0, math.Log(float64(last.work+1)/float64(before.work+1))/float64(last.limit-before.limit))
}

// Outlook estimates the work that a proof still takes, as a multiple of the work so far.
func (s *Search) Outlook() float64 {
	n := len(s.passes)
	if s.over {
		return math.Inf(1)
	} else if n == 0 {
		return 0
	}
	// The work of the latest pass, and what is left of it.
	latest, left := float64(s.passes[n-1].work), 0.0
	if !s.preparing {
		done := 0.01 // a first dive says little
		for _, l := range s.lanes {
			done += l.done
		}
		spent := latest + float64(s.Work())
		latest, left = spent/min(done, 1), spent/min(done, 1)-spent
	}
	if rise := s.limit - s.passes[n-1].limit; rise > 0 {
		left += latest * max(passGrowth, math.Exp(s.growthRate(n-1)*float64(rise)))
	}
	return left / float64(s.Work())
}

// Tight reports whether only a cover that meets the root's bound could be cheaper.
func (s *Search) Tight() bool { return s.money.RoundUp(s.rootBound) >= s.limit }
