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
	"slices"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/buffer"
	"github.com/capcover/capcover/internal/solve/lazyheap"
)

// Run returns an assignment and the edge prices, the paper's alpha. It ignores
// limits on copies, except that no vertex gets an edge that it cannot take even
// alone. Every edge must have an end that can take it.
func Run(in *instance.Instance, threads int) (assignment []instance.Vertex, prices []float64) {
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
	s.firstWeightless = s.turn()
	if s.left > 0 {
		s.weightless = true
		s.grow()
	}
	return s.settle(threads)
}

type state struct {
	in       *instance.Instance
	vertices []vertex
	openings []opening
	assigned []uint64 // a bit for each edge, to stay in cache
	left     int
	now      float64
	times    []float64 // of the openings, by turn

	// Memory that open reuses.
	taken  []instance.Edge
	others []instance.Vertex
	warm   []vertex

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
	turn, lowTurn int32
	lowEdge       instance.Edge
}

// never is the turn of what has not happened.
const never = math.MaxInt32

// turn counts the openings so far.
func (s *state) turn() int32 { return int32(len(s.times)) }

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

// open gives v its unassigned edges. On a large graph it is all cache misses, so it
// goes in short loops whose misses overlap.
func (s *state) open(v instance.Vertex) {
	s.vertices[v].waiting = 0
	s.openings[v].turn = s.turn()
	taken := s.takeWaiting(v)

	// Fetch each edge's ends, and then the state of one of them, ahead of their use.
	others := buffer.Sized(s.others, len(taken))
	for i, e := range taken {
		ends := s.in.Ends(e)
		other, last := ends[0], ends[len(ends)-1]
		if other == v {
			other = last
		}
		others[i] = other
	}
	s.warm = gather(s.warm, s.vertices, others)
	for _, e := range taken {
		for _, u := range s.in.Ends(e) {
			if u != v && s.in.CanTake(u, e) {
				s.lose(u, e)
			}
		}
	}
	s.others, s.left = others, s.left-len(taken)
	s.times = append(s.times, s.now)
}

// takeWaiting marks the unassigned edges of v as assigned, and returns them.
func (s *state) takeWaiting(v instance.Vertex) []instance.Edge {
	edges := s.in.Incident(v)
	s.taken = buffer.Sized(s.taken, len(edges))
	count := 0
	for _, e := range edges {
		s.taken[count] = e
		count += int(^s.assigned[uint32(e)/64] >> (uint32(e) % 64) & 1) // a branch here would be a coin toss
	}
	taken := slices.DeleteFunc(s.taken[:count], func(e instance.Edge) bool { return !s.in.CanTake(v, e) })
	for _, e := range taken {
		s.assigned[e/64] |= 1 << (e % 64)
	}
	return taken
}

// lose updates a closed vertex whose edge has gone to another end.
func (s *state) lose(v instance.Vertex, e instance.Edge) {
	at, speed := &s.vertices[v], s.speed(e)
	if at.excess <= speed { // its income is about to fall
		at.unpaid = max(0, at.unpaid-float64(at.income()*(s.now-at.updated)))
		at.updated = s.now
		if at.excess > 0 {
			s.openings[v].lowTurn, s.openings[v].lowEdge = s.turn(), e
		}
	}
	at.waiting -= speed
	at.excess -= speed
}
