package part

import (
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/lagrange"
	"github.com/capcover/capcover/internal/solve/localsearch"
	"github.com/capcover/capcover/internal/solve/proof"
)

// OfferProof keeps a claim if its bound is the highest so far. It must come before the offer of
// that bound, so that no result is ahead of its proof.
func (p *Part) OfferProof(c proof.Claim) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if c.Steps != nil && c.Bound > p.claim.Bound {
		p.claim = c
	}
}

// proveBy offers the steps for a certificate. It returns what they prove, which rounding may make less.
func (p *Part) proveBy(c localsearch.Certificate) float64 {
	money := p.Log.Money(p.Instance, p.Cost())
	claim := lagrange.Prove(p.Instance, money, c.Prices, c.Cliques, p.Log)
	p.OfferProof(claim)
	return min(c.Bound, money.Cost(claim.Bound))
}

// Prove adds the steps for the bound of an instance's parts to a log, and returns that bound in its money.
func Prove(steps *proof.Log, in *instance.Instance, parts []*Part) (bound int64) {
	for v := range outside(in, parts) {
		if copies := in.ToBuy(v, in.LeastCopies(v)); copies > 0 {
			bound += copies * steps.Weight(in, v)
		}
	}
	for _, p := range parts {
		p.mu.Lock()
		own, kernel, pieces := p.claim, p.kernel, p.pieces
		p.mu.Unlock()
		if kernel != nil {
			reduced := kernel.Log.Snapshot()
			if below := Prove(reduced, kernel.Instance, pieces) + kernel.Offset(); below > own.Bound {
				steps.Append(reduced)
				bound += below
				continue
			}
		}
		if own.Steps != nil {
			steps.Append(own.AsPart(p.Instance))
			bound += own.Bound
		}
	}
	return bound
}
