// Package chain improves an assignment by moving edges along short chains: an
// edge goes to another of its ends, which makes room by passing on an edge of its
// own, and so on until a vertex has room to spare.
package chain

import (
	"slices"

	"github.com/capcover/capcover/instance"
)

// A State is an assignment, with the copies that each vertex may fill.
type State struct {
	in         *instance.Instance
	assignment []instance.Vertex
	vertices   []vertex
	owned      []instance.Edge // each vertex's edges, from its first
	place      []int32         // where each edge stands in owned
	journal    []move          // since the last commit

	search int32 // counts the searches for a chain
	queue  []step
}

type vertex struct {
	copies       int64
	load, room   instance.Amount
	first, count int32
	searched     int32 // the last search that reached it
}

type move struct {
	edge instance.Edge
	from instance.Vertex
}

// newState takes over assignment, whose loads need not fit the copies.
func newState(in *instance.Instance, assignment []instance.Vertex, copies []int64) *State {
	s := &State{
		in:         in,
		assignment: assignment,
		vertices:   make([]vertex, in.NumVertices()),
		place:      make([]int32, in.NumEdges()),
	}
	var first int32
	for v := range instance.Vertex(in.NumVertices()) {
		s.vertices[v].first = first
		first += int32(len(in.Incident(v)))
		s.setCopies(v, copies[v])
	}
	s.owned = make([]instance.Edge, first)
	for e, v := range assignment {
		s.attach(instance.Edge(e), v)
	}
	return s
}

func (s *State) setCopies(v instance.Vertex, copies int64) {
	s.vertices[v].copies, s.vertices[v].room = copies, s.in.Room(v, copies)
}

// needed returns the fewest copies that hold the edges of v.
func (s *State) needed(v instance.Vertex) int64 {
	if s.vertices[v].count == 0 {
		return 0
	}
	copies, _ := s.in.CopiesFor(v, s.vertices[v].load)
	return copies
}

func (s *State) overloaded(v instance.Vertex) bool {
	state := &s.vertices[v]
	return state.load > state.room || state.copies == 0 && state.count > 0
}

func (s *State) edgesOf(v instance.Vertex) []instance.Edge {
	state := &s.vertices[v]
	return s.owned[state.first : state.first+state.count]
}

func (s *State) attach(e instance.Edge, v instance.Vertex) {
	state := &s.vertices[v]
	s.assignment[e], s.place[e] = v, state.first+state.count
	s.owned[s.place[e]] = e
	state.count++
	state.load += s.in.Demand(e)
}

func (s *State) detach(e instance.Edge) {
	state := &s.vertices[s.assignment[e]]
	state.count--
	state.load -= s.in.Demand(e)
	last := s.owned[state.first+state.count]
	s.owned[s.place[e]], s.place[last] = last, s.place[e]
}

func (s *State) move(e instance.Edge, to instance.Vertex) {
	s.journal = append(s.journal, move{edge: e, from: s.assignment[e]})
	s.detach(e)
	s.attach(e, to)
}

func (s *State) commit() { s.journal = s.journal[:0] }

func (s *State) undo() {
	for _, m := range slices.Backward(s.journal) {
		s.detach(m.edge)
		s.attach(m.edge, m.from)
	}
	s.commit()
}
