// Package hunt looks for small instances on which an algorithm does badly, and
// shrinks them. It knows nothing of the algorithm but its answers.
package hunt

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/capcover/capcover/instance"
)

// MostVertices is the size of the largest sketch, and so the most ends of an edge.
const MostVertices = 10

// The other limits keep the optimum quick to find, by brute force too.
const (
	mostEdges       = 16
	mostAssignments = 1 << 20
	mostWeight      = 10_000
	mostAmount      = 1000
)

// A Sketch is a small instance that can be edited. Its numbers are whole and from
// 1 up, so it always has a cover.
type Sketch struct {
	vertices []vertex
	edges    []edge
}

type vertex struct{ weight, capacity int }

type edge struct {
	ends   []int // two or more; replaced and never edited, since clones share it
	demand int
}

func smallest() Sketch { return Sketch{[]vertex{{1, 1}, {1, 1}}, []edge{{[]int{0, 1}, 1}}} }

// Instance builds the sketch, with its vertices named a, b, c and so on.
func (s Sketch) Instance() (*instance.Instance, error) {
	var b instance.Builder
	for v, at := range s.vertices {
		b.AddVertex(string(rune('a'+v)), float64(at.weight), float64(at.capacity))
	}
	var ends []instance.Vertex
	for _, e := range s.edges {
		ends = ends[:0]
		for _, v := range e.ends {
			ends = append(ends, instance.Vertex(v))
		}
		b.AddEdgeWithDemand(float64(e.demand), ends...)
	}
	return b.Build()
}

func (s Sketch) clone() Sketch { return Sketch{slices.Clone(s.vertices), slices.Clone(s.edges)} }

// key is the same for two sketches only if they are the same.
func (s Sketch) key() string { return fmt.Sprint(s.vertices, s.edges) }

// fits reports whether the sketch has an edge, and is not too large.
func (s Sketch) fits() bool {
	assignments := 1
	for _, e := range s.edges {
		if assignments *= len(e.ends); assignments > mostAssignments {
			return false
		}
	}
	return len(s.edges) > 0 && len(s.edges) <= mostEdges && len(s.vertices) <= MostVertices
}

// Simplified returns the sketch with only the first of each set of parallel edges.
func (s Sketch) Simplified() Sketch {
	s = s.clone()
	seen := make(map[uint]bool)
	s.edges = slices.DeleteFunc(s.edges, func(e edge) bool {
		var ends uint
		for _, v := range e.ends {
			ends |= 1 << v
		}
		repeated := seen[ends]
		seen[ends] = true
		return repeated
	})
	return s
}

// IsSimple reports whether no two edges have the same ends.
func (s Sketch) IsSimple() bool { return len(s.Simplified().edges) == len(s.edges) }

// renumber moves the ends of all edges. An end that goes to -1 is dropped, and so
// is an edge that is left with fewer than two.
func (s *Sketch) renumber(to func(v int) int) {
	kept := s.edges[:0]
	for _, e := range s.edges {
		var ends []int
		for _, v := range e.ends {
			if v = to(v); v >= 0 && !slices.Contains(ends, v) {
				ends = append(ends, v)
			}
		}
		if len(ends) >= 2 {
			kept = append(kept, edge{ends, e.demand})
		}
	}
	s.edges = kept
}

// merge removes the vertex gone, and gives its edges to heir, or to nobody for -1.
func (s *Sketch) merge(gone, heir int) {
	s.vertices = slices.Delete(s.vertices, gone, gone+1)
	s.renumber(func(v int) int {
		if v == gone {
			v = heir
		}
		if v > gone {
			v--
		}
		return v
	})
}

// incidentDemand is the load of v if it takes all its edges.
func (s Sketch) incidentDemand(v int) (total int) {
	for _, e := range s.edges {
		if slices.Contains(e.ends, v) {
			total += e.demand
		}
	}
	return total
}

// follow grows or shrinks each vertex as its edges did since before, so that what
// was finely balanced stays so.
func (s *Sketch) follow(before Sketch) {
	for v, old := range before.vertices {
		if was, is := before.incidentDemand(v), s.incidentDemand(v); was > 0 {
			s.vertices[v] = old.resized(rounded(float64(old.capacity+is-was), mostAmount), was, is)
		}
	}
}

// resized keeps the price of what one copy holds, for a vertex whose incident demand
// goes from was to is.
func (v vertex) resized(capacity, was, is int) vertex {
	return vertex{rounded(float64(v.weight*min(capacity, is))/float64(min(v.capacity, was)), mostWeight), capacity}
}

// rounded returns the whole number from 1 to most that is nearest to x.
func rounded(x float64, most int) int { return int(max(1, min(float64(most), math.Round(x)))) }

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
