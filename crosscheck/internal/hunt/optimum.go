package hunt

import (
	"cmp"
	"math"
	"slices"
)

// Optimum returns the cost of a cheapest cover, by branch and bound in integers.
func (s Sketch) Optimum() int {
	// Heavy edges first raise the cost early, and equal edges come together.
	t := tree{vertices: s.vertices, edges: slices.Clone(s.edges), best: math.MaxInt}
	slices.SortFunc(t.edges, func(a, b edge) int { return cmp.Or(b.demand-a.demand, slices.Compare(a.ends, b.ends)) })
	t.branch(0, 0, 0)
	return t.best
}

type tree struct {
	vertices []vertex
	edges    []edge
	room     [MostVertices]int // what is unused of the copies bought so far
	best     int
}

// branch assigns the edges from e on. The edge before went to its end number last.
func (t *tree) branch(e, last, cost int) {
	if cost >= t.best {
		return
	}
	if e == len(t.edges) {
		t.best = cost
		return
	}
	at := t.edges[e]
	// Equal edges can swap their owners, so one order of them is enough.
	if e == 0 || at.demand != t.edges[e-1].demand || !slices.Equal(at.ends, t.edges[e-1].ends) {
		last = 0
	}
	for end := last; end < len(at.ends); end++ {
		v := at.ends[end]
		room, owner := t.room[v], t.vertices[v]
		copies := 0
		if at.demand > room {
			copies = (at.demand - room + owner.capacity - 1) / owner.capacity
		}
		t.room[v] = room + copies*owner.capacity - at.demand
		t.branch(e+1, end, cost+copies*owner.weight)
		t.room[v] = room
	}
}
