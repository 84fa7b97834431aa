package branch

import (
	"github.com/capcover/capcover/internal/solve/residual"
)

// solveSmaller solves all components of p but the largest, which p then is. It reports
// false if they leave no solution within the limit.
func (s *searcher) solveSmaller(p *residual.Problem, g *goal, count int) bool {
	smaller := make([]*residual.Problem, count)
	for i := range smaller {
		smaller[i] = s.borrow()
	}
	defer func() {
		for _, q := range smaller {
			s.release(q)
		}
	}()
	s.splitter.Split(p, smaller)

	bounds := make([]int64, len(smaller))
	slack := g.limit - max(p.Paid, s.money.RoundUp(s.ascent.Evaluate(p)))
	for i, q := range smaller {
		bounds[i] = s.money.RoundUp(s.ascent.Evaluate(q))
		slack -= bounds[i]
	}
	for i, q := range smaller {
		if slack < 0 {
			s.logBounds(p, smaller[i:])
			return false
		}
		part := s.solveComponent(q, bounds[i], bounds[i]+slack)
		if part.owners == nil {
			s.logBounds(p, smaller[i+1:])
			return false
		}
		for j, e := range part.edges {
			p.Owners[e] = part.owners[j]
		}
		p.Paid, slack = p.Paid+part.cost, slack-(part.cost-bounds[i])
	}
	return true
}

// solveComponent looks for a cheapest solution under a limit that rises from the bound,
// since a tight limit both fixes more and makes better steps.
func (s *searcher) solveComponent(p *residual.Problem, bound, limit int64) *goal {
	g, trial := newGoal(p, 0), s.borrow()
	defer s.release(trial)
	for margin := max(bound/256/s.money.Unit, 1) * s.money.Unit; ; margin *= 4 {
		g.limit = min(limit, bound+margin-s.money.Unit)
		trial.CopyFrom(p)
		trial.Log = p.Log.Fork()
		if s.explore(trial, g, choice{}, 0); g.owners != nil || g.limit == limit || s.stopped {
			p.LogPart(g.limit, trial.Log)
			return g
		}
	}
}
