// Package flow spreads the edges of an instance over their ends by maximum flow.
//
// Each edge has a supply, which may be split among its ends, and each vertex has
// a room. Moving a share of an edge from one end to another, and so on until a
// vertex has room to spare, is the path reversal of section 5 of the paper. Here
// the reversals are scheduled by push-relabel.
package flow

import "github.com/capcover/capcover/instance"

// A Network is a split of every edge's supply among its ends.
type Network struct {
	in        *instance.Instance
	firstSlot []int32 // edge e keeps its shares from here, in the order of its ends
	shares    []int64
	arcs      []arc // by vertex, from firstArc
	firstArc  []int32
	loads     []int64
	rooms     []int64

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
		firstSlot: make([]int32, in.NumEdges()),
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
		n.firstSlot[e] = slot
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

func (n *Network) arcsOf(v instance.Vertex) []arc { return n.arcs[n.firstArc[v]:n.firstArc[v+1]] }

// Fit moves shares until as little as possible exceeds the rooms, and returns
// the vertices that are still overloaded. It goes on from the present split, so
// a second call with similar rooms is quick.
func (n *Network) Fit(rooms []int64) (overloaded []instance.Vertex) {
	n.rooms = rooms
	for {
		overloaded = overloaded[:0]
		for v, load := range n.loads {
			if load > rooms[v] {
				overloaded = append(overloaded, instance.Vertex(v))
			}
		}
		if len(overloaded) == 0 {
			return nil
		}
		n.measureDistances()
		if !n.drain(overloaded) {
			return overloaded
		}
	}
}

// cutOff is the distance of a vertex from which no spare room can be reached.
func (n *Network) cutOff() int32 { return int32(len(n.loads)) }

func (n *Network) measureDistances() {
	var queue []instance.Vertex
	for v, load := range n.loads {
		n.distance[v] = n.cutOff()
		if load < n.rooms[v] {
			n.distance[v] = 0
			queue = append(queue, instance.Vertex(v))
		}
	}
	for head := 0; head < len(queue); head++ {
		to := queue[head]
		for _, e := range n.in.Incident(to) {
			for i, from := range n.in.Ends(e) {
				if n.distance[from] == n.cutOff() && n.shares[int(n.firstSlot[e])+i] > 0 {
					n.distance[from] = n.distance[to] + 1
					queue = append(queue, from)
				}
			}
		}
	}
	copy(n.nextArc, n.firstArc)
}

// drain pushes excess towards spare room until that is done or the distances are
// due for measuring again. It reports whether any excess could move.
func (n *Network) drain(queue []instance.Vertex) (moved bool) {
	for budget := len(n.arcs); len(queue) > 0 && budget >= 0; queue = queue[1:] {
		v := queue[0]
		for n.loads[v] > n.rooms[v] && n.distance[v] < n.cutOff() && budget >= 0 {
			moved = true
			if n.nextArc[v] == n.firstArc[v+1] {
				budget -= n.relabel(v)
			} else if to, overflowed := n.push(v); overflowed {
				queue = append(queue, to)
			}
		}
	}
	return moved
}

// push moves excess along the next arc of v, or else passes over that arc. It
// reports whether the receiver has just become overloaded.
func (n *Network) push(v instance.Vertex) (to instance.Vertex, overflowed bool) {
	a := n.arcs[n.nextArc[v]]
	if n.shares[a.slot] > 0 {
		for i, u := range n.in.Ends(a.edge) {
			if n.distance[u] == n.distance[v]-1 {
				amount := min(n.shares[a.slot], n.loads[v]-n.rooms[v])
				fitted := n.loads[u] <= n.rooms[u]
				n.shares[a.slot] -= amount
				n.shares[int(n.firstSlot[a.edge])+i] += amount
				n.loads[v] -= amount
				n.loads[u] += amount
				return u, fitted && n.loads[u] > n.rooms[u]
			}
		}
	}
	n.nextArc[v]++
	return v, false
}

// relabel raises the distance of v as far as its neighbours allow, and returns
// the work that took.
func (n *Network) relabel(v instance.Vertex) int {
	distance := n.cutOff()
	for _, a := range n.arcsOf(v) {
		if n.shares[a.slot] == 0 {
			continue
		}
		for _, u := range n.in.Ends(a.edge) {
			if u != v {
				distance = min(distance, n.distance[u]+1)
			}
		}
	}
	n.distance[v], n.nextArc[v] = distance, n.firstArc[v]
	return len(n.arcsOf(v))
}

// Trap returns the vertices to which an overloaded one could pass its excess,
// itself first, and the edges among them. After Fit, all those vertices are full
// and hold shares of those edges only, so the edges outweigh their room.
func (n *Network) Trap(overloaded instance.Vertex) instance.Shortage {
	trap := instance.Shortage{Vertices: []instance.Vertex{overloaded}}
	n.seen[overloaded] = true
	for head := 0; head < len(trap.Vertices); head++ {
		v := trap.Vertices[head]
		for _, a := range n.arcsOf(v) {
			if n.shares[a.slot] == 0 {
				continue
			}
			for _, u := range n.in.Ends(a.edge) {
				if !n.seen[u] {
					n.seen[u] = true
					trap.Vertices = append(trap.Vertices, u)
				}
			}
		}
	}
	trap.Edges = edgesAmong(n.in, trap.Vertices, n.seen)
	for _, v := range trap.Vertices {
		n.seen[v] = false
	}
	return trap
}

// edgesAmong returns the edges whose ends are all among the marked vertices.
func edgesAmong(in *instance.Instance, vertices []instance.Vertex, marked []bool) (edges []instance.Edge) {
	for _, v := range vertices {
		for _, e := range in.Incident(v) {
			inside := in.Ends(e)[0] == v // so that e is met once
			for _, u := range in.Ends(e) {
				inside = inside && marked[u]
			}
			if inside {
				edges = append(edges, e)
			}
		}
	}
	return edges
}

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
