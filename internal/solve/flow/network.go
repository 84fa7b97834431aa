// Package flow spreads the edges of an instance over their ends by maximum flow.
//
// Each edge has a supply, which may be split among its ends, and each vertex has
// a room. Moving a share of an edge from one end to another, and so on until a
// vertex has room to spare, is the path reversal of section 5 of the paper. Here
// the reversals are scheduled by push-relabel.
package flow

import (
	"math"

	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/solve/slots"
)

// A Network is a split of every edge's supply among its ends.
type Network struct {
	in        *instance.Instance
	firstSlot []int32 // edge e keeps its shares from here, in the order of its ends
	shares    []int64
	arcs      []arc // by vertex, from firstArc
	firstArc  []int32
	loads     []int64
	rooms     []int64
	caps      []int64 // the most that each vertex may hold of one edge, or nil

	distance []int32 // at most the number of moves to a vertex with spare room
	nextArc  []int32
	seen     []bool // all false between calls
}

// An arc is an edge as one of its ends sees it.
type arc struct {
	edge instance.Edge
	slot int32
}

// New returns a network in which each edge's whole supply is at the end that
// start gives it, or at its first end if start is nil.
func New(in *instance.Instance, supply func(instance.Edge) int64, start []instance.Vertex) *Network {
	vertices := in.NumVertices()
	n := &Network{
		in:        in,
		firstSlot: slots.First(in),
		firstArc:  make([]int32, vertices+1),
		loads:     make([]int64, vertices),
		distance:  make([]int32, vertices),
		nextArc:   make([]int32, vertices),
		seen:      make([]bool, vertices),
	}
	for v := range vertices {
		n.firstArc[v+1] = n.firstArc[v] + int32(len(in.Incident(instance.Vertex(v))))
	}
	n.arcs = make([]arc, n.firstArc[vertices])
	n.shares = make([]int64, len(n.arcs))
	copy(n.nextArc, n.firstArc)
	var slot int32
	for e := range instance.Edge(in.NumEdges()) {
		for i, v := range in.Ends(e) {
			if start == nil && i == 0 || start != nil && start[e] == v {
				n.shares[slot] = supply(e)
				n.loads[v] += n.shares[slot]
			}
			n.arcs[n.nextArc[v]] = arc{edge: e, slot: slot}
			n.nextArc[v]++
			slot++
		}
	}
	return n
}

// NewCapped returns a network in which no vertex holds more of an edge than its
// cap, so long as the caps of the edge's ends add up to its supply.
func NewCapped(in *instance.Instance, supply int64, caps []int64) *Network {
	n := New(in, func(instance.Edge) int64 { return 0 }, nil)
	n.caps = caps
	for e := range instance.Edge(in.NumEdges()) {
		left, ends := supply, in.Ends(e)
		for i, v := range ends {
			share := min(left, caps[v])
			if i == len(ends)-1 {
				share = left
			}
			n.shares[int(n.firstSlot[e])+i] = share
			n.loads[v] += share
			left -= share
		}
	}
	return n
}

// Remove takes the supply of some edges out of the network.
func (n *Network) Remove(edges []instance.Edge) {
	for _, e := range edges {
		for i, v := range n.in.Ends(e) {
			n.loads[v] -= n.shares[int(n.firstSlot[e])+i]
			n.shares[int(n.firstSlot[e])+i] = 0
		}
	}
}

// headroom is how much more of e its end v, at position i, may hold.
func (n *Network) headroom(e instance.Edge, i int, v instance.Vertex) int64 {
	if n.caps == nil {
		return math.MaxInt64
	}
	return n.caps[v] - n.shares[int(n.firstSlot[e])+i]
}

func (n *Network) arcsOf(v instance.Vertex) []arc { return n.arcs[n.firstArc[v]:n.firstArc[v+1]] }

// Assignment gives each edge to the end with its largest share.
func (n *Network) Assignment() []instance.Vertex {
	assignment := make([]instance.Vertex, n.in.NumEdges())
	for e := range instance.Edge(len(assignment)) {
		largest := int64(-1)
		for i, v := range n.in.Ends(e) {
			if share := n.shares[int(n.firstSlot[e])+i]; share > largest {
				assignment[e], largest = v, share
			}
		}
	}
	return assignment
}
