// Package moves improves an assignment by moving edges along short chains: an
// edge goes to another of its ends, which makes room by passing on an edge of its
// own, and so on until a vertex has room to spare.
package moves

import (
	"math/rand/v2"
	"slices"

	"github.com/capcover/capcover/instance"
)

// A state is an assignment, with the copies that each vertex may fill. Changes
// since the last commit can be undone.
type state struct {
	in         *instance.Instance
	assignment []instance.Vertex
	vertices   []vertex
	owned      []holding // each vertex's edges, from its first; loops are left out
	place      []int32   // where each edge stands in owned
	cost       float64   // of the copies, up to rounding

	moves     []move
	purchases []purchase

	finder
	random rand.PCG
	work   int64 // edges looked at, which is the clock of a repeatable search
}

type vertex struct {
	load, room   instance.Amount
	copies       int64
	first, count int32 // in owned
	searched     int32 // the last search for a chain that reached it
	step         int32 // where that search queued it
	hasLoop      bool
}

// A holding is an edge as its owner sees it.
type holding struct {
	edge   instance.Edge
	other  instance.Vertex // or several, on a hyperedge
	demand instance.Amount
}

const several = -1

type move struct {
	edge instance.Edge
	from instance.Vertex
}

type purchase struct {
	vertex instance.Vertex
	before int64
}

// newState copies an assignment, whose loads need not fit the copies.
func newState(in *instance.Instance, assignment []instance.Vertex, copies []int64) *state {
	s := &state{
		in:         in,
		assignment: slices.Clone(assignment),
		vertices:   make([]vertex, in.NumVertices()),
		place:      make([]int32, in.NumEdges()),
	}
	var first int32
	for v := range instance.Vertex(in.NumVertices()) {
		s.vertices[v].first = first
		first += int32(len(in.Incident(v)))
		s.resize(v, copies[v])
	}
	s.owned = make([]holding, first)
	for i, v := range assignment {
		if e := instance.Edge(i); len(in.Ends(e)) > 1 {
			s.attach(e, v)
		} else {
			s.vertices[v].hasLoop = true
			s.vertices[v].load += in.Demand(e)
		}
	}
	return s
}

// cover returns a copy of the assignment, with the copies that it needs.
func (s *state) cover() *instance.Cover {
	copies := make([]int64, len(s.vertices))
	for v := range copies {
		copies[v] = s.needed(instance.Vertex(v))
	}
	return &instance.Cover{Assignment: slices.Clone(s.assignment), Copies: copies}
}

// needed returns the fewest copies that v may have, and that hold its edges.
func (s *state) needed(v instance.Vertex) int64 {
	if at := &s.vertices[v]; at.count == 0 && !at.hasLoop {
		return s.in.LeastCopies(v)
	}
	copies, _ := s.in.CopiesFor(v, s.vertices[v].load)
	return max(copies, s.in.LeastCopies(v))
}

func (s *state) overloaded(v instance.Vertex) bool {
	at := &s.vertices[v]
	return at.load > at.room || at.copies == 0 && (at.count > 0 || at.hasLoop)
}

func (s *state) holdings(v instance.Vertex) []holding {
	at := &s.vertices[v]
	return s.owned[at.first : at.first+at.count]
}

func (s *state) attach(e instance.Edge, v instance.Vertex) {
	h := holding{edge: e, other: several, demand: s.in.Demand(e)}
	if ends := s.in.Ends(e); len(ends) == 2 {
		h.other = ends[0] ^ ends[1] ^ v
	}
	at := &s.vertices[v]
	s.assignment[e], s.place[e] = v, at.first+at.count
	s.owned[s.place[e]] = h
	at.count++
	at.load += h.demand
}

func (s *state) detach(e instance.Edge) {
	at := &s.vertices[s.assignment[e]]
	at.count--
	at.load -= s.owned[s.place[e]].demand
	last := s.owned[at.first+at.count]
	s.owned[s.place[e]], s.place[last.edge] = last, s.place[e]
}

func (s *state) resize(v instance.Vertex, copies int64) {
	at := &s.vertices[v]
	s.cost += float64(s.in.Weight(v) * float64(s.in.ToBuy(v, copies)-s.in.ToBuy(v, at.copies)))
	at.copies, at.room = copies, s.in.Room(v, copies)
}

func (s *state) move(e instance.Edge, to instance.Vertex) {
	s.moves = append(s.moves, move{edge: e, from: s.assignment[e]})
	s.detach(e)
	s.attach(e, to)
	s.work += 4
}

func (s *state) setCopies(v instance.Vertex, copies int64) {
	s.purchases = append(s.purchases, purchase{vertex: v, before: s.vertices[v].copies})
	s.resize(v, copies)
	s.work += 4
}

// A mark is a point to which changes can be undone.
type mark struct {
	moves, purchases int
	cost             float64
}

func (s *state) mark() mark { return mark{len(s.moves), len(s.purchases), s.cost} }

func (s *state) commit() { s.moves, s.purchases = s.moves[:0], s.purchases[:0] }

func (s *state) undo(to mark) {
	for _, m := range slices.Backward(s.moves[to.moves:]) {
		s.detach(m.edge)
		s.attach(m.edge, m.from)
	}
	for _, p := range slices.Backward(s.purchases[to.purchases:]) {
		s.resize(p.vertex, p.before)
	}
	s.moves, s.purchases, s.cost = s.moves[:to.moves], s.purchases[:to.purchases], to.cost
}

// below returns a random number from 0 to n-1.
func (s *state) below(n int) int { return int((s.random.Uint64() >> 32) * uint64(n) >> 32) }

// uniform returns a random number between 0 and 1.
func (s *state) uniform() float64 { return (float64(s.random.Uint64()>>11) + 0.5) / (1 << 53) }
