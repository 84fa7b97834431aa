package flow

import "github.com/capcover/capcover/instance"

// Orient fits the edges into the given copies, changing start (which may be nil)
// only along paths that relieve an overloaded vertex. If they cannot fit even
// when split, it also returns a set of vertices with too little room for the
// edges among them.
//
// With equal demands no edge is ever split, so an assignment that comes without
// a shortage is a cover. With other demands it is only a good guess.
func Orient(in *instance.Instance, copies []int64, start []instance.Vertex) ([]instance.Vertex, *instance.Shortage) {
	supply := func(e instance.Edge) int64 { return int64(in.Demand(e)) }
	rooms := make([]int64, in.NumVertices())
	for v := range rooms {
		rooms[v] = int64(in.Room(instance.Vertex(v), copies[v]))
	}
	if in.NumEdges() > 0 && in.EqualDemands() && in.Demand(0) == 0 {
		// Edges without demand take no room, but they do need an open end.
		supply = func(instance.Edge) int64 { return 1 }
		for v := range rooms {
			rooms[v] = min(copies[v], 1) * int64(in.NumEdges())
		}
	}
	network := New(in, supply, start)
	overloaded := network.Fit(rooms)
	if len(overloaded) == 0 {
		return network.Assignment(), nil
	}
	return network.Assignment(), network.Shortage(overloaded[0])
}

// Limits returns the most copies that each vertex may have.
func Limits(in *instance.Instance) []int64 {
	limits := make([]int64, in.NumVertices())
	for v := range limits {
		limits[v], _ = in.MaxCopies(instance.Vertex(v))
	}
	return limits
}
