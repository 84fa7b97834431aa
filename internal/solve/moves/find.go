package moves

import (
	"math"

	"github.com/capcover/capcover/instance"
)

// A finder is the breadth-first search for a chain.
type finder struct {
	search int32  // counts the searches
	queue  []step // from the root; after a failure, all that was reached
}

// A step is a vertex that a chain has reached but that lacks room. It must pass on
// an edge of at least the demand excess, or buy more.
type step struct {
	vertex   instance.Vertex
	by       instance.Edge // the edge that it would receive
	previous int32         // the step that gives it up
	excess   instance.Amount
	relief   instance.Amount // the demand that the root would lose
}

// relieve moves edges away from v until it fits its copies, and reports whether
// it does. Each search for a chain looks at about reach edges.
func (s *state) relieve(v instance.Vertex, reach int) bool {
	for s.overloaded(v) {
		if !s.shiftOne(v, reach) {
			return false
		}
	}
	return true
}

// shiftOne lightens root by a shortest chain.
func (s *state) shiftOne(root instance.Vertex, reach int) bool {
	s.beginSearch(root)
	for head, limit := 0, s.work+int64(reach); head < len(s.queue) && s.work < limit; head++ {
		at := s.queue[head]
		if head > 0 && s.vertices[at.vertex].copies == 0 {
			continue // it is only queued as a place to buy
		}
		// A hub shows a random stretch of its edges, so that it cannot use up the reach.
		held := s.holdings(at.vertex)
		next := s.below(len(held))
		for range min(len(held), reach/2+1) {
			h := held[next]
			if next++; next == len(held) {
				next = 0
			}
			if s.work++; h.demand >= at.excess && s.offer(h, head) {
				return true
			}
		}
	}
	return false
}

func (s *state) beginSearch(root instance.Vertex) {
	if s.search == math.MaxInt32 {
		for v := range s.vertices {
			s.vertices[v].searched = 0
		}
		s.search = 0
	}
	s.search++
	s.work += 2
	at := &s.vertices[root]
	at.searched, at.step = s.search, 0
	// A vertex that stays open gains nothing by losing an edge of demand 0.
	s.queue = append(s.queue[:0], step{vertex: root, excess: instance.Amount(min(at.copies, 1))})
}

// offer shows an edge that a step could pass on to its other ends. If one can take
// it, offer carries out the whole chain and reports true.
func (s *state) offer(h holding, from int) bool {
	if h.other != several {
		return s.offerTo(h.other, h, from)
	}
	for _, u := range s.in.Ends(h.edge) {
		if s.work++; u != s.queue[from].vertex && s.offerTo(u, h, from) {
			return true
		}
	}
	return false
}

func (s *state) offerTo(u instance.Vertex, h holding, from int) bool {
	at := &s.vertices[u]
	next := step{vertex: u, by: h.edge, previous: int32(from), excess: at.load + h.demand - at.room, relief: s.queue[from].relief}
	if from == 0 {
		next.relief = h.demand
	}
	reached := at.searched == s.search
	switch {
	case reached && at.step == 0:
		// Back at the root, which gains if it gets a smaller edge than it gave.
		if h.demand >= next.relief || at.copies == 0 {
			return false
		}
	case reached && (int(at.step) <= from || next.excess >= s.queue[at.step].excess):
		return false
	case next.excess > 0 || at.copies == 0:
		if reached {
			s.queue[at.step] = next
		} else {
			at.searched, at.step = s.search, int32(len(s.queue))
			s.queue = append(s.queue, next)
		}
		return false
	}
	s.follow(next)
	return true
}

// follow moves the edges of the chain that ends in a step.
func (s *state) follow(last step) {
	for ; last.previous > 0; last = s.queue[last.previous] {
		s.move(last.by, last.vertex)
	}
	s.move(last.by, last.vertex)
}
