package branch

import (
	"github.com/capcover/capcover/internal/solve/residual"
)

// explore records each better solution of p in the goal, and uses p up. The choice, if
// any, is what led to it, and weight is its share of the whole tree.
func (s *searcher) explore(p *residual.Problem, g *goal, from choice, weight float64) {
	size := p.Size()
	s.held += size
	defer func() { s.held, s.done = s.held-size, s.done+weight }()
	if s.held > s.mostHeld {
		s.stopped = true
	}
	for s.ascent.GoOn() {
		s.nodes++
		bound, open := s.bound(p, g, from)
		if !open {
			return
		}
		if count := s.splitter.Components(p); count > 1 {
			if !s.solveSmaller(p, g, count-1) {
				return
			}
			from = choice{}
			continue
		}
		first, second := s.choose(p, bound)
		weight /= 2
		child, next := s.borrow(), &branch{problem: p, choice: second, weight: weight}
		child.CopyFrom(p)
		first.assume(p)
		first.apply(child)
		depth := len(s.waiting)
		if g == s.top {
			s.waiting = append(s.waiting, next)
		}
		s.explore(child, g, first, weight)
		s.release(child)
		s.waiting = s.waiting[:depth]
		if p.Log.End(); next.taken {
			p.Log.Link(next.log)
			weight = 0
			return
		}
		second.apply(p)
		from = second
	}
}

// prepare improves the root for the next pass, and returns its bound.
func (s *searcher) prepare(root *residual.Problem) (bound int64) {
	g := s.top
	for round := 0; s.tidy(root, g); round++ {
		if round == rootRounds || round > 0 && s.separate(root) == 0 {
			return bound
		}
		if bound = s.ascent.Climb(root, s.rootPlan, g.limit); root.Log != nil {
			root.LogPrices()
		}
		if bound > g.limit {
			break
		}
		if s.fixing {
			s.ascent.Fix(root, g.limit, func() {})
		}
	}
	return g.limit + s.money.Unit
}

func (s *searcher) separate(p *residual.Problem) (added int) {
	if s.cuts {
		var work int64
		added, work = s.cutter.Separate(p)
		s.ascent.Work += work
	}
	return added
}

func (s *searcher) fix(p *residual.Problem, bound, limit int64) {
	if p.Log != nil {
		p.RoundPrices((limit - bound) / roundingShare)
	}
	if s.fixing {
		s.ascent.Fix(p, limit, p.LogPrices)
	}
}

// tidy propagates p and makes it compact. It reports whether p is still to be solved.
func (s *searcher) tidy(p *residual.Problem, g *goal) bool {
	possible, work := p.Propagate(g.limit)
	if s.ascent.Work += int64(2*work + p.Size()); !possible {
		return false
	}
	if s.splitter.Compact(p); len(p.Edges) == 0 {
		s.record(g, p.Owners, p.Paid)
	}
	return len(p.Edges) > 0
}

// bound raises the prices of p and fixes what they rule out, for as long as that is much.
// It reports whether p may still have a solution within the limit.
func (s *searcher) bound(p *residual.Problem, g *goal, from choice) (bound int64, open bool) {
	if !s.tidy(p, g) {
		s.history.learn(from, g.limit+s.money.Unit)
		return 0, false
	}
	bound = s.ascent.Climb(p, s.nodePlan, g.limit)
	if bound <= g.limit && s.separate(p) > 0 {
		bound = s.ascent.Climb(p, s.againPlan, g.limit)
	}
	s.history.learn(from, min(bound, g.limit+s.money.Unit))
	for ; bound <= g.limit; bound = s.ascent.Climb(p, s.againPlan, g.limit) {
		if s.rounding {
			if cost, ok := s.fitter.fit(p, g.limit, &s.ascent.Solver); ok {
				s.record(g, p.Owners, cost)
			} else if p.Demands == nil && len(s.fitter.crowd) > 0 {
				bound = s.ascent.PriceCrowd(p, s.fitter.crowd, bound, g.limit)
			}
		}
		if bound > g.limit {
			break
		}
		items := len(p.Items)
		if s.fix(p, bound, g.limit); !s.tidy(p, g) {
			return 0, false
		}
		if float64(len(p.Items)) > (1-muchFixed)*float64(items) {
			return bound, true
		}
	}
	s.logPruning(p, bound, g.limit)
	return 0, false
}
