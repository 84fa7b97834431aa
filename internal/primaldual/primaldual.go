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
		in:       in,
		vertices: make([]vertex, in.NumVertices()),
		openings: make([]opening, in.NumVertices()),
		assigned: make([]uint64, in.NumEdges()/64+1),
		left:     in.NumEdges(),
	}
	for v := range s.vertices {
		s.vertices[v].unpaid = in.Weight(instance.Vertex(v))
		s.openings[v].turn = never
	}
	s.grow()

	// The paper's prices never grow on an edge of demand 0. Those that found no
	// open end are a plain vertex cover problem on what is still unpaid.
	s.firstWeightless = s.turn
	if s.left > 0 {
		s.weightless = true
		s.grow()
	}
	return s.settle()
}

type state struct {
	in       *instance.Instance
	vertices []vertex
	openings []opening
	assigned []uint64 // a bit for each edge, to stay in cache
	left     int
	now      float64
	turn     int32 // counts the openings
	losses   []loss

	weightless      bool // the edges of demand 0 are growing
	firstWeightless int32
}

// A vertex is kept to half a cache line: updating one is the inner loop.
type vertex struct {
	unpaid  float64 // the paper's w', as of the time updated
	updated float64
	// The demand of its unassigned edges, the paper's d', and how far that is
	// above the capacity.
	waiting, excess instance.Amount
}

// An opening records when a vertex opened, and which edges it takes back: the
// paper's D is those assigned after the edge lowEdge was, in the turn lowTurn.
type opening struct {
	time          float64
	turn, lowTurn int32
	lowEdge       instance.Edge
}

// never is the turn of what has not happened.
const never = math.MaxInt32

// A loss is an edge going to another end than vertex.
type loss struct {
	edge   instance.Edge
	vertex instance.Vertex
}

func (s *state) isWaiting(e instance.Edge) bool {
	return s.assigned[uint32(e)/64]&(1<<(uint32(e)%64)) == 0
}

// speed is how fast the price of e grows.
func (s *state) speed(e instance.Edge) instance.Amount {
	if s.weightless {
		return 1
	}
	return s.in.Demand(e)
}

// income is how fast a vertex collects, the paper's min(k, d').
func (v *vertex) income() float64 { return float64(v.waiting - max(v.excess, 0)) }

// openingTime is infinite for a vertex with no income.
func (s *state) openingTime(v instance.Vertex) float64 {
	at := &s.vertices[v]
	if at.waiting == 0 {
		return math.Inf(1)
	}
	return at.updated + at.unpaid/at.income()
}

// grow opens vertices until none has an income.
func (s *state) grow() {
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
	at := &s.vertices[v]
	*at = vertex{unpaid: at.unpaid}
	for _, e := range s.in.Incident(v) {
		if (!s.weightless || s.isWaiting(e)) && s.in.CanTake(v, e) {
			at.waiting += s.speed(e)
		}
	}
	s.openings[v].lowTurn = -1
	if !s.weightless && at.waiting > s.in.Capacity(v) {
		at.excess, s.openings[v].lowTurn = at.waiting-s.in.Capacity(v), never
	}
}

// open gives v its unassigned edges. It lists their other ends before it updates
// any, which lets the cache misses overlap.
func (s *state) open(v instance.Vertex) {
	s.vertices[v].waiting = 0
	s.openings[v].time, s.openings[v].turn = s.now, s.turn
	s.losses = s.losses[:0]
	for _, e := range s.in.Incident(v) {
		if s.isWaiting(e) && s.in.CanTake(v, e) {
			s.assigned[e/64] |= 1 << (e % 64)
			s.losses = append(s.losses, loss{edge: e})
		}
	}
	taken := len(s.losses)
	for _, l := range s.losses[:taken] {
		if ends := s.in.Ends(l.edge); len(ends) == 2 {
			s.losses = append(s.losses, loss{l.edge, ends[0] ^ ends[1] ^ v})
		} else {
			for _, u := range ends {
				s.losses = append(s.losses, loss{l.edge, u})
			}
		}
	}
	for _, l := range s.losses[taken:] {
		if l.vertex != v && s.in.CanTake(l.vertex, l.edge) {
			s.lose(l.vertex, l.edge)
		}
	}
	s.left -= taken
	s.turn++
}

// lose updates a closed vertex whose edge has gone to another end.
func (s *state) lose(v instance.Vertex, e instance.Edge) {
	at, speed := &s.vertices[v], s.speed(e)
	if at.excess <= speed { // its income is about to fall
		at.unpaid = max(0, at.unpaid-float64(at.income()*(s.now-at.updated)))
		at.updated = s.now
		if at.excess > 0 {
			s.openings[v].lowTurn, s.openings[v].lowEdge = s.turn, e
		}
	}
	at.waiting -= speed
	at.excess -= speed
}

// settle reads each edge's price and owner from the openings of its ends. The first
// to open fixed the price and took the edge. With unit demands, each later one that
// had the edge in its D took it over: that is the re-assignment of Figure 1.
func (s *state) settle() (assignment []instance.Vertex, prices []float64) {
	assignment, prices = make([]instance.Vertex, s.in.NumEdges()), make([]float64, s.in.NumEdges())
	for e := range instance.Edge(len(assignment)) {
		first := opening{turn: never}
		for _, v := range s.in.Ends(e) {
			if o := s.openings[v]; o.turn < first.turn && s.in.CanTake(v, e) {
				first, assignment[e] = o, v
			}
		}
		prices[e] = first.time
		if first.turn < s.firstWeightless {
			prices[e] *= float64(s.in.Demand(e))
		}
		if !s.in.UnitDemands() {
			continue
		}
		last := first.turn
		for _, v := range s.in.Ends(e) {
			o := &s.openings[v]
			inD := first.turn > o.lowTurn || first.turn == o.lowTurn && e > o.lowEdge
			if inD && o.turn > last && o.turn != never && s.in.CanTake(v, e) {
				last, assignment[e] = o.turn, v
			}
		}
	}
	return assignment, prices
}
