// Package graphfile spells a graph with attributes as GraphML or DOT. It knows
// the two languages, and nothing of what the attributes mean.
package graphfile

import (
	"iter"

	"github.com/capcover/capcover/instance"
)

// A Graph is what is to be written. Its functions may be called more than once.
type Graph struct {
	Directed bool
	Names    []string // of the vertices
	NumEdges int
	// Ends gives those of an edge: one for a loop, and the source first if the
	// graph is directed. The next call may overwrite them.
	Ends func(edge int) []instance.Vertex

	// An attribute of the graph itself has one value, at index 0.
	OfGraph, OfVertices, OfEdges []Attribute
}

// An Attribute has a value for each vertex or each edge.
type Attribute struct {
	Name string // ASCII letters and underscores
	Type Type
	// Value is empty for a vertex or an edge that has none.
	Value func(index int) string
}

// A Type says how the values of an attribute are spelled.
type Type string

// The types have their names in GraphML.
const (
	Text    Type = "string"
	Real    Type = "double"  // a decimal number, or Infinity
	Integer Type = "long"    // of 64 bits
	Boolean Type = "boolean" // true or false
)

// Infinity is the spelling that both Python's float and Java's Double take, and
// so NetworkX, Gephi and Cytoscape. Java does not take XML Schema's INF.
const Infinity = "Infinity"

// Constant returns an attribute with the same value everywhere.
func Constant(name string, of Type, value string) Attribute {
	return Attribute{name, of, func(int) string { return value }}
}

// Texts yields the name of each vertex, and then each value of type Text that is not empty, with the name of its attribute.
func (g *Graph) Texts() iter.Seq2[string, string] {
	name := Attribute{"name", Text, func(v int) string { return g.Names[v] }}
	counts := []int{len(g.Names), 1, len(g.Names), g.NumEdges}
	return func(yield func(attribute, text string) bool) {
		for kind, attributes := range [][]Attribute{{name}, g.OfGraph, g.OfVertices, g.OfEdges} {
			for _, a := range attributes {
				for i := 0; a.Type == Text && i < counts[kind]; i++ {
					if text := a.Value(i); (kind == 0 || text != "") && !yield(a.Name, text) {
						return
					}
				}
			}
		}
	}
}
