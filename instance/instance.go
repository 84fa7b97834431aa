// Package instance defines the capacitated vertex cover problem and its answers.
//
// A vertex has a weight (the price of one copy), a capacity (what one copy
// holds), perhaps a least and a most number of copies, and perhaps some that are
// owned already. An edge has distinct ends, a demand and perhaps a name. A cover
// gives each edge, whole, to one of its ends, and buys enough copies of every
// vertex for its load. The copies of a vertex pool their capacity, and even an
// edge of demand 0 needs one. The cost of a cover is the sum
// of weight times the copies that are not owned.
//
// Make an [Instance] with a [Builder] or with [FromGraph].
package instance

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"sync"

	"github.com/capcover/capcover/internal/text/number"
)

// A Vertex is the index of a vertex, from 0 in the order of addition.
type Vertex int32

// An Edge is the index of an edge, from 0 in the order of addition.
type Edge int32

// An Amount is a capacity, demand or load, counted in the finest decimal place
// that its instance uses, so that sums and comparisons are exact. Where all
// capacities and demands are integers, an Amount is the number itself.
// [Instance.FormatAmount] gives the number in every case.
type Amount int64

// UnlimitedAmount is the capacity of a vertex that was built as [Unlimited].
// It exceeds the total demand of every instance.
const UnlimitedAmount Amount = math.MaxInt64

// noLimit marks a vertex whose copies are not limited.
const noLimit = -1

// An Instance is a graph or hypergraph with weights, capacities and demands.
// It never changes, so any number of goroutines may share it. The slices that
// its methods return are views of it and must not be modified.
type Instance struct {
	names            []string
	weights          []float64
	capacities       []Amount
	maxCopies        []int64 // nil if no vertex is limited
	minCopies, owned []int64 // each nil if all are 0

	edgeNames   []string // nil if no edge has one
	ends        []Vertex
	firstEnd    []int32  // edge e has ends[firstEnd[e]:firstEnd[e+1]]
	demands     []Amount // nil if every edge has equalDemand
	equalDemand Amount

	decimals    int     // of an Amount
	weightScale float64 // see WeightScale

	// The rest follows from the above; see index.
	incident      []Edge
	firstIncident []int32
	totalDemands  []Amount
	component     []int32
	components    int
	mostEnds      int
	endless       []Edge
	allPairs      bool
	anyEndWillDo  bool
	unitDemands   bool
	byName        *nameIndex
}

// A nameIndex is made when it is first needed.
type nameIndex struct {
	once     sync.Once
	vertices map[string]Vertex
}

// NumVertices returns the number of vertices.
func (in *Instance) NumVertices() int { return len(in.names) }

// NumEdges returns the number of edges.
func (in *Instance) NumEdges() int { return max(0, len(in.firstEnd)-1) }

// Name returns the name of v, which no other vertex has.
func (in *Instance) Name(v Vertex) string { return in.names[v] }

// Find returns the vertex that has a name.
func (in *Instance) Find(name string) (v Vertex, found bool) {
	if in.byName == nil {
		return 0, false
	}
	in.byName.once.Do(func() {
		in.byName.vertices = make(map[string]Vertex, len(in.names))
		for v, name := range in.names {
			in.byName.vertices[name] = Vertex(v)
		}
	})
	v, found = in.byName.vertices[name]
	return v, found
}

// Weight returns the price of one copy of v.
func (in *Instance) Weight(v Vertex) float64 { return in.weights[v] }

// Capacity returns what one copy of v holds.
func (in *Instance) Capacity(v Vertex) Amount { return in.capacities[v] }

// MaxCopies returns the most copies of v that a cover may have, if there is a limit.
func (in *Instance) MaxCopies(v Vertex) (copies int64, limited bool) {
	if in.maxCopies == nil || in.maxCopies[v] == noLimit {
		return math.MaxInt64, false
	}
	return in.maxCopies[v], true
}

// MinCopies returns the copies of v that a cover must have, even with no edge.
func (in *Instance) MinCopies(v Vertex) int64 { return countAt(in.minCopies, v) }

// Owned returns the copies of v that are there already, and cost nothing.
func (in *Instance) Owned(v Vertex) int64 { return countAt(in.owned, v) }

// LeastCopies returns the larger of MinCopies and Owned. The copies of a cover count both.
func (in *Instance) LeastCopies(v Vertex) int64 { return max(in.MinCopies(v), in.Owned(v)) }

// ToBuy returns how many of the given copies of v are not owned already.
func (in *Instance) ToBuy(v Vertex, copies int64) int64 {
	return copies - min(max(copies, 0), in.Owned(v))
}

func countAt(counts []int64, v Vertex) int64 {
	if counts == nil {
		return 0
	}
	return counts[v]
}

// EdgeName returns the name of e, or "" if it has none.
func (in *Instance) EdgeName(e Edge) string {
	if in.edgeNames == nil {
		return ""
	}
	return in.edgeNames[e]
}

// HasEdgeNames reports whether any edge has a name.
func (in *Instance) HasEdgeNames() bool { return in.edgeNames != nil }

// Ends returns the distinct ends of e: one for a loop, three or more for a hyperedge,
// and none for an edge that nothing can cover.
func (in *Instance) Ends(e Edge) []Vertex {
	if in.allPairs { // spares the common case a cache miss
		at := 2 * int(e)
		return in.ends[at : at+2 : at+2]
	}
	return in.ends[in.firstEnd[e]:in.firstEnd[e+1]:in.firstEnd[e+1]]
}

// EdgesWithNoEnd returns those edges, or nil. With any, the instance has no cover.
func (in *Instance) EdgesWithNoEnd() []Edge { return in.endless }

// Demand returns how much of a vertex's capacity e takes.
func (in *Instance) Demand(e Edge) Amount {
	if in.demands == nil {
		return in.equalDemand
	}
	return in.demands[e]
}

// Incident returns the edges that have v as an end, in increasing order.
func (in *Instance) Incident(v Vertex) []Edge {
	return in.incident[in.firstIncident[v]:in.firstIncident[v+1]:in.firstIncident[v+1]]
}

// IncidentDemand returns the total demand of the edges that have v as an end.
func (in *Instance) IncidentDemand(v Vertex) Amount { return in.totalDemands[v] }

// MostEnds returns the largest number of ends of an edge.
func (in *Instance) MostEnds() int { return in.mostEnds }

// EqualDemands reports whether all edges have the same demand.
func (in *Instance) EqualDemands() bool { return in.demands == nil }

// UnitDemands reports whether the instance can be counted in edges: all demands
// are equal, and one copy of each vertex holds a whole number of its edges, or
// all of them. Demand 1 with integer capacities is the usual case.
func (in *Instance) UnitDemands() bool { return in.unitDemands }

// CopiesFor returns the copies that v needs once it is given at least one edge,
// with the given total demand. It reports false if v cannot hold that load: its
// capacity is 0, or its limit on copies is too low. A cover also gives v its LeastCopies.
func (in *Instance) CopiesFor(v Vertex, load Amount) (copies int64, ok bool) {
	capacity := in.capacities[v]
	switch {
	case load <= capacity:
		copies = 1
	case capacity == 0:
		return 1, false
	default:
		copies = int64((load-1)/capacity) + 1
	}
	limit, _ := in.MaxCopies(v)
	return copies, copies <= limit
}

// CanTake reports whether v could hold e if it were given nothing else.
func (in *Instance) CanTake(v Vertex, e Edge) bool {
	return in.anyEndWillDo || in.canTake(v, e) // short enough to inline
}

func (in *Instance) canTake(v Vertex, e Edge) bool {
	_, ok := in.CopiesFor(v, in.Demand(e))
	return ok
}

// Room returns the largest load that the given copies of v can come to hold. It
// is at most v's incident demand, and with equal demands it is a whole number of
// edges. Ask with the result of MaxCopies for the most that v ever holds.
func (in *Instance) Room(v Vertex, copies int64) Amount {
	capacity, total := in.capacities[v], in.totalDemands[v]
	switch {
	case copies <= 0 || capacity == 0:
		return 0
	case Amount(copies) > total/capacity:
		return total
	}
	room := Amount(copies) * capacity
	if in.demands == nil && in.equalDemand > 1 {
		room -= room % in.equalDemand
	}
	return room
}

// FormatAmount writes a exactly, as a decimal number or as "unlimited".
func (in *Instance) FormatAmount(a Amount) string {
	if a == UnlimitedAmount {
		return "unlimited"
	}
	return number.Unshift(int64(a), in.decimals)
}

// FormatEdge names e for a message, by its name or else its number from 1, and any ends.
func (in *Instance) FormatEdge(e Edge) string {
	text := fmt.Sprintf("edge %d", e+1)
	if name := in.EdgeName(e); name != "" {
		text = fmt.Sprintf("edge %q", name)
	}
	if len(in.Ends(e)) == 0 {
		return text
	}
	return text + " " + in.FormatVertices(in.Ends(e))
}

// FormatVertices names a set of vertices for a message, abridging a long one.
func (in *Instance) FormatVertices(vertices []Vertex) string {
	const mostShown = 12
	var names []string
	for _, v := range vertices[:min(len(vertices), mostShown)] {
		names = append(names, strconv.Quote(in.names[v]))
	}
	if hidden := len(vertices) - mostShown; hidden > 0 {
		names = append(names, fmt.Sprintf("and %d more", hidden))
	}
	return "{" + strings.Join(names, ", ") + "}"
}
