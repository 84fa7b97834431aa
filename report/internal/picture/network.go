package picture

import (
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/graphfile"
)

// A network is an excerpt with no hyperedges. Its nodes are the vertices, and then a
// hub for each edge that [needsHub].
type network struct {
	*Subject
	excerpt
	hubs  []instance.Edge
	links []link // in the order of the edges
}

// A link is an edge, or a spoke of a hyperedge. It runs towards the edge's owner.
type link struct {
	edge     instance.Edge
	from, to int
}

// needsHub reports whether no single line can stand for an edge.
func needsHub(ends []instance.Vertex) bool { return len(ends) > 2 || len(ends) == 0 }

func (s *Subject) network(x excerpt) *network {
	n := &network{Subject: s, excerpt: x, links: make([]link, 0, len(x.edges))}
	index := make([]int, s.in.NumVertices())
	for i, v := range x.vertices {
		index[v] = i
	}
	for _, e := range x.edges {
		ends := s.towardsOwner(e)
		if !needsHub(ends) {
			n.links = append(n.links, link{e, index[ends[0]], index[ends[len(ends)-1]]})
			continue
		}
		hub := n.numNodes()
		n.hubs = append(n.hubs, e)
		for i, v := range ends {
			if i < len(ends)-1 {
				n.links = append(n.links, link{e, index[v], hub})
			} else {
				n.links = append(n.links, link{e, hub, index[v]})
			}
		}
	}
	return n
}

func (n *network) numNodes() int       { return len(n.vertices) + len(n.hubs) }
func (n *network) isHub(node int) bool { return node >= len(n.vertices) }

// edgeAt returns the edge that a hub stands for.
func (n *network) edgeAt(hub int) instance.Edge { return n.hubs[hub-len(n.vertices)] }

// graph is directed if the edges have owners to point to.
func (n *network) graph(ids []string) *graphfile.Graph {
	ends := make([]instance.Vertex, 2)
	return &graphfile.Graph{
		Directed: n.cover != nil, Names: ids, NumEdges: len(n.links),
		Ends: func(i int) []instance.Vertex {
			ends[0], ends[1] = instance.Vertex(n.links[i].from), instance.Vertex(n.links[i].to)
			return ends
		},
	}
}

// ofNodes makes an attribute that hubs lack if their function is nil.
func (n *network) ofNodes(name string, of graphfile.Type, vertex func(instance.Vertex) string, hub func(instance.Edge) string) graphfile.Attribute {
	return graphfile.Attribute{Name: name, Type: of, Value: func(i int) string {
		switch {
		case !n.isHub(i):
			return vertex(n.vertices[i])
		case hub != nil:
			return hub(n.edgeAt(i))
		}
		return ""
	}}
}

func (n *network) ofLinks(name string, of graphfile.Type, value func(link) string) graphfile.Attribute {
	return graphfile.Attribute{Name: name, Type: of, Value: func(i int) string { return value(n.links[i]) }}
}

func always[Index any](value string) func(Index) string { return func(Index) string { return value } }

// onlyIf leaves an attribute without a value unless it applies.
func onlyIf(applies bool, value string) string {
	if applies {
		return value
	}
	return ""
}
