package primaldual

import (
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/buffer"
	"github.com/capcover/capcover/internal/solve/parallel"
)

// settleBatch is how many edges have their ends looked up together.
const settleBatch = 256

// settleShare is how many edges are worth a goroutine.
const settleShare = 1 << 17

// settle reads each edge's owner and price from the openings of its ends.
func (s *state) settle(threads int) (assignment []instance.Vertex, prices []float64) {
	m := s.in.NumEdges()
	assignment, prices = make([]instance.Vertex, m), make([]float64, m)
	parallel.For(threads, m/settleShare+1, func(i int) {
		s.settleRange(i*settleShare, min(m, (i+1)*settleShare), assignment, prices)
	})
	return assignment, prices
}

func (s *state) settleRange(from, to int, assignment []instance.Vertex, prices []float64) {
	var ends []instance.Vertex
	var openings []opening
	var times []float64
	var turns [settleBatch]int32
	for start := from; start < to; start += settleBatch {
		first, count := instance.Edge(start), instance.Edge(min(settleBatch, to-start))
		ends = ends[:0]
		for i := range count {
			for _, v := range s.in.Ends(first + i) { //nolint:staticcheck // faster than a call to copy two
				ends = append(ends, v)
			}
		}
		openings = gather(openings, s.openings, ends)
		rest := openings
		for i := range count {
			assignment[first+i], turns[i] = s.owner(first+i, rest)
			rest = rest[len(s.in.Ends(first+i)):]
		}
		times = gather(times, s.times, turns[:count])
		for i := range count {
			if prices[first+i] = times[i]; turns[i] < s.firstWeightless {
				prices[first+i] *= float64(s.in.Demand(first + i))
			}
		}
	}
}

// owner returns the end that keeps e, and the turn in which e was first assigned.
// The first end to open took it. With unit demands, each later one that had it in
// its D took it over: that is the re-assignment of Figure 1.
func (s *state) owner(e instance.Edge, openings []opening) (owner instance.Vertex, first int32) {
	ends := s.in.Ends(e)
	first = never
	for i, v := range ends {
		if openings[i].turn < first && s.in.CanTake(v, e) {
			first, owner = openings[i].turn, v
		}
	}
	if !s.in.UnitDemands() {
		return owner, first
	}
	last := first
	for i, v := range ends {
		o := openings[i]
		inD := first > o.lowTurn || first == o.lowTurn && e > o.lowEdge
		if inD && o.turn > last && o.turn != never && s.in.CanTake(v, e) {
			last, owner = o.turn, v
		}
	}
	return owner, first
}

// gather returns the values at some indices, in the memory of old. A loop this
// tight lets the cache misses overlap, and is several times faster for it.
func gather[T any, I ~int32](old, values []T, indices []I) []T {
	gathered := buffer.Sized(old, len(indices))
	for i, index := range indices {
		gathered[i] = values[index]
	}
	return gathered
}
