package exact

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/outcome"
	"github.com/capcover/capcover/model"
	"github.com/capcover/capcover/validate"
)

// A part is a piece of the instance that is solved on its own, with the best
// that is known about it. Its covers and prices never change once offered.
type part struct {
	instance.Component
	changed *atomic.Bool

	mu         sync.Mutex
	best       standing
	priceBound float64
	separated  []model.Row // of the subset formulation, in the columns of the whole
}

// A standing is a finding, whose Bound is the best by any proof, with its cost.
type standing struct {
	outcome.Finding
	cost float64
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

// offerPrices keeps prices if they prove more than those so far.
func (p *part) offerPrices(prices []float64) error {
	bound, err := validate.Bound(p.Instance, prices)
	p.mu.Lock()
	defer p.mu.Unlock()
	if err != nil || p.best.Prices != nil && bound <= p.priceBound {
		return err
	}
	p.best.Prices, p.priceBound = prices, bound
	if bound >= p.best.Bound {
		p.best.Bound, p.best.Proof = bound, instance.ByCertificate
	}
	p.changed.Store(true)
	return nil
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
	var lifted instance.Shortage
	for _, e := range s.Edges {
		lifted.Edges = append(lifted.Edges, p.Edges[e])
	}
	for _, v := range s.Vertices {
		lifted.Vertices = append(lifted.Vertices, p.Vertices[v])
	}
	return &lifted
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
