package branch

import (
	"github.com/capcover/capcover/internal/solve/proof"
	"github.com/capcover/capcover/internal/solve/residual"
)

// If a problem has a log, the search writes there why it has no solution within the limit. When
// explore returns, the log lacks only the end of its scope.

// roundingShare is the share of a node's slack that rounding its prices may cost.
const roundingShare = 32

// Claim returns the proof of the bound.
func (s *Search) Claim() proof.Claim {
	return proof.Claim{Steps: s.proof, Bound: min(s.bound, s.limit+s.money.Unit), Unit: s.money.Unit}
}

// raise takes a bound that the root's steps prove, followed by those of a pass, if any.
func (s *Search) raise(bound int64, pass *proof.Log) {
	if bound > s.bound {
		if s.bound, s.proof = bound, s.root.Log.Snapshot(); pass != nil {
			s.proof.Append(pass)
		}
	}
}

// logPruning writes the prices of p, whose bound is above the limit, with few digits if those will do.
func (s *searcher) logPruning(p *residual.Problem, bound, limit int64) {
	if p.Log == nil {
		return
	}
	s.unrounded = append(s.unrounded[:0], p.Prices...)
	for change := bound - limit; ; change /= 32 {
		if p.RoundPrices(change); change == 0 || s.ascent.Evaluate(p) > limit {
			break
		}
		copy(p.Prices, s.unrounded)
	}
	p.LogPrices()
}

// logBounds writes the bounds of some components, and then that of the largest, which p is.
func (s *searcher) logBounds(p *residual.Problem, others []*residual.Problem) {
	if p.Log == nil {
		return
	}
	for _, q := range others {
		bound, body := s.ascent.Evaluate(q), p.Log.Fork()
		if limit := s.money.RoundUp(bound) - s.money.Unit; limit >= 0 {
			q.Log = body
			s.logPruning(q, bound, limit)
			q.Log = p.Log
			q.LogPart(limit, body)
		}
	}
	if bound := s.ascent.Evaluate(p); bound > p.Paid {
		s.logPruning(p, bound, s.money.RoundUp(bound)-s.money.Unit)
	}
}

// assume opens the scope of a choice.
func (c choice) assume(p *residual.Problem) {
	switch v := &p.Vertices[c.vertex]; c.kind {
	case atMost:
		p.Log.Copies(proof.AssumeMost, v.ID, v.Copies+c.amount)
	case atLeast:
		p.Log.Copies(proof.AssumeLeast, v.ID, v.Copies+c.amount)
	case give:
		p.Log.EdgeEnd(proof.AssumeGive, p.Edges[c.amount].ID, v.ID)
	case strike:
		p.Log.EdgeEnd(proof.AssumeDeny, p.Edges[c.amount].ID, v.ID)
	case none:
	}
}
