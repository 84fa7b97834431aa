// Package primaldual is the primal-dual algorithm of sections 3 and 4 of Guha,
// Hassin, Khuller and Or, "Capacitated Vertex Covering with Applications".
//
// As time passes, the price of each unassigned edge grows in proportion to its
// demand. A closed vertex collects the growth of its unassigned edges, but no
// faster than one copy's capacity allows. It opens when it has collected its
// weight, and takes its unassigned edges.
//
// Figure 1 of the paper updates every vertex at every opening. Here each vertex
// is updated only when it loses an edge, and waits in a heap under its opening
// time, which only grows.
package primaldual

import (
	"math"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/lazyheap"
)

// Run returns an assignment and the edge prices, the paper's alpha. It ignores
// limits on copies, except that no vertex gets an edge that it cannot take even
// alone. Every edge must have an end that can take it.
func Run(in *instance.Instance) (assignment []instance.Vertex, prices []float64) {
	s := &state{
		in:         in,
		reassign:   in.UnitDemands(),
		vertices:   make([]vertex, in.NumVertices()),
		assignment: make([]instance.Vertex, in.NumEdges()),
		prices:     make([]float64, in.NumEdges()),
		waiting:    make([]uint64, (in.NumEdges()+63)/64),
	}
	for e := range s.assignment {
		s.waiting[e/64] |= 1 << (e % 64)
	}
	for v := range s.vertices {
		s.vertices[v].unpaid = in.Weight(instance.Vertex(v))
	}
	s.grow()

	// The paper's prices never grow on an edge of demand 0. Those that found no
	// open end are a plain vertex cover problem on what is still unpaid.
	if s.assigned < in.NumEdges() {
		s.weightless, s.reassign = true, false
		s.grow()
	}
	return s.assignment, s.prices
}

type state struct {
	in         *instance.Instance
	reassign   bool // Figure 1 rather than section 4
	weightless bool // the edges of demand 0 are growing

	vertices   []vertex
	assignment []instance.Vertex
	prices     []float64
	waiting    []uint64 // a bit for each unassigned edge, to stay in cache
	assigned   int
	now        float64

	// For the re-assignment: D_v is the edges of v that were still waiting
	// when v.lowSince edges had been assigned.
	rank []int32 // how many edges were assigned before this one
}

// A vertex is kept to half a cache line: updating one is the inner loop.
type vertex struct {
	unpaid   float64 // the paper's w', as of the time updated
	updated  float64
	waiting  instance.Amount // the demand of its unassigned edges, the paper's d'
	lowSince int32
	high     bool // waiting exceeds the capacity
}

func (s *state) isWaiting(e instance.Edge) bool {
	return s.waiting[uint32(e)/64]&(1<<(uint32(e)%64)) != 0
}

// speed is how fast the price of e grows.
func (s *state) speed(e instance.Edge) instance.Amount {
	if s.weightless {
		return 1
	}
	return s.in.Demand(e)
}

// income is how fast v collects, the paper's min(k, d').
func (s *state) income(v instance.Vertex) float64 {
	if s.vertices[v].high {
		return float64(s.in.Capacity(v))
	}
	return float64(s.vertices[v].waiting)
}

// openingTime is infinite for a vertex with no income.
func (s *state) openingTime(v instance.Vertex) float64 {
	income := s.income(v)
	if income == 0 {
		return math.Inf(1)
	}
	return s.vertices[v].updated + s.vertices[v].unpaid/income
}

// grow opens vertices until none has an income.
func (s *state) grow() {
	if s.reassign {
		s.rank = make([]int32, s.in.NumEdges())
	}
	s.now = 0
	for v := range instance.Vertex(len(s.vertices)) {
		s.begin(v)
	}
	queue := lazyheap.New(len(s.vertices), s.openingTime)
	for v, at, ok := queue.Least(); ok; v, at, ok = queue.Least() {
		s.now = max(s.now, at)
		s.open(v)
	}
}

func (s *state) begin(v instance.Vertex) {
	state := &s.vertices[v]
	state.updated, state.waiting = 0, 0
	if _, limited := s.in.MaxCopies(v); !limited && !s.weightless && s.in.Capacity(v) > 0 {
		state.waiting = s.in.IncidentDemand(v)
	} else {
		for _, e := range s.in.Incident(v) {
			if s.isWaiting(e) && s.in.CanTake(v, e) {
				state.waiting += s.speed(e)
			}
		}
	}
	state.high = !s.weightless && state.waiting > s.in.Capacity(v)
}

func (s *state) open(v instance.Vertex) {
	state := &s.vertices[v]
	takesBack := s.reassign && !state.high
	state.waiting, state.high = 0, false
	for _, e := range s.in.Incident(v) {
		switch {
		case !s.in.CanTake(v, e):
		case s.isWaiting(e):
			s.assign(e, v)
		case takesBack && s.rank[e] >= state.lowSince:
			s.assignment[e] = v
		}
	}
}

func (s *state) assign(e instance.Edge, to instance.Vertex) {
	s.waiting[e/64] &^= 1 << (e % 64)
	s.assignment[e] = to
	s.prices[e] = s.now * float64(s.speed(e))
	if s.reassign {
		s.rank[e] = int32(s.assigned)
	}
	s.assigned++
	for _, v := range s.in.Ends(e) {
		if v != to && s.in.CanTake(v, e) {
			s.lose(v, e)
		}
	}
}

// lose updates a closed vertex whose edge has gone to another end.
func (s *state) lose(v instance.Vertex, e instance.Edge) {
	state := &s.vertices[v]
	state.waiting -= s.speed(e)
	income := float64(state.waiting + s.speed(e))
	if state.high {
		if state.waiting > s.in.Capacity(v) {
			return // its income is as it was
		}
		income = float64(s.in.Capacity(v))
		state.high, state.lowSince = false, int32(s.assigned)
	}
	state.unpaid = max(0, state.unpaid-float64(income*(s.now-state.updated)))
	state.updated = s.now
}
