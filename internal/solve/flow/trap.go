package flow

import (
	"slices"

	"github.com/capcover/capcover/instance"
)

// Trap returns the vertices to which an overloaded one could pass its excess, and
// the edges that have a share there. After Fit those vertices are full, and the
// edges' other ends hold all that their caps allow. So the edges cannot fit.
func (n *Network) Trap(overloaded instance.Vertex) (vertices []instance.Vertex, edges []instance.Edge) {
	vertices = []instance.Vertex{overloaded}
	n.seen[overloaded] = true
	for head := 0; head < len(vertices); head++ {
		for _, a := range n.arcsOf(vertices[head]) {
			if n.shares[a.slot] == 0 {
				continue
			}
			edges = append(edges, a.edge)
			for i, u := range n.in.Ends(a.edge) {
				if !n.seen[u] && n.headroom(a.edge, i, u) > 0 {
					n.seen[u] = true
					vertices = append(vertices, u)
				}
			}
		}
	}
	for _, v := range vertices {
		n.seen[v] = false
	}
	slices.Sort(vertices)
	slices.Sort(edges)
	return vertices, slices.Compact(edges)
}

// Shortage returns the vertices of the trap in a network without caps, and all the
// edges among them.
func (n *Network) Shortage(overloaded instance.Vertex) *instance.Shortage {
	vertices, _ := n.Trap(overloaded)
	return &instance.Shortage{Vertices: vertices, Edges: edgesAmong(n.in, vertices)}
}

// edgesAmong returns the edges whose ends are all among some sorted vertices.
func edgesAmong(in *instance.Instance, vertices []instance.Vertex) (edges []instance.Edge) {
	outside := func(v instance.Vertex) bool {
		_, found := slices.BinarySearch(vertices, v)
		return !found
	}
	for _, v := range vertices {
		for _, e := range in.Incident(v) {
			if ends := in.Ends(e); ends[0] == v && !slices.ContainsFunc(ends, outside) {
				edges = append(edges, e)
			}
		}
	}
	slices.Sort(edges)
	return edges
}
