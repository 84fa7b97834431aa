package picture

import (
	"github.com/capcover/capcover/instance"
	"github.com/capcover/capcover/internal/text/graphfile"
)

// A network is an excerpt with no hyperedges. Its nodes are the vertices, and then a
// hub for each hyperedge.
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

func (s *Subject) network(x excerpt) *network {
	n := &network{Subject: s, excerpt: x, links: make([]link, 0, len(x.edges))}
	index := make([]int, s.in.NumVertices())
	for i, v := range x.vertices {
		index[v] = i
	}
	for _, e := range x.edges {
		ends := s.towardsOwner(e)
		from := index[ends[0]]
		if len(ends) > 2 {
			from = n.numNodes()
			n.hubs = append(n.hubs, e)
			for _, v := range ends[:len(ends)-1] {
				n.links = append(n.links, link{e, index[v], from})
			}
		}
		n.links = append(n.links, link{e, from, index[ends[len(ends)-1]]})
	}
	return n
}

func (n *network) numNodes() int       { return len(n.vertices) + len(n.hubs) }
func (n *network) isHub(node int) bool { return node >= len(n.vertices) }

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
			return hub(n.hubs[i-len(n.vertices)])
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
