package chain

import "github.com/capcover/capcover/instance"

// A step is a vertex that a chain has reached, and that must pass on an edge of
// at least the demand excess.
type step struct {
	vertex   instance.Vertex
	by       instance.Edge // the edge that it would receive
	previous int32         // the step that gives it up
	excess   instance.Amount
}

// relieve moves edges away from v until it fits its copies, and reports whether
// it does. Each search for a chain looks at no more than reach edges.
func (s *State) relieve(v instance.Vertex, reach int) bool {
	for s.overloaded(v) {
		if !s.shiftOne(v, reach) {
			return false
		}
	}
	return true
}

// shiftOne moves one edge away from root, along a shortest chain.
func (s *State) shiftOne(root instance.Vertex, reach int) bool {
	s.search++
	s.vertices[root].searched = s.search
	// A vertex that stays open gains nothing by losing an edge of demand 0.
	s.queue = append(s.queue[:0], step{vertex: root, excess: instance.Amount(min(s.vertices[root].copies, 1))})
	for head := 0; head < len(s.queue); head++ { //nolint:intrange // offer grows the queue
		at := s.queue[head]
		for _, e := range s.edgesOf(at.vertex) {
			if reach--; reach < 0 {
				return false
			}
			if s.in.Demand(e) >= at.excess && s.offer(e, head) {
				return true
			}
		}
	}
	return false
}

// offer shows e, which the given step could pass on, to its other open ends. If
// one has room, it carries out the whole chain and reports true.
func (s *State) offer(e instance.Edge, from int) bool {
	for _, u := range s.in.Ends(e) {
		state := &s.vertices[u]
		if state.copies == 0 || state.searched == s.search {
			continue
		}
		excess := state.load + s.in.Demand(e) - state.room
		if excess > 0 {
			state.searched = s.search
			s.queue = append(s.queue, step{vertex: u, by: e, previous: int32(from), excess: excess})
			continue
		}
		s.move(e, u)
		for ; from > 0; from = int(s.queue[from].previous) {
			s.move(s.queue[from].by, s.queue[from].vertex)
		}
		return true
	}
	return false
}
