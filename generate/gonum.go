package generate

import (
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
)

// An edgeSink is the graph that gonum's generators build. It only passes each
// edge on, in the order of generation. One of gonum's own graphs would take far
// more memory, and give its edges back in the order of a map.
type edgeSink func(u, v int)

// Every node is taken to exist, so the generators never ask for a new one.
func (edgeSink) NewNode() graph.Node { return nil }
func (edgeSink) AddNode(graph.Node)  {}

func (edgeSink) NodeWithID(id int64) (node graph.Node, isNew bool) { return simple.Node(id), false }

func (edgeSink) NewEdge(u, v graph.Node) graph.Edge { return simple.Edge{F: u, T: v} }
func (join edgeSink) SetEdge(e graph.Edge)          { join(int(e.From().ID()), int(e.To().ID())) }
