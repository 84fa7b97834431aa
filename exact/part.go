package exact

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/capcover/capcover/exact/internal/presolve"
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/localsearch"
	"github.com/capcover/capcover/internal/solve/outcome"
	"github.com/capcover/capcover/model"
)

// A part is a piece of the instance that is solved on its own, with the best
// that is known about it. Its covers and prices never change once offered.
type part struct {
	instance.Component
	changed *atomic.Bool
	// derived means that it is a piece of a kernel, and so is known to have a cover.
	derived bool
	steps   float64              // its money for one unit of the instance's
	squeeze *localsearch.Squeeze // the search for its covers and prices, once begun

	mu         sync.Mutex
	best       standing
	priceBound float64
	early      standing // a cover that is only for show so far; see sideSearch
	// Once a part is reduced, the work goes on in the pieces of its kernel.
	kernel    *presolve.Kernel
	pieces    []*part
	separated []model.Row // of the subset formulation, in the columns of the whole
}

// A standing is a finding, whose Bound is the best by any proof, with its cost.
type standing struct {
	outcome.Finding
	cost float64
}

func newParts(components []instance.Component, changed *atomic.Bool) []*part {
	parts := make([]*part, len(components))
	for i, c := range components {
		parts[i] = &part{Component: c, changed: changed, steps: 1}
	}
	return parts
}

// whole returns an instance as its only component.
func whole(in *instance.Instance) instance.Component {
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

func (p *part) standing() standing {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.best
}

// within reports whether the part needs no more work, given the gap allowed.
func (p *part) within(gap float64) bool {
	best := p.standing()
	return best.Cover != nil && (outcome.Closed(p.Instance, best.cost, best.Bound) || best.cost-best.Bound <= gap*best.cost)
}

// offerCover keeps a cover, which may be nil, if it is the cheapest so far.
func (p *part) offerCover(cover *instance.Cover) {
	if cover == nil {
		return
	}
	cost := p.Instance.Cost(cover.Copies)
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.best.Cover != nil && cost >= p.best.cost {
		return
	}
	p.best.Cover, p.best.cost = cover, cost
	if p.best.Proof == instance.ByHiGHS && outcome.Contradicts(p.Instance, cost, p.best.Bound) {
		p.best.Bound, p.best.Proof = p.priceBound, instance.ByCertificate // HiGHS was wrong
	}
	p.changed.Store(true)
}

// showEarly sets or clears a cover that reports include, but that the work ignores.
func (p *part) showEarly(cover *instance.Cover, cost float64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.early.Cover, p.early.cost = cover, cost
	p.changed.Store(true)
}

// offerPrices keeps prices if they prove more than those so far.
func (p *part) offerPrices(c localsearch.Certificate) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.best.Prices != nil && c.Bound <= p.priceBound {
		return
	}
	p.best.Prices, p.best.Cliques, p.priceBound = c.Prices, c.Cliques, c.Bound
	if c.Bound >= p.best.Bound {
		p.best.Bound, p.best.Proof = c.Bound, instance.ByCertificate
	}
	p.changed.Store(true)
}

// offerBound keeps a bound if it is the highest so far. It reports false for one
// that a known cover refutes.
func (p *part) offerBound(bound float64, proof instance.Proof) (credible bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.best.Cover != nil && outcome.Contradicts(p.Instance, p.best.cost, bound) {
		return false
	}
	if bound > p.best.Bound {
		p.best.Bound, p.best.Proof = bound, proof
		p.changed.Store(true)
	}
	return true
}

// distrustHiGHS withdraws a bound that rests on HiGHS.
func (p *part) distrustHiGHS() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.best.Proof == instance.ByHiGHS {
		p.best.Bound, p.best.Proof = p.priceBound, instance.ByCertificate
	}
}

// inWhole renumbers a shortage of the part for the whole instance.
func (p *part) inWhole(s *instance.Shortage) *instance.Shortage {
	lifted := instance.Shortage{Vertices: p.verticesInWhole(s.Vertices)}
	for _, e := range s.Edges {
		lifted.Edges = append(lifted.Edges, p.Edges[e])
	}
	return &lifted
}

func (p *part) verticesInWhole(vertices []instance.Vertex) (lifted []instance.Vertex) {
	for _, v := range vertices {
		lifted = append(lifted, p.Vertices[v])
	}
	return lifted
}

// keepRows records rows of the part's subset formulation.
func (p *part) keepRows(rows []model.Row) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, row := range rows {
		row.Terms = slices.Clone(row.Terms)
		for i, t := range row.Terms {
			row.Terms[i].Column = int(p.Vertices[t.Column])
		}
		p.separated = append(p.separated, row)
	}
}
