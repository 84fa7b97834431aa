// Package part holds what is known about each piece of an instance, and joins it into
// a finding about the whole. Every method of a solve reads and improves the same parts.
package part

import (
	"math"
	"sync"
	"sync/atomic"

	"github.com/capcover/capcover/exact/internal/presolve"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/localsearch"
	"github.com/capcover/capcover/internal/solve/outcome"
	"github.com/capcover/capcover/internal/solve/proof"
)

// A Part is a connected piece of the instance or of a kernel, with its incumbent and
// its bound. It is safe for concurrent use. Covers and prices never change once offered.
type Part struct {
	instance.Component
	// Presolved means that it is a piece of a kernel, and so is known to have a cover.
	Presolved bool
	// Scale is its money for one unit of the instance's.
	Scale float64
	// Log is nil unless a proof is written. It stays empty, and others are forked from it.
	Log *proof.Log

	changed *atomic.Bool

	mu         sync.Mutex
	best       Best
	priceBound float64
	claim      proof.Claim
	// The highest bound that does not rest on HiGHS.
	ownBound float64
	ownProof instance.Proof
	// Once a part is reduced, the work goes on in the pieces of its kernel.
	kernel *presolve.Kernel
	pieces []*Part
}

// Best is the incumbent with its cost, and the highest bound by any proof.
type Best struct {
	outcome.Finding
	Cost float64
}

// New makes a part of each component. Each sets changed whenever it improves.
func New(components []instance.Component, changed *atomic.Bool) []*Part {
	parts := make([]*Part, len(components))
	for i, c := range components {
		parts[i] = &Part{Component: c, Scale: 1, ownProof: instance.ByCertificate, changed: changed}
	}
	return parts
}

// Whole returns an instance as its only component.
func Whole(in *instance.Instance) instance.Component {
	c := instance.Component{
		Instance: in,
		Vertices: make([]instance.Vertex, in.NumVertices()),
		Edges:    make([]instance.Edge, in.NumEdges()),
	}
	for v := range c.Vertices {
		c.Vertices[v] = instance.Vertex(v)
	}
	for e := range c.Edges {
		c.Edges[e] = instance.Edge(e)
	}
	return c
}

// Best returns what is known so far, without what its pieces know.
func (p *Part) Best() Best {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.best
}

// Cost is that of the incumbent, or infinity.
func (p *Part) Cost() float64 {
	if best := p.Best(); best.Cover != nil {
		return best.Cost
	}
	return math.Inf(1)
}

// Within reports whether the part needs no more work, given the gap allowed.
func (p *Part) Within(gap float64) bool {
	best := p.Best()
	return best.Cover != nil && (outcome.Closed(p.Instance, best.Cost, best.Bound) || best.Cost-best.Bound <= gap*best.Cost)
}

// OfferCover keeps a cover, which may be nil, if it is the cheapest so far.
func (p *Part) OfferCover(cover *instance.Cover) {
	if cover == nil {
		return
	}
	cost := p.Instance.Cost(cover.Copies)
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.best.Cover != nil && cost >= p.best.Cost {
		return
	}
	p.best.Cover, p.best.Cost = cover, cost
	if p.best.Proof == instance.ByHiGHS && outcome.Contradicts(p.Instance, cost, p.best.Bound) {
		p.best.Bound, p.best.Proof = p.ownBound, p.ownProof // HiGHS was wrong
	}
	p.changed.Store(true)
}

// OfferPrices keeps prices if they prove more than those so far.
func (p *Part) OfferPrices(c localsearch.Certificate) {
	if p.Log != nil {
		c.Bound = p.proveBy(c)
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.best.Prices != nil && c.Bound <= p.priceBound {
		return
	}
	p.best.Prices, p.best.Cliques, p.priceBound = c.Prices, c.Cliques, c.Bound
	p.raise(c.Bound, instance.ByCertificate)
	p.changed.Store(true)
}

// raise keeps the highest bound. Of equal ones, it keeps the one that asks for least trust.
func (p *Part) raise(bound float64, basis instance.Proof) {
	if basis == instance.ByCertificate && bound >= p.ownBound || basis == instance.ByCombinatorics && bound > p.ownBound {
		p.ownBound, p.ownProof = bound, basis
	}
	if bound > p.best.Bound {
		p.best.Bound, p.best.Proof = bound, basis
		p.changed.Store(true)
	}
	if p.ownBound >= p.best.Bound {
		p.best.Proof = p.ownProof
	}
}

// OfferBound keeps a bound if it is the highest so far. It reports false for one
// that a known cover refutes.
func (p *Part) OfferBound(bound float64, basis instance.Proof) (credible bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.best.Cover != nil && outcome.Contradicts(p.Instance, p.best.Cost, bound) {
		return false
	}
	p.raise(bound, basis)
	return true
}

// DistrustHiGHS withdraws a bound that rests on HiGHS.
func (p *Part) DistrustHiGHS() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.best.Proof == instance.ByHiGHS {
		p.best.Bound, p.best.Proof = p.ownBound, p.ownProof
	}
}

// InWhole renumbers a shortage of the part for the whole instance.
func (p *Part) InWhole(s *instance.Shortage) *instance.Shortage {
	lifted := instance.Shortage{Vertices: p.verticesInWhole(s.Vertices)}
	for _, e := range s.Edges {
		lifted.Edges = append(lifted.Edges, p.Edges[e])
	}
	return &lifted
}

func (p *Part) verticesInWhole(vertices []instance.Vertex) (lifted []instance.Vertex) {
	for _, v := range vertices {
		lifted = append(lifted, p.Vertices[v])
	}
	return lifted
}
