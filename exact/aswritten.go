package exact

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/localsearch"
	"github.com/capcover/capcover/model"
)

// runAsWritten leaves the bound to a named formulation. Our own first covers and
// prices are kept aside, to show up a fault of HiGHS and to stand in if it fails.
//
// The lazy rounds of Subset differ in two ways: they need a cover to aim at, and
// they take one component at a time, since no row spans two.
func (s *solver) runAsWritten(ctx context.Context) error {
	lazy := s.opts.Formulation == model.Subset
	components := []instance.Component{whole(s.board.in)}
	if lazy {
		components = s.board.in.Components()
	}
	parts := s.board.post(components)
	proofs, own := make(map[*part]*proof), make(map[*part]standing)
	for _, p := range parts {
		m, err := model.Build(p.Instance, s.opts.Formulation)
		if err != nil {
			return err
		}
		aside := &part{Component: p.Component, changed: new(atomic.Bool)}
		if err := s.firstCover(ctx, aside); err != nil || s.board.infeasible() {
			return err
		}
		own[p] = aside.standing()
		proofs[p] = &proof{part: p, model: m, aside: own[p].Cover, warm: lazy}
		if lazy {
			p.offerCover(own[p].Cover)
			s.board.rows.Add(int64(m.NumRows()))
		}
	}

	failure := s.proveAll(ctx, parts, func(ctx context.Context, p *part) error { return s.prove(ctx, proofs[p]) })
	if failure == nil {
		return nil
	}
	for _, p := range parts {
		p.offerCover(own[p].Cover)
		p.offerPrices(localsearch.Certificate{Prices: own[p].Prices, Bound: own[p].Bound})
	}
	if slices.ContainsFunc(parts, func(p *part) bool { return !p.within(0) }) {
		return failure
	}
	return nil
}
