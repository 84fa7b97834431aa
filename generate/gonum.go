package generate

import (
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
)

// An edgeSink is the graph that gonum's generators build. It only passes each
// edge on, in the order of generation. One of gonum's own graphs would take far
// more memory, and give its edges back in the order of a map.
type edgeSink struct {
	nodes int64
	join  func(u, v int)
}

func (s *edgeSink) NewNode() graph.Node { return simple.Node(s.nodes) }
func (s *edgeSink) AddNode(graph.Node)  { s.nodes++ }

func (*edgeSink) NodeWithID(id int64) (node graph.Node, isNew bool) { return simple.Node(id), false }

func (*edgeSink) NewEdge(u, v graph.Node) graph.Edge { return simple.Edge{F: u, T: v} }
func (s *edgeSink) SetEdge(e graph.Edge)             { s.join(int(e.From().ID()), int(e.To().ID())) }

// A pairSet is an edgeSink that remembers its edges.
type pairSet struct {
	edgeSink
	pairs map[uint64]struct{}
}

func (s *pairSet) SetEdge(e graph.Edge) {
	s.pairs[pairKey(e.From().ID(), e.To().ID())] = struct{}{}
	s.edgeSink.SetEdge(e)
}

func (s *pairSet) HasEdgeBetween(u, v int64) bool {
	_, has := s.pairs[pairKey(u, v)]
	return has
}

func pairKey(u, v int64) uint64 { return uint64(min(u, v))<<32 | uint64(max(u, v)) }
