// Package slots numbers the ends of all edges, edge by edge, so that what is known
// about each end can be kept in a flat array.
package slots

import (
	"slices"

	"github.com/capcover/capcover/instance"
)

// Wide is the number of ends from which an edge must not be scanned once for each
// of them, which would take quadratic time.
const Wide = 32

// First returns the slot of each edge's first end, and then the number of slots.
func First(in *instance.Instance) []int32 {
	first := make([]int32, in.NumEdges()+1)
	for e := range instance.Edge(in.NumEdges()) {
		first[e+1] = first[e] + int32(len(in.Ends(e)))
	}
	return first
}

// An Index finds the slot of any end.
type Index struct {
	First []int32 // see the function

	in   *instance.Instance
	wide map[end]int32
}

type end struct {
	edge   instance.Edge
	vertex instance.Vertex
}

// NewIndex returns the index of an instance.
func NewIndex(in *instance.Instance) Index {
	x := Index{First: First(in), in: in, wide: map[end]int32{}}
	for e := range instance.Edge(in.NumEdges()) {
		if ends := in.Ends(e); len(ends) >= Wide {
			for i, v := range ends {
				x.wide[end{e, v}] = x.First[e] + int32(i)
			}
		}
	}
	return x
}

// Count returns the number of slots.
func (x *Index) Count() int { return int(x.First[len(x.First)-1]) }

// Of returns the slot of v, which is an end of e.
func (x *Index) Of(e instance.Edge, v instance.Vertex) int32 {
	if ends := x.in.Ends(e); len(ends) < Wide {
		return x.First[e] + int32(slices.Index(ends, v))
	}
	return x.wide[end{e, v}]
}
